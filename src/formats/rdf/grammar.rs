//! Which names and texts the W3C grammars allow without escapes.

use crate::graph::Term;
use crate::graph::vocabulary::{RDF, XSD_BOOLEAN, XSD_DECIMAL, XSD_DOUBLE, XSD_INTEGER};
use crate::text::number::json_number_kind;
use crate::text::xml::fourth_edition;
use crate::text::xml::grammar::{XML_NAMESPACES, is_name_start, is_xml_name, name_length};
use crate::text::{escape, iri, scan};

#[inline]
pub fn starts_blank_label(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphanumeric() || is_name_start(c))
}

pub fn is_blank_label(label: &str) -> bool {
    starts_blank_label(label) && name_length(label) == label.len() && !label.ends_with('.')
}

/// Raptor labels anonymous nodes so, and merges them with a document's own nodes of those labels.
pub fn is_raptors_label(label: &str) -> bool {
    let digits = label.strip_prefix("genid").unwrap_or_default();
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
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

/// The datatype that Turtle gives this text when it stands without quotes.
pub fn bare_datatype(text: &str) -> Option<Term> {
    if text == "true" || text == "false" {
        return Some(XSD_BOOLEAN);
    }
    if !text.is_empty() && scan::past_digits(text.as_bytes(), 0) == text.len() {
        return Some(XSD_INTEGER);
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
pub fn can_be_element(name: &str) -> bool {
    let is_syntax =
        |local| CORE_SYNTAX_NAMES.contains(&local) || OTHER_SYNTAX_NAMES.contains(&local);
    iri::scheme(name).is_some()
        && split_element(name).is_some()
        && !name.strip_prefix(RDF).is_some_and(is_syntax)
}

/// An IRI as a namespace and the longest XML name that ends it.
pub fn split_element(name: &str) -> Option<(&str, &str)> {
    let mut start = name.trim_end_matches(fourth_edition::is_part).len();
    if name[..start].ends_with('%') {
        start += 2;
    }
    let (namespace, local) =
        name.split_at(start + name.get(start..)?.find(fourth_edition::is_start)?);
    (!XML_NAMESPACES.contains(&namespace)).then_some((namespace, local))
}

/// Whether XML allows the binding, and `rdf` keeps its meaning.
pub fn is_xml_prefix(prefix: &str, namespace: &str) -> bool {
    fourth_edition::is_name(prefix)
        && !prefix
            .get(..3)
            .is_some_and(|start| start.eq_ignore_ascii_case("xml"))
        && (prefix == "rdf") == (namespace == RDF)
        && iri::is_absolute(namespace)
        && !XML_NAMESPACES.contains(&namespace)
}
