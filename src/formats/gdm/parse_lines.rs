//! Reads G-Triples and G-Statements, which proposals 4 to 6 also put inside JSON strings.

use std::ops::Range;

use super::model::{Node, Statement, Value};
use super::tokens::{bracketed_uri, check_subject, into_predicate, is_blank_marker, parse_id};
use crate::graph::Id;
use crate::text::{escape, scan};
use crate::{Error, Result};

/// Where a line has its statement's id.
#[derive(Clone, Copy)]
pub enum LineForm {
    /// On the predicate.
    Triple,
    /// In front.
    Statement,
    /// Outside the text, which is then exactly one line.
    Keyed(Id),
}

/// Takes a statement or its fault, with the bytes that it is in.
type Each<'f> = dyn FnMut(Result<&Statement<'_>>, Range<usize>) -> Result<()> + 'f;

/// Gives `each` line as its statement or its fault, with its bytes.
pub fn lines(text: &str, form: LineForm, each: &mut Each<'_>) -> Result<()> {
    let mut cursor = Cursor { text, at: 0 };
    if let LineForm::Keyed(_) = form {
        let (statement, end) = (cursor.statement(form), cursor.at);
        return match statement {
            Ok(_) if cursor.skip_to_statement() => {
                each(Err(cursor.expected("the end of the string")), 0..text.len())
            }
            Ok(statement) => each(Ok(&statement), 0..end),
            Err(fault) => each(Err(fault), 0..text.len()),
        };
    }
    while cursor.skip_to_statement() {
        let offset = cursor.at;
        match cursor.statement(form) {
            Ok(statement) => each(Ok(&statement), offset..cursor.at)?,
            Err(fault) => {
                cursor.at = scan::until(text.as_bytes(), offset, 0, [b'\n', b'\r']);
                each(Err(fault), offset..cursor.at)?;
            }
        }
    }
    Ok(())
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn expected(&self, what: &str) -> Error {
        Error::expected(self.text, self.at, what)
    }

    /// Passes empty lines and comments, and says whether anything is left.
    fn skip_to_statement(&mut self) -> bool {
        loop {
            self.at = scan::past_white_space(self.text.as_bytes(), self.at);
            if self.byte() != Some(b'#') {
                return self.at < self.text.len();
            }
            self.at = scan::until(self.text.as_bytes(), self.at, 0, [b'\n', b'\r']);
        }
    }

    fn skip_spaces(&mut self) -> usize {
        while matches!(self.byte(), Some(b' ' | b'\t')) {
            self.at += 1;
        }
        self.at
    }

    fn statement(&mut self, form: LineForm) -> Result<Statement<'a>> {
        let mut id = match form {
            LineForm::Triple => None,
            LineForm::Statement => Some(self.id("a statement id")?),
            LineForm::Keyed(id) => Some(id),
        };
        let subject_offset = self.skip_spaces();
        let subject = self.node("the subject's id")?;
        check_subject(&subject, subject_offset)?;
        if id.is_none() {
            id = Some(self.id("the relationship's id")?);
        }
        let predicate_offset = self.skip_spaces();
        let predicate = into_predicate(self.value()?, predicate_offset)?;
        if matches!(predicate.as_bytes(), [b'0'..=b'9', ..])
            && predicate
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .starts_with(':')
        {
            return Err(Error::syntax(
                predicate_offset,
                "this predicate has an id too many",
            ));
        }
        let object = self.node("the object's id")?;
        self.skip_spaces();
        if self.byte() != Some(b'.') {
            return Err(self.expected("` .` after the object"));
        }
        self.at += 1;
        self.skip_spaces();
        if !matches!(self.byte(), None | Some(b'\n' | b'\r' | b'#')) {
            return Err(self.expected("the end of the line"));
        }
        Ok(Statement {
            id,
            subject,
            predicate,
            object,
            ..Statement::default()
        })
    }

    /// An id and its colon.
    fn id(&mut self, what: &str) -> Result<Id> {
        let start = self.skip_spaces();
        let end = scan::past_digits(
            self.text.as_bytes(),
            start + usize::from(self.byte() == Some(b'-')),
        );
        if end == start {
            return Err(self.expected(what));
        }
        self.at = end;
        if self.byte() != Some(b':') {
            return Err(self.expected("`:` after the id"));
        }
        self.at += 1;
        parse_id(&self.text[start..end], start)
    }

    fn node(&mut self, what: &str) -> Result<Node<'a>> {
        Ok(Node {
            id: Some(self.id(what)?),
            value: self.value()?,
            data_model: None,
        })
    }

    fn value(&mut self) -> Result<Value<'a>> {
        let start = self.at;
        match self.byte() {
            Some(b'"') => {
                let (text, end) = escape::read_ntriples_string(self.text, start)?;
                self.at = end;
                Ok(Value::Literal(text))
            }
            Some(b'<') => {
                let uri = bracketed_uri(self.text, start)?;
                self.at += uri.len() + 2;
                Ok(Value::Uri(uri.into()))
            }
            Some(b'!'..) => {
                self.at = scan::until(self.text.as_bytes(), start, b'!', []);
                let token = &self.text[start..self.at];
                Ok(if is_blank_marker(token) {
                    Value::Blank
                } else {
                    Value::Uri(token.into())
                })
            }
            _ => Err(self.expected("a URI, a string or the blank marker")),
        }
    }
}
