//! Which names and texts the W3C grammars allow without escapes.

use super::xml::names as xml_names;
use crate::graph::Term;
use crate::graph::vocabulary::{RDF, XSD_BOOLEAN, XSD_DECIMAL, XSD_DOUBLE, XSD_INTEGER};
use crate::text::number::json_number_kind;
use crate::text::{escape, iri, scan};

pub const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Turtle's `PN_CHARS_U`, which is XML's `NameStartChar` less the colon.
pub fn is_name_start(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, '_' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}'
            | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
            | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

pub fn is_name_part(c: char) -> bool {
    is_name_start(c)
        || matches!(c, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// The length of the start of `text` that is all [`is_name_part`].
#[inline]
pub fn name_length(text: &str) -> usize {
    const IS_PART: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte < 128 {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
            byte += 1;
        }
        table
    };
    let bytes = text.as_bytes();
    match bytes.iter().position(|byte| !IS_PART[usize::from(*byte)]) {
        Some(end) if bytes[end].is_ascii() => end,
        Some(end) => text.len() - text[end..].trim_start_matches(is_name_part).len(),
        None => text.len(),
    }
}

/// XML's `NCName`.
#[inline]
pub fn is_xml_name(name: &str) -> bool {
    name.starts_with(is_name_start) && name_length(name) == name.len()
}

#[inline]
pub fn starts_blank_label(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphanumeric() || is_name_start(c))
}

pub fn is_blank_label(label: &str) -> bool {
    starts_blank_label(label) && name_length(label) == label.len() && !label.ends_with('.')
}

pub fn is_prefix(prefix: &str) -> bool {
    prefix.is_empty() || is_xml_name(prefix) && !prefix.starts_with('_') && !prefix.ends_with('.')
}

/// The part after a prefix.
pub fn is_local_name(local: &str) -> bool {
    let mut at = name_length(local);
    while local[at..].starts_with('%') && escape::hex_value(local, at + 1, 2).is_some() {
        at += 1 + name_length(&local[at + 1..]);
    }
    local.is_empty()
        || (starts_blank_label(local) || local.starts_with('%'))
            && at == local.len()
            && !local.ends_with('.')
}

/// Whether XML 1.0 has all of the text's characters.
pub fn is_xml_text(text: &str) -> bool {
    first_outside_xml(text).is_none()
}

/// The offset of the first character that XML 1.0 lacks.
pub fn first_outside_xml(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 0;
    loop {
        at = scan::until(bytes, at, b' ', [0xEF]);
        match bytes[at..] {
            [] => return None,
            [0xEF, 0xBF, 0xBE | 0xBF, ..] => return Some(at),
            [b'\t' | b'\n' | b'\r' | 0xEF, ..] => at += 1,
            _ => return Some(at),
        }
    }
}

/// The datatype that Turtle gives this text when it stands without quotes.
pub fn bare_datatype(text: &str) -> Option<Term> {
    if text == "true" || text == "false" {
        return Some(XSD_BOOLEAN);
    }
    let all_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned
        .split_once(['e', 'E'])
        .map_or((unsigned, None), |(mantissa, exponent)| {
            (mantissa, Some(exponent))
        });
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if !all_digits(whole) || !all_digits(fraction) || whole.len() + fraction.len() == 0 {
        return None;
    }
    match exponent.map(|exponent| exponent.strip_prefix(['+', '-']).unwrap_or(exponent)) {
        Some(exponent) => (!exponent.is_empty() && all_digits(exponent)).then_some(XSD_DOUBLE),
        None if whole == mantissa => Some(XSD_INTEGER),
        None => (!fraction.is_empty()).then_some(XSD_DECIMAL),
    }
}

/// Whether JSON-LD takes a term with this definition as a prefix.
pub fn is_jsonld_prefix(prefix: &str, namespace: &str) -> bool {
    is_xml_name(prefix)
        && prefix != "_"
        && iri::is_absolute(namespace)
        && namespace.ends_with([':', '/', '?', '#', '@'])
}

/// Whether a JSON number gives an `xsd:integer` with this text, also to a reader that uses doubles.
pub fn is_jsonld_integer(text: &str) -> bool {
    text.len() <= 15 && text != "-0" && json_number_kind(text) == Some(true)
}

/// RDF/XML's own words, which are never a class or a property there.
#[rustfmt::skip]
pub const CORE_SYNTAX_NAMES: [&str; 10] = [
    "RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "aboutEach", "aboutEachPrefix", "bagID",
];
/// Those that are syntax in some places.
const OTHER_SYNTAX_NAMES: [&str; 5] = [
    "Description",
    "li",
    "version",
    "annotation",
    "annotationNodeID",
];
pub const ITS: &str = "http://www.w3.org/2005/11/its";
pub const XML_NAMESPACES: [&str; 2] = [
    "http://www.w3.org/XML/1998/namespace",
    "http://www.w3.org/2000/xmlns/",
];

pub fn can_be_element(name: &str) -> bool {
    let is_syntax =
        |local| CORE_SYNTAX_NAMES.contains(&local) || OTHER_SYNTAX_NAMES.contains(&local);
    iri::scheme(name).is_some()
        && split_element(name).is_some()
        && !name.strip_prefix(RDF).is_some_and(is_syntax)
}

/// An IRI as a namespace and the longest XML name that ends it.
pub fn split_element(name: &str) -> Option<(&str, &str)> {
    let mut start = name.trim_end_matches(xml_names::is_part).len();
    if name[..start].ends_with('%') {
        start += 2;
    }
    let (namespace, local) = name.split_at(start + name.get(start..)?.find(xml_names::is_start)?);
    (!XML_NAMESPACES.contains(&namespace)).then_some((namespace, local))
}

/// Whether XML allows the binding, and `rdf` keeps its meaning.
pub fn is_xml_prefix(prefix: &str, namespace: &str) -> bool {
    xml_names::is_name(prefix)
        && !prefix
            .get(..3)
            .is_some_and(|start| start.eq_ignore_ascii_case("xml"))
        && (prefix == "rdf") == (namespace == RDF)
        && iri::is_absolute(namespace)
        && !XML_NAMESPACES.contains(&namespace)
}

/// The offset after the Turtle string that opens at `open`, or where it should have been closed.
pub fn past_string(bytes: &[u8], open: usize) -> usize {
    let is_long = bytes[open..].starts_with(&[bytes[open]; 3]);
    let delimiter = &bytes[open..open + if is_long { 3 } else { 1 }];
    let mut at = open + delimiter.len();
    while at < bytes.len() {
        at = scan::until(bytes, at, 0, [delimiter[0], b'\\', b'\n']);
        match bytes.get(at) {
            _ if bytes[at..].starts_with(delimiter) => return at + delimiter.len(),
            Some(b'\n') if !is_long => return at,
            Some(b'\\') => at += 2,
            _ => at += 1,
        }
    }
    bytes.len()
}
