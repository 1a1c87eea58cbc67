//! Hashes of each blank node's surroundings. Nodes of different colours cannot correspond.

use rustc_hash::FxHashSet;

use super::sides::{Side, Sides};
use crate::graph::Term;
use crate::graph::pairing::{Pairs, mix};

/// Each round looks one link further. Past this, following links in the search is cheaper.
const MOST_ROUNDS: usize = 24;

/// A colour for each term of the left graph and of the right one.
pub struct Colours {
    pub left: Vec<u64>,
    pub right: Vec<u64>,
}

impl Colours {
    /// Paired terms get a colour of their own, and all open blank nodes the colour 0.
    pub fn new(sides: &Sides<'_>, pairs: &Pairs) -> Self {
        let own = |term: Term| mix(1, term.index() as u64);
        let terms = &sides.right.graph.terms;
        let mut right: Vec<u64> = terms
            .iter()
            .map(|term| if terms.is_blank(term) { 0 } else { own(term) })
            .collect();
        let terms = &sides.left.graph.terms;
        let left = terms.iter().map(|term| match pairs[term.index()] {
            Some(paired) => {
                right[paired.index()] = own(paired);
                own(paired)
            }
            None => u64::from(!terms.is_blank(term)),
        });
        Self {
            left: left.collect(),
            right,
        }
    }

    /// Refines the colours of the `open` nodes of each side until they tell no more of them apart.
    pub fn refine(&mut self, sides: &Sides<'_>, open: (&[Term], &[Term])) {
        let mut distinct = 0;
        for _ in 0..MOST_ROUNDS {
            round(&sides.left, &mut self.left, open.0);
            round(&sides.right, &mut self.right, open.1);
            let now = open
                .0
                .iter()
                .map(|term| self.left[term.index()])
                .collect::<FxHashSet<u64>>()
                .len();
            if now == std::mem::replace(&mut distinct, now) || now == open.0.len() {
                return;
            }
        }
    }
}

fn round(side: &Side<'_>, colours: &mut [u64], open: &[Term]) {
    let mut sums = vec![0u64; colours.len()];
    for (statement, rank) in side.graph.statements.iter().zip(&side.ranks) {
        let colour = |term: Term| colours[term.index()];
        let details = side.graph.details(statement).codes(colour);
        let parts = statement.terms().map(colour).chain(details);
        let whole = parts.fold(u64::from(*rank), mix);
        for (term, role) in statement.terms().zip(0..) {
            sums[term.index()] = sums[term.index()].wrapping_add(mix(whole, role));
        }
    }
    for term in open {
        colours[term.index()] = mix(colours[term.index()], sums[term.index()]);
    }
}

/// The blank nodes that statements use and `is_paired` rejects, in the order of first use.
pub fn open_blanks(side: &Side<'_>, is_paired: impl Fn(Term) -> bool) -> Vec<Term> {
    let mut seen = vec![false; side.graph.terms.len()];
    let terms = side
        .graph
        .statements
        .iter()
        .flat_map(|statement| statement.terms());
    terms
        .filter(|term| {
            !std::mem::replace(&mut seen[term.index()], true)
                && side.graph.terms.is_blank(*term)
                && !is_paired(*term)
        })
        .collect()
}
