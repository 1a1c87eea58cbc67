//! What is left of OGDL's dialect under `plain`: a chain is nested maps, and any other child an `rdf:value`.

use rustc_hash::FxHashMap;

use super::{nesting, words};
use crate::Result;
use crate::graph::outline::Shape;
use crate::graph::vocabulary::{RDF_REST, RDF_VALUE};
use crate::graph::{Graph, Kind, Statement, Term};

pub fn make_plain(graph: &mut Graph) -> Result<()> {
    let find = |name| graph.terms.find(Kind::Name, name);
    let (chain, children) = (find(words::CHAIN), [find(words::VALUE), find(words::ROOT)]);
    let (mut chains, is_cell) = chains(graph, chain);
    for statement in std::mem::take(&mut *graph.statements) {
        if Some(statement.predicate) == chain {
            if let Some(parts) = chains.remove(&statement.subject) {
                nest(graph, statement, &parts)?;
            }
        } else if children.contains(&Some(statement.predicate)) {
            graph.add(Statement {
                predicate: RDF_VALUE,
                ..statement
            })?;
        } else if !is_cell[statement.subject.index()] {
            graph.add(statement)?;
        }
    }
    Ok(())
}

/// The graph without these properties of the dialect, and with the user's data that they have.
pub fn without(graph: &Graph, stale: &[Term]) -> Result<Graph> {
    let is_mark =
        |word: &Term| [words::FORWARD, words::UNQUOTED_KEYS].contains(&graph.terms.value(*word));
    let mut rest = graph.clone();
    if !stale.iter().all(is_mark) {
        make_plain(&mut rest)?;
    }
    rest.statements
        .retain(|said| !stale.contains(&said.predicate));
    Ok(rest)
}

/// The parts of each node's chain, and by term whether it is a cell of a list that only held those.
fn chains(graph: &Graph, chain: Option<Term>) -> (FxHashMap<Term, Vec<Term>>, Vec<bool>) {
    let outline = nesting::outline(graph, usize::MAX);
    let is_sole = graph.sole_values();
    let sign = graph.terms.find(Kind::Name, words::SIGN).map(Kind::Typed);
    let (mut chains, mut is_cell) = (FxHashMap::default(), vec![false; graph.terms.len()]);
    for (link, is_sole) in graph
        .statements
        .iter()
        .zip(is_sole)
        .filter(|(link, _)| Some(link.predicate) == chain)
    {
        let parts: &mut Vec<Term> = chains.entry(link.subject).or_default();
        let (Shape::List(items), true) = (outline.shape(link.object), is_sole) else {
            parts.push(link.object);
            continue;
        };
        parts.extend(items);
        let mut cell = Some(link.object);
        while let Some(current) = cell.filter(|cell| graph.terms.is_blank(*cell)) {
            is_cell[current.index()] = true;
            let rest = outline
                .node(current)
                .statements
                .iter()
                .find(|said| said.predicate == RDF_REST);
            cell = rest.map(|rest| rest.object);
        }
    }
    for parts in chains.values_mut() {
        parts.retain(|part| {
            Some(graph.terms.kind(*part)) != sign || graph.terms.value(*part) != ":"
        });
    }
    (chains, is_cell)
}

/// `a b c` becomes `{a {b c}}`. From a part that can be no key on, the parts are values side by side.
fn nest(graph: &mut Graph, model: Statement, mut parts: &[Term]) -> Result<()> {
    let mut subject = model.subject;
    let say = |graph: &mut Graph, subject, predicate, object| {
        graph.add(Statement::new(subject, predicate, object).within(model.context))
    };
    while let [key, rest @ ..] = parts
        && !rest.is_empty()
        && !graph.terms.is_blank(*key)
    {
        let key = graph.terms.with_kind(*key, Kind::Name);
        if let [value] = rest {
            return say(graph, subject, key, *value);
        }
        let inner = graph.terms.fresh_blank();
        say(graph, subject, key, inner)?;
        (subject, parts) = (inner, rest);
    }
    for part in parts {
        say(graph, subject, RDF_VALUE, *part)?;
    }
    Ok(())
}
