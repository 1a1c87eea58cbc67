//! OGDL to the graph. A value's term is made first and its statements later, so that a link comes
//! before what it leads to.

use super::nesting;
use super::read_terms::TermReader;
use super::sets::{KeyQuoting, Seen};
use super::tape::{Mark, Span, Tape};
use super::{Syntax, root_list, words};
use crate::graph::root::{self, Item, Root};
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, XSD_BOOLEAN};
use crate::graph::{Graph, Statement, Term};
use crate::report::Report;
use crate::text::excerpt;
use crate::{Options, Result, limits};

pub fn read(text: &str, syntax: Syntax, options: &Options, report: &mut Report) -> Result<Graph> {
    let mut tape = syntax.parse(text, options.lenient, report)?;
    if options.lenient {
        tape.spell_out_undefined_ids(&mut |offset, id| {
            report.note_fault(offset, || {
                format!("the id {} is not defined, and is read as text", excerpt(id))
            });
        });
    }
    let mut builder = Builder {
        tape: &tape,
        report,
        terms: TermReader::new(&tape),
        keys: vec![None; tape.len()],
        pending: Vec::new(),
        pending_tokens: Vec::new(),
        tokens: (0, 0),
        seen: Seen::default(),
        aliases: 0,
        has_lists: options.lists,
        array: None,
    };
    builder.document(syntax)?;
    let Builder {
        mut terms, array, ..
    } = builder;
    terms.check_references()?;
    if !matches!(array, Some((Root::Row, _)))
        && let Some(forward) = terms.forward_references()
    {
        nesting::mark_definitions(&mut terms.graph, &forward)?;
    }
    if let Some((Root::Records, head)) = array {
        root::list_to_records(&mut terms.graph, head);
    }
    Ok(terms.graph)
}

/// Where a value stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    /// It runs to the end of its chain.
    Value,
    /// As `Value`, in a list, where a colon may follow its first part.
    Element,
    /// It is one node of a chain, with its tags.
    Part,
}

/// What is still to be said about a value's term.
#[derive(Clone, Copy)]
enum Body {
    Nothing,
    Map(Span, KeyQuoting),
    Array(Span),
    /// An array with the type `@list`.
    List(Span),
    Chain(usize, Place),
    Tagged(usize),
}

type Value = (Term, Body);

struct Builder<'t> {
    tape: &'t Tape<'t>,
    report: &'t mut Report,
    terms: TermReader<'t>,
    /// By token: the name of a key.
    keys: Vec<Option<Term>>,
    /// A stack of the elements of the open arrays.
    pending: Vec<Value>,
    /// The token that each of those starts at.
    pending_tokens: Vec<usize>,
    /// The first token of what the next statement is read from, and that of its value.
    tokens: (usize, usize),
    seen: Seen,
    /// How many ids are open whose child is another id.
    aliases: usize,
    /// Whether every array is a list.
    has_lists: bool,
    /// What the top-level array is, if there is one, and the first cell that its list has.
    array: Option<(Root, Term)>,
}

