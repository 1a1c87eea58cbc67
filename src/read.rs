//! From bytes to a graph: decode → reader → unpack.

use crate::formats::Reader;
use crate::limits::{self, MAX_INPUT_BYTES};
use crate::report::{Report, Skip, lenient_hint};
use crate::spans::{Placed, Record};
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
    pub(crate) spans: Option<Placed>,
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
    /// Where its statements are.
    Spans,
    /// It is one batch of a stream, whose carriers may stay statements.
    #[cfg(not(target_arch = "wasm32"))]
    Batch {
        carriers: bool,
    },
}

pub(crate) fn source_format(input: &[u8], options: &Options) -> Result<&'static Format> {
    if input.len() > MAX_INPUT_BYTES {
        let remedy = if cfg!(target_arch = "wasm32") {
            "the command line's --stream takes dumps of any size"
        } else {
            "`Stream` takes dumps of any size"
        };
        return Err(limits::exceeded("bytes of input", MAX_INPUT_BYTES).with_hint(remedy));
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
    let mut report = Report::default();
    report.spans = (keep == Keep::Spans).then(Record::default);
    if format.binary {
        return parse_keeping(keep, format, Input::Binary(input), options, report);
    }
    let mut text = text::decode_input(input, options, &mut report)?;
    if let Some(json) = format
        .hooks
        .json
        .filter(|json| json.syntax.is_lines && options.lenient)
    {
        text = text::without_faulty_lines(text, json.syntax, &mut report)?;
    }
    let mut document = parse_keeping(keep, format, Input::Text(&text), options, report)?;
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
    format: &'static Format,
    input: Input<'_>,
    options: &Options,
    report: Report,
) -> Result<Document> {
    parse_keeping(Keep::Nothing, format, input, options, report)
}

fn parse_keeping(
    keep: Keep,
    mut format: &'static Format,
    input: Input<'_>,
    options: &Options,
    mut report: Report,
) -> Result<Document> {
    if let (Some(variant), Input::Text(text)) = (format.hooks.variant, input) {
        format = variant(text).unwrap_or(format);
    }
    let mut graph = match (format.reader, input) {
        (Reader::Text(read), Input::Text(text)) => {
            let graph = read(text, options, &mut report).map_err(|error| error.in_text(text))?;
            report.locate(text);
            graph
        }
        (Reader::Binary(read), Input::Binary(bytes)) => read(bytes, options, &mut report)?,
        _ => unreachable!("a format reads the kind of data that it writes"),
    };
    match keep {
        #[cfg(not(target_arch = "wasm32"))]
        Keep::Batch { carriers } => {
            carry::unpack_batch(&mut graph, format.capabilities, carriers, &mut report)?
        }
        _ => carry::unpack(&mut graph, format.capabilities, &mut report),
    }
    let mut document = Document {
        graph,
        format,
        warnings: report.warnings,
        dropped: report.dropped,
        skips: report.skips,
        json: None,
        spans: None,
    };
    document.spans = report.spans.map(|record| Placed::new(record, &document));
    Ok(document)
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
    if let Some(other) = text::binary_lookalike(input) {
        return Error::foreign(error.code(), other).at(0);
    }
    if input.trim_ascii().is_empty() {
        return error.with_hint(detect::EMPTY);
    }
    match detect::better_than(failed, input, options) {
        Some(other) if read_as(other, input, options, Keep::Nothing).is_ok() => {
            error.with_hint(format!("the input does read as {}", other.id))
        }
        _ if failed.hooks.json.is_some_and(|json| json.syntax.is_lines)
            && error.code() == ErrorCode::Syntax =>
        {
            error.with_hint(lenient_hint())
        }
        _ => error,
    }
}

impl Document {
    /// Adds another document's statements, with its blank nodes kept apart. A statement that this
    /// one has already is not added again.
    ///
    /// ```
    /// let options = Default::default();
    /// let mut all = graphtrip::read(b"_:x <urn:p> 1 . <urn:a> <urn:p> 1 .", &options)?;
    /// all.merge(graphtrip::read(b"_:x <urn:p> 1 . <urn:a> <urn:p> 1 .", &options)?)?;
    /// assert_eq!(all.graph.statements().len(), 3);
    /// # Ok::<(), graphtrip::Error>(())
    /// ```
    pub fn merge(&mut self, other: Self) -> Result<()> {
        self.graph.validate()?;
        other.graph.validate()?;
        self.graph.merge(&other.graph)?;
        // The option `schema` is the input's if any input needs one.
        if other.format.needs_schema {
            self.format = other.format;
        }
        self.warnings.extend(other.warnings);
        self.dropped.extend(other.dropped);
        self.skips.extend(other.skips);
        self.json = None;
        Ok(())
    }
}
