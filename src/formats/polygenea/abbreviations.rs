//! Chooses abbreviations that save bytes, and writes strings with them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::vocabulary::KEEP_ORDER;
use crate::graph::prefix_ideas;
use crate::sort::Arrange;
use crate::text::{Out, iri, scan};

/// Longer prefixes count towards `MAX_ABBREVIATION_BYTES` when they are read, so we write none.
pub const LONGEST_FREE_PREFIX: usize = 256;

/// This many definitions stay well within `MAX_ABBREVIATION_BYTES`.
const MOST_HINTS: usize = 1 << 16;

/// More abbreviations of our own making than this would bury the data.
const MOST_INVENTED: usize = 64;

pub fn is_short_form(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte))
}

/// Finds which of some strings a text starts with.
struct Starts {
    /// Each string with its number, in ascending order.
    sorted: Vec<(String, usize)>,
    /// For each of `sorted`, the place of the longest other one that it starts with.
    parents: Vec<Option<usize>>,
}

impl Starts {
    fn new(strings: &mut dyn Iterator<Item = &String>) -> Self {
        let mut starts = Self {
            sorted: strings.cloned().zip(0..).collect(),
            parents: Vec::new(),
        };
        starts.sorted.arrange();
        for place in 0..starts.sorted.len() {
            starts.parents.push(starts.climb(
                place.checked_sub(1),
                &starts.sorted[place].0,
                usize::MAX,
            ));
        }
        starts
    }

    /// The number of the longest string that `text` starts with, of those numbered below `limit`.
    fn longest(&self, text: &str, limit: usize) -> Option<usize> {
        let last = self
            .sorted
            .partition_point(|entry| entry.0.as_str() <= text)
            .checked_sub(1);
        self.climb(last, text, limit)
            .map(|place| self.sorted[place].1)
    }

    fn climb(&self, from: Option<usize>, text: &str, limit: usize) -> Option<usize> {
        std::iter::successors(from, |place| self.parents.get(*place).copied().flatten())
            .find(|place| self.sorted[*place].1 < limit && text.starts_with(&self.sorted[*place].0))
    }
}

/// How a string starts in the output.
#[derive(Clone, Copy)]
pub enum Opening {
    AsItIs,
    Colon,
    Abbreviation(u32),
}

pub struct Abbreviations {
    /// (short form, prefix), each after those that it can build on.
    entries: Vec<(String, String)>,
    short_forms: Starts,
    prefixes: Starts,
}

/// What a short form saves on this many strings, less its own line, for a prefix written in `length` bytes.
fn gain(short: &str, length: usize, uses: usize) -> usize {
    let line = r#"N("","")"#.len() + 1 + length + short.len();
    length
        .saturating_sub(short.len() + 1)
        .saturating_mul(uses)
        .saturating_sub(line)
}

impl Abbreviations {
    /// `strings` has each string of the output with the number of its uses.
    pub fn choose(strings: &[(&str, u32)], hints: &[(String, String)], keeps_order: bool) -> Self {
        // The specification keeps prefixes apart from short forms, so one set holds both.
        let mut taken: FxHashSet<String> = FxHashSet::default();
        let mut entries = Vec::new();
        let mut offer = |entries: &mut Vec<(String, String)>, short: &str, prefix: &str| {
            let is_sound = is_short_form(short)
                && (short.len() + 2..=LONGEST_FREE_PREFIX).contains(&prefix.len())
                && !prefix.starts_with(':')
                && !taken.contains(short)
                && taken.insert(prefix.into());
            if is_sound {
                taken.insert(short.into());
                entries.push((short.into(), prefix.into()));
            }
            is_sound
        };
        let mut flag = Vec::new();
        offer(&mut flag, "keep-order", KEEP_ORDER);
        for (short, prefix) in hints.iter().take(MOST_HINTS) {
            offer(&mut entries, short, prefix);
        }
        let hinted = Self::new(entries).worthwhile(strings, &[]);
        let namespaces = hinted.further_namespaces(strings);
        let mut entries = hinted.entries;
        for namespace in &namespaces {
            prefix_ideas(namespace).any(|short| offer(&mut entries, &short, namespace));
        }
        let mut entries = Self::new(entries).worthwhile(strings, &namespaces).entries;
        entries.extend(flag.into_iter().filter(|_| keeps_order));
        Self::new(entries)
    }

    fn new(mut entries: Vec<(String, String)>) -> Self {
        let order = Starts::new(&mut entries.iter().map(|entry| &entry.1)).sorted;
        let entries: Vec<_> = order
            .iter()
            .map(|(_, index)| std::mem::take(&mut entries[*index]))
            .collect();
        Self {
            short_forms: Starts::new(&mut entries.iter().map(|entry| &entry.0)),
            prefixes: Starts::new(&mut entries.iter().map(|entry| &entry.1)),
            entries,
        }
    }

