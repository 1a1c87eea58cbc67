//! What holds for all readers.

mod as_editors_save;
mod base;
mod lenient_lines;
mod spans;
