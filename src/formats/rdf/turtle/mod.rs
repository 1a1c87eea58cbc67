//! Turtle and TriG.

#[cfg(not(target_arch = "wasm32"))]
mod cut;
mod read;
mod recover;
mod terms;
mod write;

#[cfg(not(target_arch = "wasm32"))]
pub use cut::Statements;
pub use read::{trig, turtle};
pub use write::write;
