//! The graph to text. A description that would not read back the same is written as ordinary claims.

use std::borrow::Cow;

use super::assemble::{Assembled, assemble};
use super::descriptions::{Descriptions, Meanings};
use super::pool::Pool;
use super::vocabulary::is_field;
use super::{order, print};
use crate::Result;
use crate::carry::BARE_NODE;
use crate::formats::Written;
use crate::graph::{Graph, Statement, Terms};
use crate::report::{Loss, Report};

const SET_ORDER: Loss = Loss {
    code: "set-order",
    what: "orders of set members that cannot ascend",
};

/// Refusing one description can spoil others. After this many tries all are refused, which bounds the time.
const MOST_TRIES: usize = 12;

pub fn write(graph: &Graph, plain: bool, report: &mut Report) -> Result<Written> {
    let mut terms = Cow::Borrowed(&graph.terms);
    let (
        Assembled {
            mut dataset,
            sequence,
            extra_marks,
            ..
        },
        meanings,
    ) = settle(graph, &mut terms, plain);
    terms.check_size()?;
    for mark in &extra_marks {
        report.carry_unless(plain, BARE_NODE, || graph.describe(mark));
    }
    let is_stray = |statement: &&Statement| {
        is_field(&graph.terms, statement.predicate) && !meanings.spends(&graph.terms, statement)
    };
    for stray in graph.statements.iter().filter(is_stray) {
        report.warn("stray-polygenea-structure", None, || {
            format!(
                "a statement of Polygenea's model is part of no valid node, and is written as an ordinary claim: {}",
                graph.describe(stray)
            )
        });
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
fn settle<'g>(graph: &'g Graph, terms: &mut Cow<'g, Terms>, plain: bool) -> (Assembled, Meanings) {
    if let Some(mut descriptions) = Descriptions::of(graph) {
        for _ in 0..MOST_TRIES {
            let mut pool = Pool::default();
            let meanings = descriptions.meanings(&mut pool, terms);
            let assembled = assemble(graph, terms, pool, &meanings, plain);
            if assembled.faults.is_empty() {
                return (assembled, meanings);
            }
            assembled
                .faults
                .iter()
                .for_each(|fault| descriptions.is_refused[fault.index()] = true);
        }
    }
    (
        assemble(graph, terms, Pool::default(), &Meanings::default(), plain),
        Meanings::default(),
    )
}
