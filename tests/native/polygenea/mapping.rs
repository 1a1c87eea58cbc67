//! What a dataset is in the graph, and a graph as a dataset.

use graphtrip::Options;

use super::{EXAMPLE, FAMILY, assert_dataset_comes_back, node_set, rewrite};
use crate::common::{assert_comes_back, codes, convert, formats, from, lines, read, text};

const HEADER: &str = "PREFIX : <urn:graphtrip:name:> PREFIX gt: <urn:graphtrip:> PREFIX pg: <urn:graphtrip:polygenea:>
    PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

fn from_trig(trig: &str) -> graphtrip::Conversion {
    assert_comes_back(
        &read(format!("{HEADER}{trig}"), "trig").graph,
        "polygenea",
        trig,
    )
}

/// Users' files hold these shapes, so each must be written and read exactly so in every release.
#[test]
fn datasets_and_their_graphs() {
    #[rustfmt::skip]
    let cases = [
        (r#"O({},{}) S(0,"a")"#, ":a gt:kind gt:Node ."),
        (r#"O({},{})"#, "[] pg:kind pg:OutRef ."),
        (r#"O({},{}) S(0,"_:x") S(0,"_::x") C(0,"k",1,2)"#, "_:x :k :_%3Ax ."),
        (r#"O({},{"id":"g"}) O({},{}) S(1,"g") P(0,"k",2,(,"de",\YQ==))"#, r#":g { :g :k "a"@de }"#),
        (r#"O({},{"id":"g"}) S(0,"a") P(0,"k",1,("text/html",,\YQ==))"#, r#":g { :a pg:kind pg:Subject ; :k "a"^^:text%2Fhtml }"#),
        (
            r#"O({},{"id":"g"}) O({},{"id":"h"}) S(0,"a") S(1,"a")"#,
            r#":g { [] pg:kind pg:Subject ; pg:slug "a" } :h { [] pg:kind pg:Subject ; pg:slug "a" }"#,
        ),
        (
            r#"O({},{"t":"1"}) O({"in":0},{})"#,
            r#"[] pg:kind pg:OutRef ; pg:parents [ :in [ pg:kind pg:OutRef ; pg:details [ :t "1" ] ] ] ."#,
        ),
        (
            r#"O({},{}) S(0,"a") P(0,"k",1,"x") P(0,"k",1,"y") P(0,"doubt",3,"some")"#,
            r#":a :k "x", "y" . [] pg:kind pg:Property ; pg:key :k ; pg:of :a ; pg:position 2 ; :doubt "some" ."#,
        ),
        (
            r#"O({},{}) S(0,"a") P(0,"k",1,("image/png",,\/w==)) P(0,"k",1,("text/html","de",\YQ==))"#,
            r#":a :k [ pg:kind pg:Datum ; pg:mediaType "image/png" ; rdf:value "/w=="^^xsd:base64Binary ],
                [ pg:kind pg:Datum ; pg:mediaType "text/html" ; pg:language "de" ; rdf:value "a" ] ."#,
        ),
        (
            r#"O({},{}) S(0,"a") D({1},"why") T(2,"same",{1}) A(3)"#,
            r#"[] pg:kind pg:AggregatedSubject ; pg:parts [ pg:kind pg:Tag ; pg:key "same" ; pg:of :a ;
                pg:source [ pg:kind pg:Derivation ; pg:support :a ; pg:reason "why" ] ] ."#,
        ),
        (
            r#"O({},{}) S(0,"a") E([D({-1},QOr({,"x"}))],[T(,BLookup(0,1),{0})]) I([1,1],2)"#,
            r#"[] pg:kind pg:Inference ; pg:support :a, [ pg:kind pg:Repeat ; pg:value :a ] ; pg:reason [ pg:kind pg:Expectation ;
                pg:antecedent [ pg:kind pg:DerivationQuery ; pg:support -1 ; pg:reason [ pg:kind pg:Or ; pg:operands pg:Top, "x" ] ] ;
                pg:consequent [ pg:kind pg:TagTemplate ; pg:key [ pg:kind pg:Lookup ; pg:node 0 ; pg:field 1 ] ;
                    pg:of [ pg:kind pg:Nodes ; pg:members 0 ] ] ] ."#,
        ),
        (
            r#"D({},"") P(0,"urn:graphtrip:polygenea:reason",0,"x")"#,
            r#"_:d pg:kind pg:Derivation ; pg:reason "" . _:d { _:d pg:claim:reason "x" }"#,
        ),
    ];
    for (dataset, trig) in cases {
        let graph = read(format!("{HEADER}{trig}"), "trig").graph;
        crate::common::assert_same(&graph, &read(dataset, "polygenea").graph, dataset);
        let written = from_trig(trig);
        assert_eq!(node_set(text(&written)), node_set(dataset));
        assert_eq!(
            (written.warnings, written.carried),
            (vec![], vec![]),
            "{dataset}"
        );
    }
}

#[test]
fn the_example_and_the_family_come_back_through_every_format() {
    assert_dataset_comes_back(EXAMPLE);
    assert_dataset_comes_back(FAMILY);
}

#[test]
fn a_plain_graph_needs_nothing_carried() {
    let pjson = r#"[{"id": "ada", "name": "Ada", "born": 1815, "knows": "@charles"},
        {"id": "charles", "name": "Charles", "knows": "@ada"}]"#;
    let expected = r#"O({},{})
S(0,"ada")
P(0,"name",1,"Ada")
P(0,"born",1,("http://www.w3.org/2001/XMLSchema#integer",,\MTgxNQ==))
S(0,"charles")
C(0,"knows",1,4)
P(0,"name",4,"Charles")
C(0,"knows",4,1)
"#;
    let written = convert(pjson, "pjson", "polygenea");
    assert_eq!((text(&written), &written.carried), (expected, &vec![]));
}

#[test]
fn the_example_is_a_person_with_a_name_and_a_gender() {
    let plain = Options {
        plain: true,
        ..from("polygenea")
    };
    for id in ["turtle", "pjson"] {
        let written = graphtrip::convert(EXAMPLE.as_bytes(), id, &plain).unwrap();
        assert!(
            !text(&written).contains("polygenea")
                && codes(&written.dropped).contains(&"polygenea-structure")
        );
        let statements = lines(&read(text(&written), id).graph);
        let about_him: Vec<_> = statements
            .iter()
            .filter(|line| line.starts_with("<example person>"))
            .collect();
        assert_eq!(about_him.len(), 2, "{statements:?}");
        assert!(about_him[0].contains(r#"<http://gedcomx.org/v1/Name> "John Doe""#));
        assert!(
            about_him[1].contains(r#"<http://gedcomx.org/v1/Gender> "http://gedcomx.org/Male""#)
        );
    }
}

#[test]
fn changing_a_value_elsewhere_changes_that_and_nothing_else() {
    let edits = [
        (EXAMPLE, "John Doe", "Jane Roe"),
        (EXAMPLE, "Luther", "Martin"),
        (EXAMPLE, "Joh?n", "Jan?e"),
        (FAMILY, "Blacksmith", "Cartwright"),
        (FAMILY, "aged 30", "aged 31"),
        (FAMILY, "father", "parent"),
    ];
    for (dataset, old, new) in edits {
        for format in formats().into_iter().filter(|format| !format.binary) {
            let there = convert(dataset, "polygenea", format.id);
            assert_eq!(
                text(&there).matches(old).count(),
                1,
                "{old} in {}",
                format.id
            );
            let options = crate::common::reading(&there, format.id);
            let back = graphtrip::convert(
                text(&there).replace(old, new).as_bytes(),
                "polygenea",
                &options,
            )
            .unwrap();
            assert_eq!(
                node_set(text(&back)),
                node_set(&dataset.replace(old, new)),
                "{old} in {}",
                format.id
            );
        }
    }
}

#[test]
fn the_order_of_a_sets_members_is_no_data() {
    let written = from_trig(
        r#"[] pg:kind pg:Tag ; pg:key "t" ; pg:of :a, :b . [] pg:kind pg:Tag ; pg:key "u" ; pg:of :b, :a ."#,
    );
    assert_eq!(
        text(&written),
        "O({},{})\nS(0,\"a\")\nS(0,\"b\")\nT(0,\"t\",{1,2})\nT(0,\"u\",{1,2})\n"
    );
    assert_eq!(written.carried, []);
}

#[test]
fn an_order_that_cannot_ascend_is_carried_or_dropped() {
    let trig = r#"[] pg:kind pg:OutRef ; pg:details [ :by "b", "a" ] ."#;
    let nodes = "O({},{\"by\":\"b\",\"by\":\"a\"})\n";
    let written = from_trig(trig);
    assert_eq!(
        text(&written),
        format!("N(\"urn:graphtrip:polygenea:keepOrder\",\"keep-order\")\n{nodes}")
    );
    assert_eq!(codes(&written.carried), ["set-order"]);

    let plain = Options {
        plain: true,
        ..from("trig")
    };
    let written =
        graphtrip::convert(format!("{HEADER}{trig}").as_bytes(), "polygenea", &plain).unwrap();
    assert_eq!(
        (text(&written), codes(&written.dropped)),
        ("O({},{\"by\":\"a\",\"by\":\"b\"})\n", vec!["set-order"])
    );
}

#[test]
fn a_broken_description_is_ordinary_data_and_spoils_no_other() {
    let broken = [
        "[] pg:kind pg:Derivation .",
        r#"_:d pg:kind pg:Derivation ; pg:reason "" ; pg:support _:d ."#,
        r#"[] pg:kind pg:Derivation ; pg:reason "twin" . [] pg:kind pg:Derivation ; pg:reason "twin" ."#,
        "[] pg:kind pg:Inference ; pg:reason :a .",
        "[] pg:kind pg:Property ; pg:key :gone ; pg:of :a ; :doubt 1 .",
        "[] pg:kind pg:Expectation ; pg:antecedent [ pg:kind pg:SubjectQuery ; pg:source 5 ] .",
    ];
    for trig in broken {
        let written = from_trig(&format!(
            r#"{trig} [] pg:kind pg:Derivation ; pg:reason "sound" ."#
        ));
        assert_eq!(
            codes(&written.warnings),
            ["stray-polygenea-structure"],
            "{trig}"
        );
        assert!(text(&written).contains(r#"D({},"sound")"#), "{trig}");
        assert_eq!(
            rewrite(text(&written)).lines().count(),
            text(&written).lines().count(),
            "{trig}"
        );
    }
}
