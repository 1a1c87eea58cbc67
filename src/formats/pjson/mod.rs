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

mod arrangement;
mod budget;
mod dialect;
mod frame;
mod from_graph;
mod head;
mod layout;
mod model;
mod namemap;
mod pattern;
mod plan;
mod print;
mod recent;
mod regex;
mod shared_patterns;
mod speller;
mod survey;
mod to_graph;

pub use model::{Document, Items, Value, ValueKind};

use super::{Format, Hooks, Likeness, Reader, Sniffer};
use crate::carry::{self, Capabilities, Contexts, Dialect, Names};
use crate::graph::Kind;
use crate::report::Loss;
use crate::text::{JsonKind, JsonReader};

const DIALECT: Dialect = Dialect {
    namespace: "pjson",
    loss: Loss {
        code: "pjson-structure",
        what: "parts of pJSON's structure",
    },
};

const CAPABILITIES: Capabilities = Capabilities {
    names: Names::Any,
    contexts: Contexts::Any,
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

pub(super) const PJSON: Format = Format {
    id: "pjson",
    name: "pJSON",
    family: "pJSON",
    aliases: &[],
    extensions: &[".json", ".pjson"],
    binary: false,
    needs_schema: false,
    hooks: Hooks::NONE,
    capabilities: &CAPABILITIES,
    sniffer: Sniffer::Text(|text| sniff(text).unwrap_or(Likeness::No)),
    reader: Reader::Text(|text, _, report| to_graph::read(text, report)),
    writer: from_graph::write,
};

/// Looks as far as the first key or scalar, so that broken JSON still gets JSON's error.
fn sniff(text: &str) -> Option<Likeness> {
    let mut json = JsonReader::lenient(text, model::LENIENCY);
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
