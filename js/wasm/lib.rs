//! Links the bindings of `graphtrip::wasm` into a WebAssembly module, with a faster runtime than Rust's own.

extern crate graphtrip;

/// It is also smaller than Rust's allocator.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// Replaces the compiler's own, which compares a byte at a time.
///
/// # Safety
///
/// Both blocks must be `length` bytes long.
#[cfg(target_arch = "wasm32")]
#[unsafe(no_mangle)]
unsafe extern "C" fn memcmp(left: *const u8, right: *const u8, length: usize) -> i32 {
    let mut at = 0;
    // SAFETY: every read ends within `length`.
    unsafe {
        let word = |block: *const u8, at| block.add(at).cast::<u64>().read_unaligned();
        while length - at >= 8 && word(left, at) == word(right, at) {
            at += 8;
        }
        while at < length {
            if *left.add(at) != *right.add(at) {
                return i32::from(*left.add(at)) - i32::from(*right.add(at));
            }
            at += 1;
        }
    }
    0
}
