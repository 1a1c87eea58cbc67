//! Which unpaired blank nodes share a statement.

use super::sides::Side;
use crate::graph::Term;
use crate::sort::Arrange;

/// A node, and the neighbour that a walk reached it from. The first of a component has none.
pub struct Visit {
    pub node: Term,
    pub from: Option<Term>,
}

pub struct Neighbours {
    /// Those of a node after those of a node, each node's by their colours.
    all: Vec<Term>,
    /// By term: where its neighbours start.
    starts: Vec<u32>,
}

impl Neighbours {
    pub fn new(side: &Side<'_>, open: &[Term], colours: &[u64]) -> Self {
        let mut is_open = vec![false; side.graph.terms.len()];
        open.iter().for_each(|term| is_open[term.index()] = true);
        let mut links = Vec::new();
        for statement in &side.graph.statements {
            let nodes = || statement.terms().filter(|term| is_open[term.index()]);
            for a in nodes() {
                links.extend(nodes().filter(|b| *b != a).map(|b| (a, b)));
            }
        }
        links.arrange_by_key(|(a, b)| (*a, colours[b.index()], *b));
        links.dedup();
        let mut starts = vec![0; is_open.len() + 1];
        for (node, _) in &links {
            starts[node.index() + 1] += 1;
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        Self {
            all: links.iter().map(|link| link.1).collect(),
            starts,
        }
    }

    pub fn of(&self, node: Term) -> &[Term] {
        &self.all[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }

    /// All nodes, a component at a time, from whichever of its nodes is earliest in `entries`.
    ///
    /// The walk always takes the link that has the fewest others of its colour beside it. So all
    /// that hangs on a choice is visited before the next of many look-alikes, and that one can be
    /// paired with the first that is free.
    pub fn components(&self, entries: &[Term], colours: &[u64]) -> Vec<Visit> {
        let mut seen = vec![false; self.starts.len()];
        let mut visits = Vec::with_capacity(entries.len());
        // By the number of bits that counting the look-alikes takes.
        let mut waiting: [Vec<Visit>; 32] = std::array::from_fn(|_| Vec::new());
        for node in entries.iter().copied() {
            if !seen[node.index()] {
                waiting[0].push(Visit { node, from: None });
            }
            while let Some(visit) = waiting.iter_mut().find_map(Vec::pop) {
                if std::mem::replace(&mut seen[visit.node.index()], true) {
                    continue;
                }
                for alike in self
                    .of(visit.node)
                    .chunk_by(|a, b| colours[a.index()] == colours[b.index()])
                {
                    let unseen = alike.iter().rev().filter(|node| !seen[node.index()]);
                    waiting[alike.len().ilog2() as usize].extend(unseen.map(|node| Visit {
                        node: *node,
                        from: Some(visit.node),
                    }));
                }
                visits.push(visit);
            }
        }
        visits
    }
}
