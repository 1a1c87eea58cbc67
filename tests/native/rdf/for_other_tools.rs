//! What other RDF tools need of our output beyond the specifications.

use serde_json::json;

use crate::common::{codes, convert, parsed, text};

#[test]
fn xml_names_keep_to_the_fourth_edition() {
    let written = convert(
        r#"{"id": "a", "oraș": "Iași", "größe": 1}"#,
        "pjson",
        "rdfxml",
    );
    assert_eq!(
        (codes(&written.carried), written.carried[0].count),
        (vec!["predicate"], 1)
    );
    assert!(text(&written).contains(":größe ") && !text(&written).contains(":oraș>"));
}

#[test]
fn one_json_ld_node_stands_alone_under_its_vocabulary() {
    let turtle = "PREFIX s: <http://schema.org/> [] a s:Bakery ; s:name 'Corner Loaf' .";
    let expected = json!({"@context": {"@vocab": "http://schema.org/"}, "@type": "Bakery", "name": "Corner Loaf"});
    assert_eq!(parsed(&convert(turtle, "turtle", "jsonld")), expected);
}

#[test]
fn no_label_is_one_that_raptor_gives_anonymous_nodes() {
    for id in ["turtle", "trig", "rdfxml"] {
        let written = convert("_:genid1 <http://e/p> _:genid1, _:other .", "turtle", id);
        assert!(!text(&written).contains("genid"), "{id}");
    }
}
