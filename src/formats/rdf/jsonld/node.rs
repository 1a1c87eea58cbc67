//! Reads a JSON object, which is a node, a value, a list or a set.

use std::ops::Range;

use super::context::{ContextId, Role, Scope};
use super::definition::{Coercion, Keyword};
use super::keys::{KeyId, KeyKind};
use super::reader::{GraphName, Link, MapKey, Place, Reader, Wrap};
use super::{ILL_FORMED, INDEXES, LOOSE_VALUES, UNDEFINED_KEYS};
use crate::Result;
use crate::graph::Term;
use crate::graph::vocabulary::RDF_TYPE;
use crate::hash_index::hash_text;
use crate::sort::Arrange;
use crate::text::{Value, ValueKind, excerpt, scan};

#[derive(Clone, Copy)]
pub struct Member<'d> {
    pub key: Value<'d>,
    pub value: Value<'d>,
    pub id: KeyId,
    pub kind: KeyKind,
}

/// An object's members, with those under `@nest` among them.
pub struct Object<'d> {
    pub json: Value<'d>,
    pub context: ContextId,
    /// The context before the types' own were applied, in which the types are read.
    pub type_context: ContextId,
    pub members: Range<usize>,
    /// A bit for each keyword that it has.
    keywords: u32,
    has_properties: bool,
}

const fn bit(keyword: Keyword) -> u32 {
    1 << keyword as u32
}

impl Object<'_> {
    pub fn has(&self, keyword: Keyword) -> bool {
        self.keywords & bit(keyword) != 0
    }

    pub fn has_only(&self, keywords: &[Keyword]) -> bool {
        let allowed = keywords
            .iter()
            .fold(0, |bits, keyword| bits | bit(*keyword));
        !self.has_properties && self.keywords & !allowed == 0
    }
}

