//! d:swarm mostly numbers each property's values 1, 2, 3. Then one declaration carries every `order`.

use super::{HeldDetails, Packing, document};
use crate::Result;
use crate::graph::vocabulary::{ORDER, POSITION};
use crate::graph::{Graph, Id, NumberField, Statement};
use crate::report::Loss;

const ORDERS: Loss = Loss {
    code: "order",
    what: "the `order` fields of statements",
};

pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    let graph = &packing.graph;
    let order = |statement: &Statement| graph.details(statement)[NumberField::Order];
    let applies = !packing.plain
        && packing.holds.details != HeldDetails::All
        && graph.statements.len() > 1
        && graph
            .statements
            .iter()
            .all(|statement| order(statement).is_some())
        && graph
            .statements
            .iter()
            .zip(graph.ranks())
            .all(|(statement, rank)| order(statement) == Some(position(rank)));
    if !applies {
        return Ok(());
    }

    for index in 0..packing.graph.statements.len() {
        let statement = packing.graph.statements[index];
        packing.list(ORDERS, &statement);
    }
    let graph = packing.graph.to_mut();
    graph.edit_details(|_, _, details| details[NumberField::Order] = None);
    document::declare(graph, ORDER, POSITION)
}

pub fn unpack(graph: &mut Graph) {
    if document::take(graph, ORDER, |graph, object| {
        object == POSITION && graph.statements.len() > 1
    })
    .is_some()
    {
        let ranks = graph.ranks();
        graph.edit_details(|index, _, details| {
            details[NumberField::Order].get_or_insert(position(ranks[index]));
        });
    }
}

fn position(rank: u32) -> Id {
    Id::from(u64::from(rank) + 1)
}
