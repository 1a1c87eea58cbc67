//! What a format declares about itself.

use std::fmt;

use crate::carry::Capabilities;
use crate::report::Report;
use crate::text::Out;
use crate::{Graph, Options, Output, Result};

/// A format that can be read and written.
pub struct Format {
    /// The id that options take, like `gdm-8`.
    pub id: &'static str,
    /// The name to show to people.
    pub name: &'static str,
    /// The name that related formats share, like `GDM`.
    pub family: &'static str,
    /// Other ids that mean the same.
    pub aliases: &'static [&'static str],
    /// File extensions, each with its dot, the usual one first.
    pub extensions: &'static [&'static str],
    /// Whether documents are bytes rather than text.
    pub binary: bool,
    /// Whether a document can only be read beside its schema.
    pub needs_schema: bool,
    pub(crate) capabilities: &'static Capabilities,
    pub(crate) sniffer: Sniffer,
    pub(crate) reader: Reader,
    /// Gets a graph that is already packed down to `capabilities`.
    pub(crate) writer: fn(&Graph, &Options, &mut Report) -> Result<Written>,
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Format {}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.id)
    }
}

/// Errors and warnings give byte offsets; for text, the caller makes lines and columns of them.
#[derive(Clone, Copy)]
pub(crate) enum Reader {
    Text(fn(&str, &Options, &mut Report) -> Result<Graph>),
    Binary(fn(&[u8], &Options, &mut Report) -> Result<Graph>),
}

/// A quick look at a document that may be damaged or half typed.
#[derive(Clone, Copy)]
pub(crate) enum Sniffer {
    Text(fn(&str) -> Likeness),
    /// The options are for the schema, which is all that tells some layouts apart.
    Binary(fn(&[u8], &Options) -> Likeness),
}

/// How much a document looks like a format. The highest wins; a tie needs the file name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    No,
    /// The format takes almost anything, this too.
    LastResort,
    /// The format can read this, but another may be made for it: any JSON is possibly pJSON.
    Possible,
    Likely,
    /// It has what only this format has.
    Certain,
}

pub(crate) struct Written {
    pub output: Output,
    pub schema: Option<String>,
}

impl Written {
    pub fn text(out: Out) -> Result<Self> {
        Ok(Self {
            output: Output::Text(out.finish()?),
            schema: None,
        })
    }
}
