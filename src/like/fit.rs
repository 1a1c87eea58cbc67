//! Fits new data to the habits of the original, so that an edit in another format does not change its kind.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::Original;
use super::overlay::{Overlay, family, meaning};
use crate::Options;
use crate::carry::{self, Capabilities, Contexts, Dialect, Values};
use crate::graph::vocabulary::{
    ARRAY_DOCUMENT, ARRAY_ITEM, GRAPHTRIP, RDF_FIRST, RDF_REST, RDF_TYPE, XSD_DOUBLE, XSD_INTEGER,
};
use crate::graph::{Family, Graph, Kind, Lists, Referrers, Statement, Term, root};
use crate::report::{Loss, Report};
use crate::sort::Arrange;

const SPELLING: Loss = Loss {
    code: "spelling",
    what: "spellings of values that the original spells another way",
};
const DATATYPES: Loss = Loss {
    code: "datatype",
    what: "datatypes that the original does not have",
};
const ARRAYS: Loss = Loss {
    code: "shape",
    what: "differences between lists and other values, where the original has an array,",
};
const CONTEXTS: Loss = Loss {
    code: "shape",
    what: "differences between having no resource and being in the subject's resource",
};

/// The graph in the original's terms and order, and fitted to it.
pub fn lay_over(
    mut graph: Cow<'_, Graph>,
    original: &Original<'_>,
    ignores_order: bool,
    options: &Options,
    report: &mut Report,
) -> Overlay {
    let (earlier, holds) = (&original.graph, original.format.capabilities);
    // A document that carries things has no habits but ours.
    let bends = !original.has_carriers;
    if !carry::uses_carriers(earlier) {
        graph = carry::mend(graph, holds, report);
    }
    let mut overlay = Overlay::new(earlier, &graph);
    drop(graph);
    fit_literals(&mut overlay, earlier, holds, bends, report);
    if bends && (holds.values == Values::Arrays || holds.contexts == Contexts::Required) {
        let (before, graph) = (Vec::clone(&overlay.graph.statements), &mut overlay.graph);
        if holds.values == Values::Arrays {
            fit_arrays(graph, earlier, options.lists, report);
            restore_layout(graph, earlier, holds.dialects);
            fit_top(graph, earlier);
        } else {
            fit_contexts(graph, report);
        }
        if *graph.statements != before {
            overlay.pair_with(earlier);
        }
    }
    overlay.arrange(earlier, ignores_order);
    overlay.graph.hints.bends = bends;
    original.lend_relative_names(&mut overlay.graph);
    overlay
}

fn fit_literals(
    overlay: &mut Overlay,
    earlier: &Graph,
    holds: &Capabilities,
    bends: bool,
    report: &mut Report,
) {
    let (graph, is_used) = (&mut overlay.graph, used_terms(earlier, &|_| false));
    for (index, origin) in overlay.origins.iter().enumerate() {
        let (said, old) = (
            graph.statements[index],
            origin.map(|origin| earlier.statements[origin].object),
        );
        let Kind::Typed(datatype) = graph.terms.kind(said.object) else {
            continue;
        };
        let is_foreign = !is_used
            .get(datatype.index())
            .is_some_and(|is_used| *is_used)
            || datatype == XSD_DOUBLE;
        let is_held = (holds.literal)(&graph.terms, said.object);
        let fitted = match old {
            Some(old) if old == said.object => continue,
            Some(old) if is_rewritten(graph, old, said.object) => Some(old),
            _ if !bends || !is_foreign && is_held => None,
            _ => {
                let bare = holds
                    .bare_scalar
                    .and_then(|bare| bare(&mut graph.terms, said.object));
                bare.or_else(|| (!is_held).then(|| graph.terms.with_kind(said.object, Kind::Text)))
            }
        };
        if let Some(fitted) = fitted.filter(|fitted| *fitted != said.object) {
            let loss = if graph.terms.kind(fitted) == Kind::Typed(datatype) {
                SPELLING
            } else {
                DATATYPES
            };
            report.discard(loss, || graph.describe(&said));
            graph.statements[index].object = fitted;
        }
    }
}

