//! Where each blank node hangs: the shortest way to it from a name, or else from a node that nothing points at.

use crate::graph::vocabulary::RDF_REST;
use crate::graph::{Graph, Referrers, Term};

const END: u32 = u32::MAX;

pub struct Hanging<'g> {
    graph: &'g Graph,
    /// Each subject's statements, as linked lists.
    first: Vec<u32>,
    next: Vec<u32>,
    /// By term: the statement that leads to it or to its list, and its place in that list from 1. The place is 0 if nothing leads there.
    hooks: Vec<(u32, u32)>,
}

impl<'g> Hanging<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let (terms, statements) = (&graph.terms, graph.statements());
        let (mut first, mut next) = (vec![END; terms.len()], vec![END; statements.len()]);
        for (index, statement) in statements.iter().enumerate().rev() {
            next[index] = std::mem::replace(&mut first[statement.subject.index()], index as u32);
        }
        let mut hanging = Self {
            graph,
            first,
            next,
            hooks: vec![(END, 0); terms.len()],
        };
        let referrers = Referrers::of_objects(graph);
        hanging.descend(terms.iter().filter(|term| terms.is_name(*term)).collect());
        hanging.descend(
            terms
                .iter()
                .filter(|term| terms.is_blank(*term) && !referrers.any(*term))
                .collect(),
        );
        hanging
    }

    fn descend(&mut self, mut queue: Vec<Term>) {
        let mut done = 0;
        while let Some(node) = queue.get(done).copied() {
            done += 1;
            let mut index = self.first[node.index()];
            while let Some(link) = self.graph.statements.get(index as usize) {
                if self.graph.terms.is_blank(link.object) && self.hooks[link.object.index()].1 == 0
                {
                    let is_in_list = link.predicate == RDF_REST && self.graph.terms.is_blank(node);
                    let hook = if is_in_list {
                        (
                            self.hooks[node.index()].0,
                            self.place_in_list(node) as u32 + 1,
                        )
                    } else {
                        (index, 1)
                    };
                    self.hooks[link.object.index()] = hook;
                    queue.push(link.object);
                }
                index = self.next[index as usize];
            }
        }
    }

    /// The indices of the statements that lead to the node, the nearest first.
    pub fn way_to(&self, node: Term) -> impl Iterator<Item = usize> {
        let hook = |node: Term| {
            Some(self.hooks[node.index()].0)
                .filter(|index| *index != END)
                .map(|index| index as usize)
        };
        std::iter::successors(hook(node), move |index| {
            hook(self.graph.statements[*index].subject)
        })
    }

    pub fn place_in_list(&self, cell: Term) -> usize {
        self.hooks[cell.index()].1.max(1) as usize
    }

    pub fn statements_of(&self, node: Term) -> impl Iterator<Item = usize> {
        let index = |index: u32| (index != END).then_some(index as usize);
        std::iter::successors(index(self.first[node.index()]), move |at| {
            index(self.next[*at])
        })
    }
}
