//! Tells nodes apart by ever wider surroundings, without letting a change discolour all around it.

use rustc_hash::FxHashMap;

use super::Pairing;
use super::facts::{Node, mix};

/// Each round looks one link further.
const MOST_ROUNDS: usize = 24;

/// The nodes of one colour.
#[derive(Clone, Copy, Default)]
struct Class {
    /// How many the left graph has, and the right one.
    counts: [u32; 2],
    last_right: Node,
}

impl Pairing<'_> {
    /// Colours the `open` nodes, and gives the *odd* ones, whose colour the other graph has not.
    /// With `pairs_unique`, it pairs those that are alone in their colour on both sides.
    pub(super) fn refine(&mut self, open: &mut Vec<Node>, pairs_unique: bool) -> Vec<Node> {
        self.forget_colours(open);
        // Each with its colour of the round before.
        let mut odd: Vec<(Node, u64)> = Vec::new();
        let mut class_count = 0;
        for _ in 0..MOST_ROUNDS {
            // The neighbours of an odd node go on seeing as much of it as the other side has too.
            for (node, colour) in odd.drain(..) {
                self.colours[node as usize] = colour;
            }
            let (colours, classes) = self.next_round(open);
            let mut unique = Vec::new();
            for (node, (colour, class)) in open.iter().copied().zip(colours) {
                let before = std::mem::replace(&mut self.colours[node as usize], colour);
                let Class { counts, last_right } = classes[class as usize];
                if counts.contains(&0) {
                    odd.push((node, before));
                } else if pairs_unique && counts == [1, 1] && self.facts.is_left(node) {
                    unique.push((node, last_right));
                }
            }
            self.pair_and_spread(&unique);
            odd.retain(|(node, _)| self.is_open(*node));
            let is_stable = unique.is_empty() && classes.len() <= class_count;
            if !self.keep_open(open) || is_stable {
                break;
            }
            class_count = if unique.is_empty() { classes.len() } else { 0 };
        }
        odd.into_iter().map(|(node, _)| node).collect()
    }

    /// Each node's next colour with the index of its class, and the classes.
    fn next_round(&self, open: &[Node]) -> (Vec<(u64, u32)>, Vec<Class>) {
        let mut indices: FxHashMap<u64, u32> = FxHashMap::default();
        let (mut colours, mut classes) = (Vec::with_capacity(open.len()), Vec::new());
        for node in open.iter().copied() {
            let colour = mix(self.colour(node), self.surroundings(node));
            let index = *indices.entry(colour).or_insert_with(|| {
                classes.push(Class::default());
                classes.len() as u32 - 1
            });
            let class = &mut classes[index as usize];
            class.counts[usize::from(!self.facts.is_left(node))] += 1;
            class.last_right = node;
            colours.push((colour, index));
        }
        (colours, classes)
    }
}
