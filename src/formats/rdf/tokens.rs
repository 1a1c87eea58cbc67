//! The tokens that N-Quads and Turtle share.

use std::borrow::Cow;

use super::builder::Builder;
use super::grammar;
use crate::error::Unclosed;
use crate::graph::Term;
use crate::text::xml::grammar::name_length;
use crate::text::{escape, excerpt, language, scan};
use crate::{Error, Result};

pub struct Tokens<'t, 'r> {
    pub text: &'t str,
    pub at: usize,
    pub builder: Builder<'r>,
}

impl<'t> Tokens<'t, '_> {
    #[inline]
    pub fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    pub fn is_at(&self, token: &str) -> bool {
        self.text.as_bytes()[self.at..].starts_with(token.as_bytes())
    }

    /// Takes `token` if it stands right here.
    #[inline]
    pub fn take(&mut self, token: &str) -> bool {
        let is_here = self.is_at(token);
        if is_here {
            self.at += token.len();
        }
        is_here
    }

    /// Passes white space, line breaks and comments.
    #[inline]
    pub fn next_token(&mut self) -> Option<u8> {
        loop {
            self.at = scan::past_white_space(self.text.as_bytes(), self.at);
            match self.byte() {
                Some(b'#') => self.at = self.line_end(self.at),
                byte => return byte,
            }
        }
    }

    pub fn line_end(&self, from: usize) -> usize {
        scan::until(self.text.as_bytes(), from, 0, [b'\n', b'\r'])
    }

    #[cold]
    pub fn expected(&self, what: &str) -> Error {
        Error::expected(self.text, self.at, what)
    }

    /// What stands between the `<` here and its `>`.
    #[inline]
    pub fn bracketed(&mut self) -> Result<Cow<'t, str>> {
        let open = self.at;
        let stop = self.stop_in_iri(open + 1);
        if self.text.as_bytes().get(stop) != Some(&b'>') {
            return self.escaped_iri().map(Cow::Owned);
        }
        self.at = stop + 1;
        Ok(self.text[open + 1..stop].into())
    }

    #[inline]
    fn stop_in_iri(&self, from: usize) -> usize {
        scan::until(
            self.text.as_bytes(),
            from,
            0,
            [b'>', b'<', b'\\', b'\n', b'\r'],
        )
    }

    #[cold]
    fn escaped_iri(&mut self) -> Result<String> {
        let (open, mut name) = (self.at, String::new());
        self.at += 1;
        loop {
            let stop = self.stop_in_iri(self.at);
            name.push_str(&self.text[self.at..stop]);
            self.at = stop;
            if self.take(">") {
                return Ok(name);
            } else if self.is_at("\\u") || self.is_at("\\U") {
                self.escape(&mut name)?;
            } else if self.take("\\") {
                name.push('\\');
            } else {
                return Err(Error::syntax(open, "this IRI is not closed with `>`")
                    .unclosed_in(Unclosed::Line));
            }
        }
    }

    /// The string whose one `quote` is here.
    #[inline]
    pub fn string(&mut self, quote: u8) -> Result<Cow<'t, str>> {
        let (open, bytes) = (self.at, self.text.as_bytes());
        let mut value = String::new();
        self.at += 1;
        loop {
            let stop = scan::until(bytes, self.at, 0, [quote, b'\\', b'\n', b'\r']);
            let piece = &self.text[self.at..stop];
            self.at = stop;
            match bytes.get(stop) {
                Some(b'\\') => {
                    value.push_str(piece);
                    self.escape(&mut value)?;
                }
                Some(byte) if *byte == quote => {
                    self.at += 1;
                    return Ok(if value.is_empty() {
                        piece.into()
                    } else {
                        (value + piece).into()
                    });
                }
                _ => return Err(Error::unclosed(open, "string", Unclosed::Line)),
            }
        }
    }

    /// The string whose three `quotes` are here.
    pub fn long_string(&mut self, quotes: &str) -> Result<String> {
        let (open, quote) = (self.at, quotes.as_bytes()[0]);
        let mut value = String::new();
        self.at += quotes.len();
        loop {
            let stop = scan::until(self.text.as_bytes(), self.at, 0, [quote, b'\\']);
            value.push_str(&self.text[self.at..stop]);
            self.at = stop;
            match self.byte() {
                None => return Err(Error::unclosed(open, "string", Unclosed::Input)),
                Some(b'\\') => self.escape(&mut value)?,
                Some(_) if self.take(quotes) => return Ok(value),
                Some(_) => {
                    value.push(char::from(quote));
                    self.at += 1;
                }
            }
        }
    }

    /// Appends what the escape here stands for.
    fn escape(&mut self, value: &mut String) -> Result<()> {
        let (character, length) = match escape::ntriples_escape(self.text, self.at) {
            Some(escaped) => escaped,
            None => self.faulty_escape()?,
        };
        value.push(character);
        self.at += length;
        Ok(())
    }

    #[cold]
    fn faulty_escape(&mut self) -> Result<(char, usize)> {
        let unit = |at: usize| {
            let is_unit = self.text.get(at..at + 2) == Some("\\u");
            Some(escape::hex_value(self.text, at + 2, 4).filter(|_| is_unit)? as u16)
        };
        if let (Some(high), Some(low)) = (unit(self.at), unit(self.at + 6))
            && let Some(Ok(character)) = char::decode_utf16([high, low]).next()
        {
            let fault = format!(
                "a surrogate pair is no escape; write \\U{:08X}",
                u32::from(character)
            );
            self.builder.tolerate(&fault, self.at)?;
            return Ok((character, 12));
        }
        self.builder
            .tolerate("this backslash starts no escape of a character", self.at)?;
        Ok(('\\', 1))
    }

    /// The blank node whose `_` is here.
    pub fn blank(&mut self) -> Result<Term> {
        if !self.take("_:") {
            self.at += 1;
            return Err(self.expected("`:` and a blank node's label"));
        }
        let rest = &self.text[self.at..];
        let mut label = rest[..name_length(rest)].trim_end_matches('.');
        let is_whole = !rest[label.len()..].starts_with([':', '/', '%', '$', '@', '+', '=']);
        if self.builder.is_lenient && !is_whole {
            let end = scan::until(rest.as_bytes(), 0, b'!', *b"<\",;)]}");
            label = rest[..end].trim_end_matches('.');
        }
        if label.is_empty() {
            return Err(self.expected("a blank node's label"));
        }
        if !grammar::starts_blank_label(label) || self.builder.is_lenient && !is_whole {
            let fault = format!(
                "the label _:{} has a character that it may not",
                excerpt(label)
            );
            self.builder.tolerate(&fault, self.at)?;
        }
        self.at += label.len();
        Ok(self.builder.graph.terms.blank(label))
    }

    /// The literal of `text` and the tag whose `@` is here.
    pub fn tagged(&mut self, text: &str) -> Result<Term> {
        let (bytes, start) = (self.text.as_bytes(), self.at + 1);
        self.at = start;
        while let Some(byte) = self.byte()
            && (byte.is_ascii_alphanumeric()
                || byte == b'-'
                || byte == b'_' && bytes.get(self.at + 1) != Some(&b':'))
        {
            self.at += 1;
        }
        let tag = &self.text[start..self.at];
        if tag.is_empty() {
            return Err(self.expected("a language tag"));
        }
        self.builder
            .check_language(language::split_direction(tag).0, start)?;
        Ok(self.builder.graph.terms.tagged(text, tag))
    }

    /// The string after `VERSION`. Any version reads, since the syntax tells what it has.
    pub fn version(&mut self) -> Result<()> {
        match self.next_token() {
            Some(quote @ (b'"' | b'\'')) if !self.is_at("\"\"\"") && !self.is_at("'''") => {
                self.string(quote).map(drop)
            }
            _ => Err(Error::syntax(
                self.at,
                "a version is a string in one pair of quotes",
            )),
        }
    }
}
