//! Reads Turtle's names and literals.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::recover::Recovery;
use crate::formats::rdf::builder::Builder;
use crate::formats::rdf::grammar;
use crate::formats::rdf::tokens::Tokens;
use crate::graph::Term;
use crate::graph::triple_terms::Triple;
use crate::graph::vocabulary::{RDF_TYPE, XSD_BOOLEAN};
use crate::text::xml::grammar::name_length;
use crate::text::{escape, excerpt, iri, scan};
use crate::{Error, Result};

pub struct Reader<'t, 'r> {
    pub tokens: Tokens<'t, 'r>,
    /// Empty if there is none.
    pub base: String,
    pub namespaces: FxHashMap<&'t str, String>,
    /// Whether the directive that was to give the base could not be read.
    pub is_base_lost: bool,
    pub last_directive: Range<usize>,
    pub recovery: Recovery,
    pub has_version: bool,
    /// The triples that were in `<< … >>` with no reifier.
    pub quoted: FxHashSet<Triple>,
}

impl<'t, 'r> Reader<'t, 'r> {
    pub fn new(text: &'t str, base: String, builder: Builder<'r>) -> Self {
        Self {
            tokens: Tokens {
                text,
                at: 0,
                builder,
            },
            base,
            namespaces: FxHashMap::default(),
            is_base_lost: false,
            last_directive: 0..0,
            recovery: Recovery::default(),
            has_version: false,
            quoted: FxHashSet::default(),
        }
    }

    /// Takes `token` if it comes next.
    #[inline]
    pub fn takes(&mut self, token: &str) -> bool {
        self.tokens.next_token();
        self.tokens.take(token)
    }

    #[inline(never)]
    pub fn expect(&mut self, token: &str) -> Result<()> {
        if !self.takes(token) {
            return Err(self.tokens.expected(&format!("`{token}`")));
        }
        Ok(())
    }

