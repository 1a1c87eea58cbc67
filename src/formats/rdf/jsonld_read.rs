//! Reads JSON-LD, fetching nothing, and lists what the standard's rules throw away.

use std::sync::{Arc, OnceLock};

use oxjsonld::{JsonLdParser, JsonLdRemoteDocument, JsonLdSyntaxError, SliceJsonLdParser};
use oxrdf::{GraphNameRef, QuadRef, TermRef};

use super::collect::{self, Collector};
use super::turtle_read::bad_base;
use crate::limits::{self, MAX_JSONLD_VALUES};
use crate::message::Message;
use crate::report::{Loss, Report};
use crate::text::{JsonKind, JsonReader, excerpt, iri};
use crate::{Error, ErrorCode, Graph, Options, Result};

const NOT_RDF: Loss = Loss {
    code: "jsonld-unmapped",
    what: "keys that the context does not define, and ill-formed IRIs and language tags,",
};
const DIRECTIONS: Loss = Loss {
    code: "jsonld-direction",
    what: "base directions (`@direction`)",
};
const INDEXES: Loss = Loss {
    code: "jsonld-index",
    what: "`@index` values",
};

pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let mut survey = Survey {
        json: JsonReader::new(text),
        report,
        is_explicit: true,
        deepest: 0,
        values: 0,
    };
    survey.document()?;
    let (is_explicit, depth) = (survey.is_explicit, survey.deepest);
    with_stack_for(depth, || expand(text, options, is_explicit, report))
}

/// The parser recurses with large frames, too large for an ordinary thread near the nesting limit.
/// The WebAssembly build sets its stack's size when it is linked.
fn with_stack_for(depth: usize, work: impl FnOnce() -> Result<Graph> + Send) -> Result<Graph> {
    const BYTES_PER_LEVEL: usize = 64 << 10;
    if cfg!(target_arch = "wasm32") || depth <= 16 {
        return work();
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(depth * BYTES_PER_LEVEL)
            .spawn_scoped(scope, work);
        let thread = thread.map_err(|cause| {
            Error::new(
                ErrorCode::Limit,
                format!("no stack for {depth} levels of JSON-LD: {cause}"),
            )
        })?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn expand(text: &str, options: &Options, is_explicit: bool, report: &mut Report) -> Result<Graph> {
    let missing = Arc::new(OnceLock::new());
    let mut quads = parser(text, options, JsonLdParser::new(), Arc::clone(&missing))?;
    let mut collector = Collector::new(text, &["\"@language\""], report);
    while let Some(quad) = quads.next() {
        let quad = quad.map_err(|error| {
            missing.get().map_or_else(
                || syntax_error(text, &error),
                |url| missing_context(text, url),
            )
        })?;
        if collector.is_empty() {
            collector.set_prefixes(&mut quads.prefixes());
        }
        collector.add(quad.as_ref())?;
    }
    let graph = collector.finish();
    if !is_explicit {
        // Only a lenient parser shows what the strict one passes over in silence.
        for quad in parser(text, options, JsonLdParser::new().lenient(), missing)?
            .map_while(|quad| quad.ok())
        {
            if let Some(culprit) = ill_formed(quad.as_ref()) {
                report.discard(NOT_RDF, || excerpt(culprit));
            }
        }
    }
    Ok(graph)
}

/// Notes in `missing` the first remote context that was not supplied.
fn parser<'a>(
    text: &'a str,
    options: &Options,
    parser: JsonLdParser,
    missing: Arc<OnceLock<String>>,
) -> Result<SliceJsonLdParser<'a>> {
    let contexts = options.contexts.clone();
    let parser = parser
        .with_base_iri(collect::base(options))
        .map_err(bad_base)?
        .for_slice(text);
    Ok(parser.with_load_document_callback(move |url, _| {
        let written = collect::relative(url).unwrap_or(url.into());
        let is_wanted = |known: &&(String, String)| {
            known.0.trim_end_matches('/') == written.trim_end_matches('/')
        };
        let Some((_, document)) = contexts.iter().find(is_wanted) else {
            missing.get_or_init(|| written.into_owned());
            return Err("the context was not supplied".into());
        };
        let document = document.trim_start_matches('\u{FEFF}');
        JsonReader::new(document)
            .skip_value()
            .map_err(|error| error.in_text(document))?;
        Ok(JsonLdRemoteDocument {
            document: document.into(),
            document_url: url.into(),
        })
    }))
}

