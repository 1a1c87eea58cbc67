//! XML, for any format that is written in it. quick-xml finds the tags; `events` and `dtd` add the
//! rest of what XML asks of a reader.

pub mod dtd;
pub mod entities;
pub mod escape;
pub mod events;
pub mod fourth_edition;
pub mod grammar;
pub mod namespaces;
