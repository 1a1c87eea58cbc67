//! Groups nodes: by their first `rdf:type`, or else by the likeness of their properties.
//!
//! The groups and their order depend only on what makes two graphs the same, never on the order of
//! nodes or properties, so that a reader can tell what a writer would infer.

use rustc_hash::FxHashMap;

use super::nodes::{self, Nodes};
use crate::graph::vocabulary::RDF_TYPE;
use crate::graph::{Graph, Term};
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

pub fn group(nodes: &Nodes<'_>, is_leftover: &[bool]) -> Groups {
    let terms = &nodes.graph.terms;
    let mut group_of = vec![NO_CLASS; terms.len()];
    // A type is taken for a shape of two terms that no list of distinct predicates can be.
    let mut places: FxHashMap<Vec<Term>, u32> = FxHashMap::default();
    let mut signature = Vec::new();
    for node in &nodes.all {
        signature.clear();
        match nodes
            .find(*node, RDF_TYPE)
            .next()
            .map(|statement| nodes.object(statement))
        {
            Some(name) if terms.is_name(name) => signature.extend([name, name]),
            _ => signature.extend(
                nodes
                    .slots(*node)
                    .map(|slot| nodes::predicate(slot[0]))
                    .filter(|predicate| !is_leftover[predicate.index()]),
            ),
        }
        let next = places.len() as u32;
        let known = places.get(&signature).copied();
        group_of[node.index()] =
            known.unwrap_or_else(|| *places.entry(signature.clone()).or_insert(next));
    }
    let mut shapes = vec![Vec::new(); places.len()];
    for (signature, place) in places {
        let order = sort::order(signature.len(), &|left, right| {
            terms
                .value(signature[left])
                .cmp(terms.value(signature[right]))
        });
        shapes[place as usize] = order.map(|index| signature[index]).collect();
    }

    let type_of = |shape: usize| {
        matches!(shapes[shape][..], [left, right] if left == right).then(|| shapes[shape][0])
    };
    let texts = |shape: usize| shapes[shape].iter().map(|term| terms.value(*term));
    let typed_then_largest = sort::order(shapes.len(), &|left, right| {
        let rank = |shape: usize| (type_of(shape).is_some(), shapes[shape].len());
        rank(right)
            .cmp(&rank(left))
            .then_with(|| texts(left).cmp(texts(right)))
    });
    let (mut types, mut seeds, mut joined) = (Vec::new(), Vec::new(), vec![0; shapes.len()]);
    let mut by_predicate: FxHashMap<Term, Vec<u32>> = FxHashMap::default();
    for index in typed_then_largest {
        let shape = if type_of(index).is_some() {
            &[][..]
        } else {
            &shapes[index][..]
        };
        let shared = |group: u32| {
            let seed: &[Term] = seeds[group as usize];
            let has = |term: &&Term| {
                seed.binary_search_by(|other| terms.value(*other).cmp(terms.value(**term)))
                    .is_ok()
            };
            shape.iter().filter(has).count()
        };
        let mut tried = Vec::new();
        for group in shape
            .iter()
            .take(PREDICATES_TRIED)
            .filter_map(|term| by_predicate.get(term))
            .flatten()
        {
            if !tried.contains(group) {
                tried.push(*group);
            }
        }
        let best = tried
            .into_iter()
            .rev()
            .map(|group| (shared(group), group))
            .max_by_key(|found| found.0);
        joined[index] = match best {
            Some((shared, group)) if 2 * shared > shape.len() => group,
            _ => {
                for term in shape {
                    let groups = by_predicate.entry(*term).or_default();
                    groups.extend(
                        (groups.len() < GROUPS_PER_PREDICATE).then_some(types.len() as u32),
                    );
                }
                seeds.push(shape);
                types.push(type_of(index));
                types.len() as u32 - 1
            }
        };
    }
    for node in &nodes.all {
        group_of[node.index()] = joined[group_of[node.index()] as usize];
    }
    Groups { types, group_of }
}
