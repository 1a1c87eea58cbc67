//! A pJSON document: JSON in one of three forms.

use crate::formats::json::shared::syntax::parse_json;
use crate::text::{Items, JsonWriter, Out, Tape, Value, ValueKind, excerpt};
use crate::{Error, Result};

pub(super) const VERSION: &str = "0.9";

/// A pJSON document, with its order, its repeated keys and every digit of its numbers.
#[derive(Clone, Debug)]
pub struct Document<'a>(Tape<'a>);

impl<'a> Document<'a> {
    /// Reads a document in any of pJSON's three forms.
    pub fn parse(text: &'a str) -> Result<Self> {
        let checked = || {
            let tape = parse_json(text)?;
            for entry in entries(tape.root())? {
                is_header(entry)?;
            }
            Ok(Self(tape))
        };
        checked().map_err(|error: Error| error.in_text(text))
    }

    /// The whole JSON value.
    pub fn root(&self) -> Value<'_> {
        self.0.root()
    }

    /// The top-level objects, without the headers.
    pub fn objects(&self) -> impl Iterator<Item = Value<'_>> {
        let entries = entries(self.root()).into_iter().flatten();
        entries.filter(|entry| entry.kind() == ValueKind::Object && entry.get("pjson").is_none())
    }

    /// The document as strict JSON.
    pub fn print(&self) -> Result<String> {
        let mut json = JsonWriter::new(Out::default());
        self.root().print(&mut json);
        json.finish().finish()
    }
}

/// What the top-level array holds, in whichever form the document has it.
pub(super) fn entries(root: Value<'_>) -> Result<Items<'_>> {
    match root.kind() {
        ValueKind::Array => Ok(root.items()),
        ValueKind::Object if is_header(root)? => match root.get("data") {
            Some(data) if data.kind() == ValueKind::Array => Ok(data.items()),
            other => Err(other
                .unwrap_or(root)
                .invalid("an object with `pjson` needs an array as `data`")),
        },
        ValueKind::Object => Ok(root.alone()),
        _ => Err(root.invalid("a pJSON document is an object or an array")),
    }
}

/// Whether this is an object with `pjson`, which must name the one version that there is.
pub(super) fn is_header(value: Value<'_>) -> Result<bool> {
    match value.get("pjson") {
            Some(version) if version.kind() != ValueKind::String || version.text() != VERSION => {
                Err(version.invalid(format!(
                    "`pjson` must be the string \"{VERSION}\", not `{}`; a property of that name is written `::pjson`",
                    excerpt(version.to_json().trim_end())
                )))
            }
            version => Ok(version.is_some()),
        }
}
