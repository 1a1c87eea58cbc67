//! Pairs blank nodes: by following links where that is forced, and else by trial within a budget.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Verdict;
use super::colours::{Colours, open_blanks};
use super::neighbours::{Neighbours, Visit};
use super::sides::{Sides, same_details};
use crate::graph::Term;
use crate::graph::pairing::{Pairs, mix};
use crate::sort::Arrange;

pub fn run(sides: &Sides<'_>, budget: usize) -> Verdict {
    let count = sides.left.graph.statements.len();
    let taken = vec![false; sides.right.graph.terms.len()];
    let mut search = Search {
        sides,
        pairs: sides.translation.clone(),
        taken,
        trail: Vec::new(),
        colours: None,
        steps: 0,
    };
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
    colours.refine(sides, (&left, &right));
    let (left_links, right_links) = (
        Neighbours::new(&sides.left, &left, &colours.left),
        Neighbours::new(&sides.right, &right, &colours.right),
    );
    tint_by_component(
        &left_links.components(&left, &colours.left),
        &mut colours.left,
    );
    tint_by_component(
        &right_links.components(&right, &colours.right),
        &mut colours.right,
    );
    left.arrange_by_key(|term| colours.left[term.index()]);
    right.arrange_by_key(|term| colours.right[term.index()]);
    let left_colours = left.iter().map(|term| colours.left[term.index()]);
    if !left_colours.eq(right.iter().map(|term| colours.right[term.index()])) {
        return Verdict::Different;
    }

    let mut classes = Classes::new(&right, &right_links, &colours.right);
    // Each component is entered at its rarest node, which has the fewest candidates.
    let mut rarity = vec![0; colours.left.len()];
    for term in &left {
        rarity[term.index()] = classes.unclaimed((colours.left[term.index()], None)).len();
    }
    left.arrange_by_key(|term| rarity[term.index()]);
    search.colours = Some(&colours);
    search.steps = 0;
    for component in left_links
        .components(&left, &colours.left)
        .chunk_by(continues_component)
    {
        // Components that match are interchangeable, so a settled one is never reopened.
        match search.settle(component, &mut classes, &colours.left, budget) {
            Verdict::Same => {}
            verdict => return verdict,
        }
    }
    Verdict::Same
}

fn continues_component(_: &Visit, next: &Visit) -> bool {
    next.from.is_some()
}

/// Mixes into each node's colour those of all that it is connected with.
fn tint_by_component(visits: &[Visit], colours: &mut [u64]) {
    for component in visits.chunk_by(continues_component) {
        let sum = component.iter().fold(0, |sum: u64, visit| {
            sum.wrapping_add(colours[visit.node.index()])
        });
        for visit in component {
            colours[visit.node.index()] = mix(colours[visit.node.index()], sum);
        }
    }
}

/// A colour, and perhaps a node that the members are next to.
type Class = (u64, Option<Term>);

/// The right graph's open nodes, by class.
struct Classes {
    members: Vec<Term>,
    /// Where each class's members are, less a leading run that is taken already.
    unclaimed: FxHashMap<Class, Range<usize>>,
}

impl Classes {
    /// `nodes` are sorted by colour.
    fn new(nodes: &[Term], neighbours: &Neighbours, colours: &[u64]) -> Self {
        let mut classes = Self {
            members: Vec::new(),
            unclaimed: FxHashMap::default(),
        };
        classes.extend(nodes, None, colours);
        for node in nodes {
            classes.extend(neighbours.of(*node), Some(*node), colours);
        }
        classes
    }

    fn extend(&mut self, nodes: &[Term], next_to: Option<Term>, colours: &[u64]) {
        for node in nodes {
            let at = self.members.len();
            self.unclaimed
                .entry((colours[node.index()], next_to))
                .or_insert(at..at)
                .end += 1;
            self.members.push(*node);
        }
    }

    fn unclaimed(&mut self, class: Class) -> &mut Range<usize> {
        self.unclaimed.entry(class).or_default()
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
    class: Class,
    class_start: usize,
}

impl Search<'_> {
    fn settle(
        &mut self,
        component: &[Visit],
        classes: &mut Classes,
        colours: &[u64],
        budget: usize,
    ) -> Verdict {
        let mut choices: Vec<Choice> = Vec::new();
        let mut place = 0;
        loop {
            while component
                .get(place)
                .is_some_and(|visit| self.pairs[visit.node.index()].is_some())
            {
                place += 1;
                self.steps += 1;
            }
            let Some(visit) = component.get(place) else {
                return Verdict::Same;
            };
            let class = (
                colours[visit.node.index()],
                visit.from.and_then(|from| self.pairs[from.index()]),
            );
            let mut candidates = classes.unclaimed(class).clone();
            let class_start = candidates.start;
            while !candidates.is_empty() && self.taken[classes.members[candidates.start].index()] {
                candidates.start += 1;
                self.steps += 1;
            }
            classes.unclaimed(class).start = candidates.start;
            choices.push(Choice {
                place,
                candidates,
                trail_length: self.trail.len(),
                class,
                class_start,
            });

            place = loop {
                let Some(choice) = choices.last_mut() else {
                    return Verdict::Different;
                };
                self.steps += 1;
                if self.steps > budget {
                    return Verdict::Undecided;
                }
                self.undo(choice.trail_length);
                let node = component[choice.place].node;
                if let Some(candidate) = choice.candidates.next() {
                    if self.pair(node, classes.members[candidate])
                        && self.follow(choice.trail_length)
                    {
                        break choice.place + 1;
                    }
                } else {
                    classes.unclaimed(choice.class).start = choice.class_start;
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
            && self
                .colours
                .is_none_or(|colours| colours.left[left.index()] == colours.right[right.index()]);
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
        self.sides
            .counterpart(index, &self.pairs)
            .is_some_and(|other| {
                same_details((left, statement), (right, other), &self.pairs)
                    && self.pair(statement.object, other.object)
            })
    }
}
