//! Details as RDF 1.2's annotations: `:ada :name "Ada" {| gt:uuid "18d6" |}`.

use rustc_hash::{FxHashMap, FxHashSet};

use super::notes::Note;
use super::{Contexts, Packing, boxes};
use crate::Result;
use crate::graph::triple_terms::{Triple, TripleTable, TripleTerms};
use crate::graph::vocabulary::RDF_REIFIES;
use crate::graph::{Graph, Referrers, Statement, Term, TextField};

/// By statement, whether an annotation can take its details; empty if none is asked for. An
/// annotation tells its statement by the triple, and is written last, so a repeat or any text that needs a box needs a note.
pub fn choose(packing: &Packing<'_, '_>) -> Vec<bool> {
    if !packing.annotates {
        return Vec::new();
    }
    let (graph, holds) = (&packing.graph, packing.holds);
    let mut seen = FxHashSet::default();
    let copies = super::triple_terms::copies(graph);
    let can_annotate = |(index, statement): (usize, &Statement)| {
        let context = statement
            .context
            .filter(|_| holds.contexts != Contexts::None);
        let mut texts = TextField::ALL
            .iter()
            .filter_map(|field| graph.details(statement)[*field]);
        // A batch's annotation must follow its statement, which a note or RDF 1.2's own syntax would hide.
        let is_hidden = context != statement.context
            || statement.predicate == RDF_REIFIES
            || statement.describes_triple_term();
        // To quote the statement would use the copy of a triple term a second time.
        let uses_copy = copies.contains(&statement.object);
        seen.insert((Triple::of(statement), context))
            && !packing.is_far_repeat(index)
            && !((is_hidden || uses_copy) && packing.scope.is_batch())
            && holds
                .text
                .is_none_or(|holds| texts.all(|text| holds(graph.terms.value(text))))
            && !boxes::is_misfit(holds, &graph.terms, statement)
    };
    graph
        .statements
        .iter()
        .enumerate()
        .map(can_annotate)
        .collect()
}

/// Takes the details that the notes have left.
pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    if !packing.annotates {
        return Ok(());
    }
    let graph = packing.graph.to_mut();
    let mut triples = TripleTable::of(graph, packing.scope);
    let (data_length, mut ends) = (graph.statements.len(), Vec::new());
    for index in 0..data_length {
        let about = graph.statements[index];
        if graph.statements[index].details.take().is_none() {
            continue;
        }
        let (reifier, triple) = (
            graph.terms.fresh_blank(),
            triples.term(graph, Triple::of(&about), about.context)?,
        );
        graph.add(Statement::new(reifier, RDF_REIFIES, triple).within(about.context))?;
        let note = Note {
            details: *graph.details(&about),
            ..Note::EMPTY
        };
        note.write(graph, packing.holds, reifier, about.context)?;
        ends.push((index, graph.statements.len()));
    }
    if packing.scope.is_batch() {
        move_beside_their_statements(graph, data_length, &ends);
    }
    Ok(())
}

/// A reader of batches needs them there. `ends` has each annotated statement's index, and where its annotation ends.
fn move_beside_their_statements(graph: &mut Graph, data_length: usize, ends: &[(usize, usize)]) {
    let all = std::mem::take(&mut *graph.statements);
    let (mut data, mut annotation) = (0, data_length);
    for (index, end) in ends.iter().copied() {
        graph.statements.extend(&all[data..=index]);
        graph.statements.extend(&all[annotation..end]);
        (data, annotation) = (index + 1, end);
    }
    graph.statements.extend(&all[data..data_length]);
}

/// A reifier that says nothing but details.
struct Found {
    reifier: Term,
    /// The node of the triple term.
    triple: Term,
    note: Note,
}

pub fn unpack(graph: &mut Graph) {
    let triples = TripleTerms::described(graph);
    if triples.is_empty() {
        return;
    }
    let mut claims = find(graph, &triples);
    let mut spent = FxHashSet::default();
    let mut freed = FxHashSet::default();
    for index in 0..graph.statements.len() {
        let statement = graph.statements[index];
        // Of two reifiers, neither is beyond doubt.
        if let Some([found]) = claims
            .remove(&(Triple::of(&statement), statement.context))
            .as_deref()
            && let Some(restored) = found.note.restore(graph, statement)
        {
            graph.statements[index] = restored;
            spent.insert(found.reifier);
            freed.insert(found.triple);
        }
    }
    graph
        .statements
        .retain(|statement| !spent.contains(&statement.subject));
    for statement in &graph.statements {
        freed.remove(&statement.object);
    }
    graph
        .statements
        .retain(|statement| !freed.contains(&statement.subject));
}

/// The reifiers by the triple and the context that they are about.
fn find(graph: &Graph, triples: &TripleTerms) -> FxHashMap<(Triple, Option<Term>), Vec<Found>> {
    let referrers = Referrers::new(graph);
    let mut nodes: FxHashMap<Term, Vec<&Statement>> = FxHashMap::default();
    for statement in &graph.statements {
        if graph.terms.is_blank(statement.subject) && !referrers.any(statement.subject) {
            nodes.entry(statement.subject).or_default().push(statement);
        }
    }
    let mut claims: FxHashMap<_, Vec<Found>> = FxHashMap::default();
    for statements in nodes.values() {
        if let Some(found) = read(graph, statements)
            && let Some(triple) = triples.get(found.triple)
        {
            claims
                .entry((triple, statements[0].context))
                .or_default()
                .push(found);
        }
    }
    claims
}

fn read(graph: &Graph, statements: &[&Statement]) -> Option<Found> {
    let (mut triple, mut note) = (None, Note::EMPTY);
    for statement in statements {
        if statement.details.is_some() || statement.context != statements[0].context {
            return None;
        }
        match statement.predicate {
            RDF_REIFIES => super::usage::fill(&mut triple, statement.object)?,
            field => note.read(&graph.terms, field, statement.object)?,
        }
    }
    let is_all_details = note != Note::EMPTY && note.context.is_none() && note.annotation.is_none();
    is_all_details.then_some(Found {
        reifier: statements[0].subject,
        triple: triple?,
        note,
    })
}
