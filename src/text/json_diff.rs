//! Finds where two JSON values differ. The order of an object's keys is no difference.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use super::{Tape, Value, ValueKind, excerpt};

#[derive(Clone, Copy)]
pub enum Change {
    /// An array has its items in another order.
    Order,
    /// One is an array of just the other.
    Brackets,
    Other,
}

pub struct Difference<'d> {
    pub change: Change,
    pub before: Option<Value<'d>>,
    pub after: Option<Value<'d>>,
    /// Where it is in the first document.
    pub offset: usize,
    steps: &'d [Step<'d>],
}

#[derive(Clone, Copy)]
enum Step<'d> {
    Key(&'d str),
    Index(usize),
}

impl Difference<'_> {
    /// As JSONPath has it, like `$.posts[0]`.
    pub fn path(&self) -> String {
        let mut path = String::from("$");
        for step in self.steps {
            path += &match step {
                Step::Key(key) => format!(".{key}"),
                Step::Index(index) => format!("[{index}]"),
            };
        }
        excerpt(&path)
    }
}

pub fn walk(before: &Tape<'_>, after: &Tape<'_>, visit: &mut dyn FnMut(&Difference<'_>)) {
    let mut walk = Walk {
        hashes: [hashes(before), hashes(after)],
        steps: Vec::new(),
        visit,
    };
    walk.values(before.root(), after.root());
}

/// By index. They only pair the items of arrays, so a collision cannot hide a difference.
fn hashes(tape: &Tape<'_>) -> Vec<u64> {
    let mut hashes = vec![0_u64; tape.values().len()];
    for value in tape.values().rev() {
        let mut hasher = FxHasher::default();
        (value.kind() as u8, value.text()).hash(&mut hasher);
        value
            .items()
            .for_each(|item| hashes[item.index()].hash(&mut hasher));
        let members = value.members().map(|member| member_hash(&hashes, member));
        members.fold(0, u64::wrapping_add).hash(&mut hasher);
        hashes[value.index()] = hasher.finish();
    }
    hashes
}

fn member_hash(hashes: &[u64], (key, value): (Value<'_>, Value<'_>)) -> u64 {
    let mut hasher = FxHasher::default();
    (hashes[key.index()], hashes[value.index()]).hash(&mut hasher);
    let hash = hasher.finish();
    // The hash is nearly linear, and members are added up.
    hash.wrapping_mul(hash >> 17 | 1)
}

struct Walk<'d, 'v> {
    hashes: [Vec<u64>; 2],
    steps: Vec<Step<'d>>,
    visit: &'v mut dyn FnMut(&Difference<'_>),
}

