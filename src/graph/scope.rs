//! How much of a document a graph is.

use super::{Term, Terms};

/// What a pass or a writer may take for granted about the statements that it does not see.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    /// There are none.
    Whole,
    /// The batch of a stream with this number. Other batches may have the same names and labelled
    /// blank nodes, and say more of them.
    Batch(u64),
}

impl Scope {
    #[inline]
    pub fn is_batch(self) -> bool {
        self != Self::Whole
    }

    /// Whether the term is a blank node that other batches may have too.
    #[inline]
    pub fn shares(self, terms: &Terms, term: Term) -> bool {
        self.is_batch() && terms.is_labelled(term)
    }
}
