//! How elements are held in memory: as in the binary layouts, but with integers of any size and JSON
//! as text, references as indices, and every varint at its shortest. So equal elements are equal bytes.

use crate::text::append;

#[inline]
pub fn push_varint(out: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        out.push(number as u8 | 0x80);
        number >>= 7;
    }
    out.push(number as u8);
}

#[inline]
pub fn push_index(out: &mut Vec<u8>, index: usize) {
    push_varint(out, index as u64);
}

/// Writes bytes after their length.
#[inline]
pub fn push_bytes(out: &mut Vec<u8>, bytes: &[u8]) {
    push_index(out, bytes.len());
    append::bytes(out, bytes);
}

/// Reads a tape, which was checked when it was written.
pub struct Cursor<'a>(pub &'a [u8]);

impl<'a> Cursor<'a> {
    #[inline]
    pub fn take(&mut self, length: usize) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(length);
        self.0 = rest;
        taken
    }

    #[inline]
    pub fn index(&mut self) -> usize {
        let (mut index, mut shift) = (0, 0);
        loop {
            let byte = self.take(1)[0];
            index |= usize::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return index;
            }
            shift += 7;
        }
    }

    #[inline]
    pub fn bytes(&mut self) -> &'a [u8] {
        let length = self.index();
        self.take(length)
    }

    #[inline]
    pub fn text(&mut self) -> &'a str {
        simdutf8::basic::from_utf8(self.bytes()).expect("a tape's text is UTF-8")
    }
}
