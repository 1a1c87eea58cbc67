//! Finds the annotations that can be the attributes of an edge.

use rustc_hash::FxHashMap;

use crate::formats::graphml::dialect::{self, GRAPH};
use crate::graph::triple_terms::{Triple, TripleTerms};
use crate::graph::vocabulary::RDF_REIFIES;
use crate::graph::{Graph, Scope, Statement, Term, Terms};
use crate::sort::Arrange;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    None,
    /// The node that has the graph's own attributes.
    Graph,
    /// Its statements are the attributes of an edge.
    Reifier,
    /// A triple term that only such reifiers use, so that its edge says all of it.
    Triple,
    /// Any other triple term.
    LooseTriple,
}

pub struct Reifiers {
    /// By term.
    roles: Vec<Role>,
    /// The index of a statement with each of its reifiers, ascending.
    pub edges: Vec<(usize, Term)>,
}

/// Whether the statement is an edge, unless its subject is one. An empty label would be none.
pub fn is_link(terms: &Terms, said: &Statement) -> bool {
    !terms.is_literal(said.object)
        && !said.is_bare_node()
        && terms.length(said.predicate) > 0
        && dialect::word(terms, said.predicate).is_none()
}

impl Reifiers {
    pub fn of(graph: &Graph) -> Self {
        let mut found = Self {
            roles: vec![Role::None; graph.terms.len()],
            edges: Vec::new(),
        };
        if let Some(own) = dialect::find(&graph.terms, GRAPH) {
            found.roles[own.index()] = Role::Graph;
        }
        let triples = TripleTerms::of(graph, Scope::Whole);
        if !triples.is_empty() {
            found.fold(graph, &triples);
        }
        found
    }

    /// A term that is newer than this has none.
    pub fn role(&self, term: Term) -> Role {
        self.roles.get(term.index()).copied().unwrap_or(Role::None)
    }

    fn fold(&mut self, graph: &Graph, triples: &TripleTerms) {
        let mut reified = vec![0_u32; graph.terms.len()];
        for said in graph
            .statements
            .iter()
            .filter(|said| said.predicate == RDF_REIFIES)
        {
            reified[said.subject.index()] += 1;
        }
        let mut nodes: FxHashMap<(Triple, Option<Term>), Term> = FxHashMap::default();
        let mut is_loose = vec![false; graph.terms.len()];
        for said in &graph.statements {
            let Some(triple) = triples.get(said.object) else {
                continue;
            };
            nodes.insert((triple, said.context), said.object);
            self.roles[said.object.index()] = Role::LooseTriple;
            is_loose[said.object.index()] |= said.predicate != RDF_REIFIES
                || said.details.is_some()
                || reified[said.subject.index()] > 1
                || self.role(said.subject) == Role::Graph;
        }
        let mut statement_of = vec![0; graph.terms.len()];
        for (index, said) in graph.statements.iter().enumerate() {
            if is_link(&graph.terms, said)
                && said.details.is_none()
                && triples.get(said.object).is_none()
                && reified[said.subject.index()] == 0
                && let Some(node) = nodes.remove(&(Triple::of(said), said.context))
                && !is_loose[node.index()]
            {
                (self.roles[node.index()], statement_of[node.index()]) = (Role::Triple, index);
            }
        }
        for said in &graph.statements {
            if self.role(said.object) == Role::Triple {
                self.roles[said.subject.index()] = Role::Reifier;
                self.edges
                    .push((statement_of[said.object.index()], said.subject));
            }
        }
        self.edges.arrange_by_key(|edge| edge.0);
    }

    /// Whether an edge says this without any attribute.
    pub fn implies(&self, said: &Statement) -> bool {
        self.role(said.subject) == Role::Triple || self.role(said.object) == Role::Triple
    }
}
