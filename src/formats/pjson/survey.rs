//! Notes how a document is laid out while it is read, and says in the dialect what is unusual.
//!
//! Plain JSON must come back as it was, so its layout joins the graph. In a document that is pJSON
//! on purpose, nesting and the like are spelling, and the same statements are only hints.

use std::fmt::Write;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::dialect::{self, DOCUMENT, NUMBER, NUMBERS, Spelling, Spellings, Word};
use super::head::Head;
use super::model::{Value, ValueKind};
use super::namemap::{ESCAPE, Namemap};
use crate::Result;
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, XSD_INTEGER};
use crate::graph::{Graph, Statement, Term};
use crate::report::Report;
use crate::text::number::json_number_kind;
use crate::text::{Out, escape, excerpt};

/// How many of a node's latest objects a new one is compared with.
const COMPARED: usize = 8;

/// An index into the distinct objects that have an id.
pub type Occurrence = u32;

/// What the top-level array, or its stand-in, holds.
#[derive(Default)]
pub struct Top {
    pub entries: Vec<(Term, Option<Term>)>,
    pub is_array: bool,
    pub has_header: bool,
    /// Whether any entry is no object.
    pub has_values: bool,
}

/// Which of an object's keys, from 1, its id and its context are; 0 for one that it lacks.
#[derive(Clone, Copy, Default)]
pub struct Keys {
    id: u32,
    context: u32,
}

impl Keys {
    pub fn note_reserved(&mut self, head: &Head<'_>, value: Value<'_>, properties_before: usize) {
        let position = properties_before as u32 + u32::from(self.id > 0) + u32::from(self.context > 0) + 1;
        let is_it = |found: Option<Value<'_>>| found.is_some_and(|found| found.offset() == value.offset());
        if is_it(head.id) {
            self.id = position;
        } else if is_it(head.context) {
            self.context = position;
        }
    }
}

struct Object<'d> {
    node: Term,
    json: Value<'d>,
    id: Value<'d>,
    names: Rc<Namemap>,
    inherited: Option<Term>,
    keys: Keys,
    /// The mentions inside it.
    mentions: Range<usize>,
    /// The node's object before this one.
    previous: Option<Occurrence>,
}

/// A place where a node is named, by a reference or by an object with its id.
#[derive(Clone, Copy)]
struct Mention {
    node: Term,
    under: Option<Term>,
    object: Option<Occurrence>,
}

/// What is known of a term.
#[derive(Clone, Copy, Default)]
struct Traits {
    latest: Option<Occurrence>,
    spellings: Spellings,
    is_nested: bool,
    /// Whether the general statements do not give each of its mentions the right form.
    is_irregular: bool,
}

#[derive(Default)]
pub struct Survey<'d> {
    /// Whether the document has what only pJSON has: a header, a namemap or a value with a context.
    pub is_deliberate: bool,
    objects: Vec<Object<'d>>,
    mentions: Vec<Mention>,
    /// By statement: the object that says it.
    owners: Vec<Option<Occurrence>>,
    traits: Vec<Traits>,
    context_positions: Vec<(Term, u32)>,
}

impl<'d> Survey<'d> {
    fn traits(&mut self, term: Term) -> &mut Traits {
        if self.traits.len() <= term.index() {
            self.traits.resize(term.index() + 1, Traits::default());
        }
        &mut self.traits[term.index()]
    }

    pub fn spelled(&mut self, name: Term, spelling: Spelling) {
        self.traits(name).spellings[spelling as usize] = true;
    }

    pub fn reference(&mut self, node: Term, under: Term, by_choice: bool) {
        if by_choice {
            self.spelled(under, Spelling::RefObject);
        }
        self.mentions.push(Mention { node, under: Some(under), object: None });
    }

    #[inline]
    pub fn own(&mut self, statement: usize, owner: Option<Occurrence>) {
        if owner.is_some() {
            self.owners.resize(statement, None);
            self.owners.push(owner);
        }
    }

    /// Starts an object that has an id. `None` says that it repeats an earlier one, and has nothing to add.
    pub fn open(
        &mut self,
        node: Term,
        head: &Head<'d>,
        id: Value<'d>,
        inherited: Option<Term>,
        under: Option<Term>,
        report: &mut Report,
    ) -> Option<Occurrence> {
        if let Some(under) = under {
            self.spelled(under, Spelling::Object);
            self.traits(node).is_nested = true;
        }
        let previous = self.traits(node).latest;
        let mut earlier =
            std::iter::successors(previous, |at| self.objects[*at as usize].previous).take(COMPARED);
        let original = earlier.find(|at| {
            let object = &self.objects[*at as usize];
            Rc::ptr_eq(&object.names, &head.names)
                && object.inherited == inherited
                && object.json.is_same_as(head.object)
        });
        let occurrence = original.unwrap_or(self.objects.len() as u32);
        self.mentions.push(Mention { node, under, object: Some(occurrence) });
        if original.is_some() {
            self.mentions.extend_from_within(self.objects[occurrence as usize].mentions.clone());
            return None;
        }
        if previous.is_some() {
            report.warn("shared-id", id.offset(), || {
                format!("objects that differ have the id `{}`, and are one node", excerpt(id.text()))
            });
        }
        let traits = self.traits(node);
        (traits.latest, traits.is_irregular) = (Some(occurrence), previous.is_some());
        let (json, names, mentions) = (head.object, head.names.clone(), self.mentions.len()..0);
        self.objects.push(Object {
            node,
            json,
            id,
            names,
            inherited,
            keys: Keys::default(),
            mentions,
            previous,
        });
        Some(occurrence)
    }

