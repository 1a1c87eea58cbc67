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

    #[inline(always)]
    pub fn get(&self, key: &str, names: &Rc<Namemap>) -> Option<Term> {
        let (known, under, term) = self.0[slot(key)].as_ref()?;
        (Rc::ptr_eq(under, names) && scan::equal_inlined(known.as_bytes(), key.as_bytes()))
            .then_some(*term)
    }

    pub fn set(&mut self, key: &'d str, names: &Rc<Namemap>, term: Term) {
        self.0[slot(key)] = Some((key, names.clone(), term));
    }
}

/// Names share their prefixes, so their ends tell them apart.
#[inline(always)]
fn slot(key: &str) -> usize {
    let end = match *key.as_bytes() {
        [.., a, b, c, d] => u32::from_le_bytes([a, b, c, d]),
        [first, .., last] => u32::from_le_bytes([0, first, last, 0]),
        [only] => u32::from(only),
        [] => 0,
    };
    (end.wrapping_add(key.len() as u32).wrapping_mul(0x9E37_79B1) >> 16) as usize % SLOTS
}
