//! Streaming gives the graph that converting whole gives, however the input is cut.

use graphtrip::{ErrorCode, Options, Position, Stream};

use super::{STREAMED, assert_streams, stream, try_stream};
use crate::common::{self, assert_same, codes, from, generate, place, shown};

#[test]
fn json_lines_are_a_row_or_a_list_by_their_last_line() {
    let alike = "{\"a\":1,\"b\":{\"c\":[1,2]}}\n{\"b\":2,\"a\":3}\n{\"a\":4,\"b\":null}\n";
    for last in [
        "",
        "{\"a\":1}\n",
        "7\n",
        "{\n  \"a\": [\n1\n,2],\n\"b\"\n:\n3\n}\n",
    ] {
        assert_streams(&format!("{alike}{last}"), "jsonl", &[1, 30]);
    }
    assert_eq!(stream(alike, "jsonl", "jsonl", 1), alike);
    let long = "{\"a\":1}\n".repeat(25_000) + "{\"b\":1}\n";
    let streamed = common::read(stream(&long, "jsonl", "ntriples", 1 << 14), "ntriples");
    assert_same(
        &common::read(&long, "jsonl").graph,
        &streamed.graph,
        "a long list",
    );
}

#[test]
fn lines_of_jsonld_stream_unless_only_some_are() {
    let line = |id: &str| {
        format!(
            "{{\"@context\":{{\"@vocab\":\"urn:v:\"}},\"@id\":\"{id}\",\"to\":{{\"@id\":\"_:x\",\"n\":\"{id}\"}}}}\n"
        )
    };
    let lines = line("urn:a") + &line("urn:b");
    assert_streams(&lines, "jsonl", &[1]);
    let mixed = lines + "{\"a\":1}\n";
    let error = try_stream(mixed.as_bytes(), "nquads", &from("jsonl"), 1).unwrap_err();
    assert!(error.message().contains("only some are JSON-LD"), "{error}");
}

#[test]
fn directives_and_graphs_hold_across_batches() {
    let trig = r#"# a comment. With "a quote
@base <http://example.com/a/> . @prefix : <b#> .
<s> :p """two.
lines. # """, 'it. is', "\". ", 1.5, 2 . :s\. :p :o.x .
BASE # here
  <../c/>
prefix p: <d/> p:s :p <o>, ( 1 [ :q 2 ] ) .
GRAPH <g> # named
{ :a :b :c . :a :b :d {| :sure true |} . << :a :b "x>. y" >> :by _:x . # end
}
@prefix : <urn:other:> .
{ :a :b _:x . :a :c _:gt0_1 . } _:g { :a :b :e . :a :b :f . :a :b :g }
[] { :a :b :h . :a :b :i . :a :b :j . }
:last :is <relative> .
"#;
    assert_streams(trig, "trig", &[1, 7, 30, 100]);
    assert_streams(&trig.replace('\n', "\r\n"), "trig", &[1, 30]);
    let (_, streamed) = try_stream(trig.as_bytes(), "trig", &from("trig"), 1).unwrap();
    assert_eq!((streamed.warnings, streamed.dropped), (vec![], vec![]));
}

#[test]
fn blank_nodes_keep_their_identity() {
    let labels = [
        "x",
        "7",
        "b7",
        "b07",
        "gt0_60",
        "gt_x",
        "é",
        "a.b",
        "1000000000000000",
        "2000000000000060",
    ];
    let mut turtle = String::new();
    for round in 0..3 {
        for (index, label) in labels.iter().enumerate() {
            turtle += &format!(
                "_:{label} <urn:p{round}> [ <urn:n> {index} ], _:{} .\n",
                labels[(index + round) % labels.len()]
            );
        }
    }
    assert_streams(&turtle, "turtle", &[1, 100]);
}

