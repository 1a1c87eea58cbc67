//! What the formats' own tools read and write, as far as that differs from the specifications.

mod common;

use std::collections::HashSet;

use common::{codes, convert, from, generate, lines, read, seeds, text};
use graphtrip::{Conversion, Graph, Options};
use serde_json::{Value, json};

fn plain(source: &str, id: &str, to: &str) -> Conversion {
    graphtrip::convert(
        source.as_bytes(),
        to,
        &Options {
            plain: true,
            ..from(id)
        },
    )
    .unwrap()
}

fn parsed(conversion: &Conversion) -> Value {
    serde_json::from_str(text(conversion)).unwrap()
}

fn ogdl_as_json(source: &str) -> Value {
    let options = Options {
        plain: true,
        file_name: Some("a.ogdl".into()),
        ..Options::default()
    };
    parsed(
        &graphtrip::convert(source.as_bytes(), "json", &options)
            .unwrap_or_else(|error| panic!("{source}: {error}")),
    )
}

#[test]
fn flow_is_written_as_go_reads_it() {
    for source in [
        "{A +Inf, B -Inf, C NaN}\n",
        "{a \"say \\x22hi\\x22\"}\n",
        "{a 1, \"b c\" {d nil}}\n",
    ] {
        assert_eq!(
            text(&common::there_and_back(source, "ogdl-flow", "turtle")),
            source
        );
    }
}

#[test]
fn ogdl_1s_habits_are_read() {
    for (source, expected) in [
        (
            "{2001:4860:0:2001::68, ::1, fe80::}",
            json!(["2001:4860:0:2001::68", "::1", "fe80::"]),
        ),
        (
            "host localhost:1122\nopens 09:30\nkey: value\n",
            json!({"host": "localhost:1122", "opens": "09:30", "key": "value"}),
        ),
        (
            "http\n  port 80\n\n#https\n#  port 443\ncolour #fff\n",
            json!({"http": {"port": 80}, "colour": "#fff"}),
        ),
        (
            "name 'Ada \\'A\\' Lovelace'\nraw `a\\nb`\nword 'tis\n",
            json!({"name": "Ada 'A' Lovelace", "raw": "a\\nb", "word": "'tis"}),
        ),
        (
            "levels\n  low 1,\n  mid 2, high 3\n",
            json!({"levels": {"low": 1, "mid": 2, "high": 3}}),
        ),
        ("group ( a, # one\n  b )\n", json!({"group": ["a", "b"]})),
        ("path \"C:\\dir\"\n", json!({"path": "C:\\dir"})),
        ("title\n    Yeah!", json!({"title": ["Yeah!"]})),
    ] {
        assert_eq!(ogdl_as_json(source), expected, "{source}");
    }
}

#[test]
fn text_of_several_lines_is_a_block_where_one_can_hold_it() {
    let written =
        |value: Value| text(&convert(value.to_string(), "json", "ogdl-block")).to_string();
    assert_eq!(
        written(json!({"motd": "a\n  b", "port": 80})),
        "motd \\\n  a\n    b\nport 80\n"
    );
    assert_eq!(
        written(json!({"x": {"a": "1\n2", "b": "\t"}})),
        "x\n  a \\\n    1\n    2\n\n  b \"\t\"\n"
    );
    assert_eq!(written(json!({"a": ["1\n2"]})), "a\n  \"1\n  2\"\n");
    assert_eq!(written(json!({"a": "ends\n"})), "a \"ends\\n\"\n");
}

#[test]
fn an_iri_gets_a_prefix_before_it_gets_escapes() {
    let many: String = (0..200)
        .map(|n| format!("<http://h{n}.example/a> <urn:p> <mailto:{n}@b> .\n"))
        .collect();
    for source in [
        "<http://one.example/a> <urn:p> <urn:isbn:1>, \"1\"^^<http://t.example/t> .",
        &many,
    ] {
        let written = common::assert_comes_back(&read(source, "turtle").graph, "ogdl-flow", source);
        assert!(!text(&written).contains("%3A"), "{}", text(&written));
    }
}

#[test]
fn plain_makes_nested_maps_of_a_chain() {
    for (source, expected) in [
        (
            "libraries\n  foo.so version 1.2\n",
            json!({"libraries": {"foo.so": {"version": 1.2}}}),
        ),
        (
            "x a b a 1\ny 2\n",
            json!({"x": {"a": {"b": {"a": 1}}}, "y": 2}),
        ),
        ("42", json!(42)),
    ] {
        assert_eq!(ogdl_as_json(source), expected, "{source}");
    }
}

