//! What keys and other strings stand for in the graph. A document repeats its keys, so each is expanded once.

use std::rc::Rc;

use super::ILL_FORMED;
use super::context::{ContextId, Role, Scope, UNRESOLVED};
use super::definition::{Definition, Keyword, Meaning};
use super::habits::Usage;
use super::reader::Reader;
use crate::Result;
use crate::formats::rdf::faults;
use crate::graph::Term;
use crate::hash_index::{HashIndex, hash_text};
use crate::text::{Value, iri, scan};

/// An index into the reader's keys.
pub type KeyId = usize;

/// A key, or a type, in one context.
pub struct Key<'d> {
    pub text: &'d str,
    pub context: ContextId,
    pub kind: KeyKind,
    pub definition: Option<Rc<Definition<'d>>>,
    pub usage: Usage,
    /// The last context that its scoped context was applied to, as what, and the result.
    applied: Option<(ContextId, Scope, ContextId)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum KeyKind {
    Keyword(Keyword),
    Property(Term),
    /// No statement can have it, but the nodes under it still have theirs.
    IllFormed,
    /// As `IllFormed`, for a key that a `@vocab` of `_:` takes in, which is how contexts leave it undefined.
    Blank,
    /// It is skipped with all that is under it.
    Undefined,
}

impl<'d> Reader<'d, '_> {
    pub fn key(&mut self, context: ContextId, text: &'d str, offset: usize) -> KeyId {
        if self.key_indices.len() <= context {
            self.key_indices.resize(context + 1, None);
        }
        let index = self.key_indices[context].get_or_insert_with(HashIndex::default);
        let hash = hash_text(text, 0);
        let is_it = |id: KeyId| scan::equal(self.keys[id].text.as_bytes(), text.as_bytes());
        if let Some(id) = index.find(hash, is_it) {
            return id;
        }
        index.insert(hash, self.keys.len());
        self.new_key(context, text, offset)
    }

    #[inline(never)]
    fn new_key(&mut self, context: ContextId, text: &'d str, offset: usize) -> KeyId {
        let kind = match self
            .contexts
            .expand(context, text, Role::Key, &mut self.name)
        {
            Meaning::Keyword(keyword) => KeyKind::Keyword(keyword),
            // The W3C's suite drops a key that puts a second fragment after that of `@vocab`.
            Meaning::Name(())
                if text.starts_with('#')
                    && self.name.matches('#').count() > 1
                    && !self.is_lenient =>
            {
                KeyKind::IllFormed
            }
            Meaning::Name(()) if self.name.strip_prefix("_:") == Some(text) => KeyKind::Blank,
            Meaning::Name(()) if self.name.contains(':') || self.name.starts_with(UNRESOLVED) => {
                self.iri(offset)
                    .map_or(KeyKind::IllFormed, KeyKind::Property)
            }
            _ => KeyKind::Undefined,
        };
        let definition = self.contexts.term(context, text).cloned();
        self.keys.push(Key {
            text,
            context,
            kind,
            definition,
            usage: Usage::default(),
            applied: None,
        });
        self.keys.len() - 1
    }

    /// The same key in a context that may define it otherwise.
    #[inline]
    pub fn key_in(&mut self, context: ContextId, key: KeyId, offset: usize) -> KeyId {
        if self.keys[key].context == context {
            return key;
        }
        self.key(context, self.keys[key].text, offset)
    }

    /// `context` with the key's scoped context applied, if it has one.
    #[inline]
    pub fn scoped(
        &mut self,
        context: ContextId,
        key: KeyId,
        scope: Scope,
        at: Value<'d>,
    ) -> Result<ContextId> {
        let Key {
            definition,
            applied,
            ..
        } = &self.keys[key];
        let Some(local) = definition
            .as_ref()
            .and_then(|definition| definition.scoped.as_ref())
        else {
            return Ok(context);
        };
        if let Some((_, _, result)) =
            applied.filter(|applied| (applied.0, applied.1) == (context, scope))
        {
            return Ok(result);
        }
        let result = self
            .contexts
            .apply(context, local, scope)
            .map_err(|error| error.or_at(at.offset()))?;
        self.keys[key].applied = Some((context, scope, result));
        Ok(result)
    }

    /// The node that a string names. `None`, and listed, if it names none.
    pub fn named(&mut self, context: ContextId, json: Value<'d>, role: Role) -> Option<Term> {
        if self
            .contexts
            .expand(context, json.text(), role, &mut self.name)
            == Meaning::Name(())
        {
            if let Some(label) = self.name.strip_prefix("_:") {
                return Some(self.graph.terms.blank(label));
            }
            if self.is_lenient && iri::scheme(json.text()).is_none() {
                faults::mend_resolved(&mut self.name, json.offset(), self.report);
            }
            if let Some(name) = self.iri(json.offset()) {
                return Some(name);
            }
        }
        self.report.skip(ILL_FORMED, json.offset(), json.text());
        None
    }

    /// The term for the name that was last expanded, if that is an IRI.
    pub fn iri(&mut self, offset: usize) -> Option<Term> {
        let relative = self.name.strip_prefix(UNRESOLVED);
        if relative.is_none() {
            iri::scheme(&self.name)?;
        }
        let name = relative.unwrap_or(&self.name);
        if let Some(term) = self.graph.terms.name_if(name, iri::is_absolute) {
            return Some(term);
        }
        if let Some(fault) = faults::forbidden_character(name) {
            if !self.is_lenient {
                return None;
            }
            self.report.keep_faulty(offset, &fault);
            return Some(self.graph.terms.name(name));
        }
        let term = self.graph.terms.name(name);
        faults::note_irregular(&mut self.graph, term, offset, self.report);
        Some(term)
    }
}
