//! What the reader leaves for the writer, so that an instance keeps its bytes through a graph.

use std::fmt::Write;

use super::nodes::Nodes;
use crate::formats::tasl::Instance;
use crate::graph::vocabulary::GRAPHTRIP;
use crate::graph::{Graph, Term};

/// The ids of the elements, a line for each class. Every graph that was read from an instance has this note.
const IDS: &str = "tasl-ids";
/// The elements' nodes in order, as the indices of their terms.
const ORDER: &str = "tasl-order";

fn push_numbers(note: &mut String, numbers: &mut dyn Iterator<Item = u64>) {
    for number in numbers {
        let _ = write!(note, "{number} ");
    }
}

fn numbers(line: &str) -> Vec<u64> {
    line.split(' ')
        .filter_map(|number| number.parse().ok())
        .collect()
}

/// Notes the instance's prefixes and ids.
pub fn leave(graph: &mut Graph, instance: &Instance) {
    let namespaces = instance.schema.namespaces.iter();
    graph.hints.prefixes = namespaces
        .filter(|entry| !entry.1.starts_with(GRAPHTRIP))
        .cloned()
        .collect();
    let mut note = String::new();
    for class in &instance.classes {
        push_numbers(&mut note, &mut class.ids.iter().copied());
        note.push('\n');
    }
    graph.hints.notes.push((IDS, note));
}

/// The note of the elements' order, unless their statements give it.
pub fn order_note(nodes: &Nodes<'_>, order: &[Term]) -> Option<(&'static str, String)> {
    let mut by_statement = nodes.all.iter();
    if order
        .iter()
        .all(|element| by_statement.any(|node| node == element))
    {
        return None;
    }
    let mut note = String::new();
    push_numbers(&mut note, &mut order.iter().map(|node| node.index() as u64));
    Some((ORDER, note))
}

pub fn order(graph: &Graph) -> Vec<Term> {
    let indices = numbers(graph.hints.note(ORDER).unwrap_or_default())
        .into_iter()
        .map(|index| index as usize);
    indices
        .filter(|index| *index < graph.terms.len())
        .map(Term::from_index)
        .collect()
}

pub fn is_from_instance(graph: &Graph) -> bool {
    graph.hints.note(IDS).is_some()
}

/// Gives an instance the prefixes of the graph's source, and its ids if that was an instance too.
pub fn follow(mut instance: Instance, graph: &Graph) -> Instance {
    instance.schema.namespaces.clone_from(&graph.hints.prefixes);
    let lines = graph.hints.note(IDS).unwrap_or_default().lines();
    for (class, ids) in instance.classes.iter_mut().zip(lines.map(numbers)) {
        if ids.len() == class.count {
            class.ids = ids;
        }
    }
    instance
}
