//! Writes a tree as plain JSON, and any other graph with `$id` and `$ref`.

use std::borrow::Cow;

use super::read::add_list;
use super::{LINES, MARKER, sniff};
use crate::carry::{self, box_several_values};
use crate::formats::Written;
use crate::formats::json::shared::layout::Layout;
use crate::formats::json::shared::namemap::{Conventions, Namemap};
use crate::formats::json::shared::print::{Place, Printer};
use crate::formats::json::shared::syntax::style;
use crate::graph::outline::{Node, Outline, Shape, Style};
use crate::graph::root::{self, Item, Root};
use crate::graph::vocabulary::RDF_VALUE;
use crate::graph::{Graph, Referrers, Scope, Term};
use crate::limits::{MAX_DEPTH, MAX_NESTED_NODES};
use crate::report::{Loss, Report};
use crate::text::{JsonSyntax, JsonWriter, Out, json_ld};
use crate::{Error, Options, Result};

pub const REFERENCES: Loss = Loss {
    code: "json-references",
    what: "markers that make links of `$id` and `$ref`",
};
/// .NET reads 64 levels unless told otherwise, and a node may take two.
const FIRST_MENTION_DEPTH: usize = 30;

#[derive(Clone, Copy)]
pub struct Manner {
    pub syntax: JsonSyntax,
    pub is_compact: bool,
    pub is_plain: bool,
    /// Whether every array is a list.
    pub has_lists: bool,
    /// Whether it is enough that a person reads the JSON as the graph, as `plain` allows.
    pub is_loose: bool,
}

impl Manner {
    pub fn of(syntax: JsonSyntax, options: &Options) -> Self {
        Self {
            syntax,
            is_compact: syntax.is_lines,
            is_plain: options.plain,
            has_lists: options.lists,
            is_loose: false,
        }
    }
}

pub fn write(graph: &Graph, manner: Manner, report: &mut Report) -> Result<Written> {
    let listed = root::records_as_array(graph);
    if let Some(out) = exact_tree(listed.as_ref().unwrap_or(graph), manner) {
        return Written::text(out);
    }
    if manner.is_plain || graph.hints.bends {
        let listed = root::records_to_list(graph);
        if let Some(out) = tree(
            listed.as_ref().unwrap_or(graph),
            Manner {
                is_loose: true,
                ..manner
            },
        ) {
            report.discard(REFERENCES, marker);
            return Written::text(out);
        }
    }
    Written::text(with_references(graph, Scope::Whole, manner, report)?)
}

