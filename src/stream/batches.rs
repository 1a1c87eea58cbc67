//! Reads an input as batches, each of which is a document.

use std::io::{self, Read};
use std::ops::Range;

use crate::formats::batching::{Cut, Cutter};
use crate::limits::MAX_STREAMED_STATEMENT_BYTES;

pub struct Batch {
    pub number: u64,
    pub document: Vec<u8>,
    /// The part of the document that is the input's.
    pub own: Range<usize>,
    pub end: End,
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
}

impl<R: Read> Batches<R> {
    pub fn new(ahead: Ahead<R>, cutter: Box<dyn Cutter>, least: usize) -> Self {
        Self {
            ahead,
            cutter,
            least,
            count: 0,
            is_done: false,
        }
    }

    pub fn cut(&mut self) -> io::Result<Batch> {
        let mut document = self.cutter.opening();
        let (cut, end) = self.find_cut()?;
        let own = document.len()..document.len() + cut.length;
        document.reserve_exact(cut.length + cut.closing.len());
        document.extend_from_slice(&self.ahead.bytes[..cut.length]);
        document.extend_from_slice(cut.closing.as_bytes());
        self.ahead.bytes.drain(..cut.length);
        let number = self.count;
        (self.count, self.is_done) = (number + 1, end != End::Cut);
        Ok(Batch {
            number,
            document,
            own,
            end,
        })
    }

    fn find_cut(&mut self) -> io::Result<(Cut, End)> {
        let most = 2 * self.least + MAX_STREAMED_STATEMENT_BYTES;
        let mut wanted = self.least + self.least / 16 + 1;
        loop {
            self.ahead.fill_to(wanted)?;
            let length = self.ahead.bytes.len();
            match self.cutter.cut(&mut self.ahead.bytes, self.least) {
                Some(cut) => return Ok((cut, End::Cut)),
                None if self.ahead.has_ended => return Ok((Cut::at(length), End::Input)),
                None if length >= most => return Ok((Cut::at(length), End::Overlong)),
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
