//! The laws, on generated datasets and on their graphs after careless edits.

use graphtrip::formats::polygenea::Model;
use graphtrip::graph::{Graph, Statement};

use super::datasets::dataset;
use super::{assert_dataset_comes_back, node_set, rewrite};
use crate::common::generate::pick;
use crate::common::{assert_comes_back, read, seeds, text};

#[test]
fn law_1_small_datasets_come_back_through_every_format() {
    for seed in seeds(150) {
        assert_dataset_comes_back(&dataset(seed, 1 + seed as usize % 16));
    }
}

#[test]
fn law_1_datasets_with_relative_references_come_back_through_every_format() {
    let datasets = seeds(200).step_by(25).map(|seed| dataset(seed, 260));
    let is_relative = |line: &str| line.starts_with(['P', 'C']) && line.contains(",-");
    assert!(
        datasets
            .clone()
            .any(|dataset| rewrite(&dataset).lines().any(is_relative))
    );
    datasets.for_each(|dataset| assert_dataset_comes_back(&dataset));
}

#[test]
fn the_model_prints_what_it_parsed() {
    for seed in seeds(300) {
        let dataset = dataset(seed, 30);
        let model = Model::parse(&dataset).unwrap();
        assert_eq!(
            Model::parse(&model.print().unwrap()).unwrap().nodes,
            model.nodes,
            "{dataset}"
        );
    }
}

fn with_statements(graph: &Graph, statements: &[Statement]) -> Graph {
    let mut edited = Graph::new();
    edited.terms = graph.terms.clone();
    statements
        .iter()
        .for_each(|statement| edited.add(*statement).unwrap());
    edited
}

#[test]
fn the_order_of_nodes_and_properties_in_the_graph_does_not_matter() {
    for seed in seeds(300) {
        let dataset = dataset(seed, 30);
        let graph = read(&dataset, "polygenea").graph;
        let mut statements = graph.statements().to_vec();
        let place = |it: &Statement| {
            (seed << 40) + ((it.subject.index() as u64) << 20) + it.predicate.index() as u64
        };
        statements.sort_by_key(|statement| fastrand::Rng::with_seed(place(statement)).u64(..));
        let written =
            assert_comes_back(&with_statements(&graph, &statements), "polygenea", &dataset);
        assert_eq!(
            (node_set(text(&written)), &written.carried),
            (node_set(&dataset), &vec![]),
            "{dataset}"
        );
    }
}

#[test]
fn law_2_a_half_edited_dataset_comes_back() {
    for seed in seeds(3000) {
        let mut random = fastrand::Rng::with_seed(seed);
        let graph = read(dataset(seed, random.usize(2..24)), "polygenea").graph;
        let mut statements = graph.statements().to_vec();
        for _ in 0..random.usize(1..4).min(statements.len()) {
            let (at, other) = (
                random.usize(..statements.len()),
                pick(&mut random, &statements),
            );
            let alike: Vec<Statement> = statements
                .iter()
                .copied()
                .filter(|it| it.predicate == statements[at].predicate)
                .collect();
            let alike = pick(&mut random, &alike);
            match random.u8(..10) {
                0 => drop(statements.remove(at)),
                1 => statements.insert(at, other),
                2 => statements[at].object = other.object,
                3 => statements[at].object = other.subject,
                4 => statements[at].object = alike.object,
                5 => statements[at].subject = alike.subject,
                6 => statements[at].predicate = other.predicate,
                7 => {
                    statements[at].context =
                        pick(&mut random, &[None, other.context, Some(other.subject)])
                }
                8 => statements.push(Statement::bare_node(other.subject)),
                _ => random.shuffle(&mut statements),
            }
        }
        assert_comes_back(
            &with_statements(&graph, &statements),
            "polygenea",
            &format!("seed {seed}"),
        );
    }
}
