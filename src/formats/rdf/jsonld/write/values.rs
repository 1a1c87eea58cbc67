//! Writes a property's values under their keys.

use std::rc::Rc;

use super::scalars::{bare, coerced};
use super::speller::Key;
use super::{Omitted, Place, Writer, unwritable};
use crate::Result;
use crate::formats::rdf::jsonld::context::{ContextId, Role, Scope};
use crate::formats::rdf::jsonld::definition::{Coercion, Container, Definition, Keyword};
use crate::formats::rdf::jsonld::habits;
use crate::graph::outline::Shape;
use crate::graph::vocabulary::{RDF_NIL, RDF_TYPE};
use crate::graph::{Kind, Model, Statement, Term};
use crate::report::Loss;
use crate::sort::Arrange;
use crate::text::language::split_direction;

const VALUE_ORDER: Loss = Loss {
    code: "value-order",
    what: "orders of values that the context puts under several keys",
};

/// A value with the index of its key, and its key in that one's map.
struct Filed {
    value: Term,
    key: usize,
    entry: Option<String>,
    /// How many values come before the first with this key, and before the first with this entry too.
    rank: (usize, usize),
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn property(&mut self, values: &[Statement], place: Place) -> Result<()> {
        let keys = self.keys(place.context, values[0].predicate)?;
        let place = Place {
            property: Some(values[0].predicate),
            ..place
        };
        if let [only] = &*keys
            && only.definition.container == Container::default()
            && only.definition.coercion != Coercion::Json
        {
            return self.member(
                only,
                &mut values.iter().map(|said| said.object),
                values.len(),
                place,
            );
        }
        let mut filed = self.file(&keys, values, false, place)?;
        if !filed.is_sorted_by_key(|filed| filed.rank) {
            let hints = &self.graph.hints;
            if hints.model == Model::None || hints.model >= Model::Original && !hints.bends {
                filed = self.file(&keys, values, true, place)?;
            }
            if !filed.is_sorted_by_key(|filed| filed.rank) {
                self.report
                    .discard(VALUE_ORDER, || self.graph.describe(&values[0]));
                filed.arrange_by_key(|filed| filed.rank);
            }
        }
        for of_key in filed.chunk_by(|a, b| a.key == b.key) {
            let key = &keys[of_key[0].key];
            if of_key.iter().all(|filed| filed.entry.is_some()) {
                self.map(key, of_key, place)?;
            } else {
                self.member(
                    key,
                    &mut of_key.iter().map(|filed| filed.value),
                    of_key.len(),
                    place,
                )?;
            }
        }
        Ok(())
    }

