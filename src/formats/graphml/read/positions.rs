//! Puts a value that is an attribute back among the values of its property that are edges.

use rustc_hash::FxHashMap;

use crate::graph::{Graph, Term};
use crate::sort::Arrange;

/// `positions` has the indices of statements, ascending, each with its place from 1.
pub fn restore(graph: &mut Graph, positions: &[(usize, usize)]) {
    if positions.is_empty() {
        return;
    }
    let mut properties: FxHashMap<(Term, Term), Vec<usize>> = FxHashMap::default();
    for (index, _) in positions {
        let said = graph.statements[*index];
        properties
            .entry((said.subject, said.predicate))
            .or_default();
    }
    for (index, said) in graph.statements.iter().enumerate() {
        if let Some(indices) = properties.get_mut(&(said.subject, said.predicate)) {
            indices.push(index);
        }
    }
    for indices in properties.values() {
        let (mut placed, mut others) = (Vec::new(), Vec::new());
        for index in indices.iter().rev() {
            match positions.binary_search_by_key(index, |entry| entry.0) {
                Ok(found) => placed.push((usize::MAX - positions[found].1, *index)),
                Err(_) => others.push(*index),
            }
        }
        // Both are now stacks, with their first on top.
        placed.arrange();
        let mut ordered = Vec::new();
        for place in 1..=indices.len() {
            let due = placed.pop_if(|next| usize::MAX - next.0 <= place || others.is_empty());
            let next = due.map(|next| next.1).or_else(|| others.pop());
            ordered.extend(next.map(|index| graph.statements[index]));
        }
        for (index, said) in indices.iter().zip(ordered) {
            graph.statements[*index] = said;
        }
    }
}
