//! Pairs blank nodes: by following links where that is forced, and else by trial within a budget.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Verdict;
use super::colours::{Colours, View, mix, open_blanks};
use super::sides::{Pairs, Side, Sides, same_details};
use crate::graph::Term;

pub fn run(sides: &Sides<'_>, budget: usize) -> Verdict {
    let count = sides.left.graph.statements.len();
    let taken = vec![false; sides.right.graph.terms.len()];
    let mut search =
        Search { sides, pairs: sides.translation.clone(), taken, trail: Vec::new(), colours: None, steps: 0 };
    if count != sides.right.graph.statements.len()
        || !(0..count).all(|index| search.check(index))
        || !search.follow(0)
    {
        return Verdict::Different;
    }
    let mut left = open_blanks(&sides.left, |term| search.pairs[term.index()].is_some());
    let mut right = open_blanks(&sides.right, |term| search.taken[term.index()]);
    if left.is_empty() {
        return Verdict::Same;
    }

    let mut colours = Colours::new(sides, &search.pairs);
    colours.refine(sides, (&left, &right), View::Whole);
    let components = tint_by_component(&sides.left, &left, &mut colours.left);
    tint_by_component(&sides.right, &right, &mut colours.right);
    left.sort_by_key(|term| colours.left[term.index()]);
    right.sort_by_key(|term| colours.right[term.index()]);
    if !left
        .iter()
        .map(|term| colours.left[term.index()])
        .eq(right.iter().map(|term| colours.right[term.index()]))
    {
        return Verdict::Different;
    }

    let mut classes = Classes::new(right, &colours.right);
    // Nodes that nothing points to come first, as pairing one forces the most; then the rarest.
    let mut is_object = vec![false; sides.left.graph.terms.len()];
    for statement in &sides.left.graph.statements {
        is_object[statement.object.index()] = true;
    }
    left.sort_by_cached_key(|term| {
        (
            components[term.index()],
            is_object[term.index()],
            classes.unclaimed[&colours.left[term.index()]].len(),
        )
    });
    search.colours = Some(&colours);
    search.steps = 0;
    for component in left.chunk_by(|a, b| components[a.index()] == components[b.index()]) {
        // Components that match are interchangeable, so a settled one is never reopened.
        match search.settle(component, &mut classes, &colours.left, budget) {
            Verdict::Same => {}
            verdict => return verdict,
        }
    }
    Verdict::Same
}

/// Mixes into each open node's colour those of all the open nodes that it is connected with, and
/// returns a number for each such component, by term.
fn tint_by_component(side: &Side<'_>, open: &[Term], colours: &mut [u64]) -> Vec<u32> {
    fn root(parents: &mut [u32], mut at: usize) -> usize {
        while parents[at] as usize != at {
            parents[at] = parents[parents[at] as usize];
            at = parents[at] as usize;
        }
        at
    }
    const CLOSED: u32 = u32::MAX;
    let mut parents = vec![CLOSED; colours.len()];
    for term in open {
        parents[term.index()] = term.index() as u32;
    }
    for statement in &side.graph.statements {
        let mut joined = None;
        for term in statement.terms() {
            if parents[term.index()] != CLOSED {
                let own = root(&mut parents, term.index());
                parents[own] = *joined.get_or_insert(own) as u32;
            }
        }
    }
    let mut sums = vec![0u64; colours.len()];
    for term in open {
        let component = root(&mut parents, term.index());
        parents[term.index()] = component as u32;
        sums[component] = sums[component].wrapping_add(colours[term.index()]);
    }
    for term in open {
        colours[term.index()] = mix(colours[term.index()], sums[parents[term.index()] as usize]);
    }
    parents
}

/// The right graph's open nodes, by colour.
struct Classes {
    members: Vec<Term>,
    /// Where each colour's members are, less a leading run that is taken already.
    unclaimed: FxHashMap<u64, Range<usize>>,
}

impl Classes {
    fn new(members: Vec<Term>, colours: &[u64]) -> Self {
        let mut unclaimed: FxHashMap<u64, Range<usize>> = FxHashMap::default();
        for (at, term) in members.iter().enumerate() {
            unclaimed.entry(colours[term.index()]).or_insert(at..at).end += 1;
        }
        Self { members, unclaimed }
    }

