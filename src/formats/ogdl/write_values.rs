//! Nodes, lists and chains to tokens. Dialect data becomes syntax only where that reads back as the
//! same statements, and is an ordinary map elsewhere.

use rustc_hash::FxHashSet;

use super::nesting::are_classes;
use super::read_terms::are_quotes_data;
use super::scalar::{self, Scalar};
use super::sets::{KeyQuoting, Seen};
use super::tape::Mark;
use super::words;
use super::write_terms::TermWriter;
use crate::graph::outline::{Items, Node, Outline, Shape};
use crate::graph::vocabulary::{RDF_NIL, RDF_TYPE, XSD_BOOLEAN};
use crate::graph::{Graph, Kind, Statement, Term, Terms};
use crate::limits::MAX_DEPTH;

/// Where a value is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// After a key, or as the root.
    Value,
    /// In a list.
    Element,
    /// Where it must not be a chain.
    Part,
    /// As `Part`, before another node, so that it must not end with an `^id` or a `!type`.
    Parent,
}

/// A property's values, or a list's items.
#[derive(Clone)]
pub enum Values<'g> {
    Set(&'g [Statement]),
    List(Items<'g>),
}

impl Iterator for Values<'_> {
    type Item = Term;

    fn next(&mut self) -> Option<Term> {
        match self {
            Self::Set(statements) => statements
                .split_off_first()
                .map(|statement| statement.object),
            Self::List(items) => items.next(),
        }
    }
}

pub struct ValueWriter<'g> {
    pub tokens: TermWriter<'g>,
    /// Whether the tokens are of no use, as they nest deeper than the reader allows.
    pub is_too_deep: bool,
    /// Whether an id may stand before another node of a chain, where it can only be a definition.
    defines_in_chains: bool,
    /// Whether the tokens are of no use, as such an id had to be a reference.
    has_broken_chain: bool,
    /// Whether every array is a list.
    has_lists: bool,
    terms: &'g Terms,
    outline: &'g Outline<'g>,
    /// See `Nesting::forward`. Absent when the nodes that have ids and statements stand at the top.
    forward: Option<&'g [u32]>,
    /// By term: how often its id has been written as a value.
    uses: Vec<u32>,
    depth: usize,
    seen: Seen,
    value: Option<Term>,
    chain: Option<Term>,
    unquoted_keys: Option<Term>,
}

impl<'g> ValueWriter<'g> {
    /// Gives the writer after `write` has used it, which may take two attempts.
    pub fn write(
        graph: &'g Graph,
        outline: &'g Outline<'g>,
        forward: Option<&'g [u32]>,
        has_lists: bool,
        write: &dyn Fn(&mut Self),
    ) -> Self {
        let mut writer = Self::new(graph, outline, forward, has_lists);
        write(&mut writer);
        if writer.has_broken_chain {
            writer = Self {
                defines_in_chains: false,
                ..Self::new(graph, outline, forward, has_lists)
            };
            write(&mut writer);
        }
        writer
    }

    fn new(
        graph: &'g Graph,
        outline: &'g Outline<'g>,
        forward: Option<&'g [u32]>,
        has_lists: bool,
    ) -> Self {
        let find = |name| graph.terms.find(Kind::Name, name);
        Self {
            tokens: TermWriter::new(graph),
            is_too_deep: false,
            defines_in_chains: true,
            has_broken_chain: false,
            has_lists,
            terms: &graph.terms,
            outline,
            forward,
            uses: vec![0; graph.terms.len()],
            depth: 0,
            seen: Seen::default(),
            value: find(words::VALUE),
            chain: find(words::CHAIN),
            unquoted_keys: find(words::UNQUOTED_KEYS),
        }
    }

    /// Writes a list with what `write` puts in it.
    pub fn list(&mut self, write: &mut dyn FnMut(&mut Self)) {
        let list = self.tokens.tape.open();
        self.deeper(write);
        self.tokens.tape.close(list);
    }

    /// Whether the tokens are of no use already.
    fn is_futile(&self) -> bool {
        self.is_too_deep || self.tokens.tape.copied.is_full()
    }

    fn deeper(&mut self, write: &mut dyn FnMut(&mut Self)) {
        self.is_too_deep |= self.depth == MAX_DEPTH;
        if !self.is_futile() {
            self.depth += 1;
            write(self);
            self.depth -= 1;
        }
    }

