//! What each part of a schema stands for in a graph. Both directions follow one plan.

use rustc_hash::FxHashMap;

use crate::formats::tasl::instance::Codec;
use crate::formats::tasl::keys;
use crate::formats::tasl::schema::{Field, Schema, Type, position};
use crate::graph::Term;
use crate::graph::vocabulary::RDF_TYPE;

/// What says an element's class in [`Mode::Explicit`], where `rdf:type` may be data.
pub const ELEMENT: &str = "urn:graphtrip:tasl:element";
/// The datatype of a URI that is no name, since it has no scheme.
pub const ANY_URI: &str = "http://www.w3.org/2001/XMLSchema#anyURI";
const RDF_VALUE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#value";

/// Stands for a name that the graph does not have.
pub const MISSING: Term = Term::from_index(u32::MAX as usize >> 1);

/// Stands for the predicate of a class of statements, whose elements each have their own.
pub const ANY_PREDICATE: Term = Term::from_index(MISSING.index() + 1);

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// Ids, optional values, several values and the like are what they are in any graph.
    Natural,
    /// As `Natural`, for a schema of the user's, in which any class like `ex:Person/name` may hold several values.
    Given,
    /// No key has a meaning of its own. Every instance comes back from this.
    Explicit,
}

/// How a value appears as the object of a statement.
pub enum Form<'s> {
    /// As no statement.
    Absent,
    /// As the name of the element's node, in place of a statement.
    Id {
        optional: bool,
    },
    Uri,
    Literal {
        datatype: Term,
        key: &'s str,
        codec: Codec,
    },
    /// A product of a language and a text, as one literal.
    Tagged,
    /// A product of a datatype and a text, as one literal.
    Typed,
    Reference(usize),
    /// A blank node with a property for each component.
    Node(Vec<Part<'s>>),
    /// A coproduct whose options are told apart by the object itself.
    Union(Alternatives<'s>),
    /// Any other coproduct: the key of a unit option, or a blank node with the option as its property.
    Choice(Alternatives<'s>),
}

pub struct Part<'s> {
    pub key: &'s str,
    pub name: Term,
    pub form: Form<'s>,
}

/// What an option is looked up by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Sort {
    Absent,
    /// The one option that is not absent.
    Any,
    Uri,
    Tagged,
    Typed,
    Literal(Term),
    Class(u32),
    Named(Term),
}

pub struct Alternatives<'s> {
    pub parts: Vec<Part<'s>>,
    places: FxHashMap<Sort, usize>,
}

impl Alternatives<'_> {
    pub fn find(&self, sort: Sort) -> Option<usize> {
        self.places.get(&sort).copied()
    }
}

impl Form<'_> {
    pub fn is_unit(&self) -> bool {
        matches!(self, Self::Node(parts) if parts.is_empty())
    }

    /// The option to take when a node has no such property.
    pub fn default_option(&self) -> Option<usize> {
        match self {
            Self::Union(options) | Self::Choice(options) => options.find(Sort::Absent),
            _ => None,
        }
    }
}

pub enum Class<'s> {
    /// Each element is a node, with this type unless the class is a shape.
    Nodes {
        type_name: Option<Term>,
        parts: Vec<Part<'s>>,
    },
    /// Each element is a value of one property of a node in the class `owner`. If that is
    /// [`ANY_PREDICATE`], the predicate follows the value.
    Values {
        owner: usize,
        owner_first: bool,
        is_declared: bool,
        value: Part<'s>,
    },
}

pub struct Plan<'s> {
    pub classes: Vec<Class<'s>>,
    pub type_predicate: Term,
    pub any_uri: Term,
    /// By (class, predicate): the class that holds the values.
    pub value_classes: FxHashMap<(u32, Term), u32>,
}

struct Planner<'a> {
    mode: Mode,
    term: &'a mut dyn FnMut(&str) -> Term,
}

