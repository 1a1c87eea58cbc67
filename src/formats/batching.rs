//! What a format needs in order to be streamed.
//!
//! Each batch is read and written as a document of its own. These parts make documents of an
//! input's bytes, and one output of the documents.

use std::io::{self, Write};
use std::ops::Range;

use crate::graph::root::Item;
use crate::graph::{Scope, Term};
use crate::report::Report;
use crate::text::Out;
use crate::{Graph, Options, Result};

pub(crate) struct Batching {
    pub cutter: fn(&Options) -> Box<dyn Cutter>,
    /// For a format whose document is one array. It reads the batches, in place of the row's reader.
    pub items: Option<ItemCodec>,
    pub before_writing: Option<fn() -> Box<dyn Step>>,
    /// Gets a batch that is already packed.
    pub writer: fn(&Graph, Scope, &Options, &mut Report) -> Result<Piece>,
    pub joiner: fn() -> Box<dyn Joiner>,
    /// The formats that hold just what this one does, so that their carriers can stay as they are.
    pub equals: &'static [&'static str],
}

impl Batching {
    /// The hook of a row. The WebAssembly does not stream, and so is spared the code for it.
    pub const fn hook(&'static self) -> Option<&'static Self> {
        if cfg!(target_arch = "wasm32") {
            None
        } else {
            Some(self)
        }
    }
}

/// A batch's share of a top-level array. The batch's graph says nothing of the array itself.
pub(crate) struct Items {
    pub values: Vec<Term>,
    pub kinds: Vec<Item>,
}

pub(crate) struct ItemCodec {
    pub read: fn(&str, &Options, &mut Report) -> Result<(Graph, Items)>,
    /// For a stream to the same format, which needs no array in between.
    pub write: fn(Graph, Items, &Options) -> Result<Piece>,
}

/// A batch as its writer wrote it.
pub(crate) struct Piece {
    pub text: String,
    /// For a format that encloses statements in their contexts.
    pub groups: Vec<Group>,
}

/// Where a piece has the statements of one context, without what encloses them.
pub(crate) struct Group {
    pub context: String,
    pub bytes: Range<usize>,
}

impl Piece {
    pub fn of(out: Out) -> Result<Self> {
        Ok(Self {
            text: out.finish()?,
            groups: Vec::new(),
        })
    }
}

pub(crate) trait Cutter {
    /// The length of the next batch, which is `least` or more. `None` if `bytes` are too few to tell.
    fn cut(&mut self, bytes: &mut [u8], least: usize) -> Option<usize>;

    /// Gets each batch after its cut, and the input's rest as the last.
    fn frame(&mut self, _batch: &[u8], _is_last: bool) -> Result<Frame> {
        Ok(Frame::default())
    }
}

/// What makes a batch a document that reads as the batch does in its place.
#[derive(Default)]
pub(crate) struct Frame {
    pub opening: Vec<u8>,
    /// The brackets that are open at its end.
    pub closing: String,
    /// Whether a value in it has a raw CR, so that the rule for line ends can change its data.
    pub has_cr_in_value: bool,
}

/// Work that must see the batches' graphs in their order.
pub(crate) trait Step: Send {
    fn apply(&mut self, graph: &mut Graph) -> Result<()>;
}

pub(crate) trait Joiner {
    fn append(&mut self, piece: &Piece, output: &mut dyn Write) -> io::Result<()>;

    fn finish(self: Box<Self>, _output: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }
}
