//! Users' files hold these carriers, so each must be written and read exactly so in every release.

use graphtrip::Options;

use crate::common::{codes, convert, from, lines, read, text};

const HEADER: &str = "PREFIX : <urn:graphtrip:name:> PREFIX gt: <urn:graphtrip:>\n";

fn statements(trig: &str) -> Vec<String> {
    lines(&read(format!("{HEADER}{trig}"), "trig").graph)
}

/// Turtle without its prefixes, on one line.
fn body(turtle: &str) -> String {
    turtle
        .lines()
        .filter(|line| !line.starts_with("@prefix"))
        .flat_map(str::split_whitespace)
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
fn assert_stored_as(turtle: &str, meaning: &[&str], carried: &[&str]) {
    assert_eq!(statements(turtle), meaning);
    let written = convert(format!("{HEADER}{turtle}"), "trig", "turtle");
    assert_eq!(body(text(&written)), body(turtle));
    assert_eq!(
        (codes(&written.carried), written.warnings),
        (carried.to_vec(), vec![])
    );
}

#[test]
fn names() {
    let turtle = ":a%20b :größe :urn%3Agraphtrip%3Aname%3Ax, :%61, :http%3A%2F%2Fa, <> .";
    let objects = [
        "urn:graphtrip:name:x",
        "urn:graphtrip:name:%61",
        "urn:graphtrip:name:http%3A%2F%2Fa",
        "",
    ];
    assert_eq!(
        statements(turtle),
        objects.map(|object| format!("<a b> <größe> <{object}>"))
    );
    assert_eq!(
        body(text(&convert(
            format!("{HEADER}{turtle}"),
            "turtle",
            "turtle"
        ))),
        turtle
    );
}

#[test]
fn one_context_for_the_document() {
    assert_stored_as(
        ":a :p :b . gt:document gt:context :g .",
        &["<a> <p> <b> <g>"],
        &["context"],
    );
}

#[test]
fn contexts_by_subject_with_exceptions() {
    assert_stored_as(
        ":a gt:context :g ; :p [ :q :x ], [ gt:object :y ; gt:context gt:none ] . :b :p :z .",
        &[
            "<a> <p> [] <g>",
            "[] <q> <x> <g>",
            "<a> <p> <y>",
            "<b> <p> <z>",
        ],
        &["context"],
    );
}

#[test]
fn details() {
    assert_stored_as(
        r#":a :p :b ; gt:note [ gt:of :p ; gt:id 1 ; gt:subjectId 2 ; gt:objectId 3 ; gt:order 4 ; gt:uuid "u" ;
            gt:confidence "c" ; gt:evidence "e" ; gt:subjectDataModel "s" ; gt:objectDataModel "o" ] ."#,
        &[
            r#"<a> <p> <b> id=1 subjectId=2 objectId=3 order=4 uuid="u" confidence="c" evidence="e" subjectDataModel="s" objectDataModel="o""#,
        ],
        &["details"],
    );
    assert_stored_as(
        r#":a :p :b ; gt:note [ gt:of :p ; gt:numericConfidence "0.50" ] ."#,
        &[r#"<a> <p> <b> numericConfidence="0.50""#],
        &["details"],
    );
    assert_stored_as(
        r#":a :p [ gt:object :b ; gt:order 2 ], [ :q :x ; gt:linkOrder 1 ], [ :q :y ; gt:link [ gt:order 3 ; gt:uuid "u" ] ] .
            gt:document gt:soleOrder 1 ."#,
        &[
            "<a> <p> <b> order=2",
            "<a> <p> [] order=1",
            "[] <q> <x> order=1",
            r#"<a> <p> [] order=3 uuid="u""#,
            "[] <q> <y> order=1",
        ],
        &["order", "details"],
    );
}

#[test]
fn version_1s_notes_count_places() {
    assert_eq!(
        statements(
            ":a :p :b, :c ; gt:note [ gt:property :p ; gt:id 1 ], [ gt:property :p ; gt:position 2 ; gt:id 2 ] ."
        ),
        ["<a> <p> <b> id=1", "<a> <p> <c> id=2"]
    );
    assert_eq!(
        statements(":a :p :b, :c . gt:document gt:order gt:position ."),
        ["<a> <p> <b> order=1", "<a> <p> <c> order=2"]
    );
}

#[test]
fn an_edit_that_leaves_a_details_owner_unclear_gets_a_warning_and_no_guess() {
    for (turtle, warning) in [
        (
            ":a :p :b, :added ; gt:note [ gt:of :p ; gt:id 1 ] .",
            "stray-carrier",
        ),
        (
            ":a :p :b ; gt:note [ gt:of :p ; gt:id 1 ], [ gt:of :p ; gt:id 2 ] .",
            "stray-carrier",
        ),
        (
            ":a :p _:x ; :added _:x . _:x gt:linkOrder 1 .",
            "stray-carrier",
        ),
        (
            ":a :p :b, :added . gt:document gt:soleOrder 1 .",
            "unclear-order",
        ),
    ] {
        let document = read(format!("{HEADER}{turtle}"), "turtle");
        assert_eq!(codes(&document.warnings), [warning], "{turtle}");
        assert!(
            document
                .graph
                .statements()
                .iter()
                .all(|statement| statement.details.is_none()),
            "{turtle}"
        );
    }
}

#[test]
fn minted_records() {
    let stored = r#"[{"urn:graphtrip:record:1": [{"s": {"uri": "urn:graphtrip:record:1"}, "p": "urn:p", "o": {"uri": "urn:graphtrip:record:2"}}]},
        {"urn:graphtrip:document": [
        {"s": {"uri": "urn:graphtrip:document"}, "p": "urn:graphtrip:mintedResource", "o": {"uri": "urn:graphtrip:all"}},
        {"s": {"uri": "urn:graphtrip:document"}, "p": "urn:graphtrip:mintedRecords", "o": {"v": "1-1"}}]}]"#;
    assert_eq!(
        lines(&read(stored, "gdm-8").graph),
        ["[] <urn:p> <urn:graphtrip:record:2>"]
    );
}

