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

const REWRITTEN: &str = "the changes could not be made in the original's text, so it is written afresh, and its comments and layout are lost";
const LAYOUT: Loss = Loss {
    code: "shape",
    what: "differences from the original's shape that its format could only carry",
};

/// With `ignores_order`, a property's values take the order that they have in the original.
pub(crate) fn write(
    graph: Cow<'_, Graph>,
    bytes: &[u8],
    ignores_order: bool,
    to: &'static Format,
    options: &Options,
    report: &mut Report,
) -> Result<Written> {
    let mut options = Cow::Borrowed(options);
    let original = &match Original::read(bytes, &graph, to, &options) {
        // A graph that came from the original has its schema, unless an edit has changed that.
        Err(error) if error.code() == ErrorCode::MissingSchema && to.needs_schema => {
            let own = write_packed(Cow::Borrowed(&graph), to, &options, &mut Report::default())?;
            options.to_mut().schema = own.schema.map(String::into_bytes);
            Original::read(bytes, &graph, to, &options).map_err(|_| error)?
        }
        original => original?,
    };
    let options = &*options;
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
    let (to, own_prefixes) = (original.format, graph.hints.prefixes.clone());
    let overlay = fit::lay_over(graph, original, ignores_order, options, report);
    // Only the writer can take carriers out.
    if !(options.plain && original.has_carriers)
        && let Some(output) = with_values_changed(&overlay, original, ignores_order, report)
    {
        return without_writer(output, original, to, options, report);
    }
    with_writer(overlay.graph, own_prefixes, original, to, options, report)
}

/// Cuts new text from the writer's, or else gives that whole, with the graph's own prefixes beside the original's.
fn with_writer(
    mut fitted: Graph,
    own_prefixes: Vec<(String, String)>,
    original: &Original<'_>,
    to: &Format,
    options: &Options,
    report: &mut Report,
) -> Result<Written> {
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
        report.warn("rewritten", None, || REWRITTEN.into());
    }
    original.warn_of_lost_skips(0, report);
    write_packed(Cow::Owned(fitted), to, options, report)
}

/// The original, if it differs from the graph in nothing or only in the text of literals.
fn with_values_changed(
    overlay: &Overlay,
    original: &Original<'_>,
    ignores_order: bool,
    report: &mut Report,
) -> Option<Output> {
    let (graph, earlier) = (&overlay.graph, &original.graph);
    let changes = overlay.changed_values(earlier);
    let is_new = |term: Term| term.index() >= earlier.terms.len() && !graph.terms.is_blank(term);
    // The pairing is a guess, and among nodes that look alike it may see a change where there is none.
    if changes.as_ref().is_some_and(Vec::is_empty)
        || !graph.statements.iter().any(|said| is_new(said.object))
            && earlier.verdict_by(graph, ignores_order) == Verdict::Same
    {
        return Some(original.output());
    }
    let sheet = original.sheet.as_ref()?;
    let text = edits::apply(sheet, respell::all(sheet, &graph.terms, &changes?)?);
    original.accept(&text, graph, report)
}

/// Completes an output that has the original's structure with that one's schema, and lists what it carries.
fn without_writer(
    output: Output,
    original: &Original<'_>,
    to: &Format,
    options: &Options,
    report: &mut Report,
) -> Result<Written> {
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
    Ok(Written { output, schema })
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
    for reach in [Reach::Value, Reach::Property, Reach::Block, Reach::All] {
        let Some(text) = plan
            .edits(reach)
            .map(|edits| edits::apply(sheets[0], edits))
            .filter(|text| *text != tried)
        else {
            continue;
        };
        let declared = original.format.hooks.declare;
        let declared = declared
            .and_then(|declare| Some(edits::replace(&text, declare(&text, &sheets[1].text)?)));
        if let Some(output) =
            original.accept(declared.as_ref().unwrap_or(&text), &fresh.graph, report)
        {
            return Some(output);
        }
        tried = text;
    }
    None
}
