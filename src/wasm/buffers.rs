//! The memory that the wrapper writes and reads directly, so that a document is copied only once
//! on the way in and once on the way out.

use std::cell::RefCell;

use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;
use wide::u8x16;

use crate::Output;
use crate::limits::MAX_INPUT_BYTES;
use crate::text::scan;

thread_local! {
    static INPUT: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static LENT: RefCell<Vec<Vec<u8>>> = const { RefCell::new(Vec::new()) };
}

/// The most input worth copying: one whole character more than the limit.
#[wasm_bindgen(js_name = inputCapacity)]
pub fn input_capacity() -> usize {
    MAX_INPUT_BYTES + 4
}

/// Makes the input buffer this long, keeping what it holds, and gives its address.
#[wasm_bindgen(js_name = resizeInput)]
pub fn resize_input(length: usize) -> *mut u8 {
    INPUT.with_borrow_mut(|input| {
        if length > input.len() {
            // `resize` would fill it a byte at a time, in a build for size.
            let mut longer = vec![0; length];
            longer[..input.len()].copy_from_slice(input);
            *input = longer;
        }
        input.truncate(length);
        input.as_mut_ptr()
    })
}

/// Whether the input has a U+FFFD.
#[wasm_bindgen(js_name = inputHasReplacement)]
pub fn input_has_replacement() -> bool {
    INPUT.with_borrow(|input| memchr::memmem::find(input, "\u{FFFD}".as_bytes()).is_some())
}

/// Frees the input, and all that was lent.
#[wasm_bindgen]
pub fn release() {
    INPUT.take();
    LENT.take();
}

/// Turns the lent text at this address into Latin-1 and gives its new length, if it has no other characters.
/// Node makes a string of that by a plain copy.
#[wasm_bindgen(js_name = narrowToLatin1)]
pub fn narrow_to_latin1(at: usize) -> Option<usize> {
    LENT.with_borrow_mut(|lent| {
        let bytes = lent.iter_mut().find(|bytes| bytes.as_ptr().addr() == at)?;
        let (chunks, tail) = bytes.as_chunks();
        let is_wide = |chunk: &[u8; 16]| {
            let chunk = u8x16::from_array(*chunk);
            chunk.max(u8x16::splat(0xC4)).simd_eq(chunk).to_bitmask() != 0
        };
        if chunks.iter().any(is_wide) || tail.iter().any(|byte| *byte >= 0xC4) {
            return None;
        }
        let (mut read, mut written) = (0, 0);
        loop {
            let lead = scan::until(bytes, read, 0, [0xC2, 0xC3]);
            if written < read {
                bytes.copy_within(read..lead, written);
            }
            written += lead - read;
            let [first, second, ..] = bytes[lead..] else {
                return Some(written);
            };
            bytes[written] = first << 6 | second & 0x3F;
            (read, written) = (lead + 2, written + 1);
        }
    })
}

pub(super) fn take_input() -> Vec<u8> {
    INPUT.take()
}

/// Bytes that stay in place until [`release`].
#[derive(Serialize)]
pub(super) struct Span {
    at: usize,
    length: usize,
    binary: bool,
}

impl From<Output> for Span {
    fn from(output: Output) -> Self {
        let (bytes, binary) = match output {
            Output::Text(text) => (text.into_bytes(), false),
            Output::Binary(bytes) => (bytes, true),
        };
        let span = Self {
            at: bytes.as_ptr().expose_provenance(),
            length: bytes.len(),
            binary,
        };
        LENT.with_borrow_mut(|lent| lent.push(bytes));
        span
    }
}
