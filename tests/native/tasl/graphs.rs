//! Instances as graphs, and the schemas inferred for graphs.

use graphtrip::formats::tasl::{Instance, Layout};
use graphtrip::{Options, Verdict};

use super::*;
use crate::common::{
    self, assert_comes_back, assert_same, codes, convert, from, read, read_back, seeds, text,
};

const BOOKS: &str =
    "class ex:Person { ex:name -> string ex:gender -> [ ex:Male ex:Female ex:value <- string ] }
    class ex:Book { ex:author -> * ex:Person }";
const BOOKS_JSON: &str =
    r#"{"ex:Book": [], "ex:Person": [{"ex:name": "Al", "ex:gender": {"ex:Male": {}}}]}"#;

#[test]
fn the_specifications_example_is_plain_turtle() {
    let written = from_json(PEOPLE, PEOPLE_JSON, "turtle");
    let expected = turtle(
        r#"_:jim a ex:Person ; ex:age 26 . _:pam a ex:Person ; ex:age 25 .
        [] a ex:Person\/name ; ex:name "Jim Halpert" ; ex:person _:jim . [] a ex:Person\/name ; ex:name "Pam Beesly" ; ex:person _:pam ."#,
    );
    assert_same(
        &read(expected, "turtle").graph,
        &read(text(&written), "turtle").graph,
        text(&written),
    );
    assert!(written.carried.is_empty() && written.warnings.is_empty());
}

#[test]
fn schema_and_instance_come_back_through_every_format() {
    for (classes, instance) in [(PEOPLE, PEOPLE_JSON), (BOOKS, BOOKS_JSON)] {
        for via in graphtrip::formats() {
            let there = from_json(classes, instance, via.id);
            let back = graphtrip::convert(
                there.output.as_bytes(),
                "tasl-json",
                &common::reading(&there, via.id),
            )
            .unwrap();
            assert_eq!(schema_of(&back), schema(classes), "{via:?}");
            assert_json(&back, instance);
        }
    }
}

#[test]
fn only_what_inference_would_miss_is_carried() {
    let written = from_json(BOOKS, BOOKS_JSON, "turtle");
    let expected = turtle(
        r#"@prefix t: <urn:graphtrip:tasl:> . [] a ex:Person ; ex:name "Al" ; ex:gender ex:Male .
        ex:Book t:type [ t:component [ t:key ex:author ; t:type [ t:reference ex:Person ] ] ] .
        ex:Person t:component [ t:key ex:gender ;
            t:type [ t:option [ t:key ex:Female ], [ t:key ex:Male ], [ t:key ex:value ; t:type xsd:string ] ] ] ."#,
    );
    assert_same(
        &read(expected, "turtle").graph,
        &read(text(&written), "turtle").graph,
        text(&written),
    );
    assert_eq!(codes(&written.carried), ["tasl-structure"]);

    let plain = Options {
        plain: true,
        ..with(BOOKS, "tasl-json")
    };
    let bare = graphtrip::convert(json(BOOKS_JSON).as_bytes(), "turtle", &plain).unwrap();
    assert!(!text(&bare).contains("graphtrip") && codes(&bare.dropped) == ["tasl-structure"]);
}

#[test]
fn edited_data_keeps_its_carried_schema_while_it_fits() {
    let written = from_json(BOOKS, BOOKS_JSON, "turtle");
    let fitting = convert(
        text(&written).replace("ex:gender ex:Male", "ex:gender ex:Female"),
        "turtle",
        "tasl-json",
    );
    assert_eq!(schema_of(&fitting), schema(BOOKS));
    assert_json(&fitting, &BOOKS_JSON.replace("Male", "Female"));

    for (old, new) in [
        ("ex:gender ex:Male", "ex:gender 3"),
        ("tasl:key ex:author", "tasl:key 3"),
        ("tasl:option", "tasl:opton"),
    ] {
        assert!(text(&written).contains(old));
        let graph = read(text(&written).replace(old, new), "turtle").graph;
        let stale = assert_comes_back(&graph, "tasl", new);
        assert_eq!(
            (codes(&stale.warnings), codes(&stale.carried)),
            (vec!["stale-schema"], vec!["tasl-structure"])
        );
    }
}

