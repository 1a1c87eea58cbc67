//! Terms to single tokens: names, ids and literals.

use rustc_hash::FxHashSet;

use super::scalar::{self, Scalar};
use super::tape::{Mark, Tape};
use super::words;
use crate::graph::vocabulary::{NULL, RDF_NIL, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER};
use crate::graph::{BlankLabels, Graph, Kind, Prefixes, Scope, Term, Terms};
use crate::text::iri;

pub struct TermWriter<'g> {
    pub tape: Tape<'static>,
    terms: &'g Terms,
    prefixes: Option<Prefixes<'g>>,
    labels: BlankLabels<'g>,
    complex: Option<Term>,
    sign: Option<Term>,
}

impl<'g> TermWriter<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let terms = &graph.terms;
        Self {
            tape: Tape::default(),
            terms,
            prefixes: None,
            labels: BlankLabels::new(terms, Scope::Whole, scalar::is_word),
            complex: terms.find(Kind::Name, words::COMPLEX),
            sign: terms.find(Kind::Name, words::SIGN),
        }
    }

    /// Turns prefixes on if they spare an id or a type its escapes, and says so. Keys can be quoted,
    /// so a document that has IRIs only there stays as it was.
    pub fn choose_prefixes(&mut self, graph: &'g Graph) -> bool {
        let terms = self.terms;
        let nodes = graph.statements.iter().flat_map(|statement| {
            [
                statement.subject,
                if statement.is_bare_node() {
                    statement.subject
                } else {
                    statement.object
                },
            ]
        });
        let mut seen = vec![false; terms.len()];
        let nodes = nodes.filter(|term| !std::mem::replace(&mut seen[term.index()], true));
        let tags = nodes.filter_map(|term| match terms.kind(term) {
            Kind::Name if term != RDF_NIL => Some(term),
            Kind::Typed(datatype) if self.untyped(term).is_none() => Some(datatype),
            _ => None,
        });
        let iris: Vec<Term> = tags
            .filter(|name| iri::scheme(terms.value(*name)).is_some())
            .collect();
        if iris.is_empty() {
            return false;
        }
        let names = terms.iter().filter(|term| terms.is_name(*term));
        let taken: FxHashSet<&str> = names
            .filter_map(|name| Some(terms.value(name).split_once(words::DOT)?.0))
            .filter(|start| words::is_prefix(start))
            .collect();
        let allows = |prefix: &str, namespace: &str| {
            words::is_prefix(prefix) && !taken.contains(prefix) && iri::scheme(namespace).is_some()
        };
        let mut prefixes = Prefixes::new(graph, &allows, words::is_local);
        prefixes.cover(&iris, &allows);
        let is_useful = iris.iter().any(|name| prefixes.shorten(*name).is_some());
        self.prefixes = is_useful.then_some(prefixes);
        is_useful
    }

    /// Declares the prefixes, if there are any, as the first element of the root list, which is still open.
    pub fn declare_prefixes(&mut self) {
        let Some(prefixes) = &self.prefixes else {
            return;
        };
        let (start, tape) = (self.tape.len(), &mut self.tape);
        tape.push_text(Mark::Type, words::PREFIX);
        let list = tape.open();
        for (prefix, namespace) in prefixes.declarations() {
            tape.push_text(
                if scalar::needs_no_quotes(prefix) {
                    Mark::Word
                } else {
                    Mark::Quoted
                },
                prefix,
            );
            tape.push_text(Mark::KeyColon, "");
            tape.push_text(Mark::Quoted, namespace);
            tape.end_chain();
        }
        tape.close(list);
        tape.end_chain();
        tape.move_to_front(start);
    }

    #[inline]
    fn shortened(&mut self, mark: Mark, name: Term) -> bool {
        let Some((prefix, local)) = self
            .prefixes
            .as_mut()
            .and_then(|prefixes| prefixes.shorten(name))
        else {
            return false;
        };
        let (start, copied) = (self.tape.copied.len(), &mut self.tape.copied);
        copied.push(prefix);
        copied.push_char(words::DOT);
        if !local.is_empty() {
            words::spell(local, None, copied);
        }
        self.tape.push_copied(mark, start);
        true
    }

    fn spelled(&mut self, mark: Mark, sign: &str, text: &str, reserved: Option<&str>) {
        let start = self.tape.copied.len();
        self.tape.copied.push(sign);
        words::spell(text, reserved, &mut self.tape.copied);
        self.tape.push_copied(mark, start);
    }

    /// `is_unquoted` says how to write a key that looks like a number, a boolean or `nil`.
    #[inline]
    pub fn key(&mut self, name: Term, is_unquoted: bool) {
        // A word of the dialect that ends up as a key is written in full, to be seen.
        if self.prefixes.is_none()
            || words::is_own(self.terms.value(name))
            || !self.shortened(Mark::Word, name)
        {
            let text = self.terms.value(name);
            let is_word = scalar::needs_no_quotes(text)
                || is_unquoted && scalar::if_unquoted(text) != Scalar::Text;
            self.tape
                .push_text(if is_word { Mark::Word } else { Mark::Quoted }, text);
        }
        self.tape.push_text(Mark::KeyColon, "");
    }

    pub fn id(&mut self, node: Term) {
        if self.terms.is_blank(node) {
            let start = self.tape.copied.len();
            self.tape.copied.push(words::BLANK);
            self.tape.copied.push(self.labels.get(node));
            self.tape.push_copied(Mark::Id, start);
        } else if !self.shortened(Mark::Id, node) {
            self.spelled(Mark::Id, "", self.terms.value(node), Some(words::BLANK));
        }
    }

    pub fn class(&mut self, name: Term) {
        if !self.tape.copied.is_full() && !self.shortened(Mark::Type, name) {
            self.spelled(
                Mark::Type,
                "",
                self.terms.value(name),
                Some(words::LANGUAGE),
            );
        }
    }

    /// The one token that is this literal, if there is one.
    #[inline]
    pub fn untyped(&self, literal: Term) -> Option<(Mark, &'g str)> {
        let text = self.terms.value(literal);
        let wanted = match self.terms.kind(literal) {
            Kind::Text => {
                return Some((
                    if scalar::is_written_bare(text) {
                        Mark::Word
                    } else {
                        Mark::Quoted
                    },
                    text,
                ));
            }
            Kind::Typed(XSD_INTEGER) => Scalar::Integer,
            Kind::Typed(XSD_DOUBLE) => Scalar::Float,
            Kind::Typed(XSD_BOOLEAN) => Scalar::Boolean,
            Kind::Typed(NULL) => return (text == "null").then_some((Mark::Word, "nil")),
            Kind::Typed(datatype) if Some(datatype) == self.complex => Scalar::Complex,
            Kind::Typed(datatype) if Some(datatype) == self.sign => {
                let class = text
                    .strip_prefix('!')
                    .filter(|class| scalar::is_word(class) && !class.starts_with(words::LANGUAGE));
                return class
                    .map(|class| (Mark::Type, class))
                    .or((text == ":").then_some((Mark::Colon, text)));
            }
            _ => return None,
        };
        (scalar::if_unquoted(text) == wanted).then_some((Mark::Word, text))
    }

    /// `has_child` says that another node follows, which a lone `!type` would take for its own.
    #[inline]
    pub fn literal(&mut self, literal: Term, has_child: bool) {
        if let Some((mark, text)) = self
            .untyped(literal)
            .filter(|token| !(has_child && token.0 == Mark::Type))
        {
            return self.tape.push_text(mark, text);
        }
        let (text, mut mark) = (self.terms.value(literal), Mark::Quoted);
        match self.terms.kind(literal) {
            Kind::Tagged(language) => self.spelled(
                Mark::Type,
                words::LANGUAGE,
                self.terms.value(language),
                None,
            ),
            Kind::Typed(datatype) => {
                self.class(datatype);
                if scalar::if_unquoted(text) != Scalar::Text {
                    mark = Mark::Word;
                }
            }
            _ => {}
        }
        self.tape.push_text(mark, text);
    }
}
