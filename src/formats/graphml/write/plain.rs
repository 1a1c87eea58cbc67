//! The network alone, for someone who will draw it: each node has a label, its types are an
//! attribute, and no list or triple term is a node.

use rustc_hash::FxHashMap;

use super::data::{LINKS, SEVERAL_VALUES};
use super::described::is_null;
use super::names::last_word;
use super::reifiers::{Reifiers, Role, is_link};
use crate::Result;
use crate::carry::{
    BARE_NODE, CONTEXTS, DATATYPES, DETAILS, LANGUAGES, REPEATS, TRIPLE_TERMS, plain_name,
};
use crate::formats::graphml::carried::is_long;
use crate::formats::graphml::dialect;
use crate::formats::graphml::key::LABEL;
use crate::graph::triple_terms::TripleTerms;
use crate::graph::vocabulary::{RDF_FIRST, RDF_NIL, RDF_REST, RDF_TYPE, RDF_VALUE};
use crate::graph::{Graph, Kind, Lists, Statement, Term};
use crate::limits::{self, MAX_OUTPUT_BYTES};
use crate::report::{Loss, Report};

const SEPARATOR: &str = "; ";
/// The last words of the properties that a label is taken from, the best first.
const NAMING: [&str; 5] = [LABEL, "prefLabel", "name", "title", "headline"];

const LISTS: Loss = Loss {
    code: "list",
    what: "nodes that only hold a list's item or a value",
};
const CLASSES: Loss = Loss {
    code: "class",
    what: "links to classes, whose last words become the attribute `type`,",
};
const LABELS: Loss = Loss {
    code: "node-label",
    what: "differences between the added labels and the data",
};

pub fn simplify(source: &Graph, report: &mut Report) -> Result<Graph> {
    let mut plain = Plain {
        graph: source.clone(),
        report,
        emptied: Vec::new(),
    };
    plain.simplify_statements();
    plain.unwrap_values();
    let reifiers = Reifiers::of(&plain.graph);
    let labels = plain.labels();
    plain.links_as_text(&reifiers, &labels);
    plain.add_labels(&reifiers, &labels);
    plain.join_values()?;
    plain.graph.terms.check_size()?;
    Ok(plain.graph)
}

struct Plain<'r> {
    graph: Graph,
    report: &'r mut Report,
    /// Nodes that have lost a statement, and may have no other.
    emptied: Vec<Term>,
}

