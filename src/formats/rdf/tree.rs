//! What the writers of Turtle, RDF/XML and JSON-LD need to write a graph as trees.

use super::folded::{Annotations, Folded};
use crate::graph::outline::{Node, Outline, Style};
use crate::graph::{BlankLabels, Graph, Model, Prefixes, Referrers, Scope, Term, Terms};

/// Other tools' parsers recurse, and nobody reads deeper nesting than this.
const MAX_NESTED_NODES: usize = 40;

/// What a syntax allows.
pub struct Rules<'r> {
    /// Takes a prefix and its namespace.
    pub is_prefix: &'r dyn Fn(&str, &str) -> bool,
    pub is_local_name: fn(&str) -> bool,
    pub is_blank_label: fn(&str) -> bool,
    pub literals_in_lists: bool,
    pub annotations: Annotations,
}

pub struct Tree<'g> {
    graph: &'g Graph,
    pub terms: &'g Terms,
    pub outline: &'g Outline<'g>,
    pub folded: &'g Folded<'g>,
    pub prefixes: Prefixes<'g>,
    pub labels: BlankLabels<'g>,
}

impl Tree<'_> {
    /// Lends the tree to `write`. It borrows its outline, so that nodes outlive changes to the rest.
    pub fn with<T>(
        graph: &Graph,
        scope: Scope,
        rules: &Rules<'_>,
        write: impl FnOnce(Tree<'_>) -> T,
    ) -> T {
        let folded = &Folded::new(graph, scope, rules.annotations);
        let mut referrers = folded.referrers(scope);
        if graph.hints.model >= Model::Original {
            share_labelled(graph, &mut referrers);
        }
        write(Tree {
            graph,
            folded,
            terms: &graph.terms,
            outline: &Outline::with_referrers(
                &folded.graph,
                style(rules.literals_in_lists, scope),
                referrers,
            ),
            prefixes: Prefixes::new(graph, rules.is_prefix, rules.is_local_name),
            labels: BlankLabels::new(&graph.terms, scope, rules.is_blank_label),
        })
    }

    pub fn has_id(&self, root: Node<'_>) -> bool {
        has_id(self.graph, self.outline, root)
    }
}

pub fn style(literals_in_lists: bool, scope: Scope) -> Style {
    Style {
        split_by_context: true,
        max_depth: MAX_NESTED_NODES,
        literals_in_lists,
        keeps_carriers_in_place: scope.is_batch(),
    }
}

/// Whether a root is written with its name or label. A label that the source had is kept.
pub fn has_id(graph: &Graph, outline: &Outline<'_>, root: Node<'_>) -> bool {
    graph.terms.is_name(root.subject)
        || has_own_label(graph, root.subject)
        || outline.is_referenced(root.subject)
}

fn has_own_label(graph: &Graph, node: Term) -> bool {
    graph.terms.is_labelled(node) && !graph.hints.has_made_labels
}

/// Keeps the nodes that have labels from nesting, and so from losing those.
pub fn share_labelled(graph: &Graph, referrers: &mut Referrers) {
    for node in graph
        .terms
        .iter()
        .filter(|node| has_own_label(graph, *node))
    {
        referrers.share(node);
    }
}
