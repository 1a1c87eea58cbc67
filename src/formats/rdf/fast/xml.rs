//! RDF/XML with its prefixes on the root, at most one attribute of RDF's on an element, and no
//! comments, document type or `xml:base`.

use std::borrow::Cow;

use super::Attempt;
use super::builder::{MAX_DEPTH, Place};
use super::tokens::Tokens;
use crate::formats::rdf::grammar::{self, XML_DECLARATION};
use crate::graph::Term;
use crate::graph::vocabulary::{RDF, RDF_TYPE};
use crate::text::scan;

pub fn read(text: &str) -> Attempt {
    let mut reader = Reader {
        tokens: Tokens::new(text),
        is_element: Vec::new(),
    };
    let outcome = reader.document();
    reader
        .tokens
        .builder
        .graph
        .hints
        .prefixes
        .retain(|(prefix, _)| prefix != "rdf");
    reader.tokens.builder.finish(outcome)
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    /// By term: whether it has passed as an element's name.
    is_element: Vec<bool>,
}

type Attribute<'a> = (&'a str, Cow<'a, str>);

struct Tag<'a> {
    written: &'a str,
    /// `None` for `rdf:Description`.
    name: Option<Term>,
    attribute: Option<Attribute<'a>>,
    is_empty: bool,
}

