//! The two graphs, indexed for comparison.

use rustc_hash::FxHashMap;

use crate::graph::pairing::Pairs;
use crate::graph::{Details, Graph, Slot, Statement, Term};

/// The details in the right graph's terms, unless it lacks one of them.
fn translate_details(details: &Details, pairs: &Pairs) -> Option<Details> {
    let mut translated = *details;
    for text in translated.texts.iter_mut().flatten() {
        *text = pairs[text.index()]?;
    }
    Some(translated)
}

pub fn same_details(
    left: (&Graph, &Statement),
    right: (&Graph, &Statement),
    pairs: &Pairs,
) -> bool {
    left.1.details.or(right.1.details).is_none()
        || translate_details(left.0.details(left.1), pairs).as_ref()
            == Some(right.0.details(right.1))
}

/// The usual case, which needs no index: the statements correspond one by one.
pub fn match_in_order(left: &Graph, right: &Graph, translation: &Pairs) -> bool {
    let mut pairs = translation.clone();
    let mut taken = vec![false; right.terms.len()];
    let mut corresponds = |a: Term, b: Term| match pairs[a.index()] {
        Some(paired) => paired == b,
        None => {
            pairs[a.index()] = Some(b);
            left.terms.is_blank(a)
                && right.terms.is_blank(b)
                && !std::mem::replace(&mut taken[b.index()], true)
        }
    };
    left.statements.len() == right.statements.len()
        && left.statements.iter().zip(&right.statements).all(|(a, b)| {
            a.context.is_some() == b.context.is_some()
                && a.terms().zip(b.terms()).all(|(a, b)| corresponds(a, b))
                && same_details((left, a), (right, b), translation)
        })
}

pub struct Side<'g> {
    pub graph: &'g Graph,
    /// Each statement's place in its slot.
    pub ranks: Vec<u32>,
}

pub struct Sides<'g> {
    pub left: Side<'g>,
    pub right: Side<'g>,
    pub translation: &'g Pairs,
    right_by_place: FxHashMap<(Slot, u32), u32>,
    /// Linked lists of the left statements that a blank node is the subject or the context of.
    first_link: Vec<u32>,
    links: Vec<(u32, u32)>,
}

const END: u32 = u32::MAX;

impl<'g> Sides<'g> {
    pub fn new(left: &'g Graph, right: &'g Graph, translation: &'g Pairs) -> Self {
        let side = |graph: &'g Graph| Side {
            graph,
            ranks: graph.ranks(),
        };
        let (left, right) = (side(left), side(right));
        let places = right
            .graph
            .statements
            .iter()
            .map(Statement::slot)
            .zip(right.ranks.iter().copied());
        let right_by_place = places.zip(0..right.ranks.len() as u32).collect();
        let mut first_link = vec![END; left.graph.terms.len()];
        let mut links = Vec::new();
        for (statement, index) in left.graph.statements.iter().zip(0..) {
            for owner in statement.context.into_iter().chain([statement.subject]) {
                if left.graph.terms.is_blank(owner) {
                    let next =
                        std::mem::replace(&mut first_link[owner.index()], links.len() as u32);
                    links.push((index, next));
                }
            }
        }
        Self {
            left,
            right,
            translation,
            right_by_place,
            first_link,
            links,
        }
    }

    /// The left statements whose slot names this blank node.
    pub fn owned_by(&self, blank: Term) -> impl Iterator<Item = usize> + '_ {
        let link = |at: u32| self.links.get(at as usize);
        std::iter::successors(link(self.first_link[blank.index()]), move |current| {
            link(current.1)
        })
        .map(|link| link.0 as usize)
    }

    /// A left statement's slot in the right graph's terms, once they are all paired.
    fn translate_slot(&self, statement: &Statement, pairs: &Pairs) -> Option<Slot> {
        let context = match statement.context {
            Some(context) => Some(pairs[context.index()]?),
            None => None,
        };
        Some((
            pairs[statement.subject.index()]?,
            pairs[statement.predicate.index()]?,
            context,
        ))
    }

    /// The right statement in the same place as the left one at `index`.
    pub fn counterpart(&self, index: usize, pairs: &Pairs) -> Option<&'g Statement> {
        let slot = self.translate_slot(&self.left.graph.statements[index], pairs)?;
        let found = self.right_by_place.get(&(slot, self.left.ranks[index]))?;
        Some(&self.right.graph.statements[*found as usize])
    }
}
