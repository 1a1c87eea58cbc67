//! Our conventions for ids and types: the dialect, the keywords, and names spelled as words.

use std::borrow::Cow;

use super::tape::{Mark, Span, Tape};
use crate::text::escape::hex_value;
use crate::text::{Out, scan};

/// The value of a document that is a scalar, or a named node that would else be written in a row.
pub const ROOT: &str = "urn:graphtrip:ogdl:root";
/// The child of an `^id` or a `!type` that is no map.
pub const VALUE: &str = "urn:graphtrip:ogdl:value";
/// The nodes of an association chain.
pub const CHAIN: &str = "urn:graphtrip:ogdl:chain";
/// Marks a map whose keys are numbers, booleans or `nil`, and not strings that look so.
pub const UNQUOTED_KEYS: &str = "urn:graphtrip:ogdl:unquotedKeys";
/// How many references come before an id's definition, where that is not in its usual place.
pub const FORWARD: &str = "urn:graphtrip:ogdl:forwardReferences";
/// The datatype of complex numbers.
pub const COMPLEX: &str = "urn:graphtrip:ogdl:complex";
/// The datatype of a colon that follows no key, and of a `!type` with no child.
pub const SIGN: &str = "urn:graphtrip:ogdl:sign";

/// The type of a list that is one value, whatever it looks like.
pub const LIST: &str = "@list";
/// The type of a list of a property's values, whatever it looks like.
pub const SET: &str = "@set";
/// The type of a line that is the whole document, and no element of it.
pub const WHOLE: &str = "@root";
/// The type of the map that declares prefixes.
pub const PREFIX: &str = "@prefix";
/// Starts a type that is a language.
pub const LANGUAGE: &str = "@";
/// Starts the id of a blank node.
pub const BLANK: &str = "_.";
/// Stands between a prefix and the rest of a name.
pub const DOT: char = '.';

const EMPTY_NAME: &str = "%";

/// The dialect's properties.
pub const PROPERTIES: [&str; 5] = [ROOT, VALUE, CHAIN, UNQUOTED_KEYS, FORWARD];

pub fn is_own(name: &str) -> bool {
    PROPERTIES.contains(&name)
}

/// The elements of the list that has this keyword as its type. Before a string, the same word is a language.
pub fn keyword(tape: &Tape<'_>, at: usize, keyword: &str) -> Option<Span> {
    let list = after_type(tape, at, keyword).filter(|list| tape.mark(*list) == Mark::List)?;
    Some(tape.contents(list)).filter(|span| !span.is_empty())
}

/// The value that a document's only line, at `at`, stands for. Here the word is never a language.
pub fn whole_document(tape: &Tape<'_>, at: usize) -> Option<usize> {
    after_type(tape, at, WHOLE)
}

fn after_type(tape: &Tape<'_>, at: usize, word: &str) -> Option<usize> {
    if tape.mark(at) != Mark::Type || tape.text(at) != word {
        return None;
    }
    tape.next(at)
}

/// Whether the tags at `at` name a node that nothing refers to. Alone in a document, such a node is
/// a row of one; any other is the root.
pub fn starts_row_of_one(tape: &Tape<'_>, at: usize) -> bool {
    let mut tags = (at..).take_while(|tag| tape.is_prefixed_tag(*tag));
    tags.find(|tag| tape.mark(*tag) == Mark::Id)
        .is_some_and(|id| {
            let refers = |other| tape.mark(other) == Mark::Id && tape.text(other) == tape.text(id);
            !tape.text(id).starts_with(BLANK) && !(id + 1..tape.len()).any(refers)
        })
}

pub fn is_prefix(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
}

/// Whether the text needs no escapes after a prefix.
pub fn is_local(text: &str) -> bool {
    scan::until(text.as_bytes(), 0, b'!', *b"{}(),:%") == text.len()
}

fn ends_word(byte: u8) -> bool {
    matches!(byte, 0..=b' ' | b'{' | b'}' | b'(' | b')' | b',' | b':')
}

/// The character that an escape at `at` stands for. Any other `%` is itself.
fn escaped_at(word: &str, at: usize) -> Option<u8> {
    let byte = hex_value(word, at + 1, 2)? as u8;
    (word.as_bytes()[at] == b'%' && (ends_word(byte) || matches!(byte, b'%' | b'_' | b'@')))
        .then_some(byte)
}

/// Writes a name as a word that does not start with `reserved`.
pub fn spell(name: &str, reserved: Option<&str>, out: &mut Out) {
    if name.is_empty() {
        return out.push(EMPTY_NAME);
    }
    let guards_start = name == EMPTY_NAME || reserved.is_some_and(|start| name.starts_with(start));
    if !guards_start && is_local(name) {
        return out.push(name);
    }
    let mut written = 0;
    for (at, byte) in name.bytes().enumerate() {
        if ends_word(byte)
            || at == 0 && guards_start
            || byte == b'%' && escaped_at(name, at).is_some()
        {
            out.push(&name[written..at]);
            out.push("%");
            for digit in [byte >> 4, byte & 0xF] {
                out.push_char(char::from(b"0123456789ABCDEF"[usize::from(digit)]));
            }
            written = at + 1;
        }
    }
    out.push(&name[written..]);
}

#[inline]
pub fn unspell(word: &str) -> Cow<'_, str> {
    if word == EMPTY_NAME {
        return "".into();
    }
    let (mut name, mut read) = (String::new(), 0);
    for (at, _) in word.bytes().enumerate().filter(|entry| entry.1 == b'%') {
        if let Some(byte) = escaped_at(word, at) {
            name.push_str(&word[read..at]);
            name.push(char::from(byte));
            read = at + 3;
        }
    }
    if read == 0 {
        word.into()
    } else {
        (name + &word[read..]).into()
    }
}
