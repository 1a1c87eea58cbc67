//! Writes a node as an object.

use super::{ListRule, Place, Printer};
use crate::Result;
use crate::formats::json::shared::layout::{Keys, Mention};
use crate::formats::json::shared::namemap::{LISTS, Reserved};
use crate::graph::outline::Shape;
use crate::graph::{Statement, Term};
use crate::report::Loss;
use crate::text::excerpt;
use crate::text::number::json_number_kind;

const LIST_MARKS: Loss = Loss {
    code: "pjson-list",
    what: "marks that tell a list from several values",
};

/// The object that is being written.
pub struct Object<'s> {
    node: Term,
    /// What its values inherit.
    context: Option<Term>,
    pub statements: &'s [Statement],
    pub keys: Keys,
    pub is_top: bool,
    pub has_namemap: bool,
}

impl<'s> Object<'s> {
    fn properties(&self) -> impl Iterator<Item = &'s [Statement]> + use<'s> {
        self.statements.chunk_by(|a, b| a.predicate == b.predicate)
    }

    /// Its id and its context, if it has them, each after its place among the members, from 1.
    fn reserved_members(&self) -> impl Iterator<Item = (u32, Reserved)> + use<> {
        let id = (self.keys.id_position, Reserved::Id);
        let context = (self.keys.context_position, Reserved::Context);
        let in_order = if id.0 <= context.0 {
            [id, context]
        } else {
            [context, id]
        };
        in_order.into_iter().filter(|member| member.0 > 0)
    }

    /// Where the values of one of its properties stand, if the object itself is at `outer`.
    fn place_of(&self, values: &[Statement], outer: Place) -> Place {
        let lists = match values {
            [_] => ListRule::UnlessDistinct,
            _ => ListRule::Never,
        };
        Place {
            under: Some(values[0].predicate),
            context: self.context,
            is_top: false,
            lists,
            ..outer
        }
    }
}

impl<'g> Printer<'g> {
    /// Plain JSON has no layout and no contexts: an object is its `$id`, if any, and its properties.
    pub(super) fn plain_object(&mut self, node: Term, place: Place) -> Result<()> {
        let object = Object {
            node,
            context: None,
            statements: self.outline.node(node).statements,
            keys: Keys::default(),
            is_top: place.is_top,
            has_namemap: false,
        };
        self.is_written[node.index()] = true;
        self.open("{")?;
        if self.needs_id(node) {
            self.id(node, object.keys)?;
        }
        for values in object.properties() {
            let place = object.place_of(values, place);
            self.key(values, &object, place)?;
            self.values(values, place)?;
        }
        self.json.close("}");
        Ok(())
    }

    pub(super) fn pjson_object(&mut self, node: Term, place: Place) -> Result<()> {
        let object = self.next_object(node, place)?;
        self.count_mention(node);
        self.is_written[node.index()] = true;
        self.open("{")?;
        if let Some(namemap) = self.inline_namemap.take() {
            self.json.fixed_key("namemap");
            namemap.print(&mut self.json);
        }
        let mut reserved = object.reserved_members().peekable();
        let (mut position, mut list_keys) = (1, Vec::new());
        for values in object.properties() {
            while let Some((_, member)) = reserved.next_if(|member| member.0 <= position) {
                self.reserved_member(member, &object)?;
                position += 1;
            }
            let place = object.place_of(values, place);
            let escaped = self.key(values, &object, place)?;
            if let [only] = values
                && self.is_unmarked_list(only.object)
            {
                list_keys.push(self.list_name(only.predicate, escaped)?);
            }
            self.values(values, place)?;
            position += 1;
        }
        for (_, member) in reserved {
            self.reserved_member(member, &object)?;
        }
        self.mark_lists(&list_keys);
        self.json.close("}");
        Ok(())
    }

    /// What the layout has the node's next mention say, and where its reserved members go.
    fn next_object(&self, node: Term, place: Place) -> Result<Object<'g>> {
        let layout = self.layout;
        let (mut statements, mut keys) = match self.next_mention(node, place)? {
            Mention::Part(view) => (&layout.views[view].statements[..], layout.views[view].keys),
            _ => (
                layout.statements(self.outline.node(node)),
                layout.keys(node),
            ),
        };
        let has_id = self.needs_id(node) || layout.keeps_id(node);
        let context = statements
            .first()
            .map_or(place.context, |first| first.context);
        let has_context = context != place.context;
        if has_id && keys.id_position == 0 {
            keys.id_position = 1;
        }
        if has_context && keys.context_position == 0 {
            keys.context_position = 1 + u32::from(has_id);
        }
        // An empty object in such a place is read as a bare node.
        let shows_alone = place.is_top || has_id || has_context && context.is_some();
        if shows_alone && matches!(statements, [only] if only.is_bare_node()) {
            statements = &[];
        }
        Ok(Object {
            node,
            context,
            statements,
            keys,
            is_top: place.is_top,
            has_namemap: self.inline_namemap.is_some(),
        })
    }

    fn needs_id(&self, node: Term) -> bool {
        self.graph.terms.is_name(node)
            || self.outline.is_referenced(node) && matches!(self.outline.shape(node), Shape::Leaf)
    }

    fn reserved_member(&mut self, member: Reserved, object: &Object<'_>) -> Result<()> {
        if member == Reserved::Id {
            return self.id(object.node, object.keys);
        }
        self.context(object.context);
        Ok(())
    }

    fn id(&mut self, node: Term, keys: Keys) -> Result<()> {
        let id = self.speller.identifier(node)?;
        self.json.key(self.speller.names.name_of(Reserved::Id));
        if keys.id_is_number && json_number_kind(&id).is_some() {
            self.json.out.push(&id);
        } else {
            self.json.string(&id);
        }
        Ok(())
    }

    fn values(&mut self, values: &[Statement], place: Place) -> Result<()> {
        if let [only] = values {
            return self.value(only.object, only.context, place);
        }
        self.open("[")?;
        for statement in values {
            self.json.item();
            self.value(statement.object, statement.context, place)?;
        }
        self.json.close("]");
        Ok(())
    }

    /// What a mark calls a list's property. Vesper expands keys and not the mark, so that has the whole
    /// name, unless that could be taken for another key.
    fn list_name(&mut self, predicate: Term, escaped: Option<String>) -> Result<String> {
        let (name, key) = (
            self.graph.terms.value(predicate),
            self.speller.key(predicate)?,
        );
        Ok(match escaped {
            Some(escaped) => escaped,
            None if self.speller.is_own_key(name)? => name.into(),
            None => self.speller.text(key).into(),
        })
    }

    /// Says which of an object's arrays are lists.
    fn mark_lists(&mut self, keys: &[String]) {
        for key in keys {
            self.report
                .carry_unless(self.is_plain, LIST_MARKS, || excerpt(key));
        }
        if keys.is_empty() || self.is_plain {
            return;
        }
        self.json.fixed_key(LISTS);
        if let [only] = keys {
            return self.json.string(only);
        }
        self.json.open("[");
        for key in keys {
            self.json.item();
            self.json.string(key);
        }
        self.json.close("]");
    }
}
