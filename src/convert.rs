//! The public operations: bytes → reader → unpack → graph → pack → writer → bytes.

use std::borrow::Cow;

use crate::formats::{self, Reader, Schemas, Written};
use crate::graph::{Diff, Graph, Verdict};
use crate::limits::{self, MAX_INPUT_BYTES};
use crate::report::Report;
use crate::{Error, ErrorCode, Format, Notice, Options, Result, carry, detect, format, text};

/// A written document.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output {
    /// The output of a text format.
    Text(String),
    /// The output of a binary format.
    Binary(Vec<u8>),
}

impl Output {
    /// The bytes, as they belong in a file.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Binary(bytes) => bytes,
        }
    }

    /// The text, unless the format is binary.
    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Binary(_) => None,
        }
    }
}

/// A document in the target format, with an account of how it got there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// The input's format; absent when a graph was written.
    pub from: Option<&'static Format>,
    /// The document.
    pub output: Output,
    /// The output's schema as `.tasl` text, when the format needs one.
    pub schema: Option<String>,
    /// What was doubtful.
    pub warnings: Vec<Notice>,
    /// What the output holds in the `urn:graphtrip:` vocabulary.
    pub carried: Vec<Notice>,
    /// What the output lacks.
    pub dropped: Vec<Notice>,
}

/// A conversion whose output was read back and compared with the input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RoundTrip {
    /// The way there.
    pub conversion: Conversion,
    /// The output, converted back to the input's format.
    pub back: Output,
    /// The schema of `back`, when its format needs one.
    pub back_schema: Option<String>,
    /// Whether the same graph came back.
    pub verdict: Verdict,
    /// What differs, when the verdict is [`Verdict::Different`].
    pub diff: Diff,
}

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
    /// What the document itself says to skip.
    pub dropped: Vec<Notice>,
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
    read_from(source_format(input, options)?, input, options)
}

fn source_format(input: &[u8], options: &Options) -> Result<&'static Format> {
    if input.len() > MAX_INPUT_BYTES {
        return Err(limits::exceeded("bytes of input", MAX_INPUT_BYTES));
    }
    match &options.from {
        Some(id) => format(id),
        None => detect::require(input, options),
    }
}

fn read_from(from: &'static Format, input: &[u8], options: &Options) -> Result<Document> {
    let base = options
        .base
        .as_deref()
        .map(text::iri::parse_base)
        .transpose()?;
    let mut document =
        read_as(from, input, options).map_err(|error| suggest(error, from, input, options))?;
    if let Some(base) = base {
        carry::resolve_names(&mut document.graph, &base)?;
    }
    Ok(document)
}

fn read_as(format: &'static Format, input: &[u8], options: &Options) -> Result<Document> {
    match format.reader {
        Reader::Text(_) => parse(
            format,
            Input::Text(&text::decode(input, options.encoding.as_deref())?),
            options,
        ),
        Reader::Binary(_) => parse(format, Input::Binary(input), options),
    }
}

#[derive(Clone, Copy)]
enum Input<'a> {
    Text(&'a str),
    Binary(&'a [u8]),
}

fn parse(format: &'static Format, input: Input<'_>, options: &Options) -> Result<Document> {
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
    })
}

/// Names a format that the input resembles more than `failed`, if it does read as that.
fn suggest(error: Error, failed: &Format, input: &[u8], options: &Options) -> Error {
    if !matches!(
        error.code(),
        ErrorCode::Syntax | ErrorCode::Invalid | ErrorCode::Encoding
    ) {
        return error;
    }
    match detect::better_than(failed, input, options) {
        Some(other) if read_as(other, input, options).is_ok() => {
            error.with_hint(format!("the input does read as {}", other.id))
        }
        _ => error,
    }
}

/// Writes a graph in the format `to`.
///
/// ```
/// use graphtrip::graph::{Graph, Statement};
///
/// let mut graph = Graph::new();
/// let (ada, name) = (graph.terms.name("ada"), graph.terms.name("name"));
/// let value = graph.terms.text("Ada");
/// graph.add(Statement::new(ada, name, value))?;
/// let written = graphtrip::write(&graph, "turtle", &Default::default())?;
/// assert!(written.output.as_text().unwrap().ends_with(":ada :name \"Ada\" .\n"));
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn write(graph: &Graph, to: &str, options: &Options) -> Result<Conversion> {
    graph.validate()?;
    emit(
        Cow::Borrowed(graph),
        format(to)?,
        options,
        Report::default(),
    )
}

fn emit(
    graph: Cow<'_, Graph>,
    to: &Format,
    options: &Options,
    mut report: Report,
) -> Result<Conversion> {
    let foreign = formats::foreign_dialects(to);
    let packed = carry::pack(graph, to.capabilities, &foreign, options.plain, &mut report)?;
    let written = (to.writer)(&packed, options, &mut report)?;
    Ok(conversion(None, written, report))
}

