//! What other tools find in the output. Users' files hold these carried attributes, so their names are fixed.

use super::{PREFIXES, elements, from_trig};
use crate::common::{assert_same, codes, convert, convert_plain, lines, read, text};

#[track_caller]
fn assert_written(trig: &str, expected: &[&str], carried: &[&str]) {
    let written = from_trig(trig);
    assert_eq!(elements(&written), expected);
    assert_eq!(codes(&written.carried), carried);
    let source = read(format!("{PREFIXES}{trig}"), "trig").graph;
    assert_same(&source, &read(text(&written), "graphml").graph, trig);
}

#[test]
fn a_literal_is_a_typed_attribute_and_a_link_is_an_edge() {
    assert_written(
        r#":a :name "Ada" ; :born 1815 ; :tall "1.65"^^xsd:double ; :alive false ; :knows [ :name "C" ] {| :since 1833 |} ."#,
        &[
            "a name=Ada born=1815:long tall=1.65:double alive=false:boolean",
            "_:b1 name=C",
            "a>_:b1 label=knows since=1833:long",
        ],
        &[],
    );
}

#[test]
fn a_name_is_its_last_word_unless_another_has_that() {
    assert_written(
        ":a ex:name 1 ; :name 2 ; ex:age 3 ; ex:edge :a .",
        &[
            "graph gt:names=ex_name http://example.com/name age http://example.com/age ex_edge http://example.com/edge",
            "a ex_name=1:long name=2:long age=3:long",
            "a>a label=ex_edge",
        ],
        &["full-name"],
    );
}

#[test]
fn what_graphml_lacks_is_in_attributes_and_adds_no_node() {
    assert_written(
        r#":a :name "Haus"@de, "house"@en ; :price 1.50 ; :text "\u0001%" ; :none "null"^^<urn:graphtrip:null> ."#,
        &[
            "a name=Haus gt:language:name=de gt:value2:name=house gt:language2:name=en \
           price=1.50:double gt:datatype:price=http://www.w3.org/2001/XMLSchema#decimal gt:spelling:price=1.50 \
           text=%01%25 gt:encoded:text=true gt:datatype:none=urn:graphtrip:null",
        ],
        &[
            "language",
            "several-values",
            "datatype",
            "spelling",
            "characters",
        ],
    );
    assert_written(
        ":g { :a :p :b, 1 } :a :q :b ~ :r {| :by :c ; :label \"x\" |} .",
        &[
            "a p=1:long gt:position:p=2 gt:context:p=g",
            "b",
            "a>b label=p gt:context=g",
            "a>b label=q by=c gt:link:by=true gt:value:label=x gt:reifier=r",
        ],
        &["value-order", "context", "link", "predicate", "reifier"],
    );
    assert_written(
        ":g { :a :p 1 }",
        &["graph gt:context=g", "a p=1:long"],
        &["context"],
    );
}

#[test]
fn a_name_has_one_key_whose_type_holds_all_its_values() {
    let written = from_trig(
        r#":a :p 1 ; :q 1 ; :r 99999999999999999999 . :b :p "2.5"^^xsd:double ; :q "x" ."#,
    );
    let integer = "http://www.w3.org/2001/XMLSchema#integer";
    assert_eq!(
        elements(&written),
        [
            &format!(
                "a p=1:double gt:datatype:p={integer} q=1 gt:datatype:q={integer} r=99999999999999999999 gt:datatype:r={integer}"
            ),
            "b p=2.5:double q=x"
        ]
    );
}

#[test]
fn an_element_can_lack_a_property_that_has_a_default() {
    assert_written(
        r#"[] graphml:key :p ; graphml:for "node" ; graphml:attr.type "long" ; graphml:default 1 . :a :p 1 . :b :q 2 ."#,
        &["a", "b q=2:long gt:absent:p=true"],
        &["absent"],
    );
}

#[test]
fn ids_that_look_made_up_are_declared() {
    assert_written(
        r#":a :p :b {| graphml:id "0" |} ; :q :b {| graphml:id "1" |} ."#,
        &[
            "graph gt:edgeIds=true",
            "a",
            "b",
            "a>b label=p",
            "a>b label=q",
        ],
        &["graphml-structure"],
    );
}

#[test]
fn an_edited_value_overrules_what_is_carried_for_it() {
    let written = from_trig(r#":a :p 1.50 ; :q 1 ; :name "x"@en . :b :q 2e0 ."#);
    let edited = |old: &str, new: &str| read(text(&written).replacen(old, new, 1), "graphml");
    let first = |old, new, index: usize| lines(&edited(old, new).graph).swap_remove(index);
    assert!(first(">1.50<", ">1.5<", 0).contains(r#""1.50"^^"#));
    assert!(
        first(">1.50<", ">2.5<", 0)
            .ends_with(r#""2.5"^^<http://www.w3.org/2001/XMLSchema#decimal>"#)
    );
    assert!(
        first(">1<", ">1.0<", 1).ends_with(r#""1"^^<http://www.w3.org/2001/XMLSchema#integer>"#)
    );
    assert!(
        first(">1<", ">1.25<", 1).ends_with(r#""1.25"^^<http://www.w3.org/2001/XMLSchema#double>"#)
    );
    assert_eq!(
        codes(&edited(r#"<data key="name">x</data>"#, "").warnings),
        ["stray-carrier"]
    );
}

#[test]
fn plain_gives_just_the_network() {
    let trig = r#":g { ex:origin a ex:Book, ex:Essay ; ex:title "Origin"@en, "Ursprung"@de ; ex:price 1.50 ;
        ex:by ( [ ex:name "Darwin" ] ex:wallace ) ; ex:tags ( "a" "b" ) ; ex:cites ex:wallace {| ex:says ex:origin |} }"#;
    let written = convert_plain(&format!("{PREFIXES}{trig}"), "trig", "graphml");
    assert_eq!(
        elements(&written),
        [
            "http://example.com/origin label=Origin type=Book; Essay title=Origin; Ursprung price=1.50:double tags=a; b",
            "_:b1 label=Darwin name=Darwin",
            "http://example.com/wallace label=wallace",
            "http://example.com/origin>_:b1 label=by",
            "http://example.com/origin>http://example.com/wallace label=by",
            "http://example.com/origin>http://example.com/wallace label=cites says=Origin",
        ]
    );
    let mut dropped = codes(&written.dropped);
    dropped.sort();
    assert_eq!(
        dropped,
        [
            "class",
            "context",
            "datatype",
            "full-name",
            "language",
            "link",
            "list",
            "node-label",
            "several-values",
            "spelling"
        ]
    );
}

#[test]
fn no_example_has_our_vocabulary_in_its_plain_output() {
    for (example, id) in [
        (
            include_str!("../../../examples/family.polygenea"),
            "polygenea",
        ),
        (include_str!("../../../examples/catalogue.gson"), "gdm-8"),
        (include_str!("../../../examples/everest.ttl"), "turtle"),
        (include_str!("../../../examples/posts.json"), "json"),
        (include_str!("../../../examples/services.ogdl"), "ogdl-flow"),
    ] {
        assert!(!convert(example, id, "graphml").carried.is_empty(), "{id}");
        for element in elements(&convert_plain(example, id, "graphml")) {
            assert!(element.contains(" label="), "{element}");
            assert!(
                !["gt:", "urn:graphtrip:", "Proposition"]
                    .iter()
                    .any(|word| element.contains(word)),
                "{element}"
            );
        }
    }
}
