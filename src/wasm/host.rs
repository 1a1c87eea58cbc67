//! What the wasm asks of the wrapper.

use std::borrow::Cow;
use std::cell::RefCell;

use js_sys::{Function, Uint8Array};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

thread_local! {
    static DECODER: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// Takes the wrapper's `decodeStart`.
#[wasm_bindgen(js_name = setDecoder)]
pub fn set_decoder(decoder: Function) {
    DECODER.set(Some(decoder));
}

/// As much of the text as is valid, and whether that is all. `None` if no encoding has this label.
pub fn decode_start<'a>(bytes: &'a [u8], label: &str) -> Option<(Cow<'a, str>, bool)> {
    let (bytes, label) = (Uint8Array::from(bytes), JsValue::from_str(label));
    let reply = DECODER
        .with_borrow(|decoder| decoder.as_ref()?.call2(&JsValue::NULL, &bytes, &label).ok())?;
    let (text, is_whole): (String, bool) = serde_wasm_bindgen::from_value(reply).ok()?;
    Some((text.into(), is_whole))
}
