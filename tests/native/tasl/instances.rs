use graphtrip::formats::tasl::{Instance, Layout, Schema, Value, explain, schema_to_bytes};
use graphtrip::{ErrorCode, Options};

use super::*;
use crate::common::{codes, corpus, from, lines, place};

/// As (format, schema text, `.schema` bytes, instance).
type Files = (&'static str, String, Vec<u8>, Vec<u8>);

fn vectors() -> Vec<Vec<Files>> {
    let folder = corpus("tasl");
    let cases: Vec<serde_json::Value> =
        serde_json::from_slice(&std::fs::read(folder.join("vectors.json")).unwrap()).unwrap();
    assert_eq!(cases.len(), 7);
    let files = |case: &serde_json::Value| {
        let text = String::from(case["schema"].as_str().unwrap());
        let binary = |id, schema: &str, instance: &str| {
            Some((
                id,
                text.clone(),
                bytes(case[schema].as_str()?),
                bytes(case[instance].as_str()?),
            ))
        };
        let json = (
            "tasl-json",
            text.clone(),
            text.clone().into_bytes(),
            case["json"].as_str().unwrap().into(),
        );
        [
            binary("tasl", "schemaInstance", "instance"),
            binary("tasl-0.3", "schemaInstance03", "instance03"),
            Some(json),
        ]
    };
    cases
        .iter()
        .map(|case| files(case).into_iter().flatten().collect())
        .collect()
}

#[test]
#[ignore = "needs the corpus"]
fn the_vectors_match_byte_for_byte() {
    let parse = |json: &[u8]| serde_json::from_slice::<serde_json::Value>(json).unwrap();
    for files in vectors() {
        for (source, text, schema_file, input) in &files {
            if *source != "tasl-json" {
                assert_eq!(&schema_to_bytes(text, source).unwrap(), schema_file);
            }
            let options = Options {
                schema: Some(schema_file.clone()),
                ..from(source)
            };
            let document = graphtrip::read(input, &options).unwrap();
            for (target, _, _, expected) in &files {
                let direct = graphtrip::convert(input, target, &options).unwrap();
                for written in [direct, document.convert(target, &options).unwrap()] {
                    assert_eq!(schema_of(&written), Schema::parse(text).unwrap());
                    match *target {
                        "tasl-json" => {
                            assert_eq!(parse(written.output.as_bytes()), parse(expected))
                        }
                        _ => assert_eq!(
                            written.output.as_bytes(),
                            expected,
                            "{source} to {target}: {text}"
                        ),
                    }
                }
            }
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_proper_prefix_of_a_vector_is_refused() {
    for (id, _, schema_file, input) in vectors().concat() {
        let options = Options {
            schema: Some(schema_file.clone()),
            ..from(id)
        };
        for length in 0..input.len() {
            assert!(
                graphtrip::convert(&input[..length], "tasl", &options)
                    .unwrap_err()
                    .position()
                    .is_some()
            );
        }
        for length in (1..schema_file.len()).filter(|_| id != "tasl-json") {
            assert!(
                Schema::read(&schema_file[..length])
                    .unwrap_err()
                    .position()
                    .is_some()
            );
        }
    }
}

#[test]
fn binary_errors_have_the_offset_and_the_path() {
    let nested = "class ex:A { ex:p -> [ ex:no ex:yes <- boolean ] }";
    let cases = [
        ("tasl", "class ex:A {}", "02 00", 0, "unknown version 2"),
        ("tasl", "class ex:A {}", "", 0, "cut short"),
        ("tasl", "class ex:A {}", "01 00 00", 2, "trailing bytes"),
        (
            "tasl",
            "class ex:A string",
            "01 01 02 61ff",
            4,
            "not UTF-8; in class <http://example.com/A>, element 0",
        ),
        (
            "tasl",
            nested,
            "01 02 00 01 02",
            4,
            "element 1, <http://example.com/p>, <http://example.com/yes>",
        ),
        ("tasl", nested, "01 01 02", 2, "no option 2"),
        (
            "tasl",
            "class ex:A * ex:B class ex:B {}",
            "01 02 00 01 01",
            3,
            "reference 1: <http://example.com/B> has 1",
        ),
        (
            "tasl",
            "class ex:A uri",
            "01 ffffffffffffff7f",
            1,
            "the count is wrong",
        ),
        (
            "tasl",
            "class ex:A bytes",
            "01 01 ffffffffffffff7f",
            2,
            "the length is wrong",
        ),
        (
            "tasl",
            "class ex:A uri",
            "01 ffffffffffffffffff7f",
            1,
            "past 64 bits",
        ),
        ("tasl", "class ex:A f64", "01 01 0000", 2, "cut short"),
        (
            "tasl",
            "class ex:A JSON",
            "01 01 01 7b",
            3,
            "neither JSON nor CBOR",
        ),
        (
            "tasl",
            "class ex:A u8",
            "01 01 00 07",
            3,
            "does read as tasl-0.3",
        ),
        (
            "tasl-0.3",
            "class ex:A u8",
            "01 01 07",
            3,
            "does read as tasl",
        ),
        (
            "tasl-0.3",
            "class ex:A * ex:A",
            "01 01 05 00",
            3,
            "reference 0",
        ),
        (
            "tasl-0.3",
            "class ex:A uint",
            "01 01 00 02 2d31",
            4,
            "not a non-negative integer",
        ),
        (
            "tasl-0.3",
            "class ex:A JSON",
            "01 01 00 03 a10101",
            5,
            "key is no string",
        ),
        (
            "tasl-0.3",
            "class ex:A JSON",
            "01 01 00 02 8140",
            5,
            "no JSON value",
        ),
    ];
    for (id, classes, hex, at, words) in cases {
        let error = graphtrip::convert(&bytes(hex), "tasl-json", &with(classes, id)).unwrap_err();
        assert_says(&error, words);
        assert_eq!(offset(&error), at, "{error}");
    }
}

#[test]
fn json_errors_have_the_line_and_the_path() {
    let cases = [
        (
            "u8",
            "256",
            "not an unsigned integer of 8 bits; in class <http://example.com/A>, element 0",
        ),
        ("i8", "-129", "not a signed integer of 8 bits"),
        ("int", "1.5", "not an integer"),
        ("uint", "-1", "not a non-negative integer"),
        ("f32", "1e39", "not a 32-bit float"),
        ("f64", r#""1.5""#, "a float is a number"),
        ("bytes", r#""abc""#, "hexadecimal"),
        ("boolean", "1", "`true` or `false`"),
        ("string", "1", "a string"),
        ("* ex:A", "1", "reference 1"),
        ("{ ex:p -> uri }", "{}", "<http://example.com/p> is missing"),
        ("{}", r#"{"ex:p": 1}"#, "unknown component"),
        (
            "{ ex:p -> {} }",
            r#"{"ex:p": {}, "ex:p": {}}"#,
            "is repeated",
        ),
        (
            "[ ex:p ex:q ]",
            r#"{"ex:p": {}, "ex:q": {}}"#,
            "exactly one option",
        ),
    ];
    for (value, element, words) in cases {
        let input = json(&format!("{{\"ex:A\": [\n{element}\n]}}"));
        let error = graphtrip::read(
            input.as_bytes(),
            &with(&format!("class ex:A {value}"), "tasl-json"),
        )
        .unwrap_err();
        assert_says(&error, words);
        assert_eq!(place(&error).0, 2);
    }
}

#[test]
fn literals_have_the_specifications_bytes() {
    let cases = [
        ("int", "-9223372036854775808", "ffffffffffffffffff01"),
        ("int", "9223372036854775807", "feffffffffffffffff01"),
        ("int", "-4611686018427387904", "ffffffffffffffff7f"),
        ("uint", "300", "ac02"),
        ("f64", "2.0", "4000000000000000"),
        ("f64", "-0.0", "8000000000000000"),
        ("f64", r#""NaN""#, "7ff8000000000000"),
        ("f32", r#""-INF""#, "ff800000"),
        ("f32", "0.1", "3dcccccd"),
        ("JSON", "[1.50,null]", "0b 5b312e35302c6e756c6c5d"),
    ];
    for (value, text, hex) in cases {
        let (classes, instance) = (
            format!("class ex:A {value}"),
            format!(r#"{{"ex:A": [{text}]}}"#),
        );
        let file = bytes(&format!("0101{hex}"));
        assert_eq!(
            from_json(&classes, &instance, "tasl").output.as_bytes(),
            file
        );
        assert_json(
            &graphtrip::convert(&file, "tasl-json", &with(&classes, "tasl")).unwrap(),
            &instance,
        );
    }
}

#[test]
fn cbor_in_the_standard_layout_is_read_with_a_warning() {
    let document = graphtrip::read(
        &bytes("01 01 06 a16161f93e00"),
        &with("class ex:A JSON", "tasl"),
    )
    .unwrap();
    assert!(lines(&document.graph)[1].contains(r#""{\"a\":1.5}""#));
    assert_eq!(codes(&document.warnings), ["cbor"]);
}

#[test]
fn a_spelling_that_a_layout_cannot_keep_is_listed() {
    for (value, from, hex, to) in [
        ("int", "tasl-0.3", "0101 00 02 3031", "tasl"),
        ("JSON", "tasl", "0101 03 5b205d", "tasl-0.3"),
    ] {
        let classes = format!("class ex:A {value}");
        let options = with(&classes, from);
        assert_eq!(
            graphtrip::round_trip(&bytes(hex), "turtle", &options)
                .unwrap()
                .back
                .as_bytes(),
            bytes(hex)
        );
        let general = graphtrip::read(&bytes(hex), &options)
            .unwrap()
            .convert(to, &options)
            .unwrap();
        for written in [
            general,
            graphtrip::convert(&bytes(hex), to, &options).unwrap(),
        ] {
            assert_eq!(
                (codes(&written.dropped), schema_of(&written)),
                (vec!["spelling"], schema(&classes))
            );
        }
    }
}

#[test]
fn ids_with_gaps_are_labels() {
    // The elements 5 and 7 refer to each other.
    let (file, options) = (
        bytes("01 02 05 07 01 05"),
        with("class ex:A * ex:A", "tasl-0.3"),
    );
    let document = graphtrip::read(&file, &options).unwrap();
    assert_eq!(codes(&document.warnings), ["id-gaps"]);
    for (to, expected) in [("tasl-0.3", file.clone()), ("tasl", bytes("01 02 01 00"))] {
        assert_eq!(
            graphtrip::convert(&file, to, &options)
                .unwrap()
                .output
                .as_bytes(),
            expected
        );
        assert_eq!(
            document.convert(to, &options).unwrap().output.as_bytes(),
            expected
        );
    }
}

#[test]
fn the_schema_tells_the_layouts_apart() {
    for id in LAYOUTS {
        let file = from_json(PEOPLE, PEOPLE_JSON, id).output;
        let options = Options {
            from: None,
            file_name: Some("people.instance".into()),
            ..with(PEOPLE, id)
        };
        assert_eq!(
            graphtrip::read(file.as_bytes(), &options)
                .unwrap()
                .format
                .id,
            id
        );
    }
    assert_eq!(
        graphtrip::read(b"\x01\x00", &Options::default())
            .unwrap_err()
            .code(),
        ErrorCode::MissingSchema
    );
}

#[test]
fn every_byte_is_explained() {
    let classes = "class ex:A { ex:n -> string ex:p -> [ ex:none ex:some <- * ex:A ] }";
    let spans = explain(
        &bytes("01 01 00 02 6869 01 00"),
        "tasl-0.3",
        format!("{HEADER}{classes}").as_bytes(),
    )
    .unwrap();
    let spans: Vec<_> = spans
        .iter()
        .map(|span| (span.start, span.end, span.label.as_str()))
        .collect();
    let expected = [
        (0, 1, "version 1"),
        (1, 2, "ex:A: number of elements 1"),
        (2, 3, "ex:A[0]: gap before the id 0"),
        (3, 4, "ex:A[0] ex:n: length 2"),
        (4, 6, "ex:A[0] ex:n: \"hi\""),
        (6, 7, "ex:A[0] ex:p: option ex:some"),
        (7, 8, "ex:A[0] ex:p ex:some: reference to ex:A[0]"),
    ];
    assert_eq!(spans, expected);
}

#[test]
fn the_model_checks_what_it_is_given() {
    let build = |value: Value| Instance::new(schema("class ex:A u8"), &[vec![value]]);
    let written = build(Value::Literal("7".into()))
        .unwrap()
        .write(Layout::Standard)
        .unwrap();
    assert_eq!(written.as_bytes(), [1, 1, 7]);
    assert_says(&build(Value::Literal("700".into())).unwrap_err(), "8 bits");
    assert_eq!(
        build(Value::Reference(0)).unwrap_err().code(),
        ErrorCode::SchemaMismatch
    );
}
