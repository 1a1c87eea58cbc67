//! Reads scalars and value objects.

use super::context::{ContextId, Role, Scope, is_complete};
use super::definition::{Coercion, Keyword, Meaning};
use super::keys::KeyId;
use super::node::Object;
use super::reader::{Place, Reader};
use super::{DIRECTIONS, ILL_FORMED, ROUNDED};
use crate::Result;
use crate::formats::rdf::faults;
use crate::graph::Term;
use crate::graph::vocabulary::{RDF_JSON, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER};
use crate::report::Report;
use crate::sort::Arrange;
use crate::text::number::{Decimal, parse_float};
use crate::text::{JsonSyntax, JsonWriter, Out, Tape, Value, ValueKind, language};

/// From this power of ten on, the standard takes a whole number for a double.
const INTEGER_DIGITS: i64 = 21;

impl<'d> Reader<'d, '_> {
    pub fn scalar(&mut self, outer: ContextId, json: Value<'d>, place: Place) -> Result<()> {
        let Some(property) = place.property else {
            return self.has_room_for_value(json, place).map(drop);
        };
        let property = self.key_in(outer, property, json.offset());
        let context = self.scoped(outer, property, Scope::Property, json)?;
        let property = self.key_in(context, property, json.offset());
        let term = self.coerced(property, json);
        if term.is_some_and(|term| self.graph.terms.is_literal(term)) {
            return self.place_literal(term, json, place);
        }
        let inside = self.wrap(place)?;
        self.place_node(term, inside)?;
        self.unwrap(place)
    }

    pub fn place_literal(
        &mut self,
        literal: Option<Term>,
        json: Value<'d>,
        place: Place,
    ) -> Result<()> {
        self.at = json.offset();
        let inside = self.wrap(place)?;
        if self.has_room_for_value(json, inside)? {
            self.link(inside.link, literal, inside.graph)?;
        }
        self.unwrap(place)
    }

    /// What a scalar is as a value of this property.
    pub fn coerced(&mut self, property: KeyId, json: Value<'d>) -> Option<Term> {
        let key = &self.keys[property];
        let (context, definition) = (key.context, key.definition.as_deref());
        let is_string = json.kind() == ValueKind::String;
        match definition.map(|definition| &definition.coercion) {
            Some(Coercion::Id) if is_string => self.named(context, json, Role::Id),
            Some(Coercion::Vocab) if is_string => self.named(context, json, Role::Type),
            Some(Coercion::Datatype(datatype)) => {
                self.name.clear();
                self.name.push_str(datatype);
                let Some(datatype) = self.iri(json.offset()) else {
                    self.report.skip(ILL_FORMED, json.offset(), &self.name);
                    return None;
                };
                Some(self.typed(json, Some(datatype)))
            }
            _ if is_string => {
                let own = definition.and_then(|definition| definition.language);
                let language = own.unwrap_or(self.contexts.settings(context).language);
                self.string(json, language, self.implied_direction(property))
            }
            _ => Some(self.typed(json, None)),
        }
    }

    pub fn implied_direction(&self, property: KeyId) -> Option<&'d str> {
        let key = &self.keys[property];
        let own = key
            .definition
            .as_ref()
            .and_then(|definition| definition.direction);
        own.unwrap_or(self.contexts.settings(key.context).direction)
    }

    pub fn string(
        &mut self,
        json: Value<'d>,
        language: Option<&str>,
        direction: Option<&str>,
    ) -> Option<Term> {
        let Some(tag) = language else {
            self.skip_direction(json, direction);
            return Some(self.graph.terms.text(json.text()));
        };
        if !language::is_well_formed(tag) {
            if !self.is_lenient {
                self.report.skip(ILL_FORMED, json.offset(), tag);
                return None;
            }
            self.report
                .keep_faulty(json.offset(), &faults::ill_formed_tag(tag));
        }
        Some(match direction {
            Some(direction) => self
                .graph
                .terms
                .tagged(json.text(), &format!("{tag}--{direction}")),
            None => self.graph.terms.tagged(json.text(), tag),
        })
    }

    /// RDF has a direction only beside a language.
    fn skip_direction(&mut self, json: Value<'d>, direction: Option<&str>) {
        if let Some(direction) = direction {
            self.report.skip(DIRECTIONS, json.offset(), direction);
        }
    }

    /// Numbers take their canonical form, with every digit that they have.
    fn typed(&mut self, json: Value<'d>, datatype: Option<Term>) -> Term {
        let (terms, text) = (&mut self.graph.terms, json.text());
        match json.kind() {
            ValueKind::String => match datatype {
                Some(datatype) => terms.typed(text, datatype),
                None => terms.text(text),
            },
            ValueKind::Boolean => terms.typed(text, datatype.unwrap_or(XSD_BOOLEAN)),
            ValueKind::Integer
                if datatype != Some(XSD_DOUBLE)
                    && text.len() < INTEGER_DIGITS as usize
                    && text != "-0" =>
            {
                terms.typed(text, datatype.unwrap_or(XSD_INTEGER))
            }
            _ => {
                let number = Decimal::parse(text);
                match number
                    .as_integer(INTEGER_DIGITS)
                    .filter(|_| datatype != Some(XSD_DOUBLE))
                {
                    Some(integer) => terms.typed(&integer, datatype.unwrap_or(XSD_INTEGER)),
                    None => terms.typed(&number.scientific(), datatype.unwrap_or(XSD_DOUBLE)),
                }
            }
        }
    }

    pub fn value_object(&mut self, object: &Object<'d>, place: Place) -> Result<()> {
        use Keyword::{Direction, Index, Language, Type};
        let is_well_made = object.has_only(&[Keyword::Value, Index, Type])
            || object.has_only(&[Keyword::Value, Index, Language, Direction]);
        let Some(json) = self.entry(object, Keyword::Value).filter(|_| is_well_made) else {
            return Err(object.json.invalid("beside `@value` can stand only `@index`, and either `@type` or `@language` and `@direction`"));
        };
        let (datatype, language) = (self.entry(object, Type), self.entry(object, Language));
        let meaning = datatype.map(|datatype| {
            self.contexts.expand(
                object.type_context,
                datatype.text(),
                Role::Type,
                &mut self.name,
            )
        });
        if meaning == Some(Meaning::Keyword(Keyword::Json)) {
            let literal = self.json_literal(json)?;
            return self.place_literal(Some(literal), object.json, place);
        }
        match json.kind() {
            ValueKind::Null => return Ok(()),
            ValueKind::Object | ValueKind::Array => {
                return Err(json.invalid("`@value` must be a string, a number or a boolean"));
            }
            _ => {}
        }
        let direction = match self.entry(object, Direction) {
            Some(direction) => self.contexts.direction(direction)?,
            None => None,
        };
        let literal = match (datatype, language) {
            (Some(datatype), _) => {
                let is_name = datatype.kind() == ValueKind::String && is_complete(&self.name);
                let name = self.iri(datatype.offset()).filter(|_| is_name);
                let name =
                    name.ok_or_else(|| datatype.invalid("the `@type` of a value must be one IRI"))?;
                Some(self.typed(json, Some(name)))
            }
            (None, Some(_)) if json.kind() != ValueKind::String => {
                return Err(json.invalid("only a string can have a language"));
            }
            (None, Some(language)) => self.string(json, Some(language.text()), direction),
            (None, None) => {
                self.skip_direction(json, direction);
                Some(self.typed(json, None))
            }
        };
        self.place_literal(literal, object.json, place)
    }

    pub fn json_literal(&mut self, json: Value<'d>) -> Result<Term> {
        let mut writer = JsonWriter::compact(Out::default());
        print_canonical(json, &mut writer, self.report)?;
        Ok(self.graph.terms.typed(&writer.out.finish()?, RDF_JSON))
    }
}

