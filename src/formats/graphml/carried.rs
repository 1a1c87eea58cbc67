//! The attributes that carry what GraphML lacks. Other tools keep only an attribute's name and its
//! value, so the name says it all: `gt:language2:title` is the language of the second `title`.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use crate::carry::percent_encoded;
use crate::graph::{NumberField, TextField, is_namespace, split_name};
use crate::text::xml::grammar::is_xml_text;

pub const PREFIX: &str = "gt:";

pub const VALUE: &str = "value";
pub const DATATYPE: &str = "datatype";
pub const LANGUAGE: &str = "language";
/// A number's or a boolean's own text, which holds only while it has the attribute's value.
pub const SPELLING: &str = "spelling";
/// The value is percent-encoded, since it has characters that XML lacks.
pub const ENCODED: &str = "encoded";
/// The value is the id of a node.
pub const LINK: &str = "link";
/// A value's place among all of its property's, where an edge comes before it.
pub const POSITION: &str = "position";
/// The key's default does not apply.
pub const ABSENT: &str = "absent";
pub const CONTEXT: &str = "context";
/// The id of the node that an edge's attributes are said of.
pub const REIFIER: &str = "reifier";
/// The graph's list of short names, each followed by its full name.
pub const NAMES: &str = "names";
/// The graph's edge ids are data, though they look made up.
pub const EDGE_IDS: &str = "edgeIds";

pub const YES: &str = "true";
/// igraph gives an element an empty string for each attribute that it lacks, so that means nothing.
const EMPTY: &str = "%";

/// What a carried attribute's name says.
#[derive(Clone, Copy)]
pub struct Carried<'n> {
    pub field: &'n str,
    /// Which of the property's values it is about, from 1.
    pub number: u32,
    /// None if it is about the edge or the graph itself.
    pub property: Option<&'n str>,
}

impl<'n> Carried<'n> {
    pub fn of_element(field: &'n str) -> Self {
        Self {
            field,
            number: 1,
            property: None,
        }
    }

    pub fn parse(name: &'n str) -> Option<Self> {
        let rest = name.strip_prefix(PREFIX)?;
        let (head, property) = match rest.split_once(':') {
            Some((head, property)) => (head, Some(property)),
            None => (rest, None),
        };
        let field = head.trim_end_matches(|c: char| c.is_ascii_digit());
        let number = match &head[field.len()..] {
            "" => 1,
            digits => digits.parse().ok().filter(|_| property.is_some())?,
        };
        let is_known = match field {
            VALUE | DATATYPE | LANGUAGE | SPELLING | ENCODED | LINK | POSITION | ABSENT => {
                property.is_some()
            }
            REIFIER | NAMES | EDGE_IDS => property.is_none(),
            _ => {
                field == CONTEXT
                    || NumberField::named(field).is_some()
                    || TextField::named(field).is_some()
            }
        };
        is_known.then_some(Self {
            field,
            number,
            property,
        })
    }

    pub fn name(self) -> String {
        let mut name = [PREFIX, self.field].concat();
        if self.number > 1 {
            name += itoa::Buffer::new().format(self.number);
        }
        if let Some(property) = self.property {
            name.extend([":", property]);
        }
        name
    }
}

pub fn encode(text: &str) -> Cow<'_, str> {
    match text {
        "" => EMPTY.into(),
        _ if is_xml_text(text) && !text.contains('%') => text.into(),
        _ => percent_encoded(text, is_xml_text).into(),
    }
}

pub fn decode(text: &str) -> Option<Cow<'_, str>> {
    match text {
        EMPTY => Some("".into()),
        _ => percent_decode_str(text).decode_utf8().ok(),
    }
}

/// Whether the writer gives this name a short one.
pub fn is_long(name: &str) -> bool {
    is_namespace(split_name(name).0) && !name.contains(|c: char| c.is_ascii_whitespace())
}

/// Each short name in the text of [`NAMES`], with its full name.
pub fn names(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut words = text.split_ascii_whitespace();
    std::iter::from_fn(move || words.next().zip(words.next()))
}
