//! From keys, nodes and edges to a graph.

mod attributes;
mod keys;
mod network;
mod positions;

use std::ops::Range;

use rustc_hash::FxHashMap;

use self::attributes::Said;
use self::keys::Keys;
use super::BLANK;
use super::carried::{self, NAMES};
use super::dialect::{self, DEFAULT, GRAPH, IN_FULL, KEY, LABEL_KEY};
use super::key::{Domain, LABEL, Spellings};
use super::parse::{self, Element, Role, Tag};
use super::value::Type;
use crate::graph::triple_terms::TripleTable;
use crate::graph::{Statement, Term};
use crate::message::Message;
use crate::report::Report;
use crate::spans::PartKind;
use crate::text::xml;
use crate::{Error, Graph, Options, Result};

pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let prolog = xml::prolog(text)?;
    let elements = parse::elements(text, &prolog, options.lenient, report)?;
    let mut reader = Reader {
        graph: Graph::new(),
        report,
        is_lenient: options.lenient,
        keys: Keys::of(&elements)?,
        full_names: FxHashMap::default(),
        predicates: FxHashMap::default(),
        words: FxHashMap::default(),
        in_full: Vec::new(),
        defaults: Default::default(),
        context: None,
        pending: Vec::new(),
        positions: Vec::new(),
        triples: TripleTable::default(),
    };
    if let Some(graph) = elements.iter().find(|element| element.tag == Tag::Graph) {
        reader.document(graph, &elements)?;
    }
    Ok(reader.graph)
}

struct Reader<'e, 'r> {
    graph: Graph,
    report: &'r mut Report,
    is_lenient: bool,
    keys: Keys<'e>,
    /// By short name.
    full_names: FxHashMap<&'e str, &'e str>,
    /// By attribute's name or edge's label.
    predicates: FxHashMap<&'e str, Term>,
    /// The dialect's, as far as they have been used.
    words: FxHashMap<&'e str, Term>,
    /// The predicates that the writer would have shortened.
    in_full: Vec<Term>,
    /// By domain.
    defaults: [Vec<KeyDefault>; 3],
    /// That of every statement which has none of its own.
    context: Option<Term>,
    /// The statements of the element at hand.
    pending: Vec<Said>,
    /// The index of each statement that has a carried position, with that.
    positions: Vec<(usize, usize)>,
    triples: TripleTable,
}

#[derive(Clone, Copy)]
struct KeyDefault {
    predicate: Term,
    value: Term,
    is_described: bool,
}

