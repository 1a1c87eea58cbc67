//! A top-level array whose items come in batches, as those of JSON Lines do.
//!
//! Whether it is a row or a list can hang on its last item. So each record gets a label, by which
//! the cells that turn out to be needed can refer to it later.

use crate::Result;
use crate::formats::batching::Items;
use crate::graph::root::{Item, are_unlike};
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST};
use crate::graph::{Graph, Statement, Term};

const CELLS_IN_A_BATCH: u64 = 10_000;

#[derive(Default)]
pub struct Array {
    count: u64,
    /// The keys of the first record.
    keys: Option<Vec<String>>,
    /// How many items came before it was clear that they make a list.
    unlisted: Option<u64>,
    is_closed: bool,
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

impl Array {
    /// Says in a batch's graph what is known by now of its items' places.
    pub fn place(&mut self, graph: &mut Graph, items: &Items) -> Result<()> {
        if self.unlisted.is_none() && !self.stays_row(graph, items) {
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

    /// The next of the batches that can only be made once all items are known.
    pub fn next_closing(&mut self) -> Result<Option<Graph>> {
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
