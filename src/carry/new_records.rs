//! A record that is typed into a document with one default context lands in the resource of another.

use super::resources::claim_below;
use super::{Packing, example};
use crate::graph::vocabulary::is_carrier;
use crate::graph::{Graph, Referrers, Term};
use crate::message::Message;
use crate::report::Loss;
use crate::sort::Arrange;

const BORROWED: Loss = Loss {
    code: "shared-resource",
    what: "contexts that put a new record in another record's resource",
};

pub(super) fn place(packing: &mut Packing<'_, '_>) {
    let Some(resource) = packing.graph.hints.default_context else {
        return;
    };
    let homes = homes_of_guests(&packing.graph, resource);
    for index in 0..packing.graph.statements.len() {
        let said = packing.graph.statements[index];
        let Some(home) = homes[said.subject.index()].filter(|_| said.context == Some(resource))
        else {
            continue;
        };
        if packing.plain {
            packing.list(BORROWED, &said);
            packing.graph.to_mut().statements[index].context = Some(home);
            continue;
        }
        packing.report.advise(BORROWED.code, None, || {
            let fault = format!("a record is in the resource of another, which is the document's context, and d:swarm misses it there: {}; ", example(&packing.graph, &said));
            Message::naming(&fault, "plain", " gives it a resource of its own, and so does `like` with the original")
        });
    }
}

/// By term: the record that it belongs to, if that is a guest in the resource. A guest has a name, no
/// details and nothing that refers to it, and the resource has a record of its own.
fn homes_of_guests(graph: &Graph, resource: Term) -> Vec<Option<Term>> {
    let (referrers, mut homes) = (Referrers::of_objects(graph), vec![None; graph.terms.len()]);
    let inside = || {
        graph
            .statements
            .iter()
            .filter(|said| said.context == Some(resource))
    };
    if !inside().any(|said| said.subject == resource) {
        return homes;
    }
    let mut has_details = vec![false; graph.terms.len()];
    inside().for_each(|said| has_details[said.subject.index()] |= said.details.is_some());
    let mut links: Vec<(Term, Term)> = inside().map(|said| (said.subject, said.object)).collect();
    links.retain(|link| graph.terms.is_blank(link.1) && referrers.only(link.1).is_some());
    links.arrange_by_key(|link| link.0);
    for node in inside().map(|said| said.subject) {
        let is_record = graph.terms.is_name(node) && !is_carrier(node) && !referrers.any(node);
        if is_record && node != resource && !has_details[node.index()] {
            claim_below(node, &links, &mut homes);
        }
    }
    homes
}