impl<'d> Walk<'d, '_> {
    fn report(
        &mut self,
        change: Change,
        at: Value<'d>,
        before: Option<Value<'d>>,
        after: Option<Value<'d>>,
    ) {
        (self.visit)(&Difference {
            change,
            before,
            after,
            offset: at.offset(),
            steps: &self.steps,
        });
    }

    fn values(&mut self, before: Value<'d>, after: Value<'d>) {
        match (
            before.kind(),
            after.kind(),
            only_item(before),
            only_item(after),
        ) {
            (ValueKind::Object, ValueKind::Object, ..) => self.objects(before, after),
            (ValueKind::Array, ValueKind::Array, ..) => self.arrays(before, after),
            (_, kind, Some(item), _) if item.kind() == kind => {
                self.report(Change::Brackets, before, Some(before), Some(after));
                self.values(item, after);
            }
            (kind, _, _, Some(item)) if item.kind() == kind => {
                self.report(Change::Brackets, before, Some(before), Some(after));
                self.values(before, item);
            }
            (a, b, ..) if a == b && before.text() == after.text() => {}
            _ => self.report(Change::Other, before, Some(before), Some(after)),
        }
    }

    /// Compares two children of `parent` and its counterpart, of which one may be missing.
    fn children(
        &mut self,
        parent: Value<'d>,
        step: Step<'d>,
        before: Option<Value<'d>>,
        after: Option<Value<'d>>,
    ) {
        self.steps.push(step);
        match (before, after) {
            (Some(before), Some(after)) => self.values(before, after),
            _ => self.report(Change::Other, before.unwrap_or(parent), before, after),
        }
        self.steps.pop();
    }

    fn objects(&mut self, before: Value<'d>, after: Value<'d>) {
        let (ours, theirs): (Vec<_>, Vec<_>) =
            (before.members().collect(), after.members().collect());
        let mut pairing = Pairing::new(ours.len(), theirs.len());
        pairing.by(&|index| ours[index].0.text(), &|index| {
            theirs[index].0.text()
        });
        for ((key, value), partner) in ours.iter().zip(&pairing.partners) {
            self.children(
                before,
                Step::Key(key.text()),
                Some(*value),
                partner.map(|index| theirs[index].1),
            );
        }
        for index in pairing.unpaired() {
            self.children(
                before,
                Step::Key(theirs[index].0.text()),
                None,
                Some(theirs[index].1),
            );
        }
    }

    fn arrays(&mut self, before: Value<'d>, after: Value<'d>) {
        let items: [Vec<_>; 2] = [before.items().collect(), after.items().collect()];
        let whole = |side: usize, index: usize| self.hashes[side][items[side][index].index()];
        // An object that has changed is most likely known by its first member, such as an id.
        let start = |side: usize, index: usize| {
            let first = items[side][index].members().next();
            first.map_or(0, |member| member_hash(&self.hashes[side], member))
        };
        let mut pairing = Pairing::new(items[0].len(), items[1].len());
        pairing.by(&|index| whole(0, index), &|index| whole(1, index));
        pairing.by(&|index| start(0, index), &|index| start(1, index));
        pairing.by(&|_| 0_u64, &|_| 0);
        if !pairing.partners.iter().flatten().is_sorted() {
            self.report(Change::Order, before, Some(before), Some(after));
        }
        for (index, partner) in pairing.partners.iter().enumerate() {
            self.children(
                before,
                Step::Index(index),
                Some(items[0][index]),
                partner.map(|index| items[1][index]),
            );
        }
        for index in pairing.unpaired() {
            self.children(before, Step::Index(index), None, Some(items[1][index]));
        }
    }
}

fn only_item(value: Value<'_>) -> Option<Value<'_>> {
    let mut items = value.items();
    items.next().filter(|_| items.next().is_none())
}

/// Which child on the second side goes with each on the first.
struct Pairing {
    partners: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairing {
    fn new(first: usize, second: usize) -> Self {
        Self {
            partners: vec![None; first],
            is_taken: vec![false; second],
        }
    }

    /// Pairs, in order, the children that are still alone and have equal keys.
    fn by<K: Hash + Eq>(&mut self, first: &dyn Fn(usize) -> K, second: &dyn Fn(usize) -> K) {
        // Most children are in their place, and need no table.
        for (index, (partner, is_taken)) in
            self.partners.iter_mut().zip(&mut self.is_taken).enumerate()
        {
            if partner.is_none() && !*is_taken && first(index) == second(index) {
                (*partner, *is_taken) = (Some(index), true);
            }
        }
        let mut waiting: FxHashMap<K, Vec<usize>> = FxHashMap::default();
        for index in self.unpaired().rev() {
            waiting.entry(second(index)).or_default().push(index);
        }
        for (index, partner) in self.partners.iter_mut().enumerate() {
            if partner.is_none()
                && let Some(other) = waiting.get_mut(&first(index)).and_then(Vec::pop)
            {
                (*partner, self.is_taken[other]) = (Some(other), true);
            }
        }
    }

    fn unpaired(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.is_taken.len()).filter(|index| !self.is_taken[*index])
    }
}
