//! What the RDF syntaxes look like when we write them, and what we make of their corners.

use graphtrip::{ErrorCode, Options};

use crate::common::{self, codes, convert, from, lines, place, read, read_error, text};

const TURTLE: &str = r#"@prefix ex: <http://example.com/> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

ex:ada a foaf:Person ;
    foaf:name "Ada", "Augusta"@en-GB ;
    ex:born "1815-12-10"^^xsd:date ;
    ex:home [ ex:number 12 ] ;
    ex:wrote [
        ex:parts ( ex:a ex:b ) ;
        ex:note """two
lines & <more>"""
    ] ;
    foaf:knows _:charles .

_:charles foaf:knows _:charles .
"#;

#[test]
fn turtle_comes_out_as_a_person_wrote_it() {
    assert_eq!(text(&convert(TURTLE, "turtle", "turtle")), TURTLE);
}

#[test]
fn trig_groups_by_context_and_finds_prefixes() {
    let nquads =
        "<http://a.org/shop/x> <http://a.org/shop/y> \"1\" <http://a.org/g> .\n_:n <urn:p> _:n .\n";
    let expected = "@prefix shop: <http://a.org/shop/> .\n\n_:n <urn:p> _:n .\n\n<http://a.org/g> {\n    shop:x shop:y \"1\" .\n}\n";
    assert_eq!(text(&convert(nquads, "nquads", "trig")), expected);
}

#[test]
fn json_ld_is_compact_and_nested() {
    let written: serde_json::Value =
        serde_json::from_str(text(&convert(TURTLE, "turtle", "jsonld"))).unwrap();
    let expected = serde_json::json!({
        "@context": {
            "@vocab": "http://example.com/",
            "ex": "http://example.com/",
            "foaf": "http://xmlns.com/foaf/0.1/",
            "xsd": "http://www.w3.org/2001/XMLSchema#",
            "parts": {"@type": "@id"},
            "foaf:knows": {"@type": "@id"}
        },
        "@graph": [
            {
                "@id": "ex:ada",
                "@type": "foaf:Person",
                "foaf:name": ["Ada", {"@value": "Augusta", "@language": "en-GB"}],
                "born": {"@value": "1815-12-10", "@type": "xsd:date"},
                "home": {"number": 12},
                "wrote": {"parts": {"@list": ["ex:a", "ex:b"]}, "note": "two\nlines & <more>"},
                "foaf:knows": "_:charles"
            },
            {"@id": "_:charles", "foaf:knows": "_:charles"}
        ]
    });
    assert_eq!(written, expected);
}

#[test]
fn rdf_xml_is_typed_and_nested() {
    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
         xmlns:ex="http://example.com/"
         xmlns:foaf="http://xmlns.com/foaf/0.1/"
         xmlns:xsd="http://www.w3.org/2001/XMLSchema#">
  <foaf:Person rdf:about="http://example.com/ada">
    <foaf:name>Ada</foaf:name>
    <foaf:name xml:lang="en-GB">Augusta</foaf:name>
    <ex:born rdf:datatype="http://www.w3.org/2001/XMLSchema#date">1815-12-10</ex:born>
    <ex:home rdf:parseType="Resource">
      <ex:number rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">12</ex:number>
    </ex:home>
    <ex:wrote rdf:parseType="Resource">
      <ex:parts rdf:parseType="Collection">
        <rdf:Description rdf:about="http://example.com/a"/>
        <rdf:Description rdf:about="http://example.com/b"/>
      </ex:parts>
      <ex:note>two
lines &amp; &lt;more&gt;</ex:note>
    </ex:wrote>
    <foaf:knows rdf:nodeID="charles"/>
  </foaf:Person>
  <rdf:Description rdf:nodeID="charles">
    <foaf:knows rdf:nodeID="charles"/>
  </rdf:Description>
</rdf:RDF>
"#;
    assert_eq!(text(&convert(TURTLE, "turtle", "rdfxml")), expected);
}

#[test]
fn prefixes_labels_and_the_case_of_language_tags_survive() {
    for via in ["trig", "jsonld", "rdfxml"] {
        assert_eq!(
            text(&common::there_and_back(TURTLE, "turtle", via)),
            TURTLE,
            "{via}"
        );
    }
}

