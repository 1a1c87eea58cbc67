//! Reads an input as batches, each of which is a document.

use std::io::{self, Read};
use std::ops::Range;

use crate::Error;
use crate::formats::batching::{Cutter, Frame};
use crate::limits::MAX_STREAMED_STATEMENT_BYTES;
use crate::text::LineEnds;

pub struct Batch {
    pub number: u64,
    pub document: Vec<u8>,
    /// The part of the document that is the input's.
    pub own: Range<usize>,
    pub end: End,
    pub line_ends: LineEnds,
    /// Why the stream cannot go on, now that this batch is seen.
    pub refusal: Option<Error>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Cut,
    Input,
    /// No place to cut was found within the limit.
    Overlong,
}

/// The input, with what is read of it and in no batch yet.
pub struct Ahead<R> {
    input: R,
    pub bytes: Vec<u8>,
    pub has_ended: bool,
}

impl<R: Read> Ahead<R> {
    pub fn new(input: R) -> Self {
        Self {
            input,
            bytes: Vec::new(),
            has_ended: false,
        }
    }

    pub fn fill_to(&mut self, length: usize) -> io::Result<()> {
        let missing = length.saturating_sub(self.bytes.len());
        if !self.has_ended {
            self.bytes.reserve_exact(missing);
            let mut next = self.input.by_ref().take(missing as u64);
            self.has_ended = next.read_to_end(&mut self.bytes)? < missing;
        }
        Ok(())
    }
}

pub struct Batches<R> {
    ahead: Ahead<R>,
    cutter: Box<dyn Cutter>,
    least: usize,
    count: u64,
    is_done: bool,
    /// Those of all the input that has been read.
    line_ends: LineEnds,
    /// Those that a value with a CR in it was read with.
    relied_on: Option<LineEnds>,
}

impl<R: Read> Batches<R> {
    pub fn new(ahead: Ahead<R>, cutter: Box<dyn Cutter>, least: usize) -> Self {
        Self {
            ahead,
            cutter,
            least,
            count: 0,
            is_done: false,
            line_ends: LineEnds::Cr,
            relied_on: None,
        }
    }

    pub fn cut(&mut self) -> io::Result<Batch> {
        let (length, end) = self.find_cut()?;
        self.line_ends = self.line_ends.max(LineEnds::of(&self.ahead.bytes));
        let own = &self.ahead.bytes[..length];
        let (frame, mut refusal) = match self.cutter.frame(own, end != End::Cut) {
            Ok(frame) => (frame, None),
            Err(error) => (Frame::default(), Some(error)),
        };
        if self
            .relied_on
            .is_some_and(|earlier| earlier != self.line_ends)
        {
            let what = "text whose line ends change after a string that has one in it";
            refusal = Some(Error::unstreamable(what));
        }
        if frame.has_cr_in_value {
            self.relied_on = Some(self.line_ends);
        }
        let batch = Batch {
            number: self.count,
            document: [&frame.opening, own, frame.closing.as_bytes()].concat(),
            own: frame.opening.len()..frame.opening.len() + length,
            end,
            line_ends: self.line_ends,
            refusal,
        };
        self.ahead.bytes.drain(..length);
        (self.count, self.is_done) = (self.count + 1, end != End::Cut);
        Ok(batch)
    }

    fn find_cut(&mut self) -> io::Result<(usize, End)> {
        let most = 2 * self.least + MAX_STREAMED_STATEMENT_BYTES;
        let mut wanted = self.least + self.least / 16 + 1;
        loop {
            self.ahead.fill_to(wanted)?;
            let length = self.ahead.bytes.len();
            match self.cutter.cut(&mut self.ahead.bytes, self.least) {
                Some(cut) => return Ok((cut, End::Cut)),
                None if self.ahead.has_ended => return Ok((length, End::Input)),
                None if length >= most => return Ok((length, End::Overlong)),
                None => wanted = most.min(2 * length),
            }
        }
    }
}

impl<R: Read> Iterator for Batches<R> {
    type Item = io::Result<Batch>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.is_done).then(|| self.cut())
    }
}
