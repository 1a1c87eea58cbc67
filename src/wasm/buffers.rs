//! The memory that the wrapper writes and reads directly, so that a document is copied only once
//! on the way in and once on the way out.

use std::cell::RefCell;

use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

use super::Reply;
use super::shapes::to_js;
use crate::Output;
use crate::limits::MAX_INPUT_BYTES;
use crate::text::{latin1, utf16};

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

/// Turns the input from UTF-16 or else Latin-1, which Node writes by a plain copy, into UTF-8.
/// Gives its new length.
#[wasm_bindgen(js_name = recodeInput)]
pub fn recode_input(is_utf16: bool) -> usize {
    INPUT.set(match INPUT.take() {
        input if is_utf16 => utf16::to_utf8(&input),
        input => latin1::widen(input),
    });
    INPUT.with_borrow(Vec::len)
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
        latin1::narrow(bytes)
    })
}

/// Lends the input as if it were an output, so that the benchmark can time the copying alone.
#[wasm_bindgen(js_name = lendInput)]
pub fn lend_input(binary: bool) -> Reply {
    to_js(&Span::lend(take_input(), binary))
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

impl Span {
    fn lend(bytes: Vec<u8>, binary: bool) -> Self {
        let span = Self {
            at: bytes.as_ptr().expose_provenance(),
            length: bytes.len(),
            binary,
        };
        LENT.with_borrow_mut(|lent| lent.push(bytes));
        span
    }
}

impl From<Output> for Span {
    fn from(output: Output) -> Self {
        match output {
            Output::Text(text) => Self::lend(text.into_bytes(), false),
            Output::Binary(bytes) => Self::lend(bytes, true),
        }
    }
}
