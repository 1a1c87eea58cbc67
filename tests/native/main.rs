//! The tests of the native build, with a folder for each operation and for each family of formats.
#![cfg(not(target_arch = "wasm32"))]

#[path = "../common/mod.rs"]
mod common;

#[cfg(all(feature = "cli", unix))]
mod cli;
mod compare;
mod convert;
mod like;
mod read;
mod stream;

mod gdm;
mod graphml;
mod json;
mod ogdl;
mod polygenea;
mod rdf;
mod tasl;
