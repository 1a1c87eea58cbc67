//! Whether a graph is one tree under a blank node, and at which of its uses each id is defined then.

use super::words;
use crate::Result;
use crate::graph::outline::{Items, Node, Outline, Shape, Style};
use crate::graph::vocabulary::{RDF_NIL, RDF_TYPE, XSD_INTEGER};
use crate::graph::{Graph, Kind, Referrers, Statement, Term, Terms};

pub struct Nesting {
    pub root: Term,
    /// Of any depth.
    pub outline: Outline<'static>,
    /// By term: how often its id is written.
    pub uses: Vec<u32>,
    /// By term: how many of these come before the definition.
    pub forward: Vec<u32>,
}

impl Nesting {
    /// An id is defined at its first use inside the definition nearest to the root, so that nodes
    /// that stand side by side and refer to each other stay so.
    pub fn new(graph: &Graph) -> Option<Self> {
        let root = only_unlinked_subject(graph).filter(|root| graph.terms.is_blank(*root))?;
        let mut nesting = Self {
            root,
            outline: outline(graph, usize::MAX).into_owned(),
            uses: Vec::new(),
            forward: Vec::new(),
        };
        // Such a node is told from one that is only linked to by standing at the top.
        if nesting
            .outline
            .roots()
            .any(|node| matches!(node.statements, [only] if only.is_bare_node()))
        {
            return None;
        }
        let mut owners = vec![None; graph.terms.len()];
        let (mut queue, mut done) = (vec![root], 0);
        while let Some(start) = queue.get(done).copied() {
            done += 1;
            nesting.walk(&graph.terms, start, &mut |id, _| {
                if owners[id.index()].is_none() {
                    owners[id.index()] = Some(start);
                    queue.push(id);
                }
                false
            });
        }
        nesting.place(&graph.terms, &mut |id, owner, _| {
            owners[id.index()] == Some(owner)
        })?;
        Some(nesting)
    }

    /// Takes the `ogdl:forwardReferences` out of a graph and follows them, if the reader would give just these.
    pub fn from_marks(graph: &Graph) -> Option<(Graph, Self)> {
        let mark = graph.terms.find(Kind::Name, words::FORWARD)?;
        let mut wanted = vec![None; graph.terms.len()];
        for statement in graph
            .statements
            .iter()
            .filter(|statement| statement.predicate == mark)
        {
            let digits = graph.terms.value(statement.object);
            let count = digits
                .parse::<u32>()
                .ok()
                .filter(|count| count.to_string() == digits)?;
            let is_new = wanted[statement.subject.index()].replace(count).is_none();
            if !is_new || graph.terms.kind(statement.object) != Kind::Typed(XSD_INTEGER) {
                return None;
            }
        }
        let mut rest = graph.clone();
        rest.statements
            .retain(|statement| statement.predicate != mark);
        let mut nesting = Self::new(&rest)?;
        let usual = std::mem::take(&mut nesting.forward);
        nesting.place(&rest.terms, &mut |id, _, before| {
            wanted[id.index()].unwrap_or(0) == before
        })?;
        let is_exact = marks(&nesting.forward, &usual).eq(wanted);
        is_exact.then_some((rest, nesting))
    }

    /// Sets `uses` and `forward`, given a test on an id, the definition around it and its uses so
    /// far. Fails if that leaves a node out.
    fn place(
        &mut self,
        terms: &Terms,
        is_due: &mut dyn FnMut(Term, Term, u32) -> bool,
    ) -> Option<()> {
        let (mut uses, mut forward) = (vec![0; terms.len()], vec![None; terms.len()]);
        self.walk(terms, self.root, &mut |id, owner| {
            let before = uses[id.index()];
            uses[id.index()] += 1;
            let is_here = forward[id.index()].is_none() && is_due(id, owner, before);
            if is_here {
                forward[id.index()] = Some(before);
            }
            is_here
        });
        let is_written =
            |node: Node<'_>| node.subject == self.root || uses[node.subject.index()] > 0;
        if !self.outline.roots().all(is_written) {
            return None;
        }
        let defined = forward
            .iter()
            .zip(&uses)
            .map(|(forward, uses)| forward.or((*uses == 0).then_some(0)));
        (self.forward, self.uses) = (defined.collect::<Option<_>>()?, uses);
        Some(())
    }