    #[inline]
    pub fn value(&mut self, term: Term, place: Place) {
        if self.is_futile() {
            return;
        }
        if self.terms.is_literal(term) {
            return self.tokens.literal(term, place == Place::Parent);
        }
        match self.outline.shape(term) {
            Shape::Leaf if term == RDF_NIL => self.list(&mut |_| {}),
            Shape::Leaf => {
                let is_due = self.is_due(term);
                self.uses[term.index()] += 1;
                if is_due {
                    return self.node(self.outline.node(term), true, place);
                }
                self.has_broken_chain |= place == Place::Parent;
                self.tokens.id(term);
            }
            Shape::Nested(node) => self.node(node, node.statements.is_empty(), place),
            Shape::List(items) => {
                let values = Values::List(items);
                self.array(
                    self.reads_as_map(values.clone()).then_some(words::LIST),
                    values,
                );
            }
        }
    }

    /// Whether the value is written with an `^id`.
    fn has_id(&self, term: Term) -> bool {
        !self.terms.is_literal(term)
            && term != RDF_NIL
            && matches!(self.outline.shape(term), Shape::Leaf)
    }

    /// Whether the id is to be defined here.
    fn is_due(&self, node: Term) -> bool {
        let uses = self.uses[node.index()];
        match self.forward {
            Some(forward) => uses == forward[node.index()],
            None => uses == 0 && self.outline.node(node).statements.is_empty(),
        }
    }

    pub fn node(&mut self, node: Node<'g>, has_id: bool, place: Place) {
        if self.is_futile() {
            return;
        }
        if has_id {
            self.tokens.id(node.subject);
        } else if matches!(place, Place::Value | Place::Element) && self.try_chain(node, place) {
            return;
        }
        let classes = self.classes(node);
        classes
            .iter()
            .for_each(|class| self.tokens.class(class.object));
        let mut others = node
            .properties()
            .filter(|values| classes.is_empty() || values[0].predicate != RDF_TYPE);
        if let Some(values) = others.next()
            && Some(values[0].predicate) == self.value
            && others.next().is_none()
            && (has_id || !classes.is_empty())
            && self.try_child(values, has_id, classes, place)
        {
            return;
        }
        self.list(&mut |writer| writer.entries(node));
    }

