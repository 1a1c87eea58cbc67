//! The graph to GDM: statements by resource, and a number for each blank node.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::model::{self, Confidence, Node, Proposal, Value};
use super::print::{self, Printer};
use super::to_graph::EmptyResources;
use crate::carry::BARE_NODE;
use crate::formats::Written;
use crate::formats::batching::{Group, Piece};
use crate::graph::{Graph, Id, Kind, NumberField, Scope, Statement, Term, TextField};
use crate::report::Report;
use crate::sort::Arrange;
use crate::text::Out;
use crate::{Error, Result};

pub fn write(graph: &Graph, proposal: Proposal) -> Result<Written> {
    if let ([only @ Statement { context: None, .. }], Proposal::Objects) =
        (graph.statements(), proposal)
    {
        let blank_ids = blank_ids(graph, Scope::Whole, &[*only]);
        return Written::text(print::lone_statement(&to_model(graph, only, &blank_ids)));
    }
    Written::text(resources(graph, Scope::Whole, proposal, &mut |_, _| {}))
}

pub fn write_batch(graph: &Graph, scope: Scope, report: &mut Report) -> Result<Piece> {
    if graph
        .statements
        .iter()
        .any(|statement| statement.context.is_none())
    {
        return Err(Error::unstreamable("a statement that is in no resource"));
    }
    for statement in &graph.statements {
        if statement.is_bare_node()
            && statement.context == Some(statement.subject)
            && !can_be_empty(graph, scope, statement.subject)
        {
            report.carry(BARE_NODE, || graph.describe(statement));
        }
    }
    let mut groups = Vec::new();
    let out = resources(graph, scope, Proposal::Objects, &mut |uri, bytes| {
        groups.push(Group {
            context: uri.into(),
            bytes,
        });
    });
    Ok(Piece {
        text: out.finish()?,
        groups,
    })
}

/// Tells `note` each resource's name, and where its statements are in the text.
fn resources(
    graph: &Graph,
    scope: Scope,
    proposal: Proposal,
    note: &mut dyn FnMut(&str, Range<usize>),
) -> Out {
    let statements = by_resource(graph);
    let blank_ids = blank_ids(graph, scope, &statements);
    let size = graph.terms.bytes() + statements.len() * 280;
    let mut printer = Printer::new(proposal, Out::with_capacity(size));
    for resource in statements.chunk_by(|a, b| a.context == b.context) {
        let context = resource[0].context;
        let uri = context.map_or("", |uri| graph.terms.value(uri));
        printer.open_resource(uri);
        let start = printer.length();
        let is_empty = matches!(resource, [only] if only.is_bare_node() && Some(only.subject) == context && only.details.is_none() && can_be_empty(graph, scope, only.subject));
        if !is_empty {
            for statement in resource {
                printer.statement(&to_model(graph, statement, &blank_ids));
            }
        }
        note(uri, start..printer.length());
        printer.close_resource();
    }
    printer.finish()
}

/// `[]` says nothing beside another batch's statements in the resource, so a stream writes it only where it read it.
fn can_be_empty(graph: &Graph, scope: Scope, resource: Term) -> bool {
    !scope.is_batch()
        || graph
            .hint::<EmptyResources>()
            .is_some_and(|empty| empty.0.contains(&resource))
}

/// The statements, with each context's together, in the order of first appearance.
fn by_resource(graph: &Graph) -> Cow<'_, [Statement]> {
    let mut first_seen = vec![u32::MAX; graph.terms.len()];
    for (statement, index) in graph
        .statements
        .iter()
        .zip(0..graph.statements.len() as u32)
        .rev()
    {
        if let Some(context) = statement.context {
            first_seen[context.index()] = index;
        }
    }
    let place =
        |statement: &Statement| statement.context.map(|context| first_seen[context.index()]);
    let mut statements = Cow::Borrowed(graph.statements());
    if !statements.is_sorted_by_key(place) {
        statements.to_mut().arrange_by_key(place);
    }
    statements
}

/// By term. A label that is an id is kept, then the digits of one like `b7`. Any other blank node
/// follows the last id before it, which gives back the numbers of a record that counted its nodes.
fn blank_ids(graph: &Graph, scope: Scope, statements: &[Statement]) -> Vec<Option<Id>> {
    let terms = &graph.terms;
    let mut ids: Vec<Option<Id>> = terms
        .iter()
        .map(|term| match terms.kind(term) {
            Kind::Blank => Id::parse(terms.value(term)),
            _ => None,
        })
        .collect();
    let nodes = || {
        statements.iter().flat_map(|statement| {
            let details = graph.details(statement);
            [
                (statement.subject, details[NumberField::SubjectId]),
                (statement.object, details[NumberField::ObjectId]),
            ]
        })
    };
    let is_open =
        |ids: &[Option<Id>], term: Term| ids[term.index()].is_none() && terms.is_blank(term);
    if !terms.iter().any(|term| is_open(&ids, term)) {
        return ids;
    }
    if let Scope::Batch(batch) = scope {
        let numbers = super::batching::first_anonymous(batch)..;
        for (term, number) in terms.iter().zip(numbers) {
            if is_open(&ids, term) {
                ids[term.index()] = Some(Id::from(number));
            }
        }
        return ids;
    }
    let mut taken: FxHashSet<Id> = nodes()
        .filter_map(|(term, id)| id.or(ids[term.index()]))
        .collect();
    for (term, _) in nodes() {
        if is_open(&ids, term) {
            ids[term.index()] = terms
                .value(term)
                .strip_prefix('b')
                .and_then(Id::parse)
                .filter(|id| taken.insert(*id));
        }
    }
    let mut last = 0;
    for (term, id) in nodes() {
        while is_open(&ids, term) {
            last += 1;
            ids[term.index()] = Some(Id::from(last)).filter(|id| taken.insert(*id));
        }
        // Following a huge id could run out of numbers.
        let seen = id
            .or(ids[term.index()])
            .and_then(Id::unsigned)
            .filter(|seen| *seen < 1 << 52);
        last = last.max(seen.unwrap_or(0));
    }
    ids
}

fn to_model<'g>(
    graph: &'g Graph,
    statement: &Statement,
    blank_ids: &[Option<Id>],
) -> model::Statement<'g> {
    let details = graph.details(statement);
    let value = |term: Term| Cow::Borrowed(graph.terms.value(term));
    let text = |field: TextField| details[field].map(value);
    let node = |term: Term, id: NumberField, data_model: TextField| Node {
        id: details[id].or(blank_ids[term.index()]),
        value: match graph.terms.kind(term) {
            Kind::Name => Value::Uri(value(term)),
            Kind::Blank => Value::Blank,
            _ => Value::Literal(value(term)),
        },
        data_model: text(data_model),
    };
    model::Statement {
        id: details[NumberField::Id],
        uuid: text(TextField::Uuid),
        order: details[NumberField::Order],
        confidence: text(TextField::Confidence)
            .map(Confidence::Text)
            .or_else(|| text(TextField::NumericConfidence).map(Confidence::Number)),
        evidence: text(TextField::Evidence),
        subject: node(
            statement.subject,
            NumberField::SubjectId,
            TextField::SubjectDataModel,
        ),
        predicate: value(statement.predicate),
        object: node(
            statement.object,
            NumberField::ObjectId,
            TextField::ObjectDataModel,
        ),
    }
}
