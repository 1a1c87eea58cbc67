//! The laws of `docs/architecture.md`, for every row of the format table.

use graphtrip::graph::Statement;
use graphtrip::{Graph, Options, Verdict};

use crate::common::{
    self, assert_comes_back, assert_same, formats, generate, read, read_back, reading, seeds, shown,
};

const AWKWARD: &[(&str, &str)] = &[
    ("an empty document", ""),
    ("a node with no statements", ":a gt:kind gt:Node ."),
    (
        "a blank node with no statements",
        "[] gt:kind gt:Node . :a :p [] .",
    ),
    (
        "a list beside two values",
        ":a :list (1 2) ; :values 1, 2 ; :one (1) ; :none () ; :twice (1 1) ; :lists (1), (2) .",
    ),
    (
        "a cycle of blank nodes",
        "_:a :p _:b . _:b :p _:c . _:c :p _:a ; :q [ :r 1 ] . _:d :p _:d .",
    ),
    (
        "a shared tail",
        ":a :p [ rdf:first 1 ; rdf:rest _:t ] ; :q [ rdf:first 2 ; rdf:rest _:t ] . _:t rdf:first 3 ; rdf:rest () .",
    ),
    (
        "a list that holds itself",
        "_:l rdf:first _:l ; rdf:rest () . _:m rdf:first 1 ; rdf:rest _:m .",
    ),
    (
        "a list that nothing refers to",
        "[] rdf:first 1 ; rdf:rest (2) . () :p 1 .",
    ),
    (
        "strings that look like syntax",
        r#":a :p "@x", "nil", "^1", "42", "!t", "true" ."#,
    ),
    (
        "one number in several spellings",
        r#":a :p "01"^^xsd:integer, 1, 1.0, 1.00, 1e0, "1" ."#,
    ),
    (
        "a property named id",
        ":a :id 1 ; :context 2 ; :datatype 3 ; :value 4 ; :namemap 5 ; :pjson 6 .",
    ),
    (
        "one triple in several contexts",
        ":a :p 1 . :g { :a :p 1, 2 } _:g { :a :p 2, 1 . _:g :p _:g }",
    ),
    (
        "a half-edited note",
        ":a :p 1 ; gt:note [ gt:property :gone ; gt:order 1 ] . :g { :a :q 2 }",
    ),
    (
        "a half-edited box",
        r#":a :p [ gt:value "x" ; gt:language "en", "de" ], [ gt:language "en" ] ."#,
    ),
];

fn awkward_graphs() -> impl Iterator<Item = (String, Graph)> {
    let header = "PREFIX : <urn:graphtrip:name:> PREFIX gt: <urn:graphtrip:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
        PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>\n";
    AWKWARD.iter().map(move |(case, trig)| {
        (
            case.to_string(),
            read(format!("{header}{trig}"), "trig").graph,
        )
    })
}

fn graphs(usual: u64) -> impl Iterator<Item = (String, Graph)> {
    awkward_graphs().chain(seeds(usual).map(|seed| (format!("seed {seed}"), generate::graph(seed))))
}

#[test]
fn law_2_a_graph_comes_back() {
    for (case, graph) in graphs(600) {
        for format in formats() {
            assert_comes_back(&graph, format.id, &case);
        }
    }
}

#[test]
fn law_2_a_graph_comes_back_with_annotations() {
    let options = Options {
        annotations: true,
        ..Options::default()
    };
    for (case, graph) in graphs(1500) {
        for id in ["ntriples", "nquads", "turtle", "trig", "rdfxml"] {
            let written = graphtrip::write(&graph, id, &options).unwrap();
            let case = format!("{case} in {id}:\n{}", shown(written.output.as_bytes()));
            assert_same(&graph, &read_back(&written, id).graph, &case);
        }
    }
}

