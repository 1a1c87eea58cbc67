//! A graph holds a triple term as ordinary statements, so a format that has none needs no change to it.

use super::{Packing, example};
use crate::graph::triple_terms::TripleTerms;
use crate::report::Loss;

const TRIPLE_TERMS: Loss = Loss {
    code: "triple-term",
    what: "triple terms",
};

pub fn list(packing: &mut Packing<'_, '_>) {
    if packing.plain || packing.holds.triple_terms {
        return;
    }
    let graph = &packing.graph;
    let found = TripleTerms::of(graph, packing.scope);
    if found.is_empty() {
        return;
    }
    for statement in &graph.statements {
        if found.get(statement.object).is_some() {
            packing.report.carry_as(
                TRIPLE_TERMS,
                "as nodes of the class rdf:PropositionForm",
                || example(graph, statement),
            );
        }
    }
}
