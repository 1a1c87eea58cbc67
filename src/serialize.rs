//! Notices and diffs in the shapes of `js/types.ts`, for JavaScript and for the command line's `--json`.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::graph::change::{Change, Quad, Value, Version};
use crate::graph::vocabulary::{RDF, XSD};
use crate::text::language::split_direction;
use crate::{Diff, NamedOption, Notice, Position};

/// An object whose absent fields are left out.
pub(crate) struct Fields<Map>(Map);

impl<Map: SerializeMap> Fields<Map> {
    pub fn of<S: Serializer<SerializeMap = Map>>(serializer: S) -> Result<Self, S::Error> {
        serializer.serialize_map(None).map(Self)
    }

    pub fn add(&mut self, key: &str, value: &(impl Serialize + ?Sized)) -> Result<(), Map::Error> {
        self.0.serialize_entry(key, value)
    }

    pub fn maybe(
        &mut self,
        key: &str,
        value: Option<&(impl Serialize + ?Sized)>,
    ) -> Result<(), Map::Error> {
        value.map_or(Ok(()), |value| self.add(key, value))
    }

    pub fn list(&mut self, key: &str, items: &[impl Serialize]) -> Result<(), Map::Error> {
        self.maybe(key, Some(items).filter(|items| !items.is_empty()))
    }

    pub fn position(&mut self, position: Option<Position>) -> Result<(), Map::Error> {
        match position {
            Some(Position::Text { line, column }) => {
                self.add("line", &line)?;
                self.add("column", &column)
            }
            Some(Position::Offset(offset)) => self.add("offset", &offset),
            None => Ok(()),
        }
    }

    pub fn end(self) -> Result<Map::Ok, Map::Error> {
        self.0.end()
    }
}

impl Serialize for NamedOption {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields::of(serializer)?;
        fields.add("name", self.name)?;
        fields.add("before", self.before.as_str())?;
        fields.add("after", self.after.as_str())?;
        fields.end()
    }
}

impl Serialize for Notice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields::of(serializer)?;
        fields.add("code", self.code)?;
        fields.add("message", self.message.as_str())?;
        fields.add("count", &self.count)?;
        fields.maybe("example", self.example.as_deref())?;
        fields.position(self.position)?;
        fields.maybe("option", self.option.as_ref())?;
        fields.end()
    }
}

impl Serialize for Diff {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields::of(serializer)?;
        fields.add("lost", &self.lost[..])?;
        fields.add("gained", &self.gained[..])?;
        fields.add("lostCount", &self.lost_count)?;
        fields.add("gainedCount", &self.gained_count)?;
        fields.list("changed", &self.changed)?;
        fields.maybe(
            "changedCount",
            Some(&self.changed_count).filter(|count| **count > 0),
        )?;
        fields.list("changes", &self.changes)?;
        fields.maybe(
            "changeCount",
            Some(&self.change_count).filter(|count| **count > 0),
        )?;
        fields.end()
    }
}

impl Serialize for Change {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields::of(serializer)?;
        fields.add("kind", self.kind.as_str())?;
        fields.maybe("before", self.before.as_ref())?;
        fields.maybe("after", self.after.as_ref())?;
        fields.end()
    }
}

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields::of(serializer)?;
        fields.maybe("statement", self.statement.as_ref())?;
        fields.list("path", &self.path)?;
        fields.list("marks", &self.marks)?;
        fields.maybe("number", self.number.as_ref())?;
        fields.maybe("text", self.text.as_deref())?;
        fields.maybe("value", self.value.as_deref())?;
        fields.position(self.position)?;
        fields.end()
    }
}

impl Serialize for Quad {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields::of(serializer)?;
        fields.add("subject", &self.subject)?;
        fields.add("predicate", &self.predicate)?;
        fields.add("object", &self.object)?;
        fields.maybe("graph", self.context.as_ref())?;
        fields.maybe(
            "details",
            Some(&Details(&self.details)).filter(|details| !details.0.is_empty()),
        )?;
        fields.end()
    }
}

struct Details<'d>(&'d [(&'static str, String)]);

impl Serialize for Details<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields::of(serializer)?;
        for (name, text) in self.0 {
            fields.add(name, text.as_str())?;
        }
        fields.end()
    }
}

/// As RDF/JS has a term.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields::of(serializer)?;
        let (term_type, value) = match self {
            Self::Name(name) => ("NamedNode", name),
            Self::Blank(number) => ("BlankNode", &format!("b{number}")),
            Self::Text(text) | Self::Typed(text, _) | Self::Tagged(text, _) => ("Literal", text),
        };
        fields.add("termType", term_type)?;
        fields.add("value", value.as_str())?;
        let ((language, direction), datatype) = match self {
            Self::Name(_) | Self::Blank(_) => return fields.end(),
            Self::Text(_) => (("", None), format!("{XSD}string")),
            Self::Typed(_, datatype) => (("", None), datatype.clone()),
            Self::Tagged(_, tag) => match split_direction(tag) {
                parts @ (_, None) => (parts, format!("{RDF}langString")),
                parts => (parts, format!("{RDF}dirLangString")),
            },
        };
        fields.add("language", language.to_ascii_lowercase().as_str())?;
        fields.maybe("direction", direction)?;
        fields.add("datatype", &Self::Name(datatype))?;
        fields.end()
    }
}
