//! A graph's statements, sorted into edges and the attributes of elements.

use std::ops::Range;

use super::reifiers::{Reifiers, Role, is_link};
use crate::formats::graphml::dialect::{self, DESC, GRAPH, IN_FULL, LABEL_KEY, LABEL_TEXT, STATES};
use crate::formats::graphml::key::{Domain, LABEL, TINKERPOP_LABEL, UNLABELLED};
use crate::formats::graphml::parse::is_for_parsers;
use crate::graph::{Graph, Kind, Referrers, Statement, Term};
use crate::text::xml::grammar::{is_xml_name, is_xml_text};

/// How an element has one of its statements.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Data,
    /// As an XML attribute.
    InTag,
    Desc,
    /// By how the writer spells something else.
    Implied,
}

#[derive(Clone, Copy)]
pub struct Attribute {
    pub said: Statement,
    pub form: Form,
    /// Its place among its property's values that are attributes, from 1.
    pub number: u32,
    /// Its place among all of its property's values.
    pub position: u32,
    /// Whether its property has no other value that is an attribute.
    pub is_sole: bool,
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub said: Statement,
    pub reifier: Option<Term>,
}

pub struct Network<'g> {
    pub graph: &'g Graph,
    pub reifiers: Reifiers,
    pub referrers: Referrers,
    /// The context that all statements have, if they have the same.
    pub context: Option<Term>,
    /// The subject of the graph's own attributes.
    pub own: Option<Term>,
    pub nodes: Vec<Term>,
    pub edges: Vec<Edge>,
    pub attributes: Vec<Attribute>,
    /// By subject, into `attributes`.
    ranges: Vec<Range<u32>>,
    /// By term, whether it is at an edge's end.
    pub is_linked: Vec<bool>,
    pub is_directed: bool,
    /// The name of the attribute that has an edge's predicate.
    pub label: &'static str,
}

impl<'g> Network<'g> {
    pub fn of(graph: &'g Graph) -> Self {
        let context = graph.statements.first().and_then(|said| said.context);
        let mut network = Self {
            graph,
            reifiers: Reifiers::of(graph),
            referrers: Referrers::new(graph),
            context: context
                .filter(|_| graph.statements.iter().all(|said| said.context == context)),
            own: dialect::find(&graph.terms, GRAPH),
            nodes: Vec::new(),
            edges: Vec::new(),
            attributes: Vec::new(),
            ranges: vec![0..0; graph.terms.len()],
            is_linked: vec![false; graph.terms.len()],
            is_directed: true,
            label: LABEL,
        };
        network.find_elements();
        network.group_attributes();
        network.choose_forms();
        network
    }

    pub fn range(&self, subject: Term) -> Range<usize> {
        let range = &self.ranges[subject.index()];
        range.start as usize..range.end as usize
    }

    pub fn attributes_of(&self, subject: Option<Term>) -> &[Attribute] {
        subject.map_or(&[], |subject| &self.attributes[self.range(subject)])
    }

    /// The kind of element that has the subject's attributes.
    pub fn domain(&self, subject: Term) -> Domain {
        match self.reifiers.role(subject) {
            Role::Graph => Domain::Graph,
            Role::Reifier => Domain::Edge,
            _ => Domain::Node,
        }
    }

    /// Whether the statement needs nothing carried for its context and details.
    pub fn is_simple(&self, said: &Statement) -> bool {
        said.context == self.context && said.details.is_none()
    }