    fn unclaimed(&mut self, colour: u64) -> &mut Range<usize> {
        self.unclaimed.entry(colour).or_default()
    }
}

struct Search<'s> {
    sides: &'s Sides<'s>,
    pairs: Pairs,
    taken: Vec<bool>,
    /// The paired blank nodes, oldest first.
    trail: Vec<Term>,
    colours: Option<&'s Colours>,
    steps: usize,
}

/// A node for which candidates are being tried, and what to restore before the next one.
struct Choice {
    place: usize,
    candidates: Range<usize>,
    trail_length: usize,
    class_start: usize,
}

impl Search<'_> {
    fn settle(
        &mut self,
        component: &[Term],
        classes: &mut Classes,
        colours: &[u64],
        budget: usize,
    ) -> Verdict {
        let mut choices: Vec<Choice> = Vec::new();
        let mut place = 0;
        loop {
            while component.get(place).is_some_and(|node| self.pairs[node.index()].is_some()) {
                place += 1;
                self.steps += 1;
            }
            let Some(node) = component.get(place) else {
                return Verdict::Same;
            };
            let colour = colours[node.index()];
            let mut candidates = classes.unclaimed(colour).clone();
            let class_start = candidates.start;
            while !candidates.is_empty() && self.taken[classes.members[candidates.start].index()] {
                candidates.start += 1;
                self.steps += 1;
            }
            classes.unclaimed(colour).start = candidates.start;
            choices.push(Choice { place, candidates, trail_length: self.trail.len(), class_start });

            place = loop {
                let Some(choice) = choices.last_mut() else {
                    return Verdict::Different;
                };
                self.steps += 1;
                if self.steps > budget {
                    return Verdict::Undecided;
                }
                self.undo(choice.trail_length);
                let node = component[choice.place];
                if let Some(candidate) = choice.candidates.next() {
                    if self.pair(node, classes.members[candidate]) && self.follow(choice.trail_length) {
                        break choice.place + 1;
                    }
                } else {
                    classes.unclaimed(colours[node.index()]).start = choice.class_start;
                    choices.pop();
                }
            };
        }
    }

    fn pair(&mut self, left: Term, right: Term) -> bool {
        if let Some(paired) = self.pairs[left.index()] {
            return paired == right;
        }
        let fits = self.sides.left.graph.terms.is_blank(left)
            && self.sides.right.graph.terms.is_blank(right)
            && !self.taken[right.index()]
            && self.colours.is_none_or(|colours| colours.left[left.index()] == colours.right[right.index()]);
        if fits {
            (self.pairs[left.index()], self.taken[right.index()]) = (Some(right), true);
            self.trail.push(left);
        }
        fits
    }

    fn undo(&mut self, trail_length: usize) {
        for left in self.trail.drain(trail_length..) {
            if let Some(right) = self.pairs[left.index()].take() {
                self.taken[right.index()] = false;
            }
        }
    }

    /// Checks the statements of the nodes on the trail from `from` on, which lengthens it.
    fn follow(&mut self, mut from: usize) -> bool {
        let sides = self.sides;
        while let Some(node) = self.trail.get(from).copied() {
            if !sides.owned_by(node).all(|index| self.check(index)) {
                return false;
            }
            from += 1;
        }
        true
    }

    /// Whether a left statement has its counterpart, or cannot be looked up yet. Pairs the objects.
    fn check(&mut self, index: usize) -> bool {
        self.steps += 1;
        let (left, right) = (self.sides.left.graph, self.sides.right.graph);
        let statement = &left.statements[index];
        let is_open = |term: Term| self.pairs[term.index()].is_none() && left.terms.is_blank(term);
        if is_open(statement.subject) || statement.context.is_some_and(is_open) {
            return true;
        }
        self.sides.counterpart(index, &self.pairs).is_some_and(|other| {
            same_details((left, statement), (right, other), &self.pairs)
                && self.pair(statement.object, other.object)
        })
    }
}
