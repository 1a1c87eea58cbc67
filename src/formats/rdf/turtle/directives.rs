//! Reads Turtle's directives, and under `lenient` takes back what a broken one was to replace.

use std::ops::Range;

use super::terms::Reader;
use crate::Result;
use crate::formats::rdf::{faults, grammar};
use crate::text::xml::grammar::name_length;

/// Past this many prefixes, looking for those that a broken name may stand for costs too much.
const MOST_COMPARED: usize = 1000;

impl Reader<'_, '_> {
    /// Reads a directive, if one starts here.
    pub fn directive(&mut self) -> Result<bool> {
        let (start, needs_stop) = (self.tokens.at, self.tokens.is_at("@"));
        if self.tokens.take("@prefix") || self.keyword("PREFIX") {
            self.prefix()?;
        } else if self.tokens.take("@base") || self.keyword("BASE") {
            self.base = self.declared_iri()?;
            self.is_base_lost = false;
        } else if self.tokens.take("@version") || self.keyword("VERSION") {
            self.tokens.version()?;
            self.has_version = true;
        } else {
            return Ok(false);
        }
        if needs_stop {
            self.full_stop()?;
        }
        self.last_directive = start..self.tokens.at;
        Ok(true)
    }

    /// Where nothing else follows on the line, a directive without it still says what it says.
    fn full_stop(&mut self) -> Result<()> {
        let end = self.tokens.at;
        let Err(error) = self.expect(".") else {
            return Ok(());
        };
        let rest_of_line = &self.tokens.text[end..self.tokens.line_end(end)];
        if !self.tokens.builder.is_lenient || !rest_of_line.trim().is_empty() {
            return Err(error);
        }
        self.tokens.at = end;
        self.tokens
            .builder
            .tolerate("this directive lacks its `.`", end)?;
        Ok(())
    }

    fn prefix(&mut self) -> Result<()> {
        self.tokens.next_token();
        let prefix = self.word();
        if !grammar::is_prefix(prefix) {
            return Err(self.tokens.expected("a prefix, which starts with a letter"));
        }
        self.tokens.at += prefix.len();
        if !self.tokens.take(":") {
            return Err(self.tokens.expected("`:` after the prefix"));
        }
        let namespace = self.declared_iri()?;
        self.tokens.builder.hint_prefix(prefix, &namespace);
        self.namespaces.insert(prefix, namespace);
        Ok(())
    }

    fn declared_iri(&mut self) -> Result<String> {
        if self.tokens.next_token() != Some(b'<') {
            return Err(self.tokens.expected("an IRI in `<` and `>`"));
        }
        let start = self.tokens.at;
        let reference = self.tokens.bracketed()?;
        if let Some(fault) = faults::forbidden_character(&reference) {
            self.tokens.builder.tolerate(&fault, start)?;
        }
        self.check_base(&reference, start)?;
        self.tokens.builder.resolved(&self.base, &reference)
    }

    /// Names in a namespace or under a base that the `spoiled` text may have declared are faults
    /// from here on. With the old one, they would silently be other names.
    #[cold]
    pub fn forget_directives(&mut self, spoiled: Range<usize>) {
        let text = self.tokens.text;
        // A stray `>` ends an IRI early, and the fault shows only in what follows.
        if self.last_directive.end == spoiled.start && !self.last_directive.is_empty() {
            self.forget(&text[self.last_directive.start..], false);
        }
        self.forget(&text[spoiled.start..], true);
        let mut before = ' ';
        for (at, character) in text[spoiled.clone()].char_indices() {
            if character == '@' || !before.is_alphanumeric() && !":/-_@".contains(before) {
                self.forget(&text[spoiled.start + at..], false);
            }
            before = character;
        }
    }

    /// Forgets what `text` declares, if it starts with a directive.
    fn forget(&mut self, text: &str, may_be_misspelt: bool) {
        if after_keyword(text, "base", may_be_misspelt).is_some() {
            self.is_base_lost = true;
        }
        let Some(rest) = after_keyword(text, "prefix", may_be_misspelt) else {
            return;
        };
        let declared = rest.trim_start();
        let (name, after) = declared.split_at(name_length(declared));
        if let Some(after) = after.strip_prefix(':') {
            self.namespaces.remove(name);
            let stands_alone = declared.len() < rest.len()
                && after.starts_with(|next: char| next.is_whitespace() || next == '<');
            if stands_alone && grammar::is_prefix(name) {
                return;
            }
        }
        let before_iri = declared.split(['<', '\n']).next().unwrap_or_default();
        let words = declared.split_whitespace().take(2);
        let spellings: Vec<&str> = words.chain([before_iri.trim_end()]).collect();
        let are_few = self.namespaces.len() <= MOST_COMPARED;
        self.namespaces.retain(|prefix, _| {
            let written = format!("{prefix}:");
            are_few
                && !spellings.iter().any(|spelling| is_near(spelling, &written))
                && !starts_near(declared, &written)
        });
    }
}

/// What follows a keyword that `text` starts with, in either of its spellings.
fn after_keyword<'t>(text: &'t str, keyword: &str, may_be_misspelt: bool) -> Option<&'t str> {
    let word = text.strip_prefix('@').unwrap_or(text);
    let lengths = [keyword.len(), keyword.len() + 1, keyword.len() - 1];
    lengths.into_iter().find_map(|length| {
        let end = word
            .char_indices()
            .nth(length)
            .map_or(word.len(), |next| next.0);
        let (start, rest) = word.split_at(end);
        let is_exact = start.eq_ignore_ascii_case(keyword);
        let is_misspelt =
            may_be_misspelt && is_near(start, keyword) && !rest.starts_with(char::is_alphanumeric);
        // A name may start with these letters too, but a directive goes on with an IRI.
        let stands_alone = word.len() < text.len() || rest.starts_with(char::is_whitespace);
        let has_iri = || {
            rest.split_whitespace()
                .take(2)
                .any(|token| token.contains('<'))
        };
        ((is_exact || is_misspelt) && (stands_alone || may_be_misspelt && has_iri()))
            .then_some(rest)
    })
}

/// Whether one character, changed, added or left out, makes the two equal but for case.
fn is_near(left: &str, right: &str) -> bool {
    let same = |pair: &(char, char)| pair.0.eq_ignore_ascii_case(&pair.1);
    let start = left.chars().zip(right.chars()).take_while(same).count();
    let end = left
        .chars()
        .rev()
        .zip(right.chars().rev())
        .take_while(same)
        .count();
    let lengths = [left.chars().count(), right.chars().count()];
    lengths[0].abs_diff(lengths[1]) <= 1 && start + end + 1 >= lengths[0].max(lengths[1])
}

fn starts_near(text: &str, wanted: &str) -> bool {
    is_near(
        &String::from_iter(text.chars().take(wanted.chars().count())),
        wanted,
    )
}
