//! GDM's own terms: resources of statements between nodes.

use std::borrow::Cow;
use std::ops::Range;

use crate::Result;
use crate::graph::Id;

/// One of the eight serialisations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proposal {
    /// 1: like JSON, with ids as keys and bare `<uri>` values.
    Slang,
    /// 2: G-Triples.
    Triples,
    /// 3: G-Statements.
    Statements,
    /// 4: a JSON string of G-Triples for each resource.
    TriplesInJson,
    /// 5: a JSON string of G-Statements for each resource.
    StatementsInJson,
    /// 6: a JSON string for each statement, keyed by its id.
    KeyedLines,
    /// 7: a JSON object for each statement, keyed by its id.
    KeyedObjects,
    /// 8: a JSON object for each statement, as d:swarm writes them.
    Objects,
}

impl Proposal {
    pub(super) fn has_resources(self) -> bool {
        !matches!(self, Self::Triples | Self::Statements)
    }
}

/// A document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Model<'a> {
    /// The resources, in order.
    pub resources: Vec<Resource<'a>>,
}

/// A record.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Resource<'a> {
    /// Absent for statements outside any resource: all in proposals 2 and 3, or a lone one in 8.
    pub uri: Option<Cow<'a, str>>,
    /// The statements, in order.
    pub statements: Vec<Statement<'a>>,
}

/// A relationship between two nodes. Only proposal 8 has `uuid`, `order`, `confidence` and `evidence`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statement<'a> {
    /// Optional in proposal 8 only.
    pub id: Option<Id>,
    /// A lasting identifier.
    pub uuid: Option<Cow<'a, str>>,
    /// Its place among the values of its property.
    pub order: Option<Id>,
    /// How sure it is.
    pub confidence: Option<Confidence<'a>>,
    /// What supports it.
    pub evidence: Option<Cow<'a, str>>,
    /// A URI or a blank node.
    pub subject: Node<'a>,
    /// A URI.
    pub predicate: Cow<'a, str>,
    /// Any node.
    pub object: Node<'a>,
}

/// A statement's confidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Confidence<'a> {
    /// A JSON string, as d:swarm writes it.
    Text(Cow<'a, str>),
    /// The digits of a JSON number.
    Number(Cow<'a, str>),
}

/// One end of a statement.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node<'a> {
    /// Optional in proposal 8 only, and there not for a blank node.
    pub id: Option<Id>,
    /// What the node is.
    pub value: Value<'a>,
    /// The data model that it belongs to; in proposal 8 only.
    pub data_model: Option<Cow<'a, str>>,
}

/// What a node is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Value<'a> {
    /// Nothing but its id.
    #[default]
    Blank,
    /// A resource.
    Uri(Cow<'a, str>),
    /// A string.
    Literal(Cow<'a, str>),
}

/// Takes a document piece by piece, so that reading into a graph builds no [`Model`].
pub(super) trait Sink<'a> {
    /// Starts a resource, or with `None` goes outside them.
    fn resource(&mut self, uri: Option<Cow<'a, str>>) -> Result<()>;

    fn statement(&mut self, statement: &Statement<'_>, bytes: Range<usize>) -> Result<()>;

    /// Takes a line that cannot be read, with its offset, or refuses it.
    fn faulty_line(&mut self, fault: crate::Error, _offset: usize, _line: &str) -> Result<()> {
        Err(fault)
    }

    /// Whether statements inside a JSON string need their own bytes, which are costly to find.
    fn wants_spans(&self) -> bool {
        false
    }

    /// Takes the key of a field that GDM does not have, or refuses it.
    fn unknown_field(&mut self, key: &str, offset: usize) -> Result<()>;
}
