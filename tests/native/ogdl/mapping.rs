//! What OGDL documents mean as graphs, and how graphs look in OGDL.

use graphtrip::{Graph, Options};

use crate::common::{
    assert_comes_back, assert_same, codes, convert, formats, from, generate, read, text,
    there_and_back,
};

const FLOW: &str = "ogdl-flow";
const BLOCK: &str = "ogdl-block";

fn turtle(statements: &str) -> Graph {
    let header = "PREFIX : <urn:graphtrip:name:> PREFIX gt: <urn:graphtrip:> PREFIX ogdl: <urn:graphtrip:ogdl:>
        PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        PREFIX ex: <http://example.com/> PREFIX array: <urn:graphtrip:array:>\n";
    let mut bare = Graph::new();
    let source = read(format!("{header}{statements}"), "turtle").graph;
    bare.terms = source.terms.clone();
    source
        .statements()
        .iter()
        .for_each(|statement| bare.add(*statement).unwrap());
    bare
}

/// The text without its line breaks and comments.
fn on_one_line(flow: &str) -> String {
    let lines: Vec<&str> = flow
        .lines()
        .filter(|line| !line.starts_with("//"))
        .map(str::trim)
        .collect();
    lines.join(" ").replace("{ ", "{").replace(" }", "}")
}

/// Each document means its graph, each graph is written as its document, and both come back.
#[track_caller]
fn assert_mapping(cases: &[(&str, &str)]) {
    for (flow, statements) in cases {
        let graph = turtle(statements);
        assert_same(&graph, &read(flow, FLOW).graph, flow);
        assert_eq!(
            on_one_line(text(&assert_comes_back(&graph, FLOW, flow))),
            *flow
        );
        for via in formats() {
            assert_same(
                &graph,
                &read(text(&there_and_back(flow, FLOW, via.id)), FLOW).graph,
                via.id,
            );
        }
    }
}

#[test]
fn ada_comes_out_as_shown_in_every_direction() {
    let documents = [
        (
            "pjson",
            r#"[{"id": "ada", "name": "Ada", "born": 1815, "knows": "@charles"},
                {"id": "charles", "name": "Charles", "knows": "@ada"}]"#,
        ),
        (
            FLOW,
            "{^ada {name \"Ada\", born 1815, knows ^charles},\n ^charles {name \"Charles\", knows ^ada}}\n",
        ),
        (
            BLOCK,
            "^ada\n  name \"Ada\"\n  born 1815\n  knows ^charles\n^charles\n  name \"Charles\"\n  knows ^ada\n",
        ),
        (
            "turtle",
            r#"@prefix : <urn:graphtrip:name:> .
               :ada :name "Ada" ; :born 1815 ; :knows :charles .
               :charles :name "Charles" ; :knows :ada ."#,
        ),
    ];
    let tokens = |text: &str| text.split_whitespace().collect::<String>();
    for (source, document) in documents {
        for (target, expected) in documents {
            let converted =
                graphtrip::convert(document.as_bytes(), target, &Options::default()).unwrap();
            assert_eq!(converted.from.unwrap().id, source);
            assert_eq!(
                tokens(text(&converted)),
                tokens(expected),
                "{source} to {target}"
            );
            assert!(
                !target.starts_with("ogdl") || text(&converted) == expected,
                "{}",
                text(&converted)
            );
            assert_eq!(
                (converted.carried, converted.dropped, converted.warnings),
                (vec![], vec![], vec![])
            );
        }
    }
}

#[test]
fn a_configuration_is_the_obvious_json_and_back() {
    let json = r#"{"name": "shop", "listen": {"host": "0.0.0.0", "port": 8443, "tls": true}, "load": 0.50,
        "proxy": null, "tags": ["a", "b"], "retries": [1, 1], "none": [], "@scope/key": "^1.0",
        "jobs": [{"at": "02:00"}, {"at": "14:00"}]}"#;
    let flow = r#"{
  name "shop",
  listen {host 0.0.0.0, port 8443, tls true},
  load 0.50,
  proxy nil,
  tags {"a", "b"},
  retries {1, 1},
  none {},
  "@scope/key" "^1.0",
  jobs {{at "02:00"}, {at "14:00"}}
}
"#;
    assert_eq!(text(&convert(json, "pjson", FLOW)), flow);
    let value = |json: &str| {
        serde_json::from_str::<serde_json::Value>(json)
            .unwrap()
            .to_string()
    };
    for (id, document) in [(FLOW, flow), (BLOCK, text(&convert(json, "pjson", BLOCK)))] {
        let converted = convert(document, id, "pjson");
        assert_eq!(
            (value(text(&converted)), converted.carried),
            (value(json), vec![])
        );
    }
}

