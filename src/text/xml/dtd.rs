//! The part of a document type that even a reader that does not validate must heed: entities and
//! the defaults of attributes.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::entities::{Entities, character_reference, with_line_feeds};
use super::grammar;
use crate::error::Unclosed;
use crate::text::scan;
use crate::{Error, Result, limits};

/// Parameter entities that are each used in the next.
const MOST_NESTED: usize = 64;

pub struct DeclaredAttribute {
    pub name: String,
    /// Whether its type is any but `CDATA`, so that runs of spaces in it count as one.
    pub is_tokens: bool,
    /// As it is written.
    pub default: Option<String>,
}

#[derive(Default)]
pub struct Dtd {
    pub entities: Entities,
    /// By the name of their element.
    pub attributes: FxHashMap<String, Vec<DeclaredAttribute>>,
    /// An element's name and an attribute's, with a space between them.
    seen_attributes: FxHashSet<String>,
    parameters: FxHashMap<String, Rc<str>>,
}

impl Dtd {
    /// Reads what comes before the first element, and gives the offset after it.
    pub fn read_prolog(text: &str) -> Result<(Self, usize)> {
        let (mut dtd, mut cursor) = (Self::default(), Cursor { text, at: 0 });
        while cursor.comment_or_instruction()? {}
        let start = cursor.at;
        if cursor.take("<!DOCTYPE") {
            cursor.name()?;
            cursor.external_id()?;
            if cursor.take("[") {
                dtd.declarations(&mut cursor, 0)?;
                cursor.expect("]")?;
            }
            cursor.expect(">")?;
            dtd.entities
                .measure_all()
                .map_err(|error| error.at(start))?;
        }
        Ok((dtd, cursor.at))
    }

    fn declarations(&mut self, cursor: &mut Cursor<'_>, depth: usize) -> Result<()> {
        loop {
            while cursor.comment_or_instruction()? {}
            let start = cursor.at;
            if cursor.take("<!ENTITY") {
                self.entity(cursor)?;
            } else if cursor.take("<!ATTLIST") {
                self.attribute_list(cursor)?;
            } else if cursor.take("<!ELEMENT") {
                cursor.past(">")?;
            } else if cursor.take("<!NOTATION") {
                cursor.name()?;
                cursor.external_id()?;
                cursor.expect(">")?;
            } else if cursor.take("%") {
                let name = cursor.name()?;
                cursor.expect(";")?;
                self.include(name, depth + 1)
                    .map_err(|error| error.at(start))?;
            } else {
                return Ok(());
            }
        }
    }

    /// One that is in another file is passed over. What it would declare is then an error where it is used.
    fn include(&mut self, parameter: &str, depth: usize) -> Result<()> {
        let Some(text) = self.parameters.get(parameter).cloned() else {
            return Ok(());
        };
        if depth > MOST_NESTED {
            return Err(limits::exceeded(
                "parameter entities inside one another",
                MOST_NESTED,
            ));
        }
        self.entities.spend(text.len())?;
        let mut cursor = Cursor { text: &text, at: 0 };
        self.declarations(&mut cursor, depth)?;
        if cursor.at < text.len() {
            return Err(cursor.expected("a declaration in the parameter entity"));
        }
        Ok(())
    }

    fn entity(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let is_parameter = cursor.take("%");
        let name = cursor.name()?;
        let text = if cursor.external_id()? {
            if cursor.take("NDATA") {
                cursor.name()?;
            }
            None
        } else {
            let start = cursor.at;
            Some(replacement_text(cursor.quoted()?).map_err(|error| error.at(start))?)
        };
        match text {
            text if !is_parameter => self.entities.declare(name, text),
            Some(text) => drop(self.parameters.entry(name.into()).or_insert(text.into())),
            None => {}
        }
        cursor.expect(">")
    }

    fn attribute_list(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let element = cursor.name()?;
        while !cursor.take(">") {
            let name = cursor.name()?;
            let kind = if cursor.take("(") {
                "("
            } else {
                cursor.name()?
            };
            if kind == "(" || kind == "NOTATION" {
                cursor.past(")")?;
            }
            let default = if cursor.take("#REQUIRED") || cursor.take("#IMPLIED") {
                None
            } else {
                cursor.take("#FIXED");
                Some(cursor.quoted()?.into())
            };
            if self.seen_attributes.insert(format!("{element} {name}")) {
                let declared = DeclaredAttribute {
                    name: name.into(),
                    is_tokens: kind != "CDATA",
                    default,
                };
                self.attributes
                    .entry(element.into())
                    .or_default()
                    .push(declared);
            }
        }
        Ok(())
    }
}

/// Character references are replaced where an entity is declared, and others where it is used.
fn replacement_text(literal: &str) -> Result<String> {
    let literal = with_line_feeds(literal);
    let (mut text, mut rest) = (String::new(), &*literal);
    while let Some(start) = rest.find("&#") {
        let end = rest[start..]
            .find(';')
            .ok_or_else(super::entities::stray_ampersand)?;
        text.push_str(&rest[..start]);
        text.push(character_reference(&rest[start + 1..start + end])?);
        rest = &rest[start + end + 1..];
    }
    Ok(text + rest)
}

/// Each method passes white space first.
struct Cursor<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Cursor<'t> {
    fn rest(&mut self) -> &'t str {
        self.at = scan::past_white_space(self.text.as_bytes(), self.at);
        &self.text[self.at..]
    }

    fn take(&mut self, token: &str) -> bool {
        let is_here = self.rest().starts_with(token);
        if is_here {
            self.at += token.len();
        }
        is_here
    }

    fn expected(&self, what: &str) -> Error {
        Error::expected(self.text, self.at, what)
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if !self.take(token) {
            return Err(self.expected(&format!("`{token}`")));
        }
        Ok(())
    }

    /// Gives what comes before `end`, white space included.
    fn past(&mut self, end: &str) -> Result<&'t str> {
        let Some((inside, _)) = self.text[self.at..].split_once(end) else {
            return Err(
                Error::syntax(self.at, format!("this is not closed with `{end}`"))
                    .unclosed_in(Unclosed::Input),
            );
        };
        self.at += inside.len() + end.len();
        Ok(inside)
    }

    fn name(&mut self) -> Result<&'t str> {
        let rest = self.rest();
        let after = rest.trim_start_matches(|c| grammar::is_name_part(c) || c == ':');
        if after.len() == rest.len() {
            return Err(self.expected("a name"));
        }
        self.at += rest.len() - after.len();
        Ok(&rest[..rest.len() - after.len()])
    }

    fn quoted(&mut self) -> Result<&'t str> {
        match ["\"", "'"].into_iter().find(|quote| self.take(quote)) {
            Some(quote) => self.past(quote),
            None => Err(self.expected("a value in quotes")),
        }
    }

    fn external_id(&mut self) -> Result<bool> {
        if !self.take("SYSTEM") && !self.take("PUBLIC") {
            return Ok(false);
        }
        self.quoted()?;
        if self.rest().starts_with(['"', '\'']) {
            self.quoted()?;
        }
        Ok(true)
    }

    fn comment_or_instruction(&mut self) -> Result<bool> {
        if self.take("<!--") {
            self.past("--")?;
            if !self.text[self.at..].starts_with('>') {
                return Err(Error::syntax(self.at - 2, "a comment cannot hold `--`"));
            }
            self.at += 1;
        } else if self.take("<?") {
            self.past("?>")?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}
