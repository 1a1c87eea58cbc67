//! Converts graph data between pJSON, OGDL, tasl, Polygenea notation, the GDM serialisations,
//! RDF and GraphML, and shows that the round trip lost nothing.
//!
//! ```
//! use graphtrip::{Options, Verdict};
//!
//! let turtle = br#"<http://example.com/ada> <http://example.com/name> "Ada" ."#;
//! let trip = graphtrip::round_trip(turtle, "gdm-8", &Options::default())?;
//! assert!(trip.conversion.output.as_text().unwrap().contains(r#""v": "Ada""#));
//! assert_eq!(trip.verdict, Verdict::Same);
//! # Ok::<(), graphtrip::Error>(())
//! ```
//!
//! Every format is read into one [`Graph`] and written from it. The modules under [`formats`](mod@formats)
//! hold each format's own document model.

// The WebAssembly does not stream, and the linker leaves out what only streams use.
#![cfg_attr(target_arch = "wasm32", allow(dead_code, unused_imports))]

// The unit tests share a generator with the integration tests, which know the crate by its name.
#[cfg(test)]
extern crate self as graphtrip;

#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;

mod carry;
mod convert;
mod detect;
mod error;
pub mod formats;
pub mod graph;
mod hash_index;
mod like;
pub mod limits;
mod message;
mod options;
mod read;
mod report;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
mod serialize;
mod skips;
mod sort;
mod sorted;
#[doc(hidden)]
pub mod spans;
#[cfg(not(target_arch = "wasm32"))]
mod stream;
mod text;
mod verdict;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
#[warn(dead_code, unused_imports)]
pub mod wasm;

pub use convert::{Conversion, Output, PendingConversion, convert, start_conversion, write};
pub use detect::detect;
#[cfg(feature = "cli")]
pub use detect::rival;
pub use error::{Error, ErrorCode, Position, Result, Side, Source};
pub use formats::{Format, format, formats};
pub use graph::{Diff, Graph, Verdict};
pub use message::NamedOption;
pub use options::Options;
pub use read::{Document, read, read_with_positions};
pub use report::Notice;
#[cfg(not(target_arch = "wasm32"))]
pub use stream::{Stream, StreamError, Streamed};
pub use verdict::{CompareOptions, Comparison, RoundTrip, compare, round_trip};
