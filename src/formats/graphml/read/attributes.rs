//! The statements that an element's `<data>` make, with what is carried for each.

use std::ops::Range;

use super::Reader;
use crate::carry;
use crate::formats::graphml::carried::{
    self, ABSENT, CONTEXT, DATATYPE, EDGE_IDS, ENCODED, LANGUAGE, LINK, NAMES, POSITION, REIFIER,
    SPELLING, VALUE,
};
use crate::formats::graphml::dialect::STATES;
use crate::formats::graphml::key::{Domain, LABEL};
use crate::formats::graphml::parse::{Child, Element, Role};
use crate::formats::graphml::value::Type;
use crate::graph::vocabulary::{NOTE, NULL};
use crate::graph::{Details, Family, Id, NumberField, Statement, Term, TextField};
use crate::report::Loss;
use crate::sort::Arrange;
use crate::spans::PartKind;
use crate::text::excerpt;
use crate::{Error, Result};

const EMPTY_VALUES: Loss = Loss {
    code: "empty-value",
    what: "numbers and booleans with no text",
};

/// A statement that is still to be added.
pub struct Said {
    pub statement: Statement,
    pub bytes: Range<usize>,
    pub position: Option<usize>,
}

/// What is carried for a value or an edge.
pub struct Note {
    context: Option<Term>,
    details: Details,
    datatype: Option<Term>,
    language: Option<Term>,
    spelling: Option<Term>,
    is_encoded: bool,
    is_link: bool,
    position: Option<usize>,
}

impl Note {
    const EMPTY: Self = Self {
        context: None,
        details: Details::NONE,
        datatype: None,
        language: None,
        spelling: None,
        is_encoded: false,
        is_link: false,
        position: None,
    };
}

/// A `<data>` whose key is known.
#[derive(Clone, Copy)]
struct Datum<'e> {
    child: &'e Child<'e>,
    key: usize,
    /// None if it is about the element itself.
    predicate: Option<Term>,
    number: u32,
    /// None if it is a value.
    field: Option<&'e str>,
}

