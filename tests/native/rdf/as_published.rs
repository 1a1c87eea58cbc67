//! RDF as people publish it: dirty dumps, well-known contexts, and files as they arrive.

use graphtrip::{Document, ErrorCode, Notice, Options, Position, Verdict};

use crate::common::{self, codes, convert, from, lines, place, read, read_error, text};

const RDF_FORMATS: [&str; 6] = ["ntriples", "nquads", "turtle", "trig", "jsonld", "rdfxml"];

fn xml(body: &str) -> String {
    format!(
        r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="e:">{body}</rdf:RDF>"#
    )
}

fn about_s(properties: &str) -> String {
    xml(&format!(
        r#"<rdf:Description rdf:about="e:s">{properties}</rdf:Description>"#
    ))
}

fn leniently(input: impl AsRef<[u8]>, id: &str) -> Document {
    let options = Options {
        lenient: true,
        ..from(id)
    };
    graphtrip::read(input.as_ref(), &options).unwrap()
}

fn detected(input: impl AsRef<[u8]>) -> graphtrip::Result<Document> {
    graphtrip::read(input.as_ref(), &Options::default())
}

fn objects(document: &Document) -> Vec<String> {
    let graph = &document.graph;
    graph
        .statements()
        .iter()
        .map(|statement| graph.terms.describe(statement.object))
        .collect()
}

fn line_numbers(notices: &[Notice]) -> Vec<usize> {
    let line = |notice: &Notice| match notice.position {
        Some(Position::Text { line, .. }) => line,
        other => panic!("{notice:?} is at {other:?}"),
    };
    notices.iter().map(line).collect()
}

#[test]
fn xml_text_is_what_xml_says() {
    let literal =
        |text: &str| format!("\"{text}\"^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral>");
    for (property, expected) in [
        (
            "<e:p>a <![CDATA[<b>]]> c<!-- x -->d<?pi?>&#x41;&amp;</e:p>",
            "\"a <b> cdA&\"".into(),
        ),
        ("<e:p>\n <![CDATA[x]]>\n</e:p>", "\"\\n x\\n\"".into()),
        ("<e:p>a\r\nb\rc&#13;\n</e:p>", "\"a\\nb\\nc\\r\\n\"".into()),
        ("<e:p xml:lang=''>x</e:p>", "\"x\"".into()),
        ("<e:p resource='e:o'> </e:p>", "<e:o>".into()),
        ("<e:p rdf:parseType='Literal'></e:p>", literal("")),
        (
            "<e:p rdf:parseType='other'><b/>\"y\"<!--c--></e:p>",
            literal("<b></b>\\\"y\\\"<!--c-->"),
        ),
        (
            "<e:p rdf:parseType='Literal' xmlns='h:' xmlns:u='u:'><b e:z='&#9;' a='&lt;'><e:c/><i xmlns=''/></b></e:p>",
            literal(
                "<b xmlns=\\\"h:\\\" xmlns:e=\\\"e:\\\" a=\\\"&lt;\\\" e:z=\\\"&#x9;\\\"><e:c></e:c><i xmlns=\\\"\\\"></i></b>",
            ),
        ),
    ] {
        let input = about_s(property).replace("xmlns:e=", "xml:lang='' xmlns:e=");
        assert_eq!(objects(&read(input, "rdfxml")), [expected], "{property}");
    }
    let attribute = xml("<rdf:Description e:p='a\n b\tc&#10;'/>");
    assert_eq!(objects(&read(attribute, "rdfxml")), ["\"a  b c\\n\""]);
}