impl<'s> Plan<'s> {
    /// `term` gives the graph's term for a name, or [`MISSING`].
    pub fn new(schema: &'s Schema, mode: Mode, term: &mut dyn FnMut(&str) -> Term) -> Self {
        let type_predicate = if mode == Mode::Explicit {
            term(ELEMENT)
        } else {
            RDF_TYPE
        };
        let mut plan = Self {
            classes: Vec::new(),
            type_predicate,
            any_uri: term(ANY_URI),
            value_classes: FxHashMap::default(),
        };
        let mut planner = Planner { mode, term };
        let mut is_target = vec![false; schema.classes().len()];
        mark_targets(schema.classes(), &mut is_target);
        for (index, class) in schema.classes().iter().enumerate() {
            let values = planner.values(schema, class).filter(|values| match values {
                Class::Values { owner, value, .. } if !is_target[index] => {
                    *plan
                        .value_classes
                        .entry((*owner as u32, value.name))
                        .or_insert(index as u32)
                        == index as u32
                }
                _ => false,
            });
            plan.classes
                .push(values.unwrap_or_else(|| planner.nodes(class)));
        }
        plan
    }
}

fn mark_targets(fields: &[Field], is_target: &mut [bool]) {
    for field in fields {
        match &field.value {
            Type::Reference(target) => is_target[target.class] = true,
            Type::Product(inner) | Type::Coproduct(inner) => mark_targets(inner, is_target),
            _ => {}
        }
    }
}

/// The type of a value that may be absent.
pub fn optional(value: Type) -> Type {
    Type::Coproduct(vec![
        Field::new(keys::NONE, Type::UNIT),
        Field::new(keys::SOME, value),
    ])
}

pub fn tagged() -> Type {
    Type::Product(vec![
        Field::new(keys::LANGUAGE, Type::string()),
        Field::new(keys::VALUE, Type::string()),
    ])
}

pub fn typed() -> Type {
    Type::Product(vec![
        Field::new(keys::DATATYPE, Type::Uri),
        Field::new(keys::VALUE, Type::string()),
    ])
}

