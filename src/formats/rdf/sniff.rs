//! Tells RDF's syntaxes apart.

use super::skim::{self, Brace};
use crate::formats::Likeness;
use crate::text::html::is_html;
use crate::text::xml::first_element;
use crate::text::{iri, json_ld, scan};

/// The four syntaxes that share their tokens.
#[derive(Clone, Copy, PartialEq)]
pub enum Terse {
    NTriples,
    NQuads,
    Turtle,
    TriG,
}

/// Detection takes all four for Turtle at first, and [`closer_look`] tells them apart.
pub fn terse(text: &str, likeness: Likeness) -> Likeness {
    if starts_like_turtle(text) {
        likeness
    } else {
        Likeness::No
    }
}

/// The id of the narrowest syntax that the text can be, unless its file is `named` for one that reads that too.
pub fn closer_look(text: &str, named: Option<Terse>) -> Option<&'static str> {
    let id = match (narrowest(text, named), named) {
        (Terse::NTriples, Some(_)) | (Terse::Turtle, Some(Terse::TriG)) => return None,
        (Terse::NTriples, _) => super::NTRIPLES.id,
        (Terse::NQuads, _) => super::NQUADS.id,
        (Terse::Turtle, _) => super::TURTLE.id,
        (Terse::TriG, _) => super::TRIG.id,
    };
    Some(id)
}

fn skip_comments(text: &str) -> &str {
    &text[skim::past_blanks(text.as_bytes(), 0)..]
}

/// With no prefix declared, the first name must be an IRI in brackets or a blank node.
fn starts_like_turtle(text: &str) -> bool {
    let mut rest = skip_comments(text);
    if rest.is_empty() {
        // Comments alone are an empty graph here.
        return true;
    }
    let word: String = rest
        .chars()
        .take(8)
        .take_while(|c| c.is_ascii_alphabetic() || *c == '@')
        .map(|c| c.to_ascii_lowercase())
        .collect();
    let after = skip_comments(&rest[word.len()..]);
    match &*word {
        "@prefix" | "@base" | "@version" => return true,
        "prefix" => {
            return after.split_once(':').is_some_and(|(name, iri)| {
                !name.contains(char::is_whitespace) && skip_comments(iri).starts_with('<')
            });
        }
        "base" | "graph" => rest = after,
        "version" => {
            return (after.starts_with("\"1.") || after.starts_with("'1."))
                && starts_like_turtle(after.split_once('\n').map_or("x", |(_, rest)| rest));
        }
        _ => {}
    }
    if rest
        .strip_prefix('[')
        .is_some_and(|inner| inner.trim_start_matches([']', ' ', '\n']).starts_with("a "))
    {
        return true;
    }
    if rest.starts_with('(') {
        // A list of numbers may be the subject.
        rest = rest.trim_start_matches(|c: char| {
            c.is_ascii_digit() || c.is_ascii_whitespace() || "()+-.".contains(c)
        });
    }
    while let Some(inner) = rest
        .strip_prefix(['[', ']', '(', ')', '{'])
        .or_else(|| rest.strip_prefix("<<"))
    {
        rest = skip_comments(inner);
    }
    let is_iri = rest.strip_prefix('<').is_some_and(|inner| {
        inner
            .as_bytes()
            .get(scan::until(inner.as_bytes(), 0, b'!', [b'>', b'<', b'"']))
            == Some(&b'>')
    });
    is_iri && xml(text) == Likeness::No && !is_other_markup(text) || rest.starts_with("_:")
}

/// Whether the text has tags, and is for another format's reader.
fn is_other_markup(text: &str) -> bool {
    is_html(text.as_bytes()) || first_element(text) == Some("graphml")
}

