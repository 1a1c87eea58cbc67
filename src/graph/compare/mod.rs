//! Decides whether two graphs are the same, up to the renaming of blank nodes.
//!
//! The values of a slot are ordered, so once a subject is paired, its objects are too. Only blank
//! nodes that nothing paired points to need a search.

mod changes;
mod colours;
mod counterparts;
mod diff;
mod neighbours;
mod search;
mod sides;

pub(crate) use counterparts::{Key, pair_by_keys};
pub use diff::Diff;

use rustc_hash::FxHashMap;

use super::{Graph, Slot, Statement};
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
            Verdict::Different => (Verdict::Different, diff::between(&sides, None)),
            verdict => (verdict, Diff::default()),
        }
    }

    /// As [`compare`](Self::compare), with a property's values in any order, as most RDF tools have them.
    ///
    /// ```
    /// let read = |text: &str| graphtrip::read(text.as_bytes(), &Default::default()).unwrap().graph;
    /// let (verdict, _) = read("<urn:a> <urn:p> 1, 2 .").compare_ignoring_order(&read("<urn:a> <urn:p> 2, 1 ."));
    /// assert_eq!(verdict, graphtrip::Verdict::Same);
    /// ```
    pub fn compare_ignoring_order(&self, other: &Self) -> (Verdict, Diff) {
        let (left, right) = (self.without_order(), other.without_order());
        let unordered = Sides::new(&left, &right, sides::translate(&left, &right));
        match search::run(
            &unordered,
            BASE_STEPS + STEPS_PER_STATEMENT * left.statements.len(),
        ) {
            Verdict::Different => {
                let sides = Sides::new(self, other, sides::translate(self, other));
                (
                    Verdict::Different,
                    diff::between(&sides, Some(diff::guess_pairs(&unordered))),
                )
            }
            verdict => (verdict, Diff::default()),
        }
    }

    /// A graph in which each of several values has a blank node of its own as its subject, which
    /// points at the real one. No slot has two values then, and so none has an order.
    fn without_order(&self) -> Self {
        let mut sizes: FxHashMap<Slot, u32> = FxHashMap::default();
        for statement in &self.statements {
            *sizes.entry(statement.slot()).or_default() += 1;
        }
        let mut graph = self.clone();
        // No statement of a user has a literal as its predicate.
        let value_of = graph.terms.text("value of");
        for (index, statement) in self.statements.iter().enumerate() {
            if sizes[&statement.slot()] > 1 {
                let holder = graph.terms.fresh_blank();
                graph.statements[index].subject = holder;
                graph
                    .statements
                    .push(Statement::new(holder, value_of, statement.subject));
            }
        }
        graph
    }
}