#[test]
fn elements_with_one_id_stay_apart() {
    let (classes, instance) = (
        "class ex:A { tasl:id -> uri }",
        r#"{"ex:A": [{"tasl:id": "ex:a"}, {"tasl:id": "ex:a"}]}"#,
    );
    let there = from_json(classes, instance, "turtle");
    assert_eq!(codes(&there.warnings), ["explicit-elements"]);
    assert_json(&convert(text(&there), "turtle", "tasl-json"), instance);
}

#[test]
fn generated_instances_come_back_through_other_formats() {
    let all = graphtrip::formats();
    for seed in seeds(1500) {
        let instance = generate::instance(seed);
        let (file, printed) = (
            instance.write(Layout::Json).unwrap(),
            instance.schema().print().unwrap(),
        );
        let case = format!("seed {seed}\n{printed}{}", file.as_text().unwrap());
        let options = Options {
            schema: Some(printed.into_bytes()),
            ..from("tasl-json")
        };
        let via = all[seed as usize % all.len()].id;
        let trip = graphtrip::round_trip(file.as_bytes(), via, &options).unwrap();
        assert_eq!(trip.verdict, Verdict::Same, "{via}, {case}");
        let schema = Schema::parse(&trip.back_schema.unwrap()).unwrap();
        assert!(&schema == instance.schema(), "{via}, {case}");
        // The order of elements may change, and then the references do too.
        let back = Instance::read(&schema, trip.back.as_bytes(), Layout::Json).unwrap();
        for class in schema.classes() {
            let sorted = |instance: &Instance| {
                let shown = instance
                    .elements(&class.key)
                    .unwrap()
                    .map(|value| format!("{value:?}"));
                let mut shown: Vec<String> = shown
                    .map(|value| {
                        value
                            .split("Reference(")
                            .map(|rest| rest.trim_start_matches(char::is_numeric))
                            .collect()
                    })
                    .collect();
                shown.sort();
                shown
            };
            assert_eq!(sorted(&back), sorted(&instance), "{via}, {case}");
        }
    }
}

#[test]
fn the_direct_path_agrees_with_the_way_through_the_graph() {
    let mut refused = 0;
    for seed in seeds(1500) {
        let (instance, mut random) = (generate::instance(seed), fastrand::Rng::with_seed(seed));
        let layout = [Layout::Standard, Layout::Npm, Layout::Json][seed as usize % 3];
        let mut file = instance.write(layout).unwrap().as_bytes().to_vec();
        if random.bool() {
            let at = random.usize(..file.len());
            file[at] = random.u8(..4);
        }
        let options = Options {
            schema: Some(instance.schema().print().unwrap().into_bytes()),
            ..from(layout.id())
        };
        for to in LAYOUTS {
            let general = graphtrip::read(&file, &options)
                .and_then(|document| document.convert(to, &options));
            let outcome = |written: Conversion| {
                (schema_of(&written), written.output, codes(&written.dropped))
            };
            refused += usize::from(general.is_err());
            assert_eq!(
                graphtrip::convert(&file, to, &options).map(outcome),
                general.map(outcome),
                "seed {seed} to {to}"
            );
        }
    }
    assert!(refused > 0);
}

#[test]
fn elements_keep_their_order_when_their_statements_do_not_show_it() {
    let written = convert(
        turtle("[] a ex:A ; ex:q _:b, _:c . _:b ex:p 1, 2 . _:c ex:p 3 ; ex:r 4 ."),
        "turtle",
        "tasl",
    );
    let again = read_back(&written, "tasl")
        .convert("tasl", &Options::default())
        .unwrap();
    assert_eq!(
        (again.output, again.schema),
        (written.output, written.schema)
    );
}

#[test]
fn ada_is_one_class() {
    let ada = r#"[{"id": "ada", "name": "Ada", "born": 1815, "knows": "@charles"}, {"id": "charles", "name": "Charles", "knows": "@ada"}]"#;
    let written = convert(ada, "pjson", "tasl");
    let classes = "namespace n urn:graphtrip:name/ class shape:Node {
        tasl:id -> uri n:name -> string n:born -> [ tasl:none tasl:some <- int ] n:knows -> * shape:Node }";
    assert_eq!(schema_of(&written), schema(classes));
    assert!(written.carried.is_empty());
    assert_same(
        &read(ada, "pjson").graph,
        &read_back(&written, "tasl").graph,
        "Ada",
    );
}

