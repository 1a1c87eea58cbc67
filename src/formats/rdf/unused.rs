//! A document can name a node or a graph and say nothing of it, which RDF's statements cannot.

use crate::graph::{Graph, Term};
use crate::report::{Loss, Report};

const UNUSED: Loss = Loss {
    code: "empty-node",
    what: "nodes and graphs that no statement uses",
};

/// Lists those of the `mentioned` terms, each with its offset, that are in no statement.
pub fn list(graph: &Graph, mentioned: &[(Term, usize)], report: &mut Report) {
    if mentioned.is_empty() {
        return;
    }
    let mut is_used = vec![false; graph.terms.len()];
    for statement in &graph.statements {
        is_used[statement.subject.index()] = true;
        is_used[statement.predicate.index()] = true;
        is_used[statement.object.index()] = true;
        is_used[statement.context.unwrap_or(statement.subject).index()] = true;
    }
    for (term, offset) in mentioned {
        if !is_used[term.index()] {
            report.skip(UNUSED, *offset, &graph.terms.describe(*term));
        }
    }
}

/// For a document that declares names, and so looks as if it held data.
pub fn warn_if_empty(graph: &Graph, report: &mut Report) {
    if graph.statements.is_empty()
        && report
            .warnings
            .iter()
            .all(|warning| warning.code != "no-statements")
    {
        report.warn("no-statements", None, || {
            "the document holds no statements".into()
        });
    }
}
