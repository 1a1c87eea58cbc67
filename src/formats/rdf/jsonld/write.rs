//! Writes compacted JSON-LD with nested nodes and `@list`.

use crate::formats::rdf::folded::Annotations;
use rustc_hash::FxHashSet;

use super::terms::{Vocabulary, is_bare, link_properties};
use crate::Result;
use crate::formats::Written;
use crate::formats::rdf::grammar;
use crate::formats::rdf::tree::{Rules, Tree};
use crate::graph::outline::{Node, Shape};
use crate::graph::vocabulary::{RDF_NIL, RDF_TYPE};
use crate::graph::{Graph, Kind, Scope, Statement, Term};
use crate::text::{JsonWriter, Out, iri, language};

pub fn write(graph: &Graph) -> Result<Written> {
    write_with(graph, JsonWriter::new)
}

/// The whole document on one line.
pub fn write_line(graph: &Graph) -> Result<Written> {
    write_with(graph, JsonWriter::compact)
}

fn write_with(graph: &Graph, layout: fn(Out) -> JsonWriter) -> Result<Written> {
    // A prefix that is also some IRI's scheme would expand that IRI, and one that is a word would take its place.
    let (schemes, vocabulary) = (schemes(graph), Vocabulary::of(graph));
    let is_taken = |prefix: &str| {
        schemes.contains(prefix)
            || vocabulary
                .as_ref()
                .is_some_and(|it| it.words.contains(prefix))
    };
    let rules = Rules {
        is_prefix: &|prefix, namespace| {
            grammar::is_jsonld_prefix(prefix, namespace) && !is_taken(prefix)
        },
        is_local_name: |local| !local.is_empty() && !local.starts_with("//"),
        is_blank_label: grammar::is_blank_label,
        literals_in_lists: true,
        annotations: Annotations::None,
    };
    Tree::with(graph, Scope::Whole, &rules, |mut tree| {
        let links = link_properties(graph, tree.outline);
        let mut is_link = vec![false; graph.terms.len()];
        links
            .iter()
            .for_each(|property| is_link[property.index()] = true);
        if let Some(vocabulary) = &vocabulary {
            tree.prefixes.spare(vocabulary.namespace);
        }
        let json = layout(Out::with_capacity(2 * graph.estimated_size()));
        let writer = Writer {
            tree,
            json,
            vocabulary: vocabulary.as_ref(),
            is_link,
        };
        writer.document(&links, layout(Out::default()))
    })
}

fn schemes(graph: &Graph) -> FxHashSet<&str> {
    let names = graph
        .used_names()
        .into_iter()
        .map(|name| graph.terms.value(name));
    let namespaces = graph.hints.prefixes.iter().map(|hint| hint.1.as_str());
    // A type that is a relative name would be taken for the prefix of that name.
    names
        .chain(namespaces)
        .map(|name| iri::scheme(name).unwrap_or(name))
        .collect()
}

struct Writer<'g> {
    tree: Tree<'g>,
    json: JsonWriter,
    vocabulary: Option<&'g Vocabulary<'g>>,
    /// By property: whether its strings are links.
    is_link: Vec<bool>,
}

