//! Statements that stand for one format's syntax are, in the others, carried data.

use super::Packing;
use crate::graph::Graph;
use crate::graph::vocabulary::GRAPHTRIP;
use crate::report::Loss;

/// A format that has a form for some bare nodes lists the others itself.
pub const BARE_NODE: Loss = Loss {
    code: "bare-node",
    what: "nodes with no statements",
};

/// Names that a reader makes of its syntax, and that its writer turns back into syntax.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// The `x` of the names `urn:graphtrip:x:…`.
    pub namespace: &'static str,
    /// What its statements are where they stay statements.
    pub loss: Loss,
}

/// The dialect of every format whose top can be an array of records.
pub const ARRAY: Dialect = Dialect {
    namespace: "array",
    loss: Loss {
        code: "array-structure",
        what: "places in a top-level array",
    },
};

pub(super) fn pack(packing: &mut Packing<'_, '_>) {
    let foreign = foreign_terms(&packing.graph, packing.foreign);
    let mut listed = Vec::new();
    for index in 0..packing.graph.statements.len() {
        let statement = packing.graph.statements[index];
        let loss = if statement.is_bare_node() {
            (!(packing.holds.bare_node)(&statement)).then_some(BARE_NODE)
        } else if foreign.is_empty() {
            None
        } else {
            statement
                .terms()
                .find_map(|term| foreign[term.index()])
                .map(|dialect| packing.foreign[usize::from(dialect)].loss)
        };
        if let Some(loss) = loss {
            packing.list(loss, &statement);
            listed.push(index);
        }
    }
    if packing.plain && !listed.is_empty() {
        packing.graph.to_mut().remove(listed);
    }
}

/// By term, which of the `foreign` dialects a name is in. Empty if there is no such name.
fn foreign_terms(graph: &Graph, foreign: &[Dialect]) -> Vec<Option<u8>> {
    let mut found = Vec::new();
    for term in graph.terms.iter().filter(|term| graph.terms.is_name(*term)) {
        if let Some(word) = graph.terms.value(term).strip_prefix(GRAPHTRIP)
            && let Some((namespace, _)) = word.split_once(':')
            && let Some(index) = foreign
                .iter()
                .position(|dialect| dialect.namespace == namespace)
        {
            found.resize(graph.terms.len(), None);
            found[term.index()] = Some(index as u8);
        }
    }
    found
}
