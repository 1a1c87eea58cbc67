//! Chooses a document's layout: as its source had it, as its statements say, or flat.

use std::borrow::Cow;

use super::arrangement::{Arrangement, Form, Hint, Top};
use super::budget::Budget;
use super::dialect::{Word, Words};
use super::frame::{Frame, Tops};
use super::layout::Layout;
use super::namemap::Namemap;
use super::speller::{Literal, Speller};
use super::{DIALECT, to_graph};
use crate::carry::{ARRAY, BARE_NODE};
use crate::graph::outline::{Outline, Shape, Style};
use crate::graph::root::{Item, Root};
use crate::graph::vocabulary::{ARRAY_DOCUMENT, RDF_FIRST};
use crate::graph::{Graph, Referrers, Term, trial};
use crate::limits::{MAX_DEPTH, MAX_NESTED_NODES};
use crate::report::Report;
use crate::text::Out;
use crate::text::Value;
use crate::{Result, Verdict};

/// A graph, and the namemap that it is written with.
pub struct Plan<'d> {
    graph: &'d Graph,
    frame: Frame<'d>,
}

impl<'d> Plan<'d> {
    pub fn new(graph: &'d Graph, namemap: Option<Value<'d>>, report: &mut Report) -> Result<Self> {
        let mut names = Namemap::default();
        if let Some(namemap) = namemap {
            names = names.merged(namemap, &Budget::for_bytes(0), report)?;
            if names.excludes_syntax() {
                return Err(namemap.invalid("it excludes a name that pJSON's own syntax needs"));
            }
        }
        let source_form = graph.hint::<Hint>().map(|hint| hint.form);
        let frame = Frame {
            namemap,
            names,
            source_form,
        };
        Ok(Self { graph, frame })
    }

    pub fn write(&self, plain: bool, report: &mut Report) -> Result<Out> {
        match self.write_laid_out() {
            Some(out) => Ok(out),
            None => self.write_flat(plain, report),
        }
    }

    /// The document as its layout has it, if there is one and it gives exactly this graph.
    pub fn write_laid_out(&self) -> Option<Out> {
        let graph = self.graph;
        let words = Words::of(&graph.terms);
        let has_words = graph
            .statements
            .iter()
            .any(|statement| words.get(statement.predicate).is_some());
        if let Some(hint) = graph.hint::<Hint>()
            && (hint.top != Top::Usual || hint.arrangement != Arrangement::default())
            && !has_words
        {
            let mut data = graph.clone();
            if hint.top.add_to(&mut data).is_ok()
                && let Some(out) = self.try_layout(&data, &hint.arrangement)
            {
                return Some(out);
            }
        }
        if !has_words && !has_loose_cell(graph) {
            return None;
        }
        if let Some(out) = self.write_plain_array() {
            return Some(out);
        }
        let mut data = graph.clone();
        let arrangement = Arrangement::take(&mut data)?;
        self.try_layout(&data, &arrangement)
    }

    /// An edit may have left a layout at odds with its data in any way, so this takes a trial.
    fn try_layout(&self, data: &Graph, arrangement: &Arrangement) -> Option<Out> {
        let out = {
            let outline = Outline::new(data, style(MAX_DEPTH));
            let layout = Layout::new(arrangement, data, &outline)?;
            let tops = laid_out_tops(data, &outline, &layout);
            // The printer gives up on a layout that runs out of mentions, or repeats without end.
            self.frame.print(data, &outline, &layout, &tops).ok()?
        };
        let returned = to_graph::read(out.as_str(), &mut Report::default());
        (trial(self.graph, returned) == Verdict::Same).then_some(out)
    }

    /// An array that is one tree of blank nodes has no layout but its brackets, and needs no trial.
    fn write_plain_array(&self) -> Option<Out> {
        let graph = self.graph;
        if self.frame.namemap.is_some()
            || self
                .frame
                .source_form
                .is_some_and(|form| form != Form::Bare)
        {
            return None;
        }
        let outline = Outline::new(graph, style(MAX_NESTED_NODES));
        let (root, values) = array_at_root(graph, &outline)?;
        let speller = Speller::new(graph, &self.frame.names);
        let mut items = Vec::new();
        for value in &values {
            items.push(match outline.shape(*value) {
                // Among records, `{}` would be read as a bare node.
                Shape::Nested(node) if node.statements.is_empty() && root == Root::Records => {
                    return None;
                }
                Shape::Nested(_) => Item::Record(*value),
                // At the top, a datatype object would be read as a node.
                _ if graph.terms.is_literal(*value)
                    && !matches!(speller.literal(*value), Ok(Literal::Bare | Literal::Quoted)) =>
                {
                    return None;
                }
                _ => Item::Value,
            });
        }
        if Root::of_array(graph, &items) != root {
            return None;
        }
        self.frame
            .print(graph, &outline, &Layout::default(), &Tops::Array(values))
            .ok()
    }

