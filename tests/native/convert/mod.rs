//! What holds for conversion between all formats.

mod expected;
mod laws;
mod limits;
mod root_arrays;
mod rust_interface;
mod vocabulary;
