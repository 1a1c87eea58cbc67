//! Positions in a batch, and in the whole input.

use crate::Position;
use crate::error::Locator;

/// How far a text reaches: its line breaks, and the characters after the last one.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Extent {
    breaks: usize,
    columns: usize,
}

impl Extent {
    pub fn of(bytes: &[u8]) -> Self {
        Self::before(Locator::of_bytes(bytes).locate(Position::Offset(bytes.len())))
    }

    pub fn before(position: Position) -> Self {
        match position {
            Position::Text { line, column } => Self {
                breaks: line - 1,
                columns: column - 1,
            },
            Position::Offset(_) => Self::default(),
        }
    }

    pub fn end(self) -> Position {
        Position::Text {
            line: self.breaks + 1,
            column: self.columns + 1,
        }
    }

    pub fn then(self, next: Self) -> Self {
        Self {
            breaks: self.breaks + next.breaks,
            columns: next.columns + if next.breaks == 0 { self.columns } else { 0 },
        }
    }

    /// What is left without its start; nothing if it ends within that.
    pub fn after(self, start: Self) -> Self {
        if self <= start {
            return Self::default();
        }
        let breaks = self.breaks - start.breaks;
        Self {
            breaks,
            columns: self.columns - if breaks == 0 { start.columns } else { 0 },
        }
    }
}