impl Plain<'_> {
    fn drop(&mut self, loss: Loss, said: &Statement) {
        self.report.discard(loss, || self.graph.describe(said));
    }

    fn take_statements(&mut self) -> Vec<Statement> {
        std::mem::take(&mut *self.graph.statements)
    }

    fn short_name(&mut self, name: Term) -> Term {
        let name = plain_name(self.graph.terms.value(name)).into_owned();
        self.graph.terms.text(if is_long(&name) {
            last_word(&name)
        } else {
            &name
        })
    }

    fn simplify_statements(&mut self) {
        for said in self.take_statements() {
            let mut simple = Statement::new(said.subject, said.predicate, said.object);
            for (applies, loss) in [
                (said.context.is_some(), CONTEXTS),
                (said.details.is_some(), DETAILS),
            ] {
                if applies {
                    self.drop(loss, &said);
                }
            }
            match self.graph.terms.kind(said.object) {
                Kind::Tagged(_) => {
                    self.drop(LANGUAGES, &said);
                    simple.object = self.graph.terms.with_kind(said.object, Kind::Text);
                }
                Kind::Name if said.predicate == RDF_TYPE && !said.describes_triple_term() => {
                    self.drop(CLASSES, &said);
                    (simple.predicate, simple.object) =
                        (self.graph.terms.name("type"), self.short_name(said.object));
                }
                _ => {}
            }
            self.graph.statements.push(simple);
        }
    }

    /// Puts the items of a list, and the `rdf:value` of a node that has no more, in that one's place.
    fn unwrap_values(&mut self) {
        let (lists, count) = (Lists::of(&self.graph), self.graph.terms.len());
        // By term: the item and the rest that it holds.
        let mut cells = vec![[None; 2]; count];
        for said in &self.graph.statements {
            let (node, cell) = (said.subject, &mut cells[said.subject.index()]);
            let is_own = self.graph.terms.is_blank(node)
                && lists
                    .referrers
                    .only(node)
                    .map_or(!lists.referrers.any(node), |index| {
                        !self.graph.statements[index].describes_triple_term()
                    });
            match (said.predicate, lists.size(node)) {
                (RDF_FIRST, 2) if is_own => cell[0] = Some(said.object),
                (RDF_REST, 2) if is_own => cell[1] = Some(said.object),
                (RDF_VALUE, 1) if is_own && lists.referrers.any(node) => {
                    *cell = [Some(said.object), Some(RDF_NIL)]
                }
                _ => {}
            }
        }
        let referrers = lists.referrers;
        let (statements, item) = (self.take_statements(), self.graph.terms.name("item"));
        let is_cell = |node: Term| !cells[node.index()].contains(&None);
        for said in statements {
            if said.describes_triple_term() {
                self.graph.statements.push(said);
            } else if !is_cell(said.subject) {
                self.add_values(said, &cells, false);
            } else {
                self.drop(LISTS, &said);
                if said.predicate == RDF_FIRST && !referrers.any(said.subject) {
                    self.add_values(
                        Statement::new(said.subject, item, said.subject),
                        &cells,
                        true,
                    );
                }
            }
        }
    }

    /// The nodes in a list that nothing refers to need no edges.
    fn add_values(&mut self, said: Statement, cells: &[[Option<Term>; 2]], is_top: bool) {
        let mut pending = vec![said.object];
        while let Some(object) = pending.pop() {
            if let [Some(first), Some(rest)] = cells[object.index()] {
                pending.extend([rest, first]);
            } else if object == RDF_NIL || is_null(&self.graph.terms, object) {
                self.drop(if object == RDF_NIL { LISTS } else { DATATYPES }, &said);
                self.emptied.extend((!is_top).then_some(said.subject));
            } else if is_top && !self.graph.terms.is_literal(object) {
                self.emptied.push(object);
            } else {
                self.graph.statements.push(Statement { object, ..said });
            }
        }
    }

    /// By term: its name or title, or else its own last word, or any of its literals, or the property of one of its edges.
    fn labels(&mut self) -> Vec<Term> {
        const BY_ID: usize = NAMING.len();
        let (terms, nothing) = (&mut self.graph.terms, usize::MAX);
        let mut best = vec![(nothing, terms.text("")); terms.len()];
        for said in self
            .graph
            .statements
            .iter()
            .filter(|said| dialect::word(terms, said.predicate).is_none())
        {
            let word = last_word(terms.value(said.predicate));
            let (node, found) = if terms.is_literal(said.object) {
                let rank = NAMING
                    .iter()
                    .position(|name| name.eq_ignore_ascii_case(word));
                (said.subject, (rank.unwrap_or(BY_ID + 1), said.object))
            } else {
                (said.object, (BY_ID + 2, said.predicate))
            };
            for (node, found) in [(node, found), (said.subject, (BY_ID + 3, said.predicate))] {
                if found.0 < best[node.index()].0 && terms.length(found.1) > 0 {
                    best[node.index()] = found;
                }
            }
        }
        let label = |(term, (rank, found)): (Term, (usize, Term))| match self.graph.terms.kind(term)
        {
            Kind::Name if rank > BY_ID => self.short_name(term),
            Kind::Blank if rank > BY_ID + 1 && rank != nothing => self.short_name(found),
            Kind::Name | Kind::Blank => self.graph.terms.with_kind(found, Kind::Text),
            _ => term,
        };
        (0..).map(Term::from_index).zip(best).map(label).collect()
    }

    /// A triple term becomes its three labels, and a node in an edge's attribute its one.
    fn links_as_text(&mut self, reifiers: &Reifiers, labels: &[Term]) {
        let triples = TripleTerms::described(&self.graph);
        for mut said in self.take_statements() {
            if reifiers.implies(&said) {
                self.graph.statements.push(said);
                continue;
            }
            if triples.get(said.subject).is_some() {
                self.drop(TRIPLE_TERMS, &said);
                continue;
            }
            if let Some(triple) = triples.get(said.object) {
                let parts = [triple.subject, triple.predicate, triple.object];
                let text = parts
                    .map(|part| self.graph.terms.value(labels[part.index()]))
                    .join(" ");
                said.object = self.graph.terms.text(&text);
            } else if reifiers.role(said.subject) == Role::Reifier
                && is_link(&self.graph.terms, &said)
            {
                self.drop(LINKS, &said);
                said.object = labels[said.object.index()];
            }
            self.graph.statements.push(said);
        }
    }

    fn add_labels(&mut self, reifiers: &Reifiers, labels: &[Term]) {
        let (label, key) = (
            self.graph.terms.name(LABEL),
            dialect::find(&self.graph.terms, dialect::KEY),
        );
        let (mut statements, mut nodes) = (self.take_statements(), Vec::new());
        let mut needs_none = vec![false; labels.len()];
        for said in statements.iter().filter(|said| !reifiers.implies(said)) {
            nodes.push(said.subject);
            needs_none[said.subject.index()] |= said.predicate == label
                && self.graph.terms.is_literal(said.object)
                || Some(said.predicate) == key;
        }
        let links = statements
            .iter()
            .filter(|said| !reifiers.implies(said) && is_link(&self.graph.terms, said));
        nodes.extend(links.map(|said| said.object));
        nodes.append(&mut self.emptied);
        statements.retain(|said| {
            if said.is_bare_node() && needs_none[said.subject.index()] {
                self.drop(BARE_NODE, said);
            }
            !said.is_bare_node()
        });
        for node in nodes {
            if reifiers.role(node) == Role::None
                && !std::mem::replace(&mut needs_none[node.index()], true)
            {
                let said = Statement::new(node, label, labels[node.index()]);
                self.drop(LABELS, &said);
                self.graph.statements.push(said);
            }
        }
        self.graph.statements.append(&mut statements);
    }

    fn join_values(&mut self) -> Result<()> {
        // Many nodes may share a long value.
        let mut bytes = 0;
        let mut repeats = self.graph.repeats().into_iter().peekable();
        let mut places: FxHashMap<(Term, Term), u32> = FxHashMap::default();
        // By statement: its text with that of the later values.
        let mut joined: Vec<Option<String>> = Vec::new();
        for (index, said) in self.take_statements().into_iter().enumerate() {
            let (terms, count) = (&self.graph.terms, joined.len() as u32);
            let is_repeat = repeats.next_if_eq(&index).is_some();
            let is_value =
                terms.is_literal(said.object) && dialect::word(terms, said.predicate).is_none();
            let place = if is_value {
                *places
                    .entry((said.subject, said.predicate))
                    .or_insert(count)
            } else {
                count
            };
            if place == count {
                joined.push(None);
                self.graph.statements.push(said);
            } else if is_repeat {
                self.drop(REPEATS, &said);
            } else {
                let first = terms.value(self.graph.statements[place as usize].object);
                bytes += terms.length(said.object)
                    + joined[place as usize].as_ref().map_or(first.len(), |_| 0);
                if bytes > MAX_OUTPUT_BYTES {
                    return Err(limits::exceeded("bytes of output", MAX_OUTPUT_BYTES));
                }
                joined[place as usize]
                    .get_or_insert_with(|| first.into())
                    .extend([SEPARATOR, terms.value(said.object)]);
                self.drop(SEVERAL_VALUES, &said);
            }
        }
        for (index, text) in joined.into_iter().enumerate() {
            if let Some(text) = text {
                self.graph.statements[index].object = self.graph.terms.text(&text);
            }
        }
        Ok(())
    }
}
