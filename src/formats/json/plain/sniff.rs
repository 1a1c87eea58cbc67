//! Tells plain JSON from pJSON, and JSON Lines from both.

use rustc_hash::{FxHashMap, FxHashSet};

use super::MARKER;
use crate::Result;
use crate::formats::Likeness;
use crate::formats::json::shared::syntax::{SYNTAX, can_identify, parse_json};
use crate::text::{JsonKind, JsonReader, JsonSyntax, Value, ValueKind};

pub fn is_marked(root: Value<'_>) -> bool {
    let Some(first) = root.items().next() else {
        return false;
    };
    let members = first
        .members()
        .map(|(key, value)| [key.text(), value.text()]);
    members.eq([MARKER])
}

/// As [`is_marked`], without reading the rest.
pub fn starts_with_marker(text: &str, syntax: JsonSyntax) -> bool {
    let mut json = JsonReader::lenient(text, syntax.leniency);
    let mut read = || -> Result<bool> {
        if !syntax.is_lines {
            json.open_array()?;
            json.next_item()?;
        }
        json.open_object()?;
        Ok(json.next_key()?.as_deref() == Some(MARKER[0])
            && json.string()? == MARKER[1]
            && json.next_key()?.is_none())
    };
    read().unwrap_or(false)
}

pub fn document(text: &str) -> Likeness {
    if starts_with_marker(text, SYNTAX) {
        return Likeness::Certain;
    }
    let mut json = JsonReader::new(text);
    let is_scalar = json
        .peek()
        .is_ok_and(|kind| !matches!(kind, JsonKind::Object | JsonKind::Array));
    if is_scalar && json.skip_value().is_ok() && json.finish().is_ok() {
        Likeness::UnlessNamedOtherwise
    } else {
        Likeness::No
    }
}

pub fn lines(text: &str) -> Likeness {
    let text = text.trim_ascii_start();
    let (first, rest) = text.split_once(['\n', '\r']).unwrap_or((text, ""));
    let rest = rest.trim_ascii_start();
    // A document on one long line need not be read for this.
    if rest.is_empty() {
        return if starts_with_marker(first, super::LINES) {
            Likeness::Certain
        } else {
            Likeness::IfNamed
        };
    }
    let mut json = JsonReader::new(first);
    if json.skip_value().is_err() || json.finish().is_err() {
        return after_broken_line(text, rest);
    }
    // Lines of scalars are OGDL too.
    if first.starts_with(['{', '[']) && JsonReader::new(rest).peek().is_ok() {
        Likeness::Certain
    } else {
        Likeness::IfNamed
    }
}

/// Lines whose first is no JSON, by the `rest` of them.
fn after_broken_line(text: &str, rest: &str) -> Likeness {
    let is_record = |line: &str| {
        let mut json = JsonReader::new(line);
        line.starts_with("{\"") && json.skip_value().is_ok() && json.finish().is_ok()
    };
    let are_records = rest.starts_with('{') && rest.lines().take(2).all(is_record);
    // An array of one record may have each bracket on a line of its own.
    if are_records && parse_json(text).is_err() {
        Likeness::Likely
    } else {
        Likeness::No
    }
}

/// Whether pJSON would make one node of objects that differ, although nothing refers to their id.
pub fn would_merge_as_pjson(text: &str) -> bool {
    if memchr::memmem::find_iter(text.as_bytes(), "id")
        .nth(1)
        .is_none()
    {
        return false;
    }
    let Ok(tape) = parse_json(text) else {
        return false;
    };
    let mut first_objects: FxHashMap<&str, Value<'_>> = FxHashMap::default();
    let mut clashes = FxHashSet::default();
    for object in tape
        .values()
        .filter(|value| value.kind() == ValueKind::Object)
    {
        for (key, value) in object.members() {
            match key.text() {
                // It is pJSON on purpose.
                "namemap" if value.kind() == ValueKind::Object => return false,
                "id" if can_identify(value.kind()) => {
                    let first = *first_objects.entry(value.text()).or_insert(object);
                    if first.index() != object.index()
                        && !first.is_same_as(object)
                        && !first.equals(object)
                    {
                        clashes.insert(value.text());
                    }
                }
                _ => {}
            }
        }
    }
    if clashes.is_empty() {
        return false;
    }
    for value in tape.values() {
        let target = value
            .get("$ref")
            .map(Value::text)
            .or(value.text().strip_prefix('@'));
        if let Some(target) = target {
            clashes.remove(target);
        }
    }
    !clashes.is_empty()
}
