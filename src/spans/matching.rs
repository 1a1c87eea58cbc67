//! Finds what became of the statements that a reader gave, once they are unpacked.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::carry::plain_name;
use crate::graph::vocabulary::{ENCODED_VALUE, OBJECT, PROPERTY, STATEMENT, VALUE};
use crate::graph::{Graph, Key, Kind, Statement, Term, pair_by_keys};

/// For each of the statements as `read`, the index of what it is in `graph`, whose terms they have.
pub fn find(read: &[Statement], graph: &Graph) -> Vec<Option<usize>> {
    let links: FxHashMap<Term, &Statement> = read
        .iter()
        .map(|statement| (statement.object, statement))
        .collect();
    let properties: FxHashMap<Term, Term> = read
        .iter()
        .filter(|statement| statement.predicate == PROPERTY)
        .map(|statement| (statement.subject, statement.object))
        .collect();
    // A note or a box, or a note in a box, stands in the place of its value.
    let meant = |statement: &Statement| {
        let mut place = *statement;
        for _ in 0..2 {
            if let (VALUE | ENCODED_VALUE | OBJECT, Some(link)) =
                (place.predicate, links.get(&place.subject))
            {
                place = **link;
            }
        }
        let own = properties
            .get(&place.object)
            .filter(|_| place.predicate == STATEMENT && place != *statement);
        Statement {
            predicate: own.copied().unwrap_or(place.predicate),
            object: statement.object,
            ..place
        }
    };
    let read: Vec<_> = read
        .iter()
        .map(|statement| key(graph, &meant(statement)))
        .collect();
    let unpacked: Vec<_> = graph
        .statements
        .iter()
        .map(|statement| key(graph, statement))
        .collect();
    // A node may have lost a name that was made up for it. Unpacking keeps the order, which settles the rest.
    pair_by_keys(
        &read,
        &unpacked,
        &[[1, 1, 1, 1], [1, 1, 1, 0], [0, 1, 1, 0], [1, 1, 0, 0]],
    )
}

/// Leaves out what unpacking changes: the spelling of names, and the kinds of literals.
fn key(graph: &Graph, statement: &Statement) -> Key {
    let hash = |term: Term| match graph.terms.kind(term) {
        Kind::Blank => term.index() as u64,
        Kind::Name => FxBuildHasher.hash_one(plain_name(graph.terms.value(term))),
        _ => FxBuildHasher.hash_one(graph.terms.value(term)),
    };
    [
        hash(statement.subject),
        hash(statement.predicate),
        hash(statement.object),
        statement.context.map_or(0, hash),
    ]
}
