//! Links the bindings of `graphtrip::wasm` into a WebAssembly module.

extern crate graphtrip;
