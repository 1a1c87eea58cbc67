//! Finds the lost statements that are among the gained ones, but for their context, details or order.

use rustc_hash::FxHashMap;

use super::sides::{Pairs, Sides};
use crate::Notice;
use crate::graph::{NumberField, Term, TextField};
use crate::report::tally;
use crate::sort::Arrange;

pub struct Changes {
    pub notices: Vec<Notice>,
    pub count: usize,
}

impl Changes {
    /// Moves those statements to the end of both lists.
    pub fn find(
        sides: &Sides<'_>,
        pairs: &Pairs,
        lost: &mut Vec<usize>,
        gained: &mut [usize],
    ) -> Self {
        let (left, right) = (sides.left.graph, sides.right.graph);
        let mut by_triple: FxHashMap<[Option<Term>; 3], Vec<usize>> = FxHashMap::default();
        for index in gained.iter().rev() {
            let statement = right.statements[*index];
            let triple = [statement.subject, statement.predicate, statement.object].map(Some);
            by_triple.entry(triple).or_default().push(*index);
        }
        let (mut changed, mut is_changed) = (Vec::new(), vec![false; right.statements.len()]);
        lost.retain(|index| {
            let statement = left.statements[*index];
            let triple = [statement.subject, statement.predicate, statement.object]
                .map(|term| pairs[term.index()]);
            let Some(twin) = by_triple.get_mut(&triple).and_then(Vec::pop) else {
                return true;
            };
            changed.push((*index, twin));
            is_changed[twin] = true;
            false
        });
        gained.arrange_by_key(|index| is_changed[*index]);
        let mut notices = Vec::new();
        for (before, after) in changed.iter().copied() {
            lost.push(before);
            for (code, words) in aspects(sides, pairs, before, after) {
                tally(&mut notices, code, || {
                    let (before, after) = (
                        left.describe(&left.statements[before]),
                        right.describe(&right.statements[after]),
                    );
                    let example = if before == after {
                        before
                    } else {
                        format!("{before} → {after}")
                    };
                    Notice::with_example(
                        code,
                        format!("statements differ in their {words}"),
                        example,
                    )
                });
            }
        }
        Self {
            notices,
            count: changed.len(),
        }
    }
}

/// In what two statements of one triple differ, as a code and in words.
fn aspects(
    sides: &Sides<'_>,
    pairs: &Pairs,
    before: usize,
    after: usize,
) -> Vec<(&'static str, &'static str)> {
    let (left, right) = (sides.left.graph, sides.right.graph);
    let (before, after) = (&left.statements[before], &right.statements[after]);
    let differs = |own: Option<Term>, other: Option<Term>| {
        own.map(|term| pairs[term.index()]) != other.map(Some)
    };
    let mut found = Vec::new();
    if differs(before.context, after.context) {
        found.push(("context", "context"));
    }
    let (before, after) = (left.details(before), right.details(after));
    for field in NumberField::ALL
        .iter()
        .filter(|field| before[**field] != after[**field])
    {
        found.push((field.name(), field.name()));
    }
    for field in TextField::ALL
        .iter()
        .filter(|field| differs(before[**field], after[**field]))
    {
        found.push((field.name(), field.name()));
    }
    if found.is_empty() {
        found.push(("value-order", "place among their property's values"));
    }
    found
}
