//! Text to a dataset, with every check of the model.

use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::form::{Class, Field, Form, OPERATORS, Scope, Shape, Target, Type};
use super::pool::{Ascending, Dataset, Value};
use super::scanner::Scanner;
use super::vocabulary::{BASE64_BINARY, KEEP_ORDER, XSD_STRING};
use crate::graph::Terms;
use crate::graph::vocabulary::XSD_INTEGER;
use crate::report::Report;
use crate::spans::Gloss;
use crate::text::excerpt;
use crate::{Error, Result, limits};

pub struct Parsed {
    pub dataset: Dataset,
    pub terms: Terms,
    /// (short form, prefix)
    pub abbreviations: Vec<(String, String)>,
    /// The bytes of each of the dataset's nodes, if the report wants spans.
    pub spans: Vec<Range<usize>>,
}

/// Numbers nodes as the specification's prose does or, where only that works, as its example does.
pub fn parse(text: &str, report: &mut Report) -> Result<Parsed> {
    let mut parser = Parser::new(text, false, report.wants_spans());
    let Err(error) = parser.document() else {
        return Ok(parser.finish(report));
    };
    let lines = parser.scanner.abbreviations.len();
    let Some(offset) = parser.bad_reference.filter(|_| lines > 0) else {
        return Err(error);
    };
    parser = Parser::new(text, true, report.wants_spans());
    match parser.document() {
        Ok(()) => {
            report.warn("numbering", offset, || {
                format!(
                    "the references count the `N` lines as nodes, as the specification's example does, and are read so: the first node is {lines}, not 0"
                )
            });
            Ok(parser.finish(report))
        }
        Err(later) if parser.bad_reference.is_none() => {
            let place = later.in_text(text);
            Err(error.with_hint(format!(
                "if the `N` lines count as nodes, the first fault is at {place}"
            )))
        }
        Err(_) => Err(error),
    }
}

/// As `parse`, with the prose's numbering only.
pub fn parse_as_numbered(text: &str) -> Result<Parsed> {
    let mut parser = Parser::new(text, false, false);
    parser.document()?;
    Ok(parser.finish(&mut Report::default()))
}

struct Parser<'t> {
    scanner: Scanner<'t>,
    terms: Terms,
    dataset: Dataset,
    /// The nodes as written, equal ones too.
    written: Vec<Value>,
    counts_abbreviations: bool,
    /// The values of the cells that are still open.
    stack: Vec<Value>,
    /// Where the reference is that ended the parse, if one did.
    bad_reference: Option<usize>,
    /// Where the nodes are that equal an earlier one.
    duplicates: Vec<usize>,
    spans: Option<Spans>,
}

#[derive(Default)]
struct Spans {
    /// Of the nodes as written.
    written: Vec<Range<usize>>,
    /// Of the dataset's nodes.
    distinct: Vec<Range<usize>>,
    glosses: Vec<(Range<usize>, Gloss)>,
}

impl<'t> Parser<'t> {
    fn new(text: &'t str, counts_abbreviations: bool, wants_spans: bool) -> Self {
        Self {
            scanner: Scanner::new(text),
            terms: Terms::default(),
            dataset: Dataset::default(),
            written: Vec::new(),
            counts_abbreviations,
            stack: Vec::new(),
            bad_reference: None,
            duplicates: Vec::new(),
            spans: wants_spans.then(Spans::default),
        }
    }

    fn finish(mut self, report: &mut Report) -> Parsed {
        for offset in self.duplicates {
            report.warn("duplicate-node", offset, || {
                "this node equals an earlier one, so the two are one".into()
            });
        }
        let spans = self.spans.unwrap_or_default();
        for (bytes, gloss) in spans.glosses {
            report.gloss(bytes, gloss);
        }
        self.dataset.pool.seal();
        self.scanner
            .abbreviations
            .retain(|(_, prefix)| prefix != KEEP_ORDER);
        Parsed {
            dataset: self.dataset,
            terms: self.terms,
            abbreviations: self.scanner.abbreviations,
            spans: spans.distinct,
        }
    }

