//! Writes JSON-LD, compacted with the context that the graph comes with, or else with one made for it.

mod choice;
mod names;
mod nesting;
mod nodes;
mod own_context;
mod scalars;
mod speller;
mod values;

pub use own_context::holds_relative;
pub use scalars::as_read;

use super::context::{ContextId, Contexts, INITIAL, Scope};
use super::definition::{Keyword, Meaning};
use super::habits::{self, Habits};
use super::reader;
use super::remote::Remotes;
use crate::formats::Written;
use crate::formats::rdf::{grammar, tree};
use crate::graph::outline::{Node, Outline};
use crate::graph::{self, BlankLabels, Graph, Model, Prefixes, Referrers, Term, Terms};
use crate::report::Report;
use crate::text::{JsonSyntax, JsonWriter, Out, Tape, excerpt};
use crate::{Error, ErrorCode, Options, Result, Verdict};
use names::Known;
use nesting::Nesting;
use speller::Speller;

pub fn write(graph: &Graph, options: &Options, report: &mut Report) -> Result<Written> {
    write_with(graph, false, options, report)
}

/// The whole document on one line, or beside an original each node on its own.
pub fn write_line(graph: &Graph, options: &Options, report: &mut Report) -> Result<Written> {
    write_with(graph, true, options, report)
}

fn write_with(
    graph: &Graph,
    is_line: bool,
    options: &Options,
    report: &mut Report,
) -> Result<Written> {
    let habits = graph
        .hint::<Habits>()
        .filter(|habits| habits.context.is_some() || graph.hints.model >= Model::Original);
    let mut referrers = Referrers::new(graph);
    if graph.hints.model >= Model::Original
        || habits.is_some_and(|habits| !habits.nests && !habits.is_bare)
    {
        tree::share_labelled(graph, &mut referrers);
    }
    let outline = Outline::with_referrers(graph, tree::style(true, graph::Scope::Whole), referrers);
    let task = Task {
        graph,
        outline: &outline,
        is_line,
        options,
    };
    if let Some(habits) = habits {
        match task.in_given_context(habits, report) {
            Ok(out) => return Written::text(out),
            Err(error) => report.warn("unused-context", None, || {
                format!(
                    "the JSON-LD context is replaced by one that is made for the data: {}",
                    error.message()
                )
            }),
        }
    }
    let mut context = task.json(Out::default());
    context.open("{");
    let prefixes = own_context::write(graph, &outline, &mut context);
    Written::text(
        task.in_context(&context.out.as_str()[1..], None, Some(prefixes), report)?
            .0,
    )
}

#[derive(Clone, Copy)]
struct Task<'g> {
    graph: &'g Graph,
    outline: &'g Outline<'g>,
    is_line: bool,
    options: &'g Options,
}

impl<'g> Task<'g> {
    fn json(self, out: Out) -> JsonWriter {
        if self.is_line {
            JsonWriter::compact(out)
        } else {
            JsonWriter::new(out)
        }
    }

    fn in_given_context(self, habits: &Habits, report: &mut Report) -> Result<Out> {
        let mut notices = Report::default();
        let (out, has_scopes) = self.in_context(
            habits.context.as_deref().unwrap_or("{}"),
            Some(habits),
            None,
            &mut notices,
        )?;
        // Scoped contexts can redefine one another in any way, so they take a trial.
        if has_scopes {
            let reading = Options {
                contexts: self.options.contexts.clone(),
                lenient: true,
                ..Options::default()
            };
            let returned = reader::read(out.as_str(), &reading, &mut Report::default())?;
            if self
                .graph
                .verdict_by(&returned, !notices.dropped.is_empty())
                == Verdict::Different
            {
                return Err(Error::new(
                    ErrorCode::Unsupported,
                    "its scoped contexts would change the data",
                ));
            }
        }
        report.append(notices);
        Ok(out)
    }

    /// The document, and whether it uses scoped contexts. Our own context comes with its prefixes, and any other with `habits`.
    fn in_context(
        self,
        context: &str,
        habits: Option<&Habits>,
        mut own_prefixes: Option<Prefixes<'g>>,
        report: &mut Report,
    ) -> Result<(Out, bool)> {
        let tape = Tape::parse(context, JsonSyntax::STRICT, &mut Report::default())?;
        let (remotes, no_habits) = (Remotes::new(self.options), Habits::default());
        let load = |url: &str| remotes.context(url);
        let mut inner_graphs = Vec::new();
        loop {
            let mut contexts = Contexts::new(&tape, None, &load);
            let top = contexts.apply(INITIAL, &contexts.own(tape.root()), Scope::Node)?;
            let mut writer = Writer::new(
                self,
                contexts,
                top,
                habits.unwrap_or(&no_habits),
                own_prefixes.take(),
            );
            if !(self.is_line && writer.lines(tape.root())?) {
                writer.document(tape.root(), context, &inner_graphs)?;
            }
            // Which graphs stand inside a node shows only in writing, and they must then be left out at the top.
            if writer.inner_graphs.len() > inner_graphs.len() {
                inner_graphs = writer.inner_graphs;
                continue;
            }
            report.append(writer.report);
            return Ok((
                writer.json.finish(),
                !writer.speller.applied.is_empty()
                    || writer.speller.contexts.settings(top).previous.is_some(),
            ));
        }
    }
}

