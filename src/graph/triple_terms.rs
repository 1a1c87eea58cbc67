//! RDF 1.2's triple terms. A graph holds each as a blank node with four statements, as the W3C's
//! note on RDF 1.2 interoperability does, so that every format can hold it.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::vocabulary::{
    RDF_PROPOSITION_FORM, RDF_PROPOSITION_FORM_OBJECT, RDF_PROPOSITION_FORM_PREDICATE,
    RDF_PROPOSITION_FORM_SUBJECT, RDF_TYPE,
};
use super::{Graph, Scope, Statement, Term, Terms};
use crate::Result;

/// What a triple term is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Triple {
    /// A name or a blank node.
    pub subject: Term,
    /// A name.
    pub predicate: Term,
    /// Any term, a triple term's node too.
    pub object: Term,
}

impl Triple {
    pub(crate) fn new((subject, predicate): (Term, Term), object: Term) -> Self {
        Self {
            subject,
            predicate,
            object,
        }
    }

    pub(crate) fn of(statement: &Statement) -> Self {
        Self::new((statement.subject, statement.predicate), statement.object)
    }

    /// What these statements of one node describe, if that is a triple and no more.
    fn described_by(statements: &[&Statement], terms: &Terms) -> Option<Self> {
        let part = |predicate| {
            let statement = statements
                .iter()
                .find(|statement| statement.predicate == predicate)?;
            let is_plain =
                statement.details.is_none() && statement.context == statements[0].context;
            is_plain.then_some(statement.object)
        };
        let triple = Self {
            subject: part(RDF_PROPOSITION_FORM_SUBJECT)?,
            predicate: part(RDF_PROPOSITION_FORM_PREDICATE)?,
            object: part(RDF_PROPOSITION_FORM_OBJECT)?,
        };
        let is_whole = statements.len() == 4 && part(RDF_TYPE)? == RDF_PROPOSITION_FORM;
        (is_whole && !terms.is_literal(triple.subject) && terms.is_name(triple.predicate))
            .then_some(triple)
    }

    /// The predicates and objects of its node's statements.
    pub(crate) fn description(self) -> [(Term, Term); 4] {
        [
            (RDF_TYPE, RDF_PROPOSITION_FORM),
            (RDF_PROPOSITION_FORM_SUBJECT, self.subject),
            (RDF_PROPOSITION_FORM_PREDICATE, self.predicate),
            (RDF_PROPOSITION_FORM_OBJECT, self.object),
        ]
    }
}

impl Statement {
    /// Whether this is of a kind that a triple term's node has.
    pub(crate) fn describes_triple_term(&self) -> bool {
        match self.predicate {
            RDF_TYPE => self.object == RDF_PROPOSITION_FORM,
            predicate => matches!(
                predicate,
                RDF_PROPOSITION_FORM_SUBJECT
                    | RDF_PROPOSITION_FORM_PREDICATE
                    | RDF_PROPOSITION_FORM_OBJECT
            ),
        }
    }
}

/// Gives equal triple terms in one context one node.
#[derive(Default)]
pub(crate) struct TripleTable {
    /// Each node with the index of its first statement.
    nodes: FxHashMap<(Triple, Option<Term>), (Term, usize)>,
}

impl TripleTable {
    /// A table that knows the graph's own triple terms.
    pub fn of(graph: &Graph, scope: Scope) -> Self {
        let (found, mut table) = (TripleTerms::of(graph, scope), Self::default());
        for (index, statement) in graph.statements.iter().enumerate() {
            if let Some(triple) = found.get(statement.subject) {
                table
                    .nodes
                    .insert((triple, statement.context), (statement.subject, index));
            }
        }
        table
    }

    pub fn term(
        &mut self,
        graph: &mut Graph,
        triple: Triple,
        context: Option<Term>,
    ) -> Result<Term> {
        // A reader may have taken the statements back since.
        if let Some((node, index)) = self.nodes.get(&(triple, context))
            && graph
                .statements
                .get(*index)
                .is_some_and(|first| first.subject == *node)
        {
            return Ok(*node);
        }
        let node = graph.terms.fresh_blank();
        self.nodes
            .insert((triple, context), (node, graph.statements.len()));
        for (predicate, object) in triple.description() {
            graph.add(Statement::new(node, predicate, object).within(context))?;
        }
        Ok(node)
    }
}

