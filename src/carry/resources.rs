//! GDM keeps every statement in a resource. These are minted for statements that have no context.

use super::{Contexts, Packing, document};
use crate::Result;
use crate::graph::vocabulary::{ALL, DOCUMENT, MINTED_RESOURCE, NAME};
use crate::graph::{Graph, Kind, Statement, Term};
use crate::report::Loss;

const MINTED: Loss = Loss {
    code: "minted-resource",
    what: "marks that tell minted resources from data",
};

pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    let statements = &packing.graph.statements;
    // d:swarm's own lone statements stay as they are.
    let stands_alone =
        packing.holds.lone_statement && matches!(statements[..], [only] if only.details.is_some());
    if packing.holds.contexts != Contexts::Required
        || stands_alone
        || statements
            .iter()
            .all(|statement| statement.context.is_some())
    {
        return Ok(());
    }
    let is_homeless =
        |statement: &&Statement| statement.context.is_none() && statement.subject != DOCUMENT;
    let first_homeless = statements.iter().find(is_homeless).copied();
    let graph = packing.graph.to_mut();
    if first_homeless.is_some() {
        let minted = if graph
            .statements
            .iter()
            .all(|statement| statement.context.is_none())
        {
            one_for_each_subject(graph)
        } else {
            one_for_all(graph)
        };
        if !packing.plain {
            document::declare(graph, MINTED_RESOURCE, minted)?;
        }
    }
    for statement in &mut graph.statements {
        statement.context.get_or_insert(DOCUMENT);
    }
    if let Some(example) = first_homeless {
        packing.list(MINTED, &example);
    }
    Ok(())
}

/// As in d:swarm's records: a resource is a named subject with the blank nodes that it leads to.
fn one_for_each_subject(graph: &mut Graph) -> Term {
    let mut homes: Vec<Option<Term>> = vec![None; graph.terms.len()];
    let mut current = None;
    for index in 0..graph.statements.len() {
        let Statement {
            subject, object, ..
        } = graph.statements[index];
        if subject == DOCUMENT {
            continue;
        }
        let known = if graph.terms.is_name(subject) {
            Some(subject)
        } else {
            homes[subject.index()].or(current)
        };
        current = Some(known.unwrap_or_else(|| unused_name(graph)));
        homes[subject.index()] = current;
        homes[object.index()] = homes[object.index()].or(current);
        graph.statements[index].context = current;
    }
    ALL
}

fn one_for_all(graph: &mut Graph) -> Term {
    let resource = unused_name(graph);
    for statement in graph
        .statements
        .iter_mut()
        .filter(|statement| statement.subject != DOCUMENT)
    {
        statement.context.get_or_insert(resource);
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

pub fn unpack(graph: &mut Graph) {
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
        for statement in graph
            .statements
            .iter_mut()
            .filter(|statement| is_minted(minted, statement))
        {
            statement.context = None;
        }
    }
}
