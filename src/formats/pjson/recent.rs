//! Remembers what recent keys stood for, since a document has few and repeats them.

use std::rc::Rc;

use super::namemap::Namemap;
use crate::graph::Term;
use crate::text::scan;

const SLOTS: usize = 128;

pub struct RecentKeys<'d>(Vec<Option<(&'d str, Rc<Namemap>, Term)>>);

impl<'d> RecentKeys<'d> {
    pub fn new() -> Self {
        Self(vec![None; SLOTS])
    }

    #[inline]
    pub fn get(&self, key: &str, names: &Rc<Namemap>) -> Option<Term> {
        let (known, under, term) = self.0[slot(key)].as_ref()?;
        (Rc::ptr_eq(under, names) && scan::equal(known.as_bytes(), key.as_bytes())).then_some(*term)
    }

    pub fn set(&mut self, key: &'d str, names: &Rc<Namemap>, term: Term) {
        self.0[slot(key)] = Some((key, names.clone(), term));
    }
}

/// Keys share their prefixes, so their ends tell them apart.
#[inline]
fn slot(key: &str) -> usize {
    key.bytes().rev().take(3).fold(key.len() % SLOTS, |hash, byte| hash * 31 + usize::from(byte)) % SLOTS
}
