//! Ordinary JSON comes back as the same JSON, and generated pJSON as the same document.

use fastrand::Rng;
use graphtrip::Options;
use serde_json::{Map, Value, json};

use crate::common::generate::pick;
use crate::common::{
    self, assert_same, codes, convert, formats, lines, read, seeds, text, there_and_back,
};

const PACKAGE: &str = r#"{
  "name": "@acme/widget", "version": "1.2.3", "private": true, "keywords": ["graph", "rdf"], "files": ["dist"],
  "scripts": {"test": "node --test", "id": null}, "bundledDependencies": [], "overrides": {},
  "dependencies": {"@types/node": "^20.1.0", "pjson": "1.0.9"}, "types": "@types/node", "author": "@ada and friends"
}"#;

const RESPONSE: &str = r#"{
  "page": 1, "next": null, "errors": [], "ratio": 1.50, "big": 123456789012345678901234567890, "tiny": 1E-400,
  "data": [
    {"id": 1, "title": "One", "user": {"id": 1, "login": "ada", "tags": ["a", "a", "b"]}, "scores": [1, 1, 2.0]},
    {"title": "Two", "id": 2, "user": {"id": 7, "login": "charles", "home": {"city": "London"}}, "grid": [[1, 2], [], [[3]]]},
    {"id": 3, "title": "Three", "user": {"id": 7, "login": "charles", "home": {"city": "London"}}, "editor": {"id": "7"}}
  ]
}"#;

#[rustfmt::skip]
const ORDINARY: &[&str] = &[
    PACKAGE, RESPONSE, "{}", "[]", "[{}]", "[{}, {}]", "[[]]", "[1]", "[1, 2, 3]", r#"["a", "a", null, "@b", {}, [{"id": "c"}]]"#,
    r#"[{"a": 1}]"#, r#"[{"a": 1}, {"a": 2}, {"a": 1}]"#, r#"[{"id": 1, "b": 1}]"#, r#"{"id": 7}"#, r#"{"id": -1.50e3, "a": -0}"#,
    r#"[{"id": 7}, {"id": "8"}, {"id": "x"}]"#, r#"[{"id": 1, "a": 1}, {"id": 1, "a": 1}, {"id": 1, "a": 2}]"#,
    r#"{"id": "ch", "source": {"id": "card", "last4": "4242"}, "owner": {"id": "me"}}"#,
    r#"{"id": "a", "friend": {"id": "b", "friend": {"id": "a"}}}"#, r#"{"a": [{"id": "x"}, {"id": "x"}], "b": [{"id": "y"}, "@y", "@z"]}"#,
    r#"{"id": null, "context": {"id": true}, "namemap": 5, "datatype": "int", "$ref": "x", "value": [1], "data": {"pjson": 1}}"#,
    r#"{"a": {"datatype": "int"}, "b": {"datatype": "list", "value": []}, "c": {"$ref": "d", "title": "e"}, "d": {"$ref": {}}}"#,
    r##"{"properties": {"a": {"$ref": "#/definitions/a"}, "b": {"$ref": "b.json"}}}"##,
    r#"{"services": {"web": {"build": {"context": "."}}, "db": {"build": {"context": "db", "file": "x"}}}}"#,
    r#"{"@context": "https://schema.org", "@id": "a", "b": {"@id": "c"}}"#,
    r#"{"": "", "a b": "\u0000\n\"", "é": ["🙂"], "@type": "x", "http://example.com/a": "_:b", "c": "::d"}"#,
];

fn parsed(json: &str) -> Value {
    serde_json::from_str(json).unwrap_or_else(|error| panic!("{error}\n{json}"))
}

/// Maps compare without their order, so the order is compared as text.
#[track_caller]
fn assert_comes_back_as_json(json: &str) {
    let original = parsed(json);
    assert_eq!(
        parsed(text(&convert(json, "pjson", "pjson"))).to_string(),
        original.to_string()
    );
    for format in formats() {
        assert_eq!(
            parsed(text(&there_and_back(json, "pjson", format.id))),
            original,
            "through {}: {json}",
            format.id
        );
    }
}

#[test]
fn ordinary_json_comes_back_through_every_format() {
    for json in ORDINARY {
        assert_comes_back_as_json(json);
        assert_eq!(convert(json, "pjson", "pjson").carried, []);
    }
}

