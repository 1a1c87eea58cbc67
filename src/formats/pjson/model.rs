//! A pJSON document as it is written, in one flat row of tokens.
//!
//! `id`, `context` and `namemap` may come last in an object. Each container knows where it ends,
//! so looking for them costs one step a member, however much is nested in between.

use std::borrow::Cow;

use crate::limits::{self, MAX_INPUT_BYTES, MAX_STATEMENTS};
use crate::report::Report;
use crate::text::{JsonKind, JsonReader, JsonWriter, Leniency, Out, excerpt};
use crate::{Error, Result};

pub(super) const VERSION: &str = "0.9";
pub(super) const LENIENCY: Leniency = Leniency {
    trailing_commas: true,
    single_quotes: true,
    raw_line_breaks: false,
};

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

impl ValueKind {
    /// Whether such a value can be an `id` or a `$ref`.
    pub(super) fn can_identify(self) -> bool {
        matches!(self, Self::String | Self::Integer | Self::Float)
    }
}

#[derive(Clone, Copy, Debug)]
struct Token {
    kind: ValueKind,
    is_unescaped: bool,
    offset: u32,
    /// The token after a container, an index into `unescaped`, or the offset at which a text ends.
    end: u32,
}

/// A pJSON document, with its order, its repeated keys and every digit of its numbers.
#[derive(Clone, Debug)]
pub struct Document<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    unescaped: Vec<String>,
    /// How many items all arrays have.
    items: usize,
}

impl<'a> Document<'a> {
    /// Reads a document in any of pJSON's three forms.
    pub fn parse(text: &'a str) -> Result<Self> {
        let checked = || {
            let document = Self::parse_json(text, &mut Report::default())?;
            document
                .entries()?
                .try_for_each(|entry| entry.is_header().map(drop))?;
            Ok(document)
        };
        checked().map_err(|error: Error| error.in_text(text))
    }

    /// The whole JSON value.
    pub fn root(&self) -> Value<'_> {
        Value {
            document: self,
            index: 0,
        }
    }

    /// The top-level objects, without the headers.
    pub fn objects(&self) -> impl Iterator<Item = Value<'_>> {
        let entries = self.entries().into_iter().flatten();
        entries.filter(|entry| entry.kind() == ValueKind::Object && entry.get("pjson").is_none())
    }

    /// The document as strict JSON.
    pub fn print(&self) -> Result<String> {
        let mut json = JsonWriter::new(Out::with_capacity(self.source.len()));
        self.root().print(&mut json);
        json.finish().finish()
    }

    pub(super) fn parse_json(source: &'a str, report: &mut Report) -> Result<Self> {
        if source.len() > MAX_INPUT_BYTES {
            return Err(limits::exceeded("bytes of input", MAX_INPUT_BYTES));
        }
        let mut json = JsonReader::lenient(source, LENIENCY);
        let mut document = Self {
            source,
            tokens: Vec::with_capacity(source.len() / 24),
            unescaped: Vec::new(),
            items: 0,
        };
        document.push_value(&mut json)?;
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
        Ok(document)
    }

    /// What the top-level array holds, in whichever form the document has it.
    pub(super) fn entries(&self) -> Result<Items<'_>> {
        let root = self.root();
        match root.kind() {
            ValueKind::Array => Ok(root.items()),
            ValueKind::Object if root.is_header()? => match root.get("data") {
                Some(data) if data.kind() == ValueKind::Array => Ok(data.items()),
                other => Err(other
                    .unwrap_or(root)
                    .invalid("an object with `pjson` needs an array as `data`")),
            },
            ValueKind::Object => Ok(Items {
                next: root,
                end: root.after(),
            }),
            _ => Err(root.invalid("a pJSON document is an object or an array")),
        }
    }

    fn push_value(&mut self, json: &mut JsonReader<'a>) -> Result<()> {
        let (offset, index) = (json.offset(), self.tokens.len());
        let token = |kind, end: usize| Token {
            kind,
            is_unescaped: false,
            offset: offset as u32,
            end: end as u32,
        };
        match json.peek()? {
            JsonKind::Object => {
                self.tokens.push(token(ValueKind::Object, 0));
                json.open_object()?;
                while let Some(key) = json.next_key_inlined()? {
                    self.push_string(key, json.key_offset());
                    self.push_value(json)?;
                }
                self.tokens[index].end = self.tokens.len() as u32;
            }
            JsonKind::Array => {
                self.tokens.push(token(ValueKind::Array, 0));
                json.open_array()?;
                while json.next_item()? {
                    // An item takes two bytes and makes a statement, so waiting for those would cost gigabytes.
                    self.items += 1;
                    if self.items > MAX_STATEMENTS {
                        return Err(
                            limits::exceeded("statements", MAX_STATEMENTS).at(json.offset())
                        );
                    }
                    self.push_value(json)?;
                }
                self.tokens[index].end = self.tokens.len() as u32;
            }
            JsonKind::String => self.push_string(json.string()?, offset),
            JsonKind::Number => {
                let (digits, is_integer) = json.number()?;
                let kind = if is_integer {
                    ValueKind::Integer
                } else {
                    ValueKind::Float
                };
                self.tokens.push(token(kind, offset + digits.len()));
            }
            word => {
                let kind = if word == JsonKind::Null {
                    ValueKind::Null
                } else {
                    ValueKind::Boolean
                };
                self.tokens
                    .push(token(kind, offset + json.skip_value()?.len()));
            }
        }
        Ok(())
    }

    #[inline]
    fn push_string(&mut self, text: Cow<'a, str>, offset: usize) {
        let (is_unescaped, end) = match text {
            Cow::Borrowed(text) => (false, offset + 1 + text.len()),
            Cow::Owned(text) => {
                self.unescaped.push(text);
                (true, self.unescaped.len() - 1)
            }
        };
        self.tokens.push(Token {
            kind: ValueKind::String,
            is_unescaped,
            offset: offset as u32,
            end: end as u32,
        });
    }
}

