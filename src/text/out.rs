//! The buffer that text writers fill.

use crate::Result;
use crate::limits::{self, MAX_OUTPUT_BYTES};

/// Text that stops growing at the output limit, so that writers need no checks of their own:
/// [`finish`](Self::finish) reports it.
#[derive(Default)]
pub struct Out {
    text: String,
    full: bool,
}

impl Out {
    pub fn with_capacity(bytes: usize) -> Self {
        Self { text: String::with_capacity(bytes.min(MAX_OUTPUT_BYTES)), full: false }
    }

    #[inline(always)]
    pub fn push(&mut self, piece: &str) {
        if self.text.capacity() - self.text.len() >= piece.len() || self.grow(piece.len()) {
            self.text.push_str(piece);
        }
    }

    #[inline]
    pub fn push_char(&mut self, character: char) {
        self.push(character.encode_utf8(&mut [0; 4]));
    }

    #[inline]
    pub fn push_number(&mut self, number: impl itoa::Integer) {
        self.push(itoa::Buffer::new().format(number));
    }

    /// Starts a line that is indented by `spaces`.
    #[inline]
    pub fn new_line(&mut self, spaces: usize) {
        const LINE: &str = "\n                               ";
        // One copy of a fixed size, cut back afterwards, is much faster than a copy of any size.
        if spaces < LINE.len() && self.text.capacity() - self.text.len() >= LINE.len() {
            let end = self.text.len() + 1 + spaces;
            self.text.push_str(LINE);
            self.text.truncate(end);
        } else {
            self.push("\n");
            let mut left = spaces;
            while left > 0 {
                let step = left.min(LINE.len() - 1);
                self.push(&LINE[1..=step]);
                left -= step;
            }
        }
    }

    /// Starts a line at a level of a syntax in which indentation means nothing. Very deep levels
    /// share one margin, or a long chain would be mostly spaces.
    #[inline]
    pub fn indent(&mut self, level: usize) {
        const DEEPEST_MARGIN: usize = 48;
        self.new_line(2 * level.min(DEEPEST_MARGIN));
    }

    /// Puts text in front, for a header that depends on the body.
    pub fn prepend(&mut self, header: &Self) {
        self.inherit_overflow(header);
        let room = self.text.capacity() - self.text.len();
        if room >= header.len() || self.grow(header.len()) {
            self.text.insert_str(0, &header.text);
        }
    }

    /// Counts as past the limit if a part that was written separately is.
    pub fn inherit_overflow(&mut self, part: &Self) {
        self.full |= part.full;
    }

    /// Whether the limit was reached, after which any work on the output is wasted.
    pub fn is_full(&self) -> bool {
        self.full
    }

    pub fn len(&self) -> usize {
        self.text.len()
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Goes back to an earlier length.
    pub fn truncate(&mut self, length: usize) {
        if !self.full {
            self.text.truncate(length);
        }
    }

    pub fn finish(self) -> Result<String> {
        if self.full {
            return Err(limits::exceeded("bytes of output", MAX_OUTPUT_BYTES));
        }
        Ok(self.text)
    }

    #[cold]
    fn grow(&mut self, extra: usize) -> bool {
        let needed = self.text.len() + extra;
        self.full |= needed > MAX_OUTPUT_BYTES;
        if !self.full {
            let wanted = (self.text.capacity() * 2).max(needed).clamp(256, MAX_OUTPUT_BYTES);
            self.text.reserve_exact(wanted - self.text.len());
        }
        !self.full
    }
}
