//! Decides whether two graphs are the same, up to the renaming of blank nodes.
//!
//! The values of a slot are ordered, so once a subject is paired, its objects are too. Only blank
//! nodes that nothing paired points to need a search.

mod colours;
mod neighbours;
mod search;
mod sides;

pub(super) use sides::match_in_order;

use super::diff::{self, Diff, Showing};
use super::pairing::{self, Pairs};
use super::{Graph, Kind, Statement};
use sides::Sides;

/// Steps that a search may take for each statement, and on top of that for any graph.
const STEPS_PER_STATEMENT: usize = 64;
const BASE_STEPS: usize = 20_000_000;

/// Whether the order of a property's values is data.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Order<'s> {
    /// Except for these properties.
    CountsBut(&'s [&'s str]),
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
    /// The verdict, and the diff if there is a way of `showing` it.
    pub(crate) fn judge(
        &self,
        other: &Self,
        order: Order<'_>,
        budget: Option<usize>,
        showing: Option<Showing<'_>>,
    ) -> (Verdict, Diff) {
        if showing.is_none() && self.statements.len() != other.statements.len() {
            return (Verdict::Different, Diff::default());
        }
        let translation = pairing::translate(self, other);
        match (self.decide(other, &translation, order, budget), showing) {
            (Verdict::Different, Some(showing)) => (
                Verdict::Different,
                diff::between(self, other, &translation, showing),
            ),
            (verdict, _) => (verdict, Diff::default()),
        }
    }

    fn decide(
        &self,
        other: &Self,
        translation: &Pairs,
        order: Order<'_>,
        budget: Option<usize>,
    ) -> Verdict {
        if match_in_order(self, other, translation) {
            return Verdict::Same;
        }
        if !pairing::have_equal_labels(self, other, translation) {
            return Verdict::Different;
        }
        let budget = |graph: &Self| {
            budget.unwrap_or(BASE_STEPS + STEPS_PER_STATEMENT * graph.statements.len())
        };
        if let Order::CountsBut(sets) = order
            && sets
                .iter()
                .all(|set| self.terms.find(Kind::Name, set).is_none())
        {
            return search::run(&Sides::new(self, other, translation), budget(self));
        }
        let (own, other) = (self.without_order(order), other.without_order(order));
        let translation = pairing::translate(&own, &other);
        if !pairing::have_equal_labels(&own, &other, &translation) {
            return Verdict::Different;
        }
        search::run(&Sides::new(&own, &other, &translation), budget(&own))
    }

    /// A graph in which each of several values whose order is no data has a blank node of its own
    /// as its subject, which points at the real one. Its slot then has one value, and so no order.
    fn without_order(&self, order: Order<'_>) -> Self {
        let mut graph = self.clone();
        // No statement of a user has a literal as its predicate.
        let value_of = graph.terms.text("value of");
        for (index, (statement, is_sole)) in
            self.statements.iter().zip(self.sole_values()).enumerate()
        {
            let counts = matches!(order, Order::CountsBut(sets) if !sets.contains(&self.terms.value(statement.predicate)));
            if !is_sole && !counts {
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