/// The blank nodes that can be written as triple terms, and read back as the same statements.
#[derive(Default)]
pub(crate) struct TripleTerms(FxHashMap<Term, Triple>);

impl TripleTerms {
    pub fn of(graph: &Graph, scope: Scope) -> Self {
        Self::within(graph, scope, crate::limits::MAX_DEPTH, |_| true)
    }

    /// Also those that cannot be written, such as a second node for one triple.
    pub fn described(graph: &Graph) -> Self {
        let triple = |(node, statements): (Term, Vec<&Statement>)| {
            Some((node, Triple::described_by(&statements, &graph.terms)?))
        };
        Self(
            candidates(graph, Scope::Whole)
                .into_iter()
                .filter_map(triple)
                .collect(),
        )
    }

    /// For a syntax that nests them only so deep, and has not every predicate.
    pub fn within(
        graph: &Graph,
        scope: Scope,
        max_depth: usize,
        is_predicate: fn(&str) -> bool,
    ) -> Self {
        let (mut found, mut seen) = (Self::default(), FxHashSet::default());
        let candidates = candidates(graph, scope);
        for (node, statements) in &candidates {
            // A reader would merge a second node for one triple with the first.
            if let Some(triple) = Triple::described_by(statements, &graph.terms)
                && is_predicate(graph.terms.value(triple.predicate))
                && seen.insert((triple, statements[0].context))
            {
                found.0.insert(*node, triple);
            }
        }
        found.cut_chains(candidates.iter().map(|candidate| candidate.0), max_depth);
        found
    }

    /// Leaves one node a plain one wherever a chain is a cycle or gets too deep.
    fn cut_chains(&mut self, nodes: impl Iterator<Item = Term>, max_depth: usize) {
        let mut depths: FxHashMap<Term, usize> = FxHashMap::default();
        let mut path = Vec::new();
        for mut node in nodes {
            while !depths.contains_key(&node)
                && let Some(triple) = self.get(node)
            {
                depths.insert(node, 0);
                path.push(node);
                node = triple.object;
            }
            let (cycle_start, mut depth) = (node, depths.get(&node).copied().unwrap_or(0));
            while let Some(node) = path.pop() {
                depth += 1;
                if node == cycle_start || depth > max_depth {
                    self.0.remove(&node);
                    depth = 0;
                }
                depths.insert(node, depth);
            }
        }
    }

    #[inline]
    pub fn get(&self, node: Term) -> Option<Triple> {
        if self.is_empty() {
            return None;
        }
        self.0.get(&node).copied()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The statements that remain when these are written as terms.
    pub fn others<'g>(&self, graph: &'g Graph) -> Cow<'g, [Statement]> {
        if self.is_empty() {
            return graph.statements().into();
        }
        let all = graph.statements.iter().copied();
        all.filter(|statement| self.get(statement.subject).is_none())
            .collect()
    }
}

/// Each blank node that describes an object, with its own statements, if it is a value in their context and nothing else.
fn candidates(graph: &Graph, scope: Scope) -> Vec<(Term, Vec<&Statement>)> {
    let mut places: FxHashMap<Term, usize> = FxHashMap::default();
    let mut nodes = Vec::new();
    for statement in &graph.statements {
        if statement.predicate == RDF_PROPOSITION_FORM_OBJECT
            && graph.terms.is_blank(statement.subject)
            && !scope.shares(&graph.terms, statement.subject)
        {
            places.insert(statement.subject, nodes.len());
            nodes.push((statement.subject, Vec::new()));
        }
    }
    if nodes.is_empty() {
        return nodes;
    }
    for statement in &graph.statements {
        if let Some(place) = places.get(&statement.subject) {
            nodes[*place].1.push(statement);
        }
    }
    let (mut used, mut misused) = (FxHashSet::default(), FxHashSet::default());
    for statement in &graph.statements {
        misused.extend(statement.context);
        if let Some(place) = places.get(&statement.object) {
            used.insert(statement.object);
            if statement.predicate == RDF_PROPOSITION_FORM_SUBJECT
                || statement.context != nodes[*place].1[0].context
            {
                misused.insert(statement.object);
            }
        }
    }
    nodes.retain(|(node, _)| used.contains(node) && !misused.contains(node));
    nodes
}
