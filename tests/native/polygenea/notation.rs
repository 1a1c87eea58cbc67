//! Reading, checking and writing the notation.

use graphtrip::ErrorCode;
use graphtrip::formats::polygenea::{
    Datum, Expectation, Model, Node, Predicate, Producer, Query, Template,
};
use graphtrip::limits::{MAX_ABBREVIATION_BYTES, MAX_DEPTH, MAX_NUMBER_LENGTH};

use super::{EXAMPLE, FAMILY, assert_dataset_comes_back, node_set, rewrite};
use crate::common::{codes, convert, place, read, read_error, text};

const BY_THE_PROSE: &str = r#"N("http://gedcomx.org/","gx")
N("gx:v1/",":gx1")
O({},{"author":"Luther Tychonievich","type":"imagination"})
S(0,"example person")
P(0,"gx1:Name",1,"John Doe")
E([S(),P(,"gx1:Name",0,QRegex("Joh?n( |$)"))],[P(,"gx1:Gender",0,"gx:Male")])
I([1,2],3)
P(4,"gx1:Gender",1,"gx:Male")
"#;

#[test]
fn the_example_reads_to_its_six_nodes() {
    let (name, gender, male) = (
        "http://gedcomx.org/v1/Name",
        "http://gedcomx.org/v1/Gender",
        "http://gedcomx.org/Male",
    );
    let details = vec![
        ("author".into(), "Luther Tychonievich".into()),
        ("type".into(), "imagination".into()),
    ];
    let (key, value) = (
        Predicate::Lit(name.into()),
        Predicate::Regex("Joh?n( |$)".into()),
    );
    let antecedent = vec![
        Query::Subject { source: None },
        Query::Property {
            source: None,
            key,
            of: Some(0),
            value,
        },
    ];
    let (key, value) = (Producer::Lit(gender.into()), Producer::Lit(male.into()));
    let expected = [
        Node::OutRef {
            parents: vec![],
            details,
        },
        Node::Subject {
            source: 0,
            slug: "example person".into(),
        },
        Node::Property {
            source: 0,
            key: name.into(),
            of: 1,
            value: "John Doe".into(),
        },
        Node::Expectation(Expectation {
            antecedent,
            consequent: vec![Template::Property { key, of: 0, value }],
        }),
        Node::Inference {
            support: vec![1, 2],
            reason: 3,
        },
        Node::Property {
            source: 4,
            key: gender.into(),
            of: 1,
            value: male.into(),
        },
    ];
    for (input, warnings) in [(EXAMPLE, vec!["numbering"]), (BY_THE_PROSE, vec![])] {
        assert_eq!(Model::parse(input).unwrap().nodes, expected);
        assert_eq!(codes(&read(input, "polygenea").warnings), warnings);
        assert_eq!(rewrite(input), BY_THE_PROSE);
        assert_eq!(
            graphtrip::detect(input.as_bytes(), None).unwrap().id,
            "polygenea"
        );
    }
}

#[test]
fn the_prose_wins_where_both_numberings_work() {
    let input = r#"N("urn:x:","x") O({},{"n":"0"}) O({},{"n":"1"}) S(1,"a")"#;
    assert_eq!(
        Model::parse(input).unwrap().nodes[2],
        Node::Subject {
            source: 1,
            slug: "a".into()
        }
    );
    assert_eq!(read(input, "polygenea").warnings, []);
}

#[test]
fn the_family_uses_the_whole_model_and_is_as_we_write_it() {
    let shown = format!("{:?}", Model::parse(FAMILY).unwrap().nodes);
    let words =
        "OutRef Derivation Inference Subject Property Connection Tag AggregatedSubject Expectation Top Lit
        Same Cmp ICmp Regex And Or Not Script Nodes Lookup Match Slice Cat Union Intersect";
    for word in words.split_whitespace() {
        assert!(
            shown
                .split(|c: char| !c.is_alphabetic())
                .any(|found| found == word),
            "{word}"
        );
    }
    assert!(shown.contains("bytes: [71, 73, 70, 56, 57, 97, 1, 0, 1, 0, 128,"));
    assert_eq!(rewrite(FAMILY), FAMILY);
}