/// The root.
impl Builder<'_> {
    fn document(&mut self, syntax: Syntax) -> Result<()> {
        let tape = self.tape;
        if tape.mark(0) != Mark::List || tape.next(0).is_some() {
            return self.root_value(0);
        }
        let mut elements = tape.contents(0);
        let mut is_list_implied = syntax == Syntax::Block;
        if !elements.is_empty()
            && let Some(entries) = words::keyword(self.tape, elements.first, words::PREFIX)
        {
            if tape.next(elements.first + 1).is_none() && self.terms.declare_prefixes(entries) {
                (elements.first, is_list_implied) = (entries.end, true);
            } else {
                self.report
                    .warn("bad-prefixes", tape.tag_offset(elements.first), || {
                        "this is no map from distinct prefixes to IRIs, and is read as data".into()
                    });
            }
        }
        let Span { first, end } = elements;
        if is_list_implied && first < end && tape.after_chain(first) == end {
            if let Some(root) = words::whole_document(tape, first) {
                return self.root_value(root);
            }
            if self.is_tagged_node(first) && !words::starts_row_of_one(tape, first) {
                return self.root_value(first);
            }
        }
        match self.list_value(elements) {
            (head, Body::Array(span)) if !span.is_empty() => self.root_array(head, span),
            root => self.fill(root),
        }
    }

    fn is_tagged_node(&mut self, at: usize) -> bool {
        let tape = self.tape;
        tape.is_prefixed_tag(at)
            && tape.next_part(at).is_none()
            && (tape.mark(at) == Mark::Id || self.terms.typed_literal(at).is_none())
    }

    fn root_value(&mut self, at: usize) -> Result<()> {
        let root = self.value(at, Place::Value)?;
        self.fill(root)?;
        let graph = &mut self.terms.graph;
        let is_named = graph.terms.is_name(root.0);
        if graph.terms.is_literal(root.0)
            || is_named
                && (describes_several_names(graph) || words::starts_row_of_one(self.tape, at))
        {
            let (document, property) = (graph.terms.fresh_blank(), graph.terms.name(words::ROOT));
            graph.add(Statement::new(document, property, root.0))?;
            graph.statements.rotate_right(1);
        } else if graph.statements.is_empty() && !is_named {
            graph.add(Statement::bare_node(root.0))?;
        }
        Ok(())
    }

    fn root_array(&mut self, head: Term, span: Span) -> Result<()> {
        self.push_elements(span)?;
        let items: Vec<Item> = self.pending.iter().map(|value| self.item(value)).collect();
        if let Some(root) = root_list::by_tokens(self.tape, span.first, &items, self.has_lists) {
            self.array = Some((root, head));
            return self.cells(head, 0);
        }
        let mut sizes = Vec::new();
        // An item's own statement is made below, if at all, and is told by its value.
        if self.report.wants_spans() {
            for index in 0..self.pending.len() {
                self.tokens = (self.pending_tokens[index], self.pending_tokens[index]);
                self.span(&Statement::new(RDF_NIL, RDF_FIRST, self.pending[index].0));
            }
        }
        for value in std::mem::take(&mut self.pending) {
            let start = self.terms.graph.statements.len();
            self.fill(value)?;
            sizes.push((value.0, self.terms.graph.statements.len() - start));
        }
        let root = root_list::by_statements(&self.terms.graph, &items);
        self.array = Some((root, head));
        if root == Root::Row && sizes.iter().all(|(_, size)| *size > 0) {
            return Ok(());
        }
        // What is said of an item's place goes before the item's own statements.
        let graph = &mut self.terms.graph;
        let (mut statements, mut cell) = (std::mem::take(&mut *graph.statements).into_iter(), head);
        for (index, (node, size)) in sizes.iter().copied().enumerate() {
            if root != Root::Row {
                let is_last = index + 1 == sizes.len();
                let rest = if is_last {
                    RDF_NIL
                } else {
                    graph.terms.fresh_blank()
                };
                graph.add(Statement::new(cell, RDF_FIRST, node))?;
                graph.add(Statement::new(cell, RDF_REST, rest))?;
                cell = rest;
            } else if size == 0 {
                graph.add(Statement::bare_node(node))?;
            }
            for statement in statements.by_ref().take(size) {
                graph.add(statement)?;
            }
        }
        Ok(())
    }

    fn item(&self, (term, body): &Value) -> Item {
        let terms = &self.terms.graph.terms;
        match body {
            Body::Map(..) | Body::Tagged(_) if terms.is_anonymous(*term) => Item::Record(*term),
            Body::Map(..) | Body::Tagged(_) => Item::Identified(*term),
            _ => Item::Value,
        }
    }
}

fn describes_several_names(graph: &Graph) -> bool {
    let subjects = graph.statements.iter().map(|statement| statement.subject);
    let mut names = subjects.filter(|subject| graph.terms.is_name(*subject));
    names
        .next()
        .is_some_and(|first| names.any(|name| name != first))
}

