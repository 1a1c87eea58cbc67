//! The values that both syntaxes share: unquoted strings, quoted strings and colons.

use std::net::Ipv6Addr;
use std::ops::Range;

use super::Syntax;
use super::scalar::{self, Scalar};
use super::tape::{Mark, Tape};
use crate::error::Unclosed;
use crate::limits::{self, MAX_NUMBER_LENGTH};
use crate::message::Message;
use crate::report::Report;
use crate::spans::PartKind;
use crate::text::escape::{hex_value, simple_escape};
use crate::text::{excerpt, iri, scan};
use crate::{Error, Result};

pub struct Lexer<'a, 'r> {
    pub text: &'a str,
    pub at: usize,
    pub tape: Tape<'a>,
    pub report: &'r mut Report,
}

impl<'a, 'r> Lexer<'a, 'r> {
    pub fn new(text: &'a str, report: &'r mut Report) -> Self {
        Self {
            text,
            at: 0,
            tape: Tape::over(text),
            report,
        }
    }

    #[inline]
    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    pub fn line_end(&self, from: usize) -> usize {
        scan::until(self.text.as_bytes(), from, 0, [b'\n', b'\r'])
    }

    /// The start of the line after the one that ends at `end`.
    pub fn past_line_break(&self, end: usize) -> usize {
        self.text.len().min(
            end + if self.text[end..].starts_with("\r\n") {
                2
            } else {
                1
            },
        )
    }

    #[inline]
    pub fn past_blanks(&self, mut at: usize) -> usize {
        while matches!(self.text.as_bytes().get(at), Some(b' ' | b'\t')) {
            at += 1;
        }
        at
    }

    /// Reads a string or a colon. Block syntax also has the habits of OGDL 1: other quotes, strings of
    /// several lines, and colons inside words.
    #[inline]
    pub fn value(&mut self, syntax: Syntax) -> Result<()> {
        match self.peek() {
            Some(b'"') => self.quoted(syntax),
            Some(quote @ (b'\'' | b'`')) if syntax == Syntax::Block && self.is_closed(quote) => {
                self.quoted(syntax)
            }
            Some(b':') if self.ipv6_end(self.at).is_none() => {
                self.tape.push_source(Mark::Colon, self.at, self.at + 1);
                self.at += 1;
                Ok(())
            }
            _ => self.word(syntax),
        }
    }

    /// Whether the quote here opens a string, and is no apostrophe: the next such quote ends a token.
    #[cold]
    fn is_closed(&self, quote: u8) -> bool {
        let (bytes, mut at) = (self.text.as_bytes(), self.at + 1);
        loop {
            at = scan::until(bytes, at, 0, [quote, b'\\']);
            match bytes[at..] {
                [b'\\', _, ..] => at += 2,
                [] | [b'\\'] => return false,
                _ => return ends_token(&bytes[at + 1..]),
            }
        }
    }

    /// The end of the IPv6 address at `start`, as Go writes them with no quotes. `::` alone is two colons.
    #[cold]
    fn ipv6_end(&self, start: usize) -> Option<usize> {
        const LONGEST: usize = 45;
        let near = &self.text.as_bytes()[..self.text.len().min(start + LONGEST + 1)];
        let end = scan::until(near, start, b'!', *b"{}(),");
        let follows_word =
            start > 0 && near[start - 1] > b' ' && !b"{(,".contains(&near[start - 1]);
        let word = self
            .text
            .get(start..end)
            .filter(|word| *word != "::" && !follows_word)?;
        word.parse::<Ipv6Addr>().is_ok().then_some(end)
    }

    #[inline]
    fn word(&mut self, syntax: Syntax) -> Result<()> {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let mut end = scalar::word_end(bytes, start);
        if matches!(bytes[end..], [b':', b'!'..=u8::MAX, ..]) {
            end = self.past_inner_colons(start, end, syntax);
        }
        if end == start {
            return Err(Error::expected(self.text, start, "a value"));
        }
        if end - start > MAX_NUMBER_LENGTH
            && scalar::classify(&self.text[start..end]) != Scalar::Text
        {
            limits::check_number(end - start, start)?;
        }
        match bytes[start..end] {
            [b'^', _, ..] => self.tape.push_source(Mark::Id, start + 1, end),
            [b'!', _, ..] => self.tape.push_source(Mark::Type, start + 1, end),
            _ => self.tape.push_source(Mark::Word, start, end),
        }
        self.at = end;
        Ok(())
    }

