//! Streams JSON Lines.

use std::io::{self, Write};

use super::{LINES, MARKER, read, sniff, write};
use crate::Result;
use crate::formats::batching::{Batching, Cutter, Frame, ItemCodec, Joiner, Piece};
use crate::text::scan;

pub const OF_NODES: Batching = Batching {
    cutter: |_| Box::<Lines>::default(),
    items: None,
    before_writing: None,
    // Other batches may be no trees.
    writer: |graph, scope, options, report| {
        Piece::of(write::with_references(
            graph,
            scope,
            write::Manner::of(LINES, options),
            report,
        )?)
    },
    joiner: || Box::<Lines>::default(),
    equals: &[],
};

pub const OF_ITEMS: Batching = Batching {
    items: Some(ItemCodec {
        read: read::read_items,
        write: |graph, items, options| Piece::of(write::write_items(graph, items.values, options)?),
    }),
    ..OF_NODES
};

#[derive(Default)]
struct Lines {
    /// Whether the first line is the marker, once that is known.
    is_marked: Option<bool>,
}

impl Cutter for Lines {
    fn cut(&mut self, bytes: &mut [u8], least: usize) -> Option<usize> {
        let mut next = least.max(scan::past_white_space(bytes, 0));
        loop {
            let end = scan::until(bytes, next.min(bytes.len()), 0, [b'\n', b'\r']);
            next = scan::past_white_space(bytes, end);
            let (first, last) = (bytes.get(next)?, bytes[..end].trim_ascii_end().last()?);
            // A value may take several lines.
            if !b",:[{".contains(last) && !b",:]}".contains(first) {
                break;
            }
        }
        Some(next)
    }

    fn frame(&mut self, batch: &[u8], _: bool) -> Result<Frame> {
        let mut frame = Frame::default();
        match self.is_marked {
            None => {
                self.is_marked = Some(sniff::starts_with_marker(
                    &String::from_utf8_lossy(batch),
                    LINES,
                ))
            }
            Some(true) => {
                frame.opening = format!("{{\"{}\":\"{}\"}}\n", MARKER[0], MARKER[1]).into()
            }
            Some(false) => {}
        }
        Ok(frame)
    }
}

impl Joiner for Lines {
    fn append(&mut self, piece: &Piece, output: &mut dyn Write) -> io::Result<()> {
        let mut document = piece.text.as_str();
        match self.is_marked {
            None => self.is_marked = Some(sniff::starts_with_marker(document, LINES)),
            Some(true) => document = document.split_once('\n').map_or("", |parts| parts.1),
            Some(false) => {}
        }
        output.write_all(document.as_bytes())
    }
}
