//! What each kind of edit does to a document's text, and how new data is fitted to it.

use graphtrip::{Conversion, Options, Output, Source, Stream};

use super::like;
use crate::common::{codes, convert, from, parsed, text};

const EX: &str = "@prefix ex: <http://example.org/> .\n";

/// The original after its Turtle has had `old` replaced.
#[track_caller]
fn after(original: &str, id: &str, old: &str, new: &str) -> Conversion {
    let turtle = text(&convert(original, id, "turtle")).to_owned();
    assert!(turtle.contains(old), "{turtle}");
    like(turtle.replace(old, new), "turtle", id, original)
}

/// Each row has an edit to the Turtle, and the edit to the original that it should give.
#[track_caller]
fn assert_edits(original: &str, id: &str, rows: &[[&str; 4]]) {
    for [old, new, own, expected] in rows {
        assert!(original.contains(own), "{own}");
        let result = after(original, id, old, new);
        assert_eq!(
            text(&result),
            original.replace(own, expected),
            "{old} to {new}"
        );
        assert_eq!(result.warnings, []);
    }
}

#[test]
fn new_turtle_follows_its_neighbours() {
    let original = include_str!("documents/people.ttl");
    assert_edits(
        original,
        "turtle",
        &[
            ["1815", "1816", "1815", "1816"],
            ["1815", "'unknown'", "1815", "\"unknown\""],
            ["ex:born 1815 ;", "", "\tex:born 1815;\n", ""],
            [
                "1815 ;",
                "1815 ; ex:died 1852 ;",
                "1815;\n",
                "1815;\n\tex:died 1852;\n",
            ],
            [
                "\"word01\" ;",
                "\"word01\" ; <urn:x> ex:y ;",
                "signs\n",
                "signs\n\t<urn:x> ex:y ;\n",
            ],
            ["\"word02\", ", "", "\"word02\", ", ""],
            ["\"word07\"", "\"word07\" 7", "\"word07\" ", "\"word07\" 7 "],
            ["\"word07\"", "", "\"word07\" ", ""],
            [
                "\"word06\"",
                "\"word06\" ; ex:n 1",
                "\"word06\"",
                "\"word06\" ; ex:n 1",
            ],
            ["charles", "babbage", "charles", "babbage"],
        ],
    );
}

#[test]
fn new_xml_follows_its_neighbours() {
    let original = include_str!("documents/ontology.rdf");
    assert_edits(
        original,
        "rdfxml",
        &[
            [
                "\"word03\"",
                "\"word03\" ; <http://example.org/size> 'big'",
                "word03</rdfs:label>\n",
                "word03</rdfs:label>\n        <size>big</size>\n",
            ],
            ["rdfs:code \"word01\" ;", "", " rdfs:code='word01'", ""],
            ["\"word01\"", "\"it's\"", "word01", "it&apos;s"],
            [
                "a owl:Class",
                "a owl:Class, rdfs:Class",
                "'word01'>\n",
                "'word01'>\n        <rdf:type rdf:resource=\"http://www.w3.org/2000/01/rdf-schema#Class\"/>\n",
            ],
            ["@en", "@de", "\"en\"", "\"de\""],
            ["partOf", "within", "partOf", "within"],
        ],
    );
}

#[test]
fn new_json_follows_its_neighbours() {
    let original = include_str!("documents/product.jsonld");
    assert_edits(
        original,
        "jsonld",
        &[
            ["1.1999E2", "99.5", "119.990", "99.5"],
            ["1.1999E2", "100", "119.990", "100"],
            ["InStock", "SoldOut", "InStock", "SoldOut"],
            [
                "\"word03\"",
                "\"word03\", 'more'",
                "\"word03\"",
                "\"word03\", \"more\"",
            ],
            [
                "\"word04\"",
                "\"word04\" ; schema:slogan 'Hi'",
                "\"word04\"",
                "\"word04\", \"slogan\": \"Hi\"",
            ],
            [
                "\"word01\" ;",
                "\"word01\" ; schema:weight 4.5 ;",
                "\"word01\",\n",
                "\"word01\",\n    \"weight\": 4.5,\n",
            ],
            ["example:offer", "example:sale", "org/offer", "org/sale"],
        ],
    );
}

