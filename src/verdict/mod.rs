//! Whether a document came back, and whether two documents are the same.

mod extras;
pub(crate) mod graphs;
mod json;

use std::borrow::Cow;

pub(crate) use json::{JsonText, text_of};

use crate::convert::{emit, ignores_order};
use crate::formats::Schemas;
use crate::graph::{Order, Showing};
use crate::read::{Input, Keep, parse, read_from};
use crate::report::{MOST_SHOWN, Report};
use crate::skips::{self, Skip};
use crate::{
    Conversion, Diff, Document, Error, Format, Graph, Notice, Options, Output, Result, Side,
    Verdict, format, read, read_with_positions,
};
use extras::Extras;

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
    /// Whether the document came back: the same graph, with nothing dropped on the way.
    pub verdict: Verdict,
    /// What differs, when the verdict is [`Verdict::Different`].
    pub diff: Diff,
    /// Where a JSON source came back as other JSON, in ways that are no data in its format.
    pub rearranged: Vec<Notice>,
}

/// Converts a document to the format `via` and back, and compares what returns with the input.
///
/// ```
/// let trip = graphtrip::round_trip(br#"[{"id": "ada", "born": 1815}]"#, "turtle", &Default::default())?;
/// assert_eq!(trip.verdict, graphtrip::Verdict::Same);
/// assert_eq!(trip.rearranged[0].code, "brackets");
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn round_trip(input: &[u8], via: &str, options: &Options) -> Result<RoundTrip> {
    format(via)?;
    read(input, options)?.round_trip(via, options)
}

/// Whether two documents are the same.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// Whether they are the same graph, and neither has more than the other that reading drops.
    pub verdict: Verdict,
    /// What only the first has, as `lost`, and what only the second has, as `gained`.
    pub diff: Diff,
}

/// How to compare two documents. Build it with `..CompareOptions::default()`, since fields may be added.
#[derive(Clone, Debug, Default)]
pub struct CompareOptions {
    /// How to read the first.
    pub a: Options,
    /// How to read the second.
    pub b: Options,
    /// Take a property's values in any order.
    pub ignore_order: bool,
    /// Give all of the diff, and not only the first hundred things.
    pub all: bool,
}

/// Compares two documents in any formats. An error says which [side](Error::side) it is on.
///
/// ```
/// let (json, ogdl) = (br#"{"id": "ada", "born": 1815}"#, b"{^ada {born 1815}}");
/// assert_eq!(graphtrip::compare(json, ogdl, &Default::default())?.verdict, graphtrip::Verdict::Same);
/// # Ok::<(), graphtrip::Error>(())
/// ```
pub fn compare(a: &[u8], b: &[u8], options: &CompareOptions) -> Result<Comparison> {
    let a = read_with_positions(a, &options.a).map_err(|error| error.on_side(Side::A))?;
    let b = read_with_positions(b, &options.b).map_err(|error| error.on_side(Side::B))?;
    Ok(a.compare(&b, options))
}

impl Document {
    /// As [`round_trip`], without reading the input again.
    pub fn round_trip(&self, via: &str, options: &Options) -> Result<RoundTrip> {
        let via = format(via)?;
        match self.as_written(via, options)? {
            Some((document, via)) => document.go_through(via, options),
            None => self.go_through(via, options),
        }
    }

