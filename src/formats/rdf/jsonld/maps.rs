//! Reads the objects that a term's `@container` makes maps of.

use super::INDEXES;
use super::context::{ContextId, Role, Scope};
use super::definition::{Keyword, Meaning};
use super::keys::KeyKind;
use super::node::Member;
use super::reader::{MapKey, Place, Reader};
use crate::Result;
use crate::text::{Value, ValueKind};

impl<'d> Reader<'d, '_> {
    pub fn language_map(&mut self, map: Member<'d>, place: Place) -> Result<()> {
        let context = self.context_of_keys(map)?;
        for (key, texts) in map.value.members() {
            let language = Some(key.text()).filter(|_| !self.is_none(context, key));
            for text in texts
                .as_items()
                .filter(|text| text.kind() != ValueKind::Null)
            {
                if text.kind() != ValueKind::String {
                    return Err(text.invalid("a map of languages holds only strings"));
                }
                let literal = self.string(text, language, self.implied_direction(map.id));
                self.place_literal(literal, text, place)?;
            }
        }
        Ok(())
    }

    /// Reads a map whose `keys` are `@id`, `@type` or `@index`.
    pub fn node_map(&mut self, keys: Keyword, map: Member<'d>, place: Place) -> Result<()> {
        let context = self.keys[map.id].context;
        let of_keys = self.context_of_keys(map)?;
        let index = self.keys[map.id]
            .definition
            .as_ref()
            .and_then(|definition| definition.index);
        for (key, values) in map.value.members() {
            // A key that names a node or a type starts a new node, where a type's context has ended.
            let mut inner = match keys {
                Keyword::Index => context,
                _ => self.contexts.settings(context).previous.unwrap_or(context),
            };
            let map_key = match (keys, index) {
                _ if self.is_none(of_keys, key) => MapKey::Nothing,
                (Keyword::Id, _) => MapKey::Id(self.named(context, key, Role::Id)),
                (Keyword::Type, _) => {
                    let class = self.key(inner, key.text(), key.offset());
                    inner = self.scoped(inner, class, Scope::Type, key)?;
                    MapKey::Type(self.named(context, key, Role::Type))
                }
                (_, Some(property)) => {
                    let property = self.key(context, property, key.offset());
                    let value = self.coerced(property, key);
                    match self.keys[property].kind {
                        KeyKind::Property(predicate) => MapKey::Value(Some(predicate), value),
                        _ => self.skip_index(key),
                    }
                }
                (_, None) => self.skip_index(key),
            };
            self.each(
                inner,
                values,
                Place {
                    map_key: Some(map_key),
                    ..place
                },
            )?;
        }
        Ok(())
    }

    /// The term's own context may have an alias for `@none`, as IIIF's has.
    fn context_of_keys(&mut self, map: Member<'d>) -> Result<ContextId> {
        self.scoped(
            self.keys[map.id].context,
            map.id,
            Scope::Property,
            map.value,
        )
    }

    fn skip_index(&mut self, key: Value<'d>) -> MapKey {
        self.report.skip(INDEXES, key.offset(), key.text());
        MapKey::Nothing
    }

    fn is_none(&mut self, context: ContextId, key: Value<'d>) -> bool {
        self.contexts
            .expand(context, key.text(), Role::Key, &mut self.name)
            == Meaning::Keyword(Keyword::None)
    }
}
