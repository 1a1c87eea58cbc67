//! A graph in the terms of an earlier one, with each statement paired with the one that it was.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::sheet::key;
use crate::graph::vocabulary::XSD;
use crate::graph::{
    Family, Graph, Importer, Key, Kind, Slot, Statement, Term, Terms, pair_by_keys,
};
use crate::sort::{self, Arrange};
use crate::text::number::value_of;

pub struct Overlay {
    /// It has the earlier graph's terms and hints, and more terms.
    pub graph: Graph,
    /// By statement: the index of the earlier one that it is, or else whose value it replaces.
    pub origins: Vec<Option<usize>>,
}

impl Overlay {
    pub fn new(earlier: &Graph, later: &Graph) -> Self {
        let (mut graph, mut importer) = (earlier.clone(), Importer::paired(later, earlier));
        *graph.statements = later
            .statements
            .iter()
            .map(|said| importer.statement(&mut graph, said))
            .collect();
        importer.finish(&mut graph);
        let mut overlay = Self {
            graph,
            origins: Vec::new(),
        };
        overlay.pair_with(earlier);
        overlay
    }

    pub fn pair_with(&mut self, earlier: &Graph) {
        let (terms, statements) = (&self.graph.terms, &self.graph.statements);
        let keys = |statements: &[Statement]| Vec::from_iter(statements.iter().map(key));
        self.origins = pair_by_keys(&keys(statements), &keys(&earlier.statements), &[[1; 4]]);
        let mut is_taken = vec![false; earlier.statements.len()];
        self.origins
            .iter()
            .flatten()
            .for_each(|origin| is_taken[*origin] = true);
        let own: Vec<usize> = (0..statements.len())
            .filter(|index| self.origins[*index].is_none())
            .collect();
        let free: Vec<usize> = (0..is_taken.len())
            .filter(|index| !is_taken[*index])
            .collect();
        let by_value = |all: &[Statement], indices: &[usize]| -> Vec<Key> {
            let loose = |said: &Statement| {
                let [subject, predicate, _, context] = key(said);
                [
                    subject,
                    predicate,
                    FxBuildHasher.hash_one(meaning(terms, said.object)),
                    context,
                ]
            };
            indices.iter().map(|index| loose(&all[*index])).collect()
        };
        let found = pair_by_keys(
            &by_value(statements, &own),
            &by_value(&earlier.statements, &free),
            &[[1; 4], [1, 1, 0, 1]],
        );
        for (index, found) in own.into_iter().zip(found) {
            self.origins[index] = found.map(|found| free[found]);
        }
    }

    /// Leaves no two values of a property paired crosswise. Where they have only changed places, each takes
    /// the place that it now has. Else the fewest that are in the way count as taken out and put in again.
    pub fn pair_in_order(&mut self, earlier: &Graph) {
        let (statements, terms) = (&self.graph.statements, &self.graph.terms);
        let is_sole = self.graph.sole_values();
        let mut values: Vec<usize> = (0..is_sole.len())
            .filter(|index| !is_sole[*index] && self.origins[*index].is_some())
            .collect();
        values.arrange_by_key(|index| statements[*index].slot());
        for values in values.chunk_by(|a, b| statements[*a].slot() == statements[*b].slot()) {
            let mut origins: Vec<usize> = values
                .iter()
                .filter_map(|index| self.origins[*index])
                .collect();
            if origins.is_sorted() {
                continue;
            }
            let is_unchanged =
                |at: usize| statements[values[at]].object == earlier.statements[origins[at]].object;
            let is_nested = |index: &usize| terms.is_anonymous(statements[*index].object);
            let unchanged: Vec<usize> = (0..values.len())
                .filter(|at| is_unchanged(*at))
                .map(|at| origins[at])
                .collect();
            if !unchanged.is_sorted() && !values.iter().any(is_nested) {
                origins.arrange();
                values
                    .iter()
                    .zip(origins)
                    .for_each(|(index, origin)| self.origins[*index] = Some(origin));
                continue;
            }
            let kept = sort::longest_ascending(&unchanged);
            let (mut latest, mut next) = (None, kept.iter().peekable());
            for (index, origin) in values.iter().zip(&origins) {
                if next.next_if_eq(&origin).is_some()
                    || latest < Some(origin) && next.peek().is_none_or(|next| origin < *next)
                {
                    latest = Some(origin);
                } else {
                    self.origins[*index] = None;
                }
            }
        }
    }