    /// Named nodes at the top, and any statement of the dialect as ordinary data.
    pub fn write_flat(&self, plain: bool, report: &mut Report) -> Result<Out> {
        let mut graph = Cow::Borrowed(self.graph);
        loop {
            // A value with a context of its own takes a third level of brackets.
            let has_one_context = graph
                .statements
                .windows(2)
                .all(|pair| pair[0].context == pair[1].context);
            let max_depth = if has_one_context {
                MAX_NESTED_NODES
            } else {
                MAX_NESTED_NODES / 3 * 2
            };
            let outline = Outline::new(&graph, style(max_depth));
            let foreign = list_foreign(&graph, &outline, plain, report);
            // Dropping them changes what nests, and so which bare nodes have a form.
            if plain && !foreign.is_empty() {
                graph.to_mut().remove(foreign);
                continue;
            }
            let tops = Tops::Flat(outline.roots().map(|root| root.subject).collect());
            return self
                .frame
                .print(&graph, &outline, &Layout::default(), &tops);
        }
    }
}

pub fn style(max_depth: usize) -> Style {
    Style {
        split_by_context: false,
        max_depth,
        literals_in_lists: true,
    }
}

/// Whether a list may start at a node that nothing refers to, and so be the top-level array.
fn has_loose_cell(graph: &Graph) -> bool {
    let referrers = Referrers::of_objects(graph);
    graph
        .statements
        .iter()
        .any(|said| said.predicate == RDF_FIRST && !referrers.any(said.subject))
}

/// The kind and the values of the array that a graph is, if all else nests in it, and there is no
/// link, context or word of the dialect in there.
fn array_at_root(graph: &Graph, outline: &Outline) -> Option<(Root, Vec<Term>)> {
    let mut roots = outline.roots();
    let (Some(top), None) = (roots.next(), roots.next()) else {
        return None;
    };
    let is_records =
        graph.terms.is_name(top.subject) && graph.terms.value(top.subject) == ARRAY_DOCUMENT;
    let words = Words::of(&graph.terms);
    for statement in &graph.statements {
        let is_link = outline.is_link(graph, statement.object);
        let expected_word = (is_records && statement.subject == top.subject).then_some(Word::Item);
        if is_link || statement.context.is_some() || words.get(statement.predicate) != expected_word
        {
            return None;
        }
    }
    if is_records {
        return Some((
            Root::Records,
            top.statements.iter().map(|item| item.object).collect(),
        ));
    }
    if !graph.terms.is_blank(top.subject) {
        return None;
    }
    Some((Root::List, outline.list_from(top.subject)?.collect()))
}

fn laid_out_tops(graph: &Graph, outline: &Outline, layout: &Layout) -> Tops {
    if let Some(root) = layout.root {
        return match outline.shape(root) {
            Shape::List(items) => Tops::Array(items.collect()),
            _ => Tops::Nodes(vec![root]),
        };
    }
    if !layout.items.is_empty() {
        return Tops::Array(layout.items.clone());
    }
    for root in outline.roots() {
        if graph.terms.is_blank(root.subject)
            && !outline.is_referenced(root.subject)
            && let Some(items) = outline.list_from(root.subject)
        {
            return Tops::Array(items.collect());
        }
    }
    Tops::Nodes(layout.tops(graph, outline))
}

/// Lists the statements that stand for syntax and yet must be written as properties, and gives their indices.
fn list_foreign(graph: &Graph, outline: &Outline, plain: bool, report: &mut Report) -> Vec<usize> {
    let words = Words::of(&graph.terms);
    let mut listed = Vec::new();
    for (index, statement) in graph.statements.iter().enumerate() {
        let loss = if statement.is_bare_node() {
            let is_alone = outline.node(statement.subject).statements.len() == 1;
            let is_top = matches!(outline.shape(statement.subject), Shape::Leaf);
            let has_own_context = || {
                statement.context.is_some()
                    && outline.referrer(graph, statement.subject).context != statement.context
            };
            (!is_alone || !is_top && !has_own_context()).then_some(BARE_NODE)
        } else {
            words.get(statement.predicate).map(|word| {
                if word == Word::Item {
                    ARRAY.loss
                } else {
                    DIALECT.loss
                }
            })
        };
        if let Some(loss) = loss {
            report.carry_unless(plain, loss, || graph.describe(statement));
            listed.push(index);
        }
    }
    listed
}
