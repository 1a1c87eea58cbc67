//! Statements about `gt:document`, which hold for the whole graph.

use std::ops::RangeInclusive;

use crate::Result;
use crate::graph::vocabulary::DOCUMENT;
use crate::graph::{Graph, Statement, Term};

pub fn declare(graph: &mut Graph, predicate: Term, object: Term) -> Result<()> {
    graph.add(Statement::new(DOCUMENT, predicate, object))
}

/// The index of the declaration with this predicate, in any context, if there is exactly one.
pub fn find(graph: &Graph, predicate: Term) -> Option<usize> {
    let all = graph.statements.iter().enumerate();
    let mut found = all
        .filter(|(_, statement)| statement.subject == DOCUMENT && statement.predicate == predicate);
    found
        .next()
        .filter(|_| found.next().is_none())
        .map(|(index, _)| index)
}

/// Removes such a declaration and gives its object, if that is acceptable and no details would go with it.
pub fn take(
    graph: &mut Graph,
    predicate: Term,
    accepts: impl Fn(&Graph, Term) -> bool,
) -> Option<Term> {
    let index = find(graph, predicate)?;
    let statement = graph.statements[index];
    (statement.details.is_none() && accepts(graph, statement.object))
        .then(|| graph.statements.remove(index).object)
}

/// The numbers that a declaration like `"5-40"` gives.
pub fn range(text: &str) -> Option<RangeInclusive<u64>> {
    let (first, last) = text.split_once('-')?;
    Some(first.parse().ok()?..=last.parse().ok()?)
}