#[test]
fn inference_finds_what_a_person_would_write() {
    let cases = [
        (
            r#"[] a ex:A ; ex:p 1, 2 ; ex:q 1.5e0, "x"@en ; ex:r true ; ex:s "7"^^xsd:byte ; ex:t ex:other ."#,
            "class ex:A { ex:r -> boolean ex:s -> i8 ex:t -> uri } class ex:A/p { tasl:subject -> * ex:A ex:p -> int }
            class ex:A/q { tasl:subject -> * ex:A ex:q -> [ tasl:tagged <- { tasl:language -> string tasl:value -> string }
                tasl:literal <- { tasl:datatype -> uri tasl:value -> string } ] }",
        ),
        (
            "[] a ex:A ; ex:p 1 . [] a ex:A ; ex:p 01 . [] a ex:A .",
            "class ex:A { ex:p -> [ tasl:none xsd:integer <- int tasl:literal <- { tasl:datatype -> uri tasl:value -> string } ] }",
        ),
        (
            r#"ex:a a ex:A ; ex:home [ ex:city "Ely" ] . [] a ex:A ; ex:home [ ex:city "Rye" ] ."#,
            "class ex:A { tasl:id -> [ tasl:none tasl:some <- uri ] ex:home -> { ex:city -> string } }",
        ),
        (
            r#"[] ex:name "Al" ; ex:age 3 . [] ex:name "Emma" ; ex:isbn "1" ."#,
            "class shape:Node { ex:age -> int ex:name -> string } class shape:Node2 { ex:isbn -> string ex:name -> string }",
        ),
        (
            "[] a ex:A ; ex:p (1 2) .",
            "namespace rdf http://www.w3.org/1999/02/22-rdf-syntax-ns# class ex:A { ex:p -> * shape:List }
            class shape:List { rdf:first -> int rdf:rest -> [ tasl:uri <- uri shape:List <- * shape:List ] }",
        ),
    ];
    for (body, classes) in cases {
        let written = assert_comes_back(&read(turtle(body), "turtle").graph, "tasl", body);
        assert_eq!(
            schema_of(&written),
            schema(classes),
            "{}",
            written.schema.as_ref().unwrap()
        );
    }
}

#[test]
fn the_keys_of_a_dictionary_are_left_to_a_class_of_statements() {
    let entries: String = (0..2000)
        .map(|key| format!("ex:a ex:k{key} [ ex:n {key} ] ."))
        .collect();
    let graph = read(
        turtle(&format!("ex:a a ex:A ; ex:n 0 . {entries}")),
        "turtle",
    )
    .graph;
    let written = assert_comes_back(&graph, "tasl", "a dictionary");
    let classes = "class ex:A { tasl:id -> uri ex:n -> int }
        class ex:A/statement { tasl:subject -> * ex:A tasl:predicate -> uri tasl:object -> { ex:n -> int } }";
    assert_eq!(schema_of(&written), schema(classes));
}

#[test]
fn rare_properties_cost_the_other_nodes_nothing() {
    let size = |nodes: usize| {
        let body: String = (0..nodes)
            .map(|node| format!("[] a ex:A ; ex:p{} 1 .", node / 2))
            .collect();
        assert_comes_back(&read(turtle(&body), "turtle").graph, "tasl", "rare")
            .output
            .as_bytes()
            .len()
    };
    assert!(size(5000) < 13 * size(500));
}

#[test]
fn the_order_of_nodes_and_properties_does_not_change_the_schema() {
    for seed in seeds(500) {
        let plain = Options {
            plain: true,
            ..Options::default()
        };
        let written = graphtrip::write(&common::generate::graph(seed), "ntriples", &plain).unwrap();
        let mut lines: Vec<&str> = text(&written).lines().collect();
        lines.sort_by_key(|line| std::cmp::Reverse(line.split(' ').take(2).collect::<Vec<_>>()));
        let inferred = |input: &str| schema_of(&convert(input, "ntriples", "tasl"));
        assert_eq!(
            inferred(&lines.join("\n")),
            inferred(text(&written)),
            "seed {seed}"
        );
    }
}
