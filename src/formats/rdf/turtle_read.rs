//! Reads Turtle and TriG.

use oxrdf::GraphNameRef;
use oxttl::{TriGParser, TurtleParser, TurtleSyntaxError};

use super::collect::{self, Collector};
use crate::report::Report;
use crate::{Error, ErrorCode, Graph, Options, Result};

pub const LANGUAGE_CUES: &[&str] = &["\"@", "'@"];

pub fn read_turtle(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let mut parser =
        TurtleParser::new().with_base_iri(collect::base(options)).map_err(bad_base)?.for_slice(text);
    let mut collector = Collector::new(text, LANGUAGE_CUES, report);
    for triple in &mut parser {
        let triple = triple.map_err(|error| syntax_error(text, &error))?;
        collector.add(triple.as_ref().in_graph(GraphNameRef::DefaultGraph))?;
    }
    collector.set_prefixes(parser.prefixes());
    Ok(collector.finish())
}

pub fn read_trig(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let mut parser =
        TriGParser::new().with_base_iri(collect::base(options)).map_err(bad_base)?.for_slice(text);
    let mut collector = Collector::new(text, LANGUAGE_CUES, report);
    for quad in &mut parser {
        collector.add(quad.map_err(|error| syntax_error(text, &error))?.as_ref())?;
    }
    collector.set_prefixes(parser.prefixes());
    Ok(collector.finish())
}

pub fn bad_base(cause: oxiri::IriParseError) -> Error {
    Error::new(ErrorCode::BadOption, format!("the base is no absolute IRI: {cause}"))
}

pub fn rdf_12_error(feature: &str, offset: usize) -> Error {
    Error::new(ErrorCode::Unsupported, format!("{feature} is RDF 1.2 syntax, which graphtrip does not read"))
        .at(offset)
}

pub fn syntax_error(text: &str, error: &TurtleSyntaxError) -> Error {
    let location = error.location();
    let (start, end) = (location.start.offset as usize, location.end.offset as usize);
    let rest = text.get(start..).unwrap_or_default();
    let token = text.get(start..end).unwrap_or_default();
    let is_word = |word: &str| token.trim_start_matches('@').eq_ignore_ascii_case(word);
    |tag: &str| tag.starts_with('@') && (tag.ends_with("--ltr") || tag.ends_with("--rtl"));
    let feature = match rest.as_bytes() {
        [b'<', b'<', b'(', ..] => "a triple term `<<( … )>>`",
        [b'<', b'<', ..] => "a reified (quoted) triple `<< … >>`",
        [b'{', b'|', ..] => "an annotation `{| … |}`",
        [b'~', ..] => "a reifier `~`",
        _ if error.message().contains("base direction") => "a base direction after a language tag",
        _ if is_word("version") => "a version declaration",
        _ => return Error::syntax(start, crate::text::excerpt(error.message())),
    };
    rdf_12_error(feature, start)
}
