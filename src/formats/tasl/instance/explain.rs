//! Says what each byte of a binary instance encodes.

use std::ops::Range;

use super::tape::Cursor;
use super::{Codec, Layout, Path, decode};
use crate::Result;
use crate::formats::tasl::schema::{Namespaces, Schema};
use crate::report::Report;
use crate::text::excerpt;

/// Labels are far longer than what they describe, so a large file's end goes without.
const MAX_LABEL_BYTES: usize = 16 << 20;

/// A run of bytes that encodes one thing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
    /// Its path in the schema and its meaning, like `ex:Person[0] ex:age: 26`.
    pub label: String,
}

#[derive(Clone, Copy)]
pub enum Piece<'a, 's> {
    Number(&'static str, u64),
    Option(&'s str),
    Reference(&'s str, u64),
    /// As it is on a tape.
    Literal(Codec, &'a [u8]),
}

pub struct Explainer<'s> {
    namespaces: Namespaces<'s>,
    spans: Vec<Span>,
    label_bytes: usize,
}

pub fn spans(schema: &Schema, bytes: &[u8], layout: Layout) -> Result<Vec<Span>> {
    let mut explainer = Explainer {
        namespaces: Namespaces::new(schema),
        spans: Vec::new(),
        label_bytes: 0,
    };
    decode::decode(
        schema,
        bytes,
        layout,
        &mut Report::default(),
        Some(&mut explainer),
    )?;
    let start = explainer.spans.last().map_or(0, |span| span.end);
    if start < bytes.len() {
        let label = "further elements, too many to explain one by one".into();
        explainer.spans.push(Span {
            start,
            end: bytes.len(),
            label,
        });
    }
    Ok(explainer.spans)
}

impl<'s> Explainer<'s> {
    fn term(&mut self, key: &'s str) -> String {
        let (prefix, local) = self.namespaces.shorten(key);
        format!("{prefix}:{local}")
    }

    pub(super) fn add(&mut self, bytes: Range<usize>, path: &Path<'s>, piece: Piece<'_, 's>) {
        if bytes.is_empty() || self.label_bytes > MAX_LABEL_BYTES {
            return;
        }
        let mut label = path.class.map(|class| self.term(class)).unwrap_or_default();
        label.extend(path.element.map(|element| format!("[{element}]")));
        label.extend(path.keys.iter().map(|key| format!(" {}", self.term(key))));
        label.push_str(if label.is_empty() { "" } else { ": " });
        label += &match piece {
            Piece::Number(what, number) => format!("{what} {number}"),
            Piece::Option(key) => format!("option {}", self.term(key)),
            Piece::Reference(class, id) => format!("reference to {}[{id}]", self.term(class)),
            Piece::Literal(codec, stored) => {
                let text = excerpt(codec.load(&mut Cursor(stored), &mut String::new()));
                if codec == Codec::Text {
                    format!("\"{text}\"")
                } else {
                    text
                }
            }
        };
        self.label_bytes += label.len();
        self.spans.push(Span {
            start: bytes.start,
            end: bytes.end,
            label,
        });
    }
}
