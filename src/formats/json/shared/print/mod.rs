//! Writes a graph's values as JSON: literals and references here, and the rest in the parts.

mod key;
mod list;
mod object;

use super::dialect::Spelling;
use super::head::JSON;
use super::layout::{Layout, Mention};
use super::namemap::{Conventions, Namemap, Reserved};
use super::speller::{Literal, Spelled, Speller};
use crate::graph::outline::{Items, Outline, Shape};
use crate::graph::vocabulary::RDF_NIL;
use crate::graph::{Graph, Kind, Scope, Term};
use crate::limits::{self, MAX_DEPTH};
use crate::report::Report;
use crate::text::number::json_number_kind;
use crate::text::{JsonWriter, Value, escape};
use crate::{Error, ErrorCode, Result};

/// Where a value stands.
#[derive(Clone, Copy)]
pub struct Place {
    /// The property that it is a value of. What belongs to the top-level array has none.
    pub under: Option<Term>,
    /// The context that it would inherit.
    pub context: Option<Term>,
    /// Whether its statement has another.
    pub has_own_context: bool,
    pub is_top: bool,
    pub lists: ListRule,
    pub depth: usize,
}

/// When a list can stand in plain brackets.
#[derive(Clone, Copy)]
pub enum ListRule {
    /// In another list.
    Always,
    /// As a property's only value.
    UnlessDistinct,
    /// Among several values.
    Never,
}

/// How a value is written.
enum Form<'o> {
    Literal(Literal),
    Reference,
    Object,
    List(Option<Items<'o>>),
}

pub struct Printer<'g> {
    pub graph: &'g Graph,
    pub outline: &'g Outline<'g>,
    pub layout: &'g Layout,
    pub speller: Speller<'g>,
    pub json: JsonWriter,
    /// The namemap that the next object starts with.
    pub inline_namemap: Option<Value<'g>>,
    /// The length at which to give up, since a layout can have nodes written any number of times.
    pub most_bytes: usize,
    /// By irregular node: how many of its mentions are written.
    pub mentioned: Vec<usize>,
    /// Above this depth, a node with an id is written in place where it is first mentioned.
    pub first_mention_depth: usize,
    /// By term: whether its object has been written.
    pub is_written: Vec<bool>,
    /// How many brackets may be open.
    pub most_brackets: usize,
    pub is_plain: bool,
    /// Whether plain brackets make a list, whatever is in them.
    pub has_lists: bool,
    pub report: Report,
    scratch: Vec<u64>,
}

impl Place {
    /// In the top-level array, or in its stead.
    pub const TOP: Self = Self {
        under: None,
        context: None,
        has_own_context: false,
        is_top: true,
        lists: ListRule::Always,
        depth: 0,
    };
}

impl<'g> Printer<'g> {
    pub fn new(
        graph: &'g Graph,
        scope: Scope,
        outline: &'g Outline<'g>,
        layout: &'g Layout,
        names: &'g Namemap,
        json: JsonWriter,
    ) -> Self {
        Self {
            graph,
            outline,
            layout,
            speller: Speller::new(graph, scope, names),
            json,
            inline_namemap: None,
            most_bytes: usize::MAX,
            mentioned: vec![0; layout.irregular_nodes()],
            first_mention_depth: 0,
            is_written: vec![false; graph.terms.len()],
            most_brackets: MAX_DEPTH,
            is_plain: false,
            has_lists: false,
            report: Report::default(),
            scratch: Vec::new(),
        }
    }

    #[inline]
    fn open(&mut self, bracket: &str) -> Result<()> {
        self.json.open(bracket);
        if self.json.depth() > self.most_brackets {
            return Err(limits::exceeded("levels of nesting", MAX_DEPTH));
        }
        Ok(())
    }

