//! Reads N-Triples and N-Quads.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::tokens::Tokens;
use crate::graph::Term;
use crate::graph::triple_terms::Triple;
use crate::message::Message;
use crate::report::{RDF_STAR, Report};
use crate::text::{excerpt, iri, scan};
use crate::{Error, ErrorCode, Graph, Options, Result, limits};

pub fn ntriples(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    read(text, false, options, report)
}

pub fn nquads(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    read(text, true, options, report)
}

fn read(text: &str, has_contexts: bool, options: &Options, report: &mut Report) -> Result<Graph> {
    let mut lines = Lines {
        tokens: Tokens {
            text,
            at: 0,
            builder: Builder::new(options, report),
        },
        has_contexts,
        recent: [None; 3],
        outer: Vec::new(),
        // By their specifications, the formats have no `<< … >>`.
        allows_quoting: options.from.is_none() || options.lenient,
        quoted: Vec::new(),
        reifiers: FxHashMap::default(),
        reified: FxHashSet::default(),
    };
    while lines.tokens.next_token().is_some() {
        let (start, kept) = (lines.tokens.at, lines.tokens.builder.graph.statements.len());
        if let Err(error) = lines.line() {
            let tokens = &mut lines.tokens;
            tokens.at = tokens.line_end(start);
            tokens
                .builder
                .skip(error.or_at(start), kept, start, &text[start..tokens.at])?;
        }
    }
    Ok(lines.tokens.builder.finish())
}

#[derive(Clone, Copy)]
enum Role {
    Subject,
    Predicate,
    Context,
}