#[test]
fn new_data_is_fitted_to_json_and_listed() {
    let original = "{\"rating\": 4, \"tags\": [\"a\", \"b\"], \"on\": \"x\"}";
    for (old, new, expected, code) in [
        (" 4 ", " 4.5 ", original.replace('4', "4.5"), "datatype"),
        (", \"b\"", "", original.replace(", \"b\"", ""), "shape"),
        (
            "\"x\"",
            "'2020-01-02'^^<http://www.w3.org/2001/XMLSchema#date>",
            original.replace('x', "2020-01-02"),
            "datatype",
        ),
    ] {
        let result = after(original, "json", old, new);
        assert_eq!(
            (text(&result), codes(&result.dropped)),
            (&*expected, vec![code])
        );
    }
}

#[test]
fn a_new_pjson_record_is_just_one_more() {
    let original = "[\n {\"id\": 1, \"by\": {\"id\": \"ada\", \"n\": \"Ada\"}},\n {\"id\": 2, \"by\": {\"id\": \"ada\", \"n\": \"Ada\"}}\n]\n";
    let turtle = text(&convert(original, "pjson", "turtle")).to_owned();
    let added = like(turtle + ":3 :by :ada .", "turtle", "pjson", original);
    let record = ",\n {\"id\": 3, \"by\": {\"id\": \"ada\", \"n\": \"Ada\"}}\n]";
    assert_eq!(text(&added), original.replace("\n]", record));
    assert_edits(original, "pjson", &[["Ada", "Augusta", "Ada", "Augusta"]]);
}

#[test]
fn a_new_gdm_record_gets_its_own_resource_and_an_orphaned_note_goes() {
    let original = r#"[{"urn:r1": [{"s": {"uri": "urn:r1"}, "p": "urn:title", "o": {"v": "A"}}]}]"#;
    let turtle = text(&convert(original, "gdm-8", "turtle")).to_owned();
    let added = like(
        turtle.clone() + "<urn:r2> <urn:title> 'B' .",
        "turtle",
        "gdm-8",
        original,
    );
    let resources = parsed(&added);
    let names = resources
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|resource| resource.as_object().unwrap().keys());
    assert_eq!(Vec::from_iter(names), ["urn:r1", "urn:r2"]);
    assert!(
        text(&added).starts_with("[{\"urn:r1\"") && !text(&added).contains("graphtrip"),
        "{}",
        text(&added)
    );

    let original = "1: 1:urn:r1 urn:title 2:\"A\" .\n7: 1:urn:r1 urn:year 3:\"1859\" . # roughly\n";
    let turtle = "<urn:r1> <urn:year> [ <urn:graphtrip:object> '1859' ; <urn:graphtrip:id> 7 ; <urn:graphtrip:subjectId> 1 ; <urn:graphtrip:objectId> 3 ] ; <urn:graphtrip:note> [ <urn:graphtrip:of> <urn:title> ; <urn:graphtrip:id> 1 ] .";
    let deleted = like(turtle, "turtle", "gdm-3", original);
    assert_eq!(
        (text(&deleted), codes(&deleted.dropped)),
        (original.split_once('\n').unwrap().1, vec!["stray-carrier"])
    );
}

