//! An early guess can be wrong where several changes meet. So the nodes around them are paired
//! anew, and that is kept unless it explains less.

use rustc_hash::FxHashMap;

use super::Pairing;
use super::facts::{NONE, Node, mix};
use crate::sort::Arrange;

/// How many links around the changes each attempt reaches, and its doubts as `solve` takes them.
const ATTEMPTS: [(usize, usize); 3] = [(0, 24), (2, 24), (8, 4)];
/// How many likely pairs that were not taken get an attempt that starts from them.
const MOST_RIVALS: usize = 12;
/// With more changed nodes, a line more or less is not worth the time.
const MOST_CHANGED: usize = 48;
/// No more nodes than this are paired anew.
const MOST_NODES: usize = 160;
/// A node with more facts is beyond doubt, and leads too far.
const MOST_FACTS: usize = 100;

/// Each node's partner and colour.
type Saved = Vec<(Node, u64)>;

impl Pairing<'_> {
    pub(super) fn polish(&mut self) {
        let mut changed = self.changed_among(&Vec::from_iter(self.facts.nodes()));
        if changed.is_empty() || changed.len() > MOST_CHANGED {
            return;
        }
        for (reach, doubts) in ATTEMPTS {
            let region = self.region(&changed, reach);
            self.try_anew(&region, None, doubts);
            changed = self.changed_among(&region);
        }
        let region = self.region(&changed, 3);
        for rival in self.rivals(&region, &changed) {
            self.try_anew(&region, Some(rival), 2);
        }
    }

    fn changed_among(&mut self, nodes: &[Node]) -> Vec<Node> {
        self.tell_open_apart(nodes);
        nodes
            .iter()
            .copied()
            .filter(|node| self.has_changed(*node))
            .collect()
    }

    fn rivals(&mut self, region: &[Node], changed: &[Node]) -> Vec<(Node, Node)> {
        let saved = self.reopen(region);
        self.forget_colours(region);
        let mut pairs = self.likely_pairs(region, changed);
        self.restore(region, saved);
        pairs.dedup();
        pairs.retain(|(left, right)| {
            self.partner(*left) != *right && self.has_changed(*left) && self.has_changed(*right)
        });
        pairs.truncate(MOST_RIVALS);
        pairs
    }

    fn reopen(&mut self, region: &[Node]) -> Saved {
        let reopen = |node: &Node| {
            (
                std::mem::replace(&mut self.partners[*node as usize], NONE),
                self.colours[*node as usize],
            )
        };
        region.iter().map(reopen).collect()
    }

    fn restore(&mut self, region: &[Node], saved: Saved) {
        for (node, (partner, colour)) in region.iter().zip(saved) {
            (self.partners[*node as usize], self.colours[*node as usize]) = (partner, colour);
        }
    }

    fn tell_open_apart(&mut self, nodes: &[Node]) {
        for node in nodes.iter().copied() {
            if self.is_open(node) {
                self.colours[node as usize] = mix(2, node.into());
            }
        }
    }

    fn has_changed(&self, node: Node) -> bool {
        self.is_open(node) || self.surroundings(node) != self.surroundings(self.partner(node))
    }

    /// The nodes within `reach` links of the `changed` ones, and their partners, ascending. It has all open nodes.
    fn region(&self, changed: &[Node], reach: usize) -> Vec<Node> {
        let is_small = |node: Node| self.facts.of(node).len() <= MOST_FACTS;
        let is_doubtful =
            |node: &Node| self.is_open(*node) || is_small(*node) && is_small(self.partner(*node));
        let mut region: Vec<Node> = changed.iter().copied().filter(is_doubtful).collect();
        for _ in 0..reach {
            let mut wider = region.clone();
            let around = region.iter().flat_map(|node| self.facts.around(*node));
            for node in around.filter(is_doubtful) {
                wider.extend(
                    [node, self.partner(node)]
                        .into_iter()
                        .filter(|node| *node != NONE),
                );
            }
            wider.arrange();
            wider.dedup();
            if wider.len() > MOST_NODES {
                break;
            }
            region = wider;
        }
        region
    }

    fn try_anew(&mut self, region: &[Node], first: Option<(Node, Node)>, doubts: usize) {
        let unmatched = self.unmatched(region);
        let saved = self.reopen(region);
        if let Some((left, right)) = first {
            self.join(left, right);
        }
        self.solve(region.into(), doubts);
        self.tell_open_apart(region);
        // Of two that explain as much, a careful pairing is likelier than an early or a forced one.
        if self.unmatched(region) + u32::from(first.is_some()) > unmatched {
            self.restore(region, saved);
        }
    }

    /// How many of the region's facts have no counterpart.
    fn unmatched(&self, region: &[Node]) -> u32 {
        let mut surplus: FxHashMap<u64, u32> = FxHashMap::default();
        for node in region.iter().copied() {
            let step = if self.facts.is_left(node) { 1 } else { -1 };
            for fact in self.facts.of(node) {
                if fact.blanks().find(|own| region.binary_search(own).is_ok()) == Some(node) {
                    let count = surplus.entry(self.view(fact, NONE)).or_default();
                    *count = count.wrapping_add_signed(step);
                }
            }
        }
        surplus
            .values()
            .map(|count| count.cast_signed().unsigned_abs())
            .sum()
    }
}
