//! Carriers that an edit has broken. They are data, with a warning, unless `plain` drops them.

use rustc_hash::FxHashSet;

use super::{Packing, example};
use crate::graph::vocabulary::{OBJECT, QUOTING, RDF_VALUE, VALUE, VALUES, is_carrier};
use crate::graph::{Graph, Kind, Lists, Statement, Term};
use crate::report::{Loss, Report};

const STRAYS: Loss = Loss {
    code: "stray-carrier",
    what: "leftovers of carried data that an edit has broken",
};
const ILL_TYPED: Loss = Loss {
    code: "ill-typed",
    what: "carried datatypes that do not allow their values",
};

/// For a graph whose carriers have been opened, and which had `known` terms before that.
pub(super) fn warn(graph: &mut Graph, known: usize, report: &mut Report) {
    for index in 0..graph.statements.len() {
        let said = graph.statements[index];
        if is_carrier(said.predicate) {
            report.warn_of_stale(STRAYS.code, || {
                format!("something carried is incomplete, or it is unclear which value it is about, so it is kept as data: {}", example(graph, &said))
            });
        }
        if said.object.index() >= known {
            warn_if_ill_typed(graph, &said, report);
        }
    }
}

/// For a statement whose value has got its datatype from a carrier.
pub fn warn_if_ill_typed(graph: &mut Graph, said: &Statement, report: &mut Report) {
    let (terms, value) = (&graph.terms, said.object);
    if terms
        .family(value)
        .is_some_and(|family| !family.allows(terms.value(value)))
    {
        report.warn_of_stale(ILL_TYPED.code, || {
            format!(
                "a value is not valid for its carried datatype: {}",
                example(graph, said)
            )
        });
        graph.hints.ill_typed.push(value);
    }
}

pub(super) fn pack(packing: &mut Packing<'_, '_>) {
    let Packing {
        graph,
        report,
        scope,
        plain,
        ..
    } = packing;
    if !*plain {
        // A batch has carriers only where they are meant to stay carriers.
        for said in graph.statements.iter().filter(|said| {
            is_carrier(said.predicate) && !scope.is_batch() && said.predicate != QUOTING
        }) {
            report.carry(STRAYS, || example(graph, said));
        }
        return;
    }
    report
        .warnings
        .retain(|warning| warning.code != STRAYS.code && warning.code != ILL_TYPED.code);
    if !graph.hints.ill_typed.is_empty() {
        let ill_typed: FxHashSet<Term> = graph.hints.ill_typed.iter().copied().collect();
        graph.to_mut().change_literals(&mut |graph, said| {
            ill_typed.get(&said.object)?;
            report.discard(ILL_TYPED, || example(graph, &said));
            Some(graph.terms.with_kind(said.object, Kind::Text))
        });
    }
    if graph
        .statements
        .iter()
        .any(|said| is_carrier(said.predicate))
    {
        drop_carriers(graph.to_mut(), report);
    }
}

/// The value in a note or a box is the user's own. It takes the carrier's place, or else becomes its `rdf:value`.
fn drop_carriers(graph: &mut Graph, report: &mut Report) {
    let (lists, mut carried) = (Lists::of(graph), vec![0; graph.terms.len()]);
    let strays = || {
        graph
            .statements
            .iter()
            .enumerate()
            .filter(|(_, said)| is_carrier(said.predicate))
    };
    strays().for_each(|(_, said)| carried[said.subject.index()] += 1);
    let (mut kept, mut is_dropped) = (
        graph.statements.to_vec(),
        vec![false; graph.statements.len()],
    );
    for (index, said) in strays() {
        report.discard(STRAYS, || example(graph, said));
        if !matches!(said.predicate, OBJECT | VALUE | VALUES) {
            is_dropped[index] = true;
            drop_list(&lists, said.object, &mut is_dropped);
            continue;
        }
        let is_only_a_carrier = graph.terms.is_blank(said.subject)
            && carried[said.subject.index()] == lists.size(said.subject);
        match lists
            .referrers
            .only(said.subject)
            .filter(|_| is_only_a_carrier)
        {
            Some(link) if !is_carrier(graph.statements[link].predicate) => {
                is_dropped[link] = true;
                kept[index] = Statement {
                    object: said.object,
                    ..graph.statements[link]
                };
                kept[index].details = None;
            }
            _ => kept[index].predicate = RDF_VALUE,
        }
    }
    *graph.statements = kept;
    graph.remove((0..is_dropped.len()).filter(|index| is_dropped[*index]));
}

/// Drops a sequence, with the lists of values in it.
fn drop_list(lists: &Lists<'_>, list: Term, is_dropped: &mut [bool]) {
    for outer in lists.cells(list).unwrap_or_default() {
        for cell in lists
            .cells(lists.item(outer))
            .unwrap_or_default()
            .into_iter()
            .chain([outer])
        {
            (is_dropped[cell.first], is_dropped[cell.rest]) = (true, true);
        }
    }
}