    fn document(&mut self) -> Result<()> {
        self.scanner.definitions()?;
        self.dataset.keeps_order = self
            .scanner
            .abbreviations
            .iter()
            .any(|(_, prefix)| prefix == KEEP_ORDER);
        while self.scanner.peek().is_some() {
            let (start, known_cells) = (self.scanner.at, self.dataset.pool.len());
            let node = self.constructor(Class::Node, Scope::default())?;
            self.terms.check_size().map_err(|error| error.at(start))?;
            let number = self.first_number() + self.written.len();
            if let Some(spans) = &mut self.spans {
                let bytes = start..self.scanner.at;
                spans.glosses.push((bytes.clone(), Gloss::Number(number)));
                spans
                    .distinct
                    .extend((node.index() >= known_cells).then(|| bytes.clone()));
                spans.written.push(bytes);
            }
            self.written.push(node);
            if node.index() < known_cells {
                self.duplicates.push(start);
            } else {
                self.dataset.nodes.push(node);
            }
        }
        Ok(())
    }

    fn constructor(&mut self, class: Class, scope: Scope) -> Result<Value> {
        let word = self.scanner.word();
        let Some(form) = Form::all(class).find(|form| form.spelling() == word) else {
            return Err(self.unknown_constructor(class, word));
        };
        let mut scope = scope.inside(form);
        limits::check_depth(scope.depth, self.scanner.at)?;
        self.scanner.open(word)?;
        let start = self.stack.len();
        for (index, field) in form.fields().iter().enumerate() {
            if index > 0 && !self.scanner.eat(b',') {
                return Err(self.wrong_field_count(form, b')', "`,`"));
            }
            let value = self.field(field, &mut scope)?;
            self.stack.push(value);
        }
        // The specification's example leaves an empty place for the slug that a query does not have.
        let has_empty_slug = form == Form::SubjectQuery && self.scanner.eat(b',');
        if !self.scanner.eat(b')') {
            let sign = if has_empty_slug {
                self.scanner.peek().unwrap_or(b',')
            } else {
                b','
            };
            return Err(self.wrong_field_count(form, sign, "`)`"));
        }
        Ok(self.close(form, start))
    }

    fn close(&mut self, form: Form, start: usize) -> Value {
        let cell = self.dataset.pool.intern(form, &self.stack[start..]);
        self.stack.truncate(start);
        cell
    }

    fn field(&mut self, field: &Field, scope: &mut Scope) -> Result<Value> {
        let (form, [open, close], opening, closing) = match field.shape {
            Shape::One => return self.value(field.of, *scope),
            Shape::List => (Form::List, *b"[]", "a list in `[` and `]`", "`,` or `]`"),
            Shape::Set | Shape::Pairs => (Form::Set, *b"{}", "a set in `{` and `}`", "`,` or `}`"),
        };
        self.scanner.expect(open, opening)?;
        limits::check_depth(scope.depth + 1, self.scanner.at - 1)?;
        let start = self.stack.len();
        while !self.scanner.eat(close) {
            if self.stack.len() > start {
                self.scanner.expect(b',', closing)?;
            }
            let scope = scope.next_member(field.of);
            let member = if field.shape == Shape::Pairs {
                let key = self.value(Type::Name, scope)?;
                self.scanner.expect(b':', "`:` after the key")?;
                let value = self.value(field.of, scope)?;
                self.dataset.pool.intern(Form::Pair, &[key, value])
            } else {
                self.value(field.of, scope)?
            };
            self.stack.push(member);
            self.terms
                .check_size()
                .map_err(|error| error.at(self.scanner.at))?;
        }
        if form == Form::Set && !self.dataset.keeps_order {
            let mut members = self.stack.split_off(start);
            Ascending {
                pool: &self.dataset.pool,
                terms: &self.terms,
                indices: None,
            }
            .sort(&mut members);
            members.dedup();
            self.stack.append(&mut members);
        }
        Ok(self.close(form, start))
    }

