//! Which statement of one graph is which of another.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{View, pair_blanks, translate};
use crate::graph::compare::match_in_order;
use crate::graph::{Graph, Statement, Term};

impl Graph {
    /// For each statement, the index of its like in `other`, though it may have lost a context, a datatype or its subject's name.
    pub(crate) fn counterparts(&self, other: &Self) -> Vec<Option<usize>> {
        let translation = translate(self, other);
        if match_in_order(self, other, &translation) {
            return (0..self.statements.len()).map(Some).collect();
        }
        let pairs = pair_blanks(self, other, &translation, View::Loose);
        let keys = |graph: &Self, translate: &dyn Fn(Term) -> Option<Term>| -> Vec<Key> {
            let number = |term: Term| translate(term).map_or(u64::MAX, |term| term.index() as u64);
            let key = |statement: &Statement| {
                let text = Some(statement.object).filter(|object| graph.terms.is_literal(*object));
                let value = text.map_or(number(statement.object), |text| {
                    FxBuildHasher.hash_one(graph.terms.value(text))
                });
                let rest = (number(statement.object), statement.context.map(number));
                [
                    number(statement.subject),
                    number(statement.predicate),
                    value,
                    FxBuildHasher.hash_one(rest),
                ]
            };
            graph.statements.iter().map(key).collect()
        };
        pair_by_keys(
            &keys(self, &|term| pairs[term.index()]),
            &keys(other, &Some),
            &[[1, 1, 1, 1], [1, 1, 1, 0], [0, 1, 1, 0]],
        )
    }
}

/// Numbers for a statement's subject, its predicate, its object and the rest.
pub(crate) type Key = [u64; 4];

/// Gives each of `own` one of `others` that is still free and is equal in the parts that a mask has a 1 for.
/// The masks are tried in turn.
pub(crate) fn pair_by_keys(own: &[Key], others: &[Key], masks: &[Key]) -> Vec<Option<usize>> {
    let (mut found, mut is_taken) = (vec![None; own.len()], vec![false; others.len()]);
    // Most often both are in one order, and differ in one place.
    let start = own.iter().zip(others).take_while(|(a, b)| a == b).count();
    let from_end = (start..own.len()).rev().zip((start..others.len()).rev());
    for (index, other) in (0..start)
        .zip(0..)
        .chain(from_end.take_while(|(a, b)| own[*a] == others[*b]))
    {
        (found[index], is_taken[other]) = (Some(other), true);
    }
    for mask in masks {
        let masked = |key: &Key| -> Key { std::array::from_fn(|part| key[part] * mask[part]) };
        // The free ones of each key, as a linked list.
        let (mut first, mut next) = (FxHashMap::default(), vec![None; others.len()]);
        for (index, key) in others
            .iter()
            .enumerate()
            .rev()
            .filter(|entry| !is_taken[entry.0])
        {
            next[index] = first.insert(masked(key), Some(index)).flatten();
        }
        for (key, found) in own.iter().zip(&mut found).filter(|entry| entry.1.is_none()) {
            if let Some(first) = first.get_mut(&masked(key))
                && let Some(index) = *first
            {
                (*found, *first, is_taken[index]) = (Some(index), next[index], true);
            }
        }
    }
    found
}
