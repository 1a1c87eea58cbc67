//! Which nodes that have an id are described inside another, and where.

use rustc_hash::FxHashMap;

use crate::graph::outline::{Node, Outline, Shape};
use crate::graph::vocabulary::RDF_TYPE;
use crate::graph::{Slot, Term};
use crate::sort::Arrange;

/// Other tools' parsers recurse.
const DEEPEST: u32 = 40;

/// One graph of the dataset, with the nodes that stand at its top.
pub struct Block<'g> {
    pub context: Option<Term>,
    pub tops: Vec<Node<'g>>,
}

#[derive(Default)]
pub struct Nesting<'g> {
    pub blocks: Vec<Block<'g>>,
    roots: Vec<Node<'g>>,
    /// Indices into `roots`, by [`key`].
    indices: FxHashMap<Slot, u32>,
    /// By root: how many nodes are around it, while it is still to be written.
    depths: Vec<Option<u32>>,
}

fn key(node: Term, context: Option<Term>) -> Slot {
    (node, node, context)
}

impl<'g> Nesting<'g> {
    /// A node goes to the link nearest to the top among those whose property `nests`. A cycle that
    /// nothing leads to starts at its first node, or `by_size` at its largest.
    pub fn new(
        outline: &'g Outline<'g>,
        nests: Option<&dyn Fn(Term) -> bool>,
        by_size: bool,
    ) -> Self {
        let mut nesting = Self::default();
        for (context, mut tops) in outline.roots_by_context() {
            if let Some(nests) = nests {
                let start = nesting.roots.len();
                nesting.place(outline, context, &tops, nests, by_size);
                let mut depths = nesting.depths[start..].iter();
                tops.retain(|_| depths.next() == Some(&Some(0)));
            }
            nesting.blocks.push(Block { context, tops });
        }
        nesting
    }

    fn place(
        &mut self,
        outline: &'g Outline<'g>,
        context: Option<Term>,
        roots: &[Node<'g>],
        nests: &dyn Fn(Term) -> bool,
        by_size: bool,
    ) {
        let start = self.roots.len();
        for root in roots {
            self.indices
                .insert(key(root.subject, context), self.roots.len() as u32);
            self.roots.push(*root);
        }
        self.depths.resize(self.roots.len(), None);
        let mut is_linked = vec![false; roots.len()];
        self.walk(outline, roots, nests, &mut |_, root, _| {
            is_linked[root - start] = true;
            false
        });
        let mut starts: Vec<usize> = (0..roots.len()).collect();
        starts.arrange_by_key(|at| {
            (
                is_linked[*at],
                usize::MAX - roots[*at].statements.len() * usize::from(by_size),
            )
        });
        let (unlinked, linked) = starts.split_at(is_linked.iter().filter(|is| !**is).count());
        for group in [unlinked].into_iter().chain(linked.chunks(1)) {
            let mut tops = Vec::new();
            for at in group
                .iter()
                .filter(|at| self.depths[start + **at].is_none())
            {
                tops.push(roots[*at]);
            }
            for top in &tops {
                self.depths[self.indices[&key(top.subject, context)] as usize] = Some(0);
            }
            self.walk(outline, &tops, nests, &mut |depths, root, depth| {
                let is_here = depths[root].is_none() && depth < DEEPEST;
                if is_here {
                    depths[root] = Some(depth);
                }
                is_here
            });
        }
    }

    /// Shows `visit` each root that could nest under these nodes, the nearest first, and enters it if that says so.
    fn walk(
        &mut self,
        outline: &'g Outline<'g>,
        tops: &[Node<'g>],
        nests: &dyn Fn(Term) -> bool,
        visit: &mut Visitor<'_>,
    ) {
        let (mut queue, mut done): (Vec<(Node<'g>, u32)>, _) =
            (tops.iter().map(|top| (*top, 0)).collect(), 0);
        while let Some((node, depth)) = queue.get(done).copied() {
            done += 1;
            for said in node
                .statements
                .iter()
                .filter(|said| said.predicate != RDF_TYPE)
            {
                let mut values = vec![said.object];
                while let Some(value) = values.pop() {
                    match outline.shape(value) {
                        Shape::List(items) => {
                            values.extend(Vec::from_iter(items).into_iter().rev())
                        }
                        Shape::Nested(inner) => queue.push((inner, depth + 1)),
                        Shape::Leaf => {
                            if let Some(root) = self
                                .indices
                                .get(&key(value, said.context))
                                .map(|root| *root as usize)
                                && nests(said.predicate)
                                && visit(&mut self.depths, root, depth + 1)
                            {
                                queue.push((self.roots[root], depth + 1));
                            }
                        }
                    }
                }
            }
        }
    }

    /// The node, if it is to be described at a link of this depth. That is so only once.
    pub fn take(&mut self, node: Term, context: Option<Term>, depth: u32) -> Option<Node<'g>> {
        let root = *self.indices.get(&key(node, context))? as usize;
        self.depths[root]
            .take_if(|own| *own == depth)
            .map(|_| self.roots[root])
    }
}

type Visitor<'v> = dyn FnMut(&mut [Option<u32>], usize, u32) -> bool + 'v;
