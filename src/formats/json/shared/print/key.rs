//! Writes an object's keys, escaped where they would have a meaning.

use super::object::Object;
use super::{Form, ListRule, Place, Printer};
use crate::Result;
use crate::formats::json::shared::dialect::Spelling;
use crate::formats::json::shared::head::{self, JSON};
use crate::formats::json::shared::namemap::{Conventions, LISTS, Reserved};
use crate::formats::json::shared::speller::Literal;
use crate::formats::json::shared::syntax::can_identify;
use crate::graph::Statement;
use crate::text::{ValueKind, json_ld};

impl Printer<'_> {
    /// A reserved name is escaped only where it would have its meaning, so plain JSON keeps its keys.
    /// Gives the key if it is escaped.
    #[inline]
    pub(super) fn key(
        &mut self,
        values: &[Statement],
        object: &Object<'_>,
        place: Place,
    ) -> Result<Option<String>> {
        let key = self.speller.key(values[0].predicate)?;
        let text = self.speller.text(key);
        let collides = match self.speller.names.reserved(text) {
            _ if object.is_top && text == "pjson" || object.has_namemap && text == "namemap" => {
                true
            }
            _ if text == LISTS => self.speller.names.conventions == Conventions::Pjson,
            _ if object.is_top && json_ld::is_telling_key(text) => !self
                .layout
                .is_spelled(values[0].predicate, Spelling::Unescaped),
            Some(_) if self.speller.names.conventions == Conventions::References => true,
            Some(reserved) => self.has_meaning(reserved, values, object, place)?,
            None => false,
        };
        if !collides {
            self.json.key(self.speller.text(key));
            return Ok(None);
        }
        let escaped = self.speller.escaped_key(values[0].predicate)?;
        self.json.key(&escaped);
        Ok(Some(escaped))
    }

    #[cold]
    fn has_meaning(
        &mut self,
        reserved: Reserved,
        values: &[Statement],
        object: &Object<'_>,
        place: Place,
    ) -> Result<bool> {
        let kind = self.kind_of(values, place)?;
        let has_id = object.keys.id_position > 0;
        let may_be_value = !has_id && !object.is_top;
        let mut others = object
            .statements
            .chunk_by(|a, b| a.predicate == b.predicate)
            .filter(|other| other[0].predicate != values[0].predicate);
        Ok(match (reserved, others.next(), others.next()) {
            (Reserved::Id, ..) => has_id || can_identify(kind),
            (Reserved::Context, ..) => {
                object.keys.context_position > 0 || kind == ValueKind::String
            }
            (Reserved::Namemap, ..) => kind == ValueKind::Object,
            (Reserved::Ref, None, _) => may_be_value && can_identify(kind),
            (Reserved::Datatype, Some(other), None)
                if may_be_value && kind == ValueKind::String =>
            {
                let key = self.speller.key(other[0].predicate)?;
                let is_as_written = matches!(
                    self.form(values[0].object, place)?,
                    Form::Literal(Literal::Quoted)
                );
                let datatype = if is_as_written {
                    self.graph.terms.value(values[0].object)
                } else {
                    JSON
                };
                let lists = ListRule::UnlessDistinct;
                self.speller.text(key) == "value"
                    && head::takes(
                        datatype,
                        self.kind_of(
                            other,
                            Place {
                                under: Some(other[0].predicate),
                                lists,
                                ..place
                            },
                        )?,
                    )
            }
            _ => false,
        })
    }

    /// The kind of JSON value that a property's values are written as.
    fn kind_of(&mut self, values: &[Statement], place: Place) -> Result<ValueKind> {
        let [
            Statement {
                object, context, ..
            },
        ] = *values
        else {
            return Ok(ValueKind::Array);
        };
        let form = self.form(object, place)?;
        Ok(match form {
            _ if context != place.context => ValueKind::Object,
            Form::Literal(Literal::Bare) => match self.graph.terms.value(object) {
                "null" => ValueKind::Null,
                "true" | "false" => ValueKind::Boolean,
                _ => ValueKind::Float,
            },
            Form::Literal(Literal::Quoted | Literal::Patterned(_)) => ValueKind::String,
            Form::Reference if self.short_reference(object, place)?.is_some() => ValueKind::String,
            Form::List(_) => ValueKind::Array,
            _ => ValueKind::Object,
        })
    }
}
