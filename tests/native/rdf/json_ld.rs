//! JSON-LD as it is published, and as other tools need it.

use graphtrip::{Options, Verdict};
use serde_json::{Map, Value, json};

use crate::common::{assert_same, codes, convert, corpus, from, lines, parsed, read, read_error};

fn statements(document: Value) -> Vec<String> {
    lines(&read(document.to_string(), "jsonld").graph)
}

/// Each term is used as a key, a type and a prefix, also beside another context that has a `@vocab` and the same terms.
#[test]
#[ignore = "needs the corpus"]
fn built_in_contexts_are_the_published_ones() {
    for (url, name) in [
        ("https://schema.org", "schema.org-30.0.jsonld"),
        (
            "https://www.w3.org/ns/activitystreams",
            "activitystreams.jsonld",
        ),
    ] {
        let published = std::fs::read_to_string(corpus("contexts").join(name)).unwrap();
        let context: Value = serde_json::from_str(&published).unwrap();
        let terms = context["@context"].as_object().unwrap();
        let terms = terms.iter().filter(|(term, meaning)| {
            !term.starts_with('@') && !meaning.to_string().starts_with("\"@")
        });
        let (mut nodes, mut others) = (Vec::new(), Map::new());
        for (term, meaning) in terms {
            let value = if meaning["@container"] == "@language" {
                json!({"en": "x"})
            } else {
                json!("urn:x")
            };
            nodes.push(json!({"@id": format!("{term}:local"), "@type": term, term: value}));
            others.insert(term.clone(), json!(format!("urn:other:{term}")));
        }
        for context in [json!(url), json!([others, url, {"@vocab": "urn:other:"}])] {
            let document = json!({"@context": context, "@graph": nodes}).to_string();
            let supplied = Options {
                contexts: vec![(url.into(), published.clone())],
                ..from("jsonld")
            };
            let expected = graphtrip::read(document.as_bytes(), &supplied)
                .unwrap()
                .graph;
            assert!(expected.statements().len() > nodes.len());
            assert_same(&expected, &read(document, "jsonld").graph, url);
        }
    }
}

#[test]
fn an_error_names_every_missing_context() {
    let document = r#"{"@context": ["urn:a", "https://schema.org", "urn:given"], "knows": {"@context": {"@import": "urn:b"}}}"#;
    let options = Options {
        contexts: vec![(
            "urn:given".into(),
            r#"{"@context": ["urn:c", "urn:a"]}"#.into(),
        )],
        ..from("jsonld")
    };
    let error = graphtrip::read(document.as_bytes(), &options).unwrap_err();
    assert_eq!(
        (error.url(), error.urls()),
        (
            Some("urn:a"),
            &["urn:a", "urn:b", "urn:c"].map(String::from)[..]
        )
    );
    assert!(
        error.message().contains("<urn:a>, <urn:b>, <urn:c>"),
        "{error}"
    );
    assert!(
        read_error(r#"{"@context": "urn:a"}"#, "jsonld")
            .position()
            .is_some()
    );
}

#[test]
fn a_terms_own_context_can_alias_none() {
    for (container, value) in [("@language", json!(["p. 1"])), ("@index", json!("p. 1"))] {
        let term = json!({"@id": "urn:label", "@container": [container, "@set"], "@context": {"none": "@none"}});
        let document = read(
            json!({"@context": {"label": term}, "@id": "urn:c", "label": {"none": value}})
                .to_string(),
            "jsonld",
        );
        assert_eq!(
            (lines(&document.graph), document.dropped),
            (vec![r#"<urn:c> <urn:label> "p. 1""#.into()], vec![])
        );
    }
}

#[test]
fn a_direction_is_read_and_written_beside_its_language() {
    let value = json!({"@value": "x", "@language": "ar", "@direction": "rtl"});
    let expected = [r#"<urn:s> <urn:p> "x"@ar--rtl"#];
    assert_eq!(
        statements(json!({"@id": "urn:s", "urn:p": value})),
        expected
    );
    assert_eq!(
        statements(
            json!({"@context": {"@language": "ar", "@direction": "rtl"}, "@id": "urn:s", "urn:p": "x"})
        ),
        expected
    );
    let written = convert("<urn:s> <http://e/p> 'x'@ar--rtl .", "turtle", "jsonld");
    assert_eq!((&parsed(&written)["p"], written.carried), (&value, vec![]));
    let alone = read(
        r#"{"urn:p": {"@value": "x", "@direction": "rtl"}}"#,
        "jsonld",
    );
    assert_eq!(codes(&alone.dropped), ["jsonld-direction"]);
}

#[test]
fn what_is_dropped_is_called_by_its_cause() {
    let note = r#"{"@context": "https://www.w3.org/ns/activitystreams", "id": "urn:n", "sensitive": false}"#;
    let dropped = read(note, "jsonld").dropped;
    assert!(
        dropped[0]
            .message
            .starts_with("keys that the context does not define")
    );

    let literal =
        |number: &str| format!(r#"{{"urn:p": {{"@value": {{"n": {number}}}, "@type": "@json"}}}}"#);
    let trip = graphtrip::round_trip(
        literal("12345678901234567890").as_bytes(),
        "turtle",
        &from("jsonld"),
    )
    .unwrap();
    assert_eq!(
        (trip.verdict, codes(&trip.conversion.dropped)),
        (Verdict::Different, vec!["jsonld-rounded"])
    );
    for exact in ["1.50", "-0", "1e21", "0.1", "-12e-9"] {
        assert_eq!(read(literal(exact), "jsonld").dropped, [], "{exact}");
    }
}

#[test]
fn contexts_that_take_turns_are_each_worked_out_once() {
    let node = |number: usize| json!({"@context": [{"n": format!("urn:n{}", number % 2)}, "https://schema.org"], "n": number});
    assert_eq!(statements((0..10_000).map(node).collect()).len(), 10_000);
}

#[test]
fn no_scalar_stands_where_strings_are_links() {
    let written = parsed(&convert(
        "PREFIX : <http://e/> :a :val :b . :c :val 3, true .",
        "turtle",
        "jsonld",
    ));
    assert_eq!(written["@context"].get("val"), None);
    assert!(written["@graph"][0]["val"]["@id"].is_string());
}

#[test]
fn a_relative_type_stays_relative() {
    let based = |id| Options {
        base: Some("http://b/d".into()),
        ..from(id)
    };
    for turtle in [
        "PREFIX e: <http://e/> e:s a <Thing> ; e:p 1 .",
        "PREFIX e: <http://e/> e:s a <e> .",
        "<urn:s> a <Thing>, <#T> ; <#p> 1 .",
    ] {
        let written = convert(turtle, "turtle", "jsonld").output;
        assert!(
            !written.as_text().unwrap().contains("urn:graphtrip:"),
            "{written:?}"
        );
        let [expected, found] = [
            (turtle.as_bytes(), "turtle"),
            (written.as_bytes(), "jsonld"),
        ]
        .map(|(input, id)| graphtrip::read(input, &based(id)).unwrap().graph);
        assert_same(&expected, &found, turtle);
    }
}
