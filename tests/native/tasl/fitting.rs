//! Graphs fitted to a schema of the user's.

use graphtrip::{ErrorCode, Options, Verdict};

use super::*;
use crate::common::{self, codes, seeds};

fn fit(body: &str, classes: &str) -> graphtrip::Result<Conversion> {
    graphtrip::convert(
        turtle(body).as_bytes(),
        "tasl-json",
        &with(classes, "turtle"),
    )
}

#[test]
fn a_graph_that_fits_comes_back() {
    let classes =
        "class ex:A { ex:p -> [ ex:none ex:some <- u8 ] ex:q -> * ex:A } class ex:Unused {}";
    let body =
        turtle(r#"_:a a ex:A ; ex:q _:b . _:b a ex:A ; ex:p "7"^^xsd:unsignedByte ; ex:q _:a ."#);
    let trip =
        graphtrip::round_trip(body.as_bytes(), "tasl-json", &with(classes, "turtle")).unwrap();
    let expected = r#"{"ex:A": [{"ex:p": {"ex:none": {}}, "ex:q": 1}, {"ex:p": {"ex:some": 7}, "ex:q": 0}], "ex:Unused": []}"#;
    assert_json(&trip.conversion, expected);
    assert_eq!(
        (trip.verdict, schema_of(&trip.conversion)),
        (Verdict::Same, schema(classes))
    );
    assert!(trip.conversion.warnings.is_empty() && trip.conversion.dropped.is_empty());
}

#[test]
fn several_values_fill_a_class_like_person_name() {
    let written = fit(
        r#"ex:jim a ex:Person ; ex:age 26 ; ex:name "Jim Halpert" . [] ex:age 25 ; ex:name "Pam Beesly" ."#,
        PEOPLE,
    )
    .unwrap();
    assert_json(&written, PEOPLE_JSON);
    assert_eq!(
        (codes(&written.warnings), codes(&written.dropped)),
        (vec!["schema-adds"], vec!["node-name"])
    );
}

#[test]
fn plain_values_take_the_schemas_types_and_that_is_listed() {
    let classes = "class ex:A { ex:id -> uri ex:day -> $ xsd:date ex:size -> f32 ex:kind -> [ ex:unknown ex:code <- int ex:text <- string ] }";
    let written = fit(r#"ex:a ex:day "2020-01-02" ; ex:size 3 ; ex:kind "k" . ex:b ex:day "2020-01-03" ; ex:size "1.50"^^xsd:float ."#, classes).unwrap();
    let expected = r#"{"ex:A": [{"ex:id": "ex:a", "ex:day": "2020-01-02", "ex:size": 3.0, "ex:kind": {"ex:text": "k"}},
        {"ex:id": "ex:b", "ex:day": "2020-01-03", "ex:size": 1.5, "ex:kind": {"ex:unknown": {}}}]}"#;
    assert_json(&written, expected);
    assert_eq!(codes(&written.dropped), ["datatype", "spelling"]);
}

#[test]
fn a_misfit_names_its_node_and_property() {
    let classes = "class ex:A { tasl:id -> uri ex:p -> u8 ex:q -> [ ex:none ex:some <- * ex:A ] } class ex:B { tasl:id -> uri }";
    let cases = [
        ("ex:a a ex:A .", "p", "wants a value"),
        (
            "ex:a a ex:A ; ex:p 300 .",
            "p",
            "not an unsigned integer of 8 bits",
        ),
        (
            r#"ex:a a ex:A ; ex:p "3" ."#,
            "p",
            "wants a literal of the datatype",
        ),
        ("ex:a a ex:A ; ex:p 1, 2 .", "p", "only one value"),
        ("ex:a a ex:A ; ex:p 1 ; ex:z 2 .", "z", "no such component"),
        (
            "ex:a ex:p 1 ; ex:z 2 ; ex:q ex:a .",
            "z",
            "no such component",
        ),
        (
            "ex:a a ex:A ; ex:p 1 ; ex:q ex:b . ex:b a ex:B .",
            "q",
            "an element of the class <http://example.com/A>",
        ),
        ("ex:a ex:z 1 .", "z", "no class"),
    ];
    for (body, property, reason) in cases {
        let error = fit(&format!("ex:fine a ex:A ; ex:p 0 . {body}"), classes).unwrap_err();
        assert_eq!(error.code(), ErrorCode::SchemaMismatch);
        assert_says(
            &error,
            &format!("<http://example.com/{property}> of the node <http://example.com/a>"),
        );
        assert_says(&error, reason);
    }
}

#[test]
fn a_graph_fits_the_schema_inferred_for_it() {
    for seed in seeds(600) {
        let graph = common::generate::graph(seed);
        // Beside a given schema, tasl's own words stand for another schema, and are no data.
        if common::lines(&graph)
            .concat()
            .contains("urn:graphtrip:tasl:")
        {
            continue;
        }
        let inferred = graphtrip::write(&graph, "tasl", &Options::default()).unwrap();
        let options = Options {
            schema: inferred.schema.map(String::into_bytes),
            ..Options::default()
        };
        let fitted = graphtrip::write(&graph, "tasl", &options)
            .unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert_eq!(
            (
                fitted.output,
                codes(&fitted.warnings),
                codes(&fitted.dropped)
            ),
            (inferred.output, vec![], vec![]),
            "seed {seed}"
        );
    }
}
