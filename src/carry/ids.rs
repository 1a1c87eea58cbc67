//! GDM's proposals 1 to 7 need ids. Missing ones are minted from one range, which is declared as no data.

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Contexts, HeldDetails, Packing, document};
use crate::Result;
use crate::graph::vocabulary::{DOCUMENT, MINTED_IDS};
use crate::graph::{Details, Graph, Id, Kind, NumberField, Statement, Term};
use crate::report::Loss;
use crate::sort::Arrange;

const MINTED: Loss = Loss {
    code: "minted-ids",
    what: "marks that say which ids were made up",
};

pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    if packing.holds.details != HeldDetails::RequiredIds {
        return Ok(());
    }
    let empty_resources = empty_resources(packing);
    let graph = &packing.graph;
    let is_blank: Vec<bool> = graph
        .terms
        .iter()
        .map(|term| graph.terms.is_blank(term))
        .collect();
    let lacks_id = |statement: &&Statement| {
        let details = graph.details(statement);
        let node_lacks_id =
            |field: NumberField, node: Term| details[field].is_none() && !is_blank[node.index()];
        let is_complete = details[NumberField::Id].is_some()
            && !node_lacks_id(NumberField::SubjectId, statement.subject)
            && !node_lacks_id(NumberField::ObjectId, statement.object);
        !is_complete && !empty_resources.contains(*statement)
    };
    let Some(example) = graph.statements.iter().find(lacks_id).copied() else {
        return Ok(());
    };
    packing.list_minted(MINTED, &example);
    let plain = packing.mints_plainly();

    let graph = packing.graph.to_mut();
    let mut mint = Mint::new(graph);
    if !plain {
        // The range is known only once this statement has ids too.
        let context = (packing.holds.contexts == Contexts::Required).then_some(DOCUMENT);
        graph.add(Statement::new(DOCUMENT, MINTED_IDS, MINTED_IDS).within(context))?;
    }
    graph.edit_details(|_, statement, details| {
        if !(statement.is_bare_node() && empty_resources.contains(statement)) {
            mint.complete(statement, details);
        }
    });
    if !plain {
        let range = graph.terms.text(&format!(
            "{}-{}",
            mint.first,
            mint.next_statement.max(mint.next_node) - 1
        ));
        graph
            .statements
            .last_mut()
            .into_iter()
            .for_each(|declaration| declaration.object = range);
    }
    Ok(())
}

/// The statements that the writer will turn into `[]`, where there is no place for an id.
fn empty_resources(packing: &Packing<'_, '_>) -> FxHashSet<Statement> {
    let statements = &packing.graph.statements;
    let is_candidate = |statement: &&Statement| {
        statement.is_bare_node()
            && statement.details.is_none()
            && (packing.holds.bare_node)(statement)
    };
    let mut sizes: FxHashMap<Option<Term>, usize> = statements
        .iter()
        .filter(is_candidate)
        .map(|statement| (statement.context, 0))
        .collect();
    for statement in statements {
        sizes.entry(statement.context).and_modify(|size| *size += 1);
    }
    statements
        .iter()
        .filter(is_candidate)
        .filter(|statement| sizes[&statement.context] == 1)
        .copied()
        .collect()
}

#[derive(Clone, Copy)]
enum NodeId {
    /// A blank node, whose id is its label.
    Unneeded,
    /// A literal, which is a node of its own each time.
    Fresh,
    Named(Option<Id>),
}

struct Mint {
    first: u64,
    next_statement: u64,
    next_node: u64,
    labels: FxHashSet<u64>,
    nodes: Vec<NodeId>,
}

impl Mint {
    fn new(graph: &Graph) -> Self {
        let blanks = graph
            .terms
            .iter()
            .filter(|term| graph.terms.is_blank(*term));
        let labels: FxHashSet<u64> = blanks
            .filter_map(|blank| Id::parse(graph.terms.value(blank))?.unsigned())
            .collect();
        let first = start_of_gap(
            graph,
            (2 * graph.statements.len() + labels.len() + 2) as u64,
        );
        let node = |term| match graph.terms.kind(term) {
            Kind::Blank => NodeId::Unneeded,
            Kind::Name => NodeId::Named(None),
            _ => NodeId::Fresh,
        };
        let mut nodes: Vec<NodeId> = graph.terms.iter().map(node).collect();
        // A new statement about a node of the original has that node's id.
        for said in graph.statements.iter().filter(|_| graph.hints.bends) {
            for (field, node) in [
                (NumberField::SubjectId, said.subject),
                (NumberField::ObjectId, said.object),
            ] {
                if let NodeId::Named(known @ None) = &mut nodes[node.index()] {
                    *known = graph.details(said)[field];
                }
            }
        }
        Self {
            first,
            next_statement: first,
            next_node: first,
            labels,
            nodes,
        }
    }

    fn complete(&mut self, statement: &Statement, details: &mut Details) {
        details[NumberField::Id].get_or_insert_with(|| {
            self.next_statement += 1;
            Id::from(self.next_statement - 1)
        });
        for (field, node) in [
            (NumberField::SubjectId, statement.subject),
            (NumberField::ObjectId, statement.object),
        ] {
            details[field] = details[field].or_else(|| match self.nodes[node.index()] {
                NodeId::Unneeded => None,
                NodeId::Fresh => Some(self.node_id()),
                NodeId::Named(known) => {
                    let id = known.unwrap_or_else(|| self.node_id());
                    self.nodes[node.index()] = NodeId::Named(Some(id));
                    Some(id)
                }
            });
        }
    }

    fn node_id(&mut self) -> Id {
        while self.labels.contains(&self.next_node) {
            self.next_node += 1;
        }
        self.next_node += 1;
        Id::from(self.next_node - 1)
    }
}

/// The start of `size` numbers that are no data: after the highest id if Java's `long` has room there.
fn start_of_gap(graph: &Graph, size: u64) -> u64 {
    let ids = graph
        .statements
        .iter()
        .flat_map(|statement| NumberField::IDS.map(|field| graph.details(statement)[field]));
    let used = ids.flatten().filter_map(Id::unsigned);
    let highest = used.clone().max().unwrap_or(0);
    if highest.saturating_add(size) < i64::MAX.unsigned_abs() {
        return highest + 1;
    }
    let mut used: Vec<u64> = used.chain([0]).collect();
    used.arrange();
    used.windows(2)
        .find(|pair| pair[1] - pair[0] > size)
        .map_or(1, |pair| pair[0] + 1)
}

pub fn unpack(graph: &mut Graph) {
    let Some(index) = document::find(graph, MINTED_IDS) else {
        return;
    };
    let Some(range) = declared_range(graph, &graph.statements[index]) else {
        return;
    };
    graph.statements.remove(index);
    graph.edit_details(|_, _, details| forget(&range, details));
}

/// The range that a declaration gives, if its own ids are in it, as they are when we wrote it.
fn declared_range(graph: &Graph, declaration: &Statement) -> Option<RangeInclusive<u64>> {
    let range = document::range(graph.terms.value(declaration.object))?;
    let mut details = *graph.details(declaration);
    forget(&range, &mut details);
    (declaration.details.is_some()
        && details == Details::NONE
        && graph.terms.kind(declaration.object) == Kind::Text)
        .then_some(range)
}

#[inline]
fn forget(range: &RangeInclusive<u64>, details: &mut Details) {
    for field in NumberField::IDS {
        details[field].take_if(|id| id.unsigned().is_some_and(|id| range.contains(&id)));
    }
}
