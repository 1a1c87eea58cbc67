//! Writes JSON-LD, compacted with the context that the graph comes with, or else with one made for it.

mod choice;
mod nesting;
mod own_context;
mod scalars;
mod speller;
mod values;

use std::rc::Rc;

pub use own_context::holds_relative;
pub use scalars::as_read;

use super::context::{ContextId, Contexts, INITIAL, Role, Scope};
use super::definition::{Keyword, Meaning};
use super::habits::{self, Habits};
use super::reader;
use super::remote::Remotes;
use crate::formats::Written;
use crate::formats::rdf::{grammar, tree};
use crate::graph::outline::{Node, Outline, Shape};
use crate::graph::vocabulary::RDF_TYPE;
use crate::graph::{self, BlankLabels, Graph, Model, Prefixes, Referrers, Statement, Term, Terms};
use crate::report::Report;
use crate::sort::Arrange;
use crate::text::escape::push_escaped;
use crate::text::{JsonSyntax, JsonWriter, Out, Tape, Value, excerpt};
use crate::{Error, ErrorCode, Options, Result, Verdict};
use nesting::Nesting;
use speller::{Key, Speller};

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

/// A name's spellings in the context where it was last written.
#[derive(Default)]
struct Known<'d> {
    context: ContextId,
    keys: Option<Rc<[Key<'d>]>>,
    /// As an id, and as a type.
    spellings: [Option<Option<Rc<str>>>; 2],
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

    /// Writes each node as a document of its own, if an original has them so and no blank node joins two.
    fn lines(&mut self, context: Value<'_>) -> Result<bool> {
        let is_shared = |node| {
            self.terms.is_blank(node)
                && self.outline.is_referenced(node)
                && matches!(self.outline.shape(node), Shape::Leaf)
        };
        let tops = match &self.nesting.blocks[..] {
            [only] if only.context.is_none() && self.habits.context.is_some() => only.tops.clone(),
            _ => return Ok(false),
        };
        if self.graph.hints.model < Model::Original || self.terms.iter().any(is_shared) {
            return Ok(false);
        }
        for (index, top) in tops.into_iter().enumerate() {
            self.json.out.push(if index > 0 { "\n" } else { "" });
            self.json.open("{");
            self.json.fixed_key("@context");
            context.print(&mut self.json);
            self.members(top, self.omitted_at_top(top), self.at_top())?;
            self.json.close("}");
        }
        Ok(true)
    }

    fn at_top(&self) -> Place {
        Place {
            context: self.top,
            graph: None,
            property: None,
            depth: 0,
        }
    }

    fn document(&mut self, context: Value<'_>, text: &str, inner_graphs: &[usize]) -> Result<()> {
        let mut is_inner = vec![false; self.nesting.blocks.len()];
        inner_graphs
            .iter()
            .for_each(|block| is_inner[*block] = true);
        let outer: Vec<usize> = (0..is_inner.len())
            .filter(|block| !is_inner[*block])
            .collect();
        let only = outer
            .first()
            .copied()
            .filter(|_| outer.len() == 1)
            .map(|block| (block, &self.nesting.blocks[block]));
        let only_graph = only.and_then(|(index, block)| Some((index, block.context?)));
        let only_node = only
            .filter(|(_, block)| {
                block.context.is_none() && block.tops.len() == 1 && !self.habits.has_graph
            })
            .map(|(_, block)| block.tops[0]);
        self.json.open("{");
        // With neither `@id` nor `@graph`, only a `@context` shows that this is JSON-LD.
        if self.habits.context.is_some() {
            self.json.fixed_key("@context");
            context.print(&mut self.json);
        } else if text != "{}"
            || only_node.is_some_and(|node| self.omitted_at_top(node) == Omitted::Id)
        {
            self.json.fixed_key("@context");
            self.json.out.push(text);
        }
        let place = self.at_top();
        match (only_node, only_graph) {
            (Some(node), _) => self.members(node, self.omitted_at_top(node), place)?,
            (_, Some((block, name))) => self.named_graph(block, name, place)?,
            _ => {
                self.keyword(self.top, "@graph")?;
                self.json.open("[");
                outer
                    .into_iter()
                    .try_for_each(|block| self.block(block, place))?;
                self.json.close("]");
            }
        }
        self.json.close("}");
        Ok(())
    }

    fn omitted_at_top(&self, node: Node<'_>) -> Omitted {
        // Where there is only a context to go by, a label that nothing needs is noise.
        let is_needless = self.habits.is_bare
            && self.terms.is_blank(node.subject)
            && !self.outline.is_referenced(node.subject);
        if tree::has_id(self.graph, self.outline, node) && !is_needless {
            Omitted::Nothing
        } else {
            Omitted::Id
        }
    }

    fn block(&mut self, block: usize, place: Place) -> Result<()> {
        let Some(name) = self.nesting.blocks[block].context else {
            return self.tops(block, place);
        };
        self.json.item();
        self.json.open("{");
        self.named_graph(block, name, place)?;
        self.json.close("}");
        Ok(())
    }

    fn named_graph(&mut self, block: usize, name: Term, place: Place) -> Result<()> {
        self.blocks.get_mut(name.index()).map(std::mem::take);
        self.keyword(place.context, "@id")?;
        self.identifier(place.context, name, Role::Id)?;
        self.keyword(place.context, "@graph")?;
        self.json.open("[");
        self.tops(
            block,
            Place {
                graph: Some(name),
                ..place
            },
        )?;
        self.json.close("]");
        Ok(())
    }

    fn tops(&mut self, block: usize, place: Place) -> Result<()> {
        for top in self.nesting.blocks[block].tops.clone() {
            self.json.item();
            self.node(top, self.omitted_at_top(top), place)?;
        }
        Ok(())
    }

    /// Writes the one node of a graph, under a key whose container makes a graph of it.
    fn graph_value(&mut self, key: &Key<'d>, block: usize, place: Place) -> Result<()> {
        let (graph, top) = (
            self.nesting.blocks[block].context,
            self.nesting.blocks[block].tops[0],
        );
        self.inner_graphs.push(block);
        let context = self.inside(key, place.context)?;
        self.node(
            top,
            self.omitted_at_top(top),
            Place {
                context,
                graph,
                property: None,
                depth: 0,
            },
        )
    }

    fn node(&mut self, node: Node<'_>, omitted: Omitted, place: Place) -> Result<()> {
        if self.json.depth() > MOST_BRACKETS {
            return Err(crate::limits::exceeded("levels of nesting", MOST_BRACKETS));
        }
        self.json.open("{");
        self.members(node, omitted, place)?;
        self.json.close("}");
        Ok(())
    }

    fn members(&mut self, node: Node<'_>, omitted: Omitted, mut place: Place) -> Result<()> {
        let all_types = node
            .properties()
            .find(|values| values[0].predicate == RDF_TYPE)
            .unwrap_or_default();
        let types = &all_types[usize::from(omitted == Omitted::FirstType)..];
        let (type_context, classes) = (place.context, self.classes(place.context, types)?);
        let by_name = classes.iter().flatten().filter(|class| {
            self.speller
                .contexts
                .term(type_context, class)
                .is_some_and(|term| term.scoped.is_some())
        });
        let mut by_name: Vec<&Rc<str>> = by_name.collect();
        by_name.arrange();
        for class in by_name {
            let definition = self
                .speller
                .contexts
                .term(type_context, class)
                .cloned()
                .unwrap_or_default();
            place.context = self
                .speller
                .scoped(place.context, &definition, Scope::Type)?;
        }
        if omitted == Omitted::Nothing {
            self.keyword(place.context, "@id")?;
            self.identifier(place.context, node.subject, Role::Id)?;
        }
        // In a context of their own, people put the type first.
        let mut properties: Vec<&[Statement]> = node.properties().collect();
        if let Some(at) = properties
            .iter()
            .position(|values| values[0].predicate == RDF_TYPE)
            .filter(|_| self.habits.is_bare)
        {
            properties[..=at].rotate_right(1);
        }
        for values in properties {
            match &classes {
                _ if values[0].predicate != RDF_TYPE => self.property(values, place)?,
                _ if types.is_empty() => {}
                None => self.property(types, place)?,
                Some(classes) => {
                    let key = self.speller.keyword(type_context, "@type")?;
                    let is_set = self
                        .speller
                        .contexts
                        .term(type_context, key)
                        .is_some_and(|term| term.container.is_set);
                    let in_array =
                        is_set || classes.len() > 1 || habits::has(&self.habits.arrays, key);
                    self.json.key(key);
                    self.one_or_many(
                        &mut types.iter().map(|said| said.object),
                        in_array,
                        &mut |writer, class| writer.identifier(type_context, class, Role::Type),
                    )?;
                }
            }
        }
        Ok(())
    }

    /// The strings for a node's types, if `@type` can have them all.
    fn classes(&mut self, context: ContextId, types: &[Statement]) -> Result<Option<Vec<Rc<str>>>> {
        let mut classes = Vec::new();
        for class in types.iter().map(|said| said.object) {
            match self
                .terms
                .is_name(class)
                .then(|| self.spelling(context, class, Role::Type))
                .transpose()?
                .flatten()
            {
                Some(spelled) => classes.push(spelled),
                None => return Ok(None),
            }
        }
        Ok(Some(classes))
    }

    fn keyword(&mut self, context: ContextId, keyword: &'static str) -> Result<()> {
        let key = self.speller.keyword(context, keyword)?;
        self.json.key(key);
        Ok(())
    }

    fn identifier(&mut self, context: ContextId, node: Term, role: Role) -> Result<()> {
        if self.terms.is_blank(node) {
            ["\"_:", self.labels.get(node), "\""]
                .into_iter()
                .for_each(|piece| self.json.out.push(piece));
            return Ok(());
        }
        if let (Some(prefixes), Role::Id) = (&mut self.own_prefixes, role) {
            let Some((prefix, local)) = prefixes.shorten(node) else {
                self.json.string(self.terms.value(node));
                return Ok(());
            };
            ["\"", prefix, ":"]
                .into_iter()
                .for_each(|piece| self.json.out.push(piece));
            push_escaped(&mut self.json.out, local);
            self.json.out.push("\"");
            return Ok(());
        }
        match self.spelling(context, node, role)? {
            Some(spelled) => self.json.string(&spelled),
            None if self.own_prefixes.is_some() => self.json.string(self.terms.value(node)),
            None => return Err(unwritable(self.terms.value(node))),
        }
        Ok(())
    }

    fn known(&mut self, context: ContextId, name: Term) -> &mut Known<'d> {
        if self.places[name.index()] == 0 {
            self.known.push(Known::default());
            self.places[name.index()] = self.known.len() as u32;
        }
        let known = &mut self.known[self.places[name.index()] as usize - 1];
        if known.context != context {
            *known = Known {
                context,
                ..Known::default()
            };
        }
        known
    }

    fn spelling(&mut self, context: ContextId, name: Term, role: Role) -> Result<Option<Rc<str>>> {
        let side = usize::from(role != Role::Id);
        if let Some(known) = &self.known(context, name).spellings[side] {
            return Ok(known.clone());
        }
        let best = self
            .speller
            .spellings(context, self.terms.value(name), role)?
            .into_iter()
            .next()
            .map(Rc::from);
        Ok(self.known(context, name).spellings[side]
            .insert(best)
            .clone())
    }

    fn keys(&mut self, context: ContextId, property: Term) -> Result<Rc<[Key<'d>]>> {
        if let Some(known) = &self.known(context, property).keys {
            return Ok(known.clone());
        }
        let mut keys = self.speller.keys(context, self.terms.value(property))?;
        // With nothing to choose between, the first key serves all values.
        if self.own_prefixes.is_some() || keys.iter().all(|key| key.definition.is_neutral()) {
            keys.truncate(1);
        }
        Ok(self
            .known(context, property)
            .keys
            .insert(keys.into())
            .clone())
    }
}

/// Graphs inside nodes can go on without end, and writing them recurses.
const MOST_BRACKETS: usize = 300;

fn unwritable(name: &str) -> Error {
    Error::new(
        ErrorCode::Unsupported,
        format!("it leaves no way to write <{}>", excerpt(name)),
    )
}
