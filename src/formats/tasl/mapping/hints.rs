//! What the reader leaves for the writer, so that an instance keeps its bytes through a graph.

use super::nodes::Nodes;
use crate::formats::tasl::Instance;
use crate::graph::vocabulary::GRAPHTRIP;
use crate::graph::{Graph, OwnHint, Term};

#[derive(Debug)]
struct Hint {
    /// By class: the ids of its elements.
    ids: Vec<Vec<u64>>,
    /// The elements' nodes in order, or nothing where their statements give that order.
    order: Vec<Term>,
}

impl OwnHint for Hint {}

/// Notes the instance's prefixes, its ids and the [`unusual_order`] of its elements.
pub fn leave(graph: &mut Graph, instance: &Instance, order: Vec<Term>) {
    let namespaces = instance.schema.namespaces.iter();
    graph.hints.prefixes = namespaces
        .filter(|entry| !entry.1.starts_with(GRAPHTRIP))
        .cloned()
        .collect();
    let ids = instance
        .classes
        .iter()
        .map(|class| class.ids.clone())
        .collect();
    graph.leave_hint(Hint { ids, order });
}

/// The elements' order, or nothing if their statements give it.
pub fn unusual_order(nodes: &Nodes<'_>, order: Vec<Term>) -> Vec<Term> {
    let mut by_statement = nodes.all.iter();
    if order
        .iter()
        .all(|element| by_statement.any(|node| node == element))
    {
        return Vec::new();
    }
    order
}

pub fn order(graph: &Graph) -> &[Term] {
    graph.hint::<Hint>().map_or(&[], |hint| &hint.order)
}

pub fn is_from_instance(graph: &Graph) -> bool {
    graph.hint::<Hint>().is_some()
}

/// Gives an instance the prefixes of the graph's source, and its ids if that was an instance too.
pub fn follow(mut instance: Instance, graph: &Graph) -> Instance {
    instance.schema.namespaces.clone_from(&graph.hints.prefixes);
    if let Some(hint) = graph.hint::<Hint>() {
        for (class, ids) in instance.classes.iter_mut().zip(&hint.ids) {
            if ids.len() == class.count {
                class.ids.clone_from(ids);
            }
        }
    }
    instance
}
