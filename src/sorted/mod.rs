//! Gives a graph an order and blank labels that depend on nothing but the graph.

mod labels;

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::carry::{self, Values};
use crate::graph::vocabulary::RDF_TYPE;
use crate::graph::{Graph, Importer, Kind, Referrers, Statement, Term};
use crate::report::Report;
use crate::sort::{self, Arrange};
use crate::text::language;
use crate::{Format, formats};
use labels::Numbering;

/// Labels have nine digits, so that they fit GDM's ids and stay short.
const LABELS: std::ops::Range<u64> = 100_000_000..1_000_000_000;

/// Whether the order of a property's values is no data in the source. Statements that a caller gives are taken for RDF.
pub(crate) fn sorts_values(from: Option<&Format>) -> bool {
    from.is_none_or(|from| from.capabilities.values == Values::Unordered)
}

pub(crate) fn sorted(graph: &Graph, from: Option<&Format>, report: &mut Report) -> Graph {
    let sets = formats::set_properties();
    let (sequences, sorts_values) = (
        carry::Sequences::of(graph, &Vec::from_iter(formats::dialects().copied())),
        sorts_values(from),
    );
    let places = sequences.places(graph);
    let is_set: Vec<bool> = graph
        .terms
        .iter()
        .map(|term| sets.contains(&graph.terms.value(term)))
        .collect();
    let mut ranks = graph.ranks();
    for (index, said) in graph.statements.iter().enumerate() {
        ranks[index] = match places[index] {
            0 if sorts_values || is_set[said.predicate.index()] => 0,
            0 => ranks[index],
            place => place,
        };
    }
    let mut result = Graph::new();
    let mut importer = Importer::apart(graph);
    let nodes = used_blanks(graph, &|_| true);
    let numbers = numbers(graph, &nodes, &ranks, report);
    let order = term_order(graph, &numbers);
    let (mut subjects, referrers) = (order.clone(), Referrers::new(graph));
    let tops = if is_json_array(graph, &referrers, from) {
        Vec::from_iter(nodes.into_iter().filter(|node| !referrers.any(*node)))
    } else {
        sequences.tops
    };
    // The tops that keep their order come after all else.
    for (top, place) in tops.into_iter().zip(graph.terms.len() as u32 + 1..) {
        subjects[top.index()] = place;
    }
    let key = |(said, (rank, place)): (&Statement, (&u32, &u32))| {
        let property = if said.predicate == RDF_TYPE {
            0
        } else {
            order[said.predicate.index()]
        };
        let in_sequence = if *place > 0 { *place } else { u32::MAX };
        [
            said.context.map_or(0, |context| order[context.index()]),
            subjects[said.subject.index()],
            in_sequence,
            property,
            *rank,
            order[said.object.index()],
        ]
    };
    let keys: Vec<[u32; 6]> = graph
        .statements
        .iter()
        .zip(ranks.iter().zip(&places))
        .map(key)
        .collect();
    let details = |index: usize| labels::hash_details(graph, &graph.statements[index]);
    let mut is_known = vec![false; graph.terms.len()];
    for index in sort::order(keys.len(), &|a, b| {
        keys[a]
            .cmp(&keys[b])
            .then_with(|| details(a).cmp(&details(b)))
    }) {
        let said = &graph.statements[index];
        for term in said
            .terms()
            .filter(|term| !std::mem::replace(&mut is_known[term.index()], true))
        {
            match graph.terms.kind(term) {
                Kind::Blank => importer.settle(
                    term,
                    result.terms.blank(&format!("b{}", numbers[term.index()])),
                ),
                Kind::Tagged(tag) => importer.settle(
                    term,
                    result.terms.tagged(
                        graph.terms.value(term),
                        &language::in_usual_case(graph.terms.value(tag)),
                    ),
                ),
                _ => drop(importer.term(&mut result, term)),
            }
        }
        let said = importer.statement(&mut result, said);
        result.statements.push(said);
    }
    result.hints.ill_typed = graph
        .hints
        .ill_typed
        .iter()
        .map(|literal| importer.term(&mut result, *literal))
        .collect();
    result.hints.default_context = graph
        .hints
        .default_context
        .map(|context| importer.term(&mut result, context));
    importer.finish(&mut result);
    result.hints.prefixes.clone_from(&graph.hints.prefixes);
    result.hints.prefixes.arrange();
    result.hints.adopt_conventions(&graph.hints);
    result.hints.has_made_labels = true;
    result
}

