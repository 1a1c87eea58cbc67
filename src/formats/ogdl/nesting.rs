//! Whether a graph is one tree under a blank node, and where its ids are defined then.

use crate::graph::outline::{Outline, Shape, Style};
use crate::graph::vocabulary::{RDF_NIL, RDF_TYPE};
use crate::graph::{Graph, Statement, Term};

pub struct Nesting {
    pub root: Term,
    /// Of any depth.
    pub outline: Outline,
    /// By term: the root or the node with an id inside which its own id is defined.
    pub owners: Vec<Option<Term>>,
}

impl Nesting {
    pub fn new(graph: &Graph) -> Option<Self> {
        let root = only_unlinked_subject(graph).filter(|root| graph.terms.is_blank(*root))?;
        let outline = outline(graph, usize::MAX);
        let mut owners = vec![None; graph.terms.len()];
        // Breadth first among ids, so that nodes that stand side by side and refer to each other stay so.
        let (mut queue, mut inside, mut done) = (vec![root], Vec::new(), 0);
        while let Some(owner) = queue.get(done).copied() {
            done += 1;
            // Such a node is told from one that is only linked to by standing at the top.
            if matches!(outline.node(owner).statements, [only] if only.is_bare_node()) {
                return None;
            }
            inside.push(owner);
            while let Some(node) = inside.pop() {
                let start = inside.len();
                for link in outline.node(node).statements.iter().filter(|link| can_define(graph, link)) {
                    if !matches!(outline.shape(link.object), Shape::Leaf) {
                        inside.push(link.object);
                    } else if owners[link.object.index()].is_none() {
                        owners[link.object.index()] = Some(owner);
                        queue.push(link.object);
                    }
                }
                inside[start..].reverse();
            }
        }
        let is_whole =
            outline.roots().all(|node| node.subject == root || owners[node.subject.index()].is_some());
        is_whole.then_some(Self { root, outline, owners })
    }
}

pub fn outline(graph: &Graph, max_depth: usize) -> Outline {
    Outline::new(graph, Style { split_by_context: false, max_depth, literals_in_lists: true })
}

/// A `!type` and `{}` have no place for their node's statements.
fn can_define(graph: &Graph, link: &Statement) -> bool {
    graph.terms.is_blank(link.object)
        || graph.terms.is_name(link.object) && link.predicate != RDF_TYPE && link.object != RDF_NIL
}

fn only_unlinked_subject(graph: &Graph) -> Option<Term> {
    let mut is_linked = vec![false; graph.terms.len()];
    for link in graph.statements.iter().filter(|link| can_define(graph, link)) {
        is_linked[link.object.index()] = true;
    }
    let subjects = graph.statements.iter().map(|statement| statement.subject);
    let mut unlinked = subjects.filter(|subject| !is_linked[subject.index()]);
    let first = unlinked.next()?;
    unlinked.all(|subject| subject == first).then_some(first)
}
