//! The graph to OGDL: one tree where a blank node leads to everything, and else a row of nodes.

use std::borrow::Cow;

use super::nesting::{self, Nesting};
use super::tape::{Mark, Tape};
use super::write_values::{Place, ValueWriter, Values};
use super::{DIALECT, Syntax, plain, print, root_list, sniff, words};
use crate::carry::{BARE_NODE, list_records};
use crate::formats::Written;
use crate::graph::outline::{Node, Shape};
use crate::graph::root::{self, Item, Root};
use crate::graph::vocabulary::{RDF_NIL, RDF_REST};
use crate::graph::{Graph, Kind, Referrers, Statement, Term};
use crate::limits::MAX_NESTED_NODES;
use crate::report::Report;
use crate::text::Out;
use crate::{Options, Result};

/// How a document is written.
#[derive(Clone, Copy)]
struct Manner {
    syntax: Syntax,
    /// Whether every array is a list.
    has_lists: bool,
}

pub fn write(
    graph: &Graph,
    syntax: Syntax,
    options: &Options,
    report: &mut Report,
) -> Result<Written> {
    let (manner, plain) = (
        Manner {
            syntax,
            has_lists: options.lists,
        },
        options.plain,
    );
    let data = without_stray_marks(graph, plain, report);
    let mut notices = Report::default();
    let mut out = document(&data, manner, plain, &mut notices);
    let stale = stale_words(&data, &out);
    for said in data
        .statements
        .iter()
        .filter(|said| stale.contains(&said.predicate))
    {
        report.carry_unless(plain, DIALECT.loss, || data.describe(said));
        if !plain {
            report.warn_of_stale("stray-ogdl-structure", || format!("a statement of OGDL's structure can no longer be written in its syntax, and is written as an ordinary key: {}", data.describe(said)));
        }
    }
    if plain && !stale.is_empty() {
        notices = Report::default();
        out = document(&plain::without(&data, &stale)?, manner, plain, &mut notices);
    }
    report.append(notices);
    if !graph.statements.is_empty() && !out.is_full() {
        sniff::make_recognisable(&mut out, syntax);
    }
    Written::text(out)
}

fn document(graph: &Graph, manner: Manner, plain: bool, report: &mut Report) -> Out {
    array_of_records(graph, manner)
        .unwrap_or_else(|| tree_or_row(&list_records(graph, plain, report), manner))
}

/// The properties of the dialect that the output has as keys.
fn stale_words(graph: &Graph, out: &Out) -> Vec<Term> {
    let is_key = |word: &str| out.as_str().contains(&format!("\"{word}\""));
    let known = words::PROPERTIES
        .into_iter()
        .filter_map(|word| graph.terms.find(Kind::Name, word));
    known
        .filter(|word| is_key(graph.terms.value(*word)))
        .collect()
}

/// The graph's `array:item` statements as the root array, if that is read as them.
fn array_of_records(graph: &Graph, manner: Manner) -> Option<Out> {
    let records = tree(&root::records_to_list(graph)?, manner, Root::Records).ok();
    records.or_else(|| tree(&root::records_as_array(graph)?, manner, Root::List).ok())
}

fn tree_or_row(graph: &Graph, manner: Manner) -> Out {
    match tree(graph, manner, Root::List) {
        Ok(out) => out,
        Err(NoTree::NoRoot) => row(graph, manner, None),
        // The root's label tells the reader that the row is no list.
        Err(NoTree::Unfit { root }) => row(graph, manner, Some(root)),
    }
}

enum NoTree {
    /// No blank node leads to everything.
    NoRoot,
    /// The tree is too deep, or its list would not be read as records.
    Unfit { root: Term },
}

/// `list_is` says what a list at the root stands for: records, or itself.
fn tree(graph: &Graph, manner: Manner, list_is: Root) -> Result<Out, NoTree> {
    let write = |graph: &Graph, nesting: &Nesting| {
        Tree {
            graph,
            nesting,
            manner,
        }
        .write(list_is)
    };
    if let Some((unmarked, nesting)) = Nesting::from_marks(graph)
        && let Some(out) = write(&unmarked, &nesting)
    {
        return Ok(out);
    }
    let nesting = Nesting::new(graph).ok_or(NoTree::NoRoot)?;
    write(graph, &nesting).ok_or(NoTree::Unfit { root: nesting.root })
}

