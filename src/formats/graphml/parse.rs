//! Finds a document's keys, nodes and edges, and lists what else it has.

use std::borrow::Cow;
use std::ops::Range;

use super::dialect::{DEFAULT, DESC, is_reserved};
use super::key::Domain;
use super::value::Type;
use crate::report::{Loss, Report};
use crate::text::excerpt;
use crate::text::xml::dtd::Dtd;
use crate::text::xml::events::{Attribute, Event, Events};
use crate::text::xml::namespaces::{NO_NAMESPACE, NamespaceId, Namespaces};
use crate::{Error, Result};

pub const ROOT: &str = "graphml";

const NESTING: Loss = Loss {
    code: "nested-graph",
    what: "nestings of graphs, whose nodes and edges are kept,",
};
const FURTHER_GRAPHS: Loss = Loss {
    code: "further-graph",
    what: "graphs after the first",
};
const HYPEREDGES: Loss = Loss {
    code: "hyperedge",
    what: "hyperedges",
};
const PORTS: Loss = Loss {
    code: "port",
    what: "ports",
};
const EXTENSIONS: Loss = Loss {
    code: "extension",
    what: "XML extensions, such as yEd's drawing data,",
};
const OUTER_DATA: Loss = Loss {
    code: "outer-data",
    what: "attributes of the document and of nested graphs",
};

#[derive(Clone, Copy, PartialEq)]
pub enum Tag {
    Key,
    Graph,
    Node,
    Edge,
}

impl Tag {
    pub fn domain(self) -> Domain {
        [Domain::All, Domain::Graph, Domain::Node, Domain::Edge][self as usize]
    }
}

pub struct Element<'d> {
    pub tag: Tag,
    pub bytes: Range<usize>,
    pub start_tag: Range<usize>,
    /// Its XML attributes.
    pub attributes: Vec<Attribute<'d>>,
    pub children: Vec<Child<'d>>,
    /// The `edgedefault` of the graph that it is, or is in.
    pub is_directed: bool,
}

/// An element that holds text.
pub struct Child<'d> {
    pub role: Role<'d>,
    pub text: Cow<'d, str>,
    pub bytes: Range<usize>,
}

#[derive(PartialEq)]
pub enum Role<'d> {
    /// With the id of its key.
    Data(Cow<'d, str>),
    /// A `desc` or a `default`.
    Word(&'static str),
    /// The text that yEd draws on a node or an edge.
    DrawnLabel,
}

impl Element<'_> {
    pub fn get(&self, name: &str) -> Option<&str> {
        let mut all = self.attributes.iter();
        all.find(|attribute| attribute.name.local == name)
            .map(|attribute| &*attribute.value)
    }
}

/// An element that holds others.
#[derive(Clone, Copy)]
enum Open {
    Root,
    /// With its index.
    Element(usize),
    NestedGraph {
        is_directed: bool,
    },
}

struct Parser<'d, 'r> {
    text: &'d str,
    events: Events<'d>,
    report: &'r mut Report,
    is_lenient: bool,
    /// That of the root, since tools differ in it and some have none.
    namespace: NamespaceId,
    elements: Vec<Element<'d>>,
    has_graph: bool,
}

/// The keys, the graph, and its nodes and edges at any depth, in the order in which they start.
pub fn elements<'d>(
    text: &'d str,
    (dtd, origin): &'d (Dtd, usize),
    is_lenient: bool,
    report: &mut Report,
) -> Result<Vec<Element<'d>>> {
    let mut parser = Parser {
        text,
        events: Events::new(text, *origin, dtd, Namespaces::new(&[])),
        report,
        is_lenient,
        namespace: NO_NAMESPACE,
        elements: Vec::new(),
        has_graph: false,
    };
    parser.document()?;
    Ok(parser.elements)
}

