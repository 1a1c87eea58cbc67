//! Instances as graphs, and graphs as instances.
//!
//! `to_graph` makes statements of an instance, `fit` undoes that for a known schema, and `infer` finds
//! a schema for any graph. What inference would not find of a schema travels as a `patch`. Neither
//! direction trusts its conventions: each checks that the other gives back what it started from.

mod classify;
mod fit;
mod fit_value;
mod hints;
mod infer;
mod nodes;
mod numbers;
mod patch;
mod plan;
mod shapes;
mod to_graph;

use std::borrow::Cow;

use super::{Instance, Layout, Schema};
use crate::formats::Written;
use crate::graph::vocabulary::RDF_TYPE;
use crate::graph::{Graph, Kind, trial};
use crate::message::Message;
use crate::report::{Loss, Report};
use crate::{Error, Result, Verdict};
use fit::Fitter;
use infer::{Inferred, infer};
use nodes::Nodes;
use patch::Patch;
use plan::Mode;

const STRUCTURE: Loss = Loss {
    code: "tasl-structure",
    what: "parts of a tasl schema that the output does not follow",
};

pub fn read(instance: &Instance, report: &mut Report) -> Result<Graph> {
    let unspanned = report.spans.clone();
    if let Some(graph) = natural_graph(instance, report)? {
        return Ok(graph);
    }
    report.spans = unspanned;
    report.warn("explicit-elements", None, || {
        "the instance would not come back from ordinary nodes, as when two elements have one id, so each element and value is spelled out".into()
    });
    let (mut graph, _) = to_graph::build(instance, Mode::Explicit, report)?;
    Patch::complete(&instance.schema).add_to(&mut graph)?;
    hints::leave(&mut graph, instance, Vec::new());
    Ok(graph)
}

/// The graph that reads well, if the instance comes back from it.
fn natural_graph(instance: &Instance, report: &mut Report) -> Result<Option<Graph>> {
    let (mut graph, order) = to_graph::build(instance, Mode::Natural, report)?;
    let nodes = Nodes::new(&graph);
    let inferred = infer(&nodes)?;
    let is_inferred = inferred.schema == instance.schema;
    let fitter = Fitter::new(&nodes, &instance.schema, Mode::Natural);
    let fitted = if is_inferred {
        fitter.follow(&inferred, &order)
    } else {
        fitter.discover(Some(&inferred), &order)
    };
    if !fitted.is_ok_and(|(classes, _)| classes == instance.classes) {
        return Ok(None);
    }
    let order = hints::unusual_order(&nodes, order);
    if !is_inferred {
        Patch::between(&inferred.schema, &instance.schema).add_to(&mut graph)?;
    }
    hints::leave(&mut graph, instance, order);
    Ok(Some(graph))
}

/// The graph without the statements that carry a schema.
pub fn without_schema(graph: &Graph) -> Cow<'_, Graph> {
    let parts = patch::statements(graph);
    let mut data = Cow::Borrowed(graph);
    if !parts.is_empty() {
        data.to_mut().remove(parts);
    }
    data
}

/// An element that is spelled out has its class as an ordinary type.
pub fn make_plain(graph: &mut Graph) -> Result<()> {
    let marker = graph.terms.find(Kind::Name, plan::ELEMENT);
    for statement in graph
        .statements
        .iter_mut()
        .filter(|statement| Some(statement.predicate) == marker)
    {
        statement.predicate = RDF_TYPE;
    }
    Ok(())
}

pub fn written(instance: &Instance, layout: Layout, report: &mut Report) -> Result<Written> {
    Ok(Written {
        output: instance.write_noting(layout, report)?,
        schema: Some(instance.schema.print()?),
    })
}

