//! Puts what notes say back on their statements. A note whose statement is in doubt stays as data.

use rustc_hash::FxHashMap;

use super::note::{Note, number};
use crate::carry::contexts;
use crate::carry::usage::{self, Carrier, fill};
use crate::graph::vocabulary as gt;
use crate::graph::{Graph, Referrers, Slot, Statement, Term};
use crate::sort::Arrange;

/// How a note tells its statement.
#[derive(Clone, Copy)]
enum Anchor {
    /// The only value of a property.
    Sole(Slot),
    /// Version 1's way: by its rank among a property's values.
    Ranked(Slot, u32),
    /// The statement that has this node as its value, and is in this context.
    LinkTo(Term, Option<Term>),
    /// The statement at this index, where the note stands in place of this value.
    InPlaceOf(usize, Term),
}

struct Found {
    anchor: Anchor,
    note: Note,
    /// The indices of the statements that make it up.
    statements: Vec<usize>,
}

pub fn unpack(graph: &mut Graph) {
    let found = find(graph);
    if !found.is_empty() {
        let targets = targets(graph, &found);
        let mut spent = Vec::new();
        for (found, target) in found.into_iter().zip(targets) {
            let Some(target) = target else { continue };
            let mut statement = graph.statements[target];
            if let Anchor::InPlaceOf(_, value) = found.anchor {
                statement.object = value;
            }
            if let Some(restored) = found.note.restore(graph, statement) {
                graph.statements[target] = restored;
                spent.extend(found.statements);
            }
        }
        spent.arrange();
        graph.remove(spent);
    }
    contexts::apply_defaults(graph);
}

fn find(graph: &Graph) -> Vec<Found> {
    let mut is_linked = Vec::new();
    let mut found = Vec::new();
    for (index, statement) in graph.statements.iter().enumerate() {
        if statement.predicate == gt::LINK {
            is_linked.resize(graph.terms.len(), false);
            is_linked[statement.object.index()] = true;
        } else if statement.predicate == gt::LINK_ORDER
            && statement.details.is_none()
            && let Some(order) = number(&graph.terms, statement.object)
        {
            let anchor = Anchor::LinkTo(statement.subject, statement.context);
            found.push(Found {
                anchor,
                note: Note::of_order(order),
                statements: vec![index],
            });
        }
    }
    let is_telling = |statement: &Statement| {
        matches!(statement.predicate, gt::OF | gt::PROPERTY | gt::OBJECT)
            || is_linked.get(statement.subject.index()) == Some(&true)
    };
    let carriers = usage::carriers(graph, is_telling);
    found.extend(
        carriers
            .into_iter()
            .filter_map(|carrier| read(graph, carrier)),
    );
    found
}

fn read(
    graph: &Graph,
    Carrier {
        link: link_index,
        mut parts,
    }: Carrier,
) -> Option<Found> {
    let link = graph.statements[link_index];
    let (mut key, mut position, mut note) = (None, None, Note::EMPTY);
    for part in &parts {
        let Statement {
            predicate, object, ..
        } = graph.statements[*part];
        match predicate {
            gt::OF | gt::PROPERTY | gt::OBJECT => fill(&mut key, (predicate, object))?,
            gt::POSITION => fill(&mut position, number(&graph.terms, object)?)?,
            _ => note.read(&graph.terms, predicate, object)?,
        }
    }
    let anchor = match (link.predicate, key, position) {
        (_, Some((gt::OBJECT, value)), None) => {
            return Some(Found {
                anchor: Anchor::InPlaceOf(link_index, value),
                note,
                statements: parts,
            });
        }
        _ if link.details.is_some() || note == Note::EMPTY => return None,
        (gt::NOTE, Some((gt::OF, property)), None) => {
            Anchor::Sole((link.subject, property, link.context))
        }
        (gt::NOTE, Some((gt::PROPERTY, property)), _) => {
            let rank = u32::try_from(position.map_or(0, |position| position.value() - 1)).ok()?;
            Anchor::Ranked((link.subject, property, link.context), rank)
        }
        (gt::LINK, None, None) => Anchor::LinkTo(link.subject, link.context),
        _ => return None,
    };
    parts.push(link_index);
    Some(Found {
        anchor,
        note,
        statements: parts,
    })
}

/// For each note, the index of its statement, if that is beyond doubt.
fn targets(graph: &Graph, found: &[Found]) -> Vec<Option<usize>> {
    let mut values: FxHashMap<Slot, Vec<usize>> = FxHashMap::default();
    let mut is_in_note = vec![false; graph.statements.len()];
    for found in found {
        if let Anchor::Sole(slot) | Anchor::Ranked(slot, _) = found.anchor {
            values.entry(slot).or_default();
        }
        found
            .statements
            .iter()
            .for_each(|index| is_in_note[*index] = true);
    }
    for (index, statement) in graph.statements.iter().enumerate() {
        if let Some(values) = values.get_mut(&statement.slot()) {
            values.push(index);
        }
    }
    let referrers = Referrers::new(graph);
    let target = |found: &Found| match found.anchor {
        Anchor::Sole(slot) => match values[&slot][..] {
            [only] => Some(only),
            _ => None,
        },
        Anchor::Ranked(slot, rank) => values[&slot].get(rank as usize).copied(),
        Anchor::LinkTo(node, context) if graph.terms.is_blank(node) => referrers
            .only(node)
            .filter(|link| graph.statements[*link].context == context),
        Anchor::LinkTo(..) => None,
        Anchor::InPlaceOf(index, _) => Some(index),
    };
    let mut targets: Vec<_> = found
        .iter()
        .map(|found| target(found).filter(|index| !is_in_note[*index]))
        .collect();
    let mut claims = vec![0_u32; graph.statements.len()];
    for (found, target) in found.iter().zip(&mut targets) {
        if let Some(index) = *target {
            // In version 1, the first of two notes wins.
            if claims[index] > 0 && matches!(found.anchor, Anchor::Ranked(..)) {
                *target = None;
            } else {
                claims[index] += 1;
            }
        }
    }
    targets
        .into_iter()
        .map(|target| target.filter(|index| claims[*index] == 1))
        .collect()
}