fn missing_context(text: &str, url: &str) -> Error {
    let fault = format!(
        "the context <{url}> is remote, and graphtrip fetches nothing; supply its document with "
    );
    Error::saying(
        ErrorCode::RemoteContext,
        Message::naming(&fault, "contexts", ""),
    )
    .at(text
        .find(&format!("\"{url}\""))
        .or_else(|| text.find("\"@context\""))
        .unwrap_or(0))
}

/// The JSON is known to be sound by now. Most other faults come with no place, so the keyword that
/// the message names stands in for one.
fn syntax_error(text: &str, error: &JsonLdSyntaxError) -> Error {
    let message = error.to_string();
    let keyword = message
        .split(|c: char| c != '@' && !c.is_ascii_alphabetic())
        .find(|word| word.starts_with('@'));
    let named_place = || text.find(&format!("\"{}\"", keyword?));
    let offset = error
        .location()
        .map(|location| location.start.offset as usize)
        .or_else(named_place);
    Error::invalid(offset.unwrap_or(0), excerpt(&message))
}

fn ill_formed(quad: QuadRef<'_>) -> Option<&str> {
    let context = if let GraphNameRef::NamedNode(name) = quad.graph_name {
        Some(name.into())
    } else {
        None
    };
    [quad.predicate.into(), quad.subject.into(), quad.object]
        .into_iter()
        .chain(context)
        .find_map(|term| match term {
            TermRef::NamedNode(name) => Some(name.as_str()).filter(|name| !iri::is_absolute(name)),
            TermRef::BlankNode(blank) => {
                Some(blank.as_str()).filter(|label| oxrdf::BlankNodeRef::new(label).is_err())
            }
            TermRef::Literal(literal) => match literal.language() {
                Some(tag) => Some(tag).filter(|tag| !iri::is_language_tag(tag)),
                None => Some(literal.datatype().as_str()).filter(|name| !iri::is_absolute(name)),
            },
        })
}

/// A first pass, which checks the JSON against our limits and with our messages.
struct Survey<'a> {
    json: JsonReader<'a>,
    report: &'a mut Report,
    /// Whether every key is a keyword or has a prefix, and every name looks sound, so that nothing can be skipped.
    is_explicit: bool,
    deepest: usize,
    values: usize,
}

impl Survey<'_> {
    fn document(&mut self) -> Result<()> {
        if !matches!(self.json.peek()?, JsonKind::Object | JsonKind::Array) {
            return Err(self.json.expected("an object or an array"));
        }
        self.value("")?;
        self.json.finish()
    }

    fn value(&mut self, key: &str) -> Result<()> {
        self.deepest = self.deepest.max(self.json.depth());
        // The parser holds all the values at once, before it yields a statement that could be counted.
        self.values += 1;
        if self.values > MAX_JSONLD_VALUES {
            return Err(
                limits::exceeded("values in a JSON-LD document", MAX_JSONLD_VALUES)
                    .at(self.json.offset()),
            );
        }
        match self.json.peek()? {
            JsonKind::Array => {
                self.json.open_array()?;
                while self.json.next_item()? {
                    self.value(key)?;
                }
            }
            JsonKind::Object => {
                self.json.open_object()?;
                while let Some(inner) = self.json.next_key()? {
                    self.is_explicit &= match key {
                        "@context" => {
                            !inner.starts_with('@') && self.json.peek()? == JsonKind::String
                        }
                        _ => inner.starts_with('@') || iri::is_absolute(&inner),
                    };
                    self.value(if key == "@context" && !inner.starts_with('@') {
                        "@id"
                    } else {
                        &inner
                    })?;
                }
            }
            JsonKind::String => {
                let text = self.json.string()?;
                match key {
                    "@id" | "@type" => {
                        self.is_explicit &= text
                            .strip_prefix("_:")
                            .map_or_else(|| iri::is_absolute(&text), super::grammar::is_blank_label)
                    }
                    "@language" => self.is_explicit &= iri::is_language_tag(&text),
                    "@context" => self.is_explicit = false,
                    "@direction" => self.report.discard(DIRECTIONS, || excerpt(&text)),
                    "@index" => self.report.discard(INDEXES, || excerpt(&text)),
                    _ => {}
                }
            }
            _ => drop(self.json.skip_value()?),
        }
        Ok(())
    }
}