    pub fn close(&mut self, node: Term, occurrence: Option<Occurrence>, keys: Keys, inherits_context: bool) {
        if let Some(occurrence) = occurrence {
            let object = &mut self.objects[occurrence as usize];
            (object.keys, object.mentions.end) = (keys, self.mentions.len());
        }
        if keys.context > 0 && (inherits_context || keys.context != 1 + u32::from(keys.id > 0)) {
            self.context_positions.push((node, keys.context));
        }
    }

    /// Removes what was said twice, and adds the layout to the graph or to its hints.
    pub fn conclude(mut self, top: &Top, graph: &mut Graph) -> Result<()> {
        let has_numbers = self.objects.iter().any(|object| object.id.kind() != ValueKind::String);
        let root = top.has_values.then(|| Word::Root.term(&mut graph.terms));
        self.traits.resize(graph.terms.len(), Traits::default());
        self.find_irregular(has_numbers, root);

        let mut layout = Vec::new();
        self.describe_top(top, graph, &mut layout);
        let top_statements = layout.len();
        if has_numbers {
            let document = graph.terms.name(DOCUMENT);
            say_text(graph, &mut layout, document, Word::Ids, NUMBERS);
        }
        let spellings = self.describe_spellings(root, graph, &mut layout);
        self.describe_positions(graph, &mut layout);
        self.describe_mentions(graph, &mut layout)?;

        let repeats = graph.repeats();
        graph.remove(repeats);
        let shows_in_json = has_numbers
            || top.has_values
            || top.is_array && top.entries.len() == 1
            || spellings[Spelling::Object as usize]
            || spellings[Spelling::Unescaped as usize]
            || spellings[Spelling::RefObject as usize] && self.objects.is_empty();
        let data = match (self.is_deliberate, shows_in_json) {
            (false, true) => layout.len(),
            (true, _) if top.has_values => top_statements,
            _ => 0,
        };
        // A document may hold the dialect as ordinary data too, and a graph says nothing twice.
        let may_repeat = data > 0
            && graph
                .statements
                .iter()
                .any(|said| graph.terms.value(said.predicate).starts_with(dialect::NAMESPACE));
        layout.drain(..data).try_for_each(|statement| graph.add(statement))?;
        if may_repeat {
            let repeats = graph.repeats();
            graph.remove(repeats);
        }
        graph.hints.layout = layout;
        Ok(())
    }

    fn find_irregular(&mut self, has_numbers: bool, root: Option<Term>) {
        for mention in &self.mentions {
            let nests = |under: Term| {
                Some(under) == root || self.traits[under.index()].spellings[Spelling::Object as usize]
            };
            if mention.object.is_none() && mention.under.is_some_and(nests) {
                self.traits[mention.node.index()].is_irregular = true;
            }
        }
        for object in self.objects.iter().filter(|_| has_numbers) {
            if object.id.kind() == ValueKind::String && json_number_kind(object.id.text()).is_some() {
                self.traits[object.node.index()].is_irregular = true;
            }
        }
    }

    /// Unless told, the writer puts at the top each node that is nested nowhere, and one alone in no array.
    fn describe_top(&self, top: &Top, graph: &mut Graph, layout: &mut Vec<Statement>) {
        let is_distinct =
            !top.has_values && dialect::are_distinct(&mut top.entries.iter().copied(), &mut Vec::new());
        let is_usual = |entry: &(Term, _)| {
            let traits = self.traits[entry.0.index()];
            !traits.is_nested && !traits.is_irregular
        };
        let is_array_of_one = top.is_array && !top.has_header && top.entries.len() == 1;
        if is_distinct && !is_array_of_one && top.entries.iter().all(is_usual) {
            return;
        }
        let document = graph.terms.name(DOCUMENT);
        if is_distinct {
            let word =
                if top.is_array || top.has_header { Word::Item } else { Word::Root }.term(&mut graph.terms);
            layout.extend(top.entries.iter().map(|entry| Statement::new(document, word, entry.0)));
            return;
        }
        let mut link = (document, Word::Root.term(&mut graph.terms));
        for (term, context) in &top.entries {
            let cell = graph.terms.fresh_blank();
            layout.push(Statement::new(link.0, link.1, cell));
            layout.push(Statement::new(cell, RDF_FIRST, *term).within(*context));
            link = (cell, RDF_REST);
        }
        layout.push(Statement::new(link.0, link.1, RDF_NIL));
    }

