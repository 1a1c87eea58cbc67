//! The W3C's Turtle and N-Quads suites, run from their manifests.

mod common;

use std::collections::HashSet;
use std::path::Path;

use common::{assert_comes_back, corpus, formats, from, read};
use graphtrip::graph::{Kind, Term};
use graphtrip::{Graph, Options};
use oxrdf::dataset::CanonicalizationAlgorithm;

const MANIFEST: &str = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#";

fn value<'g>(manifest: &'g Graph, subject: Term, predicate: &str) -> Option<&'g str> {
    let predicate = manifest.terms.find(Kind::Name, predicate)?;
    let statement = manifest
        .statements()
        .iter()
        .find(|statement| statement.subject == subject && statement.predicate == predicate)?;
    Some(manifest.terms.value(statement.object))
}

/// Oxigraph's comparison, which is not ours and, as the suites do, ignores order.
fn canonical(nquads: &[u8]) -> HashSet<String> {
    let mut dataset: oxrdf::Dataset = oxttl::NQuadsParser::new()
        .for_slice(nquads)
        .map(Result::unwrap)
        .collect();
    dataset.canonicalize(CanonicalizationAlgorithm::Unstable);
    dataset.iter().map(|quad| quad.to_string()).collect()
}

/// Returns how many tests ran.
fn run_suite(folder: &Path, id: &str) -> usize {
    let file = |name: &str| std::fs::read(folder.join(name)).unwrap();
    let manifest = read(file("manifest.ttl"), "turtle").graph;
    let base = manifest.statements().iter().find_map(|statement| {
        value(
            &manifest,
            statement.subject,
            &format!("{MANIFEST}assumedTestBase"),
        )
    });
    let actions = manifest.statements().iter().filter(|statement| {
        manifest.terms.value(statement.predicate) == format!("{MANIFEST}action")
    });
    let mut count = 0;
    for action in actions {
        let name = manifest.terms.value(action.object);
        let kind = value(
            &manifest,
            action.subject,
            "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
        )
        .unwrap();
        let (input, options) = (
            file(name),
            Options {
                base: base.map(|base| format!("{base}{name}")),
                ..from(id)
            },
        );
        count += 1;
        if kind.contains("Negative") {
            assert!(
                graphtrip::read(&input, &options)
                    .expect_err(name)
                    .position()
                    .is_some(),
                "{name}"
            );
            assert!(
                graphtrip::read(&input, &from(id)).is_err(),
                "{name} without a base"
            );
            continue;
        }
        let document =
            graphtrip::read(&input, &options).unwrap_or_else(|error| panic!("{name}: {error}"));
        if let Some(result) = value(&manifest, action.subject, &format!("{MANIFEST}result")) {
            let written = document.convert("ntriples", &options).unwrap();
            assert_eq!(
                canonical(written.output.as_bytes()),
                canonical(&file(result)),
                "{name}"
            );
        }
        for format in formats() {
            assert_comes_back(&document.graph, format.id, name);
        }
        if !document.graph.statements().is_empty() {
            let detected = graphtrip::read(
                &input,
                &Options {
                    from: None,
                    ..options
                },
            )
            .unwrap_or_else(|error| panic!("{name}: {error}"));
            common::assert_same(
                &document.graph,
                &detected.graph,
                &format!("{name} as {:?}", detected.format),
            );
        }
    }
    count
}

#[test]
#[ignore = "needs the corpus"]
fn turtle_suite() {
    let folder = corpus("rdf/rdf-turtle");
    assert_eq!(run_suite(&folder, "turtle"), 313);
}

#[test]
#[ignore = "needs the corpus"]
fn nquads_suite() {
    let folder = corpus("rdf/rdf-n-quads");
    assert_eq!(run_suite(&folder, "nquads"), 87);
}
