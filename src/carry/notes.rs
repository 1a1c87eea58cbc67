//! Notes say what a format cannot say about a statement, and leave the statement itself in place:
//! `:ada :born "1815" ; gt:note [ gt:property :born ; gt:order 2 ]`.

use rustc_hash::FxHashMap;

use super::annotation::Annotation;
use super::contexts::{self, Defaults};
use super::usage::{self, Carrier, fill};
use super::{Capabilities, Contexts, HeldDetails, Packing};
use crate::Result;
use crate::graph::vocabulary::{self as gt, XSD_INTEGER};
use crate::graph::{
    Details, Graph, Id, Kind, NumberField, Slot, Statement, Term, Terms, TextField,
};
use crate::report::Loss;
use crate::sort::Arrange;

const CONTEXTS: Loss = Loss {
    code: "context",
    what: "contexts",
};
const DETAILS: Loss = Loss {
    code: "details",
    what: "statement details (ids, order, uuid, confidence, evidence, data model)",
};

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

/// What one note says.
#[derive(Clone, Copy, PartialEq)]
struct Note {
    /// `gt:none` stands for no context.
    context: Option<Term>,
    details: Details,
    annotation: Option<Annotation>,
}

const EMPTY: Note = Note {
    context: None,
    details: Details::NONE,
    annotation: None,
};

fn lacks_context(holds: &Capabilities, terms: &Terms, statement: &Statement) -> bool {
    statement
        .context
        .is_some_and(|context| match holds.contexts {
            Contexts::None => true,
            Contexts::Any => false,
            Contexts::Required => terms.is_blank(context),
        })
}

/// The details as (held, not held).
fn split_details(holds: &Capabilities, details: &Details) -> (Details, Details) {
    let (mut held, mut rest) = (Details::NONE, *details);
    match holds.details {
        HeldDetails::None => {}
        HeldDetails::RequiredIds => NumberField::IDS
            .into_iter()
            .for_each(|field| held[field] = rest[field].take()),
        HeldDetails::All => std::mem::swap(&mut held, &mut rest),
    }
    (held, rest)
}

/// A bare `"Haus"` may equal its neighbour, so only a format that has repeats can use a note for
/// the language. The others use a box.
fn lacks_annotation(
    holds: &Capabilities,
    terms: &Terms,
    statement: &Statement,
) -> Option<Annotation> {
    if holds.repeats {
        Annotation::not_held(holds, terms, statement.object)
    } else {
        None
    }
}

pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    let (holds, graph) = (packing.holds, &packing.graph);
    let needs_change = |statement: &Statement| {
        lacks_context(holds, &graph.terms, statement)
            || holds.details != HeldDetails::All
                && statement.details.is_some()
                && split_details(holds, graph.details(statement)).1 != Details::NONE
            || lacks_annotation(holds, &graph.terms, statement).is_some()
    };
    if !graph.statements.iter().any(needs_change) {
        return Ok(());
    }
    let uses_defaults = holds.contexts == Contexts::None && !packing.plain;
    let mut defaults = if uses_defaults {
        Defaults::choose(graph)
    } else {
        Defaults::Uniform(None)
    };

    let mut notes: Vec<(usize, Note)> = Vec::new();
    for index in 0..graph.statements.len() {
        let note = strip(packing, index, &defaults);
        if note != EMPTY && !packing.plain {
            notes.push((index, note));
        }
    }

    let graph = packing.graph.to_mut();
    let ranks = if notes.is_empty() {
        Vec::new()
    } else {
        graph.ranks()
    };
    let data = std::mem::take(&mut graph.statements);
    for statement in &data {
        if let Some(declaration) = defaults.declare_subject(statement.subject) {
            graph.add(declaration)?;
        }
        graph.add(*statement)?;
    }
    // Last, so that every format shows the data first.
    for (index, note) in notes {
        write_note(graph, holds, &data[index], ranks[index], &note)?;
    }
    defaults
        .declare_document()
        .map_or(Ok(()), |declaration| graph.add(declaration))
}

/// Takes from a statement what the format cannot hold.
fn strip(packing: &mut Packing<'_, '_>, index: usize, defaults: &Defaults) -> Note {
    let (holds, original) = (packing.holds, packing.graph.statements[index]);
    let (mut statement, mut note) = (original, EMPTY);
    if lacks_context(holds, &packing.graph.terms, &original) {
        packing.list(CONTEXTS, &original);
        statement.context = None;
    }
    if statement.context.or(defaults.of(original.subject)) != original.context
        && original.subject != gt::DOCUMENT
    {
        note.context = Some(original.context.unwrap_or(gt::NONE));
    }
    if original.details.is_some() {
        let (held, rest) = split_details(holds, packing.graph.details(&original));
        if rest != Details::NONE {
            packing.list(DETAILS, &original);
            (statement.details, note.details) = (packing.graph.to_mut().store_details(held), rest);
        }
    }
    note.annotation = lacks_annotation(holds, &packing.graph.terms, &original);
    if let Some(annotation) = note.annotation {
        packing.list(annotation.loss(), &original);
        statement.object = packing
            .graph
            .to_mut()
            .terms
            .with_kind(original.object, Kind::Text);
    }
    packing.graph.to_mut().statements[index] = statement;
    note
}