#[test]
fn law_2_a_graph_comes_back_through_a_row_of_formats() {
    let all = graphtrip::formats();
    for ((case, original), seed) in graphs(300).zip(0..) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut graph = original.clone();
        for step in 0..4 {
            let format = if step == 1 {
                generate::pick(&mut random, &formats())
            } else {
                &all[random.usize(..all.len())]
            };
            graph = read_back(
                &assert_comes_back(&graph, format.id, &format!("{case}, step {step}")),
                format.id,
            )
            .graph;
        }
        assert_same(&original, &graph, &case);
    }
}

#[test]
fn law_2_a_chain_of_100_000_blank_links_comes_back() {
    let graph = generate::chain(100_000, false);
    for format in formats() {
        assert_comes_back(&graph, format.id, "a blank chain");
    }
}

#[test]
fn law_2_a_chain_of_named_links_comes_back() {
    let graph = generate::chain(5_000, true);
    for format in formats() {
        assert_comes_back(&graph, format.id, "a named chain");
    }
}

#[test]
fn law_4_changing_a_value_in_the_output_changes_the_graph() {
    let with_value = |graph: &Graph, value: &str| {
        let mut graph = graph.clone();
        let (fallback, object) = (graph.terms.name("edited"), graph.terms.text(value));
        let neighbour = graph
            .statements()
            .get(graph.statements().len() / 2)
            .filter(|statement| !statement.is_bare_node());
        let statement = neighbour.map_or(Statement::new(fallback, fallback, object), |neighbour| {
            Statement::new(neighbour.subject, neighbour.predicate, object).within(neighbour.context)
        });
        graph.add(statement).unwrap();
        graph
    };
    for (case, graph) in graphs(200) {
        let (before, after) = (
            with_value(&graph, "Zebra crossing"),
            with_value(&graph, "Tiger crossing"),
        );
        for format in formats() {
            let written = graphtrip::write(&before, format.id, &Options::default()).unwrap();
            let mut bytes = written.output.as_bytes().to_vec();
            let places: Vec<usize> = (0..bytes.len())
                .filter(|at| bytes[*at..].starts_with(b"Zebra"))
                .collect();
            assert_eq!(
                places.len(),
                1,
                "{case} in {}:\n{}",
                format.id,
                shown(&bytes)
            );
            bytes[places[0]..][..5].copy_from_slice(b"Tiger");
            let edited = graphtrip::read(&bytes, &reading(&written, format.id)).unwrap();
            assert_same(&after, &edited.graph, &format!("{case} in {}", format.id));
        }
    }
}

