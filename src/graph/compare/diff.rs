//! Says how two different graphs differ, under a good guess at which blank nodes correspond.

use rustc_hash::FxHashMap;

use super::changes::Changes;
use super::colours::{Colours, View, open_blanks};
use super::sides::{Pairs, Side, Sides, translate_details};
use crate::Notice;
use crate::graph::{Details, Graph, Referrers, Slot, Term};
use crate::report::MOST_SHOWN;
use crate::sort::Arrange;

/// What only one of two documents has. Statements are shown as N-Quads would show them.
///
/// A statement that has only another context, other details or another place among its property's
/// values is in both lists, after all others. [`changed`](Self::changed) says what those have in common.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diff {
    /// The first hundred things that only the first has.
    pub lost: Vec<String>,
    /// The first hundred things that only the second has.
    pub gained: Vec<String>,
    /// How many things only the first has.
    pub lost_count: usize,
    /// How many things only the second has.
    pub gained_count: usize,
    /// In what the changed statements differ, by the codes `context`, `value-order` and the details' names.
    pub changed: Vec<Notice>,
    /// How many of the lost, and as many of the gained, are only changed.
    pub changed_count: usize,
}

/// `guess` is a pairing of blank nodes from another view of the graphs, to be used if it explains more.
pub fn between(sides: &Sides<'_>, guess: Option<Pairs>) -> Diff {
    let under = |pairs: Pairs| {
        let diff = unmatched(sides, &pairs, false);
        if diff == Diff::default() {
            unmatched(sides, &pairs, true)
        } else {
            diff
        }
    };
    let candidates = [Some(guess_pairs(sides)), guess, guess_by_triples(sides)];
    let diffs = candidates.into_iter().flatten().map(under);
    diffs
        .min_by_key(|diff| (diff.lost_count - diff.changed_count, diff.lost_count))
        .unwrap_or_default()
}

/// Where every statement has lost its context, contexts and details only mislead the guess.
fn guess_by_triples(sides: &Sides<'_>) -> Option<Pairs> {
    let graphs = [sides.left.graph, sides.right.graph];
    let mut statements = graphs.iter().flat_map(|graph| &graph.statements);
    if statements.all(|statement| statement.context.is_none() && statement.details.is_none()) {
        return None;
    }
    let [left, right] = graphs.map(Graph::as_triples);
    Some(guess_pairs(&Sides::new(
        &left,
        &right,
        sides.translation.clone(),
    )))
}

/// Pairs nodes with equal contents, then nodes in equal places, then the rest as they come.
pub fn guess_pairs(sides: &Sides<'_>) -> Pairs {
    guess_trusting(sides, Trust::Contents)
}

/// What tells best which nodes correspond.
#[derive(Clone, Copy, PartialEq)]
pub enum Trust {
    Contents,
    /// Where no values were added or lost.
    Places,
}

pub fn guess_trusting(sides: &Sides<'_>, trust: Trust) -> Pairs {
    let mut guess = Guess {
        sides,
        pairs: sides.translation.clone(),
        taken: vec![false; sides.right.graph.terms.len()],
    };
    let (mut left, right) = (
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
    if trust == Trust::Places {
        guess.follow((0..sides.left.ranks.len()).collect());
        let referrers = Referrers::of_objects(sides.left.graph);
        left.arrange_by_key(|term| referrers.any(*term));
    }
    for term in &left {
        let Some(twins) = by_colour.get_mut(&colours.left[term.index()]) else {
            continue;
        };
        while guess.pairs[term.index()].is_none()
            && let Some(twin) = twins.pop()
        {
            if !guess.taken[twin.index()] {
                guess.pair(*term, twin);
            }
        }
        if trust == Trust::Places {
            guess.follow(sides.owned_by(*term).collect());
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
    let mut lost: Vec<usize> = (0..left.ranks.len())
        .filter(|index| !left_key(*index).is_some_and(&mut take))
        .collect();
    let mut gained: Vec<usize> = (0..right.ranks.len())
        .filter(|index| take(right_key(*index)))
        .collect();
    let changes = Changes::find(sides, pairs, &mut lost, &mut gained);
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
        changed: changes.notices,
        changed_count: changes.count,
    }
}
