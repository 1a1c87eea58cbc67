//! OGDL 2.0, in its flow and block syntaxes.
//!
//! ```
//! use graphtrip::formats::ogdl::{Chain, Syntax};
//!
//! let document = Chain::parse("{name Ada, years {1815, 1852}}", Syntax::Flow)?;
//! assert_eq!(document.print(Syntax::Block)?, "name \"Ada\"\nyears\n  1815\n  1852\n");
//! # Ok::<(), graphtrip::Error>(())
//! ```

mod dialect;
mod from_graph;
mod lex;
mod model;
mod nesting;
mod parse_block;
mod parse_flow;
mod plain;
mod print;
mod read_terms;
mod root_list;
mod scalar;
mod sets;
mod sniff;
mod tape;
mod to_graph;
mod words;
mod write_terms;
mod write_values;

pub use model::{Chain, Node};

use super::{Format, Hooks, Reader, Sniffer};
use crate::Result;
use crate::carry::{self, Capabilities, Dialect, Names, Repeats, Values};
use crate::graph::Terms;
use crate::report::Report;
use crate::text::Quoting;

/// One of OGDL's two syntaxes, which share their data model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    /// Braces and commas.
    Flow,
    /// Lines and indentation.
    Block,
}

impl Syntax {
    fn parse<'a>(
        self,
        text: &'a str,
        is_lenient: bool,
        report: &mut Report,
    ) -> Result<tape::Tape<'a>> {
        match self {
            Self::Flow => parse_flow::document(text, report),
            Self::Block => parse_block::document(text, is_lenient, report),
        }
    }
}

const DIALECT: Dialect = Dialect {
    make_plain: Some(plain::make_plain),
    upgrade: Some(dialect::upgrade),
    counted: Some(dialect::counted),
    ..Dialect::new("ogdl", "ogdl-structure", "parts of OGDL's structure")
};

const HOLDS: Capabilities = Capabilities {
    names: Names::Any,
    repeats: Repeats::Any,
    values: Values::Arrays,
    bare_scalar: Some(Terms::bare_scalar),
    bare_node: |_| true,
    dialects: &[DIALECT, carry::ARRAY],
    ..Capabilities::TRIPLES
};

macro_rules! row {
    ($syntax:ident, $id:literal, $name:literal, $extensions:expr, $quoting:expr) => {
        Format {
            id: $id,
            name: $name,
            family: "OGDL",
            aliases: &[],
            extensions: &$extensions,
            binary: false,
            needs_schema: false,
            hooks: Hooks {
                quoting: $quoting,
                ..Hooks::NONE
            },
            capabilities: &HOLDS,
            sniffer: Sniffer::Text(|text| sniff::likeness(text, Syntax::$syntax)),
            reader: Reader::Text(|text, options, report| {
                to_graph::read(text, Syntax::$syntax, options, report)
            }),
            writer: |graph, options, report| {
                from_graph::write(graph, Syntax::$syntax, options, report)
            },
        }
    };
}

pub(super) const FLOW: Format = row!(
    Flow,
    "ogdl-flow",
    "OGDL (flow syntax)",
    [".ogdl"],
    Quoting::Backslash
);
pub(super) const BLOCK: Format = row!(
    Block,
    "ogdl-block",
    "OGDL (block syntax)",
    [".ogdl", ".g"],
    Quoting::Indented
);
