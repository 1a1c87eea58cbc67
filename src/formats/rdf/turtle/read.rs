//! Reads the statements of Turtle and TriG.

use std::ops::Range;

use super::recover::Mark;
use super::terms::Reader;
use crate::formats::rdf::builder::{Builder, List, Place};
use crate::graph::Term;
use crate::graph::triple_terms::Triple;
use crate::report::Report;
use crate::spans::PartKind;
use crate::{Error, Graph, Options, Result, limits};

/// A subject with all that is said of it, a graph, or an item of a list.
const WHOLE: PartKind = PartKind::new("", false);
const PROPERTY: PartKind = PartKind::new(";", true);
const VALUE: PartKind = PartKind::new(",", false);

pub fn turtle(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    read(text, Level::Turtle, options, report)
}

pub fn trig(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    read(text, Level::TriG, options, report)
}

/// Where a statement stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Turtle,
    /// Outside TriG's braces.
    TriG,
    Braces,
}

/// What a statement starts with.
#[derive(PartialEq)]
enum Subject {
    /// A name or a blank node, which may also name a graph.
    Label,
    List,
    /// `[ … ]` or `<< … >>`, which say something already.
    Described,
}

fn read(text: &str, level: Level, options: &Options, report: &mut Report) -> Result<Graph> {
    let base = options.base.clone().unwrap_or_default();
    let mut reader = Reader::new(text, base, Builder::new(options, report));
    read_statements(&mut reader, level)?;
    Ok(reader.tokens.builder.finish())
}

pub fn read_statements(reader: &mut Reader<'_, '_>, level: Level) -> Result<()> {
    while reader.tokens.next_token().is_some() {
        let start = reader.mark();
        match reader.statement(level) {
            Ok(Some(opened)) => reader.braces(opened, start)?,
            Ok(None) => {}
            Err(error) => reader.recover(error, start, level)?,
        }
    }
    Ok(())
}

/// A graph whose `{` comes next. The default graph has no context, and an empty name.
pub struct Opened {
    context: Option<Term>,
    name: Range<usize>,
    /// Where it starts, which may be at `GRAPH`.
    start: usize,
}

impl Reader<'_, '_> {
    pub(super) fn statement(&mut self, level: Level) -> Result<Option<Opened>> {
        if level != Level::Braces && self.directive()? {
            return Ok(None);
        }
        if level == Level::TriG && self.tokens.is_at("{") {
            return Ok(Some(Opened {
                context: None,
                name: 0..0,
                start: self.tokens.at,
            }));
        }
        let first = self.tokens.at;
        let is_graph = level == Level::TriG && self.keyword("GRAPH");
        self.start_span();
        let start = self.tokens.at;
        let (subject, kind) = self.subject()?;
        let (name, next) = (start..self.tokens.at, self.tokens.next_token());
        if next == Some(b'{') && level == Level::TriG && kind == Subject::Label {
            self.tokens.builder.mentioned.push((subject, start));
            return Ok(Some(Opened {
                context: Some(subject),
                name,
                start: first,
            }));
        }
        if is_graph {
            return Err(self.tokens.expected("`{` after the name of a graph"));
        }
        if kind != Subject::Described || !matches!(next, Some(b'.' | b'}')) {
            self.properties(subject, 0)?;
        }
        let is_last_in_braces = self.tokens.next_token() == Some(b'}') && level == Level::Braces;
        if !is_last_in_braces && !self.tokens.take(".") {
            return Err(self.tokens.expected("`.`, `;` or `,`"));
        }
        self.part(WHOLE, start);
        Ok(None)
    }

    fn braces(&mut self, graph: Opened, start: Mark) -> Result<()> {
        let open = self.tokens.at;
        self.tokens.at += 1;
        self.tokens.builder.context = graph.context;

        self.recovery.last_graph = Some(graph.name);
        if self.lacks_closing_brace() {
            self.unclosed_graph(start, open)?;
        } else {
            self.statements_in_braces(open)?;
        }
        self.part(WHOLE, graph.start);
        self.tokens.builder.context = None;
        self.recovery.after_graph = Some(self.mark());
        Ok(())
    }

    fn statements_in_braces(&mut self, open: usize) -> Result<()> {
        while !self.takes("}") {
            if self.tokens.byte().is_none() {
                return self.note_unclosed(open);
            }
            let start = self.mark();
            if let Err(error) = self.statement(Level::Braces)
                && self.recover_in_braces(error, start)?
            {
                break;
            }
        }
        Ok(())
    }

    fn subject(&mut self) -> Result<(Term, Subject)> {
        Ok(match self.tokens.byte() {
            Some(b'(') => (self.list(None, 1)?, Subject::List),
            Some(b'[') => match self.anonymous() {
                Some(node) => (node, Subject::Label),
                None => (self.nested(None, 1)?, Subject::Described),
            },
            _ if self.is_at_reified() => (self.reified(1)?, Subject::Described),
            _ => (self.node("a subject")?, Subject::Label),
        })
    }

    fn properties(&mut self, subject: Term, depth: usize) -> Result<()> {
        loop {
            self.start_span();
            let start = self.tokens.at;
            let place = (subject, self.verb()?);
            loop {
                self.tokens.next_token();
                let first = self.tokens.at;
                let object = self.object(place, depth)?;
                let mut end = self.tokens.at;
                if matches!(self.tokens.next_token(), Some(b'~' | b'{')) {
                    self.annotations(Triple::new(place, object), depth)?;
                    end = self.tokens.at;
                }
                self.tokens.builder.report.part(VALUE, first..end);
                if !self.tokens.take(",") {
                    self.tokens.builder.report.part(PROPERTY, start..end);
                    break;
                }
                self.start_span();
            }
            if !self.tokens.take(";") {
                return Ok(());
            }
            while self.takes(";") {}
            if matches!(self.tokens.byte(), Some(b'.' | b']' | b'}' | b'|') | None) {
                return Ok(());
            }
        }
    }

