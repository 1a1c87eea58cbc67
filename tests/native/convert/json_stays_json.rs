//! JSON as its owner expects it: detected, plain, and with every array a list.

use graphtrip::{Conversion, Options, Verdict};
use serde_json::{Value, json};

use crate::common::{
    self, assert_same, codes, convert, convert_plain, from, generate, parsed, read, seeds, text,
};

fn detected(source: &str, to: &str) -> Conversion {
    graphtrip::convert(source.as_bytes(), to, &Options::default()).unwrap()
}

fn with_lists(id: &str) -> Options {
    Options {
        lists: true,
        ..from(id)
    }
}

#[test]
fn detected_json_goes_to_json_and_its_lines_as_the_same_value() {
    let sources = [
        json!([{"id": 1, "name": "A"}, {"id": 2, "name": "B"}]),
        json!({"a": {"$ref": "#/defs/Pet"}, "b": {"$ref": "#/defs/Pet"}}),
        json!({"name": "@acme/widget", "context": "ci", "n": {"datatype": "date", "value": "x"}}),
    ];
    for source in sources {
        let document = graphtrip::read(source.to_string().as_bytes(), &Options::default()).unwrap();
        assert_eq!(document.format.id, "pjson");
        let whole = detected(&source.to_string(), "json");
        assert_eq!(
            (
                parsed(&whole),
                codes(&whole.warnings),
                codes(&whole.carried)
            ),
            (source.clone(), vec![], vec![])
        );
        let lines = source.as_array().cloned().unwrap_or(vec![source.clone()]);
        let lines: String = lines.iter().map(|line| format!("{line}\n")).collect();
        assert_eq!(text(&detected(&source.to_string(), "jsonl")), lines);
        for via in ["json", "jsonl"] {
            let trip = document.round_trip(via, &Options::default()).unwrap();
            assert_eq!(
                (
                    trip.verdict,
                    serde_json::from_slice::<Value>(trip.back.as_bytes()).unwrap()
                ),
                (Verdict::Same, source.clone())
            );
        }
    }
}