#[test]
fn a_document_type_declares_what_xml_says() {
    for (declarations, properties, expected) in [
        (
            "<!ENTITY x 'new'><!-- <!ENTITY x 'old'> --><!ENTITY x 'later'>",
            "<e:p>&x;</e:p>",
            "\"new\"",
        ),
        (
            "<!ENTITY x '&y;>]'><!ENTITY y \"it's\">",
            "<e:p>&x;</e:p>",
            "\"it's>]\"",
        ),
        ("<!ENTITY x '<e:p>a&#38;#60;</e:p>'>", "&x;", "\"a<\""),
        (
            "<!ENTITY % d '<!ENTITY x \"inner\">'> %d;",
            "<e:p>&x;</e:p>",
            "\"inner\"",
        ),
        (
            "<!ELEMENT e:p ANY><!ATTLIST e:p xml:lang (de|en) 'de' n CDATA #IMPLIED>",
            "<e:p>x</e:p>",
            "\"x\"@de",
        ),
        (
            "<!ATTLIST e:p xml:lang NMTOKEN 'de'>",
            "<e:p xml:lang=' en '>x</e:p>",
            "\"x\"@en",
        ),
    ] {
        let input = format!(
            "<!DOCTYPE rdf:RDF SYSTEM 'x.dtd' [{declarations}]>{}",
            about_s(properties)
        );
        assert_eq!(
            objects(&read(input, "rdfxml")),
            [expected],
            "{declarations}"
        );
    }
    for (declarations, code) in [
        ("<!ENTITY x '&y;'><!ENTITY y '&x;'>", ErrorCode::Syntax),
        ("<!ENTITY x '<e:q>'>", ErrorCode::Syntax),
        ("<!-- <!ENTITY x 'old'> -->", ErrorCode::Syntax),
        ("<!ENTITY x SYSTEM 'other.xml'>", ErrorCode::Unsupported),
        ("<!ENTITY % d '&#37;d;'> %d;", ErrorCode::Limit),
    ] {
        let error = read_error(
            format!("<!DOCTYPE r [{declarations}]>{}", about_s("<e:p>&x;</e:p>")),
            "rdfxml",
        );
        assert_eq!(
            (error.code(), place(&error).0),
            (code, 1),
            "{declarations}: {error}"
        );
    }
}

#[test]
fn what_is_not_xml_is_refused_even_leniently() {
    for input in [
        xml("") + "\n" + &xml(""),
        about_s("\n<e:p>a & b</e:p>"),
        about_s("\n<e:p>]]></e:p>"),
        about_s("\n<e:p>\u{1}</e:p>"),
        about_s("\n<e:p>&#0;</e:p>"),
        about_s("\n<e:p e:a='1' e:a='2'/>"),
        about_s("\n<e:p e:a='1'e:b='2'/>"),
        about_s("\n<e:p e:a='<'/>"),
        about_s("\n<e:p></e:q>"),
        about_s("\n<e:1/>"),
        about_s("\n<!-- a -- b -->"),
    ] {
        let options = Options {
            lenient: true,
            ..from("rdfxml")
        };
        let error = graphtrip::read(input.as_bytes(), &options).unwrap_err();
        assert_eq!(
            (error.code(), place(&error).0),
            (ErrorCode::Syntax, 2),
            "{input}: {error}"
        );
    }
}

#[test]
fn iris_that_only_the_grammar_allows_go_out_as_they_came() {
    for iri in [
        "https://doi.example/(2001)5[12:abc]2.0",
        "http://e.org/page#one#two",
        "http://e.org/sale-50%",
    ] {
        let input = format!("<{iri}> <{iri}> \"x\"^^<{iri}> .\n");
        assert_eq!(codes(&read(&input, "ntriples").warnings), ["irregular-iri"]);
        for id in RDF_FORMATS {
            let written = convert(&input, "ntriples", id);
            assert!(
                !text(&written).contains("urn:graphtrip:name:"),
                "{}",
                text(&written)
            );
        }
        for format in common::formats() {
            assert_eq!(
                text(&common::there_and_back(&input, "ntriples", format.id)),
                input
            );
        }
    }
}

