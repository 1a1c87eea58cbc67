//! Turtle and TriG.

mod read;
mod recover;
mod terms;
mod write;

pub use read::{trig, turtle};
pub use write::write;
