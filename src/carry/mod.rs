//! Rewrites a graph down to what a format can hold, and back. `docs/vocabulary.md` defines the result.
//!
//! Packing is a row of passes, each of which may lean on the later ones to hold what it adds.
//! Unpacking runs their inverses in the opposite order, and leaves a malformed carrier as data.

mod annotation;
mod batch;
mod boxes;
mod capabilities;
mod contexts;
mod dialects;
mod document;
mod ids;
mod names;
mod new_records;
mod notes;
mod numbers;
mod order;
mod quoting;
mod reifiers;
mod resources;
mod sequences;
mod several;
mod strays;
#[cfg(test)]
mod tests;
mod triple_terms;
mod usage;

use std::borrow::Cow;

pub(crate) use annotation::{DATATYPES, LANGUAGES};
pub(crate) use batch::unpack_batch;
pub(crate) use boxes::{CHARACTERS, REPEATS, percent_encoded, with_replacements};
pub(crate) use capabilities::{
    Capabilities, Contexts, HeldDetails, NameRole, Names, Repeats, Values,
};
pub(crate) use dialects::{ARRAY, BARE_NODE, Dialect, foreign_terms, list_records};
pub(crate) use names::{plain_name, resolve_names};
pub(crate) use notes::{CONTEXTS, DETAILS};
pub(crate) use sequences::{Counted, Sequences};
pub(crate) use several::box_several_values;
pub(crate) use strays::warn_if_ill_typed;
pub(crate) use triple_terms::{TRIPLE_TERMS, copies, list_triple_term};

use crate::graph::vocabulary::{self, is_carrier};
use crate::graph::{Graph, Scope, Statement, trial};
use crate::report::{Loss, Report};
use crate::{Options, Result, Verdict};

/// One run of packing. The graph is copied only when a pass has something to change.
struct Packing<'g, 'r> {
    graph: Cow<'g, Graph>,
    /// In a batch, no carrier can speak for other statements.
    scope: Scope,
    /// By statement of a batch, whether it repeats one that may be in another. Empty if none does.
    repeats: Vec<bool>,
    holds: &'r Capabilities,
    /// The dialects that only other formats speak.
    foreign: &'r [Dialect],
    plain: bool,
    /// Whether every array is a list.
    lists: bool,
    /// Whether details are written as annotations wherever they can be.
    annotates: bool,
    report: &'r mut Report,
}

impl Packing<'_, '_> {
    /// Whether a set would merge the statement with one that another batch has.
    fn is_far_repeat(&self, index: usize) -> bool {
        self.holds.repeats == Repeats::None && self.repeats.get(index) == Some(&true)
    }

    /// Whether what is minted gets no marks, and so becomes data. A document of the user's own has none.
    fn mints_plainly(&self) -> bool {
        self.plain || self.graph.hints.bends
    }

    /// Lists the marks of what is minted for the statement.
    fn list_minted(&mut self, loss: Loss, statement: &Statement) {
        self.report.carry_unless(self.mints_plainly(), loss, || {
            example(&self.graph, statement)
        });
    }

    /// Lists something about the statement as carried or, under `plain`, as dropped.
    fn list(&mut self, loss: Loss, statement: &Statement) {
        self.report
            .carry_unless(self.plain, loss, || example(&self.graph, statement));
    }
}

/// A statement with its names as the user knows them, though they are spelled as IRIs by now.
fn example(graph: &Graph, statement: &Statement) -> String {
    graph
        .describe(statement)
        .replace(&format!("<{}", vocabulary::NAME), "<")
}

pub(crate) fn pack<'g>(
    graph: Cow<'g, Graph>,
    scope: Scope,
    repeats: Vec<bool>,
    holds: &Capabilities,
    foreign: &[Dialect],
    options: &Options,
    report: &mut Report,
) -> Result<Cow<'g, Graph>> {
    graph.terms.check_size()?;
    let mut packing = Packing {
        graph,
        scope,
        repeats,
        holds,
        foreign,
        plain: options.plain,
        lists: options.lists,
        annotates: options.annotations
            && holds.triple_terms
            && holds.details != HeldDetails::All
            && !options.plain,
        report,
    };
    // A batch has carriers only where they are meant to stay carriers.
    let may_quote = !packing.plain && !scope.is_batch();
    if may_quote && uses_carriers(&packing.graph) && !survives_unquoted(&packing)? {
        quoting::pack(&mut packing);
    }
    run_passes(packing)
}