impl<'e> Reader<'e, '_> {
    fn document(&mut self, graph: &'e Element<'e>, elements: &'e [Element<'e>]) -> Result<()> {
        let names = self.read_names(graph);
        self.context = self
            .carried_by(graph, carried::CONTEXT)
            .and_then(|id| self.carried_node(id));
        self.describe_keys()?;
        let own = self.word(GRAPH);
        self.graph_itself(graph, own)?;

        self.network(elements, graph)?;

        for name in std::mem::take(&mut self.in_full) {
            self.say(own, IN_FULL, name, &graph.start_tag);
        }
        self.commit()?;
        positions::restore(&mut self.graph, &self.positions);
        let ids = self.keys.ids();
        self.graph.leave_hint(Spellings { ids, names });
        Ok(())
    }

    /// The text of an attribute that is carried for the element itself.
    fn carried_by(&self, element: &'e Element<'e>, field: &str) -> Option<&'e str> {
        self.data_of(element, &|key| {
            key.carried
                .is_some_and(|carried| carried.property.is_none() && carried.field == field)
        })
        .filter(|text| !text.is_empty())
    }

    fn data_of(
        &self,
        element: &'e Element<'e>,
        is_wanted: &dyn Fn(&keys::Key<'_>) -> bool,
    ) -> Option<&'e str> {
        element.children.iter().find_map(|child| {
            let Role::Data(id) = &child.role else {
                return None;
            };
            is_wanted(&self.keys.all[self.keys.find(id, element.tag.domain())?])
                .then_some(&*child.text)
        })
    }

    fn read_names(&mut self, graph: &'e Element<'e>) -> Vec<(String, String)> {
        let mut names = Vec::new();
        for (short, full) in carried::names(self.carried_by(graph, NAMES).unwrap_or_default()) {
            self.full_names.insert(short, full);
            names.push((short.into(), full.into()));
        }
        names
    }

    fn describe_keys(&mut self) -> Result<()> {
        let mut has_default = Vec::new();
        for (index, is_described) in self.keys.described().into_iter().enumerate() {
            let key = &self.keys.all[index];
            let (Some(element), shape) = (key.element, key.shape) else {
                continue;
            };
            let (name, default, is_label) = (key.name, key.default, key.can_label(self.keys.label));
            let default = match default {
                Some(default) => Some((self.literal(shape.kind, default)?, &default.bytes)),
                None => None,
            };
            if is_described {
                self.describe_key(index, element, default)?;
            }
            let Some((value, _)) = default else {
                continue;
            };
            let predicate = self.predicate(name);
            has_default.resize(self.graph.terms.len(), [false; 3]);
            for domain in Domain::OF_ELEMENTS {
                if shape.domain.meets(domain)
                    && !(is_label && domain == Domain::Edge)
                    && !std::mem::replace(
                        &mut has_default[predicate.index()][domain as usize],
                        true,
                    )
                {
                    self.defaults[domain as usize].push(KeyDefault {
                        predicate,
                        value,
                        is_described,
                    });
                }
            }
        }
        Ok(())
    }

    fn describe_key(
        &mut self,
        index: usize,
        element: &'e Element<'e>,
        default: Option<(Term, &Range<usize>)>,
    ) -> Result<()> {
        let (name, domain) = (self.keys.all[index].name, self.keys.all[index].shape.domain);
        let (node, predicate) = (self.graph.terms.fresh_blank(), self.predicate(name));
        let tag = &element.start_tag;
        self.say(node, KEY, predicate, tag);
        self.say_text(node, "for", domain.name(), tag);
        self.say_text(
            node,
            "attr.type",
            element.get("attr.type").unwrap_or(Type::String.name()),
            tag,
        );
        self.xml_attributes(node, element, &["id", "for", "attr.name", "attr.type"]);
        if let Some((value, bytes)) = default {
            self.say(node, DEFAULT, value, bytes);
        }
        for child in &element.children {
            if child.role == Role::Word(dialect::DESC) {
                self.say_text(node, dialect::DESC, &child.text, &child.bytes);
            }
        }
        self.commit()
    }

    fn graph_itself(&mut self, graph: &'e Element<'e>, own: Term) -> Result<()> {
        self.xml_attributes(own, graph, &["edgedefault"]);
        if !graph.is_directed {
            self.say_text(own, "edgedefault", "undirected", &graph.start_tag);
        }
        if self.keys.label != LABEL {
            self.say_text(own, LABEL_KEY, self.keys.label, &graph.start_tag);
        }
        self.attributes(own, graph)?;
        self.commit()
    }

    fn node(&mut self, id: &str) -> Term {
        match id.strip_prefix(BLANK) {
            Some(label) if !label.is_empty() => self.graph.terms.blank(label),
            _ => self.graph.terms.name(id),
        }
    }

    fn carried_node(&mut self, text: &str) -> Option<Term> {
        let id = carried::decode(text)?;
        Some(self.node(&id))
    }

    fn predicate(&mut self, name: &'e str) -> Term {
        if let Some(known) = self.predicates.get(name) {
            return *known;
        }
        let full = self.full_names.get(name).copied();
        let predicate = self.graph.terms.name(full.unwrap_or(name));
        if full.is_none() && carried::is_long(name) {
            self.in_full.push(predicate);
        }
        self.predicates.insert(name, predicate);
        predicate
    }

    fn word(&mut self, word: &'e str) -> Term {
        let terms = &mut self.graph.terms;
        *self
            .words
            .entry(word)
            .or_insert_with(|| dialect::term(terms, word))
    }

    fn xml_attributes(&mut self, subject: Term, element: &'e Element<'e>, known: &[&str]) {
        for attribute in &element.attributes {
            if !known.contains(&attribute.name.local) {
                self.say_text(
                    subject,
                    attribute.name.local,
                    &attribute.value,
                    &element.start_tag,
                );
            }
        }
    }

    fn say_text(&mut self, subject: Term, word: &'e str, text: &str, bytes: &Range<usize>) {
        let text = self.graph.terms.text(text);
        self.say(subject, word, text, bytes);
    }

    fn say(&mut self, subject: Term, word: &'e str, object: Term, bytes: &Range<usize>) {
        let predicate = self.word(word);
        self.queue(Statement::new(subject, predicate, object), bytes);
    }

    fn queue(&mut self, statement: Statement, bytes: &Range<usize>) {
        self.pending.push(Said {
            statement: statement.within(self.context),
            bytes: bytes.clone(),
            position: None,
        });
    }

    fn commit(&mut self) -> Result<()> {
        for said in self.pending.drain(..) {
            if let Some(position) = said.position {
                self.positions.push((self.graph.statements.len(), position));
            }
            self.graph.add(said.statement)?;
            self.report.span(&said.statement, said.bytes);
        }
        Ok(())
    }

    fn commit_element(&mut self, element: &Element<'_>) -> Result<()> {
        self.report
            .part(PartKind::new("", false), element.bytes.clone());
        self.commit()
    }

    /// Fails, or under `lenient` lists the fault.
    #[cold]
    fn tolerate(&mut self, offset: usize, fault: &str) -> Result<()> {
        if !self.is_lenient {
            let hint = Message::naming("", "lenient", " keeps it");
            return Err(Error::invalid(offset, fault).with_hint(hint));
        }
        self.report.keep_faulty(offset, fault);
        Ok(())
    }
}
