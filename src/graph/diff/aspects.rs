//! Says in what the statements differ that both graphs have, but for their context, details or order.

use super::unmatched::Unmatched;
use crate::Notice;
use crate::graph::{NumberField, Term, TextField};
use crate::report::tally;

pub fn notices(found: &Unmatched<'_>) -> Vec<Notice> {
    let (left, right) = (&found.left, &found.right);
    let mut notices = Vec::new();
    for (before, after) in found.twins.iter().copied() {
        for (code, words) in aspects(found, before, after) {
            tally(&mut notices, code, || {
                let before = left.graph.describe(left.statement(before));
                let after = right.graph.describe(right.statement(after));
                let example = if before == after {
                    before
                } else {
                    format!("{before} → {after}")
                };
                Notice::with_example(code, format!("statements differ in their {words}"), example)
            });
        }
    }
    notices
}

/// In what two statements of one triple differ, as a code and in words.
fn aspects(
    found: &Unmatched<'_>,
    before: usize,
    after: usize,
) -> Vec<(&'static str, &'static str)> {
    let (left, right) = (&found.left, &found.right);
    let (before, after) = (left.statement(before), right.statement(after));
    let differs = |own: Option<Term>, other: Option<Term>| {
        left.optional_number(own) != right.optional_number(other)
    };
    let mut aspects = Vec::new();
    if differs(before.context, after.context) {
        aspects.push(("context", "context"));
    }
    let (before, after) = (left.graph.details(before), right.graph.details(after));
    for field in NumberField::ALL
        .iter()
        .filter(|field| before[**field] != after[**field])
    {
        aspects.push((field.name(), field.name()));
    }
    for field in TextField::ALL
        .iter()
        .filter(|field| differs(before[**field], after[**field]))
    {
        aspects.push((field.name(), field.name()));
    }
    if aspects.is_empty() {
        aspects.push(("value-order", "place among their property's values"));
    }
    aspects
}
