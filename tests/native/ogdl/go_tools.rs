//! What OGDL's Go tools read and write, as far as that differs from the specification.

use graphtrip::Options;
use serde_json::{Value, json};

use crate::common::{self, convert, parsed, read, text};

fn ogdl_as_json(source: &str) -> Value {
    let options = Options {
        plain: true,
        file_name: Some("a.ogdl".into()),
        ..Options::default()
    };
    parsed(
        &graphtrip::convert(source.as_bytes(), "json", &options)
            .unwrap_or_else(|error| panic!("{source}: {error}")),
    )
}

#[test]
fn flow_is_written_as_go_reads_it() {
    for source in [
        "{A +Inf, B -Inf, C NaN}\n",
        "{a \"say \\x22hi\\x22\"}\n",
        "{a 1, \"b c\" {d nil}}\n",
    ] {
        assert_eq!(
            text(&common::there_and_back(source, "ogdl-flow", "turtle")),
            source
        );
    }
}

#[test]
fn ogdl_1s_habits_are_read() {
    for (source, expected) in [
        (
            "{2001:4860:0:2001::68, ::1, fe80::}",
            json!(["2001:4860:0:2001::68", "::1", "fe80::"]),
        ),
        (
            "host localhost:1122\nopens 09:30\nkey: value\n",
            json!({"host": "localhost:1122", "opens": "09:30", "key": "value"}),
        ),
        (
            "http\n  port 80\n\n#https\n#  port 443\ncolour #fff\n",
            json!({"http": {"port": 80}, "colour": "#fff"}),
        ),
        (
            "name 'Ada \\'A\\' Lovelace'\nraw `a\\nb`\nword 'tis\n",
            json!({"name": "Ada 'A' Lovelace", "raw": "a\\nb", "word": "'tis"}),
        ),
        (
            "levels\n  low 1,\n  mid 2, high 3\n",
            json!({"levels": {"low": 1, "mid": 2, "high": 3}}),
        ),
        ("group ( a, # one\n  b )\n", json!({"group": ["a", "b"]})),
        ("path \"C:\\dir\"\n", json!({"path": "C:\\dir"})),
        ("title\n    Yeah!", json!({"title": ["Yeah!"]})),
    ] {
        assert_eq!(ogdl_as_json(source), expected, "{source}");
    }
}

#[test]
fn text_of_several_lines_is_a_block_where_one_can_hold_it() {
    let written =
        |value: Value| text(&convert(value.to_string(), "json", "ogdl-block")).to_string();
    assert_eq!(
        written(json!({"motd": "a\n  b", "port": 80})),
        "motd \\\n  a\n    b\nport 80\n"
    );
    assert_eq!(
        written(json!({"x": {"a": "1\n2", "b": "\t"}})),
        "x\n  a \\\n    1\n    2\n\n  b \"\t\"\n"
    );
    assert_eq!(written(json!({"a": ["1\n2"]})), "a\n  \"1\n  2\"\n");
    assert_eq!(written(json!({"a": "ends\n"})), "a \"ends\\n\"\n");
}

#[test]
fn an_iri_gets_a_prefix_before_it_gets_escapes() {
    let many: String = (0..200)
        .map(|n| format!("<http://h{n}.example/a> <urn:p> <mailto:{n}@b> .\n"))
        .collect();
    for source in [
        "<http://one.example/a> <urn:p> <urn:isbn:1>, \"1\"^^<http://t.example/t> .",
        &many,
    ] {
        let written = common::assert_comes_back(&read(source, "turtle").graph, "ogdl-flow", source);
        assert!(!text(&written).contains("%3A"), "{}", text(&written));
    }
}

#[test]
fn plain_makes_nested_maps_of_a_chain() {
    for (source, expected) in [
        (
            "libraries\n  foo.so version 1.2\n",
            json!({"libraries": {"foo.so": {"version": 1.2}}}),
        ),
        (
            "x a b a 1\ny 2\n",
            json!({"x": {"a": {"b": {"a": 1}}}, "y": 2}),
        ),
        ("42", json!(42)),
    ] {
        assert_eq!(ogdl_as_json(source), expected, "{source}");
    }
}

#[test]
fn text_that_rveen_writes_with_no_quotes_is_read_leniently() {
    use crate::common::{codes, from, lines, read_error};

    for word in ["^6.0.3", "https://api.example/users{/id}", "{x}"] {
        let document = format!("key {word}\n");
        assert_eq!(
            read_error(&document, "ogdl-block").option().unwrap().name,
            "lenient"
        );
        let read = graphtrip::read(
            document.as_bytes(),
            &graphtrip::Options {
                lenient: true,
                ..from("ogdl-block")
            },
        )
        .unwrap();
        assert_eq!(
            (lines(&read.graph), codes(&read.warnings)),
            (vec![format!("[] <key> \"{word}\"")], vec!["ill-formed"])
        );
    }
}

#[test]
fn no_quoted_value_ends_in_a_backslash() {
    use crate::common::{convert, parsed, text};

    let source = serde_json::json!({"dir": "C:\\tmp\\", "home": "C:\\My Files\\", "port": 80});
    let written = convert(source.to_string(), "json", "ogdl-block");
    assert_eq!(
        text(&written),
        "dir C:\\tmp\\\nhome \\\n  C:\\My Files\\\nport 80\n"
    );
    assert_eq!(
        parsed(&convert(text(&written), "ogdl-block", "json")),
        source
    );
}