    /// With `in_order`, all values go under one key that is no map of languages, and so keep their order.
    fn file(
        &mut self,
        keys: &[Key<'d>],
        values: &[Statement],
        in_order: bool,
        place: Place,
    ) -> Result<Vec<Filed>> {
        let is_usable =
            |key: &&Key<'d>| !in_order || key.definition.container.map != Some(Keyword::Language);
        let first = keys
            .iter()
            .rposition(|key| !is_usable(&key))
            .map_or(0, |last| last + 1);
        let chosen = self.choose(place.context, &keys[first..], values, in_order);
        let chosen = chosen.ok_or_else(|| unwritable(self.terms.value(values[0].predicate)))?;
        let mut filed = Vec::with_capacity(values.len());
        for (index, (said, key)) in values.iter().zip(chosen).enumerate() {
            let entry = self
                .entry(&keys[first + key].definition, said.object, place)?
                .filter(|_| !in_order);
            filed.push(Filed {
                value: said.object,
                key: first + key,
                entry,
                rank: (index, index),
            });
        }
        let mut order: Vec<usize> = (0..filed.len()).collect();
        order.arrange_by_key(|at| (filed[*at].key, filed[*at].entry.as_deref()));
        let mut first_of_key = vec![usize::MAX; keys.len()];
        for (index, own) in filed.iter_mut().enumerate() {
            first_of_key[own.key] = first_of_key[own.key].min(index);
            own.rank.0 = first_of_key[own.key];
        }
        for pair in order.windows(2) {
            if (filed[pair[0]].key, &filed[pair[0]].entry)
                == (filed[pair[1]].key, &filed[pair[1]].entry)
            {
                filed[pair[1]].rank.1 = filed[pair[0]].rank.1;
            }
        }
        Ok(filed)
    }

    /// The value's key in the map that a term's container calls for, if it has one.
    fn entry(
        &mut self,
        definition: &Rc<Definition<'d>>,
        value: Term,
        place: Place,
    ) -> Result<Option<String>> {
        Ok(
            match (
                definition.container.map,
                self.terms.kind(value),
                self.outline.shape(value),
            ) {
                (Some(Keyword::Language), Kind::Tagged(tag), _) => {
                    Some(split_direction(self.terms.value(tag)).0.into())
                }
                (Some(Keyword::Language), ..) => {
                    let inner = self
                        .speller
                        .scoped(place.context, definition, Scope::Property)?;
                    Some(self.speller.keyword(inner, "@none")?.into())
                }
                (Some(Keyword::Id), Kind::Name, _) if value != RDF_NIL => self
                    .spelling(place.context, value, Role::Id)?
                    .map(|id| (*id).into()),
                (Some(Keyword::Type), _, Shape::Nested(node)) => {
                    let class = node
                        .statements
                        .iter()
                        .find(|said| said.predicate == RDF_TYPE)
                        .filter(|said| self.terms.is_name(said.object));
                    let spelled = class
                        .map(|class| self.spelling(place.context, class.object, Role::Type))
                        .transpose()?
                        .flatten();
                    let is_simple = |class: &Rc<str>| {
                        self.speller
                            .contexts
                            .term(place.context, class)
                            .is_none_or(|term| term.scoped.is_none())
                    };
                    spelled.filter(is_simple).map(|class| (*class).into())
                }
                _ => None,
            },
        )
    }

    fn map(&mut self, key: &Key<'d>, values: &[Filed], place: Place) -> Result<()> {
        let container = key.definition.container;
        self.json.key(&key.text);
        self.json.open("{");
        for of_entry in values.chunk_by(|a, b| a.entry == b.entry) {
            self.json
                .key(of_entry[0].entry.as_deref().unwrap_or_default());
            let in_array = container.is_set || of_entry.len() > 1;
            self.one_or_many(
                &mut of_entry.iter().map(|filed| filed.value),
                in_array,
                &mut |writer, value| match container.map {
                    Some(Keyword::Id) => writer.node_value(key, value, Omitted::Id, place),
                    Some(Keyword::Type) => writer.node_value(key, value, Omitted::FirstType, place),
                    _ => {
                        writer.json.string(writer.terms.value(value));
                        Ok(())
                    }
                },
            )?;
        }
        self.json.close("}");
        Ok(())
    }

    fn member(
        &mut self,
        key: &Key<'d>,
        values: &mut dyn Iterator<Item = Term>,
        count: usize,
        place: Place,
    ) -> Result<()> {
        let (container, is_json) = (
            key.definition.container,
            key.definition.coercion == Coercion::Json,
        );
        // An object under a map's key would be taken for the map.
        let wants_array = count > 1
            || container.is_set
            || container.map.is_some()
            || habits::has(&self.habits.arrays, &key.text);
        self.json.key(&key.text);
        self.one_or_many(
            values,
            wants_array && !container.is_list && !is_json,
            &mut |writer, value| match writer.inner_graph(value) {
                _ if is_json => {
                    writer.json.out.push(writer.terms.value(value));
                    Ok(())
                }
                Some(block) if container.is_graph => writer.graph_value(key, block, place),
                _ => writer.value(key, value, place),
            },
        )
    }

    pub(super) fn one_or_many(
        &mut self,
        values: &mut dyn Iterator<Item = Term>,
        in_array: bool,
        write: &mut dyn FnMut(&mut Self, Term) -> Result<()>,
    ) -> Result<()> {
        if !in_array {
            return values.next().map_or(Ok(()), |only| write(self, only));
        }
        self.json.open("[");
        for value in values {
            self.json.item();
            write(self, value)?;
        }
        self.json.close("]");
        Ok(())
    }

    fn value(&mut self, key: &Key<'d>, value: Term, place: Place) -> Result<()> {
        match self.outline.shape(value) {
            Shape::List(mut items) => self.list(key, &mut items, place),
            Shape::Leaf if value == RDF_NIL && key.definition.container.is_list => {
                self.json.out.push("[]");
                Ok(())
            }
            Shape::Leaf if value == RDF_NIL => {
                let context = self.inside(key, place.context)?;
                self.open_inline(context, "@list")?;
                self.json.out.push("[] }");
                Ok(())
            }
            Shape::Leaf if self.terms.is_literal(value) => {
                let (context, definition) = self.around_scalar(key, place.context)?;
                self.literal(context, &definition, value)
            }
            _ => self.node_value(key, value, Omitted::Nothing, place),
        }
    }

    fn list(
        &mut self,
        key: &Key<'d>,
        items: &mut dyn Iterator<Item = Term>,
        mut place: Place,
    ) -> Result<()> {
        let is_object = !key.definition.container.is_list;
        if is_object {
            place.context = self.inside(key, place.context)?;
            self.json.open("{");
            self.keyword(place.context, "@list")?;
        }
        self.one_or_many(items, true, &mut |writer, item| {
            writer.value(key, item, place)
        })?;
        if is_object {
            self.json.close("}");
        }
        Ok(())
    }

    /// The context of an object that is a node or a list under this key. A type's context has ended there.
    pub(super) fn inside(&mut self, key: &Key<'d>, outer: ContextId) -> Result<ContextId> {
        let reverted = self
            .speller
            .contexts
            .settings(outer)
            .previous
            .unwrap_or(outer);
        self.speller
            .scoped(reverted, &key.definition, Scope::Property)
    }

    /// The context of any other value under this key, and what the key means in that.
    fn around_scalar(
        &mut self,
        key: &Key<'d>,
        outer: ContextId,
    ) -> Result<(ContextId, Rc<Definition<'d>>)> {
        let context = self
            .speller
            .scoped(outer, &key.definition, Scope::Property)?;
        if context == outer {
            return Ok((context, key.definition.clone()));
        }
        Ok((
            context,
            self.speller
                .contexts
                .term(context, &key.text)
                .cloned()
                .unwrap_or_default(),
        ))
    }

    fn node_value(
        &mut self,
        key: &Key<'d>,
        value: Term,
        omitted: Omitted,
        place: Place,
    ) -> Result<()> {
        let (node, has_id) = match self.outline.shape(value) {
            Shape::Nested(node) => (Some(node), false),
            _ => (self.nested_root(value, place), true),
        };
        if let Some(node) = node {
            let context = self.inside(key, place.context)?;
            let omitted = if has_id || omitted != Omitted::Nothing {
                omitted
            } else {
                Omitted::Id
            };
            return self.node(
                node,
                omitted,
                Place {
                    context,
                    depth: place.depth + 1,
                    ..place
                },
            );
        }
        if omitted == Omitted::Id {
            self.json.out.push("{}");
            return Ok(());
        }
        let (context, definition) = self.around_scalar(key, place.context)?;
        match definition.coercion {
            Coercion::Id => return self.identifier(context, value, Role::Id),
            Coercion::Vocab if self.spelling(context, value, Role::Type)?.is_some() => {
                return self.identifier(context, value, Role::Type);
            }
            _ => self.open_inline(context, "@id")?,
        }
        self.identifier(context, value, Role::Id)?;
        self.json.out.push(" }");
        Ok(())
    }

    fn literal(
        &mut self,
        context: ContextId,
        definition: &Definition<'d>,
        literal: Term,
    ) -> Result<()> {
        let (terms, text) = (self.terms, self.terms.value(literal));
        let is_implied = self.is_implied(context, definition, literal);
        // rdflib takes a number for a link where a string would be one.
        let digits = match definition.coercion {
            Coercion::None => bare(terms, literal),
            _ => coerced(terms, literal).filter(|_| is_implied),
        };
        if let Some(digits) = digits {
            self.json.out.push(&digits);
            return Ok(());
        }
        if is_implied {
            self.json.string(text);
            return Ok(());
        }
        self.open_inline(context, "@value")?;
        self.json.string(text);
        match terms.kind(literal) {
            Kind::Typed(datatype) => {
                self.next_inline(context, ", ", "@type")?;
                self.identifier(context, datatype, Role::Type)?;
            }
            Kind::Tagged(language) => {
                let (tag, direction) = split_direction(terms.value(language));
                self.next_inline(context, ", ", "@language")?;
                self.json.string(tag);
                if let Some(direction) = direction {
                    self.next_inline(context, ", ", "@direction")?;
                    self.json.string(direction);
                }
            }
            _ => {}
        }
        self.json.out.push(" }");
        Ok(())
    }

    /// Starts an object that stands on one line.
    fn open_inline(&mut self, context: ContextId, keyword: &'static str) -> Result<()> {
        self.next_inline(context, "{ ", keyword)
    }

    fn next_inline(
        &mut self,
        context: ContextId,
        before: &str,
        keyword: &'static str,
    ) -> Result<()> {
        let key = self.speller.keyword(context, keyword)?;
        self.json.out.push(before);
        self.json.string(key);
        self.json.out.push(": ");
        Ok(())
    }
}
