//! Cuts d:swarm's JSON between resources, or between the statements of a long one.

use crate::Result;
use crate::formats::batching::{Cutter, Frame};
use crate::graph::vocabulary::{self, BATCH_RESOURCE};
use crate::text::scan;

/// [`Nesting::depth`] among the statements of a resource.
const IN_RESOURCE: usize = 2;

/// The brackets that are open.
#[derive(Clone, Default)]
struct Nesting {
    /// Those around the outermost object.
    arrays: usize,
    /// That object's own, and those in it.
    depth: usize,
    /// Its last key, without the quotes.
    key: Vec<u8>,
    /// Whether it is a statement outside any resource.
    is_statement: bool,
}

impl Nesting {
    /// The comma at which the batch ends.
    fn scan(&mut self, bytes: &[u8], least: usize) -> Option<usize> {
        // A comma in a resource will do only if the statement after it is no part of a note or a triple term.
        let (mut at, mut candidate) = (0, None);
        loop {
            at = scan::until(bytes, at, 0, *b"\",[]{}");
            match *bytes.get(at)? {
                b',' | b']' if self.depth == IN_RESOURCE && candidate.is_some() => {
                    return candidate;
                }
                b',' => {
                    let last = bytes[..at].trim_ascii_end().last().copied();
                    self.is_statement |= self.depth == 1 && last != Some(b']');
                    let next = *bytes.get(scan::past_white_space(bytes, at + 1))?;
                    let is_between = matches!(last, Some(b']' | b'}')) && b"{[\"".contains(&next);
                    if is_between && self.can_end_at(at, least) {
                        if self.depth < IN_RESOURCE {
                            return Some(at);
                        }
                        candidate = Some(at);
                    }
                }
                b'"' => {
                    let start = at + 1;
                    at = closing_quote(bytes, start)?;
                    if self.depth == 1 {
                        self.key = bytes[start..at].into();
                    } else if candidate.is_some() && vocabulary::is_attached_name(&bytes[start..at])
                    {
                        candidate = None;
                    }
                }
                bracket => self.pass(bracket),
            }
            at += 1;
        }
    }

    fn opening(&self) -> Vec<u8> {
        let mut opening = b"[".repeat(self.arrays);
        if self.depth > 0 {
            opening.push(b'{');
        }
        if self.depth == IN_RESOURCE {
            opening.extend([b"\"", &self.key[..], b"\":["].concat());
        }
        opening
    }

    fn closing(&self) -> String {
        ["", "}", "]}"][self.depth].to_owned() + &"]".repeat(self.arrays)
    }

    fn pass(&mut self, bracket: u8) {
        match (bracket, self.depth) {
            (b'[', 0) => self.arrays += 1,
            (b'{', 0) => (self.depth, self.is_statement) = (1, false),
            (b'{', 1) => (self.depth, self.is_statement) = (2, true),
            (b'[' | b'{', _) => self.depth += 1,
            (_, 0) => self.arrays = self.arrays.saturating_sub(1),
            _ => self.depth -= 1,
        }
    }

    fn can_end_at(&self, at: usize, least: usize) -> bool {
        match self.depth {
            0 => at >= least && self.arrays > 0,
            _ if self.is_statement => false,
            1 => at >= least,
            // A small resource is kept whole, and so is one that says in itself that it is minted.
            IN_RESOURCE => at >= 2 * least && !self.key.starts_with(BATCH_RESOURCE.as_bytes()),
            _ => false,
        }
    }
}

fn closing_quote(bytes: &[u8], mut at: usize) -> Option<usize> {
    loop {
        at = scan::until(bytes, at, 0, *b"\"\\");
        if *bytes.get(at)? == b'"' {
            return Some(at);
        }
        at += 2;
    }
}

/// The brackets that are open at the start of the next batch, and at its end once it is cut.
#[derive(Default)]
pub struct Brackets {
    start: Nesting,
    end: Nesting,
}

impl Cutter for Brackets {
    fn cut(&mut self, bytes: &mut [u8], least: usize) -> Option<usize> {
        self.end = self.start.clone();
        let comma = self.end.scan(bytes, least)?;
        bytes[comma] = b' ';
        Some(comma + 1)
    }

    fn frame(&mut self, _: &[u8], is_last: bool) -> Result<Frame> {
        let start = std::mem::replace(&mut self.start, self.end.clone());
        Ok(Frame {
            opening: start.opening(),
            closing: if is_last {
                String::new()
            } else {
                self.end.closing()
            },
            ..Frame::default()
        })
    }
}
