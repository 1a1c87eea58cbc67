//! What a graph carries of its schema: the classes and components that inference would get wrong.

use super::nodes::{self, Nodes};
use super::plan::ELEMENT;
use crate::Result;
use crate::formats::tasl::keys::SHAPES;
use crate::formats::tasl::schema::{Field, Schema, Type, position};
use crate::graph::vocabulary::XSD_BOOLEAN;
use crate::graph::{Graph, Statement, Term};
use crate::limits::{MAX_DEPTH, MAX_TASL_SCHEMA_BYTES};

const DIALECT: &str = "urn:graphtrip:tasl:";

#[derive(Default)]
pub struct Patch {
    /// Whether `classes` is the whole schema.
    is_complete: bool,
    /// Classes to add or replace.
    classes: Vec<Field>,
    /// As (class, component): components to add or replace.
    components: Vec<(String, Field)>,
}

/// The indices of the statements that are part of a patch, sound or not.
pub fn statements(graph: &Graph) -> Vec<usize> {
    let is_word =
        |term| graph.terms.value(term).starts_with(DIALECT) && graph.terms.value(term) != ELEMENT;
    (0..graph.statements.len())
        .filter(|index| is_word(graph.statements[*index].predicate))
        .collect()
}

fn value_of<'a>(fields: &'a [Field], key: &str) -> Option<&'a Type> {
    position(fields, key).map(|index| &fields[index].value)
}

impl Patch {
    pub fn complete(schema: &Schema) -> Self {
        Self {
            is_complete: true,
            classes: schema.classes().to_vec(),
            components: Vec::new(),
        }
    }

    /// The least that turns the schema `inferred` into another.
    pub fn between(inferred: &Schema, wanted: &Schema) -> Self {
        let mut patch = Self::default();
        for class in wanted.classes() {
            match (value_of(inferred.classes(), &class.key), &class.value) {
                (Some(found), value) if found == value => {}
                (Some(Type::Product(found)), Type::Product(components))
                    if found
                        .iter()
                        .all(|component| position(components, &component.key).is_some()) =>
                {
                    let differs = |component: &&Field| {
                        value_of(found, &component.key) != Some(&component.value)
                    };
                    patch.components.extend(
                        components
                            .iter()
                            .filter(differs)
                            .map(|component| (class.key.clone(), component.clone())),
                    );
                }
                _ => patch.classes.push(class.clone()),
            }
        }
        let is_empty = patch.classes.is_empty() && patch.components.is_empty();
        if !is_empty && patch.apply(Some(inferred)).as_ref() == Some(wanted) {
            patch
        } else {
            Self::complete(wanted)
        }
    }

    /// The schema that this makes of the inferred one. A user's schema has no shapes, only values
    /// that look like them, so inferred shapes stay only if the patch is about one.
    pub fn apply(&self, inferred: Option<&Schema>) -> Option<Schema> {
        let own = self.classes.iter().map(|class| &class.key);
        let has_shapes = own
            .chain(self.components.iter().map(|entry| &entry.0))
            .any(|key| key.starts_with(SHAPES));
        let base = if self.is_complete {
            &[]
        } else {
            inferred?.classes()
        };
        let mut classes: Vec<Field> = base
            .iter()
            .filter(|class| has_shapes || !class.key.starts_with(SHAPES))
            .cloned()
            .collect();
        for run in self.components.chunk_by(|left, right| left.0 == right.0) {
            let class = position(&classes, &run[0].0)?;
            let Type::Product(components) = &mut classes[class].value else {
                return None;
            };
            overlay(components, &mut run.iter().map(|entry| &entry.1));
        }
        overlay(&mut classes, &mut self.classes.iter());
        Schema::new(classes).ok()
    }

    pub fn add_to(&self, graph: &mut Graph) -> Result<()> {
        let mut writer = Writer(graph);
        if self.is_complete {
            let (schema, yes) = (
                writer.word("schema"),
                writer.0.terms.typed("true", XSD_BOOLEAN),
            );
            writer.say(schema, "complete", yes)?;
        }
        for class in &self.classes {
            let subject = writer.0.terms.name(&class.key);
            writer.value(subject, &class.value)?;
        }
        for (class, component) in &self.components {
            let subject = writer.0.terms.name(class);
            writer.fields(subject, "component", std::slice::from_ref(component))?;
        }
        Ok(())
    }

    /// Reads the [`statements`] of a patch, unless some are no part of one.
    pub fn read(graph: &Graph, statements: &[usize]) -> Option<Self> {
        let nodes = Nodes::new(graph);
        let mut reader = Reader {
            nodes: &nodes,
            unread: statements.len(),
            bytes_left: MAX_TASL_SCHEMA_BYTES,
        };
        let mut patch = Self::default();
        for node in nodes.all.iter().filter(|node| graph.terms.is_name(**node)) {
            for (word, object) in reader.said(*node)? {
                match word {
                    "complete" if graph.terms.value(object) == "true" => patch.is_complete = true,
                    "type" => patch
                        .classes
                        .push(Field::new(reader.key(*node)?, reader.value(object, 0)?)),
                    "component" => patch
                        .components
                        .push((reader.key(*node)?, reader.field(object, 1)?)),
                    _ => return None,
                }
            }
        }
        (reader.unread == 0).then_some(patch)
    }
}

