//! A graph's statements, by subject and predicate.

use crate::graph::{Graph, Referrers, Term};
use crate::sort::Arrange;

pub struct Nodes<'g> {
    pub graph: &'g Graph,
    /// In the order of their first statements, and then the blank nodes that have none.
    pub all: Vec<Term>,
    pub referrers: Referrers,
    /// By term: where its statements start in `entries`.
    starts: Vec<u32>,
    entries: Vec<Entry>,
}

/// A predicate in the high half, and the index of its statement in the low.
pub type Entry = u64;

pub fn predicate(entry: Entry) -> Term {
    Term::from_index((entry >> 32) as usize)
}

pub fn statement(entry: Entry) -> usize {
    entry as u32 as usize
}

impl<'g> Nodes<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let mut starts = vec![0_u32; graph.terms.len() + 1];
        let mut all = Vec::new();
        for statement in &graph.statements {
            if starts[statement.subject.index()] == 0 {
                all.push(statement.subject);
            }
            starts[statement.subject.index()] += 1;
        }
        let referrers = Referrers::of_objects(graph);
        for term in graph.terms.iter() {
            if referrers.any(term) && starts[term.index()] == 0 && graph.terms.is_blank(term) {
                all.push(term);
            }
        }
        // A counting sort: each count becomes its run's end, and then, as the run fills, its start.
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut entries = vec![0; graph.statements.len()];
        for (index, statement) in graph.statements.iter().enumerate().rev() {
            starts[statement.subject.index()] -= 1;
            entries[starts[statement.subject.index()] as usize] =
                (statement.predicate.index() as u64) << 32 | index as u64;
        }
        for node in &all {
            entries[starts[node.index()] as usize..starts[node.index() + 1] as usize].arrange();
        }
        Self {
            graph,
            all,
            referrers,
            starts,
            entries,
        }
    }

    /// A node's statements, sorted by predicate and then by place.
    pub fn of(&self, node: Term) -> &[Entry] {
        &self.entries[self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize]
    }

    /// A node's statements, a predicate at a time.
    pub fn slots(&self, node: Term) -> impl Iterator<Item = &[Entry]> {
        self.of(node)
            .chunk_by(|left, right| predicate(*left) == predicate(*right))
    }

    /// The indices of the statements with this subject and predicate.
    pub fn find(&self, node: Term, wanted: Term) -> impl Iterator<Item = usize> {
        let entries = self.of(node);
        let rest = entries[entries.partition_point(|entry| predicate(*entry) < wanted)..].iter();
        rest.take_while(move |entry| predicate(**entry) == wanted)
            .map(|entry| statement(*entry))
    }

    pub fn object(&self, statement: usize) -> Term {
        self.graph.statements[statement].object
    }
}
