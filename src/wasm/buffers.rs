//! The memory that the wrapper writes and reads directly, so that a document is copied only once
//! on the way in and once on the way out.

use std::cell::RefCell;

use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::Output;
use crate::limits::MAX_INPUT_BYTES;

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
        let span = Self { at: bytes.as_ptr().expose_provenance(), length: bytes.len(), binary };
        LENT.with_borrow_mut(|lent| lent.push(bytes));
        span
    }
}
