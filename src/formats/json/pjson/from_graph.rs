//! Chooses the namemap that a graph is written with.

use super::plan::Plan;
use super::shared_patterns;
use crate::formats::Written;
use crate::formats::json::shared::arrangement::Hint;
use crate::formats::json::shared::syntax::parse_json;
use crate::graph::Graph;
use crate::message::Message;
use crate::report::Report;
use crate::text::Out;
use crate::{Error, ErrorCode, Options, Result};

pub fn write(graph: &Graph, options: &Options, report: &mut Report) -> Result<Written> {
    Written::text(match &options.namemap {
        Some(namemap) => with_given_namemap(graph, namemap, options, report)?,
        None => with_own_namemap(graph, options, report)?,
    })
}

fn with_given_namemap(
    graph: &Graph,
    text: &str,
    options: &Options,
    report: &mut Report,
) -> Result<Out> {
    let with_cause = |error: Error| {
        let cause = format!(" cannot be used: {}", error.in_text(text));
        Error::saying(ErrorCode::BadOption, Message::naming("", "namemap", &cause))
    };
    let namemap = parse_json(text).map_err(with_cause)?;
    let mut remarks = Report::default();
    let plan = Plan::new(graph, Some(namemap.root()), options, &mut remarks).map_err(with_cause)?;
    if let Some(unknown) = remarks.dropped.pop().and_then(|notice| notice.example) {
        report.advise("namemap-member", None, || {
            Message::naming(
                &format!("`{unknown}` in "),
                "namemap",
                " means nothing to pJSON",
            )
        });
    }
    plan.write(report)
}

fn with_own_namemap(graph: &Graph, options: &Options, report: &mut Report) -> Result<Out> {
    let hint = graph.hint::<Hint>();
    if let Some(text) = hint.and_then(|hint| hint.namemap.as_deref())
        && let Some(out) = with_source_namemap(graph, text, options, report)?
    {
        return Ok(out);
    }
    // A namemap would turn a layout that is data into spelling.
    let bare = Plan::new(graph, None, options, report)?;
    if let Some(out) = bare.write_laid_out(report) {
        return Ok(out);
    }
    let Some(text) = shared_patterns::choose(graph, hint.is_none()) else {
        return bare.write_flat(report);
    };
    let namemap = parse_json(&text)?;
    Plan::new(graph, Some(namemap.root()), options, report)?.write_flat(report)
}

/// The source's namemap is a hint, and gives way if it cannot spell this graph.
fn with_source_namemap(
    graph: &Graph,
    text: &str,
    options: &Options,
    report: &mut Report,
) -> Result<Option<Out>> {
    let namemap = parse_json(text)?;
    let mut notices = Report::default();
    let plan = Plan::new(graph, Some(namemap.root()), options, &mut Report::default());
    let Ok(out) = plan.and_then(|plan| plan.write(&mut notices)) else {
        return Ok(None);
    };
    report.append(notices);
    Ok(Some(out))
}
