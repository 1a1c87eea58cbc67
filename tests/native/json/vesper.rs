//! What Vesper reads and writes, as far as that differs from pJSON's specification.

use serde_json::{Value, json};

use crate::common::{
    self, codes, convert, convert_plain, generate, lines, parsed, read, seeds, written_json,
};

/// Vesper refuses an array or an object as the value of a datatype object.
#[test]
fn pjson_has_only_scalars_in_datatype_objects() {
    fn check(value: &Value, seed: u64) {
        assert!(
            value["datatype"] != "json"
                || !value["value"].is_array() && !value["value"].is_object(),
            "seed {seed}: {value}"
        );
        let inside = value.as_array().into_iter().flatten();
        inside
            .chain(
                value
                    .as_object()
                    .into_iter()
                    .flat_map(|object| object.values()),
            )
            .for_each(|value| check(value, seed));
    }
    for seed in seeds(600) {
        check(&written_json(&generate::graph(seed), "pjson", false), seed);
    }
    let trig =
        "<urn:g1> { <urn:a> <urn:name> 'A' } <urn:g2> { <urn:a> <urn:at> [ <urn:city> 'London' ] }";
    let objects = parsed(&convert(trig, "trig", "pjson"));
    assert_eq!(
        (&objects[0]["urn:at"], &objects[1]["id"]),
        (
            &json!({"$ref": "_:b1", "context": "urn:g2"}),
            &json!("_:b1")
        )
    );
}

#[test]
fn a_pjson_list_is_an_array_and_plain_drops_only_its_mark() {
    let list = convert_plain("<urn:a> <urn:p> (1 2) .", "turtle", "pjson");
    assert_eq!(
        (parsed(&list), codes(&list.dropped)),
        (json!({"id": "urn:a", "urn:p": [1, 2]}), vec!["pjson-list"])
    );
    // A mark that names no array is data.
    assert_eq!(
        read(r#"{"p": 1, "urn:graphtrip:pjson:lists": "p"}"#, "pjson")
            .graph
            .statements()
            .len(),
        2
    );
}

#[test]
fn pjsons_ids_mean_to_vesper_what_they_mean_to_us() {
    let source = json!([{"id": "::@1", "self": {"$ref": "::@1"}}]);
    assert_eq!(
        parsed(&convert(source.to_string(), "pjson", "pjson")),
        source
    );
    let graph = read(
        r#"{"id": "@ada", "at": {"city": "London", "id": "@bnode:j:e:object:ada:x1"}}"#,
        "pjson",
    )
    .graph;
    assert!(graph.terms.is_blank(graph.statements()[0].object));
    common::assert_comes_back(
        &read("<bnode:a> <urn:p> <bnode:b> .", "turtle").graph,
        "pjson",
        "names like Vesper's blank nodes",
    );
}

#[test]
fn only_vespers_own_ids_are_blank() {
    let graph = read(
        r#"{"id": "urn:a", "urn:p": ["@bnode:x", "@bnode:j:t:1"]}"#,
        "pjson",
    )
    .graph;
    assert_eq!(
        lines(&graph),
        ["<urn:a> <urn:p> <bnode:x>", "<urn:a> <urn:p> _:bnode:j:t:1"]
    );
}

#[test]
fn a_ref_with_the_pattern_means_the_node_that_the_document_has() {
    let target = |others: &str| {
        let graph = read(
            format!(r#"[{{"id": "a", "knows": {{"$ref": "@b"}}}}{others}]"#),
            "pjson",
        )
        .graph;
        graph.terms.describe(graph.statements()[0].object)
    };
    let (b, at_b) = (r#", {"id": "@b", "n": 1}"#, r#", {"id": "::@b", "n": 2}"#);
    assert_eq!(target(b), "<b>");
    for others in ["", at_b, &format!("{b}{at_b}")] {
        assert_eq!(target(others), "<@b>", "{others}");
    }
}
