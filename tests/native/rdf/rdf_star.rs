//! RDF-star as its draft of 2021 had it.

use graphtrip::Options;

use crate::common::{codes, from, read, read_error, text};

const QUOTED: &str = "<< <urn:a> <urn:b> << _:c <urn:d> \"e\" >> >>";

#[test]
fn a_quoted_triple_in_lines_is_one_reifier() {
    for (graph, id) in [("", "ntriples"), ("<urn:g> ", "nquads")] {
        let star =
            format!("{QUOTED} <urn:from> \"1\" {graph}.\n<urn:x> <urn:doubts> {QUOTED} {graph}.\n");
        let written = graphtrip::convert(star.as_bytes(), "nquads", &Options::default()).unwrap();
        assert_eq!(
            (written.from.unwrap().id, codes(&written.warnings)),
            (id, vec!["rdf-star"])
        );
        let expected = format!(
            "{graph}{{ << <urn:a> <urn:b> << _:c <urn:d> 'e' >> ~ _:r >> <urn:from> '1' . <urn:x> <urn:doubts> _:r }}"
        );
        crate::common::assert_same(
            &read(expected, "trig").graph,
            &read(text(&written), "nquads").graph,
            &star,
        );

        // A format that is named is held to its specification.
        assert_eq!(read_error(&star, id).option().unwrap().name, "lenient");
        let lenient = Options {
            lenient: true,
            ..from(id)
        };
        assert_eq!(
            graphtrip::read(star.as_bytes(), &lenient).unwrap().dropped,
            []
        );
    }
}

#[test]
fn turtle_keeps_to_rdf_12_and_warns_where_that_differs() {
    let twice = format!("{QUOTED} <urn:from> 1 . {QUOTED} <urn:to> 2 .");
    assert_eq!(
        codes(&read(&twice, "turtle").warnings),
        ["repeated-quoted-triple"]
    );
    assert_eq!(
        read(format!("VERSION '1.2' {twice}"), "turtle").warnings,
        []
    );
}
