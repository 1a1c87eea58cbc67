//! The values that both syntaxes share: unquoted strings, quoted strings and colons.

use super::scalar::{self, Scalar};
use super::tape::{Mark, Tape};
use crate::limits::{self, MAX_NUMBER_LENGTH};
use crate::report::Report;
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

    /// Reads a string or a colon. Only block syntax has strings of several lines.
    #[inline]
    pub fn value(&mut self, may_span_lines: bool) -> Result<()> {
        match self.peek() {
            Some(b'"') => self.quoted(may_span_lines),
            Some(b':') => {
                self.tape.push_source(Mark::Colon, self.at, self.at + 1);
                self.at += 1;
                Ok(())
            }
            _ => self.word(),
        }
    }

    #[inline]
    fn word(&mut self) -> Result<()> {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        let mut end = scalar::word_end(bytes, start);
        if end == start {
            return Err(Error::expected(self.text, start, "a value"));
        }
        if matches!(bytes[end..], [b':', b'/' | b'0'..=b'9', ..]) {
            end = self.past_inner_colons(start, end);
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

    /// An unquoted time or URL is one value, though the grammar would split it at `colon`.
    #[cold]
    fn past_inner_colons(&mut self, start: usize, colon: usize) -> usize {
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
        if !is_time && !is_url {
            return colon;
        }
        let end = scan::until(bytes, colon, b'!', *b"{}(),");
        let end = end - usize::from(bytes[end - 1] == b':');
        if is_url {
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
    fn quoted(&mut self, may_span_lines: bool) -> Result<()> {
        let (bytes, open) = (self.text.as_bytes(), self.at);
        let stop = scan::until(bytes, open + 1, b' ', [b'"', b'\\']);
        if bytes.get(stop) == Some(&b'"') {
            self.tape.push_source(Mark::Quoted, open + 1, stop);
            self.at = stop + 1;
        } else {
            let value = String::from_utf8(self.unescape(open, may_span_lines)?).map_err(|_| {
                Error::invalid(open, "the `\\x` escapes of this string are not UTF-8")
            })?;
            self.tape.push_text(Mark::Quoted, &value);
        }
        match self.rest() {
            [] | [..=b' ' | b'{' | b'}' | b'(' | b')' | b',' | b':', ..] | [b'/', b'/', ..] => {
                Ok(())
            }
            _ => Err(Error::expected(
                self.text,
                self.at,
                "a space or a delimiter after the string",
            )),
        }
    }

    fn unescape(&mut self, open: usize, may_span_lines: bool) -> Result<Vec<u8>> {
        let bytes = self.text.as_bytes();
        let (mut value, mut margin) = (Vec::new(), usize::MAX);
        self.at = open + 1;
        loop {
            let stop = scan::until(bytes, self.at, b' ', [b'"', b'\\']);
            value.extend_from_slice(&bytes[self.at..stop]);
            self.at = stop + 1;
            match bytes[stop..] {
                [b'"', ..] => return Ok(value),
                [b'\t', ..] => value.push(b'\t'),
                [b'\\', b'\n' | b'\r', ..] if may_span_lines => {
                    self.continue_string(stop + 1, &mut margin)
                }
                [b'\n' | b'\r', ..] if may_span_lines => {
                    value.push(b'\n');
                    self.continue_string(stop, &mut margin);
                }
                [b'\\', letter, ..] => self.at = stop + self.escape(stop, letter, &mut value)?,
                [] | [b'\\'] => return Err(Error::syntax(open, "this string is not closed")),
                [b'\n' | b'\r', ..] => {
                    return Err(Error::syntax(open, "this string is not closed on its line"));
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
