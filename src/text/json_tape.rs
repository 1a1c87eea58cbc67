//! A JSON document as it is written, in one flat row of tokens.
//!
//! A key that changes the meaning of an object may come last in it. Each container knows where it
//! ends, so looking for one costs a step a member, however much is nested in between.

use std::borrow::Cow;

use super::{JsonKind, JsonReader, JsonWriter, Leniency, Out, excerpt};
use crate::limits::{self, MAX_INPUT_BYTES, MAX_STATEMENTS};
use crate::report::Report;
use crate::sort::Arrange;
use crate::{Error, Result};

/// What kind of JSON value something is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// An object.
    Object,
    /// An array.
    Array,
    /// A string.
    String,
    /// A number with no fraction and no exponent.
    Integer,
    /// Any other number.
    Float,
    /// `true` or `false`.
    Boolean,
    /// `null`.
    Null,
}

#[derive(Clone, Copy, Debug)]
struct Token {
    kind: ValueKind,
    is_unescaped: bool,
    offset: u32,
    /// The token after a container, an index into `unescaped`, or the offset at which a text ends.
    end: u32,
}

/// How a format has its JSON.
#[derive(Clone, Copy)]
pub struct JsonSyntax {
    pub leniency: Leniency,
    /// Whether the document is the items of an array, each on lines of its own, with no brackets.
    pub is_lines: bool,
}

impl JsonSyntax {
    pub const STRICT: Self = Self {
        leniency: Leniency {
            trailing_commas: false,
            single_quotes: false,
            raw_line_breaks: false,
        },
        is_lines: false,
    };
    pub const STRICT_LINES: Self = Self {
        is_lines: true,
        ..Self::STRICT
    };
}

/// JSON with its order, its repeated keys and every digit of its numbers.
#[derive(Clone, Debug)]
pub struct Tape<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    unescaped: Vec<String>,
    /// How many items all arrays have.
    items: usize,
}

impl<'a> Tape<'a> {
    pub fn parse(source: &'a str, syntax: JsonSyntax, report: &mut Report) -> Result<Self> {
        if source.len() > MAX_INPUT_BYTES {
            return Err(limits::exceeded("bytes of input", MAX_INPUT_BYTES));
        }
        let mut json = JsonReader::lenient(source, syntax.leniency);
        let mut tape = Self {
            source,
            tokens: Vec::with_capacity(source.len() / 12),
            unescaped: Vec::new(),
            items: 0,
        };
        if syntax.is_lines {
            tape.push_lines(&mut json)?;
        } else {
            tape.push_value(&mut json)?;
        }
        json.finish()?;
        if let Some(offset) = json.trailing_comma {
            report.warn("trailing-comma", offset, || {
                "JSON allows no comma before a closing bracket".into()
            });
        }
        if let Some(offset) = json.single_quote {
            report.warn("single-quotes", offset, || {
                "JSON's strings take double quotes".into()
            });
        }
        Ok(tape)
    }

