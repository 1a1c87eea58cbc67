//! Sets aside data that uses our vocabulary and would be taken for a carrier.

use super::{Packing, document, names};
use crate::graph::vocabulary::{ALL, DOCUMENT, GRAPHTRIP, QUOTING, is_carrier};
use crate::graph::{Graph, Statement};
use crate::report::Loss;

const QUOTED: &str = "urn:graphtrip:quoted:";
const VOCABULARY: Loss = Loss {
    code: "vocabulary",
    what: "statements that would be mistaken for carried data",
};

pub fn pack(packing: &mut Packing<'_, '_>) {
    for index in 0..packing.graph.statements.len() {
        let statement = packing.graph.statements[index];
        if statement.terms().any(is_carrier) {
            packing.list(VOCABULARY, &statement);
        }
    }
    names::rename(&mut packing.graph, |term, name| {
        (is_carrier(term) || name.starts_with(QUOTED))
            .then(|| format!("{QUOTED}{}", &name[GRAPHTRIP.len()..]))
    });
    packing
        .graph
        .to_mut()
        .statements
        .push(Statement::new(DOCUMENT, QUOTING, ALL));
}

pub fn take_flag(graph: &mut Graph) -> bool {
    document::take(graph, QUOTING, |_, object| object == ALL).is_some()
}

pub fn unpack(graph: &mut Graph) {
    names::rename_in_place(graph, |_, name| {
        Some(format!("{GRAPHTRIP}{}", name.strip_prefix(QUOTED)?))
    });
}