#[test]
fn plain_gives_polygeneas_belief_snapshot() {
    let source = r#"O({},{"title":"Census"}) O({},{"title":"Register"})
        S(0,"john") P(0,"name",2,"John Harker") S(1,"groom") P(1,"name",4,"J. Harker")
        D({2,4},"same village") T(6,"same",{2,4}) A(7) P(6,"born",8,"1820")
        S(1,"mary") C(1,"spouse",10,4) P(0,"legibility",3,"faded")"#;
    let turtle = plain(source, "polygenea", "turtle");
    let said = lines(&read(text(&turtle), "turtle").graph);
    for line in [
        r#"<john> <name> "John Harker""#,
        r#"<john> <name> "J. Harker""#,
        r#"<john> <born> "1820""#,
        "<mary> <spouse> <john>",
    ] {
        assert!(said.iter().any(|said| said == line), "{line} in {said:#?}");
    }
    assert!(
        said.iter()
            .any(|line| line.ends_with(r#"#object> "John Harker""#))
            && !text(&turtle).contains("groom")
    );

    let quads = read(text(&plain(source, "polygenea", "nquads")), "nquads").graph;
    let with = |predicate: &'static str| {
        quads
            .statements()
            .iter()
            .filter(|said| quads.terms.value(said.predicate).ends_with(predicate))
            .collect::<Vec<_>>()
            .into_iter()
    };
    let step = with("born").next().unwrap().context;
    let sources: Vec<_> = with("wasDerivedFrom")
        .filter(|said| Some(said.subject) == step)
        .map(|said| said.object)
        .collect();
    assert_eq!(
        sources,
        Vec::from_iter(with("title").map(|said| said.subject))
    );
}

#[test]
fn polygenea_allows_a_querys_own_index_and_minus_one_in_a_template() {
    for source in [
        "E([P(,,,QSame(0,1))],[])\n",
        "E([S()],[P(,\"k\",,\"v\")])\n",
    ] {
        assert_eq!(
            text(&common::there_and_back(source, "polygenea", "turtle")),
            source
        );
        assert_eq!(
            graphtrip::formats::polygenea::Model::parse(source)
                .unwrap()
                .print()
                .unwrap(),
            source
        );
    }
}

fn written(graph: &Graph, id: &str, plain: bool) -> Value {
    parsed(
        &graphtrip::write(
            graph,
            id,
            &Options {
                plain,
                ..Options::default()
            },
        )
        .unwrap(),
    )
}

/// Vesper refuses an array or an object as the value of a datatype object.
#[test]
fn pjson_has_only_scalars_in_datatype_objects() {
    fn check(value: &Value, seed: u64) {
        assert!(
            value["datatype"] != "json"
                || !value["value"].is_array() && !value["value"].is_object(),
            "seed {seed}: {value}"
        );
        let inside = value.as_array().into_iter().flatten();
        inside
            .chain(
                value
                    .as_object()
                    .into_iter()
                    .flat_map(|object| object.values()),
            )
            .for_each(|value| check(value, seed));
    }
    for seed in seeds(600) {
        check(&written(&generate::graph(seed), "pjson", false), seed);
    }
    let trig =
        "<urn:g1> { <urn:a> <urn:name> 'A' } <urn:g2> { <urn:a> <urn:at> [ <urn:city> 'London' ] }";
    let objects = parsed(&convert(trig, "trig", "pjson"));
    assert_eq!(
        (&objects[0]["urn:at"], &objects[1]["id"]),
        (
            &json!({"$ref": "_:b1", "context": "urn:g2"}),
            &json!("_:b1")
        )
    );
}

#[test]
fn a_pjson_list_is_an_array_and_plain_drops_only_its_mark() {
    let list = plain("<urn:a> <urn:p> (1 2) .", "turtle", "pjson");
    assert_eq!(
        (parsed(&list), codes(&list.dropped)),
        (json!({"id": "urn:a", "urn:p": [1, 2]}), vec!["pjson-list"])
    );
    // A mark that names no array is data.
    assert_eq!(
        read(r#"{"p": 1, "urn:graphtrip:pjson:lists": "p"}"#, "pjson")
            .graph
            .statements()
            .len(),
        2
    );
}

#[test]
fn pjsons_ids_mean_to_vesper_what_they_mean_to_us() {
    let source = json!([{"id": "::@1", "self": {"$ref": "::@1"}}]);
    assert_eq!(
        parsed(&convert(source.to_string(), "pjson", "pjson")),
        source
    );
    let graph = read(
        r#"{"id": "@ada", "at": {"city": "London", "id": "@bnode:j:e:object:ada:x1"}}"#,
        "pjson",
    )
    .graph;
    assert!(graph.terms.is_blank(graph.statements()[0].object));
    common::assert_comes_back(
        &read("<bnode:a> <urn:p> <bnode:b> .", "turtle").graph,
        "pjson",
        "names like Vesper's blank nodes",
    );
}

/// d:swarm keeps a resource's statements in a set, and wants its name among their subjects.
#[test]
fn each_minted_resource_is_a_set_with_a_record() {
    for seed in seeds(600) {
        let graph = generate::graph(seed);
        let own: Vec<&str> = graph
            .statements()
            .iter()
            .filter_map(|said| Some(graph.terms.value(said.context?)))
            .collect();
        for plain in [false, true] {
            let model = written(&graph, "gdm-8", plain);
            for (uri, statements) in model
                .as_array()
                .into_iter()
                .flatten()
                .flat_map(|resource| resource.as_object().unwrap())
            {
                let statements = statements.as_array().unwrap();
                let is_minted = own.is_empty() && uri != "urn:graphtrip:document"
                    || uri == "urn:graphtrip:name:resource"
                        && !own.contains(&"resource")
                        && !own.contains(&uri.as_str());
                if is_minted && !statements.is_empty() {
                    assert!(
                        statements.iter().any(|said| said["s"]["uri"] == *uri),
                        "seed {seed}: {uri}"
                    );
                }
                if is_minted || plain {
                    assert_eq!(
                        HashSet::<String>::from_iter(statements.iter().map(Value::to_string)).len(),
                        statements.len(),
                        "seed {seed}"
                    );
                }
            }
        }
    }
    let model = parsed(&convert(
        "<urn:g> { <urn:a> <urn:p> 'x'@en }",
        "trig",
        "gdm-8",
    ));
    assert!(
        model[0]["urn:g"]
            .as_array()
            .unwrap()
            .iter()
            .any(|said| said["s"]["uri"] == "urn:g")
    );
    let model = parsed(&convert(r#"{"title": "Faust"}"#, "json", "gdm-8"));
    assert_eq!(
        model[0]["urn:graphtrip:record:1"][0]["s"]["uri"],
        "urn:graphtrip:record:1"
    );
}

#[test]
fn gdm_reads_an_array_of_models_and_past_unknown_fields() {
    let model = |uri: &str| {
        json!([{uri: [{"new": 1, "s": {"uri": uri}, "p": "urn:p", "o": {"v": "x", "lang": "de"}}]}])
            .to_string()
    };
    let document = graphtrip::read(
        format!("[{},{}]", model("urn:a"), model("urn:b")).as_bytes(),
        &Options::default(),
    )
    .unwrap();
    assert_eq!(
        (document.format.id, document.graph.statements().len()),
        ("gdm-8", 2)
    );
    assert_eq!(
        (codes(&document.warnings), document.dropped[0].count),
        (vec!["unknown-field"], 4)
    );
}

#[test]
fn tasl_reads_its_sites_type_names_and_names_no_format_for_a_bad_schema() {
    let schema = |types: &str| {
        format!(
            "namespace xsd http://www.w3.org/2001/XMLSchema# namespace ex http://example.com/ class ex:A {{ {types} }}"
        )
    };
    let parse = |types| graphtrip::formats::tasl::Schema::parse(&schema(types)).unwrap();
    assert_eq!(
        parse("ex:a -> binary ex:b -> integer ex:c -> double ex:d -> dateTime"),
        parse("ex:a -> bytes ex:b -> int ex:c -> f64 ex:d -> $ xsd:dateTime")
    );
    let options = Options {
        schema: Some(schema("ex:a -> nothing").into()),
        ..from("tasl-json")
    };
    let error = graphtrip::read(br#"{"a": 1}"#, &options).unwrap_err();
    assert_eq!(error.message(), "unknown type `nothing`");
}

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
