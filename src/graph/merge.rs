//! Several graphs as one.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Details, Graph, Importer, Slot, Statement, Term};
use crate::Result;

/// What one graph has, so that adding another to it need not look at all of it again.
pub(crate) struct Merger {
    /// The indices of its first `indexed` statements.
    statements: HashTable<u32>,
    indexed: usize,
    prefixes: FxHashSet<String>,
}

impl Merger {
    pub fn new(graph: &Graph) -> Result<Self> {
        graph.validate()?;
        Ok(Self {
            statements: HashTable::new(),
            indexed: 0,
            prefixes: graph
                .hints
                .prefixes
                .iter()
                .map(|hint| hint.0.clone())
                .collect(),
        })
    }

    /// Adds the statements of `other` that `graph` lacks, with its blank nodes kept apart.
    pub fn add(&mut self, graph: &mut Graph, other: &Graph) -> Result<()> {
        self.catch_up(graph);
        let mut importer = Importer::apart(other);
        for statement in &other.statements {
            let statement = importer.statement(graph, statement);
            if !self.has(graph, &statement) {
                graph.add(statement)?;
            }
        }

        graph.forget_own_hint();
        importer.finish(graph);
        for hint in &other.hints.prefixes {
            if self.prefixes.insert(hint.0.clone()) {
                graph.hints.prefixes.push(hint.clone());
            }
        }
        Ok(())
    }

    fn catch_up(&mut self, graph: &Graph) {
        let hash =
            |index: &u32| FxBuildHasher.hash_one(key(graph, &graph.statements[*index as usize]));
        for index in self.indexed..graph.statements.len() {
            if !self.has(graph, &graph.statements[index]) {
                self.statements
                    .insert_unique(hash(&(index as u32)), index as u32, hash);
            }
        }
        self.indexed = graph.statements.len();
    }

    fn has(&self, graph: &Graph, statement: &Statement) -> bool {
        let wanted = key(graph, statement);
        let is_it = |index: &u32| key(graph, &graph.statements[*index as usize]) == wanted;
        self.statements
            .find(FxBuildHasher.hash_one(wanted), is_it)
            .is_some()
    }
}

fn key<'g>(graph: &'g Graph, statement: &Statement) -> (Slot, Term, &'g Details) {
    (statement.slot(), statement.object, graph.details(statement))
}
