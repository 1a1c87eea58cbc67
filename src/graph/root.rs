//! What the top of a document is, in the formats whose top can be an array.
//!
//! Stored files depend on these rules, which `docs/vocabulary.md` gives.

use super::outline::Outline;
use super::vocabulary::{ARRAY_DOCUMENT, ARRAY_ITEM, RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE};
use super::{Graph, Kind, Referrers, Statement, Term};
use crate::Result;
use crate::sort::Arrange;

/// What a document is, and so whether the order at its top is data.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Root {
    /// One value, in no array.
    Value,
    /// Nodes side by side. The graph has just these nodes, and their order is no data.
    Row,
    /// Nodes in order: the values of `array:item`, so that they are plain nodes once that is dropped.
    Records,
    /// Any values in order: a list that nothing refers to.
    List,
}

/// How one item of a top-level array is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    /// A node with no id.
    Record(Term),
    /// A node with its id.
    Identified(Term),
    /// A scalar, an array or a reference.
    Value,
}

impl Item {
    pub fn node(self) -> Option<Term> {
        match self {
            Self::Record(node) | Self::Identified(node) => Some(node),
            Self::Value => None,
        }
    }
}

impl Root {
    /// An array is a row wherever a row comes back from every format as that array.
    pub fn of_array(graph: &Graph, items: &[Item]) -> Self {
        match Self::in_order(items) {
            _ if items.contains(&Item::Value) => Self::List,
            // A lone record would lose its brackets.
            Self::Records if items.len() == 1 || are_unlike(graph, items) => Self::Records,
            _ => Self::Row,
        }
    }

    /// What an array is that cannot be a row.
    pub fn in_order(items: &[Item]) -> Self {
        if items.iter().all(|item| matches!(item, Item::Record(_))) {
            Self::Records
        } else {
            Self::List
        }
    }
}

/// Whether the nodes differ in their keys or their types. A format that sorts nodes into classes
/// keeps the order of like nodes only.
pub fn are_unlike(graph: &Graph, items: &[Item]) -> bool {
    let mut is_asked = vec![false; graph.terms.len()];
    for node in items.iter().filter_map(|item| item.node()) {
        is_asked[node.index()] = true;
    }
    // Types stay in their order, since the first may decide the class.
    let place = |(node, (key, _)): &(Term, (Term, Option<Term>))| (*node, *key);
    let (mut features, mut is_sorted) = (Vec::new(), true);
    for statement in &graph.statements {
        if is_asked[statement.subject.index()] {
            let is_class = statement.predicate == RDF_TYPE && graph.terms.is_name(statement.object);
            let class = is_class.then_some(statement.object);
            let feature = (statement.subject, (statement.predicate, class));
            match features.last() {
                Some(last) if *last == feature => continue,
                Some(last) => is_sorted &= place(last) <= place(&feature),
                None => {}
            }
            features.push(feature);
        }
    }
    if !is_sorted {
        features.arrange_by_key(place);
        features.dedup();
    }
    let mut shapes = features.chunk_by(|a, b| a.0 == b.0);
    let first = shapes.next().unwrap_or_default();
    shapes
        .any(|shape| shape.len() != first.len() || shape.iter().zip(first).any(|(a, b)| a.1 != b.1))
}

/// Whether the outline's roots, written side by side with no ids, would be taken for records. A
/// writer then has to mark them as a row.
pub fn looks_like_records(graph: &Graph, outline: &Outline) -> bool {
    let mut items = Vec::new();
    for root in outline.roots() {
        if !graph.terms.is_blank(root.subject) || outline.is_referenced(root.subject) {
            return false;
        }
        items.push(Item::Record(root.subject));
    }
    are_unlike(graph, &items)
}

fn record_terms(graph: &mut Graph) -> (Term, Term) {
    (
        graph.terms.name(ARRAY_DOCUMENT),
        graph.terms.name(ARRAY_ITEM),
    )
}

/// Says that the document is these records.
pub fn add_records(graph: &mut Graph, records: &[Term]) -> Result<()> {
    let (document, item) = record_terms(graph);
    for record in records {
        graph.add(Statement::new(document, item, *record))?;
    }
    Ok(())
}

/// Makes records of the list that starts at `cell`, whose statements are in its order.
pub fn list_to_records(graph: &mut Graph, mut cell: Term) {
    let (document, item) = record_terms(graph);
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

/// The graph with a list in place of its records, if it has any.
pub fn records_to_list(graph: &Graph) -> Option<Graph> {
    let find = |name| graph.terms.find(Kind::Name, name);
    let (document, item) = (find(ARRAY_DOCUMENT)?, find(ARRAY_ITEM)?);
    let (mut listed, mut rest) = (graph.clone(), RDF_NIL);
    for (index, statement) in graph.statements.iter().enumerate().rev() {
        if (statement.subject, statement.predicate) == (document, item) {
            let cell = listed.terms.fresh_blank();
            listed.statements[index] = Statement::new(cell, RDF_FIRST, statement.object);
            listed.statements.push(Statement::new(cell, RDF_REST, rest));
            rest = cell;
        }
    }
    (rest != RDF_NIL).then_some(listed)
}

pub fn has_records(graph: &Graph) -> bool {
    graph
        .terms
        .find(Kind::Name, ARRAY_ITEM)
        .is_some_and(|item| graph.statements.iter().any(|said| said.predicate == item))
}

/// As [`records_to_list`], if plain JSON reads the array of those records as that list.
pub fn records_as_array(graph: &Graph) -> Option<Graph> {
    let item = graph.terms.find(Kind::Name, ARRAY_ITEM)?;
    let (referrers, mut items) = (Referrers::new(graph), Vec::new());
    for said in graph
        .statements
        .iter()
        .filter(|said| said.predicate == item)
    {
        let is_plain = said.context.is_none()
            && said.details.is_none()
            && graph.terms.is_blank(said.object)
            && referrers.only(said.object).is_some();
        if !is_plain
            || !graph.terms.is_name(said.subject)
            || graph.terms.value(said.subject) != ARRAY_DOCUMENT
        {
            return None;
        }
        items.push(Item::Record(said.object));
    }
    records_to_list(graph).filter(|_| Root::of_array(graph, &items) == Root::Records)
}
