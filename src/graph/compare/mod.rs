//! Decides whether two graphs are the same, up to the renaming of blank nodes.
//!
//! The values of a slot are ordered, so once a subject is paired, its objects are too. Only blank
//! nodes that nothing paired points to need a search.

mod colours;
mod neighbours;
mod search;
mod sides;

pub(super) use sides::match_in_order;

use rustc_hash::FxHashMap;

use super::diff::{self, Diff, Showing};
use super::pairing::{self, Pairs};
use super::{Graph, Slot, Statement};
use sides::Sides;

/// Steps that a search may take for each statement, and on top of that for any graph.
const STEPS_PER_STATEMENT: usize = 64;
const BASE_STEPS: usize = 20_000_000;

/// Whether the order of a property's values is data.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order {
    Counts,
    Ignored,
}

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
        self.compare_showing(other, Order::Counts, Showing::default())
    }

    /// As [`compare`](Self::compare), giving up after `budget` steps of search.
    pub fn compare_within(&self, other: &Self, budget: usize) -> (Verdict, Diff) {
        self.judge(other, Order::Counts, Some(budget), Showing::default())
    }

    /// As [`compare`](Self::compare), with a property's values in any order, as most RDF tools have them.
    ///
    /// ```
    /// let read = |text: &str| graphtrip::read(text.as_bytes(), &Default::default()).unwrap().graph;
    /// let (verdict, _) = read("<urn:a> <urn:p> 1, 2 .").compare_ignoring_order(&read("<urn:a> <urn:p> 2, 1 ."));
    /// assert_eq!(verdict, graphtrip::Verdict::Same);
    /// ```
    pub fn compare_ignoring_order(&self, other: &Self) -> (Verdict, Diff) {
        self.compare_showing(other, Order::Ignored, Showing::default())
    }

    pub(crate) fn compare_showing(
        &self,
        other: &Self,
        order: Order,
        showing: Showing<'_>,
    ) -> (Verdict, Diff) {
        self.judge(other, order, None, showing)
    }

    /// The verdict of [`compare`](Self::compare), without the cost of a diff.
    pub(crate) fn verdict(&self, other: &Self) -> Verdict {
        self.decide(other, &pairing::translate(self, other), Order::Counts, None)
    }

    fn judge(
        &self,
        other: &Self,
        order: Order,
        budget: Option<usize>,
        showing: Showing<'_>,
    ) -> (Verdict, Diff) {
        let translation = pairing::translate(self, other);
        match self.decide(other, &translation, order, budget) {
            Verdict::Different => (
                Verdict::Different,
                diff::between(self, other, &translation, showing),
            ),
            verdict => (verdict, Diff::default()),
        }
    }

    fn decide(
        &self,
        other: &Self,
        translation: &Pairs,
        order: Order,
        budget: Option<usize>,
    ) -> Verdict {
        if match_in_order(self, other, translation) {
            return Verdict::Same;
        }
        if !pairing::have_equal_labels(self, other, translation) {
            return Verdict::Different;
        }
        if order == Order::Ignored {
            return self.without_order().verdict(&other.without_order());
        }
        let budget = budget.unwrap_or(BASE_STEPS + STEPS_PER_STATEMENT * self.statements.len());
        search::run(&Sides::new(self, other, translation), budget)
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
