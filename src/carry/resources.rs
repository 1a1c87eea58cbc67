//! GDM keeps every statement in a resource. These are minted for statements that have no context.
//!
//! d:swarm finds a record only in a resource whose name is a subject in it, so each of ours is one.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::{Capabilities, Contexts, Packing, document, new_records};
use crate::graph::vocabulary::{
    ALL, BATCH_RESOURCE, DOCUMENT, HOLDS, MINTED_RECORDS, MINTED_RESOURCE, NAME, is_carrier,
};
use crate::graph::{Graph, Id, Kind, NumberField, Referrers, Scope, Statement, Term, Terms};
use crate::report::Loss;
use crate::sort::Arrange;
use crate::{Error, Result};

/// Starts the name of a record that is a blank node.
const RECORD: &str = "urn:graphtrip:record:";

const RECORD_LINKS: Loss = Loss {
    code: "record-link",
    what: "links from resources to their records",
};
const MINTED: Loss = Loss {
    code: "minted-resource",
    what: "marks that say which resources were made up",
};

pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    if packing.holds.contexts != Contexts::Required {
        return Ok(());
    }
    match packing.scope {
        Scope::Batch(batch) => mint_for_batch(packing, batch)?,
        Scope::Whole => {
            new_records::place(packing);
            mint(packing)?
        }
    }
    // A document that carries nothing may be the user's own GDM, which must come back as it was.
    if !packing.plain
        && packing
            .graph
            .statements
            .iter()
            .any(|statement| is_carrier(statement.predicate))
    {
        link_records(packing)?;
    }
    Ok(())
}

/// Makes each resource that is no subject in itself one, which holds its records.
fn link_records(packing: &mut Packing<'_, '_>) -> Result<()> {
    let graph = &packing.graph;
    let (mut has_record, referrers) =
        (vec![false; graph.terms.len()], Referrers::of_objects(graph));
    let data = || {
        graph
            .statements
            .iter()
            .copied()
            .filter(|statement| *statement != minted_mark(statement.subject))
    };
    for statement in data() {
        has_record[statement.subject.index()] |= statement.context == Some(statement.subject);
    }
    let (mut links, mut seen) = (Vec::new(), FxHashSet::default());
    let mut has_link = vec![false; graph.terms.len()];
    for Statement {
        subject, context, ..
    } in data()
    {
        let Some(resource) =
            context.filter(|resource| !has_record[resource.index()] && *resource != DOCUMENT)
        else {
            continue;
        };
        let is_top =
            graph.terms.is_name(subject) || !referrers.any(subject) || !has_link[resource.index()];
        if is_top && seen.insert((resource, subject)) {
            has_link[resource.index()] = true;
            links.push(Statement::new(resource, HOLDS, subject).within(context));
        }
    }
    for link in links {
        packing.list(RECORD_LINKS, &link);
        packing.graph.to_mut().add(link)?;
    }
    Ok(())
}

fn mint(packing: &mut Packing<'_, '_>) -> Result<()> {
    let statements = &packing.graph.statements;
    // d:swarm's own lone statements stay as they are.
    let stands_alone =
        packing.holds.lone_statement && matches!(statements[..], [only] if only.details.is_some());
    if stands_alone
        || statements
            .iter()
            .all(|statement| statement.context.is_some())
    {
        return Ok(());
    }
    let first_homeless = statements
        .iter()
        .find(|statement| is_homeless(statement))
        .copied();
    let plain = packing.mints_plainly();
    let graph = packing.graph.to_mut();
    if first_homeless.is_some() {
        let has_contexts = graph
            .statements
            .iter()
            .any(|statement| statement.context.is_some());
        // One declaration cannot tell many minted resources from those that are data.
        let (minted, records) = if has_contexts && !plain {
            (one_for_all(graph), None)
        } else {
            (ALL, one_for_each_record(graph))
        };
        if !plain {
            document::declare(graph, MINTED_RESOURCE, minted)?;
            if let Some(records) = records {
                let records = graph
                    .terms
                    .text(&format!("{}-{}", records.start(), records.end()));
                document::declare(graph, MINTED_RECORDS, records)?;
            }
        }
    }
    for statement in graph.statements.iter_mut() {
        statement.context.get_or_insert(DOCUMENT);
    }
    if let Some(example) = first_homeless {
        packing.list_minted(MINTED, &example);
    }
    Ok(())
}

