//! Groups nodes: by their first `rdf:type`, or else by the likeness of their properties.
//!
//! The groups and their order depend only on what makes two graphs the same, never on the order of
//! nodes or properties, so that a reader can tell what a writer would infer.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::nodes::{self, Nodes};
use crate::graph::vocabulary::RDF_TYPE;
use crate::graph::{Graph, Term, Terms};
use crate::sort;

/// In a table by term: no group, or no class.
pub const NO_CLASS: u32 = u32::MAX;

/// Bounds on the search for a like group, which keep it linear.
const PREDICATES_TRIED: usize = 16;
const GROUPS_PER_PREDICATE: usize = 8;

/// When more predicates than this occur just once, they are a dictionary's keys and no properties.
const MOST_ONE_OFFS: usize = 1024;

/// By term: whether it is such a key, whose statement is left over for a class of statements.
pub fn leftovers(graph: &Graph) -> Vec<bool> {
    let mut counts = vec![0_u8; graph.terms.len()];
    for statement in graph
        .statements
        .iter()
        .filter(|statement| statement.predicate != RDF_TYPE)
    {
        counts[statement.predicate.index()] = counts[statement.predicate.index()].saturating_add(1);
    }
    let are_many = counts.iter().filter(|count| **count == 1).count() > MOST_ONE_OFFS;
    counts
        .into_iter()
        .map(|count| are_many && count == 1)
        .collect()
}

pub struct Groups {
    /// By group: its type. Typed groups come first.
    pub types: Vec<Option<Term>>,
    /// By term.
    pub group_of: Vec<u32>,
}

/// What puts a node into a group.
enum Shape {
    Type(Term),
    /// The predicates of a node that has no type, sorted by their text.
    Properties(Vec<Term>),
}

pub fn group(nodes: &Nodes<'_>, is_leftover: &[bool]) -> Groups {
    let terms = &nodes.graph.terms;
    let (shapes, mut group_of) = find_shapes(nodes, is_leftover);
    let in_order = sort::order(shapes.len(), &|left, right| {
        typed_then_largest(&shapes[left], &shapes[right], terms)
    });
    let (mut seeds, mut joined) = (Seeds::default(), vec![0; shapes.len()]);
    for index in in_order {
        joined[index] = match &shapes[index] {
            Shape::Type(name) => seeds.add(Some(*name), &[]),
            Shape::Properties(predicates) => match seeds.most_like(predicates, terms) {
                Some(group) => group,
                None => seeds.add(None, predicates),
            },
        };
    }
    for node in &nodes.all {
        group_of[node.index()] = joined[group_of[node.index()] as usize];
    }
    Groups {
        types: seeds.types,
        group_of,
    }
}

/// The shapes that nodes have, and by term the index of its own.
fn find_shapes(nodes: &Nodes<'_>, is_leftover: &[bool]) -> (Vec<Shape>, Vec<u32>) {
    let terms = &nodes.graph.terms;
    let (mut shapes, mut shape_of) = (Vec::new(), vec![NO_CLASS; terms.len()]);
    let mut add = |shape: Shape| {
        shapes.push(shape);
        shapes.len() as u32 - 1
    };
    let mut by_type: FxHashMap<Term, u32> = FxHashMap::default();
    let mut by_predicates: FxHashMap<Vec<Term>, u32> = FxHashMap::default();
    let mut predicates = Vec::new();
    for node in &nodes.all {
        let first_type = nodes.find(*node, RDF_TYPE).next();
        if let Some(name) = first_type.map(|statement| nodes.object(statement))
            && terms.is_name(name)
        {
            shape_of[node.index()] = *by_type
                .entry(name)
                .or_insert_with(|| add(Shape::Type(name)));
            continue;
        }
        let own = nodes.slots(*node).map(|slot| nodes::predicate(slot[0]));
        predicates.clear();
        predicates.extend(own.filter(|predicate| !is_leftover[predicate.index()]));
        shape_of[node.index()] = match by_predicates.get(&predicates) {
            Some(known) => *known,
            None => {
                let index = add(Shape::Properties(sorted_by_text(&predicates, terms)));
                by_predicates.insert(predicates.clone(), index);
                index
            }
        };
    }
    (shapes, shape_of)
}

fn sorted_by_text(names: &[Term], terms: &Terms) -> Vec<Term> {
    let order = sort::order(names.len(), &|left, right| {
        terms.value(names[left]).cmp(terms.value(names[right]))
    });
    order.map(|index| names[index]).collect()
}

fn typed_then_largest(left: &Shape, right: &Shape, terms: &Terms) -> Ordering {
    let text = |term: &Term| terms.value(*term);
    match (left, right) {
        (Shape::Type(left), Shape::Type(right)) => text(left).cmp(text(right)),
        (Shape::Type(_), Shape::Properties(_)) => Ordering::Less,
        (Shape::Properties(_), Shape::Type(_)) => Ordering::Greater,
        (Shape::Properties(left), Shape::Properties(right)) => {
            let by_size = right.len().cmp(&left.len());
            by_size.then_with(|| left.iter().map(text).cmp(right.iter().map(text)))
        }
    }
}

/// The shapes that have started a group each.
#[derive(Default)]
struct Seeds<'s> {
    types: Vec<Option<Term>>,
    predicates: Vec<&'s [Term]>,
    /// The first groups that have a predicate.
    by_predicate: FxHashMap<Term, Vec<u32>>,
}

impl<'s> Seeds<'s> {
    fn add(&mut self, name: Option<Term>, predicates: &'s [Term]) -> u32 {
        let group = self.types.len() as u32;
        for predicate in predicates {
            let groups = self.by_predicate.entry(*predicate).or_default();
            if groups.len() < GROUPS_PER_PREDICATE {
                groups.push(group);
            }
        }
        self.types.push(name);
        self.predicates.push(predicates);
        group
    }

    /// The first of the groups that have the most of these predicates, if that is over half of them.
    fn most_like(&self, predicates: &[Term], terms: &Terms) -> Option<u32> {
        let first_few = predicates.iter().take(PREDICATES_TRIED);
        let candidates = first_few.filter_map(|predicate| self.by_predicate.get(predicate));
        let (mut best, mut most_shared, mut tried) = (None, predicates.len() / 2, Vec::new());
        for group in candidates.flatten().copied() {
            if tried.contains(&group) {
                continue;
            }
            tried.push(group);
            let seed = self.predicates[group as usize];
            let is_in_seed = |predicate: &&Term| {
                let text = terms.value(**predicate);
                seed.binary_search_by(|own| terms.value(*own).cmp(text))
                    .is_ok()
            };
            let shared = predicates.iter().filter(is_in_seed).count();
            if shared > most_shared {
                (best, most_shared) = (Some(group), shared);
            }
        }
        best
    }
}
