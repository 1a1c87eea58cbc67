//! RDF's syntaxes.

mod as_published;
mod beside_oxigraph;
mod for_other_tools;
mod html;
mod json_ld;
mod lenient;
mod rdf12;
mod rdf_star;
mod syntaxes;
mod w3c_suites;
