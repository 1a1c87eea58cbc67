//! From a graph to bytes: pack → writer.

use std::borrow::Cow;

use crate::carry::Values;
use crate::formats::{self, Route, Written};
use crate::graph::Scope;
use crate::read::{Keep, is_guess, read_from, source_format};
use crate::report::Report;
use crate::verdict::text_of;
use crate::{Document, Format, Graph, Notice, Options, Result, carry, format, like, sorted, text};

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
        None,
        format(to)?,
        options,
        Report::default(),
    )
}

pub(crate) fn emit(
    mut graph: Cow<'_, Graph>,
    from: Option<&'static Format>,
    to: &'static Format,
    options: &Options,
    mut report: Report,
) -> Result<Conversion> {
    formats::upgrade(&mut graph);
    if options.sorted {
        graph = Cow::Owned(sorted::sorted(&graph, from, &mut report));
    }
    let written = match &options.like {
        Some(like) => like::write(
            graph,
            like,
            ignores_order(from, options),
            to,
            options,
            &mut report,
        )?,
        None => write_packed(graph, to, options, &mut report)?,
    };
    add_advice(&mut report, from);
    Ok(conversion(from, written, report))
}

/// Whether the options let the output have a property's values in another order than the source.
pub(crate) fn ignores_order(from: Option<&Format>, options: &Options) -> bool {
    options.like.is_some() && options.ignore_order || options.sorted && sorted::sorts_values(from)
}

pub(crate) fn write_packed(
    graph: Cow<'_, Graph>,
    to: &Format,
    options: &Options,
    report: &mut Report,
) -> Result<Written> {
    let mut packed = pack(graph, Scope::Whole, Vec::new(), to, options, report)?;
    if packed.hints.has_made_labels {
        sorted::label_carriers(&mut packed, report);
    }
    (to.writer)(&packed, options, report)
}

/// Rewrites a graph down to what the format can hold.
pub(crate) fn pack<'g>(
    graph: Cow<'g, Graph>,
    scope: Scope,
    repeats: Vec<bool>,
    to: &Format,
    options: &Options,
    report: &mut Report,
) -> Result<Cow<'g, Graph>> {
    let foreign = formats::foreign_dialects(to);
    carry::pack(
        graph,
        scope,
        repeats,
        to.capabilities,
        &foreign,
        options,
        report,
    )
}

/// Says how to avoid what is carried, where a format knows a way.
pub(crate) fn add_advice(report: &mut Report, from: Option<&Format>) {
    for row in formats::formats() {
        let Some(advice) = row.hooks.advice else {
            continue;
        };
        for notice in &mut report.carried {
            if let Some(hint) = advice(notice.code, from == Some(row)) {
                notice.add_hint(&hint);
            }
        }
    }
}

fn conversion(from: Option<&'static Format>, written: Written, report: Report) -> Conversion {
    let Report {
        warnings,
        carried,
        dropped,
        ..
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
    let Route { from, to } = route(input, format(to)?, options)?;
    if let Some(transcode) = from
        .hooks
        .transcoder
        .filter(|_| !options.sorted && options.like.is_none())
        && let Some((written, report)) = transcode(input, from, to, options)
    {
        return Ok(PendingConversion(Stage::Written(conversion(
            Some(from),
            written,
            report,
        ))));
    }
    let document = read_from(from, input, options, Keep::Nothing)?;
    let options = document.output_options(options);
    Ok(PendingConversion(Stage::Read(
        Box::new(document),
        to,
        options,
    )))
}

fn route(input: &[u8], to: &'static Format, options: &Options) -> Result<Route> {
    let from = source_format(input, options)?;
    if let Some(as_written) = from.hooks.as_written
        && to.family == from.family
        && is_guess(options)
        && options.like.is_none()
        && let Ok(text) = text::decode(input, options.encoding.as_deref())
        && let Some(route) = as_written(&text, to)
    {
        return Ok(route);
    }
    Ok(Route { from, to })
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

impl Document {
    /// As [`convert`], without reading the input again.
    pub fn convert(&self, to: &str, options: &Options) -> Result<Conversion> {
        let to = format(to)?;
        match self.as_written(to, options)? {
            Some((document, to)) => document.convert_to(to, options),
            None => self.convert_to(to, options),
        }
    }

    pub(crate) fn convert_to(&self, to: &'static Format, options: &Options) -> Result<Conversion> {
        self.graph.validate()?;
        self.emit(
            Cow::Borrowed(&self.graph),
            to,
            &self.output_options(options),
        )
    }

    /// The document as another row reads it, with the row to write, if it goes to this target as it is written.
    pub(crate) fn as_written(
        &self,
        to: &'static Format,
        options: &Options,
    ) -> Result<Option<(Self, &'static Format)>> {
        let hook =
            self.format.hooks.as_written.filter(|_| {
                self.is_guess && to.family == self.format.family && options.like.is_none()
            });
        let Some((text, route)) =
            hook.and_then(|hook| text_of(self).and_then(|text| Some((text, hook(text, to)?))))
        else {
            return Ok(None);
        };
        let reading = Options {
            lists: options.lists,
            ..Options::default()
        };
        Ok(Some((
            read_from(route.from, text.as_bytes(), &reading, Keep::Evidence)?,
            route.to,
        )))
    }

    /// As [`convert`](Self::convert), for the last time, which spares a copy of the graph.
    pub fn into_conversion(self, to: &str, options: &Options) -> Result<Conversion> {
        self.graph.validate()?;
        let to = format(to)?;
        let (document, to) = self.as_written(to, options)?.unwrap_or((self, to));
        let options = document.output_options(options);
        PendingConversion(Stage::Read(Box::new(document), to, options)).finish()
    }

    /// The option `schema` is spent if the input needed one, unless there is an original that needs it too.
    pub(crate) fn output_options(&self, options: &Options) -> Options {
        Options {
            schema: options
                .schema
                .clone()
                .filter(|_| !self.format.needs_schema || options.like.is_some()),
            contexts: [&options.contexts[..], &self.contexts].concat(),
            ..options.clone()
        }
    }

    fn emit(
        &self,
        graph: Cow<'_, Graph>,
        to: &'static Format,
        options: &Options,
    ) -> Result<Conversion> {
        let mut report = Report::default();
        (report.warnings, report.dropped) = (self.warnings.clone(), self.dropped.clone());
        if to.capabilities.values == Values::Unordered {
            report.warnings.extend(self.arrays.clone());
        }
        emit(graph, Some(self.format), to, options, report)
    }
}
