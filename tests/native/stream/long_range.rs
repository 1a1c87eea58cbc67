//! What one batch owes to another.

use graphtrip::{Options, Stream};

use super::{assert_streams, stream, try_stream};
use crate::common::{self, assert_same, codes, from};

#[test]
fn the_long_output_of_a_short_input_streams_back() {
    let statement = |number| {
        format!(
            r#"{{"uuid":"u{number}","s":{{"uri":"urn:s{number}"}},"p":"urn:p","o":{{"v":"x"}}}}"#
        )
    };
    let gdm = format!(
        r#"[{{"urn:r":[{}]}}]"#,
        Vec::from_iter((0..5000).map(statement)).join(",")
    );
    let convert = |input: &[u8], to: &str| {
        let mut output = Vec::new();
        Stream::new(to, &Options::default())
            .unwrap()
            .convert(input, &mut output)
            .unwrap();
        output
    };
    let quads = convert(gdm.as_bytes(), "nquads");
    assert!(gdm.len() < 512 << 10 && quads.len() > 512 << 10);
    let back = common::read(convert(&quads, "gdm-8"), "gdm-8");
    assert_same(
        &common::read(&gdm, "gdm-8").graph,
        &back.graph,
        "there and back",
    );
}

#[test]
fn triple_terms_come_back_as_terms() {
    let triple = "<<( <urn:a> <urn:b> <<( _:x <urn:c> \"d\"@en )>> )>>";
    let quads = format!(
        "<urn:s> <urn:p> {triple} <urn:g> .\n<urn:t> <urn:p> {triple} <urn:g> .\n<urn:u> <urn:p> {triple} .\n"
    );
    assert_streams(&quads, "nquads", &[1, 200]);
    for via in ["gdm-8", "jsonl"] {
        let back = stream(&stream(&quads, "nquads", via, 1), via, "nquads", 1);
        assert_eq!(
            (back.matches("<<(").count(), back.lines().count()),
            (6, 3),
            "{back}"
        );
    }
}

#[test]
fn a_repeat_is_kept_and_a_duplicate_is_not() {
    let twice = "<urn:a> <urn:p> \"1\" .\n<urn:b> <urn:p> \"2\" .\n<urn:a> <urn:p> \"1\" .\n";
    let (gdm, streamed) = try_stream(twice.as_bytes(), "gdm-8", &from("ntriples"), 1).unwrap();
    assert_eq!(common::read(gdm, "gdm-8").graph.statements().len(), 2);
    assert_eq!(codes(&streamed.warnings), ["duplicate-statement"]);

    let statement = r#"{"s":{"uri":"urn:a"},"p":"urn:p","o":{"v":"1"}}"#;
    let repeated = format!(
        r#"[{{"urn:a":[{statement}]}},{{"urn:b":[{statement}]}},{{"urn:a":[{statement}]}}]"#
    );
    assert_streams(&repeated, "gdm-8", &[1]);
    let plain = Options {
        plain: true,
        ..from("gdm-8")
    };
    let (quads, streamed) = try_stream(repeated.as_bytes(), "nquads", &plain, 1).unwrap();
    assert_eq!(
        (quads.lines().count(), codes(&streamed.dropped)),
        (2, vec!["repeat"])
    );
}

/// d:swarm would merge the two.
#[test]
fn a_repeat_before_another_note_has_its_own() {
    let turtle = "<urn:a> <urn:p> 'x', [ <urn:graphtrip:value> 'x' ] ; <urn:q> 'y'@en .\n<urn:b> <urn:p> 'z' .\n";
    let gdm = stream(turtle, "turtle", "gdm-8", 10);
    assert_eq!(gdm.matches("urn:graphtrip:object").count(), 2, "{gdm}");
}

#[test]
fn notes_stay_in_place_in_a_long_list() {
    let items = Vec::from_iter((0..100).map(|item| item.to_string())).join(" ");
    let trig = format!("<urn:g> {{ <urn:a> <urn:p> ({items}) }}\n<urn:b> <urn:p> 1 .\n");
    assert_streams(&trig, "trig", &[1]);
}

#[test]
fn each_batch_finds_its_own_among_many_prefixes() {
    let line = |number| {
        format!(
            "@prefix p{number}: <urn:n{number}:> .\np{number}:s p0:p (1p{}:o) .\n",
            number / 2
        )
    };
    let turtle: String = (0..700).map(line).collect();
    let whole = common::read(&turtle, "turtle").graph;
    let triples = stream(&turtle, "turtle", "ntriples", 300);
    assert_same(
        &whole,
        &common::read(triples, "ntriples").graph,
        "700 prefixes",
    );
}

#[test]
fn what_shows_too_late_is_refused_by_name() {
    let refusal = |input: &str, options: &Options| {
        try_stream(input.as_bytes(), "nquads", options, 1 << 12)
            .unwrap_err()
            .to_string()
    };
    let filler = "<urn:a> <urn:p> 1 .\r\n".repeat(60_000);
    let mixed = format!("<urn:a> <urn:p> '''a\r\nb''' .\r\n{filler}<urn:a> <urn:p> 2 .\n");
    assert!(refusal(&mixed, &from("turtle")).contains("line ends change"));
    stream(
        &format!("{filler}<urn:a> <urn:p> 2 .\n"),
        "turtle",
        "nquads",
        1 << 12,
    );

    let lenient = Options {
        lenient: true,
        ..from("trig")
    };
    assert!(refusal(&format!("<urn:g> ! {filler} }}"), &lenient).contains("a lost brace"));
    let star = "<< <urn:a> <urn:b> <urn:c> >> <urn:p> <urn:o> .\n".repeat(200);
    assert!(refusal(&star, &Options::default()).contains("RDF-star"));
}

#[test]
fn what_a_broken_name_or_directive_spoils_is_dropped_in_every_batch() {
    let trig = "@prefix : <urn:old:> .\n@prefix : <urn:new: .\n:a :p 1 .\n:b :p 2 .\n@base <http://a/> .\n@base <http://b/ .\n\
        <c> <urn:p> 3 .\n<d> <urn:p> 4 .\nbad:g {\n  <urn:e> <urn:p> 5 .\n  <urn:f> <urn:p> 6 .\n}\n<urn:h> <urn:p> '7' .\n";
    let lenient = Options {
        lenient: true,
        ..from("trig")
    };
    for size in [1, 20, 60] {
        let (quads, _) = try_stream(trig.as_bytes(), "nquads", &lenient, size).unwrap();
        assert_eq!(quads, "<urn:h> <urn:p> \"7\" .\n", "by {size}");
    }
}
