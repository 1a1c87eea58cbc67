//! What an unquoted string means, and which texts can go unquoted.

use crate::limits::MAX_NUMBER_LENGTH;
use crate::text::scan::{self, past_digits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Text,
    Nil,
    Boolean,
    Integer,
    Float,
    Complex,
}

#[inline]
pub fn classify(word: &str) -> Scalar {
    match word.as_bytes() {
        b"nil" => Scalar::Nil,
        b"true" | b"false" => Scalar::Boolean,
        bytes @ [b'0'..=b'9' | b'+' | b'-' | b'.', ..] => number(bytes).unwrap_or(Scalar::Text),
        _ => Scalar::Text,
    }
}

/// As [`classify`], for a text that is to be written: a number too long to be read is text.
#[inline]
pub fn if_unquoted(text: &str) -> Scalar {
    if text.len() > MAX_NUMBER_LENGTH {
        Scalar::Text
    } else {
        classify(text)
    }
}

fn number(bytes: &[u8]) -> Option<Scalar> {
    let (end, kind) = unsigned(bytes, past_sign(bytes, 0))?;
    if end == bytes.len() {
        return Some(kind);
    }
    let imaginary = Some(past_sign(bytes, end)).filter(|start| *start > end)?;
    (bytes[unsigned(bytes, imaginary)?.0..] == *b"i").then_some(Scalar::Complex)
}

fn past_sign(bytes: &[u8], at: usize) -> usize {
    at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')))
}

fn unsigned(bytes: &[u8], start: usize) -> Option<(usize, Scalar)> {
    let whole = past_digits(bytes, start);
    let has_point = bytes.get(whole) == Some(&b'.');
    let mut end = if has_point {
        past_digits(bytes, whole + 1)
    } else {
        whole
    };
    if end - start == usize::from(has_point) {
        return None;
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        let exponent = past_sign(bytes, end + 1);
        end = Some(past_digits(bytes, exponent)).filter(|end| *end > exponent)?;
    }
    Some((
        end,
        if end == whole {
            Scalar::Integer
        } else {
            Scalar::Float
        },
    ))
}

/// Where the unquoted string that starts at `at` ends.
#[inline]
pub fn word_end(bytes: &[u8], at: usize) -> usize {
    scan::until(bytes, at, b'!', *b"{}(),:")
}

/// Whether the text can follow `^` or `!` as it is.
pub fn is_word(text: &str) -> bool {
    !text.is_empty() && word_end(text.as_bytes(), 0) == text.len()
}

/// Whether the string reads well unquoted, and is the same string then in both syntaxes.
pub fn needs_no_quotes(text: &str) -> bool {
    let is_letter =
        |c: char| c.is_ascii_alphabetic() || c == '_' || c >= '\u{C0}' && c.is_alphabetic();
    text.starts_with(is_letter)
        && text
            .chars()
            .all(|c| is_letter(c) || matches!(c, '0'..='9' | '-' | '.' | '/'))
        && classify(text) == Scalar::Text
}

/// Whether the text is an IPv4 address, which the specification writes unquoted.
#[inline]
fn is_ipv4(text: &str) -> bool {
    let is_byte =
        |part: &str| part.bytes().all(|byte| byte.is_ascii_digit()) && part.parse::<u8>().is_ok();
    matches!(text.as_bytes(), [b'0'..=b'9', ..])
        && text.len() <= 15
        && text.split('.').count() == 4
        && text.split('.').all(is_byte)
}

/// Whether a string is written with no quotes: Go's reader takes these three as floats only then.
#[inline]
pub fn is_written_bare(text: &str) -> bool {
    is_ipv4(text) || matches!(text, "+Inf" | "-Inf" | "NaN")
}
