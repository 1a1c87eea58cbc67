//! Finds the blank nodes that may be notes or boxes.

use crate::graph::{Graph, Referrers, Statement};
use crate::sort::Arrange;

const UNUSED: u32 = u32::MAX;

/// A blank node that may be a carrier: used once, with statements that are all in that use's context and have no details.
pub struct Carrier {
    /// The index of the statement that refers to it.
    pub link: usize,
    /// The indices of its own statements.
    pub parts: Vec<usize>,
}

/// The possible carriers among the blank nodes that have a statement for which `is_telling` holds, in order.
pub fn carriers(graph: &Graph, is_telling: impl Fn(&Statement) -> bool) -> Vec<Carrier> {
    let mut telling = graph
        .statements
        .iter()
        .filter(|statement| is_telling(statement))
        .peekable();
    if telling.peek().is_none() {
        return Vec::new();
    }
    let referrers = Referrers::new(graph);
    let mut places = vec![UNUSED; graph.terms.len()];
    let mut found: Vec<Carrier> = Vec::new();
    for statement in telling {
        if graph.terms.is_blank(statement.subject)
            && let Some(link) = referrers.only(statement.subject)
            && places[statement.subject.index()] == UNUSED
        {
            places[statement.subject.index()] = found.len() as u32;
            found.push(Carrier {
                link,
                parts: Vec::new(),
            });
        }
    }
    for (index, statement) in graph.statements.iter().enumerate() {
        if let Some(carrier) = found.get_mut(places[statement.subject.index()] as usize) {
            carrier.parts.push(index);
        }
    }
    found.retain(|carrier| {
        let link = &graph.statements[carrier.link];
        let is_plain = |index: &usize| {
            graph.statements[*index].details.is_none()
                && graph.statements[*index].context == link.context
        };
        link.subject != link.object && carrier.parts.iter().all(is_plain)
    });
    found.arrange_by_key(|carrier| carrier.link);
    found
}

/// Sets a carrier's field, and fails if the carrier has said it before.
pub fn fill<T>(field: &mut Option<T>, value: T) -> Option<()> {
    field.replace(value).is_none().then_some(())
}
