//! Checks what readers ensure by construction, for a graph that a caller has built or changed.

use super::{Graph, Kind, Statement, Term};
use crate::{Error, ErrorCode, Result};

impl Graph {
    pub(crate) fn validate(&self) -> Result<()> {
        for term in self.terms.iter() {
            if let Kind::Typed(datatype) = self.terms.kind(term)
                && (datatype >= term || !self.terms.is_name(datatype))
            {
                return Err(invalid(
                    "a literal's datatype is no name of this graph".into(),
                ));
            }
        }
        for (index, statement) in self.statements.iter().enumerate() {
            if !self.owns(statement) {
                return Err(invalid(format!(
                    "statement {index} cannot be written, as it has a term or details of another graph"
                )));
            }
            if let Err(fault) = self.check_roles(statement) {
                let shown = self.describe(statement);
                return Err(invalid(format!(
                    "statement {index} cannot be written, as {fault}: {shown}"
                )));
            }
        }
        Ok(())
    }

    /// A term is only a number, so one of another graph shows only if this graph has no such number.
    fn owns(&self, statement: &Statement) -> bool {
        let is_own = |term: Term| term.index() < self.terms.len();
        if !statement.terms().all(is_own) {
            return false;
        }
        let Some(id) = statement.details else {
            return true;
        };
        match self.details.get(id.index()) {
            Some(details) => details.texts.into_iter().flatten().all(is_own),
            None => false,
        }
    }

    fn check_roles(&self, statement: &Statement) -> Result<(), &'static str> {
        if self.terms.is_literal(statement.subject) {
            return Err("its subject is a literal");
        }
        if !self.terms.is_name(statement.predicate) {
            return Err("its predicate is not a name");
        }
        if statement
            .context
            .is_some_and(|context| self.terms.is_literal(context))
        {
            return Err("its context is a literal");
        }
        if statement.details.is_none() {
            return Ok(());
        }
        self.details(statement).fit(&self.terms, statement)
    }
}

fn invalid(message: String) -> Error {
    Error::new(ErrorCode::Invalid, message)
}