impl Planner<'_> {
    fn name(&mut self, key: &str) -> Term {
        if self.mode == Mode::Explicit {
            (self.term)(key)
        } else {
            (self.term)(&keys::unspell(key))
        }
    }

    fn nodes<'s>(&mut self, class: &'s Field) -> Class<'s> {
        let is_natural = self.mode != Mode::Explicit;
        let type_name =
            (!is_natural || !class.key.starts_with(keys::SHAPES)).then(|| self.name(&class.key));
        let Type::Product(components) = &class.value else {
            return Class::Nodes {
                type_name,
                parts: vec![self.part(RDF_VALUE, &class.value, true)],
            };
        };
        let mut parts = self.parts(components, true);
        if let Some(index) = position(components, keys::ID).filter(|_| is_natural) {
            let value = &components[index].value;
            if *value == Type::Uri || *value == optional(Type::Uri) {
                parts[index].form = Form::Id {
                    optional: *value != Type::Uri,
                };
            }
        }
        Class::Nodes { type_name, parts }
    }

    fn values<'s>(&mut self, schema: &Schema, class: &'s Field) -> Option<Class<'s>> {
        let (Type::Product(components), false) = (&class.value, self.mode == Mode::Explicit) else {
            return None;
        };
        if let [
            object,
            predicate,
            Field {
                key,
                value: Type::Reference(target),
            },
        ] = &components[..]
            && [&object.key, &predicate.key, key] == [keys::OBJECT, keys::PREDICATE, keys::SUBJECT]
            && predicate.value == Type::Uri
        {
            let value = Part {
                name: ANY_PREDICATE,
                ..self.part(&object.key, &object.value, false)
            };
            return Some(Class::Values {
                owner: target.class,
                owner_first: false,
                is_declared: true,
                value,
            });
        }
        let [first, second] = &components[..] else {
            return None;
        };
        [(first, second, true), (second, first, false)].into_iter().find_map(|(owner, value, owner_first)| {
            let Type::Reference(target) = &owner.value else {
                return None;
            };
            let is_declared = owner.key == keys::SUBJECT;
            let is_implied = self.mode == Mode::Given
                && class.key.strip_prefix(target.key()).is_some_and(|rest| rest.starts_with('/'))
                && self.name(&owner.key) == MISSING;
            let is_shadowed = matches!(&schema.classes()[target.class].value, Type::Product(own) if position(own, &value.key).is_some());
            ((is_declared || is_implied) && !is_shadowed).then(|| Class::Values {
                owner: target.class,
                owner_first,
                is_declared,
                value: self.part(&value.key, &value.value, false),
            })
        })
    }

    fn parts<'s>(&mut self, fields: &'s [Field], may_be_absent: bool) -> Vec<Part<'s>> {
        let mut parts = Vec::with_capacity(fields.len());
        for field in fields {
            parts.push(self.part(&field.key, &field.value, may_be_absent));
        }
        parts
    }

    fn part<'s>(&mut self, key: &'s str, value: &'s Type, may_be_absent: bool) -> Part<'s> {
        let form = match value {
            Type::Uri => Form::Uri,
            Type::Literal(datatype) => Form::Literal {
                datatype: self.name(datatype.key()),
                key: datatype.key(),
                codec: datatype.codec,
            },
            Type::Reference(target) => Form::Reference(target.class),
            Type::Product(components) => self
                .literal_form(components, value)
                .unwrap_or_else(|| Form::Node(self.parts(components, true))),
            Type::Coproduct(options) => {
                let parts = self.parts(options, false);
                self.coproduct(options, parts, may_be_absent)
            }
        };
        Part {
            key,
            name: self.name(key),
            form,
        }
    }

    fn literal_form<'s>(&self, components: &[Field], value: &Type) -> Option<Form<'s>> {
        if self.mode == Mode::Explicit || components.last()?.key != keys::VALUE {
            return None;
        }
        (*value == tagged())
            .then_some(Form::Tagged)
            .or_else(|| (*value == typed()).then_some(Form::Typed))
    }

    fn coproduct<'s>(
        &self,
        options: &[Field],
        mut parts: Vec<Part<'s>>,
        may_be_absent: bool,
    ) -> Form<'s> {
        let is_optional = matches!(&parts[..], [none, some]
            if none.form.is_unit() && keys::local_name(none.key) == "none" && keys::local_name(some.key) == "some");
        let sort = |(option, part): (&Field, &Part<'_>)| match (&option.value, &part.form) {
            (Type::Reference(target), _) if target.key() == part.key => {
                Some(Sort::Class(target.class as u32))
            }
            (_, Form::Literal { datatype, key, .. }) if *key == part.key => {
                Some(Sort::Literal(*datatype))
            }
            (_, Form::Uri) if part.key == keys::URI => Some(Sort::Uri),
            (_, Form::Tagged) if part.key == keys::TAGGED => Some(Sort::Tagged),
            (_, Form::Typed) if part.key == keys::LITERAL => Some(Sort::Typed),
            (_, form) if form.is_unit() && part.key == keys::NONE && may_be_absent => {
                Some(Sort::Absent)
            }
            _ => None,
        };
        let sorts: Option<Vec<Sort>> = match self.mode {
            Mode::Explicit => None,
            _ if is_optional && may_be_absent => Some(vec![Sort::Absent, Sort::Any]),
            _ => options.iter().zip(&parts).map(sort).collect(),
        };
        let Some(sorts) = sorts else {
            let mut places: FxHashMap<Sort, usize> = parts
                .iter()
                .map(|part| Sort::Named(part.name))
                .zip(0..)
                .collect();
            let mut units = (0..parts.len()).filter(|index| parts[*index].form.is_unit());
            if let (Mode::Given, Some(only), None) = (self.mode, units.next(), units.next()) {
                places.insert(Sort::Absent, only);
            }
            return Form::Choice(Alternatives { parts, places });
        };
        let places: FxHashMap<Sort, usize> = sorts.into_iter().zip(0..).collect();
        if let Some(absent) = places.get(&Sort::Absent) {
            parts[*absent].form = Form::Absent;
        }
        Form::Union(Alternatives { parts, places })
    }
}
