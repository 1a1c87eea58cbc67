//! Finds the schema that a person would write for a graph.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nodes::{self, Nodes};
use super::plan::{self, Sort};
use super::shapes::{self, NO_CLASS};
use crate::Result;
use crate::formats::tasl::instance::{Codec, Scratch};
use crate::formats::tasl::keys::{self, UniqueNames};
use crate::formats::tasl::schema::{Field, Schema, Type, position};
use crate::graph::vocabulary::{DOCUMENT, RDF_FIRST, RDF_TYPE, XSD_STRING};
use crate::graph::{Kind, Term, Terms};
use crate::sort;

/// An absent component takes a byte, so in a class with more properties than this, those that fewer
/// than one node in `RARE` has get a class of their own.
const WIDE: usize = 64;
const RARE: usize = 32;

/// Products are nested no deeper than this.
const MAX_NESTING: usize = 16;

pub struct Inferred {
    pub schema: Schema,
    /// By term: the class of which it is an element.
    pub class_of: Vec<u32>,
}

/// One property of one group.
struct Slot {
    group: usize,
    /// None for the statements that are left over.
    predicate: Option<Term>,
    /// How many of the group's nodes have it.
    holders: usize,
    has_several: bool,
    /// Here a [`Sort::Class`] is a group.
    sorts: Vec<Sort>,
}

#[derive(Default)]
struct Group {
    type_name: Option<Term>,
    size: usize,
    named: usize,
    /// Whether `gt:document`, which carries what holds for the whole graph, is one of them.
    has_document: bool,
    /// How many of its nodes are the object of exactly one statement.
    used_once: usize,
    slots: Vec<usize>,
    /// The slots that refer to it.
    referrers: Vec<usize>,
    /// Its class, unless it is a nested product.
    key: Option<String>,
}

struct Survey<'g> {
    terms: &'g Terms,
    groups: Vec<Group>,
    slots: Vec<Slot>,
}

pub fn infer(nodes: &Nodes<'_>) -> Result<Inferred> {
    let is_leftover = shapes::leftovers(nodes.graph);
    let shapes::Groups {
        types,
        mut group_of,
    } = shapes::group(nodes, &is_leftover);
    let mut survey = Survey::new(nodes, &types, &group_of, &is_leftover);
    let mut taken = UniqueNames::default();
    for index in 0..survey.groups.len() {
        survey.groups[index].key =
            (!survey.is_nested(index)).then(|| taken.claim(&survey.class_key(index)));
    }
    let mut classes = Vec::new();
    for group in &survey.groups {
        let Some(key) = &group.key else {
            continue;
        };
        classes.push(Field::new(key, survey.product(group)));
        for slot in group
            .slots
            .iter()
            .map(|slot| &survey.slots[*slot])
            .filter(|slot| survey.is_class(slot))
        {
            let value = survey.component(slot, false);
            let name = if slot.predicate.is_some() {
                keys::local_name(&value.key)
            } else {
                "statement"
            };
            let class = taken.claim(&format!("{key}/{name}"));
            let mut components = vec![Field::new(keys::SUBJECT, Type::reference(key)), value];
            components.extend(
                slot.predicate
                    .is_none()
                    .then(|| Field::new(keys::PREDICATE, Type::Uri)),
            );
            classes.push(Field::new(class, Type::Product(components)));
        }
    }
    let schema = Schema::new(classes)?;
    let class = |group: &Group| Some(position(schema.classes(), group.key.as_ref()?)? as u32);
    let classes: Vec<u32> = survey
        .groups
        .iter()
        .map(|group| class(group).unwrap_or(NO_CLASS))
        .collect();
    for node in &nodes.all {
        group_of[node.index()] = classes[group_of[node.index()] as usize];
    }
    Ok(Inferred {
        schema,
        class_of: group_of,
    })
}