struct Lines<'t, 'r> {
    tokens: Tokens<'t, 'r>,
    has_contexts: bool,
    /// The last IRI, with its brackets, in each role. It often comes again.
    recent: [Option<(&'t [u8], Term)>; 3],
    /// The subjects and predicates around the innermost triple term.
    outer: Vec<(Term, Term)>,
    allows_quoting: bool,
    /// The line's quoted triples, each with its reifier.
    quoted: Vec<(Term, Triple)>,
    /// In RDF-star of 2021 a quoted triple is the same thing wherever it stands, so it gets one reifier.
    reifiers: FxHashMap<Triple, Term>,
    /// Each reifier with the contexts that say what it reifies.
    reified: FxHashSet<(Term, Option<Term>)>,
}

impl Lines<'_, '_> {
    #[inline]
    fn line(&mut self) -> Result<()> {
        if self.tokens.take("VERSION") {
            self.tokens.version()?;
            return self.line_end();
        }
        let start = self.tokens.at;
        self.outer.clear();
        self.quoted.clear();
        let mut place = self.place(0)?;
        while self.next_in_line() == Some(b'<') && self.tokens.is_at("<<(") {
            self.outer.push(place);
            limits::check_depth(self.outer.len(), self.tokens.at)?;
            self.tokens.at += 3;
            place = self.place(0)?;
        }
        let mut object = self.object(0)?;
        for _ in 0..self.outer.len() {
            self.expect(")>>")?;
        }
        self.tokens.builder.context = match self.next_in_line() {
            Some(b'<' | b'_') if self.has_contexts => Some(self.node(Role::Context)?),
            _ => None,
        };
        self.expect(".")?;
        self.tokens.builder.span = start..self.tokens.at;
        self.line_end()?;
        // Only now is the context known, which triple terms are described in.
        for (reifier, triple) in self.quoted.drain(..) {
            if self.reified.insert((reifier, self.tokens.builder.context)) {
                self.tokens.builder.reify(reifier, triple)?;
            }
        }
        while let Some(outer) = self.outer.pop() {
            object = self
                .tokens
                .builder
                .triple_term(Triple::new(place, object))?;
            place = outer;
        }
        self.tokens.builder.add(place, object)
    }

    #[inline]
    fn place(&mut self, depth: usize) -> Result<(Term, Term)> {
        let subject = if self.next_in_line() == Some(b'<') && self.tokens.is_at("<<") {
            self.quoted_triple(depth + 1)?
        } else {
            self.node(Role::Subject)?
        };
        Ok((subject, self.node(Role::Predicate)?))
    }

    /// Gives the reifier of the `<< … >>` here.
    #[cold]
    fn quoted_triple(&mut self, depth: usize) -> Result<Term> {
        let start = self.tokens.at;
        if self.tokens.is_at("<<(") {
            return self.iri();
        }
        if !self.allows_quoting {
            let fault = "a triple can only be an object here, written `<<( … )>>`; ";
            let message = Message::naming(fault, "lenient", " reads this as RDF-star of 2021");
            return Err(Error::saying(ErrorCode::Syntax, message).at(start));
        }
        limits::check_depth(depth, start)?;
        self.tokens.at += "<<".len();
        let place = self.place(depth)?;
        self.next_in_line();
        let triple = Triple::new(place, self.object(depth)?);
        self.expect(">>")?;
        let builder = &mut self.tokens.builder;
        builder.report.warn(RDF_STAR, start, || {
            "this is RDF-star of 2021; each quoted triple is read as one reifier of RDF 1.2".into()
        });
        let reifier = *self
            .reifiers
            .entry(triple)
            .or_insert_with(|| builder.graph.terms.fresh_blank());
        self.quoted.push((reifier, triple));
        Ok(reifier)
    }

    #[inline]
    fn next_in_line(&mut self) -> Option<u8> {
        while matches!(self.tokens.byte(), Some(b' ' | b'\t')) {
            self.tokens.at += 1;
        }
        self.tokens.byte()
    }

    #[inline]
    fn expect(&mut self, token: &str) -> Result<()> {
        self.next_in_line();
        if !self.tokens.take(token) {
            return Err(self.tokens.expected(&format!("`{token}`")));
        }
        Ok(())
    }

    #[inline]
    fn line_end(&mut self) -> Result<()> {
        match self.next_in_line() {
            None | Some(b'\n' | b'\r' | b'#') => Ok(()),
            _ => Err(self.tokens.expected("the end of the line")),
        }
    }

    #[inline]
    fn node(&mut self, role: Role) -> Result<Term> {
        match (self.next_in_line(), role) {
            (Some(b'<'), _) => {}
            (_, Role::Predicate) => return Err(self.tokens.expected("an IRI in `<` and `>`")),
            (Some(b'_'), _) => return self.tokens.blank(),
            _ => return Err(self.tokens.expected("an IRI or a blank node")),
        }
        let (bytes, start) = (self.tokens.text.as_bytes(), self.tokens.at);
        if let Some((token, term)) = self.recent[role as usize]
            && bytes
                .get(start..start + token.len())
                .is_some_and(|here| scan::equal(here, token))
        {
            self.tokens.at += token.len();
            return Ok(term);
        }
        let term = self.iri()?;
        self.recent[role as usize] = Some((&bytes[start..self.tokens.at], term));
        Ok(term)
    }

    fn iri(&mut self) -> Result<Term> {
        let start = self.tokens.at;
        if self.tokens.is_at("<<") {
            return Err(Error::syntax(
                start,
                "a triple can only be an object here, written `<<( … )>>`",
            ));
        }
        let name = self.tokens.bracketed()?;
        if iri::scheme(&name).is_none() {
            let fault = format!(
                "<{}> is a relative IRI, which only Turtle and TriG allow",
                excerpt(&name)
            );
            self.tokens.builder.tolerate(&fault, start)?;
        }
        self.tokens.builder.iri(&name, start)
    }

    #[inline]
    fn object(&mut self, depth: usize) -> Result<Term> {
        match self.tokens.byte() {
            Some(b'<') if self.tokens.is_at("<<") => self.quoted_triple(depth + 1),
            Some(b'<') => self.iri(),
            Some(b'_') => self.tokens.blank(),
            Some(b'"') => self.literal(),
            _ => Err(self
                .tokens
                .expected("an IRI, a blank node or a string in double quotes")),
        }
    }

    fn literal(&mut self) -> Result<Term> {
        let text = self.tokens.string(b'"')?;
        if self.next_in_line() == Some(b'@') {
            return self.tokens.tagged(&text);
        }
        if !self.tokens.take("^^") {
            return Ok(self.tokens.builder.graph.terms.text(&text));
        }
        if self.next_in_line() != Some(b'<') {
            return Err(self.tokens.expected("a datatype's IRI in `<` and `>`"));
        }
        let start = self.tokens.at;
        let datatype = self.iri()?;
        self.tokens.builder.typed(&text, datatype, start)
    }
}
