//! Fits the object of one statement to its type.

use super::fit::Walk;
use super::nodes;
use super::plan::{Alternatives, Form, Part, Sort};
use super::shapes::NO_CLASS;
use crate::formats::tasl::instance::{Codec, SPELLING, tape};
use crate::graph::vocabulary::{XSD_DECIMAL, XSD_STRING};
use crate::graph::{Kind, Term, Terms};
use crate::report::Loss;
use crate::text::{excerpt, iri};
use crate::{ErrorCode, Result};

pub const DATATYPES: Loss = Loss {
    code: "datatype",
    what: "datatypes that the schema replaces with its own",
};

fn datatype_of(terms: &Terms, term: Term) -> Option<Term> {
    match terms.kind(term) {
        Kind::Text => Some(XSD_STRING),
        Kind::Typed(datatype) => Some(datatype),
        _ => None,
    }
}

/// Whether a literal of the datatype `own` may take another, as those of plain JSON have to.
fn may_become(terms: &Terms, own: Term, codec: Codec) -> bool {
    match codec {
        Codec::Text | Codec::Hex => own == XSD_STRING,
        _ => codec.is_number() && (own == XSD_DECIMAL || Codec::of(terms.value(own)).is_number()),
    }
}

impl Walk<'_> {
    pub fn value(&mut self, statement: usize, form: &Form<'_>) -> Result<()> {
        match form {
            Form::Node(parts) => self.nested(statement, parts),
            Form::Union(options) => {
                let option = self.union_option(statement, options)?;
                tape::push_index(&mut self.out, option);
                self.value(statement, &options.parts[option].form)
            }
            Form::Choice(options) => self.choice(statement, options),
            _ => self.leaf(statement, form),
        }
    }

    fn leaf(&mut self, statement: usize, form: &Form<'_>) -> Result<()> {
        let (graph, object) = (self.nodes.graph, self.nodes.object(statement));
        let (terms, text) = (&graph.terms, graph.terms.value(object));
        if !self.accepts(object, form) {
            return Err(self.stray(
                statement,
                &format!("the schema wants {}", self.wanted(form)),
            ));
        }
        let own = datatype_of(terms, object);
        let example = || graph.describe(&graph.statements[statement]);
        match form {
            Form::Reference(class) => {
                if self.class_of[object.index()] == NO_CLASS {
                    self.assign(object, *class as u32);
                }
                tape::push_index(&mut self.out, self.place[object.index()] as usize);
            }
            Form::Literal {
                datatype, codec, ..
            } => {
                codec
                    .store(text, &mut self.out)
                    .map_err(|error| match error.code() {
                        ErrorCode::Limit => error,
                        _ => self.stray(statement, error.message()),
                    })?;
                let is_kept_as_text =
                    matches!(codec, Codec::Text | Codec::Integer { .. } | Codec::Json);
                if own != Some(*datatype) {
                    self.report.discard(DATATYPES, example);
                } else if !is_kept_as_text && !codec.is_exact(text, &mut self.scratch) {
                    self.report.discard(SPELLING, example);
                }
            }
            _ => {
                match (form, terms.kind(object), own) {
                    (Form::Tagged, Kind::Tagged(first), _) | (Form::Typed, _, Some(first)) => {
                        tape::push_bytes(&mut self.out, terms.value(first).as_bytes());
                    }
                    (_, _, Some(_)) if iri::scheme(text).is_some() => {
                        self.report.discard(DATATYPES, example)
                    }
                    _ => {}
                }
                tape::push_bytes(&mut self.out, text.as_bytes());
            }
        }
        self.check_size()
    }

    /// Whether the object is the kind of term that the form is for.
    fn accepts(&self, object: Term, form: &Form<'_>) -> bool {
        let terms = &self.nodes.graph.terms;
        let (own, class) = (datatype_of(terms, object), self.class_of[object.index()]);
        let is_free =
            !terms.is_literal(object) && class == NO_CLASS && !self.is_nested[object.index()];
        match form {
            Form::Uri => {
                terms.is_name(object)
                    || own == Some(self.plan.any_uri)
                    || own == Some(XSD_STRING) && iri::scheme(terms.value(object)).is_some()
            }
            Form::Literal {
                datatype, codec, ..
            } => own.is_some_and(|own| own == *datatype || may_become(terms, own, *codec)),
            Form::Tagged => matches!(terms.kind(object), Kind::Tagged(_)),
            Form::Typed => own.is_some(),
            Form::Reference(wanted) => {
                class as usize == *wanted || is_free && self.classifier.is_some()
            }
            Form::Node(_) => is_free,
            _ => false,
        }
    }

    #[cold]
    fn wanted(&self, form: &Form<'_>) -> String {
        match form {
            Form::Literal { key, .. } => format!("a literal of the datatype <{}>", excerpt(key)),
            Form::Tagged => "a string with a language".into(),
            Form::Typed => "a literal with no language".into(),
            Form::Reference(class) => {
                format!("an element of the class <{}>", self.class_key(*class))
            }
            Form::Node(_) => "a nested node, which is no element and is used nowhere else".into(),
            _ => "a URI".into(),
        }
    }

    fn nested(&mut self, statement: usize, parts: &[Part<'_>]) -> Result<()> {
        let (node, form) = (self.nodes.object(statement), Form::Node(Vec::new()));
        if !self.accepts(node, &form) {
            return self.leaf(statement, &form);
        }
        self.is_nested[node.index()] = true;
        self.parts(node, parts)?;
        match self
            .nodes
            .of(node)
            .iter()
            .map(|entry| nodes::statement(*entry))
            .find(|own| !self.is_used[*own])
        {
            Some(surplus) => Err(self.surplus(surplus, parts, "its product")),
            None => Ok(()),
        }
    }

    fn union_option(&mut self, statement: usize, options: &Alternatives<'_>) -> Result<usize> {
        let (terms, object) = (&self.nodes.graph.terms, self.nodes.object(statement));
        if let Some(only) = options.find(Sort::Any) {
            return Ok(only);
        }
        let found = match (terms.kind(object), datatype_of(terms, object)) {
            (_, Some(datatype)) => {
                let native = options.find(Sort::Literal(datatype));
                let is_exact = |option: &usize| matches!(options.parts[*option].form, Form::Literal { codec, .. } if codec.is_exact(terms.value(object), &mut self.scratch));
                native
                    .filter(is_exact)
                    .or_else(|| options.find(Sort::Typed))
                    .or(native)
            }
            (Kind::Tagged(_), _) => options.find(Sort::Tagged),
            (kind, _) => {
                let by_shape = || {
                    Some(
                        self.classifier?
                            .by_shape(self.nodes, object, &|class| {
                                options.find(Sort::Class(class)).is_some()
                            })?
                            .0,
                    )
                };
                let class = Some(self.class_of[object.index()])
                    .filter(|class| *class != NO_CLASS)
                    .or_else(by_shape);
                let as_uri = || options.find(Sort::Uri).filter(|_| kind == Kind::Name);
                class
                    .and_then(|class| options.find(Sort::Class(class)))
                    .or_else(as_uri)
            }
        };
        found.map_or_else(|| self.likeliest_option(statement, options), Ok)
    }

    /// The first option for this kind of term, and for this very datatype if there is one.
    fn likeliest_option(&self, statement: usize, options: &Alternatives<'_>) -> Result<usize> {
        let object = self.nodes.object(statement);
        let own = datatype_of(&self.nodes.graph.terms, object);
        let first = |test: &dyn Fn(&Form<'_>) -> bool| {
            options.parts.iter().position(|part| test(&part.form))
        };
        first(&|form| matches!(form, Form::Literal { datatype, .. } if Some(*datatype) == own))
            .or_else(|| {
                first(&|form| {
                    matches!(form, Form::Uri)
                        && self.nodes.of(object).is_empty()
                        && self.accepts(object, form)
                })
            })
            .or_else(|| first(&|form| !form.is_unit() && self.accepts(object, form)))
            .ok_or_else(|| self.stray(statement, "no option of the coproduct takes that"))
    }

    fn choice(&mut self, statement: usize, options: &Alternatives<'_>) -> Result<()> {
        let (nodes, object) = (self.nodes, self.nodes.object(statement));
        if let Some(unit) = options
            .find(Sort::Named(object))
            .filter(|option| options.parts[*option].form.is_unit())
        {
            tape::push_index(&mut self.out, unit);
            return Ok(());
        }
        if let [entry] = nodes.of(object)
            && let Some(option) = options.find(Sort::Named(nodes::predicate(*entry)))
            && self.class_of[object.index()] == NO_CLASS
        {
            tape::push_index(&mut self.out, option);
            return self.nested(statement, &options.parts[option..=option]);
        }
        let option = self.likeliest_option(statement, options)?;
        self.note_addition(
            nodes.graph.statements[statement].subject,
            "the key of an option around a value",
        );
        tape::push_index(&mut self.out, option);
        self.value(statement, &options.parts[option].form)
    }
}
