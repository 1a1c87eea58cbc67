//! The bridge to standard RDF. Oxigraph's crates parse; the writers are ours, so that they can nest.

mod collect;
mod fast;
mod grammar;
mod jsonld;
mod lines_write;
mod sniff;
mod tree;
mod turtle_read;
mod turtle_write;
mod unused;
mod xml_names;
mod xml_read;
mod xml_write;

use super::{Format, Hooks, Reader, Sniffer};
use crate::carry::{Capabilities, Contexts};
use crate::graph::vocabulary::{RDF_DIR_LANG_STRING, RDF_LANG_STRING};
use crate::graph::{Kind, Term, Terms};
use crate::report::Report;
use crate::text::{JsonSyntax, iri};
use crate::{Graph, Options, Result};
use sniff::Terse;

fn is_rdf_literal(terms: &Terms, literal: Term) -> bool {
    match terms.kind(literal) {
        Kind::Tagged(language) => iri::is_language_tag(terms.value(language)),
        kind => !matches!(kind, Kind::Typed(RDF_LANG_STRING | RDF_DIR_LANG_STRING)),
    }
}

type GeneralReader = fn(&str, &Options, &mut Report) -> Result<Graph>;

/// The graph of the fast path, or else the general reader's, as the set that an RDF graph is.
fn read(
    attempt: fast::Attempt,
    general: GeneralReader,
    text: &str,
    options: &Options,
    report: &mut Report,
) -> Result<Graph> {
    let mut graph = attempt.unwrap_or_else(|| general(text, options, report))?;
    graph.remove_repeats(&mut |graph, repeat| {
        report.warn("duplicate-statement", None, || {
            format!(
                "RDF counts a statement once, however often it is written: {}",
                graph.describe(repeat)
            )
        });
    });
    if !graph.hints.prefixes.is_empty() {
        unused::warn_if_empty(&graph, report);
    }
    Ok(graph)
}

const TRIPLES: Capabilities = Capabilities {
    literal: is_rdf_literal,
    ..Capabilities::TRIPLES
};
const QUADS: Capabilities = Capabilities {
    contexts: Contexts::Any,
    ..TRIPLES
};
const XML: Capabilities = Capabilities {
    text: Some(grammar::is_xml_text),
    predicate: Some(grammar::can_be_element),
    ..TRIPLES
};

pub(super) const NTRIPLES: Format = Format {
    id: "ntriples",
    name: "N-Triples",
    family: "RDF",
    aliases: &[],
    extensions: &[".nt"],
    binary: false,
    needs_schema: false,
    hooks: Hooks::NONE,
    capabilities: &TRIPLES,
    sniffer: Sniffer::Text(|text| sniff::terse(text, Terse::NTriples)),
    reader: Reader::Text(|text, options, report| {
        read(
            fast::lines(text, false),
            turtle_read::ntriples,
            text,
            options,
            report,
        )
    }),
    writer: |graph, _, _| lines_write::write(graph),
};

pub(super) const NQUADS: Format = Format {
    id: "nquads",
    name: "N-Quads",
    extensions: &[".nq"],
    capabilities: &QUADS,
    sniffer: Sniffer::Text(|text| sniff::terse(text, Terse::NQuads)),
    reader: Reader::Text(|text, options, report| {
        read(
            fast::lines(text, true),
            turtle_read::nquads,
            text,
            options,
            report,
        )
    }),
    ..NTRIPLES
};

pub(super) const TURTLE: Format = Format {
    id: "turtle",
    name: "Turtle",
    extensions: &[".ttl"],
    sniffer: Sniffer::Text(|text| sniff::terse(text, Terse::Turtle)),
    reader: Reader::Text(|text, options, report| {
        read(
            fast::turtle(text, false),
            turtle_read::turtle,
            text,
            options,
            report,
        )
    }),
    writer: |graph, _, _| turtle_write::write(graph),
    ..NTRIPLES
};

pub(super) const TRIG: Format = Format {
    id: "trig",
    name: "TriG",
    extensions: &[".trig"],
    capabilities: &QUADS,
    sniffer: Sniffer::Text(|text| sniff::terse(text, Terse::TriG)),
    reader: Reader::Text(|text, options, report| {
        read(
            fast::turtle(text, true),
            turtle_read::trig,
            text,
            options,
            report,
        )
    }),
    ..TURTLE
};

pub(super) const JSONLD: Format = Format {
    id: "jsonld",
    name: "JSON-LD",
    extensions: &[".jsonld"],
    capabilities: &QUADS,
    hooks: Hooks::json(JsonSyntax::STRICT),
    sniffer: Sniffer::Text(sniff::jsonld),
    reader: Reader::Text(|text, options, report| read(None, jsonld::read, text, options, report)),
    writer: |graph, _, _| jsonld::write(graph),
    ..NTRIPLES
};

/// The row of `lines`, for lines that are each a JSON-LD document.
pub(super) const fn with_jsonld_lines(lines: Format) -> Format {
    Format {
        capabilities: &QUADS,
        hooks: Hooks::json(JsonSyntax::STRICT_LINES),
        reader: Reader::Text(|text, options, report| {
            read(None, jsonld::read_lines, text, options, report)
        }),
        writer: |graph, _, _| jsonld::write_line(graph),
        ..lines
    }
}

pub(super) const RDFXML: Format = Format {
    id: "rdfxml",
    name: "RDF/XML",
    extensions: &[".rdf", ".owl", ".xml"],
    capabilities: &XML,
    sniffer: Sniffer::Text(sniff::xml),
    reader: Reader::Text(|text, options, report| {
        read(fast::xml(text), xml_read::read, text, options, report)
    }),
    writer: |graph, _, _| xml_write::write(graph),
    ..NTRIPLES
};
