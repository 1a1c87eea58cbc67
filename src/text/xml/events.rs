//! A document as XML means it: well formed, with entities expanded, attributes normalised and
//! names resolved.

use std::borrow::Cow;

use quick_xml::events::Event as Token;
use rustc_hash::FxHashSet;

use super::dtd::Dtd;
use super::entities::{Referent, with_line_feeds};
use super::namespaces::{Name, Namespaces};
use crate::text::{excerpt, scan};
use crate::{Error, Result, limits};

pub enum Event<'d> {
    /// The element's name and attributes are in [`Events`].
    Start,
    End,
    /// An element's text may come in any number of pieces.
    Text(Cow<'d, str>),
    /// A comment or a processing instruction, as it is written.
    Aside(&'d str),
    Eof,
}

pub struct Attribute<'d> {
    pub name: Name<'d>,
    pub value: Cow<'d, str>,
    pub offset: usize,
}

impl<'d> Attribute<'d> {
    /// Its name is still to be resolved.
    #[inline(always)]
    fn new(qualified: &'d str, value: Cow<'d, str>, offset: usize) -> Self {
        let name = Name {
            qualified,
            ..Name::default()
        };
        Self {
            name,
            value,
            offset,
        }
    }
}

/// The document, or the text of an entity.
struct Source<'d> {
    text: &'d str,
    tokens: quick_xml::Reader<&'d [u8]>,
    /// The length of the U+FEFF at its start, which the tokenizer would take for a byte-order mark.
    lead: usize,
    is_lead_due: bool,
    /// How many elements were open at its start.
    depth: usize,
}

pub struct Events<'d> {
    dtd: &'d Dtd,
    source: Source<'d>,
    /// The sources that wait for an entity to end.
    outer: Vec<Source<'d>>,
    /// The offset of the outermost source in the document.
    origin: usize,
    /// For each open element, how many bindings were in scope before it.
    open: Vec<usize>,
    is_end_due: bool,
    pub namespaces: Namespaces<'d>,
    pub element: Name<'d>,
    pub attributes: Vec<Attribute<'d>>,
    /// Where the latest event starts. One from an entity is at its reference.
    pub offset: usize,
}

impl<'d> Source<'d> {
    fn new(text: &'d str, depth: usize) -> Self {
        let rest = text.trim_start_matches('\u{FEFF}');
        let mut tokens = quick_xml::Reader::from_str(rest);
        tokens.config_mut().check_comments = true;
        Self {
            text,
            tokens,
            lead: text.len() - rest.len(),
            is_lead_due: rest.len() < text.len(),
            depth,
        }
    }

    fn position(&self) -> usize {
        self.lead + self.tokens.buffer_position() as usize
    }
}

impl<'d> Events<'d> {
    /// Reads `text` from `origin` on, which is after its document type.
    pub fn new(text: &'d str, origin: usize, dtd: &'d Dtd, namespaces: Namespaces<'d>) -> Self {
        Self {
            dtd,
            source: Source::new(&text[origin..], 0),
            outer: Vec::new(),
            origin,
            open: Vec::new(),
            is_end_due: false,
            namespaces,
            element: Name::default(),
            attributes: Vec::new(),
            offset: origin,
        }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }

    /// Where the latest event ends.
    pub fn end_offset(&self) -> usize {
        self.origin + self.outer.first().unwrap_or(&self.source).position()
    }

    /// For an element that has started after the end of the first.
    pub fn second_root(&self) -> Error {
        Error::syntax(
            self.offset,
            "XML has one element at its top, and this is a second",
        )
    }

    /// The offset in the document of one in the current source.
    fn place(&self, at: usize) -> usize {
        if self.outer.is_empty() {
            self.origin + at
        } else {
            self.offset
        }
    }

