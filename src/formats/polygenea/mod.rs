//! Polygenea's constructor notation, for genealogical claims with their sources and reasoning.
//!
//! ```
//! use graphtrip::formats::polygenea::{Model, Node};
//!
//! let mut model = Model::parse(r#"O({}, {"title": "Census"})  S(0, "ada")"#)?;
//! assert_eq!(model.nodes[1], Node::Subject { source: 0, slug: "ada".into() });
//!
//! model.nodes.push(Node::Property { source: 0, key: "name".into(), of: 1, value: "Ada".into() });
//! assert_eq!(model.print()?.lines().last(), Some(r#"P(0,"name",1,"Ada")"#));
//! # Ok::<(), graphtrip::Error>(())
//! ```

mod abbreviations;
mod assemble;
mod descriptions;
mod form;
mod from_graph;
mod model;
mod order;
mod parse;
mod pool;
mod print;
mod roles;
mod scanner;
mod snapshot;
mod to_graph;
mod upgrade;
mod vocabulary;

pub use model::{Datum, Expectation, Model, Node, Predicate, Producer, Query, Template};

use super::{Format, Hooks, Likeness, Reader, Sniffer};
use crate::carry::{Capabilities, Contexts, Dialect, Names};
use crate::graph::Kind;
use crate::text::Quoting;
use crate::text::scan::past_white_space;

const DIALECT: Dialect = Dialect {
    make_plain: Some(snapshot::take),
    upgrade: Some(upgrade::upgrade),
    sets: &vocabulary::SETS,
    ..Dialect::new(
        "polygenea",
        "polygenea-structure",
        "parts of Polygenea's model",
    )
};

const HOLDS: Capabilities = Capabilities {
    names: Names::Any,
    contexts: Contexts::Any,
    // An empty media type means plain text, so the empty name cannot be a datatype.
    literal: |terms, literal| !matches!(terms.kind(literal), Kind::Typed(name) if terms.value(name).is_empty()),
    bare_node: |statement| statement.context.is_none(),
    dialects: &[DIALECT],
    ..Capabilities::TRIPLES
};

pub(super) const POLYGENEA: Format = Format {
    id: "polygenea",
    name: "Polygenea",
    family: "Polygenea",
    aliases: &[],
    extensions: &[".polygenea"],
    binary: false,
    needs_schema: false,
    hooks: Hooks {
        quoting: Quoting::Doubled,
        ..Hooks::NONE
    },
    capabilities: &HOLDS,
    sniffer: Sniffer::Text(likeness),
    reader: Reader::Text(|text, _, report| to_graph::read(text, report)),
    writer: |graph, options, report| from_graph::write(graph, options.plain, report),
};

/// Only an abbreviation or a node without references can come first.
fn likeness(text: &str) -> Likeness {
    let bytes = text.as_bytes();
    let start = past_white_space(bytes, 0);
    let [letter, b'(', ..] = bytes[start..] else {
        return Likeness::No;
    };
    match (letter, bytes.get(past_white_space(bytes, start + 2))) {
        (b'N', Some(b'"')) | (b'O' | b'D', Some(b'{')) | (b'E', Some(b'[')) => Likeness::Certain,
        (b'S' | b'P' | b'C' | b'T' | b'A' | b'I', Some(b'0'..=b'9' | b'-' | b',' | b'[')) => {
            Likeness::Likely
        }
        (b'N' | b'O' | b'D' | b'E', _) => Likeness::Possible,
        _ => Likeness::No,
    }
}