    /// The name's characters here, less a full stop that ends them.
    #[inline]
    pub fn word(&self) -> &'t str {
        let rest = &self.tokens.text[self.tokens.at..];
        rest[..name_length(rest)].trim_end_matches('.')
    }

    /// Takes the word here if it passes the test and is no prefix.
    fn take_word(&mut self, is_wanted: impl Fn(&str) -> bool) -> bool {
        let word = self.word();
        let end = self.tokens.at + word.len();
        let is_here = is_wanted(word) && self.tokens.text.as_bytes().get(end) != Some(&b':');
        if is_here {
            self.tokens.at = end;
        }
        is_here
    }

    /// SPARQL's keywords are in any case.
    pub fn keyword(&mut self, keyword: &str) -> bool {
        self.tokens.byte().map(|first| first.to_ascii_uppercase()) == keyword.bytes().next()
            && self.take_word(|word| word.eq_ignore_ascii_case(keyword))
    }

    #[inline(never)]
    pub fn verb(&mut self) -> Result<Term> {
        if self.tokens.next_token() == Some(b'a') && self.take_word(|word| word == "a") {
            return Ok(RDF_TYPE);
        }
        self.name("a predicate")
    }

    /// A name or a blank node, as `what`.
    #[inline(never)]
    pub fn node(&mut self, what: &str) -> Result<Term> {
        match self.tokens.next_token() {
            Some(b'_') => self.tokens.blank(),
            Some(b'[') => self
                .anonymous()
                .ok_or_else(|| self.tokens.expected(&format!("{what} with no properties"))),
            _ => self.name(what),
        }
    }

    /// Takes the `[` here if `]` follows.
    pub fn anonymous(&mut self) -> Option<Term> {
        let open = self.tokens.at;
        self.tokens.at += 1;
        if self.takes("]") {
            return Some(self.tokens.builder.graph.terms.fresh_blank());
        }
        self.tokens.at = open;
        None
    }

    #[inline]
    pub fn check_base(&self, reference: &str, offset: usize) -> Result<()> {
        if self.is_base_lost && iri::scheme(reference).is_none() {
            return Err(Error::syntax(
                offset,
                "this IRI is relative to a base that cannot be read",
            ));
        }
        Ok(())
    }

    fn name(&mut self, what: &str) -> Result<Term> {
        let start = self.tokens.at;
        if self.tokens.is_at("<<") {
            return Err(Error::syntax(
                start,
                format!("this triple cannot be {what}"),
            ));
        }
        if self.tokens.is_at("<") {
            let reference = self.tokens.bracketed()?;
            self.check_base(&reference, start)?;
            return self.tokens.builder.reference(&self.base, &reference, start);
        }
        let prefix = self.word();
        if self.tokens.text.as_bytes().get(start + prefix.len()) != Some(&b':') || prefix == "_" {
            return Err(match prefix {
                "" => self.tokens.expected(what),
                word => Error::syntax(start, format!("expected {what}, found `{}`", excerpt(word))),
            });
        }
        self.tokens.at += prefix.len() + 1;
        let local = self.local_name()?;
        match self.namespaces.get(prefix) {
            Some(namespace) => self.tokens.builder.joined(namespace, &local, start),
            None => Err(Error::undeclared_prefix(start, prefix)),
        }
    }

    #[inline]
    fn local_name(&mut self) -> Result<Cow<'t, str>> {
        let rest = &self.tokens.text[self.tokens.at..];
        if !rest.starts_with([':', '%', '\\']) && !grammar::starts_blank_label(rest) {
            return Ok("".into());
        }
        let length = name_length(rest);
        if rest[length..].starts_with([':', '%', '\\']) {
            return self.escaped_local_name().map(Cow::Owned);
        }
        let local = rest[..length].trim_end_matches('.');
        self.tokens.at += local.len();
        Ok(local.into())
    }

    fn escaped_local_name(&mut self) -> Result<String> {
        let (text, mut local) = (self.tokens.text, String::new());
        loop {
            let at = self.tokens.at;
            let end = at + name_length(&text[at..]);
            let special = match text.as_bytes()[end..] {
                [b':', ..] => end..end + 1,
                [b'%', ..] if escape::hex_value(text, end + 1, 2).is_some() => end..end + 3,
                [b'%', ..] => {
                    return Err(Error::syntax(
                        end,
                        "a `%` in a name needs two hexadecimal digits",
                    ));
                }
                [b'\\', next, ..] if b"_~.-!$&'()*+,;=/?#@%".contains(&next) => end + 1..end + 2,
                [b'\\', ..] => {
                    return Err(Error::syntax(end, "this is no escape that a name can have"));
                }
                _ => {
                    let last = self.word();
                    self.tokens.at += last.len();
                    return Ok(local + last);
                }
            };
            self.tokens.at = special.end;
            local.push_str(&text[at..end]);
            local.push_str(&text[special]);
        }
    }

    /// An object with nothing inside it.
    #[inline(never)]
    pub fn leaf(&mut self) -> Result<Term> {
        let start = self.tokens.at;
        match self.tokens.byte() {
            Some(quote @ (b'"' | b'\'')) => self.literal(quote),
            Some(b'0'..=b'9' | b'+' | b'-' | b'.') => self.number(),
            Some(b't' | b'f') if self.take_word(|word| word == "true" || word == "false") => {
                let text = &self.tokens.text[start..self.tokens.at];
                Ok(self.tokens.builder.graph.terms.typed(text, XSD_BOOLEAN))
            }
            _ => self.node("an object"),
        }
    }

    fn literal(&mut self, quote: u8) -> Result<Term> {
        let quotes = if quote == b'"' { "\"\"\"" } else { "'''" };
        let text = if self.tokens.is_at(quotes) {
            self.tokens.long_string(quotes)?.into()
        } else {
            self.tokens.string(quote)?
        };
        let end = self.tokens.at;
        if self.tokens.next_token() == Some(b'@') {
            return self.tokens.tagged(&text);
        }
        if !self.tokens.take("^^") {
            self.tokens.at = end;
            return Ok(self.tokens.builder.graph.terms.text(&text));
        }
        self.tokens.next_token();
        let start = self.tokens.at;
        let datatype = self.name("a datatype")?;
        self.tokens.builder.typed(&text, datatype, start)
    }

    fn number(&mut self) -> Result<Term> {
        let (bytes, start) = (self.tokens.text.as_bytes(), self.tokens.at);
        let past_sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
        let past_exponent = |at: usize| {
            let digits = past_sign(at + 1);
            let is_there = matches!(bytes.get(at), Some(b'e' | b'E'))
                && bytes.get(digits).is_some_and(u8::is_ascii_digit);
            if is_there {
                scan::past_digits(bytes, digits)
            } else {
                at
            }
        };
        let whole_end = scan::past_digits(bytes, past_sign(start));
        let mut end = past_exponent(whole_end);
        if bytes.get(whole_end) == Some(&b'.') {
            // A full stop with neither digits nor an exponent after it ends the statement.
            let longer = past_exponent(scan::past_digits(bytes, whole_end + 1));
            end = if longer > whole_end + 1 {
                longer
            } else {
                whole_end
            };
        }
        let text = &self.tokens.text[start..end];
        let datatype =
            grammar::bare_datatype(text).ok_or_else(|| self.tokens.expected("an object"))?;
        self.tokens.at = end;
        Ok(self.tokens.builder.graph.terms.typed(text, datatype))
    }
}
