//! The graph to text. A description that would not read back the same is written as ordinary claims.

use std::borrow::Cow;

use super::assemble::{Assembled, Manner, assemble};
use super::descriptions::{Descriptions, Meanings};
use super::pool::Pool;
use super::vocabulary::{KIND, is_field, is_word};
use super::{DIALECT, order, print};
use crate::Result;
use crate::carry::BARE_NODE;
use crate::formats::Written;
use crate::graph::{Graph, Statement, Terms};
use crate::report::{Loss, Report};

const SET_ORDER: Loss = Loss {
    code: "set-order",
    what: "orders of set members that cannot ascend",
};

const VALUE_ORDER: Loss = Loss {
    code: "value-order",
    what: "orders of values in which a claim would come before a node that it needs",
};

/// Refusing one description can spoil others. After this many tries all are refused, which bounds the time.
const MOST_TRIES: usize = 12;

pub fn write(graph: &Graph, plain: bool, report: &mut Report) -> Result<Written> {
    let mut graph = Cow::Borrowed(graph);
    // Dropping one description can spoil others.
    for _ in 0..MOST_TRIES {
        match plain.then(|| without_strays(&graph, report)).flatten() {
            Some(sound) => graph = Cow::Owned(sound),
            None => break,
        }
    }
    write_all(&graph, plain, report)
}

/// The graph without the descriptions that make no node, if it has any.
fn without_strays(graph: &Graph, report: &mut Report) -> Option<Graph> {
    graph
        .statements
        .iter()
        .find(|said| is_field(&graph.terms, said.predicate))?;
    let (_, meanings) = settle(
        graph,
        &mut Cow::Borrowed(&graph.terms),
        true,
        &mut Report::default(),
    );
    let strays = broken_descriptions(graph, &meanings);
    strays.first()?;
    for stray in &strays {
        report.discard(DIALECT.loss, || graph.describe(&graph.statements[*stray]));
    }
    let mut sound = graph.clone();
    sound.remove(strays);
    Some(sound)
}

/// The indices of the stray statements whose subjects have a kind. Any others are claims with odd keys.
fn broken_descriptions(graph: &Graph, meanings: &Meanings) -> Vec<usize> {
    let mut has_kind = vec![false; graph.terms.len()];
    for said in &graph.statements {
        has_kind[said.subject.index()] |= is_word(&graph.terms, said.predicate, KIND)
            && graph.terms.is_name(said.object)
            && is_field(&graph.terms, said.object);
    }
    let is_broken =
        |said: &Statement| has_kind[said.subject.index()] && is_stray(graph, meanings, said);
    (0..graph.statements.len())
        .filter(|index| is_broken(&graph.statements[*index]))
        .collect()
}

fn is_stray(graph: &Graph, meanings: &Meanings, statement: &Statement) -> bool {
    is_field(&graph.terms, statement.predicate) && !meanings.spends(&graph.terms, statement)
}

fn write_all(graph: &Graph, plain: bool, report: &mut Report) -> Result<Written> {
    let mut terms = Cow::Borrowed(&graph.terms);
    let (
        Assembled {
            mut dataset,
            sequence,
            extra_marks,
            ..
        },
        meanings,
    ) = settle(graph, &mut terms, plain, report);
    terms.check_size()?;
    for mark in &extra_marks {
        report.carry_unless(plain, BARE_NODE, || graph.describe(mark));
    }
    for stray in graph
        .statements
        .iter()
        .filter(|said| is_stray(graph, &meanings, said))
    {
        report.warn_of_stale("stray-polygenea-structure", || {
            format!("a statement of Polygenea's model is part of no valid node, or it is unclear which claim it points at, and it is written as an ordinary claim: {}", graph.describe(stray))
        });
    }
    if !meanings.is_empty() {
        for broken in broken_descriptions(graph, &meanings) {
            report.carry(DIALECT.loss, || graph.describe(&graph.statements[broken]));
        }
    }
    if !meanings.is_empty() && !order::arrange(&mut dataset, &terms, sequence) {
        report.carry_unless(plain, SET_ORDER, || {
            "the members of a set, as the graph lists them".into()
        });
        dataset.keeps_order = !plain;
    }
    Written::text(print::print(&dataset, &terms, &graph.hints.prefixes))
}

/// Assembles the dataset with as many of the descriptions as fit together.
fn settle<'g>(
    graph: &'g Graph,
    terms: &mut Cow<'g, Terms>,
    plain: bool,
    report: &mut Report,
) -> (Assembled, Meanings) {
    let in_order = Manner {
        plain,
        keeps_value_order: true,
    };
    if let Some(mut descriptions) = Descriptions::of(graph) {
        let mut attempt = |descriptions: &Descriptions<'_>, manner| {
            let mut pool = Pool::default();
            let meanings = descriptions.meanings(&mut pool, terms);
            (assemble(graph, terms, pool, &meanings, manner), meanings)
        };
        for tries in 0..MOST_TRIES {
            let ordered = attempt(&descriptions, in_order);
            if ordered.0.faults.is_empty() {
                return ordered;
            }
            // A store may have put a claim before one that it is about. The structure matters more than that order.
            if tries == 0 {
                let unordered = attempt(
                    &descriptions,
                    Manner {
                        keeps_value_order: false,
                        ..in_order
                    },
                );
                if unordered.0.faults.is_empty() {
                    report.discard(VALUE_ORDER, || {
                        "claims with one source, node and key".into()
                    });
                    return unordered;
                }
            }
            for fault in &ordered.0.faults {
                descriptions.is_refused[fault.index()] = true;
            }
        }
    }
    (
        assemble(
            graph,
            terms,
            Pool::default(),
            &Meanings::default(),
            in_order,
        ),
        Meanings::default(),
    )
}
