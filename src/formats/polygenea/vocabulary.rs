//! The names that stand for Polygenea's model in a graph, and the spelling of nodes as slugs.

use crate::graph::{Term, Terms};

pub const DIALECT: &str = "urn:graphtrip:polygenea:";
/// The prefix of the abbreviation which says that the order within sets is data.
pub const KEEP_ORDER: &str = "urn:graphtrip:polygenea:keepOrder";
const ESCAPED_KEY: &str = "urn:graphtrip:polygenea:claim:";
pub const BASE64_BINARY: &str = "http://www.w3.org/2001/XMLSchema#base64Binary";
pub const XSD_STRING: &str = "http://www.w3.org/2001/XMLSchema#string";

pub const KIND: &str = "kind";
pub const SLUG: &str = "slug";
pub const TOP: &str = "Top";
pub const VALUE: &str = "value";
/// The value of a pointer whose claim is the only one of its source, node and key.
pub const ONLY: &str = "Only";
/// The fields that are sets. Where `support` or `operands` is a list, it has just that one value.
pub const SETS: [&str; 4] = [
    "urn:graphtrip:polygenea:support",
    "urn:graphtrip:polygenea:of",
    "urn:graphtrip:polygenea:operands",
    "urn:graphtrip:polygenea:members",
];

/// The key of the one detail of a source that is only a name.
pub const ID: &str = "id";

/// A datum's content is `rdf:value`, which `plain` keeps.
const CONTENT: (&str, &str) = (
    "content",
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#value",
);

/// The name for a word of the dialect.
pub fn name(terms: &mut Terms, word: &str) -> Term {
    if word == CONTENT.0 {
        terms.name(CONTENT.1)
    } else {
        terms.name(&[DIALECT, word].concat())
    }
}

/// Whether `term` is the name for this word.
pub fn is_word(terms: &Terms, term: Term, word: &str) -> bool {
    let text = terms.value(term);
    terms.is_name(term)
        && if word == CONTENT.0 {
            text == CONTENT.1
        } else {
            text.strip_prefix(DIALECT) == Some(word)
        }
}

/// Whether this predicate, on a described node, is a field and no claim.
pub fn is_field(terms: &Terms, predicate: Term) -> bool {
    let text = terms.value(predicate);
    text.starts_with(DIALECT) && !text.starts_with(ESCAPED_KEY)
}

/// On a described node, the predicate for a claim whose key would be taken for a field.
pub fn escape_key(key: &str) -> Option<String> {
    key.strip_prefix(DIALECT)
        .map(|rest| [ESCAPED_KEY, rest].concat())
}

pub fn unescape_key(predicate: &str) -> Option<String> {
    predicate
        .strip_prefix(ESCAPED_KEY)
        .map(|rest| [DIALECT, rest].concat())
}

/// What a slug of the empty source, or a source's `id`, stands for.
pub enum Spelled<'a> {
    Itself,
    /// `_:label`
    Blank(&'a str),
    /// `_::rest`, for the name `_:rest`.
    Escaped(String),
}

pub fn read_slug(slug: &str) -> Spelled<'_> {
    match slug.strip_prefix("_:") {
        Some(rest) if rest.len() > 1 && rest.starts_with(':') => {
            Spelled::Escaped(["_", rest].concat())
        }
        Some(label) if !label.is_empty() => Spelled::Blank(label),
        _ => Spelled::Itself,
    }
}

/// The slug of a name that would be taken for a blank node.
pub fn escape_name(name: &str) -> Option<String> {
    name.strip_prefix("_:")
        .filter(|rest| !rest.is_empty())
        .map(|rest| ["_::", rest].concat())
}