#[test]
fn gdm_is_cut_in_every_frame_and_a_resource_stays_one() {
    let statement = |number: usize| {
        format!(
            r#"{{"uuid":"u{number}","order":1,"s":{{"uri":"urn:r"}},"p":"urn:p{}","o":{{"v":"],\"{number}"}}}}"#,
            number % 2
        )
    };
    let [a, b, c, d] = [1, 2, 3, 4].map(statement);
    for gdm in [
        format!(r#"[{{"urn:r":[{a},{b},{c}]}},{{"urn:empty":[]}},{{"urn:s":[{d}]}}]"#),
        format!(r#"{{"urn:r":[{a},{b}],"urn:s":[{c},{d}]}}"#),
        format!(r#"[[{{"urn:r":[{a},{b},],}}],[{{"urn:s":[{c}]}},{{"urn:t":[{d}]}}]]"#),
        format!("[{a},{b},{c}]"),
    ] {
        assert_streams(&gdm, "gdm-8", &[1, 60]);
        if gdm.contains("urn:s") {
            assert_eq!(
                stream(&gdm, "gdm-8", "gdm-8", 1),
                common::text(&common::convert(&gdm, "gdm-8", "gdm-8"))
            );
        }
    }
}

fn many_lines() -> String {
    (0..400)
        .map(|line| format!("_:n{} <http://example.com/p> \"é{line}\"@en .\n", line % 17))
        .collect()
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    for to in STREAMED {
        let on = |threads: usize| {
            let mut output = Vec::new();
            let stream = Stream::new(to, &Options::default())
                .unwrap()
                .batch_bytes(200);
            stream
                .threads(threads)
                .convert(many_lines().as_bytes(), &mut output)
                .unwrap();
            output
        };
        assert_eq!(on(1), on(7), "{to}");
    }
}

#[test]
fn a_prefix_is_declared_once() {
    assert_eq!(
        stream(&many_lines(), "ntriples", "turtle", 200)
            .matches("@prefix")
            .count(),
        1
    );
}

#[test]
fn errors_are_at_their_place_in_the_whole_input() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut compared = 0;
    for source in STREAMED {
        let quads = many_lines().replace(
            "@en",
            if source == "gdm-8" || source == "trig" {
                " <urn:g>"
            } else {
                ""
            },
        );
        let written = common::convert(
            &quads[..quads.match_indices('\n').nth(30).unwrap().0],
            "nquads",
            source,
        );
        let text = common::text(&written);
        let one_line = if source.starts_with('n') || source == "jsonl" {
            text.replace('\n', "\r")
        } else {
            text.replace('\n', " ")
        };
        for text in [text, &one_line, &text.replace('\n', "\r\n")] {
            for _ in 0..60 {
                let mut damaged = text.as_bytes().to_vec();
                let at = random.usize(..damaged.len());
                damaged[at] = generate::pick(&mut random, b"\"{}[],<\xFF ");
                let streamed = try_stream(&damaged, "nquads", &from(source), 100);
                let case = format!("{source}, damaged at {at}\n{}", shown(&damaged));
                match (graphtrip::read(&damaged, &from(source)), streamed) {
                    (Err(whole), Err(streamed)) => {
                        assert_eq!(
                            place(&streamed),
                            place(&whole),
                            "{streamed}, {whole}: {case}"
                        );
                        compared += 1;
                    }
                    (Ok(whole), Ok((output, _))) => {
                        assert_same(&whole.graph, &common::read(output, "nquads").graph, &case)
                    }
                    (whole, streamed) => {
                        panic!("{:?}, but {:?}: {case}", whole.err(), streamed.err())
                    }
                }
            }
        }
    }
    assert!(compared > 400, "{compared}");
}

#[test]
fn lenient_lists_each_fault_with_its_place() {
    let dirty = many_lines().replace("\"é1", "é1");
    let options = Options {
        lenient: true,
        ..from("ntriples")
    };
    let (_, streamed) = try_stream(dirty.as_bytes(), "turtle", &options, 300).unwrap();
    assert_eq!(streamed.dropped.len(), 111);
    assert_eq!(
        streamed.dropped,
        graphtrip::read(dirty.as_bytes(), &options).unwrap().dropped
    );
}

#[test]
fn other_encodings_are_decoded_on_the_way() {
    let lines = many_lines();
    let expected = stream(&lines, "ntriples", "ntriples", 50);
    let utf16: Vec<u8> = lines.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin: Vec<u8> = lines.chars().map(|character| character as u8).collect();
    for (bytes, encoding) in [
        ([&[0xFF, 0xFE], &utf16[..]].concat(), None),
        (utf16.clone(), None),
        (latin, Some("latin1".into())),
    ] {
        let options = Options {
            encoding,
            ..Options::default()
        };
        assert_eq!(
            try_stream(&bytes, "ntriples", &options, 50).unwrap().0,
            expected
        );
    }
    let error = try_stream(
        &[&utf16[..], &[0, 0xD8]].concat(),
        "turtle",
        &from("ntriples"),
        50,
    )
    .unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 401, column 1: the text is not valid in the encoding UTF-16LE"
    );
}

#[test]
fn what_needs_the_whole_document_is_refused_by_name() {
    let error = Stream::new("rdfxml", &Options::default()).unwrap_err();
    assert!(error.message().starts_with("rdfxml cannot be streamed"));
    let error = try_stream(b"[1, 2]", "turtle", &from("json"), 1).unwrap_err();
    assert!(error.message().starts_with("json cannot be streamed"));

    let noted = common::convert(
        "<urn:a> <urn:p> 1 . <urn:g> { <urn:b> <urn:p> 2 }",
        "trig",
        "ntriples",
    );
    let error = try_stream(noted.output.as_bytes(), "nquads", &from("ntriples"), 1).unwrap_err();
    assert_eq!(error.code(), ErrorCode::Unsupported);
    assert!(
        error.message().contains("<urn:graphtrip:context>"),
        "{error}"
    );
}

#[test]
fn plain_drops_and_counts_over_all_batches() {
    let options = Options {
        plain: true,
        ..from("nquads")
    };
    let quads = many_lines().replace("@en", " <urn:g>");
    let (output, streamed) = try_stream(quads.as_bytes(), "ntriples", &options, 100).unwrap();
    assert_eq!(output, many_lines().replace("@en", ""));
    assert_eq!(
        (codes(&streamed.dropped), streamed.dropped[0].count),
        (vec!["context"], 400)
    );
}

#[test]
fn a_statement_has_a_limit_and_a_fault_that_hides_the_cuts_is_found() {
    let limit = graphtrip::limits::MAX_STREAMED_STATEMENT_BYTES;
    let endless = format!(
        "<urn:a> <urn:p> 1 .\n<urn:a> <urn:p> \"\"\"{}\"\"\" .\n",
        "x".repeat(limit + 99)
    );
    let error = try_stream(endless.as_bytes(), "nquads", &from("turtle"), 1).unwrap_err();
    assert_eq!(
        (error.code(), error.position()),
        (
            ErrorCode::Limit,
            Some(Position::Text {
                line: 2,
                column: 17
            })
        )
    );
    let unbalanced = format!("[{{\"urn:r\": [{{{{{}", "{}, ".repeat(limit / 3));
    let error = try_stream(unbalanced.as_bytes(), "nquads", &from("gdm-8"), 1).unwrap_err();
    assert_eq!((error.code(), place(&error)), (ErrorCode::Limit, (1, 14)));
    assert!(error.message().contains("within that, expected"), "{error}");
}

#[test]
fn a_batch_that_starts_as_utf16_would_is_still_utf8() {
    let lines = "<urn:a> <urn:p> \"1\" .\n#\0 a comment\n<urn:a> <urn:p> \"2\" .\n";
    assert_streams(lines, "ntriples", &[1]);
}
