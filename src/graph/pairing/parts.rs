//! A *part* is all the open nodes that are linked with each other. Equal parts are interchangeable.

use super::facts::{NONE, Node};
use super::{Key, Pairing, pair_by_keys};

pub struct Parts {
    /// By node, the number of its part.
    numbers: Vec<u32>,
    all: Vec<Part>,
}

struct Part {
    /// The sum of its colours.
    colour: u64,
    /// Its first node of the least colour, which is in the same place in equal parts.
    entry: Node,
}

impl Parts {
    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn number_of(&self, node: Node) -> usize {
        self.numbers[node as usize] as usize
    }
}

impl Pairing<'_> {
    pub(super) fn parts(&self, open: &[Node]) -> Parts {
        let (mut numbers, mut all) = (vec![NONE; self.partners.len()], Vec::new());
        let mut pending = Vec::new();
        for first in open.iter().copied() {
            if numbers[first as usize] != NONE {
                continue;
            }
            let (number, mut part) = (
                all.len() as u32,
                Part {
                    colour: 0,
                    entry: first,
                },
            );
            numbers[first as usize] = number;
            pending.push(first);
            while let Some(node) = pending.pop() {
                part.colour = part.colour.wrapping_add(self.colour(node));
                if (self.colour(node), node) < (self.colour(part.entry), part.entry) {
                    part.entry = node;
                }
                for next in self.facts.around(node) {
                    if self.is_open(next) && numbers[next as usize] == NONE {
                        numbers[next as usize] = number;
                        pending.push(next);
                    }
                }
            }
            all.push(part);
        }
        Parts { numbers, all }
    }

    pub(super) fn pair_equal_parts(&mut self, parts: &Parts) {
        let split = parts
            .all
            .partition_point(|part| self.facts.is_left(part.entry));
        let (left, right) = parts.all.split_at(split);
        let keys = |parts: &[Part]| -> Vec<Key> {
            parts.iter().map(|part| [part.colour, 0, 0, 0]).collect()
        };
        let twins = pair_by_keys(&keys(left), &keys(right), &[[1; 4]]);
        let entry = |(part, twin): (&Part, Option<usize>)| Some((part.entry, right[twin?].entry));
        let entries: Vec<(Node, Node)> = left.iter().zip(twins).filter_map(entry).collect();
        self.pair_throughout(&entries);
    }
}