/// Terms.
impl Builder<'_> {
    #[inline]
    fn value(&mut self, at: usize, place: Place) -> Result<Value> {
        let tape = self.tape;
        if place != Place::Part && tape.next_part(at).is_some() {
            return Ok((self.fresh(), Body::Chain(at, place)));
        }
        Ok(match tape.mark(at) {
            _ if tape.is_prefixed_tag(at) => return self.tagged_value(at),
            Mark::List => self.list_value(tape.contents(at)),
            Mark::Id => (self.terms.refer(at), Body::Nothing),
            _ => (self.terms.scalar(at), Body::Nothing),
        })
    }

    fn tagged_value(&mut self, at: usize) -> Result<Value> {
        if let Some(span) = words::keyword(self.tape, at, words::LIST) {
            return Ok((self.fresh(), Body::List(span)));
        }
        if self.tape.mark(at) == Mark::Type
            && let Some(literal) = self.terms.typed_literal(at)
        {
            return Ok((literal, Body::Nothing));
        }
        let node = match (at..self.child(at)).find(|tag| self.tape.mark(*tag) == Mark::Id) {
            Some(id) => self.terms.define(id)?,
            None => self.fresh(),
        };
        Ok((node, Body::Tagged(at)))
    }

    /// What the tags at `at` belong to. A second id starts a node of its own.
    fn child(&self, mut at: usize) -> usize {
        let mut has_id = false;
        while self.tape.is_prefixed_tag(at)
            && !(self.tape.mark(at) == Mark::Id && std::mem::replace(&mut has_id, true))
        {
            at += 1;
        }
        at
    }

    fn list_value(&mut self, span: Span) -> Value {
        if span.is_empty() {
            return (RDF_NIL, Body::Array(span));
        }
        (
            self.fresh(),
            self.read_keys(span)
                .map_or(Body::Array(span), |quoting| Body::Map(span, quoting)),
        )
    }

    /// Fills `keys`, if every element starts with a string of its own and goes on.
    fn read_keys(&mut self, span: Span) -> Option<KeyQuoting> {
        let (tape, mut quoting) = (self.tape, KeyQuoting::default());
        self.seen.clear();
        for key in tape.chains(span) {
            let mark = tape
                .next(key)
                .map(|_| tape.mark(key))
                .filter(|mark| matches!(mark, Mark::Word | Mark::Quoted))?;
            let name = self.terms.key(key);
            self.keys[key] = Some(name);
            if !self.seen.insert(name) || !quoting.admits(tape.text(key), mark == Mark::Quoted) {
                return None;
            }
        }
        Some(quoting)
    }

    fn fresh(&mut self) -> Term {
        self.terms.graph.terms.fresh_blank()
    }
}