#[test]
fn relative_iris_are_names_until_there_is_a_base() {
    let turtle = "<> <#p> <a/b>, <../c>, </d>, <//e/f> .";
    let document = read(turtle, "turtle");
    assert_eq!(
        lines(&document.graph),
        [
            "<> <#p> <a/b>",
            "<> <#p> <../c>",
            "<> <#p> </d>",
            "<> <#p> <//e/f>"
        ]
    );
    assert_eq!(codes(&document.warnings), ["relative-iri"]);

    let options = Options {
        base: Some("http://h/x/y".into()),
        ..from("turtle")
    };
    let resolved =
        graphtrip::read(b"<> <#p> <../c>, <urn:graphtrip:name:a%20b> .", &options).unwrap();
    assert_eq!(
        lines(&resolved.graph),
        [
            "<http://h/x/y> <http://h/x/y#p> <http://h/c>",
            "<http://h/x/y> <http://h/x/y#p> <http://h/x/a%20b>"
        ]
    );

    let options = Options {
        base: Some("no scheme".into()),
        ..from("turtle")
    };
    assert_eq!(
        graphtrip::read(b"", &options).unwrap_err().code(),
        ErrorCode::BadOption
    );
}

#[test]
fn a_triple_written_twice_is_one() {
    for id in ["ntriples", "turtle"] {
        let document = read("<urn:a> <urn:b> <urn:c> .\n<urn:a> <urn:b> <urn:c> .\n", id);
        assert_eq!(
            (document.graph.statements().len(), codes(&document.warnings)),
            (1, vec!["duplicate-statement"])
        );
    }
}

#[test]
fn a_remote_context_is_named_and_can_be_supplied() {
    let input = "{\n  \"@context\": \"https://example.com/context\",\n  \"@id\": \"urn:a\", \"name\": \"Ada\"}";
    let error = read_error(input, "jsonld");
    assert_eq!(
        (error.code(), place(&error)),
        (ErrorCode::RemoteContext, (2, 15))
    );
    assert!(error.message().contains("<https://example.com/context>"));

    let context = (
        "https://example.com/context".into(),
        r#"{"@context": {"name": "urn:name"}}"#.into(),
    );
    let document = graphtrip::read(
        input.as_bytes(),
        &Options {
            contexts: vec![context],
            ..from("jsonld")
        },
    )
    .unwrap();
    assert_eq!(lines(&document.graph), ["<urn:a> <urn:name> \"Ada\""]);
}

#[test]
fn what_json_ld_passes_over_is_listed() {
    let input = r#"{"@id": "urn:a", "undefined": 1, "urn:p": [{"@id": "http://a b"}, {"@value": "x", "@direction": "rtl"}]}"#;
    let document = read(input, "jsonld");
    assert_eq!(lines(&document.graph), ["<urn:a> <urn:p> \"x\""]);
    let listed: Vec<_> = document
        .dropped
        .iter()
        .map(|notice| {
            (
                notice.code,
                notice.count,
                notice.example.as_deref().unwrap(),
            )
        })
        .collect();
    assert_eq!(
        listed,
        [
            ("jsonld-unmapped", 2, "undefined"),
            ("jsonld-direction", 1, "rtl")
        ]
    );
}

#[test]
fn errors_have_their_place() {
    let open = r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">"#;
    let cases = [
        (
            "turtle",
            "<urn:a> <urn:b> \"🙂\" ;\n  <urn:🙂> ex:c .".into(),
            (2, 11),
        ),
        (
            "ntriples",
            "<urn:a> <urn:b> <urn:c> .\n<urn:a> <b> <urn:c> .".into(),
            (2, 9),
        ),
        ("jsonld", "{\n \"@id\": }".into(), (2, 9)),
        ("jsonld", "{\n \"@id\": 5}".into(), (2, 9)),
        ("rdfxml", format!("{open}\n <rdf:Description>"), (2, 19)),
        (
            "rdfxml",
            format!("{open}\n <no:prefix/>\n</rdf:RDF>"),
            (2, 2),
        ),
    ];
    for (id, input, expected) in cases {
        let error = read_error(&input, id);
        assert_eq!(place(&error), expected, "{input}: {error}");
    }
}

#[test]
fn xml_entities_and_a_declared_encoding_are_read() {
    let xml = b"<?xml version='1.0' encoding='ISO-8859-1'?>\n<!DOCTYPE rdf:RDF [ <!ENTITY ex \"urn:ex:\"> ]>\n\
        <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description rdf:about='&ex;a' rdf:value='Gr\xF6\xDFe'/></rdf:RDF>";
    assert_eq!(
        lines(&read(xml, "rdfxml").graph),
        ["<urn:ex:a> <http://www.w3.org/1999/02/22-rdf-syntax-ns#value> \"Größe\""]
    );
}