/// A batch has a resource of its own, which says in itself that it is minted.
fn mint_for_batch(packing: &mut Packing<'_, '_>, batch: u64) -> Result<()> {
    let graph = &packing.graph;
    let Some(example) = graph.statements.iter().copied().find(is_homeless) else {
        return Ok(());
    };
    let is_ours = |context: Term| graph.terms.value(context).starts_with(BATCH_RESOURCE);
    if graph
        .statements
        .iter()
        .any(|statement| statement.context.is_some_and(is_ours))
    {
        return Err(Error::unstreamable(&format!(
            "a context whose name starts with {BATCH_RESOURCE}"
        )));
    }
    packing.list(MINTED, &example);
    let graph = packing.graph.to_mut();
    let resource = graph.terms.name(&format!("{BATCH_RESOURCE}{}", batch + 1));
    // With no links to them, records are found only in resources of their own names.
    let homes = if packing.plain {
        records(graph).1
    } else {
        Vec::new()
    };
    for statement in graph.statements.iter_mut() {
        let home = homes.get(statement.subject.index()).copied().flatten();
        statement.context.get_or_insert(
            home.filter(|home| graph.terms.is_name(*home))
                .unwrap_or(resource),
        );
    }
    if packing.plain {
        return Ok(());
    }
    graph.add(minted_mark(resource))
}

fn minted_mark(resource: Term) -> Statement {
    Statement::new(resource, MINTED_RESOURCE, resource).within(Some(resource))
}

/// Takes the statements out of the resources that say in themselves that they are minted.
fn unpack_marked(graph: &mut Graph) {
    let is_mark = |statement: &Statement| {
        *statement == minted_mark(statement.subject)
            && graph
                .terms
                .value(statement.subject)
                .starts_with(BATCH_RESOURCE)
    };
    let marks = graph.statements.iter().copied().filter(is_mark);
    let minted: FxHashSet<Term> = marks.map(|mark| mark.subject).collect();
    graph.statements.retain_mut(|statement| {
        let resource = statement
            .context
            .take_if(|context| minted.contains(context));
        resource.is_none_or(|resource| *statement != minted_mark(resource).within(None))
    });
}

fn is_homeless(statement: &Statement) -> bool {
    statement.context.is_none() && statement.subject != DOCUMENT
}

/// The records among the subjects that have no context, and by term the record that it belongs to.
/// A record is a named subject or a blank one that nothing leads to, with the blank nodes below it.
fn records(graph: &Graph) -> (Vec<Term>, Vec<Option<Term>>) {
    let mut links: Vec<(Term, Term)> = Vec::new();
    let mut is_linked = vec![false; graph.terms.len()];
    let homeless = || {
        graph
            .statements
            .iter()
            .filter(|statement| is_homeless(statement))
    };
    for statement in homeless().filter(|statement| graph.terms.is_blank(statement.object)) {
        links.push((statement.subject, statement.object));
        is_linked[statement.object.index()] = true;
    }
    links.arrange_by_key(|link| link.0);
    let (mut records, mut homes) = (Vec::new(), vec![None; graph.terms.len()]);
    let subjects = || homeless().map(|statement| statement.subject);
    // What the first pass leaves is on a cycle, or below one.
    for record in subjects()
        .filter(|subject| !is_linked[subject.index()])
        .chain(subjects())
    {
        if homes[record.index()].is_some() {
            continue;
        }
        records.push(record);
        claim_below(record, &links, &mut homes);
    }
    (records, homes)
}

/// Makes the record the home of itself, and of all that has none and that these sorted links lead to.
pub(super) fn claim_below(record: Term, links: &[(Term, Term)], homes: &mut [Option<Term>]) {
    let mut pending = vec![record];
    while let Some(node) = pending.pop() {
        if homes[node.index()].is_none() {
            homes[node.index()] = Some(record);
            let below = links[links.partition_point(|link| link.0 < node)..].iter();
            pending.extend(below.take_while(|link| link.0 == node).map(|link| link.1));
        }
    }
}

