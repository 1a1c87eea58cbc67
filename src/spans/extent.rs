//! How far a JSON value reaches, which its readers have no need to know.

use std::ops::Range;

use crate::text::JsonReader;

/// The value at `start` with its key. Of one that has another span, at `next`, inside it, only the bracket.
pub fn of_json(text: &str, start: usize, next: usize) -> Range<usize> {
    let Some(own) = text.get(start..next) else {
        return start..start;
    };
    let length = JsonReader::new(own).skip_value().map_or(1, str::len);
    key_start(text, start).unwrap_or(start)..start + length
}

fn key_start(text: &str, value: usize) -> Option<usize> {
    let before = text[..value].trim_ascii_end().strip_suffix(':')?;
    let mut key = before.trim_ascii_end().strip_suffix('"')?;
    loop {
        key = &key[..key.rfind('"')?];
        if !key.ends_with('\\') {
            return Some(key.len());
        }
    }
}
