//! What the rest of the crate must know of OGDL's own statements.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::words;
use crate::carry::Counted;
use crate::graph::vocabulary::{RDF_NIL, XSD_INTEGER};
use crate::graph::{Graph, Kind, Referrers, Statement, Term};

/// Versions 1 and 2 had a chain of distinct parts as several values.
pub fn upgrade(graph: &mut Cow<'_, Graph>) {
    let Some(chain) = graph.terms.find(Kind::Name, words::CHAIN) else {
        return;
    };
    // By node: how many parts it has, unless one has more than a part can.
    let mut sizes: FxHashMap<Term, Option<usize>> = FxHashMap::default();
    for said in graph
        .statements
        .iter()
        .filter(|said| said.predicate == chain)
    {
        let size = sizes.entry(said.subject).or_insert(Some(0));
        *size = size
            .map(|size| size + 1)
            .filter(|_| said.context.is_none() && said.details.is_none());
    }
    sizes.retain(|_, size| *size > Some(1));
    if !sizes.is_empty() {
        graph
            .to_mut()
            .list_values(&|said| said.predicate == chain && sizes.contains_key(&said.subject));
    }
}

/// Once one definition is unusually placed, the marks depend on where each id is first used.
pub fn counted(graph: &Graph) -> Counted {
    let mark = graph.terms.find(Kind::Name, words::FORWARD);
    let is_mark = |said: &Statement| {
        Some(said.predicate) == mark && graph.terms.kind(said.object) == Kind::Typed(XSD_INTEGER)
    };
    if mark.is_none() || !graph.statements.iter().any(is_mark) {
        return Counted::default();
    }
    let referrers = Referrers::of_objects(graph);
    let is_shared = |node: &Term| {
        !graph.terms.is_literal(*node) && referrers.any(*node) && referrers.only(*node).is_none()
    };
    let nodes = graph
        .terms
        .iter()
        .filter(is_shared)
        .filter(|node| *node != RDF_NIL);
    Counted {
        nodes: nodes.collect(),
        tops: Vec::new(),
    }
}
