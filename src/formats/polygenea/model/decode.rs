//! A checked dataset to the public model.

use std::cell::Cell;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::super::form::Form;
use super::super::pool::{Dataset, Pool, Value};
use super::{Datum, Expectation, Node, Predicate, Producer, Query, Template};
use crate::graph::{Kind, Terms};
use crate::{Error, ErrorCode, Result};

pub fn nodes(dataset: &Dataset, terms: &Terms) -> Result<Vec<Node>> {
    let decoder = Decoder {
        pool: &dataset.pool,
        terms,
        indices: dataset.indices(),
        overflowed: Cell::new(false),
    };
    let nodes = dataset
        .nodes
        .iter()
        .map(|node| decoder.node(*node))
        .collect();
    if decoder.overflowed.get() {
        return Err(Error::new(
            ErrorCode::Unsupported,
            "an integer does not fit the model's 64 bits",
        ));
    }
    Ok(nodes)
}

struct Decoder<'d> {
    pool: &'d Pool,
    terms: &'d Terms,
    indices: Vec<u32>,
    overflowed: Cell<bool>,
}

impl Decoder<'_> {
    /// A cell's form and its fields, of which none has more than four.
    fn open(&self, cell: Value) -> (Option<Form>, [Value; 4]) {
        let values = self.pool.values(cell);
        (
            self.pool.form(cell),
            std::array::from_fn(|index| values.get(index).copied().unwrap_or(Value::NOTHING)),
        )
    }

    fn each<T>(&self, collection: Value, member: fn(&Self, Value) -> T) -> Vec<T> {
        self.pool
            .values(collection)
            .iter()
            .map(|value| member(self, *value))
            .collect()
    }

    fn pairs<T>(&self, set: Value, member: fn(&Self, Value) -> T) -> Vec<(String, T)> {
        let pairs = self
            .pool
            .values(set)
            .iter()
            .map(|pair| self.pool.values(*pair));
        pairs
            .map(|pair| (self.text(pair[0]), member(self, pair[1])))
            .collect()
    }

    fn text(&self, value: Value) -> String {
        value.text(self.terms).into()
    }

    fn reference(&self, node: Value) -> usize {
        self.indices[node.index()] as usize
    }

    fn integer(&self, value: Value) -> i64 {
        let parsed = value
            .term()
            .map_or(Ok(-1), |digits| self.terms.value(digits).parse());
        self.overflowed
            .set(self.overflowed.get() || parsed.is_err());
        parsed.unwrap_or_default()
    }

    fn any(&self, value: Value) -> Option<usize> {
        self.integer(value).try_into().ok()
    }

    fn index(&self, value: Value) -> usize {
        self.any(value).unwrap_or(Template::NO_NODE)
    }

    fn datum(&self, value: Value) -> Datum {
        let (form, [media_type, language, content, _]) = self.open(value);
        let content = if form.is_some() { content } else { value };
        let text = content.text(self.terms);
        let mut datum = Datum {
            media_type: self.text(media_type),
            language: self.text(language),
            bytes: text.into(),
        };
        match content.term().map(|term| self.terms.kind(term)) {
            Some(Kind::Typed(_)) if form.is_some() => {
                datum.bytes = BASE64_STANDARD.decode(text).expect("the parser encoded it");
            }
            Some(Kind::Typed(datatype)) => datum.media_type = self.text(datatype.into()),
            Some(Kind::Tagged(tag)) => datum.language = self.text(tag.into()),
            _ => {}
        }
        datum
    }

    fn node(&self, cell: Value) -> Node {
        let (form, [a, b, c, d]) = self.open(cell);
        let (node, nodes) = (
            |value| self.reference(value),
            |value| self.each(value, Self::reference),
        );
        match form {
            Some(Form::OutRef) => Node::OutRef {
                parents: self.pairs(a, Self::reference),
                details: self.pairs(b, Self::datum),
            },
            Some(Form::Derivation) => Node::Derivation {
                support: nodes(a),
                reason: self.text(b),
            },
            Some(Form::Inference) => Node::Inference {
                support: nodes(a),
                reason: node(b),
            },
            Some(Form::Subject) => Node::Subject {
                source: node(a),
                slug: self.text(b),
            },
            Some(Form::Property) => Node::Property {
                source: node(a),
                key: self.text(b),
                of: node(c),
                value: self.datum(d),
            },
            Some(Form::Connection) => Node::Connection {
                source: node(a),
                key: self.text(b),
                of: node(c),
                value: node(d),
            },
            Some(Form::Tag) => Node::Tag {
                source: node(a),
                key: self.text(b),
                of: nodes(c),
            },
            Some(Form::Aggregate) => Node::AggregatedSubject { parts: node(a) },
            _ => Node::Expectation(self.expectation(a, b)),
        }
    }

    fn expectation(&self, queries: Value, templates: Value) -> Expectation {
        Expectation {
            antecedent: self.each(queries, Self::query),
            consequent: self.each(templates, Self::template),
        }
    }

    fn query(&self, cell: Value) -> Query {
        let (form, [a, b, c, d]) = self.open(cell);
        let (node, nodes) = (|value| self.any(value), |value| self.each(value, Self::any));
        let test = |value| self.predicate(value);
        match form {
            Some(Form::OutRefQuery) => Query::OutRef {
                parents: self.pairs(a, Self::any),
                details: self.pairs(b, Self::predicate),
            },
            Some(Form::DerivationQuery) => Query::Derivation {
                support: nodes(a),
                reason: test(b),
            },
            Some(Form::InferenceQuery) => Query::Inference {
                support: nodes(a),
                reason: node(b),
            },
            Some(Form::SubjectQuery) => Query::Subject { source: node(a) },
            Some(Form::PropertyQuery) => Query::Property {
                source: node(a),
                key: test(b),
                of: node(c),
                value: test(d),
            },
            Some(Form::ConnectionQuery) => Query::Connection {
                source: node(a),
                key: test(b),
                of: node(c),
                value: node(d),
            },
            Some(Form::TagQuery) => Query::Tag {
                source: node(a),
                key: test(b),
                of: nodes(c),
            },
            _ => Query::Expectation(self.expectation(a, b)),
        }
    }

    fn template(&self, cell: Value) -> Template {
        let (form, [_, b, c, d]) = self.open(cell);
        let key = self.producer(b);
        match form {
            Some(Form::SubjectTemplate) => Template::Subject { slug: key },
            Some(Form::PropertyTemplate) => Template::Property {
                key,
                of: self.index(c),
                value: self.producer(d),
            },
            Some(Form::ConnectionTemplate) => Template::Connection {
                key,
                of: self.index(c),
                value: self.index(d),
            },
            _ => Template::Tag {
                key,
                of: self.producer(c),
            },
        }
    }

    fn predicate(&self, value: Value) -> Predicate {
        let (form, [a, b, c, _]) = self.open(value);
        match form {
            _ if value == Value::NOTHING => Predicate::Top,
            Some(Form::Same) => Predicate::Same(self.any(a), self.integer(b)),
            Some(Form::Cmp) => Predicate::Cmp(self.text(a), self.datum(b)),
            Some(Form::ICmp) => Predicate::ICmp(self.text(a), self.any(b), self.integer(c)),
            Some(Form::Regex) => Predicate::Regex(self.text(a)),
            Some(Form::And) => Predicate::And(self.each(a, Self::predicate)),
            Some(Form::Or) => Predicate::Or(self.each(a, Self::predicate)),
            Some(Form::Not) => Predicate::Not(self.predicate(a).into()),
            Some(Form::PredicateScript) => Predicate::Script(self.datum(a)),
            _ => Predicate::Lit(self.datum(value)),
        }
    }

    fn producer(&self, value: Value) -> Producer {
        let (form, [a, b, c, _]) = self.open(value);
        match form {
            Some(Form::Nodes) => Producer::Nodes(self.each(a, Self::index)),
            Some(Form::Lookup) => Producer::Lookup(self.index(a), self.integer(b)),
            Some(Form::Match) => {
                Producer::Match(self.producer(a).into(), self.text(b), self.integer(c))
            }
            Some(Form::Slice) => {
                Producer::Slice(self.producer(a).into(), self.integer(b), self.integer(c))
            }
            Some(Form::Cat) => Producer::Cat(self.each(a, Self::producer)),
            Some(Form::Union) => Producer::Union(self.each(a, Self::producer)),
            Some(Form::Intersect) => Producer::Intersect(self.each(a, Self::producer)),
            Some(Form::ProducerScript) => Producer::Script(self.datum(a)),
            _ => Producer::Lit(self.datum(value)),
        }
    }
}
