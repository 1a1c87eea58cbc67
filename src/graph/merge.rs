//! Two graphs as one.

use rustc_hash::FxHashSet;

use super::{Graph, Kind, Statement, Term};
use crate::Result;

impl Graph {
    /// Adds the statements of `other` that this graph lacks, with its blank nodes kept apart.
    pub(crate) fn merge(&mut self, other: &Self) -> Result<()> {
        let known_terms = self.terms.len();
        let terms = adopt_terms(self, other);
        let own = |term: Term| terms[term.index()];
        let mut added = Vec::with_capacity(other.statements.len());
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
            added.push(Statement {
                context: statement.context.map(own),
                details: self.store_details(details),
                ..triple
            });
        }

        let key =
            |statement: &Statement| (statement.slot(), statement.object, *self.details(statement));
        let may_be_known =
            |statement: &&Statement| statement.terms().all(|term| term.index() < known_terms);
        let mut unknown: FxHashSet<_> = added.iter().filter(may_be_known).map(key).collect();
        for statement in &self.statements {
            unknown.remove(&key(statement));
        }
        added.retain(|statement| !may_be_known(&statement) || unknown.contains(&key(statement)));
        for statement in added {
            self.add(statement)?;
        }

        self.forget_own_hint();
        let hints = &mut self.hints;
        hints.relative_iris.extend(
            other
                .hints
                .relative_iris
                .iter()
                .filter_map(|name| terms.get(name.index())),
        );
        let taken: FxHashSet<String> = hints.prefixes.iter().map(|hint| hint.0.clone()).collect();
        hints.prefixes.extend(
            other
                .hints
                .prefixes
                .iter()
                .filter(|hint| !taken.contains(&hint.0))
                .cloned(),
        );
        Ok(())
    }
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
