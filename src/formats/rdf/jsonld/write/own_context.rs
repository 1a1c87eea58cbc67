//! Makes a `@context` for a graph that comes with none.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scalars::bare;
use crate::carry::NameRole;
use crate::formats::rdf::grammar;
use crate::graph::outline::{Outline, Shape};
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE};
use crate::graph::{Graph, Kind, Prefixes, Term, is_namespace, split_name};
use crate::text::{JsonWriter, iri};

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

/// Writes the context as the value of a key. It has `@vocab`, prefixes, and terms that make strings links.
pub fn write<'g>(graph: &'g Graph, outline: &Outline, json: &mut JsonWriter) -> Prefixes<'g> {
    let (vocabulary, links) = (Vocabulary::of(graph), link_properties(graph, outline));
    let word = |name: Term| vocabulary.as_ref()?.word(graph.terms.value(name));
    let mut prefixes = prefixes(graph, vocabulary.as_ref());
    let mut are_words = vec![None; graph.terms.len()];
    let mut is_word =
        |name: Term| *are_words[name.index()].get_or_insert_with(|| word(name).is_some());
    for said in &graph.statements {
        let datatype = match graph.terms.kind(said.object) {
            Kind::Typed(datatype) if bare(&graph.terms, said.object).is_none() => Some(datatype),
            _ => None,
        };
        let is_type = said.predicate == RDF_TYPE && graph.terms.is_name(said.object);
        let is_keyword = is_type || matches!(outline.shape(said.subject), Shape::List(_));
        let property = Some(said.predicate).filter(|property| !is_keyword && !is_word(*property));
        let value =
            Some(said.object).filter(|value| *value != RDF_NIL && !(is_type && is_word(*value)));
        for name in [Some(said.subject), property, value, datatype, said.context]
            .into_iter()
            .flatten()
        {
            prefixes.shorten(name);
        }
    }
    json.open("{");
    if let Some(vocabulary) = &vocabulary {
        json.fixed_key("@vocab");
        json.string(vocabulary.namespace);
    }
    for (prefix, namespace) in prefixes.declarations() {
        json.key(prefix);
        json.string(namespace);
    }
    for property in links {
        let key = match word(property) {
            Some(word) => word.into(),
            None => prefixes
                .shorten(property)
                .map_or(graph.terms.value(property).into(), |(prefix, local)| {
                    [prefix, ":", local].concat()
                }),
        };
        json.key(&key);
        json.out.push(r#"{ "@type": "@id" }"#);
    }
    json.close("}");
    prefixes
}

fn prefixes<'g>(graph: &'g Graph, vocabulary: Option<&Vocabulary<'_>>) -> Prefixes<'g> {
    // A prefix that is also some IRI's scheme would expand that IRI, and one that is a word would take its
    // place. So would one that is a relative name, where that is a type.
    let names = graph
        .used_names()
        .into_iter()
        .map(|name| graph.terms.value(name));
    let namespaces = graph.hints.prefixes.iter().map(|hint| hint.1.as_str());
    let mut taken: FxHashSet<&str> = names
        .chain(namespaces)
        .map(|name| iri::scheme(name).unwrap_or(name))
        .collect();
    taken.extend(
        vocabulary
            .into_iter()
            .flat_map(|vocabulary| &vocabulary.words),
    );
    let declared: FxHashSet<&str> = graph
        .hints
        .prefixes
        .iter()
        .map(|hint| hint.0.as_str())
        .collect();
    let allows = |prefix: &str, namespace: &str| {
        let is_chosen =
            !prefix.ends_with(|c: char| c.is_ascii_digit()) || declared.contains(prefix);
        is_chosen && grammar::is_jsonld_prefix(prefix, namespace) && !taken.contains(prefix)
    };
    let mut prefixes = Prefixes::new(graph, &allows, |local| {
        !local.is_empty() && !local.starts_with("//")
    });
    if let Some(vocabulary) = vocabulary {
        prefixes.spare(vocabulary.namespace);
    }
    prefixes
}

/// The namespace that most properties and types are in, whose names need no prefix then.
struct Vocabulary<'g> {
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

pub fn is_word(word: &str) -> bool {
    !word.is_empty() && !word.starts_with('@') && !word.contains([':', '/', '#'])
}

/// The properties, in order, that have links among their values and no scalar, so that a string
/// can stand for a link there. rdflib would take a number for one too.
fn link_properties(graph: &Graph, outline: &Outline) -> Vec<Term> {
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
                        graph.terms.kind(value) == Kind::Text || bare(&graph.terms, value).is_some()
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
