//! The same bytes for the same graph.

use std::collections::HashMap;

use fastrand::Rng;
use graphtrip::graph::{Statement, Term};
use graphtrip::{Conversion, Graph, Options, Verdict};

use crate::common::{convert, formats, from, generate, read, read_back, seeds, shown, text};

fn sorted(input: &str, id: &str, to: &str) -> Conversion {
    graphtrip::convert(
        input.as_bytes(),
        to,
        &Options {
            sorted: true,
            ..from(id)
        },
    )
    .unwrap()
}

/// As a store would give it back, in any order and with other labels.
fn shuffled(graph: &Graph, random: &mut Rng) -> Graph {
    let (mut result, mut statements) = (Graph::new(), graph.statements().to_vec());
    random.shuffle(&mut statements);
    result.terms = graph.terms.clone();
    let mut labels: HashMap<Term, Term> = HashMap::new();
    for said in statements {
        let mut relabel = |term: Term| {
            if !graph.terms.is_blank(term) {
                return term;
            }
            *labels
                .entry(term)
                .or_insert_with(|| result.terms.blank(&format!("n{}", random.u64(..))))
        };
        let mut copy = Statement::new(relabel(said.subject), said.predicate, relabel(said.object))
            .within(said.context.map(relabel));
        copy.details = result.store_details(*graph.details(&said));
        result.add(copy).unwrap();
    }
    result
}

#[test]
fn any_order_and_any_labels_give_the_same_bytes_in_every_format() {
    let options = Options {
        sorted: true,
        ..Options::default()
    };
    for seed in seeds(150) {
        // Version 2's OGDL chains have their meaning in their order, and any conversion makes lists of them.
        let written =
            graphtrip::write(&generate::graph(seed), "nquads", &Options::default()).unwrap();
        let (graph, random) = (
            read_back(&written, "nquads").graph,
            &mut Rng::with_seed(seed),
        );
        let copies = [(); 2].map(|()| shuffled(&graph, random));
        for format in formats() {
            let [a, b] = copies
                .each_ref()
                .map(|copy| graphtrip::write(copy, format.id, &options).unwrap());
            let case = format!(
                "{}, seed {seed}:\n{}\n{}",
                format.id,
                shown(a.output.as_bytes()),
                shown(b.output.as_bytes())
            );
            assert!((&a.output, &a.schema) == (&b.output, &b.schema), "{case}");
            let (verdict, diff) = graph.compare_ignoring_order(&read_back(&a, format.id).graph);
            assert_eq!(verdict, Verdict::Same, "{case}\n{diff:?}");
        }
    }
}

#[test]
fn nodes_that_look_alike_get_the_same_labels_in_any_order() {
    let ring = |name: &str, size: usize| {
        String::from_iter(
            (0..size).map(|at| format!("_:{name}{at} <urn:p> _:{name}{} .\n", (at + 1) % size)),
        )
    };
    let grid = String::from_iter((0..16).flat_map(|at| {
        [(at + 4) % 16, at / 4 * 4 + (at + 1) % 4]
            .map(|next| format!("_:g{at} <urn:p> _:g{next} .\n"))
    }));
    let twins = "<urn:a> <urn:p> [ <urn:q> [] ] .\n".repeat(50);
    for turtle in [
        ring("a", 3) + &ring("b", 3) + &ring("c", 6),
        ring("a", 200),
        grid,
        twins,
    ] {
        let (graph, options) = (
            read(&turtle, "turtle").graph,
            Options {
                sorted: true,
                ..Options::default()
            },
        );
        let write = |seed| {
            graphtrip::write(
                &shuffled(&graph, &mut Rng::with_seed(seed)),
                "ntriples",
                &options,
            )
            .unwrap()
        };
        let first = write(0);
        assert_eq!(first.warnings, []);
        (1..6).for_each(|seed| assert_eq!(text(&write(seed)), text(&first)));
    }
}

#[test]
fn one_edit_changes_a_few_lines_and_renumbers_nothing_else() {
    let record = |at: usize| {
        format!(
            "<urn:r{at}> <urn:by> [ <urn:name> 'n{at}' ], [ <urn:name> 'm{at}' ; <urn:in> _:shared ] ; <urn:steps> (1 {at}) .\n"
        )
    };
    let turtle = String::from_iter((0..40).map(record)) + "_:shared <urn:name> 'all' .";
    for edited in [
        turtle.replace("n17", "new"),
        turtle.replace(&record(3), ""),
        record(99) + &turtle,
    ] {
        for to in ["ntriples", "turtle", "rdfxml", "jsonld"] {
            let [before, after] =
                [&turtle, &edited].map(|turtle| text(&sorted(turtle, "turtle", to)).to_owned());
            let (before, after) = (
                Vec::from_iter(before.lines()),
                Vec::from_iter(after.lines()),
            );
            let own = |a: &[&str], b: &[&str]| a.iter().filter(|line| !b.contains(line)).count();
            assert!(
                (1..=10).contains(&own(&before, &after).max(own(&after, &before))),
                "{to}\n{edited}"
            );
        }
    }
}

#[test]
fn values_are_sorted_only_where_their_order_is_no_data() {
    let turtle = "<urn:a> <urn:p> 'b', 'a' ; <urn:list> ('d' 'c') .";
    let words = |conversion: Conversion| {
        String::from_iter(
            text(&conversion)
                .split('"')
                .filter(|piece| piece.len() == 1 && piece.contains(char::is_alphabetic)),
        )
    };
    assert_eq!(words(sorted(turtle, "turtle", "turtle")), "dcab");
    assert_eq!(
        words(sorted(r#"{"zz": ["b", "a"], "yy": "c"}"#, "json", "json")),
        "cba"
    );
    let trip = read(turtle, "turtle").round_trip(
        "jsonld",
        &Options {
            sorted: true,
            ..Options::default()
        },
    );
    assert_eq!(trip.unwrap().verdict, Verdict::Same);
    let rows = r#"[{"name": "z"}, {"name": "a"}]"#;
    assert_eq!(
        text(&sorted(rows, "json", "json")),
        text(&convert(rows, "json", "json"))
    );
}

#[test]
fn every_example_keeps_its_own_structure() {
    for (id, example) in [
        (
            "polygenea",
            include_str!("../../../examples/family.polygenea"),
        ),
        ("ogdl-flow", include_str!("../../../examples/services.ogdl")),
        ("pjson", include_str!("../../../examples/pioneers.pjson")),
        ("gdm-8", include_str!("../../../examples/catalogue.gson")),
        ("json", include_str!("../../../examples/posts.json")),
    ] {
        let (document, options) = (
            read(example, id),
            Options {
                sorted: true,
                ..Options::default()
            },
        );
        for format in formats() {
            let trip = document.round_trip(format.id, &options).unwrap();
            assert_eq!(
                trip.verdict,
                Verdict::Same,
                "{id} through {}: {:?}",
                format.id,
                trip.diff
            );
        }
        let once = sorted(example, id, id);
        assert_eq!(text(&sorted(text(&once), id, id)), text(&once));
        assert_eq!(once.warnings, []);
    }
}
