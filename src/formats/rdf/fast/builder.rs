//! The graph that a fast path fills, with the checks that Oxigraph's parsers make.

use rustc_hash::FxHashMap;

use super::Attempt;
use crate::Error;
use crate::formats::rdf::grammar;
use crate::graph::vocabulary::{
    RDF_DIR_LANG_STRING, RDF_FIRST, RDF_LANG_STRING, RDF_NIL, RDF_REST,
};
use crate::graph::{Graph, Statement, Term};
use crate::text::iri;

/// Deeper documents go to the general parsers, whose way to the limit uses no stack.
pub const MAX_DEPTH: usize = 256;

/// Where a value goes: a subject and a predicate.
pub type Place = (Term, Term);

#[derive(Default)]
pub struct Builder {
    pub graph: Graph,
    pub context: Option<Term>,
    /// Indices into the graph's prefix hints.
    prefixes: FxHashMap<String, usize>,
    scratch: String,
    past_limit: Option<Error>,
}

impl Builder {
    pub fn finish(self, outcome: Option<()>) -> Attempt {
        self.past_limit
            .map(Err)
            .or(outcome.map(|()| Ok(self.graph)))
    }

    #[inline]
    pub fn add(&mut self, (subject, predicate): Place, object: Term) -> Option<()> {
        let added = self
            .graph
            .add(Statement::new(subject, predicate, object).within(self.context));
        added.map_err(|error| self.past_limit = Some(error)).ok()
    }

    /// A new blank node, put at `place` if there is one.
    pub fn nest(&mut self, place: Option<Place>) -> Option<Term> {
        let node = self.graph.terms.fresh_blank();
        place
            .map_or(Some(()), |place| self.add(place, node))
            .map(|()| node)
    }

    /// Adds a cell to the list whose end is at `end`, and gives the place for its item.
    pub fn extend_list(&mut self, end: &mut Place) -> Option<Place> {
        let cell = self.nest(Some(*end))?;
        *end = (cell, RDF_REST);
        Some((cell, RDF_FIRST))
    }

    pub fn close_list(&mut self, end: Place) -> Option<()> {
        self.add(end, RDF_NIL)
    }

    #[inline]
    pub fn iri(&mut self, name: &str) -> Option<Term> {
        let known = self.graph.terms.len();
        let term = self.graph.terms.name(name);
        (term.index() < known || iri::is_absolute(name)).then_some(term)
    }

    pub fn joined(&mut self, namespace: &str, local: &str) -> Option<Term> {
        self.scratch.clear();
        self.scratch.push_str(namespace);
        self.complete(local)
    }

    pub fn prefixed(&mut self, prefix: &str, local: &str) -> Option<Term> {
        self.scratch.clear();
        self.scratch
            .push_str(&self.graph.hints.prefixes[*self.prefixes.get(prefix)?].1);
        self.complete(local)
    }

    fn complete(&mut self, local: &str) -> Option<Term> {
        let mut name = std::mem::take(&mut self.scratch);
        name.push_str(local);
        let term = self.iri(&name);
        self.scratch = name;
        term
    }

    pub fn has_prefix(&self, prefix: &str) -> bool {
        self.prefixes.contains_key(prefix)
    }

    /// Gives up on a prefix that is declared twice.
    pub fn declare(&mut self, prefix: &str, namespace: &str) -> Option<()> {
        let hints = &mut self.graph.hints.prefixes;
        let is_new = self.prefixes.insert(prefix.into(), hints.len()).is_none();
        hints.push((prefix.into(), namespace.into()));
        (is_new && iri::is_absolute(namespace)).then_some(())
    }

    pub fn blank(&mut self, label: &str) -> Option<Term> {
        grammar::is_blank_label(label).then(|| self.graph.terms.blank(label))
    }

    pub fn tagged(&mut self, text: &str, language: &str) -> Option<Term> {
        iri::is_language_tag(language).then(|| self.graph.terms.tagged(text, language))
    }

    pub fn typed(&mut self, text: &str, datatype: Term) -> Option<Term> {
        (!matches!(datatype, RDF_LANG_STRING | RDF_DIR_LANG_STRING))
            .then(|| self.graph.terms.typed(text, datatype))
    }
}
