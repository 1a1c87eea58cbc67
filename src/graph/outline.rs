//! The graph as trees: statements by subject and predicate, which blank nodes nest, which are lists.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, is_carrier};
use super::{Graph, Referrers, Statement, Term};
use crate::sort::Arrange;

/// What a tree writer's syntax allows.
#[derive(Clone, Copy)]
pub struct Style {
    /// Whether contexts enclose nodes, as in TriG, so that a subject is one node in each of its
    /// contexts. Otherwise each value can have its own.
    pub split_by_context: bool,
    /// How many nodes and lists may be inside one another; at most `limits::MAX_NESTED_NODES`.
    pub max_depth: usize,
    /// Whether a list may hold literals.
    pub literals_in_lists: bool,
    /// Whether a note or a box nests even past `max_depth`, as a reader of batches needs.
    pub keeps_carriers_in_place: bool,
}

/// A subject with its statements.
#[derive(Clone, Copy)]
pub struct Node<'o> {
    pub subject: Term,
    /// Ordered by each predicate's first appearance, and else as in the graph.
    pub statements: &'o [Statement],
}

impl<'o> Node<'o> {
    /// The statements in runs of one predicate, none of them empty.
    pub fn properties(&self) -> impl Iterator<Item = &'o [Statement]> + use<'o> {
        self.statements.chunk_by(|a, b| a.predicate == b.predicate)
    }

    /// The context of the first statement, which under `split_by_context` is that of all.
    pub fn context(&self) -> Option<Term> {
        self.statements
            .first()
            .and_then(|statement| statement.context)
    }
}

/// How to write a statement's object.
pub enum Shape<'o> {
    /// A literal, a name (`rdf:nil` too) or a blank node's label.
    Leaf,
    /// A blank node that is used only here, and may have no statements.
    Nested(Node<'o>),
    /// A list of at least one item, all in the context of the statement that refers to it.
    List(Items<'o>),
}

/// The items of a list. Each has its own [`Shape`].
#[derive(Clone)]
pub struct Items<'o> {
    outline: &'o Outline<'o>,
    cell: Term,
}

impl Iterator for Items<'_> {
    type Item = Term;

    fn next(&mut self) -> Option<Term> {
        if self.cell == RDF_NIL {
            return None;
        }
        let (first, rest) = self.outline.cell(self.cell)?;
        self.cell = rest.object;
        Some(first.object)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Top,
    /// Could nest; nothing has reached it yet.
    Waiting,
    /// As `Waiting`, and known to start no list.
    WaitingAsNode,
    Nested,
    List,
}

#[derive(Clone, Copy)]
struct TermInfo {
    /// The first group that has the term as its subject.
    group: u32,
    place: Place,
}

const NO_GROUP: u32 = u32::MAX;

/// Every statement is reached exactly once from the [`roots`](Self::roots) through [`shape`](Self::shape).
pub struct Outline<'g> {
    /// The graph's own statements, if they are in this order already.
    sorted: Cow<'g, [Statement]>,
    /// Where each group starts in `sorted`, and where the last one ends.
    bounds: Vec<u32>,
    info: Vec<TermInfo>,
    /// Being the subject of several groups counts as being shared.
    referrers: Referrers,
}

impl<'g> Outline<'g> {
    pub fn new(graph: &'g Graph, style: Style) -> Self {
        Self::with_referrers(graph, style, Referrers::new(graph))
    }

    /// For a writer that counts further nodes as shared, so that they do not nest.
    pub fn with_referrers(graph: &'g Graph, style: Style, referrers: Referrers) -> Self {
        let blank_slate = TermInfo {
            group: NO_GROUP,
            place: Place::Top,
        };
        let mut outline = Self {
            sorted: graph.statements().into(),
            bounds: Vec::new(),
            info: vec![blank_slate; graph.terms.len()],
            referrers,
        };
        outline.group_by_subject(graph, style);
        outline.group_by_predicate();
        outline.nest(graph, style);
        outline
    }

