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
    /// Both directions of each link, sorted.
    links: Vec<(Term, Term)>,
    /// By term: where its links start.
    starts: Vec<u32>,
}

impl Neighbours {
    pub fn new(side: &Side<'_>, open: &[Term]) -> Self {
        let mut is_open = vec![false; side.graph.terms.len()];
        open.iter().for_each(|term| is_open[term.index()] = true);
        let mut links = Vec::new();
        for statement in &side.graph.statements {
            let nodes = || statement.terms().filter(|term| is_open[term.index()]);
            for a in nodes() {
                links.extend(nodes().filter(|b| *b != a).map(|b| (a, b)));
            }
        }
        links.arrange();
        links.dedup();
        let mut starts = vec![u32::MAX; is_open.len()];
        for (at, link) in links.iter().enumerate().rev() {
            starts[link.0.index()] = at as u32;
        }
        Self { links, starts }
    }

    pub fn of(&self, node: Term) -> impl Iterator<Item = Term> + '_ {
        let links = self
            .links
            .get(self.starts[node.index()] as usize..)
            .unwrap_or_default();
        links
            .iter()
            .take_while(move |link| link.0 == node)
            .map(|link| link.1)
    }

    /// All nodes, a component at a time, breadth first from whichever of its nodes is earliest in `entries`.
    pub fn components(&self, entries: &[Term]) -> Vec<Visit> {
        let mut seen = vec![false; self.starts.len()];
        let mut is_new = |node: &Term| !std::mem::replace(&mut seen[node.index()], true);
        let mut visits = Vec::with_capacity(entries.len());
        for entry in entries {
            let mut next = visits.len();
            if is_new(entry) {
                visits.push(Visit {
                    node: *entry,
                    from: None,
                });
            }
            while let Some(from) = visits.get(next).map(|visit| visit.node) {
                visits.extend(self.of(from).filter(&mut is_new).map(|node| Visit {
                    node,
                    from: Some(from),
                }));
                next += 1;
            }
        }
        visits
    }
}