/// Where a node or a value stands.
#[derive(Clone, Copy)]
struct Place {
    context: ContextId,
    graph: Option<Term>,
    property: Option<Term>,
    /// How many nodes of its graph are around it.
    depth: u32,
}

/// What a node's object leaves out, since its place says it or nothing needs it.
#[derive(Clone, Copy, PartialEq)]
enum Omitted {
    Nothing,
    Id,
    /// And the id, which such a node never has.
    FirstType,
}

struct Writer<'g, 'd> {
    graph: &'g Graph,
    terms: &'g Terms,
    outline: &'g Outline<'g>,
    habits: &'d Habits,
    /// Those of a context that was made for this graph, and so has just one key for each property.
    own_prefixes: Option<Prefixes<'g>>,
    speller: Speller<'d>,
    top: ContextId,
    nests_all: bool,
    nesting: Nesting<'g>,
    /// By term: 1 + the index of the block that it names, while that could stand inside a node.
    blocks: Vec<u32>,
    /// The blocks that do.
    inner_graphs: Vec<usize>,
    labels: BlankLabels<'g>,
    /// By term: 1 + an index into `known`.
    places: Vec<u32>,
    known: Vec<Known<'d>>,
    json: JsonWriter,
    report: Report,
}

impl<'g, 'd> Writer<'g, 'd> {
    fn new(
        task: Task<'g>,
        contexts: Contexts<'d>,
        top: ContextId,
        habits: &'d Habits,
        own_prefixes: Option<Prefixes<'g>>,
    ) -> Self {
        let (graph, terms) = (task.graph, &task.graph.terms);
        // A lone context with a word for `@id` is made for JSON that does not look like a graph.
        let id = contexts.term(top, "id");
        let nests_all =
            habits.is_bare && id.is_some_and(|id| id.meaning == Meaning::Keyword(Keyword::Id));
        let mut writer = Self {
            graph,
            terms,
            outline: task.outline,
            habits,
            own_prefixes,
            speller: Speller::new(contexts, habits),
            top,
            nests_all,
            nesting: Nesting::default(),
            blocks: Vec::new(),
            inner_graphs: Vec::new(),
            labels: BlankLabels::new(terms, graph::Scope::Whole, grammar::is_blank_label),
            places: vec![0; terms.len()],
            known: Vec::new(),
            json: task.json(Out::with_capacity(2 * graph.estimated_size())),
            report: Report::default(),
        };
        let nests = |property| writer.nests_under(property);
        let may_nest = writer.nests_all || !habits.nesting_properties.is_empty();
        writer.nesting = Nesting::new(task.outline, may_nest.then_some(&nests), habits.is_bare);
        if writer.own_prefixes.is_none() && writer.nesting.blocks.len() > 1 {
            writer.find_inner_graphs();
        }
        writer
    }

    fn nests_under(&self, property: Term) -> bool {
        self.nests_all || habits::has(&self.habits.nesting_properties, self.terms.value(property))
    }

    /// A graph can stand inside a node if it has one node at its top, and a blank name that only one link uses.
    fn find_inner_graphs(&mut self) {
        let referrers = Referrers::of_objects(self.graph);
        self.blocks = vec![0; self.terms.len()];
        for (block, number) in self.nesting.blocks.iter().zip(1..) {
            if let (Some(name), [_]) = (block.context, &block.tops[..])
                && self.terms.is_blank(name)
                && referrers.only(name).is_some()
                && self.outline.node(name).statements.is_empty()
            {
                self.blocks[name.index()] = number;
            }
        }
    }

    fn inner_graph(&self, name: Term) -> Option<usize> {
        (*self.blocks.get(name.index())? as usize).checked_sub(1)
    }

    fn nested_root(&mut self, value: Term, place: Place) -> Option<Node<'g>> {
        place
            .property
            .filter(|property| self.nests_under(*property))?;
        self.nesting.take(value, place.graph, place.depth + 1)
    }
}

fn unwritable(name: &str) -> Error {
    Error::new(
        ErrorCode::Unsupported,
        format!("it leaves no way to write <{}>", excerpt(name)),
    )
}
