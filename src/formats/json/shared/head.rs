//! What an object's reserved members make of it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::Budget;
use super::namemap::{Conventions, LISTS, Namemap, Reserved};
use super::syntax::can_identify;
use crate::text::{Value, ValueKind};

/// The members of an object that have a meaning to pJSON.
#[derive(Clone)]
pub struct Head<'d> {
    pub object: Value<'d>,
    /// With the object's own namemap merged in.
    pub names: Rc<Namemap>,
    pub namemap: Option<Value<'d>>,
    pub id: Option<Value<'d>>,
    pub context: Option<Value<'d>>,
    /// The keys of its arrays that are lists: one, or an array of them.
    pub lists: Option<Value<'d>>,
}

/// What an object is, where it is a value.
pub enum Role<'d> {
    Node,
    Reference(Value<'d>),
    Typed { datatype: &'d str, value: Value<'d> },
}

impl<'d> Head<'d> {
    /// That of an object with no reserved member.
    #[inline(always)]
    pub fn bare(object: Value<'d>, names: Rc<Namemap>) -> Self {
        Self {
            object,
            names,
            namemap: None,
            id: None,
            context: None,
            lists: None,
        }
    }

    /// An object is a reference or a typed value only if no other member would be lost by that.
    pub fn scan(
        object: Value<'d>,
        names: Rc<Namemap>,
        namemap: Option<Value<'d>>,
        budget: &Budget,
    ) -> (Self, Role<'d>) {
        let mut head = Self::bare(object, names);
        head.namemap = namemap;
        if head.names.conventions == Conventions::None {
            return (head, Role::Node);
        }
        let mut list = None;
        let (mut target, mut datatype, mut typed_value, mut properties) = (None, None, None, 0);
        for (key, value) in object.members() {
            let (key, is_string) = (key.text(), value.kind() == ValueKind::String);
            if head.is_reserved(value) || head.names.excludes(key) {
                continue;
            }
            match head.names.reserved(key) {
                None if key == LISTS
                    && head.lists.is_none()
                    && head.listed_keys(value, budget).is_some() =>
                {
                    head.lists = Some(value)
                }
                Some(Reserved::Id) if head.id.is_none() && can_identify(value.kind()) => {
                    head.id = Some(value)
                }
                Some(Reserved::Context) if head.context.is_none() && is_string => {
                    head.context = Some(value)
                }
                other => {
                    properties += 1;
                    match other {
                        Some(Reserved::Ref) if can_identify(value.kind()) => target = Some(value),
                        Some(Reserved::Datatype) if is_string => datatype = Some(value.text()),
                        Some(Reserved::Values) if value.kind() == ValueKind::Array => {
                            list = Some(value)
                        }
                        None if key == "value" => typed_value = Some(value),
                        _ => {}
                    }
                }
            }
        }
        if let (None, 1, Some(value)) = (head.id, properties, list) {
            return (
                head,
                Role::Typed {
                    datatype: JSON,
                    value,
                },
            );
        }
        let role = match (head.id, properties, target, datatype.zip(typed_value)) {
            (None, 1, Some(target), _) => Role::Reference(target),
            (None, 2, _, Some((datatype, value))) if takes(datatype, value.kind()) => {
                Role::Typed { datatype, value }
            }
            _ => Role::Node,
        };
        (head, role)
    }

    /// The keys of the arrays that a mark of lists names, each by its key or its property. A mark that
    /// an edit has broken has none, and is data.
    #[cold]
    pub fn listed_keys(&self, mark: Value<'d>, budget: &Budget) -> Option<FxHashSet<&'d str>> {
        mark.as_items()
            .next()
            .filter(|_| self.names.conventions == Conventions::Pjson)?;
        let arrays = self
            .object
            .members()
            .filter(|member| member.1.kind() == ValueKind::Array && member.0.text() != LISTS);
        let keys: Vec<&str> = arrays.map(|member| member.0.text()).collect();
        let mut known = FxHashMap::default();
        for key in &keys {
            known.insert(self.names.property(key, budget).ok()?, *key);
        }
        known.extend(keys.iter().map(|key| ((*key).into(), *key)));
        mark.as_items()
            .map(|name| known.get(name.as_str()?).copied())
            .collect()
    }

    /// Whether this value of the object is its namemap, its id, its context or its mark of lists.
    #[inline(always)]
    pub fn is_reserved(&self, value: Value<'d>) -> bool {
        let is_it =
            |found: Option<Value<'d>>| found.is_some_and(|found| found.index() == value.index());
        is_it(self.namemap) || is_it(self.id) || is_it(self.context) || is_it(self.lists)
    }
}

/// The object's own namemap, under the key that the enclosing one gives it.
pub fn own_namemap<'d>(object: Value<'d>, outer: &Namemap) -> Option<Value<'d>> {
    if outer.conventions != Conventions::Pjson {
        return None;
    }
    let key = outer.name_of(Reserved::Namemap);
    let found = object
        .members()
        .find(|member| member.1.kind() == ValueKind::Object && member.0.text() == key);
    found
        .map(|member| member.1)
        .filter(|_| !outer.excludes(key))
}

pub const JSON: &str = "json";
pub const LANGUAGE: &str = "lang:";

/// Whether a datatype object can have this kind of value.
pub fn takes(datatype: &str, value: ValueKind) -> bool {
    match value {
        ValueKind::String => true,
        ValueKind::Object | ValueKind::Array | ValueKind::Null => datatype == JSON,
        _ => !datatype.starts_with(LANGUAGE),
    }
}
