//! The one error type, with its category and position.

use std::fmt;

use crate::message::{Message, NamedOption};
use crate::text::excerpt;

/// The result of every fallible operation of this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorCode {
    /// The input breaks its format's grammar.
    Syntax,
    /// The input is well formed but means nothing, like a reference to no node.
    Invalid,
    /// The bytes are not text in the expected encoding.
    Encoding,
    /// The input or the output is past one of the [`limits`](crate::limits).
    Limit,
    /// The input uses a feature that a graph cannot hold.
    Unsupported,
    /// A JSON-LD context is given by URL, and was not supplied.
    RemoteContext,
    /// A format needs a schema, and has none.
    MissingSchema,
    /// The graph does not match the given schema.
    SchemaMismatch,
    /// No format has the given id.
    UnknownFormat,
    /// The input's format was not given and cannot be told.
    Undetected,
    /// An option has a bad value.
    BadOption,
}

impl ErrorCode {
    /// The code as JavaScript and the command line show it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Invalid => "invalid",
            Self::Encoding => "encoding",
            Self::Limit => "limit",
            Self::Unsupported => "unsupported",
            Self::RemoteContext => "remote-context",
            Self::MissingSchema => "missing-schema",
            Self::SchemaMismatch => "schema-mismatch",
            Self::UnknownFormat => "unknown-format",
            Self::Undetected => "undetected",
            Self::BadOption => "bad-option",
        }
    }
}

/// A place in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// A place in text.
    Text {
        /// The line, from 1.
        line: usize,
        /// The column, from 1, counted in code points.
        column: usize,
    },
    /// A byte of binary input, from 0.
    Offset(usize),
}

impl Position {
    /// Readers note byte offsets, which cost nothing; lines are counted only when one is shown.
    pub(crate) fn in_text(self, text: &str) -> Self {
        Locator::new(text).locate(self)
    }
}

/// Turns offsets into lines and columns, going on from the last one where it can.
pub(crate) struct Locator<'t> {
    bytes: &'t [u8],
    offset: usize,
    line: usize,
    column: usize,
}

impl<'t> Locator<'t> {
    pub fn new(text: &'t str) -> Self {
        Self::of_bytes(text.as_bytes())
    }

    pub fn of_bytes(bytes: &'t [u8]) -> Self {
        Self {
            bytes,
            offset: 0,
            line: 1,
            column: 1,
        }
    }

    /// In one pass, whatever their order.
    pub fn locate_all(mut self, offsets: &[usize]) -> Vec<Position> {
        let mut positions = vec![Position::Offset(0); offsets.len()];
        for index in crate::sort::order(offsets.len(), &|a, b| offsets[a].cmp(&offsets[b])) {
            positions[index] = self.locate(Position::Offset(offsets[index]));
        }
        positions
    }

    pub fn locate(&mut self, position: Position) -> Position {
        let Position::Offset(offset) = position else {
            return position;
        };
        let (bytes, offset) = (self.bytes, offset.min(self.bytes.len()));
        let line_starts = |from: usize, to: usize| {
            let after =
                memchr::memchr2_iter(b'\n', b'\r', &bytes[from..to]).map(move |at| from + at + 1);
            after.filter(|at| bytes[at - 1] == b'\n' || bytes.get(*at) != Some(&b'\n'))
        };
        let characters = |from: usize, to: usize| {
            bytes[from..to]
                .iter()
                .filter(|byte| **byte & 0xC0 != 0x80)
                .count()
        };
        if offset < self.offset {
            match line_starts(offset, self.offset).count() {
                0 => {
                    (self.offset, self.column) =
                        (offset, self.column - characters(offset, self.offset))
                }
                lines => {
                    let start = line_starts(0, offset).next_back().unwrap_or(0);
                    (self.offset, self.line, self.column) = (start, self.line - lines, 1);
                }
            }
        }
        for start in line_starts(self.offset, offset) {
            (self.offset, self.line, self.column) = (start, self.line + 1, 1);
        }
        self.column += characters(self.offset, offset);
        self.offset = offset;
        Position::Text {
            line: self.line,
            column: self.column,
        }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text { line, column } => write!(f, "line {line}, column {column}"),
            Self::Offset(offset) => write!(f, "byte {offset}"),
        }
    }
}

