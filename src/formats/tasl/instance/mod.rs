//! Instances: the elements of each class of a schema, in three layouts.

mod decode;
mod encode;
mod explain;
mod integer;
mod json_read;
mod json_value;
mod json_write;
mod literal;
mod npm_json;
pub mod tape;
mod value;

pub use explain::{Span, spans};
pub use json_read::likeness as json_likeness;
pub use literal::{Codec, Scratch};
pub use value::Value;

use std::ops::Range;

use super::Schema;
use crate::report::{Loss, Report};
use crate::text::{self, excerpt};
use crate::{Error, ErrorCode, Output, Result};

/// The first byte of both binary layouts.
pub const VERSION: u8 = 1;

pub const SPELLING: Loss = Loss {
    code: "spelling",
    what: "spellings of literals that the schema's type cannot keep",
};

/// A way to write an instance down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// `tasl`: the bytes of the specification.
    Standard,
    /// `tasl-0.3`: the bytes of the npm package.
    Npm,
    /// `tasl-json`.
    Json,
}

impl Layout {
    /// The id of its format.
    pub const fn id(self) -> &'static str {
        match self {
            Self::Standard => "tasl",
            Self::Npm => "tasl-0.3",
            Self::Json => "tasl-json",
        }
    }

    pub(super) fn of(id: &str) -> Option<Self> {
        [Self::Standard, Self::Npm, Self::Json]
            .into_iter()
            .find(|layout| layout.id() == id)
    }

    pub(super) fn binary(id: &str) -> Result<Self> {
        Self::of(id)
            .filter(|layout| *layout != Self::Json)
            .ok_or_else(|| {
                Error::new(
                    ErrorCode::BadOption,
                    format!("`{}` is neither `tasl` nor `tasl-0.3`", excerpt(id)),
                )
            })
    }
}

/// A schema with the elements of its classes, which are known to fit it.
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub(super) schema: Schema,
    /// In the order of the schema's classes.
    pub(super) classes: Vec<Elements>,
}

/// The elements of one class.
#[derive(Clone, Debug, Default, Eq)]
pub struct Elements {
    pub count: usize,
    pub tape: Vec<u8>,
    /// The ids that `tasl-0.3` gave them, or none if those are just their indices.
    pub ids: Vec<u64>,
    /// Where the values were read, in the order of the tape, if that was asked for.
    pub origins: Vec<Origin>,
}

/// A literal, a reference or an option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Origin {
    /// Its offset on the tape.
    pub stored: usize,
    /// Its bytes in the file.
    pub bytes: Range<usize>,
}

impl PartialEq for Elements {
    fn eq(&self, other: &Self) -> bool {
        self.count == other.count && self.tape == other.tape
    }
}

impl Elements {
    pub fn cursor(&self) -> tape::Cursor<'_> {
        tape::Cursor(&self.tape)
    }

    /// The bytes of the file that this part of the tape was read from.
    pub fn origin_of(&self, stored: Range<usize>) -> Option<Range<usize>> {
        let [first, end] = [stored.start, stored.end]
            .map(|at| self.origins.partition_point(|origin| origin.stored < at));
        let all = self.origins[first..end]
            .iter()
            .map(|origin| origin.bytes.clone());
        all.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
    }

    fn id(&self, index: usize) -> u64 {
        self.ids.get(index).copied().unwrap_or(index as u64)
    }
}

impl Instance {
    /// Reads and checks a file.
    pub fn read(schema: &Schema, bytes: &[u8], layout: Layout) -> Result<Self> {
        if layout != Layout::Json {
            return Self::decode(schema.clone(), bytes, layout, &mut Report::default());
        }
        let text = text::decode(bytes, None)?;
        Self::parse(schema.clone(), &text, false).map_err(|error| error.in_text(&text))
    }

    pub(super) fn decode(
        schema: Schema,
        bytes: &[u8],
        layout: Layout,
        report: &mut Report,
    ) -> Result<Self> {
        match decode::decode(&schema, bytes, layout, report, None) {
            Ok(classes) => Ok(Self { schema, classes }),
            Err(error) => {
                let other = if layout == Layout::Npm {
                    Layout::Standard
                } else {
                    Layout::Npm
                };
                Err(if Self::decodes(&schema, bytes, other) {
                    error.with_hint(format!("the input does read as {}", other.id()))
                } else {
                    error
                })
            }
        }
    }

    pub(super) fn decodes(schema: &Schema, bytes: &[u8], layout: Layout) -> bool {
        decode::decode(schema, bytes, layout, &mut Report::default(), None).is_ok()
    }

    pub(super) fn parse(schema: Schema, json: &str, wants_origins: bool) -> Result<Self> {
        let classes = if npm_json::is_one(&schema, json) {
            npm_json::read(&schema, json)?
        } else {
            json_read::read(&schema, json, wants_origins)?
        };
        Ok(Self { schema, classes })
    }

    /// Writes a file.
    pub fn write(&self, layout: Layout) -> Result<Output> {
        self.write_noting(layout, &mut Report::default())
    }

    pub(super) fn write_noting(&self, layout: Layout, report: &mut Report) -> Result<Output> {
        match layout {
            Layout::Json => json_write::write(self, report).map(Output::Text),
            _ => encode::encode(self, layout, report).map(Output::Binary),
        }
    }

    /// Its schema.
    pub fn schema(&self) -> &Schema {
        &self.schema
    }
}

/// A place in an instance.
#[derive(Default)]
struct Path<'s> {
    class: Option<&'s str>,
    element: Option<usize>,
    /// Components and options, outermost first.
    keys: Vec<&'s str>,
}

impl Path<'_> {
    /// Adds this place to an error's message.
    #[cold]
    fn explain(&self, error: Error) -> Error {
        const KEYS_SHOWN: usize = 8;
        let Some(class) = self.class else {
            return error;
        };
        let mut place = format!("in class <{}>", excerpt(class));
        place.extend(self.element.map(|element| format!(", element {element}")));
        let skipped = self.keys.len().saturating_sub(KEYS_SHOWN);
        place.push_str(if skipped > 0 { ", …" } else { "" });
        place.extend(
            self.keys[skipped..]
                .iter()
                .map(|key| format!(", <{}>", excerpt(key))),
        );
        error.with_hint(place)
    }
}

/// Lists a literal that a layout writes with other text than it had.
fn note_spelling(report: &mut Report, original: &str, written: &str) {
    if original != written {
        report.discard(SPELLING, || {
            format!("{} became {}", excerpt(original), excerpt(written))
        });
    }
}