    /// Gives which spellings occur.
    fn describe_spellings(
        &self,
        root: Option<Term>,
        graph: &mut Graph,
        layout: &mut Vec<Statement>,
    ) -> Spellings {
        let mut found = Spellings::default();
        for (term, traits) in graph.terms.iter().zip(&self.traits).filter(|(term, _)| Some(*term) != root) {
            for spelling in Spelling::ALL.into_iter().filter(|spelling| traits.spellings[*spelling as usize])
            {
                found[spelling as usize] = true;
                say_text(graph, layout, term, Word::Spelling, spelling.text());
            }
        }
        found
    }

    fn describe_positions(&self, graph: &mut Graph, layout: &mut Vec<Statement>) {
        let mut say = |graph: &mut Graph, node: Term, word: Word, position: u32| {
            if !self.traits[node.index()].is_irregular {
                let position = graph.terms.typed(itoa::Buffer::new().format(position), XSD_INTEGER);
                layout.push(Statement::new(node, word.term(&mut graph.terms), position));
            }
        };
        for object in &self.objects {
            // A blank node would otherwise lose an id that nothing refers to.
            if object.keys.id > 1 || graph.terms.is_blank(object.node) {
                say(graph, object.node, Word::IdPosition, object.keys.id);
            }
        }
        for (node, position) in &self.context_positions {
            say(graph, *node, Word::ContextPosition, *position);
        }
    }

    fn describe_mentions(&self, graph: &mut Graph, layout: &mut Vec<Statement>) -> Result<()> {
        let mut mentions: Vec<&Mention> =
            self.mentions.iter().filter(|mention| self.traits[mention.node.index()].is_irregular).collect();
        if mentions.is_empty() {
            return Ok(());
        }
        mentions.sort_by_cached_key(|mention| mention.node.index());
        let values = self.values_by_object(graph);
        let mut first_entries = vec![0; self.objects.len()];
        for of_node in mentions.chunk_by(|a, b| a.node == b.node) {
            let mut text = Out::default();
            for (mention, entry) in of_node.iter().zip(1usize..) {
                text.push(if entry == 1 { "[" } else { "," });
                match mention.object.map(|object| object as usize) {
                    None => text.push("null"),
                    Some(object) if first_entries[object] > 0 => text.push_number(first_entries[object]),
                    Some(object) => {
                        first_entries[object] = entry;
                        push_entry(&mut text, &self.objects[object], &values[object], graph);
                    }
                }
            }
            text.push("]");
            say_text(graph, layout, of_node[0].node, Word::Mentions, &text.finish()?);
        }
        Ok(())
    }

    /// For each object of an irregular node: its predicates, with the position of each value among the node's.
    fn values_by_object(&self, graph: &Graph) -> Vec<Vec<(Term, u32)>> {
        let mut values = vec![Vec::new(); self.objects.len()];
        let mut positions: FxHashMap<Statement, u32> = FxHashMap::default();
        let mut counts: FxHashMap<Statement, u32> = FxHashMap::default();
        for (statement, owner) in graph.statements.iter().zip(&self.owners) {
            if let Some(owner) = owner.filter(|_| self.traits[statement.subject.index()].is_irregular) {
                let position = positions.entry(*statement).or_insert_with(|| {
                    let property = Statement::new(statement.subject, statement.predicate, RDF_NIL);
                    *counts.entry(property).and_modify(|count| *count += 1).or_insert(1)
                });
                values[owner as usize].push((statement.predicate, *position));
            }
        }
        values
    }
}

/// Writes the like of `{"id":"number","tags":[1,3]}`.
fn push_entry(text: &mut Out, object: &Object<'_>, values: &[(Term, u32)], graph: &Graph) {
    let mut members: Vec<String> = Vec::new();
    for property in values.chunk_by(|a, b| a.0 == b.0) {
        let name = graph.terms.value(property[0].0);
        let is_escaped = matches!(name, "id" | "context") || name.starts_with(ESCAPE);
        let mut key = Out::default();
        escape::push_escaped(&mut key, name);
        let mut member = format!("\"{}{}\":", if is_escaped { ESCAPE } else { "" }, key.as_str());
        for (index, (_, position)) in property.iter().enumerate() {
            let _ = write!(member, "{}{position}", if index == 0 { '[' } else { ',' });
        }
        members.push(member + "]");
    }
    let id_kind = if object.id.kind() == ValueKind::String { "string" } else { NUMBER };
    let mut reserved = [(object.keys.id, "id", id_kind), (object.keys.context, "context", "string")];
    if reserved[0].0 > reserved[1].0 {
        reserved.swap(0, 1);
    }
    for (position, key, kind) in reserved.into_iter().filter(|entry| entry.0 > 0) {
        members.insert(members.len().min(position as usize - 1), format!("\"{key}\":\"{kind}\""));
    }
    text.push("{");
    text.push(&members.join(","));
    text.push("}");
}

fn say_text(graph: &mut Graph, layout: &mut Vec<Statement>, subject: Term, word: Word, text: &str) {
    layout.push(Statement::new(subject, word.term(&mut graph.terms), graph.terms.text(text)));
}
