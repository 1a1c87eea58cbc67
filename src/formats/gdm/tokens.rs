//! Ids, URIs and the blank marker, which the proposals' parsers and the printer share.

use std::borrow::Cow;

use super::model::{Node, Value};
use crate::error::Unclosed;
use crate::graph::Id;
use crate::text::{excerpt, scan};
use crate::{Error, Result};

#[inline]
pub fn parse_id(text: &str, offset: usize) -> Result<Id> {
    Id::parse(text).ok_or_else(|| {
        Error::syntax(
            offset,
            format!(
                "expected a 64-bit integer with no leading zero, found `{}`",
                excerpt(text)
            ),
        )
    })
}

pub fn is_blank_marker(token: &str) -> bool {
    token.starts_with("__") || token.starts_with("_:")
}

/// The text between the `<` at `open` and its `>`.
pub fn bracketed_uri(text: &str, open: usize) -> Result<&str> {
    let close = scan::until(text.as_bytes(), open + 1, b' ', [b'>', b'<']);
    match text.as_bytes().get(close) {
        Some(b'>') => Ok(&text[open + 1..close]),
        _ => {
            Err(Error::syntax(open, "this `<` is not closed by a `>`").unclosed_in(Unclosed::Line))
        }
    }
}

pub fn check_subject(subject: &Node<'_>, offset: usize) -> Result<()> {
    match subject.value {
        Value::Literal(_) => Err(Error::syntax(
            offset,
            "a subject must be a URI or a blank node, not a literal",
        )),
        _ => Ok(()),
    }
}

pub fn into_predicate(value: Value<'_>, offset: usize) -> Result<Cow<'_, str>> {
    match value {
        Value::Uri(uri) => Ok(uri),
        _ => Err(Error::syntax(offset, "a predicate must be a URI")),
    }
}
