//! Statements cross the boundary in bulk, as one text and one array of numbers.
//!
//! The numbers are records, each a tag and its fields. A string is its length in UTF-16 units, and
//! is the next piece of the text. A term is its record's place among those of terms, from 1.
//!
//! | Tag | Fields |
//! | --- | --- |
//! | `NAME`, `BLANK` | value |
//! | `TYPED` | value, datatype's term |
//! | `TAGGED` | value, language |
//! | `TRIPLE` | as `STATEMENT`, for a triple term |
//! | `STATEMENT` | the terms of subject, predicate, object and context (0 for none) |
//! | `DETAIL` | name, value; of the statement before it |

use crate::graph::triple_terms::{Triple, TripleTable, TripleTerms};
use serde::Serialize;

use super::buffers::Span;
use crate::graph::vocabulary::XSD_STRING;
use crate::graph::{
    BlankLabels, Details, Graph, Id, Kind, NumberField, Scope, Statement, Term, TextField,
};
use crate::limits::{self, MAX_INPUT_BYTES};
use crate::text::{Out, excerpt, number};
use crate::{Error, ErrorCode, Output, Result};

const NAME: u32 = 0;
const BLANK: u32 = 1;
const TYPED: u32 = 2;
const TAGGED: u32 = 3;
const STATEMENT: u32 = 4;
const DETAIL: u32 = 5;
const TRIPLE: u32 = 6;

#[derive(Serialize)]
pub struct Packed {
    text: Span,
    numbers: Span,
}

pub fn pack(graph: &Graph) -> Result<Packed> {
    let triples = &TripleTerms::of(graph, Scope::Whole);
    let mut packer = Packer {
        graph,
        triples,
        labels: BlankLabels::new(&graph.terms, Scope::Whole, |_| true),
        places: vec![0; graph.terms.len()],
        term_count: 0,
        records: Records {
            text: Out::with_capacity(graph.terms.bytes()),
            numbers: Vec::new(),
        },
    };
    for statement in triples.others(graph).iter() {
        packer.statement(statement);
    }
    let Records { text, numbers } = packer.records;
    Ok(Packed {
        text: Output::Text(text.finish()?).into(),
        numbers: Output::Binary(numbers).into(),
    })
}

struct Records {
    text: Out,
    numbers: Vec<u8>,
}

impl Records {
    fn add(&mut self, tag: u32, strings: &[&str], terms: &[u32]) {
        self.numbers.extend(tag.to_le_bytes());
        for string in strings {
            self.text.push(string);
            let units = if string.is_ascii() {
                string.len()
            } else {
                string.encode_utf16().count()
            };
            self.numbers.extend((units as u32).to_le_bytes());
        }
        self.numbers
            .extend(terms.iter().flat_map(|term| term.to_le_bytes()));
    }
}

struct Packer<'g> {
    graph: &'g Graph,
    triples: &'g TripleTerms,
    labels: BlankLabels<'g>,
    places: Vec<u32>,
    term_count: u32,
    records: Records,
}

impl Packer<'_> {
    fn statement(&mut self, statement: &Statement) {
        let [subject, predicate, object] =
            [statement.subject, statement.predicate, statement.object].map(|term| self.term(term));
        let context = statement.context.map_or(0, |term| self.term(term));
        self.records
            .add(STATEMENT, &[], &[subject, predicate, object, context]);
        let details = self.graph.details(statement);
        for &field in NumberField::ALL {
            if let Some(id) = details[field] {
                self.records.add(
                    DETAIL,
                    &[field.name(), id.format(&mut itoa::Buffer::new())],
                    &[],
                );
            }
        }
        for &field in TextField::ALL {
            if let Some(text) = details[field] {
                self.records
                    .add(DETAIL, &[field.name(), self.graph.terms.value(text)], &[]);
            }
        }
    }

    fn term(&mut self, term: Term) -> u32 {
        if self.places[term.index()] == 0 {
            let terms = &self.graph.terms;
            let value = terms.value(term);
            match terms.kind(term) {
                Kind::Name => self.records.add(NAME, &[value], &[]),
                Kind::Blank => match self.triples.get(term) {
                    Some(triple) => {
                        let parts = [
                            self.term(triple.subject),
                            self.term(triple.predicate),
                            self.term(triple.object),
                            0,
                        ];
                        self.records.add(TRIPLE, &[], &parts);
                    }
                    None => self.records.add(BLANK, &[self.labels.get(term)], &[]),
                },
                Kind::Tagged(language) => {
                    self.records
                        .add(TAGGED, &[value, terms.value(language)], &[])
                }
                Kind::Text => self.typed(value, XSD_STRING),
                Kind::Typed(datatype) => self.typed(value, datatype),
            }
            self.term_count += 1;
            self.places[term.index()] = self.term_count;
        }
        self.places[term.index()]
    }

    fn typed(&mut self, value: &str, datatype: Term) {
        let datatype = self.term(datatype);
        self.records.add(TYPED, &[value], &[datatype]);
    }
}

