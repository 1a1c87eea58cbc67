//! The two tests that tell maps and a property's values from lists, for the reader and the writer alike.

use super::scalar::{self, Scalar};
use crate::graph::Term;

/// A set of terms that is emptied in constant time.
#[derive(Default)]
pub struct Seen {
    /// By term: the round in which it was last added.
    rounds: Vec<u32>,
    round: u32,
}

impl Seen {
    pub fn clear(&mut self) {
        self.round += 1;
    }

    /// Adds the term, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, term: Term) -> bool {
        if term.index() >= self.rounds.len() {
            self.rounds.resize(2 * term.index() + 1, u32::MAX);
        }
        std::mem::replace(&mut self.rounds[term.index()], self.round) != self.round
    }
}

/// How a list's keys that look like numbers, booleans or `nil` are written.
#[derive(Clone, Copy, Default)]
pub struct KeyQuoting {
    pub has_unquoted: bool,
    has_quoted: bool,
}

impl KeyQuoting {
    /// Notes a key, and says whether one mark can still tell how all of them are written.
    #[inline]
    pub fn admits(&mut self, key: &str, is_quoted: bool) -> bool {
        if scalar::if_unquoted(key) != Scalar::Text {
            self.has_quoted |= is_quoted;
            self.has_unquoted |= !is_quoted;
        }
        !(self.has_quoted && self.has_unquoted)
    }
}
