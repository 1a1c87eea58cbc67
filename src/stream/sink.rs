//! Takes the batches' outputs and notices, in order.

use std::io::Write;

use super::extent::Extent;
use super::work::Done;
use super::{StreamError, Streamed};
use crate::formats::batching::{Joiner, Piece};
use crate::report::{Report, gather};
use crate::{Conversion, Format, Position};

pub struct Sink<W> {
    output: W,
    joiner: Box<dyn Joiner>,
    streamed: Streamed,
    /// The input before the next batch.
    passed: Extent,
}

impl<W: Write> Sink<W> {
    pub fn new(output: W, joiner: Box<dyn Joiner>, from: &'static Format) -> Self {
        Self {
            output,
            joiner,
            streamed: Streamed {
                from,
                warnings: Vec::new(),
                carried: Vec::new(),
                dropped: Vec::new(),
            },
            passed: Extent::default(),
        }
    }

    pub fn take(&mut self, done: Done) -> Result<(), StreamError> {
        let passed = self.passed;
        self.passed = passed.then(done.own);
        let place = |position: Position| {
            passed
                .then(Extent::before(position).after(done.opening))
                .end()
        };
        let (piece, mut report) = done.result.map_err(|error| match error.position() {
            Some(position) => error.placed(place(position)),
            None => error,
        })?;
        for notice in report.warnings.iter_mut().chain(&mut report.dropped) {
            notice.position = notice.position.map(place);
        }
        self.append(&piece, report)
    }

    pub fn append(&mut self, piece: &Piece, report: Report) -> Result<(), StreamError> {
        gather(&mut self.streamed.warnings, report.warnings);
        gather(&mut self.streamed.carried, report.carried);
        gather(&mut self.streamed.dropped, report.dropped);
        self.joiner
            .append(piece, &mut self.output)
            .map_err(StreamError::Write)
    }

    /// For an output that is written in one piece, and needs no joiner.
    pub fn finish_with(mut self, whole: Conversion) -> Result<Streamed, StreamError> {
        let written = self.output.write_all(whole.output.as_bytes());
        written
            .and_then(|()| self.output.flush())
            .map_err(StreamError::Write)?;
        Ok(Streamed {
            warnings: whole.warnings,
            carried: whole.carried,
            dropped: whole.dropped,
            ..self.streamed
        })
    }

    pub fn finish(mut self) -> Result<Streamed, StreamError> {
        let finished = self.joiner.finish(&mut self.output);
        finished
            .and_then(|()| self.output.flush())
            .map_err(StreamError::Write)?;
        Ok(self.streamed)
    }
}
