//! Files as editors save them, in every text format.

use graphtrip::{Conversion, ErrorCode, Format, Graph, Options};

use crate::common::{self, assert_same, formats, from, lines, place, read, read_error, reading};

fn sample(name: &str) -> Graph {
    let trig = format!(
        "PREFIX ex: <http://example.com/>
        ex:ada a ex:Person ; ex:name '{name}' ; ex:born 1815 ; ex:note 'two\\nlines' ; ex:knows ex:charles .
        ex:g {{ ex:charles ex:name 'Charles' }}"
    );
    read(trig, "trig").graph
}

fn written(graph: &Graph) -> impl Iterator<Item = (&'static Format, Conversion)> {
    formats().into_iter().map(|format| {
        (
            format,
            graphtrip::write(graph, format.id, &Options::default()).unwrap(),
        )
    })
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, crlf) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        (
            "UTF-16LE and CRLF",
            utf16(&format!("\u{FEFF}{crlf}"), u16::to_le_bytes),
        ),
        ("CRLF", crlf.into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        (
            "blank lines at both ends",
            format!("\n \n{text}\n\t\n\n").into(),
        ),
    ]
}

#[test]
fn every_way_of_saving_reads_and_is_detected_as_the_clean_file() {
    let graph = sample("Äda 🙂");
    for (format, clean) in written(&graph).filter(|(format, _)| !format.binary) {
        let options = reading(&clean, format.id);
        for (way, bytes) in ways_to_save(common::text(&clean)) {
            let document = graphtrip::read(&bytes, &options)
                .unwrap_or_else(|error| panic!("{format:?}, {way}: {error}"));
            assert_same(&graph, &document.graph, &format!("{format:?}, {way}"));
            assert_eq!(
                (graphtrip::detect(&bytes, None), document.warnings),
                (Some(format), vec![]),
                "{way}"
            );
        }
    }
}

#[test]
fn a_schema_may_be_saved_in_those_ways_too() {
    let graph = sample("Ada");
    for (format, clean) in written(&graph).filter(|(format, _)| format.needs_schema) {
        for (way, schema) in ways_to_save(clean.schema.as_ref().unwrap()) {
            let options = Options {
                schema: Some(schema),
                ..from(format.id)
            };
            let document = graphtrip::read(clean.output.as_bytes(), &options)
                .unwrap_or_else(|error| panic!("{format:?}, {way}: {error}"));
            assert_same(&graph, &document.graph, &format!("{format:?}, {way}"));
        }
    }
}

#[test]
fn a_legacy_encoding_is_named_as_the_cause_and_read_with_the_option() {
    let graph = sample("Größe");
    for (format, clean) in written(&graph).filter(|(format, _)| !format.binary) {
        let bytes: Vec<u8> = common::text(&clean)
            .chars()
            .map(|c| u8::try_from(c).unwrap())
            .collect();
        for from in [Some(format.id.into()), None] {
            let options = Options {
                from,
                ..reading(&clean, format.id)
            };
            let error = graphtrip::read(&bytes, &options).unwrap_err();
            assert!(
                error.code() == ErrorCode::Encoding && error.message().contains("0xF6"),
                "{format:?}: {error}"
            );
            let document = graphtrip::read(
                &bytes,
                &Options {
                    encoding: Some("latin1".into()),
                    ..options
                },
            )
            .unwrap();
            assert_same(&graph, &document.graph, format.id);
        }
    }
    let unknown = Options {
        encoding: Some("klingon".into()),
        ..from("turtle")
    };
    assert_eq!(
        graphtrip::read(b"", &unknown).unwrap_err().code(),
        ErrorCode::BadOption
    );
}

#[test]
fn damaged_encodings_have_a_place() {
    let cases: [(&[u8], _); 4] = [
        (b"#\n#\xC3\xA9\xFF", (2, 3)),
        (b"\xFF\xFE#\0\0\xD8#\0", (1, 2)),
        (b"\xFF\xFE#\0#", (1, 2)),
        (b"\xFF\xFE\0\0#\0\0\0", (1, 1)),
    ];
    for (bytes, expected) in cases {
        let error = read_error(bytes, "turtle");
        assert_eq!(
            (error.code(), place(&error)),
            (ErrorCode::Encoding, expected),
            "{error}"
        );
    }
}

#[test]
fn lines_and_columns_are_those_of_an_editor() {
    for line_end in ["\n", "\r\n", "\r"] {
        let error = read_error(
            format!("\u{FEFF}# one{line_end}<urn:a> <urn:b> \"🙂é\" ?"),
            "turtle",
        );
        assert_eq!(place(&error), (2, 22), "{line_end:?}");
    }
}

#[test]
fn a_carriage_return_among_line_feeds_is_data() {
    assert_eq!(
        lines(&read("<urn:a> <urn:b> '''x\r\ny''' .\n", "turtle").graph),
        [r#"<urn:a> <urn:b> "x\r\ny""#]
    );
}

#[test]
fn an_error_suggests_the_format_that_fits() {
    let error = read_error("<urn:a> <urn:b> <urn:c> <urn:g> .", "turtle");
    assert!(
        error.message().ends_with("the input does read as nquads"),
        "{error}"
    );
    let error = read_error("<urn:a> <urn:b> .", "turtle");
    assert!(!error.message().contains("does read as"), "{error}");
}

#[test]
fn the_file_name_settles_what_the_content_leaves_open() {
    let detect =
        |text: &str, name| graphtrip::detect(text.as_bytes(), name).map(|format| format.id);
    assert_eq!(detect("<urn:a> <urn:b> <urn:c> .", None), Some("ntriples"));
    assert_eq!(
        detect("<urn:a> <urn:b> <urn:c> .", Some("Data.TTL")),
        Some("turtle")
    );
    assert_eq!(
        detect("<urn:a> <urn:b> <urn:c> <urn:g> .", Some("data.nt")),
        Some("nquads")
    );
    assert_eq!(
        (detect("", Some("empty.trig")), detect("", None)),
        (Some("trig"), None)
    );
    assert_eq!(
        graphtrip::read(b" ", &Options::default())
            .unwrap_err()
            .code(),
        ErrorCode::Undetected
    );
}