/// Whether `new` is what a store makes of `old`: the same value, in its shortest spelling or in its base type.
fn is_rewritten(graph: &Graph, old: Term, new: Term) -> bool {
    let (terms, text) = (&graph.terms, graph.terms.value(new));
    let Some(family) = family(terms, old) else {
        return false;
    };
    let is_same_type = terms.kind(old) == terms.kind(new)
        || family == Family::Integer && terms.kind(new) == Kind::Typed(XSD_INTEGER)
        || terms.family(old).is_none() && terms.family(new) == Some(family);
    let is_padded = family == Family::Decimal
        && text.len() > terms.value(old).len()
        && text.ends_with('0')
        && !text.ends_with(".0");
    is_same_type && !is_padded && meaning(terms, old) == meaning(terms, new)
}

/// How a property of a node is written.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    One,
    Several,
    /// A list that an array is read as in any case.
    List,
    /// A list whose array would be read as several values.
    MarkedList,
}

/// The form of each statement's property.
fn forms(graph: &Graph) -> Vec<Form> {
    let lists = Lists::of(graph);
    let form = |(said, is_sole): (&Statement, bool)| {
        let cells = (is_sole && said.predicate != RDF_REST)
            .then(|| lists.cells(said.object))
            .flatten();
        let Some(cells) = cells else {
            return if is_sole { Form::One } else { Form::Several };
        };
        let mut items: Vec<Term> = cells.iter().map(|cell| lists.item(*cell)).collect();
        items.arrange();
        let are_several = items.len() > 1
            && items.windows(2).all(|pair| pair[0] != pair[1])
            && items.iter().all(|item| lists.cells(*item).is_none());
        if are_several {
            Form::MarkedList
        } else {
            Form::List
        }
    };
    graph
        .statements
        .iter()
        .zip(graph.sole_values())
        .map(form)
        .collect()
}

/// A key that had an array keeps one, and so does one that has an array in every other object. No new array needs a mark.
fn fit_arrays(graph: &mut Graph, earlier: &Graph, has_lists: bool, report: &mut Report) {
    let (mut had, mut has_one, mut has_array) = (
        FxHashMap::<(Term, Term), u32>::default(),
        vec![false; graph.terms.len()],
        vec![false; graph.terms.len()],
    );
    for (said, form) in earlier.statements.iter().zip(forms(earlier)) {
        had.insert((said.subject, said.predicate), form as u32);
        has_one[said.predicate.index()] |= form == Form::One;
        has_array[said.predicate.index()] |= form != Form::One;
    }
    let (lists, mut listed, mut unlisted) = (
        Lists::of(graph),
        FxHashMap::<(Term, Term), u32>::default(),
        Vec::new(),
    );
    for (index, (said, form)) in graph.statements.iter().zip(forms(graph)).enumerate() {
        let (property, before) = (
            said.predicate,
            had.get(&(said.subject, said.predicate)).copied(),
        );
        if matches!(property, RDF_FIRST | RDF_REST | RDF_TYPE)
            || before == Some(form as u32)
            || said.details.is_some()
            || graph.terms.value(property).starts_with(GRAPHTRIP)
        {
            continue;
        }
        let was_array = before.map_or(
            has_array[property.index()] && !has_one[property.index()],
            |form| form != Form::One as u32,
        );
        match form {
            Form::One if was_array => drop(listed.insert((said.subject, property), 0)),
            Form::Several if has_lists => drop(listed.insert((said.subject, property), 0)),
            Form::MarkedList if !has_lists => {
                unlisted.push((index, lists.cells(said.object).unwrap_or_default()))
            }
            _ => continue,
        }
        report.discard(ARRAYS, || graph.describe(said));
    }
    let mut spent = Vec::new();
    for (index, cells) in unlisted {
        let link = graph.statements[index];
        let values: Vec<Statement> = cells
            .iter()
            .map(|cell| Statement {
                object: graph.statements[cell.first].object,
                ..link
            })
            .collect();
        spent.extend(
            cells
                .iter()
                .flat_map(|cell| [cell.first, cell.rest])
                .chain([index]),
        );
        graph.statements.extend(values);
    }
    spent.arrange();
    graph.remove(spent);
    if !listed.is_empty() {
        graph.list_values(&|said| listed.contains_key(&(said.subject, said.predicate)));
    }
}

