//! A graph holds a triple term as ordinary statements, so a format that has none needs no change to it.
//!
//! A stream cannot let batches share a term's node. It writes a copy right after each use, marked
//! `gt:uses 1`. Reading puts a copy into the context of its use, and makes one node of equal copies.

use rustc_hash::{FxHashMap, FxHashSet};

use super::boxes::is_misfit;
use super::notes::{lacks_context, number, number_term};
use super::{Packing, example};
use crate::Result;
use crate::graph::triple_terms::{Triple, TripleTerms};
use crate::graph::vocabulary::{RDF_PROPOSITION_FORM_OBJECT, USES};
use crate::graph::{Graph, Id, Statement, Term};
use crate::report::{Loss, Report};

pub const TRIPLE_TERMS: Loss = Loss {
    code: "triple-term",
    what: "triple terms",
};

pub fn list_triple_term(report: &mut Report, example: impl FnOnce() -> String) {
    report.carry_as(
        TRIPLE_TERMS,
        "as nodes of the class rdf:PropositionForm",
        example,
    );
}

pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    if packing.scope.is_batch() {
        list_shared(packing);
    }
    let (graph, holds) = (&packing.graph, packing.holds);
    // In a batch, a note or a box could not stay in place inside the syntax for a term.
    let needs_carrier = |statement: &Statement| {
        statement.predicate == RDF_PROPOSITION_FORM_OBJECT
            && (lacks_context(holds, &graph.terms, statement)
                || is_misfit(holds, &graph.terms, statement))
    };
    let is_held = holds.triple_terms
        && !(packing.scope.is_batch() && graph.statements.iter().any(needs_carrier));
    if packing.plain || is_held {
        return Ok(());
    }
    let found = TripleTerms::of(graph, packing.scope);
    if found.is_empty() {
        return Ok(());
    }
    for statement in &graph.statements {
        if found.get(statement.object).is_some() {
            list_triple_term(packing.report, || example(graph, statement));
        }
    }
    if packing.scope.is_batch() {
        copy_for_each_use(packing, &found)?;
    }
    Ok(())
}

/// Another batch may say more of a node that has a label, so it stays a node.
fn list_shared(packing: &mut Packing<'_, '_>) {
    let graph = &packing.graph;
    for statement in &graph.statements {
        if statement.predicate == RDF_PROPOSITION_FORM_OBJECT
            && packing.scope.shares(&graph.terms, statement.subject)
        {
            list_triple_term(packing.report, || example(graph, statement));
        }
    }
}

fn copy_for_each_use(packing: &mut Packing<'_, '_>, found: &TripleTerms) -> Result<()> {
    let graph = packing.graph.to_mut();
    let once = number_term(&mut graph.terms, packing.holds, Id::from(1));
    let were_repeats = std::mem::take(&mut packing.repeats);
    for (index, mut link) in std::mem::take(&mut *graph.statements)
        .into_iter()
        .enumerate()
    {
        if found.get(link.subject).is_some() {
            continue;
        }
        packing.repeats.resize(graph.statements.len(), false);
        packing.repeats.push(were_repeats.get(index) == Some(&true));
        let context = link
            .context
            .filter(|_| !lacks_context(packing.holds, &graph.terms, &link));
        while let Some(triple) = found.get(link.object) {
            let node = graph.terms.fresh_blank();
            graph.add(Statement {
                object: node,
                ..link
            })?;
            let [parts @ .., (predicate, object)] = triple.description();
            for (predicate, object) in parts.into_iter().chain([(USES, once)]) {
                graph.add(Statement::new(node, predicate, object).within(context))?;
            }
            link = Statement::new(node, predicate, object).within(context);
        }
        graph.add(link)?;
    }
    Ok(())
}

/// The nodes that are marked as copies.
pub(crate) fn copies(graph: &Graph) -> FxHashSet<Term> {
    let marks = graph
        .statements
        .iter()
        .filter(|statement| statement.predicate == USES);
    marks.map(|mark| mark.subject).collect()
}

/// `spelled` has the nodes that the document spells as triple terms, as other batches may have done.
pub fn unpack(graph: &mut Graph, spelled: &[Term]) {
    let is_mark = |statement: &Statement| {
        statement.predicate == USES
            && statement.details.is_none()
            && number(&graph.terms, statement.object) == Some(Id::from(1))
    };
    let marks = graph
        .statements
        .iter()
        .filter(|statement| is_mark(statement));
    let marked: FxHashSet<Term> = marks.map(|mark| mark.subject).collect();
    if marked.is_empty() {
        return;
    }
    let copies = innermost_first(graph, &marked);
    let contexts: FxHashMap<Term, Option<Term>> = copies.iter().copied().collect();
    let in_context = |statement: &Statement| {
        statement.within(
            *contexts
                .get(&statement.subject)
                .unwrap_or(&statement.context),
        )
    };
    let mut unmarked = graph.clone();
    *unmarked.statements = graph
        .statements
        .iter()
        .filter(|statement| !is_mark(statement))
        .map(in_context)
        .collect();
    let described = TripleTerms::described(&unmarked);

    let mut replacements: Vec<Term> = graph.terms.iter().collect();
    let mut is_spare = vec![false; graph.terms.len()];
    let mut nodes: FxHashMap<(Triple, Option<Term>), Term> = FxHashMap::default();
    for statement in &graph.statements {
        if spelled.binary_search(&statement.subject).is_ok()
            && let Some(triple) = described.get(statement.subject)
        {
            nodes.insert((triple, statement.context), statement.subject);
        }
    }
    for (copy, context) in copies.iter().copied() {
        let Some(mut triple) = described.get(copy) else {
            continue;
        };
        triple.object = replacements[triple.object.index()];
        is_spare[copy.index()] = nodes.contains_key(&(triple, context));
        replacements[copy.index()] = *nodes
            .entry((triple, context))
            .or_insert_with(|| graph.terms.fresh_blank());
    }
    graph.statements.retain_mut(|statement| {
        let node = statement.subject;
        if replacements[node.index()] == node {
            return true;
        }
        *statement = in_context(statement);
        statement.predicate != USES && !is_spare[node.index()]
    });
    graph.replace_terms(&replacements);
}

/// The marked nodes that are in use, each with the context of its use and after the one that is its object.
fn innermost_first(graph: &Graph, marked: &FxHashSet<Term>) -> Vec<(Term, Option<Term>)> {
    let mut objects = FxHashMap::default();
    for statement in &graph.statements {
        if statement.predicate == RDF_PROPOSITION_FORM_OBJECT && marked.contains(&statement.subject)
        {
            objects.insert(statement.subject, statement.object);
        }
    }
    let mut copies = Vec::new();
    for link in graph
        .statements
        .iter()
        .filter(|statement| !marked.contains(&statement.subject))
    {
        let (start, mut node) = (copies.len(), link.object);
        while let Some(object) = objects.remove(&node) {
            copies.push((node, link.context));
            node = object;
        }
        copies[start..].reverse();
    }
    copies
}
