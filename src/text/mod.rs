//! Helpers that the text formats share.

pub mod append;
mod decode;
pub mod escape;
mod fence;
pub mod html;
pub mod iri;
pub mod json_diff;
pub mod json_ld;
mod json_lines;
mod json_read;
mod json_tape;
mod json_write;
pub mod language;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod latin1;
mod line_ends;
mod lookalike;
pub mod number;
mod out;
mod quoting;
pub mod scan;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod utf16;
pub mod xml;

pub use decode::{UTF_8, not_valid_in, unknown_encoding, unmarked_utf16};
pub use decode::{check_utf8, decode, decode_input, decode_utf8, encode_like};
pub use json_lines::without_faulty_lines;
pub use json_read::{JsonKind, JsonReader, Leniency};
pub use json_tape::{Items, JsonSyntax, Tape, Value, ValueKind};
pub use json_write::JsonWriter;
pub use line_ends::LineEnds;
pub use lookalike::{binary_lookalike, lookalike};
pub use out::Out;
pub use quoting::{Quoted, Quoting};

/// The start of a user's text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    const SHOWN: usize = 200;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}
