//! Backslash escapes, as JSON and N-Triples share them.

use std::borrow::Cow;

use super::{Out, scan};
use crate::error::Unclosed;
use crate::{Error, Result};

/// Writes a string in double quotes, valid both in JSON and in N-Triples.
pub fn push_quoted(out: &mut Out, text: &str) {
    if out.is_full() || scan::until(text.as_bytes(), 0, 0x20, [b'"', b'\\']) == text.len() {
        return out.push_between([b'"'; 2], text);
    }
    out.push("\"");
    push_escaped(out, text);
    out.push("\"");
}

/// Writes the inside of such a string.
pub fn push_escaped(out: &mut Out, text: &str) {
    let bytes = text.as_bytes();
    let mut start = 0;
    while !out.is_full() {
        let stop = scan::until(bytes, start, 0x20, [b'"', b'\\']);
        out.push(&text[start..stop]);
        match bytes.get(stop) {
            None => return,
            Some(b'"') => out.push("\\\""),
            Some(b'\\') => out.push("\\\\"),
            Some(b'\n') => out.push("\\n"),
            Some(b'\r') => out.push("\\r"),
            Some(b'\t') => out.push("\\t"),
            Some(0x08) => out.push("\\b"),
            Some(0x0C) => out.push("\\f"),
            Some(control) => {
                out.push(if *control < 0x10 { "\\u000" } else { "\\u001" });
                out.push_char(char::from(b"0123456789abcdef"[usize::from(control & 0xF)]));
            }
        }
        start = stop + 1;
    }
}

/// The value of exactly `digits` hexadecimal digits at `at`.
pub fn hex_value(text: &str, at: usize, digits: usize) -> Option<u32> {
    let digits = text.as_bytes().get(at..at + digits)?;
    digits.iter().try_fold(0, |value, digit| {
        Some(value << 4 | char::from(*digit).to_digit(16)?)
    })
}

/// The character of a one-letter escape that JSON and N-Triples both have.
pub fn simple_escape(letter: u8) -> Option<char> {
    Some(match letter {
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        b'b' => '\u{8}',
        b'f' => '\u{C}',
        b'"' | b'\\' => char::from(letter),
        _ => return None,
    })
}

/// Reads the N-Triples string whose opening quote is at `open`, and gives the offset after it.
#[inline]
pub fn read_ntriples_string(text: &str, open: usize) -> Result<(Cow<'_, str>, usize)> {
    let bytes = text.as_bytes();
    let mut value = String::new();
    let mut start = open + 1;
    loop {
        let stop = scan::until(bytes, start, 0, [b'"', b'\\', b'\n', b'\r']);
        match bytes.get(stop) {
            Some(b'"') if start == open + 1 => return Ok((text[start..stop].into(), stop + 1)),
            Some(b'"') => return Ok(((value + &text[start..stop]).into(), stop + 1)),
            Some(b'\\') => {
                let (character, length) = ntriples_escape(text, stop)
                    .ok_or_else(|| Error::syntax(stop, "this is no escape that N-Triples has"))?;
                value.push_str(&text[start..stop]);
                value.push(character);
                start = stop + length;
            }
            _ => return Err(Error::unclosed(open, "string", Unclosed::Line)),
        }
    }
}

/// The character of the escape at `at`, and the length of that.
pub fn ntriples_escape(text: &str, at: usize) -> Option<(char, usize)> {
    match *text.as_bytes().get(at + 1)? {
        b'u' => Some((char::from_u32(hex_value(text, at + 2, 4)?)?, 6)),
        b'U' => Some((char::from_u32(hex_value(text, at + 2, 8)?)?, 10)),
        b'\'' => Some(('\'', 2)),
        letter => Some((simple_escape(letter)?, 2)),
    }
}