pub fn write(
    graph: &Graph,
    given: Option<Schema>,
    layout: Layout,
    plain: bool,
    report: &mut Report,
) -> Result<Written> {
    let parts = patch::statements(graph);
    let list_parts = |report: &mut Report, is_dropped: bool| {
        for part in &parts {
            report.carry_unless(is_dropped, STRUCTURE, || {
                graph.describe(&graph.statements[*part])
            });
        }
    };
    let data = without_schema(graph);
    if let Some(schema) = given {
        let nodes = Nodes::new(&data);
        let inferred = infer(&nodes).ok();
        if !parts.is_empty()
            && carried_schema(graph, &parts, inferred.as_ref()).as_ref() != Some(&schema)
        {
            list_parts(report, true);
        }
        let fitter = Fitter::new(&nodes, &schema, mode_of(&data, Mode::Given));
        let (classes, notices) = fitter.discover(inferred.as_ref(), hints::order(graph))?;
        report.append(notices);
        return written(&Instance { schema, classes }, layout, report);
    }
    if !parts.is_empty() {
        match write_carried(graph, &data, &parts, layout, plain) {
            Ok((written, notices)) => {
                report.append(notices);
                return Ok(written);
            }
            Err(cause) => report.advise("stale-schema", None, || {
                let message = Message::from(
                    "the tasl schema that the graph carries is not followed, and one is inferred",
                )
                .then(": ", &cause);
                let way_out = Message::naming(
                    "",
                    "plain",
                    " follows it if the data matches it, and otherwise drops it",
                );
                if plain {
                    message
                } else {
                    message.then("; ", &way_out)
                }
            }),
        }
        list_parts(report, plain);
    }
    let nodes = Nodes::new(if plain { &data } else { graph });
    let inferred = infer(&nodes)?;
    if !hints::is_from_instance(graph) {
        numbers::warn_of_mixed_types(&inferred.schema, report);
    }
    let (classes, _) = Fitter::new(&nodes, &inferred.schema, Mode::Natural)
        .follow(&inferred, hints::order(graph))?;
    written(
        &hints::follow(
            Instance {
                schema: inferred.schema,
                classes,
            },
            graph,
        ),
        layout,
        report,
    )
}

fn mode_of(graph: &Graph, usual: Mode) -> Mode {
    let marker = graph.terms.find(Kind::Name, plan::ELEMENT);
    let is_explicit = marker.is_some()
        && graph
            .statements
            .iter()
            .any(|statement| Some(statement.predicate) == marker);
    if is_explicit { Mode::Explicit } else { usual }
}

fn carried_schema(graph: &Graph, parts: &[usize], inferred: Option<&Inferred>) -> Option<Schema> {
    Patch::read(graph, parts)?.apply(inferred.map(|inferred| &inferred.schema))
}

/// Writes the graph's `data` by the schema that its other `parts` carry, or says why not.
fn write_carried(
    graph: &Graph,
    data: &Graph,
    parts: &[usize],
    layout: Layout,
    plain: bool,
) -> Result<(Written, Report), Message> {
    let (is_from_instance, mut changes) = (hints::is_from_instance(graph), Report::default());
    let data = &*if is_from_instance {
        Cow::Borrowed(data)
    } else {
        numbers::as_before_a_store(data, &mut changes)
    };
    let nodes = Nodes::new(data);
    let inferred = infer(&nodes).ok();
    let schema = carried_schema(graph, parts, inferred.as_ref())
        .ok_or("its statements do not make a complete schema")?;
    let fitter = Fitter::new(&nodes, &schema, mode_of(data, Mode::Natural));
    let (classes, fit_notices) = fitter
        .discover(inferred.as_ref(), hints::order(graph))
        .map_err(Error::into_message)?;
    let instance = hints::follow(Instance { schema, classes }, graph);
    let mut notices = Report::default();
    let written = written(&instance, layout, &mut notices).map_err(Error::into_message)?;
    // From one layout to another, people want the same schema more than the spelling of `01`.
    let is_respelled = !notices.dropped.is_empty() && !is_from_instance;
    changes.append(fit_notices);
    if !plain && (is_respelled || !comes_back(graph, data, &instance, !changes.dropped.is_empty()))
    {
        return Err("the same graph would not come back from it".into());
    }
    if plain || !changes.dropped.is_empty() {
        notices.append(changes);
    }
    if !is_from_instance {
        numbers::warn_of_mixed_types(&instance.schema, &mut notices);
    }
    Ok((written, notices))
}

/// Whether the instance reads as the graph, or where some were `refitted`, as its `data` with the same numbers.
fn comes_back(graph: &Graph, data: &Graph, instance: &Instance, refitted: bool) -> bool {
    let returned = read(instance, &mut Report::default());
    let verdict = if refitted {
        trial(
            &numbers::by_value(data),
            returned.map(|returned| numbers::by_value(&without_schema(&returned))),
        )
    } else {
        trial(graph, returned)
    };
    verdict != Verdict::Different
}
