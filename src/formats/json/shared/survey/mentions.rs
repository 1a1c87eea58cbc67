//! Describes each mention of the nodes that are not written the same way everywhere.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::{Branch, Mention, Object, Survey};
use crate::Result;
use crate::formats::json::shared::arrangement::Arrangement;
use crate::formats::json::shared::dialect::NUMBER;
use crate::formats::json::shared::namemap::ESCAPE;
use crate::graph::vocabulary::RDF_NIL;
use crate::graph::{Graph, Statement, Term};
use crate::sort::Arrange;
use crate::text::ValueKind;
use crate::text::{Out, escape};

impl Survey<'_> {
    pub(super) fn describe_mentions(
        &self,
        graph: &Graph,
        arrangement: &mut Arrangement,
    ) -> Result<()> {
        let mut mentions: Vec<&Mention> = self
            .mentions
            .iter()
            .filter(|mention| self.traits[mention.node.index()].is_irregular)
            .collect();
        if mentions.is_empty() {
            return Ok(());
        }
        mentions.arrange_by_key(|mention| mention.node.index());
        self.describe_key_order(arrangement);
        let values = self.values_by_object(graph);
        let mut first_entries = vec![0; self.objects.len()];
        for of_node in mentions.chunk_by(|a, b| a.node == b.node) {
            let mut text = Out::default();
            for (mention, entry) in of_node.iter().zip(1usize..) {
                text.push(if entry == 1 { "[" } else { "," });
                match mention.object.map(|object| object as usize) {
                    None => text.push("null"),
                    Some(object) if first_entries[object] > 0 => {
                        text.push_number(first_entries[object])
                    }
                    Some(object) => {
                        first_entries[object] = entry;
                        push_entry(&mut text, &self.objects[object], &values[object], graph);
                    }
                }
            }
            text.push("]");
            arrangement.mentions.push((of_node[0].node, text.finish()?));
        }
        Ok(())
    }

    /// Mentions count in the order of the document, which must then outlast a format that sorts keys.
    fn describe_key_order(&self, arrangement: &mut Arrangement) {
        let mut irregular_before = vec![0];
        for (index, mention) in self.mentions.iter().enumerate() {
            irregular_before.push(
                irregular_before[index] + u32::from(self.traits[mention.node.index()].is_irregular),
            );
        }
        let matters = |branch: &&Branch| {
            irregular_before[branch.mentions.end] > irregular_before[branch.mentions.start]
        };
        for branches in self.branches.chunk_by(|a, b| a.node == b.node) {
            if !self.traits[branches[0].node.index()].is_irregular
                && branches.iter().filter(matters).count() > 1
            {
                arrangement.key_orders.extend(
                    branches
                        .iter()
                        .filter(matters)
                        .map(|branch| (branch.node, branch.predicate)),
                );
            }
        }
    }

    /// For each object of an irregular node: its predicates, with the position of each value among the node's.
    fn values_by_object(&self, graph: &Graph) -> Vec<Vec<(Term, u32)>> {
        let mut values = vec![Vec::new(); self.objects.len()];
        let mut positions: FxHashMap<Statement, u32> = FxHashMap::default();
        let mut counts: FxHashMap<Statement, u32> = FxHashMap::default();
        for (statement, owner) in graph.statements.iter().zip(&self.owners) {
            if let Some(owner) =
                owner.filter(|_| self.traits[statement.subject.index()].is_irregular)
            {
                let position = positions.entry(*statement).or_insert_with(|| {
                    let property = Statement::new(statement.subject, statement.predicate, RDF_NIL);
                    *counts
                        .entry(property)
                        .and_modify(|count| *count += 1)
                        .or_insert(1)
                });
                values[owner as usize].push((statement.predicate, *position));
            }
        }
        values
    }
}

/// Writes the like of `{"id":"number","tags":[1,3]}`.
fn push_entry(text: &mut Out, object: &Object<'_>, values: &[(Term, u32)], graph: &Graph) {
    let mut members: Vec<String> = Vec::new();
    for property in values.chunk_by(|a, b| a.0 == b.0) {
        let name = graph.terms.value(property[0].0);
        let is_escaped = matches!(name, "id" | "context") || name.starts_with(ESCAPE);
        let mut key = Out::default();
        escape::push_escaped(&mut key, name);
        let mut member = format!(
            "\"{}{}\":",
            if is_escaped { ESCAPE } else { "" },
            key.as_str()
        );
        for (index, (_, position)) in property.iter().enumerate() {
            let _ = write!(member, "{}{position}", if index == 0 { '[' } else { ',' });
        }
        members.push(member + "]");
    }
    let id_kind = if object.id.kind() == ValueKind::String {
        "string"
    } else {
        NUMBER
    };
    let mut reserved = [
        (object.keys.id, "id", id_kind),
        (object.keys.context, "context", "string"),
    ];
    if reserved[0].0 > reserved[1].0 {
        reserved.swap(0, 1);
    }
    for (position, key, kind) in reserved.into_iter().filter(|entry| entry.0 > 0) {
        members.insert(
            members.len().min(position as usize - 1),
            format!("\"{key}\":\"{kind}\""),
        );
    }
    text.push("{");
    text.push(&members.join(","));
    text.push("}");
}
