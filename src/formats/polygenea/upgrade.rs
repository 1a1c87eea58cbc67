//! Versions 1 and 2 had a list as several values, and a claim's pointer had its value's position.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::descriptions::by_subject;
use super::form::{Class, Form, Shape};
use super::vocabulary::{self, DIALECT, KIND, ONLY, VALUE, is_word};
use crate::graph::outline::{Node, Outline};
use crate::graph::vocabulary::RDF_NIL;
use crate::graph::{Graph, Kind, Lists, Slot, Statement, Term};

#[derive(Default)]
struct Changes {
    /// The statements that go.
    spent: FxHashSet<Statement>,
    /// The values that become lists.
    members: FxHashSet<Statement>,
    /// What each wrapper of a repeated member holds.
    unwrapped: FxHashMap<Term, Term>,
    /// Pointers, each with the value that it gets, unless that is its property's only one.
    pointers: Vec<(Term, Option<Term>)>,
}

struct Survey<'g> {
    graph: &'g Graph,
    outline: Outline<'g>,
    lists: Lists<'g>,
    values: FxHashMap<Slot, Vec<Term>>,
    changes: Changes,
}

pub fn upgrade(graph: &mut Cow<'_, Graph>) {
    let Some(kind) = graph.terms.find(Kind::Name, &[DIALECT, KIND].concat()) else {
        return;
    };
    let mut survey = Survey {
        graph,
        outline: by_subject(graph),
        lists: Lists::of(graph),
        values: FxHashMap::default(),
        changes: Changes::default(),
    };
    for said in &graph.statements {
        survey
            .values
            .entry(said.slot())
            .or_default()
            .push(said.object);
    }
    for marker in graph
        .statements
        .iter()
        .filter(|said| said.predicate == kind)
    {
        if graph.terms.is_blank(marker.subject)
            && marker.context.is_none()
            && survey.values[&marker.slot()].len() == 1
        {
            survey.look_at(marker);
        }
    }
    let changes = survey.changes;
    if !changes.spent.is_empty() || !changes.members.is_empty() || !changes.pointers.is_empty() {
        changes.apply(graph.to_mut());
    }
}

/// The statements of a node's field, unless one has more than a field can.
fn field<'o>(graph: &Graph, node: Node<'o>, word: &str) -> Option<&'o [Statement]> {
    let run = node
        .properties()
        .find(|run| is_word(&graph.terms, run[0].predicate, word))
        .unwrap_or_default();
    run.iter()
        .all(|said| said.context.is_none() && said.details.is_none())
        .then_some(run)
}

impl Survey<'_> {
    fn look_at(&mut self, marker: &Statement) {
        let classes = [Class::Node, Class::Query, Class::Producer, Class::Pointer];
        for form in classes.into_iter().flat_map(Form::all) {
            if !is_word(&self.graph.terms, marker.object, form.kind()) {
                continue;
            }
            if form.class() == Class::Pointer {
                self.pointer(marker.subject);
            }
            for list in form
                .fields()
                .iter()
                .filter(|field| field.shape == Shape::List)
            {
                self.list(marker.subject, list.name);
            }
        }
    }

    fn list(&mut self, node: Term, word: &str) {
        let members = field(self.graph, self.outline.node(node), word).unwrap_or_default();
        match members {
            [empty] if empty.object == RDF_NIL => drop(self.changes.spent.insert(*empty)),
            [list] if self.lists.cells(list.object).is_some() => {}
            _ => self.changes.members.extend(members),
        }
        for member in members
            .iter()
            .filter(|member| self.changes.members.contains(member))
        {
            let wrapper = self.outline.node(member.object);
            if let (Some([kind]), Some([value]), 2) = (
                field(self.graph, wrapper, KIND),
                field(self.graph, wrapper, VALUE),
                wrapper.statements.len(),
            ) && is_word(&self.graph.terms, kind.object, "Repeat")
                && self.graph.terms.is_blank(member.object)
                && self.lists.referrers.only(member.object).is_some()
            {
                self.changes.spent.extend([kind, value]);
                self.changes.unwrapped.insert(member.object, value.object);
            }
        }
    }

    fn pointer(&mut self, pointer: Term) -> Option<()> {
        let (graph, node) = (self.graph, self.outline.node(pointer));
        let one = |word| match field(graph, node, word)? {
            [] => Some(None),
            [only] => Some(Some(*only)),
            _ => None,
        };
        let slot = (
            one("of")??.object,
            one("key")??.object,
            one("source")?.map(|said| said.object),
        );
        let values = self.values.get(&slot)?;
        let (spent, value) = match (one(VALUE)?, one("position")?) {
            (None, None) => (None, values[0]),
            (None, Some(position)) => {
                let number: usize = graph
                    .terms
                    .value(position.object)
                    .parse()
                    .ok()
                    .filter(|number| *number > 1)?;
                (Some(position), *values.get(number - 1)?)
            }
            // An edit has deleted the other values.
            (Some(own), None)
                if values[..] == [own.object] && !is_word(&graph.terms, own.object, ONLY) =>
            {
                (Some(own), own.object)
            }
            _ => return None,
        };
        self.changes.spent.extend(spent);
        self.changes
            .pointers
            .push((pointer, Some(value).filter(|_| values.len() > 1)));
        Some(())
    }
}

impl Changes {
    fn apply(self, graph: &mut Graph) {
        let old = graph.clone();
        let outline = by_subject(&old);
        graph.statements.retain(|said| !self.spent.contains(said));
        graph.list_values(&|said| self.members.contains(said));
        for said in graph.statements.iter_mut() {
            said.object = self
                .unwrapped
                .get(&said.object)
                .copied()
                .unwrap_or(said.object);
        }
        let (predicate, only) = (
            vocabulary::name(&mut graph.terms, VALUE),
            vocabulary::name(&mut graph.terms, ONLY),
        );
        for (pointer, value) in self.pointers {
            let mut value = value.unwrap_or(only);
            // A datum's description belongs to one statement, so the pointer gets a copy.
            if value != only
                && let datum = outline.node(value)
                && datum.statements.len() <= 1 + Form::Datum.fields().len()
                && old.terms.is_blank(value)
                && datum
                    .statements
                    .iter()
                    .any(|said| is_word(&old.terms, said.object, Form::Datum.kind()))
            {
                value = graph.terms.fresh_blank();
                graph.statements.extend(
                    datum
                        .statements
                        .iter()
                        .map(|said| Statement::new(value, said.predicate, said.object)),
                );
            }
            graph
                .statements
                .push(Statement::new(pointer, predicate, value));
        }
    }
}
