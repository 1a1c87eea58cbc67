//! Plain JSON and JSON Lines, with serde_json as the judge.

use graphtrip::{Options, RoundTrip, Verdict};
use serde_json::{Value, json};

use crate::common::{self, codes, convert, formats, from, lines, read, seeds, text};

const API: &str =
    r#"{"posts":[{"id":1,"title":"Notes","by":{"id":1,"login":"ada"}}],"uses":"@scope/tool"}"#;

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|error| panic!("{error}: {text}"))
}

fn back(trip: &RoundTrip) -> &str {
    trip.back.as_text().unwrap()
}

fn detected(text: &str, file_name: Option<&str>) -> &'static str {
    graphtrip::detect(text.as_bytes(), file_name).map_or("nothing", |format| format.id)
}

#[test]
fn json_comes_back_equal_through_every_format() {
    for seed in seeds(1500) {
        let value = common::json::value(seed);
        let document = read(value.to_string(), "json");
        for format in formats() {
            let trip = document.round_trip(format.id, &Options::default()).unwrap();
            let case = format!("seed {seed} through {}: {value}", format.id);
            assert_eq!(parse(back(&trip)), value, "{case}");
            assert_eq!(
                (trip.verdict, trip.rearranged),
                (Verdict::Same, vec![]),
                "{case}"
            );
            if matches!(format.id, "json" | "turtle" | "ogdl-flow" | "ogdl-block") {
                assert_eq!(trip.conversion.carried, [], "{case}");
            }
        }
    }
}

#[test]
fn pjson_never_comes_back_unequal_without_saying_so() {
    let (mut equal, mut unequal) = (0, 0);
    for seed in seeds(1500) {
        let value = common::json::value(seed);
        // A scalar and a broken namemap are no pJSON.
        let Ok(document) = graphtrip::read(value.to_string().as_bytes(), &from("pjson")) else {
            continue;
        };
        for format in formats() {
            let trip = document.round_trip(format.id, &Options::default()).unwrap();
            let says_so = trip.verdict != Verdict::Same || !trip.rearranged.is_empty();
            let is_equal = parse(back(&trip)) == value;
            let case = format!(
                "seed {seed} through {}: {value}\n{}",
                format.id,
                back(&trip)
            );
            assert!(is_equal || says_so, "{case}");
            assert!(
                !is_equal || !says_so || !document.dropped.is_empty(),
                "a false alarm: {case}"
            );
            *(if is_equal { &mut equal } else { &mut unequal }) += 1;
        }
    }
    assert!(equal > 0 && unequal > 0);
}

#[test]
fn lines_are_the_items_of_an_array() {
    for seed in seeds(500) {
        let Value::Array(items) = common::json::value(seed) else {
            continue;
        };
        let source: String = items.iter().map(|item| format!("{item}\n")).collect();
        if source.contains("\"@context\"")
            || source.contains("\"@graph\"")
            || source.contains("\"@id\"")
        {
            continue;
        }
        assert_eq!(
            parse(text(&convert(&source, "jsonl", "json"))),
            Value::Array(items),
            "{source}"
        );
        let written = convert(&source, "jsonl", "jsonl");
        assert!(
            text(&written)
                .lines()
                .map(parse)
                .eq(source.lines().map(parse)),
            "{source}"
        );
    }
    assert_eq!(
        text(&convert(
            "{\"a\": 1}\r\n\r\n{\"a\":\n [2, 3]}",
            "jsonl",
            "jsonl"
        )),
        "{\"a\":1}\n{\"a\":[2,3]}\n"
    );
    assert_eq!(
        common::place(&common::read_error("{}\n{} {}\n", "jsonl")),
        (2, 4)
    );
}

