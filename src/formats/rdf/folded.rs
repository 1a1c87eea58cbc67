//! A graph as the tree writers see it once RDF 1.2's syntax has taken its part.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::triple_terms::{Triple, TripleTerms};
use crate::graph::vocabulary::{RDF_FIRST, RDF_REIFIES};
use crate::graph::{Graph, Referrers, Scope, Statement, Term};
use crate::limits::MAX_DEPTH;

/// Leaves room for the nodes around a triple term, and for XML's two elements to a level.
const MAX_NESTED_TRIPLES: usize = MAX_DEPTH / 4;

/// What a syntax has of RDF 1.2.
#[derive(Clone, Copy)]
pub enum Annotations {
    /// Any number for a statement, each with its reifier's properties.
    Blocks,
    /// One reifier's id. A triple's predicate must pass the test.
    Attribute(fn(&str) -> bool),
}

pub struct Folded<'g> {
    /// Without the statements of triple terms. In place of an annotation's `rdf:reifies`, it has a
    /// [link](Self::is_link) from the annotated subject to the reifier, so that this nests there.
    pub graph: Cow<'g, Graph>,
    pub triples: TripleTerms,
    reifiers: FxHashMap<(Triple, Option<Term>), Vec<Term>>,
    annotations: Annotations,
}

impl<'g> Folded<'g> {
    pub fn new(graph: &'g Graph, scope: Scope, annotations: Annotations) -> Self {
        let triples = match annotations {
            Annotations::Blocks => TripleTerms::within(graph, scope, MAX_NESTED_TRIPLES, |_| true),
            Annotations::Attribute(is_predicate) => {
                TripleTerms::within(graph, scope, MAX_NESTED_TRIPLES, is_predicate)
            }
        };
        let mut folded = Self {
            graph: Cow::Borrowed(graph),
            triples,
            reifiers: FxHashMap::default(),
            annotations,
        };
        if !folded.triples.is_empty() {
            let mut statements = folded.triples.others(graph).into_owned();
            folded.link_reifiers(&mut statements);
            *folded.graph.to_mut().statements = statements;
        }
        folded
    }

    fn link_reifiers(&mut self, statements: &mut Vec<Statement>) {
        // The order of one reifier's triples is data, which annotations would lose.
        let mut counts: FxHashMap<(Term, Option<Term>), usize> = FxHashMap::default();
        let mut asserted = FxHashSet::default();
        for statement in &*statements {
            if statement.predicate == RDF_REIFIES {
                *counts
                    .entry((statement.subject, statement.context))
                    .or_default() += 1;
            } else {
                asserted.insert((Triple::of(statement), statement.context));
            }
        }
        let mut links = Vec::new();
        statements.retain(|statement| {
            let Statement {
                subject: reifier,
                object: node,
                context,
                ..
            } = *statement;
            let is_lone = statement.predicate == RDF_REIFIES && counts[&(reifier, context)] == 1;
            let Some(triple) = self
                .triples
                .get(node)
                .filter(|triple| is_lone && asserted.contains(&(*triple, context)))
            else {
                return true;
            };
            let reifiers = self.reifiers.entry((triple, context)).or_default();
            if matches!(self.annotations, Annotations::Attribute(_)) && !reifiers.is_empty() {
                return true;
            }
            reifiers.push(reifier);
            links.push(Statement::new(triple.subject, node, reifier).within(context));
            false
        });
        statements.extend(links);
    }

    /// Whether this only places a reifier, and is not to be written. Its predicate is the triple's blank node.
    #[inline(always)]
    pub fn is_link(&self, statement: &Statement) -> bool {
        self.triples.get(statement.predicate).is_some()
    }

    /// The reifiers to write with a statement.
    #[inline(always)]
    pub fn reifiers(&self, statement: &Statement) -> &[Term] {
        if self.reifiers.is_empty() {
            return &[];
        }
        self.look_up_reifiers(statement)
    }

    #[inline(never)]
    fn look_up_reifiers(&self, statement: &Statement) -> &[Term] {
        self.reifiers
            .get(&(Triple::of(statement), statement.context))
            .map_or(&[], Vec::as_slice)
    }

    /// What is in a triple term needs its label, and so cannot nest.
    pub fn referrers(&self, scope: Scope) -> Referrers {
        let mut referrers = Referrers::within(&self.graph, scope);
        if self.triples.is_empty() {
            return referrers;
        }
        let mut written = FxHashSet::default();
        for statement in &self.graph.statements {
            let mut node = statement.object;
            if matches!(self.annotations, Annotations::Attribute(_)) {
                if self.is_link(statement) {
                    referrers.share(node);
                } else if statement.predicate == RDF_FIRST && self.triples.get(node).is_some() {
                    // A collection's items are node elements, which a triple term is not.
                    referrers.share(statement.subject);
                }
            }
            while let Some(triple) = self.triples.get(node)
                && written.insert(node)
            {
                for term in [node, triple.subject, triple.object] {
                    referrers.share(term);
                }
                node = triple.object;
            }
        }
        referrers
    }
}

pub fn has_directions(graph: &Graph) -> bool {
    graph.terms.has_directions()
        && graph
            .statements
            .iter()
            .any(|statement| graph.terms.directed_language(statement.object).is_some())
}
