//! Takes from statements what the format cannot hold, and writes it in notes.

use rustc_hash::FxHashSet;

use super::note::{Note, number_term};
use crate::Result;
use crate::carry::annotation::Annotation;
use crate::carry::boxes::REPEATS;
use crate::carry::contexts::Defaults;
use crate::carry::{Capabilities, Contexts, HeldDetails, Packing, Repeats, reifiers};
use crate::graph::vocabulary::{self as gt, RDF_FIRST};
use crate::graph::{
    Details, Graph, Kind, NumberField, Referrers, Scope, Statement, Term, Terms, TextField,
};
use crate::report::Loss;
use crate::sort::Arrange;

pub const CONTEXTS: Loss = Loss {
    code: "context",
    what: "contexts",
};
pub const DETAILS: Loss = Loss {
    code: "details",
    what: "statement details (ids, order, uuid, confidence, evidence, data model)",
};

#[inline(always)]
pub(in crate::carry) fn lacks_context(
    holds: &Capabilities,
    terms: &Terms,
    statement: &Statement,
) -> bool {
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
#[inline(always)]
fn lacks_annotation(
    holds: &Capabilities,
    terms: &Terms,
    statement: &Statement,
) -> Option<Annotation> {
    if holds.repeats != Repeats::None {
        Annotation::not_held(holds, terms, statement.object)
    } else {
        None
    }
}

pub(in crate::carry) fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    let (holds, graph) = (packing.holds, &packing.graph);
    let needs_note = |statement: &Statement| {
        lacks_context(holds, &graph.terms, statement)
            || holds.details != HeldDetails::All
                && statement.details.is_some()
                && split_details(holds, graph.details(statement)).1 != Details::NONE
            || lacks_annotation(holds, &graph.terms, statement).is_some()
    };
    let has_notes = graph.statements.iter().any(needs_note)
        || (0..packing.repeats.len()).any(|index| packing.is_far_repeat(index));
    if !has_notes && (holds.repeats != Repeats::Unequal || equal_repeats(graph).is_empty()) {
        return Ok(());
    }
    let mut defaults =
        if holds.contexts == Contexts::None && !packing.plain && !packing.scope.is_batch() {
            Defaults::choose(graph)
        } else {
            Defaults::Uniform(None)
        };
    // Before the contexts go, since a node that is one is shared.
    let referrers = (packing.scope == Scope::Whole).then(|| Referrers::new(graph));
    let annotated = reifiers::choose(packing);
    let mut notes: Vec<(usize, Note)> = Vec::new();
    for index in 0..graph.statements.len() {
        let note = strip(
            packing,
            index,
            &defaults,
            annotated.get(index) == Some(&true),
        );
        let needs_empty_note = note == Note::EMPTY && packing.is_far_repeat(index);
        if needs_empty_note {
            let repeat = packing.graph.statements[index];
            packing.list(REPEATS, &repeat);
        }
        if needs_empty_note || note != Note::EMPTY && !packing.plain {
            notes.push((index, note));
        }
    }
    if packing.plain {
        return Ok(());
    }
    note_repeats(packing, &mut notes);

    let Some(referrers) = referrers else {
        notes.arrange_by_key(|note| note.0);
        return attach_in_place(packing.graph.to_mut(), holds, &notes);
    };
    let graph = packing.graph.to_mut();
    let data_length = graph.statements.len();
    // Last, so that every format shows the data first.
    attach(graph, holds, &notes, referrers)?;
    for (index, statement) in std::mem::take(&mut *graph.statements)
        .into_iter()
        .enumerate()
    {
        if index < data_length
            && let Some(declaration) = defaults.declare_subject(statement.subject)
        {
            graph.add(declaration)?;
        }
        graph.add(statement)?;
    }
    match defaults.declare_document() {
        Some(declaration) => graph.add(declaration),
        None => Ok(()),
    }
}

/// Under `plain`, values that have lost what told them apart would only be merged by the format's tool.
pub(in crate::carry) fn drop_equal_repeats(packing: &mut Packing<'_, '_>) {
    if !packing.plain || packing.holds.repeats != Repeats::Unequal {
        return;
    }
    let repeats = equal_repeats(&packing.graph);
    for index in &repeats {
        let statement = packing.graph.statements[*index];
        packing.list(REPEATS, &statement);
    }
    if !repeats.is_empty() {
        packing.graph.to_mut().remove(repeats);
    }
}

/// The indices of the statements that equal an earlier one, in their details too.
fn equal_repeats(graph: &Graph) -> Vec<usize> {
    if graph.repeats().is_empty() {
        return Vec::new();
    }
    let mut seen = FxHashSet::default();
    let mut is_new = |statement: &Statement| {
        seen.insert((
            statement.slot(),
            statement.object,
            *graph.details(statement),
        ))
    };
    (0..graph.statements.len())
        .filter(|index| !is_new(&graph.statements[*index]))
        .collect()
}

