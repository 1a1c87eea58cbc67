//! Chooses a document's layout: as its source had it, as its statements say, or flat.

use std::borrow::Cow;

use super::frame::{Frame, Printed, Tops};
use super::{DIALECT, to_graph};
use crate::carry::{ARRAY, BARE_NODE, box_several_values};
use crate::formats::json::shared::arrangement::{Arrangement, Form, Hint, Top};
use crate::formats::json::shared::budget::Budget;
use crate::formats::json::shared::dialect::{Word, Words};
use crate::formats::json::shared::layout::Layout;
use crate::formats::json::shared::namemap::{LISTS, Namemap};
use crate::formats::json::shared::speller::{Literal, Speller};
use crate::formats::json::shared::syntax::style;
use crate::graph::outline::{Outline, Shape};
use crate::graph::root::{Item, Root};
use crate::graph::vocabulary::{ARRAY_DOCUMENT, RDF_FIRST};
use crate::graph::{Graph, Kind, Referrers, Scope, Term, trial};
use crate::limits::{MAX_DEPTH, MAX_NESTED_NODES};
use crate::report::Report;
use crate::text::Out;
use crate::text::Value;
use crate::{Options, Result, Verdict};

/// A graph, and the namemap that it is written with.
pub struct Plan<'d> {
    graph: &'d Graph,
    frame: Frame<'d>,
}

impl<'d> Plan<'d> {
    pub fn new(
        graph: &'d Graph,
        namemap: Option<Value<'d>>,
        options: &Options,
        report: &mut Report,
    ) -> Result<Self> {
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
            is_plain: options.plain,
            has_lists: options.lists,
        };
        Ok(Self { graph, frame })
    }

    pub fn write(&self, report: &mut Report) -> Result<Out> {
        match self.write_laid_out(report) {
            Some(out) => Ok(out),
            None => self.write_flat(report),
        }
    }

    /// The document as its layout has it, if there is one and it gives exactly this graph.
    pub fn write_laid_out(&self, report: &mut Report) -> Option<Out> {
        let printed = self.find_layout()?;
        report.append(printed.report);
        Some(printed.out)
    }

    fn find_layout(&self) -> Option<Printed> {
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
    fn try_layout(&self, data: &Graph, arrangement: &Arrangement) -> Option<Printed> {
        let outline = outline(data, MAX_DEPTH);
        let layout = Layout::new(arrangement, data, &outline)?;
        let tops = laid_out_tops(data, &outline, &layout);
        // The printer gives up on a layout that runs out of mentions, or repeats without end.
        let print = |frame: &Frame<'_>| frame.print(data, &outline, &layout, &tops).ok();
        let printed = print(&self.frame)?;
        // Only the whole document can give the graph back.
        let whole = if printed.report.dropped.is_empty() {
            None
        } else {
            print(&Frame {
                is_plain: false,
                ..self.frame.clone()
            })
        };
        let text = whole.as_ref().unwrap_or(&printed).out.as_str();
        let returned = to_graph::read(
            text,
            &Options {
                lists: self.frame.has_lists,
                ..Options::default()
            },
            &mut Report::default(),
        );
        // Beside an original, the layout may change with the data.
        let verdict = if self.graph.hints.bends {
            trial(
                &without_layout(self.graph.clone()),
                returned.map(without_layout),
            )
        } else {
            trial(self.graph, returned)
        };
        (verdict == Verdict::Same).then_some(printed)
    }

    /// An array that is one tree of blank nodes has no layout but its brackets, and needs no trial.
    fn write_plain_array(&self) -> Option<Printed> {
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
        let speller = Speller::new(graph, Scope::Whole, &self.frame.names);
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
        let read_as = if self.frame.has_lists {
            Root::List
        } else {
            Root::of_array(graph, &items)
        };
        // Where they would be records, a list of them is the same array.
        if read_as != root
            && !(root == Root::List
                && read_as == Root::Records
                && values
                    .iter()
                    .all(|value| !outline.node(*value).statements.is_empty()))
        {
            return None;
        }
        self.frame
            .print(graph, &outline, &Layout::default(), &Tops::Array(values))
            .ok()
    }

    /// Named nodes at the top, and any statement of the dialect as ordinary data.
    pub fn write_flat(&self, report: &mut Report) -> Result<Out> {
        let plain = self.frame.is_plain;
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
            let outline = outline(&graph, max_depth);
            let foreign = list_foreign(&graph, &outline, plain, report);
            // Dropping them changes what nests, and so which bare nodes have a form.
            if plain && !foreign.is_empty() {
                graph.to_mut().remove(foreign);
                continue;
            }
            let printed = if self.frame.has_lists {
                let boxed = box_several_values(&graph, plain, report);
                self.print_flat(&boxed, &self::outline(&boxed, max_depth))?
            } else {
                self.print_flat(&graph, &outline)?
            };
            report.append(printed.report);
            return Ok(printed.out);
        }
    }

    fn print_flat(&self, graph: &Graph, outline: &Outline) -> Result<Printed> {
        let tops = Tops::Flat(outline.roots().map(|root| root.subject).collect());
        self.frame.print(graph, outline, &Layout::default(), &tops)
    }
}

/// A blank node that is a value in another context than its subject's does not nest: only a
/// reference can have a context of its own.
fn outline(graph: &Graph, max_depth: usize) -> Outline<'_> {
    let mut referrers = Referrers::new(graph);
    // By subject: the context of its object, which is that of its first statement.
    let mut contexts = vec![None; graph.terms.len()];
    for statement in &graph.statements {
        if *contexts[statement.subject.index()].get_or_insert(statement.context)
            != statement.context
        {
            referrers.share(statement.object);
        }
    }
    Outline::with_referrers(graph, style(max_depth), referrers)
}

fn without_layout(mut graph: Graph) -> Graph {
    let words = Words::of(&graph.terms);
    graph
        .statements
        .retain(|said| words.get(said.predicate).is_none());
    graph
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
    let (broken_mark, mut listed) = (graph.terms.find(Kind::Name, LISTS), Vec::new());
    for (index, statement) in graph.statements.iter().enumerate() {
        let loss = if statement.is_bare_node() {
            let is_alone = outline.node(statement.subject).statements.len() == 1;
            let is_top = matches!(outline.shape(statement.subject), Shape::Leaf);
            let has_own_context = || {
                statement.context.is_some()
                    && outline.referrer(graph, statement.subject).context != statement.context
            };
            (!is_alone || !is_top && !has_own_context()).then_some(BARE_NODE)
        } else if Some(statement.predicate) == broken_mark && plain {
            Some(DIALECT.loss)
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
            if !plain && !statement.is_bare_node() {
                report.warn_of_stale("stale-layout", || "the statements that say how the JSON was laid out no longer match its data, so they are written as records of their own, and ids as strings".into());
            }
        }
    }
    listed
}
