//! What the writers of Turtle, JSON-LD and RDF/XML all need to write a graph as trees.

use super::folded::{Annotations, Folded};
use crate::graph::outline::{Node, Outline, Style};
use crate::graph::{BlankLabels, Graph, Prefixes, Scope, Terms};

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
        let style = Style {
            split_by_context: true,
            max_depth: MAX_NESTED_NODES,
            literals_in_lists: rules.literals_in_lists,
            keeps_carriers_in_place: scope.is_batch(),
        };
        let folded = &Folded::new(graph, scope, rules.annotations);
        write(Tree {
            folded,
            terms: &graph.terms,
            outline: &Outline::with_referrers(&folded.graph, style, folded.referrers(scope)),
            prefixes: Prefixes::new(graph, rules.is_prefix, rules.is_local_name),
            labels: BlankLabels::new(&graph.terms, scope, rules.is_blank_label),
        })
    }

    /// Whether a root is written with its name or label. A label that the source had is kept.
    pub fn has_id(&self, root: Node<'_>) -> bool {
        self.terms.is_name(root.subject)
            || !self.terms.value(root.subject).is_empty()
            || self.outline.is_referenced(root.subject)
    }
}