fn marker() -> String {
    format!(r#"{{"{}": "{}"}}"#, MARKER[0], MARKER[1])
}

/// One batch of lines, as they were read.
pub fn write_items(mut graph: Graph, values: Vec<Term>, options: &Options) -> Result<Out> {
    add_list(&mut graph, &values)?;
    let outline = Outline::new(&graph, style(MAX_DEPTH));
    print_tree(
        &graph,
        &outline,
        Top::Array(values),
        Manner::of(LINES, options),
    )
    .ok_or_else(|| Error::unstreamable("a line that is no tree"))
}

/// What a tree is at the top.
enum Top {
    Value(Term),
    Array(Vec<Term>),
}

/// The JSON that is read as this graph, if there is any.
fn exact_tree(graph: &Graph, manner: Manner) -> Option<Out> {
    if manner.has_lists && graph.sole_values().contains(&false) {
        return None;
    }
    let out = tree(graph, manner)?;
    let would_be_misread = sniff::starts_with_marker(out.as_str(), manner.syntax)
        || manner.syntax.is_lines && json_ld::are_lines(out.as_str());
    (!would_be_misread).then_some(out)
}

fn tree(graph: &Graph, manner: Manner) -> Option<Out> {
    let outline = Outline::new(graph, style(MAX_DEPTH));
    print_tree(
        graph,
        &outline,
        top_of_tree(graph, &outline, manner)?,
        manner,
    )
}

fn print_tree(graph: &Graph, outline: &Outline, top: Top, manner: Manner) -> Option<Out> {
    let syntax = manner.syntax;
    let (layout, names) = (Layout::default(), Namemap::plain(Conventions::None));
    let mut printer = Printer::new(
        graph,
        Scope::Whole,
        outline,
        &layout,
        &names,
        json_writer(graph, manner),
    );
    printer.has_lists = manner.has_lists || manner.is_loose;
    printer.most_brackets -= usize::from(syntax.is_lines);
    // No key has a meaning at the top. The printer gives up at a key or a list that JSON has no form for.
    let place = Place {
        is_top: false,
        ..Place::TOP
    };
    match top {
        Top::Value(_) if syntax.is_lines && !manner.is_loose => None,
        Top::Value(value) => {
            printer.value(value, None, place).ok()?;
            Some(printer.json.finish())
        }
        Top::Array(values) => {
            let array = Array::open(&mut printer.json, syntax);
            for value in values {
                array.next_item(&mut printer.json);
                printer.value(value, None, place).ok()?;
            }
            Some(array.close(printer.json))
        }
    }
}

fn top_of_tree(graph: &Graph, outline: &Outline, manner: Manner) -> Option<Top> {
    let roots: Vec<Term> = outline.roots().map(|root| root.subject).collect();
    if roots.iter().any(|root| !graph.terms.is_blank(*root))
        || graph
            .statements
            .iter()
            .any(|statement| outline.is_link(graph, statement.object))
    {
        return None;
    }
    let is_row = |items: &[Item]| {
        Root::of_array(graph, items) == Root::Row && (!manner.has_lists || items.is_empty())
    };
    let [root] = roots[..] else {
        let items: Vec<Item> = roots.iter().copied().map(Item::Record).collect();
        return (manner.is_loose || is_row(&items)).then_some(Top::Array(roots));
    };
    let Some(values) = outline.list_from(root) else {
        return Some(Top::Value(
            lone_scalar(graph, outline, outline.node(root)).unwrap_or(root),
        ));
    };
    let item = |value: Term| match outline.shape(value) {
        Shape::Nested(node) if !node.statements.is_empty() => Item::Record(value),
        _ => Item::Value,
    };
    let items: Vec<Item> = values.clone().map(item).collect();
    (manner.is_loose || !is_row(&items)).then(|| Top::Array(values.collect()))
}

/// The scalar or the empty object that the root stands for.
fn lone_scalar(graph: &Graph, outline: &Outline, root: Node<'_>) -> Option<Term> {
    let [only] = root.statements else {
        return None;
    };
    let is_empty_object =
        matches!(outline.shape(only.object), Shape::Nested(node) if node.statements.is_empty());
    let fits =
        only.predicate == RDF_VALUE && (graph.terms.is_literal(only.object) || is_empty_object);
    fits.then_some(only.object)
}

pub fn with_references(
    graph: &Graph,
    scope: Scope,
    manner: Manner,
    report: &mut Report,
) -> Result<Out> {
    let (syntax, plain) = (manner.syntax, manner.is_plain);
    let graph = &*carry::list_records(graph, plain, report);
    let graph = &*if manner.has_lists {
        box_several_values(graph, plain, report)
    } else {
        Cow::Borrowed(graph)
    };
    report.carry_unless(plain, REFERENCES, marker);
    let style = Style {
        keeps_carriers_in_place: scope.is_batch(),
        ..style(MAX_NESTED_NODES - FIRST_MENTION_DEPTH)
    };
    let outline = Outline::with_referrers(graph, style, Referrers::within(graph, scope));
    let (layout, names) = (Layout::default(), Namemap::plain(Conventions::References));
    let mut printer = Printer::new(
        graph,
        scope,
        &outline,
        &layout,
        &names,
        json_writer(graph, manner),
    );
    printer.has_lists = manner.has_lists || plain;
    // A line stays one record, and a person looks for each named node at the top.
    if !syntax.is_lines && !plain {
        printer.first_mention_depth = FIRST_MENTION_DEPTH;
    }
    let array = Array::open(&mut printer.json, syntax);
    if !plain {
        array.next_item(&mut printer.json);
        printer.json.open("{");
        printer.json.fixed_key(MARKER[0]);
        printer.json.string(MARKER[1]);
        printer.json.close("}");
    }
    for root in outline.roots() {
        if !printer.is_written[root.subject.index()] {
            array.next_item(&mut printer.json);
            printer.value(root.subject, None, Place::TOP)?;
        }
    }
    Ok(array.close(printer.json))
}

fn json_writer(graph: &Graph, manner: Manner) -> JsonWriter {
    let out = Out::with_capacity(graph.estimated_size());
    if manner.is_compact {
        JsonWriter::compact(out)
    } else {
        JsonWriter::new(out)
    }
}

/// The top-level array.
enum Array {
    Brackets,
    Lines,
}

impl Array {
    fn open(json: &mut JsonWriter, syntax: JsonSyntax) -> Self {
        if syntax.is_lines {
            return Self::Lines;
        }
        json.open("[");
        Self::Brackets
    }

    fn next_item(&self, json: &mut JsonWriter) {
        match self {
            Self::Brackets => json.item(),
            Self::Lines if json.out.is_empty() => {}
            Self::Lines => json.out.push("\n"),
        }
    }

    fn close(self, mut json: JsonWriter) -> Out {
        match self {
            Self::Brackets => json.close("]"),
            Self::Lines if json.out.is_empty() => return json.out,
            Self::Lines => {}
        }
        json.finish()
    }
}