impl<'d> Reader<'d, '_> {
    pub fn object(&mut self, context: ContextId, json: Value<'d>, place: Place) -> Result<()> {
        let object = self.open_object(context, json, place)?;
        if object.has(Keyword::Value) {
            self.value_object(&object, place)?;
        } else if object.has(Keyword::List) || object.has(Keyword::Set) {
            self.collection(&object, place)?;
        } else if object.has(Keyword::Language) && object.has_only(&[Keyword::Language]) {
            self.report
                .skip(LOOSE_VALUES, json.offset(), &json.excerpt());
        } else {
            self.node(&object, place)?;
        }
        self.members.truncate(object.members.start);
        Ok(())
    }

    /// The value of one of the object's keywords.
    pub fn entry(&self, object: &Object<'d>, keyword: Keyword) -> Option<Value<'d>> {
        if !object.has(keyword) {
            return None;
        }
        let mut members = self.members[object.members.clone()].iter();
        members
            .find(|member| member.kind == KeyKind::Keyword(keyword))
            .map(|member| member.value)
    }

    #[inline(never)]
    fn open_object(
        &mut self,
        outer: ContextId,
        json: Value<'d>,
        place: Place,
    ) -> Result<Object<'d>> {
        let type_context = self.context_before_types(outer, json, place)?;
        let start = self.members.len();
        self.gather(type_context, json);
        let context = self.apply_types(type_context, start)?;
        if context != type_context {
            self.members.truncate(start);
            self.gather(context, json);
        }
        let mut object = Object {
            json,
            context,
            type_context,
            members: start..start,
            keywords: 0,
            has_properties: false,
        };
        // What is under `@nest` joins the members while they are being looked at.
        while let Some(member) = self.members.get(object.members.end).copied() {
            object.members.end += 1;
            self.note_member(&mut object, member)?;
        }
        Ok(object)
    }

    fn context_before_types(
        &mut self,
        outer: ContextId,
        json: Value<'d>,
        place: Place,
    ) -> Result<ContextId> {
        let mut context = outer;
        if let Some(previous) = self.contexts.settings(outer).previous
            && place.map_key.is_none()
            && !self.is_value_or_reference(outer, json)
        {
            context = previous;
        }
        if let Some(property) = place.property {
            let property = self.key_in(outer, property, json.offset());
            context = self.scoped(context, property, Scope::Property, json)?;
        }
        for (_, local) in json
            .members()
            .filter(|member| member.0.text() == "@context")
        {
            context = self.embedded(context, local)?;
        }
        Ok(context)
    }

    /// What a node's `@context` makes of `outer`.
    fn embedded(&mut self, outer: ContextId, local: Value<'d>) -> Result<ContextId> {
        let spelling = local.spelling();
        let hash = hash_text(spelling, outer as u32);
        let found = self.embedded_index.find(hash, |index| {
            let (context, earlier, _) = self.embedded[index];
            context == outer && scan::equal(earlier.as_bytes(), spelling.as_bytes())
        });
        if let Some(index) = found {
            return Ok(self.embedded[index].2);
        }
        let own = self.contexts.own(local);
        let context = self.contexts.apply(outer, &own, Scope::Node)?;
        self.embedded_index.insert(hash, self.embedded.len());
        self.embedded.push((outer, spelling, context));
        Ok(context)
    }

    /// These are no new node, so a type's context still holds in them.
    fn is_value_or_reference(&mut self, context: ContextId, json: Value<'d>) -> bool {
        let is_alone = json.members().nth(1).is_none();
        json.members().any(|(key, _)| {
            let id = self.key(context, key.text(), key.offset());
            self.keys[id].kind == KeyKind::Keyword(Keyword::Value)
                || is_alone && self.keys[id].kind == KeyKind::Keyword(Keyword::Id)
        })
    }

    fn gather(&mut self, context: ContextId, json: Value<'d>) {
        for (key, value) in json.members() {
            let id = self.key(context, key.text(), key.offset());
            self.members.push(Member {
                key,
                value,
                id,
                kind: self.keys[id].kind,
            });
        }
    }

    /// Applies the scoped contexts of the types, in the order of their names.
    fn apply_types(&mut self, type_context: ContextId, start: usize) -> Result<ContextId> {
        let mut scoped = Vec::new();
        for member in &self.members[start..] {
            if member.kind == KeyKind::Keyword(Keyword::Type) {
                for class in member.value.as_items() {
                    let definition = self.contexts.term(type_context, class.text());
                    if definition.is_some_and(|definition| definition.scoped.is_some()) {
                        scoped.push((member.key.text(), class));
                    }
                }
            }
        }
        scoped.arrange_by_key(|(key, class)| (*key, class.text()));
        let mut context = type_context;
        for (_, class) in scoped {
            let key = self.key(type_context, class.text(), class.offset());
            context = self.scoped(context, key, Scope::Type, class)?;
        }
        Ok(context)
    }

    fn note_member(&mut self, object: &mut Object<'d>, member: Member<'d>) -> Result<()> {
        let Member { key, value, .. } = member;
        let keyword = match member.kind {
            KeyKind::Keyword(keyword) => keyword,
            KeyKind::Property(_) | KeyKind::IllFormed | KeyKind::Blank => {
                object.has_properties |= value.kind() != ValueKind::Null;
                return Ok(());
            }
            KeyKind::Undefined => {
                self.skip_key(key);
                return Ok(());
            }
        };
        match keyword {
            Keyword::Context => return Ok(()),
            Keyword::Nest => return self.gather_nested(member),
            Keyword::Json | Keyword::None | Keyword::Vocab | Keyword::Other => {
                self.skip_key(key);
                return Ok(());
            }
            Keyword::Type | Keyword::Included => {}
            _ if object.has(keyword) => {
                return Err(key.invalid(format!(
                    "`{}` says again what another key of this object says",
                    excerpt(key.text())
                )));
            }
            Keyword::Id | Keyword::Language | Keyword::Index
                if value.kind() != ValueKind::String =>
            {
                return Err(value.invalid(format!("`{}` must be a string", excerpt(key.text()))));
            }
            Keyword::Index => self.report.skip(INDEXES, value.offset(), value.text()),
            _ => {}
        }
        object.keywords |= bit(keyword);
        Ok(())
    }

    #[cold]
    fn skip_key(&mut self, key: Value<'d>) {
        self.report.skip(UNDEFINED_KEYS, key.offset(), key.text());
        self.report.warn(UNDEFINED_KEYS.code, key.offset(), || {
            format!(
                "the context gives the key `{}` no meaning here, so its value is not read",
                excerpt(key.text())
            )
        });
    }

    fn gather_nested(&mut self, nest: Member<'d>) -> Result<()> {
        let context = self.scoped(
            self.keys[nest.id].context,
            nest.id,
            Scope::Property,
            nest.value,
        )?;
        for json in nest.value.as_items() {
            let start = self.members.len();
            self.gather(context, json);
            let is_value = self.members[start..]
                .iter()
                .any(|member| member.kind == KeyKind::Keyword(Keyword::Value));
            if json.kind() != ValueKind::Object || is_value {
                return Err(json.invalid("what is under `@nest` must be an object of properties"));
            }
        }
        Ok(())
    }

    /// Whether a value or a list can stand here. At the top of a graph, it is listed as dropped.
    pub fn has_room_for_value(&mut self, json: Value<'d>, place: Place) -> Result<bool> {
        if place.is_included || matches!(place.link, Link::To(..)) {
            return Err(
                json.invalid("only a node can be included, or be the value of a reverse property")
            );
        }
        match place.map_key {
            Some(MapKey::Value(..)) => {
                return Err(
                    json.invalid("only a node can be in a map whose keys are a property's values")
                );
            }
            Some(MapKey::Id(Some(key)) | MapKey::Type(Some(key))) => {
                self.report
                    .skip(INDEXES, json.offset(), self.graph.terms.value(key))
            }
            _ => {}
        }
        if place.link == Link::None {
            self.report
                .skip(LOOSE_VALUES, json.offset(), &json.excerpt());
        }
        Ok(place.link != Link::None)
    }

    fn collection(&mut self, object: &Object<'d>, place: Place) -> Result<()> {
        let keyword = if object.has(Keyword::List) {
            Keyword::List
        } else {
            Keyword::Set
        };
        let items = self
            .entry(object, keyword)
            .filter(|_| object.has_only(&[keyword, Keyword::Index]));
        let items = items.ok_or_else(|| {
            object
                .json
                .invalid("only `@index` can stand beside `@list` or `@set`")
        })?;
        if keyword == Keyword::Set {
            return match place.wrap {
                Wrap::List => self.list(object.context, items, place),
                _ => self.each(
                    object.context,
                    items,
                    Place {
                        is_document: false,
                        ..place
                    },
                ),
            };
        }
        let place = match place.wrap {
            Wrap::List => place,
            _ => self.wrap(place)?,
        };
        if self.has_room_for_value(object.json, place)? {
            self.list(object.context, items, place)?;
        }
        Ok(())
    }

    fn node(&mut self, object: &Object<'d>, mut outer: Place) -> Result<()> {
        if outer.is_document
            && object.has_only(&[Keyword::Graph])
            && let Some(nodes) = self.entry(object, Keyword::Graph)
        {
            return self.each(object.context, nodes, Place::top_of(GraphName::Default));
        }
        let is_graph = object.has(Keyword::Graph)
            && object.has_only(&[Keyword::Graph, Keyword::Id, Keyword::Index]);
        if is_graph && outer.wrap == Wrap::GraphUnlessOne {
            outer.wrap = Wrap::Nothing;
        }
        let place = self.wrap(outer)?;
        let node = self.identify(object, place);
        self.place_node(node, place)?;
        if let Some(property) = place
            .property
            .filter(|_| object.has_properties && place.link != Link::None)
        {
            self.nests = true;
            self.keys[property].usage.describes_node_with_id |=
                object.has(Keyword::Id) || place.map_key.is_some();
        }
        for index in object.members.clone() {
            let member = self.members[index];
            let (usage, is_array) = (
                &mut self.keys[member.id].usage,
                member.value.kind() == ValueKind::Array,
            );
            (usage.in_array, usage.alone) = (usage.in_array || is_array, usage.alone || !is_array);
            match member.kind {
                KeyKind::Keyword(keyword) => {
                    self.keyword(object, node, keyword, member, place.graph)?
                }
                KeyKind::Undefined => {}
                _ => self.property(node, member, place.graph, Direction::Forward)?,
            }
        }
        self.unwrap(outer)
    }

    fn identify(&mut self, object: &Object<'d>, place: Place) -> Option<Term> {
        let Some(id) = self.entry(object, Keyword::Id) else {
            return self.unnamed_node(place);
        };
        let node = self.named(object.context, id, Role::Id);
        if let Some(MapKey::Id(Some(key))) = place.map_key
            && Some(key) != node
        {
            self.report
                .skip(INDEXES, id.offset(), self.graph.terms.value(key));
        }
        if place.link == Link::None {
            self.mentioned.extend(node.map(|node| (node, id.offset())));
        }
        node
    }

    fn keyword(
        &mut self,
        object: &Object<'d>,
        node: Option<Term>,
        keyword: Keyword,
        member: Member<'d>,
        graph: GraphName,
    ) -> Result<()> {
        let (context, json) = (self.keys[member.id].context, member.value);
        match keyword {
            Keyword::Type => {
                for class in json.as_items() {
                    if class.kind() != ValueKind::String {
                        return Err(class.invalid("a type must be a string"));
                    }
                    self.at = class.offset();
                    let class = self.named(object.type_context, class, Role::Type);
                    self.link(Link::From(node, Some(RDF_TYPE)), class, graph)?;
                }
                Ok(())
            }
            Keyword::Graph => self.each(context, json, Place::top_of(GraphName::Named(node))),
            Keyword::Included => self.each(
                context,
                json,
                Place {
                    is_included: true,
                    ..Place::top_of(graph)
                },
            ),
            Keyword::Reverse => self.reverse(context, node, json, graph),
            Keyword::Language | Keyword::Direction => {
                self.report
                    .skip(LOOSE_VALUES, json.offset(), &json.excerpt());
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn reverse(
        &mut self,
        context: ContextId,
        node: Option<Term>,
        json: Value<'d>,
        graph: GraphName,
    ) -> Result<()> {
        if json.kind() != ValueKind::Object {
            return Err(json.invalid("`@reverse` must be an object of properties"));
        }
        let object = self.open_object(context, json, Place::top_of(graph))?;
        if object.keywords != 0 {
            return Err(json.invalid("no keyword can stand under `@reverse`"));
        }
        for index in object.members.clone() {
            let member = self.members[index];
            if matches!(member.kind, KeyKind::Property(_) | KeyKind::IllFormed) {
                self.property(node, member, graph, Direction::Reverse)?;
            }
        }
        self.members.truncate(object.members.start);
        Ok(())
    }

    fn property(
        &mut self,
        node: Option<Term>,
        member: Member<'d>,
        graph: GraphName,
        direction: Direction,
    ) -> Result<()> {
        let predicate = match member.kind {
            KeyKind::Property(predicate) => Some(predicate),
            KeyKind::Blank => {
                self.skip_key(member.key);
                None
            }
            _ => {
                self.report
                    .skip(ILL_FORMED, member.key.offset(), member.key.text());
                None
            }
        };
        let key = &self.keys[member.id];
        let (context, definition) = (key.context, key.definition.as_deref());
        let container = definition
            .map(|definition| definition.container)
            .unwrap_or_default();
        let is_map = container.map.is_some() && member.value.kind() == ValueKind::Object;
        let is_reverse = definition.is_some_and(|definition| definition.is_reverse)
            != (direction == Direction::Reverse);
        let place = Place {
            link: if is_reverse {
                Link::To(predicate, node)
            } else {
                Link::From(node, predicate)
            },
            property: Some(member.id),
            wrap: match container.map {
                _ if container.is_list => Wrap::List,
                None if container.is_graph => Wrap::Graph,
                _ if container.is_graph && is_map => Wrap::GraphUnlessOne,
                _ => Wrap::Nothing,
            },
            ..Place::top_of(graph)
        };
        if is_reverse && container.is_list {
            return Err(member
                .value
                .invalid("a list cannot be the value of a reverse property"));
        }
        if definition.is_some_and(|definition| definition.coercion == Coercion::Json) {
            let literal = self.json_literal(member.value)?;
            return self.place_literal(Some(literal), member.value, place);
        }
        match container.map.filter(|_| is_map) {
            Some(Keyword::Language) => self.language_map(member, place),
            Some(keys) => self.node_map(keys, member, place),
            None => self.element(context, member.value, place),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    /// Under `@reverse`.
    Reverse,
}