#[test]
fn tasl_keeps_its_schema_or_says_why_not() {
    let schema = "namespace ex http://example.org/\nclass ex:Book { ex:copies -> u16 }";
    let original = "{ \"http://example.org/Book\": [ {\"http://example.org/copies\": 12} ] }";
    let options = Options {
        like: Some(original.into()),
        schema: Some(schema.into()),
        ..from("turtle")
    };
    let write = |value: &str| {
        graphtrip::convert(
            format!("{EX}[] a ex:Book ; ex:copies {value} .").as_bytes(),
            "tasl-json",
            &options,
        )
        .unwrap()
    };
    for copies in ["12", "13"] {
        let fitted = write(copies);
        assert_eq!(text(&fitted), original.replace("12", copies));
        assert!(fitted.schema.unwrap().contains("u16"));
    }
    let typed = format!(
        "{EX}[] a ex:Book ; ex:copies '13'^^<http://www.w3.org/2001/XMLSchema#unsignedShort> ."
    );
    assert_eq!(
        text(&like(typed, "turtle", "tasl-json", original)),
        original.replace("12", "13")
    );
    let misfit = write("'many'");
    assert_eq!(codes(&misfit.warnings), ["new-schema"]);
    assert!(misfit.schema.unwrap().contains("string"));
}

#[test]
fn a_stores_order_and_spellings_are_undone() {
    let xsd = "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n";
    let original = format!(
        "{EX}{xsd}ex:a ex:p 'x', 'y', 1.50, '1'^^xsd:nonNegativeInteger ; ex:at '2020-01-02T03:04:05.00Z'^^xsd:dateTimeStamp .\n"
    );
    let dump = format!(
        "{EX}{xsd}ex:a ex:at '2020-01-02T03:04:05Z'^^xsd:dateTime ; ex:p 1, 1.5, 'z', 'x' ."
    );
    let options = Options {
        like: Some(original.clone().into()),
        ignore_order: true,
        ..from("turtle")
    };
    let result = graphtrip::convert(dump.as_bytes(), "turtle", &options).unwrap();
    assert_eq!(text(&result), original.replace("'y'", "'z'"));
    assert_eq!(codes(&result.dropped), ["datatype", "spelling"]);
    let moved = like(
        "<urn:a> <urn:p> 2, 3, 1 .",
        "turtle",
        "turtle",
        "<urn:a>  <urn:p> 1,2,3. # all",
    );
    assert_eq!(text(&moved), "<urn:a>  <urn:p> 2,3,1. # all");
}

#[test]
fn encodings_marks_and_line_ends_stay() {
    let utf16 = |text: &str| {
        Vec::from_iter(
            format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes),
        )
    };
    let latin1 = |text: &str| Vec::from_iter(text.chars().map(|c| c as u8));
    let marked = |text: &str| format!("\u{FEFF}{text}").into_bytes();
    let turtle = "# é\r\n<urn:a> <urn:x:p> 'old' .\r\n";
    let xml = "<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:x='urn:x:'>\r\n<!-- é --><rdf:Description rdf:about='urn:a' x:p='old'/></rdf:RDF>";
    type Encoder = fn(&str) -> Vec<u8>;
    let encodings: [(_, _, Encoder); 3] = [
        ("turtle", turtle, utf16),
        ("turtle", turtle, marked),
        ("rdfxml", xml, latin1),
    ];
    for (id, original, encode) in encodings {
        for value in ["old", "nëw"] {
            let result = like(
                format!("<urn:a> <urn:x:p> '{value}' ."),
                "turtle",
                id,
                encode(original),
            );
            assert_eq!(
                result.output.as_bytes(),
                encode(&original.replace("old", value))
            );
            assert_eq!(
                matches!(result.output, Output::Text(_)),
                result.output.as_bytes()[0] == 0xEF
            );
        }
    }
}

#[test]
fn a_page_keeps_all_around_its_script() {
    let page = "<!doctype html>\n<p>It's here # too\n<script type='application/ld+json'>\n  {\"@context\": \"https://schema.org\", \"name\": \"Old\"}\n</script>\n";
    assert_edits(
        page,
        "jsonld",
        &[
            ["Old", "New", "Old", "New"],
            [
                "\"Old\"",
                "\"Old\" ; schema:slogan 'Hi'",
                "\"Old\"",
                "\"Old\", \"slogan\": \"Hi\"",
            ],
        ],
    );
    let closing = after(page, "jsonld", "Old", "</script><b>");
    assert_eq!(text(&closing), page.replace("Old", "<\\/script><b>"));
}

