//! Writes names and keywords, and remembers how each name is spelled.

use std::rc::Rc;

use super::speller::Key;
use super::{Writer, unwritable};
use crate::Result;
use crate::formats::rdf::jsonld::context::{ContextId, Role};
use crate::graph::{Statement, Term};
use crate::text::escape::push_escaped;

/// A name's spellings in the context where it was last written.
#[derive(Default)]
pub struct Known<'d> {
    context: ContextId,
    keys: Option<Rc<[Key<'d>]>>,
    /// As an id, and as a type.
    spellings: [Option<Option<Rc<str>>>; 2],
}

impl<'d> Writer<'_, 'd> {
    /// The strings for a node's types, if `@type` can have them all.
    pub(super) fn classes(
        &mut self,
        context: ContextId,
        types: &[Statement],
    ) -> Result<Option<Vec<Rc<str>>>> {
        let mut classes = Vec::new();
        for class in types.iter().map(|said| said.object) {
            match self
                .terms
                .is_name(class)
                .then(|| self.spelling(context, class, Role::Type))
                .transpose()?
                .flatten()
            {
                Some(spelled) => classes.push(spelled),
                None => return Ok(None),
            }
        }
        Ok(Some(classes))
    }

    pub(super) fn keyword(&mut self, context: ContextId, keyword: &'static str) -> Result<()> {
        let key = self.speller.keyword(context, keyword)?;
        self.json.key(key);
        Ok(())
    }

    pub(super) fn identifier(&mut self, context: ContextId, node: Term, role: Role) -> Result<()> {
        if self.terms.is_blank(node) {
            ["\"_:", self.labels.get(node), "\""]
                .into_iter()
                .for_each(|piece| self.json.out.push(piece));
            return Ok(());
        }
        if let (Some(prefixes), Role::Id) = (&self.own_prefixes, role) {
            let Some((prefix, local)) = prefixes.shorten_as_declared(node) else {
                self.json.string(self.terms.value(node));
                return Ok(());
            };
            ["\"", prefix, ":"]
                .into_iter()
                .for_each(|piece| self.json.out.push(piece));
            push_escaped(&mut self.json.out, local);
            self.json.out.push("\"");
            return Ok(());
        }
        match self.spelling(context, node, role)? {
            Some(spelled) => self.json.string(&spelled),
            None if self.own_prefixes.is_some() => self.json.string(self.terms.value(node)),
            None => return Err(unwritable(self.terms.value(node))),
        }
        Ok(())
    }

    fn known(&mut self, context: ContextId, name: Term) -> &mut Known<'d> {
        if self.places[name.index()] == 0 {
            self.known.push(Known::default());
            self.places[name.index()] = self.known.len() as u32;
        }
        let known = &mut self.known[self.places[name.index()] as usize - 1];
        if known.context != context {
            *known = Known {
                context,
                ..Known::default()
            };
        }
        known
    }

    pub(super) fn spelling(
        &mut self,
        context: ContextId,
        name: Term,
        role: Role,
    ) -> Result<Option<Rc<str>>> {
        let side = usize::from(role != Role::Id);
        if let Some(known) = &self.known(context, name).spellings[side] {
            return Ok(known.clone());
        }
        let best = self
            .speller
            .spellings(context, self.terms.value(name), role)?
            .into_iter()
            .next()
            .map(Rc::from);
        Ok(self.known(context, name).spellings[side]
            .insert(best)
            .clone())
    }

    pub(super) fn keys(&mut self, context: ContextId, property: Term) -> Result<Rc<[Key<'d>]>> {
        if let Some(known) = &self.known(context, property).keys {
            return Ok(known.clone());
        }
        let mut keys = self.speller.keys(context, self.terms.value(property))?;
        // With nothing to choose between, the first key serves all values.
        if self.own_prefixes.is_some() || keys.iter().all(|key| key.definition.is_neutral()) {
            keys.truncate(1);
        }
        Ok(self
            .known(context, property)
            .keys
            .insert(keys.into())
            .clone())
    }
}
