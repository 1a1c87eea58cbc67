//! Stable sorting with one copy of the algorithm.
//!
//! The standard library compiles its sorts anew for each type and closure, which came to a
//! twentieth of the WebAssembly download.

use std::cmp::Ordering;

/// Up to this many items are sorted in place, with no allocation.
const FEW: usize = 12;

pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        arrange(self, &compare);
    }
}

#[inline(never)]
fn arrange<T>(items: &mut [T], compare: &dyn Fn(&T, &T) -> Ordering) {
    if items.len() <= FEW {
        for mut at in 1..items.len() {
            while at > 0 && compare(&items[at - 1], &items[at]).is_gt() {
                items.swap(at - 1, at);
                at -= 1;
            }
        }
        return;
    }
    let mut sources = permutation(items.len(), &|a, b| compare(&items[a], &items[b]));
    for start in 0..items.len() {
        // Each cycle of the permutation is walked once, and left pointing at itself.
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut sources[at], at as u32) as usize;
            if source == start {
                break;
            }
            items.swap(at, source);
            at = source;
        }
    }
}

/// The most of these numbers that ascend as they stand.
pub fn longest_ascending(numbers: &[usize]) -> Vec<usize> {
    // By length, the index of the least number that ends such a run; and by index, the one before it there.
    let (mut ends, mut before) = (Vec::<usize>::new(), Vec::new());
    for (index, number) in numbers.iter().enumerate() {
        let length = ends.partition_point(|end| numbers[*end] < *number);
        before.push(length.checked_sub(1).map(|last| ends[last]));
        ends.resize(ends.len().max(length + 1), 0);
        ends[length] = index;
    }
    let backwards = std::iter::successors(ends.last().copied(), |index| before[*index]);
    let mut run: Vec<usize> = backwards.map(|index| numbers[index]).collect();
    run.reverse();
    run
}

/// The indices below `count`, ordered by `compare`, and else ascending.
pub fn order(
    count: usize,
    compare: &dyn Fn(usize, usize) -> Ordering,
) -> impl Iterator<Item = usize> + use<> {
    permutation(count, compare)
        .into_iter()
        .map(|index| index as usize)
}

#[inline(never)]
fn permutation(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<u32> {
    let mut indices: Vec<u32> = (0..count as u32).collect();
    indices.sort_by(|a, b| compare(*a as usize, *b as usize));
    indices
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(4);
        for length in 0..200 {
            let mut ours: Vec<(u8, usize)> =
                (0..length).map(|index| (random.u8(..8), index)).collect();
            let mut expected = ours.clone();
            expected.sort_by_key(|item| item.0);
            ours.arrange_by_key(|item| item.0);
            assert_eq!(ours, expected);
        }
    }
}