    /// An outline that outlives changes to its graph.
    pub fn into_owned(self) -> Outline<'static> {
        Outline {
            sorted: self.sorted.into_owned().into(),
            bounds: self.bounds,
            info: self.info,
            referrers: self.referrers,
        }
    }

    /// The nodes that stand at the top level, in the order of first appearance.
    pub fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        let nodes = (0..self.bounds.len() - 1).map(|group| self.group(group));
        nodes.filter(|node| self.info[node.subject.index()].place == Place::Top)
    }

    /// The roots of each context: those without one first, then in the order of first appearance.
    pub fn roots_by_context(&self) -> Vec<(Option<Term>, Vec<Node<'_>>)> {
        let mut contexts = vec![(None, Vec::new())];
        let mut places = FxHashMap::from_iter([(None, 0)]);
        for root in self.roots() {
            let place = *places.entry(root.context()).or_insert(contexts.len());
            if place == contexts.len() {
                contexts.push((root.context(), Vec::new()));
            }
            contexts[place].1.push(root);
        }
        contexts.retain(|context| !context.1.is_empty());
        contexts
    }

    #[inline(always)]
    pub fn shape(&self, object: Term) -> Shape<'_> {
        match self.info[object.index()].place {
            Place::Nested => Shape::Nested(self.node(object)),
            Place::List => Shape::List(Items {
                outline: self,
                cell: object,
            }),
            _ => Shape::Leaf,
        }
    }

    #[inline(always)]
    pub fn is_leaf(&self, object: Term) -> bool {
        !matches!(self.info[object.index()].place, Place::Nested | Place::List)
    }

    /// A term's statements; under `split_by_context`, those of its first context.
    #[inline(always)]
    pub fn node(&self, subject: Term) -> Node<'_> {
        match self.info[subject.index()].group {
            NO_GROUP => Node {
                subject,
                statements: &[],
            },
            group => self.group(group as usize),
        }
    }

    /// Whether the term is mentioned anywhere but as the subject of one node. A blank root that is not needs no label.
    pub fn is_referenced(&self, term: Term) -> bool {
        self.referrers.any(term)
    }

    /// Whether a value needs a name or a label, as it can be written neither as a literal nor in place.
    pub fn is_link(&self, graph: &Graph, object: Term) -> bool {
        !graph.terms.is_literal(object) && object != RDF_NIL && self.is_leaf(object)
    }

    /// The statement that has a nested node as its object.
    pub fn referrer<'a>(&self, graph: &'a Graph, nested: Term) -> &'a Statement {
        let link = self.referrers.only(nested);
        &graph.statements[link.expect("a node nests only if it is used once")]
    }

    /// The items of the list whose first cell is this root, if it is one.
    pub fn list_from(&self, root: Term) -> Option<Items<'_>> {
        let rest = self.cell(root)?.1.object;
        (rest == RDF_NIL || self.info[rest.index()].place == Place::List).then_some(Items {
            outline: self,
            cell: root,
        })
    }

    #[inline(always)]
    fn range(&self, group: usize) -> Range<usize> {
        self.bounds[group] as usize..self.bounds[group + 1] as usize
    }

    #[inline(always)]
    fn group(&self, group: usize) -> Node<'_> {
        let statements = &self.sorted[self.range(group)];
        Node {
            subject: statements[0].subject,
            statements,
        }
    }

    /// The `rdf:first` and `rdf:rest` statements of a node that has just these.
    fn cell(&self, term: Term) -> Option<(&Statement, &Statement)> {
        match self.node(term).statements {
            [first, rest] | [rest, first]
                if first.predicate == RDF_FIRST && rest.predicate == RDF_REST =>
            {
                Some((first, rest))
            }
            _ => None,
        }
    }

    /// A counting sort, which keeps the order within each group.
    fn group_by_subject(&mut self, graph: &Graph, style: Style) {
        let mut contexts: Vec<Option<Term>> = Vec::new();
        let mut further_groups: FxHashMap<(Term, Option<Term>), u32> = FxHashMap::default();
        let mut sizes: Vec<u32> = Vec::new();
        let mut groups: Vec<u32> = Vec::with_capacity(graph.statements.len());
        for statement in &graph.statements {
            let (subject, unused) = (
                &mut self.info[statement.subject.index()],
                sizes.len() as u32,
            );
            let group = if subject.group == NO_GROUP {
                subject.group = unused;
                unused
            } else if style.split_by_context
                && contexts[subject.group as usize] != statement.context
            {
                self.referrers.share(statement.subject);
                *further_groups
                    .entry((statement.subject, statement.context))
                    .or_insert(unused)
            } else {
                subject.group
            };
            if group == unused {
                contexts.push(statement.context);
                sizes.push(0);
            }
            sizes[group as usize] += 1;
            groups.push(group);
        }
        let mut total = 0;
        let mut bounds = sizes;
        for bound in &mut bounds {
            total += std::mem::replace(bound, total);
        }
        if !groups.is_sorted() {
            let (mut order, mut free) = (vec![0; groups.len()], bounds.clone());
            for (group, index) in groups.iter().zip(0..groups.len() as u32) {
                let place = &mut free[*group as usize];
                order[*place as usize] = index;
                *place += 1;
            }
            drop((groups, free));
            let statements = graph.statements();
            self.sorted = order
                .iter()
                .map(|index| statements[*index as usize])
                .collect();
        }
        bounds.push(total);
        self.bounds = bounds;
    }

    fn group_by_predicate(&mut self) {
        // By predicate: 1 + the index of its first statement in the latest group that has it.
        let mut first_seen = vec![0; self.info.len()];
        for group in 0..self.bounds.len() - 1 {
            let range = self.range(group);
            let (mut is_scattered, mut previous) = (false, None);
            for (statement, number) in self.sorted[range.clone()]
                .iter()
                .zip(range.start as u32 + 1..)
            {
                let first = &mut first_seen[statement.predicate.index()];
                if *first as usize <= range.start {
                    *first = number;
                } else {
                    is_scattered |= previous != Some(statement.predicate);
                }
                previous = Some(statement.predicate);
            }
            if is_scattered {
                self.sorted.to_mut()[range]
                    .arrange_by_key(|statement| first_seen[statement.predicate.index()]);
            }
        }
    }

    fn nest(&mut self, graph: &Graph, style: Style) {
        let mut any_waiting = false;
        for term in graph
            .terms
            .iter()
            .filter(|term| graph.terms.is_blank(*term))
        {
            let Some(link) = self.referrers.only(term) else {
                continue;
            };
            if style.split_by_context
                && let Some(own) = self.node(term).statements.first()
                && own.context != graph.statements[link].context
            {
                continue;
            }
            self.info[term.index()].place = Place::Waiting;
            any_waiting = true;
        }
        if !any_waiting {
            return;
        }
        let groups = 0..self.bounds.len() - 1;
        let tops: Vec<usize> = groups
            .clone()
            .filter(|group| !self.is_waiting(self.group(*group).subject))
            .collect();
        let mut pending = Vec::new();
        for group in tops {
            self.descend(graph, style, group, &mut pending);
        }
        if !graph.terms.iter().any(|term| self.is_waiting(term)) {
            return;
        }
        // What still waits is on a cycle or hangs from one. Climbing finds a node to cut it at.
        let mut climbed = vec![false; self.info.len()];
        for group in groups {
            let mut term = self.group(group).subject;
            if self.is_waiting(term) {
                while !std::mem::replace(&mut climbed[term.index()], true) {
                    term = self.referrer(graph, term).subject;
                }
                self.info[term.index()].place = Place::Top;
                self.descend(
                    graph,
                    style,
                    self.info[term.index()].group as usize,
                    &mut pending,
                );
            }
        }
    }

    #[inline(always)]
    fn is_waiting(&self, term: Term) -> bool {
        matches!(
            self.info[term.index()].place,
            Place::Waiting | Place::WaitingAsNode
        )
    }

    /// Places all that hangs from a root. A node that would be too deep becomes a root itself.
    fn descend(
        &mut self,
        graph: &Graph,
        style: Style,
        root: usize,
        pending: &mut Vec<(Term, usize)>,
    ) {
        self.push_waiting(self.group(root), 1, pending);
        while let Some((term, depth)) = pending.pop() {
            // A note, a box in it and a copy of a triple term may all stand for one value.
            let is_carrier_node = || {
                self.node(term)
                    .statements
                    .iter()
                    .any(|own| is_carrier(own.predicate))
            };
            let stays = || {
                style.keeps_carriers_in_place && depth <= style.max_depth + 3 && is_carrier_node()
            };
            if depth > style.max_depth && !stays() {
                self.info[term.index()].place = Place::Top;
                self.push_waiting(self.node(term), 1, pending);
            } else if self.starts_list(graph, style, term) {
                let mut cell = term;
                while let Some((first, rest)) = self.cell(cell).filter(|_| cell != RDF_NIL) {
                    let (item, next) = (first.object, rest.object);
                    if self.is_waiting(item) {
                        pending.push((item, depth + 1));
                    }
                    self.info[cell.index()].place = Place::List;
                    cell = next;
                }
            } else {
                self.info[term.index()].place = Place::Nested;
                self.push_waiting(self.node(term), depth + 1, pending);
            }
        }
    }

    fn push_waiting(&self, node: Node<'_>, depth: usize, pending: &mut Vec<(Term, usize)>) {
        for statement in node.statements {
            if self.is_waiting(statement.object) {
                pending.push((statement.object, depth));
            }
        }
    }

    fn starts_list(&mut self, graph: &Graph, style: Style, head: Term) -> bool {
        let context = self.referrer(graph, head).context;
        let mut cell = head;
        // Marking the cells keeps a long chain that is no list from being walked from each of them.
        while self.info[cell.index()].place == Place::Waiting {
            self.info[cell.index()].place = Place::WaitingAsNode;
            match self.cell(cell) {
                Some((first, rest))
                    if first.context == context
                        && rest.context == context
                        && (style.literals_in_lists || !graph.terms.is_literal(first.object)) =>
                {
                    cell = rest.object;
                }
                _ => return false,
            }
        }
        cell == RDF_NIL
    }
}
