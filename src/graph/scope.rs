//! How much of a document a graph is.

use super::{Graph, Term, Terms};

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

    /// Labels these anonymous nodes of a batch, so that writers leave them ordinary nodes that stand apart.
    pub fn share(self, graph: &mut Graph, nodes: &[Term]) {
        let (Self::Batch(batch), false) = (self, nodes.is_empty()) else {
            return;
        };
        let mut replacements: Vec<Term> = graph.terms.iter().collect();
        for node in nodes {
            // No RDF syntax has a label with a space.
            replacements[node.index()] = graph.terms.blank(&format!("n {batch} {}", node.index()));
        }
        graph.replace_terms(&replacements);
    }
}
