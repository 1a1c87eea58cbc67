//! Parse patterns: `literal(regex)literal`, and what a match is replaced with.

use std::borrow::Cow;

use super::budget::Budget;
use super::regex::Regex;
use crate::limits;
use crate::text::scan;
use crate::{Error, Result};

/// The usual regular expressions need no engine.
#[derive(Debug)]
enum Matcher {
    Anything,
    UriRef,
    EscapableUriRef,
    Engine(Regex),
}

#[derive(Debug)]
pub struct Pattern {
    prefix: String,
    matcher: Matcher,
    suffix: String,
    /// The text around each `@@`, so at least two pieces.
    replacement: Vec<String>,
    /// What a match is, among `datatypepatterns`.
    pub datatype: String,
}

impl Pattern {
    pub fn new(pattern: &str, replacement: &str, budget: &Budget) -> Result<Self> {
        let parts = pattern
            .split_once('(')
            .and_then(|(prefix, rest)| Some((prefix, rest.rsplit_once(')')?)));
        let (prefix, (regex, suffix)) = parts.unwrap_or((pattern, (".*", "")));
        let matcher = match regex {
            ".*" => Matcher::Anything,
            "URIREF" => Matcher::UriRef,
            "(::)?URIREF" => Matcher::EscapableUriRef,
            _ => Matcher::Engine(Regex::new(&expand_shorthands(regex), budget).map_err(
                |error| {
                    let pattern = crate::text::excerpt(pattern);
                    Error::new(
                        error.code(),
                        format!("in the pattern `{pattern}`: {}", error.message()),
                    )
                },
            )?),
        };
        let mut replacement: Vec<String> = replacement.split("@@").map(String::from).collect();
        replacement.resize(replacement.len().max(2), String::new());
        Ok(Self {
            prefix: prefix.into(),
            matcher,
            suffix: suffix.into(),
            replacement,
            datatype: String::new(),
        })
    }

    /// `@((::)?URIREF)`.
    pub fn default_reference() -> Self {
        Self {
            prefix: "@".into(),
            matcher: Matcher::EscapableUriRef,
            suffix: String::new(),
            replacement: vec![String::new(); 2],
            datatype: String::new(),
        }
    }

    /// Patterns are tried in ascending rank: the longest literal prefix first, the catch-all last.
    pub fn rank(&self) -> usize {
        let is_catch_all = matches!(self.matcher, Matcher::Anything) && self.suffix.is_empty();
        usize::MAX - 1 - 2 * self.prefix.len() + usize::from(is_catch_all)
    }

    /// (prefix, namespace), if the pattern does what a prefix of Turtle does.
    pub fn as_prefix(&self) -> Option<(&str, &str)> {
        let prefix = self
            .prefix
            .strip_suffix(':')
            .or(self.prefix.is_empty().then_some(""))?;
        match (&self.matcher, &self.replacement[..]) {
            (Matcher::Anything, [namespace, after])
                if after.is_empty() && self.suffix.is_empty() =>
            {
                Some((prefix, namespace))
            }
            _ => None,
        }
    }

    /// A quick test that most patterns fail.
    #[inline(always)]
    pub fn may_match(&self, text: &str) -> bool {
        match (self.prefix.as_bytes(), text.as_bytes()) {
            ([ours, ..], [theirs, ..]) => ours == theirs,
            _ => true,
        }
    }

    /// What the text stands for, if all of it matches.
    pub fn apply<'t>(&self, text: &'t str, budget: &Budget) -> Result<Option<Cow<'t, str>>> {
        let rest = text
            .split_at_checked(self.prefix.len())
            .filter(|(start, _)| scan::equal(start.as_bytes(), self.prefix.as_bytes()));
        let inner = rest.and_then(|(_, rest)| {
            if self.suffix.is_empty() {
                Some(rest)
            } else {
                rest.strip_suffix(&*self.suffix)
            }
        });
        inner.map_or(Ok(None), |inner| self.replace(inner, budget))
    }

    fn replace<'t>(&self, inner: &'t str, budget: &Budget) -> Result<Option<Cow<'t, str>>> {
        let is_match = match &self.matcher {
            Matcher::Anything => true,
            Matcher::UriRef => budget
                .spend(inner.len() / 4)
                .map(|()| is_uri_reference(inner))?,
            Matcher::EscapableUriRef => budget
                .spend(inner.len() / 4)
                .map(|()| fits_default_reference(inner))?,
            Matcher::Engine(regex) => regex.matches(inner, budget)?,
        };
        if !is_match {
            return Ok(None);
        }
        budget.spend(self.replacement.len())?;
        let (copies, literal) = self.replacement_sizes();
        if (copies, literal) == (1, 0) {
            return Ok(Some(inner.into()));
        }
        let length = inner.len().saturating_mul(copies).saturating_add(literal);
        if length > limits::MAX_REPLACEMENT_BYTES + inner.len() {
            return Err(limits::exceeded(
                "bytes that one replacement adds",
                limits::MAX_REPLACEMENT_BYTES,
            ));
        }
        budget.spend(length / 4)?;
        let mut meaning = String::with_capacity(length);
        for (index, piece) in self.replacement.iter().enumerate() {
            if index > 0 {
                meaning.push_str(inner);
            }
            if !piece.is_empty() {
                meaning.push_str(piece);
            }
        }
        Ok(Some(meaning.into()))
    }

    /// The only text that could stand for `meaning`. Whether it does is for the caller to try.
    pub fn reverse(&self, meaning: &str) -> Option<String> {
        let rest = meaning.strip_prefix(&*self.replacement[0])?;
        let (copies, literal) = self.replacement_sizes();
        let inner = rest.get(..meaning.len().checked_sub(literal)? / copies)?;
        Some([&self.prefix, inner, &self.suffix].concat())
    }

    fn replacement_sizes(&self) -> (usize, usize) {
        (
            self.replacement.len() - 1,
            self.replacement.iter().map(String::len).sum(),
        )
    }
}

const URIREF: &str = r"(?:[\w$\-][^\s{}\\]*)";
const ABSURI: &str = r"(?:[A-Za-z][A-Za-z0-9+.\-]*:[^\s{}\\]+)";

fn expand_shorthands(regex: &str) -> String {
    regex.replace("URIREF", URIREF).replace("ABSURI", ABSURI)
}

/// Whether `@` before this text makes a reference, where no namemap says otherwise.
pub fn fits_default_reference(text: &str) -> bool {
    is_uri_reference(text.strip_prefix("::").unwrap_or(text))
}

/// [`URIREF`], without an engine.
fn is_uri_reference(text: &str) -> bool {
    let is_tidy = || {
        text.is_ascii() && scan::until(text.as_bytes(), 0, b'!', [b'{', b'}', b'\\']) == text.len()
    };
    // JavaScript's `\s` and Unicode's white space differ in these two.
    let is_space = |c: char| c == '\u{FEFF}' || c != '\u{85}' && c.is_whitespace();
    text.starts_with(|c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '$' | '-'))
        && (is_tidy() || !text.contains(|c| matches!(c, '{' | '}' | '\\') || is_space(c)))
}
