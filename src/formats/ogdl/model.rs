//! OGDL's own data model: chains of values and lists.

use super::scalar::{self, Scalar};
use super::tape::{Mark, Tape};
use super::{Syntax, print};
use crate::limits::{self, MAX_DEPTH};
use crate::report::Report;
use crate::text::excerpt;
use crate::{Error, ErrorCode, Result};

/// A value or a list. Numbers keep their digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// A string, quoted or not. Dates and IP addresses are strings.
    Text(String),
    /// `nil`.
    Nil,
    /// `true` or `false`.
    Boolean(bool),
    /// An integer, like `-7`.
    Integer(String),
    /// A float, like `1.5e3`.
    Float(String),
    /// A complex number, like `1+2i`.
    Complex(String),
    /// `^id`, without its sign: a definition if a node follows, and else a reference.
    Id(String),
    /// `!type`, without its sign.
    Type(String),
    /// `:`, as it may follow a map's key.
    Colon,
    /// A list of its elements.
    List(Vec<Chain>),
}

/// Nodes, each with an association link to the next. A document is one chain.
///
/// ```
/// use graphtrip::formats::ogdl::{Chain, Node, Syntax};
///
/// let chain = Chain::parse("!celsius 21.5", Syntax::Flow)?;
/// assert_eq!(chain.0, [Node::Type("celsius".into()), Node::Float("21.5".into())]);
/// # Ok::<(), graphtrip::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain(pub Vec<Node>);

impl Chain {
    /// Parses a document, which in block syntax is always one list. Ids are not resolved.
    pub fn parse(text: &str, syntax: Syntax) -> Result<Self> {
        if text.len() > limits::MAX_INPUT_BYTES {
            return Err(limits::exceeded("bytes of input", limits::MAX_INPUT_BYTES));
        }
        let tape = syntax
            .parse(text, false, &mut Report::default())
            .map_err(|error| error.in_text(text))?;
        Ok(Self::from_tape(&tape, 0))
    }

    /// Prints the chain as a document. It fails on what would not parse as the same chain.
    pub fn print(&self, syntax: Syntax) -> Result<String> {
        if syntax == Syntax::Block && !matches!(self.0[..], [Node::List(_)]) {
            return Err(Error::new(
                ErrorCode::Invalid,
                "a document in block syntax is one list",
            ));
        }
        let mut tape = Tape::default();
        self.to_tape(&mut tape, 0)?;
        print::document(&tape, 0, syntax).finish()
    }

    fn from_tape(tape: &Tape<'_>, first: usize) -> Self {
        let node = |at: usize| match tape.mark(at) {
            Mark::List => Node::List(
                tape.chains(tape.contents(at))
                    .map(|first| Self::from_tape(tape, first))
                    .collect(),
            ),
            mark => Node::from_token(mark, tape.text(at)),
        };
        Self(
            std::iter::successors(Some(first), |at| tape.next(*at))
                .map(node)
                .collect(),
        )
    }

    fn to_tape(&self, tape: &mut Tape<'_>, depth: usize) -> Result<()> {
        if self.0.is_empty() {
            return Err(Error::new(
                ErrorCode::Invalid,
                "a chain has at least one node",
            ));
        }
        for (index, node) in self.0.iter().enumerate() {
            if let Node::List(elements) = node {
                if depth == MAX_DEPTH {
                    return Err(limits::exceeded("levels of nesting", MAX_DEPTH));
                }
                let list = tape.open();
                elements
                    .iter()
                    .try_for_each(|element| element.to_tape(tape, depth + 1))?;
                tape.close(list);
            } else {
                let (mark, text) = node.token(index + 1 < self.0.len())?;
                tape.push_text(mark, text);
            }
        }
        tape.end_chain();
        Ok(())
    }
}

impl Node {
    fn from_token(mark: Mark, text: &str) -> Self {
        match (mark, scalar::classify(text)) {
            (Mark::Id, _) => Self::Id(text.into()),
            (Mark::Type, _) => Self::Type(text.into()),
            (Mark::Colon, _) => Self::Colon,
            (Mark::Word, Scalar::Nil) => Self::Nil,
            (Mark::Word, Scalar::Boolean) => Self::Boolean(text == "true"),
            (Mark::Word, Scalar::Integer) => Self::Integer(text.into()),
            (Mark::Word, Scalar::Float) => Self::Float(text.into()),
            (Mark::Word, Scalar::Complex) => Self::Complex(text.into()),
            _ => Self::Text(text.into()),
        }
    }

    fn token(&self, has_child: bool) -> Result<(Mark, &str)> {
        let is = |text: &str, wanted| scalar::if_unquoted(text) == wanted;
        let (mark, text, is_sound): (_, &str, _) = match self {
            Self::Text(text)
                if scalar::is_written_bare(text) || has_child && scalar::needs_no_quotes(text) =>
            {
                (Mark::Word, text, true)
            }
            Self::Text(text) => (Mark::Quoted, text, true),
            Self::Nil => (Mark::Word, "nil", true),
            Self::Boolean(value) => (Mark::Word, if *value { "true" } else { "false" }, true),
            Self::Integer(text) => (Mark::Word, text, is(text, Scalar::Integer)),
            Self::Float(text) => (Mark::Word, text, is(text, Scalar::Float)),
            Self::Complex(text) => (Mark::Word, text, is(text, Scalar::Complex)),
            Self::Id(text) => (Mark::Id, text, scalar::is_word(text)),
            Self::Type(text) => (Mark::Type, text, scalar::is_word(text)),
            Self::Colon => (Mark::Colon, ":", true),
            Self::List(_) => (Mark::List, "", false),
        };
        if !is_sound {
            let message = format!(
                "`{}` cannot be written as that kind of value",
                excerpt(text)
            );
            return Err(Error::new(ErrorCode::Invalid, message));
        }
        Ok((mark, text))
    }
}
