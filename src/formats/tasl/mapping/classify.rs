//! Tells which class a node belongs in, when the schema was not inferred from the graph.

use rustc_hash::FxHashMap;

use super::nodes::{self, Nodes};
use super::plan::{ANY_PREDICATE, Class, Form, Plan};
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
        let mut this = Self {
            needed: vec![0; plan.classes.len()],
            ..Self::default()
        };
        for (class, index) in plan.classes.iter().zip(0..) {
            match class {
                Class::Values { owner, value, .. } => this.allow(*owner as u32, value.name, false),
                Class::Nodes { type_name, parts } => {
                    this.by_type.extend(type_name.map(|name| (name, index)));
                    for part in parts
                        .iter()
                        .filter(|part| !matches!(part.form, Form::Id { .. }))
                    {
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

    /// The class whose elements have this type.
    pub fn by_type(&self, name: Term) -> Option<u32> {
        self.by_type.get(&name).copied()
    }

    /// Whether the node has just the properties that the class wants, and how many the two share.
    pub fn likeness(&self, nodes: &Nodes<'_>, node: Term, class: u32) -> (bool, usize) {
        let (mut all, mut shared, mut needed) = (0, 0, 0);
        for slot in nodes.slots(node) {
            let need = |predicate| self.needs.get(&(class, predicate));
            let need = need(nodes::predicate(slot[0])).or_else(|| need(ANY_PREDICATE));
            all += 1;
            shared += usize::from(need.is_some());
            needed += need.copied().unwrap_or(0);
        }
        (
            shared == all && needed == self.needed[class as usize],
            shared,
        )
    }

    /// The first allowed class that is most like the node, and whether its properties are just right.
    pub fn by_shape(
        &self,
        nodes: &Nodes<'_>,
        node: Term,
        allows: &dyn Fn(u32) -> bool,
    ) -> Option<(u32, bool)> {
        let holders = nodes
            .slots(node)
            .filter_map(|slot| self.by_predicate.get_key_value(&nodes::predicate(slot[0])));
        // The name breaks ties, since the order of terms is not data.
        let name = |predicate| nodes.graph.terms.value(predicate);
        let fewest = holders
            .min_by_key(|(predicate, classes)| (classes.len(), name(**predicate)))
            .map(|entry| entry.1)
            .or_else(|| self.by_predicate.get(&ANY_PREDICATE))?;
        let candidates = fewest
            .iter()
            .take(CLASSES_TRIED)
            .rev()
            .filter(|class| allows(**class));
        let best = candidates
            .map(|class| (*class, self.likeness(nodes, node, *class)))
            .max_by_key(|found| found.1)?;
        Some((best.0, best.1.0))
    }
}