/// `^id {}` at the top is a node with no statements. Anywhere else, that mark is carried.
fn without_stray_marks<'g>(graph: &'g Graph, plain: bool, report: &mut Report) -> Cow<'g, Graph> {
    let mut result = Cow::Borrowed(graph);
    if !graph.statements.iter().any(Statement::is_bare_node) {
        return result;
    }
    let referrers = Referrers::of_objects(graph);
    let mut sizes = vec![0_u32; graph.terms.len()];
    for statement in &graph.statements {
        sizes[statement.subject.index()] += 1;
    }
    let is_stray = |statement: &Statement| {
        let node = statement.subject;
        let nests = graph.terms.is_blank(node) && referrers.only(node).is_some();
        statement.is_bare_node() && (sizes[node.index()] > 1 || nests)
    };
    for stray in graph
        .statements
        .iter()
        .filter(|statement| is_stray(statement))
    {
        report.carry_unless(plain, BARE_NODE, || graph.describe(stray));
    }
    if plain {
        result
            .to_mut()
            .statements
            .retain(|statement| !is_stray(statement));
    }
    result
}

/// Writes the root list around what `write` puts in it.
fn in_root_list<'g>(writer: &mut ValueWriter<'g>, write: &dyn Fn(&mut ValueWriter<'g>)) {
    writer.list(&mut |writer| {
        write(writer);
        writer.tokens.declare_prefixes();
    });
}

fn finish(mut tape: Tape<'_>, root: usize, syntax: Syntax) -> Out {
    tape.end_chain();
    print::document(&tape, root, syntax)
}

fn row(graph: &Graph, manner: Manner, labelled: Option<Term>) -> Out {
    let outline = nesting::outline(graph, MAX_NESTED_NODES);
    let first = outline.roots().next().map(|node| node.subject);
    let labelled = labelled.or(first.filter(|_| root::looks_like_records(graph, &outline)));
    let needs_ids = manner.has_lists && outline.roots().nth(1).is_some();
    let writer = ValueWriter::write(graph, &outline, None, manner.has_lists, &|writer| {
        writer.tokens.choose_prefixes(graph);
        in_root_list(writer, &|writer| {
            for mut node in outline.roots() {
                if matches!(node.statements, [only] if only.is_bare_node()) {
                    node.statements = &[];
                }
                let has_id = graph.terms.is_name(node.subject)
                    || outline.is_referenced(node.subject)
                    || node.statements.is_empty()
                    || Some(node.subject) == labelled
                    || needs_ids;
                writer.node(node, has_id, Place::Part);
                writer.tokens.tape.end_chain();
            }
        });
    });
    let tape = writer.tokens.tape;
    let is_alone = !tape.copied.is_full() && tape.chains(tape.contents(0)).take(2).count() == 1;
    let needs_no_list =
        manner.syntax == Syntax::Flow && is_alone && !words::starts_row_of_one(&tape, 1);
    finish(tape, usize::from(needs_no_list), manner.syntax)
}

struct Tree<'g> {
    graph: &'g Graph,
    nesting: &'g Nesting,
    manner: Manner,
}

impl<'g> Tree<'g> {
    /// `None` if the tree is too deep, or cannot be written as what its list stands for.
    fn write(&self, list_is: Root) -> Option<Out> {
        let Nesting { root, outline, .. } = self.nesting;
        let Some(items) = outline.list_from(*root).map(Values::List) else {
            let tape = self.tokens(&|writer| self.write_node(writer, outline.node(*root)))?;
            return Some(finish(tape, 0, self.manner.syntax));
        };
        let mut tape = self.tokens(&|writer| self.write_list(writer, items.clone(), false))?;
        if !tape.copied.is_full() && self.read_as(&tape, items.clone()) != list_is {
            if list_is == Root::Records {
                return None;
            }
            tape = self.tokens(&|writer| self.write_list(writer, items.clone(), true))?;
        }
        Some(finish(tape, 0, self.manner.syntax))
    }