    pub fn word(&self, attribute: &Attribute) -> Option<&'g str> {
        dialect::word(&self.graph.terms, attribute.said.predicate)
    }

    /// The text of the element's statement with this word, unless that is data.
    pub fn text_of(&self, subject: Option<Term>, word: &str) -> Option<&'g str> {
        let mut all = self.attributes_of(subject).iter();
        let found = all.find(|own| own.form != Form::Data && self.word(own) == Some(word))?;
        Some(self.graph.terms.value(found.said.object))
    }

    fn is_edge(&self, said: &Statement) -> bool {
        is_link(&self.graph.terms, said) && self.domain(said.subject) != Domain::Edge
    }

    fn find_elements(&mut self) {
        let mut is_listed = vec![false; self.graph.terms.len()];
        let mut annotations = self.reifiers.edges.iter().peekable();
        for (index, said) in self.graph.statements.iter().copied().enumerate() {
            if self.reifiers.implies(&said) {
                continue;
            }
            let is_edge = self.is_edge(&said);
            if (is_edge || self.domain(said.subject) == Domain::Node)
                && !std::mem::replace(&mut is_listed[said.subject.index()], true)
            {
                self.nodes.push(said.subject);
            }
            if !is_edge {
                continue;
            }
            self.is_linked[said.subject.index()] = true;
            self.is_linked[said.object.index()] = true;
            let before = self.edges.len();
            while let Some((_, reifier)) = annotations.next_if(|next| next.0 == index) {
                self.edges.push(Edge {
                    said,
                    reifier: Some(*reifier),
                });
            }
            if self.edges.len() == before {
                self.edges.push(Edge {
                    said,
                    reifier: None,
                });
            }
        }
        for edge in &self.edges {
            if !std::mem::replace(&mut is_listed[edge.said.object.index()], true) {
                self.nodes.push(edge.said.object);
            }
        }
    }

    fn group_attributes(&mut self) {
        const END: u32 = u32::MAX;
        let (statements, count) = (self.graph.statements(), self.graph.terms.len());
        let (mut first, mut next) = (vec![END; count], vec![END; statements.len()]);
        for (index, said) in statements.iter().enumerate().rev() {
            if !self.reifiers.implies(said) {
                next[index] = std::mem::replace(&mut first[said.subject.index()], index as u32);
            }
        }
        // By predicate: the latest subject that has it, with how many values, and how many of those are attributes.
        let mut counts = vec![[END, 0, 0]; count];
        for (subject, mut at) in (0..).zip(first) {
            let start = self.attributes.len();
            while let Some(said) = statements.get(at as usize).copied() {
                let own = &mut counts[said.predicate.index()];
                if own[0] != subject {
                    *own = [subject, 0, 0];
                }
                own[1] += 1;
                if !self.is_edge(&said) {
                    own[2] += 1;
                    self.attributes.push(Attribute {
                        said,
                        form: Form::Data,
                        number: own[2],
                        position: own[1],
                        is_sole: false,
                    });
                }
                at = next[at as usize];
            }
            for attribute in &mut self.attributes[start..] {
                attribute.is_sole = counts[attribute.said.predicate.index()][2] == 1;
            }
            self.ranges[subject as usize] = start as u32..self.attributes.len() as u32;
        }
    }

    fn choose_forms(&mut self) {
        if let Some(own) = self.own {
            self.choose_forms_of(own, None);
        }
        self.is_directed = self.text_of(self.own, "edgedefault").is_none();
        if self.text_of(self.own, LABEL_KEY).is_some() {
            self.label = TINKERPOP_LABEL;
        }
        for index in 0..self.edges.len() {
            let Edge { said, reifier } = self.edges[index];
            if let Some(reifier) = reifier {
                self.choose_forms_of(reifier, Some(said.predicate));
            }
        }
        for index in 0..self.nodes.len() {
            let node = self.nodes[index];
            if self.domain(node) != Domain::Node {
                continue;
            }
            self.choose_forms_of(node, None);
            let range = self.range(node);
            if let [only] = self.attributes[range.clone()]
                && only.said.is_bare_node()
                && self.is_simple(&only.said)
                && !self.is_linked[node.index()]
            {
                self.attributes[range.start].form = Form::Implied;
            }
        }
    }

    fn choose_forms_of(&mut self, subject: Term, edge: Option<Term>) {
        let terms = &self.graph.terms;
        let is_unlabelled = edge.is_some_and(|predicate| terms.value(predicate) == UNLABELLED);
        for index in self.range(subject) {
            let attribute = &self.attributes[index];
            if let Some(word) = self.word(attribute)
                && self.is_simple(&attribute.said)
                && attribute.position == 1
                && terms.kind(attribute.said.object) == Kind::Text
            {
                let text = terms.value(attribute.said.object);
                self.attributes[index].form =
                    self.form(self.domain(subject), word, text, is_unlabelled);
            }
        }
    }

    /// What would read back as something else stays data.
    fn form(&self, domain: Domain, word: &str, text: &str, is_unlabelled: bool) -> Form {
        match (domain, word, text) {
            _ if !is_xml_text(text) => Form::Data,
            (_, DESC, _) => Form::Desc,
            (Domain::Graph, "edgedefault", "undirected")
            | (Domain::Graph, LABEL_KEY, TINKERPOP_LABEL) => Form::Implied,
            (Domain::Edge, LABEL_TEXT, "" | UNLABELLED) if is_unlabelled => Form::Implied,
            (Domain::Edge, "directed", "true") if !self.is_directed => Form::InTag,
            (Domain::Edge, "directed", "false") if self.is_directed => Form::InTag,
            (Domain::Edge, LABEL, _) if is_unlabelled => Form::Data,
            (Domain::Graph, "edgedefault", _)
            | (Domain::Node, "id", _)
            | (Domain::Edge, "source" | "target" | "directed", _) => Form::Data,
            _ if dialect::is_reserved(word)
                || is_for_parsers(word)
                || word == "xmlns"
                || !is_xml_name(word) =>
            {
                Form::Data
            }
            _ => Form::InTag,
        }
    }

    /// Takes for implied each first `states` or `inFull` of the subject whose object passes the test.
    pub fn imply_marks(&mut self, subject: Term, word: &str, passes: &mut dyn FnMut(Term) -> bool) {
        debug_assert!(
            matches!(word, STATES | IN_FULL),
            "the order of other words' values is data"
        );
        for index in self.range(subject) {
            let attribute = &self.attributes[index];
            if self.word(attribute) == Some(word)
                && self.is_simple(&attribute.said)
                && passes(attribute.said.object)
            {
                self.attributes[index].form = Form::Implied;
            }
        }
    }
}