/// Which document an error's position is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// The data.
    Input,
    /// The tasl schema beside it.
    Schema,
    /// The document that the output is to be like.
    Like,
}

impl Source {
    /// The source as JavaScript shows it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Schema => "schema",
            Self::Like => "like",
        }
    }
}

/// One of the two documents that are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    A,
    /// The second.
    B,
}

/// Why a document could not be read or written.
///
/// ```
/// use graphtrip::{ErrorCode, Options, Position};
///
/// let options = Options { from: Some("gdm-8".into()), ..Options::default() };
/// let error = graphtrip::read(b"[\n  42]", &options).unwrap_err();
/// assert_eq!(error.code(), ErrorCode::Syntax);
/// assert_eq!(error.position(), Some(Position::Text { line: 2, column: 3 }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Fault>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Fault {
    code: ErrorCode,
    message: Message,
    position: Option<Position>,
    source: Source,
    side: Option<Side>,
    looks_like: Option<&'static str>,
    urls: Vec<String>,
    /// The prefix that a syntax error finds undeclared.
    prefix: Option<String>,
    unclosed: Option<Unclosed>,
}

/// By when something should have been closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unclosed {
    Line,
    Input,
}

impl Error {
    /// An error with no position.
    #[cold]
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self::saying(code, Message::from(message.into()))
    }

    #[cold]
    pub(crate) fn saying(code: ErrorCode, message: Message) -> Self {
        Self(Box::new(Fault {
            code,
            message,
            position: None,
            source: Source::Input,
            side: None,
            looks_like: None,
            urls: Vec::new(),
            prefix: None,
            unclosed: None,
        }))
    }

    /// The category.
    pub fn code(&self) -> ErrorCode {
        self.0.code
    }

    /// What is wrong, without the position.
    pub fn message(&self) -> &str {
        &self.0.message.text
    }

    /// The option that the message names, as its cause or its remedy.
    pub fn option(&self) -> Option<&NamedOption> {
        self.0.message.option.as_ref()
    }

    pub(crate) fn into_message(self) -> Message {
        self.0.message
    }

    /// Where it is wrong.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    /// The byte offset, while the position is one.
    pub(crate) fn offset(&self) -> Option<usize> {
        match self.0.position? {
            Position::Offset(offset) => Some(offset),
            Position::Text { .. } => None,
        }
    }

    /// Which document the position is in.
    pub fn source_document(&self) -> Source {
        self.0.source
    }

    /// Which of the documents of a [comparison](crate::compare) has the fault.
    pub fn side(&self) -> Option<Side> {
        self.0.side
    }

    /// What the input seems to be, like `YAML`, if that is nothing that graphtrip reads.
    pub fn looks_like(&self) -> Option<&'static str> {
        self.0.looks_like
    }

    /// The address of the context that a [`RemoteContext`](ErrorCode::RemoteContext) error lacks.
    pub fn url(&self) -> Option<&str> {
        self.0.urls.first().map(String::as_str)
    }

    /// That address, and those of all other contexts that are seen to be missing.
    pub fn urls(&self) -> &[String] {
        &self.0.urls
    }

    pub(crate) fn with_urls(mut self, urls: Vec<String>) -> Self {
        self.0.urls = urls;
        self
    }

    #[cold]
    pub(crate) fn undeclared_prefix(offset: usize, prefix: &str) -> Self {
        let message = format!("the prefix `{}:` is not declared", excerpt(prefix));
        let mut error = Self::syntax(offset, message);
        error.0.prefix = Some(prefix.into());
        error
    }

    /// Says that the fault is the lack of a closing mark, which more text could mend.
    pub(crate) fn unclosed_in(mut self, extent: Unclosed) -> Self {
        self.0.unclosed = Some(extent);
        self
    }

    /// For `what` opens at `offset`, and is still open at the end of its line or of the input.
    #[cold]
    pub(crate) fn unclosed(offset: usize, what: &str, extent: Unclosed) -> Self {
        let message = match extent {
            Unclosed::Line => format!("this {what} is not closed on its line"),
            Unclosed::Input => format!("this {what} is not closed"),
        };
        Self::syntax(offset, message).unclosed_in(extent)
    }

    /// The prefix that is not declared, and what is not closed, for an editor that offers to mend them.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn lacks(&self) -> (Option<&str>, Option<Unclosed>) {
        (self.0.prefix.as_deref(), self.0.unclosed)
    }

    /// For input that is of the kind `other`.
    #[cold]
    pub(crate) fn foreign(code: ErrorCode, other: &'static str) -> Self {
        Self::new(
            code,
            format!("the input looks like {other}, which graphtrip does not read"),
        )
        .looking_like(other)
    }

    /// For what needs the whole document at hand.
    #[cold]
    pub(crate) fn unstreamable(what: &str) -> Self {
        let message = format!("{what} cannot be streamed; convert the input whole");
        Self::new(ErrorCode::Unsupported, message)
    }

    pub(crate) fn reworded(mut self, message: String) -> Self {
        self.0.message = message.into();
        self
    }

    pub(crate) fn on_side(mut self, side: Side) -> Self {
        self.0.side = Some(side);
        self
    }

    pub(crate) fn looking_like(mut self, other: &'static str) -> Self {
        self.0.looks_like = Some(other);
        self
    }

    #[cold]
    pub(crate) fn syntax(offset: usize, message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Syntax, message).at(offset)
    }

    #[cold]
    pub(crate) fn invalid(offset: usize, message: impl Into<String>) -> Self {
        Self::new(ErrorCode::Invalid, message).at(offset)
    }

    /// A syntax error that names what `text` has at `offset` in place of `expected`.
    #[cold]
    pub(crate) fn expected(text: &str, offset: usize, expected: &str) -> Self {
        let found = match text.get(offset..).and_then(|rest| rest.chars().next()) {
            None => "the end of the input".into(),
            Some('\n' | '\r') => "the end of the line".into(),
            Some(c) if c.is_control() || c.is_whitespace() => format!("U+{:04X}", u32::from(c)),
            Some(c) => format!("`{c}`"),
        };
        Self::syntax(offset, format!("expected {expected}, found {found}"))
    }

    /// Places the error at a byte offset.
    pub(crate) fn at(self, offset: usize) -> Self {
        self.placed(Position::Offset(offset))
    }

    pub(crate) fn placed(mut self, position: Position) -> Self {
        self.0.position = Some(position);
        self
    }

    /// Places the error, unless it has a place.
    pub(crate) fn or_at(self, offset: usize) -> Self {
        if self.0.position.is_some() {
            self
        } else {
            self.at(offset)
        }
    }

    /// Maps an offset in an embedded text to one in the document.
    pub(crate) fn relocate(self, outer: impl FnOnce(usize) -> usize) -> Self {
        match self.0.position {
            Some(Position::Offset(inner)) => self.at(outer(inner)),
            _ => self,
        }
    }

    /// Turns the byte offset into a line and a column of the input `text`.
    pub(crate) fn in_text(mut self, text: &str) -> Self {
        if self.0.source == Source::Input {
            self.0.position = self.0.position.map(|position| position.in_text(text));
        }
        self
    }

    /// Says that the position, final by now, is in the schema.
    pub(crate) fn in_schema(mut self) -> Self {
        self.0.source = Source::Schema;
        self
    }

    pub(crate) fn in_like(mut self) -> Self {
        if self.0.source == Source::Input {
            self.0.source = Source::Like;
        }
        self
    }

    /// Adds a remedy to the message.
    pub(crate) fn with_hint(mut self, hint: impl Into<Message>) -> Self {
        self.0.message = self.0.message.then("; ", &hint.into());
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0.position, self.0.source) {
            (None, _) => f.write_str(self.message()),
            (Some(position), Source::Input) => write!(f, "{position}: {}", self.message()),
            (Some(position), source) => {
                write!(f, "{}, {position}: {}", source.as_str(), self.message())
            }
        }
    }
}

impl std::error::Error for Error {}