fn write_note(
    graph: &mut Graph,
    holds: &Capabilities,
    about: &Statement,
    rank: u32,
    note: &Note,
) -> Result<()> {
    let node = graph.terms.fresh_blank();
    let say = |graph: &mut Graph, predicate, object| {
        graph.add(Statement::new(node, predicate, object).within(about.context))
    };
    let say_number = |graph: &mut Graph, predicate, number: Id| {
        let integer = graph
            .terms
            .typed(number.format(&mut itoa::Buffer::new()), XSD_INTEGER);
        let object = if (holds.literal)(&graph.terms, integer) {
            integer
        } else {
            graph.terms.with_kind(integer, Kind::Text)
        };
        say(graph, predicate, object)
    };
    graph.add(Statement::new(about.subject, gt::NOTE, node).within(about.context))?;
    say(graph, gt::PROPERTY, about.predicate)?;
    if rank > 0 {
        say_number(graph, gt::POSITION, Id::from(u64::from(rank) + 1))?;
    }
    if let Some(context) = note.context {
        say(graph, gt::CONTEXT, context)?;
    }
    if let Some(annotation) = note.annotation {
        say(graph, annotation.predicate, annotation.object)?;
    }
    for (field, predicate) in NUMBERS {
        note.details[field].map_or(Ok(()), |number| say_number(graph, predicate, number))?;
    }
    for (field, predicate) in TEXTS {
        note.details[field].map_or(Ok(()), |text| say(graph, predicate, text))?;
    }
    Ok(())
}

pub fn unpack(graph: &mut Graph) {
    let carriers = usage::carriers(graph, |statement| statement.predicate == gt::PROPERTY);
    let notes: Vec<_> = carriers
        .iter()
        .filter_map(|carrier| Some((carrier, read_note(graph, carrier)?)))
        .collect();
    let mut targets: FxHashMap<(Slot, u32), Option<usize>> =
        notes.iter().map(|(_, (place, _))| (*place, None)).collect();
    let mut is_note = vec![false; graph.statements.len()];
    for (carrier, _) in &notes {
        carrier
            .parts
            .iter()
            .chain([&carrier.link])
            .for_each(|index| is_note[*index] = true);
    }
    if !notes.is_empty() {
        for ((index, statement), rank) in graph.statements.iter().enumerate().zip(graph.ranks()) {
            if let Some(target) = targets.get_mut(&(statement.slot(), rank)) {
                *target = Some(index).filter(|_| !is_note[index]);
            }
        }
    }
    let mut spent = Vec::new();
    for (carrier, (place, note)) in notes {
        // A second note on one statement finds the target taken, and stays.
        if let Some(target) = targets.get_mut(&place).and_then(Option::take)
            && let Some(restored) = restore(graph, graph.statements[target], &note)
        {
            graph.statements[target] = restored;
            spent.extend(carrier.parts.iter().chain([&carrier.link]));
        }
    }
    spent.arrange();
    graph.remove(spent);
    contexts::apply_defaults(graph);
}

/// The place that a well-formed note points at, and what it says.
fn read_note(graph: &Graph, carrier: &Carrier) -> Option<((Slot, u32), Note)> {
    let (terms, link) = (&graph.terms, &graph.statements[carrier.link]);
    if link.predicate != gt::NOTE || link.details.is_some() {
        return None;
    }
    let (mut property, mut position, mut note) = (None, None, EMPTY);
    for part in &carrier.parts {
        let Statement {
            predicate, object, ..
        } = graph.statements[*part];
        let number = || match terms.kind(object) {
            Kind::Text | Kind::Typed(XSD_INTEGER) => Id::parse(terms.value(object)),
            _ => None,
        };
        match predicate {
            gt::PROPERTY => fill(&mut property, object)?,
            gt::POSITION => fill(&mut position, number()?)?,
            gt::CONTEXT if !terms.is_literal(object) => fill(&mut note.context, object)?,
            gt::DATATYPE | gt::LANGUAGE => fill(
                &mut note.annotation,
                Annotation::read(terms, predicate, object)?,
            )?,
            _ => match NUMBERS.iter().find(|entry| entry.1 == predicate) {
                Some((field, _)) => fill(&mut note.details[*field], number()?)?,
                None => {
                    let (field, _) = TEXTS
                        .iter()
                        .find(|entry| entry.1 == predicate && terms.kind(object) == Kind::Text)?;
                    fill(&mut note.details[*field], object)?;
                }
            },
        }
    }
    let rank = u32::try_from(position.map_or(1, Id::value) - 1).ok()?;
    (note != EMPTY).then_some((((link.subject, property?, link.context), rank), note))
}

/// The statement with all that the note says, unless the two disagree.
fn restore(graph: &mut Graph, mut statement: Statement, note: &Note) -> Option<Statement> {
    note.context
        .map_or(Some(()), |context| fill(&mut statement.context, context))?;
    if let Some(annotation) = note.annotation {
        statement.object = annotation.apply(&mut graph.terms, statement.object)?;
    }
    let mut details = *graph.details(&statement);
    for (field, _) in NUMBERS {
        note.details[field].map_or(Some(()), |number| fill(&mut details[field], number))?;
    }
    for (field, _) in TEXTS {
        note.details[field].map_or(Some(()), |text| fill(&mut details[field], text))?;
    }
    details.fit(&graph.terms, &statement).ok()?;
    statement.details = graph.store_details(details);
    Some(statement)
}
