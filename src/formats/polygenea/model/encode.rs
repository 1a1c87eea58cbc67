//! The public model to a dataset that can be printed, and is not yet checked.

use super::super::form::Form;
use super::super::parse;
use super::super::pool::{Dataset, Value};
use super::{Datum, Expectation, Node, Predicate, Producer, Query, Template};
use crate::graph::Terms;
use crate::graph::vocabulary::XSD_INTEGER;
use crate::{Error, ErrorCode, Result};

pub fn dataset(nodes: &[Node]) -> Result<(Dataset, Terms)> {
    let mut encoder = Encoder::default();
    for (own, node) in nodes.iter().enumerate() {
        let known_cells = encoder.dataset.pool.len();
        let cell = encoder.node(node);
        if let Some(index) = encoder.bad_reference {
            let message =
                format!("node {own} refers to node {index}, and may only refer to earlier ones");
            return Err(Error::new(ErrorCode::Invalid, message));
        }
        encoder.given.push(cell);
        if cell.index() >= known_cells {
            encoder.dataset.nodes.push(cell);
        }
    }
    encoder.terms.check_size()?;
    Ok((encoder.dataset, encoder.terms))
}

#[derive(Default)]
struct Encoder {
    dataset: Dataset,
    terms: Terms,
    /// The nodes as given, equal ones too.
    given: Vec<Value>,
    bad_reference: Option<usize>,
}

/// Interns a form with the values of these expressions.
macro_rules! cell {
    ($encoder:ident, $form:ident, $($value:expr),*) => {{
        let values = [$($value),*];
        $encoder.dataset.pool.intern(Form::$form, &values)
    }};
}

impl Encoder {
    fn each<T>(&mut self, form: Form, members: &[T], member: fn(&mut Self, &T) -> Value) -> Value {
        let values: Vec<Value> = members.iter().map(|each| member(self, each)).collect();
        self.dataset.pool.intern(form, &values)
    }

    fn set<T>(&mut self, members: &[T], member: fn(&mut Self, &T) -> Value) -> Value {
        self.each(Form::Set, members, member)
    }

    fn list<T>(&mut self, members: &[T], member: fn(&mut Self, &T) -> Value) -> Value {
        self.each(Form::List, members, member)
    }

    fn pairs<T>(&mut self, pairs: &[(String, T)], member: fn(&mut Self, &T) -> Value) -> Value {
        let values: Vec<Value> = pairs
            .iter()
            .map(|(key, value)| cell!(self, Pair, self.text(key), member(self, value)))
            .collect();
        self.dataset.pool.intern(Form::Set, &values)
    }

    fn text(&mut self, text: &str) -> Value {
        self.terms.text(text).into()
    }

    fn reference(&mut self, index: &usize) -> Value {
        self.given.get(*index).copied().unwrap_or_else(|| {
            self.bad_reference = Some(*index);
            Value::NOTHING
        })
    }

    fn integer(&mut self, number: &impl itoa::Integer) -> Value {
        self.terms
            .typed(itoa::Buffer::new().format(*number), XSD_INTEGER)
            .into()
    }

    fn index(&mut self, index: &usize) -> Value {
        self.any(&Some(*index).filter(|index| *index != Template::NO_NODE))
    }

    fn any(&mut self, index: &Option<usize>) -> Value {
        index.map_or(Value::NOTHING, |index| self.integer(&index))
    }

    fn datum(
        &mut self,
        Datum {
            media_type,
            language,
            bytes,
        }: &Datum,
    ) -> Value {
        parse::datum(
            &mut self.dataset,
            &mut self.terms,
            media_type,
            language,
            bytes,
        )
    }

    fn node(&mut self, node: &Node) -> Value {
        match node {
            Node::OutRef { parents, details } => {
                cell!(
                    self,
                    OutRef,
                    self.pairs(parents, Self::reference),
                    self.pairs(details, Self::datum)
                )
            }
            Node::Derivation { support, reason } => {
                cell!(
                    self,
                    Derivation,
                    self.set(support, Self::reference),
                    self.text(reason)
                )
            }
            Node::Inference { support, reason } => {
                cell!(
                    self,
                    Inference,
                    self.list(support, Self::reference),
                    self.reference(reason)
                )
            }
            Node::Subject { source, slug } => {
                cell!(self, Subject, self.reference(source), self.text(slug))
            }
            Node::Property {
                source,
                key,
                of,
                value,
            } => {
                cell!(
                    self,
                    Property,
                    self.reference(source),
                    self.text(key),
                    self.reference(of),
                    self.datum(value)
                )
            }
            Node::Connection {
                source,
                key,
                of,
                value,
            } => {
                let [source, of, value] = [source, of, value].map(|index| self.reference(index));
                cell!(self, Connection, source, self.text(key), of, value)
            }
            Node::Tag { source, key, of } => {
                cell!(
                    self,
                    Tag,
                    self.reference(source),
                    self.text(key),
                    self.set(of, Self::reference)
                )
            }
            Node::AggregatedSubject { parts } => cell!(self, Aggregate, self.reference(parts)),
            Node::Expectation(expectation) => self.expectation(Form::Expectation, expectation),
        }
    }