#[test]
fn law_5_what_is_carried_or_dropped_is_listed() {
    let plain = Options {
        plain: true,
        ..Options::default()
    };
    for (case, graph) in graphs(300) {
        for format in formats() {
            let case = format!("{case} in {}", format.id);
            let full = graphtrip::write(&graph, format.id, &Options::default()).unwrap();
            let bare = graphtrip::write(&graph, format.id, &plain).unwrap();
            assert_eq!(
                (&full.dropped[..], &bare.carried[..]),
                (&[][..], &[][..]),
                "{case}"
            );
            assert!(
                full.carried
                    .iter()
                    .chain(&bare.dropped)
                    .all(|notice| notice.count > 0 && notice.example.is_some()),
                "{case}"
            );
            if full.carried.is_empty() && format.id == "graphml" {
                // Its plain output has labels that are no data, so the two differ though nothing is carried.
                assert!(
                    !common::text(&full).contains(r#"attr.name="gt:"#),
                    "{case}: something was carried in silence"
                );
            } else if full.carried.is_empty() && common::codes(&bare.dropped) != ["repeat"] {
                // GDM can repeat a statement, but d:swarm would merge the two.
                assert_eq!(
                    full.output, bare.output,
                    "{case}: something was carried in silence"
                );
            }
            let is_whole = graph.compare(&read_back(&bare, format.id).graph).0 == Verdict::Same;
            assert!(
                is_whole || !bare.dropped.is_empty(),
                "{case}: something was dropped in silence"
            );
        }
    }
}

#[test]
fn law_5_same_never_stands_beside_anything_dropped() {
    let (plain, mut with_drops) = (
        Options {
            plain: true,
            ..Options::default()
        },
        0,
    );
    for (case, graph) in graphs(150) {
        let source = graphtrip::write(&graph, "gdm-8", &Options::default()).unwrap();
        let document = read_back(&source, "gdm-8");
        for format in formats() {
            let trip = document.round_trip(format.id, &plain).unwrap();
            if !trip.conversion.dropped.is_empty() {
                with_drops += 1;
                assert_eq!(trip.verdict, Verdict::Different, "{case} in {}", format.id);
                assert!(
                    trip.diff.lost_count + trip.diff.gained_count > 0,
                    "{case} in {}",
                    format.id
                );
            }
        }
    }
    assert!(with_drops > 0);
}

#[test]
fn law_6_the_same_input_gives_the_same_bytes() {
    for (case, graph) in graphs(100) {
        for format in formats() {
            let write = || graphtrip::write(&graph, format.id, &Options::default()).unwrap();
            let (first, second) = (write(), write());
            assert_eq!(
                (&first.output, &first.schema),
                (&second.output, &second.schema),
                "{case} to {}",
                format.id
            );
            // Reading is where parsers invent random labels and keep prefixes in hash maps.
            for to in ["nquads", "trig"] {
                let convert = || {
                    graphtrip::convert(first.output.as_bytes(), to, &reading(&first, format.id))
                        .unwrap()
                        .output
                };
                assert_eq!(convert(), convert(), "{case} from {} to {to}", format.id);
            }
        }
    }
}

#[test]
fn damaged_output_gives_a_placed_error_or_a_graph_that_comes_back() {
    for ((case, graph), seed) in graphs(150).zip(0..) {
        let mut random = fastrand::Rng::with_seed(seed);
        for format in formats() {
            let written = graphtrip::write(&graph, format.id, &Options::default()).unwrap();
            for _ in 0..4 {
                let mut bytes = written.output.as_bytes().to_vec();
                let at = random.usize(..=bytes.len());
                match random.u8(..3) {
                    0 => bytes.truncate(at),
                    1 => drop(bytes.drain(at..bytes.len().min(at + random.usize(1..40)))),
                    _ => bytes.insert(
                        at,
                        generate::pick(&mut random, b"\"\\{}[]()<>,:. \n0-^!@#\xC3"),
                    ),
                }
                graphtrip::detect(&bytes, None);
                match graphtrip::read(&bytes, &reading(&written, format.id)) {
                    Ok(document) => drop(assert_comes_back(
                        &document.graph,
                        format.id,
                        &format!("{case}, damaged"),
                    )),
                    Err(error) => assert!(
                        error.position().is_some(),
                        "{case} in {}: {error}\n{}",
                        format.id,
                        shown(&bytes)
                    ),
                }
            }
        }
    }
}

#[test]
fn detection_never_misreads_our_own_output() {
    for (case, graph) in graphs(300).filter(|(_, graph)| !graph.statements().is_empty()) {
        for format in formats().into_iter().filter(|format| !format.binary) {
            let written = graphtrip::write(&graph, format.id, &Options::default()).unwrap();
            let bytes = written.output.as_bytes();
            let case = format!("{case} in {}:\n{}", format.id, shown(bytes));
            // A tree in plain JSON has no mark of ours, and counts as pJSON.
            if matches!(format.id, "json" | "jsonl") && written.carried.is_empty() {
                continue;
            }
            match graphtrip::detect(bytes, None) {
                // N-Triples is N-Quads too, so a narrower format that reads the same is right.
                Some(found) if found != format => {
                    let document = graphtrip::read(bytes, &reading(&written, found.id))
                        .unwrap_or_else(|error| panic!("{case}{found:?}: {error}"));
                    assert_same(
                        &graph,
                        &document.graph,
                        &format!("{case}\nwas taken for {found:?}"),
                    );
                }
                Some(_) => {}
                None => assert!(
                    graph.statements().iter().all(Statement::is_bare_node),
                    "{case}\nwas not detected"
                ),
            }
        }
    }
}
