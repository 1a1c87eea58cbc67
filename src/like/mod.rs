//! Makes the output as like a given document as the data allows.
//!
//! The graph is laid over that document's own, and fitted to it. The document's text is then edited:
//! a changed value is respelled where it stands, and new text is cut from what the ordinary writer
//! writes. Only a result that reads back as the graph is returned; the last resort is the writer's text.

mod edits;
mod fit;
mod original;
mod overlay;
mod patch;
mod rename;
mod respell;
mod sheet;
mod spacing;

use std::borrow::Cow;

pub(crate) use original::Original;

use crate::convert::write_packed;
use crate::formats::Written;
use crate::graph::{Model, Term};
use crate::report::{Loss, Report};
use crate::{ErrorCode, Format, Graph, Options, Output, Result, Verdict};
use overlay::Overlay;
use patch::{Plan, Reach};
use sheet::Sheet;

const LAYOUT: Loss = Loss {
    code: "shape",
    what: "differences from the original's shape that its format could only carry",
};

/// With `ignores_order`, a property's values take the order that they have in the original.
pub(crate) fn write(
    graph: Cow<'_, Graph>,
    original: &Original<'_>,
    ignores_order: bool,
    to: &Format,
    options: &Options,
    report: &mut Report,
) -> Result<Written> {
    if !original.is_earlier_state_in(to) {
        let mut graph = graph.into_owned();
        original.lend_to(&mut graph, to);
        return write_packed(Cow::Owned(graph), to, options, report);
    }
    let renamed = rename::in_text(original, &graph);
    let renamed = renamed
        .as_ref()
        .and_then(|bytes| original.with_bytes(bytes).ok());
    let original = renamed.as_ref().unwrap_or(original);
    let (to, own_prefixes) = (
        crate::format(original.format.id)?,
        graph.hints.prefixes.clone(),
    );
    let overlay = fit::lay_over(graph, original, ignores_order, options, report);
    if is_unchanged(&overlay, original, ignores_order) && !(options.plain && original.has_carriers)
    {
        // Only the writer can list what the original carries.
        if original.has_carriers {
            let options = Options {
                schema: None,
                ..options.clone()
            };
            write_packed(Cow::Borrowed(&original.graph), to, &options, report)?;
        }
        let schema = to
            .schemas()
            .map_or(Ok(None), |schemas| (schemas.given)(options))?;
        return Ok(Written {
            output: original.output(),
            schema,
        });
    }
    if !to.needs_schema
        && !original.has_carriers
        && let Some(output) = respelled(&overlay, original, report)
    {
        return Ok(Written {
            output,
            schema: None,
        });
    }
    let mut fitted = overlay.graph;
    fitted.hints.model = Model::Host;
    let mut notices = Report::default();
    let written = match write_packed(Cow::Borrowed(&fitted), to, options, &mut notices) {
        Err(misfit) if to.needs_schema && misfit.code() == ErrorCode::SchemaMismatch => {
            report.warn("new-schema", None, || {
                format!(
                    "the output is written afresh, with a new schema, since {}",
                    misfit.message()
                )
            });
            let options = Options {
                schema: None,
                ..options.clone()
            };
            return write_packed(Cow::Owned(fitted), to, &options, report);
        }
        written => written?,
    };
    if let Some(output) = patched(&fitted, &written, original, &mut notices) {
        report.append(notices);
        return Ok(Written { output, ..written });
    }
    fitted.hints.model = Model::Original;
    fitted.hints.prefixes = own_prefixes;
    fitted.hints.prefer_prefixes(&original.graph.hints.prefixes);
    if !to.binary {
        report.warn("rewritten", None, || "the changes could not be made in the original's text, so it is written afresh, and its comments and layout are lost".into());
    }
    original.warn_of_lost_skips(0, report);
    write_packed(Cow::Owned(fitted), to, options, report)
}

fn is_unchanged(overlay: &Overlay, original: &Original<'_>, ignores_order: bool) -> bool {
    let (graph, earlier) = (&overlay.graph, &original.graph);
    let is_new = |term: Term| term.index() >= earlier.terms.len() && !graph.terms.is_blank(term);
    // The pairing is a guess, and among nodes that look alike it may see a change where there is none.
    overlay
        .changed_values(earlier)
        .is_some_and(|changes| changes.is_empty())
        || !graph.statements.iter().any(|said| is_new(said.object))
            && earlier.verdict_by(graph, ignores_order) == Verdict::Same
}

fn respelled(overlay: &Overlay, original: &Original<'_>, report: &mut Report) -> Option<Output> {
    let (sheet, changes) = (
        original.sheet.as_ref()?,
        overlay.changed_values(&original.graph)?,
    );
    let text = edits::apply(sheet, respell::all(sheet, &overlay.graph.terms, &changes)?);
    original.accept(&text, &overlay.graph, report)
}

/// What the writer makes of the graph is what the output must read as.
fn patched(
    fitted: &Graph,
    written: &Written,
    original: &Original<'_>,
    report: &mut Report,
) -> Option<Output> {
    let fresh = original.read_sibling(written).ok()?;
    if report.dropped.is_empty()
        && fitted.hints.bends
        && fitted.verdict(&fresh.graph) == Verdict::Different
    {
        report.discard(LAYOUT, || "the layout of the document".into());
    }
    if original.graph.verdict(&fresh.graph) == Verdict::Same {
        return Some(original.output());
    }
    let sheets: [&Sheet<'_>; 2] = [original.sheet.as_ref()?, fresh.sheet.as_ref()?];
    let (plan, mut tried) = (Plan::new(sheets), String::new());
    for reach in [Reach::Value, Reach::Property, Reach::All] {
        let Some(text) = plan
            .edits(reach)
            .map(|edits| edits::apply(sheets[0], edits))
            .filter(|text| *text != tried)
        else {
            continue;
        };
        if let Some(output) = original.accept(&text, &fresh.graph, report) {
            return Some(output);
        }
        tried = text;
    }
    None
}
