//! A pull reader for JSON: no tree, and no copy of a string without escapes.

use std::borrow::Cow;

use super::escape::{hex_value, simple_escape};
use super::{number, scan};
use crate::error::Unclosed;
use crate::{Error, Result, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JsonKind {
    Object,
    Array,
    String,
    Number,
    Boolean,
    Null,
}

/// Departures from JSON that a format's own examples make.
#[derive(Clone, Copy, Default)]
pub struct Leniency {
    pub trailing_commas: bool,
    pub single_quotes: bool,
    pub raw_line_breaks: bool,
}

/// A clone of the reader looks ahead without moving it. The methods that end in `_inlined` are for the
/// few loops that are worth their size.
#[derive(Clone)]
pub struct JsonReader<'a> {
    text: &'a str,
    at: usize,
    depth: usize,
    just_opened: bool,
    key_offset: usize,
    leniency: Leniency,
    /// The offset of the first trailing comma that leniency let pass.
    pub trailing_comma: Option<usize>,
    /// The offset of the first single quote that leniency let pass.
    pub single_quote: Option<usize>,
}

impl<'a> JsonReader<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::lenient(text, Leniency::default())
    }

    pub fn lenient(text: &'a str, leniency: Leniency) -> Self {
        Self {
            text,
            at: 0,
            depth: 0,
            just_opened: false,
            key_offset: 0,
            leniency,
            trailing_comma: None,
            single_quote: None,
        }
    }

    /// Where the next token starts.
    #[inline]
    pub fn offset(&mut self) -> usize {
        self.next_byte();
        self.at
    }

    /// Counts a level of nesting that has no bracket.
    pub fn count_as_nested(&mut self) {
        self.depth += 1;
    }

    /// Whether nothing more stands on the line of the value that was just read.
    pub fn is_at_line_end(&self) -> bool {
        let rest = self.text[self.at..].trim_start_matches([' ', '\t']);
        rest.is_empty() || rest.starts_with(['\n', '\r'])
    }

    /// Where the last key started.
    pub fn key_offset(&self) -> usize {
        self.key_offset
    }

    /// The text from the next token on, for a format that has tokens of its own.
    pub fn rest(&mut self) -> &'a str {
        &self.text[self.offset()..]
    }

    /// Passes over the start of [`rest`](Self::rest).
    pub fn advance(&mut self, bytes: usize) {
        self.at += bytes;
    }

    /// The offset after the last token that was read.
    #[inline]
    pub fn consumed(&self) -> usize {
        self.at
    }

    /// An error at the next token.
    #[cold]
    pub fn expected(&mut self, what: &str) -> Error {
        let error = Error::expected(self.text, self.offset(), what);
        let rest = self.rest();
        if rest.starts_with("//") || rest.starts_with("/*") {
            return error
                .with_hint("JSON has no comments")
                .looking_like("JSON with comments");
        }
        match ["NaN", "Infinity", "undefined"]
            .into_iter()
            .find(|word| rest.starts_with(word))
        {
            Some(word) => error.with_hint(format!("JSON has no `{word}`; write null or a string")),
            None => error,
        }
    }

    /// What kind of value comes next.
    pub fn peek(&mut self) -> Result<JsonKind> {
        self.peek_inlined()
    }

    #[inline(always)]
    pub fn peek_inlined(&mut self) -> Result<JsonKind> {
        Ok(match self.next_byte() {
            b'{' => JsonKind::Object,
            b'[' => JsonKind::Array,
            b'"' => JsonKind::String,
            b'\'' if self.leniency.single_quotes => JsonKind::String,
            b'-' | b'0'..=b'9' => JsonKind::Number,
            b't' | b'f' => JsonKind::Boolean,
            b'n' => JsonKind::Null,
            _ => return Err(self.expected("a value")),
        })
    }

    #[inline]
    pub fn open_object(&mut self) -> Result<()> {
        self.open(b'{', "`{`")
    }

    #[inline]
    pub fn open_array(&mut self) -> Result<()> {
        self.open(b'[', "`[`")
    }

    /// The next key of the open object, or `None` once that is closed.
    pub fn next_key(&mut self) -> Result<Option<Cow<'a, str>>> {
        self.next_key_inlined()
    }

    #[inline(always)]
    pub fn next_key_inlined(&mut self) -> Result<Option<Cow<'a, str>>> {
        if !self.continues(b'}', "`,` or `}`")? {
            return Ok(None);
        }
        self.next_byte();
        self.key_offset = self.at;
        let key = self.string_as("a key in double quotes")?;
        if self.next_byte() != b':' {
            return Err(self.expected("`:`"));
        }
        self.at += 1 + usize::from(self.text.as_bytes().get(self.at + 1) == Some(&b' '));
        Ok(Some(key))
    }

    /// Whether the open array has another item; if not, it is closed.
    #[inline]
    pub fn next_item(&mut self) -> Result<bool> {
        self.continues(b']', "`,` or `]`")
    }

    pub fn string(&mut self) -> Result<Cow<'a, str>> {
        self.string_inlined()
    }

    #[inline(always)]
    pub fn string_inlined(&mut self) -> Result<Cow<'a, str>> {
        self.string_as("a string")
    }

    /// A number as it is written, and whether it is an integer.
    #[inline]
    pub fn number(&mut self) -> Result<(&'a str, bool)> {
        if !matches!(self.next_byte(), b'-' | b'0'..=b'9') {
            return Err(self.expected("a number"));
        }
        let start = self.at;
        let (end, is_integer) = number::scan_json_number(self.text.as_bytes(), start)
            .ok_or_else(|| Error::syntax(start, "this is not a number as JSON writes them"))?;
        limits::check_number(end - start, start)?;
        self.at = end;
        Ok((&self.text[start..end], is_integer))
    }

    pub fn boolean(&mut self) -> Result<bool> {
        if self.take_word("true") {
            Ok(true)
        } else if self.take_word("false") {
            Ok(false)
        } else {
            Err(self.expected("`true` or `false`"))
        }
    }

    /// Takes a `null`, if one comes next.
    #[inline(always)]
    pub fn take_null(&mut self) -> bool {
        self.next_byte() == b'n' && self.take_word("null")
    }

    /// Checks the next value, and gives it as it is written.
    pub fn skip_value(&mut self) -> Result<&'a str> {
        let start = self.offset();
        self.skip_inlined()?;
        Ok(&self.text[start..self.at])
    }

    #[inline(always)]
    fn skip_inlined(&mut self) -> Result<()> {
        match self.peek_inlined()? {
            JsonKind::Object => self.skip_container(true),
            JsonKind::Array => self.skip_container(false),
            JsonKind::String => self.string_inlined().map(drop),
            JsonKind::Number => self.number().map(drop),
            JsonKind::Boolean => self.boolean().map(drop),
            JsonKind::Null if self.take_null() => Ok(()),
            JsonKind::Null => Err(self.expected("a value")),
        }
    }

    fn skip_container(&mut self, is_object: bool) -> Result<()> {
        self.enter()?;
        while is_object && self.next_key_inlined()?.is_some() || !is_object && self.next_item()? {
            self.skip_inlined()?;
        }
        Ok(())
    }

    /// Checks that nothing follows the document.
    pub fn finish(&mut self) -> Result<()> {
        if self.offset() < self.text.len() {
            return Err(self.expected("the end of the document"));
        }
        Ok(())
    }

    /// The offset in the document of the byte `inner` of the string that opens at `open`.
    pub fn offset_within_string(&self, open: usize, inner: usize) -> usize {
        let (mut at, mut decoded) = (open + 1, 0);
        while decoded < inner && at < self.text.len() {
            let escape = (self.text.as_bytes()[at] == b'\\')
                .then(|| self.escape(at))
                .flatten();
            let (produced, consumed) =
                escape.map_or((1, 1), |(character, length)| (character.len_utf8(), length));
            decoded += produced;
            at += consumed;
        }
        at
    }

    /// Skips white space; 0 stands for the end.
    #[inline(always)]
    fn next_byte(&mut self) -> u8 {
        match self.text.as_bytes().get(self.at) {
            Some(byte) if *byte > b' ' => *byte,
            _ => self.byte_after_white_space(),
        }
    }

    fn byte_after_white_space(&mut self) -> u8 {
        let bytes = self.text.as_bytes();
        self.at = scan::past_white_space(bytes, self.at);
        bytes.get(self.at).copied().unwrap_or(0)
    }

    /// Skips a line break and a short margin, which is nearly all the white space that there is.
    #[inline(always)]
    fn skip_margin(&mut self) {
        if let Some([b'\n', margin @ ..]) = self.text.as_bytes()[self.at..].first_chunk::<17>() {
            self.at += 1 + scan::leading_spaces(margin);
        }
    }

    #[inline(always)]
    fn take_word(&mut self, word: &str) -> bool {
        let start = self.offset();
        let found = self.text.as_bytes()[start..].starts_with(word.as_bytes());
        if found {
            self.at += word.len();
        }
        found
    }

    #[inline]
    fn open(&mut self, bracket: u8, name: &str) -> Result<()> {
        if self.next_byte() != bracket {
            return Err(self.expected(name));
        }
        self.enter()
    }

    /// Opens the object or the array that [`peek`](Self::peek) has just seen.
    #[inline(always)]
    pub fn enter(&mut self) -> Result<()> {
        self.depth += 1;
        limits::check_depth(self.depth, self.at)?;
        self.at += 1;
        self.just_opened = true;
        Ok(())
    }

    #[inline(always)]
    fn continues(&mut self, close: u8, expected: &str) -> Result<bool> {
        let first = std::mem::take(&mut self.just_opened);
        self.skip_margin();
        match self.next_byte() {
            byte if byte == close => {}
            _ if first => return Ok(true),
            b',' => {
                let comma = self.at;
                self.at += 1;
                self.skip_margin();
                if self.next_byte() != close {
                    return Ok(true);
                }
                self.note_trailing_comma(comma)?;
            }
            _ => return Err(self.expected(expected)),
        }
        self.at += 1;
        self.depth -= 1;
        Ok(false)
    }

    #[cold]
    fn note_trailing_comma(&mut self, comma: usize) -> Result<()> {
        if !self.leniency.trailing_commas {
            return Err(Error::syntax(
                comma,
                "JSON allows no comma before a closing bracket",
            ));
        }
        self.trailing_comma.get_or_insert(comma);
        Ok(())
    }

    #[inline(always)]
    fn string_as(&mut self, what: &str) -> Result<Cow<'a, str>> {
        let bytes = self.text.as_bytes();
        if self.next_byte() == b'"' {
            let start = self.at + 1;
            let stop = scan::until(bytes, start, 0x20, [b'"', b'\\']);
            if bytes.get(stop) == Some(&b'"') {
                self.at = stop + 1;
                // SAFETY: there is a quote, which is ASCII, at each end.
                return Ok(unsafe { self.text.get_unchecked(start..stop) }.into());
            }
        }
        self.unusual_string(what).map(Cow::Owned)
    }

    #[inline(never)]
    fn unusual_string(&mut self, what: &str) -> Result<String> {
        let quote = self.next_byte();
        if quote == b'\'' && self.leniency.single_quotes {
            self.single_quote.get_or_insert(self.at);
        } else if quote != b'"' {
            return Err(self.expected(what));
        }
        let bytes = self.text.as_bytes();
        let open = self.at;
        let mut value = String::new();
        let mut start = open + 1;
        loop {
            let stop = scan::until(bytes, start, 0x20, [quote, b'\\']);
            value.push_str(&self.text[start..stop]);
            let (character, length) = match bytes.get(stop).copied() {
                Some(byte) if byte == quote => {
                    self.at = stop + 1;
                    return Ok(value);
                }
                Some(b'\\') => self.escape(stop).ok_or_else(|| self.bad_escape(stop))?,
                Some(byte @ (b'\n' | b'\r' | b'\t')) if self.leniency.raw_line_breaks => {
                    (char::from(byte), 1)
                }
                None | Some(b'\n' | b'\r') => {
                    return Err(Error::unclosed(open, "string", Unclosed::Line));
                }
                Some(byte) => {
                    return Err(Error::syntax(
                        stop,
                        format!("write U+{byte:04X} in a string as \\u{byte:04x}"),
                    ));
                }
            };
            value.push(character);
            start = stop + length;
        }
    }

    fn escape(&self, at: usize) -> Option<(char, usize)> {
        match *self.text.as_bytes().get(at + 1)? {
            b'u' => match hex_value(self.text, at + 2, 4)? {
                high @ 0xD800..=0xDBFF => {
                    let low = hex_value(self.text, at + 8, 4)
                        .filter(|low| (0xDC00..=0xDFFF).contains(low))?;
                    let character =
                        char::from_u32(0x1_0000 + ((high & 0x3FF) << 10 | low & 0x3FF))?;
                    self.text[at + 6..]
                        .starts_with("\\u")
                        .then_some((character, 12))
                }
                unit => Some((char::from_u32(unit)?, 6)),
            },
            b'/' => Some(('/', 2)),
            b'\'' if self.leniency.single_quotes => Some(('\'', 2)),
            letter => Some((simple_escape(letter)?, 2)),
        }
    }

    fn bad_escape(&self, at: usize) -> Error {
        let is_surrogate =
            self.text[at..].starts_with("\\u") && hex_value(self.text, at + 2, 4).is_some();
        Error::syntax(
            at,
            if is_surrogate {
                "this escape is half a surrogate pair"
            } else {
                "this is no escape that JSON has"
            },
        )
    }
}
