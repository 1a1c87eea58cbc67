//! Reads RDF/XML.

use std::borrow::Cow;

use oxrdf::GraphNameRef;
use oxrdfxml::RdfXmlParser;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::collect::{self, Collector};
use super::turtle_read::{bad_base, rdf_12_error};
use crate::limits::{self, MAX_ENTITY_BYTES};
use crate::report::Report;
use crate::text::excerpt;
use crate::{Error, Graph, Options, Result};

pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let text = &*without_declared_encoding(text);
    survey(text)?;
    let mut triples = RdfXmlParser::new()
        .with_base_iri(collect::base(options))
        .map_err(bad_base)?
        .for_slice(text);
    let mut collector = Collector::new(text, &["xml:lang"], report);
    while let Some(triple) = triples.next() {
        let triple = triple.map_err(|error| {
            let read = &text.as_bytes()[..text.len().min(triples.buffer_position() as usize)];
            Error::syntax(
                memchr::memrchr(b'<', read).unwrap_or(0),
                excerpt(&error.to_string()),
            )
        })?;
        if collector.is_empty() {
            // The syntax itself needs `rdf`, and a default namespace is often one element's own.
            collector.set_prefixes(
                &mut triples
                    .prefixes()
                    .filter(|(prefix, _)| !matches!(*prefix, "" | "rdf")),
            );
        }
        collector.add(triple.as_ref().in_graph(GraphNameRef::DefaultGraph))?;
    }
    Ok(collector.finish())
}

/// The text is decoded by now, and the parser refuses any declaration but UTF-8. Spaces keep the offsets.
fn without_declared_encoding(text: &str) -> Cow<'_, str> {
    let start = text.len() - text.trim_start().len();
    match text[start..]
        .starts_with("<?xml ")
        .then(|| text.find("?>"))
        .flatten()
    {
        Some(end) if !text[..end].to_ascii_lowercase().contains("utf-8") => {
            let blank: String = text[..end + 2]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
                .collect();
            (blank + &text[end + 2..]).into()
        }
        _ => text.into(),
    }
}

/// Finds what the parser would not: a missing end, deep nesting, entities that explode, and RDF 1.2.
fn survey(text: &str) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(text);
    let (mut depth, mut has_root) = (0, false);
    loop {
        let offset = reader.buffer_position() as usize;
        match reader.read_event().map_err(|error| {
            Error::syntax(
                reader.error_position() as usize,
                excerpt(&error.to_string()),
            )
        })? {
            Event::Start(element) => {
                (depth, has_root) = (depth + 1, true);
                limits::check_depth(depth, offset)?;
                refuse_rdf_12(&element, offset)?;
            }
            Event::Empty(element) => {
                has_root = true;
                refuse_rdf_12(&element, offset)?;
            }
            Event::End(_) => depth -= 1,
            Event::DocType(_) => {
                check_entities(&text[offset..], reader.buffer_position() as usize - offset)
                    .map_err(|error| error.at(offset))?
            }
            Event::Eof if depth > 0 => {
                return Err(Error::syntax(
                    text.len(),
                    "the document ends inside an element",
                ));
            }
            Event::Eof if !has_root => {
                return Err(Error::syntax(0, "the document has no XML element"));
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn refuse_rdf_12(element: &BytesStart<'_>, offset: usize) -> Result<()> {
    for attribute in element.attributes().with_checks(false).flatten() {
        let feature = match attribute.key.as_ref() {
            name if name.ends_with(b":parseType") && *attribute.value == *b"Triple" => {
                "a triple term (`parseType=\"Triple\"`)"
            }
            b"rdf:annotation" | b"rdf:annotationNodeID" => "an annotation (`rdf:annotation`)",
            b"its:dir" => "a base direction (`its:dir`)",
            _ => continue,
        };
        return Err(rdf_12_error(feature, offset));
    }
    Ok(())
}

/// Adds up what the entities of the document type, which starts `text`, expand to, without expanding them.
fn check_entities(text: &str, doctype_length: usize) -> Result<()> {
    let (doctype, body) = text.split_at(doctype_length);
    let mut sizes: FxHashMap<&str, usize> = FxHashMap::default();
    let expansion = |sizes: &FxHashMap<&str, usize>, text: &str| {
        let references = text
            .split('&')
            .skip(1)
            .filter_map(|rest| sizes.get(rest.split_once(';')?.0));
        references.fold(0, |sum: usize, size| sum.saturating_add(*size))
    };
    let mut total: usize = 0;
    for declaration in doctype.split("<!ENTITY").skip(1) {
        let declaration = declaration
            .trim_start()
            .trim_start_matches('%')
            .trim_start();
        if let Some((name, value)) = declaration.split_once(|c: char| c.is_ascii_whitespace()) {
            let size = expansion(&sizes, value).saturating_add(value.len());
            total = total.saturating_add(size);
            sizes
                .entry(name)
                .and_modify(|known| *known = size.max(*known))
                .or_insert(size);
        }
    }
    if total.saturating_add(expansion(&sizes, body)) > MAX_ENTITY_BYTES {
        return Err(limits::exceeded(
            "bytes from XML entities",
            MAX_ENTITY_BYTES,
        ));
    }
    Ok(())
}
