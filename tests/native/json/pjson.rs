//! pJSON against its specification, Vesper's answers and the expected output.

use graphtrip::graph::Kind;
use graphtrip::{ErrorCode, Options, Verdict};
use serde_json::{Value, json};

use crate::common::{
    self, codes, convert, corpus, from, lines, place, read, read_error, text, there_and_back,
};

/// The statements of a document, with the usual namespaces shortened.
fn statements(json: &str) -> Vec<String> {
    let shorten = |line: String| {
        line.replace("http://www.w3.org/2001/XMLSchema#", "xsd:")
            .replace("http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf:")
            .replace("urn:graphtrip:", "gt:")
    };
    let document = read(json, "pjson");
    common::assert_same(
        &document.graph,
        &read(text(&convert(json, "pjson", "pjson")), "pjson").graph,
        json,
    );
    lines(&document.graph).into_iter().map(shorten).collect()
}

fn parsed(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

fn from_trig(trig: &str, namemap: Option<Value>) -> Value {
    let trig = format!(
        "PREFIX : <urn:graphtrip:name:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n{trig}"
    );
    let options = Options {
        namemap: namemap.map(|namemap| namemap.to_string()),
        ..from("trig")
    };
    let trip = graphtrip::round_trip(trig.as_bytes(), "pjson", &options).unwrap();
    assert_eq!(trip.verdict, Verdict::Same);
    assert!(
        codes(&trip.conversion.carried)
            .iter()
            .all(|code| *code == "pjson-list")
    );
    parsed(text(&trip.conversion))
}

#[test]
#[ignore = "needs the corpus"]
fn the_vectors_read_to_vespers_statements() {
    let folder = corpus("pjson");
    let vectors = parsed(&std::fs::read_to_string(folder.join("vectors.json")).unwrap());
    assert!(vectors.as_array().unwrap().len() >= 12);
    for vector in vectors.as_array().unwrap() {
        let graph = read(vector["pjson"].as_str().unwrap(), "pjson").graph;
        let name = |term| {
            if graph.terms.is_blank(term) {
                "_:b1"
            } else {
                graph.terms.value(term)
            }
        };
        let as_vesper = |statement: &graphtrip::graph::Statement| {
            let mut said =
                json!({"subject": name(statement.subject), "predicate": name(statement.predicate)});
            said[if graph.terms.is_literal(statement.object) {
                "value"
            } else {
                "node"
            }] = name(statement.object).into();
            match graph.terms.kind(statement.object) {
                Kind::Typed(datatype) => said["datatype"] = name(datatype).into(),
                Kind::Tagged(language) => said["language"] = name(language).into(),
                _ => {}
            }
            if let Some(context) = statement.context {
                said["context"] = name(context).into();
            }
            said
        };
        let mut found: Vec<Value> = graph.statements().iter().map(as_vesper).collect();
        found.sort_by_key(|said| (said["subject"].to_string(), said["predicate"].to_string()));
        assert_eq!(
            Value::Array(found),
            vector["statements"],
            "{}",
            vector["name"]
        );
        for format in common::formats() {
            let back = there_and_back(vector["pjson"].as_str().unwrap(), "pjson", format.id);
            common::assert_same(&graph, &read(text(&back), "pjson").graph, format.id);
        }
    }
}

#[test]
fn the_introductory_examples() {
    assert_eq!(
        statements(
            r#"{"id": "1", "string_property": "a string", "number_property": 1.0, "array_property": ["value", 2, null],
                "object_property": {"a property": "a nested object"}}"#
        ),
        [
            r#"<1> <string_property> "a string""#,
            r#"<1> <number_property> "1.0"^^<xsd:double>"#,
            r#"<1> <array_property> "value""#,
            r#"<1> <array_property> "2"^^<xsd:integer>"#,
            r#"<1> <array_property> "null"^^<gt:null>"#,
            "<1> <object_property> []",
            r#"[] <a property> "a nested object""#,
        ]
    );
    for reference in [r#"{"$ref": "2"}"#, r#""@2""#] {
        let json = format!(
            r#"[{{"id": "1", "string_property": "value1",}}, {{"id": "2", "reference_property": {reference}}}]"#
        );
        assert_eq!(
            statements(&json),
            [
                r#"<1> <string_property> "value1""#,
                "<2> <reference_property> <2>"
            ]
        );
        assert_eq!(codes(&read(&json, "pjson").warnings), ["trailing-comma"]);
    }
    for json in [
        r#"{"id": "3", "date_property": {"datatype": "date", "value": "2010-04-01"}}"#,
        r#"{"id": "3", "date_property": "2010-04-01", "namemap": {"datatypepatterns": {"date": "(\\d\\d\\d\\d-\\d\\d-\\d\\d)"}}}"#,
    ] {
        assert_eq!(
            statements(json),
            [r#"<3> <date_property> "2010-04-01"^^<date>"#]
        );
    }
    assert_eq!(
        statements(r#"{"namemap": {"id": "oid"}, "oid": "1", "id": "just another property"}"#),
        [r#"<1> <id> "just another property""#]
    );
    assert_eq!(
        statements(
            r#"{"id": "3", "foo": "bar", "context": "transaction-id:60e6b3c8-e01f-42e7-8cba-482580cda94c"}"#
        ),
        [r#"<3> <foo> "bar" <transaction-id:60e6b3c8-e01f-42e7-8cba-482580cda94c>"#]
    );
}

#[test]
fn the_examples_of_the_reference() {
    assert_eq!(
        statements(r#"{"pjson": "0.9", "data": [{"id": "1"}], "namemap": {}}"#),
        ["<1> <gt:kind> <gt:Node>"]
    );
    assert_eq!(
        statements(
            r#"{"id": "1", "d": "2010-04-01", "namemap": {"datatypepatterns": {"t": {"(\\d\\d\\d\\d-\\d\\d-\\d\\d)": "@@T00:00:00Z"}}}}"#
        ),
        [r#"<1> <d> "2010-04-01T00:00:00Z"^^<t>"#]
    );
    for patterns in [
        r#"{"html:": "http://www.w3.org/1999/xhtml", "": "http://example.org/myschema#"}"#,
        r#"{"(.*)": "http://example.org/myschema#@@", "html:(.*)": "http://www.w3.org/1999/xhtml@@"}"#,
    ] {
        assert_eq!(
            statements(&format!(
                r#"{{"id": "1", "html:p": "@a", "b": "@html:c", "namemap": {{"propertypatterns": {patterns}}}}}"#
            )),
            [
                "<1> <http://www.w3.org/1999/xhtmlp> <a>",
                "<1> <http://example.org/myschema#b> <html:c>"
            ]
        );
    }
    assert_eq!(
        statements(
            r#"{"namemap": {"idpatterns": {"": "http://example.com/datastore#instance#"}}, "id": "1", "a_ref": "@2"}"#
        ),
        [
            "<http://example.com/datastore#instance#1> <a_ref> <http://example.com/datastore#instance#2>"
        ]
    );
    // The example's own `refpattern` makes strings of its `@` references.
    assert_eq!(
        statements(
            r#"{"namemap": {"sharedpatterns": {"": "http://myschema.com#", "rdf:": "http://w3c.org/RDF#", "(type|List)": "http://w3c.org/RDF#",},
                "refpattern": "<(ABSURI)>"}, "prop1": "@foo", "rdf:type": "@rdf:List", "type": ["<rdf:List>", "<List>"]}"#
        ),
        [
            r#"[] <http://myschema.com#prop1> "@foo""#,
            r#"[] <http://w3c.org/RDF#type> "@rdf:List""#,
            "[] <http://w3c.org/RDF#type> <http://w3c.org/RDF#List>",
            r#"[] <http://w3c.org/RDF#type> "<List>""#,
        ]
    );
    assert_eq!(
        statements(r#"{"id": "1", "::id": "just another property", "::::doublecolonprop": "x"}"#),
        [
            r#"<1> <id> "just another property""#,
            r#"<1> <::doublecolonprop> "x""#
        ]
    );
    let escaped = r#"{"id": "::foo", "a reference": "@::bar", 'namemap': {"idpatterns": {'': 'http://example.com/instanceA#'}}}"#;
    assert_eq!(statements(escaped), ["<foo> <a reference> <bar>"]);
    assert_eq!(codes(&read(escaped, "pjson").warnings), ["single-quotes"]);
}

#[test]
fn ada_needs_nothing_carried() {
    let json = json!([
        {"id": "ada", "name": "Ada", "born": 1815, "knows": "@charles"},
        {"id": "charles", "name": "Charles", "knows": "@ada"}
    ]);
    let turtle = convert(json.to_string(), "pjson", "turtle");
    let words = text(&turtle)
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    assert_eq!(
        words,
        r#"@prefix : <urn:graphtrip:name:> . :ada :name "Ada" ; :born 1815 ; :knows :charles . :charles :name "Charles" ; :knows :ada ."#
    );
    let back = convert(text(&turtle), "turtle", "pjson");
    assert_eq!(text(&back), format!("{json:#}\n"));
    assert!(turtle.carried.is_empty() && back.carried.is_empty());
}

#[test]
fn headers_apply_to_what_follows_them() {
    let json = r#"[{"id": "a", "p": "@x"}, {"pjson": "0.9", "context": "c", "namemap": {"idpatterns": {"": "n"}}, "title": 1},
        {"id": "b", "p": "@x"}, {"pjson": "0.9", "context": "", "namemap": {"refpattern": ""}}, {"id": "c", "p": "@x"}]"#;
    assert_eq!(
        statements(json),
        ["<a> <p> <x>", "<nb> <p> <nx> <c>", r#"<nc> <p> "@x""#]
    );
    assert_eq!(codes(&read(json, "pjson").dropped), ["ignored"]);
}

#[test]
fn a_nested_namemap_replaces_members_of_its_parent_for_its_own_object() {
    let json = r#"{"in": {"a:x": "@a:y", "b:x": {"to": "b:y"}, "namemap": {"sharedpatterns": {"b:": "B"}}, "key": "k"}, "a:x": "@b:y",
        "namemap": {"id": "key", "$ref": "to", "sharedpatterns": {"a:": "A"}}, "key": "top"}"#;
    assert_eq!(
        statements(json),
        [
            "<top> <in> <k>",
            "<k> <a:x> <a:y>",
            "<k> <Bx> <By>",
            "<top> <Ax> <b:y>"
        ]
    );
    let renamed = r#"{"namemap": {"namemap": "map", "context": "in", "datatype": "type"}, "id": "a", "in": "c",
        "p": {"map": {"id": "key"}, "key": "b", "q": {"type": "t", "value": "v"}}}"#;
    assert_eq!(
        statements(renamed),
        ["<a> <p> <b> <c>", r#"<b> <q> "v"^^<t> <c>"#]
    );
}

#[test]
fn what_is_excluded_is_listed_as_dropped() {
    let json =
        r#"{"id": "a", "secret": {"b": 1}, "::secret": "@c", "namemap": {"exclude": ["secret"]}}"#;
    assert_eq!(statements(json), ["<a> <secret> <c>"]);
    let dropped = convert(json, "pjson", "turtle").dropped;
    assert_eq!(
        (
            dropped[0].code,
            dropped[0].count,
            dropped[0].example.as_deref()
        ),
        ("excluded", 1, Some("secret"))
    );
}

#[test]
fn arrays_are_values_or_lists() {
    let count = |array: &str| statements(&format!(r#"{{"id": "a", "p": {array}}}"#)).len();
    assert_eq!(
        [
            "[]",
            "[1]",
            "[1, 2]",
            "[1, 1]",
            "[1, []]",
            r#"["@b", {"$ref": "b"}]"#
        ]
        .map(count),
        [1, 3, 2, 5, 5, 5]
    );
    assert_eq!(
        from_trig(
            ":a :list (1 2) ; :values 1, 2 ; :one (1) ; :none () .",
            None
        ),
        json!({"id": "a", "list": [1, 2], "values": [1, 2], "one": [1], "none": [], "urn:graphtrip:pjson:lists": "list"})
    );
    let rdf = |word: &str| format!("http://www.w3.org/1999/02/22-rdf-syntax-ns#{word}");
    assert_eq!(
        from_trig(":a :lists (1), () .", None),
        json!({"id": "a", "lists": [{rdf("first"): 1, rdf("rest"): []}, format!("@{}", rdf("nil"))]})
    );
    assert_eq!(count(r#"{"datatype": "json", "value": [1, 2]}"#), 5);
}

#[test]
fn a_reserved_name_with_no_meaning_is_a_property_with_a_warning() {
    let json = r#"{"id": null, "p": {"datatype": "@t"}, "context": {"$ref": "@x", "q": "@y"}}"#;
    assert_eq!(
        statements(json),
        [
            r#"[] <id> "null"^^<gt:null>"#,
            "[] <p> []",
            "[] <datatype> <t>",
            "[] <context> []",
            "[] <$ref> <x>",
            "[] <q> <y>"
        ]
    );
    let warnings = read(json, "pjson").warnings;
    assert_eq!(
        (codes(&warnings), warnings[0].count),
        (vec!["reserved-name"], 4)
    );
}

#[test]
fn objects_with_one_id_are_one_node() {
    let json = r#"[{"id": "a", "p": "@x", "o": {"q": "@y"}}, {"id": "a", "p": "@x", "o": {"q": "@y"}}, {"id": "@a", "p": "@z"}]"#;
    assert_eq!(
        statements(json),
        ["<a> <p> <x>", "<a> <o> []", "[] <q> <y>", "<a> <p> <z>"]
    );
    assert_eq!(
        codes(&read(r#"{"a": 1, "::a": 2}"#, "pjson").warnings),
        ["repeated-key"]
    );
}

#[test]
fn the_writer_escapes_what_would_collide() {
    assert_eq!(
        from_trig(
            r#"<urn:graphtrip:name:%401> :id 1 ; :context "c" ; :pjson true ; :text "@x", "42" ; :padded "01"^^xsd:integer ;
                :de "Haus"@de ; :to <urn:graphtrip:name:a%20b>, <urn:graphtrip:name:_%3Ab>, _:b ; :in [ :datatype "t" ; :value 1 ], _:b ."#,
            None
        ),
        json!({
            "id": "::@1", "::id": 1, "::context": "c", "::pjson": true, "text": [{"datatype": "json", "value": "@x"}, "42"],
            "padded": {"datatype": "http://www.w3.org/2001/XMLSchema#integer", "value": "01"},
            "de": {"datatype": "lang:de", "value": "Haus"}, "to": [{"$ref": "a b"}, "@::_:b", "@_:b"],
            "in": [{"::datatype": "t", "value": 1}, "@_:b"]
        })
    );
}

#[test]
fn a_context_is_said_as_seldom_as_it_can_be() {
    assert_eq!(
        from_trig(":g { :a :p [ :q 1 ] . :b :p 2 }", None),
        json!({"pjson": "0.9", "context": "g", "data": [{"id": "a", "p": {"q": 1}}, {"id": "b", "p": 2}]})
    );
    assert_eq!(
        from_trig(":g { :a :p 1 } :h { :a :q :b } :a :r 2 .", None),
        json!({"id": "a", "context": "g", "p": 1, "q": {"$ref": "b", "context": "h"}, "r": {"datatype": "json", "value": 2, "context": ""}})
    );
}

#[test]
fn prefixes_in_use_become_shared_patterns_and_come_back() {
    let turtle = "@prefix pet: <urn:animals#> . @prefix unused: <urn:unused#> . @prefix : <urn:s#> . pet:rex :likes pet:tom .";
    let json = convert(turtle, "turtle", "pjson");
    assert_eq!(
        parsed(text(&json)),
        json!({"pjson": "0.9", "namemap": {"sharedpatterns": {"pet:": "urn:animals#", "": "urn:s#"}},
            "data": [{"id": "pet:rex", "likes": "@pet:tom"}]})
    );
    assert!(text(&convert(text(&json), "pjson", "turtle")).ends_with("pet:rex :likes pet:tom .\n"));
}

#[test]
fn the_source_keeps_its_namemap_and_its_form() {
    let namemap = json!({"id": "key", "refpattern": "<(URIREF)>", "idpatterns": {"": "urn:x:"},
        "datatypepatterns": {"time": {"(\\d{4}-\\d\\d-\\d\\d)": "@@T00:00:00Z"}}});
    let object = json!({"key": "a", "on": "2010-04-01", "to": "<b>", "has": {"n": 1, "key": 7}});
    for document in [
        json!({"pjson": "0.9", "namemap": namemap, "context": "c", "data": [object]}),
        json!([{"pjson": "0.9", "namemap": namemap}, object]),
        json!({"namemap": namemap, "key": "a", "namemap2": "<::b>"}),
    ] {
        assert_eq!(
            text(&convert(document.to_string(), "pjson", "pjson")),
            format!("{document:#}\n")
        );
    }
}

#[test]
fn a_namemap_of_the_users_is_applied_in_reverse() {
    let namemap = json!({"id": "key", "refpattern": "<(\\d+)>", "sharedpatterns": {"": "urn:x:"}, "exclude": ["hidden"],
        "datatypepatterns": {"http://www.w3.org/2001/XMLSchema#date": "(\\d{4}-\\d\\d-\\d\\d)"}});
    let trig = r#"<urn:x:1> <urn:x:key> <urn:x:2>, <urn:x:b> ; :plain "<3>", "2010-04-01", "2010-04-01"^^xsd:date ; <urn:x:hidden> 1 ."#;
    let text = |value| json!({"datatype": "json", "value": value});
    assert_eq!(
        from_trig(trig, Some(namemap.clone())),
        json!({"pjson": "0.9", "namemap": namemap, "data": [{"key": "1", "::urn:x:key": ["<2>", {"$ref": "b"}],
            "::plain": [text("<3>"), text("2010-04-01"), "2010-04-01"], "::urn:x:hidden": 1}]})
    );
    for bad in [
        "[]",
        "{",
        r#"{"refpattern": "([)"}"#,
        r#"{"exclude": ["id"]}"#,
        r#"{"exclude": ["p", "::p"]}"#,
    ] {
        let options = Options {
            namemap: Some(bad.into()),
            ..from("pjson")
        };
        assert_eq!(
            graphtrip::convert(br#"{"p": 1}"#, "pjson", &options)
                .unwrap_err()
                .code(),
            ErrorCode::BadOption,
            "{bad}"
        );
    }
}

#[test]
fn bad_documents_are_refused_at_their_fault() {
    for (json, column, words) in [
        ("42", 1, "object or an array"),
        (r#"{"a": }"#, 7, "expected a value"),
        (r#"{"a": 1} x"#, 10, "end of the document"),
        (r#"{"pjson": "1.0", "data": []}"#, 11, "\"0.9\""),
        (r#"[{"pjson": 0.9}]"#, 12, "\"0.9\""),
        (r#"{"pjson": "0.9"}"#, 1, "`data`"),
        (r#"{"pjson": "0.9", "data": {}}"#, 26, "`data`"),
        (
            r#"{"namemap": {"refpattern": {"a": "", "b": ""}}}"#,
            28,
            "exactly one",
        ),
        (r#"{"namemap": {"idpatterns": {"a": 1}}}"#, 34, "string"),
        (
            r#"{"namemap": {"idpatterns": {"(a**)": ""}}}"#,
            29,
            "nothing to repeat",
        ),
        (r#"{"namemap": {"exclude": "a"}}"#, 25, "array"),
        (r#"{"namemap": {"id": "context"}}"#, 13, "two meanings"),
    ] {
        let error = read_error(json, "pjson");
        assert!(
            place(&error) == (1, column) && error.message().contains(words),
            "{json}: {error}"
        );
    }
}

#[test]
fn json_is_detected_even_when_it_is_broken() {
    let detected = |text: &str| graphtrip::detect(text.as_bytes(), None).map(|format| format.id);
    for json in [
        r#"{"a": 1}"#,
        r#"[{"id": "a"}]"#,
        "[1, 2]",
        r#"{"a": [1, "#,
        "{'a': 1}",
        r#"{"pjson": "0.9", "@context": 1}"#,
    ] {
        assert_eq!(detected(json), Some("pjson"), "{json}");
    }
    for other in [
        "[] <urn:a> 1 .",
        "{a: 1}",
        r#"{"a", "b"}"#,
        r#"{"@context": {}, "a": 1}"#,
        "42",
    ] {
        assert_ne!(detected(other), Some("pjson"), "{other}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_records_come_back() {
    let folder = corpus("gdm");
    let records = std::fs::read(folder.join("test-mabxml.gson")).unwrap();
    let trip = graphtrip::round_trip(&records, "pjson", &from("gdm-8")).unwrap();
    assert_eq!(trip.verdict, Verdict::Same);
    assert!(text(&trip.conversion).contains(r#""rdf:type": "@"#));
}