#[test]
fn maps_arrays_ids_and_types_are_plain_statements() {
    assert_mapping(&[
        ("{}", ""),
        (r#"{IVal 1, SVal "a"}"#, r#"[] :IVal 1 ; :SVal "a" ."#),
        (
            "{a 1.0, b 01, c nil}",
            r#"[] :a "1.0"^^xsd:double ; :b 01 ; :c "null"^^gt:null ."#,
        ),
        (
            r#"{a {"@x", "nil", "^1", "42"}, id 1}"#,
            r#"[] :a "@x", "nil", "^1", "42" ; :id 1 ."#,
        ),
        (
            "{a {1, 2}, b {1}, c {1, 1}, d {{1}, 2}, e {}}",
            "[] :a 1, 2 ; :b (1) ; :c (1 1) ; :d ((1) 2) ; :e () .",
        ),
        ("{3, 1, 2}", "[] rdf:first 3 ; rdf:rest (1 2) ."),
        ("{{a 1}}", "array:document array:item [ :a 1 ] ."),
        ("!@list {{a 1}}", "[] rdf:first [ :a 1 ] ; rdf:rest () ."),
        ("{{a 1}, {a 2}}", "[] :a 1 . [] :a 2 ."),
        (
            "{{a 1}, {b 2}, {a 3}}",
            "array:document array:item [ :a 1 ], [ :b 2 ], [ :a 3 ] .",
        ),
        (
            "!@list {{a 1}, {b 2}}",
            "[] rdf:first [ :a 1 ] ; rdf:rest ([ :b 2 ]) .",
        ),
        ("^1 {P ^1}", ":1 :P :1 ."),
        (
            "{^ada !Person !Author {born 1815}}",
            ":ada a :Person, :Author ; :born 1815 .",
        ),
        ("!Point {x !INT 1}", r#"[] a :Point ; :x "1"^^:INT ."#),
        (
            "{main ^db {port 1}, spare ^db}",
            "[] :main :db ; :spare :db . :db :port 1 .",
        ),
        (
            "{all {^a {knows ^b}, ^b {knows ^a}}}",
            "[] :all :a, :b . :a :knows :b . :b :knows :a .",
        ),
    ]);
    assert_same(
        &read("^a !T {x 1}", FLOW).graph,
        &read("!T ^a {x 1}", FLOW).graph,
        "either order",
    );
    assert_same(
        &read("{^a !T {x 1}}", FLOW).graph,
        &read("!T ^a\n x 1", BLOCK).graph,
        "a row of one",
    );
}

#[test]
fn what_only_graphs_have_is_spelled_with_ids_and_types() {
    assert_mapping(&[
        ("{^a {knows ^b {}, likes ^b}}", ":a :knows :b ; :likes :b ."),
        ("{^a {}}", ":a gt:kind gt:Node ."),
        ("{^_.b1 {a 1}, {b 2}}", "[] :a 1 . [] :b 2 ."),
        ("{a ^_.b1 {}}", "[] :a [] ."),
        ("{a ^_.x {n 1}, b ^_.x}", "[] :a _:x ; :b _:x . _:x :n 1 ."),
        ("^_.x {next {next ^_.x}}", "_:x :next [ :next _:x ] ."),
        (
            "{list !@list {1, 2}, lists !@set {{1}, {2}}}",
            "[] :list (1 2) ; :lists (1), (2) .",
        ),
        (
            "!@list {{a 1}, {a 2}}",
            "[] rdf:first [ :a 1 ] ; rdf:rest ([ :a 2 ]) .",
        ),
        (r#"{label !@de "Haus"}"#, r#"[] :label "Haus"@de ."#),
        (
            r#"{^a%20b !%40x {"c d" ^% {}}}"#,
            ":a%20b a :%40x ; :c%20d : .",
        ),
        (r#"{"http://example.com/a" 1, b 2}"#, "[] ex:a 1 ; :b 2 ."),
        (
            r#"{!@prefix {ex "http://example.com/", xsd "http://www.w3.org/2001/XMLSchema#"}, ^ex.a !ex.T {ex.p !xsd.decimal 1.5}}"#,
            "ex:a a ex:T ; ex:p 1.5 .",
        ),
        (
            r#"{!@prefix {example "http://example.com/"}, ^example.a {ex.b 1}}"#,
            "ex:a :ex.b 1 .",
        ),
    ]);
}

#[test]
fn other_trees_use_the_dialect() {
    assert_mapping(&[
        ("42", "[] ogdl:root 42 ."),
        ("!INT 1", r#"[] ogdl:root "1"^^:INT ."#),
        ("^a {b ^c {d 1}}", "[] ogdl:root :a . :a :b :c . :c :d 1 ."),
        ("{I ^1 42, J ^1}", "[] :I :1 ; :J :1 . :1 ogdl:value 42 ."),
        (
            r#"{a !T {1, 2}, b !T "1"}"#,
            r#"[] :a [ a :T ; ogdl:value 1, 2 ] ; :b [ a :T ; ogdl:value "1" ] ."#,
        ),
        (
            "{a ^x, b ^x {c 1}}",
            "[] :a :x ; :b :x . :x :c 1 ; ogdl:forwardReferences 1 .",
        ),
        (
            "{1 true, 2 false}",
            "[] :1 true ; :2 false ; ogdl:unquotedKeys true .",
        ),
        ("a b a", r#"[] ogdl:chain ("a" "b" "a") ."#),
        (
            "{m {a 1, a 2}}",
            r#"[] :m [ ogdl:chain "a", 1 ], [ ogdl:chain "a", 2 ] ."#,
        ),
        (
            "{m {{x 1} true}}",
            "[] :m ([ ogdl:chain [ :x 1 ], true ]) .",
        ),
        (
            "{t 12 : 30, u !T}",
            r#"[] :t [ ogdl:chain 12, ":"^^ogdl:sign, 30 ] ; :u "!T"^^ogdl:sign ."#,
        ),
        ("{z 1+2i}", r#"[] :z "1+2i"^^ogdl:complex ."#),
    ]);
    assert_eq!(text(&convert("42", FLOW, BLOCK)), "!@root 42\n");
}

#[test]
fn the_dialect_is_listed_as_carried_and_dropped_under_plain() {
    let document = "{1 true, 2 false}";
    assert_eq!(
        codes(&convert(document, FLOW, "pjson").carried),
        ["ogdl-structure"]
    );
    let plain = graphtrip::convert(
        document.as_bytes(),
        "pjson",
        &Options {
            plain: true,
            ..from(FLOW)
        },
    )
    .unwrap();
    assert_eq!(text(&plain), "{\n  \"1\": true,\n  \"2\": false\n}\n");
    assert_eq!(codes(&plain.dropped), ["ogdl-structure"]);
}

#[test]
fn a_bare_node_mark_beside_other_statements_is_carried() {
    let graph = turtle(":a gt:kind gt:Node ; :p 1 .");
    assert_eq!(
        codes(&assert_comes_back(&graph, FLOW, "a stray mark").carried),
        ["bare-node"]
    );
    let plain = graphtrip::write(
        &graph,
        FLOW,
        &Options {
            plain: true,
            ..Options::default()
        },
    )
    .unwrap();
    assert_eq!(
        (text(&plain), codes(&plain.dropped)),
        ("{^a {p 1}}\n", vec!["bare-node"])
    );
}

#[test]
fn a_long_chain_of_links_is_not_mostly_indentation() {
    let block = assert_comes_back(&generate::chain(100_000, false), BLOCK, "a chain");
    assert!(
        text(&block).len() < 12 * 100_000,
        "{} bytes",
        text(&block).len()
    );
}

#[test]
fn a_language_that_looks_like_a_keyword_is_a_language() {
    for word in ["prefix", "list", "set", "root"] {
        for shape in [
            "{!@? a}",
            "{!@? a {}}",
            "{!@? a, {b 1}}",
            "{k !@? a}",
            "!@? a",
        ] {
            let document = shape.replace('?', word);
            let graph = read(&document, FLOW).graph;
            for id in [FLOW, BLOCK] {
                assert_comes_back(&graph, id, &document);
            }
        }
    }
}