impl<'g> Survey<'g> {
    fn new(
        nodes: &Nodes<'g>,
        types: &[Option<Term>],
        group_of: &[u32],
        is_leftover: &[bool],
    ) -> Self {
        let terms = &nodes.graph.terms;
        let groups = types
            .iter()
            .map(|type_name| Group {
                type_name: *type_name,
                ..Group::default()
            })
            .collect();
        let mut survey = Self {
            terms,
            groups,
            slots: Vec::new(),
        };
        let mut is_type = vec![false; terms.len()];
        types
            .iter()
            .flatten()
            .for_each(|name| is_type[name.index()] = true);
        let mut scratch = Scratch::default();
        let mut sort_of = |object: Term| {
            let datatype = match terms.kind(object) {
                Kind::Name if group_of[object.index()] == NO_CLASS => return Sort::Uri,
                Kind::Name | Kind::Blank => return Sort::Class(group_of[object.index()]),
                Kind::Tagged(_) => return Sort::Tagged,
                Kind::Text => XSD_STRING,
                Kind::Typed(datatype) => datatype,
            };
            // A datatype and a class are the keys of their options, so one name cannot be both.
            let is_native = !is_type[datatype.index()]
                && (datatype == XSD_STRING
                    || Codec::of(terms.value(datatype))
                        .is_exact(terms.value(object), &mut scratch));
            if is_native {
                Sort::Literal(datatype)
            } else {
                Sort::Typed
            }
        };
        let mut places: FxHashMap<(u32, Term), u32> = FxHashMap::default();
        let mut seen = FxHashSet::default();
        for node in &nodes.all {
            let index = group_of[node.index()];
            let group = &mut survey.groups[index as usize];
            group.size += 1;
            group.has_document |= *node == DOCUMENT;
            group.named += usize::from(terms.is_name(*node));
            group.used_once += usize::from(nodes.referrers.only(*node).is_some());
            let is_typed = group.type_name.is_some();
            for entries in nodes.slots(*node) {
                let predicate = nodes::predicate(entries[0]);
                let entries = &entries[usize::from(is_typed && predicate == RDF_TYPE)..];
                if entries.is_empty() {
                    continue;
                }
                let predicate = Some(predicate).filter(|predicate| !is_leftover[predicate.index()]);
                let place = *places
                    .entry((index, predicate.unwrap_or(plan::ANY_PREDICATE)))
                    .or_insert(survey.slots.len() as u32) as usize;
                if place == survey.slots.len() {
                    survey.slots.push(Slot {
                        group: index as usize,
                        predicate,
                        holders: 0,
                        has_several: false,
                        sorts: Vec::new(),
                    });
                }
                let slot = &mut survey.slots[place];
                slot.holders += 1;
                slot.has_several |= entries.len() > 1 || predicate.is_none();
                for sort in entries
                    .iter()
                    .map(|entry| sort_of(nodes.object(nodes::statement(*entry))))
                {
                    if slot.sorts.first() != Some(&sort) && seen.insert((place, sort)) {
                        slot.sorts.push(sort);
                    }
                }
            }
        }
        survey.link_slots();
        survey
    }

    fn link_slots(&mut self) {
        let predicate = |slot: usize| {
            self.slots[slot]
                .predicate
                .map(|name| self.terms.value(name))
        };
        for index in sort::order(self.slots.len(), &|left, right| {
            predicate(left).cmp(&predicate(right))
        }) {
            self.groups[self.slots[index].group].slots.push(index);
            for sort in &self.slots[index].sorts {
                if let Sort::Class(group) = sort {
                    self.groups[*group as usize].referrers.push(index);
                }
            }
        }
    }

    fn key(&self, name: Term) -> String {
        keys::spell(self.terms.value(name)).into_owned()
    }

    fn is_class(&self, slot: &Slot) -> bool {
        let group = &self.groups[slot.group];
        slot.has_several || group.slots.len() > WIDE && slot.holders * RARE < group.size
    }

