//! Each reader says where its statements are.

use graphtrip::graph::{Graph, Statement};
use graphtrip::spans::{Gloss, Spans, locate};
use graphtrip::{Options, write};

use crate::common::{formats, from, generate, read, reading, seeds, shown};

fn text_at(spans: &Spans, bytes: std::ops::Range<usize>) -> &str {
    &spans.text.as_deref().unwrap()[bytes]
}

#[test]
fn a_value_is_found_in_every_format_whatever_is_carried_for_it() {
    for seed in seeds(300) {
        let mut graph = generate::graph(seed);
        let Some(neighbour) = graph
            .statements()
            .first()
            .copied()
            .filter(|first| !first.is_bare_node())
        else {
            continue;
        };
        if graph
            .statements()
            .iter()
            .any(|statement| graph.describe(statement).contains("urn:graphtrip:"))
        {
            continue;
        }
        let object = graph.terms.text("Zebra");
        graph
            .add(Statement {
                object,
                details: None,
                ..neighbour
            })
            .unwrap();
        let wanted = Some(graph.statements().len() - 1);
        for format in formats() {
            let written = write(&graph, format.id, &Options::default()).unwrap();
            let bytes = written.output.as_bytes();
            let at = bytes
                .windows(5)
                .position(|window| window == b"Zebra")
                .unwrap();
            let Spans { spans, .. } = locate(bytes, &reading(&written, format.id), &graph).unwrap();
            let found: Vec<_> = spans
                .iter()
                .filter(|span| span.statement == wanted)
                .collect();
            assert!(
                matches!(found[..], [span] if span.bytes.contains(&at)),
                "seed {seed} in {}: {found:?}\n{}",
                format.id,
                shown(bytes)
            );
        }
    }
}

#[test]
fn equal_values_are_told_apart_by_their_subjects_and_under_plain_too() {
    let source = "<e:g> { <e:a> <e:p> [ <e:q> 'one' ; <e:r> 'same'@en ], [ <e:q> 'two' ; <e:r> 'same'@en ] . <e:b> <e:r> 'same'@en }";
    let graph = read(source, "trig").graph;
    for (format, plain) in formats()
        .into_iter()
        .flat_map(|format| [(format, false), (format, true)])
    {
        let written = write(
            &graph,
            format.id,
            &Options {
                plain,
                ..Options::default()
            },
        )
        .unwrap();
        let Spans { spans, .. } = locate(
            written.output.as_bytes(),
            &reading(&written, format.id),
            &graph,
        )
        .unwrap();
        let start = |index| {
            spans
                .iter()
                .find(|span| span.statement == Some(index))
                .expect(format.id)
                .bytes
                .start
        };
        let [one, first, two, second, third] = [1, 2, 4, 5, 6].map(start);
        assert!(
            one < two && first < second && third != first && third != second,
            "{}",
            format.id
        );
    }
}

#[test]
fn a_span_is_the_statement_as_a_reader_sees_it() {
    for (id, input, expected) in [
        (
            "turtle",
            "<e:s> <e:p> 1, [ <e:q> 'é'@en ] .",
            &["<e:p> 1", "[", "<e:q> 'é'@en"][..],
        ),
        (
            "pjson",
            r#"{"a\"": [1, {"b": {"datatype": "t", "value": "x"}}]}"#,
            &["1", "{", r#""b": {"datatype": "t", "value": "x"}"#],
        ),
        (
            "ogdl-flow",
            r#"{a !@en "x\n", b {1, 2}}"#,
            &[r#"a !@en "x\n""#, "1", "2"],
        ),
        (
            "rdfxml",
            "<e:A xmlns:e='e:'><e:p>x</e:p></e:A>",
            &["<e:A xmlns:e='e:'>", "<e:p>x</e:p>"],
        ),
        (
            "graphml",
            "<graphml><key id='p'/><graph edgedefault='directed'><node id='a'><data key='p'>x</data></node><edge source='a' target='a'/></graph></graphml>",
            &["<data key='p'>x</data>", "<edge source='a' target='a'/>"],
        ),
        (
            "gdm-4",
            r#"[{"e:r": "1:e:s 1:e:p 2:\"é\" .\n1:e:s 2:e:p 3:e:o ."}]"#,
            &[r#"1:e:s 1:e:p 2:\"é\" ."#, "1:e:s 2:e:p 3:e:o ."],
        ),
    ] {
        let found = locate(input.as_bytes(), &from(id), &read(input, id).graph).unwrap();
        let spans = found.spans.iter().filter(|span| span.statement.is_some());
        assert_eq!(
            Vec::from_iter(spans.map(|span| text_at(&found, span.bytes.clone()))),
            expected
        );
    }
}

#[test]
fn tasl_components_are_found_in_any_order() {
    let schema = b"namespace e e:/ class e:C { e:a -> string e:b -> string }";
    let options = Options {
        schema: Some(schema.into()),
        ..from("tasl-json")
    };
    let input = br#"{"e:/C": [{"e:/b": "second", "e:/a": "1st"}]}"#;
    let graph = graphtrip::read(input, &options).unwrap().graph;
    let found = locate(input, &options, &graph).unwrap();
    assert_eq!(found.spans.len(), 2);
    for span in &found.spans {
        let value = graph
            .terms
            .value(graph.statements()[span.statement.unwrap()].object);
        assert_eq!(text_at(&found, span.bytes.clone()), format!("\"{value}\""));
    }
}

#[test]
fn what_is_carried_is_marked_by_its_word() {
    let graph = read("<e:s> <e:p> 1 . <e:g> { <e:s> <e:q> 2 }", "trig").graph;
    let written = write(&graph, "turtle", &Options::default()).unwrap();
    let Spans { spans, .. } = locate(written.output.as_bytes(), &from("turtle"), &graph).unwrap();
    let words: Vec<_> = spans.iter().map(|span| span.carrier.as_deref()).collect();
    assert_eq!(
        words,
        [None, None, Some("note"), Some("of"), Some("context")]
    );
}

#[test]
fn polygenea_has_numbers_references_and_decoded_data() {
    let input = r#"O({},{}) S(0,"ada") P(0,"name",-1,(,"la",\TWFyaWE=))"#;
    let found = locate(input.as_bytes(), &from("polygenea"), &Graph::new()).unwrap();
    let glosses: Vec<_> = found
        .glosses
        .iter()
        .map(|(bytes, gloss)| (text_at(&found, bytes.clone()), gloss.clone()))
        .collect();
    for expected in [
        (r#"S(0,"ada")"#, Gloss::Number(1)),
        ("-1", Gloss::Meaning(r#"Node 1: S(0,"ada")"#.into())),
        (
            r#"(,"la",\TWFyaWE=)"#,
            Gloss::Meaning("Base64 for: Maria".into()),
        ),
    ] {
        assert!(glosses.contains(&expected), "{glosses:?}");
    }
}
