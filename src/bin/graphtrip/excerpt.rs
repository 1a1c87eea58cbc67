//! The piece of a document around an error, with a caret under its place.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use graphtrip::Position;
use unicode_width::UnicodeWidthStr;

use crate::print::printable;

/// Characters shown on each side; a minified document is one long line.
const REACH: usize = 48;

pub fn excerpt(bytes: &[u8], encoding: Option<&str>, position: Position) -> String {
    let (margin, before, after) = match position {
        Position::Text { line, column } => {
            let (before, after) =
                around_character(nth_line(&decode(bytes, encoding).0, line), column);
            (line.to_string(), before, after)
        }
        Position::Offset(offset) => {
            let offset = offset.min(bytes.len());
            let start = offset - offset % 16;
            let hex = |bytes: &[u8]| {
                bytes
                    .iter()
                    .map(|byte| format!("{byte:02x} "))
                    .collect::<String>()
            };
            (
                start.to_string(),
                hex(&bytes[start..offset]),
                hex(&bytes[offset..bytes.len().min(start + 16)]),
            )
        }
    };
    let (blank, indent) = (" ".repeat(margin.len()), " ".repeat(before.width()));
    format!(
        "{}\n {blank} | {indent}^\n",
        format!(" {margin} | {before}{after}").trim_end()
    )
}

/// The text as well as it can be read, and whether any of it could not.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> (Cow<'a, str>, bool) {
    let encoding = label
        .and_then(|label| Encoding::for_label(label.as_bytes()))
        .unwrap_or(match bytes {
            [_, 0, ..] => UTF_16LE,
            [0, _, ..] => UTF_16BE,
            _ => UTF_8,
        });
    let (text, _, is_damaged) = encoding.decode(bytes);
    (text, is_damaged)
}

fn nth_line(text: &str, line: usize) -> &str {
    let mut lines = text
        .split('\n')
        .flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'));
    lines.nth(line.saturating_sub(1)).unwrap_or_default()
}

fn around_character(line: &str, column: usize) -> (String, String) {
    let index = column.saturating_sub(1);
    let skipped = index.saturating_sub(REACH);
    let mut characters = line.chars().skip(skipped).map(printable);
    let before = (skipped > 0)
        .then_some('…')
        .into_iter()
        .chain(characters.by_ref().take(index - skipped))
        .collect();
    let mut after: String = characters.by_ref().take(REACH).collect();
    after.extend(characters.next().map(|_| '…'));
    (before, after)
}