pub fn unpack(text: &[u8], mut numbers: &[u32]) -> Result<Graph> {
    if text.len() > MAX_INPUT_BYTES {
        return Err(limits::exceeded("bytes of input", MAX_INPUT_BYTES));
    }
    let mut text = simdutf8::basic::from_utf8(text).expect("the wrapper encodes whole characters");
    let mut string = |units: u32| split_off(&mut text, units as usize);
    let mut graph = Graph::new();
    let mut terms: Vec<Term> = Vec::new();
    let (mut triples, mut index) = (TripleTable::default(), 0);
    loop {
        let at = |place: u32| terms[place as usize - 1];
        let (term, rest) = match *numbers {
            [NAME, value, ref rest @ ..] => (graph.terms.name(string(value)), rest),
            [BLANK, value, ref rest @ ..] => (graph.terms.blank(string(value)), rest),
            [TYPED, value, datatype, ref rest @ ..] => {
                (graph.terms.typed(string(value), at(datatype)), rest)
            }
            [TAGGED, value, language, ref rest @ ..] => {
                (graph.terms.tagged(string(value), string(language)), rest)
            }
            [TRIPLE, subject, predicate, object, context, ref rest @ ..] => {
                let triple = Triple::new((at(subject), at(predicate)), at(object));
                (
                    triples.term(&mut graph, triple, (context > 0).then(|| at(context)))?,
                    rest,
                )
            }
            [
                STATEMENT,
                subject,
                predicate,
                object,
                context,
                ref rest @ ..,
            ] => {
                numbers = rest;
                let mut details = Details::NONE;
                while let [DETAIL, name, value, ref rest @ ..] = *numbers {
                    set_detail(
                        &mut graph,
                        &mut details,
                        index,
                        [string(name), string(value)],
                    )?;
                    numbers = rest;
                }
                let statement = Statement::new(at(subject), at(predicate), at(object));
                let (context, details) = (
                    (context > 0).then(|| at(context)),
                    graph.store_details(details),
                );
                graph.add(Statement {
                    context,
                    details,
                    ..statement
                })?;
                index += 1;
                continue;
            }
            _ => return Ok(graph),
        };
        terms.push(term);
        numbers = rest;
    }
}

/// Takes a number of UTF-16 units from the start of `text`.
fn split_off<'t>(text: &mut &'t str, units: usize) -> &'t str {
    let mut end = units;
    if !text.as_bytes()[..units].is_ascii() {
        let (mut characters, mut left) = (text.chars(), units);
        while left > 0 {
            left -= characters.next().map_or(left, char::len_utf16);
        }
        end = text.len() - characters.as_str().len();
    }
    let (start, rest) = text.split_at(end);
    *text = rest;
    start
}

fn set_detail(
    graph: &mut Graph,
    details: &mut Details,
    index: usize,
    [name, value]: [&str; 2],
) -> Result<()> {
    let refuse = |fault: &str| {
        let message = format!(
            "the statement at index {index}: its detail `{}` {fault}",
            excerpt(name)
        );
        Error::new(ErrorCode::Invalid, message)
    };
    if let Some(field) = NumberField::named(name) {
        details[field] = Some(Id::parse(value).ok_or_else(|| refuse("is not a 64-bit integer"))?);
        return Ok(());
    }
    let field = TextField::named(name).ok_or_else(|| refuse("is unknown"))?;
    if field == TextField::NumericConfidence && number::json_number_kind(value).is_none() {
        return Err(refuse("is not a JSON number"));
    }
    details[field] = Some(graph.terms.text(value));
    Ok(())
}
