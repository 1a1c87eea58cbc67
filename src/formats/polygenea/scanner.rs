//! The notation's tokens: strings with their abbreviations, integers, data and punctuation.

use base64::prelude::{BASE64_STANDARD, Engine};
use rustc_hash::{FxHashMap, FxHashSet};

use super::abbreviations::{LONGEST_FREE_PREFIX, is_short_form};
use crate::error::Unclosed;
use crate::limits::{self, MAX_ABBREVIATION_BYTES};
use crate::text::{excerpt, iri, scan};
use crate::{Error, Result};

pub struct Scanner<'t> {
    pub text: &'t str,
    pub at: usize,
    /// (short form, prefix), in the order of definition.
    pub abbreviations: Vec<(String, String)>,
    by_short_form: FxHashMap<String, usize>,
    prefixes: FxHashSet<String>,
    /// The size of the abbreviations, and what long prefixes have added to strings so far.
    expanded_bytes: usize,
    scratch: String,
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            at: 0,
            abbreviations: Vec::new(),
            by_short_form: FxHashMap::default(),
            prefixes: FxHashSet::default(),
            expanded_bytes: 0,
            scratch: String::new(),
        }
    }

    /// Skips white space, and gives the byte after it.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        self.at = scan::past_white_space(self.text.as_bytes(), self.at);
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    pub fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    pub fn expect(&mut self, byte: u8, expected: &str) -> Result<()> {
        if self.eat(byte) {
            Ok(())
        } else {
            Err(self.expected(expected))
        }
    }

    pub fn expected(&self, expected: &str) -> Error {
        Error::expected(self.text, self.at, expected)
    }

    /// Whether the element here is written as no characters.
    pub fn is_at_nothing(&mut self) -> bool {
        matches!(self.peek(), Some(b',' | b')' | b']' | b'}'))
    }

    /// The letters that come next, which are not consumed.
    pub fn word(&mut self) -> &'t str {
        self.peek();
        let rest = &self.text[self.at..];
        &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()]
    }

    /// Consumes the next word, and the parenthesis that must follow it directly.
    pub fn open(&mut self, word: &str) -> Result<()> {
        self.at += word.len();
        if self.text.as_bytes().get(self.at) != Some(&b'(') {
            return Err(self.expected(&format!("`(` directly after `{word}`")));
        }
        self.at += 1;
        Ok(())
    }

    /// An integer's digits, which are `-1` where there are none.
    pub fn integer(&mut self, expected: &str) -> Result<&'t str> {
        if self.is_at_nothing() {
            return Ok("-1");
        }
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let first = start + usize::from(bytes.get(start) == Some(&b'-'));
        self.at = scan::past_digits(bytes, first);
        limits::check_number(self.at - start, start)?;
        match bytes[first..self.at] {
            [] if first > start => Err(self.expected("a digit")),
            [] => Err(self.expected(expected)),
            [b'0', _, ..] => Err(Error::syntax(start, "an integer has no leading zeros")),
            [b'0'] => Ok("0"),
            _ => Ok(&self.text[start..self.at]),
        }
    }

    /// A string, with its escapes undone and its abbreviation expanded.
    pub fn string(&mut self) -> Result<&str> {
        self.expect(b'"', "a string")?;
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let mut has_quotes = false;
        loop {
            self.at = scan::until(bytes, self.at, 0, [b'"']) + 1;
            if self.at > bytes.len() {
                return Err(Error::syntax(start - 1, "this string is never closed")
                    .unclosed_in(Unclosed::Input));
            }
            if bytes.get(self.at) != Some(&b'"') {
                break;
            }
            (has_quotes, self.at) = (true, self.at + 1);
        }
        let written = &self.text[start..self.at - 1];
        let known =
            iri::scheme(written).and_then(|short| Some((short, *self.by_short_form.get(short)?)));
        let (prefix, rest) = match known {
            Some((short, index)) => (
                self.abbreviations[index].1.as_str(),
                &written[short.len() + 1..],
            ),
            None => ("", written.strip_prefix(':').unwrap_or(written)),
        };
        if prefix.is_empty() && !has_quotes {
            return Ok(rest);
        }
        if prefix.len() > LONGEST_FREE_PREFIX {
            charge(&mut self.expanded_bytes, prefix.len(), start - 1)?;
        }
        self.scratch.clear();
        self.scratch.push_str(prefix);
        if has_quotes {
            self.scratch.push_str(&rest.replace("\"\"", "\""));
        } else {
            self.scratch.push_str(rest);
        }
        Ok(&self.scratch)
    }

    /// A datum in parentheses, as (media type, language, bytes).
    pub fn datum(&mut self) -> Result<(String, String, Vec<u8>)> {
        self.expect(b'(', "a string, or a datum in parentheses")?;
        let mut label = |expected| -> Result<String> {
            let label = if self.peek() == Some(b'"') {
                self.string()?.into()
            } else {
                String::new()
            };
            self.expect(b',', expected)?;
            Ok(label)
        };
        let (media_type, language) = (
            label("a datum's media type and `,`")?,
            label("a datum's language and `,`")?,
        );
        self.expect(b'\\', "`\\` and Base64")?;
        let (bytes, start) = (self.text.as_bytes(), self.at);
        self.at = scan::until(bytes, start, b'!', [b')']);
        let end = self.at;
        if self
            .peek()
            .is_some_and(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte))
        {
            return Err(Error::syntax(end, "bad Base64: it cannot hold white space"));
        }
        let content = BASE64_STANDARD
            .decode(&bytes[start..end])
            .map_err(|fault| {
                use base64::DecodeError::{InvalidByte, InvalidLastSymbol};
                let is_foreign =
                    |byte: &u8| !byte.is_ascii_alphanumeric() && !b"+/=".contains(byte);
                let (offset, cause) = match (bytes[start..end].iter().position(is_foreign), fault) {
                    (Some(offset), _) => (offset, "it has only letters, digits, `+`, `/` and `=`"),
                    (_, InvalidByte(offset, _)) => {
                        (offset, "`=` only pads its last group of four characters")
                    }
                    (_, InvalidLastSymbol(offset, _)) => {
                        (offset, "its last character has bits left over")
                    }
                    _ => (
                        0,
                        "it must be padded with `=` to a multiple of four characters",
                    ),
                };
                Error::syntax(start + offset, format!("bad Base64: {cause}"))
            })?;
        self.expect(b')', "`)` after the Base64")?;
        Ok((media_type, language, content))
    }

    /// Reads the `N` lines that start a document.
    pub fn definitions(&mut self) -> Result<()> {
        while self.word() == "N" {
            self.open("N")?;
            let mut placed_string = |closer, expected| -> Result<(usize, String)> {
                self.peek();
                let placed = (self.at, self.string()?.into());
                self.expect(closer, expected)?;
                Ok(placed)
            };
            let (prefix_at, prefix) =
                placed_string(b',', "`,`, as `N` has 2 fields (prefix, short form)")?;
            let (short_at, short) =
                placed_string(b')', "`)`, as `N` has 2 fields (prefix, short form)")?;
            charge(
                &mut self.expanded_bytes,
                prefix.len() + short.len(),
                prefix_at,
            )?;
            let fault = |at, what, text: &str, cause| {
                Err(Error::invalid(
                    at,
                    format!("the {what} `{}` {cause}", excerpt(text)),
                ))
            };
            if !is_short_form(&short) {
                let cause = "must be a letter followed by letters, digits, `+`, `-` or `.`";
                return fault(short_at, "short form", &short, cause);
            } else if self.by_short_form.contains_key(&short) {
                return fault(short_at, "abbreviation", &short, "is defined twice");
            } else if prefix.starts_with(':') {
                return fault(prefix_at, "prefix", &prefix, "must not start with a colon");
            } else if self.by_short_form.contains_key(&prefix) {
                return fault(prefix_at, "prefix", &prefix, "is a short form already");
            } else if !self.prefixes.insert(prefix.clone()) {
                return fault(prefix_at, "abbreviation for", &prefix, "is defined twice");
            }
            self.by_short_form
                .insert(short.clone(), self.abbreviations.len());
            self.abbreviations.push((short, prefix));
        }
        self.prefixes = FxHashSet::default();
        Ok(())
    }
}

fn charge(spent: &mut usize, bytes: usize, offset: usize) -> Result<()> {
    *spent += bytes;
    if *spent > MAX_ABBREVIATION_BYTES {
        return Err(
            limits::exceeded("bytes of expanded abbreviations", MAX_ABBREVIATION_BYTES).at(offset),
        );
    }
    Ok(())
}
