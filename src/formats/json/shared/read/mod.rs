//! Reads JSON values as statements, by the namemap that holds for them.

mod identity;
mod object;
mod resolve;

use std::rc::Rc;

use super::budget::Budget;
use super::dialect;
use super::head::Head;
use super::namemap::{Conventions, Namemap};
use super::recent::RecentNames;
use super::survey::{Occurrence, Survey};
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST};
use crate::graph::{Graph, Statement, Term};
use crate::report::{Loss, Report};
use crate::text::{Value, ValueKind};
use crate::{Error, Result};

const EXCLUDED: Loss = Loss {
    code: "excluded",
    what: "properties that the namemap excludes",
};

/// What holds for a value by where it stands.
#[derive(Clone)]
pub struct Scope {
    pub names: Rc<Namemap>,
    pub context: Option<Term>,
}

/// A value whose term is known, and whose insides are still to be read.
pub struct Item<'d> {
    pub term: Term,
    /// That of the statement which has it as its object.
    pub context: Option<Term>,
    pub body: Body<'d>,
    pub offset: u32,
}

/// The rarer kinds are boxed, since a long array of scalars has all its items at once.
pub enum Body<'d> {
    Literal,
    /// `by_choice`: it is a `$ref` object where a string would have done.
    Reference {
        by_choice: bool,
    },
    Object(Box<Head<'d>>),
    /// An object of plain JSON, in which no member is reserved.
    Record(Value<'d>, Rc<Namemap>),
    List(Box<(Value<'d>, Rc<Namemap>)>),
}

pub struct Reader<'d, 'r> {
    pub graph: Graph,
    pub report: &'r mut Report,
    budget: Budget,
    pub survey: Survey<'d>,
    /// The open objects' predicates, each with the number of mentions before its values.
    keys: Vec<(Term, usize)>,
    recent_keys: RecentNames<'d>,
    recent_references: RecentNames<'d>,
    scratch: Vec<u64>,
    /// Whether the top-level array holds anything but objects, and so is a list.
    pub has_values: bool,
    /// Whether every array is a list.
    pub has_lists: bool,
    pub has_repeated_key: bool,
    /// The strings that are read as links, with their targets, but for some that come again.
    pub link_strings: Vec<(Term, Value<'d>)>,
    /// For each `$ref` that also fits the reference pattern: its offset, and its target without and with that.
    pub ambiguous_refs: Vec<(usize, Term, Term)>,
    /// The offsets, ascending, of those that are known to be meant with the pattern.
    pub patterned_refs: &'d [usize],
}

impl<'d, 'r> Reader<'d, 'r> {
    pub fn new(text: &str, has_lists: bool, report: &'r mut Report) -> Self {
        Self {
            graph: Graph::new(),
            report,
            budget: Budget::for_bytes(text.len()),
            survey: Survey::default(),
            keys: Vec::new(),
            recent_keys: RecentNames::new(),
            recent_references: RecentNames::new(),
            scratch: Vec::new(),
            has_values: false,
            has_lists,
            has_repeated_key: false,
            link_strings: Vec::new(),
            ambiguous_refs: Vec::new(),
            patterned_refs: &[],
        }
    }

    /// The statement of a top-level array's item is made last, if at all, and is told by its value.
    pub fn span_top_item(&mut self, item: &Item<'d>) {
        self.report.json_span(
            &Statement::new(RDF_NIL, RDF_FIRST, item.term),
            item.offset as usize,
        );
    }

    /// Reads the insides of a value of the property `predicate`.
    pub fn descend(&mut self, item: Item<'d>, predicate: Term) -> Result<()> {
        match item.body {
            Body::Literal => {}
            Body::Reference { by_choice } => self.survey.reference(item.term, predicate, by_choice),
            Body::Object(head) => self.object(item.term, &head, item.context, Some(predicate))?,
            Body::Record(object, names) => {
                let head = Head::bare(object, names);
                self.object(item.term, &head, item.context, Some(predicate))?
            }
            Body::List(list) => {
                let (array, names) = *list;
                let scope = Scope {
                    names,
                    context: item.context,
                };
                let items = self.resolve_items(array, &scope)?;
                self.list(item.term, items, scope.context, predicate)
                    .map_err(placed_at(array))?;
            }
        }
        Ok(())
    }

    fn resolve_items(&mut self, array: Value<'d>, scope: &Scope) -> Result<Vec<Item<'d>>> {
        let mut items = Vec::with_capacity(array.items().count());
        for item in array.items() {
            items.push(self.resolve(item, scope)?);
        }
        Ok(items)
    }

    fn list(
        &mut self,
        mut cell: Term,
        items: Vec<Item<'d>>,
        context: Option<Term>,
        predicate: Term,
    ) -> Result<()> {
        let last = items.len() - 1;
        for (index, item) in items.into_iter().enumerate() {
            let rest = if index == last {
                RDF_NIL
            } else {
                self.graph.terms.fresh_blank()
            };
            let first = Statement::new(cell, RDF_FIRST, item.term).within(item.context);
            self.report.json_span(&first, item.offset as usize);
            self.graph.add(first)?;
            self.descend(item, predicate)?;
            self.graph
                .add(Statement::new(cell, RDF_REST, rest).within(context))?;
            cell = rest;
        }
        Ok(())
    }

    /// Says `model` with the value as its object, which for an array is a list.
    #[inline]
    fn only_value(
        &mut self,
        model: Statement,
        value: Value<'d>,
        scope: &Scope,
        owner: Option<Occurrence>,
    ) -> Result<()> {
        let item = self.resolve(value, scope)?;
        self.add(
            Statement {
                object: item.term,
                context: item.context,
                ..model
            },
            owner,
            value.offset(),
        )?;
        self.descend(item, model.predicate)
    }

    /// Says `model` with each of the values as its object.
    pub fn property(
        &mut self,
        model: Statement,
        value: Value<'d>,
        scope: &Scope,
        owner: Option<Occurrence>,
    ) -> Result<()> {
        let about = |term, context| Statement {
            object: term,
            context,
            ..model
        };
        if self.has_lists
            || value.items().nth(1).is_none()
            || value.items().any(|item| item.kind() == ValueKind::Array)
        {
            return self.only_value(model, value, scope, owner);
        }
        let items = self.resolve_items(value, scope)?;
        if !dialect::are_distinct(
            &mut items.iter().map(|item| (item.term, item.context)),
            &mut self.scratch,
        ) {
            let list = self.graph.terms.fresh_blank();
            self.add(about(list, scope.context), owner, value.offset())?;
            return self.list(list, items, scope.context, model.predicate);
        }
        if scope.names.conventions != Conventions::References {
            self.report.note_array(Some(value.offset()));
        }
        for item in items {
            self.add(about(item.term, item.context), owner, item.offset as usize)?;
            self.descend(item, model.predicate)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn add(
        &mut self,
        statement: Statement,
        owner: Option<Occurrence>,
        offset: usize,
    ) -> Result<()> {
        self.report.json_span(&statement, offset);
        self.survey.own(self.graph.statements.len(), owner);
        self.graph.add(statement)
    }
}

/// Gives an error that has no position that of the value.
pub fn placed_at(value: Value<'_>) -> impl Fn(Error) -> Error {
    move |error| error.or_at(value.offset())
}
