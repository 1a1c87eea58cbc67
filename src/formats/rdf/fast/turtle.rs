//! Turtle and TriG, without `@base`, relative IRIs, single quotes or escapes in names.

use std::borrow::Cow;

use super::Attempt;
use super::builder::{MAX_DEPTH, Place};
use super::tokens::Tokens;
use crate::formats::rdf::grammar;
use crate::graph::Term;
use crate::graph::vocabulary::RDF_TYPE;
use crate::text::{escape, scan};

pub fn read(text: &str, has_contexts: bool) -> Attempt {
    let mut tokens = Tokens::new(text);
    let outcome = tokens.document(has_contexts);
    tokens.builder.finish(outcome)
}

impl<'a> Tokens<'a> {
    fn document(&mut self, has_contexts: bool) -> Option<()> {
        while self.next_token().is_some() {
            if self.take("@prefix ") {
                self.prefix()?;
                self.expect(".")?;
            } else if self.take("PREFIX ") {
                self.prefix()?;
            } else {
                let subject = self.subject()?;
                if has_contexts && self.expect("{").is_some() {
                    self.block(subject)?;
                } else {
                    self.properties(subject, 0)?;
                    self.end_statement()?;
                }
            }
        }
        Some(())
    }

    fn expect(&mut self, token: &str) -> Option<()> {
        self.next_token();
        self.take(token).then_some(())
    }

    /// A full stop that a digit follows would be a number.
    fn end_statement(&mut self) -> Option<()> {
        self.expect(".")
            .filter(|()| self.byte().is_none_or(|byte| byte.is_ascii_whitespace()))
    }

    fn prefix(&mut self) -> Option<()> {
        self.next_token();
        let prefix = self
            .word()
            .strip_suffix(':')
            .filter(|prefix| grammar::is_prefix(prefix))?;
        self.next_token();
        let namespace = self.bracketed()?;
        self.builder.declare(prefix, namespace)
    }

    fn block(&mut self, context: Term) -> Option<()> {
        self.builder.context = Some(context);
        while self.expect("}").is_none() {
            let subject = self.subject()?;
            self.properties(subject, 0)?;
            if self.next_token()? != b'}' {
                self.end_statement()?;
            }
        }
        self.builder.context = None;
        Some(())
    }

    fn subject(&mut self) -> Option<Term> {
        if self.take("[]") {
            self.builder.nest(None)
        } else if self.take("_:") {
            let label = self.word();
            self.builder.blank(label)
        } else {
            self.name()
        }
    }

    fn name(&mut self) -> Option<Term> {
        if self.byte()? == b'<' {
            return self.iri();
        }
        let (prefix, local) = self
            .word()
            .split_once(':')
            .filter(|(_, local)| grammar::is_local_name(local))?;
        self.builder.prefixed(prefix, local)
    }

    fn properties(&mut self, subject: Term, depth: usize) -> Option<()> {
        loop {
            self.next_token();
            let predicate = if self.take("a ") {
                RDF_TYPE
            } else {
                self.name()?
            };
            self.object((subject, predicate), depth)?;
            while self.expect(",").is_some() {
                self.object((subject, predicate), depth)?;
            }
            if !self.take(";") || matches!(self.next_token()?, b'.' | b']' | b'}') {
                return Some(());
            }
        }
    }

    fn object(&mut self, mut place: Place, depth: usize) -> Option<()> {
        let object = match self.next_token().filter(|_| depth < MAX_DEPTH)? {
            b'[' => {
                self.at += 1;
                let node = self.builder.nest(Some(place))?;
                if self.next_token()? != b']' {
                    self.properties(node, depth + 1)?;
                }
                return self.expect("]");
            }
            b'(' => {
                self.at += 1;
                while self.expect(")").is_none() {
                    let item = self.builder.extend_list(&mut place)?;
                    self.object(item, depth + 1)?;
                }
                return self.builder.close_list(place);
            }
            b'"' => {
                let text = self.string()?;
                self.literal(&text, Self::name)?
            }
            b'<' | b'_' => self.subject()?,
            _ => self.word_object()?,
        };
        self.builder.add(place, object)
    }

    fn word_object(&mut self) -> Option<Term> {
        let start = self.at;
        let word = self.word();
        if word.contains(':') {
            self.at = start;
            return self.name();
        }
        self.builder.typed(word, grammar::bare_datatype(word)?)
    }

    fn string(&mut self) -> Option<Cow<'a, str>> {
        if !self.take("\"\"\"") {
            let text;
            (text, self.at) = escape::read_ntriples_string(self.text, self.at).ok()?;
            return Some(text);
        }
        let mut value = String::new();
        loop {
            let stop = scan::until(self.text.as_bytes(), self.at, 0, [b'"', b'\\']);
            value.push_str(&self.text[self.at..stop]);
            self.at = stop;
            if self.take("\"\"\"") {
                return Some(value.into());
            }
            let (character, length) = if self.byte()? == b'"' {
                ('"', 1)
            } else {
                escape::ntriples_escape(self.text, stop)?
            };
            value.push(character);
            self.at += length;
        }
    }
}
