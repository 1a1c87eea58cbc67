//! Law 7: what is carried survives a store, which reorders, merges and relabels.

use std::borrow::Cow;

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::{pack, unpack};
use crate::graph::Scope;
use crate::graph::vocabulary::is_carrier;
use crate::graph::{Graph, Term};
use crate::report::Report;
use crate::{Options, Verdict, formats};

#[path = "../../tests/common/generate.rs"]
#[expect(dead_code, reason = "the integration tests use the rest")]
mod generate;

fn merge(graph: &mut Graph) {
    let (mut seen, all) = (FxHashSet::default(), graph.clone());
    graph.statements.retain(|statement| {
        seen.insert((statement.slot(), statement.object, *all.details(statement)))
    });
}

fn pass_through_store(graph: &mut Graph, random: &mut Rng) {
    random.shuffle(&mut graph.statements);
    merge(graph);
    let mut replacements: Vec<Term> = graph.terms.iter().collect();
    for term in &mut replacements {
        if graph.terms.is_blank(*term) {
            *term = graph.terms.blank(&random.u64(..).to_string());
        }
    }
    graph.replace_terms(&replacements);
}

#[test]
fn each_value_keeps_what_is_carried_for_it() {
    let mut with_carriers = 0;
    for seed in 0..1200 {
        let (mut generated, mut random) = (Cow::Owned(generate::graph(seed)), Rng::with_seed(seed));
        crate::formats::upgrade(&mut generated);
        let mut original = generated.into_owned();
        // A broken carrier is data, and what a store makes of that is the store's affair.
        if original
            .statements
            .iter()
            .any(|statement| statement.terms().any(is_carrier))
        {
            continue;
        }
        if seed % 3 == 0 {
            let ranks = original.ranks();
            original.edit_details(|index, _, details| {
                details[crate::graph::NumberField::Order] = Some(u64::from(ranks[index] + 1).into())
            });
        }
        let mut expected = original.clone();
        merge(&mut expected);
        for format in formats() {
            let mut report = Report::default();
            let packed = pack(
                Cow::Borrowed(&original),
                Scope::Whole,
                Vec::new(),
                format.capabilities,
                &[],
                &Options {
                    annotations: seed % 2 == 0,
                    ..Options::default()
                },
                &mut report,
            );
            let mut graph = packed.unwrap().into_owned();
            with_carriers += report.carried.len();
            pass_through_store(&mut graph, &mut random);
            unpack(&mut graph, format.capabilities, &mut report);
            merge(&mut graph);
            let (verdict, diff) = expected.compare_ignoring_order(&graph);
            assert_eq!(
                (verdict, report.warnings),
                (Verdict::Same, vec![]),
                "seed {seed} in {format:?}: {diff:#?}"
            );
        }
    }
    assert!(with_carriers > 10_000);
}
