//! Brings one graph's statements into the terms of another.

use super::pairing::{View, pair_blanks, translate};
use super::{Graph, Kind, Statement, Term};

pub struct Importer<'s> {
    source: &'s Graph,
    /// By term of the source, the same in the target, once that is known.
    known: Vec<Option<Term>>,
    /// Whether a blank node keeps its label if that is free.
    keeps_labels: bool,
}

impl<'s> Importer<'s> {
    /// The source's blank nodes are all new to the target.
    pub fn apart(source: &'s Graph) -> Self {
        Self {
            source,
            known: vec![None; source.terms.len()],
            keeps_labels: true,
        }
    }

    /// The source's blank nodes are those of the target that a diff pairs them with.
    pub fn paired(source: &'s Graph, target: &Graph) -> Self {
        let known = pair_blanks(source, target, &translate(source, target), View::Whole);
        Self {
            source,
            known,
            keeps_labels: false,
        }
    }

    /// Says what a term of the source is in the target.
    pub fn settle(&mut self, term: Term, counterpart: Term) {
        self.known[term.index()] = Some(counterpart);
    }

    #[inline]
    pub fn term(&mut self, target: &mut Graph, term: Term) -> Term {
        self.known[term.index()].unwrap_or_else(|| self.new_term(target, term))
    }

    fn new_term(&mut self, target: &mut Graph, term: Term) -> Term {
        let (terms, text) = (&self.source.terms, self.source.terms.value(term));
        let imported = match terms.kind(term) {
            Kind::Blank
                if !self.keeps_labels
                    || text.is_empty()
                    || target.terms.find(Kind::Blank, text).is_some() =>
            {
                target.terms.fresh_blank()
            }
            Kind::Typed(datatype) => {
                let datatype = self.term(target, datatype);
                target.terms.typed(text, datatype)
            }
            Kind::Tagged(language) => target.terms.tagged(text, terms.value(language)),
            kind => target.terms.intern(kind, text),
        };
        self.settle(term, imported);
        imported
    }

    /// The statement in the target's terms. It is not added.
    pub fn statement(&mut self, target: &mut Graph, statement: &Statement) -> Statement {
        let [subject, predicate, object] =
            [statement.subject, statement.predicate, statement.object]
                .map(|term| self.term(target, term));
        let mut imported = Statement::new(subject, predicate, object)
            .within(statement.context.map(|context| self.term(target, context)));
        if statement.details.is_some() {
            let mut details = *self.source.details(statement);
            for text in details.texts.iter_mut().flatten() {
                *text = self.term(target, *text);
            }
            imported.details = target.store_details(details);
        }
        imported
    }

    /// Tells the target which of the imported names were written as relative IRIs.
    pub fn finish(self, target: &mut Graph) {
        let relative = self.source.hints.relative_iris.iter();
        target
            .hints
            .relative_iris
            .extend(relative.filter_map(|name| *self.known.get(name.index())?));
    }
}