impl Writer<'_> {
    fn document(mut self, links: &[Term], header: JsonWriter) -> Result<Written> {
        // The body comes first, since it decides which prefixes the context needs.
        self.json.open("{");
        self.json.out.truncate(0);
        let blocks = self.tree.outline.roots_by_context();
        // With neither `@id` nor `@graph`, only a `@context` shows that this is JSON-LD.
        let mut needs_context = false;
        match &blocks[..] {
            [(None, roots)] if roots.len() == 1 => {
                needs_context = !self.tree.has_id(roots[0]);
                self.members(roots[0], !needs_context);
            }
            [(Some(context), roots)] => self.named_graph(*context, roots),
            _ => {
                self.json.fixed_key("@graph");
                self.json.open("[");
                blocks
                    .iter()
                    .for_each(|(context, roots)| self.block(*context, roots));
                self.json.close("]");
            }
        }
        self.json.close("}");

        let mut body = std::mem::replace(&mut self.json, header);
        self.json.open("{");
        if needs_context
            || self.vocabulary.is_some()
            || !links.is_empty()
            || self.tree.prefixes.declarations().next().is_some()
        {
            self.context(links);
            self.json.out.push(",");
        }
        body.out.prepend(&self.json.out);
        Written::text(body.finish())
    }

    fn context(&mut self, links: &[Term]) {
        self.json.fixed_key("@context");
        self.json.open("{");
        if let Some(vocabulary) = self.vocabulary {
            self.json.fixed_key("@vocab");
            self.json.string(vocabulary.namespace);
        }
        for (prefix, namespace) in self.tree.prefixes.declarations() {
            self.json.key(prefix);
            self.json.string(namespace);
        }
        for property in links {
            self.key(*property);
            self.json.out.push(r#"{ "@type": "@id" }"#);
        }
        self.json.close("}");
    }

    fn block(&mut self, context: Option<Term>, roots: &[Node<'_>]) {
        let Some(context) = context else {
            return self.roots(roots);
        };
        self.json.item();
        self.json.open("{");
        self.named_graph(context, roots);
        self.json.close("}");
    }

    fn named_graph(&mut self, context: Term, roots: &[Node<'_>]) {
        self.json.fixed_key("@id");
        self.identifier(context);
        self.json.fixed_key("@graph");
        self.json.open("[");
        self.roots(roots);
        self.json.close("]");
    }

    fn roots(&mut self, roots: &[Node<'_>]) {
        for root in roots {
            self.json.item();
            self.node(*root, self.tree.has_id(*root));
        }
    }

    fn node(&mut self, node: Node<'_>, with_id: bool) {
        self.json.open("{");
        self.members(node, with_id);
        self.json.close("}");
    }

    fn members(&mut self, node: Node<'_>, with_id: bool) {
        if with_id {
            self.json.fixed_key("@id");
            self.identifier(node.subject);
        }
        for values in node.properties() {
            let property = values[0].predicate;
            if property == RDF_TYPE && values.iter().all(|value| self.can_be_type(value.object)) {
                self.json.fixed_key("@type");
                self.one_or_many(values, &|writer, class| writer.word(class));
            } else {
                self.key(property);
                let is_link = self.is_link[property.index()];
                self.one_or_many(values, &|writer, value| writer.value(value, is_link));
            }
        }
    }

    /// `@type` would put a relative name after `@vocab`, where it belongs after the base.
    fn can_be_type(&self, class: Term) -> bool {
        let name = self.tree.terms.value(class);
        let is_safe = |vocabulary: &Vocabulary<'_>| {
            iri::scheme(name).is_some() || vocabulary.word(name).is_some()
        };
        self.tree.terms.is_name(class) && self.vocabulary.is_none_or(is_safe)
    }

    fn key(&mut self, property: Term) {
        self.json.item();
        self.word(property);
        self.json.out.push(": ");
    }

    /// A property or a type.
    fn word(&mut self, name: Term) {
        match self
            .vocabulary
            .and_then(|vocabulary| vocabulary.word(self.tree.terms.value(name)))
        {
            Some(word) => self.json.string(word),
            None => self.identifier(name),
        }
    }

    fn one_or_many(&mut self, values: &[Statement], write: &dyn Fn(&mut Self, Term)) {
        match values {
            [only] => write(self, only.object),
            _ => self.array(&mut values.iter().map(|value| value.object), write),
        }
    }

    fn array(&mut self, items: &mut dyn Iterator<Item = Term>, write: &dyn Fn(&mut Self, Term)) {
        self.json.open("[");
        for item in items {
            self.json.item();
            write(self, item);
        }
        self.json.close("]");
    }

    fn value(&mut self, term: Term, is_link: bool) {
        match self.tree.outline.shape(term) {
            Shape::Nested(node) => self.node(node, false),
            Shape::List(mut items) => {
                self.json.open("{");
                self.json.fixed_key("@list");
                self.array(&mut items, &|writer, item| writer.value(item, is_link));
                self.json.close("}");
            }
            Shape::Leaf if term == RDF_NIL => self.json.out.push("{ \"@list\": [] }"),
            Shape::Leaf if is_link && !self.tree.terms.is_literal(term) => self.identifier(term),
            Shape::Leaf => self.leaf(term),
        }
    }

    fn leaf(&mut self, term: Term) {
        let text = self.tree.terms.value(term);
        match self.tree.terms.kind(term) {
            Kind::Text => return self.json.string(text),
            _ if is_bare(self.tree.terms, term) => return self.json.out.push(text),
            Kind::Name | Kind::Blank => {
                self.json.out.push("{ \"@id\": ");
                self.identifier(term);
            }
            Kind::Typed(datatype) => {
                self.value_then(text, ", \"@type\": ");
                self.identifier(datatype);
            }
            Kind::Tagged(language) => {
                self.value_then(text, ", \"@language\": ");
                let (tag, direction) = language::split_direction(self.tree.terms.value(language));
                self.json.string(tag);
                if let Some(direction) = direction {
                    self.json.out.push(", \"@direction\": ");
                    self.json.string(direction);
                }
            }
        }
        self.json.out.push(" }");
    }

    fn value_then(&mut self, text: &str, next_key: &str) {
        self.json.out.push("{ \"@value\": ");
        self.json.string(text);
        self.json.out.push(next_key);
    }

    /// IRIs and labels have nothing that JSON escapes.
    fn identifier(&mut self, term: Term) {
        let pieces = if self.tree.terms.is_blank(term) {
            ["_", ":", self.tree.labels.get(term)]
        } else {
            self.tree
                .prefixes
                .shorten(term)
                .map_or([self.tree.terms.value(term), "", ""], |(prefix, local)| {
                    [prefix, ":", local]
                })
        };
        self.json.out.push("\"");
        pieces
            .into_iter()
            .for_each(|piece| self.json.out.push(piece));
        self.json.out.push("\"");
    }
}
