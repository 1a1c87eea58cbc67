//! What holds for conversion between all formats.

mod after_edits;
mod expected;
mod json_stays_json;
mod laws;
mod limits;
mod root_arrays;
mod rust_interface;
mod vocabulary;