/// One JSON value of a [`Document`].
#[derive(Clone, Copy, Debug)]
pub struct Value<'d> {
    document: &'d Document<'d>,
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
            _ if is_unescaped => &self.document.unescaped[end as usize],
            _ => {
                &self.document.source
                    [offset as usize + usize::from(kind == ValueKind::String)..end as usize]
            }
        }
    }

    /// An array's items. Other values have none.
    pub fn items(self) -> Items<'d> {
        self.children(ValueKind::Array)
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
    pub(super) fn invalid(self, message: impl Into<String>) -> Error {
        Error::invalid(self.offset(), message)
    }

    /// Whether this is an object with `pjson`, which must name the one version that there is.
    pub(super) fn is_header(self) -> Result<bool> {
        match self.get("pjson") {
            Some(version) if version.kind() != ValueKind::String || version.text() != VERSION => {
                Err(version.invalid(format!(
                    "`pjson` must be the string \"{VERSION}\", not `{}`; a property of that name is written `::pjson`",
                    excerpt(version.to_json().trim_end())
                )))
            }
            version => Ok(version.is_some()),
        }
    }

    /// Whether the two are the same JSON, in the same order.
    pub(super) fn is_same_as(self, other: Self) -> bool {
        let length = self.after() - self.index;
        let agree = |step| {
            let (ours, theirs) = (self.at(self.index + step), other.at(other.index + step));
            ours.kind() == theirs.kind()
                && ours.after() - ours.index == theirs.after() - theirs.index
                && ours.text() == theirs.text()
        };
        (0..length).all(agree)
    }

    pub(super) fn print(self, json: &mut JsonWriter) {
        match self.kind() {
            ValueKind::Object => {
                json.open("{");
                for (key, value) in self.members() {
                    json.key(key.text());
                    value.print(json);
                }
                json.close("}");
            }
            ValueKind::Array => {
                json.open("[");
                for item in self.items() {
                    json.item();
                    item.print(json);
                }
                json.close("]");
            }
            ValueKind::String => json.string(self.text()),
            _ => json.out.push(self.text()),
        }
    }

    pub(super) fn to_json(self) -> String {
        let mut json = JsonWriter::new(Out::default());
        self.print(&mut json);
        json.out.as_str().into()
    }

    #[inline]
    fn token(self) -> Token {
        self.document.tokens[self.index as usize]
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
