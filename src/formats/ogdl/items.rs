//! A root array of records is read and written as a list, but in the graph it is `array:item`
//! statements, as in pJSON, so that the records are plain nodes once these are dropped.

use crate::graph::vocabulary::{ARRAY_DOCUMENT, ARRAY_ITEM, RDF_FIRST, RDF_NIL, RDF_REST};
use crate::graph::{Graph, Kind, Statement, Term};

/// Replaces the list that starts at `cell`, whose statements are in its order.
pub fn from_list(graph: &mut Graph, mut cell: Term) {
    let (document, item) = (
        graph.terms.name(ARRAY_DOCUMENT),
        graph.terms.name(ARRAY_ITEM),
    );
    graph.statements.retain_mut(|statement| {
        if statement.subject == cell && cell != RDF_NIL {
            if statement.predicate == RDF_REST {
                cell = statement.object;
                return false;
            }
            *statement = Statement::new(document, item, statement.object);
        }
        true
    });
}

/// The graph with a list in place of its items, if it has any.
pub fn to_list(graph: &Graph) -> Option<Graph> {
    let find = |name| graph.terms.find(Kind::Name, name);
    let (document, item) = (find(ARRAY_DOCUMENT)?, find(ARRAY_ITEM)?);
    let (mut listed, mut rest) = (graph.clone(), RDF_NIL);
    for (index, statement) in graph.statements.iter().enumerate().rev() {
        if (statement.subject, statement.predicate) == (document, item) {
            let cell = listed.terms.fresh_blank();
            listed.statements[index] = Statement::new(cell, RDF_FIRST, statement.object);
            listed.statements.push(Statement::new(
                cell,
                RDF_REST,
                std::mem::replace(&mut rest, cell),
            ));
        }
    }
    (rest != RDF_NIL).then_some(listed)
}
