//! The keys of inferred schemas.
//!
//! The npm package takes only namespaces that end in `/`, `?` or `#`, and only ASCII. So a name that
//! it could not parse, as those in `urn:graphtrip:` are, gets another spelling when it is a key.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use rustc_hash::FxHashMap;

use crate::graph::vocabulary::{GRAPHTRIP, NAME};
use crate::text::iri;

const OWN: &str = "urn:graphtrip:tasl/";
pub const ID: &str = "urn:graphtrip:tasl/id";
pub const SUBJECT: &str = "urn:graphtrip:tasl/subject";
pub const PREDICATE: &str = "urn:graphtrip:tasl/predicate";
pub const OBJECT: &str = "urn:graphtrip:tasl/object";
pub const NONE: &str = "urn:graphtrip:tasl/none";
pub const SOME: &str = "urn:graphtrip:tasl/some";
pub const URI: &str = "urn:graphtrip:tasl/uri";
pub const TAGGED: &str = "urn:graphtrip:tasl/tagged";
pub const LITERAL: &str = "urn:graphtrip:tasl/literal";
pub const VALUE: &str = "urn:graphtrip:tasl/value";
pub const LANGUAGE: &str = "urn:graphtrip:tasl/language";
pub const DATATYPE: &str = "urn:graphtrip:tasl/datatype";

/// The namespace of the classes whose elements have no `rdf:type`.
pub const SHAPES: &str = "urn:graphtrip:shape/";

const NAMES: &str = "urn:graphtrip:name/";
const WORDS: &str = "urn:graphtrip:/";
const ESCAPED: &str = "urn:graphtrip:iri/";
const TO_ESCAPE: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b':');

pub fn own_prefix(namespace: &str) -> Option<&'static str> {
    let prefixes = [
        (OWN, "tasl"),
        (SHAPES, "shape"),
        (NAMES, "n"),
        (WORDS, "gt"),
        (ESCAPED, "iri"),
    ];
    prefixes
        .iter()
        .find(|entry| entry.0 == namespace)
        .map(|entry| entry.1)
}

/// Whether this is some ASCII that a URI's path and query may hold.
fn is_path(text: &str) -> bool {
    let bytes = text.as_bytes();
    let is_escape = |at: usize| {
        bytes
            .get(at + 1..at + 3)
            .is_some_and(|hex| hex.iter().all(u8::is_ascii_hexdigit))
    };
    let is_allowed = |(at, byte): (usize, &u8)| {
        byte.is_ascii_alphanumeric()
            || b"-._~!$&'()*+,;=:@/?".contains(byte)
            || *byte == b'%' && is_escape(at)
    };
    !bytes.is_empty() && bytes.iter().enumerate().all(is_allowed)
}

/// Whether the npm package takes this after a prefix.
fn is_local(text: &str) -> bool {
    is_path(text) && !text.ends_with(['/', '?'])
}

/// Whether the npm package takes this in a `namespace` statement.
fn is_namespace(text: &str) -> bool {
    let Some(path) =
        iri::scheme(text).and_then(|scheme| text[scheme.len() + 1..].strip_suffix(['/', '#']))
    else {
        return false;
    };
    let host = path
        .strip_prefix("//")
        .and_then(|rest| rest.split('/').next())
        .unwrap_or_default();
    is_path(path.trim_matches('/'))
        && !path.contains('?')
        && !host.ends_with(':')
        && iri::is_absolute(text)
}

/// Whether the npm package takes the key as a namespace that ends at `end`, and a local part.
pub fn splits_at(key: &str, end: usize) -> bool {
    is_local(&key[end..]) && is_namespace(&key[..end])
}

/// Where the key's namespace ends, if the npm package can parse the key.
pub fn split(key: &str) -> Option<usize> {
    let path = key.split('?').next()?;
    let end = 1 + key.find('#').or_else(|| path.rfind('/'))?;
    splits_at(key, end).then_some(end)
}

/// The last word of a key, between `/`, `#`, `?` and `:`.
pub fn local_name(key: &str) -> &str {
    key.rsplit(['/', '#', '?', ':'])
        .find(|word| !word.is_empty())
        .unwrap_or(key)
}

/// The key that stands for a name.
pub fn spell(name: &str) -> Cow<'_, str> {
    if !name.starts_with(GRAPHTRIP) && split(name).is_some() {
        return name.into();
    }
    let moved = |from: &str, to: &str| {
        Some([to, name.strip_prefix(from).filter(|rest| is_local(rest))?].concat())
    };
    let spelled = moved(NAME, NAMES).or_else(|| moved(GRAPHTRIP, WORDS));
    spelled
        .unwrap_or_else(|| format!("{ESCAPED}{}", utf8_percent_encode(name, TO_ESCAPE)))
        .into()
}

/// The name that a key stands for: itself, unless [`spell`] makes it from another.
pub fn unspell(key: &str) -> Cow<'_, str> {
    let moved = |from: &str, to: &str| Some([to, key.strip_prefix(from)?].concat());
    let unescaped = || {
        Some(
            percent_decode_str(key.strip_prefix(ESCAPED)?)
                .decode_utf8()
                .ok()?
                .into_owned(),
        )
    };
    let name = moved(NAMES, NAME)
        .or_else(|| moved(WORDS, GRAPHTRIP))
        .or_else(unescaped);
    name.filter(|name| iri::scheme(name).is_some() && spell(name) == key)
        .map_or(key.into(), Cow::Owned)
}

/// Hands out names, adding a number to one that is taken.
#[derive(Default)]
pub struct UniqueNames(FxHashMap<String, usize>);

impl UniqueNames {
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = String::from(wanted);
        let mut number = self.0.get(wanted).copied().unwrap_or(1);
        while self.0.contains_key(&name) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        self.0.insert(name.clone(), 1);
        self.0.insert(wanted.into(), number);
        name
    }
}
