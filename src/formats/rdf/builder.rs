//! The graph that the readers of N-Quads, Turtle and RDF/XML fill, with the checks that they share.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{faults, unused};
use crate::graph::triple_terms::{Triple, TripleTable};
use crate::graph::vocabulary::{
    RDF_DIR_LANG_STRING, RDF_FIRST, RDF_LANG_STRING, RDF_NIL, RDF_REIFIES, RDF_REST,
};
use crate::graph::{Graph, Statement, Term};
use crate::report::Report;
use crate::text::{append, iri, language};
use crate::{Error, Options, Result};

/// Where a value goes: a subject and a predicate.
pub type Place = (Term, Term);

/// A list whose items are being read.
pub struct List {
    /// Where its next cell goes. The first cell of a list that is no object goes nowhere.
    end: Option<Place>,
    pub head: Term,
}

impl List {
    pub fn at(place: Option<Place>) -> Self {
        Self {
            end: place,
            head: RDF_NIL,
        }
    }
}

pub struct Builder<'r> {
    pub graph: Graph,
    pub report: &'r mut Report,
    pub context: Option<Term>,
    pub is_lenient: bool,
    /// The nodes and graphs that are named with nothing said of them, with their offsets.
    pub mentioned: Vec<(Term, usize)>,
    /// The bytes that the next statements are read from.
    pub span: Range<usize>,
    triples: TripleTable,
    /// Indices into the graph's prefix hints.
    hinted: FxHashMap<String, usize>,
    scratch: String,
}

impl<'r> Builder<'r> {
    pub fn new(options: &Options, report: &'r mut Report) -> Self {
        Self {
            graph: Graph::new(),
            report,
            context: None,
            is_lenient: options.lenient,
            mentioned: Vec::new(),
            span: 0..0,
            triples: TripleTable::default(),
            hinted: FxHashMap::default(),
            scratch: String::new(),
        }
    }

    pub fn finish(self) -> Graph {
        unused::list(&self.graph, &self.mentioned, self.report);
        self.graph
    }

    #[inline]
    pub fn add(&mut self, (subject, predicate): Place, object: Term) -> Result<()> {
        let statement = Statement::new(subject, predicate, object).within(self.context);
        self.report.span(&statement, self.span.clone());
        self.graph.add(statement)
    }

    /// A new blank node, put at `place` if there is one.
    pub fn nest(&mut self, place: Option<Place>) -> Result<Term> {
        let node = self.graph.terms.fresh_blank();
        if let Some(place) = place {
            self.add(place, node)?;
        }
        Ok(node)
    }

    /// Adds a cell to the list, and gives the place for its item.
    pub fn extend_list(&mut self, list: &mut List) -> Result<Place> {
        let cell = self.nest(list.end)?;
        if list.head == RDF_NIL {
            list.head = cell;
        }
        list.end = Some((cell, RDF_REST));
        Ok((cell, RDF_FIRST))
    }

    /// Gives the term that stands for the list.
    pub fn close_list(&mut self, list: List) -> Result<Term> {
        if let Some(end) = list.end {
            self.add(end, RDF_NIL)?;
        }
        Ok(list.head)
    }

    pub fn triple_term(&mut self, triple: Triple) -> Result<Term> {
        let known = self.graph.statements.len();
        let term = self.triples.term(&mut self.graph, triple, self.context)?;
        if self.graph.statements.len() > known {
            self.report.triple_terms.push(term);
        }
        for statement in &self.graph.statements[known..] {
            self.report.span(statement, self.span.clone());
        }
        Ok(term)
    }

    pub fn reify(&mut self, reifier: Term, triple: Triple) -> Result<()> {
        let term = self.triple_term(triple)?;
        self.add((reifier, RDF_REIFIES), term)
    }

    /// A name is checked only when it is first seen.
    #[inline]
    pub fn iri(&mut self, name: &str, offset: usize) -> Result<Term> {
        let known = self.graph.terms.len();
        let term = self.graph.terms.name(name);
        if term.index() >= known && !iri::is_absolute(name) {
            self.irregular_iri(term, offset)?;
        }
        Ok(term)
    }

    #[cold]
    fn irregular_iri(&mut self, name: Term, offset: usize) -> Result<()> {
        self.graph.terms.check_size()?;
        match faults::forbidden_character(self.graph.terms.value(name)) {
            Some(fault) => self.tolerate(&fault, offset)?,
            None => faults::note_irregular(&mut self.graph, name, offset, self.report),
        }
        Ok(())
    }

    /// An empty base is none.
    #[inline]
    pub fn reference(&mut self, base: &str, reference: &str, offset: usize) -> Result<Term> {
        if base.is_empty() || iri::scheme(reference).is_some() {
            return self.iri(reference, offset);
        }
        self.scratch.clear();
        iri::resolve(base, reference, &mut self.scratch);
        if self.is_lenient {
            faults::mend_resolved(&mut self.scratch, offset, self.report);
        }
        self.iri_in_scratch(offset)
    }

    pub fn joined(&mut self, namespace: &str, local: &str, offset: usize) -> Result<Term> {
        self.scratch.clear();
        append::text(&mut self.scratch, namespace);
        append::text(&mut self.scratch, local);
        self.iri_in_scratch(offset)
    }

    fn iri_in_scratch(&mut self, offset: usize) -> Result<Term> {
        let name = std::mem::take(&mut self.scratch);
        let term = self.iri(&name, offset);
        self.scratch = name;
        term
    }

    /// The text of a base or a namespace.
    pub fn resolved(&mut self, base: &str, reference: &str) -> Result<String> {
        if iri::scheme(reference).is_some() {
            return Ok(reference.into());
        }
        let mut resolved = String::new();
        iri::resolve(base, reference, &mut resolved);
        // Each can be longer than the last, so they count towards the limit on terms.
        self.graph.terms.text(&resolved);
        self.graph.terms.check_size()?;
        Ok(resolved)
    }

    /// Remembers a prefix for the writers. Of two declarations the later counts.
    pub fn hint_prefix(&mut self, prefix: &str, namespace: &str) {
        if iri::scheme(namespace).is_none() && !namespace.ends_with(['#', '/']) {
            return;
        }
        let hints = &mut self.graph.hints.prefixes;
        let index = *self.hinted.entry(prefix.into()).or_insert(hints.len());
        match hints.get_mut(index) {
            Some(hint) => hint.1 = namespace.into(),
            None => hints.push((prefix.into(), namespace.into())),
        }
    }

    pub fn check_language(&mut self, tag: &str, offset: usize) -> Result<()> {
        if language::is_well_formed(tag) {
            return Ok(());
        }
        self.tolerate(&faults::ill_formed_tag(tag), offset)
    }

    #[inline]
    pub fn typed(&mut self, text: &str, datatype: Term, offset: usize) -> Result<Term> {
        if matches!(datatype, RDF_LANG_STRING | RDF_DIR_LANG_STRING) {
            self.tolerate("a literal of this datatype needs a language tag", offset)?;
        }
        Ok(self.graph.terms.typed(text, datatype))
    }

    pub fn tolerate(&mut self, fault: &str, offset: usize) -> Result<()> {
        faults::tolerate(self.is_lenient, fault, offset, self.report)
    }

    /// Under `lenient`, takes back all but the first `kept` statements, and lists the text at its offset.
    pub fn skip(&mut self, error: Error, kept: usize, offset: usize, text: &str) -> Result<()> {
        self.graph.statements.truncate(kept);
        self.report
            .skip_faulty(self.is_lenient, error, offset, text)
    }
}
