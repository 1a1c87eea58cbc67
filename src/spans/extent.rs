//! How far a JSON value and its parts reach, which its readers have no need to know.

use std::ops::Range;

use super::{Part, PartKind};
use crate::Result;
use crate::text::{JsonKind, JsonReader, Leniency};

/// The text has been read already, by its format's own rules.
const ANY_JSON: Leniency = Leniency {
    trailing_commas: true,
    single_quotes: true,
    raw_line_breaks: true,
};

pub fn json_value(text: &str, start: usize) -> Range<usize> {
    start
        ..start
            + JsonReader::lenient(&text[start..], ANY_JSON)
                .skip_value()
                .map_or(0, str::len)
}

pub fn json_parts(text: &str) -> Result<Vec<Part>> {
    let (mut json, mut parts, mut lines) = (JsonReader::lenient(text, ANY_JSON), Vec::new(), 0);
    while !json.rest().is_empty() {
        let start = json.offset();
        add_parts(&mut json, PartKind::new("", false), start, &mut parts)?;
        lines += 1;
    }
    // A document's only value is the document.
    if lines == 1 {
        parts.pop();
    }
    Ok(parts)
}

fn add_parts(
    json: &mut JsonReader<'_>,
    kind: PartKind,
    start: usize,
    parts: &mut Vec<Part>,
) -> Result<()> {
    match json.peek()? {
        JsonKind::Object => {
            json.open_object()?;
            while json.next_key()?.is_some() {
                add_parts(json, PartKind::new(",", true), json.key_offset(), parts)?;
            }
        }
        JsonKind::Array => {
            json.open_array()?;
            while json.next_item()? {
                let start = json.offset();
                add_parts(json, PartKind::new(",", false), start, parts)?;
            }
        }
        _ => drop(json.skip_value()?),
    }
    parts.push(Part {
        bytes: start..json.consumed(),
        kind,
    });
    Ok(())
}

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