impl<'d> Parser<'d, '_> {
    fn document(&mut self) -> Result<()> {
        if !self.next_child()? || self.events.element.local != ROOT {
            let message = "a GraphML document is one `<graphml>` element";
            return Err(Error::syntax(self.events.offset, message));
        }
        self.namespace = self.events.element.namespace;
        let mut open = vec![Open::Root];
        while let Some(parent) = open.last().copied() {
            if self.next_child()? {
                open.extend(self.child(parent)?);
            } else if let Some(Open::Element(index)) = open.pop() {
                self.elements[index].bytes.end = self.events.end_offset();
            }
        }
        if self.next_child()? {
            return Err(self.events.second_root());
        }
        Ok(())
    }

    /// Goes to the start of the next element in this one, or else past the end of this one.
    fn next_child(&mut self) -> Result<bool> {
        loop {
            match self.events.next(true)? {
                Event::Start => return Ok(true),
                Event::End | Event::Eof => return Ok(false),
                Event::Text(text) if !text.trim_ascii().is_empty() => {
                    let message = "text cannot stand here, but only in `<data>`";
                    self.refuse(self.events.offset, message.into())?;
                }
                Event::Text(_) | Event::Aside(_) => {}
            }
        }
    }

    /// Takes the element that has just started, and gives it if its children are still to come.
    fn child(&mut self, parent: Open) -> Result<Option<Open>> {
        let (name, start) = (self.events.element, self.events.offset);
        let (outer, is_directed) = match parent {
            Open::Root => (None, false),
            Open::Element(index) => (
                Some(self.elements[index].tag),
                self.elements[index].is_directed,
            ),
            Open::NestedGraph { is_directed } => (Some(Tag::Graph), is_directed),
        };
        let loss = match (name.local, outer, parent) {
            _ if name.namespace != self.namespace => Some(EXTENSIONS),
            // Gephi reads keys inside the graph too.
            ("key", None | Some(Tag::Graph), _) => return self.open(Tag::Key, false, &["id"]),
            ("graph", None, _) if self.has_graph => Some(FURTHER_GRAPHS),
            ("graph", None, _) => {
                self.has_graph = true;
                let is_directed = self.is_directed()?;
                return self.open(Tag::Graph, is_directed, &[]);
            }
            ("graph", Some(Tag::Node | Tag::Edge), _) => {
                self.report.skip(NESTING, start, self.text_from(start));
                let is_directed = self.is_directed()?;
                return Ok(Some(Open::NestedGraph { is_directed }));
            }
            ("node", Some(Tag::Graph), _) => return self.open(Tag::Node, is_directed, &["id"]),
            ("edge", Some(Tag::Graph), _) => {
                return self.open(Tag::Edge, is_directed, &["source", "target"]);
            }
            ("data", Some(Tag::Graph | Tag::Node | Tag::Edge), Open::Element(index))
            | (DEFAULT, Some(Tag::Key), Open::Element(index))
            | (DESC, _, Open::Element(index)) => return self.text_element(index).map(|()| None),
            ("data" | DESC, None | Some(Tag::Graph), _) => Some(OUTER_DATA),
            ("hyperedge", Some(Tag::Graph), _) => Some(HYPEREDGES),
            ("port", Some(Tag::Node), _) => Some(PORTS),
            ("locator", Some(Tag::Graph | Tag::Node), _) => Some(EXTENSIONS),
            _ => None,
        };
        self.content()?;
        match loss {
            Some(loss) => self.report.skip(loss, start, self.text_from(start)),
            None => {
                let message = format!("GraphML has no `<{}>` here", excerpt(name.qualified));
                self.refuse(start, message)?;
            }
        }
        Ok(None)
    }

    fn attribute(&self, name: &str) -> Option<&Attribute<'d>> {
        let mut all = self.events.attributes.iter();
        all.find(|attribute| attribute.name.qualified == name)
    }

    /// Like other tools, takes a graph that does not say for undirected.
    fn is_directed(&self) -> Result<bool> {
        match self.attribute("edgedefault") {
            Some(given) if given.value == "directed" => Ok(true),
            Some(given) if given.value != "undirected" => Err(Error::invalid(
                given.offset,
                "`edgedefault` is either `directed` or `undirected`",
            )),
            _ => Ok(false),
        }
    }

    fn open(&mut self, tag: Tag, is_directed: bool, needed: &[&str]) -> Result<Option<Open>> {
        let start_tag = self.events.offset..self.events.end_offset();
        if let Some(missing) = needed.iter().find(|name| self.attribute(name).is_none()) {
            return self.refuse_without(missing).map(|()| None);
        }
        if let Some(given) = self.attribute("directed")
            && tag == Tag::Edge
            && Type::Boolean.normal(&given.value).is_none()
        {
            let message = "`directed` is either `true` or `false`";
            return Err(Error::invalid(given.offset, message));
        }
        let mut attributes = Vec::with_capacity(self.events.attributes.len());
        for attribute in self.events.attributes.drain(..) {
            let name = attribute.name;
            if name.namespace != NO_NAMESPACE || is_reserved(name.local) {
                let value = Some(&*attribute.value);
                self.report
                    .skip_with(EXTENSIONS, attribute.offset, name.qualified, value);
            } else if !is_for_parsers(name.local) {
                attributes.push(attribute);
            }
        }
        self.elements.push(Element {
            tag,
            bytes: start_tag.clone(),
            start_tag,
            attributes,
            children: Vec::new(),
            is_directed,
        });
        Ok(Some(Open::Element(self.elements.len() - 1)))
    }

    fn text_element(&mut self, parent: usize) -> Result<()> {
        let start = self.events.offset;
        let mut role = match (self.events.element.local, self.attribute("key")) {
            (DEFAULT, _) => Role::Word(DEFAULT),
            (DESC, _) => Role::Word(DESC),
            (_, Some(key)) => Role::Data(key.value.clone()),
            (_, None) => return self.refuse_without("key"),
        };
        let (text, is_drawing) = self.content()?;
        if is_drawing {
            self.report.skip(EXTENSIONS, start, self.text_from(start));
            if text.is_empty() {
                return Ok(());
            }
            role = Role::DrawnLabel;
        }
        let bytes = start..self.events.end_offset();
        self.elements[parent]
            .children
            .push(Child { role, text, bytes });
        Ok(())
    }

    /// Reads to the end of the element that has just started. Gives its text and `false`, or if it
    /// has elements, the first label that yEd draws there and `true`.
    fn content(&mut self) -> Result<(Cow<'d, str>, bool)> {
        let depth = self.events.depth();
        let (mut text, mut has_elements, mut is_wanted) = (Cow::Borrowed(""), false, true);
        while self.events.depth() >= depth {
            match self.events.next(false)? {
                Event::Text(piece) if is_wanted && text.is_empty() => text = piece,
                Event::Text(piece) if is_wanted => text.to_mut().push_str(&piece),
                Event::Start => {
                    if !std::mem::replace(&mut has_elements, true) || text.trim_ascii().is_empty() {
                        text = "".into();
                    }
                    is_wanted = text.is_empty()
                        && matches!(self.events.element.local, "NodeLabel" | "EdgeLabel");
                }
                Event::End => is_wanted = false,
                _ => {}
            }
        }
        if has_elements {
            text = text.trim_ascii().to_owned().into();
        }
        Ok((text, has_elements))
    }

    fn text_from(&self, start: usize) -> &'d str {
        &self.text[start..self.events.end_offset()]
    }

    #[cold]
    fn refuse_without(&mut self, attribute: &str) -> Result<()> {
        let (name, start) = (self.events.element.local, self.events.offset);
        self.content()?;
        self.refuse(start, format!("this `<{name}>` has no `{attribute}`"))
    }

    /// Fails, or under `lenient` lists what has been read since `start`.
    #[cold]
    fn refuse(&mut self, start: usize, message: String) -> Result<()> {
        let (error, text) = (Error::syntax(start, message), self.text_from(start));
        self.report.skip_faulty(self.is_lenient, error, start, text)
    }
}

/// Whether an XML attribute only tells a parser what to expect, as a count of the nodes does.
pub fn is_for_parsers(name: &str) -> bool {
    name.starts_with("parse.")
}
