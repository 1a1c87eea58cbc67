//! Says how two different graphs differ.

mod aspects;
pub mod change;
mod edits;
mod hanging;
mod unmatched;
mod versions;

use super::Graph;
use super::pairing::{Pairs, View, pair_blanks};
use crate::report::MOST_SHOWN;
use crate::sort::Arrange;
use crate::{Notice, Position};
use change::Change;
use unmatched::{Side, Unmatched};

/// What only one of two documents has, as lines like those of N-Quads and as [`changes`](Self::changes).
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
    /// The first hundred changes, those of one subject together. A new value in place of an old one
    /// is one change, and so is an item that is put into a list or taken out of it.
    pub changes: Vec<Change>,
    /// How many changes there are.
    pub change_count: usize,
}

/// How much a diff shows.
#[derive(Clone, Copy)]
pub(crate) struct Showing<'p> {
    /// The most lines on each side, and the most changes.
    pub most: usize,
    /// For each graph, where its statements are, as far as that is known.
    pub positions: [&'p [Option<Position>]; 2],
}

impl Default for Showing<'_> {
    fn default() -> Self {
        Self {
            most: MOST_SHOWN,
            positions: [&[]; 2],
        }
    }
}

pub(super) fn between(
    left: &Graph,
    right: &Graph,
    translation: &Pairs,
    showing: Showing<'_>,
) -> Diff {
    let under = |view| Unmatched::new(left, right, pair_blanks(left, right, translation, view));
    let mut found = under(View::Whole);
    // Where contexts or datatypes are lost throughout, they only mislead the pairing.
    if found.is_widespread() {
        let loosely = under(View::Loose);
        if loosely.size() < found.size() {
            found = loosely;
        }
    }
    let (changes, change_count) = changes(&found, showing);
    let (before, mut after): (Vec<usize>, Vec<usize>) = found.twins.iter().copied().unzip();
    after.arrange();
    let lost = found.left.own.iter().copied().chain(before);
    let gained = found.right.own.iter().copied().chain(after);
    Diff {
        lost: lost
            .take(showing.most)
            .map(|index| line(&found.left, index))
            .collect(),
        gained: gained
            .take(showing.most)
            .map(|index| line(&found.right, index))
            .collect(),
        lost_count: found.left.own.len() + found.twins.len(),
        gained_count: found.right.own.len() + found.twins.len(),
        changed: aspects::notices(&found),
        changed_count: found.twins.len(),
        changes,
        change_count,
    }
}

fn changes(found: &Unmatched<'_>, showing: Showing<'_>) -> (Vec<Change>, usize) {
    // An item that has moved is plainer as one taken out and one put in than as three new links.
    let parted = found.without_pairs_of(&edits::moved_cells(found));
    let readings = [Some(found), parted.as_ref()]
        .into_iter()
        .flatten()
        .map(|found| (found, edits::of(found)));
    let (found, edits) = readings
        .min_by_key(|reading| reading.1.len())
        .expect("there is the first");
    let shown = &edits[..edits.len().min(showing.most)];
    (
        versions::changes(found, shown, showing.positions),
        edits.len(),
    )
}

fn line(side: &Side<'_>, index: usize) -> String {
    let line = side.graph.describe(side.statement(index));
    match side.ranks.get(index) {
        Some(rank) => format!("{line} (value {})", rank + 1),
        None => line,
    }
}
