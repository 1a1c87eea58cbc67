//! What a format needs in order to be streamed, and the table of those that have it.
//!
//! Each batch is read and written as a document of its own. These parts make documents of an
//! input's bytes, and one output of the documents.

use std::io::{self, Write};

use super::{Format, Hooks, JSONLD_LINES, Reader, gdm, plain, rdf};
use crate::report::Report;
use crate::{Error, ErrorCode, Graph, Options, Result, text};

pub(crate) struct Batching {
    pub id: &'static str,
    pub cutter: fn(&Options) -> Box<dyn Cutter>,
    /// How all batches are read, where the first one's text decides that.
    pub dialect: fn(&str, &Options) -> Option<Reading>,
    pub before_writing: Option<fn() -> Box<dyn Step>>,
    pub joiner: fn() -> Box<dyn Joiner>,
    /// The formats that hold just what this one does, so that their carriers can stay as they are.
    pub equals: &'static [&'static str],
}

pub(crate) struct Reading {
    pub row: &'static Format,
    /// What makes one graph of the batches, for another format to write.
    pub after_reading: Option<Box<dyn Step>>,
}

pub(crate) trait Cutter {
    /// What must stand before the next batch for it to read as it does in its place.
    fn opening(&self) -> Vec<u8> {
        Vec::new()
    }

    /// Ends the next batch after `least` bytes or more. `None` if `bytes` are too few to tell where.
    fn cut(&mut self, bytes: &mut [u8], least: usize) -> Option<Cut>;
}

pub(crate) struct Cut {
    pub length: usize,
    /// The brackets that are open there.
    pub closing: String,
}

impl Cut {
    pub fn at(length: usize) -> Self {
        Self {
            length,
            closing: String::new(),
        }
    }
}

/// Work that must see the batches' graphs in their order.
pub(crate) trait Step: Send {
    fn apply(&mut self, graph: &mut Graph) -> Result<()>;

    /// The next of the batches that can only be made once all others are known.
    fn next_closing(&mut self) -> Result<Option<Graph>> {
        Ok(None)
    }
}

pub(crate) trait Joiner {
    fn append(&mut self, document: &str, output: &mut dyn Write) -> io::Result<()>;

    fn finish(&mut self, _output: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}

static STREAMED: [Batching; 6] = [
    rdf::batching::NTRIPLES,
    rdf::batching::NQUADS,
    rdf::batching::TURTLE,
    rdf::batching::TRIG,
    Batching {
        dialect: json_lines_dialect,
        ..plain::batching::JSONL
    },
    gdm::batching::GDM_8,
];

/// Refuses a format that cannot be streamed.
pub(crate) fn of(format: &Format) -> Result<&'static Batching> {
    if let Some(batching) = STREAMED.iter().find(|batching| batching.id == format.id) {
        return Ok(batching);
    }
    let ids: Vec<&str> = STREAMED.iter().map(|batching| batching.id).collect();
    let message = format!(
        "{} cannot be streamed; the formats that can are {}",
        format.id,
        ids.join(", ")
    );
    Err(Error::new(ErrorCode::BadOption, message))
}

fn json_lines_dialect(first: &str, options: &Options) -> Option<Reading> {
    let syntax = plain::JSONL.hooks.json?.syntax;
    let mut first = first.into();
    if options.lenient {
        first = text::without_faulty_lines(first, syntax, &mut Report::default()).ok()?;
    }
    if !plain::are_jsonld_lines(&first) {
        return (plain::batching::JSONL.dialect)(&first, options);
    }
    Some(Reading {
        row: &ONLY_JSONLD_LINES,
        after_reading: None,
    })
}

/// One line that is no JSON-LD would make plain JSON of those that are written already.
static ONLY_JSONLD_LINES: Format = Format {
    hooks: Hooks {
        variant: Some(|text| {
            (text.trim_ascii().is_empty() || plain::are_jsonld_lines(text)).then_some(&JSONLD_LINES)
        }),
        ..plain::JSONL.hooks
    },
    reader: Reader::Text(|text, _, report| {
        text::Tape::parse(text, text::JsonSyntax::STRICT_LINES, report)?;
        Err(Error::unstreamable("lines of which only some are JSON-LD"))
    }),
    ..plain::JSONL
};
