//! Unpacks one batch of a stream. It can only have carriers that stand in place of their values.

use rustc_hash::FxHashSet;

use super::{Capabilities, names, unpack, uses_carriers};
use crate::graph::vocabulary::{CONTEXT, DOCUMENT, LINK, LINK_ORDER, NOTE, OBJECT, is_carrier};
use crate::graph::{Graph, Statement};
use crate::report::Report;
use crate::{Error, Result};

/// With `keeps_carriers`, they stay statements, which any of them can.
pub(crate) fn unpack_batch(
    graph: &mut Graph,
    holds: &Capabilities,
    keeps_carriers: bool,
    report: &mut Report,
) -> Result<()> {
    if !uses_carriers(graph) {
        unpack(graph, holds, report);
        return Ok(());
    }
    if keeps_carriers {
        names::unpack(graph, holds);
        return Ok(());
    }
    let mut unresolved = far_reaching(graph);
    if unresolved.is_none() {
        unpack(graph, holds, report);
        let is_left_over = |statement: &&Statement| statement.terms().any(is_carrier);
        unresolved = graph.statements.iter().find(is_left_over).copied();
    }
    match unresolved {
        Some(statement) => Err(Error::unstreamable(&format!(
            "what is carried in the urn:graphtrip: vocabulary apart from its value, like {},",
            graph.describe(&statement)
        ))),
        None => Ok(()),
    }
}

/// A carrier whose meaning hangs on statements that other batches may have.
fn far_reaching(graph: &Graph) -> Option<Statement> {
    let values = graph
        .statements
        .iter()
        .filter(|statement| statement.predicate == OBJECT);
    let notes: FxHashSet<_> = values.map(|statement| statement.subject).collect();
    graph
        .statements
        .iter()
        .copied()
        .find(|statement| match statement.predicate {
            NOTE | LINK | LINK_ORDER => true,
            CONTEXT => !notes.contains(&statement.subject),
            _ => statement.subject == DOCUMENT,
        })
}
