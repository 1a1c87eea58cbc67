//! What readers say of where things are, if anyone asks.

use std::ops::Range;

use crate::graph::Statement;
use crate::report::Report;

#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    /// An empty range stands for the JSON value that starts there.
    pub statements: Vec<(Statement, Range<usize>)>,
    pub glosses: Vec<(Range<usize>, Gloss)>,
}

/// What a piece of syntax means, where the statements do not show it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gloss {
    /// Others refer to it by this number.
    Number(usize),
    /// In words.
    Meaning(String),
}

impl Report {
    #[inline]
    pub fn wants_spans(&self) -> bool {
        self.spans.is_some()
    }

    /// Says which bytes a statement was read from.
    #[inline]
    pub fn span(&mut self, statement: &Statement, bytes: Range<usize>) {
        if let Some(record) = &mut self.spans {
            record.add(statement, bytes);
        }
    }

    /// As [`span`](Self::span), for the JSON value at this offset.
    #[inline]
    pub fn json_span(&mut self, statement: &Statement, offset: usize) {
        self.span(statement, offset..offset);
    }

    pub fn gloss(&mut self, bytes: Range<usize>, gloss: Gloss) {
        if let Some(record) = &mut self.spans {
            record.glosses.push((bytes, gloss));
        }
    }
}

impl Record {
    #[cold]
    #[inline(never)]
    fn add(&mut self, statement: &Statement, bytes: Range<usize>) {
        self.statements.push((*statement, bytes));
    }
}
