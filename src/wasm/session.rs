//! For the playground: a document that is parsed once, and converted many times; and
//! a closer look at tasl.

use std::cell::RefCell;

use serde::Serialize;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

use super::buffers::{Span, take_input};
use super::shapes::{Notes, RoundTripped, options, to_js};
use super::{Reply, spans, statements};
use crate::Notice;
use crate::formats::tasl;
use crate::graph::Scope;
use crate::graph::triple_terms::TripleTerms;
use crate::report::MOST_SHOWN;
use crate::skips::Skip;
use crate::{Document, Error, ErrorCode, Output};

thread_local! {
    static LOADED: RefCell<Option<Document>> = const { RefCell::new(None) };
}

/// Reads the input and keeps it, in place of the document before.
#[wasm_bindgen]
pub fn load(request: JsValue) -> Reply {
    #[derive(Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Loaded<'a> {
        from: &'a str,
        warnings: Notes,
        statement_count: usize,
        prefixes: &'a [(String, String)],
        skips: Notes,
    }
    let document = crate::read(&take_input(), &options(request)?)?;
    let reply = to_js(&Loaded {
        from: document.format.id,
        warnings: Notes::of_reading(&document),
        statement_count: document.graph.statements().len(),
        prefixes: &document.graph.hints.prefixes,
        skips: Notes(
            document
                .skips
                .iter()
                .take(MOST_SHOWN)
                .map(notice_of)
                .collect(),
        ),
    });
    LOADED.set(Some(document));
    reply
}

fn notice_of(skip: &Skip) -> Notice {
    let message = format!("{} are dropped", skip.what);
    Notice {
        position: Some(skip.position),
        ..Notice::with_example("skipped", message, skip.text.clone())
    }
}

/// Whether this instance holds a document.
#[wasm_bindgen(js_name = isLoaded)]
pub fn is_loaded() -> bool {
    LOADED.with_borrow(Option::is_some)
}

fn with_loaded(work: impl FnOnce(&Document) -> Reply) -> Reply {
    let missing = || Error::new(ErrorCode::BadOption, "no document is loaded");
    LOADED.with_borrow(|document| work(document.as_ref().ok_or_else(missing)?))
}

/// Takes the loaded document through `via` and back.
#[wasm_bindgen(js_name = roundTripLoaded)]
pub fn round_trip_loaded(via: &str, request: JsValue) -> Reply {
    with_loaded(|document| {
        to_js(&RoundTripped::from(
            document.round_trip(via, &options(request)?)?,
        ))
    })
}

/// The loaded document's statements.
#[wasm_bindgen(js_name = loadedStatements)]
pub fn loaded_statements() -> Reply {
    with_loaded(|document| to_js(&statements::pack(&document.graph)?))
}

/// The indices in the loaded graph of those statements, among which triple terms have none.
#[wasm_bindgen(js_name = loadedIndices)]
pub fn loaded_indices() -> Reply {
    with_loaded(|Document { graph, .. }| {
        let triples = TripleTerms::of(graph, Scope::Whole);
        let is_listed = |index: &usize| triples.get(graph.statements()[*index].subject).is_none();
        to_js(&Vec::from_iter(
            (0..graph.statements().len()).filter(is_listed),
        ))
    })
}

/// Where the input has the loaded document's statements.
#[wasm_bindgen(js_name = locateLoaded)]
pub fn locate_loaded(request: JsValue) -> Reply {
    with_loaded(|document| {
        spans::to_js(&crate::spans::locate(
            &take_input(),
            &options(request)?,
            &document.graph,
        )?)
    })
}

/// The input as text, as a reader would get it.
#[wasm_bindgen(js_name = decodeInput)]
pub fn decode_input() -> Reply {
    let text = crate::text::decode(&take_input(), None)?.into_owned();
    to_js(&Span::from(Output::Text(text)))
}

/// What a user of this format's output should know.
#[wasm_bindgen]
pub fn caveat(format: &str) -> Result<Option<String>, JsValue> {
    Ok(crate::format(format)?.caveat().map(String::from))
}

/// What each run of the input's bytes means as a tasl instance.
#[wasm_bindgen(js_name = explainInstance)]
pub fn explain_instance(format: &str, request: JsValue) -> Reply {
    #[derive(Serialize)]
    struct ByteRange<'a> {
        start: usize,
        end: usize,
        label: &'a str,
    }
    let spans = tasl::explain(
        &take_input(),
        format,
        &options(request)?.schema.unwrap_or_default(),
    )?;
    let ranges = spans.iter().map(|span| ByteRange {
        start: span.start,
        end: span.end,
        label: &span.label,
    });
    to_js(&ranges.collect::<Vec<_>>())
}

/// A `.tasl` text as a `.schema` file.
#[wasm_bindgen(js_name = schemaToBytes)]
pub fn schema_to_bytes(text: &str, format: &str) -> Reply {
    to_js(&Span::from(Output::Binary(tasl::schema_to_bytes(
        text, format,
    )?)))
}

/// A `.schema` file as `.tasl` text.
#[wasm_bindgen(js_name = schemaToText)]
pub fn schema_to_text(bytes: &[u8]) -> Result<String, JsValue> {
    Ok(tasl::schema_to_text(bytes)?)
}
