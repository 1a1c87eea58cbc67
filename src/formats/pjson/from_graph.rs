//! Chooses a document's namemap, form and layout, and writes it.

use std::borrow::Cow;

use super::budget::Budget;
use super::dialect::{self, FORM_HINT, Form, NAMEMAP_HINT, Word, Words};
use super::layout::Layout;
use super::model::{Document, VERSION, Value};
use super::namemap::{Namemap, Reserved};
use super::print::{ListRule, Place, Printer};
use super::speller::Speller;
use super::{shared_patterns, to_graph};
use crate::carry::ARRAY_ITEMS;
use crate::carry::BARE_NODE;
use crate::formats::Written;
use crate::graph::outline::{Outline, Shape, Style};
use crate::graph::vocabulary::RDF_FIRST;
use crate::graph::{Graph, Statement, Term};
use crate::limits::{MAX_DEPTH, MAX_NESTED_NODES, MAX_REPEATED_BYTES};
use crate::report::{Loss, Report};
use crate::text::{JsonWriter, Out};
use crate::{Error, ErrorCode, Options, Result, Verdict};

const STRUCTURE: Loss = Loss {
    code: "pjson-structure",
    what: "parts of pJSON's structure",
};

pub fn write(graph: &Graph, options: &Options, report: &mut Report) -> Result<Written> {
    let source_form = graph.hints.note(FORM_HINT).and_then(Form::from_hint);
    if let Some(text) = &options.namemap {
        let with_cause = |error: Error| {
            Error::new(
                ErrorCode::BadOption,
                format!(
                    "the option `namemap` cannot be used: {}",
                    error.in_text(text)
                ),
            )
        };
        let document = Document::parse_json(text, &mut Report::default()).map_err(with_cause)?;
        let mut remarks = Report::default();
        let plan =
            Plan::new(Some(document.root()), source_form, &mut remarks).map_err(with_cause)?;
        if let Some(unknown) = remarks.dropped.pop().and_then(|notice| notice.example) {
            report.warn("namemap-member", None, || {
                format!("`{unknown}` in the option `namemap` means nothing to pJSON")
            });
        }
        return Written::text(plan.write(graph, options.plain, report)?);
    }
    let with_namemap = |text: &str, report: &mut Report| {
        let document = Document::parse_json(text, &mut Report::default())?;
        Plan::new(Some(document.root()), source_form, &mut Report::default())?.write(
            graph,
            options.plain,
            report,
        )
    };
    // The source's namemap is a hint, and gives way if it cannot spell this graph.
    let mut tentative = report.clone();
    if let Some(Ok(out)) = graph
        .hints
        .note(NAMEMAP_HINT)
        .map(|text| with_namemap(text, &mut tentative))
    {
        *report = tentative;
        return Written::text(out);
    }
    let bare = Plan::new(None, source_form, report)?;
    if let Some(out) = bare.write_laid_out(graph) {
        return Written::text(out);
    }
    let Some(namemap) = shared_patterns::choose(graph, source_form.is_none()) else {
        return Written::text(bare.write_flat(graph, options.plain, report)?);
    };
    let document = Document::parse_json(&namemap, &mut Report::default())?;
    Written::text(
        Plan::new(Some(document.root()), source_form, report)?.write_flat(
            graph,
            options.plain,
            report,
        )?,
    )
}

/// What is settled before a document is written.
struct Plan<'d> {
    namemap: Option<Value<'d>>,
    names: Namemap,
    source_form: Option<Form>,
}

impl<'d> Plan<'d> {
    fn new(
        namemap: Option<Value<'d>>,
        source_form: Option<Form>,
        report: &mut Report,
    ) -> Result<Self> {
        let mut names = Namemap::default();
        if let Some(namemap) = namemap {
            names = names.merged(namemap, &Budget::for_bytes(0), report)?;
            if names.excludes_syntax() {
                return Err(namemap.invalid("it excludes a name that pJSON's own syntax needs"));
            }
        }
        Ok(Self {
            namemap,
            names,
            source_form,
        })
    }

    fn write(&self, graph: &Graph, plain: bool, report: &mut Report) -> Result<Out> {
        self.write_laid_out(graph)
            .map_or_else(|| self.write_flat(graph, plain, report), Ok)
    }

