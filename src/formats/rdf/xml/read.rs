//! Reads RDF/XML's node and property elements.
//!
//! `node`, `properties` and `property` recurse, on the engine's small stack in WebAssembly, so
//! their other work is out of line.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::attributes::{IGNORED, Scope, Sorted};
use super::write::DefaultNamespace;
use super::{ITS, KNOWN_NAMESPACES, foreign, is_rdf, literal};
use crate::formats::rdf::builder::{Builder, List, Place};
use crate::graph::triple_terms::Triple;
use crate::graph::vocabulary::RDF_TYPE;
use crate::graph::{Statement, Term};
use crate::report::Report;
use crate::spans::PartKind;
use crate::text::xml::events::{Event, Events};
use crate::text::xml::namespaces::{Name, Namespaces, RECENT};
use crate::text::{Quoting, scan, xml};
use crate::{Error, Graph, Options, Result};

pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let (dtd, origin) = xml::prolog(text)?;
    let mut reader = Reader {
        text,
        events: Events::new(text, origin, &dtd, Namespaces::new(&KNOWN_NAMESPACES)),
        builder: Builder::new(options, report),
        scope: Scope {
            base: options.base.as_deref().unwrap_or_default().into(),
            ..Scope::default()
        },
        outer_scopes: Vec::new(),
        recent_terms: vec![None; RECENT],
        ids: FxHashSet::default(),
        is_xml_broken: false,
        has_hints: false,
    };
    reader
        .document()
        .map_err(|error| error.or_at(reader.events.offset))?;
    Ok(reader.builder.finish())
}

pub struct Reader<'d, 'r> {
    text: &'d str,
    pub events: Events<'d>,
    pub builder: Builder<'r>,
    pub scope: Scope<'d>,
    /// The scopes that are hidden, each with the depth of the element that hides it.
    pub outer_scopes: Vec<(usize, Scope<'d>)>,
    pub recent_terms: Vec<Option<(Name<'d>, Term)>>,
    pub ids: FxHashSet<Term>,
    /// After a fault in the XML itself, nothing tells where an element ends.
    is_xml_broken: bool,
    has_hints: bool,
}

/// What to go back to if an element cannot be read.
#[derive(Clone, Copy)]
struct Mark {
    offset: usize,
    depth: usize,
    statements: usize,
}

/// A property element whose start has been read.
struct Property {
    place: Place,
    id: Option<Term>,
    reifier: Option<Term>,
    content: Content,
}

/// What remains to be read of a property element.
#[derive(Clone, Copy)]
enum Content {
    /// Nothing; the statement with this object is made.
    Done(Term),
    /// Nothing, and it makes no statement.
    Ignored,
    /// The properties of this object.
    Resource(Term),
    /// A node element, which has started.
    Node,
    Collection,
    Triple,
}

impl<'d> Reader<'d, '_> {
    fn document(&mut self) -> Result<()> {
        if !self.next_child()? {
            return Err(Error::syntax(0, "the document has no XML element"));
        }
        if is_rdf(self.events.element, "RDF") {
            self.enter_scope()?;
            self.ignore_attributes();
            self.hint_prefixes();
            if let Some((_, namespace)) = self
                .events
                .namespaces
                .bindings()
                .find(|binding| binding.0.is_empty())
            {
                self.builder
                    .graph
                    .leave_hint(DefaultNamespace(namespace.into()));
            }
            while self.next_child()? {
                let mark = self.mark();
                if let Err(error) = self.top_node() {
                    self.skip(error, mark)?;
                }
            }
        } else {
            foreign::refuse(&self.events, &self.text[self.events.end_offset()..])?;
            self.top_node()?;
        }
        if self.next_child()? {
            return Err(self.events.second_root());
        }
        Ok(())
    }

    fn hint_prefixes(&mut self) {
        for (prefix, namespace) in self.events.namespaces.bindings() {
            // The syntax itself needs `rdf`, and a default namespace is often one element's own.
            if !matches!(prefix, "" | "rdf") && namespace != ITS {
                self.builder.hint_prefix(prefix, namespace);
            }
        }
    }

    fn top_node(&mut self) -> Result<()> {
        if !std::mem::replace(&mut self.has_hints, true) {
            self.hint_prefixes();
        }
        let mark = self.mark();
        let node = self.node(None)?;
        if self.builder.graph.statements.len() == mark.statements {
            self.builder.mentioned.push((node, mark.offset));
        }
        Ok(())
    }

    #[inline]
    fn next(&mut self) -> Result<Event<'d>> {
        self.next_event(false)
    }

