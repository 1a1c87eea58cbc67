//! Puts what is no statement into a diff: what reading or writing drops, and JSON that differs.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::Comparison;
use crate::graph::change::{Change, ChangeKind, Version};
use crate::graph::{Key, pair_by_keys};
use crate::skips::Skip;
use crate::{Notice, Position, Verdict};

/// The first of them in both forms of a diff, and how many there are.
pub struct Extras {
    most: usize,
    lines: [Vec<String>; 2],
    line_counts: [usize; 2],
    changes: Vec<Change>,
    change_count: usize,
}

/// One side of such a change, as a line and as data.
pub struct Shown {
    pub line: String,
    pub text: String,
    pub value: Option<String>,
    pub position: Option<Position>,
}

impl Extras {
    pub fn new(most: usize) -> Self {
        Self {
            most,
            lines: Default::default(),
            line_counts: [0; 2],
            changes: Vec::new(),
            change_count: 0,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.change_count == 0
    }

    /// `show` is given 0 for the first document and 1 for the second, if that `has` the thing.
    pub fn add(&mut self, kind: ChangeKind, has: [bool; 2], show: &dyn Fn(usize) -> Shown) {
        let is_shown = self.changes.len() < self.most;
        let [before, after] = [0, 1].map(|side| {
            self.line_counts[side] += usize::from(has[side]);
            if !has[side] || self.lines[side].len() == self.most {
                return None;
            }
            let Shown {
                line,
                text,
                value,
                position,
            } = show(side);
            self.lines[side].push(line);
            Some(Version {
                text: Some(text),
                value,
                position,
                ..Version::default()
            })
        });
        self.change_count += 1;
        if is_shown {
            self.changes.push(Change {
                kind,
                before,
                after,
            });
        }
    }

    /// A key that both documents drop, with other values, is one change.
    pub fn add_skips(&mut self, own: &[&Skip], others: &[&Skip]) {
        let keys = |skips: &[&Skip]| -> Vec<Key> {
            skips
                .iter()
                .map(|skip| [FxBuildHasher.hash_one(&skip.text), 0, 0, 0])
                .collect()
        };
        let mut rest: Vec<Option<&Skip>> = others.iter().copied().map(Some).collect();
        for (skip, twin) in own
            .iter()
            .zip(pair_by_keys(&keys(own), &keys(others), &[[1; 4]]))
        {
            let twin = twin.and_then(|twin| rest[twin].take());
            let sides = [*skip, twin.unwrap_or(skip)];
            self.add(ChangeKind::Dropped, [true, twin.is_some()], &|side| {
                shown(sides[side], twin.is_some())
            });
        }
        for skip in rest.into_iter().flatten() {
            self.add(ChangeKind::Dropped, [false, true], &|_| shown(skip, false));
        }
    }

    /// Of what a writer drops, only the first of each kind is known.
    pub fn add_notice(&mut self, notice: &Notice) {
        let example = notice.example.as_deref().unwrap_or_default();
        let line = format!("{}: {example}", notice.message);
        let show = |_| Shown {
            line: line.clone(),
            text: line.clone(),
            value: None,
            position: None,
        };
        self.add(ChangeKind::Dropped, [true, false], &show);
        let more = notice.count.saturating_sub(1);
        self.line_counts[0] += more;
        self.change_count += more;
    }

    /// They go before the statements.
    pub fn put_into(self, found: &mut Comparison) {
        if self.is_empty() {
            return;
        }
        found.verdict = Verdict::Different;
        let diff = &mut found.diff;
        for (shown, mut lines) in [&mut diff.lost, &mut diff.gained]
            .into_iter()
            .zip(self.lines)
        {
            lines.append(shown);
            lines.truncate(self.most);
            *shown = lines;
        }
        diff.lost_count += self.line_counts[0];
        diff.gained_count += self.line_counts[1];
        let mut changes = self.changes;
        changes.append(&mut diff.changes);
        changes.truncate(self.most);
        diff.changes = changes;
        diff.change_count += self.change_count;
    }
}

fn shown(skip: &Skip, with_value: bool) -> Shown {
    let mut line = format!(
        "{}: `{}` is not read ({})",
        skip.position, skip.text, skip.what
    );
    if let Some(value) = skip.value.as_deref().filter(|_| with_value) {
        line = format!("{line}: {value}");
    }
    Shown {
        line,
        text: skip.text.clone(),
        value: skip.value.clone(),
        position: Some(skip.position),
    }
}
