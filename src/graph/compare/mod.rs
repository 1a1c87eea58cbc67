//! Decides whether two graphs are the same, up to the renaming of blank nodes.
//!
//! The values of a slot are ordered, so once a subject is paired, its objects are too. Only blank
//! nodes that nothing paired points to need a search.

mod colours;
mod diff;
mod neighbours;
mod search;
mod sides;

pub use diff::Diff;

use super::Graph;
use sides::Sides;

/// Steps that a search may take for each statement, and on top of that for any graph.
const STEPS_PER_STATEMENT: usize = 64;
const BASE_STEPS: usize = 20_000_000;

/// The outcome of comparing two graphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The same statements, details and order of values, up to the renaming of blank nodes.
    Same,
    /// No renaming makes them the same.
    Different,
    /// The work budget ran out first.
    Undecided,
}

impl Verdict {
    /// The verdict as JavaScript and the command line show it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Same => "same",
            Self::Different => "different",
            Self::Undecided => "undecided",
        }
    }
}

impl Graph {
    /// Compares this graph with `other`. The diff is empty unless they are different.
    ///
    /// ```
    /// # use graphtrip::Verdict;
    /// let read = |text: &str| graphtrip::read(text.as_bytes(), &Default::default()).unwrap().graph;
    /// let (verdict, diff) = read("_:a <urn:p> 'x' .").compare(&read("_:b <urn:p> 'y' ."));
    /// assert_eq!(verdict, Verdict::Different);
    /// assert_eq!(diff.lost, [r#"_:a <urn:p> "x""#]);
    /// ```
    pub fn compare(&self, other: &Self) -> (Verdict, Diff) {
        self.compare_within(
            other,
            BASE_STEPS + STEPS_PER_STATEMENT * self.statements.len(),
        )
    }

    /// As [`compare`](Self::compare), giving up after `budget` steps of search.
    pub fn compare_within(&self, other: &Self, budget: usize) -> (Verdict, Diff) {
        let translation = sides::translate(self, other);
        if sides::match_in_order(self, other, &translation) {
            return (Verdict::Same, Diff::default());
        }
        let sides = Sides::new(self, other, translation);
        match search::run(&sides, budget) {
            Verdict::Different => (Verdict::Different, diff::between(&sides)),
            verdict => (verdict, Diff::default()),
        }
    }
}
