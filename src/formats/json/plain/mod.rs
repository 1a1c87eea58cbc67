//! Plain JSON and JSON Lines: JSON with none of pJSON's conventions.
//!
//! A tree is written as itself. Any other graph is an array that starts with [`MARKER`], and then
//! `$id` and `$ref` have their meaning. `docs/formats/json.md` defines both.

mod batching;
mod read;
mod sniff;
mod write;

pub use sniff::would_merge_as_pjson;

use self::write::Manner;
use super::shared::speller;
use super::shared::syntax::SYNTAX;
use crate::carry::{self, Capabilities, Names, Values};
use crate::formats::{Format, Hooks, JsonSource, Reader, Route, Sniffer};
use crate::graph::Terms;
use crate::message::Message;
use crate::text::JsonSyntax;

/// The key and the value of the one member of the first item.
const MARKER: [&str; 2] = ["urn:graphtrip:json", "references"];

const LINES: JsonSyntax = JsonSyntax {
    is_lines: true,
    ..SYNTAX
};

const HOLDS: Capabilities = Capabilities {
    names: Names::Any,
    values: Values::Arrays,
    bare_scalar: Some(Terms::bare_scalar),
    literal: speller::is_bare,
    dialects: &[carry::ARRAY],
    ..Capabilities::TRIPLES
};

/// With no conventions there is only one way to spell a tree, so any other JSON is other data.
const fn hooks(syntax: JsonSyntax) -> Hooks {
    let json = JsonSource {
        syntax,
        is_change_data: |source, _| !sniff::is_marked(source),
    };
    Hooks {
        json: Some(json),
        ..Hooks::NONE
    }
}

pub const JSON: Format = Format {
    id: "json",
    name: "JSON",
    family: "pJSON",
    aliases: &[],
    extensions: &[".json"],
    binary: false,
    needs_schema: false,
    hooks: Hooks {
        as_written: Some(|text, to| {
            as_written(text, to).filter(|_| !sniff::starts_with_marker(text, SYNTAX))
        }),
        advice: Some(|carried, _| {
            (carried == write::REFERENCES.code)
                .then(|| Message::naming("", "plain", " writes ordinary JSON, with no marker"))
        }),
        ..hooks(SYNTAX)
    },
    capabilities: &HOLDS,
    sniffer: Sniffer::Text(sniff::document),
    reader: Reader::Text(|text, options, report| read::read(text, SYNTAX, options, report)),
    writer: |graph, options, report| write::write(graph, Manner::of(SYNTAX, options), report),
};

pub const JSONL: Format = Format {
    id: "jsonl",
    name: "JSON Lines",
    aliases: &["ndjson"],
    extensions: &[".jsonl", ".ndjson"],
    hooks: Hooks {
        batching: batching::OF_ITEMS.hook(),
        ..hooks(LINES)
    },
    sniffer: Sniffer::Text(sniff::lines),
    reader: Reader::Text(|text, options, report| read::read(text, LINES, options, report)),
    writer: |graph, options, report| write::write(graph, Manner::of(LINES, options), report),
    ..JSON
};

/// A value that is no array, as the only line. That is a JSON document too, and reads back as one.
static ONE_LINE: Format = Format {
    id: JSONL.id,
    writer: |graph, options, report| {
        write::write(
            graph,
            Manner {
                is_compact: true,
                ..Manner::of(SYNTAX, options)
            },
            report,
        )
    },
    ..JSON
};

/// The way on which any JSON gets to `json` or `jsonl` as the same value.
pub fn as_written(text: &str, to: &'static Format) -> Option<Route> {
    static FROM: Format = JSON;
    let is_array = text.trim_ascii_start().starts_with('[');
    let to = match to.id {
        id if id == JSONL.id && !is_array => &ONE_LINE,
        id if id == JSONL.id || id == JSON.id => to,
        _ => return None,
    };
    Some(Route { from: &FROM, to })
}

/// Lines that are no array's items, and each say what they say on their own.
pub const LINES_OF_NODES: Format = Format {
    hooks: Hooks {
        batching: batching::OF_NODES.hook(),
        ..JSONL.hooks
    },
    ..JSONL
};

/// The row for lines that start with the marker.
pub fn lines_with_references(text: &str) -> Option<&'static Format> {
    static ROW: Format = LINES_OF_NODES;
    sniff::starts_with_marker(text, LINES).then_some(&ROW)
}
