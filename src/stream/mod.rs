//! Converts input of any size in bounded memory: cut → convert each batch → join.

mod array;
mod batches;
mod error;
mod extent;
mod pool;
mod recent;
mod sink;
mod source;
mod utf8;
mod work;

use std::io::{Read, Write};
use std::num::NonZeroUsize;

pub use error::StreamError;

use crate::formats::batching::Batching;
use crate::like::Original;
use crate::limits::MAX_STREAMED_STATEMENT_BYTES;
use crate::message::Message;
use crate::read::{Keep, read_from, source_format};
use crate::report::Report;
use crate::{
    Error, ErrorCode, Format, Graph, Notice, Options, Result, carry, format, formats, text,
};
use batches::{Ahead, Batch, Batches, End};
use pool::Turns;
use sink::Sink;
use source::{Part, Source};
use work::Work;

/// Small enough for a batch's graph to stay in a core's cache.
const BATCH_BYTES: usize = 512 << 10;
/// More would wait for the one thread that reads and writes, and only take memory.
const MOST_THREADS: usize = 8;
/// How much of the input tells its format.
const SNIFFED_BYTES: usize = 1 << 20;

/// A conversion from a reader to a writer, for input of any size.
///
/// It takes N-Triples, N-Quads, Turtle, TriG, `jsonl` and `gdm-8`, in batches, on several threads.
/// `docs/streaming.md` says what that gives up.
///
/// ```
/// use graphtrip::{Options, Stream};
///
/// let input = "@prefix : <urn:ex:> . :ada :knows :charles .";
/// let mut output = Vec::new();
/// let streamed = Stream::new("ntriples", &Options::default())?.convert(input.as_bytes(), &mut output)?;
/// assert_eq!(streamed.from.id, "turtle");
/// assert_eq!(output, b"<urn:ex:ada> <urn:ex:knows> <urn:ex:charles> .\n");
/// # Ok::<(), graphtrip::StreamError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Stream {
    to: &'static Format,
    options: Options,
    /// Those that the option `like` lends.
    prefixes: Vec<(String, String)>,
    threads: usize,
    batch_bytes: usize,
}

/// The account of a stream that has ended well.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Streamed {
    /// The input's format.
    pub from: &'static Format,
    /// What was doubtful.
    pub warnings: Vec<Notice>,
    /// What the output holds in the `urn:graphtrip:` vocabulary.
    pub carried: Vec<Notice>,
    /// What the output lacks.
    pub dropped: Vec<Notice>,
}

impl Stream {
    /// A stream to the format `to`. It fails if that cannot be streamed.
    pub fn new(to: &str, options: &Options) -> Result<Self> {
        let to = format(to)?;
        batching_of(to)?;
        if options.sorted {
            return Err(Error::saying(
                ErrorCode::BadOption,
                Message::naming(
                    "",
                    "sorted",
                    " needs the whole graph, and so cannot be streamed",
                ),
            ));
        }
        let lender = options
            .like
            .as_deref()
            .map(|like| Original::read(like, &Graph::new(), to, options))
            .transpose()?;
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        Ok(Self {
            to,
            options: Options {
                like: None,
                ..options.clone()
            },
            prefixes: lender
                .map(|lender| lender.graph.hints.prefixes)
                .unwrap_or_default(),
            threads: cores.min(MOST_THREADS),
            batch_bytes: BATCH_BYTES,
        })
    }

