//! JSON-LD in a given context.

use graphtrip::{Options, Verdict};
use serde_json::{Value, json};

use super::like;
use crate::common::{codes, convert, from, parsed, read, text};

const PREFIXES: &str = "@prefix : <urn:x:> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .";

fn in_context(turtle: &str, context: &Value) -> Value {
    let original = json!({ "@context": context }).to_string();
    let result = like(format!("{PREFIXES} {turtle}"), "turtle", "jsonld", original);
    assert_eq!(
        (&result.warnings[..], &result.dropped[..]),
        (&[][..], &[][..])
    );
    let mut document = parsed(&result);
    assert_eq!(
        document
            .as_object_mut()
            .unwrap()
            .remove("@context")
            .as_ref(),
        Some(context)
    );
    document
}

#[test]
fn terms_aliases_containers_and_coercion_are_used() {
    let context = json!({
        "id": "@id", "type": "@type", "x": "urn:x:", "Book": "x:Book",
        "by": {"@id": "x:by", "@type": "@id"},
        "kind": {"@id": "x:kind", "@type": "@vocab"},
        "on": {"@id": "x:on", "@type": "http://www.w3.org/2001/XMLSchema#date"},
        "parts": {"@id": "x:parts", "@container": "@list"},
        "tags": {"@id": "x:tag", "@container": "@set"},
        "title": {"@id": "x:title", "@container": "@language"},
    });
    let turtle = ":b a :Book ; :by :ada ; :kind :Book ; :on '1843-09-01'^^xsd:date ; :parts (1 2) ; :tag 't' ; :title 'Notes'@en, 'Notizen'@de ; :price 1.1999E2 .";
    let expected = json!({
        "id": "x:b", "type": "Book", "by": "x:ada", "kind": "Book", "on": "1843-09-01", "parts": [1, 2],
        "tags": ["t"], "title": {"en": "Notes", "de": "Notizen"}, "x:price": 119.99,
    });
    assert_eq!(in_context(turtle, &context), expected);
}

#[test]
fn it_is_nested_or_flat_as_the_original_is() {
    let turtle = "<urn:a> <urn:x:p> <urn:b> . <urn:b> <urn:x:q> 1 .";
    let context = json!({"@vocab": "urn:x:"});
    let nested =
        |[a, b]: [&str; 2]| json!({"@context": context, "@id": a, "p": {"@id": b, "q": 1}});
    let flat = |[a, b]: [&str; 2]| json!({"@context": context, "@graph": [{"@id": a, "p": {"@id": b}}, {"@id": b, "q": 1}]});
    type Shape<'c> = dyn Fn([&str; 2]) -> Value + 'c;
    let shapes: [&Shape; 2] = [&nested, &flat];
    for shape in shapes {
        let original = shape(["http://other.example/", "mailto:b"]).to_string();
        assert_eq!(
            parsed(&like(turtle, "turtle", "jsonld", &original)),
            shape(["urn:a", "urn:b"])
        );
        assert_eq!(
            parsed(&convert(&original, "jsonld", "jsonld")).to_string(),
            original
        );
    }
}

#[test]
fn json_ld_keeps_its_context_with_no_option_and_on_the_way_back() {
    let product = r#"{"@context":"https://schema.org","@type":"Product","offers":{"@type":"Offer","price":119.99}}"#;
    let expected: Value = serde_json::from_str(product).unwrap();
    assert_eq!(parsed(&convert(product, "jsonld", "jsonld")), expected);
    let trip = read(product, "jsonld")
        .round_trip("turtle", &Options::default())
        .unwrap();
    assert_eq!(
        (
            trip.verdict,
            serde_json::from_slice::<Value>(trip.back.as_bytes()).unwrap()
        ),
        (Verdict::Same, expected)
    );
}

#[test]
fn a_context_that_cannot_say_the_data_gives_way_with_a_warning() {
    let options = Options {
        like: Some(br#"{"@context": {"mailto": "urn:other:"}}"#.into()),
        ..from("ntriples")
    };
    let data = "<mailto:ada> <urn:p> \"x\" .\n";
    let result = graphtrip::convert(data.as_bytes(), "jsonld", &options).unwrap();
    assert_eq!(codes(&result.warnings), ["unused-context"]);
    assert_eq!(text(&convert(text(&result), "jsonld", "ntriples")), data);
}

#[test]
fn a_files_name_stays_a_relative_id() {
    let context = json!({"has": "urn:x:has"});
    let crate_of = |files: Value| json!({"@id": "./", "has": files});
    let turtle = "<urn:graphtrip:name:.%2F> :has <urn:graphtrip:name:data.csv>";
    assert_eq!(
        in_context(&format!("{turtle} ."), &context),
        crate_of(json!({"@id": "data.csv"}))
    );
    let original =
        r#"{"@context": {"has": "urn:x:has"}, "@id": "./", "has": [{"@id": "data.csv"}]}"#;
    let added = like(
        format!("{PREFIXES} {turtle}, <urn:graphtrip:name:README> ."),
        "turtle",
        "jsonld",
        original,
    );
    assert_eq!(
        text(&added),
        original.replace("}]", r#"}, {"@id": "README"}]"#)
    );
}

#[test]
fn lines_of_json_ld_stay_lines_in_their_context() {
    let line = |id: &str, more: &str| {
        format!(r#"{{"@context":{{"@vocab":"urn:x:"}},"@id":"urn:x:{id}","n":1{more}}}"#) + "\n"
    };
    let original = line("a", "") + &line("b", "");
    let result = like(
        format!("{PREFIXES} :a :n 1 ; :m 2 . :b :n 1 . :c :n 1 ."),
        "turtle",
        "jsonl",
        original,
    );
    assert_eq!(
        text(&result),
        line("a", r#","m":2"#) + &line("b", "") + &line("c", "")
    );
}
