//! OGDL's grammar: the specification's examples, our block syntax, errors, limits and detection.

use graphtrip::ErrorCode;
use graphtrip::formats::ogdl::{Chain, Node, Syntax};
use graphtrip::limits::{MAX_DEPTH, MAX_NUMBER_LENGTH};

use crate::common::{assert_same, codes, convert, lines, place, read, read_error, text};

const FLOW: &str = "ogdl-flow";
const BLOCK: &str = "ogdl-block";

fn nodes(flow: &str) -> Vec<Node> {
    Chain::parse(flow, Syntax::Flow).unwrap().0
}

fn string(text: &str) -> Node {
    Node::Text(text.into())
}

#[track_caller]
fn assert_block_is(block: &str, flow: &str) {
    assert_eq!(
        Chain::parse(block, Syntax::Block).unwrap().0,
        nodes(flow),
        "{block}"
    );
}

#[test]
fn the_specifications_pairs_read_alike_and_are_written_as_shown() {
    let pairs = [
        ("{1, 2, 3}", "1\n2\n3\n"),
        (
            "{{1, 2, 3}, {4, 5}, {6}}",
            "-\n  1\n  2\n  3\n-\n  4\n  5\n-\n  6\n",
        ),
        (
            r#"{FieldX: "a", FieldY: "b"}"#,
            "FieldX \"a\"\nFieldY \"b\"\n",
        ),
        ("{FieldX: 1, FieldY: 2}", "FieldX 1\nFieldY 2\n"),
        (
            "{\n  {FieldX: \"a\", FieldY: 1}: true,\n  {FieldX: \"b\", FieldY: 2}: false\n}",
            "(FieldX: \"a\", FieldY: 1) true\n(FieldX: \"b\", FieldY: 2) false\n",
        ),
    ];
    for (flow, block) in pairs {
        assert_same(
            &read(flow, FLOW).graph,
            &read(block.replace("  ", "    "), BLOCK).graph,
            flow,
        );
        // But for the colons, which the Go reader would take for a part of each key.
        assert_eq!(text(&convert(flow, FLOW, BLOCK)), block.replace(':', ""));
        let written = convert(block, BLOCK, FLOW);
        assert!(
            text(&written).split_whitespace().collect::<String>()
                == flow.replace([':', ' ', '\n'], "")
        );
    }
    let map = read(r#"{"a": 1, "b": 2}"#, FLOW).graph;
    assert_same(&map, &read("\"a\" 1\n\"b\" 2", BLOCK).graph, "quoted keys");
    assert_same(&map, &read("{a 1, b:2,}", FLOW).graph, "no colon, no space");
    assert_same(
        &map,
        &read("a: 1\nb :2", BLOCK).graph,
        "colons in block syntax",
    );
    let integer = "^^<http://www.w3.org/2001/XMLSchema#integer>";
    assert_eq!(
        lines(&map),
        [
            format!("[] <a> \"1\"{integer}"),
            format!("[] <b> \"2\"{integer}")
        ]
    );
}

#[test]
fn unquoted_strings_have_the_specifications_types() {
    let is = |words: &str, node: fn(String) -> Node| {
        words
            .split(' ')
            .for_each(|word| assert_eq!(nodes(word), [node(word.into())]));
    };
    is("0 -7 +1 007 123456789012345678901234567890", Node::Integer);
    is("1.5 5. .5 -1e3 1.E+3 +.5e-3", Node::Float);
    is("1+2i -1.5e3-.5i +1.+2.i", Node::Complex);
    is(
        "74.125.19.99 2i 1+i 1+2 1e . + -. 0x1F 1_000 NaN True null /usr/bin a//b ^ ! a\"b é日",
        Node::Text,
    );
    assert_eq!(
        nodes("nil true false"),
        [Node::Nil, Node::Boolean(true), Node::Boolean(false)]
    );
    assert_eq!(
        nodes(r#""1" "nil" "^1" "!t" ":""#),
        ["1", "nil", "^1", "!t", ":"].map(string)
    );
}

#[test]
fn dates_and_addresses_are_one_value_and_are_written_as_the_specification_has_them() {
    let written = "{\n  \"2006-01-02T15:04:05.999999999Z07:00\",\n  74.125.19.99,\n  \"2001:4860:0:2001::68\"\n}\n";
    assert_eq!(text(&convert(written, FLOW, FLOW)), written);

    let loose = convert(
        "{at 2014-05-27T20:40:11+02:00, to:http://example.com:80/a}",
        FLOW,
        BLOCK,
    );
    assert_eq!(
        text(&loose),
        "at \"2014-05-27T20:40:11+02:00\"\nto \"http://example.com:80/a\"\n"
    );
    assert_eq!(codes(&loose.warnings), ["unquoted-url"]);
    assert_eq!(
        nodes("2014-05-27T20:40:11Z: 1")[..2],
        [string("2014-05-27T20:40:11Z"), Node::Colon]
    );
}

#[test]
fn every_escape_is_read() {
    let escaped = r#""\a\b\f\n\r\t\v\\\"\x41\xC3\xa9\u65E5\U0001F642""#;
    assert_eq!(
        nodes(escaped),
        [string("\u{7}\u{8}\u{C}\n\r\t\u{B}\\\"Aé日🙂")]
    );
    assert_eq!(nodes("\"a\tb // c\""), [string("a\tb // c")]);
}

#[test]
fn comments_start_only_where_a_token_could() {
    assert_eq!(
        nodes("// a\n{a,// b\r/usr/bin //c\n}//"),
        nodes("{a, /usr/bin}")
    );
    assert_block_is(
        "# a\n// b\nx 1 # c\n      # d\n#x 2\ny #1 // e\n#",
        r##"{x 1, y "#1"}"##,
    );
}

#[test]
fn block_syntax_has_lines_dashes_and_parentheses() {
    assert_block_is("", "{}");
    assert_block_is("a b c\n  d\n\n  e\n     f\ng", "{a b c {d, e {f}}, g}");
    assert_block_is("  a\n  \tb\n  c", "{a {b}, c}");
    assert_block_is("a\n\tb\n\t\tc\n\td", "{a {b {c}, d}}");
    assert_block_is("-\n- a\n\"-\"\n- # c\n -1", r#"{{}, "-" a, "-", {-1}}"#);
    assert_block_is("a (b, (c d, ()),) e\n f", "{a {b, {c d, {}}} e {f}}");
}

#[test]
fn block_syntax_has_strings_of_several_lines() {
    assert_block_is(
        "a \"one\n   two\n\n     three \\\n   four\" b",
        r#"{a "one\ntwo\n\n  three four" b}"#,
    );
    assert_block_is(
        "a\n b \\\n    x, {y}\n\n      # z\n\n c \\\nd",
        r#"{a {b "x, {y}\n\n  # z", c ""}, d}"#,
    );
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let cases = [
        (
            FLOW,
            "{a: ^1 2,\n b: ^x}",
            (2, 5),
            "the id ^x is not defined",
        ),
        (
            FLOW,
            "{{^x 1},\n ^x 2}",
            (2, 2),
            "the id ^x is defined twice",
        ),
        (
            BLOCK,
            "a ^x 1\nb ^x 2",
            (2, 3),
            "the id ^x is defined twice",
        ),
        (BLOCK, "a\n    b\n  c", (3, 3), "inconsistent indentation"),
        (BLOCK, "  a\nb", (2, 1), "inconsistent indentation"),
        (BLOCK, "a\n\tb\n  c", (3, 3), "tabs and spaces are mixed"),
        (BLOCK, "a\n  b {c}", (2, 5), "cannot be mixed"),
        (BLOCK, ", b", (1, 1), "expected a value"),
        (FLOW, "{a (b)}", (1, 4), "cannot be mixed"),
        (BLOCK, "a (b,\n c", (1, 3), "not closed"),
        (BLOCK, "a )", (1, 3), "expected a value, found `)`"),
        (BLOCK, "a \"b\n", (1, 3), "not closed"),
        (FLOW, "{🙂 {a}", (1, 1), "not closed"),
        (FLOW, "{🙂,,}", (1, 4), "expected a node"),
        (FLOW, "{}}", (1, 3), "the end of the input"),
        (FLOW, "\"a\nb\"", (1, 1), "not closed on its line"),
        (FLOW, "\"a\"b", (1, 4), "after the string"),
        (FLOW, "a\u{1}", (1, 2), "U+0001"),
        (FLOW, "\"\u{1}\"", (1, 2), "control character"),
        (FLOW, r#""\q""#, (1, 2), "no escape"),
        (FLOW, r#""\u12""#, (1, 2), "4 hexadecimal digits"),
        (FLOW, r#""\uD83D""#, (1, 2), "surrogate"),
        (FLOW, r#"a "\xFF""#, (1, 3), "not UTF-8"),
    ];
    for (id, document, expected, cause) in cases {
        let error = read_error(document, id);
        assert!(
            place(&error) == expected && error.message().contains(cause),
            "{document}: {error}"
        );
    }
    assert!(
        read_error("{a: 1}", BLOCK)
            .message()
            .contains("does read as ogdl-flow")
    );
}

#[test]
fn likely_slips_get_a_warning() {
    let warnings = |document: &str, id: &str| codes(&read(document, id).warnings);
    assert_eq!(warnings("{a:, b: 1}", FLOW), ["missing-value"]);
    assert_eq!(warnings("a:\nb:\n  1", BLOCK), ["missing-value"]);
    assert_eq!(warnings("a 1\nb 2", FLOW), ["chain-over-lines"]);
    assert_eq!(warnings("{!@prefix {ex: 1}, a: 1}", FLOW), ["bad-prefixes"]);
    assert!(warnings("!T\n{a:\n 1}", FLOW).is_empty());
}

#[test]
fn each_limit_holds_on_both_sides() {
    type Make = fn(usize) -> String;
    let cases: [(&str, usize, Make); 6] = [
        (FLOW, MAX_DEPTH, |size| {
            format!("{}1{}", "{a ".repeat(size), "}".repeat(size))
        }),
        (FLOW, MAX_DEPTH, |size| {
            format!("{}1{}", "{".repeat(size), "}".repeat(size))
        }),
        (FLOW, MAX_DEPTH, |size| {
            (0..=size).map(|id| format!("^{id} ")).collect::<String>() + "1"
        }),
        (BLOCK, MAX_DEPTH, |size| {
            format!("{}1{}", "(".repeat(size - 1), ")".repeat(size - 1))
        }),
        (BLOCK, MAX_DEPTH, |size| {
            (0..size).map(|level| " ".repeat(level) + "a\n").collect()
        }),
        (FLOW, MAX_NUMBER_LENGTH, |size| "7".repeat(size)),
    ];
    for (id, limit, make) in cases {
        let (document, printed) = (make(limit), convert(make(limit), id, id));
        let tokens = |text: &str| text.matches(['a', '^', '1', '7']).count();
        assert_eq!(
            tokens(text(&printed).trim_start_matches("// OGDL, block syntax")),
            tokens(&document)
        );
        assert_same(
            &read(&document, id).graph,
            &read(text(&printed), id).graph,
            id,
        );
        assert_eq!(read_error(make(limit + 1), id).code(), ErrorCode::Limit);
    }
}

#[test]
fn a_long_namespace_that_is_used_very_often_is_refused() {
    let keys: String = (0..100_000)
        .map(|index| format!(", p.{index}: 1"))
        .collect();
    let document = format!("{{!@prefix {{p: \"urn:{}\"}}{keys}}}", "x".repeat(1 << 20));
    assert_eq!(read_error(document, FLOW).code(), ErrorCode::Limit);
}

#[test]
fn detection_tells_the_syntaxes_from_each_other_and_from_other_text() {
    let detected = |text: &str| graphtrip::detect(text.as_bytes(), None).map(|format| format.id);
    for flow in [
        "{a: 1}",
        "{1, 2}",
        "{{\"a\": 1}}",
        "{\"a\" 1}",
        "{\"a\": nil}",
        "{\"a\": ^1 {}}",
        "^1 {P ^1}",
        "!INT 1",
        "// settings\n{\n  port: 80,\n",
        "{\"a\"}",
        "!T\n{\n  a 1\n}",
        "server {port 80}",
    ] {
        assert_eq!(detected(flow), Some(FLOW), "{flow}");
    }
    for block in [
        "1\n2\n3",
        "FieldX 1\nFieldY 2",
        "\"a\" 1\n\"b\" 2",
        "-\n    1\n-\n    2",
        "(x: \"a\", y: 1) true",
        "^ada\n  name Ada",
        "# network\neth0\n  ip 192.168.1.1\n  host gateway",
        "name Ada\nknows Charles",
        "text \\\n  Well, [yes].",
    ] {
        assert_eq!(detected(block), Some(BLOCK), "{block}");
    }
    for other in [
        "{}",
        "42",
        "\"a\"",
        "{\"a\": {\"b\": null}}",
        "{\"a\": 1 \"b\": 2}",
        "{\"a\": tru}",
        "{\"a\": 1,}",
        "{a: [1, 2]}",
        "{'a': 1}",
        "hello",
        "hello world",
        "This is no graph.",
        "Dear Ada,\nthank you",
        "a,b\n1,2",
        "[core]\nx = 1",
        "x = 1",
        "ex:a ex:b \"c\" .",
        "<a> <b> 1",
        "# Title\n\nSome words that go on and on for 1 whole line of text",
        "S(0, \"a\"",
        "{\"a\": 1}\n{\"a\": 2}",
    ] {
        assert!(
            !detected(other).is_some_and(|id| id.starts_with("ogdl")),
            "{other}"
        );
    }
}

#[test]
fn output_that_could_be_mistaken_says_what_it_is() {
    assert_eq!(
        text(&convert("{this is the end}", FLOW, BLOCK)),
        "// OGDL, block syntax\nthis is the end\n"
    );
    assert_eq!(
        text(&convert("{42}", FLOW, BLOCK)),
        "// OGDL, block syntax\n42\n"
    );
}

#[test]
fn the_model_refuses_to_print_what_would_not_parse_as_itself() {
    for node in [
        Node::Id("a b".into()),
        Node::Integer("1.5".into()),
        Node::List(vec![Chain(vec![])]),
    ] {
        assert_eq!(
            Chain(vec![node]).print(Syntax::Flow).unwrap_err().code(),
            ErrorCode::Invalid
        );
    }
    assert!(Chain(vec![Node::Nil]).print(Syntax::Block).is_err());
}