/// Statements.
impl Builder<'_> {
    #[inline]
    fn add(&mut self, subject: Term, predicate: Term, object: Term) -> Result<()> {
        let statement = Statement::new(subject, predicate, object);
        if self.report.wants_spans() {
            self.span(&statement);
        }
        self.terms.graph.add(statement)
    }

    #[cold]
    #[inline(never)]
    fn span(&mut self, statement: &Statement) {
        let (tape, (first, mut last)) = (self.tape, self.tokens);
        if self.terms.graph.terms.is_literal(statement.object) && tape.is_prefixed_tag(last) {
            last += 1;
        }
        let mut ends = [first, last]
            .into_iter()
            .filter_map(|token| tape.bytes(token));
        if let Some(first) = ends.next() {
            self.report.span(
                statement,
                first.start..ends.next().map_or(first.end, |last| last.end),
            );
        }
    }

    fn push_pending(&mut self, value: Value, token: usize) {
        self.pending_tokens.truncate(self.pending.len());
        self.pending_tokens.push(token);
        self.pending.push(value);
    }

    fn link_pending(&mut self, subject: Term, predicate: Term, index: usize) -> Result<()> {
        self.tokens = (self.pending_tokens[index], self.pending_tokens[index]);
        self.link(subject, predicate, self.pending[index])
    }

    #[inline]
    fn link(&mut self, subject: Term, predicate: Term, value: Value) -> Result<()> {
        self.add(subject, predicate, value.0)?;
        if matches!(value.1, Body::Nothing) {
            Ok(())
        } else {
            self.fill(value)
        }
    }

    fn fill(&mut self, (node, body): Value) -> Result<()> {
        match body {
            Body::Nothing => Ok(()),
            Body::Map(span, quoting) => self.entries(node, span, quoting),
            Body::Array(span) | Body::List(span) => {
                let start = self.push_elements(span)?;
                self.cells(node, start)
            }
            Body::Chain(at, place) => self.chain(node, at, place),
            Body::Tagged(at) => self.tagged(node, at),
        }
    }

    fn entries(&mut self, node: Term, span: Span, quoting: KeyQuoting) -> Result<()> {
        let tape = self.tape;
        for key in tape.chains(span) {
            let (Some(name), Some(at)) = (self.keys[key], tape.after_key(key)) else {
                unreachable!("`read_keys` has seen that this is an entry");
            };
            if let Some(values) =
                words::keyword(self.tape, at, words::SET).filter(|_| tape.next_part(at).is_none())
            {
                let start = self.push_elements(values)?;
                self.link_each(node, name, start)?;
            } else {
                let value = self.value(at, Place::Value)?;
                self.tokens = (key, at);
                self.property(node, name, value)?;
            }
        }
        if quoting.has_unquoted {
            let terms = &mut self.terms.graph.terms;
            let (mark, yes) = (
                terms.name(words::UNQUOTED_KEYS),
                terms.typed("true", XSD_BOOLEAN),
            );
            self.terms.graph.add(Statement::new(node, mark, yes))?;
        }
        Ok(())
    }

    #[inline]
    fn property(&mut self, node: Term, name: Term, value: Value) -> Result<()> {
        match value.1 {
            Body::Array(span) if !span.is_empty() => {
                let start = self.push_elements(span)?;
                self.several(node, name, value.0, start)
            }
            _ => self.link(node, name, value),
        }
    }

    fn tagged(&mut self, node: Term, at: usize) -> Result<()> {
        let (tape, child) = (self.tape, self.child(at));
        for tag in (at..child).filter(|tag| tape.mark(*tag) == Mark::Type) {
            let class = self.terms.name(tag);
            self.tokens = (tag, tag);
            self.add(node, RDF_TYPE, class)?;
        }
        match self.value(child, Place::Part)? {
            (_, Body::Array(span)) if span.is_empty() => {}
            (_, Body::Map(span, quoting)) => self.entries(node, span, quoting)?,
            value => {
                let is_alias = usize::from(matches!(value.1, Body::Tagged(_)));
                self.aliases += is_alias;
                limits::check_depth(self.aliases, tape.tag_offset(at))?;
                let name = self.terms.graph.terms.name(words::VALUE);
                self.tokens = (child, child);
                self.property(node, name, value)?;
                self.aliases -= is_alias;
            }
        }

        Ok(())
    }

    fn chain(&mut self, node: Term, first: usize, place: Place) -> Result<()> {
        let (tape, start) = (self.tape, self.pending.len());
        let mut part = Some(first);
        while let Some(at) = part {
            let value = self.value(at, Place::Part)?;
            self.push_pending(value, at);
            part = if at == first && place == Place::Element {
                tape.after_key(at)
            } else {
                tape.next_part(at)
            };
        }
        let (name, head) = (self.terms.graph.terms.name(words::CHAIN), self.fresh());
        self.tokens = (first, first);
        self.add(node, name, head)?;
        self.cells(head, start)
    }

    /// Puts a list's elements on `pending`, and gives the index of the first.
    fn push_elements(&mut self, span: Span) -> Result<usize> {
        let start = self.pending.len();
        for element in self.tape.chains(span) {
            let value = self.value(element, Place::Element)?;
            self.push_pending(value, element);
            if self.pending.len() > limits::MAX_STATEMENTS {
                return Err(limits::exceeded("statements", limits::MAX_STATEMENTS));
            }
        }
        Ok(start)
    }

    /// Two or more distinct values that are no arrays are that many statements; any others, a list.
    fn several(&mut self, node: Term, name: Term, head: Term, start: usize) -> Result<()> {
        let (values, seen) = (&self.pending[start..], &mut self.seen);
        seen.clear();
        let stands_alone = |value: &Value| {
            !matches!(value.1, Body::Array(_) | Body::List(_)) && seen.insert(value.0)
        };
        if !self.has_lists && values.len() > 1 && values.iter().all(stands_alone) {
            let first = self.tape.bytes(self.pending_tokens[start]);
            self.report.note_array(first.map(|bytes| bytes.start));
            return self.link_each(node, name, start);
        }
        self.add(node, name, head)?;
        self.cells(head, start)
    }

    fn link_each(&mut self, node: Term, name: Term, start: usize) -> Result<()> {
        for index in start..self.pending.len() {
            self.link_pending(node, name, index)?;
        }
        self.pending.truncate(start);
        Ok(())
    }

    fn cells(&mut self, mut cell: Term, start: usize) -> Result<()> {
        let end = self.pending.len();
        for index in start..end {
            self.link_pending(cell, RDF_FIRST, index)?;
            let rest = if index + 1 < end {
                self.fresh()
            } else {
                RDF_NIL
            };
            self.add(std::mem::replace(&mut cell, rest), RDF_REST, rest)?;
        }
        self.pending.truncate(start);
        Ok(())
    }
}
