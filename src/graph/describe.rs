//! Statements as text for messages and diffs.

use std::fmt::Write;

use super::{Graph, Kind, NumberField, Statement, Term, Terms, TextField};
use crate::text::{Out, escape, excerpt};

impl Terms {
    /// A term as N-Quads would show it, with long text cut short.
    pub fn describe(&self, term: Term) -> String {
        let text = excerpt(self.value(term));
        let quoted = || {
            let mut out = Out::default();
            escape::push_quoted(&mut out, &text);
            out.as_str().to_owned()
        };
        match self.kind(term) {
            Kind::Name => format!("<{text}>"),
            Kind::Blank if text.is_empty() => "[]".into(),
            Kind::Blank => format!("_:{text}"),
            Kind::Text => quoted(),
            Kind::Typed(datatype) => format!("{}^^<{}>", quoted(), excerpt(self.value(datatype))),
            Kind::Tagged(language) => format!("{}@{}", quoted(), excerpt(self.value(language))),
        }
    }
}

impl Graph {
    /// A statement as N-Quads would show it, followed by its details.
    pub fn describe(&self, statement: &Statement) -> String {
        let terms: Vec<String> = statement
            .terms()
            .map(|term| self.terms.describe(term))
            .collect();
        let mut line = terms.join(" ");
        for (name, value) in self.named_details(statement, Terms::describe) {
            let _ = write!(line, " {name}={value}");
        }
        line
    }

    /// Each of the statement's details by its name, with its text as `show` gives it.
    pub(super) fn named_details(
        &self,
        statement: &Statement,
        show: fn(&Terms, Term) -> String,
    ) -> Vec<(&'static str, String)> {
        let details = self.details(statement);
        let numbers = NumberField::ALL
            .iter()
            .filter_map(|field| Some((field.name(), details[*field]?.to_string())));
        let texts = TextField::ALL
            .iter()
            .filter_map(|field| Some((field.name(), show(&self.terms, details[*field]?))));
        numbers.chain(texts).collect()
    }
}
