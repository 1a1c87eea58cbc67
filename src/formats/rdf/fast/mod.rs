//! Fast paths for ordinary documents, our own output among them.
//!
//! Each reads straight into the graph, and checks an IRI only when it is first seen. At anything
//! unusual or wrong it gives up with `None`, and Oxigraph's parser reads the document from the start.

mod builder;
mod lines;
#[cfg(test)]
mod tests;
mod tokens;
mod turtle;
mod xml;

pub use lines::read as lines;
pub use turtle::read as turtle;
pub use xml::read as xml;

use crate::{Graph, Result};

/// `None` if the fast path gave up. An error is one of the limits, which the general parser would meet too.
pub type Attempt = Option<Result<Graph>>;
