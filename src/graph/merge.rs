//! Several graphs as one.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Details, Graph, Kind, Slot, Statement, Term};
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
        let terms = adopt_terms(graph, other);
        let own = |term: Term| terms[term.index()];
        for statement in &other.statements {
            let mut details = *other.details(statement);
            for text in details.texts.iter_mut().flatten() {
                *text = own(*text);
            }
            let triple = Statement::new(
                own(statement.subject),
                own(statement.predicate),
                own(statement.object),
            );
            let statement = Statement {
                context: statement.context.map(own),
                details: graph.store_details(details),
                ..triple
            };
            if !self.has(graph, &statement) {
                graph.add(statement)?;
            }
        }

        graph.forget_own_hint();
        let relative = other.hints.relative_iris.iter();
        graph
            .hints
            .relative_iris
            .extend(relative.filter_map(|name| terms.get(name.index())));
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

/// By term of `other`, the same in `graph`. A blank node keeps its label if that is free.
fn adopt_terms(graph: &mut Graph, other: &Graph) -> Vec<Term> {
    let (terms, mut adopted) = (
        &mut graph.terms,
        Vec::<Term>::with_capacity(other.terms.len()),
    );
    for term in other.terms.iter() {
        let text = other.terms.value(term);
        adopted.push(match other.terms.kind(term) {
            Kind::Blank if text.is_empty() || terms.find(Kind::Blank, text).is_some() => {
                terms.fresh_blank()
            }
            // A datatype is interned before its literals.
            Kind::Typed(datatype) => terms.typed(text, adopted[datatype.index()]),
            Kind::Tagged(language) => terms.tagged(text, other.terms.value(language)),
            kind => terms.intern(kind, text),
        });
    }
    adopted
}
