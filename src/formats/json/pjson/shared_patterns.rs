//! Turns a graph's prefixes into a namemap.

use rustc_hash::FxHashMap;

use crate::formats::json::shared::dialect::Words;
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST};
use crate::graph::{Graph, Prefixes, Referrers};
use crate::text::{JsonWriter, Out, iri};

/// A prefix of our own making must be used this often to be worth a namemap.
const FEWEST_USES: usize = 4;
/// These two keep the work of reading our own output within the reader's budget.
const MOST_PATTERNS: usize = 100;
const LONGEST_NAMESPACE: usize = 256;

/// The namemap as JSON, unless no name that is written would use it.
pub fn choose(graph: &Graph, may_invent: bool) -> Option<String> {
    if !may_invent && graph.hints.prefixes.is_empty() {
        return None;
    }
    let is_plain_json = may_invent && has_mostly_plain_keys(graph);
    // In Vesper, a pattern that matches everything also takes the ids of blank nodes.
    let has_blank_ids = may_have_blank_ids(graph);
    let allows = |prefix: &str, namespace: &str| {
        let is_word = prefix.starts_with(|c: char| c.is_ascii_alphabetic())
            && prefix
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte));
        (is_word || prefix.is_empty() && !has_blank_ids)
            && (1..=LONGEST_NAMESPACE).contains(&namespace.len())
            && !namespace.contains("@@")
    };
    let mut prefixes = Prefixes::new(graph, &allows, |_| true);
    let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
    for (name, count) in graph
        .terms
        .iter()
        .zip(count_uses(graph))
        .filter(|entry| entry.1 > 0)
    {
        if let Some((_, local)) = prefixes.shorten(name) {
            let name = graph.terms.value(name);
            *uses.entry(&name[..name.len() - local.len()]).or_default() += count;
        }
    }
    let is_declared = |prefix: &str| graph.hints.prefixes.iter().any(|hint| hint.0 == prefix);
    let mut json = JsonWriter::new(Out::default());
    json.open("{");
    json.fixed_key("sharedpatterns");
    json.open("{");
    let mut written = 0;
    for (prefix, namespace) in prefixes.declarations() {
        // Of two prefixes for one namespace, the first has all the uses.
        let count = uses.get_mut(namespace).map_or(0, std::mem::take);
        let is_worth_it =
            || is_declared(prefix) || may_invent && count >= FEWEST_USES && !prefix.is_empty();
        // Turtle's writer makes up prefixes for the URLs in plain JSON, which must not come back with a namemap.
        let is_made_up = || is_plain_json && Prefixes::might_invent(prefix, namespace);
        if written < MOST_PATTERNS && count > 0 && is_worth_it() && !is_made_up() {
            json.key(&[prefix, if prefix.is_empty() { "" } else { ":" }].concat());
            json.string(namespace);
            written += 1;
        }
    }
    json.close("}");
    json.close("}");
    (written > 0).then(|| json.out.as_str().into())
}

fn may_have_blank_ids(graph: &Graph) -> bool {
    let (referrers, first) = (Referrers::new(graph), graph.statements.first());
    graph.statements.iter().any(|statement| {
        let has_other_context = first.is_some_and(|first| first.context != statement.context);
        graph.terms.is_blank(statement.object)
            && (referrers.only(statement.object).is_none() || has_other_context)
    })
}

fn has_mostly_plain_keys(graph: &Graph) -> bool {
    let keys = graph.statements.iter().map(|statement| statement.predicate);
    let keys = keys.filter(|key| !matches!(*key, RDF_FIRST | RDF_REST));
    keys.map(|key| {
        if iri::scheme(graph.terms.value(key)).is_none() {
            1
        } else {
            -1
        }
    })
    .sum::<i64>()
        > 0
}

/// By term: how often it is written where patterns apply, which is not as a datatype, a context or syntax.
fn count_uses(graph: &Graph) -> Vec<usize> {
    let words = Words::of(&graph.terms);
    let mut uses = vec![0usize; graph.terms.len()];
    for statement in graph
        .statements
        .iter()
        .filter(|statement| words.get(statement.predicate).is_none())
    {
        // A subject is written once, however much is said of it.
        uses[statement.subject.index()] |= 1;
        if !statement.is_bare_node() {
            uses[statement.predicate.index()] += 2;
            uses[statement.object.index()] += 2;
        }
    }
    for syntax in [RDF_FIRST, RDF_REST, RDF_NIL] {
        uses[syntax.index()] = 0;
    }
    uses.iter_mut().for_each(|count| *count = count.div_ceil(2));
    uses
}
