//! What an HTML page says beside its content: its scripts, its base and its encoding.
//!
//! `tokens` finds the tags. How it must go on after each depends on the
//! elements that are open, which `open_elements` follows.

mod open_elements;
mod references;
mod tags;
mod tokens;

pub use references::unknown_reference;
pub use tags::{Element, Script, elements};

/// Tags that a page or a part of one starts with.
const FIRST_TAGS: &str = "html head body script meta link title base style noscript template div p span \
    section article main header footer nav h1";

pub fn is_html(bytes: &[u8]) -> bool {
    let Some((name, rest)) = first_tag(bytes) else {
        return false;
    };
    let is = |wanted: &str| name.eq_ignore_ascii_case(wanted.as_bytes());
    if is("!doctype") {
        return starts_with_word(rest.trim_ascii_start(), b"html");
    }
    // `<html>` is a relative IRI too, but no statement has an end tag or an attribute.
    let has_end_tag = |name: &[u8]| {
        memchr::memmem::find_iter(rest, "</").any(|at| starts_with_word(&rest[at + 2..], name))
    };
    let has_attribute = rest.first().is_some_and(u8::is_ascii_whitespace);
    FIRST_TAGS.split(' ').any(is)
        && (is("script") && has_attribute || has_end_tag(name) || has_end_tag(b"script"))
}

/// The name of the first tag after comments and XML's declarations, and all that follows the name.
fn first_tag(mut bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    loop {
        bytes = bytes.trim_ascii_start().strip_prefix(b"<")?;
        let end = match bytes {
            [b'!', b'-', b'-', ..] => "-->",
            [b'?', ..] => ">",
            _ => return Some(bytes.split_at(bytes.iter().position(ends_name)?)),
        };
        bytes = &bytes[memchr::memmem::find(bytes, end.as_bytes())? + end.len()..];
    }
}

fn ends_name(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || matches!(byte, b'>' | b'/')
}

fn starts_with_word(bytes: &[u8], word: &[u8]) -> bool {
    bytes
        .split_at_checked(word.len())
        .is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(word) && rest.first().is_none_or(ends_name)
        })
}

/// The label in the first `<meta>` that names an encoding which `is_known`.
pub fn declared_encoding(bytes: &[u8], is_known: impl Fn(&str) -> bool) -> Option<String> {
    elements(bytes).find_map(|element| {
        let Element::Meta {
            charset,
            content_type,
        } = element
        else {
            return None;
        };
        let labels = [
            charset.as_deref(),
            content_type.as_deref().and_then(charset_parameter),
        ];
        let mut labels = labels
            .into_iter()
            .flatten()
            .map(|label| label.trim_ascii().to_ascii_lowercase());
        labels.find(|label| is_known(label))
    })
}

/// The standard's way to get a label out of `text/html; charset=utf-8`.
fn charset_parameter(content: &str) -> Option<&str> {
    let lower_case = content.to_ascii_lowercase();
    let value = lower_case.match_indices("charset").find_map(|(at, word)| {
        content[at + word.len()..]
            .trim_ascii_start()
            .strip_prefix('=')
    })?;
    let value = value.trim_ascii_start();
    match value.chars().next()? {
        quote @ ('"' | '\'') => Some(value[1..].split_once(quote)?.0),
        _ => value
            .split(|c: char| c.is_ascii_whitespace() || c == ';')
            .next(),
    }
}