#[test]
fn lines_of_json_ld_are_json_ld() {
    let source = concat!(
        r#"{"@context": {"p": "urn:p"}, "@id": "urn:a", "p": 1}"#,
        "\n",
        r#"{"@context": {"p": "urn:q"}, "@graph": [{"@id": "urn:b", "p": "x"}]}"#,
        "\n",
        r#"{"@id": "urn:c", "urn:r": {"@id": "urn:a"}}"#,
        "\n",
    );
    let document = graphtrip::read(source.as_bytes(), &Options::default()).unwrap();
    assert_eq!(document.format.id, "jsonl");
    assert_eq!(
        lines(&document.graph)[1..],
        [r#"<urn:b> <urn:q> "x""#, "<urn:c> <urn:r> <urn:a>"]
    );
    let trip = document.round_trip("turtle", &Options::default()).unwrap();
    assert_eq!(trip.verdict, Verdict::Same);
    common::assert_same(&document.graph, &read(back(&trip), "jsonl").graph, "back");
    assert_eq!(
        lines(&read(r#"{"@id": "a", "n": "1"}"#, "jsonl").graph)[0],
        r#"[] <@id> "a""#
    );
}

#[test]
fn a_tree_is_a_tree_in_turtle() {
    let turtle = convert(API, "json", "turtle");
    let words: Vec<&str> = text(&turtle).split_whitespace().skip(4).collect();
    assert_eq!(
        words.join(" "),
        r#"[] :posts ( [ :id 1 ; :title "Notes" ; :by [ :id 1 ; :login "ada" ] ] ) ; :uses "@scope/tool" ."#
    );
}

#[test]
fn other_graphs_have_ids_references_and_one_marker() {
    let turtle = "<urn:a> <urn:knows> <urn:b> ; <urn:list> (1 2) . <urn:b> <urn:knows> <urn:a> .";
    let written = convert(turtle, "turtle", "json");
    let object = json!({
        "$id": "urn:a",
        "urn:knows": {"$id": "urn:b", "urn:knows": {"$ref": "urn:a"}},
        "urn:list": {"$values": [1, 2]},
    });
    assert_eq!(
        parse(text(&written)),
        json!([{"urn:graphtrip:json": "references"}, object])
    );
    assert_eq!(
        (codes(&written.carried), written.carried[0].count),
        (vec!["json-references"], 1)
    );
    assert_eq!(detected(text(&written), None), "json");

    let plain = graphtrip::convert(
        turtle.as_bytes(),
        "json",
        &Options {
            plain: true,
            ..Options::default()
        },
    )
    .unwrap();
    assert_eq!(
        (parse(text(&plain)), codes(&plain.dropped)),
        (
            json!([
                {"$id": "urn:a", "urn:knows": {"$ref": "urn:b"}, "urn:list": [1, 2]},
                {"$id": "urn:b", "urn:knows": {"$ref": "urn:a"}},
            ]),
            vec!["json-references"]
        )
    );
    assert!(lines(&read(text(&plain), "json").graph).contains(&r#"[] <$ref> "urn:a""#.to_string()));
}

#[test]
fn json_nested_to_the_limit_comes_back() {
    for (open, close) in [("[", "]"), (r#"{"a":"#, "}")] {
        let source = format!("{}1{}", open.repeat(1024), close.repeat(1024));
        for via in ["json", "jsonl", "turtle", "pjson", "ogdl-flow"] {
            let trip = graphtrip::round_trip(source.as_bytes(), via, &from("json")).unwrap();
            assert_eq!(
                back(&trip).split_whitespace().collect::<String>(),
                source,
                "{via}"
            );
        }
    }
}

#[test]
fn detection_leaves_pjson_only_where_it_would_merge_strangers() {
    for (source, file_name, expected) in [
        (API, None, "json"),
        (API, Some("api.json"), "json"),
        (API, Some("api.pjson"), "pjson"),
        (r#"[{"id":1,"a":1},{"a":1,"id":1}]"#, None, "pjson"),
        (
            r#"[{"id":"a","x":1},{"id":"a","y":2},{"b":"@a"}]"#,
            None,
            "pjson",
        ),
        (
            r#"[{"id":"a","x":1},{"id":"a","y":2},{"b":{"$ref":"a"}}]"#,
            None,
            "pjson",
        ),
        (
            r#"{"pjson":"0.9","data":[{"id":"a","x":1},{"id":"a","y":2}]}"#,
            None,
            "pjson",
        ),
        (r#"{"a":1}"#, None, "pjson"),
        ("42", None, "json"),
        ("42", Some("a.json"), "json"),
        ("42", Some("a.ogdl"), "ogdl-flow"),
        ("{\"a\":1}\n{\"a\":2}\n", None, "jsonl"),
        ("{\"a\":1}\n", Some("a.jsonl"), "jsonl"),
        ("1\n2\n", Some("a.ndjson"), "jsonl"),
        ("1\n2\n", None, "ogdl-block"),
    ] {
        assert_eq!(
            detected(source, file_name),
            expected,
            "{source} as {file_name:?}"
        );
    }
}

#[test]
fn carrying_pjsons_structure_suggests_json() {
    for source in [API, r#"[{"a":1},{"b":2}]"#] {
        let notice = &convert(source, "pjson", "turtle").carried[0];
        assert!(
            notice.message.contains("read as `json`"),
            "{}",
            notice.message
        );
        assert_eq!(notice.option.as_ref().unwrap().name, "from");
    }
    assert_eq!(
        convert("{{a 1}, {b 2}}", "ogdl-flow", "turtle").carried[0].option,
        None
    );
}