/// Replaces or adds to sorted fields.
fn overlay(fields: &mut Vec<Field>, changes: &mut dyn Iterator<Item = &Field>) {
    let sorted = fields.len();
    for change in changes {
        match position(&fields[..sorted], &change.key) {
            Some(index) => fields[index] = change.clone(),
            None => fields.push(change.clone()),
        }
    }
}

struct Writer<'a>(&'a mut Graph);

impl Writer<'_> {
    fn word(&mut self, word: &str) -> Term {
        self.0.terms.name(&[DIALECT, word].concat())
    }

    fn say(&mut self, subject: Term, word: &str, object: Term) -> Result<()> {
        let predicate = self.word(word);
        self.0.add(Statement::new(subject, predicate, object))
    }

    fn value(&mut self, subject: Term, value: &Type) -> Result<()> {
        let object = match value {
            Type::Uri => self.word("uri"),
            Type::Literal(datatype) => self.0.terms.name(datatype.key()),
            Type::Product(components) if components.is_empty() => self.word("unit"),
            Type::Coproduct(options) if options.is_empty() => self.word("never"),
            _ => self.0.terms.fresh_blank(),
        };
        self.say(subject, "type", object)?;
        match value {
            Type::Product(components) => self.fields(object, "component", components),
            Type::Coproduct(options) => self.fields(object, "option", options),
            Type::Reference(target) => {
                let class = self.0.terms.name(target.key());
                self.say(object, "reference", class)
            }
            _ => Ok(()),
        }
    }

    fn fields(&mut self, subject: Term, word: &str, fields: &[Field]) -> Result<()> {
        for field in fields {
            let (node, key) = (self.0.terms.fresh_blank(), self.0.terms.name(&field.key));
            self.say(subject, word, node)?;
            self.say(node, "key", key)?;
            if !field.value.is_unit() {
                self.value(node, &field.value)?;
            }
        }
        Ok(())
    }
}

struct Reader<'a> {
    nodes: &'a Nodes<'a>,
    /// Counting down ends the walk even if nodes are shared or form a cycle.
    unread: usize,
    bytes_left: usize,
}

impl<'a> Reader<'a> {
    /// What the dialect says of a node, as (word, object).
    fn said(&mut self, node: Term) -> Option<Vec<(&'a str, Term)>> {
        let index = self.nodes;
        let word = |entry: &nodes::Entry| {
            let name = Some(index.graph.terms.value(nodes::predicate(*entry)))
                .filter(|name| *name != ELEMENT)?;
            Some((
                name.strip_prefix(DIALECT)?,
                index.object(nodes::statement(*entry)),
            ))
        };
        let said: Vec<_> = index.of(node).iter().filter_map(word).collect();
        self.unread = self.unread.checked_sub(said.len())?;
        Some(said)
    }

    fn key(&mut self, name: Term) -> Option<String> {
        let terms = &self.nodes.graph.terms;
        self.bytes_left = self.bytes_left.checked_sub(terms.value(name).len())?;
        terms.is_name(name).then(|| terms.value(name).into())
    }

    fn field(&mut self, node: Term, depth: usize) -> Option<Field> {
        let (key, value) = match self.said(node)?[..] {
            [("key", key)] => (key, Type::UNIT),
            [("key", key), ("type", value)] | [("type", value), ("key", key)] => {
                (key, self.value(value, depth)?)
            }
            _ => return None,
        };
        Some(Field {
            key: self.key(key)?,
            value,
        })
    }

    fn value(&mut self, node: Term, depth: usize) -> Option<Type> {
        if !self.nodes.graph.terms.is_blank(node) {
            let key = self.key(node)?;
            return Some(match key.strip_prefix(DIALECT) {
                Some("uri") => Type::Uri,
                Some("unit") => Type::UNIT,
                Some("never") => Type::Coproduct(Vec::new()),
                _ => Type::literal(key),
            });
        }
        let said = self.said(node).filter(|_| depth < MAX_DEPTH)?;
        let wrap = match said[..] {
            [("reference", class)] => return self.key(class).map(Type::reference),
            [("component", _), ..] => Type::Product,
            [("option", _), ..] => Type::Coproduct,
            _ => return None,
        };
        let mut fields = Vec::with_capacity(said.len());
        for (word, object) in &said {
            fields.push(
                self.field(*object, depth + 1)
                    .filter(|_| *word == said[0].0)?,
            );
        }
        Some(wrap(fields))
    }
}
