//! What readers say of where things are, if anyone asks.

use std::ops::Range;

use crate::graph::Statement;
use crate::report::Report;

#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    /// An empty range stands for the JSON value that starts there.
    pub statements: Vec<(Statement, Range<usize>)>,
    pub glosses: Vec<(Range<usize>, Gloss)>,
    /// Each after those inside it, if they are asked for.
    pub parts: Option<Vec<Part>>,
    /// The offset of each JSON object that says again what an earlier one says, and of that one.
    pub copies: Vec<(usize, usize)>,
}

/// A piece of syntax that can be taken out of a document, or have another put beside it.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub bytes: Range<usize>,
    pub kind: PartKind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PartKind {
    /// What stands between it and the next, besides white space.
    pub separator: &'static str,
    /// Whether it is a property with its values, and not a value or a node.
    pub is_keyed: bool,
    /// Whether it stands inside a tag, where no other kind can take its place.
    is_attribute: bool,
}

impl PartKind {
    pub const ATTRIBUTE: Self = Self {
        is_attribute: true,
        ..Self::new("", true)
    };

    pub const fn new(separator: &'static str, is_keyed: bool) -> Self {
        Self {
            separator,
            is_keyed,
            is_attribute: false,
        }
    }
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
            // A copy, so that the reader's own need not be in memory.
            record.add(&{ *statement }, bytes);
        }
    }

    /// As [`span`](Self::span), for the JSON value at this offset.
    #[inline]
    pub fn json_span(&mut self, statement: &Statement, offset: usize) {
        self.span(statement, offset..offset);
    }

    #[inline]
    pub fn part(&mut self, kind: PartKind, bytes: Range<usize>) {
        if let Some(Record {
            parts: Some(parts), ..
        }) = &mut self.spans
        {
            add_part(parts, kind, bytes);
        }
    }

    /// Notes the members and items of a text that is one JSON value or several.
    pub fn json_parts(&mut self, text: &str) {
        if let Some(Record {
            parts: Some(parts), ..
        }) = &mut self.spans
        {
            *parts = super::extent::json_parts(text).unwrap_or_default();
        }
    }

    pub fn copy(&mut self, offset: usize, original: usize) {
        if let Some(record) = &mut self.spans {
            record.copies.push((offset, original));
        }
    }

    pub fn gloss(&mut self, bytes: Range<usize>, gloss: Gloss) {
        if let Some(record) = &mut self.spans {
            record.glosses.push((bytes, gloss));
        }
    }
}

#[cold]
#[inline(never)]
fn add_part(parts: &mut Vec<Part>, kind: PartKind, bytes: Range<usize>) {
    parts.push(Part { bytes, kind });
}

impl Record {
    #[cold]
    #[inline(never)]
    fn add(&mut self, statement: &Statement, bytes: Range<usize>) {
        self.statements.push((*statement, bytes));
    }
}
