//! The statements that nodes and edges make.

use super::Reader;
use crate::Result;
use crate::formats::graphml::carried::{self, EDGE_IDS};
use crate::formats::graphml::dialect::LABEL_TEXT;
use crate::formats::graphml::key::{Domain, LABEL, UNLABELLED};
use crate::formats::graphml::parallel::{self, Parallels};
use crate::formats::graphml::parse::{Element, Role, Tag};
use crate::formats::graphml::value::Type;
use crate::graph::triple_terms::Triple;
use crate::graph::vocabulary::RDF_REIFIES;
use crate::graph::{Statement, Term};
use crate::sort::Arrange;
use crate::text::excerpt;

struct Edge<'e> {
    element: &'e Element<'e>,
    ends: [Term; 2],
    label: Option<&'e str>,
    /// Whether its id, if it has one, is data.
    has_own_id: bool,
    /// The `edgedefault` of the outermost graph.
    usually_directed: bool,
}

impl<'e> Edge<'e> {
    /// That of its predicate.
    fn name(&self) -> &'e str {
        self.label
            .filter(|label| !label.is_empty())
            .unwrap_or(UNLABELLED)
    }
}

impl<'e> Reader<'e, '_> {
    /// Its own label, which Neo4j also has as an XML attribute, and yEd in its drawing.
    fn label(&self, edge: &'e Element<'e>) -> Option<&'e str> {
        let mut children = edge.children.iter();
        self.data_of(edge, &|key| key.can_label(self.keys.label))
            .or_else(|| edge.get(LABEL))
            .or_else(|| Some(&children.find(|child| child.role == Role::DrawnLabel)?.text))
    }

    /// Sorted by their sources.
    fn edges(&mut self, elements: &'e [Element<'e>], graph: &'e Element<'e>) -> Vec<Edge<'e>> {
        let (default_label, mut edges) = (self.keys.default_label(), Vec::new());
        for element in elements.iter().filter(|element| element.tag == Tag::Edge) {
            edges.push(Edge {
                element,
                ends: ["source", "target"]
                    .map(|end| self.node(element.get(end).unwrap_or_default())),
                label: self.label(element).or(default_label),
                has_own_id: true,
                usually_directed: graph.is_directed,
            });
        }
        if self.are_ids_made_up(graph, &edges) {
            edges.iter_mut().for_each(|edge| edge.has_own_id = false);
        }
        edges.arrange_by_key(|edge| edge.ends[0]);
        edges
    }

    fn are_ids_made_up(&self, graph: &'e Element<'e>, edges: &[Edge<'e>]) -> bool {
        if edges.first().and_then(|edge| edge.element.get("id")) != Some("0")
            || self.carried_by(graph, EDGE_IDS).is_some()
        {
            return false;
        }
        let edges = Vec::from_iter(edges.iter().map(|edge| parallel::Edge {
            ends: edge.ends.into(),
            label: edge.name(),
            id: edge.element.get("id"),
        }));
        let has_carried_keys = self.keys.all.iter().any(|key| key.carried.is_some());
        Parallels::of(&edges, graph.is_directed).ids_are_made_up(has_carried_keys)
    }

    /// Each node comes with the edges that leave it, so that subjects have the order of the nodes.
    pub(super) fn network(
        &mut self,
        elements: &'e [Element<'e>],
        graph: &'e Element<'e>,
    ) -> Result<()> {
        let edges = &self.edges(elements, graph);
        let mut is_linked = vec![false; self.graph.terms.len()];
        for end in edges.iter().flat_map(|edge| edge.ends) {
            is_linked[end.index()] = true;
        }
        let mut is_declared = vec![false; is_linked.len()];
        for element in elements.iter().filter(|element| element.tag == Tag::Node) {
            let id = element.get("id").unwrap_or_default();
            let node = self.node(id);
            is_declared.resize(self.graph.terms.len(), false);
            let is_second = std::mem::replace(&mut is_declared[node.index()], true);
            if is_second {
                self.tolerate(
                    element.bytes.start,
                    &format!("another node has the id `{}` too", excerpt(id)),
                )?;
            }
            self.xml_attributes(node, element, &["id"]);
            self.attributes(node, element)?;
            if self.pending.is_empty() && !is_second && is_linked.get(node.index()) != Some(&true) {
                self.queue(Statement::bare_node(node), &element.start_tag);
            }
            self.commit_element(element)?;
            if !is_second {
                self.edges_from(node, edges)?;
            }
        }
        for edge in edges {
            for end in edge.ends {
                if !std::mem::replace(&mut is_declared[end.index()], true) {
                    self.report
                        .warn("undeclared-node", edge.element.bytes.start, || {
                            format!(
                                "an edge has a node that is not declared: {}",
                                self.graph.terms.describe(end)
                            )
                        });
                    self.apply_defaults(end, Domain::Node, &[], &edge.element.start_tag);
                    self.commit()?;
                    self.edges_from(end, edges)?;
                }
            }
        }
        Ok(())
    }

    fn edges_from(&mut self, node: Term, edges: &[Edge<'e>]) -> Result<()> {
        let later = &edges[edges.partition_point(|edge| edge.ends[0] < node)..];
        let mut own = later.iter().take_while(|edge| edge.ends[0] == node);
        own.try_for_each(|edge| self.edge(edge))
    }

    /// Parallel edges that have attributes are one statement, with an annotation for each.
    fn edge(&mut self, link: &Edge<'e>) -> Result<()> {
        let Edge {
            element: edge,
            ends,
            label,
            has_own_id,
            usually_directed,
        } = *link;
        let own = self
            .carried_by(edge, carried::REIFIER)
            .and_then(|id| self.carried_node(id));
        let (tag, reifier) = (
            &edge.start_tag,
            own.unwrap_or_else(|| self.graph.terms.fresh_blank()),
        );
        let known = ["id", "source", "target", "directed"];
        self.xml_attributes(reifier, edge, &known[usize::from(has_own_id)..]);
        let is_directed = match edge.get("directed") {
            Some(text) => Type::Boolean.normal(text).as_deref() == Some("true"),
            None => edge.is_directed,
        };
        if is_directed != usually_directed {
            self.say_text(
                reifier,
                "directed",
                if is_directed { "true" } else { "false" },
                tag,
            );
        }
        if let Some(label @ ("" | UNLABELLED)) = label {
            self.say_text(reifier, LABEL_TEXT, label, tag);
        }
        let note = self.attributes(reifier, edge)?;
        let predicate = self.predicate(link.name());
        let link = self.noted(
            Statement::new(ends[0], predicate, ends[1]),
            &note,
            edge.bytes.start,
        )?;

        let start = self.graph.statements.len();
        self.graph.add(link)?;
        if own.is_some() || !self.pending.is_empty() {
            let triple = self
                .triples
                .term(&mut self.graph, Triple::of(&link), link.context)?;
            if self.graph.statements.len() == start + 1 && link.details.is_none() {
                self.graph.statements.pop();
            }
            self.graph
                .add(Statement::new(reifier, RDF_REIFIES, triple).within(link.context))?;
        }
        for statement in &self.graph.statements[start..] {
            self.report.span(statement, tag.clone());
        }
        self.commit_element(edge)
    }
}