impl<'e> Reader<'e, '_> {
    /// Queues the element's attributes as statements of `subject`, and gives what is carried for the element itself.
    pub(super) fn attributes(&mut self, subject: Term, element: &'e Element<'e>) -> Result<Note> {
        let domain = element.tag.domain();
        let mut data = self.data(subject, element, domain)?;
        if data
            .iter()
            .any(|datum| self.keys.all[datum.key].carried.is_some())
        {
            data.arrange_by_key(|datum| (datum.predicate, datum.number, datum.field.is_some()));
        }
        let mut own = Note::EMPTY;
        // Each property that has a value or says that it has none, with the value if nothing is carried for it.
        let mut given = Vec::new();
        for group in data.chunk_by(|a, b| {
            a.predicate == b.predicate && a.number == b.number && b.field.is_some()
        }) {
            let Some(predicate) = group[0].predicate else {
                own = self.own_note(subject, group, domain);
                continue;
            };
            let value = self.value(subject, predicate, group)?;
            if !self.defaults[domain as usize].is_empty()
                && (value.is_some() || group.iter().any(|datum| datum.field == Some(ABSENT)))
            {
                given.push((
                    predicate,
                    value.filter(|_| group.len() == 1 && group[0].field.is_none()),
                ));
            }
        }
        given.arrange();
        self.apply_defaults(subject, domain, &given, &element.start_tag);
        Ok(own)
    }

    /// Queues a `desc` and a drawn label, and gives the other children, but for an edge's label.
    fn data(
        &mut self,
        subject: Term,
        element: &'e Element<'e>,
        domain: Domain,
    ) -> Result<Vec<Datum<'e>>> {
        let mut data = Vec::with_capacity(element.children.len());
        let (mut has_label, mut drawn) = (false, None);
        for child in &element.children {
            self.report
                .part(PartKind::new("", true), child.bytes.clone());
            let key = match &child.role {
                Role::Data(id) => self.key(id, element, child, domain)?,
                Role::Word(word) => {
                    self.say_text(subject, word, &child.text, &child.bytes);
                    continue;
                }
                Role::DrawnLabel => {
                    drawn = drawn.or(Some(child));
                    continue;
                }
            };
            let found = &self.keys.all[key];
            let label = if domain == Domain::Edge {
                self.keys.label
            } else {
                LABEL
            };
            if found.can_label(label)
                && !std::mem::replace(&mut has_label, true)
                && domain == Domain::Edge
            {
                continue;
            }
            let (property, number, field) = match found.carried {
                Some(carried) => (
                    carried.property,
                    carried.number,
                    Some(carried.field).filter(|field| *field != VALUE),
                ),
                None => (Some(found.name), 1, None),
            };
            if field.is_some() && child.text.is_empty() {
                continue;
            }
            let predicate = found.predicate.or_else(|| Some(self.predicate(property?)));
            self.keys.all[key].predicate = predicate;
            data.push(Datum {
                child,
                key,
                predicate,
                number,
                field,
            });
        }
        if let Some(drawn) = drawn.filter(|_| !has_label && domain != Domain::Edge) {
            let (label, text) = (self.predicate(LABEL), self.graph.terms.text(&drawn.text));
            self.queue(Statement::new(subject, label, text), &drawn.bytes);
        }
        Ok(data)
    }

    fn key(
        &mut self,
        id: &'e str,
        element: &Element<'_>,
        child: &Child<'_>,
        domain: Domain,
    ) -> Result<usize> {
        if let Some(key) = self.keys.find(id, domain) {
            return Ok(key);
        }
        // Neo4j repeats XML attributes as data, and does not always declare those.
        if element.get(id).is_none() {
            self.tolerate(
                child.bytes.start,
                &format!("no key has the id `{}`", excerpt(id)),
            )?;
        }
        Ok(self.keys.assume(id))
    }

    /// Queues and gives the value that a group has, if it has one.
    fn value(
        &mut self,
        subject: Term,
        predicate: Term,
        group: &[Datum<'e>],
    ) -> Result<Option<Term>> {
        let (first, mut note) = (group[0], Note::EMPTY);
        let is_null = |datum: &Datum<'_>| {
            datum.field == Some(DATATYPE) && datum.child.text == self.graph.terms.value(NULL)
        };
        let kind = self.keys.all[first.key].shape.kind;
        let is_empty = kind != Type::String && first.child.text.trim_ascii().is_empty();
        if is_empty {
            self.report.skip(
                EMPTY_VALUES,
                first.child.bytes.start,
                self.keys.all[first.key].name,
            );
        }
        let has_text = first.field.is_none() && !is_empty;
        let has_value = has_text || group.iter().any(is_null);
        for datum in group {
            if datum.field.is_some_and(|field| field != ABSENT)
                && (!has_value || self.add_to(&mut note, datum).is_none())
            {
                self.keep_stray(subject, datum);
            }
        }
        let object = match (has_value, has_text, note.is_link) {
            (false, ..) => return Ok(None),
            (_, false, _) => self.graph.terms.typed("null", NULL),
            (.., true) => self.node(&first.child.text),
            _ => self.noted_literal(kind, first.child, &note)?,
        };
        let statement = self.noted(
            Statement::new(subject, predicate, object),
            &note,
            first.child.bytes.start,
        )?;
        if note.datatype.is_some() {
            carry::warn_if_ill_typed(&mut self.graph, &statement, self.report);
        }
        self.pending.push(Said {
            statement,
            bytes: first.child.bytes.clone(),
            position: note.position,
        });
        Ok(Some(object))
    }

    fn own_note(&mut self, subject: Term, group: &[Datum<'e>], domain: Domain) -> Note {
        let mut note = Note::EMPTY;
        for datum in group {
            let is_sound = match (domain, datum.field) {
                (Domain::Graph, Some(NAMES | EDGE_IDS | CONTEXT))
                | (Domain::Edge, Some(REIFIER)) => true,
                (Domain::Edge, _) => self.add_to(&mut note, datum).is_some(),
                _ => false,
            };
            if !is_sound {
                self.keep_stray(subject, datum);
            }
        }
        note
    }

    /// `None` if the datum says nothing that a note can.
    fn add_to(&mut self, note: &mut Note, datum: &Datum<'_>) -> Option<()> {
        let (field, text) = (datum.field?, carried::decode(&datum.child.text)?);
        let terms = &mut self.graph.terms;
        match field {
            DATATYPE if note.language.is_none() => note.datatype = Some(terms.name(&text)),
            LANGUAGE if note.datatype.is_none() => note.language = Some(terms.text(&text)),
            SPELLING => note.spelling = Some(terms.text(&text)),
            ENCODED => note.is_encoded = Type::Boolean.normal(&text)? == carried::YES,
            LINK => note.is_link = Type::Boolean.normal(&text)? == carried::YES,
            POSITION => note.position = Some(text.parse().ok()?),
            CONTEXT => note.context = Some(self.node(&text)),
            _ => match NumberField::named(field) {
                Some(field) => note.details[field] = Some(Id::parse(&text)?),
                None => note.details[TextField::named(field)?] = Some(terms.text(&text)),
            },
        }
        Some(())
    }

    /// As a note that is none, it gets the warning and the fate of all broken carriers.
    #[cold]
    fn keep_stray(&mut self, subject: Term, datum: &Datum<'_>) {
        let text = [self.keys.all[datum.key].name, " ", &datum.child.text].concat();
        let text = self.graph.terms.text(&text);
        self.queue(Statement::new(subject, NOTE, text), &datum.child.bytes);
    }

    /// The statement with the note's context and details.
    pub(super) fn noted(
        &mut self,
        mut statement: Statement,
        note: &Note,
        offset: usize,
    ) -> Result<Statement> {
        statement.context = note.context.or(self.context);
        statement.details = self.graph.store_details(note.details);
        if statement.details.is_some()
            && let Err(fault) = note.details.fit(&self.graph.terms, &statement)
        {
            return Err(Error::invalid(
                offset,
                format!("the details that are carried here are not valid: {fault}"),
            ));
        }
        Ok(statement)
    }

    pub(super) fn literal(&mut self, kind: Type, child: &Child<'_>) -> Result<Term> {
        self.noted_literal(kind, child, &Note::EMPTY)
    }

    fn noted_literal(&mut self, kind: Type, child: &Child<'_>, note: &Note) -> Result<Term> {
        let decoded = note
            .is_encoded
            .then(|| carried::decode(&child.text))
            .flatten();
        let Some(normal) = kind.normal(decoded.as_deref().unwrap_or(&child.text)) else {
            let fault = format!("`{}` is no {}", excerpt(&child.text), kind.name());
            self.tolerate(child.bytes.start, &fault)?;
            return Ok(self.graph.terms.text(&child.text));
        };
        let terms = &mut self.graph.terms;
        if let Some(language) = note.language {
            let language = terms.value(language).to_owned();
            return Ok(terms.tagged(&normal, &language));
        }
        let family = note
            .datatype
            .and_then(|datatype| Family::of(terms.value(datatype)));
        let spelling = note
            .spelling
            .map(|spelling| terms.value(spelling).to_owned());
        let spelling = spelling.filter(|spelling| kind.normal(spelling).as_ref() == Some(&normal));
        let text = spelling.as_deref().unwrap_or(kind.lexical(&normal, family));
        // An edit can give an integer a fraction, and its key's type then says more than the carried one.
        let is_outdated = kind != Type::String && family.is_some_and(|family| !family.allows(text));
        let datatype = note.datatype.filter(|_| !is_outdated);
        Ok(terms.typed(text, datatype.unwrap_or(kind.datatype())))
    }

    /// `given` is sorted.
    pub(super) fn apply_defaults(
        &mut self,
        subject: Term,
        domain: Domain,
        given: &[(Term, Option<Term>)],
        tag: &Range<usize>,
    ) {
        for index in 0..self.defaults[domain as usize].len() {
            let default = self.defaults[domain as usize][index];
            let own = &given[given.partition_point(|own| own.0 < default.predicate)..];
            match own[..own.partition_point(|own| own.0 == default.predicate)] {
                [] => self.queue(
                    Statement::new(subject, default.predicate, default.value),
                    tag,
                ),
                [(_, Some(value))] if value == default.value && default.is_described => {
                    self.say(subject, STATES, default.predicate, tag);
                }
                _ => {}
            }
        }
    }
}
