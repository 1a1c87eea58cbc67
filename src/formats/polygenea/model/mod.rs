//! Polygenea's own terms: a list of nodes that refer to earlier ones by index.

mod decode;
mod encode;

use super::parse::{self, Parsed};
use super::pool::Dataset;
use super::print;
use crate::graph::Terms;
use crate::report::Report;
use crate::{Error, ErrorCode, Result};

/// A dataset.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Model {
    /// (short form, prefix). Strings in the nodes are already expanded.
    pub abbreviations: Vec<(String, String)>,
    /// A reference is the index of an earlier one of these.
    pub nodes: Vec<Node>,
}

impl Model {
    /// Reads and checks a document. Equal nodes become one, and sets ascend.
    pub fn parse(text: &str) -> Result<Self> {
        let Parsed {
            mut dataset,
            mut terms,
            abbreviations,
            ..
        } = parse::parse(text, &mut Report::default()).map_err(|error| error.in_text(text))?;
        if std::mem::take(&mut dataset.keeps_order) {
            Parsed { dataset, terms, .. } = normalised(&dataset, &terms)?;
        }
        Ok(Self {
            abbreviations,
            nodes: decode::nodes(&dataset, &terms)?,
        })
    }

    /// Checks the dataset and writes it, with those abbreviations that save bytes.
    pub fn print(&self) -> Result<String> {
        let (dataset, terms) = encode::dataset(&self.nodes)?;
        let checked = normalised(&dataset, &terms)?;
        print::print(&checked.dataset, &checked.terms, &self.abbreviations).finish()
    }
}

/// The parser holds the model's rules, sorts sets, and makes equal nodes and members one.
fn normalised(dataset: &Dataset, terms: &Terms) -> Result<Parsed> {
    parse::parse_as_numbered(&print::print(dataset, terms, &[]).finish()?).map_err(|error| {
        // A place in the draft would mean nothing to the caller.
        let code = if error.code() == ErrorCode::Limit {
            ErrorCode::Limit
        } else {
            ErrorCode::Invalid
        };
        Error::new(code, error.message())
    })
}

/// A node. A `source` refers to an `OutRef`, a `Derivation` or an `Inference`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(
    missing_docs,
    reason = "the fields are named as in the conceptual model"
)]
pub enum Node {
    /// `O`: a source outside the dataset. Its parents are other `OutRef`s.
    OutRef {
        parents: Vec<(String, usize)>,
        details: Vec<(String, Datum)>,
    },
    /// `D`: a researcher's reasoning, in words.
    Derivation { support: Vec<usize>, reason: String },
    /// `I`: an `Expectation`, applied to the nodes that match its antecedent.
    Inference { support: Vec<usize>, reason: usize },
    /// `S`: something that a source speaks of.
    Subject { source: usize, slug: String },
    /// `P`: a claim that a node has a value.
    Property {
        source: usize,
        key: String,
        of: usize,
        value: Datum,
    },
    /// `C`: a claim that relates one node to another.
    Connection {
        source: usize,
        key: String,
        of: usize,
        value: usize,
    },
    /// `T`: a claim about a set of nodes.
    Tag {
        source: usize,
        key: String,
        of: Vec<usize>,
    },
    /// `A`: the one subject that a `Tag` with the key `same` makes of several.
    AggregatedSubject { parts: usize },
    /// `E`: a rule.
    Expectation(Expectation),
}

/// Bytes, and how to read them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Datum {
    /// A media type or a datatype's IRI. Empty for plain text.
    pub media_type: String,
    /// A language tag, or empty.
    pub language: String,
    /// The content.
    pub bytes: Vec<u8>,
}

impl From<&str> for Datum {
    fn from(text: &str) -> Self {
        Self {
            bytes: text.into(),
            ..Self::default()
        }
    }
}

/// A rule: where nodes match the antecedent, expect the consequent.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Expectation {
    /// What to look for.
    pub antecedent: Vec<Query>,
    /// What follows.
    pub consequent: Vec<Template>,
}

/// A pattern for a node. Each index is that of an earlier query, or `None` for any node.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the variants and fields are those of `Node`")]
pub enum Query {
    OutRef {
        parents: Vec<(String, Option<usize>)>,
        details: Vec<(String, Predicate)>,
    },
    Derivation {
        support: Vec<Option<usize>>,
        reason: Predicate,
    },
    Inference {
        support: Vec<Option<usize>>,
        reason: Option<usize>,
    },
    Subject {
        source: Option<usize>,
    },
    Property {
        source: Option<usize>,
        key: Predicate,
        of: Option<usize>,
        value: Predicate,
    },
    Connection {
        source: Option<usize>,
        key: Predicate,
        of: Option<usize>,
        value: Option<usize>,
    },
    Tag {
        source: Option<usize>,
        key: Predicate,
        of: Vec<Option<usize>>,
    },
    Expectation(Expectation),
}

impl Template {
    /// Stands for −1 as an index in a template or a producer.
    pub const NO_NODE: usize = usize::MAX;
}

/// A recipe for a node. Indices count the antecedent, and then the earlier templates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the variants and fields are those of `Node`")]
pub enum Template {
    Subject {
        slug: Producer,
    },
    Property {
        key: Producer,
        of: usize,
        value: Producer,
    },
    Connection {
        key: Producer,
        of: usize,
        value: usize,
    },
    Tag {
        key: Producer,
        of: Producer,
    },
}

/// A test of a string or a datum. An operator is one of `<`, `≤`, `=`, `≠`, `≥` and `>`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Predicate {
    /// Anything.
    Top,
    /// Exactly this.
    Lit(Datum),
    /// The same as a field of an earlier query's node: (query, field).
    Same(Option<usize>, i64),
    /// A comparison with a value: (operator, value).
    Cmp(String, Datum),
    /// A comparison with a field of an earlier query's node: (operator, query, field).
    ICmp(String, Option<usize>, i64),
    /// A regular expression.
    Regex(String),
    /// All of these.
    And(Vec<Self>),
    /// Any of these.
    Or(Vec<Self>),
    /// The opposite.
    Not(Box<Self>),
    /// A program, which is data here and never run.
    Script(Datum),
}

/// A recipe for a string, a datum or a set of nodes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Producer {
    /// Exactly this.
    Lit(Datum),
    /// `Lit` for a set of nodes, by index.
    Nodes(Vec<usize>),
    /// A field of a node: (index, field).
    Lookup(usize, i64),
    /// What a regular expression finds: (text, expression, group).
    Match(Box<Self>, String, i64),
    /// A stretch: (whole, start, end).
    Slice(Box<Self>, i64, i64),
    /// These, one after another.
    Cat(Vec<Self>),
    /// The union of sets.
    Union(Vec<Self>),
    /// The intersection of sets.
    Intersect(Vec<Self>),
    /// A program, which is data here and never run.
    Script(Datum),
}
