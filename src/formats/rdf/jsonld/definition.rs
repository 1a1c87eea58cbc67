//! What a context says about one term.

use std::rc::Rc;

use crate::text::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum Keyword {
    Context,
    Direction,
    Graph,
    Id,
    Included,
    Index,
    Json,
    Language,
    List,
    Nest,
    None,
    Reverse,
    Set,
    Type,
    Value,
    Vocab,
    /// One that has a meaning only inside a context.
    Other,
}

impl Keyword {
    pub fn parse(text: &str) -> Option<Self> {
        Some(match text.strip_prefix('@')? {
            "context" => Self::Context,
            "direction" => Self::Direction,
            "graph" => Self::Graph,
            "id" => Self::Id,
            "included" => Self::Included,
            "index" => Self::Index,
            "json" => Self::Json,
            "language" => Self::Language,
            "list" => Self::List,
            "nest" => Self::Nest,
            "none" => Self::None,
            "reverse" => Self::Reverse,
            "set" => Self::Set,
            "type" => Self::Type,
            "value" => Self::Value,
            "vocab" => Self::Vocab,
            "base" | "container" | "import" | "prefix" | "propagate" | "protected" | "version" => {
                Self::Other
            }
            _ => return None,
        })
    }

    /// Whether the text looks like a keyword and is none. Those are kept for later versions, and mean nothing.
    pub fn is_reserved(text: &str) -> bool {
        let is_word =
            |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphabetic());
        text.strip_prefix('@').is_some_and(is_word) && Self::parse(text).is_none()
    }
}

/// What a term, or any other string, stands for.
#[derive(Clone, Default, PartialEq)]
pub enum Meaning<Name> {
    #[default]
    Nothing,
    Keyword(Keyword),
    /// An IRI or a blank node's identifier, not yet checked.
    Name(Name),
}

/// What a term's `@type` makes of its values.
#[derive(Clone, Default, PartialEq)]
pub enum Coercion {
    #[default]
    None,
    Id,
    Vocab,
    Json,
    Datatype(Rc<str>),
}

/// A term's `@container`.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Container {
    pub is_set: bool,
    pub is_list: bool,
    pub is_graph: bool,
    /// What the keys are, if an object under the term is a map: `@id`, `@index`, `@language` or `@type`.
    pub map: Option<Keyword>,
}

impl Container {
    /// `None` for a combination that the standard does not have.
    pub fn parse(value: Value<'_>) -> Option<Self> {
        let mut container = Self::default();
        for item in value.as_items() {
            match Keyword::parse(item.as_str()?)? {
                Keyword::Set => container.is_set = true,
                Keyword::List => container.is_list = true,
                Keyword::Graph => container.is_graph = true,
                keys @ (Keyword::Id | Keyword::Index | Keyword::Language | Keyword::Type)
                    if container.map.is_none() =>
                {
                    container.map = Some(keys)
                }
                _ => return None,
            }
        }
        let is_valid = match container {
            Self { is_list: true, .. } => value.as_items().count() == 1,
            Self {
                is_graph: true,
                map,
                ..
            } => matches!(map, None | Some(Keyword::Id | Keyword::Index)),
            _ => container != Self::default(),
        };
        is_valid.then_some(container)
    }
}

/// A `@context` as it is written, and the address that its relative references start from.
#[derive(Clone)]
pub struct LocalContext<'d> {
    pub json: Value<'d>,
    pub url: Rc<str>,
}

impl PartialEq for LocalContext<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.json.equals(other.json)
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Definition<'d> {
    pub meaning: Meaning<Rc<str>>,
    pub is_prefix: bool,
    pub is_protected: bool,
    pub is_reverse: bool,
    pub coercion: Coercion,
    pub container: Container,
    /// `Some(None)` overrules the context's language with none; the same for `direction`.
    pub language: Option<Option<&'d str>>,
    pub direction: Option<Option<&'d str>>,
    /// The property that holds the keys of an index map.
    pub index: Option<&'d str>,
    pub nest: Option<&'d str>,
    pub scoped: Option<LocalContext<'d>>,
}

impl Definition<'_> {
    /// Whether it says nothing of the values under its term.
    pub fn is_neutral(&self) -> bool {
        self.coercion == Coercion::None
            && self.container == Container::default()
            && self.language.is_none()
            && self.direction.is_none()
    }
}
