//! Notes how a document is laid out while it is read.

mod conclude;
mod mentions;

use std::ops::Range;
use std::rc::Rc;

use super::arrangement::Entry;
use super::dialect::{Spelling, Spellings};
use super::head::Head;
use super::namemap::{Conventions, Namemap};
use crate::graph::Term;
use crate::report::Report;
use crate::text::Value;
use crate::text::excerpt;

/// How many of a node's latest objects a new one is compared with.
const COMPARED: usize = 8;

/// An index into the distinct objects that have an id.
pub type Occurrence = u32;

/// What the top-level array, or its stand-in, holds.
#[derive(Default)]
pub struct TopLevel {
    pub entries: Vec<Entry>,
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
        let position =
            properties_before as u32 + u32::from(self.id > 0) + u32::from(self.context > 0) + 1;
        let is_it =
            |found: Option<Value<'_>>| found.is_some_and(|found| found.offset() == value.offset());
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

struct Branch {
    node: Term,
    predicate: Term,
    mentions: Range<usize>,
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
    /// The properties with mentions inside, of the objects that have several such.
    branches: Vec<Branch>,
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
        self.mentions.push(Mention {
            node,
            under: Some(under),
            object: None,
        });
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
        let mut earlier = std::iter::successors(previous, |at| self.objects[*at as usize].previous)
            .take(COMPARED);
        let original = earlier.find(|at| {
            let object = &self.objects[*at as usize];
            // A stream says more of a node in each batch, and equal nested objects are other nodes then.
            head.names.conventions == Conventions::Pjson
                && Rc::ptr_eq(&object.names, &head.names)
                && object.inherited == inherited
                && object.json.is_same_as(head.object)
        });
        let occurrence = original.unwrap_or(self.objects.len() as u32);
        self.mentions.push(Mention {
            node,
            under,
            object: Some(occurrence),
        });
        if original.is_some() {
            report.copy(
                head.object.offset(),
                self.objects[occurrence as usize].json.offset(),
            );
            self.mentions
                .extend_from_within(self.objects[occurrence as usize].mentions.clone());
            return None;
        }
        if previous.is_some() && head.names.conventions == Conventions::Pjson {
            report.warn("shared-id", id.offset(), || {
                format!(
                    "objects that differ have the id `{}`, and are one node",
                    excerpt(id.text())
                )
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

    pub fn has_object(&self, node: Term) -> bool {
        self.traits
            .get(node.index())
            .is_some_and(|traits| traits.latest.is_some())
    }

    pub fn has_link_to_object(&self) -> bool {
        self.mentions
            .iter()
            .any(|mention| mention.object.is_none() && self.has_object(mention.node))
    }

    pub fn mentions_so_far(&self) -> usize {
        self.mentions.len()
    }

    /// Takes an object's predicates, each with what `mentions_so_far` was before its values.
    pub fn note_branches(&mut self, node: Term, keys: &[(Term, usize)]) {
        let before = self.branches.len();
        let ends = keys
            .iter()
            .skip(1)
            .map(|key| key.1)
            .chain([self.mentions.len()]);
        let branches = keys.iter().zip(ends).map(|(key, end)| Branch {
            node,
            predicate: key.0,
            mentions: key.1..end,
        });
        self.branches
            .extend(branches.filter(|branch| !branch.mentions.is_empty()));
        if self.branches.len() == before + 1 {
            self.branches.pop();
        }
    }

    pub fn close(
        &mut self,
        node: Term,
        occurrence: Option<Occurrence>,
        keys: Keys,
        inherits_context: bool,
    ) {
        if let Some(occurrence) = occurrence {
            let object = &mut self.objects[occurrence as usize];
            (object.keys, object.mentions.end) = (keys, self.mentions.len());
        }
        if keys.context > 0 && (inherits_context || keys.context != 1 + u32::from(keys.id > 0)) {
            self.context_positions.push((node, keys.context));
        }
    }
}
