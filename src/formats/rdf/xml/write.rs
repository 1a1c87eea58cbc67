//! Writes RDF/XML with typed node elements, nesting and collections.

use super::ITS;
use crate::Result;
use crate::formats::Written;
use crate::formats::rdf::folded::{Annotations, has_directions};
use crate::formats::rdf::grammar::{
    can_be_element, is_raptors_label, is_xml_prefix, split_element,
};
use crate::formats::rdf::tree::{Rules, Tree};
use crate::graph::outline::{Node, Shape};
use crate::graph::triple_terms::Triple;
use crate::graph::vocabulary::{RDF, RDF_TYPE};
use crate::graph::{Graph, Kind, Model, OwnHint, Scope, Statement, Term};
use crate::text::xml::escape::{push_attribute, push_escaped};
use crate::text::xml::fourth_edition;
use crate::text::xml::grammar::XML_DECLARATION;
use crate::text::{Out, language};

/// The namespace of a document's elements that have no prefix.
#[derive(Debug)]
pub struct DefaultNamespace(pub String);

impl OwnHint for DefaultNamespace {}

pub fn write(graph: &Graph) -> Result<Written> {
    let has_directions = has_directions(graph);
    let rules = Rules {
        is_prefix: &|prefix, namespace| {
            is_xml_prefix(prefix, namespace) && !(has_directions && prefix == "its")
        },
        is_local_name: fourth_edition::is_name,
        is_blank_label: |label| fourth_edition::is_name(label) && !is_raptors_label(label),
        literals_in_lists: false,
        annotations: Annotations::Attribute(can_be_element),
    };
    let default = graph
        .hint::<DefaultNamespace>()
        .filter(|_| graph.hints.model == Model::Host);
    let defaults = vec![default.map_or("", |default| &*default.0)];
    let out = Out::with_capacity(2 * graph.estimated_size());
    Tree::with(graph, Scope::Whole, &rules, |tree| {
        document(
            Writer {
                tree,
                out,
                defaults,
            },
            has_directions,
        )
    })
}

fn document(mut writer: Writer<'_>, has_directions: bool) -> Result<Written> {
    for root in writer.tree.outline.roots() {
        writer.node(root, writer.tree.has_id(root), 1);
    }
    writer.out.push("\n</rdf:RDF>\n");

    let mut header = Out::default();
    header.push(XML_DECLARATION);
    header.push("\n<rdf:RDF");
    push_attribute(&mut header, "xmlns:rdf", RDF);
    for (prefix, namespace) in writer
        .tree
        .prefixes
        .declarations()
        .filter(|(prefix, _)| *prefix != "rdf")
    {
        header.new_line("<rdf:RDF".len());
        push_attribute(&mut header, &format!("xmlns:{prefix}"), namespace);
    }
    let mut declare = |name, value| {
        header.new_line("<rdf:RDF".len());
        push_attribute(&mut header, name, value);
    };
    if !writer.defaults[0].is_empty() {
        declare("xmlns", writer.defaults[0]);
    }
    if has_directions {
        declare("xmlns:its", ITS);
        declare("its:version", "2.0");
    }
    if has_directions || !writer.tree.folded.triples.is_empty() {
        declare("rdf:version", "1.2");
    }
    header.push(">");
    writer.out.prepend(&header);
    Written::text(writer.out)
}

struct Writer<'g> {
    tree: Tree<'g>,
    out: Out,
    /// By level, the default namespace in the open elements. That of the root is empty but for a text that is to be pasted.
    defaults: Vec<&'g str>,
}

impl<'g> Writer<'g> {
    /// The index of the statement that names the node's element: its first type, if that can be one.
    fn element_type(&self, node: Node<'_>) -> Option<usize> {
        let index = node
            .statements
            .iter()
            .position(|statement| statement.predicate == RDF_TYPE)?;
        let class = node.statements[index].object;
        let is_annotated = !self
            .tree
            .folded
            .reifiers(&node.statements[index])
            .is_empty();
        (!is_annotated
            && self.tree.terms.is_name(class)
            && can_be_element(self.tree.terms.value(class)))
        .then_some(index)
    }

    fn node(&mut self, node: Node<'_>, with_id: bool, level: usize) {
        let type_index = self.element_type(node);
        let class = type_index.map(|index| node.statements[index].object);
        self.start_tag(class, level);
        if with_id {
            self.reference(["rdf:about", "rdf:nodeID"], node.subject);
        }
        if node.statements.len() == usize::from(class.is_some()) {
            return self.out.push("/>");
        }
        self.out.push(">");
        for (_, statement) in node
            .statements
            .iter()
            .enumerate()
            .filter(|(index, _)| Some(*index) != type_index)
        {
            self.property(statement, level + 1);
        }
        self.out.indent(level);
        self.end_tag(class);
    }