    /// Drops the abbreviations that do not pay for their line. Their strings fall to a shorter prefix.
    /// An `invented` one must also improve on that shorter prefix.
    fn worthwhile(mut self, strings: &[(&str, u32)], invented: &[&str]) -> Self {
        let mut uses = vec![0; self.entries.len()];
        for (text, count) in strings {
            if let Some(index) = self.prefixes.longest(text, usize::MAX) {
                uses[index] += *count as usize;
            }
        }
        let mut kept = Vec::new();
        while let Some((short, prefix)) = self.entries.pop() {
            let index = self.entries.len();
            let length = if invented.contains(&prefix.as_str()) {
                self.written_length(&prefix, index)
            } else {
                prefix.len()
            };
            let pays = gain(&short, length, uses[index]) > 0;
            if let Some(parent) = self.prefixes.longest(&prefix, index) {
                uses[parent] += if pays { 1 } else { uses[index] };
            }
            kept.extend(pays.then_some((short, prefix)));
        }
        Self::new(kept)
    }

    /// The namespaces that would save the most beyond these abbreviations, the best first.
    fn further_namespaces<'s>(&self, strings: &[(&'s str, u32)]) -> Vec<&'s str> {
        let mut places: FxHashMap<&str, usize> = FxHashMap::default();
        let mut namespaces: Vec<(&str, usize)> = Vec::new();
        for (text, count) in strings
            .iter()
            .filter(|string| iri::scheme(string.0).is_some())
        {
            let end = text
                .bytes()
                .rposition(|byte| matches!(byte, b'#' | b'/' | b':'))
                .map_or(0, |at| at + 1);
            let place = *places.entry(&text[..end]).or_insert(namespaces.len());
            if place == namespaces.len() {
                namespaces.push((&text[..end], 0));
            }
            namespaces[place].1 += *count as usize;
        }
        let mut best: Vec<(usize, &str)> = Vec::new();
        // `http://` would pay, but it names nothing and would obscure every line.
        namespaces.retain(|(namespace, uses)| *uses > 1 && !namespace.ends_with("//"));
        for (namespace, uses) in namespaces {
            let short = prefix_ideas(namespace).next().unwrap_or_default();
            let gain = gain(&short, self.written_length(namespace, usize::MAX), uses);
            if gain > 0 {
                best.insert(
                    best.partition_point(|other| other.0 >= gain),
                    (gain, namespace),
                );
                best.truncate(MOST_INVENTED);
            }
        }
        best.into_iter().map(|entry| entry.1).collect()
    }

    /// The length of `text` with the best of the first `defined` abbreviations.
    fn written_length(&self, text: &str, defined: usize) -> usize {
        let best = self
            .prefixes
            .longest(text, defined)
            .map(|index| &self.entries[index]);
        best.map_or(text.len(), |(short, prefix)| {
            text.len() - prefix.len() + short.len() + 1
        })
    }

    pub fn opening(&self, text: &str) -> Opening {
        self.opening_among(text, usize::MAX)
    }

    fn opening_among(&self, text: &str, defined: usize) -> Opening {
        match self.prefixes.longest(text, defined) {
            Some(index) => Opening::Abbreviation(index as u32),
            None if text.starts_with(':') || self.short_forms.longest(text, defined).is_some() => {
                Opening::Colon
            }
            None => Opening::AsItIs,
        }
    }

    pub fn write_definitions(&self, out: &mut Out) {
        for (index, (short, prefix)) in self.entries.iter().enumerate() {
            out.push("N(");
            self.write_string(out, prefix, self.opening_among(prefix, index));
            out.push(",");
            self.write_string(out, short, self.opening_among(short, index));
            out.push(")\n");
        }
    }

    pub fn write_string(&self, out: &mut Out, mut text: &str, opening: Opening) {
        out.push("\"");
        match opening {
            Opening::AsItIs => {}
            Opening::Colon => out.push(":"),
            Opening::Abbreviation(index) => {
                let (short, prefix) = &self.entries[index as usize];
                out.push(short);
                out.push(":");
                text = &text[prefix.len()..];
            }
        }
        loop {
            let (piece, rest) = text.split_at(scan::until(text.as_bytes(), 0, 0, [b'"']));
            out.push(piece);
            if rest.is_empty() {
                return out.push("\"");
            }
            out.push("\"\"");
            text = &rest[1..];
        }
    }
}
