//! JSON and OGDL read an array at the root as the same graph.

use graphtrip::Options;

use crate::common::{
    self, assert_comes_back, assert_same, codes, convert, from, lines, read, text,
};

/// The text without its comments and white space.
fn tokens(text: &str) -> String {
    text.lines()
        .filter(|line| !line.starts_with("//"))
        .flat_map(str::split_whitespace)
        .collect()
}

/// Each of JSON, flow and block is written as each of them, with nothing carried.
#[track_caller]
fn assert_alike(cases: &[[&str; 3]]) {
    for case in cases {
        let documents = || ["pjson", "ogdl-flow", "ogdl-block"].into_iter().zip(*case);
        for (source, document) in documents() {
            assert_same(
                &read(case[0], "pjson").graph,
                &read(document, source).graph,
                document,
            );
            for (target, expected) in documents() {
                let converted = convert(document, source, target);
                assert_eq!(
                    tokens(text(&converted)),
                    tokens(expected),
                    "{source} to {target}"
                );
                assert!(
                    target == "pjson" || text(&converted).trim_end().ends_with(expected),
                    "{}",
                    text(&converted)
                );
                assert_eq!(
                    (converted.carried, converted.dropped),
                    (vec![], vec![]),
                    "{document} to {target}"
                );
            }
        }
    }
}

#[test]
fn an_array_with_scalars_or_arrays_is_a_list() {
    assert_alike(&[
        ["[1,2,3]", "{1, 2, 3}", "1\n2\n3"],
        ["[null]", "{nil}", "nil"],
        ["[[]]", "{{}}", "()"],
        ["[[1,2],[3]]", "{{1, 2}, {3}}", "-\n  1\n  2\n-\n  3"],
        [r#"["a",{"b":1}]"#, r#"{"a", {b 1}}"#, "\"a\"\n-\n  b 1"],
        ["[1,{}]", "{1, ^_.b1 {}}", "1\n^_.b1 ()"],
    ]);
    assert_eq!(convert("[1,2,3]", "pjson", "turtle").carried, []);
}

#[test]
fn an_array_of_one_object_with_a_string_id_is_that_object() {
    let json = r#"[{"id":"a","p":"x"}]"#;
    assert_eq!(lines(&read(json, "pjson").graph), [r#"<a> <p> "x""#]);
    assert_eq!(tokens(text(&convert(json, "pjson", "pjson"))), json);
    let flow = convert(json, "pjson", "ogdl-flow");
    assert_eq!((text(&flow), &flow.carried), ("{^a {p \"x\"}}\n", &vec![]));
    assert_alike(&[[r#"{"id":"a","p":"x"}"#, r#"{^a {p "x"}}"#, "^a\n  p \"x\""]]);
}

#[test]
fn an_array_of_one_object_or_of_unlike_ones_is_items() {
    assert_alike(&[
        [r#"[{"a":1}]"#, "{{a 1}}", "-\n  a 1"],
        [
            r#"[{"name":"a"},{"name":"b","age":3}]"#,
            r#"{{name "a"}, {name "b", age 3}}"#,
            "-\n  name \"a\"\n-\n  name \"b\"\n  age 3",
        ],
        [
            r#"[{"a":1},{"a":2}]"#,
            "{{a 1}, {a 2}}",
            "-\n  a 1\n-\n  a 2",
        ],
    ]);
}

#[test]
fn other_formats_carry_the_items_and_plain_leaves_clean_nodes() {
    let flow = "{{a 1}, {b 2}}";
    assert_eq!(
        codes(&convert(flow, "ogdl-flow", "turtle").carried),
        ["array-structure"]
    );
    let options = Options {
        plain: true,
        ..from("ogdl-flow")
    };
    let plain = graphtrip::convert(flow.as_bytes(), "turtle", &options).unwrap();
    assert_eq!(
        tokens(text(&plain)),
        tokens("@prefix : <urn:graphtrip:name:> . [] :a 1 . [] :b 2 .")
    );
    let json = graphtrip::convert(flow.as_bytes(), "pjson", &options).unwrap();
    assert_eq!(
        (tokens(text(&json)), json.dropped),
        (r#"[{"a":1},{"b":2}]"#.into(), vec![])
    );
}

#[test]
fn items_that_make_no_array_are_carried_as_data() {
    for statements in [
        "array:document array:item 1, [ :a 1 ] .",
        "array:document array:item [ :a 1 ], [ :a 2 ] .",
        "array:document array:item [ :a 1 ] . :b :c 2 .",
        "array:document array:item _:a, [ :b _:a ] . _:a :a 1 .",
        "array:document array:item :a . :a :b 1 .",
        ":other array:item [ :a 1 ] .",
    ] {
        let turtle = format!(
            "PREFIX : <urn:graphtrip:name:> PREFIX array: <urn:graphtrip:array:> {statements}"
        );
        let graph = read(turtle, "turtle").graph;
        for id in ["pjson", "ogdl-flow", "ogdl-block"] {
            let carried = assert_comes_back(&graph, id, statements).carried;
            assert_eq!(codes(&carried), ["array-structure"], "{statements} in {id}");
            let plain = graphtrip::write(
                &graph,
                id,
                &Options {
                    plain: true,
                    ..Options::default()
                },
            )
            .unwrap();
            assert!(!text(&plain).contains("item") && codes(&plain.dropped) == ["array-structure"]);
        }
    }
}

const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

#[test]
fn records_that_differ_only_in_type_are_items() {
    let json =
        format!(r#"[{{"{TYPE}":"@B","x":1}},{{"{TYPE}":"@A","x":2}},{{"{TYPE}":"@B","x":3}}]"#);
    let flow = "{!B {x 1}, !A {x 2}, !B {x 3}}";
    assert_same(
        &read(&json, "pjson").graph,
        &read(flow, "ogdl-flow").graph,
        flow,
    );
    let converted = convert(flow, "ogdl-flow", "pjson");
    assert_eq!(
        (tokens(text(&converted)), converted.carried),
        (json, vec![])
    );
}

#[test]
fn typed_records_keep_their_order_through_every_format() {
    for types in [
        [r#""@B""#, r#""@A""#, r#""@B""#],
        [r#"["@A","@B"]"#, r#"["@B","@A"]"#, r#"["@A","@B"]"#],
        [r#""@A""#, r#""A""#, r#""@A""#],
        [r#""@A""#, r#""@A""#, r#""@A""#],
    ] {
        let records: Vec<String> = (types.iter().zip(1..))
            .map(|(class, x)| format!(r#"{{"{TYPE}":{class},"x":{x}}}"#))
            .collect();
        let json = format!("[{}]", records.join(","));
        for format in common::formats() {
            let back = common::there_and_back(&json, "pjson", format.id);
            let back = tokens(text(&back));
            let order: Vec<&str> = back
                .split("\"x\":")
                .skip(1)
                .map(|rest| &rest[..1])
                .collect();
            assert_eq!(order, ["1", "2", "3"], "{json} through {}", format.id);
        }
    }
}
