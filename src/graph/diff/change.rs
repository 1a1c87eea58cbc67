//! What differs between two documents, as data.
//!
//! ```
//! use graphtrip::graph::change::Value;
//!
//! let found = graphtrip::compare(b"<urn:a> <urn:p> <urn:old> .", b"\n<urn:a> <urn:p> <urn:new> .", &Default::default())?;
//! let after = found.diff.changes[0].after.as_ref().unwrap();
//! assert_eq!(after.statement.as_ref().unwrap().object, Value::Name("urn:new".into()));
//! assert!(matches!(after.position, Some(graphtrip::Position::Text { line: 2, .. })));
//! # Ok::<(), graphtrip::Error>(())
//! ```

use crate::Position;

/// Something that was removed, added or changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// What it is.
    pub kind: ChangeKind,
    /// As the first document has it, unless it was added.
    pub before: Option<Version>,
    /// As the second has it, unless it was removed.
    pub after: Option<Version>,
}

/// What a change is to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// A statement, or its value, context or details.
    Statement,
    /// An item of a list, whose statement is that of `rdf:first`.
    ListItem,
    /// A value's place among those of its property.
    ValueOrder,
    /// Something that is in no graph, since reading or writing drops it.
    Dropped,
    /// JSON that differs although its graph does not.
    Json,
}

impl ChangeKind {
    /// The kind as JavaScript and the command line name it.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Statement => "statement",
            Self::ListItem => "list-item",
            Self::ValueOrder => "value-order",
            Self::Dropped => "dropped",
            Self::Json => "json",
        }
    }
}

/// One side of a change.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Version {
    /// The statement, if the change is to one.
    pub statement: Option<Quad>,
    /// Where a blank subject hangs: the last 16 statements that lead to it, but for those of `rdf:rest`.
    pub path: Vec<Quad>,
    /// If the path, or else the statement, starts at a blank node: up to three of its statements to know it by.
    pub marks: Vec<Quad>,
    /// A list item's place, or a moved value's, from 1.
    pub number: Option<usize>,
    /// What it is, if it is no statement: a dropped key or line, or a path into JSON.
    pub text: Option<String>,
    /// The start of the value that `text` has, if it has one.
    pub value: Option<String>,
    /// Where it is in the document, if that is known.
    pub position: Option<Position>,
}

/// A statement apart from its graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quad {
    /// A name or a blank node.
    pub subject: Value,
    /// A name.
    pub predicate: Value,
    /// Any term.
    pub object: Value,
    /// A name or a blank node.
    pub context: Option<Value>,
    /// Each detail's name and text.
    pub details: Vec<(&'static str, String)>,
}

/// A term apart from its graph.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A name, which need not be an IRI.
    Name(String),
    /// A blank node. Nodes of the two documents that correspond have the same number.
    Blank(usize),
    /// A plain string.
    Text(String),
    /// A literal's text, and its datatype.
    Typed(String, String),
    /// A literal's text, and its language, which a base direction may end, as in `ar--rtl`.
    Tagged(String, String),
}
