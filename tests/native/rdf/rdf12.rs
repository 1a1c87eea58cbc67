//! RDF 1.2: triple terms, reifiers, directions, and details as annotations.

use graphtrip::limits::MAX_DEPTH;
use graphtrip::{ErrorCode, Options};

use crate::common::{
    assert_comes_back, codes, convert, formats, from, lines, place, read, read_error, text,
};

const HEADER: &str = "@version \"1.2\" .\n@prefix : <http://e/> .\n\n";

#[test]
fn turtle_is_written_as_a_person_wrote_it() {
    for body in [
        ":s :p :o {| :by :x |} .",
        ":s :p :o {| :by :x |} {| :by :y |} ~ :r .",
        ":s :p :o ~ .",
        ":s :p [ :q 1 ] {| :by :x |} .",
        ":s :p 1 {| :by :x |},\n        2 .",
        "<< :s :p :o >> :by :x .",
        "<< :s a :C ~ :r >> .",
        ":x :said << :s :p :o >> .",
        ":x :said <<( _:b :p <<( :s :p \"x\"@ar--rtl )>> )>> .",
        ":s :p \"x\"@en-GB--ltr .",
        ":g {\n    :s :p :o {| :by :x |} .\n}",
    ] {
        let document = format!("{HEADER}{body}\n");
        assert_eq!(text(&convert(&document, "trig", "trig")), document);
        for format in formats() {
            assert_comes_back(&read(&document, "trig").graph, format.id, body);
        }
    }
}

#[test]
fn data_without_any_of_it_is_rdf_11() {
    for id in ["turtle", "rdfxml"] {
        let written = convert("<e:s> <e:p> \"x\"@ar .", "ntriples", id);
        assert!(!text(&written).contains("1.2"), "{id}");
    }
}

#[test]
fn json_ld_carries_triple_terms_and_plain_drops_nothing() {
    let input = format!("{HEADER}:s :p \"x\"@ar--rtl {{| :by :x |}} .");
    let written = convert(&input, "turtle", "jsonld");
    assert_eq!(codes(&written.carried), ["triple-term"]);
    assert!(
        text(&written).contains("PropositionForm")
            && text(&written).contains(r#""@language": "ar""#)
    );

    let plain = Options {
        plain: true,
        ..from("turtle")
    };
    let written = graphtrip::convert(input.as_bytes(), "jsonld", &plain).unwrap();
    assert_eq!(written.dropped, []);
    let back = convert(text(&written), "jsonld", "turtle");
    assert!(text(&back).contains("\"x\"@ar--rtl {| "), "{}", text(&back));
}

#[test]
fn lines_with_triple_terms_are_detected() {
    for (id, text) in [
        (
            "ntriples",
            "<e:s> <e:p> <<( <e:s> <e:p> <<( _:a <e:p> \"x\" )>> )>> .",
        ),
        (
            "nquads",
            "VERSION \"1.2\"\n<e:s> <e:p> <<( <e:s> <e:p> <e:o> )>> <e:g> .",
        ),
        ("turtle", "<< <e:s> <e:p> <e:o> >> <e:p> <e:o> ."),
    ] {
        assert_eq!(graphtrip::detect(text.as_bytes(), None).unwrap().id, id);
    }
}

fn nested(depth: usize) -> String {
    format!(
        "<e:s> <e:p> {}<e:o> {}.\n",
        "<<( <e:s> <e:p> ".repeat(depth),
        ")>> ".repeat(depth)
    )
}

#[test]
fn nesting_to_the_limit_comes_back_and_past_it_is_an_error() {
    let deepest = nested(MAX_DEPTH);
    assert_eq!(text(&convert(&deepest, "turtle", "ntriples")), deepest);
    for format in formats() {
        assert_comes_back(&read(&deepest, "ntriples").graph, format.id, "the deepest");
    }
    let reified = format!(
        "{}<e:s> {}<e:p> 1 .",
        "<< ".repeat(100_000),
        "<e:p> 1 >> ".repeat(100_000)
    );
    let annotated = format!(
        "<e:s> {}<e:p> 1{} .",
        "<e:p> 1 {| ".repeat(100_000),
        " |}".repeat(100_000)
    );
    for (id, input) in [
        ("ntriples", nested(MAX_DEPTH + 1)),
        ("turtle", nested(MAX_DEPTH + 1)),
        ("turtle", reified),
        ("turtle", annotated),
    ] {
        let error = read_error(input, id);
        assert_eq!((error.code(), place(&error).0), (ErrorCode::Limit, 1));
    }
}

#[test]
fn details_are_annotations_on_request_and_read_back_unasked() {
    let gdm =
        r#"[{"urn:r": [{"uuid": "18d6", "s": {"uri": "ada"}, "p": "name", "o": {"v": "Ada"}}]}]"#;
    let options = Options {
        annotations: true,
        ..from("gdm-8")
    };
    let written = graphtrip::convert(gdm.as_bytes(), "trig", &options).unwrap();
    assert!(
        text(&written).contains(":ada :name \"Ada\" {| gt:uuid \"18d6\" |} ."),
        "{}",
        text(&written)
    );
    assert_eq!(
        lines(&read(text(&written), "trig").graph),
        lines(&read(gdm, "gdm-8").graph)
    );
}

#[test]
fn an_annotation_in_doubt_stays_data_with_a_warning() {
    for body in [
        ":s :p 1 {| gt:uuid 'a' |} {| gt:uuid 'b' |} .",
        ":s :p 2 . << :s :p 1 >> gt:uuid 'a' .",
        ":s :p 1 {| gt:uuid 'a' ; :by :x |} .",
    ] {
        let document = read(
            format!("PREFIX gt: <urn:graphtrip:> {HEADER}{body}"),
            "turtle",
        );
        assert_eq!(codes(&document.warnings), ["stray-carrier"], "{body}");
        assert!(
            document
                .graph
                .statements()
                .iter()
                .all(|statement| statement.details.is_none())
        );
    }
}