    /// Visits the ids under a node as they are written, each with the definition around it, and
    /// enters those for which `visit` says so.
    fn walk(&self, terms: &Terms, start: Term, visit: &mut dyn FnMut(Term, Term) -> bool) {
        let mut pending = Vec::new();
        let inside = match self.outline.list_from(start) {
            Some(items) if start == self.root => Inside::List(items),
            _ => Inside::Node(self.outline.node(start)),
        };
        inside.push_onto(&mut pending, terms, start);
        while let Some((term, owner)) = pending.pop() {
            let (inside, owner) = match self.outline.shape(term) {
                Shape::List(items) => (Inside::List(items), owner),
                Shape::Nested(node) => (Inside::Node(node), owner),
                Shape::Leaf if visit(term, owner) => (Inside::Node(self.outline.node(term)), term),
                Shape::Leaf => continue,
            };
            inside.push_onto(&mut pending, terms, owner);
        }
    }
}

/// What is written between a pair of braces.
enum Inside<'o> {
    List(Items<'o>),
    Node(Node<'o>),
}

impl Inside<'_> {
    /// Puts the nodes in here on a stack, the first on top, each with the definition around it.
    fn push_onto(self, stack: &mut Vec<(Term, Term)>, terms: &Terms, owner: Term) {
        let start = stack.len();
        let mut push = |term: Term| {
            if term != RDF_NIL && !terms.is_literal(term) {
                stack.push((term, owner));
            }
        };
        match self {
            Self::List(items) => items.for_each(push),
            Self::Node(node) => {
                for values in node
                    .properties()
                    .filter(|values| !are_classes(terms, values))
                {
                    values.iter().for_each(|statement| push(statement.object));
                }
            }
        }
        stack[start..].reverse();
    }
}

/// Whether a property's values are written as `!type`s.
pub fn are_classes(terms: &Terms, values: &[Statement]) -> bool {
    values
        .iter()
        .all(|value| value.predicate == RDF_TYPE && terms.is_name(value.object))
}

/// By term, the `ogdl:forwardReferences` that tell these places of definitions from the usual ones.
fn marks(forward: &[u32], usual: &[u32]) -> impl Iterator<Item = Option<u32>> {
    let differs = forward != usual;
    forward
        .iter()
        .zip(usual)
        .map(move |(own, usual)| (differs && own + usual > 0).then_some(*own))
}

/// Says where a document that is one tree has its definitions, unless the writer would put them there anyway.
pub fn mark_definitions(graph: &mut Graph, forward: &[u32]) -> Result<()> {
    let Some(usual) = Nesting::new(graph) else {
        return Ok(());
    };
    for (node, count) in graph.terms.iter().zip(marks(forward, &usual.forward)) {
        if let Some(count) = count {
            let (mark, count) = (
                graph.terms.name(words::FORWARD),
                graph.terms.typed(&count.to_string(), XSD_INTEGER),
            );
            graph.add(Statement::new(node, mark, count))?;
        }
    }
    Ok(())
}

pub fn outline(graph: &Graph, max_depth: usize) -> Outline<'_> {
    Outline::new(
        graph,
        Style {
            split_by_context: false,
            max_depth,
            literals_in_lists: true,
            keeps_carriers_in_place: false,
        },
    )
}

fn only_unlinked_subject(graph: &Graph) -> Option<Term> {
    let referrers = Referrers::of_objects(graph);
    let subjects = graph.statements.iter().map(|statement| statement.subject);
    let mut unlinked = subjects.filter(|subject| !referrers.any(*subject));
    let first = unlinked.next()?;
    unlinked.all(|subject| subject == first).then_some(first)
}