    /// Reads a value, and puts it at `place` before anything that is inside it.
    fn object(&mut self, place: Place, depth: usize) -> Result<Term> {
        let object = match self.tokens.next_token() {
            Some(b'[') => return self.nested(Some(place), depth + 1),
            Some(b'(') => return self.list(Some(place), depth + 1),
            Some(b'<') if self.tokens.is_at("<<") => self.triple_or_reified(depth + 1)?,
            _ => self.leaf()?,
        };
        self.end_span();
        self.tokens.builder.add(place, object)?;
        Ok(object)
    }

    #[inline]
    fn part(&mut self, kind: PartKind, start: usize) {
        self.tokens.builder.report.part(kind, start..self.tokens.at);
    }

    #[inline]
    fn start_span(&mut self) {
        self.tokens.next_token();
        self.tokens.builder.span = self.tokens.at..self.tokens.at + 1;
    }

    #[inline]
    fn end_span(&mut self) {
        self.tokens.builder.span.end = self.tokens.at;
    }

    fn open(&mut self, bracket: &str, depth: usize) -> Result<()> {
        limits::check_depth(depth, self.tokens.at)?;
        self.tokens.at += bracket.len();
        self.end_span();
        Ok(())
    }

    fn nested(&mut self, place: Option<Place>, depth: usize) -> Result<Term> {
        self.open("[", depth)?;
        let node = self.tokens.builder.nest(place)?;
        if !self.takes("]") {
            self.properties(node, depth)?;
            self.expect("]")?;
        }
        Ok(node)
    }

    fn list(&mut self, place: Option<Place>, depth: usize) -> Result<Term> {
        self.open("(", depth)?;
        let mut list = List::at(place);
        while !self.takes(")") {
            let item = self.tokens.builder.extend_list(&mut list)?;
            self.start_span();
            let start = self.tokens.at;
            self.object(item, depth)?;
            self.part(WHOLE, start);
        }
        self.tokens.builder.close_list(list)
    }

    /// A block is about the reifier just before it, or else about a new one.
    #[inline(never)]
    fn annotations(&mut self, triple: Triple, depth: usize) -> Result<()> {
        loop {
            self.start_span();
            let mut reifier = self.reifier()?;
            self.tokens.next_token();
            let has_block = self.tokens.is_at("{|");
            if has_block && reifier.is_none() {
                reifier = Some(self.tokens.builder.graph.terms.fresh_blank());
            }
            let Some(reifier) = reifier else {
                return Ok(());
            };
            self.tokens.builder.reify(reifier, triple)?;
            if has_block {
                self.open("{|", depth + 1)?;
                self.properties(reifier, depth + 1)?;
                self.expect("|}")?;
            }
        }
    }

    #[inline(never)]
    fn reifier(&mut self) -> Result<Option<Term>> {
        if !self.takes("~") {
            return Ok(None);
        }
        match self.tokens.next_token() {
            None | Some(b'.' | b',' | b';' | b']' | b'{' | b'}' | b'|' | b'~' | b'>') => {
                Ok(Some(self.tokens.builder.graph.terms.fresh_blank()))
            }
            _ => self.node("a reifier").map(Some),
        }
    }

    fn is_at_reified(&self) -> bool {
        self.tokens.is_at("<<") && !self.tokens.is_at("<<(")
    }

    #[inline(never)]
    fn triple_or_reified(&mut self, depth: usize) -> Result<Term> {
        if self.is_at_reified() {
            return self.reified(depth);
        }
        self.open("<<(", depth)?;
        let place = (self.node("a triple term's subject")?, self.verb()?);
        self.tokens.next_token();
        if self.is_at_reified() {
            return Err(Error::syntax(
                self.tokens.at,
                "a triple term cannot hold `<< … >>`",
            ));
        }
        let object = self.inner_object(depth)?;
        self.expect(")>>")?;
        self.end_span();
        self.tokens.builder.triple_term(Triple::new(place, object))
    }

    /// `<< … >>` stands for its reifier.
    fn reified(&mut self, depth: usize) -> Result<Term> {
        let start = self.tokens.at;
        self.open("<<", depth)?;
        self.tokens.next_token();
        let subject = if self.is_at_reified() {
            self.reified(depth + 1)?
        } else {
            self.node("a subject")?
        };
        let place = (subject, self.verb()?);
        let triple = Triple::new(place, self.inner_object(depth)?);
        let reifier = match self.reifier()? {
            Some(reifier) => reifier,
            None => self.new_reifier(triple, start),
        };
        self.expect(">>")?;
        self.end_span();
        self.tokens.builder.reify(reifier, triple)?;
        Ok(reifier)
    }

    fn new_reifier(&mut self, triple: Triple, offset: usize) -> Term {
        let builder = &mut self.tokens.builder;
        if !self.has_version && !self.quoted.insert(triple) {
            builder.report.warn("repeated-quoted-triple", offset, || {
                "this triple is quoted again, and in RDF 1.2 each `<< … >>` is a reifier of its own; \
                if it is RDF-star of 2021, where they are one, give them one with `~ _:label`".into()
            });
        }
        builder.graph.terms.fresh_blank()
    }

    fn inner_object(&mut self, depth: usize) -> Result<Term> {
        self.tokens.next_token();
        if self.tokens.is_at("<<") {
            return self.triple_or_reified(depth + 1);
        }
        self.leaf()
    }
}