    /// With `skips_space`, white space before the event is no event, nor part of one.
    pub fn next(&mut self, skips_space: bool) -> Result<Event<'d>> {
        if std::mem::take(&mut self.is_end_due) {
            return Ok(self.end());
        }
        loop {
            if std::mem::take(&mut self.source.is_lead_due) {
                self.offset = self.place(0);
                return Ok(Event::Text(self.source.text[..self.source.lead].into()));
            }
            let mut start = self.source.position();
            self.source.tokens.config_mut().trim_text_start = skips_space;
            if skips_space {
                start = scan::past_white_space(self.source.text.as_bytes(), start);
            }
            self.offset = self.place(start);
            let token = self
                .source
                .tokens
                .read_event()
                .map_err(|error| self.tokenizer_error(&error))?;
            let raw = &self.source.text[start..self.source.position()];
            return Ok(match token {
                Token::Start(_) => self.start(&raw[1..raw.len() - 1], start + 1)?,
                Token::Empty(_) => {
                    self.is_end_due = true;
                    self.start(&raw[1..raw.len() - 2], start + 1)?
                }
                Token::End(_) => self.end(),
                Token::Text(_) => self.text(raw, start)?,
                Token::CData(_) => {
                    Event::Text(with_line_feeds(&raw["<![CDATA[".len()..raw.len() - 3]))
                }
                Token::Comment(_) | Token::PI(_) => Event::Aside(raw),
                Token::GeneralRef(_) => match self.reference(&raw[1..raw.len() - 1])? {
                    Some(character) => Event::Text(character.to_string().into()),
                    None => continue,
                },
                Token::Decl(_) | Token::DocType(_) => {
                    return Err(Error::syntax(
                        self.offset,
                        "this declaration can only be at the document's start",
                    ));
                }
                Token::Eof if self.depth() > self.source.depth => {
                    let what = if self.outer.is_empty() {
                        "document"
                    } else {
                        "entity"
                    };
                    return Err(Error::syntax(
                        self.offset,
                        format!("the {what} ends inside an element"),
                    ));
                }
                Token::Eof => match self.outer.pop() {
                    Some(outer) => {
                        self.source = outer;
                        continue;
                    }
                    None => Event::Eof,
                },
            });
        }
    }

    #[cold]
    fn tokenizer_error(&self, error: &quick_xml::Error) -> Error {
        let offset = self.place(self.source.lead + self.source.tokens.error_position() as usize);
        match error {
            quick_xml::Error::IllFormed(quick_xml::errors::IllFormedError::UnclosedReference) => {
                super::entities::stray_ampersand().at(offset)
            }
            quick_xml::Error::IllFormed(fault) => {
                Error::syntax(offset, excerpt(&fault.to_string()))
            }
            quick_xml::Error::Syntax(fault) => Error::syntax(offset, fault.to_string()),
            _ => Error::syntax(offset, "this is not XML"),
        }
    }

    fn text(&self, raw: &'d str, start: usize) -> Result<Event<'d>> {
        // Scanning on into the source is quicker than stopping in time, and `<` comes next.
        if scan::until(
            self.source.text.as_bytes(),
            start,
            0,
            [b'\r', b'>', b'<', b'&'],
        ) >= start + raw.len()
        {
            return Ok(Event::Text(raw.into()));
        }
        if let Some(at) = raw.find("]]>") {
            return Err(Error::syntax(
                self.place(start + at),
                "text cannot hold `]]>`; write `]]&gt;`",
            ));
        }
        // A carriage return in an entity's text came from a character reference.
        Ok(Event::Text(if self.outer.is_empty() {
            with_line_feeds(raw)
        } else {
            raw.into()
        }))
    }

    /// Gives a character, or goes on in the entity's text.
    fn reference(&mut self, name: &str) -> Result<Option<char>> {
        let referent = self.dtd.entities.resolve(name, !self.outer.is_empty());
        match referent.map_err(|error| error.at(self.offset))? {
            Referent::Character(character) => return Ok(Some(character)),
            Referent::Text(text) => {
                let inner = Source::new(text, self.depth());
                self.outer.push(std::mem::replace(&mut self.source, inner));
            }
        }
        Ok(None)
    }

    fn end(&mut self) -> Event<'d> {
        self.namespaces.unbind(self.open.pop().unwrap_or(0));
        Event::End
    }

    /// `tag` is what stands between the brackets, at `start` in the current source.
    fn start(&mut self, tag: &'d str, start: usize) -> Result<Event<'d>> {
        self.open.push(self.namespaces.count());
        // An empty element holds no further level.
        limits::check_depth(self.depth() - usize::from(self.is_end_due), self.offset)?;
        self.attributes.clear();
        let name_end = scan::until(self.source.text.as_bytes(), start, b'!', [b'>']);
        let name = &tag[..tag.len().min(name_end - start)];
        if name.len() < tag.len() {
            self.written_attributes(start + name.len(), start + tag.len())?;
        }
        if !self.dtd.attributes.is_empty() {
            self.declared_attributes(name)?;
        }
        if !self.attributes.is_empty() {
            self.resolve_attributes()?;
        }
        self.element = self.namespaces.resolve(name, false, self.offset)?;
        Ok(Event::Start)
    }

    /// Reads those between two offsets of the current source.
    fn written_attributes(&mut self, mut at: usize, end: usize) -> Result<()> {
        let (text, bytes) = (self.source.text, self.source.text.as_bytes());
        // The tag's `>` or `/` is at the end, and so stops each search for more than white space.
        loop {
            let start = scan::past_white_space(bytes, at);
            if start >= end {
                return Ok(());
            }
            let name_end = end.min(scan::until(bytes, start + 1, b'!', *b"=>"));
            let equals = scan::past_white_space(bytes, name_end);
            if bytes[equals] != b'=' {
                return Err(self.expected(equals, "`=`"));
            }
            let open = scan::past_white_space(bytes, equals + 1);
            let quote @ (b'"' | b'\'') = bytes[open] else {
                return Err(self.expected(open, "a value in quotes"));
            };
            let plain_end = scan::until(bytes, open + 1, b' ', [quote, b'&', b'<']);
            let is_plain = bytes.get(plain_end) == Some(&quote);
            let close = if is_plain {
                plain_end
            } else {
                scan::until(bytes, plain_end, 0, [quote])
            };
            if close >= end {
                return Err(self.expected(end, "a closing quote"));
            }
            let offset = self.place(start);
            if start == at {
                return Err(Error::syntax(
                    offset,
                    "attributes need white space between them",
                ));
            }
            let (name, raw) = (&text[start..name_end], &text[open + 1..close]);
            if is_plain {
                self.attributes
                    .push(Attribute::new(name, raw.into(), offset));
            } else {
                self.add_attribute(name, raw, !self.outer.is_empty(), offset)?;
            }
            at = close + 1;
        }
    }

    #[cold]
    fn expected(&self, at: usize, what: &str) -> Error {
        Error::expected(self.source.text, at, what).at(self.place(at))
    }

    #[inline(never)]
    fn add_attribute(
        &mut self,
        qualified: &'d str,
        raw: &'d str,
        is_nested: bool,
        offset: usize,
    ) -> Result<()> {
        let value = self.dtd.entities.attribute_value(raw, is_nested);
        let value = value.map_err(|error| error.at(offset))?;
        self.attributes
            .push(Attribute::new(qualified, value.into(), offset));
        Ok(())
    }

    #[cold]
    fn declared_attributes(&mut self, element: &str) -> Result<()> {
        let (dtd, written) = (self.dtd, self.attributes.len());
        for declared in dtd.attributes.get(element).into_iter().flatten() {
            let cost = 1 + written + declared.default.as_ref().map_or(0, String::len);
            dtd.entities
                .spend(cost)
                .map_err(|error| error.at(self.offset))?;
            let is_it = |attribute: &Attribute| attribute.name.qualified == declared.name;
            let index = match (
                self.attributes[..written].iter().position(is_it),
                &declared.default,
            ) {
                (Some(index), _) => index,
                (None, Some(default)) => {
                    self.add_attribute(&declared.name, default, false, self.offset)?;
                    self.attributes.len() - 1
                }
                (None, None) => continue,
            };
            if declared.is_tokens {
                let value = &mut self.attributes[index].value;
                let tokens: Vec<&str> =
                    value.split(' ').filter(|token| !token.is_empty()).collect();
                *value = tokens.join(" ").into();
            }
        }
        Ok(())
    }

    /// Takes out the declarations of namespaces, which hold for the attributes beside them too.
    fn resolve_attributes(&mut self) -> Result<()> {
        const XMLNS: usize = usize::MAX;
        let mut declares = false;
        for Attribute {
            name,
            value,
            offset,
        } in &mut self.attributes
        {
            let prefix = match name.qualified.strip_prefix("xmlns") {
                Some("") => "",
                Some(rest) if rest.len() > 1 && rest.starts_with(':') => &rest[1..],
                _ => continue,
            };
            self.namespaces.bind(prefix, value, *offset)?;
            (name.namespace, name.local, declares) = (XMLNS, prefix, true);
        }
        for Attribute { name, offset, .. } in &mut self.attributes {
            if name.namespace != XMLNS {
                *name = self.namespaces.resolve(name.qualified, true, *offset)?;
            }
        }
        if may_repeat(&self.attributes) {
            let mut seen = FxHashSet::default();
            for Attribute { name, offset, .. } in &self.attributes {
                if !seen.insert((name.namespace, name.local)) {
                    let message = format!("this element has `{}` twice", excerpt(name.qualified));
                    return Err(Error::syntax(*offset, message));
                }
            }
        }
        if declares {
            self.attributes
                .retain(|attribute| attribute.name.namespace != XMLNS);
        }
        Ok(())
    }
}

/// Most tags have a few attributes with different local names, which need no table.
fn may_repeat(attributes: &[Attribute<'_>]) -> bool {
    const FEW: usize = 6;
    let is_repeat = |at: usize| {
        attributes[..at]
            .iter()
            .any(|other| other.name.local == attributes[at].name.local)
    };
    attributes.len() > FEW || (1..attributes.len()).any(is_repeat)
}