    /// How many batches are converted at once; else one for each core, up to 8. The output stays the same.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self {
            threads: threads.max(1),
            ..self
        }
    }

    /// How much input a batch has at least; else 512 KiB. Another size gives other text for the same graph.
    #[doc(hidden)]
    #[must_use]
    pub fn batch_bytes(self, bytes: usize) -> Self {
        Self {
            batch_bytes: bytes.clamp(1, MAX_STREAMED_STATEMENT_BYTES),
            ..self
        }
    }

    /// Converts all of `input`. Neither side needs a buffer.
    pub fn convert(&self, input: impl Read, output: impl Write) -> Result<Streamed, StreamError> {
        let (input, encoding) = utf8::reader(input, self.options.encoding.as_deref())?;
        match (self.convert_utf8(input, output), encoding) {
            (Err(StreamError::Convert(error)), Some(name))
                if error.code() == ErrorCode::Encoding =>
            {
                Err(error.reworded(text::not_valid_in(name)).into())
            }
            (result, _) => result,
        }
    }

    fn convert_utf8(&self, input: impl Read, output: impl Write) -> Result<Streamed, StreamError> {
        let options = Options {
            // The input is decoded by now, so that nothing need guess.
            encoding: Some(text::UTF_8.into()),
            ..self.options.clone()
        };
        let mut ahead = Ahead::new(input);
        ahead.fill_to(SNIFFED_BYTES).map_err(StreamError::Read)?;
        let from = source_format(whole_lines(&ahead), &options)?;
        let source = batching_of(from).map_err(|error| match options.from {
            Some(_) => error,
            None => error.with_hint(Message::naming(
                "if the input is one of those, name it with ",
                "from",
                "",
            )),
        })?;
        let cutter = (source.cutter)(&options);
        let mut batches = Batches::new(ahead, cutter, self.batch_bytes);
        let first = batches.cut().map_err(StreamError::Read)?;
        let target = batching_of(self.to)?;
        let work = Work {
            source: Source::new(from, target, &options, &first)?,
            to: self.to,
            target,
            options: &options,
            prefixes: &self.prefixes,
        };
        let sink = Sink::new(output, (target.joiner)(), from);
        if first.end == End::Input {
            return self.convert_small(&first.document, &work, sink);
        }
        let batches = batches.map(|batch| batch.map_err(StreamError::Read));
        self.run(&work, [Ok(first)].into_iter().chain(batches), sink)
    }

    /// Input of one batch is read whole. It is written whole too, unless that puts carriers into
    /// an output of several batches, which no stream could read back.
    fn convert_small(
        &self,
        input: &[u8],
        work: &Work<'_>,
        sink: Sink<impl Write>,
    ) -> Result<Streamed, StreamError> {
        let mut document = read_from(work.source.format, input, work.options, Keep::Nothing)?;
        document.graph.hints.prefer_prefixes(&self.prefixes);
        let mut whole = document.convert(self.to.id, work.options)?;
        let is_long = whole.output.as_bytes().len() > self.batch_bytes;
        if is_long && carry::uses_carriers(&document.graph) {
            let mut report = Report::default();
            report.warn("unstreamable", None, || {
                "the data uses the urn:graphtrip: vocabulary, so the output can only be converted whole".into()
            });
            whole.warnings.extend(report.warnings);
        } else if is_long && !whole.carried.is_empty() && !work.options.plain {
            let mut report = Report::default();
            (report.warnings, report.dropped) = (document.warnings, document.dropped);
            report.warnings.extend(document.arrays);
            let (mut part, mut sink) = (Part::of_document(document.graph, report), sink);
            work.steps().apply(&mut part)?;
            let (piece, report) = work.write(part, 0)?;
            sink.append(&piece, report)?;
            return sink.finish();
        }
        sink.finish_with(whole)
    }

    fn run(
        &self,
        work: &Work<'_>,
        batches: impl Iterator<Item = Result<Batch, StreamError>>,
        mut sink: Sink<impl Write>,
    ) -> Result<Streamed, StreamError> {
        let (mut turns, mut count) = (Turns::with(work.steps()), 0);
        let jobs = batches.map(|batch| {
            count += 1;
            Ok((batch?, turns.deal()))
        });
        pool::map_in_order(
            self.threads,
            jobs,
            |(batch, turn)| work.convert(batch, turn),
            |done| done.map_or(Ok(()), |done| sink.take(done)),
        )?;
        let mut steps = turns.finish().unwrap_or_default();
        if let Some(mut array) = steps.array.take() {
            while let Some(graph) = array.next_closing()? {
                let mut part = Part::new(graph, Report::default());
                steps.apply(&mut part)?;
                let (piece, report) = work.write(part, count)?;
                sink.append(&piece, report)?;
                count += 1;
            }
        }
        sink.finish()
    }
}

/// Refuses a format that cannot be streamed.
fn batching_of(format: &Format) -> Result<&'static Batching> {
    format.hooks.batching.ok_or_else(|| {
        let streamed = formats().iter().filter(|row| row.hooks.batching.is_some());
        let ids = Vec::from_iter(streamed.map(|row| row.id)).join(", ");
        let message = format!(
            "{} cannot be streamed; the formats that can are {ids}",
            format.id
        );
        Error::new(ErrorCode::BadOption, message)
    })
}

/// The start of the input without the line that breaks off, if it has another.
fn whole_lines<R>(ahead: &Ahead<R>) -> &[u8] {
    match memchr::memrchr(b'\n', &ahead.bytes) {
        Some(end) if !ahead.has_ended && end > ahead.bytes.len() / 2 => &ahead.bytes[..=end],
        _ => &ahead.bytes,
    }
}