#[test]
fn what_cannot_be_edited_is_written_afresh_in_the_originals_conventions() {
    let original = "# Mine\n@prefix my: <http://example.org/> .\nmy:a my:p 1 .\n";
    let result = like(format!("{EX}ex:b ex:q 2 ."), "turtle", "turtle", original);
    assert_eq!(
        text(&result),
        "@prefix my: <http://example.org/> .\n\nmy:b my:q 2 .\n"
    );
    assert_eq!(codes(&result.warnings), ["rewritten"]);
}

#[test]
fn text_that_is_not_read_stays_or_is_named() {
    let original =
        r#"{"@context": {"p": "urn:p"}, "@id": "urn:a", "note": 0, "p": [1, {"p": 2, "note": 0}]}"#;
    assert_edits(original, "jsonld", &[["2", "3", "2", "3"]]);
    let without = like("<urn:a> <urn:p> 1 .", "turtle", "jsonld", original);
    assert_eq!(
        text(&without),
        original.replace(r#", {"p": 2, "note": 0}"#, "")
    );
    assert_eq!(codes(&without.warnings), ["unread-text-lost"]);
}

#[test]
fn any_document_lends_its_conventions_and_a_stream_takes_them() {
    let data = "<http://example.org/a> <http://example.org/p> \"x\" .\n";
    let turtle = "@prefix my: <http://example.org/> .\n\nmy:a my:p \"x\" .\n";
    for lender in [
        "@prefix my: <http://example.org/> .",
        r#"{"@context": {"my": "http://example.org/"}, "@id": "my:z", "my:q": 1}"#,
    ] {
        assert_eq!(text(&like(data, "ntriples", "turtle", lender)), turtle);
        let (options, mut streamed) = (
            Options {
                like: Some(lender.into()),
                ..from("ntriples")
            },
            Vec::new(),
        );
        Stream::new("turtle", &options)
            .unwrap()
            .convert(data.as_bytes(), &mut streamed)
            .unwrap();
        assert_eq!(String::from_utf8(streamed).unwrap(), turtle);
    }
    let namemap = r#"{"pjson": "0.9", "namemap": {"sharedpatterns": {"my:": "http://example.org/"}}, "data": []}"#;
    assert_eq!(
        parsed(&like(data, "ntriples", "pjson", namemap))["data"][0]["my:p"],
        "x"
    );
}

#[test]
fn a_fault_in_the_original_is_placed_there() {
    let options = Options {
        like: Some("<urn:a> <urn:p>\n ! .".into()),
        ..from("turtle")
    };
    let error = graphtrip::convert(b"<urn:a> <urn:p> 1 .", "turtle", &options).unwrap_err();
    assert_eq!(
        (error.source_document(), crate::common::place(&error)),
        (Source::Like, (2, 2))
    );
}

#[test]
fn a_block_that_must_be_nested_anew_costs_no_other_block_its_text() {
    let original = "# Top\n<urn:a>  <urn:p> 'x' .\n\n# Steps\n<urn:b>  <urn:p> (1) .\n\n<urn:c>  <urn:p> 'y' .\n";
    let rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    let cell =
        format!("[\n        <{rdf}first> 1 ;\n        <{rdf}rest> () ;\n        <urn:q> 2\n    ]");
    let edited = original.replace("(1)", &cell);
    assert_eq!(text(&like(&edited, "turtle", "turtle", original)), edited);
}

#[test]
fn an_original_that_looks_like_another_format_is_read_in_its_own() {
    let original = "{\n  \"name\" old // mine\n}\n";
    assert_edits(original, "ogdl-flow", &[["old", "new", "old", "new"]]);
}