    /// Puts the statements in the earlier graph's order, each new one after its neighbour. A property's
    /// values keep their own order, unless that is ignored.
    pub fn arrange(&mut self, earlier: &Graph, ignores_order: bool) {
        if !ignores_order {
            self.pair_in_order(earlier);
        }
        let statements = &self.graph.statements;
        let mut last_of = vec![None; self.graph.terms.len()];
        for (index, said) in earlier.statements.iter().enumerate() {
            last_of[said.subject.index()] = Some(index);
        }
        // An order that is ignored says nothing of where a statement belongs.
        let (mut furthest, mut places) = (if ignores_order { usize::MAX } else { 0 }, Vec::new());
        for (said, origin) in statements.iter().zip(&self.origins) {
            let place = origin.or(last_of[said.subject.index()]).unwrap_or(furthest);
            if !ignores_order {
                (last_of[said.subject.index()], furthest) = (Some(place), furthest.max(place));
            }
            places.push((place, origin.is_none()));
        }
        let mut order: Vec<usize> =
            sort::order(places.len(), &|a, b| places[a].cmp(&places[b])).collect();
        if !ignores_order && !order.is_sorted() {
            keep_order_of_values(&self.graph, &mut order);
        }
        self.origins = order.iter().map(|index| self.origins[*index]).collect();
        *self.graph.statements = order.iter().map(|index| statements[*index]).collect();
    }

    /// Each earlier statement that has another value, with that value, if nothing else differs.
    pub fn changed_values(&self, earlier: &Graph) -> Option<Vec<(Statement, Term)>> {
        let mut changes = Vec::new();
        for (index, (said, old)) in self
            .graph
            .statements
            .iter()
            .zip(&earlier.statements)
            .enumerate()
        {
            if self.origins[index] != Some(index)
                || self.graph.details(said) != self.graph.details(old)
            {
                return None;
            }
            if said.object != old.object {
                changes.push((*old, said.object));
            }
        }
        (self.origins.len() == earlier.statements.len()).then_some(changes)
    }
}

/// Deals each property's values out, in their own order, over the places that they have in `order`.
fn keep_order_of_values(graph: &Graph, order: &mut [usize]) {
    let (is_sole, mut numbers) = (graph.sole_values(), FxHashMap::<Slot, u32>::default());
    let mut places = Vec::new();
    for (place, index) in order
        .iter()
        .copied()
        .enumerate()
        .filter(|(_, index)| !is_sole[*index])
    {
        let next = numbers.len() as u32;
        places.push((
            *numbers
                .entry(graph.statements[index].slot())
                .or_insert(next) as usize,
            place,
        ));
    }
    let mut values: Vec<(usize, usize)> = places
        .iter()
        .map(|(slot, place)| (*slot, order[*place]))
        .collect();
    places.arrange();
    values.arrange();
    for ((_, place), (_, index)) in places.into_iter().zip(values) {
        order[place] = index;
    }
}

/// As the terms have it, but a time stamp is a date too, since stores make it one.
pub fn family(terms: &Terms, term: Term) -> Option<Family> {
    match terms.kind(term) {
        Kind::Typed(datatype)
            if terms.value(datatype).strip_prefix(XSD) == Some("dateTimeStamp") =>
        {
            Some(Family::Date)
        }
        _ => terms.family(term),
    }
}

/// What a literal means, in a spelling that a store's rewriting does not change. It is empty for a blank node.
pub fn meaning(terms: &Terms, term: Term) -> String {
    let text = terms.value(term);
    match family(terms, term) {
        Some(Family::Boolean) => text.replace('1', "true").replace('0', "false"),
        Some(Family::Date) => {
            let (time, zone) = text.split_at(
                text.rfind(['Z', '+', '-'])
                    .filter(|at| text[..*at].contains('T'))
                    .unwrap_or(text.len()),
            );
            let time = if time.contains('.') {
                time.trim_end_matches('0').trim_end_matches('.')
            } else {
                time
            };
            [
                time,
                if matches!(zone, "+00:00" | "-00:00") {
                    "Z"
                } else {
                    zone
                },
            ]
            .concat()
        }
        Some(_) => value_of(text).unwrap_or(text.into()),
        None if terms.kind(term) == Kind::Blank => String::new(),
        None => text.into(),
    }
}