#[test]
fn boxes() {
    assert_stored_as(
        ":a :p :b, [ gt:value :b ] .",
        &["<a> <p> <b>", "<a> <p> <b>"],
        &["repeat"],
    );
    assert_stored_as(
        r#":a :p [ gt:value "x" ; gt:language "no tag" ] ."#,
        &["<a> <p> \"x\"@no tag"],
        &["language"],
    );
    assert_eq!(
        statements(
            r#":a gt:statement [ gt:property :1 ; gt:encodedValue "%00%25" ; gt:datatype :t ], [ gt:property :1 ; gt:encodedValue "" ; gt:encodedLanguage "%41" ] ."#
        ),
        [r#"<a> <1> "\u0000%"^^<t>"#, r#"<a> <1> ""@A"#]
    );
}

#[test]
fn notes_on_literals_and_minted_marks_in_gdm() {
    let stored = r#"[{"urn:a": [
        {"1": "1:urn:a urn:p 2:\"Haus\" ."},
        {"2": "1:urn:a urn:graphtrip:note 3:_: ."},
        {"3": "3:_: urn:graphtrip:property 4:urn:p ."},
        {"4": "3:_: urn:graphtrip:language 5:\"de\" ."},
        {"99": "1:urn:a urn:q 1:urn:a ."}
    ]}, {"urn:graphtrip:document": [
        {"5": "6:urn:graphtrip:document urn:graphtrip:mintedResource 7:urn:graphtrip:all ."},
        {"6": "6:urn:graphtrip:document urn:graphtrip:mintedIds 8:\"1-8\" ."}
    ]}]"#;
    assert_eq!(
        lines(&read(stored, "gdm-6").graph),
        [
            "<urn:a> <urn:p> \"Haus\"@de",
            "<urn:a> <urn:q> <urn:a> id=99"
        ]
    );
}

#[test]
fn data_that_looks_like_a_carrier_is_quoted() {
    assert_stored_as(
        ":a <urn:graphtrip:quoted:context> :g ; :p :b . gt:document gt:quoting gt:all .",
        &["<a> <urn:graphtrip:context> <g>", "<a> <p> <b>"],
        &["vocabulary"],
    );
}

#[test]
fn a_half_edited_carrier_stays_as_it_is_with_a_warning() {
    for turtle in [
        ":a :p :b ; gt:note [ gt:property :gone ; gt:order 1 ] .",
        r#":a :p [ gt:value 1 ; gt:language "en" ] ."#,
        ":a gt:context :g .",
    ] {
        let written = convert(format!("{HEADER}{turtle}"), "turtle", "turtle");
        assert_eq!(
            (body(text(&written)), codes(&written.warnings)),
            (turtle.into(), vec!["stray-carrier"])
        );
    }
}

#[test]
fn plain_drops_and_lists() {
    let trig = format!(
        "{HEADER}:g {{ :a :p 'x', [ gt:value 'x' ] ; gt:note [ gt:property :p ; gt:id 7 ] . :b gt:kind gt:Node }}"
    );
    let written = graphtrip::convert(
        trig.as_bytes(),
        "turtle",
        &Options {
            plain: true,
            ..from("trig")
        },
    )
    .unwrap();
    assert_eq!(
        text(&written),
        "@prefix : <urn:graphtrip:name:> .\n\n:a :p \"x\" .\n"
    );
    let listed: Vec<_> = written
        .dropped
        .iter()
        .map(|notice| (notice.code, notice.count))
        .collect();
    assert_eq!(
        listed,
        [
            ("bare-node", 1),
            ("context", 2),
            ("details", 1),
            ("repeat", 1)
        ]
    );
    assert_eq!(
        written.dropped[2].example.as_deref().unwrap(),
        "<a> <p> \"x\" <g> id=7"
    );
}
