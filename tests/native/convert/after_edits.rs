//! What becomes of carriers and of each family's structure when an output is edited.

use graphtrip::{Conversion, Notice, Options, Verdict};

use crate::common::{assert_same, codes, convert, convert_plain, from, parsed, read, text};

const CLAIMS: &str = "O({},{\"title\":\"Census\"})\nS(0,\"john\")\nP(0,\"name\",1,\"John\")\nP(0,\"name\",1,\"Jack\")\nP(0,\"status\",3,\"misread\")\n";
const PREFIXES: &str = "@prefix : <urn:graphtrip:name:> . @prefix gt: <urn:graphtrip:> . @prefix pg: <urn:graphtrip:polygenea:> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .";

/// The source's Turtle, with the first `old` replaced.
fn edited(source: &str, id: &str, old: &str, new: &str) -> String {
    let turtle = text(&convert(source, id, "turtle")).to_owned();
    assert!(turtle.contains(old), "{turtle}");
    turtle.replacen(old, new, 1)
}

fn named_options(notices: &[Notice]) -> Vec<(&'static str, &'static str)> {
    notices
        .iter()
        .map(|notice| {
            (
                notice.code,
                notice.option.as_ref().map_or("", |option| option.name),
            )
        })
        .collect()
}

/// Without `plain` a warning names it, and with it nothing of ours is left. Gives the plain conversion.
#[track_caller]
fn assert_way_out(
    input: &str,
    id: &str,
    to: &str,
    warning: &'static str,
    dropped: &str,
) -> Conversion {
    assert_eq!(
        named_options(&convert(input, id, to).warnings),
        [(warning, "plain")]
    );
    let plain = convert_plain(input, id, to);
    assert_eq!(plain.warnings, []);
    assert!(
        codes(&plain.dropped).contains(&dropped),
        "{:?}",
        plain.dropped
    );
    assert!(
        !text(&plain)
            .replace("urn:graphtrip:name:", "")
            .contains("urn:graphtrip:"),
        "{}",
        text(&plain)
    );
    plain
}

#[test]
fn a_claim_stays_on_its_value_when_others_come_and_go() {
    let in_front = convert(
        edited(CLAIMS, "polygenea", "\"John\"", "\"Johnny\", \"John\""),
        "turtle",
        "polygenea",
    );
    assert!(
        text(&in_front).ends_with("\"Jack\")\nP(0,\"status\",4,\"misread\")\n"),
        "{}",
        text(&in_front)
    );
    let alone = edited(CLAIMS, "polygenea", "\"John\", ", "");
    let back = convert(&alone, "turtle", "polygenea");
    assert!(
        text(&back).ends_with("\"Jack\")\nP(0,\"status\",2,\"misread\")\n"),
        "{}",
        text(&back)
    );
    assert_same(
        &read(&alone, "turtle").graph,
        &read(text(&back), "polygenea").graph,
        &alone,
    );
}

#[test]
fn a_claim_that_has_moved_is_a_difference_in_any_order() {
    let moved = CLAIMS
        .replace("\"John\"", "\"?\"")
        .replace("\"Jack\"", "\"John\"")
        .replace("\"?\"", "\"Jack\"");
    let (verdict, _) = read(CLAIMS, "polygenea")
        .graph
        .compare_ignoring_order(&read(moved, "polygenea").graph);
    assert_eq!(verdict, Verdict::Different);
}

#[test]
fn an_only_value_stands_once_and_a_second_one_leaves_its_claim_in_doubt() {
    let sole = CLAIMS
        .replace("P(0,\"name\",1,\"John\")\n", "")
        .replace(",3,", ",2,");
    let renamed = convert(
        edited(&sole, "polygenea", "Jack", "Jock"),
        "turtle",
        "polygenea",
    );
    assert_eq!(
        (text(&renamed), &renamed.warnings[..]),
        (&*sole.replace("Jack", "Jock"), &[][..])
    );
    let doubled = edited(&sole, "polygenea", "\"Jack\"", "\"John\", \"Jack\"");
    assert_way_out(
        &doubled,
        "turtle",
        "polygenea",
        "stray-polygenea-structure",
        "polygenea-structure",
    );
}

