//! The eight proposed serialisations of d:swarm's Graph Data Model.
//!
//! ```
//! use graphtrip::formats::gdm::{Model, Proposal};
//!
//! let model = Model::parse("1:urn:ada 7:urn:name 2:\"Ada\" .\n", Proposal::Triples)?;
//! assert_eq!(model.print(Proposal::Statements)?, "7: 1:urn:ada urn:name 2:\"Ada\" .\n");
//! # Ok::<(), graphtrip::Error>(())
//! ```

mod batching;
mod from_graph;
mod model;
mod model_text;
mod parse;
mod parse_lines;
mod parse_objects;
mod print;
mod sniff;
mod to_graph;
mod tokens;

pub use model::{Confidence, Model, Node, Proposal, Resource, Statement, Value};

use super::{Format, Hooks, Reader, Sniffer};
use crate::carry::{Capabilities, Contexts, HeldDetails, Names, Repeats};
use crate::text::iri;
use crate::text::{JsonSyntax, Leniency, Quoting};

/// Real records have URIs with spaces and bars in them, and a JSON string can keep those.
const OBJECTS: Capabilities = Capabilities {
    names: Names::IrisOr(|name| iri::scheme(name).is_some()),
    contexts: Contexts::Required,
    details: HeldDetails::RequiredIds,
    repeats: Repeats::Any,
    literal: |_, _| false,
    bare_node: |statement| statement.context == Some(statement.subject),
    ..Capabilities::TRIPLES
};
const DSWARM: Capabilities = Capabilities {
    details: HeldDetails::All,
    lone_statement: true,
    repeats: Repeats::Unequal,
    ..OBJECTS
};
const TOKENS: Capabilities = Capabilities {
    names: Names::IrisOr(|name| iri::scheme(name).is_some() && print::is_token(name)),
    ..OBJECTS
};
const LINES: Capabilities = Capabilities {
    contexts: Contexts::None,
    bare_node: |_| false,
    ..TOKENS
};

const fn hooks(proposal: Proposal) -> Hooks {
    let leniency = Leniency {
        trailing_commas: true,
        single_quotes: false,
        raw_line_breaks: true,
    };
    let json = Hooks::json(JsonSyntax {
        leniency,
        is_lines: false,
    });
    match proposal {
        Proposal::Slang | Proposal::Triples | Proposal::Statements => Hooks::NONE,
        Proposal::Objects => Hooks {
            batching: batching::GDM_8.hook(),
            ..json
        },
        Proposal::KeyedObjects => json,
        _ => Hooks {
            quoting: Quoting::InJsonString,
            ..json
        },
    }
}

macro_rules! row {
    ($proposal:ident, $id:literal, $name:literal, $aliases:expr, $extensions:expr, $capabilities:ident) => {
        Format {
            id: $id,
            name: $name,
            family: "GDM",
            aliases: &$aliases,
            extensions: &$extensions,
            binary: false,
            needs_schema: false,
            hooks: hooks(Proposal::$proposal),
            capabilities: &$capabilities,
            sniffer: Sniffer::Text(|text| sniff::likeness(text, Proposal::$proposal)),
            reader: Reader::Text(|text, options, report| {
                to_graph::read(text, Proposal::$proposal, options.lenient, report)
            }),
            writer: |graph, _, _| from_graph::write(graph, Proposal::$proposal),
        }
    };
}

pub(super) const GDM_1: Format = row!(Slang, "gdm-1", "GDM 1 (JSON slang)", [], [".gdm1"], TOKENS);
pub(super) const GDM_2: Format = row!(
    Triples,
    "gdm-2",
    "GDM 2 (G-Triples)",
    ["g-triples"],
    [".gt"],
    LINES
);
pub(super) const GDM_3: Format = row!(
    Statements,
    "gdm-3",
    "GDM 3 (G-Statements)",
    ["g-statements"],
    [".gs"],
    LINES
);
pub(super) const GDM_4: Format = row!(
    TriplesInJson,
    "gdm-4",
    "GDM 4 (G-Triples in JSON)",
    [],
    [".json"],
    TOKENS
);
pub(super) const GDM_5: Format = row!(
    StatementsInJson,
    "gdm-5",
    "GDM 5 (G-Statements in JSON)",
    [],
    [".json"],
    TOKENS
);
pub(super) const GDM_6: Format = row!(
    KeyedLines,
    "gdm-6",
    "GDM 6 (lines by id)",
    [],
    [".json"],
    TOKENS
);
pub(super) const GDM_7: Format = row!(
    KeyedObjects,
    "gdm-7",
    "GDM 7 (objects by id)",
    [],
    [".json"],
    OBJECTS
);
pub(super) const GDM_8: Format = row!(
    Objects,
    "gdm-8",
    "GDM 8 (d:swarm JSON)",
    ["gdm"],
    [".gson", ".json"],
    DSWARM
);
