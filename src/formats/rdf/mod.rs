//! The bridge to standard RDF. Oxigraph's crates parse; the writers are ours, so that they can nest.

mod collect;
mod grammar;
mod jsonld_read;
mod jsonld_write;
mod lines_read;
mod lines_write;
mod sniff;
mod turtle_read;
mod turtle_write;
mod xml_read;
mod xml_write;

use super::{Format, Reader, Sniffer};
use crate::carry::{Capabilities, Contexts};
use crate::graph::vocabulary::{RDF_DIR_LANG_STRING, RDF_LANG_STRING};
use crate::graph::{Kind, Term, Terms};
use crate::text::iri;
use sniff::Terse;

/// Other tools' parsers recurse, and nobody reads deeper nesting than this.
const MAX_NESTED_NODES: usize = 40;

fn is_rdf_literal(terms: &Terms, literal: Term) -> bool {
    match terms.kind(literal) {
        Kind::Tagged(language) => iri::is_language_tag(terms.value(language)),
        kind => !matches!(kind, Kind::Typed(RDF_LANG_STRING | RDF_DIR_LANG_STRING)),
    }
}

const TRIPLES: Capabilities = Capabilities { literal: is_rdf_literal, ..Capabilities::TRIPLES };
const QUADS: Capabilities = Capabilities { contexts: Contexts::Any, ..TRIPLES };
const XML: Capabilities =
    Capabilities { text: Some(grammar::is_xml_text), predicate: Some(xml_write::can_be_element), ..TRIPLES };

pub(super) const NTRIPLES: Format = Format {
    id: "ntriples",
    name: "N-Triples",
    family: "RDF",
    aliases: &[],
    extensions: &[".nt"],
    binary: false,
    needs_schema: false,
    capabilities: &TRIPLES,
    sniffer: Sniffer::Text(|text| sniff::terse(text, Terse::NTriples)),
    reader: Reader::Text(|text, _, report| lines_read::read(text, false, report)),
    writer: |graph, _, _| lines_write::write(graph),
};

pub(super) const NQUADS: Format = Format {
    id: "nquads",
    name: "N-Quads",
    extensions: &[".nq"],
    capabilities: &QUADS,
    sniffer: Sniffer::Text(|text| sniff::terse(text, Terse::NQuads)),
    reader: Reader::Text(|text, _, report| lines_read::read(text, true, report)),
    ..NTRIPLES
};

pub(super) const TURTLE: Format = Format {
    id: "turtle",
    name: "Turtle",
    extensions: &[".ttl"],
    sniffer: Sniffer::Text(|text| sniff::terse(text, Terse::Turtle)),
    reader: Reader::Text(turtle_read::read_turtle),
    writer: |graph, _, _| turtle_write::write(graph),
    ..NTRIPLES
};

pub(super) const TRIG: Format = Format {
    id: "trig",
    name: "TriG",
    extensions: &[".trig"],
    capabilities: &QUADS,
    sniffer: Sniffer::Text(|text| sniff::terse(text, Terse::TriG)),
    reader: Reader::Text(turtle_read::read_trig),
    ..TURTLE
};

pub(super) const JSONLD: Format = Format {
    id: "jsonld",
    name: "JSON-LD",
    extensions: &[".jsonld"],
    capabilities: &QUADS,
    sniffer: Sniffer::Text(sniff::jsonld),
    reader: Reader::Text(jsonld_read::read),
    writer: |graph, _, _| jsonld_write::write(graph),
    ..NTRIPLES
};

pub(super) const RDFXML: Format = Format {
    id: "rdfxml",
    name: "RDF/XML",
    extensions: &[".rdf", ".owl", ".xml"],
    capabilities: &XML,
    sniffer: Sniffer::Text(sniff::xml),
    reader: Reader::Text(xml_read::read),
    writer: |graph, _, _| xml_write::write(graph),
    ..NTRIPLES
};