    fn property(&mut self, statement: &Statement, level: usize) {
        if self.tree.folded.is_link(statement) {
            return;
        }
        let (element, object) = (Some(statement.predicate), statement.object);
        self.start_tag(element, level);
        if let [reifier] = *self.tree.folded.reifiers(statement) {
            self.reference(["rdf:annotation", "rdf:annotationNodeID"], reifier);
        }
        self.value(element, object, level);
    }

    fn triple(&mut self, triple: Triple, level: usize) {
        if self.out.is_full() {
            return;
        }
        self.start_tag(None, level);
        self.reference(["rdf:about", "rdf:nodeID"], triple.subject);
        self.out.push(">");
        self.start_tag(Some(triple.predicate), level + 1);
        self.value(Some(triple.predicate), triple.object, level + 1);
        self.out.indent(level);
        self.end_tag(None);
    }

    /// Finishes a property element whose start tag is open.
    fn value(&mut self, element: Option<Term>, object: Term, level: usize) {
        if let Some(triple) = self.tree.folded.triples.get(object) {
            self.out.push(" rdf:parseType=\"Triple\">");
            self.triple(triple, level + 1);
            self.out.indent(level);
            return self.end_tag(element);
        }
        match self.tree.outline.shape(object) {
            Shape::Leaf if self.tree.terms.is_literal(object) => {
                self.literal(object);
                return self.end_tag(element);
            }
            Shape::Leaf => {
                self.reference(["rdf:resource", "rdf:nodeID"], object);
                return self.out.push("/>");
            }
            Shape::Nested(node) if self.element_type(node).is_some() => {
                self.out.push(">");
                self.node(node, false, level + 1);
            }
            Shape::Nested(node) if node.statements.is_empty() => {
                return self.out.push(" rdf:parseType=\"Resource\"/>");
            }
            Shape::Nested(node) => {
                self.out.push(" rdf:parseType=\"Resource\">");
                node.statements
                    .iter()
                    .for_each(|statement| self.property(statement, level + 1));
            }
            Shape::List(items) => {
                self.out.push(" rdf:parseType=\"Collection\">");
                items.for_each(|item| self.item(item, level + 1));
            }
        }
        self.out.indent(level);
        self.end_tag(element);
    }

    fn item(&mut self, item: Term, level: usize) {
        match self.tree.outline.shape(item) {
            Shape::Leaf => self.node(
                Node {
                    subject: item,
                    statements: &[],
                },
                true,
                level,
            ),
            // An item must be a node element, so of a list in a list the first cell is spelled out.
            _ => self.node(self.tree.outline.node(item), false, level),
        }
    }

    fn literal(&mut self, literal: Term) {
        match self.tree.terms.kind(literal) {
            Kind::Typed(datatype) => push_attribute(
                &mut self.out,
                "rdf:datatype",
                self.tree.terms.value(datatype),
            ),
            Kind::Tagged(tag) => {
                let (language, direction) = language::split_direction(self.tree.terms.value(tag));
                push_attribute(&mut self.out, "xml:lang", language);
                if let Some(direction) = direction {
                    push_attribute(&mut self.out, "its:dir", direction);
                }
            }
            _ => {}
        }
        self.out.push(">");
        push_escaped(&mut self.out, self.tree.terms.value(literal));
    }

    fn reference(&mut self, [for_name, for_blank]: [&str; 2], node: Term) {
        if self.tree.terms.is_blank(node) {
            push_attribute(&mut self.out, for_blank, self.tree.labels.get(node));
        } else {
            push_attribute(&mut self.out, for_name, self.tree.terms.value(node));
        }
    }

    /// Writes a start tag up to its attributes. A name with no prefix declares its own namespace.
    fn start_tag(&mut self, name: Option<Term>, level: usize) {
        self.out.indent(level);
        self.out.push("<");
        let outermost = self.defaults[0];
        self.defaults.resize(level, outermost);
        let (outer, own) = (self.defaults[level - 1], self.tag_name(name));
        if let Some(namespace) = own.filter(|own| *own != outer || *own != outermost) {
            push_attribute(&mut self.out, "xmlns", namespace);
        }
        self.defaults.push(own.unwrap_or(outer));
    }

    fn end_tag(&mut self, name: Option<Term>) {
        self.out.push("</");
        self.tag_name(name);
        self.out.push(">");
    }

    /// Gives the namespace, if the name was written without a prefix.
    fn tag_name(&mut self, name: Option<Term>) -> Option<&'g str> {
        if let Some((prefix, local)) = name.map_or(Some(("rdf", "Description")), |name| {
            self.tree.prefixes.shorten(name)
        }) {
            [prefix, ":", local]
                .into_iter()
                .for_each(|piece| self.out.push(piece));
            return None;
        }
        let (namespace, local) = split_element(self.tree.terms.value(name?))?;
        // Every document declares `rdf`.
        self.out.push(if namespace == RDF { "rdf:" } else { "" });
        self.out.push(local);
        Some(namespace).filter(|namespace| *namespace != RDF)
    }
}
