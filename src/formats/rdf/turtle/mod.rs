//! Turtle and TriG.

mod cut;
mod directives;
mod in_force;
mod read;
mod recover;
mod terms;
mod write;

pub use cut::Statements;
pub use read::{trig, turtle};
pub use write::write;