    fn tokens(&self, write: &dyn Fn(&mut ValueWriter<'g>)) -> Option<Tape<'g>> {
        let Nesting {
            outline, forward, ..
        } = self.nesting;
        let mut writer = ValueWriter::write(
            self.graph,
            outline,
            Some(forward),
            self.manner.has_lists,
            write,
        );
        if writer.is_too_deep {
            return None;
        }
        writer.tokens.tape.end_chain();
        Some(writer.tokens.tape)
    }

    /// What the root list is to a reader, now that the tape shows which values have ids or are chains.
    fn read_as(&self, tape: &Tape<'_>, values: Values<'g>) -> Root {
        let is_keyword = |at: usize, keyword| words::keyword(tape, at, keyword).is_some();
        if is_keyword(0, words::LIST) {
            return Root::List;
        }
        let starts = tape.chains(tape.contents(0));
        let starts: Vec<usize> = starts
            .filter(|at| !is_keyword(*at, words::PREFIX))
            .collect();
        if matches!(starts[..], [only] if words::whole_document(tape, only).is_some()) {
            return Root::Value;
        }
        let mut items = Vec::new();
        for (value, at) in values.zip(starts.iter().copied()) {
            let is_node = !self.graph.terms.is_literal(value)
                && !self.is_array(value)
                && !is_keyword(at, words::LIST)
                && tape.next_part(at).is_none();
            items.push(match tape.mark(at) {
                _ if !is_node => Item::Value,
                Mark::Id if tape.is_prefixed_tag(at) => Item::Identified(value),
                Mark::Id => Item::Value,
                _ => Item::Record(value),
            });
        }
        match root_list::by_tokens(tape, starts[0], &items, self.manner.has_lists) {
            Some(root) => root,
            None => root_list::by_statements(&self.without_in_root_list(), &items),
        }
    }

    fn without_in_root_list(&self) -> Graph {
        let mut is_cell = vec![false; self.graph.terms.len()];
        let mut cell = self.nesting.root;
        while cell != RDF_NIL {
            is_cell[cell.index()] = true;
            let mut links = self.nesting.outline.node(cell).statements.iter();
            cell = links
                .find(|link| link.predicate == RDF_REST)
                .map_or(RDF_NIL, |link| link.object);
        }
        let mut rest = self.graph.clone();
        rest.statements
            .retain(|statement| !is_cell[statement.subject.index()]);
        rest
    }

    fn is_array(&self, term: Term) -> bool {
        term == RDF_NIL || matches!(self.nesting.outline.shape(term), Shape::List(_))
    }

    /// Whether the root stands in a list in any case: block syntax's, or the one that has the prefixes.
    fn is_list_implied(&self, writer: &mut ValueWriter<'g>) -> bool {
        writer.tokens.choose_prefixes(self.graph) || self.manner.syntax == Syntax::Block
    }

    /// Writes a root that is no plain list. In an implied list it must start with a tag that says so.
    fn write_alone(
        writer: &mut ValueWriter<'g>,
        is_list_implied: bool,
        write: &dyn Fn(&mut ValueWriter<'g>),
    ) {
        if !is_list_implied {
            return write(writer);
        }
        in_root_list(writer, &|writer| {
            write(writer);
            writer.tokens.tape.end_chain();
        });
    }

    fn write_list(&self, writer: &mut ValueWriter<'g>, items: Values<'g>, has_keyword: bool) {
        let is_list_implied = self.is_list_implied(writer);
        let is_taken_for_root = |item: Term| match self.nesting.outline.shape(item) {
            Shape::Leaf => self.nesting.uses[item.index()] > 1,
            Shape::Nested(node) => node.statements.is_empty() || !writer.classes(node).is_empty(),
            Shape::List(inner) => writer.reads_as_map(Values::List(inner)),
        };
        if has_keyword
            || writer.reads_as_map(items.clone())
            || is_list_implied
                && items.clone().nth(1).is_none()
                && items.clone().all(is_taken_for_root)
        {
            Self::write_alone(writer, is_list_implied, &|writer| {
                writer.array(Some(words::LIST), items.clone())
            });
        } else {
            in_root_list(writer, &|writer| writer.elements(items.clone()));
        }
    }

    fn write_node(&self, writer: &mut ValueWriter<'g>, root: Node<'g>) {
        let terms = &self.graph.terms;
        let marked = match root.statements {
            [only] if terms.value(only.predicate) == words::ROOT => Some(only.object),
            _ => None,
        };
        let marked = marked.filter(|value| self.would_be_marked(*value));
        let is_list_implied = self.is_list_implied(writer);
        let needs_keyword = match marked {
            Some(value) => self.nesting.uses[value.index()] < 2,
            None => writer.parts(root).is_some(),
        };
        if marked.is_none() && !needs_keyword && writer.classes(root).is_empty() && is_list_implied
        {
            return in_root_list(writer, &|writer| writer.entries(root));
        }
        Self::write_alone(writer, is_list_implied, &|writer| {
            if needs_keyword && is_list_implied {
                writer.tokens.tape.push_text(Mark::Type, words::WHOLE);
            }
            match marked {
                Some(value) => writer.value(value, Place::Value),
                None => writer.node(root, false, Place::Value),
            }
        });
    }

    /// Whether the reader gives an `ogdl:root` to a document that is this value.
    fn would_be_marked(&self, value: Term) -> bool {
        let terms = &self.graph.terms;
        let is_other_name = |node: Node<'_>| node.subject != value && terms.is_name(node.subject);
        terms.is_literal(value)
            || terms.is_name(value)
                && value != RDF_NIL
                && (self.nesting.uses[value.index()] == 1
                    || self.nesting.outline.roots().any(is_other_name))
    }
}
