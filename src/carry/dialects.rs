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
pub const ARRAY_ITEMS: Loss = Loss {
    code: "array-structure",
    what: "places in a top-level array",
};

const DIALECTS: [(&str, Loss); 5] = [
    ("array", ARRAY_ITEMS),
    (
        "pjson",
        Loss {
            code: "pjson-structure",
            what: "parts of pJSON's structure",
        },
    ),
    (
        "ogdl",
        Loss {
            code: "ogdl-structure",
            what: "parts of OGDL's structure",
        },
    ),
    (
        "tasl",
        Loss {
            code: "tasl-structure",
            what: "parts of a tasl schema",
        },
    ),
    (
        "polygenea",
        Loss {
            code: "polygenea-structure",
            what: "parts of Polygenea's model",
        },
    ),
];

pub fn pack(packing: &mut Packing<'_, '_>) {
    let foreign = foreign_terms(&packing.graph, packing.holds.dialect);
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
                .map(|dialect| DIALECTS[usize::from(dialect)].1)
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

/// By term, the dialect other than `own` that a name is in. Empty if there is no such name.
fn foreign_terms(graph: &Graph, own: Option<&str>) -> Vec<Option<u8>> {
    let mut foreign = Vec::new();
    for term in graph.terms.iter().filter(|term| graph.terms.is_name(*term)) {
        if let Some((dialect, _)) = graph
            .terms
            .value(term)
            .strip_prefix(GRAPHTRIP)
            .and_then(|rest| rest.split_once(':'))
            && Some(dialect) != own
            && !(dialect == "array" && matches!(own, Some("pjson" | "ogdl")))
            && let Some(index) = DIALECTS.iter().position(|entry| entry.0 == dialect)
        {
            foreign.resize(graph.terms.len(), None);
            foreign[term.index()] = Some(index as u8);
        }
    }
    foreign
}
