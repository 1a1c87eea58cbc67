//! JavaScript's regular expressions, with a bound on their work.
//!
//! `regex-lite` runs them, in linear time. It has no look-around and no back-references, and the
//! engines that do either cannot be stopped or are too large to download, so a pattern with those
//! goes to a backtracker that counts its steps.

mod backtrack;
mod syntax;

use std::fmt::Write;

use backtrack::Program;
use syntax::{Anchor, Node};

use super::budget::Budget;
use crate::limits::{self, MAX_PATTERN_SIZE};
use crate::{Error, ErrorCode, Result};

/// What compiling one part of a pattern costs, in steps of matching.
const STEPS_TO_COMPILE: usize = 64;

#[derive(Debug)]
pub enum Regex {
    Linear {
        engine: regex_lite::Regex,
        size: usize,
    },
    Backtracking(Program),
}

impl Regex {
    pub fn new(source: &str, budget: &Budget) -> Result<Self> {
        let too_large = || limits::exceeded("parts in one pattern", MAX_PATTERN_SIZE);
        if source.len() > MAX_PATTERN_SIZE {
            return Err(too_large());
        }
        let (tree, groups) = syntax::parse(source)?;
        let size = Some(tree.size())
            .filter(|size| *size <= MAX_PATTERN_SIZE)
            .ok_or_else(too_large)?;
        budget.spend(size * STEPS_TO_COMPILE)?;
        let mut translated = String::from("^");
        if translate(&tree, &mut translated).is_none() {
            return Ok(Self::Backtracking(Program::new(&tree, groups)));
        }
        let engine = regex_lite::RegexBuilder::new(&(translated + "$"))
            .nest_limit(1000)
            .build();
        let engine = engine.map_err(|cause| Error::new(ErrorCode::Invalid, cause.to_string()))?;
        Ok(Self::Linear { engine, size })
    }

    /// Whether all of the text matches.
    pub fn matches(&self, text: &str, budget: &Budget) -> Result<bool> {
        match self {
            Self::Linear { engine, size } => {
                // Seldom are all of a pattern's parts alive at once.
                budget.spend(size.saturating_mul(text.len() + 1) / 4)?;
                Ok(engine.is_match(text))
            }
            Self::Backtracking(program) => program.matches(text, budget),
        }
    }
}

/// Writes the tree in `regex-lite`'s syntax, if that has all that it needs.
fn translate(node: &Node, into: &mut String) -> Option<()> {
    match node {
        Node::Set(set) => {
            let is_empty = set.ranges.is_empty();
            into.push_str(if set.is_negated == is_empty {
                "["
            } else {
                "[^"
            });
            for (low, high) in if is_empty {
                &[('\0', char::MAX)]
            } else {
                &set.ranges[..]
            } {
                write!(
                    into,
                    r"\x{{{:x}}}-\x{{{:x}}}",
                    u32::from(*low),
                    u32::from(*high)
                )
                .ok()?;
            }
            into.push(']');
        }
        Node::Sequence(parts) => parts.iter().try_for_each(|part| translate(part, into))?,
        Node::Choice(options) => {
            for (index, option) in options.iter().enumerate() {
                into.push_str(if index == 0 { "(?:" } else { "|" });
                translate(option, into)?;
            }
            into.push(')');
        }
        Node::Group(inner, _) => translate(inner, into)?,
        Node::Repeat {
            inner, least, most, ..
        } => {
            into.push_str("(?:");
            translate(inner, into)?;
            write!(
                into,
                "){{{least},{}}}",
                most.map(|most| most.to_string()).unwrap_or_default()
            )
            .ok()?;
        }
        Node::Anchor(Anchor::Start) => into.push('^'),
        Node::Anchor(Anchor::End) => into.push('$'),
        Node::Anchor(Anchor::Boundary) => into.push_str(r"\b"),
        Node::Anchor(Anchor::NoBoundary) => into.push_str(r"\B"),
        Node::Look { .. } | Node::BackReference(_) => return None,
    }
    Some(())
}
