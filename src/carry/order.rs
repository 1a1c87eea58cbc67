//! d:swarm gives every statement an `order`, which is 1 for a property's only value. One declaration
//! carries all of those, and leaves the others to notes.

use super::notes::{number, number_term};
use super::{HeldDetails, Packing, document};
use crate::Result;
use crate::graph::vocabulary::{ORDER, POSITION, SOLE_ORDER, is_carrier};
use crate::graph::{Graph, Id, NumberField, Statement};
use crate::report::{Loss, Report};

const ORDERS: Loss = Loss {
    code: "order",
    what: "the `order` fields of statements",
};

pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    let (graph, first) = (&packing.graph, Id::from(1));
    let order = |statement: &Statement| graph.details(statement)[NumberField::Order];
    if packing.plain
        || packing.annotates
        || packing.scope.is_batch()
        || packing.holds.details == HeldDetails::All
        || graph
            .statements
            .iter()
            .any(|statement| order(statement).is_none())
    {
        return Ok(());
    }
    let mut is_implied = graph.sole_values();
    for (statement, is_implied) in graph.statements.iter().zip(&mut is_implied) {
        *is_implied &= order(statement) == Some(first);
    }
    let implied: Vec<usize> = (0..is_implied.len())
        .filter(|index| is_implied[*index])
        .collect();
    if implied.len() < 2 {
        return Ok(());
    }
    for index in implied {
        let statement = packing.graph.statements[index];
        packing.list(ORDERS, &statement);
    }
    let graph = packing.graph.to_mut();
    graph.edit_details(|index, _, details| {
        if is_implied[index] {
            details[NumberField::Order] = None;
        }
    });
    let first = number_term(&mut graph.terms, packing.holds, first);
    document::declare(graph, SOLE_ORDER, first)
}

pub fn unpack(graph: &mut Graph, report: &mut Report) {
    unpack_positions(graph);
    let is_sound = |graph: &Graph, object| {
        number(&graph.terms, object).is_some() && graph.statements.len() > 1
    };
    let Some(order) = document::take(graph, SOLE_ORDER, is_sound) else {
        return;
    };
    let (order, is_sole) = (number(&graph.terms, order), graph.sole_values());
    for (statement, is_sole) in graph.statements.iter().zip(&is_sole) {
        if !is_sole
            && graph.details(statement)[NumberField::Order].is_none()
            && !is_carrier(statement.predicate)
        {
            report.warn("unclear-order", None, || {
                format!(
                    "one of several values has no `order` of its own, and is given none: {}",
                    graph.describe(statement)
                )
            });
        }
    }
    graph.edit_details(|index, _, details| {
        if is_sole[index] && details[NumberField::Order].is_none() {
            details[NumberField::Order] = order;
        }
    });
}

/// Version 1's declaration, that each `order` is the statement's place among its property's values.
fn unpack_positions(graph: &mut Graph) {
    if document::take(graph, ORDER, |graph, object| {
        object == POSITION && graph.statements.len() > 1
    })
    .is_some()
    {
        let ranks = graph.ranks();
        graph.edit_details(|index, _, details| {
            details[NumberField::Order].get_or_insert(Id::from(u64::from(ranks[index]) + 1));
        });
    }
}