    /// The document as its layout has it, if there is one and it reads back as exactly this graph.
    fn write_laid_out(&self, graph: &Graph) -> Option<Out> {
        let words = Words::of(&graph.terms);
        let has_layout = graph
            .statements
            .iter()
            .any(|statement| words.get(statement.predicate).is_some());
        let with_hints = || {
            (!graph.hints.layout.is_empty()).then(|| self.try_layout(graph, &graph.hints.layout))?
        };
        with_hints().or_else(|| {
            (has_layout || has_loose_cell(graph)).then(|| self.try_layout(graph, &[]))?
        })
    }

    fn try_layout(&self, graph: &Graph, hints: &[Statement]) -> Option<Out> {
        let out = {
            let mut data = graph.clone();
            data.statements.extend(hints);
            let mut layout = Layout::take(&mut data);
            let outline = Outline::new(&data, style(MAX_DEPTH));
            layout.resolve(&data, &outline)?;
            let (tops, is_array) = match layout.root.map(|root| (root, outline.shape(root))) {
                Some((_, Shape::List(items))) => (items.collect(), true),
                Some((root, _)) => (vec![root], false),
                None if layout.items.is_empty() => {
                    let mut loose = outline
                        .roots()
                        .map(|root| root.subject)
                        .filter(|root| data.terms.is_blank(*root) && !outline.is_referenced(*root));
                    match loose.find_map(|root| outline.list_from(root)) {
                        Some(items) => (items.collect(), true),
                        None => (layout.tops(&data, &outline), false),
                    }
                }
                None => (layout.items.clone(), true),
            };
            let most_bytes = data
                .estimated_size()
                .saturating_mul(8)
                .saturating_add(MAX_REPEATED_BYTES);
            self.print(
                &data,
                &outline,
                &layout,
                &Tops {
                    tops,
                    is_array,
                    may_add_header: false,
                    most_bytes,
                },
            )
            .ok()?
        };
        let returned = to_graph::read(out.as_str(), &mut Report::default()).ok()?;
        (graph.compare(&returned).0 == Verdict::Same).then_some(out)
    }

    /// Named nodes at the top, and any statement of the dialect as ordinary data.
    fn write_flat(&self, graph: &Graph, plain: bool, report: &mut Report) -> Result<Out> {
        let mut graph = Cow::Borrowed(graph);
        loop {
            // A value with a context of its own takes a third level of brackets.
            let has_one_context = graph
                .statements
                .windows(2)
                .all(|pair| pair[0].context == pair[1].context);
            let outline = Outline::new(
                &graph,
                style(if has_one_context {
                    MAX_NESTED_NODES
                } else {
                    MAX_NESTED_NODES / 3 * 2
                }),
            );
            let foreign = list_foreign(&graph, &outline, plain, report);
            if plain && !foreign.is_empty() {
                graph.to_mut().remove(foreign);
                continue;
            }
            let tops = outline.roots().map(|root| root.subject).collect();
            let tops = Tops {
                tops,
                is_array: false,
                may_add_header: true,
                most_bytes: usize::MAX,
            };
            return self.print(&graph, &outline, &Layout::default(), &tops);
        }
    }

