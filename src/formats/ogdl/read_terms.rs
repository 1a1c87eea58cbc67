//! Single tokens to terms: names, ids and literals.

use rustc_hash::FxHashMap;

use super::scalar::{self, Scalar};
use super::tape::{Mark, Span, Tape};
use super::words;
use crate::graph::vocabulary::{NULL, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER};
use crate::graph::{Graph, Term};
use crate::text::{excerpt, iri};
use crate::{Error, Result};

pub struct TermReader<'t> {
    pub tape: &'t Tape<'t>,
    pub graph: Graph,
    namespaces: FxHashMap<&'t str, &'t str>,
    /// So that a long namespace is not hashed again at every use.
    expanded: FxHashMap<&'t str, Term>,
    /// By term: the token that defines it.
    definitions: Vec<Option<u32>>,
    /// The references, with their tokens.
    references: Vec<(Term, usize)>,
}

impl<'t> TermReader<'t> {
    pub fn new(tape: &'t Tape<'t>) -> Self {
        Self {
            tape,
            graph: Graph::new(),
            namespaces: FxHashMap::default(),
            expanded: FxHashMap::default(),
            definitions: Vec::new(),
            references: Vec::new(),
        }
    }

    /// Takes the entries as prefixes, if each is a new prefix with an IRI.
    pub fn declare_prefixes(&mut self, entries: Span) -> bool {
        let tape = self.tape;
        let text = |at| matches!(tape.mark(at), Mark::Word | Mark::Quoted).then(|| tape.text(at));
        let mut declare = |key| {
            let value = tape
                .after_key(key)
                .filter(|value| tape.next(*value).is_none())?;
            let (prefix, namespace) = (text(key)?, text(value)?);
            iri::scheme(namespace).filter(|_| words::is_prefix(prefix))?;
            self.namespaces
                .insert(prefix, namespace)
                .is_none()
                .then(|| (prefix.into(), namespace.into()))
        };
        let declared: Option<Vec<_>> = tape.chains(entries).map(&mut declare).collect();
        let is_sound = declared.is_some();
        match declared {
            Some(prefixes) => self.graph.hints.prefixes = prefixes,
            None => self.namespaces.clear(),
        }
        is_sound
    }

    #[inline]
    fn expand(&mut self, word: &'t str) -> Option<Term> {
        if self.namespaces.is_empty() {
            return None;
        }
        if let Some(name) = self.expanded.get(word) {
            return Some(*name);
        }
        // Past the limit, which the next statement reports, expanding would only take time.
        self.graph.terms.check_size().ok()?;
        let (prefix, local) = word.split_once(words::DOT)?;
        let name = self
            .graph
            .terms
            .name(&[self.namespaces.get(prefix)?, &*words::unspell(local)].concat());
        self.expanded.insert(word, name);
        Some(name)
    }

    #[inline]
    pub fn key(&mut self, at: usize) -> Term {
        let text = self.tape.text(at);
        self.expand(text)
            .unwrap_or_else(|| self.graph.terms.name(text))
    }

    /// The name that a `^id` or a `!type` spells.
    #[inline]
    pub fn name(&mut self, at: usize) -> Term {
        let word = self.tape.text(at);
        self.expand(word)
            .unwrap_or_else(|| self.graph.terms.name(&words::unspell(word)))
    }

    fn id(&mut self, at: usize) -> Term {
        match self
            .tape
            .text(at)
            .strip_prefix(words::BLANK)
            .filter(|label| !label.is_empty())
        {
            Some(label) => self.graph.terms.blank(label),
            None => self.name(at),
        }
    }

    fn definition(&self, node: Term) -> Option<usize> {
        self.definitions
            .get(node.index())
            .copied()
            .flatten()
            .map(|at| at as usize)
    }

    pub fn define(&mut self, at: usize) -> Result<Term> {
        let node = self.id(at);
        self.definitions.resize(self.graph.terms.len(), None);
        match self.definitions[node.index()].replace(at as u32) {
            None => Ok(node),
            Some(other) => Err(self.bad_id(at.max(other as usize), "is defined twice")),
        }
    }

    pub fn refer(&mut self, at: usize) -> Term {
        let node = self.id(at);
        self.references.push((node, at));
        node
    }

    pub fn check_references(&self) -> Result<()> {
        let undefined = self
            .references
            .iter()
            .filter(|(node, _)| self.definition(*node).is_none());
        undefined.map(|(_, at)| *at).min().map_or(Ok(()), |at| {
            Err(self
                .bad_id(at, "is not defined")
                .with_hint(super::lex::lenient_hint()))
        })
    }

    /// By term, how many references come before its definition. `None` if there are no references.
    pub fn forward_references(&self) -> Option<Vec<u32>> {
        self.references.first()?;
        let mut counts = vec![0; self.graph.terms.len()];
        for (node, at) in &self.references {
            counts[node.index()] += u32::from(Some(*at) < self.definition(*node));
        }
        Some(counts)
    }

    fn bad_id(&self, at: usize, fault: &str) -> Error {
        Error::invalid(
            self.tape.tag_offset(at),
            format!("the id ^{} {fault}", excerpt(self.tape.text(at))),
        )
    }

    /// The literal for any token but an id or a list.
    #[inline]
    pub fn scalar(&mut self, at: usize) -> Term {
        let (text, terms) = (self.tape.text(at), &mut self.graph.terms);
        let datatype = match self.tape.mark(at) {
            Mark::Quoted => return terms.text(text),
            Mark::Word => match scalar::classify(text) {
                Scalar::Text => return terms.text(text),
                Scalar::Nil => return terms.typed("null", NULL),
                Scalar::Boolean => XSD_BOOLEAN,
                Scalar::Integer => XSD_INTEGER,
                Scalar::Float => XSD_DOUBLE,
                Scalar::Complex => terms.name(words::COMPLEX),
            },
            mark => {
                let sign = terms.name(words::SIGN);
                return terms.typed(
                    &[if mark == Mark::Type { "!" } else { "" }, text].concat(),
                    sign,
                );
            }
        };
        terms.typed(text, datatype)
    }

    /// The literal that the type at `at` makes of its child, if it makes one.
    pub fn typed_literal(&mut self, at: usize) -> Option<Term> {
        let is_quoted = match self.tape.mark(at + 1) {
            Mark::Quoted => true,
            Mark::Word => false,
            _ => return None,
        };
        let text = self.tape.text(at + 1);
        if let Some(tag) = self
            .tape
            .text(at)
            .strip_prefix(words::LANGUAGE)
            .filter(|tag| !tag.is_empty())
        {
            return Some(self.graph.terms.tagged(text, &words::unspell(tag)));
        }
        let datatype = self.name(at);
        (!is_quoted || !are_quotes_data(self.graph.terms.value(datatype), text))
            .then(|| self.graph.terms.typed(text, datatype))
    }
}

/// Whether `!type "1"` must be told from `!type 1`. A type that is an IRI says by itself what the text means.
pub fn are_quotes_data(datatype: &str, text: &str) -> bool {
    scalar::if_unquoted(text) != Scalar::Text && iri::scheme(datatype).is_none()
}
