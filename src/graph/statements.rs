//! A graph's statements, and whether they are known to be a set.

use std::ops::{Deref, DerefMut};

use super::{DetailsId, Statement, Term};

/// Knowing that no statement repeats another spares `pack` a second search. Any change through
/// `DerefMut` forgets it, so only the methods here can keep it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statements {
    list: Vec<Statement>,
    is_set: bool,
}

impl Statements {
    pub fn is_known_set(&self) -> bool {
        self.is_set
    }

    /// For whoever has just ruled repeats out. Tests check it.
    pub fn vouch_for_set(&mut self) {
        self.is_set = true;
    }

    /// Details are no part of what makes a repeat.
    pub fn set_details(&mut self, index: usize, details: Option<DetailsId>) {
        self.list[index].details = details;
    }

    /// Puts for each term what `replacements` has at its index. All are below `term_count`.
    pub fn replace_terms(&mut self, replacements: &[Term], term_count: usize) {
        for statement in &mut self.list {
            statement.subject = replacements[statement.subject.index()];
            statement.predicate = replacements[statement.predicate.index()];
            statement.object = replacements[statement.object.index()];
            if let Some(context) = &mut statement.context {
                *context = replacements[context.index()];
            }
        }
        let mut is_taken = vec![false; term_count];
        let mut stays_apart = |term: &Term| !std::mem::replace(&mut is_taken[term.index()], true);
        self.is_set = self.is_set && replacements.iter().all(&mut stays_apart);
    }
}

impl Deref for Statements {
    type Target = Vec<Statement>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.list
    }
}

impl DerefMut for Statements {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.is_set = false;
        &mut self.list
    }
}

impl<'s> IntoIterator for &'s Statements {
    type Item = &'s Statement;
    type IntoIter = std::slice::Iter<'s, Statement>;

    #[inline(always)]
    fn into_iter(self) -> Self::IntoIter {
        self.list.iter()
    }
}
