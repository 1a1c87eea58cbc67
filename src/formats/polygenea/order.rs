//! An `O`'s pairs with one key are the values of an ordinary property, whose order is data. The reader
//! gives them in ascending order, so the nodes are arranged to make them ascend as the graph has them.

use super::form::Form;
use super::pool::{Ascending, Dataset, Value};
use crate::graph::Terms;

/// Whether all pairs now ascend. `sequence` has pairs of nodes that must stay in order.
pub fn arrange(dataset: &mut Dataset, terms: &Terms, mut sequence: Vec<(Value, Value)>) -> bool {
    let ascending = Ascending {
        pool: &dataset.pool,
        terms,
        indices: None,
    };
    if !dataset
        .nodes
        .iter()
        .all(|node| collect(ascending, *node, &mut sequence))
    {
        return false;
    }
    let indices = dataset.indices();
    if sequence
        .iter()
        .all(|(earlier, later)| indices[earlier.index()] < indices[later.index()])
    {
        return true;
    }
    sorted(dataset, &sequence)
        .map(|nodes| dataset.nodes = nodes)
        .is_some()
}

/// Adds the nodes that are neighbours under one key, and tells whether all other such values ascend.
fn collect(ascending: Ascending<'_>, cell: Value, sequence: &mut Vec<(Value, Value)>) -> bool {
    let (pool, values) = (ascending.pool, ascending.pool.values(cell));
    for neighbours in values
        .windows(2)
        .filter(|_| pool.form(cell) == Some(Form::Set))
    {
        let (a, b) = match (
            pool.form(neighbours[0]),
            pool.values(neighbours[0]),
            pool.values(neighbours[1]),
        ) {
            (Some(Form::Pair), [key, a], [same, b]) if key == same => (*a, *b),
            _ => continue,
        };
        if pool.is_node(a) {
            sequence.push((a, b));
        } else if ascending.compare(a, b).is_ge() {
            return false;
        }
    }
    values
        .iter()
        .all(|value| pool.is_node(*value) || collect(ascending, *value, sequence))
}

/// The nodes with each after its references and its forerunners in `sequence`, unless that is a cycle.
fn sorted(dataset: &Dataset, sequence: &[(Value, Value)]) -> Option<Vec<Value>> {
    // Each node's forerunners, as a linked list through `sequence`.
    let mut heads = vec![None; dataset.pool.len()];
    let links: Vec<Option<usize>> = sequence
        .iter()
        .enumerate()
        .map(|(index, (_, later))| heads[later.index()].replace(index))
        .collect();
    let (mut is_open, mut is_placed) = (vec![false; heads.len()], vec![false; heads.len()]);
    let mut pending: Vec<(Value, bool)> = dataset
        .nodes
        .iter()
        .rev()
        .map(|node| (*node, false))
        .collect();
    let mut nodes = Vec::with_capacity(pending.len());
    while let Some((node, is_ready)) = pending.pop() {
        if is_ready {
            is_placed[node.index()] = true;
            nodes.push(node);
        } else if !is_placed[node.index()] {
            if std::mem::replace(&mut is_open[node.index()], true) {
                return None;
            }
            pending.push((node, true));
            dataset
                .pool
                .references(node, &mut |referent, _| pending.push((referent, false)));
            let forerunners = std::iter::successors(heads[node.index()], |index| links[*index]);
            pending.extend(forerunners.map(|index| (sequence[index].0, false)));
        }
    }
    Some(nodes)
}