#[test]
fn ill_formed_terms_are_kept_only_leniently() {
    for (id, input, kept) in [
        (
            "ntriples",
            "<e:s> <e:p> \"x\"@zh-classical .".into(),
            "\"x\"@zh-classical",
        ),
        (
            "nquads",
            "<e:s> <e:p> <e:my photo> <e:g> .".into(),
            "<e:my photo>",
        ),
        ("ntriples", "<e:s> <e:p> <relative> .".into(), "<relative>"),
        (
            "ntriples",
            r#"<e:s> <e:p> "\uD83D\uDE00" ."#.into(),
            "\"😀\"",
        ),
        (
            "turtle",
            r#"<e:s> <e:p> "C:\data" ."#.into(),
            r#""C:\\data""#,
        ),
        ("turtle", "<e:s> <e:p> 'x'@en_GB .".into(), "\"x\"@en_GB"),
        (
            "rdfxml",
            about_s("<e:p xml:lang='en_GB'>x</e:p>"),
            "\"x\"@en_GB",
        ),
        (
            "rdfxml",
            about_s("<e:p rdf:resource='e:my photo'/>"),
            "<e:my photo>",
        ),
        ("rdfxml", about_s("<e:p rdf:nodeID='1'/>"), "_:1"),
    ] {
        let error = read_error(&input, id);
        assert_eq!(
            (error.option().map(|option| option.name), place(&error).0),
            (Some("lenient"), 1),
            "{error}"
        );
        let document = leniently(&input, id);
        assert_eq!(
            (objects(&document), document.warnings[0].code),
            (vec![kept.into()], "ill-formed")
        );
        for via in RDF_FORMATS {
            assert_eq!(
                document
                    .round_trip(via, &Options::default())
                    .unwrap()
                    .verdict,
                Verdict::Same
            );
        }
    }
    let input =
        r#"{"@id": "e:s", "e:p": [{"@id": "e:a b"}, {"@value": "x", "@language": "en_GB"}]}"#;
    assert_eq!(
        objects(&leniently(input, "jsonld")),
        ["<e:a b>", "\"x\"@en_GB"]
    );
}

#[test]
fn each_unreadable_statement_is_skipped_and_listed() {
    let lines = "<e:s> <e:p> \"1\" .\n<e:s> <e:p> \"cut\n<e:s> <e:p> \"2\" .\n<e:s> <e:p> \"no stop\"\n<e:s> <e:p> \"3\" .\n";
    let turtle = "<e:s> <e:p> '1' .\n<e:s> <e:p> 'gone', no:prefix ;\n  <e:q> '''a .\nb''' . <e:s> <e:p> '2' . <e:s> <e:p> [ .\n<e:s> <e:p> '3' .";
    let trig = "<e:g> { <e:s> <e:p> '1' .\n  <e:s> <e:p> }\n{ <e:s> <e:p> '2' .\n  <e:s> ? . <e:s> <e:p> '3' }";
    let rdf_xml = about_s(
        "<e:p>1</e:p>\n<e:p>a<e:B/></e:p>\n<e:p>2</e:p>\n<e:p><e:A/><e:B/></e:p><e:p>3</e:p>",
    );
    let json_lines = "{\"p\": \"1\"}\n{\"p\": \"cut\n{\"p\": \"2\"}\n{p}\n{\"p\": \"3\"}";
    for (id, input) in [
        ("ntriples", lines),
        ("turtle", lines),
        ("turtle", turtle),
        ("trig", trig),
        ("rdfxml", &rdf_xml),
        ("jsonl", json_lines),
    ] {
        let error = read_error(input, id);
        assert_eq!(
            (error.option().map(|option| option.name), place(&error).0),
            (Some("lenient"), 2),
            "{error}"
        );
        let document = leniently(input, id);
        let mut values = objects(&document);
        values.retain(|value| value.starts_with('"'));
        assert_eq!(values, ["\"1\"", "\"2\"", "\"3\""], "{input}");
        assert_eq!(
            (line_numbers(&document.dropped), codes(&document.dropped)),
            (vec![2, 4], vec!["unreadable"; 2]),
            "{input}"
        );
        assert_eq!(
            document
                .round_trip("nquads", &Options::default())
                .unwrap()
                .verdict,
            Verdict::Different
        );
    }
}

#[test]
fn faults_past_the_first_thousand_are_counted() {
    let dropped = leniently("?\n".repeat(1500), "nquads").dropped;
    assert_eq!(
        (
            dropped.len(),
            dropped[1000].count,
            line_numbers(&dropped)[1000]
        ),
        (1001, 500, 1001)
    );
}

