//! Converts one batch: on its own, but for the steps that it takes in turn with the others.

use std::borrow::Cow;

use super::array::Array;
use super::batches::Batch;
use super::extent::Extent;
use super::pool::Turn;
use super::recent::Recent;
use super::source::{Part, Source};
use crate::carry::Values;
use crate::convert::{add_advice, pack};
use crate::formats::batching::{Batching, Piece, Step};
use crate::graph::Scope;
use crate::report::Report;
use crate::{Format, Options, Result};

/// What all batches have in common.
pub struct Work<'o> {
    pub source: Source<'o>,
    pub to: &'static Format,
    pub target: &'static Batching,
    pub options: &'o Options,
    pub prefixes: &'o [(String, String)],
}

/// Work that must see the batches in their order.
#[derive(Default)]
pub struct Steps {
    recent: Recent,
    drops_repeats: bool,
    pub array: Option<Array>,
    before_writing: Option<Box<dyn Step>>,
}

impl Steps {
    pub fn apply(&mut self, part: &mut Part) -> Result<()> {
        self.recent.sift(part, self.drops_repeats);
        if let Some(array) = &mut self.array
            && let Some(items) = part.items.take()
        {
            array.place(&mut part.graph, &items)?;
        }
        match &mut self.before_writing {
            Some(step) => step.apply(&mut part.graph),
            None => Ok(()),
        }
    }
}

/// A batch's output, with positions in the batch's document.
pub struct Done {
    pub result: Result<(Piece, Report)>,
    /// What stood before the input's own text, and that text.
    pub opening: Extent,
    pub own: Extent,
}

impl Work<'_> {
    pub fn steps(&self) -> Steps {
        let needs_array = self.source.batching.items.is_some() && self.source.format != self.to;
        Steps {
            recent: Recent::default(),
            drops_repeats: self.options.plain,
            array: needs_array.then(Array::default),
            before_writing: self.target.before_writing.map(|step| step()),
        }
    }

    /// `None` if an earlier batch has failed.
    pub fn convert(&self, batch: Batch, turn: Turn<Steps>) -> Option<Done> {
        let opening = Extent::of(&batch.document[..batch.own.start]);
        let own = Extent::of(&batch.document[batch.own.clone()]);
        let (number, read) = (batch.number, self.source.read(&batch));
        drop(batch);
        let result = match read {
            Ok(mut part) => turn
                .take(|steps| steps.apply(&mut part))?
                .and_then(|()| self.write(part, number)),
            Err(error) => Err(error),
        };
        Some(Done {
            result,
            opening,
            own,
        })
    }

    pub fn write(&self, part: Part, number: u64) -> Result<(Piece, Report)> {
        let Part {
            mut graph,
            items,
            mut report,
            repeats,
            ..
        } = part;
        if self.to.capabilities.values != Values::Unordered {
            report.take_arrays();
        }
        if let (Some(items), Some(codec)) = (items, &self.target.items) {
            return Ok(((codec.write)(graph, items, self.options)?, report));
        }
        if !self.prefixes.is_empty() {
            graph.hints.prefer_prefixes(self.prefixes);
        }
        let scope = Scope::Batch(number);
        let packed = pack(
            Cow::Owned(graph),
            scope,
            repeats,
            self.to,
            self.options,
            &mut report,
        )?;
        let piece = (self.target.writer)(&packed, scope, self.options, &mut report)?;
        add_advice(&mut report, Some(self.source.format));
        Ok((piece, report))
    }
}
