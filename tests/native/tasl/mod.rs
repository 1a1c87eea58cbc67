//! tasl's schemas and instances, and the way between them and graphs.

mod fitting;
mod generate;
mod graphs;
mod instances;
mod limits;
mod reference_library;
mod schemas;

use graphtrip::formats::tasl::Schema;
use graphtrip::{Conversion, Error, Options, Position};

const LAYOUTS: [&str; 3] = ["tasl", "tasl-0.3", "tasl-json"];
const HEADER: &str = "namespace ex http://example.com/\nnamespace xsd http://www.w3.org/2001/XMLSchema#\nnamespace tasl urn:graphtrip:tasl/\nnamespace shape urn:graphtrip:shape/\n";
const PEOPLE: &str = "class ex:Person { ex:age -> int } class ex:Person/name { ex:person -> * ex:Person ex:name -> string }";
const PEOPLE_JSON: &str = r#"{"ex:Person": [{"ex:age": 26}, {"ex:age": 25}], "ex:Person/name": [
    {"ex:person": 0, "ex:name": "Jim Halpert"}, {"ex:person": 1, "ex:name": "Pam Beesly"}]}"#;

fn schema(classes: &str) -> Schema {
    Schema::parse(&format!("{HEADER}{classes}")).unwrap()
}

fn schema_of(conversion: &Conversion) -> Schema {
    Schema::parse(conversion.schema.as_ref().unwrap()).unwrap()
}

fn with(classes: &str, from: &str) -> Options {
    Options {
        schema: Some(format!("{HEADER}{classes}").into_bytes()),
        ..crate::common::from(from)
    }
}

/// `tasl-json` from JSON whose strings use the header's prefixes.
fn json(short: &str) -> String {
    short
        .replace("\"ex:", "\"http://example.com/")
        .replace("\"tasl:", "\"urn:graphtrip:tasl/")
        .replace("\"shape:", "\"urn:graphtrip:shape/")
}

fn from_json(classes: &str, instance: &str, to: &str) -> Conversion {
    graphtrip::convert(json(instance).as_bytes(), to, &with(classes, "tasl-json")).unwrap()
}

fn turtle(body: &str) -> String {
    format!(
        "@prefix ex: <http://example.com/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n{body}"
    )
}

fn bytes(hex: &str) -> Vec<u8> {
    let hex = hex.replace(' ', "");
    (0..hex.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap())
        .collect()
}

fn offset(error: &Error) -> usize {
    match error.position() {
        Some(Position::Offset(offset)) => offset,
        other => panic!("{error} is at {other:?}"),
    }
}

#[track_caller]
fn assert_says(error: &Error, words: &str) {
    assert!(error.message().contains(words), "`{error}` lacks `{words}`");
}

#[track_caller]
fn assert_json(conversion: &Conversion, expected: &str) {
    let parse = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    assert_eq!(
        parse(crate::common::text(conversion)),
        parse(&json(expected))
    );
}
