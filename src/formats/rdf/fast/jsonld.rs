//! JSON-LD whose context has only prefixes, with `@id` first in each node and the nodes under `@graph`.

use std::borrow::Cow;

use super::Attempt;
use super::builder::{Builder, MAX_DEPTH, Place};
use crate::formats::rdf::grammar;
use crate::graph::Term;
use crate::graph::vocabulary::{RDF_TYPE, XSD_BOOLEAN, XSD_INTEGER};
use crate::sort::Arrange;
use crate::text::{JsonKind, JsonReader, iri};

pub fn read(text: &str) -> Attempt {
    let mut reader = Reader {
        json: JsonReader::new(text),
        builder: Builder::default(),
        predicates: Vec::new(),
    };
    let outcome = reader.document();
    reader.builder.finish(outcome)
}

struct Reader<'a> {
    json: JsonReader<'a>,
    builder: Builder,
    /// Those of the open nodes. How two keys with one meaning merge is left to the general parser.
    predicates: Vec<Term>,
}

type Key<'a> = Option<Cow<'a, str>>;

impl<'a> Reader<'a> {
    fn first_key(&mut self) -> Option<Key<'a>> {
        self.json.open_object().ok()?;
        self.next_key()
    }

    fn next_key(&mut self) -> Option<Key<'a>> {
        self.json.next_key().ok()
    }

    fn close_object(&mut self) -> Option<()> {
        self.next_key()?.is_none().then_some(())
    }

    fn each_item(&mut self, read: &mut dyn FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.json.open_array().ok()?;
        while self.json.next_item().ok()? {
            read(self)?;
        }
        Some(())
    }

    fn one_or_many(&mut self, read: &mut dyn FnMut(&mut Self) -> Option<()>) -> Option<()> {
        if self.json.peek().ok()? == JsonKind::Array {
            self.each_item(read)
        } else {
            read(self)
        }
    }

    fn document(&mut self) -> Option<()> {
        let mut key = self.first_key()??;
        if key == "@context" {
            self.context()?;
            key = self.next_key()??;
        }
        if key != "@graph" {
            return None;
        }
        self.each_item(&mut Self::root)?;
        self.close_object()?;
        self.json.finish().ok()
    }

    fn context(&mut self) -> Option<()> {
        self.json.open_object().ok()?;
        while let Some(prefix) = self.next_key()? {
            let namespace = self
                .json
                .string()
                .ok()
                .filter(|namespace| grammar::is_jsonld_prefix(&prefix, namespace))?;
            self.builder.declare(&prefix, &namespace)?;
        }
        // A namespace can itself be a compact IRI.
        let mut schemes = self
            .builder
            .graph
            .hints
            .prefixes
            .iter()
            .filter_map(|(_, namespace)| iri::scheme(namespace));
        (!schemes.any(|scheme| self.builder.has_prefix(scheme))).then_some(())
    }

    fn root(&mut self) -> Option<()> {
        let mut key = self.first_key()?;
        if key.as_deref() != Some("@id") {
            let subject = self.builder.nest(None)?;
            return self.properties(subject, key, 0);
        }
        let subject = self.identifier()?;
        key = self.next_key()?;
        if key.as_deref() != Some("@graph") {
            return self.properties(subject, key, 0);
        }
        if self.builder.context.replace(subject).is_some() {
            return None;
        }
        self.each_item(&mut Self::root)?;
        self.builder.context = None;
        self.close_object()
    }

    fn identifier(&mut self) -> Option<Term> {
        let text = self.json.string().ok()?;
        match text.strip_prefix("_:") {
            Some(label) => self.builder.blank(label),
            None => self.expand(&text),
        }
    }

    fn expand(&mut self, text: &str) -> Option<Term> {
        match text.split_once(':')? {
            (prefix, local) if !local.starts_with("//") && self.builder.has_prefix(prefix) => {
                self.builder.prefixed(prefix, local)
            }
            _ => self.builder.iri(text),
        }
    }

    fn properties(&mut self, subject: Term, mut next: Key<'a>, depth: usize) -> Option<()> {
        let start = self.predicates.len();
        while let Some(key) = next {
            let predicate = if key == "@type" {
                RDF_TYPE
            } else {
                self.expand(&key)?
            };
            self.predicates.push(predicate);
            if key == "@type" {
                self.types(subject)?;
            } else {
                self.one_or_many(&mut |reader| reader.value((subject, predicate), depth + 1))?;
            }
            next = self.next_key()?;
        }
        self.predicates[start..].arrange();
        let are_distinct = self.predicates[start..]
            .windows(2)
            .all(|pair| pair[0] != pair[1]);
        self.predicates.truncate(start);
        are_distinct.then_some(())
    }

    /// The general parser sorts types, so only sorted ones read the same here.
    fn types(&mut self, subject: Term) -> Option<()> {
        let mut previous = Cow::Borrowed("");
        self.one_or_many(&mut |reader| {
            previous = reader.json.string().ok().filter(|text| *text > previous)?;
            let class = reader.expand(&previous)?;
            reader.builder.add((subject, RDF_TYPE), class)
        })
    }

    fn value(&mut self, place: Place, depth: usize) -> Option<()> {
        let terms = &mut self.builder.graph.terms;
        let object = match self.json.peek().ok().filter(|_| depth < MAX_DEPTH)? {
            JsonKind::String => terms.text(&self.json.string().ok()?),
            JsonKind::Boolean => terms.typed(self.json.skip_value().ok()?, XSD_BOOLEAN),
            JsonKind::Number => terms.typed(
                self.json
                    .skip_value()
                    .ok()
                    .filter(|text| grammar::is_jsonld_integer(text))?,
                XSD_INTEGER,
            ),
            _ => return self.object(place, depth),
        };
        self.builder.add(place, object)
    }

    fn object(&mut self, mut place: Place, depth: usize) -> Option<()> {
        let key = self.first_key()?;
        let object = match key.as_deref() {
            Some("@id") => self.identifier()?,
            Some("@value") => self.literal()?,
            Some("@list") => {
                self.each_item(&mut |reader| {
                    let item = reader.builder.extend_list(&mut place)?;
                    reader.value(item, depth + 1)
                })?;
                self.builder.close_list(place)?;
                return self.close_object();
            }
            _ => {
                let node = self.builder.nest(Some(place))?;
                return self.properties(node, key, depth);
            }
        };
        self.builder.add(place, object)?;
        self.close_object()
    }

    fn literal(&mut self) -> Option<Term> {
        let text = self.json.string().ok()?;
        let (key, annotation) = (self.next_key()??, self.json.string().ok()?);
        match &*key {
            "@language" => self.builder.tagged(&text, &annotation),
            "@type" => self
                .expand(&annotation)
                .and_then(|datatype| self.builder.typed(&text, datatype)),
            _ => None,
        }
    }
}