    fn expectation(
        &mut self,
        form: Form,
        Expectation {
            antecedent,
            consequent,
        }: &Expectation,
    ) -> Value {
        let values = [
            self.list(antecedent, Self::query),
            self.list(consequent, Self::template),
        ];
        self.dataset.pool.intern(form, &values)
    }

    fn query(&mut self, query: &Query) -> Value {
        match query {
            Query::OutRef { parents, details } => {
                cell!(
                    self,
                    OutRefQuery,
                    self.pairs(parents, Self::any),
                    self.pairs(details, Self::predicate)
                )
            }
            Query::Derivation { support, reason } => {
                cell!(
                    self,
                    DerivationQuery,
                    self.set(support, Self::any),
                    self.predicate(reason)
                )
            }
            Query::Inference { support, reason } => {
                cell!(
                    self,
                    InferenceQuery,
                    self.list(support, Self::any),
                    self.any(reason)
                )
            }
            Query::Subject { source } => cell!(self, SubjectQuery, self.any(source)),
            Query::Property {
                source,
                key,
                of,
                value,
            } => {
                cell!(
                    self,
                    PropertyQuery,
                    self.any(source),
                    self.predicate(key),
                    self.any(of),
                    self.predicate(value)
                )
            }
            Query::Connection {
                source,
                key,
                of,
                value,
            } => {
                cell!(
                    self,
                    ConnectionQuery,
                    self.any(source),
                    self.predicate(key),
                    self.any(of),
                    self.any(value)
                )
            }
            Query::Tag { source, key, of } => {
                cell!(
                    self,
                    TagQuery,
                    self.any(source),
                    self.predicate(key),
                    self.set(of, Self::any)
                )
            }
            Query::Expectation(expectation) => {
                self.expectation(Form::ExpectationQuery, expectation)
            }
        }
    }

    fn template(&mut self, template: &Template) -> Value {
        let source = Value::NOTHING;
        match template {
            Template::Subject { slug } => cell!(self, SubjectTemplate, source, self.producer(slug)),
            Template::Property { key, of, value } => {
                cell!(
                    self,
                    PropertyTemplate,
                    source,
                    self.producer(key),
                    self.index(of),
                    self.producer(value)
                )
            }
            Template::Connection { key, of, value } => {
                cell!(
                    self,
                    ConnectionTemplate,
                    source,
                    self.producer(key),
                    self.index(of),
                    self.index(value)
                )
            }
            Template::Tag { key, of } => {
                cell!(
                    self,
                    TagTemplate,
                    source,
                    self.producer(key),
                    self.producer(of)
                )
            }
        }
    }

    fn predicate(&mut self, predicate: &Predicate) -> Value {
        match predicate {
            Predicate::Top => Value::NOTHING,
            Predicate::Lit(datum) => self.datum(datum),
            Predicate::Same(node, field) => cell!(self, Same, self.any(node), self.integer(field)),
            Predicate::Cmp(operator, value) => {
                cell!(self, Cmp, self.text(operator), self.datum(value))
            }
            Predicate::ICmp(operator, node, field) => {
                cell!(
                    self,
                    ICmp,
                    self.text(operator),
                    self.any(node),
                    self.integer(field)
                )
            }
            Predicate::Regex(pattern) => cell!(self, Regex, self.text(pattern)),
            Predicate::And(operands) => cell!(self, And, self.set(operands, Self::predicate)),
            Predicate::Or(operands) => cell!(self, Or, self.set(operands, Self::predicate)),
            Predicate::Not(operand) => cell!(self, Not, self.predicate(operand)),
            Predicate::Script(code) => cell!(self, PredicateScript, self.datum(code)),
        }
    }

    fn producer(&mut self, producer: &Producer) -> Value {
        match producer {
            Producer::Lit(datum) => self.datum(datum),
            Producer::Nodes(members) => cell!(self, Nodes, self.set(members, Self::index)),
            Producer::Lookup(node, field) => {
                cell!(self, Lookup, self.index(node), self.integer(field))
            }
            Producer::Match(operand, pattern, group) => {
                cell!(
                    self,
                    Match,
                    self.producer(operand),
                    self.text(pattern),
                    self.integer(group)
                )
            }
            Producer::Slice(operand, start, end) => {
                cell!(
                    self,
                    Slice,
                    self.producer(operand),
                    self.integer(start),
                    self.integer(end)
                )
            }
            Producer::Cat(operands) => cell!(self, Cat, self.list(operands, Self::producer)),
            Producer::Union(operands) => cell!(self, Union, self.set(operands, Self::producer)),
            Producer::Intersect(operands) => {
                cell!(self, Intersect, self.set(operands, Self::producer))
            }
            Producer::Script(code) => cell!(self, ProducerScript, self.datum(code)),
        }
    }
}
