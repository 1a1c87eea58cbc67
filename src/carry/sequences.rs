//! Some layouts count a node's mentions or values in the order of the document. A store keeps no
//! such order, so what they lean on goes to RDF as lists:
//!
//! ```turtle
//! :p1 :qty 1, 3 ; gt:sequence ( :qty ( 1 3 ) ) .
//! ```

use rustc_hash::FxHashMap;

use super::resources::claim_below;
use super::{Dialect, Packing, Values};
use crate::graph::vocabulary::{DOCUMENT, GRAPHTRIP, RDF_FIRST, RDF_REST, SEQUENCE};
use crate::graph::{Graph, Lists, Statement, Term};
use crate::report::Loss;
use crate::sort::Arrange;

const SEQUENCES: Loss = Loss {
    code: "sequence",
    what: "orders that pJSON's or OGDL's structure depends on",
};

#[derive(Default)]
pub struct Counted {
    /// The nodes whose mentions and values are counted.
    pub nodes: Vec<Term>,
    /// The nodes that stand side by side at the top, in their order.
    pub tops: Vec<Term>,
}

/// A node's statements with one predicate, in any context.
type Properties = FxHashMap<(Term, Term), Vec<usize>>;

/// What the layouts in a graph depend on.
#[derive(Default)]
pub struct Sequences {
    /// The indices of each property's statements, in order, by subject.
    runs: Vec<Vec<usize>>,
    pub tops: Vec<Term>,
}

impl Sequences {
    pub fn of(graph: &Graph, dialects: &[Dialect]) -> Self {
        let mut counted = Counted::default();
        for found in dialects
            .iter()
            .filter_map(|dialect| dialect.counted)
            .map(|find| find(graph))
        {
            counted.nodes.extend(found.nodes);
            counted.tops.extend(found.tops);
        }
        if counted.nodes.is_empty() {
            return Self::default();
        }
        let leads_there = leading_to(graph, &counted.nodes);
        counted.tops.retain(|top| leads_there[top.index()]);
        if counted.tops.len() == 1 {
            counted.tops.clear();
        }
        Self {
            runs: runs_that_matter(graph, &counted.nodes, &leads_there),
            tops: counted.tops,
        }
    }

    fn by_node(&self, statements: &[Statement]) -> Vec<&[Vec<usize>]> {
        let of_nodes = self
            .runs
            .chunk_by(|a, b| statements[a[0]].subject == statements[b[0]].subject);
        of_nodes
            .filter(|runs| !matches!(runs, [only] if only.len() == 1))
            .collect()
    }

    /// By statement: its place in its subject's sequence from 1, or 0 if it is in none.
    pub fn places(&self, graph: &Graph) -> Vec<u32> {
        let mut places = vec![0; graph.statements.len()];
        for of_node in self.by_node(&graph.statements) {
            of_node
                .iter()
                .flatten()
                .zip(1..)
                .for_each(|(index, place)| places[*index] = place);
        }
        places
    }
}

pub(super) fn pack(packing: &mut Packing<'_, '_>) {
    if packing.plain || packing.scope.is_batch() || packing.holds.values != Values::Unordered {
        return;
    }
    let (sequences, known) = (
        Sequences::of(&packing.graph, packing.foreign),
        packing.graph.statements.len(),
    );
    for of_node in sequences.by_node(&packing.graph.statements) {
        let (graph, mut items) = (packing.graph.to_mut(), Vec::new());
        for run in of_node {
            items.push(graph.statements[run[0]].predicate);
            if run.len() > 1 {
                let values: Vec<Term> = run
                    .iter()
                    .map(|index| graph.statements[*index].object)
                    .collect();
                items.push(graph.add_list(&values));
            }
        }
        declare(graph, graph.statements[of_node[0][0]].subject, &items);
    }
    if !sequences.tops.is_empty() {
        declare(packing.graph.to_mut(), DOCUMENT, &sequences.tops);
    }
    for index in known..packing.graph.statements.len() {
        let statement = packing.graph.statements[index];
        if statement.predicate == SEQUENCE {
            packing.list(SEQUENCES, &statement);
        }
    }
}

fn declare(graph: &mut Graph, node: Term, items: &[Term]) {
    let list = graph.add_list(items);
    graph.statements.push(Statement::new(node, SEQUENCE, list));
}

/// By term: whether it is one of these nodes, or has a way to one.
fn leading_to(graph: &Graph, nodes: &[Term]) -> Vec<bool> {
    let mut links: Vec<(Term, Term)> = graph
        .statements
        .iter()
        .map(|said| (said.object, said.subject))
        .collect();
    links.arrange_by_key(|link| link.0);
    let mut reached = vec![None; graph.terms.len()];
    nodes
        .iter()
        .for_each(|node| claim_below(*node, &links, &mut reached));
    reached.iter().map(Option::is_some).collect()
}

