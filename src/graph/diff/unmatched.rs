//! The statements that have no counterpart, once the blank nodes are paired.

use rustc_hash::FxHashMap;

use crate::graph::pairing::{Key, Pairs, mix, pair_by_keys};
use crate::graph::{Details, Graph, Statement, Term};

/// More than one changed statement among this many is no longer an edit here and there.
const SELDOM: usize = 1000;

pub struct Side<'g> {
    pub graph: &'g Graph,
    /// By term, a number that only its counterpart has too. None is 0.
    numbers: Vec<u32>,
    /// By term, whether it has a counterpart.
    is_paired: Vec<bool>,
    /// The statements that only this side has.
    pub own: Vec<usize>,
    /// Each statement's place in its slot, if nothing but those places differs.
    pub ranks: Vec<u32>,
}

pub struct Unmatched<'g> {
    pub left: Side<'g>,
    pub right: Side<'g>,
    /// Statements of the left and the right that differ only in their context, details or place.
    pub twins: Vec<(usize, usize)>,
    pairs: Pairs,
}

impl<'g> Unmatched<'g> {
    pub fn new(left: &'g Graph, right: &'g Graph, pairs: Pairs) -> Self {
        let (mut left, mut right) = (Side::new(left, right.terms.len()), Side::new(right, 0));
        for (own, other) in pairs.iter().enumerate() {
            if let Some(other) = other {
                left.numbers[own] = right.numbers[other.index()];
                (left.is_paired[own], right.is_paired[other.index()]) = (true, true);
            }
        }
        let mut found = Self {
            left,
            right,
            twins: Vec::new(),
            pairs,
        };
        found.find_own();
        if found.size() == (0, 0) {
            (found.left.ranks, found.right.ranks) =
                (found.left.graph.ranks(), found.right.graph.ranks());
            found.find_own();
        }
        let triple = |side: &Side<'_>, index: usize| {
            let Statement {
                subject,
                predicate,
                object,
                ..
            } = *side.statement(index);
            [
                side.number(subject),
                side.number(predicate),
                side.number(object),
                0,
            ]
        };
        let mut own = [&mut found.left.own, &mut found.right.own].map(std::mem::take);
        found.twins = found.take_pairs(&mut own, &mut { triple });
        [found.left.own, found.right.own] = own;
        found
    }

    /// What is unmatched if these nodes of the left graph have no counterparts, unless there are none.
    pub fn without_pairs_of(&self, nodes: &[Term]) -> Option<Self> {
        nodes.first()?;
        let mut pairs = self.pairs.clone();
        for node in nodes {
            pairs[node.index()] = None;
        }
        Some(Self::new(self.left.graph, self.right.graph, pairs))
    }

    fn find_own(&mut self) {
        let mut details = FxHashMap::default();
        // Only a subject whose statements differ in the sum of their hashes needs a closer look.
        let mut sums = vec![0u64; self.left.numbers.len() + self.right.numbers.len() + 1];
        for (side, sign) in [(&self.left, 1), (&self.right, u64::MAX)] {
            for index in 0..side.graph.statements.len() {
                let key = side.key(index, &mut details);
                let sum = &mut sums[key[0] as usize];
                *sum = sum.wrapping_add(mix(mix(key[1], key[2]), key[3]).wrapping_mul(sign));
            }
        }
        let mut own = [&self.left, &self.right].map(|side| {
            let differs =
                |index: &usize| sums[side.number(side.statement(*index).subject) as usize] != 0;
            (0..side.graph.statements.len()).filter(differs).collect()
        });
        self.take_pairs(&mut own, &mut |side, index| side.key(index, &mut details));
        [self.left.own, self.right.own] = own;
    }

    /// Takes from the left and the right `statements` those that have equal keys, and gives them in pairs.
    pub fn take_pairs(
        &self,
        statements: &mut [Vec<usize>; 2],
        key: &mut dyn FnMut(&Side<'_>, usize) -> Key,
    ) -> Vec<(usize, usize)> {
        let [left, right] = statements;
        let own: Vec<Key> = left.iter().map(|index| key(&self.left, *index)).collect();
        let others: Vec<Key> = right.iter().map(|index| key(&self.right, *index)).collect();
        let (mut pairs, mut rest) = (Vec::new(), Vec::new());
        for (index, other) in left
            .iter()
            .copied()
            .zip(pair_by_keys(&own, &others, &[[1; 4]]))
        {
            match other {
                Some(other) => {
                    pairs.push((index, std::mem::replace(&mut right[other], usize::MAX)))
                }
                None => rest.push(index),
            }
        }
        *left = rest;
        right.retain(|index| *index != usize::MAX);
        pairs
    }

    /// How many statements are on one side alone, and how many are twins.
    pub fn size(&self) -> (usize, usize) {
        (self.left.own.len() + self.right.own.len(), self.twins.len())
    }

    pub fn is_widespread(&self) -> bool {
        self.left.own.len().min(self.right.own.len()) * SELDOM > self.left.graph.statements.len()
    }
}

impl<'g> Side<'g> {
    /// Numbers the terms from past `taken`.
    fn new(graph: &'g Graph, taken: usize) -> Self {
        Self {
            graph,
            numbers: (taken as u32 + 1..).take(graph.terms.len()).collect(),
            is_paired: vec![false; graph.terms.len()],
            own: Vec::new(),
            ranks: Vec::new(),
        }
    }

    pub fn statement(&self, index: usize) -> &'g Statement {
        &self.graph.statements[index]
    }

    #[inline]
    pub fn number(&self, term: Term) -> u64 {
        self.numbers[term.index()].into()
    }

    pub fn optional_number(&self, term: Option<Term>) -> u64 {
        term.map_or(0, |term| self.number(term))
    }

    /// Whether the term is a blank node that the other graph has not.
    pub fn is_own_node(&self, term: Term) -> bool {
        self.graph.terms.is_blank(term) && !self.is_paired[term.index()]
    }

    /// The statement's slot, and one more number.
    pub fn slot_and(&self, index: usize, last: u64) -> Key {
        let statement = self.statement(index);
        [
            self.number(statement.subject),
            self.number(statement.predicate),
            self.optional_number(statement.context),
            last,
        ]
    }

    /// `known` numbers the details, whose texts are given by their numbers.
    #[inline]
    fn key(&self, index: usize, known: &mut FxHashMap<Details, u32>) -> Key {
        let statement = self.statement(index);
        let mut key = self.slot_and(index, self.number(statement.object));
        key[1] |= self
            .ranks
            .get(index)
            .map_or(0, |rank| u64::from(*rank) << 32);
        if statement.details.is_some() {
            let mut details = *self.graph.details(statement);
            for text in details.texts.iter_mut().flatten() {
                *text = Term::from_index(self.number(*text) as usize);
            }
            let next = known.len() as u32 + 1;
            key[2] |= u64::from(*known.entry(details).or_insert(next)) << 32;
        }
        key
    }
}
