//! From bytes to a graph: decode → reader → unpack.

use std::borrow::Cow;

use crate::formats::{self, Reader};
use crate::graph::Merger;
use crate::limits::{self, MAX_INPUT_BYTES};
use crate::report::{Report, lenient_hint};
use crate::skips::Skip;
use crate::spans::{self, Placed, Record};
use crate::text::{JsonSyntax, Tape};
use crate::verdict::JsonText;
use crate::{
    Error, ErrorCode, Format, Graph, Notice, Options, Position, Result, Source, carry, detect,
    format, text,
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
    /// The warning that is due if the target does not keep the order of values.
    pub(crate) arrays: Option<Notice>,
    /// Whether the user has left it to us what the text means.
    pub(crate) is_guess: bool,
    /// The remote contexts that it was read with, which its own context may need again.
    pub(crate) contexts: Vec<(String, String)>,
    pub(crate) skips: Vec<Skip>,
    pub(crate) json: Option<JsonText>,
    /// By statement, if they are asked for.
    pub(crate) positions: Vec<Option<Position>>,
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
    read_from(
        source_format(input, options)?,
        input,
        options,
        Keep::Evidence,
    )
}

/// As [`read`], and notes where each statement is, so that [`Document::compare`] can tell where a change is.
pub fn read_with_positions(input: &[u8], options: &Options) -> Result<Document> {
    read_from(
        source_format(input, options)?,
        input,
        options,
        Keep::Positions,
    )
}

/// What a document keeps of its input.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Keep {
    Nothing,
    /// What a verdict needs: all that is skipped, and the text if that is JSON.
    Evidence,
    /// That, and where each statement starts.
    Positions,
    /// The runs of text that its statements were read from.
    Spans,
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
    text::iri::check_base(options.base.as_deref())?;
    let mut document = read_as(from, input, options, keep)
        .map_err(|error| suggest(error, from, input, options))?;
    carry::resolve_names(&mut document.graph, options.base.as_deref())?;
    document.is_guess = is_guess(options);
    if keep != Keep::Nothing {
        document.contexts.clone_from(&options.contexts);
    }
    if let Some(json) = &mut document.json {
        json.bind_to(&document.graph, options.base.is_some());
    }
    Ok(document)
}

/// A base asks for names to be resolved, and so for the reading that has them.
pub(crate) fn is_guess(options: &Options) -> bool {
    options.leave_format_open() && options.base.is_none()
}

fn read_as(
    format: &'static Format,
    input: &[u8],
    options: &Options,
    keep: Keep,
) -> Result<Document> {
    let mut report = Report::default();
    let keeps_evidence = matches!(keep, Keep::Evidence | Keep::Positions);
    report.skips.are_wanted = keeps_evidence;
    report.spans = matches!(keep, Keep::Positions | Keep::Spans).then(Record::default);
    let mut text = None;
    if !format.binary {
        let decoded = text::decode_input(input, options, format.hooks.line_ends, &mut report)?;
        text = Some(readable_part(format, decoded, options, &mut report)?);
    }
    let input = text.as_deref().map_or(Input::Binary(input), Input::Text);
    let mut document = parse(format, input, options, &mut report)?;
    match report.spans {
        Some(record) if keep == Keep::Spans => {
            document.spans = Some(Placed::new(record, &document))
        }
        Some(record) => {
            // A comparison would do this too, and lose the statements' places.
            let mut graph = Cow::Owned(document.graph);
            formats::upgrade(&mut graph);
            document.graph = graph.into_owned();
            document.positions = spans::positions(&record, &document.graph, text.as_deref())
        }
        None => {}
    }
    let json = document.format.hooks.json;
    if let Some(text) = text.as_deref().filter(|_| report.skips.lack_json()) {
        let syntax = json.map_or(JsonSyntax::STRICT, |json| json.syntax);
        if let Ok(tape) = Tape::parse(text, syntax, &mut Report::default()) {
            report.skips.complete_from(&tape);
        }
    }
    document.skips = report.skips.all;
    document.json = text
        .filter(|_| keeps_evidence && json.is_some())
        .map(|text| JsonText::new(text.into_owned()));
    Ok(document)
}

#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Text(&'a str),
    Binary(&'a [u8]),
}

/// Under `lenient`, JSON Lines without the lines that no reader could take.
pub(crate) fn readable_part<'t>(
    format: &Format,
    text: Cow<'t, str>,
    options: &Options,
    report: &mut Report,
) -> Result<Cow<'t, str>> {
    match format.hooks.json {
        Some(json) if json.syntax.is_lines && options.lenient => {
            text::without_faulty_lines(text, json.syntax, report)
        }
        _ => Ok(text),
    }
}

/// The graph as the document has it, with its carriers.
pub(crate) fn run_reader(
    format: &Format,
    input: Input<'_>,
    options: &Options,
    report: &mut Report,
) -> Result<Graph> {
    match (format.reader, input) {
        (Reader::Text(read), Input::Text(text)) => {
            let graph = read(text, options, report).map_err(|error| error.in_text(text))?;
            report.locate(text);
            Ok(graph)
        }
        (Reader::Binary(read), Input::Binary(bytes)) => read(bytes, options, report),
        _ => unreachable!("a format reads the kind of data that it writes"),
    }
}

pub(crate) fn parse(
    mut format: &'static Format,
    input: Input<'_>,
    options: &Options,
    report: &mut Report,
) -> Result<Document> {
    if let Input::Text(text) = input {
        format = format.row_for(text);
    }
    let mut graph = run_reader(format, input, options, report)?;
    carry::unpack(&mut graph, format.capabilities, report);
    Ok(Document {
        graph,
        format,
        arrays: report.take_arrays(),
        is_guess: false,
        contexts: Vec::new(),
        warnings: std::mem::take(&mut report.warnings),
        dropped: std::mem::take(&mut report.dropped),
        skips: Vec::new(),
        json: None,
        positions: Vec::new(),
        spans: None,
    })
}

/// Names a format that the input resembles more than `failed`, if it does read as that.
pub(crate) fn suggest(error: Error, failed: &Format, input: &[u8], options: &Options) -> Error {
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
        self.merge_all([other])
    }

    /// As [`merge`](Self::merge) for each in turn, in time that grows only with their total size.
    pub fn merge_all(&mut self, others: impl IntoIterator<Item = Self>) -> Result<()> {
        let mut merger = None;
        for other in others {
            other.graph.validate()?;
            let merger = match &mut merger {
                Some(merger) => merger,
                None => merger.insert(Merger::new(&self.graph)?),
            };
            merger.add(&mut self.graph, &other.graph)?;
            // The option `schema` is the input's if any input needs one.
            if other.format.needs_schema {
                self.format = other.format;
            }
            self.warnings.extend(other.warnings);
            self.dropped.extend(other.dropped);
            self.skips.extend(other.skips);
            self.json = None;
            let unplaced = other.arrays.map(|arrays| Notice {
                position: None,
                ..arrays
            });
            self.arrays = self.arrays.take().or(unplaced);
        }
        Ok(())
    }
}