impl<'a> Reader<'a> {
    fn rest(&mut self) -> &'a str {
        self.tokens.at = scan::past_white_space(self.tokens.text.as_bytes(), self.tokens.at);
        &self.tokens.text[self.tokens.at..]
    }

    fn expect(&mut self, token: &str) -> Option<()> {
        self.tokens.take(token).then_some(())
    }

    fn document(&mut self) -> Option<()> {
        self.tokens.take(XML_DECLARATION);
        self.rest();
        self.expect("<rdf:RDF")?;
        while let Some((name, namespace)) = self.attribute()? {
            let prefix = name
                .strip_prefix("xmlns:")
                .filter(|prefix| grammar::is_xml_prefix(prefix, &namespace))?;
            self.tokens.builder.declare(prefix, &namespace)?;
        }
        self.expect(">")
            .filter(|()| self.tokens.builder.has_prefix("rdf"))?;
        while !self.rest().starts_with("</") {
            self.node(None, 1)?;
        }
        self.end_tag("rdf:RDF").filter(|()| self.rest().is_empty())
    }

    fn name(&mut self) -> &'a str {
        let (text, start) = (self.tokens.text, self.tokens.at);
        self.tokens.at = scan::until(text.as_bytes(), start, b'!', *b"=/>");
        &text[start..self.tokens.at]
    }

    fn attribute(&mut self) -> Option<Option<Attribute<'a>>> {
        let start = self.tokens.at;
        if self.rest().starts_with(['/', '>']) {
            return Some(None);
        }
        let is_apart = self.tokens.at > start;
        let name = self.name();
        self.expect("=\"").filter(|()| is_apart)?;
        let value = self.text_until(b'"')?;
        self.expect("\"").map(|()| Some((name, value)))
    }

    /// Stops early at a `<` or a carriage return, where what must follow does not.
    fn text_until(&mut self, end: u8) -> Option<Cow<'a, str>> {
        let (text, start) = (self.tokens.text, self.tokens.at);
        self.tokens.at = scan::until(text.as_bytes(), start, 0, [end, b'<', b'\r']);
        quick_xml::escape::unescape(&text[start..self.tokens.at]).ok()
    }

    fn start_tag(&mut self) -> Option<Tag<'a>> {
        self.expect("<")?;
        let written = self.name();
        let mut attribute = self.attribute()?;
        let name = match (
            written.split_once(':'),
            attribute.take_if(|attribute| attribute.0 == "xmlns"),
        ) {
            (Some(("rdf", "Description")), None) => None,
            (Some((prefix, local)), None) if grammar::is_xml_name(local) => {
                Some(self.tokens.builder.prefixed(prefix, local)?)
            }
            (None, Some((_, namespace)))
                if grammar::is_xml_name(written)
                    && grammar::is_xml_prefix(
                        if namespace == RDF { "rdf" } else { "p" },
                        &namespace,
                    ) =>
            {
                attribute = self.attribute()?;
                Some(self.tokens.builder.joined(&namespace, written)?)
            }
            _ => return None,
        };
        name.map_or(Some(()), |name| self.check_element(name))?;
        let is_empty = self.tokens.take("/");
        self.expect(">").map(|()| Tag {
            written,
            name,
            attribute,
            is_empty,
        })
    }

    fn check_element(&mut self, name: Term) -> Option<()> {
        let terms = &self.tokens.builder.graph.terms;
        self.is_element.resize(terms.len(), false);
        self.is_element[name.index()] =
            self.is_element[name.index()] || grammar::can_be_element(terms.value(name));
        self.is_element[name.index()].then_some(())
    }

    fn end_tag(&mut self, written: &str) -> Option<()> {
        (self.tokens.take("</") && self.tokens.take(written) && self.tokens.take(">")).then_some(())
    }

    fn children(
        &mut self,
        tag: &Tag<'_>,
        read: &mut dyn FnMut(&mut Self) -> Option<()>,
    ) -> Option<()> {
        if tag.is_empty {
            return Some(());
        }
        while !self.rest().starts_with("</") {
            read(self)?;
        }
        self.end_tag(tag.written)
    }

    fn labelled(&mut self, label: &str) -> Option<Term> {
        grammar::is_xml_name(label).then(|| self.tokens.builder.graph.terms.blank(label))
    }

    fn node(&mut self, place: Option<Place>, depth: usize) -> Option<()> {
        let tag = self.start_tag()?;
        let subject = match &tag.attribute {
            None => self.tokens.builder.graph.terms.fresh_blank(),
            Some(("rdf:about", iri)) => self.tokens.builder.iri(iri)?,
            Some(("rdf:nodeID", label)) => self.labelled(label)?,
            Some(_) => return None,
        };
        // The general parser yields a nested node's statements first, which matters if the node is its own parent.
        let has_statements = !tag.is_empty || tag.name.is_some();
        if tag.attribute.is_some() && place.is_some() && has_statements {
            return None;
        }
        if let Some(place) = place {
            self.tokens.builder.add(place, subject)?;
        }
        if let Some(class) = tag.name {
            self.tokens.builder.add((subject, RDF_TYPE), class)?;
        }
        self.children(&tag, &mut |reader| reader.property(subject, depth + 1))
    }

    fn property(&mut self, subject: Term, depth: usize) -> Option<()> {
        let tag = self.start_tag().filter(|_| depth < MAX_DEPTH)?;
        let mut place = (subject, tag.name?);
        let object = match tag
            .attribute
            .as_ref()
            .map(|(name, value)| (*name, &**value))
        {
            Some(("rdf:resource", iri)) if tag.is_empty => self.tokens.builder.iri(iri)?,
            Some(("rdf:nodeID", label)) if tag.is_empty => self.labelled(label)?,
            Some(("rdf:parseType", "Resource")) => {
                let node = self.tokens.builder.nest(Some(place))?;
                return self.children(&tag, &mut |reader| reader.property(node, depth + 1));
            }
            Some(("rdf:parseType", "Collection")) => {
                self.children(&tag, &mut |reader| {
                    let item = reader.tokens.builder.extend_list(&mut place)?;
                    reader.node(Some(item), depth + 1)
                })?;
                return self.tokens.builder.close_list(place);
            }
            _ if tag.is_empty => return None,
            annotation => {
                let text = self.text_until(b'<')?;
                if !self.tokens.text[self.tokens.at..].starts_with("</") {
                    let is_blank = text.bytes().all(|byte| byte == b' ' || byte == b'\n');
                    if annotation.is_some() || !is_blank {
                        return None;
                    }
                    self.node(Some(place), depth + 1)?;
                    self.rest();
                    return self.end_tag(tag.written);
                }
                self.end_tag(tag.written)?;
                self.literal(&text, annotation)?
            }
        };
        self.tokens.builder.add(place, object)
    }

    fn literal(&mut self, text: &str, annotation: Option<(&str, &str)>) -> Option<Term> {
        let builder = &mut self.tokens.builder;
        match annotation {
            None => Some(builder.graph.terms.text(text)),
            Some(("xml:lang", language)) => builder.tagged(text, language),
            Some(("rdf:datatype", iri)) => builder
                .iri(iri)
                .and_then(|datatype| builder.typed(text, datatype)),
            Some(_) => None,
        }
    }
}