    pub fn root(&self) -> Value<'_> {
        Value {
            tape: self,
            index: 0,
        }
    }

    /// All values and keys, each container before what it holds.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = Value<'_>> + ExactSizeIterator {
        (0..self.tokens.len() as u32).map(|index| Value { tape: self, index })
    }

    fn push_lines(&mut self, json: &mut JsonReader<'a>) -> Result<()> {
        self.push_token(ValueKind::Array, 0, 0);
        // The lines are an array's items, and may nest no deeper than they could in it.
        json.count_as_nested();
        while !json.rest().is_empty() {
            self.count_item(json)?;
            self.push_value(json)?;
            if !json.is_at_line_end() {
                return Err(json.expected("the end of the line"));
            }
        }
        self.tokens[0].end = self.tokens.len() as u32;
        Ok(())
    }

    /// An item takes two bytes and makes a statement, so waiting for those would cost gigabytes.
    #[inline]
    fn count_item(&mut self, json: &mut JsonReader<'a>) -> Result<()> {
        self.items += 1;
        if self.items > MAX_STATEMENTS {
            return Err(limits::exceeded("statements", MAX_STATEMENTS).at(json.offset()));
        }
        Ok(())
    }

    #[inline(never)]
    fn push_value(&mut self, json: &mut JsonReader<'a>) -> Result<()> {
        self.push_value_inlined(json)
    }

    fn push_container(&mut self, json: &mut JsonReader<'a>, kind: ValueKind) -> Result<()> {
        let (index, is_object) = (self.tokens.len(), kind == ValueKind::Object);
        self.push_token(kind, json.consumed(), 0);
        json.enter()?;
        loop {
            if is_object && let Some(key) = json.next_key_inlined()? {
                self.push_string(key, json.key_offset());
            } else if !is_object && json.next_item()? {
                self.count_item(json)?;
            } else {
                self.tokens[index].end = self.tokens.len() as u32;
                return Ok(());
            }
            self.push_value_inlined(json)?;
        }
    }

    #[inline(always)]
    fn push_token(&mut self, kind: ValueKind, offset: usize, end: usize) {
        self.tokens.push(Token {
            kind,
            is_unescaped: false,
            offset: offset as u32,
            end: end as u32,
        });
    }

    #[inline(always)]
    fn push_value_inlined(&mut self, json: &mut JsonReader<'a>) -> Result<()> {
        let (next, offset) = (json.peek_inlined()?, json.consumed());
        match next {
            JsonKind::Object => self.push_container(json, ValueKind::Object)?,
            JsonKind::Array => self.push_container(json, ValueKind::Array)?,
            JsonKind::String => self.push_string(json.string_inlined()?, offset),
            JsonKind::Number => {
                let (digits, is_integer) = json.number()?;
                let kind = if is_integer {
                    ValueKind::Integer
                } else {
                    ValueKind::Float
                };
                self.push_token(kind, offset, offset + digits.len());
            }
            JsonKind::Boolean => {
                json.boolean()?;
                self.push_token(ValueKind::Boolean, offset, json.consumed());
            }
            JsonKind::Null => {
                json.skip_value()?;
                self.push_token(ValueKind::Null, offset, json.consumed());
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn push_string(&mut self, text: Cow<'a, str>, offset: usize) {
        match text {
            Cow::Borrowed(text) => {
                self.push_token(ValueKind::String, offset, offset + 1 + text.len())
            }
            Cow::Owned(text) => self.push_unescaped(text, offset),
        }
    }

    #[inline(never)]
    fn push_unescaped(&mut self, text: String, offset: usize) {
        self.tokens.push(Token {
            kind: ValueKind::String,
            is_unescaped: true,
            offset: offset as u32,
            end: self.unescaped.len() as u32,
        });
        self.unescaped.push(text);
    }
}

/// One value of a JSON document.
#[derive(Clone, Copy, Debug)]
pub struct Value<'d> {
    tape: &'d Tape<'d>,
    index: u32,
}

impl<'d> Value<'d> {
    /// What kind of value this is.
    #[inline]
    pub fn kind(self) -> ValueKind {
        self.token().kind
    }

    /// A string's text, or a number, a boolean or `null` as it is written. A container has none.
    #[inline(always)]
    pub fn text(self) -> &'d str {
        let Token {
            kind,
            is_unescaped,
            offset,
            end,
        } = self.token();
        match kind {
            ValueKind::Object | ValueKind::Array => "",
            _ if is_unescaped => &self.tape.unescaped[end as usize],
            _ => {
                let start = offset as usize + usize::from(kind == ValueKind::String);
                // SAFETY: the reader has given just this part of the source as the token's text.
                unsafe { self.tape.source.get_unchecked(start..end as usize) }
            }
        }
    }

    /// An array's items. Other values have none.
    pub fn items(self) -> Items<'d> {
        self.children(ValueKind::Array)
    }

    /// This value, as the only item of an array would be.
    pub(crate) fn alone(self) -> Items<'d> {
        Items {
            next: self,
            end: self.after(),
        }
    }

    /// An array's items, or any other value alone.
    pub(crate) fn as_items(self) -> Items<'d> {
        match self.kind() {
            ValueKind::Array => self.items(),
            _ => self.alone(),
        }
    }

    /// The text, if this is a string.
    pub(crate) fn as_str(self) -> Option<&'d str> {
        (self.kind() == ValueKind::String).then(|| self.text())
    }

    /// An object's keys, which are strings, with their values. Other values have none.
    pub fn members(self) -> impl Iterator<Item = (Self, Self)> {
        let mut children = self.children(ValueKind::Object);
        std::iter::from_fn(move || Some((children.next()?, children.next()?)))
    }

    /// The value of an object's first member with this key.
    pub fn get(self, key: &str) -> Option<Self> {
        self.members()
            .find(|member| member.0.text() == key)
            .map(|member| member.1)
    }

    /// The byte of the document at which the value starts.
    pub fn offset(self) -> usize {
        self.token().offset as usize
    }

    #[cold]
    pub(crate) fn invalid(self, message: impl Into<String>) -> Error {
        Error::invalid(self.offset(), message)
    }

    /// Whether the two are the same JSON, in the same order.
    pub(crate) fn is_same_as(self, other: Self) -> bool {
        let length = self.after() - self.index;
        let agree = |step| {
            let (ours, theirs) = (self.at(self.index + step), other.at(other.index + step));
            ours.kind() == theirs.kind()
                && ours.after() - ours.index == theirs.after() - theirs.index
                && ours.text() == theirs.text()
        };
        (0..length).all(agree)
    }

    /// The value itself, and all keys and values inside it.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Self> {
        (self.index..self.after()).map(move |index| self.at(index))
    }

    /// The source from this value to the next token. Values with equal ones are the same JSON.
    pub(crate) fn spelling(self) -> &'d str {
        let next = self.tape.tokens.get(self.after() as usize);
        let end = next.map_or(self.tape.source.len(), |next| next.offset as usize);
        &self.tape.source[self.offset()..end]
    }

    /// Whether the two are the same JSON, with each object's keys in any order.
    pub(crate) fn equals(self, other: Self) -> bool {
        if self.kind() != other.kind() || self.after() - self.index != other.after() - other.index {
            return false;
        }
        let sorted = |object: Self| {
            let mut members: Vec<_> = object.members().collect();
            members.arrange_by_key(|member| member.0.text());
            members
        };
        // Equal lengths and equal pairs leave nothing over on either side.
        match self.kind() {
            ValueKind::Array => self.items().zip(other.items()).all(|(a, b)| a.equals(b)),
            ValueKind::Object => {
                let mut pairs = sorted(self).into_iter().zip(sorted(other));
                pairs.all(|(a, b)| a.0.text() == b.0.text() && a.1.equals(b.1))
            }
            _ => self.text() == other.text(),
        }
    }

    pub(crate) fn print(self, json: &mut JsonWriter) {
        self.print_until(json, usize::MAX);
    }

    /// Leaves out the values that would start after `length` bytes of output.
    fn print_until(self, json: &mut JsonWriter, length: usize) {
        match self.kind() {
            ValueKind::Object => {
                json.open("{");
                for (key, value) in self.members() {
                    if json.out.len() > length {
                        break;
                    }
                    json.key(key.text());
                    value.print_until(json, length);
                }
                json.close("}");
            }
            ValueKind::Array => {
                json.open("[");
                for item in self.items() {
                    if json.out.len() > length {
                        break;
                    }
                    json.item();
                    item.print_until(json, length);
                }
                json.close("]");
            }
            ValueKind::String => json.string(self.text()),
            _ => json.out.push(self.text()),
        }
    }

    pub(crate) fn to_json(self) -> String {
        let mut json = JsonWriter::new(Out::default());
        self.print(&mut json);
        json.out.as_str().into()
    }

    /// The value on one line, short enough for a message.
    pub(crate) fn excerpt(self) -> String {
        let mut json = JsonWriter::compact(Out::default());
        self.print_until(&mut json, 1000);
        excerpt(json.out.as_str())
    }

    pub(crate) fn is_on(self, tape: &Tape<'_>) -> bool {
        std::ptr::eq(self.tape.tokens.as_ptr(), tape.tokens.as_ptr())
    }

    /// The value's place on its tape, where what is inside it follows it.
    pub(crate) fn index(self) -> usize {
        self.index as usize
    }

    #[inline]
    fn token(self) -> Token {
        self.tape.tokens[self.index as usize]
    }

    fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    #[inline]
    fn after(self) -> u32 {
        match self.token() {
            Token {
                kind: ValueKind::Object | ValueKind::Array,
                end,
                ..
            } => end,
            _ => self.index + 1,
        }
    }

    fn children(self, of: ValueKind) -> Items<'d> {
        Items {
            next: self.at(self.index + 1),
            end: if self.kind() == of { self.after() } else { 0 },
        }
    }
}

/// The items of an array.
#[derive(Clone, Debug)]
pub struct Items<'d> {
    next: Value<'d>,
    end: u32,
}

impl<'d> Iterator for Items<'d> {
    type Item = Value<'d>;

    #[inline]
    fn next(&mut self) -> Option<Value<'d>> {
        let item = Some(self.next).filter(|item| item.index < self.end)?;
        self.next.index = item.after();
        Some(item)
    }
}
