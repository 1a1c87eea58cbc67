//! Reads the statements of Turtle and TriG.

use std::ops::Range;

use super::recover::statement_end;
use super::terms::Reader;
use crate::error::Unclosed;
use crate::formats::rdf::builder::{Builder, List, Place};
use crate::graph::Term;
use crate::graph::triple_terms::Triple;
use crate::report::Report;
use crate::{Error, Graph, Options, Position, Result, limits};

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

/// Gives the name, as it is written, of the graph that the text ends in, which only `lenient` allows.
pub fn read_statements<'t>(reader: &mut Reader<'t, '_>, level: Level) -> Result<Option<&'t str>> {
    while reader.tokens.next_token().is_some() {
        if let Some(opened) = reader.statement_or_skip(level)?
            && !reader.braces(opened.context)?
        {
            return Ok(Some(&reader.tokens.text[opened.name]));
        }
    }
    Ok(None)
}

/// A graph whose `{` comes next. The default graph has no context, and an empty name.
struct Opened {
    context: Option<Term>,
    name: Range<usize>,
}

impl Reader<'_, '_> {
    fn statement_or_skip(&mut self, level: Level) -> Result<Option<Opened>> {
        let (start, kept) = (self.tokens.at, self.tokens.builder.graph.statements.len());
        let error = match self.statement(level) {
            Ok(opened) => return Ok(opened),
            Err(error) => error.or_at(start),
        };
        let fault = match error.position() {
            Some(Position::Offset(offset)) => offset,
            _ => start,
        };
        let text = self.tokens.text;
        self.tokens.at = statement_end(text, start, fault, level == Level::Braces);
        let spoiled = text[start..self.tokens.at].trim_end();
        self.tokens.builder.skip(error, kept, start, spoiled)?;
        Ok(None)
    }

    fn statement(&mut self, level: Level) -> Result<Option<Opened>> {
        if level != Level::Braces && self.directive()? {
            return Ok(None);
        }
        if level == Level::TriG && self.tokens.is_at("{") {
            return Ok(Some(Opened {
                context: None,
                name: 0..0,
            }));
        }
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
        Ok(None)
    }

    /// Says whether they are closed.
    fn braces(&mut self, context: Option<Term>) -> Result<bool> {
        let open = self.tokens.at;
        self.tokens.at += 1;
        self.tokens.builder.context = context;
        while !self.takes("}") {
            if self.tokens.byte().is_none() {
                self.tokens
                    .builder
                    .tolerate("this graph is not closed with `}`", open)
                    .map_err(|error| error.unclosed_in(Unclosed::Input))?;
                return Ok(false);
            }
            self.statement_or_skip(Level::Braces)?;
        }
        self.tokens.builder.context = None;
        Ok(true)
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
            let place = (subject, self.verb()?);
            loop {
                let object = self.object(place, depth)?;
                if matches!(self.tokens.next_token(), Some(b'~' | b'{')) {
                    self.annotations(Triple::new(place, object), depth)?;
                }
                if !self.tokens.take(",") {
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
            self.object(item, depth)?;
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
            None => self.tokens.builder.graph.terms.fresh_blank(),
        };
        self.expect(">>")?;
        self.end_span();
        self.tokens.builder.reify(reifier, triple)?;
        Ok(reifier)
    }

    fn inner_object(&mut self, depth: usize) -> Result<Term> {
        self.tokens.next_token();
        if self.tokens.is_at("<<") {
            return self.triple_or_reified(depth + 1);
        }
        self.leaf()
    }
}
