//! OGDL's two syntaxes.

mod generated;
mod go_tools;
mod mapping;
mod syntax;
