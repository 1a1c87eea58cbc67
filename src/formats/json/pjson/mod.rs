//! pJSON, Vesper's conventions for ids, references, datatypes and contexts in ordinary JSON.
//!
//! ```
//! use graphtrip::formats::pjson::Document;
//!
//! let document = Document::parse(r#"{"pjson": "0.9", "data": [{"id": "ada", "height": 1.650,}]}"#)?;
//! let ada = document.objects().next().unwrap();
//! assert_eq!(ada.get("height").unwrap().text(), "1.650");
//! assert!(document.print()?.contains("\"height\": 1.650\n"));
//! # Ok::<(), graphtrip::Error>(())
//! ```

mod frame;
mod from_graph;
mod model;
mod plan;
mod shared_patterns;
mod to_graph;

pub use crate::text::{Items, Value, ValueKind};
pub use model::Document;

use super::plain::{self, JSON, would_merge_as_pjson};
use super::shared::syntax::SYNTAX;
use super::shared::{dialect, head};
use crate::carry::{self, Capabilities, Contexts, Dialect, Names, Values};
use crate::formats::{Format, Hooks, JsonSource, Likeness, Reader, Sniffer};
use crate::graph::{Kind, Terms};
use crate::message::Message;
use crate::text::{JsonKind, JsonReader};

const DIALECT: Dialect = Dialect {
    is_layout: true,
    sets: &[dialect::SPELLING],
    counted: Some(dialect::counted),
    ..Dialect::new("pjson", "pjson-structure", "parts of pJSON's structure")
};

const CAPABILITIES: Capabilities = Capabilities {
    names: Names::Any,
    contexts: Contexts::Any,
    values: Values::Arrays,
    bare_scalar: Some(Terms::bare_scalar),
    // `datatype` has its own meaning for these names.
    literal: |terms, literal| match terms.kind(literal) {
        Kind::Typed(datatype) => {
            terms.value(datatype) != head::JSON
                && !terms.value(datatype).starts_with(head::LANGUAGE)
        }
        _ => true,
    },
    bare_node: |_| true,
    dialects: &[DIALECT, carry::ARRAY],
    ..Capabilities::TRIPLES
};

pub(crate) const PJSON: Format = Format {
    id: "pjson",
    name: "pJSON",
    family: "pJSON",
    aliases: &[],
    extensions: &[".json", ".pjson"],
    binary: false,
    needs_schema: false,
    hooks: Hooks {
        json: Some(JsonSource {
            syntax: SYNTAX,
            is_change_data: has_moved_records,
        }),
        closer_look: Some(|text, is_named| {
            let is_in_doubt = !is_named && sniff(text) == Some(Likeness::Possible);
            (is_in_doubt && would_merge_as_pjson(text)).then_some(JSON.id)
        }),
        as_written: Some(|text, to| {
            plain::as_written(text, to).filter(|_| to_graph::is_plain_json(text))
        }),
        advice: Some(advice),
        ..Hooks::NONE
    },
    capabilities: &CAPABILITIES,
    sniffer: Sniffer::Text(|text| sniff(text).unwrap_or_else(|| faulty_likeness(text))),
    reader: Reader::Text(to_graph::read),
    writer: from_graph::write,
};

/// Whether objects with no id have changed places in an array with no header. Only their place
/// tells them apart, where all else that the same graph allows is spelling.
fn has_moved_records(source: Value<'_>, back: Value<'_>) -> bool {
    let is_record = |item: &Value<'_>| item.get("id").is_none();
    let (before, after): (Vec<_>, Vec<_>) = (
        source.items().filter(is_record).collect(),
        back.items().filter(is_record).collect(),
    );
    let has_moved =
        |(record, in_its_place): (&Value<'_>, &Value<'_>)| !record.equals(*in_its_place);
    // If the first that is out of place is nowhere else either, it is respelled.
    let Some((moved, _)) = before.iter().zip(&after).find(|pair| has_moved(*pair)) else {
        return false;
    };
    before.iter().all(|record| record.get("pjson").is_none())
        && after.iter().any(|record| record.equals(*moved))
}

fn advice(carried: &str, is_source: bool) -> Option<Message> {
    let applies = carried == DIALECT.loss.code || is_source && carried == carry::ARRAY.loss.code;
    applies.then(|| {
        Message::naming(
            "plain JSON needs none of them when it is read as `json`, which ",
            "from",
            " can name",
        )
    })
}

/// Looks as far as the first key or scalar, so that broken JSON still gets JSON's error.
fn sniff(text: &str) -> Option<Likeness> {
    let mut json = JsonReader::lenient(text, SYNTAX.leniency);
    let mut depth = 0;
    loop {
        match json.peek().ok()? {
            JsonKind::Array if depth == crate::limits::MAX_DEPTH => {
                return Some(Likeness::Possible);
            }
            JsonKind::Array => {
                json.open_array().ok()?;
                if json.next_item().ok()? {
                    depth += 1;
                    continue;
                }
            }
            JsonKind::Object => {
                json.open_object().ok()?;
                if let Some(key) = json.next_key().ok()? {
                    return Some(if key == "pjson" {
                        Likeness::Certain
                    } else {
                        Likeness::Possible
                    });
                }
            }
            _ if depth == 0 => return None,
            _ => drop(json.skip_value().ok()?),
        }
        let rest = json.rest();
        return (rest.is_empty() || depth > 0 && rest.starts_with([',', ']']))
            .then_some(Likeness::Possible);
    }
}

/// JSON with a comment near its start is taken too, so that the error can say what is wrong.
fn faulty_likeness(text: &str) -> Likeness {
    let starts_json = |rest: &str| rest.trim_ascii_start().starts_with(['{', '[', '"']);
    let mut rest = text
        .trim_ascii_start()
        .trim_start_matches(['{', '[', ' ', '\t', '\r', '\n']);
    let mut has_comment = false;
    while let Some(end) = [("//", "\n"), ("/*", "*/")]
        .iter()
        .find(|marks| rest.starts_with(marks.0))
    {
        rest = rest
            .split_once(end.1)
            .map_or("", |parts| parts.1)
            .trim_ascii_start();
        has_comment = true;
    }
    if has_comment && starts_json(rest) {
        Likeness::UnlessNamedOtherwise
    } else {
        Likeness::No
    }
}
