//! RDF/XML.

mod attributes;
mod foreign;
mod literal;
mod read;
mod write;

pub use read::read;
pub use write::write;

use crate::graph::vocabulary::RDF;
use crate::text::xml::namespaces::{FIRST_KNOWN, Name, NamespaceId};

/// The Internationalization Tag Set, whose `its:dir` gives a base direction.
const ITS: &str = "http://www.w3.org/2005/11/its";

/// The namespaces that RDF/XML gives a meaning, in the order of their ids.
const KNOWN_NAMESPACES: [&str; 2] = [RDF, ITS];
const IN_RDF: NamespaceId = FIRST_KNOWN;
const IN_ITS: NamespaceId = FIRST_KNOWN + 1;

fn is_rdf(name: Name<'_>, local: &str) -> bool {
    name.namespace == IN_RDF && name.local == local
}
