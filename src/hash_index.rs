//! Finds the items of a list by their hashes.
//!
//! Interning is the hottest loop of every reader. A slot here holds the whole hash, so a search
//! touches one cache line where a `HashTable` touches two, and growing reads no item.

use std::hash::Hasher;

use rustc_hash::FxHasher;

/// The hash of a text together with a number.
#[inline(always)]
pub fn hash_text(text: &str, number: u32) -> u32 {
    let mut hasher = FxHasher::default();
    hasher.write(text.as_bytes());
    hasher.write_u32(number);
    hasher.finish() as u32
}

#[derive(Clone, Debug)]
pub struct HashIndex {
    /// A hash and one more than its item's index, or zeros. Their number is a power of two.
    slots: Vec<[u32; 2]>,
    /// A hash's highest bits are its first slot, so that growing fills the slots in order.
    shift: u32,
    /// How many more items fit before the runs of full slots get long.
    room: usize,
}

impl Default for HashIndex {
    fn default() -> Self {
        Self::with_slots(32)
    }
}

impl HashIndex {
    /// `count` is a power of two.
    pub fn with_slots(count: usize) -> Self {
        Self {
            slots: vec![[0; 2]; count],
            shift: u32::BITS - count.ilog2(),
            room: count / 8 * 5,
        }
    }

    /// The index of the item with this hash for which `is_it` holds.
    #[inline(always)]
    pub fn find(&self, hash: u32, is_it: impl Fn(usize) -> bool) -> Option<usize> {
        let mut at = (hash >> self.shift) as usize;
        loop {
            let [stored, number] = self.slots[at];
            let index = (number as usize).checked_sub(1)?;
            if stored == hash && is_it(index) {
                return Some(index);
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    pub fn insert(&mut self, hash: u32, index: usize) {
        if self.room == 0 {
            self.grow();
        }
        self.put([hash, index as u32 + 1]);
    }

    #[inline(always)]
    fn put(&mut self, slot: [u32; 2]) {
        let mut at = (slot[0] >> self.shift) as usize;
        while self.slots[at][1] != 0 {
            at = (at + 1) & (self.slots.len() - 1);
        }
        self.slots[at] = slot;
        self.room -= 1;
    }

    #[cold]
    fn grow(&mut self) {
        let old = std::mem::replace(self, Self::with_slots(2 * self.slots.len()));
        for slot in old.slots {
            if slot[1] != 0 {
                self.put(slot);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_just_what_was_inserted_though_hashes_collide_and_runs_wrap_around() {
        let hash = |item: usize| u32::MAX - (item as u32 % 700).wrapping_mul(0x9E37_79B1);
        let mut table = HashIndex::default();
        for item in 0..5000 {
            assert_eq!(table.find(hash(item), |index| index == item), None);
            table.insert(hash(item), item);
        }
        for item in 0..5000 {
            assert_eq!(table.find(hash(item), |index| index == item), Some(item));
        }
    }
}