/// Gives the numbers of the names that blank records got, if there are any.
fn one_for_each_record(graph: &mut Graph) -> Option<RangeInclusive<u64>> {
    let (mut records, homes) = records(graph);
    for statement in graph
        .statements
        .iter_mut()
        .filter(|statement| is_homeless(statement))
    {
        statement.context = homes[statement.subject.index()];
    }
    records.retain(|record| graph.terms.is_blank(*record));
    if records.is_empty() {
        return None;
    }
    let taken = graph
        .terms
        .iter()
        .filter_map(|term| record_number(&graph.terms, term));
    let first = taken.max().unwrap_or(0) + 1;
    let mut replacements: Vec<Term> = graph.terms.iter().collect();
    for (record, number) in records.iter().zip(first..) {
        replacements[record.index()] = graph.terms.name(&format!("{RECORD}{number}"));
    }
    graph.replace_terms(&replacements);
    Some(first..=first + records.len() as u64 - 1)
}

fn record_number(terms: &Terms, term: Term) -> Option<u64> {
    let digits = terms
        .value(term)
        .strip_prefix(RECORD)
        .filter(|_| terms.is_name(term))?;
    // Larger ones are out of the way of ours.
    Id::parse(digits)?
        .unsigned()
        .filter(|number| *number < 1 << 60)
}

fn one_for_all(graph: &mut Graph) -> Term {
    let resource = unused_name(graph);
    for statement in graph
        .statements
        .iter_mut()
        .filter(|statement| is_homeless(statement))
    {
        statement.context = Some(resource);
    }
    resource
}

fn unused_name(graph: &mut Graph) -> Term {
    let mut name = format!("{NAME}resource");
    let mut number = 1;
    while graph.terms.find(Kind::Name, &name).is_some() {
        number += 1;
        name = format!("{NAME}resource{number}");
    }
    graph.terms.name(&name)
}

pub fn unpack(graph: &mut Graph, holds: &Capabilities) {
    if holds.contexts == Contexts::Required {
        let link = |said: &Statement| {
            Statement::new(said.subject, HOLDS, said.object).within(Some(said.subject))
        };
        graph
            .statements
            .retain(|statement| *statement != link(statement));
        unpack_marked(graph);
    }
    let is_minted =
        |minted: Term, statement: &Statement| minted == ALL || statement.context == Some(minted);
    let is_in_use = |graph: &Graph, minted: Term| {
        graph.statements.iter().any(|statement| {
            statement.subject != DOCUMENT
                && statement.context.is_some()
                && is_minted(minted, statement)
        })
    };
    if let Some(minted) = document::take(graph, MINTED_RESOURCE, is_in_use) {
        unpack_records(graph);
        for statement in graph
            .statements
            .iter_mut()
            .filter(|statement| is_minted(minted, statement))
        {
            statement.context = None;
        }
    }
}

/// Makes blank nodes of the names that were minted for them.
fn unpack_records(graph: &mut Graph) {
    let range = |graph: &Graph, object| document::range(graph.terms.value(object));
    let declared = document::take(graph, MINTED_RECORDS, |graph, object| {
        range(graph, object).is_some()
    });
    let Some(range) = declared.and_then(|object| range(graph, object)) else {
        return;
    };
    let mut replacements: Vec<Term> = graph.terms.iter().collect();
    for term in &mut replacements {
        if record_number(&graph.terms, *term).is_some_and(|number| range.contains(&number)) {
            *term = graph.terms.fresh_blank();
        }
    }
    // An id that someone gave to such a name since would be no detail of a blank node.
    let keeps_its_name = graph.statements.iter().flat_map(|statement| {
        let details = graph.details(statement);
        [
            details[NumberField::SubjectId].and(Some(statement.subject)),
            details[NumberField::ObjectId].and(Some(statement.object)),
            Some(statement.predicate),
        ]
    });
    for term in keeps_its_name.flatten() {
        replacements[term.index()] = term;
    }
    graph.replace_terms(&replacements);
}