#[test]
fn strings_are_expanded_and_unescaped() {
    #[rustfmt::skip]
    let cases = [
        ("a:x", "urn:a/x"), ("a:", "urn:a/"), ("ab:c", "urn:a/b/c"), ("a", "a"), (":a", "a"), ("abc", "abc"), (":a:x", "a:x"),
        ("::", ":"), (":", ""), ("other:x", "other:x"), ("a:a:x", "urn:a/a:x"), (r#"a:""q"""#, r#"urn:a/"q""#), ("x\n\\n ,)", "x\n\\n ,)"),
    ];
    for (written, meant) in cases {
        let model = Model::parse(&format!(
            r#"N("urn:a/","a")N("a:b/","ab")D({{}},"{written}")"#
        ))
        .unwrap();
        assert_eq!(
            model.nodes,
            [Node::Derivation {
                support: vec![],
                reason: meant.into()
            }]
        );
    }
}

#[test]
fn a_datum_has_its_three_parts() {
    let model = Model::parse(r#"N("image/","i") O({},{"a":("i:png","de",\AP8=)})"#).unwrap();
    let datum = Datum {
        media_type: "image/png".into(),
        language: "de".into(),
        bytes: vec![0, 255],
    };
    assert_eq!(
        model.nodes,
        [Node::OutRef {
            parents: vec![],
            details: vec![("a".into(), datum)]
        }]
    );
}

#[test]
fn other_spellings_are_written_in_the_one_way() {
    #[rustfmt::skip]
    let cases = [
        ("", ""),
        (" \r\n\tO( { } , { \"a\" : ( , , \\YQ== ) , \"b\" :\"\" } ) \n", "O({},{\"a\":\"a\",\"b\":\"\"})\n"),
        (r#"D({},"")S(,"a")S(-2,"b")D({2,-2,0,1},"")"#, "D({},\"\")\nS(0,\"a\")\nS(0,\"b\")\nD({0,1,2},\"\")\n"),
        (r#"E([S(-1),S(0,),T(-1,QTop(),{1,,0})],[S(-1,"")])"#, "E([S(),S(0),T(,,{-1,0,1})],[S(,\"\")])\n"),
        (r#"E([D({,},QAnd({,})),I([-1],),D({},QOr({"b",,"a"}))],[])"#, "E([D({-1},QAnd({QTop()})),I([-1],),D({},QOr({,\"a\",\"b\"}))],[])\n"),
        (r#"N("http://example.com/unused","u") D({},"u")"#, "D({},\"u\")\n"),
    ];
    for (input, expected) in cases {
        assert_eq!(rewrite(input), expected);
    }
}

#[test]
fn equal_nodes_are_one_and_each_takes_an_index() {
    let input = r#"O({},{"a":"1","b":"2"}) O({},{"b":"2","a":(,,\MQ==)}) S(1,"x") P(0,"k",2,"v")"#;
    assert_eq!(
        rewrite(input),
        "O({},{\"a\":\"1\",\"b\":\"2\"})\nS(0,\"x\")\nP(0,\"k\",1,\"v\")\n"
    );
    assert_eq!(
        codes(&read(input, "polygenea").warnings),
        ["duplicate-node"]
    );
}

#[test]
fn a_reference_is_relative_only_where_that_has_fewer_characters() {
    for (count, support, expected) in [
        (100, "99", "99"),
        (101, "100", "-1"),
        (110, "100,101", "100,-9"),
        (1099, "999,1000", "999,-99"),
    ] {
        let nodes: String = (0..count)
            .map(|index| format!("D({{}},\"{index}\")\n"))
            .collect();
        assert_eq!(
            rewrite(&format!("{nodes}D({{{support}}},\"\")")),
            format!("{nodes}D({{{expected}}},\"\")\n")
        );
    }
}

#[test]
fn abbreviations_are_the_sources_first_and_the_longest_that_fits() {
    let turtle = r#"@prefix p: <http://example.com/people/> . @prefix w: <http://example.com/people/women/> .
        @prefix once: <http://example.com/rare/> .
        w:ada <http://schema.org/knows> p:charles, w:mary, p:john, once:x ; <http://schema.org/name> "poet", ":-)" ."#;
    let expected = r#"N("http://example.com/people/","p")
N("p:women/","w")
N("http://schema.org/","schema")
O({},{})
S(0,"w:ada")
S(0,"p:charles")
C(0,"schema:knows",1,2)
S(0,"w:mary")
C(0,"schema:knows",1,4)
S(0,"p:john")
C(0,"schema:knows",1,6)
S(0,"http://example.com/rare/x")
C(0,"schema:knows",1,8)
P(0,"schema:name",1,":poet")
P(0,"schema:name",1,"::-)")
"#;
    assert_eq!(text(&convert(turtle, "turtle", "polygenea")), expected);
}

#[test]
fn each_fault_has_its_place_and_a_plain_message() {
    // `‸` marks the place.
    #[rustfmt::skip]
    let cases = [
        (r#"O({},{}) S(‸2,"a") O({},{"a":""})"#, "points ahead"),
        (r#"O({},{}) S(‸1,"a")"#, "its own node"),
        (r#"O({},{}) S(‸99999999999999999999999,"a")"#, "out of range"),
        (r#"O({},{}) S(‸-2,"a")"#, "out of range"),
        (r#"S(‸,"a")"#, "out of range"),
        (r#"O({},{}) S(0,"a") S(‸1,"b")"#, "must be a source"),
        (r#"D({},"") O({"a":‸0},{})"#, "must be an `O`"),
        (r#"O({},{}) I([],‸0)"#, "must be an `E`"),
        (r#"O({},{}) T(0,"other",{}) A(‸1)"#, "whose key is \"same\""),
        (r#"N("urn:x","x") O({},{}) S(‸1,"a") P(1,"k",2,v)"#, "if the `N` lines count as nodes"),
        (r#"O({},{}) S(0‸)"#, "too few fields: this `S` has 2 (source, slug)"),
        (r#"O({},{}‸,{})"#, "too many fields"),
        (r#"E([S(,‸"slug")],[])"#, "too many fields: this `S` has 1"),
        (r#"E([P(,QSame(‸),,)],[])"#, "too few fields: this `QSame`"),
        (r#"E([S(‸0)],[])"#, "index 0 is out of range"),
        (r#"E([S(),T(,,{0,‸-2})],[])"#, "from 0 to 0"),
        (r#"E([S(),P(,QSame(‸2,1),,)],[])"#, "out of range"),
        (r#"E([S(),E([S(‸0)],[])],[])"#, "out of range"),
        (r#"E([S()],[S(,"a"),C(,"k",1,‸2)])"#, "from 0 to 1"),
        (r#"E([S()],[P(,"k",‸-2,"v")])"#, "index -2 is out of range"),
        (r#"E([S()],[S(‸0,"a")])"#, "source is always -1"),
        (r#"E([S()],[S(,BLookup(‸1,1))])"#, "out of range"),
        (r#"E([‸A(-1)],[])"#, "expected a query"),
        (r#"E([],[‸D({},"")])"#, "expected a template"),
        (r#"E([],[S(,‸)])"#, "expected a producer"),
        (r#"E([D({},‸QLike("a"))],[])"#, "found `QLike`"),
        (r#"E([D({},QCmp(‸"<=","a"))],[])"#, "no operator"),
        (r#"O({},{"a":(,,\YQ‸!=)})"#, "bad Base64"),
        (r#"O({},{"a":(,,\‸YQ)})"#, "padded"),
        (r#"O({},{"a":(,,\YQ‸ ==)})"#, "white space"),
        (r#"O({},{"a":(,,‸YQ==)})"#, "expected `\\`"),
        (r#"N("urn:a","x") N("urn:b",‸"x")"#, "`x` is defined twice"),
        (r#"N("urn:a","x") N(‸"x:","y")"#, "`urn:a` is defined twice"),
        (r#"N("urn:a","x") N(‸"x","y")"#, "short form already"),
        (r#"N(‸"::a","x")"#, "colon"),
        (r#"N("urn:a",‸"1x")"#, "must be a letter"),
        (r#"O({},{}) ‸N("urn:a","x")"#, "before all nodes"),
        (r#"O‸ ({},{})"#, "directly after `O`"),
        (r#"O({},{}) S(‸00,"a")"#, "leading zeros"),
        (r#"D({},"🙂") D({},‸"a)"#, "never closed"),
        (r#"D({},"")‸,"#, "expected a node"),
    ];
    for (marked, message) in cases {
        let error = read_error(format!("\n{}", marked.replace('‸', "")), "polygenea");
        assert!(error.message().contains(message), "{marked}: {error}");
        assert_eq!(
            place(&error),
            (2, 1 + marked.chars().position(|c| c == '‸').unwrap()),
            "{marked}"
        );
    }
}

#[test]
fn the_model_refuses_to_print_what_would_not_read() {
    let fault = |nodes| {
        Model {
            nodes,
            ..Model::default()
        }
        .print()
        .unwrap_err()
        .to_string()
    };
    assert!(fault(vec![Node::AggregatedSubject { parts: 0 }]).contains("only refer to earlier"));
    let rule = Node::Expectation(Expectation::default());
    assert!(
        fault(vec![
            rule,
            Node::Subject {
                source: 0,
                slug: "a".into()
            }
        ])
        .contains("must be a source")
    );
    let huge = Model::parse(r#"E([],[S(,BSlice("",0,9223372036854775808))])"#).unwrap_err();
    assert_eq!(huge.code(), ErrorCode::Unsupported);
}

#[track_caller]
fn assert_past(input: &str, limit: usize) {
    let error = read_error(input, "polygenea");
    assert!(
        error.code() == ErrorCode::Limit && error.message().contains(&limit.to_string()),
        "{error}"
    );
    assert!(error.position().is_some());
}

#[test]
fn limit_on_nesting() {
    let nested = |levels: usize| {
        format!(
            "E([D({{}},{}{})],[])",
            "QNot(".repeat(levels - 3),
            ")".repeat(levels - 3)
        )
    };
    let deepest = nested(MAX_DEPTH);
    assert_eq!(rewrite(&deepest).trim_end(), deepest);
    assert_past(&nested(MAX_DEPTH + 1), MAX_DEPTH);
    assert_past(&nested(200_000), MAX_DEPTH);

    // One level more in the graph is ordinary data, since our reader would refuse it as a predicate.
    let mut graph = read(&deepest, "polygenea").graph;
    let last = *graph.statements().last().unwrap();
    let (operand, deeper) = (
        graph.terms.name("urn:graphtrip:polygenea:operand"),
        graph.terms.fresh_blank(),
    );
    graph
        .add(graphtrip::graph::Statement::new(
            last.subject,
            operand,
            deeper,
        ))
        .unwrap();
    graph
        .add(graphtrip::graph::Statement {
            subject: deeper,
            ..last
        })
        .unwrap();
    crate::common::assert_comes_back(&graph, "polygenea", "too deep");
}

#[test]
fn limit_on_a_number() {
    let input = |digits| format!("E([],[S(,BSlice(\"\",0,{}))])\n", "7".repeat(digits));
    assert_eq!(rewrite(&input(MAX_NUMBER_LENGTH)), input(MAX_NUMBER_LENGTH));
    assert_past(&input(MAX_NUMBER_LENGTH + 1), MAX_NUMBER_LENGTH);
}

#[test]
fn limit_on_abbreviations() {
    const MIB: usize = 1 << 20;
    let uses = |count| {
        format!(
            "N(\"{}\",\"a\"){}",
            "x".repeat(MIB - 1),
            "D({},\"a:\")".repeat(count)
        )
    };
    assert_eq!(node_set(&uses(MAX_ABBREVIATION_BYTES / MIB - 1)).len(), 1);
    assert_past(&uses(MAX_ABBREVIATION_BYTES / MIB), MAX_ABBREVIATION_BYTES);

    let link = |index: usize| format!("N(\"a{index}:{}\",\"a{}\")", "x".repeat(40), index + 1);
    let chain = |links| {
        format!(
            "N(\"x\",\"a0\"){}D({{}},\"a{links}:\")",
            (0..links).map(link).collect::<String>()
        )
    };
    assert_eq!(
        rewrite(&chain(500)),
        format!("D({{}},\"{}\")\n", "x".repeat(20_001))
    );
    assert_past(&chain(20_000), MAX_ABBREVIATION_BYTES);
}

#[test]
fn a_long_chain_of_reasoning_is_not_deep() {
    let chain = |links| format!("D({{}},\"\")\n{}", "D({-1},\"\")\n".repeat(links));
    assert!(rewrite(&chain(100_000)).ends_with(&"D({-1},\"\")\n".repeat(99_000)));
    assert_dataset_comes_back(&chain(1500));
}
