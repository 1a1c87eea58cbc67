//! What reader and writer both know of keys, the declarations of attributes.

use std::any::Any;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::value::Type;
use crate::graph::OwnHint;

/// The names of the attribute that has an edge's predicate: the usual one, and TinkerPop's.
pub const LABEL: &str = "label";
pub const TINKERPOP_LABEL: &str = "labelE";
/// The predicate of an edge that has no label.
pub const UNLABELLED: &str = "edge";

/// What a key is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Domain {
    Graph,
    Node,
    Edge,
    All,
}

impl Domain {
    pub const OF_ELEMENTS: [Self; 3] = [Self::Graph, Self::Node, Self::Edge];

    pub fn named(name: &str) -> Option<Self> {
        let mut all = Self::OF_ELEMENTS.into_iter().chain([Self::All]);
        all.find(|domain| domain.name() == name)
    }

    pub fn name(self) -> &'static str {
        ["graph", "node", "edge", "all"][self as usize]
    }

    pub fn meets(self, other: Self) -> bool {
        self == other || self == Self::All || other == Self::All
    }
}

/// A key but for its name.
#[derive(Clone, Copy)]
pub struct Shape {
    pub domain: Domain,
    pub kind: Type,
    /// Whether it says anything that the writer would not conclude from the values.
    pub is_unusual: bool,
}

impl Shape {
    /// Neo4j's lists are JSON text, though their keys have the type of the items.
    pub fn new(domain: Domain, declared: &str, is_list: bool, has_more: bool) -> Self {
        let kind = if is_list {
            Type::String
        } else {
            Type::named(declared)
        };
        Self {
            domain,
            kind,
            is_unusual: has_more || declared != kind.name(),
        }
    }

    pub fn repeats(self, other: Self) -> bool {
        self.domain == other.domain && self.kind == other.kind
    }

    /// Whether the graph describes this key, given all keys of its name. NetworkX has one for each type of value.
    pub fn is_described(self, namesakes: &[Self]) -> bool {
        let rivals = namesakes.iter().filter(|key| key.domain.meets(self.domain));
        self.is_unusual || rivals.count() > 1
    }
}

/// A text that tells a key from all others.
pub fn signature(domain: Domain, kind: Type, name: &str) -> String {
    [domain.name(), kind.name(), name].concat()
}

/// How a document calls things.
#[derive(Clone, Debug, Default)]
pub struct Spellings {
    /// The ids of keys, by [`signature`].
    pub ids: FxHashMap<String, String>,
    /// Short names, each with its full name.
    pub names: Vec<(String, String)>,
}

impl OwnHint for Spellings {
    fn conventions(&self, _: Option<&dyn Any>) -> Option<Arc<dyn OwnHint>> {
        Some(Arc::new(self.clone()))
    }
}
