//! Chooses among a property's keys the one that suits each value best.

use super::Writer;
use super::speller::Key;
use crate::formats::rdf::jsonld::context::ContextId;
use crate::formats::rdf::jsonld::definition::{Coercion, Container, Definition, Keyword};
use crate::formats::rdf::jsonld::literal::is_canonical_json;
use crate::graph::outline::Shape;
use crate::graph::vocabulary::{RDF_JSON, RDF_NIL, XSD_STRING};
use crate::graph::{Kind, Statement, Term};
use crate::text::language::split_direction;

/// How well a key suits a value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// The key would make it another value.
    None,
    /// The value must undo what the key says.
    Against,
    /// The key says nothing of it.
    Neutral,
    /// The key makes a string of a link, as it would of a term.
    Spelled,
    /// The key spares it its type or its language.
    Coerced,
    /// The key's container is made for it, or it has a term of its own.
    Contained,
}

impl Writer<'_, '_> {
    /// The index of each value's key. With `as_one`, it is the same for all.
    pub(super) fn choose(
        &self,
        context: ContextId,
        keys: &[Key<'_>],
        values: &[Statement],
        as_one: bool,
    ) -> Option<Vec<usize>> {
        let (mut chosen, mut is_full) = (Vec::with_capacity(values.len()), vec![false; keys.len()]);
        for together in values.chunks(if as_one { values.len() } else { 1 }) {
            let fit = |index: &usize| {
                let definition = &keys[*index].definition;
                let has_room =
                    !takes_one_value(definition) || together.len() == 1 && !is_full[*index];
                let fits = together
                    .iter()
                    .map(|said| self.fit(context, definition, said.object));
                fits.min().filter(|fit| has_room && *fit > Fit::None)
            };
            let best = (0..keys.len())
                .rev()
                .max_by_key(fit)
                .filter(|best| fit(best).is_some())?;
            is_full[best] = true;
            chosen.extend(together.iter().map(|_| best));
        }
        Some(chosen)
    }

    fn fit(&self, context: ContextId, definition: &Definition<'_>, value: Term) -> Fit {
        let contained = |suits: bool| if suits { Fit::Contained } else { Fit::None };
        let is_list = value == RDF_NIL || matches!(self.outline.shape(value), Shape::List(_));
        match definition.container {
            _ if definition.coercion == Coercion::Json => {
                let is_json = self.terms.kind(value) == Kind::Typed(RDF_JSON)
                    && is_canonical_json(self.terms.value(value));
                contained(
                    is_json && !definition.container.is_list && !definition.container.is_graph,
                )
            }
            Container {
                is_graph: true,
                map,
                ..
            } => contained(map.is_none() && self.inner_graph(value).is_some()),
            Container { is_list: true, .. }
                if is_list && self.coercion_fit(context, definition, value) == Fit::Against =>
            {
                Fit::Against
            }
            Container { is_list: true, .. } => contained(is_list),
            Container {
                map: Some(Keyword::Language),
                ..
            } => {
                let (_, direction) = self.implied(context, definition);
                match self.terms.kind(value) {
                    Kind::Tagged(tag) => {
                        contained(split_direction(self.terms.value(tag)).1 == direction)
                    }
                    Kind::Text if direction.is_none() => Fit::Neutral,
                    _ => Fit::None,
                }
            }
            _ => self.coercion_fit(context, definition, value),
        }
    }

    fn coercion_fit(&self, context: ContextId, definition: &Definition<'_>, value: Term) -> Fit {
        if let Shape::List(items) = self.outline.shape(value) {
            return items
                .map(|item| self.coercion_fit(context, definition, item))
                .min()
                .unwrap_or(Fit::Neutral);
        }
        let has_own_language = definition.language.is_some() || definition.direction.is_some();
        match definition.coercion {
            _ if value == RDF_NIL => Fit::Neutral,
            Coercion::Vocab
                if self.terms.is_name(value)
                    && self.speller.has_term_for(context, self.terms.value(value)) =>
            {
                Fit::Contained
            }
            Coercion::Vocab if !self.terms.is_literal(value) => Fit::Spelled,
            Coercion::Id if !self.terms.is_literal(value) => Fit::Coerced,
            Coercion::None if !has_own_language => Fit::Neutral,
            _ if self.is_implied(context, definition, value) => Fit::Coerced,
            _ => Fit::Against,
        }
    }

    /// The language and the direction of a string under the key.
    fn implied<'a>(
        &'a self,
        context: ContextId,
        definition: &Definition<'a>,
    ) -> (Option<&'a str>, Option<&'a str>) {
        let settings = self.speller.contexts.settings(context);
        (
            definition.language.unwrap_or(settings.language),
            definition.direction.unwrap_or(settings.direction),
        )
    }

    /// Whether the literal's text, as a string under the key, is read as that literal.
    pub(super) fn is_implied(
        &self,
        context: ContextId,
        definition: &Definition<'_>,
        literal: Term,
    ) -> bool {
        match (&definition.coercion, self.terms.kind(literal)) {
            (Coercion::Datatype(own), Kind::Typed(datatype)) => {
                **own == *self.terms.value(datatype)
            }
            (Coercion::Datatype(own), Kind::Text) => **own == *self.terms.value(XSD_STRING),
            (Coercion::None, Kind::Text) => self.implied(context, definition) == (None, None),
            (Coercion::None, Kind::Tagged(tag)) => {
                let ((language, direction), implied) = (
                    split_direction(self.terms.value(tag)),
                    self.implied(context, definition),
                );
                implied
                    .0
                    .is_some_and(|implied| implied.eq_ignore_ascii_case(language))
                    && implied.1 == direction
            }
            _ => false,
        }
    }
}

fn takes_one_value(definition: &Definition<'_>) -> bool {
    definition.container.is_list || definition.coercion == Coercion::Json
}
