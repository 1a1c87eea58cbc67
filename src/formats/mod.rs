//! The one table of formats, and a module for each family.

pub(crate) mod batching;
pub mod gdm;
mod graphml;
mod json;
pub mod ogdl;
pub mod polygenea;
mod rdf;
mod row;
pub mod tasl;

pub use json::pjson;
pub use row::{Format, Schemas};
pub(crate) use row::{Hooks, JsonSource, Likeness, Reader, Route, Sniffer, Written};

use std::borrow::Cow;

use self::json::plain;
use crate::carry::Dialect;
use crate::text::json_ld;
use crate::{Error, ErrorCode, Graph, Result};

#[rustfmt::skip]
static FORMATS: &[Format] = &[
    pjson::PJSON, plain::JSON, JSONL,
    ogdl::FLOW, ogdl::BLOCK,
    tasl::TASL, tasl::TASL_0_3, tasl::TASL_JSON,
    polygenea::POLYGENEA,

    gdm::GDM_1, gdm::GDM_2, gdm::GDM_3, gdm::GDM_4, gdm::GDM_5, gdm::GDM_6, gdm::GDM_7, gdm::GDM_8,

    rdf::NTRIPLES, rdf::NQUADS, rdf::TURTLE, rdf::TRIG, rdf::JSONLD, rdf::RDFXML,

    graphml::GRAPHML,
];

/// Two families meet in JSON Lines, and neither knows the other.
const JSONL: Format = Format {
    hooks: Hooks {
        variant: Some(|text| {
            if json_ld::are_lines(text) {
                return Some(&JSONLD_LINES);
            }
            plain::lines_with_references(text)
        }),
        ..plain::JSONL.hooks
    },
    ..plain::JSONL
};

static JSONLD_LINES: Format = rdf::with_jsonld_lines(plain::LINES_OF_NODES);

/// Every format.
///
/// ```
/// assert!(graphtrip::formats().iter().any(|format| format.id == "turtle"));
/// ```
pub fn formats() -> &'static [Format] {
    FORMATS
}

/// The format with this id or alias, or the only one with this extension.
///
/// ```
/// assert_eq!(graphtrip::format("g-triples")?.id, "gdm-2");
/// assert_eq!(graphtrip::format("ttl")?.id, "turtle");
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn format(id: &str) -> Result<&'static Format> {
    if let Some(named) = FORMATS
        .iter()
        .find(|format| format.id == id || format.aliases.contains(&id))
    {
        return Ok(named);
    }
    let extension = format!(".{}", id.strip_prefix('.').unwrap_or(id));
    let having: Vec<&Format> = FORMATS
        .iter()
        .filter(|format| format.extensions.contains(&&*extension))
        .collect();
    let (fault, known) = match having[..] {
        [only] => return Ok(only),
        [] => ("the formats are", FORMATS.iter().collect()),
        _ => ("it is the extension of", having),
    };
    let ids: Vec<&str> = known.iter().map(|format| format.id).collect();
    let message = format!("no format is called `{id}`; {fault} {}", ids.join(", "));
    Err(Error::new(ErrorCode::UnknownFormat, message))
}

/// The dialects' properties whose values have no order.
pub(crate) fn set_properties() -> Vec<&'static str> {
    Vec::from_iter(dialects().flat_map(|dialect| dialect.sets).copied())
}

/// The dialects of all formats, each once.
pub(crate) fn dialects() -> impl Iterator<Item = &'static Dialect> {
    let mut seen = Vec::new();
    let spoken = FORMATS
        .iter()
        .flat_map(|format| format.capabilities.dialects);
    spoken.filter(move |dialect| {
        let is_new = !seen.contains(&dialect.namespace);
        seen.push(dialect.namespace);
        is_new
    })
}

/// The dialects that other formats speak and `format` does not.
pub(crate) fn foreign_dialects(format: &Format) -> Vec<Dialect> {
    let is_own = |dialect: &Dialect| {
        format
            .capabilities
            .dialects
            .iter()
            .any(|own| own.namespace == dialect.namespace)
    };
    dialects()
        .copied()
        .filter(|dialect| !is_own(dialect))
        .collect()
}

/// Gives each family's structure its present spelling.
pub(crate) fn upgrade(graph: &mut Cow<'_, Graph>) {
    for upgrade in dialects().filter_map(|dialect| dialect.upgrade) {
        upgrade(graph);
    }
}
