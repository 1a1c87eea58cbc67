//! Streams N-Triples, N-Quads, Turtle and TriG.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::lines_write;
use super::turtle::{self, Statements};
use crate::formats::batching::{Batching, Cutter, Joiner, Piece};
use crate::graph::vocabulary;
use crate::text::scan;

pub const NTRIPLES: Batching = Batching {
    cutter: |_| Box::new(Lines),
    items: None,
    before_writing: None,
    writer: |graph, scope, _, _| Piece::of(lines_write::write(graph, scope)),
    joiner: || Box::new(Lines),
    equals: &["ntriples", "turtle"],
};

pub const NQUADS: Batching = Batching {
    equals: &["nquads", "trig"],
    ..NTRIPLES
};

pub const TURTLE: Batching = Batching {
    cutter: |options| Box::new(Statements::of_turtle(options)),
    writer: |graph, scope, _, _| Piece::of(turtle::write(graph, scope)),
    joiner: || Box::<Directives>::default(),
    ..NTRIPLES
};

pub const TRIG: Batching = Batching {
    cutter: |options| Box::new(Statements::of_trig(options)),
    equals: NQUADS.equals,
    ..TURTLE
};

struct Lines;

impl Cutter for Lines {
    fn cut(&mut self, bytes: &mut [u8], least: usize) -> Option<usize> {
        let line_end = |from: usize| scan::until(bytes, from, 0, [b'\n', b'\r']);
        let mut end = line_end(least.min(bytes.len()));
        loop {
            let start = end
                + bytes[end..]
                    .iter()
                    .position(|byte| !b"\n\r".contains(byte))?;
            end = line_end(start);
            if end == bytes.len() {
                return None;
            }
            if !continues_carrier(&bytes[start..end]) {
                return Some(start);
            }
        }
    }
}

/// Whether the line is part of a carrier, an annotation or a copy of a triple term, which must stay with the lines before it.
fn continues_carrier(line: &[u8]) -> bool {
    if !line.starts_with(b"_:") {
        return false;
    }
    let mut names = line.split(|byte| b"<>".contains(byte)).skip(1).step_by(2);
    if !line.starts_with(b"_:gt") {
        return names.next().is_some_and(vocabulary::is_carrier_name);
    }
    names
        .take(2)
        .any(|name| vocabulary::is_attached_name(name) || name.ends_with(b"#reifies"))
}

impl Joiner for Lines {
    fn append(&mut self, piece: &Piece, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(piece.text.as_bytes())
    }
}

/// Leaves out the directives that are in force already.
#[derive(Default)]
struct Directives {
    /// Each line, by what it declares.
    in_force: FxHashMap<String, String>,
    has_begun: bool,
}

impl Joiner for Directives {
    fn append(&mut self, piece: &Piece, output: &mut dyn Write) -> io::Result<()> {
        let (mut header, mut body) = (String::new(), piece.text.as_str());
        while body.starts_with('@')
            && let Some((line, rest)) = body.split_once('\n')
        {
            let declared = line.split_once(':').map_or(line, |parts| parts.0);
            if self
                .in_force
                .get(declared)
                .is_none_or(|known| known != line)
            {
                self.in_force.insert(declared.into(), line.into());
                header.extend([line, "\n"]);
            }
            body = rest;
        }
        for section in [&header, body.trim_start_matches('\n')] {
            if section.is_empty() {
                continue;
            }
            if std::mem::replace(&mut self.has_begun, true) {
                output.write_all(b"\n")?;
            }
            output.write_all(section.as_bytes())?;
        }
        Ok(())
    }
}
