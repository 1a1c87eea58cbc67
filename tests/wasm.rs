//! The codecs and the bindings in a real browser, by `wasm-pack test`.
#![cfg(target_arch = "wasm32")]

use graphtrip::limits::MAX_DEPTH;
use graphtrip::wasm::{self, buffers};
use graphtrip::{ErrorCode, Options, Verdict};
use js_sys::{Array, JSON, Reflect};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

const NQUADS: &str = r#"<http://example.com/ada> <http://example.com/name> "Ada \"🦄\", long enough to fill several vectors"@en <http://example.com/g> .
<http://example.com/ada> <http://example.com/born> "01815"^^<http://www.w3.org/2001/XMLSchema#integer> .
<http://example.com/ada> <http://example.com/knows> _:x .
_:x <http://example.com/knows> _:x .
"#;

fn from(id: &str) -> Options {
    Options {
        from: Some(id.into()),
        ..Options::default()
    }
}

/// Does the wrapper's part of a call on N-Quads.
fn request(input: &str) -> JsValue {
    // SAFETY: the buffer has just been given this length, and nothing else refers to it.
    unsafe { buffers::resize_input(input.len()).copy_from(input.as_ptr(), input.len()) };
    JSON::parse(r#"{"from": "nquads", "schema": null, "plain": false, "lenient": false, "lists": false, "like": null, "ignoreOrder": false, "sorted": false, "annotations": false, "contexts": []}"#).unwrap()
}

fn get(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap()
}

fn lent_text(span: &JsValue) -> String {
    let number = |key| get(span, key).as_f64().unwrap() as usize;
    // SAFETY: a span is valid until `release`.
    let bytes = unsafe {
        std::slice::from_raw_parts(
            std::ptr::with_exposed_provenance(number("at")),
            number("length"),
        )
    };
    String::from_utf8(bytes.to_vec()).unwrap()
}

#[wasm_bindgen_test]
fn every_format_gives_the_graph_back() {
    for format in graphtrip::formats() {
        let trip = graphtrip::round_trip(NQUADS.as_bytes(), format.id, &from("nquads")).unwrap();
        assert_eq!(trip.verdict, Verdict::Same, "{}", format.id);
    }
}

#[wasm_bindgen_test]
fn the_bindings_convert() {
    let result = wasm::convert("nquads", request(NQUADS)).unwrap();
    assert_eq!(lent_text(&get(&result, "output")), NQUADS);
    assert_eq!(get(&result, "from"), "nquads");
    buffers::release();
}

#[wasm_bindgen_test]
fn the_bindings_report_a_round_trip() {
    let result = wasm::round_trip("turtle", request(NQUADS)).unwrap();
    assert_eq!(get(&result, "verdict"), "same");
    let carried = Array::from(&get(&get(&result, "conversion"), "carried"));
    assert_eq!(get(&carried.get(0), "code"), "context");
    buffers::release();
}

#[wasm_bindgen_test]
fn an_error_has_its_position() {
    let error = wasm::convert("turtle", request("\n<urn:🦄> !")).unwrap_err();
    assert_eq!(get(&error, "code"), "syntax");
    assert_eq!([get(&error, "line"), get(&error, "column")], [2, 9]);
}

/// Each browser has its own bound on the depth of calls, apart from the wasm's stack.
#[wasm_bindgen_test]
fn the_deepest_input_fits_the_stack() {
    let nested = |levels| {
        format!(
            "<urn:a> <urn:b> {}1{} .",
            "[ <urn:b> ".repeat(levels),
            " ]".repeat(levels)
        )
    };
    let error = graphtrip::read(nested(MAX_DEPTH + 1).as_bytes(), &from("turtle")).unwrap_err();
    assert_eq!(error.code(), ErrorCode::Limit);
    let document = graphtrip::read(nested(MAX_DEPTH).as_bytes(), &from("turtle")).unwrap();
    for format in graphtrip::formats() {
        assert_eq!(
            document
                .round_trip(format.id, &Options::default())
                .unwrap()
                .verdict,
            Verdict::Same,
            "{}",
            format.id
        );
    }
}