    /// An unquoted time, URL or IPv6 address is one value, though the grammar would split it at `colon`.
    /// In block syntax so is any word that goes on after the colon, like `localhost:1122`.
    #[cold]
    fn past_inner_colons(&mut self, start: usize, colon: usize, syntax: Syntax) -> usize {
        if let Some(end) = self.ipv6_end(start) {
            return end;
        }
        const TIME: &[u8] = b"0000-00-00T00:00";
        let (bytes, rest) = (self.text.as_bytes(), &self.text[start..]);
        let fits = |(byte, shape): (&u8, &u8)| {
            if *shape == b'0' {
                byte.is_ascii_digit()
            } else {
                byte.eq_ignore_ascii_case(shape)
            }
        };
        let is_time = rest.len() >= TIME.len() && rest.as_bytes().iter().zip(TIME).all(fits);
        let is_url = bytes[colon..].starts_with(b"://")
            && iri::scheme(rest.strip_prefix(['^', '!']).unwrap_or(rest)).is_some();
        let goes_on = syntax == Syntax::Block && !b"\"'{}(),:".contains(&bytes[colon + 1]);
        if !is_time && !is_url && !goes_on {
            return colon;
        }
        let end = scan::until(bytes, colon, b'!', *b"{}(),");
        let end = end - usize::from(bytes[end - 1] == b':');
        if is_url && syntax == Syntax::Flow {
            self.report.warn("unquoted-url", start, || {
                format!(
                    "the unquoted URL {} is read as one value; other readers take its `//` for a comment",
                    excerpt(&rest[..end - start])
                )
            });
        }
        end
    }

    #[inline]
    fn quoted(&mut self, syntax: Syntax) -> Result<()> {
        let (bytes, open) = (self.text.as_bytes(), self.at);
        let stop = scan::until(bytes, open + 1, b' ', [bytes[open], b'\\']);
        if bytes.get(stop) == Some(&bytes[open]) {
            self.tape.push_source(Mark::Quoted, open + 1, stop);
            self.at = stop + 1;
        } else {
            let value = String::from_utf8(self.unescape(open, syntax)?).map_err(|_| {
                Error::invalid(open, "the `\\x` escapes of this string are not UTF-8")
            })?;
            self.tape.push_text(Mark::Quoted, &value);
            self.tape.note_origin(open..self.at);
        }
        if !ends_token(self.rest()) {
            return Err(Error::expected(
                self.text,
                self.at,
                "a space or a delimiter after the string",
            ));
        }
        Ok(())
    }

    fn unescape(&mut self, open: usize, syntax: Syntax) -> Result<Vec<u8>> {
        let (bytes, is_block) = (self.text.as_bytes(), syntax == Syntax::Block);
        let (quote, mut value, mut margin) = (bytes[open], Vec::new(), usize::MAX);
        self.at = open + 1;
        loop {
            let stop = scan::until(bytes, self.at, b' ', [quote, b'\\']);
            value.extend_from_slice(&bytes[self.at..stop]);
            self.at = stop + 1;
            match bytes[stop..] {
                [byte, ..] if byte == quote => return Ok(value),
                [b'\t', ..] => value.push(b'\t'),
                [b'\\', b'\n' | b'\r', ..] if is_block => {
                    self.continue_string(stop + 1, &mut margin)
                }
                [b'\n' | b'\r', ..] if is_block => {
                    value.push(b'\n');
                    self.continue_string(stop, &mut margin);
                }
                [b'\\', letter @ (b'\'' | b'`' | b'"' | b'\\'), ..] if is_block => {
                    value.push(letter);
                    self.at += 1;
                }
                // OGDL 1 has no other escapes, and these quotes are OGDL 1's alone.
                [b'\\', _, ..] if quote != b'"' => value.push(b'\\'),
                [b'\\', letter, ..] if is_block && !b"abfnrtvxuU".contains(&letter) => {
                    self.report.warn("unknown-escape", stop, || {
                        "this is no escape that OGDL has, so the backslash is kept".into()
                    });
                    value.push(b'\\');
                }
                [b'\\', letter, ..] => self.at = stop + self.escape(stop, letter, &mut value)?,
                [] | [b'\\'] => return Err(Error::unclosed(open, "string", Unclosed::Input)),
                [b'\n' | b'\r', ..] => {
                    return Err(Error::unclosed(open, "string", Unclosed::Line));
                }
                _ => {
                    return Err(Error::syntax(
                        stop,
                        "a control character in a string must be escaped",
                    ));
                }
            }
        }
    }

