//! What OGDL adds to the shared rule for a top-level array. The reader and the writer both ask here.

use super::nesting::{self, Nesting};
use super::tape::Tape;
use super::words;
use crate::graph::Graph;
use crate::graph::root::{self, Item, Root};
use crate::limits::MAX_NESTED_NODES;

/// What the list is, where its tokens alone tell. `first` is where its first item starts.
/// Where every array is a list, only nodes with ids can be a row.
pub fn by_tokens(tape: &Tape<'_>, first: usize, items: &[Item], has_lists: bool) -> Option<Root> {
    let is_row = || items.iter().all(|item| matches!(item, Item::Identified(_)));
    match items {
        _ if has_lists && !is_row() => Some(Root::List),
        _ if items.contains(&Item::Value) => Some(Root::List),
        [_] if words::starts_row_of_one(tape, first) => None,
        // In block syntax one typed node alone is the document, so its array can only be a `!@list`.
        [_] if tape.is_prefixed_tag(first) => Some(Root::List),
        [_] => Some(Root::in_order(items)),
        _ => None,
    }
}

/// What any other list is, given a graph of just its items' statements. It is a row only if the
/// writer would put these nodes back in a row.
pub fn by_statements(graph: &Graph, items: &[Item]) -> Root {
    let mut is_item = vec![false; graph.terms.len()];
    for node in items.iter().filter_map(|item| item.node()) {
        is_item[node.index()] = true;
    }
    let mut is_described = vec![false; graph.terms.len()];
    for statement in &graph.statements {
        // In a row, each named node stands at the top.
        if graph.terms.is_name(statement.subject) && !is_item[statement.subject.index()] {
            return Root::in_order(items);
        }
        is_described[statement.subject.index()] = true;
    }
    // A node with no statements has no place in a tree.
    if items
        .iter()
        .filter_map(|item| item.node())
        .any(|node| !is_described[node.index()])
    {
        return Root::Row;
    }
    let would_nest =
        Nesting::new(graph).is_some_and(|tree| items.contains(&Item::Record(tree.root)));
    if would_nest {
        return Root::in_order(items);
    }
    // A shared blank node gets a place in the row, with a label, and so the writer needs no other mark.
    match Root::of_array(graph, items) {
        Root::Records
            if root::looks_like_records(graph, &nesting::outline(graph, MAX_NESTED_NODES)) =>
        {
            Root::Records
        }
        _ => Root::Row,
    }
}
