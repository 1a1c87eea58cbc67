//! Chooses the `@context` that a graph is written with.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::carry::NameRole;
use crate::formats::rdf::grammar;
use crate::graph::outline::{Outline, Shape};
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, XSD_BOOLEAN, XSD_INTEGER};
use crate::graph::{Graph, Kind, Term, Terms, is_namespace, split_name};
use crate::text::iri;

const FRAGMENTS: &str = "#";

/// Whether JSON-LD can write this relative IRI. A property's is read with `@vocab` before them.
pub fn holds_relative(name: &str, role: NameRole) -> bool {
    match role {
        NameRole::Node | NameRole::Class => {
            !name.starts_with('@')
                && !name.starts_with("_:")
                && !name
                    .split('/')
                    .next()
                    .is_some_and(|first| first.contains(':'))
        }
        NameRole::Property => name.strip_prefix(FRAGMENTS).is_some_and(is_word),
        NameRole::Datatype => false,
    }
}

/// The namespace that most properties and types are in, whose names need no prefix then.
pub struct Vocabulary<'g> {
    pub namespace: &'g str,
    /// The properties and types in it, by what they are written as.
    pub words: FxHashSet<&'g str>,
}

impl<'g> Vocabulary<'g> {
    pub fn of(graph: &'g Graph) -> Option<Self> {
        let mut uses = vec![0_usize; graph.terms.len()];
        for statement in &graph.statements {
            match statement.predicate {
                RDF_TYPE if graph.terms.is_name(statement.object) => {
                    uses[statement.object.index()] += 1
                }
                RDF_TYPE | RDF_FIRST | RDF_REST => {}
                property => uses[property.index()] += 1,
            }
        }
        let used = || {
            graph
                .terms
                .iter()
                .zip(&uses)
                .filter(|(_, count)| **count > 0)
        };
        let mut totals: FxHashMap<&str, usize> = FxHashMap::default();
        for (name, count) in used() {
            let (namespace, word) = split_name(graph.terms.value(name));
            if is_word(word) && is_namespace(namespace) {
                *totals.entry(namespace).or_default() += count;
            }
        }
        // No prefix can stand for the document's own fragments.
        let namespace = if used().any(|(name, _)| graph.terms.value(name).starts_with(FRAGMENTS)) {
            FRAGMENTS
        } else if used().any(|(name, _)| iri::scheme(graph.terms.value(name)).is_none()) {
            // Such a type is resolved against the base only where there is no `@vocab`.
            return None;
        } else {
            totals
                .into_iter()
                .max_by_key(|(namespace, total)| (*total, *namespace))?
                .0
        };
        let mut vocabulary = Self {
            namespace,
            words: FxHashSet::default(),
        };
        vocabulary.words = used()
            .filter_map(|(name, _)| vocabulary.word(graph.terms.value(name)))
            .collect();
        Some(vocabulary)
    }

    pub fn word<'n>(&self, name: &'n str) -> Option<&'n str> {
        let word = name.strip_prefix(self.namespace)?;
        is_word(word).then_some(word)
    }
}

fn is_word(word: &str) -> bool {
    !word.is_empty() && !word.starts_with('@') && !word.contains([':', '/', '#'])
}

/// Whether a literal is written as one of JSON's numbers or booleans.
pub fn is_bare(terms: &Terms, term: Term) -> bool {
    match terms.kind(term) {
        Kind::Typed(XSD_BOOLEAN) => matches!(terms.value(term), "true" | "false"),
        Kind::Typed(XSD_INTEGER) => grammar::is_jsonld_integer(terms.value(term)),
        _ => false,
    }
}

/// The properties, in order, that have links among their values and no scalar, so that a string
/// can stand for a link there. rdflib would take a number for one too.
pub fn link_properties(graph: &Graph, outline: &Outline) -> Vec<Term> {
    let (mut has_link, mut has_scalar) = (
        vec![false; graph.terms.len()],
        vec![false; graph.terms.len()],
    );
    let mut properties = Vec::new();
    for statement in &graph.statements {
        let property = statement.predicate;
        // A list's cells are not written, and its items count for the property that leads to it.
        if property == RDF_TYPE || matches!(outline.shape(statement.subject), Shape::List(_)) {
            continue;
        }
        let (mut value, mut pending) = (statement.object, Vec::new());
        loop {
            match outline.shape(value) {
                Shape::List(items) => pending.extend(items),
                Shape::Nested(_) => {}
                Shape::Leaf if graph.terms.is_literal(value) => {
                    has_scalar[property.index()] |=
                        graph.terms.kind(value) == Kind::Text || is_bare(&graph.terms, value)
                }
                Shape::Leaf if value == RDF_NIL => {}
                Shape::Leaf if std::mem::replace(&mut has_link[property.index()], true) => {}
                Shape::Leaf => properties.push(property),
            }
            let Some(next) = pending.pop() else { break };
            value = next;
        }
    }
    properties.retain(|property| !has_scalar[property.index()]);
    properties
}
