//! Writes the schema language, in the part of it that the npm package parses.

use rustc_hash::FxHashMap;

use super::parse::{SHORT_NAMES, is_term_character};
use super::{Field, Schema, Type};
use crate::Result;
use crate::formats::tasl::keys::{self, UniqueNames};
use crate::graph::prefix_ideas;
use crate::graph::vocabulary::{RDF, XSD};
use crate::text::Out;

const KEYWORDS: [&str; 4] = ["namespace", "type", "literal", "class"];

/// Shortens keys with the schema's own prefixes, and makes up the ones that it lacks.
pub struct Namespaces<'s> {
    /// By namespace: an index into `bindings`.
    places: FxHashMap<&'s str, usize>,
    bindings: Vec<Binding<'s>>,
    taken: UniqueNames,
}

struct Binding<'s> {
    prefix: String,
    namespace: &'s str,
    is_used: bool,
}

fn is_prefix(prefix: &str) -> bool {
    prefix.starts_with(|c: char| c.is_ascii_alphabetic())
        && prefix.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && !KEYWORDS.contains(&prefix)
}

impl<'s> Namespaces<'s> {
    pub fn new(schema: &'s Schema) -> Self {
        let mut this = Self {
            places: FxHashMap::default(),
            bindings: Vec::new(),
            taken: UniqueNames::default(),
        };
        for (prefix, namespace) in &schema.namespaces {
            if is_prefix(prefix) && !this.places.contains_key(namespace.as_str()) {
                this.bind(prefix, namespace);
            }
        }
        this
    }

    fn bind(&mut self, prefix: &str, namespace: &'s str) -> usize {
        self.places.insert(namespace, self.bindings.len());
        self.bindings.push(Binding {
            prefix: self.taken.claim(prefix),
            namespace,
            is_used: false,
        });
        self.bindings.len() - 1
    }

    /// A key as (prefix, rest).
    pub fn shorten(&mut self, key: &'s str) -> (&str, &'s str) {
        const SLASHES_TRIED: usize = 8;
        let split = keys::split(key).unwrap_or_else(|| {
            let split = key.rfind([':', '/', '#']).map_or(0, |at| at + 1);
            if key[split..].chars().all(is_term_character) {
                split
            } else {
                key.len()
            }
        });
        // A shorter namespace that is in use will do as well, as in `ex:Person/name`.
        let shorter = key[..split - 1]
            .rmatch_indices('/')
            .take(SLASHES_TRIED)
            .map(|(at, _)| at + 1);
        let ends = std::iter::once(split).chain(shorter.filter(|end| keys::splits_at(key, *end)));
        let known = ends
            .filter_map(|end| self.places.get(&key[..end]).copied())
            .next();
        let place = known.unwrap_or_else(|| {
            let namespace = &key[..split];
            let idea = keys::own_prefix(namespace).map(String::from);
            let idea = idea.or_else(|| prefix_ideas(namespace).find(|idea| is_prefix(idea)));
            self.bind(idea.as_deref().unwrap_or("ns"), namespace)
        });
        let binding = &mut self.bindings[place];
        binding.is_used = true;
        (&binding.prefix, &key[binding.namespace.len()..])
    }
}

struct Printer<'s> {
    out: Out,
    namespaces: Namespaces<'s>,
}

impl Schema {
    /// The schema as `.tasl` text.
    pub fn print(&self) -> Result<String> {
        let mut printer = Printer {
            out: Out::default(),
            namespaces: Namespaces::new(self),
        };
        for class in &self.classes {
            printer.out.push("\nclass ");
            printer.term(&class.key);
            printer.out.push(" ");
            printer.value(&class.value, 0);
            printer.out.push("\n");
        }
        let mut header = Out::default();
        for binding in printer
            .namespaces
            .bindings
            .iter()
            .filter(|binding| binding.is_used)
        {
            for piece in ["namespace ", &binding.prefix, " ", binding.namespace, "\n"] {
                header.push(piece);
            }
        }
        printer.out.prepend(&header);
        printer.out.finish()
    }
}

fn short_name(datatype: &str) -> Option<&'static str> {
    if datatype.strip_prefix(RDF) == Some("JSON") {
        return Some("JSON");
    }
    let local = datatype.strip_prefix(XSD)?;
    SHORT_NAMES
        .iter()
        .find(|entry| entry.1 == local)
        .map(|entry| entry.0)
}

impl<'s> Printer<'s> {
    fn term(&mut self, key: &'s str) {
        let (prefix, local) = self.namespaces.shorten(key);
        for piece in [prefix, ":", local] {
            self.out.push(piece);
        }
    }

    fn value(&mut self, value: &'s Type, depth: usize) {
        match value {
            Type::Uri => self.out.push("uri"),
            Type::Literal(datatype) => match short_name(datatype.key()) {
                Some(name) => self.out.push(name),
                None => {
                    self.out.push("$ ");
                    self.term(datatype.key());
                }
            },
            Type::Product(components) => self.fields(components, ["{", " -> ", "}"], depth),
            Type::Coproduct(options) => self.fields(options, ["[", " <- ", "]"], depth),
            Type::Reference(target) => {
                self.out.push("* ");
                self.term(target.key());
            }
        }
    }

    fn fields(&mut self, fields: &'s [Field], [open, arrow, close]: [&str; 3], depth: usize) {
        self.out.push(open);
        for field in fields {
            self.out.indent(depth + 1);
            self.term(&field.key);
            if open == "{" || !field.value.is_unit() {
                self.out.push(arrow);
                self.value(&field.value, depth + 1);
            }
        }
        if !fields.is_empty() {
            self.out.indent(depth);
        }
        self.out.push(close);
    }
}