    fn print(&self, graph: &Graph, outline: &Outline, layout: &Layout, top: &Tops) -> Result<Out> {
        let is_one_object = top.tops.len() == 1 && !top.is_array;
        let context = shared_context(graph)
            .filter(|_| !matches!(self.names.name_of(Reserved::Context), "data" | "namemap"));
        let repeats_context = || {
            context.is_some()
                && !is_one_object
                && top.tops.iter().any(|top| graph.terms.is_name(*top))
        };
        // Without a header, such objects would read as a plain JSON array, whose order is data.
        let looks_ordered = || {
            top.tops
                .iter()
                .all(|top| graph.terms.is_blank(*top) && !outline.is_referenced(*top))
                && !dialect::have_one_shape(graph, &mut top.tops.iter().copied())
        };
        let form = match self.source_form {
            Some(form @ (Form::Header | Form::Envelope)) => form,
            Some(_) if self.namemap.is_some() && is_one_object => Form::Inline,
            None if top.may_add_header && repeats_context() => Form::Envelope,
            _ if self.namemap.is_some()
                || top.may_add_header && !is_one_object && looks_ordered() =>
            {
                Form::Envelope
            }
            _ => Form::Bare,
        };
        let mut printer = Printer {
            graph,
            outline,
            layout,
            speller: Speller::new(graph, &self.names),
            json: JsonWriter::new(Out::with_capacity(graph.estimated_size())),
            inline_namemap: self.namemap.filter(|_| form == Form::Inline),
            most_bytes: top.most_bytes,
            mentioned: vec![0; layout.irregular_nodes()],
            scratch: Vec::new(),
        };
        let has_header = matches!(form, Form::Header | Form::Envelope);
        let context = context.filter(|_| has_header);
        let in_array = has_header || !is_one_object;
        if form == Form::Envelope {
            self.open_header(&mut printer, context);
            printer.json.fixed_key("data");
        }
        if in_array {
            printer.json.open("[");
        }
        if form == Form::Header {
            printer.json.item();
            self.open_header(&mut printer, context);
            printer.json.close("}");
        }
        for term in &top.tops {
            if in_array {
                printer.json.item();
            }
            let place = Place {
                under: None,
                context,
                is_top: true,
                lists: ListRule::Always,
                depth: 0,
            };
            printer.value(*term, context, place)?;
        }
        if in_array {
            printer.json.close("]");
        }
        if form == Form::Envelope {
            printer.json.close("}");
        }
        Ok(printer.json.finish())
    }

    fn open_header(&self, printer: &mut Printer<'_>, context: Option<Term>) {
        printer.json.open("{");
        printer.json.fixed_key("pjson");
        printer.json.string(VERSION);
        if let Some(namemap) = self.namemap {
            printer.json.fixed_key("namemap");
            namemap.print(&mut printer.json);
        }
        if context.is_some() {
            printer.context(context);
        }
    }
}

/// What the top level holds.
struct Tops {
    tops: Vec<Term>,
    /// Whether even one alone is in an array.
    is_array: bool,
    may_add_header: bool,
    most_bytes: usize,
}

fn style(max_depth: usize) -> Style {
    Style {
        split_by_context: false,
        max_depth,
        literals_in_lists: true,
    }
}

/// Whether a list may start at a node that nothing refers to, and so be the top-level array.
fn has_loose_cell(graph: &Graph) -> bool {
    let mut is_linked = vec![false; graph.terms.len()];
    graph
        .statements
        .iter()
        .for_each(|link| is_linked[link.object.index()] = true);
    graph
        .statements
        .iter()
        .any(|said| said.predicate == RDF_FIRST && !is_linked[said.subject.index()])
}

/// The context of all the data, if it has one.
fn shared_context(graph: &Graph) -> Option<Term> {
    let words = Words::of(&graph.terms);
    let mut data = graph
        .statements
        .iter()
        .filter(|statement| words.get(statement.predicate).is_none());
    let context = data.next()?.context?;
    data.all(|statement| statement.context == Some(context))
        .then_some(context)
}

/// Lists the statements that stand for syntax and yet must be written as properties, and gives their indices.
fn list_foreign(graph: &Graph, outline: &Outline, plain: bool, report: &mut Report) -> Vec<usize> {
    let words = Words::of(&graph.terms);
    let mut listed = Vec::new();
    for (index, statement) in graph.statements.iter().enumerate() {
        let loss = if statement.is_bare_node() {
            let is_alone = outline.node(statement.subject).statements.len() == 1;
            let is_top = matches!(outline.shape(statement.subject), Shape::Leaf);
            let has_own_context = || {
                statement.context.is_some()
                    && outline.referrer(graph, statement.subject).context != statement.context
            };
            (!is_alone || !is_top && !has_own_context()).then_some(BARE_NODE)
        } else {
            words.get(statement.predicate).map(|word| {
                if word == Word::Item {
                    ARRAY_ITEMS
                } else {
                    STRUCTURE
                }
            })
        };
        if let Some(loss) = loss {
            report.carry_unless(plain, loss, || graph.describe(statement));
            listed.push(index);
        }
    }
    listed
}
