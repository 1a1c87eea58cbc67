//! Converts one batch, with the reader, the carrying and the writer that whole documents get.

use std::borrow::Cow;

use super::batches::{Batch, End};
use super::extent::Extent;
use super::pool::Turn;
use crate::convert::emit;
use crate::formats::batching::Step;
use crate::limits::{self, MAX_STREAMED_STATEMENT_BYTES};
use crate::read::{Keep, read_from};
use crate::report::Report;
use crate::{Conversion, Error, Format, Graph, Options, Result};

/// What all batches have in common.
pub struct Work {
    pub from: &'static Format,
    pub to: &'static Format,
    pub options: Options,
    pub keeps_carriers: bool,
}

#[derive(Default)]
pub struct Steps {
    pub after_reading: Option<Box<dyn Step>>,
    pub before_writing: Option<Box<dyn Step>>,
}

impl Steps {
    pub fn apply(&mut self, graph: &mut Graph) -> Result<()> {
        let mut steps = self
            .after_reading
            .iter_mut()
            .chain(&mut self.before_writing);
        steps.try_for_each(|step| step.apply(graph))
    }
}

/// A batch's output, with positions in the batch's document.
pub struct Done {
    pub result: Result<Conversion>,
    /// What stood before the input's own text, and that text.
    pub opening: Extent,
    pub own: Extent,
}

impl Work {
    /// `None` if an earlier batch has failed.
    pub fn convert(&self, batch: Batch, turn: Turn<Steps>) -> Option<Done> {
        let opening = Extent::of(&batch.document[..batch.own.start]);
        let own = Extent::of(&batch.document[batch.own.clone()]);
        let number = batch.number;
        let result = match self.read(batch) {
            Ok((mut graph, report)) => turn
                .take(|steps| steps.apply(&mut graph))?
                .and_then(|()| self.write(graph, number, report)),
            Err(error) => Err(error),
        };
        Some(Done {
            result,
            opening,
            own,
        })
    }

    fn read(&self, batch: Batch) -> Result<(Graph, Report)> {
        let keep = Keep::Batch {
            carriers: self.keeps_carriers,
        };
        let read = read_from(self.from, &batch.marked(), &self.options, keep);
        if batch.end == End::Overlong {
            return Err(why_overlong(&batch, read.err()));
        }
        let (document, mut report) = (read?, Report::default());
        (report.warnings, report.dropped) = (document.warnings, document.dropped);
        // Other batches have some.
        report
            .warnings
            .retain(|warning| warning.code != "no-statements");
        Ok((document.graph, report))
    }

    pub fn write(&self, mut graph: Graph, number: u64, report: Report) -> Result<Conversion> {
        graph.terms.set_batch(number);
        emit(
            Cow::Owned(graph),
            Some(self.from),
            self.to,
            &self.options,
            report,
        )
    }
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
