//! The W3C's suites, run from their manifests.

use std::collections::HashSet;
use std::path::Path;

use graphtrip::graph::{Kind, Term};
use graphtrip::{Graph, Options};
use oxrdf::dataset::CanonicalizationAlgorithm;

use crate::common::{self, assert_comes_back, corpus, formats, from, read};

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
            let written = document.convert("nquads", &options).unwrap();
            assert_eq!(
                canonical(written.output.as_bytes()),
                canonical(&file(result)),
                "{name}"
            );
        }
        // With no base, relative IRIs come back too.
        let relative = read(&input, id).graph;
        for format in formats() {
            assert_comes_back(&document.graph, format.id, name);
            assert_comes_back(&relative, format.id, name);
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
fn ntriples_suite() {
    assert_eq!(run_suite(&corpus("rdf/rdf-n-triples"), "ntriples"), 70);
}

#[test]
#[ignore = "needs the corpus"]
fn rdfxml_suite() {
    assert_eq!(run_suite(&corpus("rdf/rdf-xml"), "rdfxml"), 166);
}

#[test]
#[ignore = "needs the corpus"]
fn nquads_suite() {
    let folder = corpus("rdf/rdf-n-quads");
    assert_eq!(run_suite(&folder, "nquads"), 87);
}

#[test]
#[ignore = "needs the corpus"]
fn rdf_12_suites() {
    let suites = [
        ("rdf-n-triples/syntax", "ntriples"),
        ("rdf-n-triples/c14n", "ntriples"),
        ("rdf-n-quads/syntax", "nquads"),
        ("rdf-n-quads/c14n", "nquads"),
        ("rdf-turtle/syntax", "turtle"),
        ("rdf-turtle/eval", "turtle"),
        ("rdf-xml/eval", "rdfxml"),
    ];
    let counts = suites.map(|(folder, id)| run_suite(&corpus(&format!("rdf12/{folder}")), id));
    assert_eq!(counts, [29, 41, 27, 41, 74, 29, 31]);
}

/// They need JSON-LD 1.0's rules, generalised RDF, `expandContext` or `rdfDirection`.
#[rustfmt::skip]
const JSONLD_SKIPPED: &[&str] = &[
    "0118", "c029", "di09", "di10", "di11", "di12", "e014", "e026", "e038", "e071", "e075", "e077", "e115", "e116",
    "ep02", "er02", "er03", "er21", "er24", "er32", "er42", "pi01", "so01", "tn01",
];

#[test]
#[ignore = "needs the corpus"]
fn jsonld_suite() {
    let folder = corpus("jsonld");
    let file = |name: &str| std::fs::read_to_string(folder.join(name)).unwrap();
    let manifest: serde_json::Value = serde_json::from_str(&file("toRdf-manifest.jsonld")).unwrap();
    let site = manifest["baseIri"].as_str().unwrap();
    let mut contexts = Vec::new();
    for path in crate::common::files(&folder, "jsonld") {
        let name = path.strip_prefix(&folder).unwrap().to_str().unwrap();
        contexts.push((format!("{site}{name}"), file(name)));
    }
    let (mut count, mut failures) = (0, Vec::new());
    for test in manifest["sequence"].as_array().unwrap() {
        let (id, name) = (
            &test["@id"].as_str().unwrap()[2..],
            test["input"].as_str().unwrap(),
        );
        if JSONLD_SKIPPED.contains(&id) {
            continue;
        }
        count += 1;
        let base = test["option"]["base"]
            .as_str()
            .map_or(format!("{site}{name}"), String::from);
        let options = Options {
            base: Some(base),
            contexts: contexts.clone(),
            ..from("jsonld")
        };
        match (
            graphtrip::read(file(name).as_bytes(), &options),
            test["expectErrorCode"].as_str(),
        ) {
            (Err(error), Some(_)) => assert!(error.position().is_some(), "{id}: {error}"),
            (Err(error), None) => failures.push(format!("{id}: {error}")),
            (Ok(_), Some(fault)) => failures.push(format!("{id}: no {fault}")),
            (Ok(document), None) => {
                let written = document.convert("nquads", &options).unwrap();
                // The suite is for RDF 1.1, which has no directions.
                let written = common::text(&written)
                    .replace("--ltr .\n", " .\n")
                    .replace("--rtl .\n", " .\n");
                if let Some(expected) = test["expect"].as_str()
                    && canonical(written.as_bytes()) != canonical(file(expected).as_bytes())
                {
                    failures.push(format!("{id}: other statements"));
                }
                for format in formats() {
                    assert_comes_back(&document.graph, format.id, id);
                }
            }
        }
    }
    assert_eq!((count, failures), (443, vec![]));
}
