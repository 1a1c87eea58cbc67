//! XML, for any format that is written in it. quick-xml finds the tags; `events` and `dtd` add the
//! rest of what XML asks of a reader.

pub mod dtd;
pub mod entities;
pub mod escape;
pub mod events;
pub mod fourth_edition;
pub mod grammar;
pub mod namespaces;

use self::dtd::Dtd;
use crate::{Error, Result};

/// Checks a document's characters, and reads what comes before its first element. Gives the offset after that too.
pub fn prolog(text: &str) -> Result<(Dtd, usize)> {
    match grammar::first_outside_xml(text) {
        Some(offset) => Err(Error::expected(text, offset, "a character that XML has")),
        None => Dtd::read_prolog(text),
    }
}

/// The name of a document's first element, without its prefix.
pub fn first_element(text: &str) -> Option<&str> {
    let mut rest = text[Dtd::read_prolog(text).ok()?.1..].trim_ascii_start();
    while let Some(closing) = [("<!--", "-->"), ("<?", "?>")]
        .iter()
        .find(|marks| rest.starts_with(marks.0))
    {
        rest = rest.split_once(closing.1)?.1.trim_ascii_start();
    }
    let tag = rest.strip_prefix('<')?;
    let (first, rest) = tag.split_at(grammar::name_length(tag));
    let (name, rest) = match rest.strip_prefix(':') {
        Some(local) => local.split_at(grammar::name_length(local)),
        None => (first, rest),
    };
    // Turtle can start with `<graphml>` too, but goes on with another name.
    let is_tag =
        rest.starts_with(|c: char| c.is_ascii_whitespace()) || text.trim_ascii_end().ends_with('>');
    is_tag.then_some(name)
}
