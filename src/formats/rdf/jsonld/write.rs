//! Writes compacted JSON-LD with nested nodes and `@list`.

use rustc_hash::FxHashSet;

use crate::Result;
use crate::formats::Written;
use crate::formats::rdf::grammar;
use crate::formats::rdf::tree::{Rules, Tree};
use crate::graph::outline::{Node, Shape};
use crate::graph::vocabulary::{RDF_NIL, RDF_TYPE, XSD_BOOLEAN, XSD_INTEGER};
use crate::graph::{Graph, Kind, Statement, Term};
use crate::text::{JsonWriter, Out, iri};

pub fn write(graph: &Graph) -> Result<Written> {
    write_with(graph, JsonWriter::new)
}

/// The whole document on one line.
pub fn write_line(graph: &Graph) -> Result<Written> {
    write_with(graph, JsonWriter::compact)
}

fn write_with(graph: &Graph, layout: fn(Out) -> JsonWriter) -> Result<Written> {
    // A prefix that is also some IRI's scheme would expand that IRI.
    let schemes = schemes(graph);
    let rules = Rules {
        is_prefix: &|prefix, namespace| {
            grammar::is_jsonld_prefix(prefix, namespace) && !schemes.contains(prefix)
        },
        is_local_name: |local| !local.is_empty() && !local.starts_with("//"),
        is_blank_label: grammar::is_blank_label,
        literals_in_lists: true,
    };
    let json = layout(Out::with_capacity(2 * graph.estimated_size()));
    Tree::with(graph, &rules, |tree| {
        document(Writer { tree, json }, layout(Out::default()))
    })
}

fn schemes(graph: &Graph) -> FxHashSet<&str> {
    let names = graph
        .used_names()
        .into_iter()
        .map(|name| graph.terms.value(name));
    let namespaces = graph.hints.prefixes.iter().map(|hint| hint.1.as_str());
    names.chain(namespaces).filter_map(iri::scheme).collect()
}

fn document(mut writer: Writer<'_>, mut header: JsonWriter) -> Result<Written> {
    // The body comes first, since it decides which prefixes the context needs.
    writer.json.open("{");
    writer.json.out.truncate(0);
    writer.json.fixed_key("@graph");
    writer.json.open("[");
    for (context, roots) in writer.tree.outline.roots_by_context() {
        writer.block(context, &roots);
    }
    writer.json.close("]");
    writer.json.close("}");

    header.open("{");
    if writer.tree.prefixes.declarations().next().is_some() {
        header.fixed_key("@context");
        header.open("{");
        for (prefix, namespace) in writer.tree.prefixes.declarations() {
            header.key(prefix);
            header.string(namespace);
        }
        header.close("}");
        header.out.push(",");
    }
    writer.json.out.prepend(&header.out);
    Written::text(writer.json.finish())
}

struct Writer<'g> {
    tree: Tree<'g>,
    json: JsonWriter,
}

impl Writer<'_> {
    fn block(&mut self, context: Option<Term>, roots: &[Node<'_>]) {
        if let Some(context) = context {
            self.json.item();
            self.json.open("{");
            self.json.fixed_key("@id");
            self.identifier(context);
            self.json.fixed_key("@graph");
            self.json.open("[");
        }
        for root in roots {
            self.json.item();
            self.node(*root, self.tree.has_id(*root));
        }
        if context.is_some() {
            self.json.close("]");
            self.json.close("}");
        }
    }

    fn node(&mut self, node: Node<'_>, with_id: bool) {
        self.json.open("{");
        if with_id {
            self.json.fixed_key("@id");
            self.identifier(node.subject);
        }
        for values in node.properties() {
            if values[0].predicate == RDF_TYPE && self.suit_type_keyword(values) {
                self.json.fixed_key("@type");
                self.one_or_many(values, Self::identifier);
            } else {
                self.json.item();
                self.identifier(values[0].predicate);
                self.json.out.push(": ");
                self.one_or_many(values, Self::value);
            }
        }
        self.json.close("}");
    }

    /// The parser sorts the names under `@type`, so any other order needs `rdf:type`.
    fn suit_type_keyword(&mut self, types: &[Statement]) -> bool {
        let terms = self.tree.terms;
        let written = |statement: &Statement| match self.tree.prefixes.shorten(statement.object) {
            Some((prefix, local)) => format!("{prefix}:{local}"),
            None => terms.value(statement.object).into(),
        };
        types
            .iter()
            .all(|statement| terms.is_name(statement.object))
            && (types.len() == 1 || types.iter().map(written).is_sorted())
    }

    fn one_or_many(&mut self, values: &[Statement], write: fn(&mut Self, Term)) {
        match values {
            [only] => write(self, only.object),
            _ => self.array(&mut values.iter().map(|value| value.object), write),
        }
    }

    fn array(&mut self, items: &mut dyn Iterator<Item = Term>, write: fn(&mut Self, Term)) {
        self.json.open("[");
        for item in items {
            self.json.item();
            write(self, item);
        }
        self.json.close("]");
    }

    fn value(&mut self, term: Term) {
        match self.tree.outline.shape(term) {
            Shape::Nested(node) => self.node(node, false),
            Shape::List(mut items) => {
                self.json.open("{");
                self.json.fixed_key("@list");
                self.array(&mut items, Self::value);
                self.json.close("}");
            }
            Shape::Leaf if term == RDF_NIL => self.json.out.push("{ \"@list\": [] }"),
            Shape::Leaf => self.leaf(term),
        }
    }

    fn leaf(&mut self, term: Term) {
        let text = self.tree.terms.value(term);
        match self.tree.terms.kind(term) {
            Kind::Text => return self.json.string(text),
            Kind::Typed(XSD_BOOLEAN) if text == "true" || text == "false" => {
                return self.json.out.push(text);
            }
            Kind::Typed(XSD_INTEGER) if grammar::is_jsonld_integer(text) => {
                return self.json.out.push(text);
            }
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
                self.json.string(self.tree.terms.value(language));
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