    /// Goes to the text of the next line. The least indentation so far is no part of the string.
    fn continue_string(&mut self, line_end: usize, margin: &mut usize) {
        let start = self.past_line_break(line_end);
        self.at = self.past_blanks(start);
        if !matches!(self.peek(), Some(b'\n' | b'\r')) {
            *margin = (self.at - start).min(*margin);
            self.at = start + *margin;
        }
    }

    /// Adds what the escape at `at` stands for, and gives its length.
    fn escape(&self, at: usize, letter: u8, value: &mut Vec<u8>) -> Result<usize> {
        let number = |digits: usize| {
            hex_value(self.text, at + 2, digits).ok_or_else(|| {
                Error::syntax(
                    at,
                    format!(
                        "`\\{}` needs {digits} hexadecimal digits",
                        char::from(letter)
                    ),
                )
            })
        };
        let code_point = |digits: usize| {
            char::from_u32(number(digits)?).ok_or_else(|| {
                Error::invalid(
                    at,
                    "this escape is a surrogate or past U+10FFFF, and no character",
                )
            })
        };
        let (character, length) = match letter {
            b'x' => {
                value.push(number(2)? as u8);
                return Ok(4);
            }
            b'u' => (code_point(4)?, 6),
            b'U' => (code_point(8)?, 10),
            b'a' => ('\u{7}', 2),
            b'v' => ('\u{B}', 2),
            _ => (
                simple_escape(letter)
                    .ok_or_else(|| Error::syntax(at, "this is no escape that OGDL has"))?,
                2,
            ),
        };
        value.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        Ok(length)
    }

    /// Reads the word here as text if it has a brace, as rveen/ogdl writes such text with no quotes.
    pub fn take_word_with_braces(&mut self) -> bool {
        let (start, end) = (
            self.at,
            scan::until(self.text.as_bytes(), self.at, b'!', *b"(),"),
        );
        let word = &self.text[start..end];
        if !word.contains(['{', '}']) || word.starts_with(['"', '\'', '`']) {
            return false;
        }
        self.report.note_fault(start, || {
            format!(
                "{} has braces and no quotes, and is read as text",
                excerpt(word)
            )
        });
        self.tape.push_source(Mark::Word, start, end);
        self.at = end;
        true
    }

    /// Notes the bytes of an element that has so many nodes.
    #[inline]
    pub fn part(&mut self, separator: &'static str, nodes: usize, bytes: Range<usize>) {
        self.report.part(PartKind::new(separator, nodes > 1), bytes);
    }

    /// Ends a list's element, which has `nodes` nodes.
    #[inline]
    pub fn end_element(&mut self, nodes: usize, ends_with_colon: bool) -> Result<()> {
        if nodes == 2 && ends_with_colon {
            self.report.warn("missing-value", self.at, || {
                "this key has no value, so its colon is read as its value".into()
            });
        }
        self.tape.end_chain();
        self.tape.check_size(self.at)
    }

    /// The error for a bracket of the other syntax.
    #[cold]
    pub fn mixed(&self, brackets: &str, theirs: &str, ours: &str) -> Error {
        let message = format!(
            "{brackets} belong to {theirs} syntax, which cannot be mixed with {ours} syntax; text that has them must be quoted"
        );
        Error::syntax(self.at, message)
    }
}

pub fn lenient_hint() -> Message {
    Message::naming("", "lenient", " reads it as text")
}

fn ends_token(rest: &[u8]) -> bool {
    matches!(
        rest,
        [] | [..=b' ' | b'{' | b'}' | b'(' | b')' | b',' | b':', ..] | [b'/', b'/', ..]
    )
}