/// Gives an empty note to each statement that a set would merge with another, where that matters.
fn note_repeats(packing: &mut Packing<'_, '_>, notes: &mut Vec<(usize, Note)>) {
    if packing.holds.repeats == Repeats::None {
        return;
    }
    let graph = &packing.graph;
    let noted: FxHashSet<usize> = notes.iter().map(|note| note.0).collect();
    let mut seen = FxHashSet::default();
    let mut repeats = Vec::new();
    for (index, statement) in graph.statements.iter().enumerate() {
        let matters = match packing.holds.repeats {
            // A repeat in one of the user's own resources is their document, which must come back as it was.
            Repeats::Unequal => statement.context.is_none(),
            // A node that is then used once would inherit its context.
            _ => packing.holds.contexts == Contexts::None && graph.terms.is_blank(statement.object),
        };
        if matters
            && !noted.contains(&index)
            && !seen.insert((
                statement.slot(),
                statement.object,
                *graph.details(statement),
            ))
        {
            repeats.push((index, *statement));
        }
    }
    for (index, statement) in repeats {
        packing.list(REPEATS, &statement);
        notes.push((index, Note::EMPTY));
    }
}

/// Takes from a statement what the format cannot hold.
fn strip(
    packing: &mut Packing<'_, '_>,
    index: usize,
    defaults: &Defaults,
    is_annotated: bool,
) -> Note {
    let (holds, original) = (packing.holds, packing.graph.statements[index]);
    let (mut statement, mut note) = (original, Note::EMPTY);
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
            if !is_annotated {
                (statement.details, note.details) =
                    (packing.graph.to_mut().store_details(held), rest);
            }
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

fn attach(
    graph: &mut Graph,
    holds: &Capabilities,
    notes: &[(usize, Note)],
    mut referrers: Referrers,
) -> Result<()> {
    if notes.is_empty() {
        return Ok(());
    }
    let is_sole = graph.sole_values();
    // A node that can take the note on its link: nothing else refers to it, and it is no list.
    for statement in &graph.statements {
        if statement.predicate == RDF_FIRST || statement.subject == statement.object {
            referrers.share(statement.subject);
        }
    }
    for (index, mut note) in notes.iter().copied() {
        let about = graph.statements[index];
        let say = |graph: &mut Graph, subject, predicate, object| {
            graph.add(Statement::new(subject, predicate, object).within(about.context))
        };
        let is_own_node =
            graph.terms.is_blank(about.object) && referrers.only(about.object).is_some();
        let only_order =
            note.details[NumberField::Order].filter(|order| note == Note::of_order(*order));
        if let (false, true, Some(order)) = (is_sole[index], is_own_node, only_order) {
            let order = number_term(&mut graph.terms, holds, order);
            say(graph, about.object, gt::LINK_ORDER, order)?;
            continue;
        }
        let node = graph.terms.fresh_blank();
        if is_sole[index] {
            say(graph, about.subject, gt::NOTE, node)?;
            say(graph, node, gt::OF, about.predicate)?;
        } else if is_own_node {
            say(graph, about.object, gt::LINK, node)?;
        } else {
            graph.statements[index] = displaced(graph, about, node, &mut note);
            say(graph, node, gt::OBJECT, about.object)?;
        }
        note.write(graph, holds, node, about.context)?;
    }
    Ok(())
}

/// Other batches may give a property more values, and a reader needs each note next to its statement.
fn attach_in_place(graph: &mut Graph, holds: &Capabilities, notes: &[(usize, Note)]) -> Result<()> {
    let mut notes = notes.iter().copied().peekable();
    for (index, about) in std::mem::take(&mut *graph.statements)
        .into_iter()
        .enumerate()
    {
        let Some((_, mut note)) = notes.next_if(|note| note.0 == index) else {
            graph.add(about)?;
            continue;
        };
        let node = graph.terms.fresh_blank();
        let link = displaced(graph, about, node, &mut note);
        graph.add(link)?;
        let value = Statement::new(node, gt::OBJECT, about.object).within(about.context);
        // What nests in a blank value must not come between the note's own statements.
        if graph.terms.is_blank(about.object) {
            note.write(graph, holds, node, about.context)?;
            graph.add(value)?;
        } else {
            graph.add(value)?;
            note.write(graph, holds, node, about.context)?;
        }
    }
    Ok(())
}

/// The statement with `node` for its value. What it said of that value goes to the note.
fn displaced(graph: &mut Graph, about: Statement, node: Term, note: &mut Note) -> Statement {
    let mut held = *graph.details(&about);
    let moved = &mut note.details;
    moved[NumberField::ObjectId] =
        moved[NumberField::ObjectId].or(held[NumberField::ObjectId].take());
    moved[TextField::ObjectDataModel] =
        moved[TextField::ObjectDataModel].or(held[TextField::ObjectDataModel].take());
    Statement {
        object: node,
        details: graph.store_details(held),
        ..about
    }
}