/// Drops the carriers that an edit has broken, and moves new records, as `plain` does.
pub(crate) fn mend<'g>(
    graph: Cow<'g, Graph>,
    holds: &Capabilities,
    report: &mut Report,
) -> Cow<'g, Graph> {
    let mut packing = Packing {
        graph,
        scope: Scope::Whole,
        repeats: Vec::new(),
        holds,
        foreign: &[],
        plain: true,
        lists: false,
        annotates: false,
        report,
    };
    strays::pack(&mut packing);
    if holds.contexts == Contexts::Required {
        new_records::place(&mut packing);
    }
    packing.graph
}

fn run_passes<'g>(mut packing: Packing<'g, '_>) -> Result<Cow<'g, Graph>> {
    strays::pack(&mut packing);
    dialects::pack(&mut packing)?;
    sequences::pack(&mut packing);
    numbers::pack(&mut packing);
    triple_terms::pack(&mut packing)?;
    names::pack(&mut packing);
    order::pack(&mut packing)?;
    notes::pack(&mut packing)?;
    boxes::pack(&mut packing)?;
    resources::pack(&mut packing)?;
    notes::drop_equal_repeats(&mut packing);
    ids::pack(&mut packing)?;
    reifiers::pack(&mut packing)?;
    batch::keep_carriers_together(&mut packing);
    packing.graph.terms.check_size()?;
    Ok(packing.graph)
}

pub(crate) fn unpack(graph: &mut Graph, holds: &Capabilities, report: &mut Report) {
    let is_quoted = open_carriers(graph, holds, report);
    restore_names(graph, holds, is_quoted);
}

/// Says whether the document declares quoting.
fn open_carriers(graph: &mut Graph, holds: &Capabilities, report: &mut Report) -> bool {
    if !graph
        .statements
        .iter()
        .any(|statement| is_carrier(statement.predicate))
    {
        return false;
    }
    let known = graph.terms.len();
    several::unpack(graph);
    reifiers::unpack(graph);
    ids::unpack(graph);
    resources::unpack(graph, holds);
    boxes::unpack(graph);
    notes::unpack(graph);
    triple_terms::unpack(graph, &report.triple_terms);
    sequences::unpack(graph);
    let is_quoted = quoting::take_flag(graph);
    order::unpack(graph, report);
    strays::warn(graph, known, report);
    is_quoted
}

fn restore_names(graph: &mut Graph, holds: &Capabilities, is_quoted: bool) {
    names::unpack(graph, holds);
    if is_quoted {
        quoting::unpack(graph);
    }
    graph.hints.prefixes.retain(|(_, namespace)| {
        namespace != vocabulary::NAME && namespace != vocabulary::GRAPHTRIP
    });
}

pub(crate) fn uses_carriers(graph: &Graph) -> bool {
    graph.statements.iter().any(|statement| {
        is_carrier(statement.subject)
            || is_carrier(statement.predicate)
            || is_carrier(statement.object)
            || statement.context.is_some_and(is_carrier)
    })
}

/// Data in our own vocabulary is written as it is whenever that reads back right, so that a
/// half-edited file does not change by being converted.
fn survives_unquoted(packing: &Packing<'_, '_>) -> Result<bool> {
    let (graph, holds) = (&*packing.graph, packing.holds);
    let mut unheard = Report::default();
    let mut returned = run_passes(Packing {
        graph: Cow::Borrowed(graph),
        scope: packing.scope,
        repeats: Vec::new(),
        holds,
        foreign: packing.foreign,
        plain: false,
        lists: false,
        annotates: packing.annotates,
        report: &mut unheard,
    })?
    .into_owned();
    unpack(&mut returned, holds, &mut unheard);
    Ok(trial(graph, Ok(returned)) == Verdict::Same)
}