#[test]
fn pjson_on_purpose_keeps_its_links() {
    let named = Options {
        file_name: Some("a.pjson".into()),
        ..Options::default()
    };
    let cases = [
        (
            r#"[{"id": "a", "knows": "@b"}, {"id": "b", "n": 1}]"#,
            Options::default(),
        ),
        (
            r#"{"pjson": "0.9", "data": [{"id": "a", "knows": "@b"}]}"#,
            Options::default(),
        ),
        (r#"{"id": "a", "knows": "@b"}"#, from("pjson")),
        (r#"{"id": "a", "knows": "@b"}"#, named),
    ];
    for (source, options) in cases {
        let written = graphtrip::convert(source.as_bytes(), "json", &options).unwrap();
        assert_eq!(
            (&parsed(&written)[1]["knows"]["$id"], &written.warnings[..]),
            (&json!("b"), &[][..]),
            "{source}"
        );
    }
}

#[test]
fn a_string_that_links_to_nothing_is_named() {
    let warnings = detected(r#"{"name": "@acme/widget"}"#, "turtle").warnings;
    assert_eq!(codes(&warnings), ["dangling-link"]);
    assert!(warnings[0].message.contains("`json`"));
    assert_eq!(
        warnings[0].position,
        Some(graphtrip::Position::Text {
            line: 1,
            column: 10
        })
    );
}

#[test]
fn pjsons_records_are_the_array_that_they_were() {
    for source in [json!([{"a": 1}, {"a": 2, "b": 3}]), json!([{"a": 1}])] {
        let turtle = convert(source.to_string(), "pjson", "turtle");
        let written = convert(text(&turtle), "turtle", "json");
        assert_eq!(
            (parsed(&written), &written.carried[..]),
            (source.clone(), &[][..])
        );
        assert_eq!(parsed(&convert(text(&written), "json", "pjson")), source);
        assert_same(
            &read(text(&turtle), "turtle").graph,
            &read(text(&written), "json").graph,
            text(&turtle),
        );
    }
}

#[test]
fn plain_json_is_what_a_person_would_write() {
    let cases = [
        (
            "[] :a 4.5, +07, '.5'^^x:float, '12'^^x:unsignedByte, '1'^^x:boolean, 'INF'^^x:double .",
            r#"{"a":[4.5,7,0.5,12,true,"INF"]}"#,
        ),
        (
            "[] :tags ('a' 'b') ; :mixed 1, (2 3) .",
            r#"{"tags":["a","b"],"mixed":[1,[2,3]]}"#,
        ),
        (
            "[] :n 'a' . [] :n 'b' ; :note 'x' .",
            r#"[{"n":"a"},{"n":"b","note":"x"}]"#,
        ),
    ];
    for (turtle, expected) in cases {
        let turtle = format!(
            "@prefix : <urn:graphtrip:name:> . @prefix x: <http://www.w3.org/2001/XMLSchema#> . {turtle}"
        );
        let plain = convert_plain(&turtle, "turtle", "json");
        assert_eq!(parsed(&plain).to_string(), expected);
        assert!(!plain.dropped.is_empty());
        let marker = convert(&turtle, "turtle", "json").carried.pop().unwrap();
        assert_eq!(marker.option.unwrap().name, "plain");
    }
}

#[test]
fn arrays_that_become_several_values_of_rdf_are_named_once() {
    for (source, id) in [
        (r#"{"a": [1, 2], "b": [3, 4]}"#, "json"),
        (r#"{"a": [1, 2], "b": [3, 4]}"#, "pjson"),
        ("{a {1, 2}, b {3, 4}}", "ogdl-flow"),
    ] {
        let warnings = convert(source, id, "nquads").warnings;
        assert_eq!(
            (codes(&warnings), warnings[0].count),
            (vec!["array-order"], 2)
        );
        assert_eq!(warnings[0].option.as_ref().unwrap().name, "lists");
        assert_eq!(convert(source, id, "gdm-8").warnings, []);
        let listed = graphtrip::convert(source.as_bytes(), "turtle", &with_lists(id)).unwrap();
        assert!(listed.warnings.is_empty() && text(&listed).contains(":a ( 1 2 )"));
    }
}

#[test]
fn with_lists_any_json_comes_back_with_nothing_added() {
    for seed in seeds(300) {
        let source = common::json::value(seed);
        for via in ["json", "turtle", "ogdl-flow", "ogdl-block", "pjson"] {
            let trip =
                graphtrip::round_trip(source.to_string().as_bytes(), via, &with_lists("json"))
                    .unwrap();
            assert_eq!(
                (
                    trip.verdict,
                    serde_json::from_slice::<Value>(trip.back.as_bytes()).unwrap()
                ),
                (Verdict::Same, source.clone()),
                "seed {seed} via {via}"
            );
            assert!(!codes(&trip.conversion.carried).contains(&"pjson-list"));
        }
    }
}

#[test]
fn with_lists_any_graph_comes_back() {
    for seed in seeds(500) {
        let graph = generate::graph(seed);
        for id in ["json", "jsonl", "pjson", "ogdl-flow", "ogdl-block"] {
            let written = graphtrip::write(&graph, id, &with_lists(id)).unwrap();
            let back = graphtrip::read(written.output.as_bytes(), &with_lists(id)).unwrap();
            let is_same = graph.compare(&back.graph).0 == Verdict::Same;
            let respelled: &[&str] = if is_same { &[] } else { &["spelling"] };
            assert_eq!(
                codes(&written.dropped),
                respelled,
                "seed {seed} in {id}\n{}",
                text(&written)
            );
        }
    }
}

#[test]
fn a_mark_of_lists_outlasts_the_expansion_of_keys() {
    let written = convert(
        "@prefix ex: <http://ex.org/> . ex:a ex:route (ex:x ex:y) .",
        "turtle",
        "pjson",
    );
    let mark = &parsed(&written)["data"][0]["urn:graphtrip:pjson:lists"];
    let by_vesper = json!({"id": "http://ex.org/a", "http://ex.org/route": ["@http://ex.org/x", "@http://ex.org/y"], "urn:graphtrip:pjson:lists": mark});
    assert_same(
        &read(text(&written), "pjson").graph,
        &read(by_vesper.to_string(), "pjson").graph,
        text(&written),
    );
}
