//! Reads Turtle, TriG, N-Triples and N-Quads with Oxigraph's parsers.

use oxrdf::{GraphName, Quad, Triple};
use oxttl::{NQuadsParser, NTriplesParser, TriGParser, TurtleParser, TurtleSyntaxError};

use super::collect::{self, Collector};
use super::grammar::past_string;
use crate::report::Report;
use crate::text::scan;
use crate::{Error, ErrorCode, Graph, Options, Result, limits};

pub fn ntriples(text: &str, _: &Options, report: &mut Report) -> Result<Graph> {
    Ok(gather(
        text,
        &mut NTriplesParser::new().for_slice(text).map(as_quad),
        report,
    )?
    .finish())
}

pub fn nquads(text: &str, _: &Options, report: &mut Report) -> Result<Graph> {
    Ok(gather(text, &mut NQuadsParser::new().for_slice(text), report)?.finish())
}

pub fn turtle(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    check_depth(text)?;
    let mut parser = TurtleParser::new()
        .with_base_iri(collect::base(options))
        .map_err(bad_base)?
        .for_slice(text);
    let mut collector = gather(text, &mut parser.by_ref().map(as_quad), report)?;
    collector.set_prefixes(&mut parser.prefixes());
    Ok(collector.finish())
}

pub fn trig(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    check_depth(text)?;
    let mut parser = TriGParser::new()
        .with_base_iri(collect::base(options))
        .map_err(bad_base)?
        .for_slice(text);
    let mut collector = gather(text, &mut parser, report)?;
    collector.set_prefixes(&mut parser.prefixes());
    Ok(collector.finish())
}

type Parsed<T> = Result<T, TurtleSyntaxError>;

fn as_quad(triple: Parsed<Triple>) -> Parsed<Quad> {
    triple.map(|triple| triple.in_graph(GraphName::DefaultGraph))
}

fn gather<'a>(
    text: &'a str,
    quads: &mut dyn Iterator<Item = Parsed<Quad>>,
    report: &'a mut Report,
) -> Result<Collector<'a>> {
    let mut collector = Collector::new(text, &["\"@", "'@"], report);
    for quad in quads {
        collector.add(quad.map_err(|error| syntax_error(text, &error))?.as_ref())?;
    }
    Ok(collector)
}

/// The parser itself nests for as long as there is memory.
fn check_depth(text: &str) -> Result<()> {
    let bytes = text.as_bytes();
    let (mut at, mut depth) = (0, 0_usize);
    while at < bytes.len() {
        match bytes[at] {
            b'[' | b'(' => {
                depth += 1;
                limits::check_depth(depth, at)?;
            }
            b']' | b')' => depth = depth.saturating_sub(1),
            b'"' | b'\'' => at = past_string(bytes, at) - 1,
            b'<' => at = scan::until(bytes, at, b' ', [b'>']),
            b'#' => at = scan::until(bytes, at, 0, [b'\n', b'\r']),
            b'\\' => at += 1,
            _ => {}
        }
        at += 1;
    }
    Ok(())
}

pub fn bad_base(cause: oxiri::IriParseError) -> Error {
    Error::new(
        ErrorCode::BadOption,
        format!("the base is no absolute IRI: {cause}"),
    )
}

pub fn rdf_12_error(feature: &str, offset: usize) -> Error {
    Error::new(
        ErrorCode::Unsupported,
        format!("{feature} is RDF 1.2 syntax, which graphtrip does not read"),
    )
    .at(offset)
}

fn syntax_error(text: &str, error: &TurtleSyntaxError) -> Error {
    let location = error.location();
    let (start, end) = (location.start.offset as usize, location.end.offset as usize);
    let rest = text.get(start..).unwrap_or_default();
    let token = text.get(start..end).unwrap_or_default();
    let is_word = |word: &str| token.trim_start_matches('@').eq_ignore_ascii_case(word);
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