    /// The one property whose values the group's nodes are, each once.
    fn sole_referrer(&self, group: &Group) -> Option<&Slot> {
        let [slot] = group.referrers[..] else {
            return None;
        };
        (group.used_once == group.size).then(|| &self.slots[slot])
    }

    /// Whether the group can be a product inside another. One on a cycle cannot.
    fn is_nested(&self, index: usize) -> bool {
        let parent = |index: usize| {
            let group = &self.groups[index];
            let is_plain = || {
                group.slots.len() <= WIDE
                    && !group.slots.iter().any(|slot| self.slots[*slot].has_several)
            };
            let slot = self
                .sole_referrer(group)
                .filter(|slot| slot.sorts.len() == 1)?;
            (group.type_name.is_none() && group.named == 0 && is_plain()).then_some(slot.group)
        };
        let levels = std::iter::successors(parent(index), |above| parent(*above))
            .take(MAX_NESTING + 1)
            .count();
        (1..=MAX_NESTING).contains(&levels)
    }

    /// A type's own name; for a shape, what it is the value of.
    fn class_key(&self, index: usize) -> String {
        let group = &self.groups[index];
        if let Some(name) = group.type_name {
            return self.key(name);
        }
        let referrer = self
            .sole_referrer(group)
            .filter(|slot| slot.group != index && slot.predicate != Some(RDF_FIRST));
        let property = referrer
            .and_then(|slot| slot.predicate)
            .map(|name| self.key(name))
            .unwrap_or_default();
        let word = match keys::local_name(&property) {
            _ if group
                .slots
                .iter()
                .any(|slot| self.slots[*slot].predicate == Some(RDF_FIRST)) =>
            {
                "List"
            }
            _ if group.size == 1 && group.has_document => "Document",
            _ if group.slots.is_empty() => "Empty",
            word if word.starts_with(|c: char| c.is_ascii_alphabetic()) => word,
            _ => "Node",
        };
        format!(
            "{}{}{}",
            keys::SHAPES,
            word[..1].to_ascii_uppercase(),
            &word[1..]
        )
    }

    fn product(&self, group: &Group) -> Type {
        let slots = group
            .slots
            .iter()
            .map(|slot| &self.slots[*slot])
            .filter(|slot| !self.is_class(slot));
        let mut components: Vec<Field> = slots
            .map(|slot| self.component(slot, slot.holders < group.size))
            .collect();
        if group.named > 0 {
            let id = if group.named < group.size {
                plan::optional(Type::Uri)
            } else {
                Type::Uri
            };
            components.push(Field::new(keys::ID, id));
        }
        Type::Product(components)
    }

    fn component(&self, slot: &Slot, is_optional: bool) -> Field {
        let mut options: Vec<Field> = slot.sorts.iter().map(|sort| self.option(*sort)).collect();
        let value = if options.len() > 1 {
            options.extend(is_optional.then(|| Field::new(keys::NONE, Type::UNIT)));
            Type::Coproduct(options)
        } else if is_optional {
            plan::optional(options.remove(0).value)
        } else {
            options.remove(0).value
        };
        Field::new(
            slot.predicate
                .map_or(keys::OBJECT.into(), |name| self.key(name)),
            value,
        )
    }

    fn option(&self, sort: Sort) -> Field {
        match sort {
            Sort::Tagged => Field::new(keys::TAGGED, plan::tagged()),
            Sort::Typed => Field::new(keys::LITERAL, plan::typed()),
            Sort::Literal(datatype) => {
                Field::new(self.key(datatype), Type::literal(self.key(datatype)))
            }
            Sort::Class(group) => match &self.groups[group as usize] {
                Group { key: Some(key), .. } => Field::new(key, Type::reference(key)),
                nested => Field::new(keys::SOME, self.product(nested)),
            },
            _ => Field::new(keys::URI, Type::Uri),
        }
    }
}
