//! Where every array is a list, a property's several values stand in a box:
//! `"tags": {"urn:graphtrip:values": ["a", "b"]}`.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::graph::vocabulary::VALUES;
use crate::graph::{Graph, Lists, Statement, Term};
use crate::report::{Loss, Report};

const SEVERAL: Loss = Loss {
    code: "several-values",
    what: "marks that tell several values from a list",
};

/// A writer calls this itself, since a layout may have other places for the values.
pub fn box_several_values<'g>(
    graph: &'g Graph,
    plain: bool,
    report: &mut Report,
) -> Cow<'g, Graph> {
    let mut counts: FxHashMap<(Term, Term), u32> = FxHashMap::default();
    for said in &graph.statements {
        *counts.entry((said.subject, said.predicate)).or_default() += 1;
    }
    if counts.len() == graph.statements.len() {
        return Cow::Borrowed(graph);
    }
    let is_one_of_several = |said: &Statement| {
        counts
            .get(&(said.subject, said.predicate))
            .is_some_and(|count| *count > 1)
    };
    let mut boxed = graph.clone();
    boxed.list_values(&is_one_of_several);
    for mut link in std::mem::take(&mut *boxed.statements) {
        if is_one_of_several(&link) {
            report.carry_unless(plain, SEVERAL, || graph.terms.describe(link.predicate));
            if !plain {
                let node = boxed.terms.fresh_blank();
                boxed.statements.push(Statement {
                    object: node,
                    ..link
                });
                (link.subject, link.predicate) = (node, VALUES);
            }
        }
        boxed.statements.push(link);
    }
    Cow::Owned(boxed)
}

pub(super) fn unpack(graph: &mut Graph) {
    let mut boxes: FxHashMap<Term, Vec<usize>> = FxHashMap::default();
    for (index, said) in graph.statements.iter().enumerate() {
        if said.predicate == VALUES && said.details.is_none() && graph.terms.is_blank(said.subject)
        {
            boxes.entry(said.subject).or_default().push(index);
        }
    }
    if boxes.is_empty() {
        return;
    }
    let (lists, mut is_spent) = (Lists::of(graph), vec![false; graph.statements.len()]);
    // By the index of a box's link, those of the statements that have its values.
    let mut opened: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
    for (index, link) in graph.statements.iter().enumerate() {
        let Some(parts) = boxes
            .get(&link.object)
            .filter(|parts| parts.len() == lists.size(link.object))
        else {
            continue;
        };
        // Read without `lists`, the array is several values already.
        let cells = lists
            .cells(graph.statements[parts[0]].object)
            .filter(|_| parts.len() == 1);
        let values = cells.as_ref().map_or(parts.clone(), |cells| {
            cells.iter().map(|cell| cell.first).collect()
        });
        if values.len() > 1
            && link.details.is_none()
            && link.predicate != VALUES
            && lists.referrers.only(link.object).is_some()
        {
            let rests = cells.into_iter().flatten().map(|cell| cell.rest);
            rests
                .chain(parts.iter().chain(&values).copied())
                .for_each(|part| is_spent[part] = true);
            opened.insert(index, values);
        }
    }
    let packed = std::mem::take(&mut *graph.statements);
    for (index, link) in packed.iter().enumerate() {
        match opened.get(&index) {
            _ if is_spent[index] => {}
            Some(values) => graph
                .statements
                .extend(values.iter().map(|value| Statement {
                    subject: link.subject,
                    predicate: link.predicate,
                    ..packed[*value]
                })),
            None => graph.statements.push(*link),
        }
    }
}
