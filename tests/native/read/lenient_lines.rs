//! `lenient` skips the lines that cannot be read, in every format that has lines.

use graphtrip::{Options, Position};

use crate::common::{convert, read_error, text};

const LENIENT: fn() -> Options = || Options {
    lenient: true,
    ..Options::default()
};

#[test]
fn a_broken_first_line_hides_no_format() {
    for (input, id) in [
        ("{\"a\":NaN}\n{\"a\":2}\n{\"a\":3}\n", "jsonl"),
        ("rest\"}\n{\"a\":2}\n{\"a\":3}\n", "jsonl"),
        (
            "1:urn:a\n1:urn:a 2:urn:p 3:\"x\" .\n1:urn:a 4:urn:p 5:\"y\" .\n",
            "gdm-2",
        ),
    ] {
        let document = graphtrip::read(input.as_bytes(), &LENIENT()).unwrap();
        assert_eq!(
            (document.format.id, document.graph.statements().len()),
            (id, 2)
        );
        assert_eq!(
            document.dropped[0].position,
            Some(Position::Text { line: 1, column: 1 })
        );
    }
    assert_eq!(
        graphtrip::detect(b"[\n{\"a\":2}\n]", None).unwrap().id,
        "pjson"
    );
}

#[test]
fn gdms_lines_are_skipped_also_inside_json() {
    let quads = "<urn:a> <urn:p> \"1\" <urn:r> .\n<urn:a> <urn:broken> \"2\" <urn:r> .\n<urn:a> <urn:q> \"3\" <urn:r> .\n";
    for id in ["gdm-2", "gdm-3", "gdm-4", "gdm-5", "gdm-6"] {
        let damaged = text(&convert(quads, "nquads", id)).replace("urn:broken", "urn:bro ken");
        assert_eq!(read_error(&damaged, id).option().unwrap().name, "lenient");
        let document = graphtrip::read(damaged.as_bytes(), &LENIENT()).unwrap();
        assert_eq!(document.graph.statements().len(), 2, "{id}");
        let [skipped] = &document.dropped[..] else {
            panic!("{id}: {:?}", document.dropped)
        };
        let line = damaged
            .lines()
            .position(|line| line.contains("bro ken"))
            .unwrap()
            + 1;
        assert!(
            matches!(skipped.position, Some(Position::Text { line: found, .. }) if found == line)
        );
        assert!(skipped.example.as_ref().unwrap().contains("bro ken"));
    }
}
