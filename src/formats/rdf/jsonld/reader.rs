//! Takes JSON values to where they belong: a property, a list or a graph.

use crate::graph::vocabulary::{RDF, XSD};

use super::context::{ContextId, Contexts, INITIAL, UNRESOLVED};
use super::keys::{Key, KeyId};
use super::node::Member;
use super::remote::Remotes;
use crate::formats::rdf::unused;
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE};
use crate::graph::{Graph, Statement, Term};
use crate::hash_index::HashIndex;
use crate::report::Report;
use crate::text::{JsonSyntax, Tape, Value, ValueKind};
use crate::{Error, Options, Result};

/// Hints are not worth more than this, and a document may declare prefixes in every node.
const MOST_PREFIX_HINTS: usize = 256;

pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let tape = Tape::parse(text, JsonSyntax::STRICT, report)?;
    let root = tape.root();
    if !matches!(root.kind(), ValueKind::Object | ValueKind::Array) {
        return Err(Error::expected(
            text,
            root.offset(),
            "an object or an array",
        ));
    }
    read_documents(&tape, &mut root.alone(), options, report)
}

/// Reads a document a line. They share their blank nodes' labels, as the items of an array would.
pub fn read_lines(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let tape = Tape::parse(text, JsonSyntax::STRICT_LINES, report)?;
    read_documents(&tape, &mut tape.root().items(), options, report)
}

pub fn read_documents<'t>(
    tape: &'t Tape<'t>,
    roots: &mut dyn Iterator<Item = Value<'t>>,
    options: &Options,
    report: &mut Report,
) -> Result<Graph> {
    let remotes = Remotes::new(options);
    let load = |url: &str| remotes.context(url);
    let mut reader = Reader {
        graph: Graph::new(),
        report,
        is_lenient: options.lenient,
        contexts: Contexts::new(tape, options.base.as_deref(), &load),
        keys: Vec::new(),
        key_indices: Vec::new(),
        name: String::new(),
        members: Vec::new(),
        lists: Vec::new(),
        embedded: Vec::new(),
        embedded_index: HashIndex::default(),
        mentioned: Vec::new(),
        at: 0,
        nests: false,
    };
    let mut first = None;
    for root in roots {
        first.get_or_insert(root);
        let place = Place {
            is_document: root.kind() == ValueKind::Object,
            ..Place::top_of(GraphName::Default)
        };
        reader.element(INITIAL, root, place).map_err(|error| {
            remotes.name_all_missing(
                error.or_at(root.offset()),
                tape.root(),
                options.base.as_deref(),
            )
        })?;
    }
    let habits = reader.habits(first);
    reader.graph.leave_hint(habits);
    Ok(reader.finish())
}

/// What is said of a value. A node is `None` where its IRI is ill-formed, and has no statements then.
#[derive(Clone, Copy, PartialEq)]
pub enum Link {
    /// It stands at the top of a graph.
    None,
    /// It is the object of this subject and predicate.
    From(Option<Term>, Option<Term>),
    /// It is the subject of this predicate and object.
    To(Option<Term>, Option<Term>),
    /// It is the next item of the open list with this index.
    Item(usize),
}

#[derive(Clone, Copy)]
pub enum GraphName {
    Default,
    Named(Option<Term>),
}

/// What a term's container puts around each value.
#[derive(Clone, Copy, PartialEq)]
pub enum Wrap {
    Nothing,
    List,
    Graph,
    /// In a map, a value that is a graph already gets no other around it.
    GraphUnlessOne,
}

/// What the key of a map says about the nodes under it.
#[derive(Clone, Copy)]
pub enum MapKey {
    Nothing,
    Id(Option<Term>),
    Type(Option<Term>),
    Value(Option<Term>, Option<Term>),
}

/// Where a JSON value stands.
#[derive(Clone, Copy)]
pub struct Place {
    pub link: Link,
    pub graph: GraphName,
    /// The key that it is under.
    pub property: Option<KeyId>,
    pub wrap: Wrap,
    /// `None` outside a map.
    pub map_key: Option<MapKey>,
    pub is_document: bool,
    /// Whether it is under `@included`, where only nodes may be.
    pub is_included: bool,
}

impl Place {
    pub fn top_of(graph: GraphName) -> Self {
        Self {
            link: Link::None,
            graph,
            property: None,
            wrap: Wrap::Nothing,
            map_key: None,
            is_document: false,
            is_included: false,
        }
    }
}

pub struct Reader<'d, 'r> {
    pub graph: Graph,
    pub report: &'r mut Report,
    pub is_lenient: bool,
    pub contexts: Contexts<'d>,
    pub keys: Vec<Key<'d>>,
    /// By context. Thousands of small contexts would scatter their keys over one large index.
    pub key_indices: Vec<Option<HashIndex>>,
    /// The name that was last expanded.
    pub name: String,
    /// A stack of the open objects' members.
    pub members: Vec<Member<'d>>,
    /// For each open list: what is said of its next cell.
    lists: Vec<Link>,
    /// A context, the spelling of a node's `@context`, and what that made of it. Records repeat theirs.
    pub embedded: Vec<(ContextId, &'d str, ContextId)>,
    pub embedded_index: HashIndex,
    /// The nodes that stand alone, with their offsets.
    pub mentioned: Vec<(Term, usize)>,
    /// The offset of the value that is being read.
    pub at: usize,
    /// Whether a node has been described inside another.
    pub nests: bool,
}

impl<'d> Reader<'d, '_> {
    pub fn element(&mut self, context: ContextId, json: Value<'d>, place: Place) -> Result<()> {
        self.at = json.offset();
        match json.kind() {
            ValueKind::Null => Ok(()),
            ValueKind::Object => self.object(context, json, place),
            ValueKind::Array if place.wrap == Wrap::List || matches!(place.link, Link::Item(_)) => {
                self.list(context, json, place)
            }
            ValueKind::Array => self.each(context, json, place),
            _ => self.scalar(context, json, place),
        }
    }