#[test]
fn version_2s_positions_repeats_and_chains_mean_the_same() {
    let old = format!(
        r#"{PREFIXES} :a :n "x", "y" .
        _:claim pg:kind pg:Property ; pg:key :n ; pg:of :a ; pg:position 2 .
        _:rule pg:kind pg:Expectation ; pg:antecedent [ pg:kind pg:SubjectQuery ], [ pg:kind pg:TagQuery ] .
        [] pg:kind pg:Inference ; pg:reason _:rule ; pg:support _:claim, :a, [ pg:kind pg:Repeat ; pg:value _:claim ] ."#
    );
    let nodes = "O({},{})\nS(0,\"a\")\nP(0,\"n\",1,\"x\")\nP(0,\"n\",1,\"y\")\nE([S(),T(,,{})],[])\nI([3,1,3],4)\n";
    assert_eq!(text(&convert(&old, "turtle", "polygenea")), nodes);
    assert_same(
        &read(&old, "turtle").graph,
        &read(nodes, "polygenea").graph,
        &old,
    );
    let chain = format!("{PREFIXES} [] :route [ <urn:graphtrip:ogdl:chain> 'a', 'b', 'c' ] .");
    assert_eq!(
        text(&convert(&chain, "turtle", "ogdl-flow")),
        "{route a b c}\n"
    );
    assert!(text(&convert(chain, "turtle", "turtle")).contains(r#"( "a" "b" "c" )"#));
}

#[test]
fn an_orphaned_note_is_dropped_by_plain_and_its_value_is_not() {
    let orphan = format!(
        "{PREFIXES} :a :kept 1 ; gt:note [ gt:of :gone ; gt:uuid 'u' ] ; :name [ gt:object 'Ada' ; gt:order 1, 2 ] ."
    );
    let plain = assert_way_out(
        &orphan,
        "turtle",
        "ntriples",
        "stray-carrier",
        "stray-carrier",
    );
    assert_same(
        &read(format!("{PREFIXES} :a :kept 1 ; :name 'Ada' ."), "turtle").graph,
        &read(text(&plain), "ntriples").graph,
        &orphan,
    );
}

#[test]
fn a_value_that_does_not_fit_its_carried_datatype_is_named() {
    for (value, typed) in [
        ("1815", "1815"),
        ("true", "true"),
        ("1815-12-10", "'1815-12-10'^^xsd:date"),
    ] {
        let gdm = convert(format!("{PREFIXES} :ada :p {typed} ."), "turtle", "gdm-3");
        assert_eq!(convert(text(&gdm), "gdm-3", "turtle").warnings, []);
        let edited = text(&gdm).replace(value, "unknown");
        let plain = assert_way_out(&edited, "gdm-3", "turtle", "ill-typed", "ill-typed");
        assert!(text(&plain).ends_with(":ada :p \"unknown\" .\n"));
    }
}

#[test]
fn a_new_record_in_anothers_resource_gets_its_own_with_plain() {
    let turtle = "<urn:1> <urn:t> 'A' . <urn:graphtrip:document> <urn:graphtrip:context> <urn:1> . <urn:2> <urn:by> [ <urn:n> 'B' ] .";
    let plain = assert_way_out(
        turtle,
        "turtle",
        "gdm-8",
        "shared-resource",
        "shared-resource",
    );
    let sizes: Vec<_> = parsed(&plain)
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|resource| resource.as_object().unwrap().clone())
        .map(|(name, all)| (name, all.as_array().unwrap().len()))
        .collect();
    assert_eq!(sizes, [("urn:1".into(), 1), ("urn:2".into(), 2)]);
}

#[test]
fn a_layout_that_no_longer_fits_is_named() {
    let json = r#"[{"id": 1, "by": {"id": "ada"}}, {"id": 2, "n": 0}]"#;
    let added = text(&convert(json, "pjson", "turtle")).to_owned() + ":3 :n 1 .";
    assert_way_out(&added, "turtle", "pjson", "stale-layout", "pjson-structure");
    let split = edited("{route a b c}", "ogdl-flow", ")", ") ; :by 'bus'");
    let plain = assert_way_out(
        &split,
        "turtle",
        "ogdl-flow",
        "stray-ogdl-structure",
        "ogdl-structure",
    );
    assert_eq!(text(&plain), "{route {a {b \"c\"}, by \"bus\"}}\n");
    assert_way_out(
        r#"{"p": 1, "urn:graphtrip:pjson:lists": "p"}"#,
        "pjson",
        "pjson",
        "stray-carrier",
        "pjson-structure",
    );
}

#[test]
fn a_counted_value_may_be_edited_or_moved_but_not_both() {
    let json = r#"{"lines":[{"id":"p","qty":1},{"id":"p","qty":3}]}"#;
    for (new, back) in [("1, 4", json.replace('3', "4")), ("3, 1", json.into())] {
        let returned = convert(edited(json, "pjson", "1, 3", new), "turtle", "pjson");
        assert_eq!(
            (parsed(&returned).to_string(), &returned.warnings[..]),
            (back, &[][..])
        );
    }
    let unclear = convert(edited(json, "pjson", "1, 3", "4, 1"), "turtle", "pjson");
    assert_eq!(codes(&unclear.warnings), ["stray-carrier", "stale-layout"]);
}

#[test]
fn a_number_typed_without_its_datatype_is_named_or_fitted() {
    let schema = "namespace ex http://ex.org/ class ex:Book { ex:copies -> u16 \n ex:size -> [ ex:pages <- u16 \n ex:unknown ] }";
    let book = |copies: u8| {
        format!(
            r#"{{"http://ex.org/copies": {copies}, "http://ex.org/size": {{"http://ex.org/pages": 9{copies}}}}}"#
        )
    };
    let instance = format!(r#"{{"http://ex.org/Book": [{}, {}]}}"#, book(1), book(2));
    let options = Options {
        schema: Some(schema.into()),
        ..from("tasl-json")
    };
    let turtle = graphtrip::convert(instance.as_bytes(), "turtle", &options).unwrap();
    let bare = |digits: &str| {
        convert(
            text(&turtle).replace(&format!("\"{digits}\"^^xsd:unsignedShort"), digits),
            "turtle",
            "tasl-json",
        )
    };
    assert_eq!(
        named_options(&bare("1").warnings),
        [("mixed-types", "schema")]
    );
    let carried = bare("91");
    assert_eq!(
        (codes(&carried.warnings), codes(&carried.dropped)),
        (vec![], vec!["datatype"])
    );
    assert!(carried.schema.unwrap().contains("ex:pages <- u16"));
}
