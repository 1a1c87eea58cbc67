//! A dataset in flat storage. Values are interned, since nodes have no identity beyond their content.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::form::{Class, Form, Target, Type};
use crate::graph::vocabulary::XSD_INTEGER;
use crate::graph::{Kind, Term, Terms};
use crate::sort::Arrange;

/// A term for a string, an integer or a datum that is a literal; else a cell of a [`Pool`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(u32);

const CELL: u32 = 1 << 31;

impl Value {
    /// What is written as no characters: −1, `Top`, or an empty media type or language.
    pub const NOTHING: Self = Self(u32::MAX);

    pub fn term(self) -> Option<Term> {
        (self.0 < CELL).then(|| Term::from_index(self.0 as usize))
    }

    /// A cell's number, for tables with a row for each. Cells are numbered as they are made.
    pub fn index(self) -> usize {
        (self.0 & !CELL) as usize
    }

    /// The text of a term, and otherwise nothing.
    pub fn text(self, terms: &Terms) -> &str {
        self.term().map_or("", |term| terms.value(term))
    }
}

impl From<Term> for Value {
    fn from(term: Term) -> Self {
        Self(term.index() as u32)
    }
}

/// Nodes and their parts. Each cell is a form with its values.
pub struct Pool {
    forms: Vec<Form>,
    /// Where each cell's values start, and where the last one's end.
    bounds: Vec<u32>,
    values: Vec<Value>,
    table: HashTable<u32>,
}

impl Default for Pool {
    fn default() -> Self {
        Self {
            forms: Vec::new(),
            bounds: vec![0],
            values: Vec::new(),
            table: HashTable::new(),
        }
    }
}

impl Pool {
    pub fn intern(&mut self, form: Form, values: &[Value]) -> Value {
        let content = |cell: &u32| {
            let cell = *cell as usize;
            (
                self.forms[cell],
                &self.values[self.bounds[cell] as usize..self.bounds[cell + 1] as usize],
            )
        };
        let next = self.forms.len() as u32;
        let entry = self.table.entry(
            FxBuildHasher.hash_one((form, values)),
            |cell| content(cell) == (form, values),
            |cell| FxBuildHasher.hash_one(content(cell)),
        );
        let cell = *entry.or_insert(next).get();
        if cell == next {
            self.append(form, values)
        } else {
            Value(cell | CELL)
        }
    }

    /// As `intern`, for a cell that is known to be new and is never asked for again.
    pub fn append(&mut self, form: Form, values: &[Value]) -> Value {
        self.forms.push(form);
        self.values.extend_from_slice(values);
        self.bounds.push(self.values.len() as u32);
        Value((self.forms.len() as u32 - 1) | CELL)
    }

    /// Frees the table that only `intern` needs.
    pub fn seal(&mut self) {
        self.table = HashTable::new();
    }

    pub fn len(&self) -> usize {
        self.forms.len()
    }

    pub fn form(&self, value: Value) -> Option<Form> {
        self.forms
            .get(value.index())
            .copied()
            .filter(|_| value.term().is_none())
    }

    /// A cell's values. Anything else has none.
    pub fn values(&self, value: Value) -> &[Value] {
        match self.form(value) {
            Some(_) => {
                &self.values
                    [self.bounds[value.index()] as usize..self.bounds[value.index() + 1] as usize]
            }
            None => &[],
        }
    }

    pub fn is_node(&self, value: Value) -> bool {
        self.form(value)
            .is_some_and(|form| form.class() == Class::Node)
    }

    /// Whether a reference may point at this node.
    pub fn fits(&self, terms: &Terms, node: Value, target: Target) -> bool {
        self.form(node).is_some_and(|form| match target {
            Target::Any => true,
            Target::Source => form.is_source(),
            Target::OutRef => form == Form::OutRef,
            Target::Expectation => form == Form::Expectation,
            Target::SameTag => form == Form::Tag && self.values(node)[1].text(terms) == "same",
        })
    }

    /// Visits what stands in each of a node's references.
    pub fn references(&self, node: Value, visit: &mut dyn FnMut(Value, Target)) {
        let fields = self.form(node).map_or(&[][..], Form::fields);
        for (field, value) in fields.iter().zip(self.values(node)) {
            let Type::Ref(target) = field.of else {
                continue;
            };
            if !matches!(self.form(*value), Some(Form::Set | Form::List)) {
                visit(*value, target);
                continue;
            }
            for member in self.values(*value) {
                let is_pair = self.form(*member) == Some(Form::Pair);
                visit(
                    if is_pair {
                        self.values(*member)[1]
                    } else {
                        *member
                    },
                    target,
                );
            }
        }
    }
}

/// The order of a set's members.
#[derive(Clone, Copy)]
pub struct Ascending<'a> {
    pub pool: &'a Pool,
    pub terms: &'a Terms,
    /// By cell, a node's index. Without it, nodes are in the order in which they were made.
    pub indices: Option<&'a [u32]>,
}

impl<'a> Ascending<'a> {
    pub fn sort(self, members: &mut [Value]) {
        members.arrange_by(|a, b| self.compare(*a, *b));
    }

    pub fn compare(self, a: Value, b: Value) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        let class = |value: Value| (value != Value::NOTHING, self.pool.form(value));
        if self.pool.is_node(a) && self.pool.is_node(b) {
            let index = |node: Value| {
                self.indices
                    .map_or(node.index() as u32, |indices| indices[node.index()])
            };
            index(a).cmp(&index(b))
        } else if let (Some(a), Some(b)) = (a.term(), b.term()) {
            self.key(a).cmp(&self.key(b))
        } else {
            class(a).cmp(&class(b)).then_with(|| {
                let (a, b) = (self.pool.values(a), self.pool.values(b));
                let first_difference = a.iter().zip(b).find(|(a, b)| a != b);
                first_difference.map_or(a.len().cmp(&b.len()), |(a, b)| self.compare(*a, *b))
            })
        }
    }

    /// Indices come by their value, and all else by its text.
    fn key(self, term: Term) -> (usize, &'a str, u8, &'a str) {
        let text = self.terms.value(term);
        match self.terms.kind(term) {
            Kind::Typed(XSD_INTEGER) => (1 + text.len(), text, 0, ""),
            Kind::Typed(datatype) => (0, text, 2, self.terms.value(datatype)),
            Kind::Tagged(language) => (0, text, 1, self.terms.value(language)),
            _ => (0, text, 0, ""),
        }
    }
}

/// The nodes of a document. Its strings are in a `Terms` beside it.
#[derive(Default)]
pub struct Dataset {
    pub pool: Pool,
    /// Each node once, after those that it refers to.
    pub nodes: Vec<Value>,
    /// Whether the order of each set's members is data, and so not to be made ascending.
    pub keeps_order: bool,
}

impl Dataset {
    /// By cell, a node's index.
    pub fn indices(&self) -> Vec<u32> {
        let mut indices = vec![0; self.pool.len()];
        for (node, index) in self.nodes.iter().zip(0..) {
            indices[node.index()] = index;
        }
        indices
    }
}
