//! Takes the batches' outputs and notices, in order.

use std::io::Write;

use super::extent::Extent;
use super::work::Done;
use super::{StreamError, Streamed};
use crate::formats::batching::Joiner;
use crate::report::gather;
use crate::{Conversion, Position};

pub struct Sink<W> {
    pub output: W,
    pub joiner: Box<dyn Joiner>,
    pub streamed: Streamed,
    /// The input before the next batch.
    pub passed: Extent,
}

impl<W: Write> Sink<W> {
    pub fn take(&mut self, done: Done) -> Result<(), StreamError> {
        let passed = self.passed;
        self.passed = passed.then(done.own);
        let place = |position: Position| {
            passed
                .then(Extent::before(position).after(done.opening))
                .end()
        };
        let mut conversion = done.result.map_err(|error| match error.position() {
            Some(position) => error.placed(place(position)),
            None => error,
        })?;
        for notice in conversion
            .warnings
            .iter_mut()
            .chain(&mut conversion.dropped)
        {
            notice.position = notice.position.map(place);
        }
        self.append(conversion)
    }

    pub fn append(&mut self, conversion: Conversion) -> Result<(), StreamError> {
        gather(&mut self.streamed.warnings, conversion.warnings);
        gather(&mut self.streamed.carried, conversion.carried);
        gather(&mut self.streamed.dropped, conversion.dropped);
        let text = conversion.output.as_text().unwrap_or_default();
        self.joiner
            .append(text, &mut self.output)
            .map_err(StreamError::Write)
    }

    pub fn finish(mut self) -> Result<Streamed, StreamError> {
        let finished = self.joiner.finish(&mut self.output);
        finished
            .and_then(|()| self.output.flush())
            .map_err(StreamError::Write)?;
        Ok(self.streamed)
    }
}
