//! Writes a graph's nodes as JSON objects.

use super::dialect::{self, Spelling};
use super::head::{self, JSON};
use super::layout::{Keys, Layout, Mention};
use super::model::can_identify;
use super::namemap::{Conventions, LISTS, Namemap, Reserved, VALUES};
use super::speller::{Literal, Spelled, Speller};
use crate::graph::outline::{Items, Outline, Shape};
use crate::graph::vocabulary::RDF_NIL;
use crate::graph::{Graph, Kind, Statement, Term};
use crate::limits::{self, MAX_DEPTH};
use crate::report::{Loss, Report};
use crate::text::excerpt;
use crate::text::number::json_number_kind;
use crate::text::{JsonWriter, escape};
use crate::text::{Value, ValueKind};
use crate::{Error, ErrorCode, Result};

const LIST_MARKS: Loss = Loss {
    code: "pjson-list",
    what: "marks that tell a list from several values",
};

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
        outline: &'g Outline<'g>,
        layout: &'g Layout,
        names: &'g Namemap,
        json: JsonWriter,
    ) -> Self {
        Self {
            graph,
            outline,
            layout,
            speller: Speller::new(graph, names),
            json,
            inline_namemap: None,
            most_bytes: usize::MAX,
            mentioned: vec![0; layout.irregular_nodes()],
            first_mention_depth: 0,
            is_written: vec![false; graph.terms.len()],
            most_brackets: MAX_DEPTH,
            is_plain: false,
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
                let needs_values_key = self.speller.names.conventions != Conventions::Pjson
                    && self.is_misread_bare(&form, place);
                let place = Place {
                    depth: place.depth + 1,
                    ..place
                };
                match form {
                    Form::List(items) if needs_values_key => self.list_in_object(items, place)?,
                    Form::List(items) => self.list(items, place)?,
                    _ => self.node(term, place)?,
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

    /// Whether a list in plain brackets would be taken for several values, or turn several into a list.
    fn is_misread_bare(&mut self, form: &Form<'g>, place: Place) -> bool {
        match (form, place.lists) {
            (Form::List(_), ListRule::Never) => true,
            (Form::List(Some(items)), ListRule::UnlessDistinct) => self.are_several_values(items),
            _ => false,
        }
    }

    /// Whether a property's only value is a list that plain brackets do not make one.
    #[inline]
    fn is_unmarked_list(&mut self, value: Term) -> bool {
        matches!(self.outline.shape(value), Shape::List(items) if self.are_several_values(&items))
    }

    fn are_several_values(&mut self, items: &Items<'g>) -> bool {
        let is_array =
            |item: Term| item == RDF_NIL || matches!(self.outline.shape(item), Shape::List(_));
        items.clone().nth(1).is_some()
            && !items.clone().any(is_array)
            && dialect::are_distinct(
                &mut items.clone().map(|item| (item, None)),
                &mut self.scratch,
            )
    }

    fn list_in_object(&mut self, items: Option<Items<'g>>, place: Place) -> Result<()> {
        if self.speller.names.conventions == Conventions::None {
            return Err(unwritable("a list that would read as several values"));
        }
        self.json.open("{");
        self.json.fixed_key(VALUES);
        self.list(items, place)?;
        self.json.close("}");
        Ok(())
    }

    /// Says which of an object's arrays are lists.
    fn mark_lists(&mut self, keys: &[String]) {
        for key in keys {
            self.report
                .carry_unless(self.is_plain, LIST_MARKS, || excerpt(key));
        }
        if keys.is_empty() || self.is_plain {
            return;
        }
        self.json.fixed_key(LISTS);
        if let [only] = keys {
            return self.json.string(only);
        }
        self.json.open("[");
        for key in keys {
            self.json.item();
            self.json.string(key);
        }
        self.json.close("]");
    }

    fn list(&mut self, items: Option<Items<'g>>, place: Place) -> Result<()> {
        self.open("[")?;
        for item in items.into_iter().flatten() {
            self.json.item();
            self.value(
                item,
                place.context,
                Place {
                    is_top: false,
                    lists: ListRule::Always,
                    ..place
                },
            )?;
        }
        self.json.close("]");
        Ok(())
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

    fn node(&mut self, node: Term, place: Place) -> Result<()> {
        let (mut statements, mut keys) = match self.next_mention(node, place)? {
            Mention::Part(view) => (
                &self.layout.views[view].statements[..],
                self.layout.views[view].keys,
            ),
            _ => (
                self.layout.statements(self.outline.node(node)),
                self.layout.keys(node),
            ),
        };
        self.count_mention(node);
        self.is_written[node.index()] = true;
        let has_id = self.graph.terms.is_name(node)
            || self.layout.keeps_id(node)
            || self.outline.is_referenced(node) && matches!(self.outline.shape(node), Shape::Leaf);
        let context = statements
            .first()
            .map_or(place.context, |statement| statement.context);
        if has_id && keys.id_position == 0 {
            keys.id_position = 1;
        }
        if context != place.context && keys.context_position == 0 {
            keys.context_position = 1 + u32::from(has_id);
        }
        let shows_alone = place.is_top || has_id || context.is_some() && context != place.context;
        let is_pjson = self.speller.names.conventions == Conventions::Pjson;
        if is_pjson && shows_alone && matches!(statements, [only] if only.is_bare_node()) {
            statements = &[];
        }

        self.open("{")?;
        let has_namemap = self.inline_namemap.is_some();
        if let Some(namemap) = self.inline_namemap.take() {
            self.json.fixed_key("namemap");
            namemap.print(&mut self.json);
        }
        let object = Object {
            statements,
            keys,
            is_top: place.is_top,
            has_namemap,
        };
        let mut properties = statements.chunk_by(|a, b| a.predicate == b.predicate);
        let mut list_keys = Vec::new();
        let (mut id_due, mut context_due) = (keys.id_position, keys.context_position);
        for position in 1.. {
            let is_due = |due: u32| (1..=position).contains(&due);
            let values = if is_due(id_due) || is_due(context_due) {
                None
            } else {
                properties.next()
            };
            if let Some(values) = values {
                let lists = if values.len() == 1 {
                    ListRule::UnlessDistinct
                } else {
                    ListRule::Never
                };
                let place = Place {
                    under: Some(values[0].predicate),
                    context,
                    is_top: false,
                    lists,
                    ..place
                };
                let escaped = self.key(values, &object, place)?;
                if is_pjson
                    && let [only] = values
                    && self.is_unmarked_list(only.object)
                {
                    let key = self.speller.key(only.predicate)?;
                    list_keys.push(escaped.unwrap_or_else(|| self.speller.text(key).into()));
                }
                self.values(values, place)?;
            } else if id_due > 0 && (context_due == 0 || id_due <= context_due) {
                id_due = 0;
                self.id(node, keys)?;
            } else if std::mem::take(&mut context_due) > 0 {
                self.context(context);
            } else {
                break;
            }
        }
        self.mark_lists(&list_keys);
        self.json.close("}");
        Ok(())
    }

    fn id(&mut self, node: Term, keys: Keys) -> Result<()> {
        let id = self.speller.identifier(node)?;
        self.json.key(self.speller.names.name_of(Reserved::Id));
        if keys.id_is_number && json_number_kind(&id).is_some() {
            self.json.out.push(&id);
        } else {
            self.json.string(&id);
        }
        Ok(())
    }

    fn values(&mut self, values: &[Statement], place: Place) -> Result<()> {
        if let [only] = values {
            return self.value(only.object, only.context, place);
        }
        self.open("[")?;
        for statement in values {
            self.json.item();
            self.value(statement.object, statement.context, place)?;
        }
        self.json.close("]");
        Ok(())
    }

    /// A reserved name is escaped only where it would have its meaning, so plain JSON keeps its keys.
    /// Gives the key if it is escaped.
    #[inline]
    fn key(
        &mut self,
        values: &[Statement],
        object: &Object<'_>,
        place: Place,
    ) -> Result<Option<String>> {
        let key = self.speller.key(values[0].predicate)?;
        let text = self.speller.text(key);
        let collides = match self.speller.names.reserved(text) {
            _ if object.is_top && text == "pjson" || object.has_namemap && text == "namemap" => {
                true
            }
            _ if text == LISTS => self.speller.names.conventions == Conventions::Pjson,
            _ if object.is_top && dialect::is_jsonld_keyword(text) => !self
                .layout
                .is_spelled(values[0].predicate, Spelling::Unescaped),
            Some(_) if self.speller.names.conventions == Conventions::References => true,
            Some(reserved) => self.has_meaning(reserved, values, object, place)?,
            None => false,
        };
        if !collides {
            self.json.key(self.speller.text(key));
            return Ok(None);
        }
        let escaped = self.speller.escaped_key(values[0].predicate)?;
        self.json.key(&escaped);
        Ok(Some(escaped))
    }

    #[cold]
    fn has_meaning(
        &mut self,
        reserved: Reserved,
        values: &[Statement],
        object: &Object<'_>,
        place: Place,
    ) -> Result<bool> {
        let kind = self.kind_of(values, place)?;
        let has_id = object.keys.id_position > 0;
        let may_be_value = !has_id && !object.is_top;
        let mut others = object
            .statements
            .chunk_by(|a, b| a.predicate == b.predicate)
            .filter(|other| other[0].predicate != values[0].predicate);
        Ok(match (reserved, others.next(), others.next()) {
            (Reserved::Id, ..) => has_id || can_identify(kind),
            (Reserved::Context, ..) => {
                object.keys.context_position > 0 || kind == ValueKind::String
            }
            (Reserved::Namemap, ..) => kind == ValueKind::Object,
            (Reserved::Ref, None, _) => may_be_value && can_identify(kind),
            (Reserved::Datatype, Some(other), None)
                if may_be_value && kind == ValueKind::String =>
            {
                let key = self.speller.key(other[0].predicate)?;
                let is_as_written = matches!(
                    self.form(values[0].object, place)?,
                    Form::Literal(Literal::Quoted)
                );
                let datatype = if is_as_written {
                    self.graph.terms.value(values[0].object)
                } else {
                    JSON
                };
                let lists = ListRule::UnlessDistinct;
                self.speller.text(key) == "value"
                    && head::takes(
                        datatype,
                        self.kind_of(
                            other,
                            Place {
                                under: Some(other[0].predicate),
                                lists,
                                ..place
                            },
                        )?,
                    )
            }
            _ => false,
        })
    }

    /// The kind of JSON value that a property's values are written as.
    fn kind_of(&mut self, values: &[Statement], place: Place) -> Result<ValueKind> {
        let [
            Statement {
                object, context, ..
            },
        ] = *values
        else {
            return Ok(ValueKind::Array);
        };
        let form = self.form(object, place)?;
        Ok(match form {
            _ if context != place.context => ValueKind::Object,
            Form::Literal(Literal::Bare) => match self.graph.terms.value(object) {
                "null" => ValueKind::Null,
                "true" | "false" => ValueKind::Boolean,
                _ => ValueKind::Float,
            },
            Form::Literal(Literal::Quoted | Literal::Patterned(_)) => ValueKind::String,
            Form::Reference if self.short_reference(object, place)?.is_some() => ValueKind::String,
            Form::List(_) => ValueKind::Array,
            _ => ValueKind::Object,
        })
    }
}

/// The object that is being written, as far as its keys depend on it.
struct Object<'s> {
    statements: &'s [Statement],
    keys: Keys,
    is_top: bool,
    has_namemap: bool,
}

fn unwritable(what: &str) -> Error {
    Error::new(
        ErrorCode::Unsupported,
        format!("there is no form for {what}"),
    )
}
