//! Finds Turtle's punctuation without reading it, in text that may be damaged.

use crate::text::scan;

/// The bytes that start something in which punctuation has no meaning.
pub const OPENERS: [u8; 5] = *b"<\"'#\\";

/// The offset after the IRI, string, comment or escape that one of the [`OPENERS`] starts at `open`.
/// One that is not closed ends where the reader would give up on it. `<<` is passed alone.
#[inline]
pub fn past_opaque(bytes: &[u8], open: usize) -> usize {
    match bytes[open..] {
        [b'<', b'<', ..] | [b'\\', _, ..] => open + 2,
        [b'<', ..] => {
            let stop = scan::until(bytes, open + 1, 0, *b"><\n\r");
            stop + usize::from(bytes.get(stop) == Some(&b'>'))
        }
        [b'#', ..] => scan::until(bytes, open, 0, *b"\n\r"),
        [b'"' | b'\'', ..] => past_string(bytes, open),
        _ => open + 1,
    }
}

/// The offset after the white space and comments at `at`.
pub fn past_blanks(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at = scan::past_white_space(bytes, at);
        if bytes.get(at) != Some(&b'#') {
            return at;
        }
        at = past_opaque(bytes, at);
    }
}

/// The offset after the string that opens at `open`, or where it should have been closed.
fn past_string(bytes: &[u8], open: usize) -> usize {
    let is_long = bytes[open..].starts_with(&[bytes[open]; 3]);
    let delimiter = &bytes[open..open + if is_long { 3 } else { 1 }];
    let mut at = open + delimiter.len();
    while at < bytes.len() {
        at = scan::until(bytes, at, 0, [delimiter[0], b'\\', b'\n']);
        match bytes.get(at) {
            _ if bytes[at..].starts_with(delimiter) => return at + delimiter.len(),
            Some(b'\n') if !is_long => return at,
            Some(b'\\') => at += 2,
            _ => at += 1,
        }
    }
    bytes.len()
}

/// A graph's brace, with its offset.
#[derive(Clone, Copy)]
pub enum Brace {
    Open(usize),
    Close(usize),
}

/// The first brace of a graph from the token at `at` on. An annotation's have a bar beside them.
pub fn next_brace(bytes: &[u8], mut at: usize) -> Option<Brace> {
    loop {
        at = scan::until(bytes, at, 0, *b"{}<\"'#\\");
        at = match bytes.get(at..)? {
            [] => return None,
            [b'{', b'|', ..] => at + 2,
            [b'{', ..] => return Some(Brace::Open(at)),
            [b'}', ..] if bytes[..at].ends_with(b"|") => at + 1,
            [b'}', ..] => return Some(Brace::Close(at)),
            _ => past_opaque(bytes, at),
        };
    }
}
