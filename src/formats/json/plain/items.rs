//! The top-level array of plain JSON Lines, when it comes in batches.
//!
//! Whether it is a row or a list can hang on its last line. So each record gets a label, by which
//! the cells that turn out to be needed can refer to it later.

use super::LINES;
use super::read::{add_list, read_items};
use super::write::{Top, print_tree};
use crate::formats::batching::Step;
use crate::formats::json::shared::syntax::style;
use crate::graph::outline::Outline;
use crate::graph::root::{Item, are_unlike};
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST};
use crate::graph::{Graph, OwnHint, Statement, Term};
use crate::limits::MAX_DEPTH;
use crate::report::Report;
use crate::text::Out;
use crate::{Error, Result};

const CELLS_IN_A_BATCH: u64 = 10_000;

/// A batch's lines, of which its graph says nothing yet.
#[derive(Clone, Debug)]
struct Items {
    values: Vec<Term>,
    kinds: Vec<Item>,
}

impl OwnHint for Items {}

pub fn read(text: &str, report: &mut Report) -> Result<Graph> {
    let (mut graph, values, kinds) = read_items(text, LINES, report)?;
    graph.leave_hint(Items { values, kinds });
    Ok(graph)
}

/// The lines again, if the graph is a batch of them.
pub fn write(graph: &Graph) -> Result<Option<Out>> {
    let Some(items) = graph.hint::<Items>() else {
        return Ok(None);
    };
    let mut listed = graph.clone();
    add_list(&mut listed, &items.values)?;
    let outline = Outline::new(&listed, style(MAX_DEPTH));
    match print_tree(&listed, &outline, Top::Array(items.values.clone()), LINES) {
        Some(out) => Ok(Some(out)),
        None => Err(Error::unstreamable("a line that is no tree")),
    }
}

#[derive(Default)]
pub struct Array {
    count: u64,
    /// The keys of the first record.
    keys: Option<Vec<String>>,
    /// How many items came before it was clear that they make a list.
    unlisted: Option<u64>,
    is_closed: bool,
}

impl Array {
    fn stays_row(&mut self, graph: &Graph, items: &Items) -> bool {
        if items.kinds.contains(&Item::Value) || are_unlike(graph, &items.kinds) {
            return false;
        }
        let Some(first) = items.values.first() else {
            return true;
        };
        let own = graph
            .statements
            .iter()
            .filter(|statement| statement.subject == *first);
        let mut keys: Vec<String> = own
            .map(|statement| graph.terms.value(statement.predicate).into())
            .collect();
        keys.sort();
        keys.dedup();
        *self.keys.get_or_insert_with(|| keys.clone()) == keys
    }
}

fn record(graph: &mut Graph, number: u64) -> Term {
    graph.terms.blank(&format!("r{number}"))
}

fn cell(graph: &mut Graph, number: u64) -> Term {
    graph.terms.blank(&format!("c{number}"))
}

fn add_cell(graph: &mut Graph, number: u64, value: Term) -> Result<()> {
    let own = cell(graph, number);
    if number > 1 {
        let previous = cell(graph, number - 1);
        graph.add(Statement::new(previous, RDF_REST, own))?;
    }
    graph.add(Statement::new(own, RDF_FIRST, value))
}

impl Step for Array {
    fn apply(&mut self, graph: &mut Graph) -> Result<()> {
        let Some(items) = graph.hint::<Items>().cloned() else {
            return Ok(());
        };
        graph.forget_own_hint();
        if self.unlisted.is_none() && !self.stays_row(graph, &items) {
            self.unlisted = Some(self.count);
        }
        let numbered = items.values.iter().copied().zip(self.count + 1..);
        self.count += items.values.len() as u64;
        if self.unlisted.is_some() {
            for (value, number) in numbered {
                add_cell(graph, number, value)?;
            }
            return Ok(());
        }
        let mut replacements: Vec<Term> = graph.terms.iter().collect();
        for (value, number) in numbered {
            replacements[value.index()] = record(graph, number);
        }
        graph.replace_terms(&replacements);
        Ok(())
    }

    fn next_closing(&mut self) -> Result<Option<Graph>> {
        // A lone record is a list too.
        let Some(unlisted) = self.unlisted.or((self.count == 1).then_some(1)) else {
            return Ok(None);
        };
        let mut graph = Graph::new();
        let left = unlisted.saturating_sub(CELLS_IN_A_BATCH);
        for number in left + 1..=unlisted {
            let value = record(&mut graph, number);
            add_cell(&mut graph, number, value)?;
        }
        self.unlisted = Some(left);
        if !std::mem::replace(&mut self.is_closed, true) {
            let last = cell(&mut graph, self.count);
            graph.add(Statement::new(last, RDF_REST, RDF_NIL))?;
        }
        Ok((!graph.statements.is_empty()).then_some(graph))
    }
}
