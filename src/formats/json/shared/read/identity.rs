//! Reads what an object's reserved members say: its namemap, its node and its context.

use std::rc::Rc;

use super::{Reader, placed_at};
use crate::Result;
use crate::formats::json::shared::head::{self, Head, Role};
use crate::formats::json::shared::namemap::{self, Identifier, Namemap};
use crate::graph::Term;
use crate::text::Value;

/// Hints are not worth more than this, and a document may declare its prefixes in every object.
const MOST_PREFIX_HINTS: usize = 256;

impl<'d> Reader<'d, '_> {
    pub fn head(&mut self, object: Value<'d>, outer: &Rc<Namemap>) -> Result<(Head<'d>, Role<'d>)> {
        let namemap = head::own_namemap(object, outer);
        let names = match namemap {
            Some(namemap) => Rc::new(self.merge(outer, namemap)?),
            None => outer.clone(),
        };
        Ok(Head::scan(object, names, namemap, &self.budget))
    }

    #[cold]
    fn merge(&mut self, outer: &Namemap, namemap: Value<'d>) -> Result<Namemap> {
        let names = outer.merged(namemap, &self.budget, self.report)?;
        self.survey.is_deliberate = true;
        let prefixes = &mut self.graph.hints.prefixes;
        for (own, inherited) in [
            (&names.shared, &outer.shared),
            (&names.properties, &outer.properties),
            (&names.ids, &outer.ids),
        ] {
            let patterns = if Rc::ptr_eq(own, inherited) {
                &[][..]
            } else {
                own
            };
            for (prefix, namespace) in patterns.iter().filter_map(|pattern| pattern.as_prefix()) {
                if prefixes.len() < MOST_PREFIX_HINTS
                    && prefixes.iter().all(|known| known.0 != prefix)
                {
                    prefixes.push((prefix.into(), namespace.into()));
                }
            }
        }
        Ok(names)
    }

    pub(super) fn identified(&mut self, identifier: Identifier<'_>) -> Term {
        match identifier {
            Identifier::Name(name) => self.graph.terms.name(&name),
            Identifier::Blank(label) => self.graph.terms.blank(&label),
        }
    }

    pub fn node(&mut self, head: &Head<'d>) -> Result<Term> {
        let Some(id) = head.id else {
            return Ok(self.graph.terms.fresh_blank());
        };
        let identifier = head
            .names
            .id(id.text(), &self.budget)
            .map_err(placed_at(id))?;
        Ok(self.identified(identifier))
    }

    pub fn context(&mut self, head: &Head<'d>, inherited: Option<Term>) -> Option<Term> {
        head.context.map_or(inherited, |own| {
            namemap::context(own.text()).map(|found| self.identified(found))
        })
    }
}
