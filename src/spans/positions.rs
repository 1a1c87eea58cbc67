//! The line and column of each statement, for a diff.

use super::{Record, matching};
use crate::Position;
use crate::error::Locator;
use crate::graph::vocabulary::RDF_REST;
use crate::graph::{Graph, Statement};

/// By statement of `graph`, which was read from `text` or else from bytes.
pub fn of(record: &Record, graph: &Graph, text: Option<&str>) -> Vec<Option<Position>> {
    let offsets: Vec<usize> = record
        .statements
        .iter()
        .map(|entry| entry.1.start)
        .collect();
    let positions = match text {
        Some(text) => Locator::new(text).locate_all(&offsets),
        None => offsets.into_iter().map(Position::Offset).collect(),
    };
    if let Some(found) = in_step(record, graph, &positions) {
        return found;
    }
    let read: Vec<Statement> = record.statements.iter().map(|entry| entry.0).collect();
    let mut found = vec![None; graph.statements().len()];
    for (index, position) in matching::find(&read, graph).into_iter().zip(positions) {
        if let Some(index) = index {
            found[index] = Some(position);
        }
    }
    found
}

/// The usual case: the graph has the statements as they were read, but for repeats and the links in lists.
fn in_step(
    record: &Record,
    graph: &Graph,
    positions: &[Position],
) -> Option<Vec<Option<Position>>> {
    let mut read = record
        .statements
        .iter()
        .map(|entry| entry.0)
        .zip(positions.iter().copied())
        .peekable();
    let position = |statement: &Statement| {
        let is_it = |entry: &(Statement, Position)| {
            entry.0.slot() == statement.slot() && entry.0.object == statement.object
        };
        match statement.predicate {
            RDF_REST => Some(read.next_if(is_it).map(|entry| entry.1)),
            _ => read.find(is_it).map(|entry| Some(entry.1)),
        }
    };
    graph.statements().iter().map(position).collect()
}