    /// Writes the object of a statement in `context`.
    pub fn value(&mut self, term: Term, context: Option<Term>, place: Place) -> Result<()> {
        let own_context = Some(context).filter(|_| context != place.context);
        let place = Place {
            has_own_context: own_context.is_some(),
            ..place
        };
        match self.form(term, place)? {
            Form::Literal(Literal::Bare) if own_context.is_none() => {
                self.json.out.push(self.graph.terms.value(term))
            }
            Form::Literal(Literal::Quoted) if own_context.is_none() => {
                self.json.string(self.graph.terms.value(term))
            }
            Form::Literal(Literal::Patterned(text)) if own_context.is_none() => {
                self.json.string(&text)
            }
            Form::Literal(literal) => {
                self.datatype_object(term, matches!(literal, Literal::Bare), own_context)
            }
            Form::Reference => self.reference(term, own_context, place)?,
            // Vesper reads no object or array inside a datatype object, so the plan gives these ids.
            _ if own_context.is_some() => {
                return Err(unwritable("a nested value with a context of its own"));
            }
            _ if self.json.out.len() > self.most_bytes => {
                return Err(limits::exceeded("bytes of output", self.most_bytes));
            }
            form => {
                let is_pjson = self.speller.names.conventions == Conventions::Pjson;
                let needs_values_key = !is_pjson && self.is_misread_bare(&form, place);
                let place = Place {
                    depth: place.depth + 1,
                    ..place
                };
                match form {
                    Form::List(items) if needs_values_key => self.list_in_object(items, place)?,
                    Form::List(items) => self.list(items, place)?,
                    _ if is_pjson => self.pjson_object(term, place)?,
                    _ => self.plain_object(term, place)?,
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn form(&self, term: Term, place: Place) -> Result<Form<'g>> {
        if self.graph.terms.is_literal(term) {
            return self.speller.literal(term).map(Form::Literal);
        }
        // Among several values, an array would make a list of them all.
        let avoids_brackets = matches!(place.lists, ListRule::Never)
            && self.speller.names.conventions == Conventions::Pjson;
        Ok(match self.outline.shape(term) {
            Shape::Leaf if term == RDF_NIL && (avoids_brackets || place.has_own_context) => {
                Form::Reference
            }
            Shape::List(_) if avoids_brackets => Form::Object,
            Shape::Leaf
                if term == RDF_NIL
                    && (!place.is_top || self.outline.node(term).statements.is_empty()) =>
            {
                Form::List(None)
            }
            Shape::List(items) => Form::List(Some(items)),
            Shape::Nested(_) if !self.layout.keeps_id(term) => Form::Object,
            _ if self.next_mention(term, place)? == Mention::Reference => Form::Reference,
            _ => Form::Object,
        })
    }

    fn next_mention(&self, node: Term, place: Place) -> Result<Mention> {
        match self.layout.mentions(node) {
            Some((index, mentions)) => {
                mentions.get(self.mentioned[index]).copied().ok_or_else(|| {
                    Error::new(
                        ErrorCode::Invalid,
                        "a node is mentioned more often than its layout says",
                    )
                })
            }
            None if place
                .under
                .is_none_or(|under| self.layout.is_spelled(under, Spelling::Object)) =>
            {
                Ok(Mention::Whole)
            }
            None if place.depth < self.first_mention_depth && !self.is_written[node.index()] => {
                Ok(Mention::Whole)
            }
            None => Ok(Mention::Reference),
        }
    }

    fn count_mention(&mut self, node: Term) {
        if let Some((index, _)) = self.layout.mentions(node) {
            self.mentioned[index] += 1;
        }
    }

    fn reference(
        &mut self,
        node: Term,
        own_context: Option<Option<Term>>,
        place: Place,
    ) -> Result<()> {
        self.count_mention(node);
        match self
            .short_reference(node, place)?
            .filter(|_| own_context.is_none())
        {
            Some(reference) => self.json.string(self.speller.text(reference)),
            None => {
                self.json.open("{");
                self.json.key(self.speller.names.name_of(Reserved::Ref));
                self.json.string(&self.speller.identifier(node)?);
                self.close_value_object(own_context);
            }
        }
        Ok(())
    }

    fn short_reference(&mut self, node: Term, place: Place) -> Result<Option<Spelled>> {
        if place
            .under
            .is_some_and(|under| self.layout.is_spelled(under, Spelling::RefObject))
        {
            return Ok(None);
        }
        self.speller.reference(node)
    }

    fn datatype_object(&mut self, literal: Term, is_bare: bool, own_context: Option<Option<Term>>) {
        let text = self.graph.terms.value(literal);
        self.open_datatype_object(if is_bare {
            ["", JSON]
        } else {
            self.speller.datatype(literal)
        });
        let is_unquoted = matches!(self.graph.terms.kind(literal), Kind::Typed(datatype)
            if self.layout.is_spelled(datatype, Spelling::Unquoted))
            && (json_number_kind(text).is_some() || matches!(text, "true" | "false"));
        if is_bare || is_unquoted {
            self.json.out.push(text);
        } else {
            self.json.string(text);
        }
        self.close_value_object(own_context);
    }

    fn open_datatype_object(&mut self, datatype: [&str; 2]) {
        self.json.open("{");
        self.json
            .key(self.speller.names.name_of(Reserved::Datatype));
        self.json.out.push("\"");
        datatype
            .iter()
            .for_each(|piece| escape::push_escaped(&mut self.json.out, piece));
        self.json.out.push("\"");
        self.json.fixed_key("value");
    }

    fn close_value_object(&mut self, own_context: Option<Option<Term>>) {
        if let Some(context) = own_context {
            self.context(context);
        }
        self.json.close("}");
    }

    pub fn context(&mut self, context: Option<Term>) {
        self.json.key(self.speller.names.name_of(Reserved::Context));
        self.json.string(&self.speller.context(context));
    }
}

fn unwritable(what: &str) -> Error {
    Error::new(
        ErrorCode::Unsupported,
        format!("there is no form for {what}"),
    )
}
