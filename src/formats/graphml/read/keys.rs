//! A document's keys: what each means, and which of them the graph must describe.

use rustc_hash::FxHashMap;

use crate::formats::graphml::carried::Carried;
use crate::formats::graphml::dialect::DEFAULT;
use crate::formats::graphml::key::{Domain, LABEL, Shape, TINKERPOP_LABEL, signature};
use crate::formats::graphml::parse::{Child, Element, Role, Tag};
use crate::formats::graphml::value::Type;
use crate::graph::Term;
use crate::text::excerpt;
use crate::{Error, Result};

pub struct Key<'e> {
    /// None if only its use declares it.
    pub element: Option<&'e Element<'e>>,
    pub name: &'e str,
    pub shape: Shape,
    pub carried: Option<Carried<'e>>,
    pub default: Option<&'e Child<'e>>,
    /// Its property, once it has been used.
    pub predicate: Option<Term>,
    /// The next key with its id. Neo4j and NetworkX give one id to a key for nodes and one for edges.
    next: Option<usize>,
}

pub struct Keys<'e> {
    pub all: Vec<Key<'e>>,
    by_id: FxHashMap<&'e str, usize>,
    /// The name of the attribute that has an edge's predicate.
    pub label: &'static str,
}

impl<'e> Key<'e> {
    fn new(name: &'e str, shape: Shape) -> Self {
        Self {
            element: None,
            name,
            shape,
            carried: Carried::parse(name),
            default: None,
            predicate: None,
            next: None,
        }
    }

    fn declared(element: &'e Element<'e>, id: &'e str) -> Result<Option<Self>> {
        let domain = match element.get("for") {
            None => Domain::All,
            Some("graphml" | "hyperedge" | "port" | "endpoint") => return Ok(None),
            Some(name) => Domain::named(name).ok_or_else(|| {
                let message = format!("a key cannot be for `{}`", excerpt(name));
                Error::invalid(element.bytes.start, message)
            })?,
        };
        let is_drawing = element.get("yfiles.type").is_some();
        let is_usual = |name| matches!(name, "id" | "for" | "attr.name" | "attr.type");
        let has_more = !element.children.is_empty()
            || !element
                .attributes
                .iter()
                .all(|attribute| is_usual(attribute.name.local));
        let shape = Shape::new(
            domain,
            element.get("attr.type").unwrap_or(Type::String.name()),
            element.get("attr.list").is_some(),
            has_more && !is_drawing,
        );
        let mut children = element.children.iter();
        let default = children.find(|child| child.role == Role::Word(DEFAULT));
        let key = Self::new(element.get("attr.name").unwrap_or(id), shape);
        Ok(Some(Self {
            element: Some(element),
            carried: key.carried.filter(|_| default.is_none()),
            // An empty number is none.
            default: default.filter(|default| {
                shape.kind == Type::String || !default.text.trim_ascii().is_empty()
            }),
            ..key
        }))
    }

    pub fn can_label(&self, name: &str) -> bool {
        self.name == name && self.shape.kind == Type::String
    }

    fn is_label_key(&self, name: &str) -> bool {
        self.can_label(name) && self.shape.domain.meets(Domain::Edge)
    }
}

impl<'e> Keys<'e> {
    pub fn of(elements: &'e [Element<'e>]) -> Result<Self> {
        let mut keys = Self {
            all: Vec::new(),
            by_id: FxHashMap::default(),
            label: LABEL,
        };
        for element in elements.iter().filter(|element| element.tag == Tag::Key) {
            let id = element.get("id").unwrap_or_default();
            let Some(key) = Key::declared(element, id)? else {
                continue;
            };
            let same_id = keys
                .find(id, key.shape.domain)
                .map(|index| &keys.all[index]);
            match same_id.filter(|other| other.shape.domain.meets(key.shape.domain)) {
                Some(other) if other.name == key.name && other.shape.repeats(key.shape) => {}
                Some(_) => {
                    let message = format!("another key has the id `{}` too", excerpt(id));
                    return Err(Error::invalid(element.bytes.start, message));
                }
                None => drop(keys.add(id, key)),
            }
        }
        if keys.all.iter().any(|key| key.is_label_key(TINKERPOP_LABEL)) {
            keys.label = TINKERPOP_LABEL;
        }
        keys.note_overflows(elements);
        Ok(keys)
    }

    /// NetworkX writes integers of any size, which the writer would else make strings.
    fn note_overflows(&mut self, elements: &[Element<'_>]) {
        for element in elements {
            for child in &element.children {
                if let Role::Data(id) = &child.role
                    && Type::Long.overflows(&child.text)
                    && let Some(index) = self.find(id, element.tag.domain())
                {
                    let shape = &mut self.all[index].shape;
                    shape.is_unusual |= shape.kind == Type::Long;
                }
            }
        }
    }

    fn add(&mut self, id: &'e str, key: Key<'e>) -> usize {
        let next = self.by_id.insert(id, self.all.len());
        self.all.push(Key { next, ..key });
        self.all.len() - 1
    }

    /// Declares a key for strings whose name is its id.
    pub fn assume(&mut self, id: &'e str) -> usize {
        let shape = Shape::new(Domain::All, Type::String.name(), false, false);
        self.add(id, Key::new(id, shape))
    }

    /// The key with this id. Like other tools, takes one for another domain if there is no better.
    pub fn find(&self, id: &str, domain: Domain) -> Option<usize> {
        let first = self.by_id.get(id).copied();
        std::iter::successors(first, |index| self.all[*index].next)
            .find(|index| self.all[*index].shape.domain.meets(domain))
            .or(first)
    }

    /// The label of an edge that has none of its own.
    pub fn default_label(&self) -> Option<&'e str> {
        let mut keys = self.all.iter().filter(|key| key.is_label_key(self.label));
        keys.find_map(|key| Some(&*key.default?.text))
    }

    /// By key, whether the graph describes it.
    pub fn described(&self) -> Vec<bool> {
        let mut places: FxHashMap<&str, usize> = FxHashMap::default();
        let mut groups: Vec<Vec<Shape>> = Vec::new();
        let mut group_of = Vec::new();
        for key in &self.all {
            let place = *places.entry(key.name).or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            let counts = key.carried.is_none()
                && !key.is_label_key(self.label)
                && !groups[place].iter().any(|other| other.repeats(key.shape));
            groups[place].extend(counts.then_some(key.shape));
            group_of.push(counts.then_some(place));
        }
        let is_described = |(key, group): (&Key<'_>, Option<usize>)| {
            group.is_some_and(|group| key.shape.is_described(&groups[group]))
        };
        self.all.iter().zip(group_of).map(is_described).collect()
    }

    /// The ids by [`signature`].
    pub fn ids(&self) -> FxHashMap<String, String> {
        let mut ids = FxHashMap::default();
        for key in self.all.iter().rev() {
            let Some(id) = key.element.and_then(|element| element.get("id")) else {
                continue;
            };
            for domain in Domain::OF_ELEMENTS.into_iter().chain([Domain::All]) {
                if key.shape.domain == domain || key.shape.domain == Domain::All {
                    ids.insert(signature(domain, key.shape.kind, key.name), id.into());
                }
            }
        }
        ids
    }
}