/// Labels the nodes that packing has added to a sorted graph, which a writer would else number in turn.
pub(crate) fn label_carriers(graph: &mut Cow<'_, Graph>, report: &mut Report) {
    let nodes = used_blanks(graph, &|node| !graph.terms.is_labelled(node));
    if nodes.is_empty() {
        return;
    }
    let (numbers, graph) = (
        numbers(graph, &nodes, &graph.ranks(), report),
        graph.to_mut(),
    );
    let mut replacements: Vec<Term> = graph.terms.iter().collect();
    for node in nodes {
        replacements[node.index()] = graph.terms.blank(&format!("b{}", numbers[node.index()]));
    }
    graph.replace_terms(&replacements);
}

/// Whether the graph is nothing but the objects of a JSON document, whose top-level array is in order to its owner.
fn is_json_array(graph: &Graph, referrers: &Referrers, from: Option<&Format>) -> bool {
    let is_in_tree = |node: Term| {
        graph.terms.is_blank(node)
            && !graph.terms.is_labelled(node)
            && (!referrers.any(node) || referrers.only(node).is_some())
    };
    from.is_some_and(|from| from.hooks.json.is_some() && from.capabilities.values == Values::Arrays)
        && graph.statements.iter().all(|said| is_in_tree(said.subject))
}

/// The blank nodes that statements use and that are chosen, in the order of first use.
fn used_blanks(graph: &Graph, is_chosen: &dyn Fn(Term) -> bool) -> Vec<Term> {
    let mut is_seen = vec![false; graph.terms.len()];
    let terms = graph.statements.iter().flat_map(Statement::terms);
    terms
        .filter(|term| {
            graph.terms.is_blank(*term)
                && !std::mem::replace(&mut is_seen[term.index()], true)
                && is_chosen(*term)
        })
        .collect()
}

/// By term: the number in the label of each of these nodes. Where two would get the same, the later takes the next free one.
fn numbers(graph: &Graph, nodes: &[Term], ranks: &[u32], report: &mut Report) -> Vec<u64> {
    let Numbering {
        mut colours,
        is_in_doubt,
        ..
    } = Numbering::new(graph, nodes, ranks);
    if is_in_doubt {
        report.warn("unsorted-labels", None, || "so many blank nodes look alike that their labels may depend on the order of the input".into());
    }
    let (mut in_order, mut taken) = (nodes.to_vec(), FxHashSet::default());
    in_order.arrange_by_key(|node| colours[node.index()]);
    let is_relabelling = graph.hints.has_made_labels;
    for node in in_order {
        let mut number = LABELS.start + colours[node.index()] % (LABELS.end - LABELS.start);
        while is_relabelling
            && graph
                .terms
                .find(Kind::Blank, &format!("b{number}"))
                .is_some()
            || !taken.insert(number)
        {
            number += 1;
        }
        colours[node.index()] = number;
    }
    colours
}

/// By term, its place from 1. Names come first, then literals by their datatype or language, then blank nodes.
fn term_order(graph: &Graph, numbers: &[u64]) -> Vec<u32> {
    let terms = &graph.terms;
    let groups: Vec<(u64, Cow<'_, str>)> = terms
        .iter()
        .map(|term| match terms.kind(term) {
            Kind::Name => (0, "".into()),
            Kind::Text => (1, "".into()),
            Kind::Tagged(tag) => (2, terms.value(tag).to_ascii_lowercase().into()),
            Kind::Typed(datatype) => (3, terms.value(datatype).into()),
            Kind::Blank => (4 + numbers[term.index()], "".into()),
        })
        .collect();
    let text = |index: usize| terms.value(Term::from_index(index));
    let mut places = vec![0; terms.len()];
    for (index, place) in sort::order(terms.len(), &|a, b| {
        groups[a].cmp(&groups[b]).then_with(|| text(a).cmp(text(b)))
    })
    .zip(1..)
    {
        places[index] = place;
    }
    places
}