    /// The statements that are written as `!type`s.
    pub fn classes(&self, node: Node<'g>) -> &'g [Statement] {
        node.properties()
            .find(|values| are_classes(self.terms, values))
            .unwrap_or_default()
    }

    pub fn entries(&mut self, node: Node<'g>) {
        let class_key = self.classes(node).first().map(|class| class.predicate);
        let mark = self
            .unquoted_keys
            .filter(|mark| self.has_unquoted_keys(node, *mark));
        for values in node.properties() {
            let key = values[0].predicate;
            if Some(key) != class_key && Some(key) != mark && !self.is_futile() {
                self.tokens.key(key, mark.is_some());
                match self.several(values) {
                    Some(values) => {
                        let keyword = self.keyword(&values);
                        self.array(keyword, values);
                    }
                    None => self.value(values[0].object, Place::Value),
                }
                self.tokens.tape.end_chain();
            }
        }
    }

    fn has_unquoted_keys(&self, node: Node<'g>, mark: Term) -> bool {
        let yes = self.terms.find(Kind::Typed(XSD_BOOLEAN), "true");
        let is_mark = |values: &[Statement]| matches!(values, [only] if only.predicate == mark && Some(only.object) == yes);
        let is_no_string = |values: &[Statement]| {
            scalar::if_unquoted(self.terms.value(values[0].predicate)) != Scalar::Text
        };
        node.properties().any(is_mark) && node.properties().any(is_no_string)
    }

    /// A property's values, if they are written as an array that has elements.
    #[inline]
    fn several(&self, values: &'g [Statement]) -> Option<Values<'g>> {
        match (values, self.outline.shape(values[0].object)) {
            ([_], Shape::List(items)) => Some(Values::List(items)),
            ([_], _) => None,
            _ => Some(Values::Set(values)),
        }
    }

    /// The keyword without which a property's array would read as something else.
    fn keyword(&mut self, values: &Values<'g>) -> Option<&'static str> {
        let is_set = matches!(values, Values::Set(_));
        (self.reads_as_set(values.clone()) != is_set || self.reads_as_map(values.clone()))
            .then_some(if is_set { words::SET } else { words::LIST })
    }

    fn reads_as_set(&mut self, mut values: Values<'g>) -> bool {
        self.seen.clear();
        !self.has_lists
            && values.clone().nth(1).is_some()
            && values.all(|term| {
                term != RDF_NIL
                    && !matches!(self.outline.shape(term), Shape::List(_))
                    && self.seen.insert(term)
            })
    }

    pub fn reads_as_map(&self, mut values: Values<'g>) -> bool {
        let (mut keys, mut quoting) = (FxHashSet::default(), KeyQuoting::default());
        let key = |term| match self.outline.shape(term) {
            Shape::Nested(node) => self.tokens.untyped(self.parts(node)?.next()?),
            _ => None,
        };
        self.chain.is_some()
            && values.all(|term| match key(term) {
                Some((mark @ (Mark::Word | Mark::Quoted), text)) => {
                    keys.insert(text) && quoting.admits(text, mark == Mark::Quoted)
                }
                _ => false,
            })
    }

    pub fn array(&mut self, keyword: Option<&str>, values: Values<'g>) {
        if let Some(keyword) = keyword {
            self.tokens.tape.push_text(Mark::Type, keyword);
        }
        self.list(&mut |writer| writer.elements(values.clone()));
    }

    pub fn elements(&mut self, values: Values<'g>) {
        for term in values {
            self.value(term, Place::Element);
            self.tokens.tape.end_chain();
        }
    }

    /// Writes the `ogdl:value` of a node as the child of its tags.
    fn try_child(
        &mut self,
        values: &'g [Statement],
        has_id: bool,
        classes: &[Statement],
        place: Place,
    ) -> bool {
        if let Some(values) = self.several(values) {
            let is_plain = self.keyword(&values).is_none();
            if is_plain {
                self.array(None, values);
            }
            return is_plain;
        }
        let child = values[0].object;
        let fits = match (self.tokens.untyped(child), classes) {
            (Some((Mark::Colon, _)), _) => false,
            (Some((Mark::Type, _)), _) => place != Place::Parent,
            // One type alone would make a literal of it.
            (Some((mark, text)), [class]) if !has_id => {
                mark == Mark::Quoted && are_quotes_data(self.terms.value(class.object), text)
            }
            (Some(_), _) => true,
            (None, _) if !self.has_id(child) => false,
            (None, _) if self.is_due(child) => has_id,
            (None, _) => place != Place::Parent,
        };
        if fits && self.has_id(child) {
            self.deeper(&mut |writer| writer.value(child, place));
        } else if fits {
            self.value(child, place);
        }
        fits
    }

    /// The parts of a node that has nothing but an `ogdl:chain`.
    pub fn parts(&self, node: Node<'g>) -> Option<Values<'g>> {
        match node.statements {
            [only] if Some(only.predicate) == self.chain => self.several(node.statements),
            _ => None,
        }
    }

    fn try_chain(&mut self, node: Node<'g>, place: Place) -> bool {
        let Some(values) = self.parts(node) else {
            return false;
        };
        let parts: Vec<Term> = values.clone().collect();
        if parts.len() < 2 {
            return false;
        }
        let is_key = |index: usize| index == 0 && place == Place::Element;
        let is_colon = |term: &Term| matches!(self.tokens.untyped(*term), Some((Mark::Colon, _)));
        let is_parent = |index: usize| {
            !is_key(index) && parts.get(index + 1).is_some_and(|next| !is_colon(next))
        };
        let is_parent: Vec<bool> = (0..parts.len()).map(is_parent).collect();
        if !self.defines_in_chains
            && parts
                .iter()
                .zip(&is_parent)
                .any(|(part, is)| *is && self.has_id(*part))
        {
            return false;
        }
        for (index, part) in parts.iter().copied().enumerate() {
            let text = self.terms.value(part);
            let is_pair_value = parts.len() == 2 && index == 1 && place == Place::Element;
            match is_parent[index] {
                _ if self.terms.kind(part) == Kind::Text
                    && !is_pair_value
                    && scalar::needs_no_quotes(text) =>
                {
                    self.tokens.tape.push_text(Mark::Word, text);
                }

                true => self.value(part, Place::Parent),
                false => self.value(part, Place::Part),
            }
            if is_key(index) {
                self.tokens.tape.push_text(Mark::KeyColon, "");
            }
        }
        true
    }
}
