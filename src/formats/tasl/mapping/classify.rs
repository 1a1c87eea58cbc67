//! Tells which class a node belongs in, when the schema was not inferred from the graph.

use rustc_hash::FxHashMap;

use super::nodes::{self, Nodes};
use super::plan::{Class, Form, Plan};
use crate::graph::Term;

/// A bound on the search by shape, which keeps it linear.
const CLASSES_TRIED: usize = 256;

#[derive(Default)]
pub struct Classifier {
    by_type: FxHashMap<Term, u32>,
    by_predicate: FxHashMap<Term, Vec<u32>>,
    /// By (class, predicate), for those that it has: 1 if an element must have a value, else 0.
    needs: FxHashMap<(u32, Term), u32>,
    /// By class: the sum of its `needs`.
    needed: Vec<u32>,
}

impl Classifier {
    pub fn new(plan: &Plan<'_>) -> Self {
        let mut this = Self { needed: vec![0; plan.classes.len()], ..Self::default() };
        for (class, index) in plan.classes.iter().zip(0..) {
            match class {
                Class::Values { owner, value, .. } => this.allow(*owner as u32, value.name, false),
                Class::Nodes { type_name, parts } => {
                    this.by_type.extend(type_name.map(|name| (name, index)));
                    for part in parts.iter().filter(|part| !matches!(part.form, Form::Id { .. })) {
                        this.allow(index, part.name, part.form.default_option().is_none());
                    }
                }
            }
        }
        this
    }

    fn allow(&mut self, class: u32, predicate: Term, is_needed: bool) {
        self.by_predicate.entry(predicate).or_default().push(class);
        self.needs.insert((class, predicate), is_needed.into());
        self.needed[class as usize] += u32::from(is_needed);
    }

    /// The class of the first of the node's types that is one.
    pub fn by_type(&self, nodes: &Nodes<'_>, node: Term, type_predicate: Term) -> Option<u32> {
        nodes
            .find(node, type_predicate)
            .find_map(|statement| self.by_type.get(&nodes.object(statement)).copied())
    }

    /// Whether the node has just the properties that the class wants, and how many the two share.
    pub fn likeness(&self, nodes: &Nodes<'_>, node: Term, class: u32) -> (bool, usize) {
        let (mut all, mut shared, mut needed) = (0, 0, 0);
        for slot in nodes.slots(node) {
            let need = self.needs.get(&(class, nodes::predicate(slot[0])));
            all += 1;
            shared += usize::from(need.is_some());
            needed += need.copied().unwrap_or(0);
        }
        (shared == all && needed == self.needed[class as usize], shared)
    }

    /// The first class that is most like the node, and whether its properties are just right.
    pub fn by_shape(&self, nodes: &Nodes<'_>, node: Term) -> Option<(u32, bool)> {
        let holders = nodes.slots(node).filter_map(|slot| self.by_predicate.get(&nodes::predicate(slot[0])));
        let candidates = holders.min_by_key(|classes| classes.len())?.iter().take(CLASSES_TRIED).rev();
        let best = candidates
            .map(|class| (*class, self.likeness(nodes, node, *class)))
            .max_by_key(|found| found.1)?;
        Some((best.0, best.1.0))
    }
}
