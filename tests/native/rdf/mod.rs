//! RDF's syntaxes.

mod as_published;
mod beside_oxigraph;
mod for_other_tools;
mod rdf12;
mod syntaxes;
mod w3c_suites;
