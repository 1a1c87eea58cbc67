//! The bindings under the wrapper in `js/`, which is their only caller.
//!
//! A call takes its input from the input buffer, and leaves large results in memory for the
//! wrapper to copy out: see [`buffers`].

pub mod buffers;
pub mod host;
mod session;
mod shapes;
mod spans;
mod statements;

use std::cell::RefCell;

use serde::Serialize;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

use crate::{CompareOptions, Document, Error, ErrorCode};
use buffers::take_input;
use shapes::{Compared, Converted, FormatRow, Notes, RoundTripped, options, to_js};

/// A result for JavaScript, or the fields of the error to throw.
type Reply = Result<JsValue, JsValue>;

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}

/// Converts the input.
#[wasm_bindgen]
pub fn convert(to: &str, request: JsValue) -> Reply {
    to_js(&Converted::from(crate::convert(
        &take_input(),
        to,
        &options(request)?,
    )?))
}

/// Takes the input through `via` and back.
#[wasm_bindgen(js_name = roundTrip)]
pub fn round_trip(via: &str, request: JsValue) -> Reply {
    to_js(&RoundTripped::from(crate::round_trip(
        &take_input(),
        via,
        &options(request)?,
    )?))
}

thread_local! {
    static FIRST: RefCell<Option<Document>> = const { RefCell::new(None) };
}

/// Reads the input, as the first of two documents to compare or merge.
#[wasm_bindgen(js_name = readFirst)]
pub fn read_first(request: JsValue) -> Result<(), JsValue> {
    FIRST.set(Some(crate::read_with_positions(
        &take_input(),
        &options(request)?,
    )?));
    Ok(())
}

fn take_first() -> crate::Result<Document> {
    let missing = || Error::new(ErrorCode::BadOption, "no first document is read");
    FIRST.take().ok_or_else(missing)
}

/// Compares that document with the input.
#[wasm_bindgen(js_name = compareWithFirst)]
pub fn compare_with_first(request: JsValue, ignore_order: bool, all: bool) -> Reply {
    let first = take_first()?;
    let second = crate::read_with_positions(&take_input(), &options(request)?)?;
    let options = CompareOptions {
        ignore_order,
        all,
        ..CompareOptions::default()
    };
    to_js(&Compared::from(first.compare(&second, &options)))
}

/// Adds the input to that document, and writes the result.
#[wasm_bindgen(js_name = mergeWithFirst)]
pub fn merge_with_first(reading: JsValue, to: &str, writing: JsValue) -> Reply {
    let mut all = take_first()?;
    all.merge(crate::read(&take_input(), &options(reading)?)?)?;
    to_js(&Converted::from(all.convert(to, &options(writing)?)?))
}

/// Reads the input's statements.
#[wasm_bindgen]
pub fn read(request: JsValue) -> Reply {
    #[derive(Serialize)]
    struct Read {
        from: &'static str,
        statements: statements::Packed,
        warnings: Notes,
    }
    let document = crate::read(&take_input(), &options(request)?)?;
    let warnings = Notes::of_reading(&document);
    to_js(&Read {
        from: document.format.id,
        statements: statements::pack(&document.graph)?,
        warnings,
    })
}

/// Writes statements, whose text is the input.
#[wasm_bindgen]
pub fn write(numbers: &[u32], to: &str, request: JsValue) -> Reply {
    let graph = statements::unpack(&take_input(), numbers)?;
    to_js(&Converted::from(crate::write(
        &graph,
        to,
        &options(request)?,
    )?))
}

/// The id of the input's format.
#[wasm_bindgen]
pub fn detect(file_name: Option<String>) -> Option<String> {
    crate::detect(&take_input(), file_name.as_deref()).map(|format| format.id.into())
}

/// The table of formats.
#[wasm_bindgen]
pub fn formats() -> Reply {
    to_js(
        &crate::formats()
            .iter()
            .map(FormatRow::from)
            .collect::<Vec<_>>(),
    )
}