/// The values of each property that leads to a counted node, or whose values are counted, by subject.
fn runs_that_matter(graph: &Graph, counted: &[Term], leads_there: &[bool]) -> Vec<Vec<usize>> {
    let mut is_counted = vec![false; graph.terms.len()];
    counted
        .iter()
        .for_each(|node| is_counted[node.index()] = true);
    let mut properties: Vec<Vec<usize>> = properties(graph, leads_there).into_values().collect();
    properties.arrange_by_key(|run| (graph.statements[run[0]].subject, run[0]));
    properties.retain(|run| {
        let Statement {
            subject, predicate, ..
        } = graph.statements[run[0]];
        let is_layout = graph.terms.value(predicate).starts_with(GRAPHTRIP);
        let is_cell = run.len() == 1 && matches!(predicate, RDF_FIRST | RDF_REST);
        run.len() > 1 && (is_counted[subject.index()] || is_layout)
            || !is_cell
                && run
                    .iter()
                    .any(|index| leads_there[graph.statements[*index].object.index()])
    });
    properties
}

fn properties(graph: &Graph, is_asked: &[bool]) -> Properties {
    let mut properties = Properties::default();
    for (index, said) in graph.statements.iter().enumerate() {
        if is_asked[said.subject.index()] {
            properties
                .entry((said.subject, said.predicate))
                .or_default()
                .push(index);
        }
    }
    properties
}

pub(super) fn unpack(graph: &mut Graph) {
    let all = graph.statements.iter().copied().enumerate();
    let declared: Vec<(usize, Statement)> = all
        .filter(|(_, said)| said.predicate == SEQUENCE && said.details.is_none())
        .collect();
    if declared.is_empty() {
        return;
    }
    let mut is_asked = vec![false; graph.terms.len()];
    declared
        .iter()
        .for_each(|(_, said)| is_asked[said.subject.index()] = true);
    let (lists, mut properties) = (Lists::of(graph), properties(graph, &is_asked));
    let (mut arranged, mut spent, mut tops) = (graph.statements.to_vec(), Vec::new(), Vec::new());
    for (index, said) in declared {
        let mut parts = vec![index];
        let Some(items) = items(&lists, said.object, &mut parts).filter(|items| items.len() > 1)
        else {
            continue;
        };
        if said.subject == DOCUMENT {
            tops = items;
        } else if let Some(wanted) = in_sequence(
            graph,
            &lists,
            &mut properties,
            said.subject,
            &items,
            &mut parts,
        ) {
            let mut places = wanted.clone();
            places.arrange();
            for (place, source) in places.into_iter().zip(wanted) {
                arranged[place] = graph.statements[source];
            }
        } else {
            continue;
        }
        spent.extend(parts);
    }
    *graph.statements = arranged;
    spent.arrange();
    graph.remove(spent);
    put_in_order(graph, &tops);
}

/// A list's items. Its statements are added to the carrier's `parts`.
fn items(lists: &Lists<'_>, list: Term, parts: &mut Vec<usize>) -> Option<Vec<Term>> {
    let cells = lists.cells(list)?;
    parts.extend(cells.iter().flat_map(|cell| [cell.first, cell.rest]));
    Some(cells.into_iter().map(|cell| lists.item(cell)).collect())
}

/// The indices of the node's statements in the order of these keys and values, if that is beyond doubt.
fn in_sequence(
    graph: &Graph,
    lists: &Lists<'_>,
    properties: &mut Properties,
    node: Term,
    keys: &[Term],
    parts: &mut Vec<usize>,
) -> Option<Vec<usize>> {
    let (mut wanted, mut keys) = (Vec::new(), keys.iter().copied().peekable());
    while let Some(key) = keys.next() {
        let present = properties
            .remove(&(node, key))
            .filter(|_| key != SEQUENCE)?;
        let Some(list) = keys.next_if(|next| graph.terms.is_blank(*next)) else {
            wanted.extend(present);
            continue;
        };
        let values = items(lists, list, parts).filter(|values| values.len() == present.len())?;
        let mut by_value: FxHashMap<Term, Vec<usize>> = FxHashMap::default();
        for index in present.iter().rev() {
            by_value
                .entry(graph.statements[*index].object)
                .or_default()
                .push(*index);
        }
        let found: Vec<Option<usize>> = values
            .iter()
            .map(|value| by_value.get_mut(value)?.pop())
            .collect();
        // A value that was edited is told by its place, if no other has moved.
        let has_moved = found
            .iter()
            .zip(&present)
            .any(|(found, place)| found.is_some_and(|found| found != *place));
        for (found, place) in found.into_iter().zip(present) {
            wanted.push(found.or((!has_moved).then_some(place))?);
        }
    }
    Some(wanted)
}

/// Moves these nodes' statements to the end, in this order, unless the nodes come so already.
fn put_in_order(graph: &mut Graph, nodes: &[Term]) {
    let mut ranks = vec![0; graph.terms.len()];
    nodes
        .iter()
        .zip(1..)
        .for_each(|(node, rank)| ranks[node.index()] = rank);
    let mut begun = 0;
    let is_in_order = graph.statements.iter().all(|said| {
        let rank = ranks[said.subject.index()];
        begun += usize::from(rank == begun + 1);
        rank <= begun
    });
    if !is_in_order {
        graph
            .statements
            .arrange_by_key(|said| ranks[said.subject.index()]);
    }
}
