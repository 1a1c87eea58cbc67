//! `same` means that the user's document came back.

use graphtrip::graph::Statement;
use graphtrip::{CompareOptions, ErrorCode, Options, Position, RoundTrip, Side, Verdict};

use crate::common::{self, codes, formats, from, read};

fn trip(source: &str, id: &str, via: &str) -> RoundTrip {
    graphtrip::round_trip(source.as_bytes(), via, &from(id)).unwrap()
}

/// `^` marks the place of the first thing that is dropped.
#[rustfmt::skip]
const SKIPPED: &[(&str, &str, &str)] = &[
    ("jsonld", "jsonld-unmapped", r#"{"@context":{"a":"urn:a"},"a":1,^"email":"x"}"#),
    ("jsonld", "jsonld-unmapped", r#"{"@context":{"a":"urn:a","b":null},"a":1,^"b":2}"#),
    ("jsonld", "jsonld-unmapped", r#"{"urn:a":1,^"@future":2}"#),
    ("jsonld", "jsonld-unmapped", r#"{"urn:a":{"@value":1,^"unit":"m"}}"#),
    ("jsonld", "jsonld-unmapped", r#"{"urn:a":1,^"_:p":2}"#),
    ("jsonld", "jsonld-unmapped", r#"{"urn:a":[1,{"@id":^"urn:a b"}]}"#),
    ("jsonld", "jsonld-unmapped", r#"{"urn:a":[1,{"@value":^"x","@language":"en_GB"}]}"#),
    ("jsonld", "jsonld-index", r#"{"@context":{"p":{"@id":"urn:p","@container":"@index"}},"p":{^"k1":"a"}}"#),
    ("jsonld", "jsonld-index", r#"{"urn:a":1,"@index":^"k"}"#),
    ("jsonld", "jsonld-direction", r#"{"@context":{"@direction":"rtl"},"urn:a":^"x"}"#),
    ("jsonld", "jsonld-loose-value", r#"[{"urn:a":1},^5]"#),
    ("jsonld", "jsonld-loose-value", r#"{"@graph":[{"urn:a":1},^{"@list":[1]}]}"#),
    ("jsonld", "empty-node", r#"[{"urn:a":1},{"@id":^"urn:lonely"}]"#),
    ("jsonld", "empty-node", r#"[{"urn:a":1},{"@id":^"urn:g","@graph":[]}]"#),
    ("pjson", "ignored", r#"{"pjson":"0.9",^"about":"x","data":[{"a":1}]}"#),
    ("pjson", "ignored", r#"{"namemap":{^"odd":"x"},"a":1}"#),
    ("pjson", "excluded", r#"{"namemap":{"exclude":["b"]},"a":1,^"b":2}"#),
];

#[test]
fn what_reading_drops_has_a_place_and_makes_every_trip_different() {
    for (id, code, marked) in SKIPPED {
        let column = marked.find('^').unwrap() + 1;
        let document = read(marked.replace('^', ""), id);
        let notice = document
            .dropped
            .first()
            .unwrap_or_else(|| panic!("{marked}"));
        assert_eq!(
            (notice.code, notice.position),
            (*code, Some(Position::Text { line: 1, column })),
            "{marked}"
        );
        for format in formats() {
            let trip = document.round_trip(format.id, &Options::default()).unwrap();
            assert_eq!(
                (trip.verdict, trip.diff.lost_count),
                (Verdict::Different, 1),
                "{marked} through {}",
                format.id
            );
            assert!(
                trip.diff.lost[0].starts_with(&format!("line 1, column {column}: ")),
                "{:?}",
                trip.diff
            );
        }
    }
}

#[test]
fn each_undefined_key_is_in_the_diff_and_the_first_is_a_warning() {
    let trip = trip(
        "{\"@id\": \"urn:s\", \"urn:p\": 1,\n\"a\": 1,\n\"b\": 2}",
        "jsonld",
        "turtle",
    );
    assert_eq!(
        trip.conversion.warnings[0].position,
        Some(Position::Text { line: 2, column: 1 })
    );
    assert!(
        trip.diff.lost[0].contains("`a`") && trip.diff.lost[1].starts_with("line 3, column 1: `b`"),
        "{:?}",
        trip.diff
    );
}

#[test]
fn a_node_that_is_only_listed_at_the_top_too_is_not_lost() {
    assert_eq!(
        read(
            r#"[{"@id":"urn:a","urn:p":{"@id":"urn:b"}},{"@id":"urn:b"}]"#,
            "jsonld"
        )
        .dropped,
        []
    );
}

#[test]
fn declarations_alone_get_a_warning() {
    for (id, source) in [
        ("jsonld", r#"{"@context":{"name":"urn:name"}}"#),
        ("turtle", "@prefix ex: <urn:ex:> ."),
    ] {
        assert_eq!(
            codes(&read(source, id).warnings),
            ["no-statements"],
            "{source}"
        );
    }
}

#[test]
fn what_is_no_data_in_its_format_is_rearranged() {
    for (source, id, via, expected) in [
        (
            r#"[{"id":"a","name":"Ada"}]"#,
            "pjson",
            "turtle",
            &["brackets"][..],
        ),
        (r#"[{"id":"a","name":"Ada"}]"#, "json", "turtle", &[]),
        (
            r#"[{"id":"a","x":1},{"id":"b","y":1},{"id":"c","x":2}]"#,
            "pjson",
            "tasl",
            &["item-order"],
        ),
        (
            r#"[{"id":"a","x":{"$ref":"b"}},{"id":"b","x":1}]"#,
            "pjson",
            "turtle",
            &["spelling"],
        ),
        (r#"{"name":"Ada","id":"a"}"#, "pjson", "turtle", &[]),
        (
            r#"{"@id":"urn:a","urn:p":1.50}"#,
            "jsonld",
            "turtle",
            &["spelling"],
        ),
    ] {
        let trip = trip(source, id, via);
        assert_eq!(
            (trip.verdict, &codes(&trip.rearranged)[..]),
            (Verdict::Same, expected),
            "{source}"
        );
        assert!(
            trip.rearranged
                .iter()
                .all(|notice| notice.position.is_some() && notice.example.is_some())
        );
    }
}

#[test]
fn json_that_comes_back_with_other_data_is_different_though_its_graph_is_not() {
    let moved = trip(
        r#"[{"id":"a","z":1},{"x":1},{"y":2},{"x":3}]"#,
        "pjson",
        "tasl",
    );
    assert_eq!(
        (moved.verdict, moved.rearranged),
        (Verdict::Different, vec![])
    );
    let repeated = trip(r#"{"a":1,"a":2}"#, "json", "turtle");
    assert_eq!(repeated.verdict, Verdict::Different);
    assert_eq!(
        repeated.diff.lost,
        ["line 1, column 6: $.a is 1", "line 1, column 12: $.a is 2"]
    );
    assert_eq!(repeated.diff.gained, ["$.a is [1,2]"]);
}

#[test]
fn a_graph_that_the_caller_has_changed_is_not_held_to_its_source() {
    let mut document = read(r#"{"a":1}"#, "json");
    let (said, key) = (
        document.graph.statements()[0],
        document.graph.terms.name("b"),
    );
    document
        .graph
        .add(Statement {
            predicate: key,
            ..said
        })
        .unwrap();
    assert_eq!(
        document
            .round_trip("turtle", &Options::default())
            .unwrap()
            .verdict,
        Verdict::Same
    );
    let based = Options {
        base: Some("http://example.com/".into()),
        ..from("json")
    };
    assert_eq!(
        graphtrip::round_trip(br#"{"a":1}"#, "turtle", &based)
            .unwrap()
            .verdict,
        Verdict::Same
    );
}

#[test]
fn a_diff_says_when_only_contexts_or_details_differ() {
    let statement = |uuid: &str, s: &str, o: &str| {
        format!(r#"{{"uuid":"{uuid}","s":{s},"p":"urn:p","o":{o}}}"#)
    };
    let (blank, other) = (r#"{"id":1}"#, r#"{"id":2}"#);
    let statements = [
        statement("a", other, r#"{"v":"x"}"#),
        statement("b", blank, other),
        statement("c", r#"{"uri":"urn:r"}"#, blank),
    ];
    let gdm = format!(r#"[{{"urn:r":[{}]}}]"#, statements.join(","));
    let plain = Options {
        plain: true,
        ..from("gdm-8")
    };
    for (via, expected) in [("turtle", &["context", "uuid"][..]), ("nquads", &["uuid"])] {
        let diff = graphtrip::round_trip(gdm.as_bytes(), via, &plain)
            .unwrap()
            .diff;
        assert_eq!(
            (
                &codes(&diff.changed)[..],
                diff.changed_count,
                diff.lost_count
            ),
            (expected, 3, 3),
            "{diff:?}"
        );
    }
}

fn compare(a: &str, b: &str, ignore_order: bool) -> graphtrip::Comparison {
    let options = CompareOptions {
        ignore_order,
        ..CompareOptions::default()
    };
    graphtrip::compare(a.as_bytes(), b.as_bytes(), &options).unwrap()
}

#[test]
fn documents_compare_across_formats() {
    let turtle = "<urn:a> <urn:p> 1, [ <urn:q> 2 ], [ <urn:q> 3 ] .";
    let shuffled = r#"{"id":"urn:a","urn:p":[{"urn:q":3},1,{"urn:q":2}]}"#;
    assert_eq!(
        compare(
            turtle,
            r#"{"id":"urn:a","urn:p":[1,{"urn:q":2},{"urn:q":3}]}"#,
            false
        )
        .verdict,
        Verdict::Same
    );
    let strict = compare(turtle, shuffled, false);
    assert_eq!(
        (strict.verdict, codes(&strict.diff.changed)),
        (Verdict::Different, vec!["value-order"])
    );
    assert_eq!(compare(turtle, shuffled, true).verdict, Verdict::Same);
    let edited = compare(turtle, &shuffled.replace('3', "4"), true);
    assert_eq!(
        (
            edited.verdict,
            edited.diff.lost_count,
            edited.diff.gained_count
        ),
        (Verdict::Different, 1, 1)
    );
    // A list's order is in its statements.
    assert_eq!(
        compare("<urn:a> <urn:p> (1 2) .", "<urn:a> <urn:p> (2 1) .", true).verdict,
        Verdict::Different
    );
    assert_eq!(
        compare("{\"a\":1}\n{\"a\":2}", "{\"a\":2}\n{\"a\":1}", false).verdict,
        Verdict::Different
    );
    let error = graphtrip::compare(b"{}", b"{\"a\":", &CompareOptions::default()).unwrap_err();
    assert_eq!(error.side(), Some(Side::B));
}

#[test]
fn what_only_one_side_drops_is_a_difference() {
    let lossy = r#"{"@id":"urn:a","urn:p":1,"email":"x"}"#;
    assert_eq!(
        compare(lossy, "<urn:a> <urn:p> 1 .", false).diff.lost_count,
        1
    );
    assert_eq!(
        compare(lossy, &lossy.replace(',', ", "), false).verdict,
        Verdict::Same
    );
    assert_eq!(
        compare(lossy, &lossy.replace('x', "y"), false).verdict,
        Verdict::Different
    );
}

#[test]
fn ignoring_order_ignores_nothing_else() {
    for seed in common::seeds(600) {
        let graph = common::generate::graph(seed);
        let mut random = fastrand::Rng::with_seed(seed);
        let mut statements = graph.statements().to_vec();
        random.shuffle(&mut statements);
        let rebuilt = |statements: &[Statement]| {
            let mut other = graphtrip::Graph::new();
            other.terms = graph.terms.clone();
            for statement in statements {
                let details = other.store_details(*graph.details(statement));
                other
                    .add(Statement {
                        details,
                        ..*statement
                    })
                    .unwrap();
            }
            other
        };
        assert_eq!(
            graph.compare_ignoring_order(&rebuilt(&statements)).0,
            Verdict::Same,
            "seed {seed}"
        );
        if statements.pop().is_some() {
            let (verdict, diff) = graph.compare_ignoring_order(&rebuilt(&statements));
            assert!(
                verdict == Verdict::Different && diff.lost_count > 0,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn other_languages_are_named_and_not_read_as_ogdl() {
    for (expected, source) in [
        (
            "YAML",
            "server:\n  host: localhost\n  ports:\n    - 80\n    - 443\n",
        ),
        ("YAML", "# settings\nname: Ada\nborn: 1815\n"),
        ("YAML", "---\n- 1\n- 2\n"),
        ("YAML", "- name: \"Ada\"\n  born: 1815\n"),
        ("Graphviz's DOT", "digraph G {\n  a -> b\n}\n"),
        ("Graphviz's DOT", "graph {\n  a -- b\n}\n"),
        ("CSV", "name,born\nAda,1815\n"),
        ("CSV", "name;born\nAda;1815\nCharles;1791\n"),
        ("CSV", "name\tborn\nAda\t1815\n"),
        ("CSV", "\"name\",\"born\"\n\"Lovelace, Ada\",1815\n"),
        ("prose", "Ada was born in 1815\n"),
        (
            "prose",
            "Dear Charles,\nthe engine is ready.\nIt has 8000 parts.\n",
        ),
        ("TOML or an INI file", "[server]\nport = 80\n"),
        ("GEDCOM", "0 HEAD\n1 CHAR UTF-8\n0 TRLR\n"),
    ] {
        let error = graphtrip::read(source.as_bytes(), &Options::default()).unwrap_err();
        assert_eq!(
            (error.code(), error.looks_like()),
            (ErrorCode::Undetected, Some(expected)),
            "{source}"
        );
        assert!(
            error.message().contains(expected)
                && graphtrip::detect(source.as_bytes(), None).is_none()
        );
    }
    for source in [
        "name \"This is the one.\"\nborn 1815\n",
        "text \\\n  This is the one.\n  And this is more.\n",
        "a (1, 2)\nb (3, 4)\n",
    ] {
        assert_eq!(
            graphtrip::detect(source.as_bytes(), None).unwrap().id,
            "ogdl-block",
            "{source}"
        );
    }
    assert_eq!(
        graphtrip::detect(b"name: Ada\nborn: 1815\n", Some("a.ogdl"))
            .unwrap()
            .id,
        "ogdl-block"
    );
}
