//! GraphML, the format that Gephi, NetworkX, igraph, yEd, TinkerPop and Neo4j share.

mod carried;
mod declare;
mod dialect;
mod key;
mod parallel;
mod parse;
mod read;
mod value;
mod write;

use super::{Format, Hooks, Likeness, Reader, Sniffer};
use crate::carry::{Capabilities, Contexts, HeldDetails, Names, Repeats};
use crate::text::xml::first_element;
use crate::text::xml::grammar::is_xml_text;
use crate::text::{LineEnds, Quoting};

/// Starts the id of a blank node.
const BLANK: &str = "_:";

/// The shared carriers are nodes, which a drawing would show. So the writer takes nearly any graph,
/// and carries in attributes what GraphML lacks.
const HOLDS: Capabilities = Capabilities {
    names: Names::IrisOr(|name| !name.starts_with(BLANK) && is_xml_text(name)),
    contexts: Contexts::Any,
    details: HeldDetails::All,
    repeats: Repeats::Any,
    directions: true,
    triple_terms: true,

    bare_node: |_| true,
    dialects: &[dialect::DIALECT],
    ..Capabilities::TRIPLES
};

pub(super) const GRAPHML: Format = Format {
    id: "graphml",
    name: "GraphML",
    family: "GraphML",
    aliases: &[],
    extensions: &[".graphml"],
    binary: false,
    needs_schema: false,
    capabilities: &HOLDS,
    hooks: Hooks {
        line_ends: Some(LineEnds::AsTheyAre),
        quoting: Quoting::Xml,
        declare: Some(declare::as_written),
        ..Hooks::NONE
    },
    sniffer: Sniffer::Text(|text| match first_element(text) {
        Some(parse::ROOT) => Likeness::Certain,
        _ if text.contains("<graphml") => Likeness::IfNamed,
        _ => Likeness::No,
    }),
    reader: Reader::Text(read::read),
    writer: write::write,
};
