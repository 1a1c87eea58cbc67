//! How a document is laid out, where that is not as the writer would: as a hint, or as statements.

use std::any::Any;
use std::sync::Arc;

use super::dialect::{DOCUMENT, NUMBERS, Spelling, Word, Words};
use crate::Result;
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, XSD_INTEGER};
use crate::graph::{Graph, OwnHint, Statement, Term, root};

/// What the reader leaves for the writer. Whatever has joined the graph as statements is not here.
#[derive(Debug)]
pub struct Hint {
    pub form: Form,
    /// Whether a reference leads to one of the document's objects.
    pub has_links: bool,
    /// The top-level namemap, as JSON.
    pub namemap: Option<String>,
    pub top: Top,
    pub arrangement: Arrangement,
}

impl OwnHint for Hint {
    fn conventions(&self, _: Option<&dyn Any>) -> Option<Arc<dyn OwnHint>> {
        Some(Arc::new(Self {
            form: self.form,
            has_links: self.has_links,
            namemap: self.namemap.clone(),
            top: Top::Usual,
            arrangement: Arrangement::default(),
        }))
    }
}

/// Where a document has its namemap and its context.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    /// Nowhere: it is an object or an array of them.
    Bare,
    /// In its only object.
    Inline,
    /// In a header at the start of the array.
    Header,
    /// In an object around `data`.
    Envelope,
}

/// What stands at the top level.
#[derive(Debug, Default, PartialEq)]
pub enum Top {
    /// Each node that is nested nowhere, and one alone in no array.
    #[default]
    Usual,
    /// This object, in no array.
    Object(Term),
    Records(Vec<Term>),
    /// Objects among which an id repeats, so that they cannot be the values of one property.
    Repeating(Vec<Entry>),
    /// Values of any kind.
    List(Vec<Entry>),
}

/// A value of the top-level array, and its context.
pub type Entry = (Term, Option<Term>);

impl Top {
    pub fn add_to(&self, graph: &mut Graph) -> Result<()> {
        match self {
            Self::Usual => Ok(()),
            Self::Object(node) => add_root(graph, *node),
            Self::Records(records) => root::add_records(graph, records),
            Self::Repeating(entries) => {
                let head = graph.terms.fresh_blank();
                add_root(graph, head)?;
                add_list(graph, head, entries)
            }
            Self::List(entries) => {
                let head = graph.terms.fresh_blank();
                add_list(graph, head, entries)
            }
        }
    }
}

fn add_root(graph: &mut Graph, root: Term) -> Result<()> {
    let document = graph.terms.name(DOCUMENT);
    say(graph, document, Word::Root, root)
}

fn add_list(graph: &mut Graph, mut cell: Term, entries: &[Entry]) -> Result<()> {
    for (index, (value, context)) in entries.iter().enumerate() {
        let is_last = index + 1 == entries.len();
        let rest = if is_last {
            RDF_NIL
        } else {
            graph.terms.fresh_blank()
        };
        graph.add(Statement::new(cell, RDF_FIRST, *value).within(*context))?;
        graph.add(Statement::new(cell, RDF_REST, rest))?;
        cell = rest;
    }
    Ok(())
}

/// How objects are written below the top level. There is a field for each of the dialect's words.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrangement {
    pub has_numeric_ids: bool,
    /// Of properties and datatypes.
    pub spellings: Vec<(Term, Spelling)>,
    pub id_positions: Vec<(Term, u32)>,
    pub context_positions: Vec<(Term, u32)>,
    /// A node, and the next of its keys.
    pub key_orders: Vec<(Term, Term)>,
    /// A node, and the JSON that describes its mentions.
    pub mentions: Vec<(Term, String)>,
}

impl Arrangement {
    pub fn has(&self, spelling: Spelling) -> bool {
        self.spellings.iter().any(|entry| entry.1 == spelling)
    }

    pub fn add_to(&self, graph: &mut Graph) -> Result<()> {
        if self.has_numeric_ids {
            let document = graph.terms.name(DOCUMENT);
            say_text(graph, document, Word::Ids, NUMBERS)?;
        }
        for (name, spelling) in &self.spellings {
            say_text(graph, *name, Word::Spelling, spelling.text())?;
        }
        for (node, position) in &self.id_positions {
            say_number(graph, *node, Word::IdPosition, *position)?;
        }
        for (node, position) in &self.context_positions {
            say_number(graph, *node, Word::ContextPosition, *position)?;
        }
        for (node, key) in &self.key_orders {
            say(graph, *node, Word::KeyOrder, *key)?;
        }
        for (node, mentions) in &self.mentions {
            say_text(graph, *node, Word::Mentions, mentions)?;
        }
        Ok(())
    }

    /// Takes these statements out of a graph. `None` if the reader could not have made them.
    ///
    /// That they suit the data is for the writer's trial to tell.
    pub fn take(graph: &mut Graph) -> Option<Self> {
        let (words, terms) = (Words::of(&graph.terms), &graph.terms);
        let mut taken = Self::default();
        // One long text may be given to many nodes.
        let mut spare_bytes = crate::limits::MAX_REPEATED_BYTES;
        for statement in &graph.statements {
            let Some(word) = words.get(statement.predicate) else {
                continue;
            };
            let (subject, text) = (statement.subject, terms.value(statement.object));
            let position = || (subject, text.parse().unwrap_or(0));
            match word {
                // No pJSON document is a lone scalar.
                Word::Root if terms.is_literal(statement.object) => return None,
                Word::Root | Word::Item => {}
                Word::Ids => taken.has_numeric_ids = true,
                Word::Spelling => {
                    let known = Spelling::ALL.into_iter().find(|known| known.text() == text);
                    taken.spellings.push((subject, known?));
                }
                Word::IdPosition => taken.id_positions.push(position()),
                Word::ContextPosition => taken.context_positions.push(position()),
                Word::KeyOrder => taken.key_orders.push((subject, statement.object)),
                Word::Mentions => {
                    spare_bytes = spare_bytes.checked_sub(text.len())?;
                    taken.mentions.push((subject, text.into()));
                }
            }
        }
        // What leads to the top-level values stays, so that they nest.
        graph.statements.retain(|statement| {
            matches!(
                words.get(statement.predicate),
                None | Some(Word::Root | Word::Item)
            )
        });
        Some(taken)
    }
}

fn say(graph: &mut Graph, subject: Term, word: Word, object: Term) -> Result<()> {
    let predicate = word.term(&mut graph.terms);
    graph.add(Statement::new(subject, predicate, object))
}

fn say_text(graph: &mut Graph, subject: Term, word: Word, text: &str) -> Result<()> {
    let object = graph.terms.text(text);
    say(graph, subject, word, object)
}

fn say_number(graph: &mut Graph, subject: Term, word: Word, number: u32) -> Result<()> {
    let object = graph
        .terms
        .typed(itoa::Buffer::new().format(number), XSD_INTEGER);
    say(graph, subject, word, object)
}
