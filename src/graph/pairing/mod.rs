//! Guesses which blank nodes of two graphs correspond, so that as many statements as possible do.
//!
//! Nodes that their surroundings single out on both sides are paired first, and then parts that are
//! equal. What is left has changed. There the likeliest pairs are taken, which splits it into
//! smaller parts, and the same begins again. No verdict rests on a guess.

mod colours;
mod counterparts;
mod facts;
mod likeness;
mod parts;
mod polish;
mod spread;

pub(crate) use counterparts::{Key, pair_by_keys};
pub(crate) use facts::mix;
pub(super) use facts::{View, have_equal_labels};

use rustc_hash::FxHashMap;

use super::{Graph, Kind, Term};
use facts::{Fact, Facts, NONE, Node};

/// How often the likeliest pairs are taken one by one, before the rest are taken all at once.
const CAREFUL_TURNS: usize = 24;
/// Careful turns end early once their work, counted in nodes, is this much for each and on top of that.
const WORK_PER_NODE: usize = 20;
const BASE_WORK: usize = 50_000;
/// How much more work it is to seek a node's counterpart than to colour it.
const SEEKING: usize = 12;

/// For each term of the left graph, its counterpart in the right one.
pub(super) type Pairs = Vec<Option<Term>>;

/// Pairs names and literals, and leaves blank nodes open.
pub(super) fn translate(left: &Graph, right: &Graph) -> Pairs {
    let mut pairs: Pairs = Vec::with_capacity(left.terms.len());
    let mut languages: FxHashMap<Term, Option<Term>> = FxHashMap::default();
    for term in left.terms.iter() {
        let kind = match left.terms.kind(term) {
            Kind::Blank => None,
            // A datatype is interned before its literals.
            Kind::Typed(datatype) => pairs[datatype.index()].map(Kind::Typed),
            Kind::Tagged(tag) => languages
                .entry(tag)
                .or_insert_with(|| right.terms.find_language(left.terms.value(tag)))
                .map(Kind::Tagged),
            kind => Some(kind),
        };
        pairs.push(kind.and_then(|kind| right.terms.find(kind, left.terms.value(term))));
    }
    pairs
}

/// The `translation`, with the blank nodes that have a counterpart.
pub(super) fn pair_blanks(left: &Graph, right: &Graph, translation: &Pairs, view: View) -> Pairs {
    let facts = &Facts::new(left, right, translation, view);
    let mut pairing = Pairing {
        facts,
        partners: vec![NONE; facts.nodes().len()],
        colours: vec![0; facts.nodes().len()],
    };
    pairing.solve(facts.nodes().collect(), 0);
    pairing.polish();
    let mut pairs = translation.clone();
    for node in facts
        .nodes()
        .filter(|node| facts.is_left(*node) && !pairing.is_open(*node))
    {
        pairs[facts.term(node).index()] = Some(facts.term(pairing.partner(node)));
    }
    pairs
}

struct Pairing<'f> {
    facts: &'f Facts,
    /// By node. One that has none is *open*.
    partners: Vec<Node>,
    /// By node, a hash of what is known of its surroundings. A pair has a colour that no other node has.
    colours: Vec<u64>,
}

impl Pairing<'_> {
    /// Pairs what it can of `open`, which ascends. In the first `doubts` turns, it is not enough that surroundings single out a pair.
    fn solve(&mut self, mut open: Vec<Node>, doubts: usize) {
        let mut work = BASE_WORK + WORK_PER_NODE * open.len();
        for turn in 0..CAREFUL_TURNS {
            if !self.keep_open(&mut open) {
                return;
            }
            let odd = self.refine(&mut open, turn >= doubts);
            let (before, parts) = (open.len(), self.parts(&open));
            self.pair_equal_parts(&parts);
            // Among far fewer nodes, others are unique or odd.
            if !self.keep_open(&mut open) || 2 * open.len() <= before {
                continue;
            }
            let seekers = self.seekers(&open, odd);
            match work.checked_sub(before + SEEKING * seekers.len()) {
                Some(rest) => work = rest,
                None => break,
            }
            if !self.pair_likeliest(&open, &seekers, &parts) {
                return;
            }
        }
        // Each turn must halve what is left, so all of them cost no more than two.
        while self.keep_open(&mut open) {
            let before = open.len();
            self.pair_hastily(&open);
            if !self.keep_open(&mut open) || 2 * open.len() > before {
                return;
            }
        }
    }

    /// Says whether both sides have a node left.
    fn keep_open(&self, nodes: &mut Vec<Node>) -> bool {
        nodes.retain(|node| self.is_open(*node));
        let is_left = |node: Option<&Node>| node.map(|node| self.facts.is_left(*node));
        is_left(nodes.first()) != is_left(nodes.last())
    }

    fn partner(&self, node: Node) -> Node {
        self.partners[node as usize]
    }

    fn is_open(&self, node: Node) -> bool {
        self.partner(node) == NONE
    }

    fn colour(&self, node: Node) -> u64 {
        self.colours[node as usize]
    }

    fn join(&mut self, left: Node, right: Node) {
        for (node, partner) in [(left, right), (right, left)] {
            self.partners[node as usize] = partner;
            self.colours[node as usize] = mix(1, left.into());
        }
    }

    fn forget_colours(&mut self, open: &[Node]) {
        for node in open {
            self.colours[*node as usize] = 0;
        }
    }

    /// A hash of the fact as seen from one of its nodes, with the colours of the others.
    #[inline]
    fn view(&self, fact: &Fact, from: Node) -> u64 {
        let colour = |node| if node == from { 1 } else { self.colour(node) };
        fact.blanks().map(colour).fold(fact.label, mix)
    }

    /// A hash of all the node's facts, in any order.
    fn surroundings(&self, node: Node) -> u64 {
        let views = self.facts.of(node).map(|fact| self.view(fact, node));
        views.fold(0, u64::wrapping_add)
    }
}
