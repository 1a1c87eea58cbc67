//! RDF/XML. quick-xml finds the tags; `events` and `dtd` add the rest of what XML asks of a reader.

mod attributes;
mod dtd;
mod entities;
mod events;
mod foreign;
mod literal;
pub mod names;
mod namespaces;
mod read;
mod write;

pub use read::read;
pub use write::write;