#[test]
fn damaged_bytes_are_listed_leniently() {
    let document = leniently(
        b"<e:s> <e:p> \"\xEF\xBF\xBD\" .\n<e:s> <e:p> \"caf\xE9\" .\n",
        "ntriples",
    );
    assert_eq!(
        (
            objects(&document)[1].as_str(),
            line_numbers(&document.dropped)
        ),
        ("\"caf\u{FFFD}\"", vec![2])
    );
}

#[test]
fn relative_iris_stay_distinct_and_relative() {
    let input =
        "<#me> a <#Person> ; <e:p> <>, <./a:b>, <a:b>, <//host/w>, </w>, <../_/y>, <y>, <?q> .";
    let with_base = |id: &str| Options {
        base: Some("http://h/a/b/c".into()),
        ..from(id)
    };
    let resolved = graphtrip::read(input.as_bytes(), &with_base("turtle"))
        .unwrap()
        .graph;
    assert_eq!(read(input, "turtle").graph.statements().len(), 9);
    for id in ["turtle", "trig", "jsonld", "rdfxml"] {
        let written = convert(input.replace("<./a:b>", "<./a>"), "turtle", id);
        assert!(
            !text(&written).contains("urn:graphtrip"),
            "{}",
            text(&written)
        );
        let written = convert(input, "turtle", id);
        common::assert_same(
            &resolved,
            &graphtrip::read(written.output.as_bytes(), &with_base(id))
                .unwrap()
                .graph,
            id,
        );
    }
    let own_words = "@prefix : <#> .\n\n:me :knows <you> .\n";
    assert_eq!(text(&convert(own_words, "turtle", "turtle")), own_words);
    assert!(text(&convert(own_words, "turtle", "jsonld")).contains(r##""@vocab": "#""##));
    assert_eq!(
        text(&common::there_and_back(
            "<#me> <e:p> <> .\n",
            "turtle",
            "gdm-8"
        )),
        "<#me> <e:p> <> .\n"
    );

    let dots = read(
        "@base <http://e/a/../b/> . <s> <p> <//h/x/../y> .",
        "turtle",
    );
    assert_eq!(
        lines(&dots.graph),
        ["<http://e/b/s> <http://e/b/p> <http://h/y>"]
    );
    let in_quads = detected("<> <e:p> \"x\" <e:g> .").unwrap_err();
    assert!(in_quads.message().contains("relative IRI"), "{in_quads}");
}

#[test]
fn each_language_tag_keeps_its_case() {
    let input = "# \"x\"@EN\n<e:s> <e:p> \"a\"@en, \"b\"@en-GB, \"c\"@en-gb, \"b\"@EN-GB .";
    for format in common::formats() {
        let back = common::read_back(&convert(input, "turtle", format.id), format.id);
        assert_eq!(
            objects(&back),
            ["\"a\"@en", "\"b\"@en-GB", "\"c\"@en-gb"],
            "{}",
            format.id
        );
    }
}

#[test]
fn well_known_contexts_need_no_option() {
    let bakery = |url: &str| {
        format!(r#"{{"@context": "{url}", "@type": "Bakery", "url": "https://loaf.example/"}}"#)
    };
    let expected = "@prefix schema: <http://schema.org/> .\n\n[] a schema:Bakery ;\n    schema:url <https://loaf.example/> .\n";
    for url in [
        "https://schema.org",
        "http://schema.org/",
        "https://www.schema.org",
        "https://schema.org/docs/jsonldcontext.json",
    ] {
        assert_eq!(text(&convert(bakery(url), "jsonld", "turtle")), expected);
    }
    for (url, members, predicate) in [
        (
            "http://www.w3.org/ns/activitystreams#",
            r#""actor": "e:a""#,
            "https://www.w3.org/ns/activitystreams#actor",
        ),
        (
            "https://www.w3.org/2018/credentials/v1",
            r#""type": "VerifiableCredential", "issuer": "e:a""#,
            "https://www.w3.org/2018/credentials#issuer",
        ),
        (
            "https://www.w3.org/ns/credentials/v2",
            r#""type": "VerifiableCredential", "issuer": "e:a""#,
            "https://www.w3.org/2018/credentials#issuer",
        ),
        (
            "https://www.w3.org/ns/did/v1",
            r#""controller": "e:a""#,
            "https://w3id.org/security#controller",
        ),
    ] {
        let document = read(
            format!(r#"{{"@context": "{url}", "id": "e:s", {members}}}"#),
            "jsonld",
        );
        assert_eq!(
            lines(&document.graph).pop().unwrap(),
            format!("<e:s> <{predicate}> <e:a>")
        );
    }
    let own = (
        "http://schema.org/".into(),
        r#"{"@context": {"@vocab": "own:"}}"#.into(),
    );
    let options = Options {
        contexts: vec![own],
        ..from("jsonld")
    };
    assert_eq!(
        objects(&graphtrip::read(bakery("https://schema.org").as_bytes(), &options).unwrap())[0],
        "<own:Bakery>"
    );
    assert_eq!(
        read_error(bakery("https://schema.org.example/"), "jsonld").url(),
        Some("https://schema.org.example/")
    );
}

#[test]
fn json_ld_is_read_out_of_html() {
    let script = |value: &str| {
        format!(r#"<script type="application/ld+json">{{"@id": "s", "e:p": {value}}}</script>"#)
    };
    let page = format!(
        "<!DOCTYPE html>\n<html><head><base href=http://h/><title>{}</title><!-- {} -->\n{}<script>'<script>'</script>\
         <SCRIPT data-x='>' TYPE='application/ld&#x2B;json; x'>//<![CDATA[\n[{{\"@id\": \"s\", \"e:p\": 2}}]//]]></SCRIPT></html>",
        script("8"),
        script("9"),
        script("1")
    );
    let document = detected(&page).unwrap();
    assert_eq!(
        text(&document.convert("turtle", &Options::default()).unwrap()),
        "<http://h/s> <e:p> 1, 2 .\n"
    );
    assert_eq!(
        document
            .round_trip("turtle", &Options::default())
            .unwrap()
            .verdict,
        Verdict::Same
    );
    assert_eq!(detected(script("1")).unwrap().graph.statements().len(), 1);

    let broken = format!("{}\n{}", script("1"), script("?"));
    assert_eq!(place(&detected(&broken).unwrap_err()), (2, 56));
    assert_eq!(line_numbers(&leniently(&broken, "jsonld").dropped), [2]);
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let encoded = |declared: &str, bytes: &[u8]| {
        let whole = format!(
            "<?xml\nversion='1.0' encoding='{declared}'?>{}",
            about_s("<e:p>|</e:p>")
        );
        let (before, after) = whole.split_once('|').unwrap();
        detected([before.as_bytes(), bytes, after.as_bytes()].concat()).unwrap()
    };
    assert_eq!(objects(&encoded("windows-1252", b"\x80")), ["\"€\""]);
    assert_eq!(objects(&encoded("Shift_JIS", b"\x93\xFA")), ["\"日\""]);
    assert_eq!(objects(&encoded("UTF-16", "é".as_bytes())), ["\"é\""]);
    let mislabelled = encoded("ISO-8859-1", "é".as_bytes());
    assert_eq!(
        (objects(&mislabelled), codes(&mislabelled.warnings)),
        (vec!["\"Ã©\"".into()], vec!["mislabelled-encoding"])
    );
}

#[test]
fn a_markdown_fence_is_no_part_of_the_data() {
    let graph = read("<e:s> <e:p> 'x' .", "turtle").graph;
    for format in common::formats()
        .into_iter()
        .filter(|format| !format.binary)
    {
        let written = graphtrip::write(&graph, format.id, &Options::default()).unwrap();
        let fenced = format!("\n```{}\n{}```\n", format.id, text(&written));
        let document =
            graphtrip::read(fenced.as_bytes(), &common::reading(&written, format.id)).unwrap();
        common::assert_same(&graph, &document.graph, &fenced);
    }
    assert_eq!(
        place(&detected("~~~\n<e:s> <e:p> ? .\n~~~").unwrap_err()),
        (2, 13)
    );
}

#[test]
fn what_is_not_read_is_named() {
    let cases: [(&[u8], &str); 12] = [
        (
            b"<Ontology xmlns='http://www.w3.org/2002/07/owl#'><Prefix/></Ontology>",
            "OWL/XML, which graphtrip does not read; save it as RDF/XML or Turtle",
        ),
        (
            b"<collection xmlns='http://www.loc.gov/MARC21/slim'><record/></collection>",
            "MARCXML",
        ),
        (b"<record>\n<leader>x</leader></record>", "MARCXML"),
        (
            b"<?xml version='1.0'?><gexf xmlns='http://gexf.net/1.3'/>",
            "GEXF",
        ),
        (b"<!doctype html><p>Hi", "HTML with no JSON-LD"),
        (b"PK\x03\x04\x14\0\0\0\x08\0\xFF", "zip"),
        (b"\x1F\x8B\x08\0\0\0", "gzip"),
        (b" \n", "empty"),
        (b"{\n  // why\n  \"a\": 1\n}", "comments"),
        (b"/* why */ {\"a\": [1]}", "comments"),
        (b"{\"a\": NaN}", "NaN"),
        (b"[{\"a\": 1}, {\"a\": Infinity}]", "Infinity"),
    ];
    for (input, name) in cases {
        let error = detected(input).map(|document| document.format).unwrap_err();
        assert!(error.message().contains(name), "{name}: {error}");
    }
    let ontology = "<o:Ontology xmlns:o='http://www.w3.org/2002/07/owl#'><o:versionInfo>1</o:versionInfo></o:Ontology>";
    assert_eq!(detected(ontology).unwrap().graph.statements().len(), 2);
}

#[test]
fn what_rdf_has_no_statement_for_is_listed() {
    for (id, input, code) in [
        ("trig", "<e:g> {}".into(), "empty-node"),
        ("rdfxml", about_s(""), "empty-node"),
        ("rdfxml", about_s("<e:p xml:id='a'>x</e:p>"), "xml-ignored"),
        (
            "rdfxml",
            about_s("<e:p>x</e:p>").replace("xmlns:e", "e:made='today' xmlns:e"),
            "xml-ignored",
        ),
    ] {
        let dropped = read(&input, id).dropped;
        assert_eq!(
            (codes(&dropped), line_numbers(&dropped)),
            (vec![code], vec![1]),
            "{input}"
        );
    }
}

#[test]
fn a_vocab_in_the_form_of_a_keyword_is_none() {
    let input = r#"{"@context": [{"@vocab": "e:"}, {"@vocab": "@null"}], "@id": "e:s", "e:p": "a", "q": "b"}"#;
    assert_eq!(lines(&read(input, "jsonld").graph), [r#"<e:s> <e:p> "a""#]);
}

#[test]
fn xml_has_its_own_rules_for_u_feff_and_line_ends() {
    let value = |xml: String| {
        let graph = read(xml, "rdfxml").graph;
        graph.terms.value(graph.statements()[0].object).to_owned()
    };
    let body = |text: &str| {
        format!(
            r#"<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e/"><r:Description><e:p>{text}</e:p></r:Description></r:RDF>"#
        )
    };
    for (entity, expected) in [
        ("&#xFEFF;abcdef", "k\u{FEFF}abcdefk"),
        ("&#xFEFF;&#xFEFF;", "k\u{FEFF}\u{FEFF}k"),
    ] {
        assert_eq!(
            value(format!(
                r#"<!DOCTYPE r:RDF [<!ENTITY a "{entity}">]>{}"#,
                body("k&a;k")
            )),
            expected
        );
    }
    assert_eq!(value(body("\u{FEFF}a\r\r\nb")), "\u{FEFF}a\n\nb");
    let error = read_error(
        format!("<?xml version='1.0'?>\n\u{FEFF}{}", body("x")),
        "rdfxml",
    );
    assert_eq!((error.code(), place(&error)), (ErrorCode::Syntax, (2, 1)));
}