    fn go_through(&self, via: &'static Format, options: &Options) -> Result<RoundTrip> {
        let conversion = self.convert_to(via, options)?;
        let way_back = Options {
            lists: options.lists,
            contexts: self.output_options(options).contexts,
            ..Options::default()
        };
        let mut returned = read_back(&conversion, via, &way_back, options)?;
        let mut sent = Cow::Borrowed(&self.graph);
        // A schema that the user chose for the output comes back with the data, and is no change to it.
        if let Some(Schemas { data_of, .. }) = via.schemas()
            && options.schema.is_some()
            && !self.format.needs_schema
        {
            (sent, returned) = (data_of(&self.graph), data_of(&returned).into_owned());
        }
        let ignores_order = ignores_order(Some(self.format), options);
        let mut found = Comparison::from(graphs::judge(
            [&sent, &returned],
            ignores_order,
            None,
            Some(Showing::default()),
        ));
        if self.format.hooks.keeps_conventions {
            returned.hints.adopt_conventions(&self.graph.hints);
        }
        let back = emit(
            Cow::Owned(returned),
            None,
            self.format,
            &way_back,
            Report::default(),
        )?;

        let mut extras = Extras::new(MOST_SHOWN);
        extras.add_skips(&Vec::from_iter(self.skips()), &[]);
        if extras.is_empty() && found.verdict != Verdict::Different {
            // Such as a spelling that is in no graph, so that the graphs cannot show its loss.
            for notice in conversion.dropped.iter().chain(&back.dropped).rev() {
                extras.add_notice(notice);
            }
        }
        let rearranged = match back.output.as_text() {
            Some(text) if found.verdict == Verdict::Same && extras.is_empty() => {
                json::judge(self, text, self.format, &mut extras)
            }
            _ => Vec::new(),
        };
        extras.put_into(&mut found);
        let Comparison { verdict, diff } = found;
        Ok(RoundTrip {
            conversion,
            back: back.output,
            back_schema: back.schema,
            verdict,
            diff,
            rearranged,
        })
    }

    /// As [`compare`], for documents that have been read, so the options `a` and `b` do not count. A
    /// changed statement has a position if its document is from [`read_with_positions`].
    pub fn compare(&self, other: &Self, options: &CompareOptions) -> Comparison {
        let most = if options.all { usize::MAX } else { MOST_SHOWN };
        let showing = Showing {
            most,
            positions: [&self.positions, &other.positions],
        };
        let mut found = Comparison::from(graphs::judge(
            [&self.graph, &other.graph],
            options.ignore_order,
            None,
            Some(showing),
        ));

        let order = if options.ignore_order {
            Order::Ignored
        } else {
            Order::CountsBut(&[])
        };
        let is_same = found.verdict == Verdict::Same;
        let [own, others] =
            skips::differences(self.skips(), other.skips(), is_same.then_some(order));
        let mut extras = Extras::new(most);
        extras.add_skips(&own, &others);
        if is_same
            && extras.is_empty()
            && !options.ignore_order
            && let Some(text) = json::text_of(other)
        {
            json::judge(self, text, other.format, &mut extras);
        }
        extras.put_into(&mut found);
        found
    }

    /// A caller who empties `dropped` has accepted them.
    fn skips(&self) -> &[Skip] {
        if self.dropped.is_empty() {
            &[]
        } else {
            &self.skips
        }
    }
}

fn read_back(
    conversion: &Conversion,
    via: &'static Format,
    way_back: &Options,
    options: &Options,
) -> Result<Graph> {
    let output = match &conversion.output {
        Output::Text(text) => Input::Text(text),
        Output::Binary(bytes) => Input::Binary(bytes),
    };
    let reading = Options {
        schema: conversion.schema.clone().map(String::into_bytes),
        ..way_back.clone()
    };
    // An original's text is as its owner saved it, and needs what reading it needed.
    let read = if options.like.is_some() {
        let reading = Options {
            base: options.base.clone(),
            lenient: options.lenient,
            ..reading
        };
        read_from(via, conversion.output.as_bytes(), &reading, Keep::Nothing)
    } else {
        parse(via, output, &reading, &mut Report::default())
    };
    match read {
        Ok(document) => Ok(document.graph),
        Err(error) => Err(Error::new(
            error.code(),
            format!("the {} output does not read back: {error}", via.id),
        )),
    }
}

impl From<(Verdict, Diff)> for Comparison {
    fn from((verdict, diff): (Verdict, Diff)) -> Self {
        Self { verdict, diff }
    }
}
