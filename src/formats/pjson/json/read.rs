//! Reads the top level of plain JSON.

use std::rc::Rc;

use super::sniff;
use crate::Result;
use crate::formats::pjson::arrangement::Top;
use crate::formats::pjson::namemap::{Conventions, Namemap};
use crate::formats::pjson::values::{Reader, Scope, placed_at};
use crate::graph::root::{Item, Root};
use crate::graph::vocabulary::{RDF_FIRST, RDF_VALUE};
use crate::graph::{Graph, Statement};
use crate::report::Report;
use crate::text::{JsonSyntax, Tape, Value, ValueKind};

pub fn read(text: &str, syntax: JsonSyntax, report: &mut Report) -> Result<Graph> {
    let tape = Tape::parse(text, syntax, report)?;
    let root = tape.root();
    let conventions = if sniff::is_marked(root) {
        Conventions::References
    } else {
        Conventions::None
    };
    let scope = Scope {
        names: Rc::new(Namemap::plain(conventions)),
        context: None,
    };
    let mut reader = Reader::new(text, report);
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
    reader.graph.is_set = true;
    Ok(reader.graph)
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
        let (mut entries, mut items) = (Vec::new(), Vec::new());
        for json in array.items() {
            let value = self.resolve(json, scope)?;
            entries.push((value.term, None));
            self.span_top_item(&value);
            items.push(if is_record(json) {
                Item::Record(value.term)
            } else {
                Item::Value
            });
            self.descend(value, RDF_FIRST)?;
        }
        // Records would have to be carried, and every format has lists of its own.
        match Root::of_array(&self.graph, &items) {
            Root::Row => Ok(()),
            _ => Top::List(entries).add_to(&mut self.graph),
        }
    }
}
