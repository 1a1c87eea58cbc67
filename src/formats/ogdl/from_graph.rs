//! The graph to OGDL: one tree where a blank node leads to everything, and else a row of nodes.

use std::borrow::Cow;

use super::nesting::{self, Nesting};
use super::tape::Tape;
use super::write_values::{Place, ValueWriter, Values};
use super::{Syntax, print, sniff, to_graph, words};
use crate::Result;
use crate::formats::Written;
use crate::graph::outline::{Node, Shape};
use crate::graph::vocabulary::RDF_NIL;
use crate::graph::{Graph, Statement, Term};
use crate::limits::MAX_NESTED_NODES;
use crate::report::{Loss, Report};
use crate::text::Out;

const BARE_NODES: Loss = Loss { code: "bare-node", what: "marks of nodes with no statements" };
const FLOW_ROOT: Loss = Loss { code: "ogdl-structure", what: "roots that are no list" };

pub fn write(graph: &Graph, syntax: Syntax, plain: bool, report: &mut Report) -> Result<Written> {
    let graph = &*without_stray_marks(graph, plain, report);
    let nesting = Nesting::new(graph);
    let tree = match &nesting {
        Some(nesting) => Tree { graph, nesting, syntax, plain }.write(report)?,
        None => None,
    };
    // The label tells the reader that the row is no list, but a tree that was too deep.
    let mut out = tree.unwrap_or_else(|| row(graph, syntax, nesting.map(|nesting| nesting.root)));
    if !graph.statements.is_empty() && !out.is_full() {
        sniff::make_recognisable(&mut out, syntax);
    }
    Written::text(out)
}

/// `^id {}` at the top is a node with no statements. Anywhere else, that mark is carried.
fn without_stray_marks<'g>(graph: &'g Graph, plain: bool, report: &mut Report) -> Cow<'g, Graph> {
    let mut result = Cow::Borrowed(graph);
    if !graph.statements.iter().any(Statement::is_bare_node) {
        return result;
    }
    let mut counts = vec![(0_u32, 0_u32); graph.terms.len()];
    for statement in &graph.statements {
        counts[statement.subject.index()].0 += 1;
        counts[statement.object.index()].1 += 1;
    }
    let is_stray = |statement: &Statement| {
        let (statements, links) = counts[statement.subject.index()];
        statement.is_bare_node() && (statements > 1 || links == 1 && graph.terms.is_blank(statement.subject))
    };
    for stray in graph.statements.iter().filter(|statement| is_stray(statement)) {
        report.carry_unless(plain, BARE_NODES, || graph.describe(stray));
    }
    if plain {
        result.to_mut().statements.retain(|statement| !is_stray(statement));
    }
    result
}

/// Writes the root list around what `write` puts in it.
fn root_list<'g>(writer: &mut ValueWriter<'g>, write: &mut dyn FnMut(&mut ValueWriter<'g>)) {
    writer.list(&mut |writer| {
        write(writer);
        writer.tokens.declare_prefixes();
    });
}

fn finish(mut tape: Tape<'_>, syntax: Syntax) -> Out {
    tape.end_chain();
    print::document(&tape, syntax)
}

fn row(graph: &Graph, syntax: Syntax, labelled: Option<Term>) -> Out {
    let outline = nesting::outline(graph, MAX_NESTED_NODES);
    let mut writer = ValueWriter::new(graph, &outline, &[], None);
    let has_prefixes = writer.tokens.choose_prefixes(graph);
    let mut nodes = |writer: &mut ValueWriter<'_>| write_nodes(writer, graph, labelled);
    if syntax == Syntax::Flow && !has_prefixes && outline.roots().take(2).count() == 1 {
        nodes(&mut writer);
    } else {
        root_list(&mut writer, &mut nodes);
    }
    finish(writer.tokens.tape, syntax)
}

fn write_nodes(writer: &mut ValueWriter<'_>, graph: &Graph, labelled: Option<Term>) {
    let outline = writer.outline;
    for mut node in outline.roots() {
        if matches!(node.statements, [only] if only.is_bare_node()) {
            node.statements = &[];
        }
        let has_id = graph.terms.is_name(node.subject)
            || outline.is_referenced(node.subject)
            || node.statements.is_empty()
            || Some(node.subject) == labelled;
        writer.node(node, has_id, Place::Part);
        writer.tokens.tape.end_chain();
    }
}

struct Tree<'g> {
    graph: &'g Graph,
    nesting: &'g Nesting,
    syntax: Syntax,
    plain: bool,
}

