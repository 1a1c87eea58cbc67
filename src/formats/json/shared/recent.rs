//! Remembers what recent keys or references stood for, since a document repeats them.

use std::rc::Rc;

use super::namemap::Namemap;
use crate::graph::Term;
use crate::text::scan;

const SLOTS: usize = 1024;

pub struct RecentNames<'d>(Vec<Option<(&'d str, Rc<Namemap>, Term)>>);

impl<'d> RecentNames<'d> {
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

/// Names share their prefixes, so their ends tell them apart.
#[inline]
fn slot(key: &str) -> usize {
    let end = key.as_bytes().last_chunk().map_or(
        key.as_bytes().last().map_or(0, |last| u32::from(*last)),
        |end| u32::from_le_bytes(*end),
    );
    (end.wrapping_add(key.len() as u32).wrapping_mul(0x9E37_79B1) >> 16) as usize % SLOTS
}
