//! From lost and gained statements to what a person did: changed a value, or put an item into a list.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::unmatched::{Side, Unmatched};
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST};
use crate::graph::{Kind, Term};
use crate::sort::Arrange;

/// A statement of the left graph, one of the right, or one in place of the other.
pub type Edit = [Option<usize>; 2];

/// Those of one subject are together, where the first of them is.
pub fn of(found: &Unmatched<'_>) -> Vec<Edit> {
    let mut rest = without_relinking(found);
    // Of several values that changed, one in English most likely became one in English.
    let mut replaced = found.take_pairs(&mut rest, &mut |side, index| {
        side.slot_and(index, sort_of_value(side, index))
    });
    replaced.extend(found.take_pairs(&mut rest, &mut |side, index| side.slot_and(index, 0)));
    let both = |(before, after): &(usize, usize)| [Some(*before), Some(*after)];
    let mut edits: Vec<Edit> = replaced.iter().map(both).collect();
    edits.extend(rest[0].iter().map(|index| [Some(*index), None]));
    edits.arrange();
    edits.extend(rest[1].iter().map(|index| [None, Some(*index)]));
    edits.extend(found.twins.iter().map(both));

    let subject = |edit: &Edit| {
        let mut sides = [&found.left, &found.right].into_iter().zip(*edit);
        sides
            .find_map(|(side, index)| Some(side.number(side.statement(index?).subject)))
            .unwrap_or_default()
    };
    let mut firsts: FxHashMap<u64, u32> = FxHashMap::default();
    for (edit, place) in edits.iter().zip(0..) {
        firsts.entry(subject(edit)).or_insert(place);
    }
    edits.arrange_by_key(|edit| firsts[&subject(edit)]);
    edits
}

/// The left graph's list cells that the right one has between other cells.
pub fn moved_cells(found: &Unmatched<'_>) -> Vec<Term> {
    let side = &found.left;
    let links = side.own.iter().map(|index| side.statement(*index));
    let links =
        links.filter(|link| !side.is_own_node(link.subject) && !side.is_own_node(link.object));
    let mut reached: Vec<Term> = links.clone().map(|link| link.object).collect();
    reached.arrange();
    let cells = links
        .filter(|link| link.predicate == RDF_REST)
        .map(|link| link.subject);
    cells
        .filter(|cell| side.graph.terms.is_blank(*cell) && reached.binary_search(cell).is_ok())
        .collect()
}

fn sort_of_value(side: &Side<'_>, index: usize) -> u64 {
    let terms = &side.graph.terms;
    match terms.kind(side.statement(index).object) {
        Kind::Name => 0,
        Kind::Blank => 1,
        Kind::Text => 2,
        Kind::Typed(term) | Kind::Tagged(term) => FxBuildHasher.hash_one(terms.value(term)),
    }
}

/// Each side's own statements, less the links that changed only because its own cells are in a list.
fn without_relinking(found: &Unmatched<'_>) -> [Vec<usize>; 2] {
    let sides = [&found.left, &found.right];
    let runs = sides.map(Runs::new);
    let mut links = [0, 1].map(|side| runs[side].links.clone());
    let relinked = found.take_pairs(&mut links, &mut |side, index| {
        let runs = &runs[usize::from(std::ptr::eq(side, &found.right))];
        side.slot_and(index, side.number(runs.end_of(index)))
    });
    let mut is_explained = sides.map(|side| vec![false; side.graph.statements.len()]);
    for side in [0, 1] {
        let (runs, is_explained) = (&runs[side], &mut is_explained[side]);
        for link in relinked.iter().map(|pair| [pair.0, pair.1][side]) {
            is_explained[link] = true;
            runs.rests_after(link)
                .for_each(|rest| is_explained[rest] = true);
        }
        // A whole list that one side has is its link and its items.
        for link in links[side]
            .iter()
            .filter(|link| runs.end_of(**link) == RDF_NIL)
        {
            runs.rests_after(*link)
                .for_each(|rest| is_explained[rest] = true);
        }
    }
    [0, 1].map(|side| {
        sides[side]
            .own
            .iter()
            .copied()
            .filter(|index| !is_explained[side][*index])
            .collect()
    })
}

/// The runs of list cells that only one side has.
struct Runs<'s> {
    side: &'s Side<'s>,
    /// By the number of such a cell, its statement of `rdf:rest`.
    rests: FxHashMap<u64, u32>,
    /// The side's other own statements.
    links: Vec<usize>,
}

impl<'s> Runs<'s> {
    fn new(side: &'s Side<'s>) -> Self {
        // For each own node, how often it is an object, and has an item or a rest.
        let mut uses: FxHashMap<u64, [u32; 3]> = FxHashMap::default();
        for statement in side.own.iter().map(|index| side.statement(*index)) {
            if side.is_own_node(statement.object) {
                uses.entry(side.number(statement.object)).or_default()[0] += 1;
            }
            if side.is_own_node(statement.subject)
                && matches!(statement.predicate, RDF_FIRST | RDF_REST)
            {
                uses.entry(side.number(statement.subject)).or_default()
                    [1 + usize::from(statement.predicate == RDF_REST)] += 1;
            }
        }
        let mut runs = Self {
            side,
            rests: FxHashMap::default(),
            links: Vec::new(),
        };
        for index in side.own.iter().copied() {
            let cell = side.number(side.statement(index).subject);
            if side.statement(index).predicate == RDF_REST && uses.get(&cell) == Some(&[1; 3]) {
                runs.rests.insert(cell, index as u32);
            } else {
                runs.links.push(index);
            }
        }
        runs
    }

    /// A cell is an object only once, so this cannot go in a circle.
    fn rests_after(&self, link: usize) -> impl Iterator<Item = usize> {
        let next = |link: &usize| {
            Some(
                *self
                    .rests
                    .get(&self.side.number(self.side.statement(*link).object))?
                    as usize,
            )
        };
        std::iter::successors(next(&link), next)
    }

    /// What the link leads to, past any such cells.
    fn end_of(&self, link: usize) -> Term {
        self.side
            .statement(self.rests_after(link).last().unwrap_or(link))
            .object
    }
}
