//! The bound on the work of a document's patterns.

use std::cell::Cell;

use crate::Result;
use crate::limits::{self, PATTERN_STEPS, PATTERN_STEPS_PER_BYTE};

/// The work that one document's patterns may still do. It is counted and not timed, so that the
/// same input has the same fate on every machine.
pub struct Budget {
    left: Cell<usize>,
    total: usize,
}

impl Budget {
    pub fn for_bytes(bytes: usize) -> Self {
        let total = bytes
            .saturating_mul(PATTERN_STEPS_PER_BYTE)
            .saturating_add(PATTERN_STEPS);
        Self {
            left: Cell::new(total),
            total,
        }
    }

    pub fn spent(&self) -> usize {
        self.total - self.left.get()
    }

    #[inline]
    pub fn spend(&self, steps: usize) -> Result<()> {
        let left = self.left.get().checked_sub(steps);
        self.left.set(
            left.ok_or_else(|| limits::exceeded("steps of matching namemap patterns", self.total))?,
        );
        Ok(())
    }
}
