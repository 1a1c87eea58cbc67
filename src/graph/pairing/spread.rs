//! From a pair to its neighbours, which correspond if they have the same links to it and the same colour.

use super::Pairing;
use super::facts::{Node, mix};
use crate::sort::Arrange;

/// Several neighbours of a pair that had one colour, on each side and the first last.
struct Alike {
    colour: u64,
    sides: [Vec<Node>; 2],
}

/// By the number of bits in their size. The smallest go first, since a choice among few may settle one among many.
struct Choices([Vec<Alike>; 33]);

impl Pairing<'_> {
    /// Pairs these, and goes on as far as there is no choice.
    pub(super) fn pair_and_spread(&mut self, pairs: &[(Node, Node)]) {
        for (left, right) in pairs.iter().copied() {
            self.join(left, right);
        }
        self.spread(pairs.iter().map(|pair| pair.0).collect(), None);
    }

    /// Pairs the parts of these pairs of nodes, which are equal, so that any choice will do.
    pub(super) fn pair_throughout(&mut self, entries: &[(Node, Node)]) {
        let mut choices = Choices(std::array::from_fn(|_| Vec::new()));
        for entry in entries.iter().copied() {
            let mut next = Some(entry);
            while let Some((left, right)) = next {
                self.join(left, right);
                self.spread(vec![left], Some(&mut choices));
                next = self.choose(&mut choices);
            }
        }
    }

    fn choose(&self, choices: &mut Choices) -> Option<(Node, Node)> {
        for waiting in &mut choices.0 {
            while let Some(Alike { colour, sides }) = waiting.last_mut() {
                // A node with a new colour is paired, or is in a later choice.
                for side in sides.iter_mut() {
                    while side.pop_if(|node| self.colour(*node) != *colour).is_some() {}
                }
                if let (Some(left), Some(right)) = (sides[0].pop(), sides[1].pop()) {
                    return Some((left, right));
                }
                waiting.pop();
            }
        }
        None
    }

    /// `fresh` has the left nodes of new pairs.
    fn spread(&mut self, mut fresh: Vec<Node>, mut choices: Option<&mut Choices>) {
        let mut neighbours = Vec::new();
        while let Some(left) = fresh.pop() {
            neighbours.clear();
            self.tint_neighbours(left, &mut neighbours);
            self.tint_neighbours(self.partner(left), &mut neighbours);
            for (colour, node) in &mut neighbours {
                *colour = self.colour(*node);
            }
            neighbours.arrange();
            neighbours.dedup();
            for alike in neighbours.chunk_by(|a, b| a.0 == b.0) {
                let split = alike.partition_point(|entry| self.facts.is_left(entry.1));
                if (split, alike.len()) == (1, 2) {
                    self.join(alike[0].1, alike[1].1);
                    fresh.push(alike[0].1);
                } else if let Some(choices) = &mut choices {
                    let sides = [&alike[..split], &alike[split..]];
                    choices.0[alike.len().ilog2() as usize].push(Alike {
                        colour: alike[0].0,
                        sides: sides.map(|side| side.iter().rev().map(|entry| entry.1).collect()),
                    });
                }
            }
        }
    }

    /// Adds to the colours of a paired node's open neighbours how they are linked to it, and lists them.
    fn tint_neighbours(&mut self, paired: Node, neighbours: &mut Vec<(u64, Node)>) {
        for fact in self.facts.of(paired) {
            for node in fact.blanks() {
                if self.is_open(node) {
                    let roles = fact.roles_of(paired) << 3 | fact.roles_of(node);
                    let link = mix(mix(fact.label, roles), self.colour(paired));
                    self.colours[node as usize] = self.colour(node).wrapping_add(link);
                    neighbours.push((0, node));
                }
            }
        }
    }
}
