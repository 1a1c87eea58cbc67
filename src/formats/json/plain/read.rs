//! Reads the top level of plain JSON.

use std::rc::Rc;

use super::{LINES, sniff};
use crate::formats::batching::Items;
use crate::formats::json::shared::arrangement::Top;
use crate::formats::json::shared::namemap::{Conventions, Namemap};
use crate::formats::json::shared::read::{Reader, Scope, placed_at};
use crate::graph::root::{Item, Root};
use crate::graph::vocabulary::{RDF_FIRST, RDF_VALUE};
use crate::graph::{Graph, Statement, Term};
use crate::limits::MAX_STATEMENTS;
use crate::report::Report;
use crate::text::{JsonSyntax, Tape, Value, ValueKind};
use crate::{Options, Result};

pub fn read(
    text: &str,
    syntax: JsonSyntax,
    options: &Options,
    report: &mut Report,
) -> Result<Graph> {
    let tape = Tape::parse(text, syntax, report)?;
    let root = tape.root();
    let conventions = if sniff::is_marked(root) {
        Conventions::References
    } else {
        Conventions::None
    };
    let scope = scope(conventions);
    let mut reader = Reader::new(text, options.lists, report);
    // A member is two tokens and one statement.
    let expected = (tape.values().len() / 2).min(MAX_STATEMENTS);
    reader.graph.statements.reserve(expected);
    if conventions == Conventions::References {
        for object in root.items().skip(1) {
            reader.top_object(object, &scope)?;
        }
    } else {
        reader.tree(root, &scope).map_err(placed_at(root))?;
    }
    if conventions == Conventions::References || reader.has_repeated_key {
        reader.graph.remove_repeats(&mut |_, _| {});
    }
    // A tree has no repeats.
    reader.graph.statements.vouch_for_set();
    Ok(reader.graph)
}

fn scope(conventions: Conventions) -> Scope {
    Scope {
        names: Rc::new(Namemap::plain(conventions)),
        context: None,
    }
}

/// One batch of lines.
pub fn read_items(text: &str, options: &Options, report: &mut Report) -> Result<(Graph, Items)> {
    let tape = Tape::parse(text, LINES, report)?;
    let mut reader = Reader::new(text, options.lists, report);
    let (values, kinds) = reader.items(tape.root(), &scope(Conventions::None))?;
    if reader.has_repeated_key {
        reader.graph.remove_repeats(&mut |_, _| {});
    }
    Ok((reader.graph, Items { values, kinds }))
}

fn is_record(value: Value<'_>) -> bool {
    value.members().next().is_some()
}

impl<'d> Reader<'d, '_> {
    fn top_object(&mut self, object: Value<'d>, scope: &Scope) -> Result<()> {
        if object.kind() != ValueKind::Object {
            return Err(
                object.invalid("after the marker of references, each item must be an object")
            );
        }
        let (head, _) = self.head(object, &scope.names)?;
        let node = self.node(&head)?;
        self.object(node, &head, None, None)
    }

    fn tree(&mut self, root: Value<'d>, scope: &Scope) -> Result<()> {
        if root.kind() == ValueKind::Array {
            return self.top_array(root, scope);
        }
        if is_record(root) {
            return self.top_object(root, scope);
        }
        let document = self.graph.terms.fresh_blank();
        self.property(
            Statement::new(document, RDF_VALUE, document),
            root,
            scope,
            None,
        )
    }

    fn top_array(&mut self, array: Value<'d>, scope: &Scope) -> Result<()> {
        let (values, items) = self.items(array, scope)?;
        // Records would have to be carried, and every format has lists of its own.
        match Root::of_array(&self.graph, &items) {
            Root::Row => Ok(()),
            _ => add_list(&mut self.graph, &values),
        }
    }

    fn items(&mut self, array: Value<'d>, scope: &Scope) -> Result<(Vec<Term>, Vec<Item>)> {
        let (mut values, mut items) = (Vec::new(), Vec::new());
        for json in array.items() {
            let value = self.resolve(json, scope)?;
            values.push(value.term);
            self.span_top_item(&value);
            items.push(if is_record(json) && !self.has_lists {
                Item::Record(value.term)
            } else {
                Item::Value
            });
            self.descend(value, RDF_FIRST)?;
        }
        Ok((values, items))
    }
}

pub fn add_list(graph: &mut Graph, values: &[Term]) -> Result<()> {
    Top::List(values.iter().map(|value| (*value, None)).collect()).add_to(graph)
}
