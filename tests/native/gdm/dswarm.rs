//! What d:swarm reads and writes, as far as that differs from the proposals.

use std::collections::HashSet;

use graphtrip::Options;
use serde_json::{Value, json};

use crate::common::{codes, convert, generate, parsed, seeds, written_json};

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
            let model = written_json(&graph, "gdm-8", plain);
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
