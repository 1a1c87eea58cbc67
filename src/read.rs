//! From bytes to a graph: decode → reader → unpack.

use crate::formats::Reader;
use crate::limits::{self, MAX_INPUT_BYTES};
use crate::report::{Report, Skip};
use crate::verdict::JsonText;
use crate::{
    Error, ErrorCode, Format, Graph, Notice, Options, Result, Source, carry, detect, format, text,
};

/// A document that has been read, and can be written any number of times.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The data.
    pub graph: Graph,
    /// The format that it was read from.
    pub format: &'static Format,
    /// What was doubtful.
    pub warnings: Vec<Notice>,
    /// What the input has, and the graph has not.
    pub dropped: Vec<Notice>,
    pub(crate) skips: Vec<Skip>,
    pub(crate) json: Option<JsonText>,
}

/// Reads a document into a graph.
///
/// ```
/// let document = graphtrip::read(b"<urn:a> <urn:b> 1, 2 .", &Default::default())?;
/// assert_eq!(document.format.id, "turtle");
/// assert_eq!(document.graph.statements().len(), 2);
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn read(input: &[u8], options: &Options) -> Result<Document> {
    read_from(source_format(input, options)?, input, options, Keep::Json)
}

/// What a document keeps of its input.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    Nothing,
    /// Its text if that is JSON, which a round trip compares with what comes back.
    Json,
}

pub(crate) fn source_format(input: &[u8], options: &Options) -> Result<&'static Format> {
    if input.len() > MAX_INPUT_BYTES {
        return Err(limits::exceeded("bytes of input", MAX_INPUT_BYTES));
    }
    match &options.from {
        Some(id) => format(id),
        None => detect::require(input, options),
    }
}

pub(crate) fn read_from(
    from: &'static Format,
    input: &[u8],
    options: &Options,
    keep: Keep,
) -> Result<Document> {
    let base = options
        .base
        .as_deref()
        .map(text::iri::parse_base)
        .transpose()?;
    let mut document = read_as(from, input, options, keep)
        .map_err(|error| suggest(error, from, input, options))?;
    if let Some(base) = &base {
        carry::resolve_names(&mut document.graph, base)?;
    }
    if let Some(json) = &mut document.json {
        json.bind_to(&document.graph, base.is_some());
    }
    Ok(document)
}

fn read_as(
    format: &'static Format,
    input: &[u8],
    options: &Options,
    keep: Keep,
) -> Result<Document> {
    if format.binary {
        return parse(format, Input::Binary(input), options);
    }
    let text = text::decode(input, options.encoding.as_deref())?;
    let mut document = parse(format, Input::Text(&text), options)?;
    if keep == Keep::Json && document.format.hooks.json.is_some() {
        document.json = Some(JsonText::new(text.into_owned()));
    }
    Ok(document)
}

#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Text(&'a str),
    Binary(&'a [u8]),
}

pub(crate) fn parse(
    mut format: &'static Format,
    input: Input<'_>,
    options: &Options,
) -> Result<Document> {
    if let (Some(variant), Input::Text(text)) = (format.hooks.variant, input) {
        format = variant(text).unwrap_or(format);
    }
    let mut report = Report::default();
    let mut graph = match (format.reader, input) {
        (Reader::Text(read), Input::Text(text)) => {
            let graph = read(text, options, &mut report).map_err(|error| error.in_text(text))?;
            report.locate(text);
            graph
        }
        (Reader::Binary(read), Input::Binary(bytes)) => read(bytes, options, &mut report)?,
        _ => unreachable!("a format reads the kind of data that it writes"),
    };
    carry::unpack(&mut graph, format.capabilities, &mut report);
    Ok(Document {
        graph,
        format,
        warnings: report.warnings,
        dropped: report.dropped,
        skips: report.skips,
        json: None,
    })
}

/// Names a format that the input resembles more than `failed`, if it does read as that.
fn suggest(error: Error, failed: &Format, input: &[u8], options: &Options) -> Error {
    let is_misreading = matches!(
        error.code(),
        ErrorCode::Syntax | ErrorCode::Invalid | ErrorCode::Encoding
    );
    if !is_misreading || error.source_document() != Source::Input {
        return error;
    }
    match detect::better_than(failed, input, options) {
        Some(other) if read_as(other, input, options, Keep::Nothing).is_ok() => {
            error.with_hint(format!("the input does read as {}", other.id))
        }
        _ => error,
    }
}
