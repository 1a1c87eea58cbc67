//! A dataset to text, one node a line.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::abbreviations::{Abbreviations, Opening};
use super::form::{Field, Form, Shape, Type};
use super::pool::{Ascending, Dataset, Pool, Value};
use crate::graph::{Kind, Term, Terms};
use crate::text::Out;

/// `hints` are abbreviations to prefer, as (short form, prefix).
pub fn print(dataset: &Dataset, terms: &Terms, hints: &[(String, String)]) -> Out {
    let (abbreviations, openings) = {
        let mut counts = Counts {
            pool: &dataset.pool,
            terms,
            uses: vec![0; terms.len()],
            order: Vec::new(),
        };
        dataset.nodes.iter().for_each(|node| counts.visit(*node));
        let strings: Vec<(&str, u32)> = counts
            .order
            .iter()
            .map(|term| (terms.value(*term), counts.uses[term.index()]))
            .collect();
        let abbreviations = Abbreviations::choose(&strings, hints, dataset.keeps_order);
        let mut openings = vec![Opening::AsItIs; terms.len()];
        for term in counts.order {
            openings[term.index()] = abbreviations.opening(terms.value(term));
        }
        (abbreviations, openings)
    };
    let mut out = Out::with_capacity(terms.bytes() + 24 * dataset.nodes.len());
    abbreviations.write_definitions(&mut out);
    let (indices, scratch) = (dataset.indices(), String::new());
    let mut printer = Printer {
        dataset,
        terms,
        abbreviations,
        openings,
        indices,
        own: 0,
        scratch,
        out,
    };
    for node in &dataset.nodes {
        if printer.out.is_full() {
            break;
        }
        printer.cell(*node);
        printer.out.push("\n");
        printer.own += 1;
    }
    printer.out
}

/// How often each term is written as a string.
struct Counts<'d> {
    pool: &'d Pool,
    terms: &'d Terms,
    uses: Vec<u32>,
    /// The terms that are, in the order of first use.
    order: Vec<Term>,
}

impl Counts<'_> {
    fn visit(&mut self, cell: Value) {
        let values = self.pool.values(cell);
        let form = self.pool.form(cell);
        for (index, value) in values.iter().enumerate() {
            let of = form
                .and_then(|form| form.fields().get(index))
                .map(|field| field.of);
            match value.term() {
                _ if of.is_some_and(|of| of.is_integer() || of == Type::Content) => {}
                Some(term) => match self.terms.kind(term) {
                    Kind::Typed(label) | Kind::Tagged(label) => self.count(label),
                    _ => self.count(term),
                },
                None if self.pool.is_node(*value) => {}
                None => self.visit(*value),
            }
        }
        // An O query's parents are indices, and yet have keys.
        if form == Some(Form::OutRefQuery) {
            for pair in self.pool.values(values[0]) {
                self.pool.values(*pair)[0]
                    .term()
                    .into_iter()
                    .for_each(|key| self.count(key));
            }
        }
    }

    fn count(&mut self, term: Term) {
        if self.uses[term.index()] == 0 {
            self.order.push(term);
        }
        self.uses[term.index()] += 1;
    }
}

struct Printer<'d> {
    dataset: &'d Dataset,
    terms: &'d Terms,
    abbreviations: Abbreviations,
    /// By term.
    openings: Vec<Opening>,
    /// By cell.
    indices: Vec<u32>,
    /// The index of the node that is being written.
    own: u32,
    scratch: String,
    out: Out,
}

impl Printer<'_> {
    fn cell(&mut self, cell: Value) {
        let values = self.dataset.pool.values(cell);
        match (self.dataset.pool.form(cell), values) {
            (None, _) => {}
            (Some(Form::Nodes), [members]) => self.field(&Form::Nodes.fields()[0], *members),
            (Some(Form::Datum), [media_type, language, content]) => {
                let is_text = content
                    .term()
                    .is_some_and(|content| self.terms.kind(content) == Kind::Text);
                self.datum(
                    [media_type.term(), language.term()],
                    content.text(self.terms),
                    is_text,
                );
            }
            (Some(form), _) => {
                self.out.push(form.spelling());
                for (index, (field, value)) in form.fields().iter().zip(values).enumerate() {
                    self.out.push(if index == 0 { "(" } else { "," });
                    self.field(field, *value);
                }
                self.out.push(")");
            }
        }
    }

    fn field(&mut self, field: &Field, value: Value) {
        if field.shape == Shape::One {
            return self.value(field.of, value);
        }
        let pool = &self.dataset.pool;
        let mut members = pool.values(value).to_vec();
        if field.shape != Shape::List && !self.dataset.keeps_order {
            Ascending {
                pool,
                terms: self.terms,
                indices: Some(&self.indices),
            }
            .sort(&mut members);
        }
        self.out
            .push(if field.shape == Shape::List { "[" } else { "{" });
        for (index, member) in members.iter().enumerate() {
            self.out.push(if index == 0 { "" } else { "," });
            match (field.shape, pool.values(*member)) {
                (Shape::Pairs, [key, value]) => {
                    self.value(Type::Name, *key);
                    self.out.push(":");
                    self.value(field.of, *value);
                }
                _ if *member != Value::NOTHING => self.value(field.of, *member),
                // Written as nothing, a lone member would vanish.
                _ if field.of.is_integer() => self.out.push("-1"),
                _ => self
                    .out
                    .push(if members.len() == 1 { "QTop()" } else { "" }),
            }
        }
        self.out
            .push(if field.shape == Shape::List { "]" } else { "}" });
    }

    fn value(&mut self, of: Type, value: Value) {
        let Some(term) = value.term() else {
            return if matches!(of, Type::Ref(_)) {
                self.reference(value)
            } else {
                self.cell(value)
            };
        };
        let text = self.terms.value(term);
        match self.terms.kind(term) {
            _ if of.is_integer() => self.out.push(text),
            Kind::Typed(datatype) => self.datum([Some(datatype), None], text, true),
            Kind::Tagged(language) => self.datum([None, Some(language)], text, true),
            _ => self.string(term),
        }
    }

    fn reference(&mut self, node: Value) {
        let index = self.indices[node.index()];
        let digits = |number: u32| number.max(1).ilog10() + 1;
        if 1 + digits(self.own - index) < digits(index) {
            self.out.push("-");
            self.out.push_number(self.own - index);
        } else {
            self.out.push_number(index);
        }
    }

    fn string(&mut self, term: Term) {
        self.abbreviations.write_string(
            &mut self.out,
            self.terms.value(term),
            self.openings[term.index()],
        );
    }

    /// `content` is Base64 already unless it `is_text`.
    fn datum(&mut self, labels: [Option<Term>; 2], content: &str, is_text: bool) {
        self.out.push("(");
        for label in labels {
            label.into_iter().for_each(|label| self.string(label));
            self.out.push(",");
        }
        self.out.push("\\");
        if is_text {
            self.scratch.clear();
            BASE64_STANDARD.encode_string(content, &mut self.scratch);
        }
        self.out.push(if is_text { &self.scratch } else { content });
        self.out.push(")");
    }
}