    #[inline]
    fn next_event(&mut self, skips_space: bool) -> Result<Event<'d>> {
        let event = self.events.next(skips_space);
        self.is_xml_broken |= event.is_err();
        self.builder.span.end = self.events.end_offset();
        event
    }

    /// Goes to the start of the next element in this one, or else past the end of this one.
    #[inline(never)]
    fn next_child(&mut self) -> Result<bool> {
        self.leave_scopes();
        loop {
            match self.next_event(true)? {
                Event::Start => return Ok(true),
                Event::End | Event::Eof => return Ok(false),
                Event::Text(text) if !is_blank(&text) => self.stray_text(&text)?,
                Event::Text(_) | Event::Aside(_) => {}
            }
        }
    }

    #[cold]
    fn stray_text(&mut self, text: &str) -> Result<()> {
        let offset = self.events.offset;
        let error = Error::syntax(
            offset,
            "text cannot stand here, but only in a property element of its own",
        );
        self.builder.skip(error, usize::MAX, offset, text.trim())
    }

    fn mark(&self) -> Mark {
        Mark {
            offset: self.events.offset,
            depth: self.events.depth(),
            statements: self.builder.graph.statements.len(),
        }
    }

    fn pass_element(&mut self, depth: usize) -> Result<()> {
        while self.events.depth() >= depth {
            self.next()?;
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn skip(&mut self, error: Error, mark: Mark) -> Result<()> {
        if self.is_xml_broken {
            return Err(error);
        }
        if self.builder.is_lenient {
            self.pass_element(mark.depth)?;
        }
        let spoiled = &self.text[mark.offset..self.events.end_offset()];
        self.builder.skip(
            error.or_at(mark.offset),
            mark.statements,
            mark.offset,
            spoiled,
        )
    }

    /// Reads the node element that has just started, and puts its node at `place`.
    fn node(&mut self, place: Option<Place>) -> Result<Term> {
        let start = self.events.offset;
        let node = self.open_node(place)?;
        self.properties(node)?;
        self.builder
            .report
            .part(PartKind::new("", false), start..self.events.end_offset());
        Ok(node)
    }

    #[inline(never)]
    fn open_node(&mut self, place: Option<Place>) -> Result<Term> {
        let (name, offset) = (self.events.element, self.events.offset);
        let sorted = self.sort_attributes()?;
        if sorted
            .resource
            .or(sorted.datatype)
            .or(sorted.reifier)
            .is_some()
            || sorted.parse_type.is_some()
        {
            return Err(Error::syntax(
                offset,
                "this is a node element, with an attribute that only property elements have",
            ));
        }
        let node = match (sorted.about, sorted.id, sorted.blank) {
            (None, None, None) => self.builder.graph.terms.fresh_blank(),
            (Some(node), None, None) | (None, Some(node), None) | (None, None, Some(node)) => node,
            _ => {
                return Err(Error::syntax(
                    offset,
                    "a node has only one of `rdf:about`, `rdf:ID` and `rdf:nodeID`",
                ));
            }
        };
        if let Some(place) = place {
            self.builder.add(place, node)?;
        }
        self.builder.span.start = offset;
        if !is_rdf(name, "Description") {
            let class = self.term(name, ["li", ""], offset)?;
            self.builder.add((node, RDF_TYPE), class)?;
        }
        self.add_attributes(node, sorted.properties)?;
        Ok(node)
    }

    fn add_attributes(&mut self, node: Term, attributes: Vec<((Term, Term), usize)>) -> Result<()> {
        let tag = self.builder.span.clone();
        for ((predicate, object), offset) in attributes {
            if self.builder.report.wants_spans()
                && let Some(value) =
                    Quoting::Xml.first_string(self.text.get(offset..tag.end).unwrap_or_default())
            {
                self.builder.span = offset..offset + value.end();
                self.builder
                    .report
                    .part(PartKind::ATTRIBUTE, self.builder.span.clone());
            }
            self.builder.add((node, predicate), object)?;
        }
        self.builder.span = tag;
        Ok(())
    }

    fn properties(&mut self, subject: Term) -> Result<()> {
        let mut items = 0;
        while self.next_child()? {
            let mark = self.mark();
            if let Err(error) = self.property(subject, &mut items) {
                self.skip(error, mark)?;
            }
            self.builder.report.part(
                PartKind::new("", true),
                mark.offset..self.events.end_offset(),
            );
        }
        Ok(())
    }

    fn property(&mut self, subject: Term, items: &mut usize) -> Result<()> {
        let property = self.open_property(subject, items)?;
        let object = match property.content {
            Content::Ignored => return Ok(()),
            Content::Done(object) => object,
            Content::Resource(node) => {
                self.properties(node)?;
                node
            }
            Content::Node => self.only_node(Some(property.place))?,
            Content::Collection => self.collection(property.place)?,
            Content::Triple => self.triple_term(property.place)?,
        };
        if property.id.or(property.reifier).is_some() {
            self.reify(&property, object)?;
        }
        Ok(())
    }

    /// `items` counts the subject's `rdf:li`.
    #[inline(never)]
    fn open_property(&mut self, subject: Term, items: &mut usize) -> Result<Property> {
        let (name, offset) = (self.events.element, self.events.offset);
        self.builder.span.start = offset;
        let sorted = self.sort_attributes()?;
        let predicate = if is_rdf(name, "li") {
            *items += 1;
            self.rdf_term(&format!("_{items}"))?
        } else {
            self.term(name, ["Description", ""], offset)?
        };
        let place = (subject, predicate);
        let names_node =
            sorted.resource.or(sorted.blank).is_some() || !sorted.properties.is_empty();
        let ways = [
            names_node,
            sorted.datatype.is_some(),
            sorted.parse_type.is_some(),
        ];
        let fault = if sorted.about.is_some() {
            "this is a property element, which cannot have `rdf:about`"
        } else if sorted.resource.is_some() && sorted.blank.is_some() {
            "a property has only one of `rdf:resource` and `rdf:nodeID`"
        } else if ways.into_iter().filter(|way| *way).count() > 1 {
            "`rdf:parseType` and `rdf:datatype` go neither together nor with attributes that give a node"
        } else {
            let (id, reifier) = (sorted.id, sorted.reifier);
            let content = match sorted.parse_type.as_deref() {
                Some(parse_type) => self.parsed(parse_type, place)?,
                None if names_node => Content::Done(self.empty_property(place, sorted)?),
                None => self.text_or_node(place, sorted.datatype)?,
            };
            return Ok(Property {
                place,
                id,
                reifier,
                content,
            });
        };
        Err(Error::syntax(offset, fault))
    }

    fn parsed(&mut self, parse_type: &str, place: Place) -> Result<Content> {
        Ok(match parse_type {
            "Resource" => Content::Resource(self.builder.nest(Some(place))?),
            "Collection" => Content::Collection,
            "Triple" if self.scope.has_version => Content::Triple,
            "Triple" => {
                let what = "rdf:parseType=\"Triple\" with no rdf:version";
                let start = self.events.offset;
                self.pass_element(self.events.depth())?;
                let element = &self.text[start..self.events.end_offset()];
                self.builder
                    .report
                    .skip_with(IGNORED, start, what, Some(element));
                Content::Ignored
            }
            _ => {
                let text = literal::read(&mut self.events);
                self.is_xml_broken |= text.is_err();
                let datatype = self.rdf_term("XMLLiteral")?;
                let object = self.builder.graph.terms.typed(&text?, datatype);
                self.builder.add(place, object)?;
                Content::Done(object)
            }
        })
    }

    fn empty_property(&mut self, place: Place, sorted: Sorted<'d>) -> Result<Term> {
        let named = sorted.resource.or(sorted.blank);
        let node = named.unwrap_or_else(|| self.builder.graph.terms.fresh_blank());
        self.builder.add(place, node)?;
        self.add_attributes(node, sorted.properties)?;
        if self.next_child()? {
            return Err(Error::syntax(
                self.events.offset,
                "this property has its value in its attributes already",
            ));
        }
        Ok(node)
    }

    fn text_or_node(&mut self, place: Place, datatype: Option<Term>) -> Result<Content> {
        let (offset, mut text) = (self.events.offset, Cow::Borrowed(""));
        loop {
            match self.next()? {
                Event::Text(piece) if text.is_empty() => text = piece,
                Event::Text(piece) => text.to_mut().push_str(&piece),
                Event::Aside(_) => {}
                Event::Start if is_blank(&text) && datatype.is_none() => return Ok(Content::Node),
                Event::Start => {
                    let message = "a literal holds elements only with `rdf:parseType=\"Literal\"`";
                    return Err(Error::syntax(self.events.offset, message));
                }
                Event::End | Event::Eof => break,
            }
        }
        let object = match datatype {
            Some(datatype) => self.builder.typed(&text, datatype, offset)?,
            None => self.string(&text),
        };
        self.builder.add(place, object)?;
        Ok(Content::Done(object))
    }

    /// Reads the node element that has just started, and the end of the property that it is in.
    fn only_node(&mut self, place: Option<Place>) -> Result<Term> {
        let node = self.node(place)?;
        if self.next_child()? {
            return Err(Error::syntax(
                self.events.offset,
                "a property element holds only one node",
            ));
        }
        Ok(node)
    }

    #[inline(never)]
    fn collection(&mut self, place: Place) -> Result<Term> {
        let mut list = List::at(Some(place));
        while self.next_child()? {
            let item = self.builder.extend_list(&mut list)?;
            self.builder.span.start = self.events.offset;
            self.node(Some(item))?;
        }
        self.builder.close_list(list)
    }

    #[inline(never)]
    fn triple_term(&mut self, place: Place) -> Result<Term> {
        let mark = self.mark();
        let subject = if self.next_child()? {
            Some(self.only_node(None)?)
        } else {
            None
        };
        // What is not about the subject may only describe triple terms further in.
        let statements = &mut self.builder.graph.statements;
        let is_inner = |statement: &Statement| {
            statement.describes_triple_term() && Some(statement.subject) != subject
        };
        let triple = match &statements[mark.statements..] {
            [inner @ .., last] if Some(last.subject) == subject && inner.iter().all(is_inner) => {
                Triple::of(last)
            }
            _ => {
                return Err(Error::syntax(
                    mark.offset,
                    "a triple term holds exactly one statement",
                ));
            }
        };
        statements.pop();
        let term = self.builder.triple_term(triple)?;
        self.builder.add(place, term)?;
        Ok(term)
    }

    #[inline(never)]
    fn reify(&mut self, property: &Property, object: Term) -> Result<()> {
        let (subject, predicate) = property.place;
        if let Some(id) = property.id {
            let class = self.rdf_term("Statement")?;
            for (local, value) in [
                ("type", class),
                ("subject", subject),
                ("predicate", predicate),
                ("object", object),
            ] {
                let role = self.rdf_term(local)?;
                self.builder.add((id, role), value)?;
            }
        }
        match property.reifier {
            Some(reifier) => self
                .builder
                .reify(reifier, Triple::new(property.place, object)),
            None => Ok(()),
        }
    }
}

fn is_blank(text: &str) -> bool {
    scan::past_white_space(text.as_bytes(), 0) == text.len()
}
