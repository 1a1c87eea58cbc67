//! Reads one batch, with the reader and the unpacking that whole documents get.

use std::borrow::Cow;

use super::batches::{Batch, End};
use super::extent::Extent;
use crate::formats::batching::{Batching, Items};
use crate::limits::{self, MAX_STREAMED_STATEMENT_BYTES};
use crate::read::{Input, readable_part, run_reader, suggest};
use crate::report::Report;
use crate::{Error, Format, Graph, Options, Result, carry, text};

/// How all batches of an input are read.
pub struct Source<'o> {
    pub format: &'static Format,
    /// The format's own row, or the variant that the first batch calls for.
    row: &'static Format,
    pub batching: &'static Batching,
    options: &'o Options,
    /// Whether carriers stay statements, as they can where the target holds just what the source does.
    keeps_carriers: bool,
}

/// A batch that has been read.
pub struct Part {
    pub graph: Graph,
    pub items: Option<Items>,
    pub report: Report,
}

impl<'o> Source<'o> {
    pub fn new(
        format: &'static Format,
        target: &Batching,
        options: &'o Options,
        first: &Batch,
    ) -> Result<Self> {
        text::iri::check_base(options.base.as_deref())?;
        // A fault is found again, and placed, when the batch is converted.
        let text = text_of(first, format, options, &mut Report::default()).unwrap_or_default();
        let row = format.row_for(&text);
        Ok(Self {
            format,
            row,
            batching: super::batching_of(row)?,
            options,
            keeps_carriers: target.equals.contains(&format.id)
                && !options.plain
                && !options.annotations,
        })
    }

    pub fn read(&self, batch: &Batch) -> Result<Part> {
        let read = self.parse(batch);
        if batch.end == End::Overlong {
            return Err(why_overlong(batch, read.err()));
        }
        let mut part =
            read.map_err(|error| suggest(error, self.format, &batch.document, self.options))?;
        let holds = self.row.capabilities;
        carry::unpack_batch(
            &mut part.graph,
            holds,
            self.keeps_carriers,
            &mut part.report,
        )?;
        carry::resolve_names(&mut part.graph, self.options.base.as_deref())?;
        // Other batches have some.
        part.report
            .warnings
            .retain(|warning| warning.code != "no-statements");
        Ok(part)
    }

    fn parse(&self, batch: &Batch) -> Result<Part> {
        let mut report = Report::default();
        let text = text_of(batch, self.format, self.options, &mut report)?;
        self.check_variant(&text)?;
        let (graph, items) = match &self.batching.items {
            Some(codec) => {
                let (graph, items) =
                    (codec.read)(&text, &mut report).map_err(|error| error.in_text(&text))?;
                report.locate(&text);
                (graph, Some(items))
            }
            None => (
                run_reader(self.row, Input::Text(&text), self.options, &mut report)?,
                None,
            ),
        };
        Ok(Part {
            graph,
            items,
            report,
        })
    }

    /// One batch that is not of the variant would give those that are written already another meaning.
    fn check_variant(&self, text: &str) -> Result<()> {
        let is_variant = !std::ptr::eq(self.row, self.format);
        if !is_variant
            || text.trim_ascii().is_empty()
            || std::ptr::eq(self.row, self.format.row_for(text))
        {
            return Ok(());
        }
        run_reader(
            self.format,
            Input::Text(text),
            self.options,
            &mut Report::default(),
        )?;
        Err(Error::unstreamable(
            "input that changes its kind, like lines of which only some are JSON-LD,",
        ))
    }
}

fn text_of<'b>(
    batch: &'b Batch,
    format: &Format,
    options: &Options,
    report: &mut Report,
) -> Result<Cow<'b, str>> {
    let text = text::decode_utf8(&batch.document, options.lenient, report)?;
    readable_part(format, text, options, report)
}

/// A fault well before the end may be what hid the places to cut. A later one is the cut's own doing.
fn why_overlong(batch: &Batch, fault: Option<Error>) -> Error {
    let error = limits::exceeded(
        "bytes of one statement or line in a stream",
        MAX_STREAMED_STATEMENT_BYTES,
    );
    let middle = Extent::of(&batch.document[..batch.document.len() / 2]);
    match fault
        .as_ref()
        .and_then(|fault| Some((fault.position()?, fault.message())))
    {
        Some((position, message)) if Extent::before(position) < middle => error
            .with_hint(format!("within that, {message}"))
            .placed(position),
        _ => error.placed(Extent::default().end()),
    }
}