/// By term: whether any statement has it, other than those that `is_left_out` names.
fn used_terms(graph: &Graph, is_left_out: &dyn Fn(&Statement) -> bool) -> Vec<bool> {
    let mut is_used = vec![false; graph.terms.len()];
    for term in graph
        .statements
        .iter()
        .filter(|said| !is_left_out(said))
        .flat_map(Statement::terms)
    {
        is_used[term.index()] = true;
        if let Kind::Typed(datatype) = graph.terms.kind(term) {
            is_used[datatype.index()] = true;
        }
    }
    is_used
}

/// A graph that has no layout takes the original's, and any layout loses what it says of things that are gone.
fn restore_layout(graph: &mut Graph, earlier: &Graph, dialects: &[Dialect]) {
    let layouts: Vec<Dialect> = dialects
        .iter()
        .copied()
        .filter(|dialect| dialect.is_layout)
        .collect();
    let words = carry::foreign_terms(graph, &layouts);
    let is_word = |term: Term| words.get(term.index()).is_some_and(Option::is_some);
    if !graph.statements.iter().any(|said| is_word(said.predicate)) {
        graph.statements.extend(
            earlier
                .statements
                .iter()
                .filter(|said| is_word(said.predicate)),
        );
    }
    let is_used = used_terms(graph, &|said| is_word(said.predicate));
    let terms = &graph.terms;
    let is_there = |term: Term| is_used[term.index()] || is_word(term) || terms.is_literal(term);
    graph
        .statements
        .retain(|said| !is_word(said.predicate) || is_there(said.object) && is_there(said.subject));
}

/// Where the original is one array in order, a new node that nothing refers to is one more item.
fn fit_top(graph: &mut Graph, earlier: &Graph) {
    let (referrers, mut is_known) = (Referrers::new(graph), used_terms(earlier, &|_| false));
    is_known.resize(graph.terms.len(), false);
    let is_head = |said: &&Statement| said.predicate == RDF_FIRST && !referrers.any(said.subject);
    let head = graph
        .statements
        .iter()
        .find(is_head)
        .map(|said| said.subject);
    let mut items = Vec::new();
    for node in graph.statements.iter().map(|said| said.subject) {
        if !referrers.any(node)
            && Some(node) != head
            && !std::mem::replace(&mut is_known[node.index()], true)
            && !graph.terms.value(node).starts_with(GRAPHTRIP)
        {
            items.push(node);
        }
    }
    if root::has_records(earlier) {
        let (document, item) = (
            graph.terms.name(ARRAY_DOCUMENT),
            graph.terms.name(ARRAY_ITEM),
        );
        graph.statements.extend(
            items
                .into_iter()
                .map(|node| Statement::new(document, item, node)),
        );
        return;
    }
    let Some(head) = head.filter(|_| !items.is_empty()) else {
        return;
    };
    let link = graph
        .statements
        .iter()
        .position(|said| (said.subject, said.predicate) == (head, RDF_REST));
    let cells = link.and_then(|link| Lists::of(graph).cells(graph.statements[link].object));
    if let Some(end) = cells.and_then(|cells| cells.last().map(|last| last.rest).or(link)) {
        graph.statements[end].object = graph.add_list(&items);
    }
}

/// A statement with no context joins the resource of its subject, or else of what leads to that. Any other gets its own later.
fn fit_contexts(graph: &mut Graph, report: &mut Report) {
    let mut homes = vec![None; graph.terms.len()];
    for said in graph
        .statements
        .iter()
        .rev()
        .filter(|said| said.context.is_some())
    {
        homes[said.subject.index()] = said.context;
    }
    for index in 0..graph.statements.len() {
        let said = graph.statements[index];
        let home = said.context.or(homes[said.subject.index()]);
        if graph.terms.is_blank(said.object) {
            homes[said.object.index()] = homes[said.object.index()].or(home);
        }
        if home != said.context {
            report.discard(CONTEXTS, || graph.describe(&said));
            graph.statements[index].context = home;
        }
    }
}
