//! Finds the counterparts of nodes that have changed, by how much of their surroundings they share.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Pairing;
use super::facts::{Fact, Node, mix};
use super::parts::Parts;
use crate::sort::Arrange;

/// Up to this many nodes look for counterparts thoroughly.
const FEW: usize = 1000;
/// What a node's own fact weighs. It halves with each link on the way to a farther one.
const FULL_WEIGHT: u64 = 1 << 12;

#[derive(Clone, Copy)]
struct Effort {
    /// How many nodes of the other side each is compared with.
    candidates: usize,
    /// How many features a node may have, beyond those of its own facts.
    features: usize,
}

const THOROUGH: Effort = Effort {
    candidates: 12,
    features: 96,
};
const QUICK: Effort = Effort {
    candidates: 3,
    features: 0,
};

/// Hashes of the ways from a node to the facts around it, each with its weight. They are distinct, and ascend.
type Features = Vec<(u64, u64)>;

/// Two nodes that may correspond. The least is the likeliest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Proposal {
    shared: Reverse<u64>,
    unshared: u64,
    /// How far apart they are in their documents.
    distance: u32,
    left: Node,
    right: Node,
}

impl Pairing<'_> {
    /// The nodes that look for counterparts: among many, only the `odd` ones.
    pub(super) fn seekers(&self, open: &[Node], mut odd: Vec<Node>) -> Vec<Node> {
        odd.retain(|node| self.is_open(*node));
        if odd.is_empty() || open.len() <= FEW {
            open.into()
        } else {
            odd
        }
    }

    /// Takes at most one pair in each part, and only nodes that are each other's likeliest. Says whether there was any.
    pub(super) fn pair_likeliest(
        &mut self,
        open: &[Node],
        seekers: &[Node],
        parts: &Parts,
    ) -> bool {
        let pairs = self.likely_pairs(open, seekers);
        let (mut has_likelier, mut is_split) =
            (vec![false; self.partners.len()], vec![false; parts.count()]);
        for (left, right) in &pairs {
            let nodes = [*left, *right];
            if nodes
                .iter()
                .all(|node| !has_likelier[*node as usize] && !is_split[parts.number_of(*node)])
            {
                self.join(*left, *right);
                nodes
                    .iter()
                    .for_each(|node| is_split[parts.number_of(*node)] = true);
            }
            nodes
                .iter()
                .for_each(|node| has_likelier[*node as usize] = true);
        }
        !pairs.is_empty()
    }

    /// For graphs with too many changes to weigh each. A pair's neighbours follow it by their links alone.
    pub(super) fn pair_hastily(&mut self, open: &[Node]) {
        self.forget_colours(open);
        let seekers = &open[..open.partition_point(|node| self.facts.is_left(*node))];
        for (left, right) in self.likely_pairs(open, seekers) {
            if self.is_open(left) && self.is_open(right) {
                self.pair_and_spread(&[(left, right)]);
            }
        }
    }

    /// The likeliest first.
    pub(super) fn likely_pairs(&self, open: &[Node], seekers: &[Node]) -> Vec<(Node, Node)> {
        let effort = if seekers.len() <= FEW {
            THOROUGH
        } else {
            QUICK
        };
        let holders = self.holders(open, seekers);
        let (mut known, mut proposals) = (FxHashMap::default(), Vec::new());
        for seeker in seekers.iter().copied() {
            for candidate in self.candidates(seeker, &holders, effort) {
                let (left, right) = (seeker.min(candidate), seeker.max(candidate));
                for node in [left, right] {
                    known
                        .entry(node)
                        .or_insert_with(|| self.features(node, effort));
                }
                let ((own, own_weight), (other, other_weight)) = (&known[&left], &known[&right]);
                let shared = shared_weight(own, other);
                proposals.push(Proposal {
                    shared: Reverse(shared),
                    unshared: own_weight + other_weight - 2 * shared,
                    distance: self.facts.ordinal(left).abs_diff(self.facts.ordinal(right)),
                    left,
                    right,
                });
            }
        }
        proposals.arrange();
        proposals
            .iter()
            .map(|proposal| (proposal.left, proposal.right))
            .collect()
    }

    /// As `view`, with all open nodes alike.
    fn outline(&self, fact: &Fact, from: Node) -> u64 {
        let colour = |node| {
            if self.is_open(node) {
                u64::from(node == from)
            } else {
                self.colour(node)
            }
        };
        fact.blanks().map(colour).fold(fact.label, mix)
    }

    /// Hashes of each of the node's facts, and of its predicate alone, which a changed value keeps.
    fn own_features(&self, node: Node) -> impl Iterator<Item = [u64; 2]> {
        let both = move |fact: &Fact| {
            [
                self.outline(fact, node),
                mix(fact.predicate.into(), fact.roles_of(node)),
            ]
        };
        self.facts.of(node).map(both)
    }

    /// For each of the seekers' own features, the open nodes that have it.
    fn holders(&self, open: &[Node], seekers: &[Node]) -> FxHashMap<u64, Vec<Node>> {
        let mut holders: FxHashMap<u64, Vec<Node>> = FxHashMap::default();
        for feature in seekers
            .iter()
            .flat_map(|node| self.own_features(*node))
            .flatten()
        {
            holders.entry(feature).or_default();
        }
        for node in open.iter().copied() {
            for feature in self.own_features(node).flatten() {
                if let Some(nodes) = holders
                    .get_mut(&feature)
                    .filter(|nodes| nodes.last() != Some(&node))
                {
                    nodes.push(node);
                }
            }
        }
        holders
    }

    /// Nodes of the other side that have the seeker's rarest features. Of too many, those nearest to its own place.
    fn candidates(
        &self,
        seeker: Node,
        holders: &FxHashMap<u64, Vec<Node>>,
        effort: Effort,
    ) -> Vec<Node> {
        let facts = self.facts;
        let opposite = |feature: u64| {
            let nodes = &holders[&feature];
            let (left, right) = nodes.split_at(nodes.partition_point(|node| facts.is_left(*node)));
            if facts.is_left(seeker) { right } else { left }
        };
        let mut lists: Vec<&[Node]> = self.own_features(seeker).flatten().map(opposite).collect();
        lists.retain(|nodes| !nodes.is_empty());
        lists.arrange_by_key(|nodes| nodes.len());
        let mut found = Vec::new();
        for nodes in lists {
            let middle = nodes.partition_point(|node| facts.ordinal(*node) < facts.ordinal(seeker));
            let start = middle
                .saturating_sub(effort.candidates / 2)
                .min(nodes.len().saturating_sub(effort.candidates));
            for node in nodes[start..].iter().take(effort.candidates) {
                if found.len() < effort.candidates && !found.contains(node) {
                    found.push(*node);
                }
            }
        }
        found
    }

    /// With their total weight.
    fn features(&self, node: Node, effort: Effort) -> (Features, u64) {
        let mut features: Features = self
            .own_features(node)
            .map(|[_, predicate]| (predicate, 1))
            .collect();
        // Of a node with very many facts, only these tell anything of what is farther off.
        features.extend(
            self.facts
                .of(node)
                .map(|fact| (mix(3, self.view(fact, node)), 2)),
        );
        // Each node with the hash of the way to it, and the fact that it was reached by.
        let mut level: Vec<(Node, u64, Option<&Fact>)> = vec![(node, 0, None)];
        let mut weight = FULL_WEIGHT;
        while !level.is_empty() {
            for (node, way, came_by) in std::mem::take(&mut level) {
                for fact in self.facts.of(node) {
                    if came_by.is_some_and(|came_by| std::ptr::eq(fact, came_by)) {
                        continue;
                    }
                    let way = mix(way, self.outline(fact, node));
                    features.push((way, weight));
                    let onward = fact
                        .blanks()
                        .filter(|next| *next != node && self.is_open(*next));
                    level.extend(onward.map(|next| (next, way, Some(fact))));
                }
            }
            // A level counts whole or not at all, so that the order of statements does not.
            let size: usize = level.iter().map(|entry| self.facts.of(entry.0).len()).sum();
            if features.len() + size > effort.features {
                break;
            }
            weight = (weight / 2).max(2);
        }
        features.arrange();
        for equal in features.chunk_by_mut(|a, b| a.0 == b.0) {
            for (feature, number) in equal.iter_mut().zip(0..) {
                feature.0 = mix(feature.0, number);
            }
        }
        features.arrange();
        let total = features.iter().map(|feature| feature.1).sum();
        (features, total)
    }
}

fn shared_weight(own: &Features, other: &Features) -> u64 {
    let (fewer, more) = if own.len() <= other.len() {
        (own, other)
    } else {
        (other, own)
    };
    let shared = fewer
        .iter()
        .filter(|feature| more.binary_search(feature).is_ok());
    shared.map(|feature| feature.1).sum()
}
