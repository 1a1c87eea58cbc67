//! Applies a namemap in reverse. Every spelling is tried by reading it, so none can be misread.

use super::budget::Budget;
use super::head::{JSON, LANGUAGE};
use super::namemap::{BLANK, ESCAPE, Identifier, KEY, Namemap, VESPER_BLANK};
use super::pattern::Pattern;
use crate::graph::vocabulary::{NULL, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER};
use crate::graph::{BlankLabels, Graph, Kind, Scope, Term, Terms};
use crate::text::excerpt;
use crate::text::number::json_number_kind;
use crate::{Error, ErrorCode, Result};

/// How a literal can be written.
pub enum Literal {
    /// As a number, a boolean or `null`.
    Bare,
    Quoted,
    /// As this string, which a datatype pattern recognises.
    Patterned(String),
    /// Only as a datatype object.
    Object,
}

/// Where a spelling is in the speller's buffer.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Spelled {
    start: usize,
    end: usize,
}

#[derive(Clone, Copy)]
struct Known {
    key: Option<Spelled>,
    /// `Some(None)` where no string can refer to the node.
    reference: Option<Option<Spelled>>,
}

pub struct Speller<'g> {
    terms: &'g Terms,
    pub names: &'g Namemap,
    budget: Budget,
    labels: BlankLabels<'g>,
    buffer: String,
    /// By term: 1 + an index into `known`.
    places: Vec<u32>,
    known: Vec<Known>,
}