/// The simplest of the syntaxes that has all of the text's tokens.
fn narrowest(text: &str, named: Option<Terse>) -> Terse {
    let bytes = text.as_bytes();
    let (mut at, mut terms, mut found) = (0, 0, Terse::NTriples);
    // A relative IRI is a fault in N-Quads, but four terms are a worse one in Turtle.
    let mut is_relative = false;
    // Lines of RDF 1.2 have no `<< … >>`, and those of RDF-star nothing else that is new.
    // One such triple means the same in Turtle.
    let (mut quoted, mut is_rdf12) = (0, false);
    while let Some(byte) = bytes.get(at) {
        if found == Terse::Turtle {
            return if has_graph(bytes, at) {
                Terse::TriG
            } else {
                found
            };
        }
        let start = at;
        at += 1;
        match byte {
            b' ' | b'\t' => {}
            b'\n' | b'\r' if terms > 0 => found = Terse::Turtle,
            b'\n' | b'\r' => {}
            b'#' | b'\\' => at = skim::past_opaque(bytes, start),
            b'{' if bytes.get(at) != Some(&b'|') => return Terse::TriG,
            b'.' if terms == 4 => return Terse::NQuads,
            b'.' => {
                let is_triple = std::mem::take(&mut terms) == 3;
                if quoted > 0 && !is_triple
                    || !matches!(
                        text[at..].trim_start_matches([' ', '\t']).bytes().next(),
                        None | Some(b'\n' | b'\r' | b'#')
                    )
                {
                    found = Terse::Turtle;
                }
            }
            // A triple term's three terms count as one.
            b'<' if bytes[at..].starts_with(b"<(") => (at, is_rdf12) = (at + 2, true),
            b')' if bytes[at..].starts_with(b">>") => (at, terms) = (at + 2, terms - 2),
            b'<' if bytes.get(at) == Some(&b'<') => (at, quoted) = (at + 1, quoted + 1),
            b'>' if bytes.get(at) == Some(&b'>') => (at, terms) = (at + 1, terms - 2),
            b'V' if terms == 0 && bytes[at..].starts_with(b"ERSION") => {
                (at, is_rdf12) = (past_version(bytes, at), true)
            }
            b'<' => {
                terms += 1;
                is_relative |= iri::scheme(&text[at..]).is_none();
                at = skim::past_opaque(bytes, start);
            }
            b'"' | b'\'' => {
                let is_long = bytes[at..].starts_with(&[*byte; 2]);
                if is_long || *byte == b'\'' {
                    found = Terse::Turtle;
                }
                (at, terms) = (skim::past_opaque(bytes, start), terms + 1);
            }
            // A datatype is part of its literal.
            b'^' => terms -= i32::from(bytes.get(at) == Some(&b'^')),
            b'_' | b'@' if *byte == b'_' || terms > 0 => {
                terms += i32::from(*byte == b'_');
                at = scan::until(bytes, at, b'!', *b"<>\"#;,{])");
                at -= usize::from(bytes[at - 1] == b'.');
            }
            _ => found = Terse::Turtle,
        }
    }
    if is_relative || quoted > 0 && is_rdf12 || quoted == 1 && named.is_none() {
        Terse::Turtle
    } else {
        found
    }
}

/// Whether a graph's `{` comes at or after the token at `at`.
fn has_graph(bytes: &[u8], mut at: usize) -> bool {
    let Some(last) = memchr::memrchr(b'{', bytes) else {
        return false;
    };
    loop {
        match skim::next_brace(&bytes[..bytes.len().min(last + 2)], at) {
            Some(Brace::Open(_)) => return true,
            Some(Brace::Close(stray)) => at = stray + 1,
            None => return false,
        }
    }
}

/// The offset after the string of a version declaration that `at` is in.
fn past_version(bytes: &[u8], at: usize) -> usize {
    let quote = scan::until(bytes, at, 0, [b'"', b'\'', b'\n']);
    if matches!(bytes.get(quote), Some(b'"' | b'\'')) {
        skim::past_opaque(bytes, quote)
    } else {
        quote
    }
}

pub fn xml(text: &str) -> Likeness {
    let text = text.trim_ascii_start();
    let first_tag = text
        .strip_prefix('<')
        .map(|rest| rest.split_once('>').map_or(rest, |(tag, _)| tag));
    match first_tag {
        Some(_) if is_other_markup(text) => Likeness::No,
        // Some other XML, which the reader names.
        Some(tag)
            if tag
                .split_ascii_whitespace()
                .next()
                .is_some_and(|name| text.trim_ascii_end().ends_with(&format!("</{name}>"))) =>
        {
            Likeness::Certain
        }
        Some(tag)
            if tag.starts_with(['?', '!']) && tag.contains(char::is_whitespace)
                || tag.starts_with("!--")
                || tag == "rdf:RDF" =>
        {
            Likeness::Certain
        }
        Some(tag)
            if tag
                .split_ascii_whitespace()
                .skip(1)
                .any(|attribute| attribute.starts_with("xmlns")) =>
        {
            Likeness::Certain
        }
        _ => Likeness::No,
    }
}

/// JSON whose first object has a JSON-LD keyword as a key, or a page that may hold some.
pub fn jsonld(text: &str) -> Likeness {
    if is_html(text.as_bytes()) {
        return Likeness::Certain;
    }
    if json_ld::starts_document(text) {
        Likeness::Likely
    } else {
        Likeness::No
    }
}
