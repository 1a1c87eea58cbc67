//! What a note says about a statement, as statements of its own.

use crate::Result;
use crate::carry::Capabilities;
use crate::carry::annotation::Annotation;
use crate::carry::usage::fill;
use crate::graph::vocabulary::{self as gt, XSD_INTEGER};
use crate::graph::{Details, Graph, Id, Kind, NumberField, Statement, Term, Terms, TextField};

const NUMBERS: [(NumberField, Term); 4] = [
    (NumberField::Id, gt::ID),
    (NumberField::SubjectId, gt::SUBJECT_ID),
    (NumberField::ObjectId, gt::OBJECT_ID),
    (NumberField::Order, gt::ORDER),
];

const TEXTS: [(TextField, Term); 6] = [
    (TextField::Uuid, gt::UUID),
    (TextField::Confidence, gt::CONFIDENCE),
    (TextField::NumericConfidence, gt::NUMERIC_CONFIDENCE),
    (TextField::Evidence, gt::EVIDENCE),
    (TextField::SubjectDataModel, gt::SUBJECT_DATA_MODEL),
    (TextField::ObjectDataModel, gt::OBJECT_DATA_MODEL),
];

#[derive(Clone, Copy, PartialEq)]
pub struct Note {
    /// `gt:none` stands for no context.
    pub context: Option<Term>,
    pub details: Details,
    pub annotation: Option<Annotation>,
}

impl Note {
    pub const EMPTY: Self = Self {
        context: None,
        details: Details::NONE,
        annotation: None,
    };

    pub fn of_order(order: Id) -> Self {
        let mut note = Self::EMPTY;
        note.details[NumberField::Order] = Some(order);
        note
    }

    /// Says it all of `node`, in `context`.
    pub fn write(
        &self,
        graph: &mut Graph,
        holds: &Capabilities,
        node: Term,
        context: Option<Term>,
    ) -> Result<()> {
        let say = |graph: &mut Graph, predicate, object| {
            graph.add(Statement::new(node, predicate, object).within(context))
        };
        if let Some(context) = self.context {
            say(graph, gt::CONTEXT, context)?;
        }
        if let Some(annotation) = self.annotation {
            say(graph, annotation.predicate, annotation.object)?;
        }
        for (field, predicate) in NUMBERS {
            if let Some(number) = self.details[field] {
                let object = number_term(&mut graph.terms, holds, number);
                say(graph, predicate, object)?;
            }
        }
        for (field, predicate) in TEXTS {
            if let Some(text) = self.details[field] {
                say(graph, predicate, text)?;
            }
        }
        Ok(())
    }

    /// Takes in one statement of a note. `None` if that is no field, or one that it has already.
    pub fn read(&mut self, terms: &Terms, predicate: Term, object: Term) -> Option<()> {
        if let Some((field, _)) = NUMBERS.iter().find(|entry| entry.1 == predicate) {
            return fill(&mut self.details[*field], number(terms, object)?);
        }
        match predicate {
            gt::CONTEXT if !terms.is_literal(object) => fill(&mut self.context, object),
            gt::DATATYPE | gt::LANGUAGE => fill(
                &mut self.annotation,
                Annotation::read(terms, predicate, object)?,
            ),
            _ if terms.kind(object) != Kind::Text => None,
            _ => {
                let (field, _) = TEXTS.iter().find(|entry| entry.1 == predicate)?;
                fill(&mut self.details[*field], object)
            }
        }
    }

    /// The statement with all that the note says, unless the two disagree.
    pub fn restore(&self, graph: &mut Graph, mut statement: Statement) -> Option<Statement> {
        if let Some(context) = self.context {
            fill(&mut statement.context, context)?;
        }
        if let Some(annotation) = self.annotation {
            statement.object = annotation.apply(&mut graph.terms, statement.object)?;
        }
        let mut details = *graph.details(&statement);
        for (field, _) in NUMBERS {
            if let Some(number) = self.details[field] {
                fill(&mut details[field], number)?;
            }
        }
        for (field, _) in TEXTS {
            if let Some(text) = self.details[field] {
                fill(&mut details[field], text)?;
            }
        }
        details.fit(&graph.terms, &statement).ok()?;
        statement.details = graph.store_details(details);
        Some(statement)
    }
}

/// An integer, or a string in a format that has no others.
pub fn number_term(terms: &mut Terms, holds: &Capabilities, number: Id) -> Term {
    let integer = terms.typed(number.format(&mut itoa::Buffer::new()), XSD_INTEGER);
    if (holds.literal)(terms, integer) {
        integer
    } else {
        terms.with_kind(integer, Kind::Text)
    }
}

pub fn number(terms: &Terms, term: Term) -> Option<Id> {
    match terms.kind(term) {
        Kind::Text | Kind::Typed(XSD_INTEGER) => Id::parse(terms.value(term)),
        _ => None,
    }
}
