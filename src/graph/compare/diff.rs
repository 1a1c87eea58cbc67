//! Says how two different graphs differ, under a good guess at which blank nodes correspond.

use rustc_hash::FxHashMap;

use super::colours::{Colours, View, open_blanks};
use super::sides::{Pairs, Side, Sides, translate_details};
use crate::graph::{Details, Slot, Term};

const MOST_SHOWN: usize = 100;

/// The statements that only one of two graphs has, as N-Quads would show them.
///
/// Where only the order of values differs, those that moved are in both lists, with their places.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// The first hundred statements that only the first graph has.
    pub lost: Vec<String>,
    /// The first hundred statements that only the second graph has.
    pub gained: Vec<String>,
    /// How many statements only the first graph has.
    pub lost_count: usize,
    /// How many statements only the second graph has.
    pub gained_count: usize,
}

pub fn between(sides: &Sides<'_>) -> Diff {
    let pairs = guess_pairs(sides);
    let diff = unmatched(sides, &pairs, false);
    if diff == Diff::default() {
        unmatched(sides, &pairs, true)
    } else {
        diff
    }
}

/// Pairs nodes with equal contents, then nodes in equal places, then the rest as they come.
fn guess_pairs(sides: &Sides<'_>) -> Pairs {
    let mut guess = Guess {
        sides,
        pairs: sides.translation.clone(),
        taken: vec![false; sides.right.graph.terms.len()],
    };
    let (left, right) = (
        open_blanks(&sides.left, |_| false),
        open_blanks(&sides.right, |_| false),
    );
    let mut colours = Colours::new(sides, &guess.pairs);
    colours.refine(sides, (&left, &right), View::Contents);
    let mut by_colour: FxHashMap<u64, Vec<Term>> = FxHashMap::default();
    for term in right.iter().rev() {
        by_colour
            .entry(colours.right[term.index()])
            .or_default()
            .push(*term);
    }
    for term in &left {
        if let Some(twin) = by_colour
            .get_mut(&colours.left[term.index()])
            .and_then(Vec::pop)
        {
            guess.pair(*term, twin);
        }
    }
    guess.follow((0..sides.left.ranks.len()).collect());
    let mut spare = right.into_iter();
    for term in left {
        if guess.pairs[term.index()].is_none()
            && let Some(other) = spare.find(|other| !guess.taken[other.index()])
        {
            guess.pair(term, other);
            guess.follow(sides.owned_by(term).collect());
        }
    }
    guess.pairs
}

struct Guess<'s> {
    sides: &'s Sides<'s>,
    pairs: Pairs,
    taken: Vec<bool>,
}

impl Guess<'_> {
    fn pair(&mut self, left: Term, right: Term) {
        (self.pairs[left.index()], self.taken[right.index()]) = (Some(right), true);
    }

    fn follow(&mut self, mut pending: Vec<usize>) {
        let (left, right) = (self.sides.left.graph, self.sides.right.graph);
        while let Some(index) = pending.pop() {
            let object = left.statements[index].object;
            if self.pairs[object.index()].is_none()
                && left.terms.is_blank(object)
                && let Some(other) = self.sides.counterpart(index, &self.pairs)
                && right.terms.is_blank(other.object)
                && !self.taken[other.object.index()]
            {
                self.pair(object, other.object);
                pending.extend(self.sides.owned_by(object));
            }
        }
    }
}

fn unmatched(sides: &Sides<'_>, pairs: &Pairs, by_rank: bool) -> Diff {
    type Key = (Slot, Term, Details, Option<u32>);
    let (left, right) = (&sides.left, &sides.right);
    let left_key = |index: usize| -> Option<Key> {
        let statement = &left.graph.statements[index];
        let details = translate_details(left.graph.details(statement), pairs)?;
        Some((
            sides.translate_slot(statement, pairs)?,
            pairs[statement.object.index()]?,
            details,
            by_rank.then(|| left.ranks[index]),
        ))
    };
    let right_key = |index: usize| -> Key {
        let statement = &right.graph.statements[index];
        (
            statement.slot(),
            statement.object,
            *right.graph.details(statement),
            by_rank.then(|| right.ranks[index]),
        )
    };
    let mut spare: FxHashMap<Key, usize> = FxHashMap::default();
    for index in 0..right.ranks.len() {
        *spare.entry(right_key(index)).or_default() += 1;
    }
    let mut take = |key: Key| {
        spare
            .get_mut(&key)
            .filter(|count| **count > 0)
            .map(|count| *count -= 1)
            .is_some()
    };
    let lost: Vec<usize> = (0..left.ranks.len())
        .filter(|index| !left_key(*index).is_some_and(&mut take))
        .collect();
    let gained: Vec<usize> = (0..right.ranks.len())
        .filter(|index| take(right_key(*index)))
        .collect();
    let show = |side: &Side<'_>, indices: &[usize]| {
        let line = |index: &usize| {
            let line = side.graph.describe(&side.graph.statements[*index]);
            if by_rank {
                format!("{line} (value {})", side.ranks[*index] + 1)
            } else {
                line
            }
        };
        indices.iter().take(MOST_SHOWN).map(line).collect()
    };
    Diff {
        lost: show(left, &lost),
        gained: show(right, &gained),
        lost_count: lost.len(),
        gained_count: gained.len(),
    }
}
