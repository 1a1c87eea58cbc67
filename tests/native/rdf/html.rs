//! JSON-LD in HTML pages. `tests/js/html.test.mjs` has parse5 judge which scripts a page has.

use graphtrip::{Document, Options, Position};

use crate::common::{codes, corpus, from, lines, place, read, read_error};

fn script(content: &str) -> String {
    format!(r#"<script type="application/ld+json">{content}</script>"#)
}

fn page(head: &str) -> String {
    format!("<!DOCTYPE html><html><head><title>t</title>{head}</head></html>")
}

fn values(document: &Document) -> Vec<&str> {
    let graph = &document.graph;
    graph
        .statements()
        .iter()
        .map(|statement| graph.terms.value(statement.object))
        .collect()
}

#[test]
fn guards_and_empty_scripts_are_passed_over() {
    for [open, close] in [
        ["/* <![CDATA[ */", "/* ]]> */"],
        ["//<![CDATA[\n", "\n// ]]>"],
        ["<![CDATA[", "]]>"],
        ["<!--", "//-->"],
    ] {
        let scripts =
            script(" ") + &script(&format!(r#"{open}{{"urn:p": "a </scripture> b"}}{close}"#));
        assert_eq!(
            values(&read(page(&scripts), "jsonld")),
            ["a </scripture> b"],
            "{open}"
        );
    }
}

#[test]
fn the_first_base_counts_with_its_references_resolved() {
    let node = script(r#"{"@id": "x", "urn:p": "1"}"#);
    for (bases, subject) in [
        (
            r#"<base target=_top><base href=" http://b/a&amp;b/ "><base href="http://c/">"#,
            "<http://b/a&b/x>",
        ),
        (
            r#"<template><base href="http://c/"></template><base href="/d/">"#,
            "</d/x>",
        ),
    ] {
        let document = read(page(&format!("{node}{bases}")), "jsonld");
        assert_eq!(lines(&document.graph), [format!("{subject} <urn:p> \"1\"")]);
    }
}

#[test]
fn a_page_is_read_in_the_encoding_that_it_declares() {
    for (meta, byte, value) in [
        (r#"<meta charset="iso-8859-1">"#, 0xE9, "é"),
        (
            r#"<meta http-equiv=Content-Type content="text/html; CHARSET='koi8-r'">"#,
            0xC1,
            "а",
        ),
        (
            "<!-- <meta charset=koi8-r> --><meta charset=nonsense><meta charset=us-ascii>",
            0x80,
            "€",
        ),
    ] {
        let text = page(&(meta.to_owned() + &script(r#"{"urn:p": "~"}"#)));
        let bytes: Vec<u8> = text
            .bytes()
            .map(|own| if own == b'~' { byte } else { own })
            .collect();
        assert_eq!(
            values(&graphtrip::read(&bytes, &Options::default()).unwrap()),
            [value]
        );
    }
    let utf8 = page(&("<meta charset=utf-16>".to_owned() + &script(r#"{"urn:p": "é"}"#)));
    assert_eq!(values(&read(utf8, "jsonld")), ["é"]);
}

#[test]
fn lenient_reads_what_templates_get_wrong() {
    for (json, value) in [
        (r#"{"urn:p": "a"};"#, "a"),
        ("{\"urn:p\": \"a\nb\"}", "a\nb"),
        (r#"{"urn:p": "a",}"#, "a"),
    ] {
        let html = format!("<html>\n{}</html>", script(json));
        let error = read_error(&html, "jsonld");
        assert_eq!(
            (place(&error).0, error.option().unwrap().name),
            (2, "lenient")
        );
        let options = Options {
            lenient: true,
            ..from("jsonld")
        };
        let document = graphtrip::read(html.as_bytes(), &options).unwrap();
        assert_eq!(
            (values(&document), codes(&document.dropped)),
            (vec![value], vec![])
        );
        assert_eq!(codes(&document.warnings), ["ill-formed", "html"]);
        assert_eq!(document.warnings[0].position, error.position());
    }
    let error = read_error(format!("<html>\n{}", script("{\n  !}")), "jsonld");
    assert_eq!(
        error.position(),
        Some(Position::Text { line: 3, column: 3 })
    );
}

/// The tests in which we choose otherwise, as `docs/formats/rdf.md` says, with how many statements we find.
#[rustfmt::skip]
const OUR_CHOICES: &[(&str, Option<usize>)] = &[
    // Every script is read: not the first alone (002), nor one that a fragment names (003, 011, 022).
    // Each is a document, so its `@graph` is the default graph (004). A page with none is refused
    // (006, 007), and a comment's marks around a script are passed over (014).
    ("e002", Some(5)), ("e003", Some(5)), ("e004", Some(5)), ("e007", None), ("e011", Some(5)),
    ("e014", Some(3)), ("e022", Some(2)), ("r002", Some(5)), ("r003", Some(5)), ("r004", Some(5)),
    ("r006", None), ("r007", None), ("r011", Some(5)), ("r014", Some(3)), ("r022", Some(2)),
];

#[test]
#[ignore = "needs the corpus"]
fn w3c_suite() {
    let folder = corpus("jsonld");
    let file = |name: &str| std::fs::read(folder.join(name)).unwrap();
    let manifest: serde_json::Value =
        serde_json::from_slice(&file("html-manifest.jsonld")).unwrap();
    let (mut count, mut departures) = (0, Vec::new());
    for test in manifest["sequence"].as_array().unwrap() {
        let input = test["input"].as_str().unwrap();
        // The rest need a flattened or a compacted document.
        if !["ToRDF", "Expand"]
            .iter()
            .any(|kind| test["@type"].to_string().contains(kind))
        {
            continue;
        }
        count += 1;
        let address = format!("{}{input}", manifest["baseIri"].as_str().unwrap());
        let options = Options {
            base: Some(
                test["option"]["base"]
                    .as_str()
                    .map_or(address, String::from),
            ),
            ..Options::default()
        };
        let found = graphtrip::read(&file(input.split('#').next().unwrap()), &options).ok();
        let expected = test["expect"].as_str().map(|name| {
            read(
                file(name),
                if name.ends_with(".nq") {
                    "nquads"
                } else {
                    "jsonld"
                },
            )
        });
        let agrees = match (&found, &expected) {
            (Some(found), Some(expected)) => {
                found.graph.compare_ignoring_order(&expected.graph).0 == graphtrip::Verdict::Same
            }
            _ => found.is_none() && expected.is_none(),
        };
        if !agrees {
            departures.push((
                &test["@id"].as_str().unwrap()[2..],
                found.map(|found| found.graph.statements().len()),
            ));
        }
    }
    assert_eq!((count, &departures[..]), (41, OUR_CHOICES));
}

#[test]
fn a_reference_in_the_base_that_we_do_not_know_gets_a_warning() {
    let page = r#"<html><base href="http://b/&alpha;/"><script type="application/ld+json">{"urn:p": 1}</script>"#;
    let document = graphtrip::read(page.as_bytes(), &Default::default()).unwrap();
    assert!(
        document.warnings[0].message.starts_with("`&alpha;`"),
        "{:?}",
        document.warnings
    );
}
