//! Statements that stand for one format's syntax are, in the others, carried data.

use std::borrow::Cow;

use super::{Counted, Packing};
use crate::graph::vocabulary::{ARRAY_ITEM, GRAPHTRIP};
use crate::graph::{Graph, Kind};
use crate::report::{Loss, Report};
use crate::{Error, Result};

/// A format that has a form for some bare nodes lists the others itself.
pub const BARE_NODE: Loss = Loss {
    code: "bare-node",
    what: "nodes with no statements",
};

/// Names that a reader makes of its syntax, and that its writer turns back into syntax.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// The `x` of the names `urn:graphtrip:x:…`.
    pub namespace: &'static str,
    /// What its statements are where they stay statements.
    pub loss: Loss,
    /// Says in ordinary statements the user's data that is in this dialect, before `plain` drops it.
    pub make_plain: Option<fn(&mut Graph) -> Result<()>>,
    /// Rewrites the spellings of earlier versions. What it gives, it must leave as it is.
    pub upgrade: Option<fn(&mut Cow<'_, Graph>)>,
    /// The properties whose values are a set in the family's model, so that their order is no data.
    pub sets: &'static [&'static str],
    /// Whether its statements only say how data is laid out.
    pub is_layout: bool,
    /// Finds what the dialect's statements count in the order of the document.
    pub counted: Option<fn(&Graph) -> Counted>,
}

impl Dialect {
    pub const fn new(namespace: &'static str, code: &'static str, what: &'static str) -> Self {
        Self {
            namespace,
            loss: Loss { code, what },
            make_plain: None,
            upgrade: None,
            sets: &[],
            is_layout: false,
            counted: None,
        }
    }
}

/// The dialect of every format whose top can be an array of records.
pub const ARRAY: Dialect = Dialect {
    is_layout: true,
    ..Dialect::new("array", "array-structure", "places in a top-level array")
};

/// For a writer that can make no array of a graph's records: their places are carried, or dropped.
pub fn list_records<'g>(graph: &'g Graph, plain: bool, report: &mut Report) -> Cow<'g, Graph> {
    let mut rest = Cow::Borrowed(graph);
    if let Some(item) = graph.terms.find(Kind::Name, ARRAY_ITEM) {
        for statement in graph
            .statements
            .iter()
            .filter(|statement| statement.predicate == item)
        {
            report.carry_unless(plain, ARRAY.loss, || graph.describe(statement));
        }
        if plain {
            rest.to_mut()
                .statements
                .retain(|statement| statement.predicate != item);
        }
    }
    rest
}

pub(super) fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    let misfits = find_misfits(packing);
    let mut is_used = vec![false; packing.foreign.len()];
    for (index, dialect) in misfits.iter().copied() {
        let statement = packing.graph.statements[index];
        packing.list(
            dialect.map_or(BARE_NODE, |dialect| packing.foreign[dialect].loss),
            &statement,
        );
        if let Some(dialect) = dialect {
            is_used[dialect] = true;
        }
    }
    if !packing.plain || misfits.is_empty() {
        return Ok(());
    }
    for (dialect, is_used) in packing.foreign.iter().zip(is_used) {
        if is_used && let Some(make_plain) = dialect.make_plain {
            if packing.scope.is_batch() {
                return Err(Error::unstreamable(&format!(
                    "the plain form of {}",
                    dialect.loss.what
                )));
            }
            make_plain(packing.graph.to_mut())?;
        }
    }
    let remaining = find_misfits(packing);
    let graph = packing.graph.to_mut();
    graph.remove(remaining.into_iter().map(|misfit| misfit.0));
    Ok(())
}

/// The indices of the statements that the format has no form for, each with its dialect unless it is a bare node.
fn find_misfits(packing: &Packing<'_, '_>) -> Vec<(usize, Option<usize>)> {
    let foreign = foreign_terms(&packing.graph, packing.foreign);
    let mut misfits = Vec::new();
    for (index, statement) in packing.graph.statements.iter().enumerate() {
        if statement.is_bare_node() {
            if !(packing.holds.bare_node)(statement) {
                misfits.push((index, None));
            }
        } else if !foreign.is_empty()
            && let Some(dialect) = statement.terms().find_map(|term| foreign[term.index()])
        {
            misfits.push((index, Some(dialect.into())));
        }
    }
    misfits
}

/// By term, which of the `foreign` dialects a name is in. Empty if there is no such name.
pub fn foreign_terms(graph: &Graph, foreign: &[Dialect]) -> Vec<Option<u8>> {
    let mut found = Vec::new();
    for term in graph.terms.iter().filter(|term| graph.terms.is_name(*term)) {
        if let Some(word) = graph.terms.value(term).strip_prefix(GRAPHTRIP)
            && let Some((namespace, _)) = word.split_once(':')
            && let Some(index) = foreign
                .iter()
                .position(|dialect| dialect.namespace == namespace)
        {
            found.resize(graph.terms.len(), None);
            found[term.index()] = Some(index as u8);
        }
    }
    found
}