    /// Reads an array's items, or any other value, with no list around them.
    pub fn each(&mut self, context: ContextId, json: Value<'d>, place: Place) -> Result<()> {
        for item in json.as_items() {
            self.element(context, item, place)?;
        }
        Ok(())
    }

    pub fn list(&mut self, context: ContextId, json: Value<'d>, place: Place) -> Result<()> {
        let inside = self.open_list(place);
        self.each(context, json, inside)?;
        self.close_list(place)
    }

    fn open_list(&mut self, place: Place) -> Place {
        self.lists.push(place.link);
        Place {
            link: Link::Item(self.lists.len() - 1),
            wrap: Wrap::Nothing,
            map_key: None,
            ..place
        }
    }

    fn close_list(&mut self, place: Place) -> Result<()> {
        let link = self.lists.pop().unwrap_or(Link::None);
        self.link(link, Some(RDF_NIL), place.graph)
    }

    /// Opens what the container puts around a value, and gives the place inside. `unwrap` must follow.
    #[inline]
    pub fn wrap(&mut self, place: Place) -> Result<Place> {
        Ok(match place.wrap {
            Wrap::Nothing => place,
            Wrap::List => self.open_list(place),
            Wrap::Graph | Wrap::GraphUnlessOne => {
                let name = self.unnamed_node(place);
                self.place_node(name, place)?;
                Place {
                    property: place.property,
                    ..Place::top_of(GraphName::Named(name))
                }
            }
        })
    }

    #[inline]
    pub fn unwrap(&mut self, place: Place) -> Result<()> {
        match place.wrap {
            Wrap::List => self.close_list(place),
            _ => Ok(()),
        }
    }

    /// The node for an object with no `@id` of its own.
    pub fn unnamed_node(&mut self, place: Place) -> Option<Term> {
        match place.map_key {
            Some(MapKey::Id(node)) => node,
            _ => Some(self.graph.terms.fresh_blank()),
        }
    }

    /// Says what its place says of a node.
    pub fn place_node(&mut self, node: Option<Term>, place: Place) -> Result<()> {
        self.link(place.link, node, place.graph)?;
        match place.map_key {
            Some(MapKey::Type(class)) => {
                self.link(Link::From(node, Some(RDF_TYPE)), class, place.graph)
            }
            Some(MapKey::Value(property, value)) => {
                self.link(Link::From(node, property), value, place.graph)
            }
            _ => Ok(()),
        }
    }

    pub fn link(&mut self, link: Link, value: Option<Term>, graph: GraphName) -> Result<()> {
        let terms = match link {
            Link::None => return Ok(()),
            Link::From(subject, predicate) => (subject, predicate, value),
            Link::To(predicate, object) => (value, predicate, object),
            Link::Item(list) => {
                let cell = Some(self.graph.terms.fresh_blank());
                let link =
                    std::mem::replace(&mut self.lists[list], Link::From(cell, Some(RDF_REST)));
                self.link(link, cell, graph)?;
                (cell, Some(RDF_FIRST), value)
            }
        };
        let context = match graph {
            GraphName::Default => None,
            GraphName::Named(None) => return Ok(()),
            GraphName::Named(name) => name,
        };
        match terms {
            (Some(subject), Some(predicate), Some(object)) => {
                let statement = Statement::new(subject, predicate, object).within(context);
                self.report.json_span(&statement, self.at);
                self.graph.add(statement)
            }
            _ => Ok(()),
        }
    }

    fn finish(mut self) -> Graph {
        unused::list(&self.graph, &self.mentioned, self.report);
        if !self.embedded.is_empty() || !self.report.dropped.is_empty() {
            unused::warn_if_empty(&self.graph, self.report);
        }
        let mut names = None;
        let mut prefixes: Vec<(String, String)> = Vec::new();
        for (prefix, namespace, is_own) in self.contexts.prefixes.iter().take(MOST_PREFIX_HINTS) {
            // A remote context declares far more than any one document uses.
            let mut is_used = || {
                let names = names.get_or_insert_with(|| self.graph.used_names());
                // The writers find RDF's and XSD's prefixes themselves, if they spell out such a name.
                ![RDF, XSD].contains(&&**namespace)
                    && names
                        .iter()
                        .any(|name| self.graph.terms.value(*name).starts_with(&**namespace))
            };
            if !namespace.starts_with(UNRESOLVED)
                && !namespace.starts_with("_:")
                && prefixes.iter().all(|known| known.0 != *prefix)
                && (*is_own || is_used())
            {
                prefixes.push((prefix.to_string(), namespace.to_string()));
            }
        }
        self.graph.hints.prefixes = prefixes;
        self.graph
    }
}
