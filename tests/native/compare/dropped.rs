//! What reading drops is compared whole.

use graphtrip::graph::change::ChangeKind;
use graphtrip::{CompareOptions, Comparison, Options, Verdict};

fn compare(left: &str, right: &str, ignore_order: bool) -> Comparison {
    let lenient = Options {
        lenient: true,
        ..Options::default()
    };
    let options = CompareOptions {
        a: lenient.clone(),
        b: lenient,
        ignore_order,
        ..CompareOptions::default()
    };
    graphtrip::compare(left.as_bytes(), right.as_bytes(), &options).unwrap()
}

/// Each has a `§` in something that is dropped.
const DROPPING: &[&str] = &[
    r#"{"@id": "urn:a", "urn:p": 1, "price": {"amount": ["§"]}}"#,
    r#"<html><script type="application/ld+json">{"@id": "urn:a", "urn:p": 1, "price": "§"}</script></html>"#,
    r#"[{"@id": "urn:a", "urn:p": 1}, {"@value": "§"}]"#,
    r#"{"@id": "urn:a", "urn:p": [1, {"@id": "urn:b", "@index": "§"}]}"#,
    r#"{"namemap": {"exclude": ["b"]}, "id": "a", "p": 1, "b": "§"}"#,
    r#"[{"urn:a": [{"s": {"uri": "urn:a"}, "p": "urn:p", "o": {"v": "1"}, "odd": "§"}]}]"#,
    r#"<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="urn:" e:about="§"><rdf:Description e:p="1"/></rdf:RDF>"#,
    "<urn:a> <urn:p> <urn:b> .\n<urn:a> <urn:p> \"§\" junk .\n",
];

#[test]
fn the_last_character_of_a_dropped_value_counts() {
    for (source, ignore_order) in DROPPING
        .iter()
        .flat_map(|source| [(source, false), (source, true)])
    {
        let [one, two] =
            [1, 2].map(|last| source.replace('§', &format!("{}{last}", "x".repeat(1500))));
        assert_eq!(
            compare(&one, &one, ignore_order).verdict,
            Verdict::Same,
            "{source}"
        );
        let Comparison { verdict, diff, .. } = compare(&one, &two, ignore_order);
        assert_eq!(
            (verdict, diff.lost_count, diff.gained_count),
            (Verdict::Different, 1, 1),
            "{source}"
        );
        assert_eq!(
            (diff.changes[0].kind, diff.change_count),
            (ChangeKind::Dropped, 1),
            "{source}"
        );
    }
}

#[test]
fn of_many_drops_only_the_one_that_differs_is_listed() {
    let page = |last: usize, name: &str| {
        let keys: String = (0..1500)
            .chain([last])
            .enumerate()
            .map(|(key, value)| format!(",\n\"k{key}\": {value}"))
            .collect();
        format!(
            r#"<html><script type="application/ld+json">{{"urn:name": "{name}"{keys}}}</script></html>"#
        )
    };
    assert_eq!(
        compare(&page(1, "a"), &page(1, "a"), false).verdict,
        Verdict::Same
    );
    let diff = compare(&page(1, "a"), &page(2, "a"), false).diff;
    assert_eq!((diff.lost_count, diff.gained_count), (1, 1));
    assert!(
        diff.gained[0].starts_with("line 1502, column 1: `k1500`")
            && diff.gained[0].ends_with(": 2"),
        "{diff:?}"
    );
    assert_eq!(
        compare(&page(1, "a"), &page(1, "b"), false).diff.lost,
        ["[] <urn:name> \"a\""]
    );

    let lines = "<urn:a> <urn:p> <urn:b> .\n".to_owned() + &"<urn:a> <urn:p> ? .\n".repeat(1200);
    assert_eq!(compare(&lines, &lines, false).verdict, Verdict::Same);
}

#[test]
fn a_dropped_value_belongs_to_its_node_however_that_is_laid_out() {
    for name in [
        r#""@id": "urn:§""#,
        r#""@context": {}, "urn:name": {"@value": "§"}"#,
    ] {
        let product = |own: &str, price: u8| {
            format!(
                r#"{{{}, "urn:offer": {{"urn:p": 1, "price": {price}}}}}"#,
                name.replace('§', own)
            )
        };
        let both = format!("[{}, {}]", product("a", 1), product("b", 2));
        let reordered = format!("[\n{},\n{}\n]", product("b", 2), product("a", 1));
        let swapped = format!("[{}, {}]", product("b", 1), product("a", 2));
        assert_eq!(
            compare(&both, &reordered, false).verdict,
            Verdict::Same,
            "{name}"
        );
        assert_eq!(
            compare(&both, &swapped, true).verdict,
            Verdict::Different,
            "{name}"
        );
    }
}