impl<'g> Tree<'g> {
    /// `None` if the tree is too deep.
    fn write(&self, report: &mut Report) -> Result<Option<Out>> {
        let root = self.nesting.outline.node(self.nesting.root);
        let Some(items) = self.items(root) else {
            return Ok(self.print(&mut |writer| self.write_node(writer, root, report)));
        };
        let print =
            |has_keyword| self.print(&mut |writer| self.write_list(writer, items.clone(), has_keyword));
        let out = print(false);
        // Only the reader can tell whether it would take these for a row of nodes, and lose the list.
        if let Some(out) = out.as_ref().filter(|out| !out.is_full())
            && items.clone().nth(1).is_some()
            && items.clone().all(|item| !self.graph.terms.is_literal(item) && !self.is_array(item))
            && to_graph::reads_as_nodes(out.as_str(), self.syntax)?
        {
            return Ok(print(true));
        }
        Ok(out)
    }

    fn print(&self, write: &mut dyn FnMut(&mut ValueWriter<'g>)) -> Option<Out> {
        let Nesting { root, outline, owners } = self.nesting;
        let mut writer = ValueWriter::new(self.graph, outline, owners, Some(*root));
        write(&mut writer);
        (!writer.is_too_deep).then(|| finish(writer.tokens.tape, self.syntax))
    }

    fn is_array(&self, term: Term) -> bool {
        term == RDF_NIL || matches!(self.nesting.outline.shape(term), Shape::List(_))
    }

    /// The items, if the root is a list.
    fn items(&self, root: Node<'g>) -> Option<Values<'g>> {
        self.nesting.outline.list_from(root.subject).map(Values::List)
    }

    /// Whether the root stands in a list in any case: block syntax's, or the one that has the prefixes.
    fn is_list_implied(&self, writer: &mut ValueWriter<'g>) -> bool {
        writer.tokens.choose_prefixes(self.graph) || self.syntax == Syntax::Block
    }

    /// Writes a root that starts with a tag, which an implied list leaves as it is.
    fn write_tagged(
        writer: &mut ValueWriter<'g>,
        is_list_implied: bool,
        write: &dyn Fn(&mut ValueWriter<'g>),
    ) {
        if !is_list_implied {
            return write(writer);
        }
        root_list(writer, &mut |writer| {
            write(writer);
            writer.tokens.tape.end_chain();
        });
    }

    fn write_list(&self, writer: &mut ValueWriter<'g>, items: Values<'g>, has_keyword: bool) {
        let is_list_implied = self.is_list_implied(writer);
        let is_taken_for_root = |item: Term| match self.nesting.outline.shape(item) {
            Shape::Leaf => item != RDF_NIL && !self.graph.terms.is_literal(item),
            Shape::Nested(node) => node.statements.is_empty() || !writer.classes(node).is_empty(),
            Shape::List(inner) => writer.reads_as_map(Values::List(inner)),
        };
        if has_keyword
            || writer.reads_as_map(items.clone())
            || is_list_implied && items.clone().nth(1).is_none() && items.clone().all(is_taken_for_root)
        {
            Self::write_tagged(writer, is_list_implied, &|writer| {
                writer.array(Some(words::LIST), items.clone())
            });
        } else {
            root_list(writer, &mut |writer| writer.elements(items.clone()));
        }
    }

    fn write_node(&self, writer: &mut ValueWriter<'g>, root: Node<'g>, report: &mut Report) {
        let terms = &self.graph.terms;
        let marked = match root.statements {
            [only] if terms.value(only.predicate) == words::ROOT => Some(only.object),
            _ => None,
        };
        let scalar = marked.filter(|value| terms.is_literal(*value));
        if let Some(scalar) = scalar.filter(|_| self.syntax == Syntax::Flow) {
            return writer.value(scalar, Place::Value);
        }
        let is_list_implied = self.is_list_implied(writer);
        if let Some(name) = marked.filter(|value| self.holds_other_names(*value)) {
            return Self::write_tagged(writer, is_list_implied, &|writer| writer.value(name, Place::Part));
        }
        if !is_list_implied || !writer.classes(root).is_empty() {
            return Self::write_tagged(writer, is_list_implied, &|writer| {
                writer.node(root, false, Place::Value)
            });
        }
        if scalar.is_some() || writer.parts(root).is_some() {
            report.carry_unless(self.plain, FLOW_ROOT, || self.graph.describe(&root.statements[0]));
            if self.plain {
                return Self::write_tagged(writer, true, &|writer| match scalar {
                    Some(scalar) => writer.value(scalar, Place::Element),
                    None => writer.node(root, false, Place::Element),
                });
            }
        }
        root_list(writer, &mut |writer| writer.entries(root));
    }

    /// Whether the reader would mark this node as the root again.
    fn holds_other_names(&self, node: Term) -> bool {
        let is_name = |node: Term| self.graph.terms.is_name(node);
        is_name(node)
            && self.nesting.outline.roots().any(|other| other.subject != node && is_name(other.subject))
    }
}