    fn value(&mut self, of: Type, mut scope: Scope) -> Result<Value> {
        let next = self.scanner.peek();
        match (of, of.class()) {
            (Type::Ref(target), _) => self.reference(target),
            (Type::Name, _) => Ok(self.terms.name(self.scanner.string()?).into()),
            (Type::Operator, _) => self.operator(),
            _ if of.is_integer() => self.integer(of, scope),
            _ if of == Type::Text || of.takes_datum() && next == Some(b'"') => {
                Ok(self.terms.text(self.scanner.string()?).into())
            }
            _ if of.takes_nodes() && next == Some(b'{') => {
                let members = self.field(&Form::Nodes.fields()[0], &mut scope)?;
                Ok(self.dataset.pool.intern(Form::Nodes, &[members]))
            }
            (Type::Predicate, _) if self.scanner.is_at_nothing() => Ok(Value::NOTHING),
            (Type::Predicate, _) if self.scanner.word() == "QTop" => {
                self.scanner.open("QTop")?;
                self.scanner
                    .expect(b')', "`)`, as `QTop` has no fields")
                    .map(|()| Value::NOTHING)
            }
            (_, Some(class)) if !of.takes_datum() || next != Some(b'(') => {
                self.constructor(class, scope)
            }
            _ => self.datum(),
        }
    }

    fn operator(&mut self) -> Result<Value> {
        let start = self.scanner.at;
        let operator = self.scanner.string()?;
        if !OPERATORS.contains(&operator) {
            let message = format!(
                "`{}` is no operator; they are {}",
                excerpt(operator),
                OPERATORS.join(" ")
            );
            return Err(Error::invalid(start, message));
        }
        Ok(self.terms.text(operator).into())
    }

    fn datum(&mut self) -> Result<Value> {
        let start = self.scanner.at;
        let (media_type, language, bytes) = self.scanner.datum()?;
        if let Some(spans) = &mut self.spans {
            let content = std::str::from_utf8(&bytes).map_or_else(
                |_| format!("{} bytes that are no text", bytes.len()),
                excerpt,
            );
            spans.glosses.push((
                start..self.scanner.at,
                Gloss::Meaning(format!("Base64 for: {content}")),
            ));
        }
        Ok(datum(
            &mut self.dataset,
            &mut self.terms,
            &media_type,
            &language,
            &bytes,
        ))
    }

    fn integer(&mut self, of: Type, scope: Scope) -> Result<Value> {
        let start = self.scanner.at;
        let digits = self.scanner.integer("an integer")?;
        if scope.allows(of, digits) {
            return Ok(if digits == "-1" {
                Value::NOTHING
            } else {
                self.terms.typed(digits, XSD_INTEGER).into()
            });
        }
        let range = match (of, scope.earlier) {
            (Type::NoIndex, _) => "a template's source is always -1".into(),
            (Type::ComparedIndex, own) => {
                format!("it must be -1, an earlier query or this one, from 0 to {own}")
            }
            (Type::QueryIndex, 0) => "the first query can only have -1, for any node".into(),
            (Type::QueryIndex, count) => {
                format!("it must be -1 or an earlier query, from 0 to {}", count - 1)
            }
            (_, 0) => "no query or template comes before this one".into(),
            (_, count) => format!(
                "it must be -1, a query or an earlier template, from 0 to {}",
                count - 1
            ),
        };
        Err(Error::invalid(
            start,
            format!("the index {} is out of range: {range}", excerpt(digits)),
        ))
    }

    fn first_number(&self) -> usize {
        if self.counts_abbreviations {
            self.scanner.abbreviations.len()
        } else {
            0
        }
    }