impl<'g> Speller<'g> {
    pub fn new(graph: &'g Graph, scope: Scope, names: &'g Namemap) -> Self {
        let is_label = |label: &str| {
            let others: &[u8] = if label.starts_with(VESPER_BLANK) {
                b"_-.:"
            } else {
                b"_-."
            };
            label
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || others.contains(&byte))
        };
        Self {
            terms: &graph.terms,
            names,
            budget: Budget::for_bytes(graph.estimated_size()),
            labels: BlankLabels::new(&graph.terms, scope, is_label),
            buffer: String::new(),
            places: vec![0; graph.terms.len()],
            known: Vec::new(),
        }
    }

    pub fn text(&self, spelled: Spelled) -> &str {
        &self.buffer[spelled.start..spelled.end]
    }

    /// A property's key, which may be a reserved name.
    pub fn key(&mut self, predicate: Term) -> Result<Spelled> {
        if let Some(key) = self.known(predicate).key {
            return Ok(key);
        }
        let (names, name) = (self.names, self.terms.value(predicate));
        let fits =
            |key: &str| Ok(!names.excludes(key) && names.property(key, &self.budget)? == name);
        let mut candidates = self.candidates(name, &names.properties)?;
        candidates.extend(name.strip_prefix(KEY).map(String::from));
        let key = first_fitting(candidates, &fits)?.ok_or_else(|| unwritable(name))?;
        let key = self.keep(&key);
        self.known(predicate).key = Some(key);
        Ok(key)
    }

    /// Whether the name, as a key, stands for itself.
    pub fn is_own_key(&self, name: &str) -> Result<bool> {
        Ok(self.names.property(name, &self.budget)? == name)
    }

    /// A key for the property that is no reserved name.
    pub fn escaped_key(&self, predicate: Term) -> Result<String> {
        let name = self.terms.value(predicate);
        Some([ESCAPE, name].concat())
            .filter(|key| !self.names.excludes(key))
            .ok_or_else(|| unwritable(name))
    }

    /// The string that refers to a node, if there is one.
    pub fn reference(&mut self, node: Term) -> Result<Option<Spelled>> {
        if let Some(reference) = self.known(node).reference {
            return Ok(reference);
        }
        let (identifier, targets) = self.targets(node)?;
        let references = self.names.references.first().into_iter();
        let references = references
            .flat_map(|pattern| targets.iter().filter_map(|target| pattern.reverse(target)));
        let fits = |text: &str| {
            Ok(self.names.reference(text, &self.budget)?.as_ref() == Some(&identifier))
        };
        let reference = first_fitting(references.collect(), &fits)?.map(|text| self.keep(&text));
        self.known(node).reference = Some(reference);
        Ok(reference)
    }

    /// The value of an `id` or a `$ref`. Vesper tries the reference pattern on both, and we on ids alone.
    pub fn identifier(&mut self, node: Term) -> Result<String> {
        let (identifier, targets) = self.targets(node)?;
        let fits = |text: &str| {
            Ok(self.names.id(text, &self.budget)? == identifier
                && self.names.target(text, &self.budget)? == identifier)
        };
        first_fitting(targets, &fits)?.ok_or_else(|| unwritable(self.terms.value(node)))
    }

    pub fn context(&mut self, context: Option<Term>) -> String {
        let Some(context) = context else {
            return String::new();
        };
        match self.terms.value(context) {
            _ if self.terms.is_blank(context) => [BLANK, self.labels.get(context)].concat(),
            name if name.is_empty() || name.starts_with(BLANK) || name.starts_with(ESCAPE) => {
                [ESCAPE, name].concat()
            }
            name => name.into(),
        }
    }

    #[inline]
    pub fn literal(&self, literal: Term) -> Result<Literal> {
        let (text, kind) = (self.terms.value(literal), self.terms.kind(literal));
        let is_usable = match kind {
            Kind::Text => {
                !self.is_reference(text)? && self.names.typed(text, &self.budget)?.is_none()
            }
            _ => is_bare(self.terms, literal),
        };
        if is_usable {
            return Ok(if kind == Kind::Text {
                Literal::Quoted
            } else {
                Literal::Bare
            });
        }
        if self.names.datatypes.is_empty() {
            return Ok(Literal::Object);
        }
        let datatype = self.datatype(literal).concat();
        self.budget.spend(self.names.datatypes.len())?;
        let patterns = self
            .names
            .datatypes
            .iter()
            .filter(|pattern| pattern.datatype == datatype);
        let fits = |candidate: &str| {
            let read = self.names.typed(candidate, &self.budget)?;
            Ok(
                read.is_some_and(|read| read.0 == datatype && read.1 == text)
                    && !self.is_reference(candidate)?,
            )
        };
        let found = first_fitting(
            patterns
                .filter_map(|pattern| pattern.reverse(text))
                .collect(),
            &fits,
        )?;
        Ok(found.map_or(Literal::Object, Literal::Patterned))
    }

    /// The value of `datatype` for a literal, in two pieces.
    pub fn datatype(&self, literal: Term) -> [&'g str; 2] {
        match self.terms.kind(literal) {
            Kind::Typed(datatype) => ["", self.terms.value(datatype)],
            Kind::Tagged(language) => [LANGUAGE, self.terms.value(language)],
            _ => ["", JSON],
        }
    }

    #[inline]
    fn is_reference(&self, text: &str) -> Result<bool> {
        Ok(self.names.reference(text, &self.budget)?.is_some())
    }

    /// What a node is, and the texts that may stand for it.
    fn targets(&mut self, node: Term) -> Result<(Identifier<'g>, Vec<String>)> {
        if self.terms.is_blank(node) {
            let label = self.labels.get(node);
            return Ok((
                Identifier::Blank(label.to_owned().into()),
                vec![label.into(), [BLANK, label].concat()],
            ));
        }
        let name = self.terms.value(node);
        Ok((
            Identifier::Name(name.into()),
            self.candidates(name, &self.names.ids)?,
        ))
    }

    /// The name through each pattern, the shortest first; then as it is; then escaped.
    fn candidates(&self, name: &str, own: &[Pattern]) -> Result<Vec<String>> {
        self.budget.spend(own.len() + self.names.shared.len())?;
        let mut candidates = Vec::new();
        for candidate in own
            .iter()
            .chain(&*self.names.shared)
            .filter_map(|pattern| pattern.reverse(name))
        {
            self.budget.spend(candidate.len() / 4 + candidates.len())?;
            candidates.insert(
                candidates.partition_point(|other: &String| other.len() <= candidate.len()),
                candidate,
            );
        }
        candidates.extend([name.into(), [ESCAPE, name].concat()]);
        Ok(candidates)
    }

    fn known(&mut self, term: Term) -> &mut Known {
        if self.places[term.index()] == 0 {
            self.known.push(Known {
                key: None,
                reference: None,
            });
            self.places[term.index()] = self.known.len() as u32;
        }
        &mut self.known[self.places[term.index()] as usize - 1]
    }

    fn keep(&mut self, text: &str) -> Spelled {
        self.buffer.push_str(text);
        Spelled {
            start: self.buffer.len() - text.len(),
            end: self.buffer.len(),
        }
    }
}

/// Whether a literal is one of JSON's numbers, booleans or `null`.
#[inline]
pub fn is_bare(terms: &Terms, literal: Term) -> bool {
    let text = terms.value(literal);
    match terms.kind(literal) {
        Kind::Typed(XSD_INTEGER) => json_number_kind(text) == Some(true),
        Kind::Typed(XSD_DOUBLE) => json_number_kind(text) == Some(false),
        Kind::Typed(XSD_BOOLEAN) => matches!(text, "true" | "false"),
        Kind::Typed(NULL) => text == "null",
        _ => false,
    }
}

fn first_fitting(
    candidates: Vec<String>,
    fits: &dyn Fn(&str) -> Result<bool>,
) -> Result<Option<String>> {
    for candidate in candidates {
        if fits(&candidate)? {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

#[cold]
fn unwritable(name: &str) -> Error {
    Error::new(
        ErrorCode::BadOption,
        format!("the namemap leaves no way to write `{}`", excerpt(name)),
    )
}