/// Whether a JSON literal would be read with this very text.
pub fn is_canonical_json(text: &str) -> bool {
    let (mut writer, mut report) = (JsonWriter::compact(Out::default()), Report::default());
    Tape::parse(text, JsonSyntax::STRICT, &mut report)
        .is_ok_and(|tape| print_canonical(tape.root(), &mut writer, &mut report).is_ok())
        && writer.out.as_str() == text
}

/// By RFC 8785.
fn print_canonical(json: Value<'_>, writer: &mut JsonWriter, report: &mut Report) -> Result<()> {
    match json.kind() {
        ValueKind::Object => {
            let mut members: Vec<_> = json.members().collect();
            members.arrange_by(|a, b| a.0.text().encode_utf16().cmp(b.0.text().encode_utf16()));
            writer.open("{");
            for (key, value) in members {
                writer.key(key.text());
                print_canonical(value, writer, report)?;
            }
            writer.close("}");
        }
        ValueKind::Array => {
            writer.open("[");
            for item in json.items() {
                writer.item();
                print_canonical(item, writer, report)?;
            }
            writer.close("]");
        }
        ValueKind::Integer | ValueKind::Float => {
            let number = parse_float::<f64>(json.text()).filter(|number| number.is_finite());
            let number = number
                .ok_or_else(|| json.invalid("this number is too large for a JSON literal"))?;
            let mut buffer = ryu_js::Buffer::new();
            let rounded = buffer.format(number);
            let digits = |text: &str| Decimal::parse(text.trim_start_matches('-')).scientific();
            if digits(rounded) != digits(json.text()) {
                report.skip(
                    ROUNDED,
                    json.offset(),
                    &format!("{} is read as {rounded}", json.text()),
                );
            }
            writer.out.push(rounded);
        }
        _ => json.print(writer),
    }
    Ok(())
}
