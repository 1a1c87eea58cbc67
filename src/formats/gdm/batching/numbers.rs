//! Gives each blank node of a stream a number of its own, far from those that data has and within
//! what JavaScript counts exactly.

use rustc_hash::FxHashMap;

use crate::Result;
use crate::formats::batching::Step;
use crate::graph::{Graph, Id, Term};

const FIRST_LABELLED: u64 = 10_u64.pow(15);
const FIRST_ANONYMOUS: u64 = 2 * FIRST_LABELLED;
/// More than the blank nodes that fit in one graph.
const IN_A_BATCH: u64 = 10_u64.pow(8);
/// How many of a label's last digits go into its number as they are.
const COUNTED_DIGITS: usize = 6;

pub fn first_anonymous(batch: u64) -> u64 {
    FIRST_ANONYMOUS + batch * IN_A_BATCH
}

/// Labels like `b1`, `b2` and so on share an entry, so that few dumps need many.
#[derive(Default)]
pub struct Labels {
    /// The first number for a label's start and for how many digits follow it.
    blocks: FxHashMap<(Box<str>, u8), u64>,
}

impl Labels {
    fn number(&mut self, label: &str) -> u64 {
        let digits = label
            .bytes()
            .rev()
            .take_while(u8::is_ascii_digit)
            .take(COUNTED_DIGITS)
            .count();
        let (start, end) = label.split_at(label.len() - digits);
        let next = FIRST_LABELLED + self.blocks.len() as u64 * 10_u64.pow(COUNTED_DIGITS as u32);
        let first = *self
            .blocks
            .entry((start.into(), digits as u8))
            .or_insert(next);
        first + end.parse().unwrap_or(0)
    }
}

impl Step for Labels {
    fn apply(&mut self, graph: &mut Graph) -> Result<()> {
        let mut replacements: Vec<Term> = graph.terms.iter().collect();
        for term in &mut replacements {
            if !graph.terms.is_labelled(*term) {
                continue;
            }
            let label = graph.terms.value(*term);
            if Id::parse(label).is_none_or(|id| id.value() >= FIRST_LABELLED.into()) {
                let number = self.number(label);
                *term = graph.terms.blank(itoa::Buffer::new().format(number));
            }
        }
        graph.replace_terms(&replacements);
        Ok(())
    }
}
