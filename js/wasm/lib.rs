//! Links the bindings of `graphtrip::wasm` into a WebAssembly module.

extern crate graphtrip;

/// It is both faster and smaller than Rust's own.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
