//! The buffer that text writers fill.

use std::ops::Range;

use super::append;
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
        Self {
            text: String::with_capacity(bytes.min(MAX_OUTPUT_BYTES)),
            full: false,
        }
    }

    pub fn push(&mut self, piece: &str) {
        if self.has_room(piece.len()) {
            // SAFETY: there is room, and the piece is UTF-8.
            unsafe { self.append(piece.as_bytes(), piece.len()) }
        }
    }

    /// Writes a part of the text so far once more.
    #[inline(always)]
    pub fn push_again(&mut self, part: Range<usize>) {
        const SHORT: usize = 32;
        let length = self.text[part.clone()].len();
        if length <= SHORT && self.text.capacity() - self.text.len() >= SHORT {
            // SAFETY: both blocks are within the capacity, and what is kept of the copy is UTF-8.
            // One size for all short pieces spares a branch that cannot be foreseen.
            unsafe {
                let buffer = self.text.as_mut_vec();
                let start = buffer.as_mut_ptr();
                std::ptr::copy(start.add(part.start), start.add(buffer.len()), SHORT);
                buffer.set_len(buffer.len() + length);
            }
        } else {
            self.push_long_again(part);
        }
    }

    #[inline(never)]
    fn push_long_again(&mut self, part: Range<usize>) {
        let length = part.len();
        if self.has_room(length) {
            let piece: *const str = &self.text[part];
            // SAFETY: there is room, so the text does not move; the piece is UTF-8, and ends before the copy starts.
            unsafe { self.append((*piece).as_bytes(), length) }
        }
    }

    /// Writes constant punctuation without a call.
    #[inline(always)]
    pub fn push_ascii<const N: usize>(&mut self, piece: [u8; N]) {
        if piece.iter().all(u8::is_ascii) && self.has_room(N) {
            // SAFETY: there is room, and ASCII is UTF-8.
            unsafe { self.append(&piece, N) }
        }
    }

    /// Writes `piece` between two ASCII characters.
    pub fn push_between(&mut self, [before, after]: [u8; 2], piece: &str) {
        if (before | after).is_ascii() && self.has_room(piece.len() + 2) {
            // SAFETY: there is room for all three, and each is UTF-8.
            unsafe {
                self.append(&[before], 1);
                self.append(piece.as_bytes(), piece.len());
                self.append(&[after], 1);
            }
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
    pub fn new_line(&mut self, spaces: usize) {
        const LINE: &str = "\n                               ";
        if spaces < LINE.len() && self.text.capacity() - self.text.len() >= LINE.len() {
            // SAFETY: there is room for all of the line, and any start of it is UTF-8.
            unsafe { self.append(LINE.as_bytes(), 1 + spaces) }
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

    #[inline(always)]
    fn has_room(&mut self, bytes: usize) -> bool {
        self.text.capacity() - self.text.len() >= bytes || self.grow(bytes)
    }

    /// Copies `bytes` past the end, and keeps the first `kept` of them. Most pieces are a few bytes,
    /// for which WebAssembly's `memory.copy`, and so `push_str`, costs far more than the moves do.
    ///
    /// # Safety
    ///
    /// There must be spare capacity for all of `bytes`, and `bytes[..kept]` must be UTF-8.
    #[inline(always)]
    unsafe fn append(&mut self, bytes: &[u8], kept: usize) {
        // SAFETY: the caller vouches for the room and for the UTF-8.
        unsafe { append::within_capacity(self.text.as_mut_vec(), bytes, kept) }
    }

    #[cold]
    fn grow(&mut self, extra: usize) -> bool {
        self.full = self.full || !limits::grow_within(&mut self.text, extra, MAX_OUTPUT_BYTES);
        !self.full
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_and_margins_of_every_length_arrive_whole() {
        let text: String = ('!'..='~').collect();
        let (mut out, mut expected) = (Out::default(), String::new());
        for length in 0..text.len() {
            let piece = &text[..length];
            out.push(piece);
            out.push_again(out.len() - length..out.len());
            out.push_between(*b"<>", piece);
            out.new_line(length);
            expected += &format!("{piece}{piece}<{piece}>\n{:length$}", "");
        }
        assert_eq!(out.finish().unwrap(), expected);
    }
}
