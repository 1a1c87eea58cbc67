//! RDF 1.2's triple terms. A graph holds each as a blank node with four statements, as the W3C's
//! note on RDF 1.2 interoperability does, so that every format can hold it.

use rustc_hash::FxHashMap;

use super::vocabulary::{
    RDF_PROPOSITION_FORM, RDF_PROPOSITION_FORM_OBJECT, RDF_PROPOSITION_FORM_PREDICATE,
    RDF_PROPOSITION_FORM_SUBJECT, RDF_TYPE,
};
use super::{Graph, Statement, Term};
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

    /// The predicates and objects of its node's statements.
    fn description(self) -> [(Term, Term); 4] {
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
