//! Carriers in one batch of a stream. It can only have carriers that stand in place of their values.

use rustc_hash::FxHashSet;

use super::{Capabilities, Packing, Repeats, names, open_carriers, restore_names, uses_carriers};
use crate::graph::vocabulary::{
    CONTEXT, DOCUMENT, LINK, LINK_ORDER, NOTE, OBJECT, RDF_PROPOSITION_FORM_OBJECT,
    RDF_PROPOSITION_FORM_SUBJECT, SEQUENCE, is_carrier,
};
use crate::graph::{Graph, Statement, Term, is_made_in_stream};
use crate::report::Report;
use crate::{Error, Result};

/// A node that was nested in the middle of a carrier would part its statements, and a batch could end there.
pub(super) fn keep_carriers_together(packing: &mut Packing<'_, '_>) {
    let (graph, scope) = (&packing.graph, packing.scope);
    if !scope.is_batch() || !uses_carriers(graph) {
        return;
    }
    let copies = super::triple_terms::copies(graph);
    let is_in_middle = |statement: &&Statement| match statement.predicate {
        RDF_PROPOSITION_FORM_SUBJECT => copies.contains(&statement.subject),
        predicate => predicate == CONTEXT,
    };
    let values = graph
        .statements
        .iter()
        .filter(is_in_middle)
        .map(|statement| statement.object);
    let is_anonymous =
        |node: &Term| graph.terms.is_blank(*node) && !scope.shares(&graph.terms, *node);
    let nodes: Vec<Term> = values.filter(is_anonymous).collect();
    if !nodes.is_empty() {
        scope.share(packing.graph.to_mut(), &nodes);
    }
}

/// With `keeps_carriers`, they stay statements, which any of them can. Says by statement whether a
/// format that is a set has it as it is, and not in a carrier.
pub(crate) fn unpack_batch(
    graph: &mut Graph,
    holds: &Capabilities,
    keeps_carriers: bool,
    report: &mut Report,
) -> Result<Vec<bool>> {
    let is_set = holds.repeats == Repeats::None;
    let has_carriers = uses_carriers(graph);
    if !has_carriers || keeps_carriers {
        if has_carriers {
            forget_carriers_labels(graph);
            names::unpack(graph, holds);
        } else {
            restore_names(graph, holds, false);
        }
        return Ok(vec![is_set; graph.statements.len()]);
    }
    refuse(graph, far_reaching(graph))?;
    refuse(graph, inside_triple_term(graph, &report.triple_terms))?;
    refuse(graph, moves_triple_term(graph, &report.triple_terms))?;
    let mut stated: FxHashSet<Statement> = graph
        .statements
        .iter()
        .copied()
        .filter(|_| is_set)
        .collect();
    let is_quoted = open_carriers(graph, holds, report);
    let is_left_over = |statement: &Statement| statement.terms().any(is_carrier);
    refuse(graph, graph.statements.iter().copied().find(is_left_over))?;
    let is_stated = graph
        .statements
        .iter()
        .map(|statement| stated.remove(statement))
        .collect();
    restore_names(graph, holds, is_quoted);
    Ok(is_stated)
}

/// A carrier that a stream has labelled is all in this batch. With no label, it stays in its place.
fn forget_carriers_labels(graph: &mut Graph) {
    let mut replacements: Vec<Term> = graph.terms.iter().collect();
    for index in 0..graph.statements.len() {
        let Statement {
            subject, predicate, ..
        } = graph.statements[index];
        if is_carrier(predicate)
            && replacements[subject.index()] == subject
            && is_made_in_stream(&graph.terms, subject)
        {
            replacements[subject.index()] = graph.terms.fresh_blank();
        }
    }
    graph.replace_terms(&replacements);
}

fn refuse(graph: &Graph, unresolved: Option<Statement>) -> Result<()> {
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
            NOTE | LINK | LINK_ORDER | SEQUENCE => true,
            CONTEXT => !notes.contains(&statement.subject),
            _ => statement.subject == DOCUMENT,
        })
}

/// A carrier that is the object of one of these triple terms, which other batches may have too.
fn inside_triple_term(graph: &Graph, terms: &[Term]) -> Option<Statement> {
    let is_object = |statement: &&Statement| {
        statement.predicate == RDF_PROPOSITION_FORM_OBJECT
            && terms.binary_search(&statement.subject).is_ok()
    };
    let objects = graph.statements.iter().filter(is_object);
    let objects: FxHashSet<Term> = objects.map(|statement| statement.object).collect();
    let is_inside = |statement: &Statement| {
        is_carrier(statement.predicate) && objects.contains(&statement.subject)
    };
    graph.statements.iter().copied().find(is_inside)
}

/// A note that takes a use of one of these triple terms to another context, away from the term's other uses.
fn moves_triple_term(graph: &Graph, terms: &[Term]) -> Option<Statement> {
    let has_term = |statement: &&Statement| {
        statement.predicate == OBJECT && terms.binary_search(&statement.object).is_ok()
    };
    let values = graph.statements.iter().filter(has_term);
    let notes: FxHashSet<Term> = values.map(|statement| statement.subject).collect();
    let is_move = |statement: &Statement| {
        statement.predicate == CONTEXT && notes.contains(&statement.subject)
    };
    graph.statements.iter().copied().find(is_move)
}