fn conversion(from: Option<&'static Format>, written: Written, report: Report) -> Conversion {
    let Report {
        warnings,
        carried,
        dropped,
    } = report;
    Conversion {
        from,
        output: written.output,
        schema: written.schema,
        warnings,
        carried,
        dropped,
    }
}

/// Converts a document to the format `to`.
///
/// ```
/// let converted = graphtrip::convert(b"<urn:a> <urn:b> true .", "g-triples", &Default::default())?;
/// assert!(converted.carried.iter().any(|notice| notice.code == "datatype"));
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn convert(input: &[u8], to: &str, options: &Options) -> Result<Conversion> {
    start_conversion(input, to, options)?.finish()
}

/// The part of [`convert`] that needs the input, so that a large one can be freed before the rest.
///
/// ```
/// let (input, options) = (b"<urn:a> <urn:b> true .".to_vec(), Default::default());
/// let pending = graphtrip::start_conversion(&input, "nquads", &options)?;
/// drop(input);
/// assert!(pending.finish()?.output.as_text().unwrap().starts_with("<urn:a>"));
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn start_conversion(input: &[u8], to: &str, options: &Options) -> Result<PendingConversion> {
    let to = format(to)?;
    let from = source_format(input, options)?;
    if let Some(transcode) = from.hooks.transcoder
        && let Some((written, report)) = transcode(input, from, to, options)
    {
        return Ok(PendingConversion(Stage::Written(conversion(
            Some(from),
            written,
            report,
        ))));
    }
    let document = read_from(from, input, options)?;
    let options = document.output_options(options);
    Ok(PendingConversion(Stage::Read(
        Box::new(document),
        to,
        options,
    )))
}

/// A conversion whose input has been read; see [`start_conversion`].
#[derive(Debug)]
pub struct PendingConversion(Stage);

#[derive(Debug)]
enum Stage {
    Read(Box<Document>, &'static Format, Options),
    Written(Conversion),
}

impl PendingConversion {
    /// Writes the output.
    pub fn finish(self) -> Result<Conversion> {
        match self.0 {
            Stage::Read(mut document, to, options) => {
                let graph = std::mem::take(&mut document.graph);
                document.emit(Cow::Owned(graph), to, &options)
            }
            Stage::Written(conversion) => Ok(conversion),
        }
    }
}

/// Converts a document to the format `via`, reads that back, and compares the two graphs.
pub fn round_trip(input: &[u8], via: &str, options: &Options) -> Result<RoundTrip> {
    format(via)?;
    read(input, options)?.round_trip(via, options)
}

impl Document {
    /// As [`convert`], without reading the input again.
    pub fn convert(&self, to: &str, options: &Options) -> Result<Conversion> {
        self.graph.validate()?;
        self.emit(
            Cow::Borrowed(&self.graph),
            format(to)?,
            &self.output_options(options),
        )
    }

    /// As [`convert`](Self::convert), for the last time, which spares a copy of the graph.
    pub fn into_conversion(self, to: &str, options: &Options) -> Result<Conversion> {
        self.graph.validate()?;
        let options = self.output_options(options);
        PendingConversion(Stage::Read(Box::new(self), format(to)?, options)).finish()
    }

    /// As [`round_trip`], without reading the input again.
    pub fn round_trip(&self, via: &str, options: &Options) -> Result<RoundTrip> {
        let conversion = self.convert(via, options)?;
        let output = match &conversion.output {
            Output::Text(text) => Input::Text(text),
            Output::Binary(bytes) => Input::Binary(bytes),
        };
        let schema = conversion.schema.clone().map(String::into_bytes);
        let returned = parse(
            format(via)?,
            output,
            &Options {
                schema,
                ..Options::default()
            },
        )
        .map_err(|error| {
            Error::new(
                error.code(),
                format!("the {via} output does not read back: {error}"),
            )
        })?;
        // A schema that the user chose for the output comes back with the data, and is no change to it.
        let is_schema_chosen = options.schema.is_some() && !self.format.needs_schema;
        let (verdict, diff) = match format(via)?.schemas() {
            Some(Schemas { data_of, .. }) if is_schema_chosen => {
                data_of(&self.graph).compare(&data_of(&returned.graph))
            }
            _ => self.graph.compare(&returned.graph),
        };
        let back = emit(
            Cow::Owned(returned.graph),
            self.format,
            &Options::default(),
            Report::default(),
        )?;
        Ok(RoundTrip {
            conversion,
            back: back.output,
            back_schema: back.schema,
            verdict,
            diff,
        })
    }

    fn output_options(&self, options: &Options) -> Options {
        Options {
            schema: options.schema.clone().filter(|_| !self.format.needs_schema),
            plain: options.plain,
            namemap: options.namemap.clone(),
            ..Options::default()
        }
    }

    fn emit(&self, graph: Cow<'_, Graph>, to: &Format, options: &Options) -> Result<Conversion> {
        let report = Report {
            warnings: self.warnings.clone(),
            carried: Vec::new(),
            dropped: self.dropped.clone(),
        };
        Ok(Conversion {
            from: Some(self.format),
            ..emit(graph, to, options, report)?
        })
    }
}