#[test]
fn the_order_of_keys_comes_back_through_formats_that_keep_order() {
    for json in ORDINARY {
        for via in ["nquads", "trig", "turtle", "jsonld", "gdm-2", "gdm-8"] {
            let back = there_and_back(json, "pjson", via);
            assert_eq!(
                parsed(text(&back)).to_string(),
                parsed(json).to_string(),
                "through {via}"
            );
        }
    }
}

#[test]
fn output_is_laid_out_as_json_stringify_would() {
    let json = "{\n  \"name\": \"x\",\n  \"id\": \"a\",\n  \"n\": [\n    1.10,\n    1E+2\n  ],\n  \"o\": {}\n}\n";
    assert_eq!(text(&convert(json, "pjson", "pjson")), json);
}

#[test]
fn json_with_no_ids_needs_nothing_carried() {
    assert_eq!(convert(PACKAGE, "pjson", "turtle").carried, []);
    assert_eq!(
        convert(r#"[{"a": [1]}, {"a": {}}]"#, "pjson", "turtle").carried,
        []
    );
}

#[test]
fn objects_of_different_shapes_have_their_order_carried() {
    let json = r#"[{"b": 1}, {"a": 2}, {"b": 3}]"#;
    assert_comes_back_as_json(json);
    assert_eq!(convert(json, "pjson", "turtle").carried[0].count, 3);
}

#[test]
fn a_layout_takes_few_statements_that_plain_drops() {
    let json =
        r#"[{"id": 1, "by": {"id": "ada"}, "n": "@x"}, {"n": 5, "id": 2, "by": {"id": "ada"}}]"#;
    let integer = "^^<http://www.w3.org/2001/XMLSchema#integer>";
    assert_eq!(
        lines(&read(json, "pjson").graph),
        [
            "<1> <by> <ada>",
            "<1> <n> <x>",
            &format!(r#"<2> <n> "5"{integer}"#),
            "<2> <by> <ada>",
            r#"<urn:graphtrip:pjson:document> <urn:graphtrip:pjson:ids> "numbers""#,
            r#"<by> <urn:graphtrip:pjson:spelling> "object""#,
            &format!(r#"<2> <urn:graphtrip:pjson:idPosition> "2"{integer}"#),
        ]
    );
    assert_eq!(
        codes(&convert(json, "pjson", "turtle").carried),
        ["pjson-structure"]
    );
    let plain = graphtrip::convert(
        json.as_bytes(),
        "ntriples",
        &Options {
            plain: true,
            ..Options::default()
        },
    )
    .unwrap();
    assert_eq!(
        (text(&plain).lines().count(), codes(&plain.dropped)),
        (4, vec!["pjson-structure"])
    );
}

#[test]
fn objects_that_share_an_id_are_one_node_and_say_which_values_were_theirs() {
    let document = read(
        r#"{"id": 1, "name": "Post", "user": {"name": "Ada", "id": 1}}"#,
        "pjson",
    );
    assert_eq!(codes(&document.warnings), ["shared-id"]);
    let statements = lines(&document.graph);
    assert_eq!(
        statements[..3],
        [
            r#"<1> <name> "Post""#,
            "<1> <user> <1>",
            r#"<1> <name> "Ada""#
        ]
    );
    let mentions = r#"[{"id":"number","name":[1],"user":[1]},{"name":[2],"id":"number"}]"#;
    assert_eq!(
        statements.last().unwrap(),
        &format!("<1> <urn:graphtrip:pjson:mentions> {}", json!(mentions))
    );
}

#[test]
fn a_value_edited_in_another_format_shows_in_the_same_layout() {
    let turtle = text(&convert(RESPONSE, "pjson", "turtle")).replace("London", "Turin");
    assert_eq!(
        parsed(text(&convert(turtle, "turtle", "pjson"))),
        parsed(&RESPONSE.replace("London", "Turin"))
    );
}

#[test]
fn a_layout_that_does_not_fit_is_written_as_data() {
    let header = "PREFIX : <urn:graphtrip:name:> PREFIX p: <urn:graphtrip:pjson:>";
    let doubling: String = (0..40)
        .map(|n| format!(":n{n} :a :n{0} ; :b :n{0} .", n + 1))
        .collect();
    for turtle in [
        ":a :b 1 . p:document p:ids 'numbers' .",
        ":a :b :a . :b p:spelling 'object' . p:document p:root :a .",
        ":a :b 1 . :c :d 2 . p:document p:root :a .",
        ":a :b 1 ; p:mentions '[{\"b\":[9]}, 7' ; p:idPosition -1, 4000000000 . p:document p:root 1, () .",
        &format!("{doubling} :a p:spelling 'object' . :b p:spelling 'object' ."),
    ] {
        let graph = read(format!("{header} {turtle}"), "turtle").graph;
        assert_eq!(
            codes(&common::assert_comes_back(&graph, "pjson", turtle).carried),
            ["pjson-structure"]
        );
        let plain = graphtrip::write(
            &graph,
            "pjson",
            &Options {
                plain: true,
                ..Options::default()
            },
        )
        .unwrap();
        assert!(
            !text(&plain).contains("urn:graphtrip") && codes(&plain.dropped) == ["pjson-structure"]
        );
    }
}

#[test]
fn five_hundred_levels_come_back_as_they_were() {
    for (open, close) in [(r#"{"a":"#, "}"), ("[", "]"), (r#"{"a":[1,"#, "]}")] {
        let json = format!("{}2{}", open.repeat(500), close.repeat(500));
        let back = there_and_back(&json, "pjson", "nquads");
        assert_eq!(text(&back).replace([' ', '\n'], ""), json);
    }
}

type Members = Vec<(String, Value)>;

fn scalar(random: &mut Rng) -> Value {
    let json = [
        "1",
        "2",
        "1.0",
        "-0",
        "1e5",
        "true",
        "null",
        r#""""#,
        r#""a""#,
        r#""1""#,
        r#""@a""#,
        r#""@1""#,
        r#""@a b""#,
    ];
    parsed(pick(random, &json))
}

/// `extra` adds members to each object.
fn value(random: &mut Rng, depth: usize, extra: &dyn Fn(&mut Rng, &mut Members)) -> Value {
    match random.usize(if depth == 0 {
        0..5
    } else {
        0..5 + 3 * depth * depth
    }) {
        0..3 => {
            let key = |random: &mut Rng| {
                pick(random, &["a", "b", "c", "ex:d", "e f", "value"]).to_owned()
            };
            let mut members = (0..random.usize(..4))
                .map(|_| (key(random), value(random, depth + 1, extra)))
                .collect();
            extra(random, &mut members);
            random.shuffle(&mut members);
            Value::Object(Map::from_iter(members))
        }
        3..5 => {
            let mut items: Vec<Value> = (0..random.usize(..4))
                .map(|_| value(random, depth + 1, extra))
                .collect();
            items.extend(items.first().cloned().filter(|_| random.u8(..4) == 0));
            Value::Array(items)
        }
        _ => scalar(random),
    }
}

#[test]
fn generated_json_comes_back_through_every_format() {
    let id = |random: &mut Rng, members: &mut Members| {
        if random.bool() {
            members.push((
                "id".into(),
                parsed(pick(
                    random,
                    &[
                        "1", "2", "3", "4", r#""1""#, r#""a""#, r#""b""#, "null", "[1]",
                    ],
                )),
            ));
        }
    };
    for seed in seeds(300) {
        let json = value(&mut Rng::with_seed(seed), 0, &id);
        // Top-level objects with strings as ids are pJSON's nodes, which may merge and have no order.
        let ids: Vec<_> = json
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|item| item["id"].as_str())
            .collect();
        let is_laid_out = || {
            lines(&read(json.to_string(), "pjson").graph)
                .iter()
                .any(|line| line.contains(":pjson:") || line.contains(":array:"))
        };
        if ids.is_empty() || is_laid_out() {
            assert_comes_back_as_json(&json.to_string());
        }
    }
}

#[test]
fn generated_pjson_with_namemaps_comes_back_through_every_format() {
    let namemaps = [
        json!({"sharedpatterns": {"ex:": "http://example.com/", "(a|b)": "urn:x:@@:y"}}),
        json!({"idpatterns": {"": "http://example.com/id#"}, "propertypatterns": {"": "http://example.com/s#"}}),
        json!({"refpattern": "<(URIREF)>", "exclude": ["c"]}),
        json!({"refpattern": {"(\\w*)": "n@@"}}),
        json!({"refpattern": "", "datatypepatterns": {"digit": {"(\\d)": "0@@"}, "lang:en": ["(a)"]}}),
        json!({"id": "a", "context": "b", "$ref": "c"}),
        json!({"namemap": "a", "datatype": "b"}),
    ];
    let extra = |random: &mut Rng, members: &mut Members| {
        let mut add = |random: &mut Rng, one_in: u8, key: &str, value: Value| {
            members.extend((random.u8(..one_in) == 0).then(|| (key.to_owned(), value)));
        };
        let name = json!(pick(
            random,
            &["a", "1", "ex:a", "::a", "@b", "_:x", "<a>", ""]
        ));
        let namemap = namemaps[random.usize(..namemaps.len())].clone();
        let datatype = json!(pick(random, &["json", "date", "lang:de"]));
        add(random, 6, "context", name.clone());
        add(random, 2, "id", name.clone());
        add(random, 4, "namemap", namemap);
        add(random, 4, "r", json!({"$ref": name}));
        add(
            random,
            6,
            "s",
            json!([{"$ref": "a", "context": name}, "<a>", "@ex:b"]),
        );
        let literal = scalar(random);
        add(
            random,
            4,
            "t",
            json!({"datatype": datatype, "value": literal}),
        );
        add(
            random,
            6,
            "::id",
            json!({"datatype": "json", "value": [1, 2], "context": "c"}),
        );
    };
    for seed in seeds(300) {
        let mut random = Rng::with_seed(seed);
        let (data, namemap) = (
            value(&mut random, 0, &extra),
            &namemaps[random.usize(..namemaps.len())],
        );
        let json = match random.u8(..3) {
            0 => json!({"pjson": "0.9", "data": [data], "namemap": namemap}),
            1 => json!([{"pjson": "0.9", "namemap": namemap, "context": "c"}, data]),
            _ => data,
        }
        .to_string();
        let original = match graphtrip::read(json.as_bytes(), &common::from("pjson")) {
            // Two namemaps may merge into one that gives a key two meanings, or a renamed one may be nonsense.
            Err(error) if error.message().contains("namemap") => continue,
            other => other.unwrap().graph,
        };
        let direct = read(text(&convert(&json, "pjson", "pjson")), "pjson").graph;
        assert_same(&original, &direct, &json);
        for format in formats() {
            let back = there_and_back(&json, "pjson", format.id);
            assert_same(
                &original,
                &read(text(&back), "pjson").graph,
                &format!("through {}: {json}", format.id),
            );
        }
    }
}

#[test]
fn nesting_is_limited_with_a_layout_too() {
    let nested = |levels: usize| {
        let opening: String = (0..levels)
            .map(|id| format!(r#"{{"id":{id},"a":"#))
            .collect();
        opening + "1" + &"}".repeat(levels)
    };
    let deepest = nested(graphtrip::limits::MAX_DEPTH);
    assert_eq!(
        text(&there_and_back(&deepest, "pjson", "nquads")).replace([' ', '\n'], ""),
        deepest
    );
    let error = common::read_error(nested(graphtrip::limits::MAX_DEPTH + 1), "pjson");
    assert_eq!(error.code(), graphtrip::ErrorCode::Limit);
}

#[test]
fn a_long_chain_that_keeps_changing_context_comes_back() {
    let link = |n: usize| {
        format!(
            "_:n{n} <urn:p> _:n{} <urn:g{n}> .\n_:n{n} <urn:p> \"x\" <urn:h> .\n",
            n + 1
        )
    };
    let quads: String = (0..2000)
        .map(|n| format!("_:n{n} <urn:q> <urn:o> .\n{}", link(n)))
        .collect();
    common::assert_comes_back(&read(quads, "nquads").graph, "pjson", "a chain");
}

#[test]
fn values_of_several_kinds_under_an_iri_are_not_taken_for_a_tasl_class() {
    let detected = |values: &str| {
        let json = format!(r#"{{"http://example.com/ns#c": [{values}]}}"#);
        graphtrip::detect(json.as_bytes(), None).map(|format| format.id)
    };
    assert_eq!(detected(r#""@name", {"a": 1}"#), Some("pjson"));
    assert_eq!(
        detected(r#"1, {"datatype": "a", "value": "b"}"#),
        Some("pjson")
    );
    assert_eq!(detected(r#"1, {"a": 1}"#), None);
    assert_eq!(detected(r#"{"urn:a": 1}, {"urn:a": 2}"#), Some("tasl-json"));
}
