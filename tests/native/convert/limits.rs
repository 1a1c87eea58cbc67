//! Both sides of each limit that all formats share. The tests in `cli` repeat the refusals under a memory cap.

use graphtrip::limits::*;
use graphtrip::{Error, ErrorCode};

use crate::common::{self, assert_comes_back, formats, from, place, read, read_error};

const MIB: usize = 1 << 20;

#[track_caller]
fn assert_past(error: &Error, limit: usize) {
    assert!(
        error.code() == ErrorCode::Limit && error.message().contains(&limit.to_string()),
        "{error}"
    );
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    format!("@prefix p: <urn:{}> .\n", "x".repeat(MIB)) + &(0..count).map(line).collect::<String>()
}

#[test]
fn input_bytes() {
    let mut input = vec![b'#'; MAX_INPUT_BYTES];
    assert!(read(&input, "ntriples").graph.statements().is_empty());
    input.push(b'#');
    assert_past(&read_error(&input, "ntriples"), MAX_INPUT_BYTES);
}

#[test]
fn statements() {
    // Each item of a list takes two statements.
    let list = format!(
        "<urn:a> <urn:b> ({} ) ; <urn:c> 1",
        " 1".repeat(MAX_STATEMENTS / 2 - 1)
    );
    assert_eq!(
        read(format!("{list} ."), "turtle").graph.statements().len(),
        MAX_STATEMENTS
    );
    assert_past(
        &read_error(format!("{list}, 2 ."), "turtle"),
        MAX_STATEMENTS,
    );
}

#[test]
fn names_and_literals() {
    let input = |count| lines(count, |index| format!("<urn:a> <urn:b> p:n{index} .\n"));
    let most = MAX_TERM_BYTES / MIB - 1;
    assert_eq!(read(input(most), "turtle").graph.statements().len(), most);
    assert_past(&read_error(input(most + 1), "turtle"), MAX_TERM_BYTES);
}

#[test]
fn output_bytes() {
    let convert = |count| {
        graphtrip::convert(
            lines(count, |index| format!("p:a <urn:b> {index} .\n")).as_bytes(),
            "ntriples",
            &from("turtle"),
        )
    };
    let most = MAX_OUTPUT_BYTES / MIB - 1;
    assert_eq!(convert(most).unwrap().output.as_bytes().len() / MIB, most);
    assert_past(&convert(most + 1).unwrap_err(), MAX_OUTPUT_BYTES);
}

#[test]
fn levels_of_nesting() {
    let xml =
        r#"<r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:x:">"#;
    let cases = [
        (
            "turtle",
            0,
            ["<urn:a> <urn:b> ", "[ <urn:b> ", "1", " ]", " ."],
        ),
        ("trig", 0, ["<urn:a> <urn:b> ", "( ", "1", " )", " ."]),
        ("jsonld", 0, ["", r#"{"urn:b": "#, "1", "}", ""]),
        (
            "rdfxml",
            1,
            [
                xml,
                r#"<b r:parseType="Resource">"#,
                "",
                "</b>",
                "</r:Description>",
            ],
        ),
    ];
    for (id, outer, [head, open, core, close, tail]) in cases {
        let input = |levels: usize| {
            format!(
                "{head}{}{core}{}{tail}",
                open.repeat(levels - outer),
                close.repeat(levels - outer)
            )
        };
        let graph = read(input(MAX_DEPTH), id).graph;
        for format in formats() {
            assert_comes_back(&graph, format.id, id);
        }
        for levels in [MAX_DEPTH + 1, 200_000] {
            let error = read_error(input(levels), id);
            assert_past(&error, MAX_DEPTH);
            assert_eq!(
                place(&error),
                (1, 1 + head.len() + open.len() * (MAX_DEPTH - outer)),
                "{id}"
            );
        }
    }
}

#[test]
fn characters_in_a_number() {
    let input = |length| {
        format!(
            r#"{{"confidence": {}, "s": {{"id": 1}}, "p": "urn:p", "o": {{"id": 2}}}}"#,
            "7".repeat(length)
        )
    };
    assert!(
        common::text(&common::convert(input(MAX_NUMBER_LENGTH), "gdm-8", "gdm-8"))
            .contains(&"7".repeat(MAX_NUMBER_LENGTH))
    );
    assert_past(
        &read_error(input(MAX_NUMBER_LENGTH + 1), "gdm-8"),
        MAX_NUMBER_LENGTH,
    );
}

#[test]
fn xml_entities() {
    let input = |doublings: u32| {
        let entities: String = (1..=doublings)
            .map(|n| format!("<!ENTITY e{n} \"&e{0};&e{0};\">", n - 1))
            .collect();
        let root = r#"r:Description xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#""#;
        format!(
            "<!DOCTYPE r [<!ENTITY e0 \"{}\">{entities}]><{root} r:value=\"&e{doublings};\"/>",
            "x".repeat(1024)
        )
    };
    let graph = read(input(15), "rdfxml").graph;
    assert_eq!(
        graph.terms.value(graph.statements()[0].object).len(),
        32 * MIB
    );
    for doublings in [16, 200] {
        assert_past(&read_error(input(doublings), "rdfxml"), MAX_ENTITY_BYTES);
    }
}

#[test]
fn json_ld_contexts_that_multiply() {
    // Each of these contexts has the next one on two of its terms.
    let context = |level: usize| {
        let term = format!(r#"{{"@id": "urn:p", "@context": "urn:c{}"}}"#, level + 1);
        (
            format!("urn:c{level}"),
            format!(r#"{{"@context": {{"a": {term}, "b": {term}}}}}"#),
        )
    };
    let mut contexts: Vec<_> = (0..30).map(context).collect();
    contexts.push(("urn:c30".into(), r#"{"@context": {}}"#.into()));
    let options = graphtrip::Options {
        contexts,
        ..common::from("jsonld")
    };
    let error = graphtrip::read(br#"{"@context": "urn:c0"}"#, &options).unwrap_err();
    assert_eq!(
        (error.code(), common::place(&error)),
        (ErrorCode::Limit, (1, 14))
    );

    let terms: Vec<String> = (0..100_000)
        .map(|n| format!(r#""t{n}": "t{}""#, n + 1))
        .collect();
    let chain = format!(r#"{{"@context": {{{}}}}}"#, terms.join(","));
    assert_eq!(common::read_error(chain, "jsonld").code(), ErrorCode::Limit);
}
