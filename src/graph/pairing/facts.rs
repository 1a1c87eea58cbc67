//! The statements of both graphs that have a blank node, with all else in them hashed.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::FxBuildHasher;

use super::Pairs;
use crate::graph::{Graph, Statement, Term};

/// A blank node of either graph. Those of the left one come first.
pub type Node = u32;
pub const NONE: Node = Node::MAX;

/// How much of a statement counts.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Whole,
    /// No context, details, datatype or language: a conversion may lose those everywhere at once.
    Loose,
}

pub struct Fact {
    /// A hash of all but the blank nodes.
    pub label: u64,
    pub predicate: u32,
    /// The subject, the object and the context, where they are blank.
    pub nodes: [Node; 3],
}

impl Fact {
    #[inline]
    pub fn blanks(&self) -> impl Iterator<Item = Node> + use<> {
        self.nodes.into_iter().filter(|node| *node != NONE)
    }

    /// As bits, the places that the node has in it.
    pub fn roles_of(&self, node: Node) -> u64 {
        self.nodes
            .iter()
            .fold(0, |bits, own| bits << 1 | u64::from(*own == node))
    }
}

#[derive(Default)]
pub struct Facts {
    all: Vec<Fact>,
    /// By node.
    terms: Vec<Term>,
    first_right: Node,
    /// Indices into `all`, a node after a node, and where each node's start.
    mentions: Vec<u32>,
    starts: Vec<u32>,
}

impl Facts {
    pub fn new(left: &Graph, right: &Graph, translation: &Pairs, view: View) -> Self {
        let mut facts = Self::default();
        facts.add(&Labels::new(left, Some(translation), view));
        facts.first_right = facts.terms.len() as Node;
        facts.add(&Labels::new(right, None, view));
        facts.index();
        facts
    }

    fn add(&mut self, labels: &Labels<'_>) {
        let graph = labels.graph;
        let mut nodes = vec![NONE; graph.terms.len()];
        let mut node = |term: Term| {
            if nodes[term.index()] == NONE && labels.code(term) == BLANK {
                nodes[term.index()] = self.terms.len() as Node;
                self.terms.push(term);
            }
            nodes[term.index()]
        };
        // Nodes that look alike are paired in the order of their numbers, which must be that of a property's values.
        for statement in &graph.statements {
            node(statement.object);
        }
        for statement in &graph.statements {
            let context = labels.context(statement).map_or(NONE, &mut node);
            let nodes = [node(statement.subject), node(statement.object), context];
            if nodes != [NONE; 3] {
                let (label, predicate) = (
                    labels.of(statement),
                    labels.code(statement.predicate) as u32,
                );
                self.all.push(Fact {
                    label,
                    predicate,
                    nodes,
                });
            }
        }
    }

    fn index(&mut self) {
        self.starts = vec![0; self.terms.len() + 1];
        for node in self.all.iter().flat_map(Fact::blanks) {
            self.starts[node as usize] += 1;
        }
        let mut end = 0;
        for start in &mut self.starts {
            end += *start;
            *start = end;
        }
        self.mentions = vec![0; end as usize];
        for (index, fact) in self.all.iter().enumerate().rev() {
            for node in fact.blanks() {
                self.starts[node as usize] -= 1;
                self.mentions[self.starts[node as usize] as usize] = index as u32;
            }
        }
    }

    pub fn nodes(&self) -> Range<Node> {
        0..self.terms.len() as Node
    }

    pub fn term(&self, node: Node) -> Term {
        self.terms[node as usize]
    }

    pub fn is_left(&self, node: Node) -> bool {
        node < self.first_right
    }

    /// How many nodes of its own graph come before it.
    pub fn ordinal(&self, node: Node) -> u32 {
        node.checked_sub(self.first_right).unwrap_or(node)
    }

    #[inline]
    pub fn of(&self, node: Node) -> impl ExactSizeIterator<Item = &Fact> {
        let range = self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize;
        self.mentions[range]
            .iter()
            .map(|index| &self.all[*index as usize])
    }

    /// The nodes of its facts, itself too.
    pub fn around(&self, node: Node) -> impl Iterator<Item = Node> {
        self.of(node).flat_map(Fact::blanks)
    }
}

/// Whether the graphs may have the same statements if all blank nodes were one. If not, they differ.
pub fn have_equal_labels(left: &Graph, right: &Graph, translation: &Pairs) -> bool {
    let sum = |graph: &Graph, translation| {
        let labels = Labels::new(graph, translation, View::Whole);
        let all = graph
            .statements
            .iter()
            .map(|statement| labels.of(statement));
        all.fold(0, u64::wrapping_add)
    };
    left.statements.len() == right.statements.len()
        && sum(left, Some(translation)) == sum(right, None)
}

const BLANK: u64 = u64::MAX;

/// Hashes statements so that equal ones of either graph agree.
struct Labels<'g> {
    graph: &'g Graph,
    view: View,
    /// By term.
    codes: Vec<u64>,
}

impl<'g> Labels<'g> {
    fn new(graph: &'g Graph, translation: Option<&Pairs>, view: View) -> Self {
        let terms = &graph.terms;
        let code = |term: Term| match translation.map_or(Some(term), |pairs| pairs[term.index()]) {
            _ if terms.is_blank(term) => BLANK,
            _ if view == View::Loose && terms.is_literal(term) => {
                FxBuildHasher.hash_one(terms.value(term)) >> 1
            }
            Some(shared) => shared.index() as u64,
            None => BLANK - 1 - term.index() as u64,
        };
        Self {
            graph,
            view,
            codes: terms.iter().map(code).collect(),
        }
    }

    fn code(&self, term: Term) -> u64 {
        self.codes[term.index()]
    }

    fn context(&self, statement: &Statement) -> Option<Term> {
        statement.context.filter(|_| self.view == View::Whole)
    }

    fn of(&self, statement: &Statement) -> u64 {
        let mut label = mix(self.code(statement.subject), self.code(statement.predicate));
        label = mix(label, self.code(statement.object));
        if let Some(context) = self.context(statement) {
            label = mix(label, self.code(context));
        }
        if statement.details.is_some() && self.view == View::Whole {
            let details = self.graph.details(statement);
            label = details.codes(|text| self.code(text)).fold(label, mix);
        }
        label
    }
}

/// SplitMix64's finaliser over both words.
#[inline]
pub fn mix(state: u64, word: u64) -> u64 {
    let mut x = state.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29)
        ^ word.wrapping_add(0x2545_F491_4F6C_DD1D);
    x = (x ^ x >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    x = (x ^ x >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ x >> 31
}