    fn reference(&mut self, target: Target) -> Result<Value> {
        let start = self.scanner.at;
        let digits = self.scanner.integer("a reference to a node")?;
        let first = self.first_number();
        let own = self.written.len();
        let number = |digits: &str| digits.parse().unwrap_or(usize::MAX);
        let index = match digits.strip_prefix('-') {
            Some(distance) => own.checked_sub(number(distance)),
            None => number(digits).checked_sub(first),
        };
        let fault = match index.map(|index| (index, self.written.get(index))) {
            Some((index, Some(node))) if self.dataset.pool.fits(&self.terms, *node, target) => {
                if let Some(spans) = &mut self.spans {
                    let written = excerpt(&self.scanner.text[spans.written[index].clone()]);
                    let meaning = format!("Node {}: {written}", first + index);
                    spans
                        .glosses
                        .push((start..self.scanner.at, Gloss::Meaning(meaning)));
                }
                return Ok(*node);
            }
            Some((_, Some(node))) => {
                let wanted = match target {
                    Target::OutRef => "an `O`",
                    Target::Expectation => "an `E`",
                    Target::SameTag => "a `T` whose key is \"same\"",
                    Target::Source | Target::Any => "a source (`O`, `D` or `I`)",
                };
                let found = self.dataset.pool.form(*node).map_or("", Form::spelling);
                format!(
                    "points at the wrong type of node: it must be {wanted}, and is this `{found}`"
                )
            }
            Some((index, None)) if index == own => {
                "points at its own node, and must point at an earlier one".into()
            }
            Some(_) => {
                format!(
                    "points ahead or out of range: this is node {own}, and may refer to earlier ones"
                )
            }
            None => format!("is out of range: this is node {own}, and the first is 0"),
        };
        self.bad_reference = Some(start);
        Err(Error::invalid(
            start,
            format!("the reference {} {fault}", excerpt(digits)),
        ))
    }

    #[cold]
    fn unknown_constructor(&self, class: Class, word: &str) -> Error {
        let what = match class {
            Class::Query => "a query",
            Class::Template => "a template",
            Class::Predicate => "a predicate",
            Class::Producer => "a producer",
            _ if word == "N" => {
                return Error::syntax(self.scanner.at, "abbreviations must come before all nodes");
            }
            _ => "a node",
        };
        let known: Vec<&str> = Form::all(class).map(Form::spelling).collect();
        let expected = format!("{what} ({})", known.join(", "));
        if word.is_empty() {
            return self.scanner.expected(&expected);
        }
        Error::syntax(
            self.scanner.at,
            format!("expected {expected}, found `{}`", excerpt(word)),
        )
    }

    /// `sign` is the byte which, in place of `expected`, shows that the count is wrong.
    #[cold]
    fn wrong_field_count(&mut self, form: Form, sign: u8, expected: &str) -> Error {
        if self.scanner.peek() != Some(sign) {
            return self.scanner.expected(expected);
        }
        let names: Vec<&str> = form.fields().iter().map(|field| field.name).collect();
        let message = format!(
            "too {} fields: this `{}` has {} ({})",
            if sign == b')' { "few" } else { "many" },
            form.spelling(),
            names.len(),
            names.join(", ")
        );
        Error::syntax(self.scanner.at, message)
    }
}

/// Whether a literal can say this much about a text.
pub fn fits_literal(media_type: &str, language: &str) -> bool {
    media_type.is_empty() || language.is_empty() && media_type != XSD_STRING
}

/// A literal where one can say it all, and else a cell.
pub fn datum(
    dataset: &mut Dataset,
    terms: &mut Terms,
    media_type: &str,
    language: &str,
    bytes: &[u8],
) -> Value {
    let content = match std::str::from_utf8(bytes) {
        Ok(text) if media_type.is_empty() => return terms.tagged(text, language).into(),
        Ok(text) if fits_literal(media_type, language) => {
            let datatype = terms.name(media_type);
            return terms.typed(text, datatype).into();
        }
        Ok(text) => terms.text(text),
        Err(_) => {
            let datatype = terms.name(BASE64_BINARY);
            terms.typed(&BASE64_STANDARD.encode(bytes), datatype)
        }
    };
    let [media_type, language] = [media_type, language].map(|label| {
        if label.is_empty() {
            Value::NOTHING
        } else {
            terms.text(label).into()
        }
    });
    dataset
        .pool
        .intern(Form::Datum, &[media_type, language, content.into()])
}
