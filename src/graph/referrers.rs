//! Who refers to a node, which decides whether it can nest, be a carrier or be a root.

use super::{Graph, Scope, Term};

const NOBODY: u32 = u32::MAX;
const SEVERAL: u32 = u32::MAX - 1;

/// By term: the index of the one statement that has it as its object, or one of the constants.
pub struct Referrers(Vec<u32>);

impl Referrers {
    /// Being a context counts as being shared, since a context needs its label.
    pub fn new(graph: &Graph) -> Self {
        let mut referrers = Self::of_objects(graph);
        for statement in &graph.statements {
            if let Some(context) = statement.context {
                referrers.share(context);
            }
        }
        referrers
    }

    /// As [`new`](Self::new), where other batches may refer to a node too.
    pub fn within(graph: &Graph, scope: Scope) -> Self {
        let mut referrers = Self::new(graph);
        for term in graph.terms.iter() {
            if scope.shares(&graph.terms, term) {
                referrers.share(term);
            }
        }
        referrers
    }

    /// As [`new`](Self::new), but being a context is no use.
    pub fn of_objects(graph: &Graph) -> Self {
        let mut referrers = vec![NOBODY; graph.terms.len()];
        for (statement, index) in graph.statements.iter().zip(0..) {
            let referrer = &mut referrers[statement.object.index()];
            *referrer = if *referrer == NOBODY { index } else { SEVERAL };
        }
        Self(referrers)
    }

    /// Counts the term as used in several places.
    pub fn share(&mut self, term: Term) {
        self.0[term.index()] = SEVERAL;
    }

    #[inline]
    pub fn any(&self, term: Term) -> bool {
        self.0[term.index()] != NOBODY
    }

    /// The index of the statement that refers to the term, if nothing else does.
    #[inline]
    pub fn only(&self, term: Term) -> Option<usize> {
        let index = self.0[term.index()];
        (index < SEVERAL).then_some(index as usize)
    }
}
