//! The regular expressions of pJSON's patterns, and the limits on their work.

use graphtrip::graph::Kind;
use graphtrip::limits::{MAX_PATTERN_DEPTH, MAX_PATTERN_SIZE, MAX_REPLACEMENT_BYTES};
use graphtrip::{ErrorCode, Graph, Result};
use serde_json::{Value, json};

use crate::common;

fn read_with(pattern: Value, values: Value) -> Result<Graph> {
    let json =
        json!({"namemap": {"refpattern": "", "datatypepatterns": {"match": pattern}}, "p": values});
    graphtrip::read(json.to_string().as_bytes(), &common::from("pjson"))
        .map(|document| document.graph)
}

fn matches(regex: &str, text: &str) -> Result<bool> {
    let graph = read_with(json!(format!("({regex})")), json!(text))?;
    Ok(graph.terms.kind(graph.statements()[0].object) != Kind::Text)
}

#[track_caller]
fn assert_past_limit<T>(result: Result<T>, words: &str) {
    let error = result.err().expect("an error");
    assert!(
        error.code() == ErrorCode::Limit
            && error.message().contains(words)
            && error.position().is_some(),
        "{error}"
    );
}

#[test]
fn patterns_mean_what_they_do_in_javascript() {
    for (regex, accepted, refused) in [
        ("a|ab", "ab", "abc"),
        (r"\d{2,3}", "123", "١٢٣"),
        (r"\w+\b.\B", "a-", "aé1"),
        (r"\s\S", "\u{FEFF}\u{85}", "\u{85}a"),
        (".", "é", "\u{2028}"),
        ("[^]|[]a", "\n", "aa"),
        (r"[\d-x][a&&b][[]", "-&[", "a&["),
        (r"a{,2}]\p{L}\/", "a{,2}]p{L}/", "aa"),
        (r"\x41\u00e9\cJ\0\101\ud83d\ude42", "Aé\n\0A🙂", "A"),
        (r"(?!_)\w+(?<!_)", "a_b", "ab_"),
        (r"((?!ab).)*", "ba", "cab"),
        (r#"(['"]).*\1"#, "'a'", "'a\""),
        (r"(?<x>a+)-\k<x>", "aa-aa", "aa-a"),
        (r"(?:(a)|b)*\1", "ab", "aba"),
        (r"(?=(a+?))\1b", "ab", "aab"),
        ("ABSURI", "urn:x:y", "x/y"),
        ("x?URIREF", "$a/b#c", "a b"),
    ] {
        assert!(
            matches(regex, accepted).unwrap() && !matches(regex, refused).unwrap(),
            "{regex}"
        );
    }
    for regex in [
        "(",
        "a)(b",
        "[a",
        "*",
        "^*",
        "a{2,1}",
        "[z-a]",
        "(?i)a",
        r"(?<x>a)\k<y>",
        r"\ud83d",
    ] {
        assert_eq!(
            matches(regex, "").unwrap_err().code(),
            ErrorCode::Invalid,
            "{regex}"
        );
    }
}

#[test]
fn the_shortcut_for_uriref_agrees_with_the_engine() {
    let characters = ('\0'..='\u{A1}')
        .chain('\u{1FFF}'..='\u{2060}')
        .chain(['\u{1680}', '\u{3000}', '\u{FEFF}', '🙂']);
    let texts: Vec<String> = characters
        .flat_map(|c| [format!("{c}"), format!("a{c}"), format!("::{c}")])
        .collect();
    for (shortcut, general) in [
        ("(URIREF)", "((?:URIREF))"),
        ("((::)?URIREF)", "((?:::)?URIREF)"),
        ("(URIREF)", "((?=)URIREF)"),
    ] {
        let lines = |pattern| common::lines(&read_with(json!(pattern), json!(texts)).unwrap());
        assert_eq!(lines(shortcut), lines(general));
    }
}

#[test]
fn literal_prefixes_go_first_and_the_catch_all_last() {
    let patterns = json!({"": "any:", r"(\w+)": "word:@@:@@", "a": "short:", "ab(.*)!": "long:"});
    let graph = read_with(patterns, json!(["? ", "xy", "ab", "abc!"])).unwrap();
    let values: Vec<&str> = graph
        .statements()
        .iter()
        .map(|statement| graph.terms.value(statement.object))
        .collect();
    assert_eq!(values, ["any:? ", "word:xy:xy", "short:b", "long:c"]);
}

#[test]
fn runaway_backtracking_ends() {
    let text = "a".repeat(60);
    assert!(!matches("(a+)+b", &text).unwrap());
    assert!(!matches(r"(a+)+\1b", &text[..10]).unwrap());
    assert_past_limit(matches(r"(a+)+\1b", &text), "steps");
    assert_past_limit(matches(r"(?=(a|a)*b)", &text), "steps");
    // Each of these is within the limit, and all of them are not.
    let many: Vec<String> = (0..1000)
        .map(|number| format!("{}{number}", &text[..16]))
        .collect();
    assert_past_limit(read_with(json!(r"((a+)+\1b)"), json!(many)), "steps");
}

#[test]
fn long_values_match() {
    let text = "ab".repeat(500_000);
    assert!(matches("(?:a|b)+", &text).unwrap() && matches("(?!b)[ab]+", &text).unwrap());
}

#[test]
fn the_size_of_a_pattern_is_limited() {
    assert!(
        matches(&"a".repeat(MAX_PATTERN_SIZE - 2), "b").is_ok() && matches("a{9000}", "b").is_ok()
    );
    assert_past_limit(matches(&"a".repeat(MAX_PATTERN_SIZE + 1), "b"), "parts");
    assert_past_limit(
        matches("((a{999}){999}){99999999999999999999}", "b"),
        "parts",
    );
    let nested = |depth| format!("{}a{}", "(".repeat(depth), ")?".repeat(depth));
    assert!(matches(&nested(MAX_PATTERN_DEPTH), "a").unwrap());
    assert_past_limit(matches(&nested(MAX_PATTERN_DEPTH + 1), "a"), "groups");
}

#[test]
fn what_replacements_add_is_limited() {
    let adding = |bytes: usize, values| read_with(json!({"": "x".repeat(bytes)}), values);
    assert!(adding(MAX_REPLACEMENT_BYTES, json!("a")).is_ok());
    assert_past_limit(adding(MAX_REPLACEMENT_BYTES + 1, json!("a")), "replacement");
    assert_past_limit(adding(100_000, json!(vec!["a"; 10_000])), "steps");
    assert_past_limit(
        read_with(json!({"": "@@".repeat(50_000)}), json!("a".repeat(100_000))),
        "replacement",
    );
}
