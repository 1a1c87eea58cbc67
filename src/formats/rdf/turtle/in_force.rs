//! The directives that earlier batches have left in force.

use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::Reader;
use crate::sort::Arrange;

/// Up to this many prefixes are declared for each batch. Of more, only those that it may use are.
const ALWAYS_DECLARED: usize = 256;
/// A longer prefix is not searched for, and always declared.
const LONGEST_SEARCHED: usize = 64;

#[derive(Default)]
pub struct InForce {
    /// By prefix: how many declarations came before its own, and its namespace.
    namespaces: FxHashMap<String, (usize, String)>,
    long_prefixes: FxHashSet<String>,
    declarations: usize,
    base: String,
    is_base_lost: bool,
}

impl InForce {
    /// The prefixes that a batch needs, in the order of the text, which decides between two for one namespace.
    pub fn prefixes_for(&self, batch: &[u8]) -> Vec<String> {
        let mut prefixes: Vec<&str> = if self.namespaces.len() <= ALWAYS_DECLARED {
            self.namespaces.keys().map(String::as_str).collect()
        } else {
            let mut used = FxHashSet::from_iter(self.long_prefixes.iter().map(String::as_str));
            used.extend(words_before_colons(batch));
            used.into_iter()
                .filter(|word| self.namespaces.contains_key(*word))
                .collect()
        };
        prefixes.arrange_by_key(|prefix| self.namespaces[*prefix].0);
        prefixes.into_iter().map(String::from).collect()
    }

    /// Declares those prefixes and the base, on one line.
    pub fn directives(&self, prefixes: &[String]) -> String {
        let mut line = String::new();
        for prefix in prefixes {
            line += &format!(
                "@prefix {prefix}: <{}> . ",
                escaped(&self.namespaces[prefix].1)
            );
        }
        if self.is_base_lost {
            line += "@base ! . ";
        } else if !self.base.is_empty() {
            line += &format!("@base <{}> . ", escaped(&self.base));
        }
        line
    }

    /// Takes what is in force for a reader that started with the `given` prefixes, and has read a batch.
    pub fn follow(&mut self, reader: Reader<'_, '_>, given: &[String]) {
        for prefix in given {
            self.namespaces.remove(prefix);
        }
        let mut declared = Vec::from_iter(reader.namespaces);
        declared.arrange_by_key(|(prefix, _)| prefix.as_ptr());
        for (prefix, namespace) in declared {
            if prefix.len() > LONGEST_SEARCHED {
                self.long_prefixes.insert(prefix.into());
            }
            self.namespaces
                .insert(prefix.into(), (self.declarations, namespace));
            self.declarations += 1;
        }
        (self.base, self.is_base_lost) = (reader.base, reader.is_base_lost);
    }
}

/// All that could be a prefix. Tokens need no space between them, so any end of a word counts.
fn words_before_colons(bytes: &[u8]) -> impl Iterator<Item = &str> {
    memchr::memchr_iter(b':', bytes).flat_map(move |colon| {
        let is_part =
            |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte) || !byte.is_ascii();
        let length = bytes[..colon]
            .iter()
            .rev()
            .take(LONGEST_SEARCHED)
            .take_while(is_part)
            .count();
        (colon - length..=colon).filter_map(move |start| str::from_utf8(&bytes[start..colon]).ok())
    })
}

fn escaped(iri: &str) -> String {
    let mut escaped = String::new();
    for character in iri.chars() {
        match character {
            '<' | '>' | '\\' | '\n' | '\r' => escaped += &format!("\\u{:04X}", character as u32),
            _ => escaped.push(character),
        }
    }
    escaped
}
