//! The bridge to standard RDF.

mod batching;
mod builder;
mod faults;
mod folded;
mod grammar;
mod jsonld;
mod lines_read;
mod lines_write;
mod skim;
mod sniff;
mod tokens;
mod tree;
mod turtle;
mod unused;
mod xml;

use self::sniff::Terse;
use super::{Format, Hooks, JsonSource, Likeness, Reader, Sniffer, Written};
use crate::carry::{Capabilities, Contexts, NameRole, Names, Values};
use crate::graph::vocabulary::{RDF_DIR_LANG_STRING, RDF_LANG_STRING};
use crate::graph::{Kind, Scope, Term, Terms};
use crate::report::Report;
use crate::text::xml::grammar::is_xml_text;
use crate::text::{JsonSyntax, LineEnds, Quoting, html, iri, language};
use crate::{Graph, Result};

fn is_rdf_literal(terms: &Terms, literal: Term) -> bool {
    match terms.kind(literal) {
        Kind::Tagged(language) => {
            language::is_well_formed(language::split_direction(terms.value(language)).0)
        }
        kind => !matches!(kind, Kind::Typed(RDF_LANG_STRING | RDF_DIR_LANG_STRING)),
    }
}

/// What was read, as the set that an RDF graph is.
fn as_set(read: Result<Graph>, report: &mut Report) -> Result<Graph> {
    let mut graph = read?;
    graph.remove_repeats(&mut |graph, repeat| {
        report.warn_of_duplicate(|| graph.describe(repeat));
    });
    if !graph.hints.prefixes.is_empty() {
        unused::warn_if_empty(&graph, report);
    }
    Ok(graph)
}

const TRIPLES: Capabilities = Capabilities {
    names: Names::IrisOr(iri::is_written_as_absolute),
    literal: is_rdf_literal,
    values: Values::Unordered,
    directions: true,
    triple_terms: true,
    ..Capabilities::TRIPLES
};
const QUADS: Capabilities = Capabilities {
    contexts: Contexts::Any,
    ..TRIPLES
};
const TERSE_TRIPLES: Capabilities = Capabilities {
    relative_iri: Some(|_, _| true),
    ..TRIPLES
};
const TERSE_QUADS: Capabilities = Capabilities {
    contexts: Contexts::Any,
    ..TERSE_TRIPLES
};
const LINKED_JSON: Capabilities = Capabilities {
    relative_iri: Some(jsonld::holds_relative),
    triple_terms: false,
    bare_scalar: Some(jsonld::as_read),
    ..QUADS
};
const XML: Capabilities = Capabilities {
    names: Names::IrisOr(|name| iri::is_written_as_absolute(name) && is_xml_text(name)),
    // A namespace is not resolved against the base.
    relative_iri: Some(|name, role| role != NameRole::Property && is_xml_text(name)),
    text: Some(is_xml_text),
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
    capabilities: &TRIPLES,
    hooks: Hooks {
        batching: batching::NTRIPLES.hook(),
        closer_look: Some(|text, is_named| {
            sniff::closer_look(text, is_named.then_some(Terse::NTriples))
        }),
        ..Hooks::NONE
    },
    sniffer: Sniffer::Text(|text| sniff::terse(text, Likeness::Possible)),
    reader: Reader::Text(|text, options, report| {
        as_set(lines_read::ntriples(text, options, report), report)
    }),
    writer: |graph, _, _| Written::text(lines_write::write(graph, Scope::Whole)),
};

pub(super) const NQUADS: Format = Format {
    id: "nquads",
    name: "N-Quads",
    extensions: &[".nq"],
    capabilities: &QUADS,
    hooks: Hooks {
        batching: batching::NQUADS.hook(),
        closer_look: Some(|text, is_named| {
            sniff::closer_look(text, is_named.then_some(Terse::NQuads))
        }),
        ..Hooks::NONE
    },
    sniffer: Sniffer::Text(|text| sniff::terse(text, Likeness::Possible)),
    reader: Reader::Text(|text, options, report| {
        as_set(lines_read::nquads(text, options, report), report)
    }),
    ..NTRIPLES
};

pub(super) const TURTLE: Format = Format {
    id: "turtle",
    name: "Turtle",
    extensions: &[".ttl"],
    capabilities: &TERSE_TRIPLES,
    hooks: Hooks {
        batching: batching::TURTLE.hook(),
        closer_look: Some(|text, is_named| {
            sniff::closer_look(text, is_named.then_some(Terse::Turtle))
        }),
        ..Hooks::NONE
    },
    sniffer: Sniffer::Text(|text| sniff::terse(text, Likeness::Certain)),
    reader: Reader::Text(|text, options, report| {
        as_set(turtle::turtle(text, options, report), report)
    }),
    writer: |graph, _, _| Written::text(turtle::write(graph, Scope::Whole)),
    ..NTRIPLES
};

pub(super) const TRIG: Format = Format {
    id: "trig",
    name: "TriG",
    extensions: &[".trig"],
    capabilities: &TERSE_QUADS,
    hooks: Hooks {
        batching: batching::TRIG.hook(),
        closer_look: Some(|text, is_named| {
            sniff::closer_look(text, is_named.then_some(Terse::TriG))
        }),
        ..Hooks::NONE
    },
    sniffer: Sniffer::Text(|text| sniff::terse(text, Likeness::Possible)),
    reader: Reader::Text(|text, options, report| {
        as_set(turtle::trig(text, options, report), report)
    }),
    ..TURTLE
};

pub(super) const JSONLD: Format = Format {
    id: "jsonld",
    name: "JSON-LD",
    extensions: &[".jsonld"],
    capabilities: &LINKED_JSON,
    hooks: Hooks {
        variant: Some(|text| html::is_html(text.as_bytes()).then_some(&JSONLD_IN_HTML)),
        keeps_conventions: true,
        ..Hooks::json(JsonSyntax::STRICT)
    },
    sniffer: Sniffer::Text(sniff::jsonld),
    reader: Reader::Text(|text, options, report| {
        as_set(jsonld::read(text, options, report), report)
    }),
    writer: jsonld::write,
    ..NTRIPLES
};

static JSONLD_IN_HTML: Format = Format {
    hooks: Hooks {
        json: None,
        ..JSONLD.hooks
    },
    reader: Reader::Text(|text, options, report| {
        as_set(jsonld::read_html(text, options, report), report)
    }),
    ..JSONLD
};

/// The row of `lines`, for lines that are each a JSON-LD document.
pub(super) const fn with_jsonld_lines(lines: Format) -> Format {
    Format {
        capabilities: &LINKED_JSON,
        hooks: Hooks {
            json: Some(JsonSource::all_in_graph(JsonSyntax::STRICT_LINES)),
            keeps_conventions: true,
            ..lines.hooks
        },
        reader: Reader::Text(|text, options, report| {
            as_set(jsonld::read_lines(text, options, report), report)
        }),
        writer: jsonld::write_line,
        ..lines
    }
}

pub(super) const RDFXML: Format = Format {
    id: "rdfxml",
    name: "RDF/XML",
    extensions: &[".rdf", ".owl", ".xml"],
    capabilities: &XML,
    hooks: Hooks {
        line_ends: Some(LineEnds::AsTheyAre),
        quoting: Quoting::Xml,
        ..Hooks::NONE
    },
    sniffer: Sniffer::Text(sniff::xml),
    reader: Reader::Text(|text, options, report| as_set(xml::read(text, options, report), report)),
    writer: |graph, _, _| xml::write(graph),
    ..NTRIPLES
};
