//! Each statement's place among its property's values, and which statements are repeats.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Graph, Slot, Statement};

impl Graph {
    /// For each statement, how many come before it in its [`Slot`].
    pub(crate) fn ranks(&self) -> Vec<u32> {
        const END: u32 = u32::MAX;
        // Each subject's statements as a linked list, so that tables by term can stand in for hashing.
        let (mut first, mut next) = (
            vec![END; self.terms.len()],
            vec![END; self.statements.len()],
        );
        for (index, statement) in self.statements.iter().enumerate().rev() {
            next[index] = std::mem::replace(&mut first[statement.subject.index()], index as u32);
        }
        let mut ranks = vec![0; self.statements.len()];
        let mut latest_by_predicate = vec![END; self.terms.len()];
        let mut in_further_contexts: FxHashMap<Slot, u32> = FxHashMap::default();
        for mut at in first {
            while let Some(statement) = self.statements.get(at as usize) {
                let latest = &mut latest_by_predicate[statement.predicate.index()];
                match self
                    .statements
                    .get(*latest as usize)
                    .filter(|earlier| earlier.subject == statement.subject)
                {
                    None => *latest = at,
                    Some(earlier) if earlier.context == statement.context => {
                        ranks[at as usize] = ranks[std::mem::replace(latest, at) as usize] + 1;
                    }
                    Some(_) => {
                        let count = in_further_contexts.entry(statement.slot()).or_default();
                        ranks[at as usize] = std::mem::replace(count, *count + 1);
                    }
                }
                at = next[at as usize];
            }
        }
        ranks
    }

    /// For each statement, whether it is the only one in its [`Slot`].
    pub(crate) fn sole_values(&self) -> Vec<bool> {
        let ranks = self.ranks();
        let seconds = self
            .statements
            .iter()
            .zip(&ranks)
            .filter(|(_, rank)| **rank == 1);
        let crowded: FxHashSet<Slot> = seconds.map(|(statement, _)| statement.slot()).collect();
        let is_sole = |(statement, rank): (&Statement, u32)| {
            rank == 0 && !crowded.contains(&statement.slot())
        };
        self.statements.iter().zip(ranks).map(is_sole).collect()
    }

    /// The indices, ascending, of the statements that say again what an earlier one says.
    pub(crate) fn repeats(&self) -> Vec<usize> {
        if self.statements.is_known_set() {
            debug_assert!(
                self.find_repeats().is_empty(),
                "a graph that was vouched for has repeats"
            );
            return Vec::new();
        }
        self.find_repeats()
    }

    /// Removes the [`repeats`](Self::repeats), after showing each to `note`.
    pub(crate) fn remove_repeats(&mut self, note: &mut dyn FnMut(&Self, &Statement)) {
        let repeats = self.repeats();
        for index in &repeats {
            note(self, &self.statements[*index]);
        }
        self.remove(repeats);
        self.statements.vouch_for_set();
    }

    fn find_repeats(&self) -> Vec<usize> {
        let quad = |index: u32| {
            let statement = &self.statements[index as usize];
            (statement.slot(), statement.object)
        };
        let hash = |index: &u32| FxBuildHasher.hash_one(quad(*index));
        let may_repeat = self.subjects_that_may_repeat();
        let suspects = (0..self.statements.len() as u32)
            .filter(|index| may_repeat[self.statements[*index as usize].subject.index()]);
        let mut seen = HashTable::with_capacity(suspects.clone().count());
        let mut repeats = Vec::new();
        for index in suspects {
            match seen.entry(hash(&index), |earlier| quad(*earlier) == quad(index), hash) {
                Entry::Occupied(_) => repeats.push(index as usize),
                Entry::Vacant(vacant) => drop(vacant.insert(index)),
            }
        }
        repeats
    }

    /// By term. A subject cannot repeat itself if its statements are in one run and differ in their objects.
    fn subjects_that_may_repeat(&self) -> Vec<bool> {
        let (mut has_begun, mut may_repeat) =
            (vec![false; self.terms.len()], vec![false; self.terms.len()]);
        let mut last_subject_of = vec![0; self.terms.len()];
        let mut current = None;
        for statement in &self.statements {
            let subject = statement.subject.index();
            let resumes = current.replace(subject) != Some(subject)
                && std::mem::replace(&mut has_begun[subject], true);
            let stamp = subject as u32 + 1;
            may_repeat[subject] |= resumes
                | (std::mem::replace(&mut last_subject_of[statement.object.index()], stamp)
                    == stamp);
        }
        may_repeat
    }
}

#[cfg(test)]
mod tests {
    use crate::graph::{Graph, Statement};

    #[test]
    fn ranks_and_repeats_are_what_counting_gives() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..2000 {
            let mut graph = Graph::new();
            let names = ["a", "b", "c"].map(|name| graph.terms.name(name));
            for _ in 0..random.usize(..12) {
                let [subject, predicate, object, context] =
                    [(); 4].map(|()| names[random.usize(..3)]);
                let context = Some(context).filter(|_| random.bool());
                graph
                    .add(Statement::new(subject, predicate, object).within(context))
                    .unwrap();
            }
            let all = graph.statements();
            let rank = |at: usize| {
                all[..at]
                    .iter()
                    .filter(|earlier| earlier.slot() == all[at].slot())
                    .count() as u32
            };
            assert_eq!(graph.ranks(), Vec::from_iter((0..all.len()).map(rank)));
            assert_eq!(
                graph.repeats(),
                Vec::from_iter((0..all.len()).filter(|at| all[..*at].contains(&all[*at])))
            );
        }
    }
}
