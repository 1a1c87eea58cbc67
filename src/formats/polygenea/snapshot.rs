//! The belief snapshot, which is the model's own way to drop its reasoning, and what `plain` gives.
//!
//! Subjects that `same` tags join are one, and each claim is tied to the `O` nodes that it rests on.

use rustc_hash::{FxHashMap, FxHashSet};

use super::form::Form;
use super::vocabulary::{DIALECT, KIND, ONLY, VALUE, is_field, is_word};
use crate::Result;
use crate::graph::vocabulary::{RDF, RDF_FIRST, RDF_REST, RDF_TYPE};
use crate::graph::{Graph, Lists, Slot, Statement, Term};
use crate::sort::Arrange;

const LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
const MEMBER: &str = "http://www.w3.org/2000/01/rdf-schema#member";
const DERIVED_FROM: &str = "http://www.w3.org/ns/prov#wasDerivedFrom";
/// Each step of reasoning may rest on all before it, so the search for sources has a bound.
const MOST_STEPS: usize = 20_000_000;

/// Rewrites the claims. The caller drops the statements of the dialect.
pub fn take(graph: &mut Graph) -> Result<()> {
    let source = graph.clone();
    let model = Model::new(&source);
    let mut replacements = model.groups();
    let is_cell = model.cells_of_supports();
    let mut is_gone = model.insides_of_expectations();
    for (is_gone, is_cell) in is_gone.iter_mut().zip(&is_cell) {
        *is_gone |= is_cell;
    }

    // A node that no claim mentions has no place in the snapshot.
    let mut is_needed = vec![false; source.terms.len()];
    let claims = || {
        source.statements.iter().filter(|statement| {
            !is_field(&source.terms, statement.predicate) && !is_cell[statement.subject.index()]
        })
    };
    for term in claims().flat_map(Statement::terms) {
        is_needed[term.index()] = true;
    }
    let mut steps = MOST_STEPS;
    for (node, kind) in model.nodes.iter().copied() {
        let is = |form: Form| is_word(&source.terms, kind, form.kind());
        if is(Form::OutRef) {
            for map in model
                .field(node, "details")
                .chain(model.field(node, "parents"))
            {
                replacements[map.index()] = node;
            }
        } else if (is(Form::Derivation) || is(Form::Inference)) && is_needed[node.index()] {
            match model.rests_on(node, &is_cell, &mut steps)[..] {
                [only] => replacements[node.index()] = only,
                ref sources => say(graph, node, DERIVED_FROM, sources)?,
            }
        } else if is(Form::Tag) && (!model.is_same_tag(node) || is_needed[node.index()]) {
            say(
                graph,
                node,
                LABEL,
                &model.field(node, "key").collect::<Vec<_>>(),
            )?;
            say(
                graph,
                node,
                MEMBER,
                &model.field(node, "of").collect::<Vec<_>>(),
            )?;
        } else if (is(Form::PropertyPointer) || is(Form::ConnectionPointer))
            && is_needed[node.index()]
        {
            model.reify(graph, node)?;
        }
    }
    replacements.extend(graph.terms.iter().skip(replacements.len()));
    is_gone.resize(graph.terms.len(), false);
    graph
        .statements
        .retain(|statement| !is_gone[statement.subject.index()]);
    graph.replace_terms(&replacements);
    graph.remove_repeats(&mut |_, _| {});
    Ok(())
}

fn say(graph: &mut Graph, subject: Term, predicate: &str, objects: &[Term]) -> Result<()> {
    let predicate = graph.terms.name(predicate);
    objects
        .iter()
        .try_for_each(|object| graph.add(Statement::new(subject, predicate, *object)))
}

/// The described nodes of a graph.
struct Model<'g> {
    graph: &'g Graph,
    /// Each with its kind, in order.
    nodes: Vec<(Term, Term)>,
    /// By subject: its statements.
    said: FxHashMap<Term, Vec<&'g Statement>>,
    /// The values of the claims.
    values: FxHashMap<Slot, Vec<Term>>,
}

impl<'g> Model<'g> {
    fn new(graph: &'g Graph) -> Self {
        let mut model = Self {
            graph,
            nodes: Vec::new(),
            said: FxHashMap::default(),
            values: FxHashMap::default(),
        };
        for statement in &graph.statements {
            if is_word(&graph.terms, statement.predicate, KIND) {
                model.nodes.push((statement.subject, statement.object));
            }
            model
                .said
                .entry(statement.subject)
                .or_default()
                .push(statement);
            model
                .values
                .entry(statement.slot())
                .or_default()
                .push(statement.object);
        }
        model
    }

    fn statements(&self, node: Term) -> impl Iterator<Item = &'g Statement> {
        self.said.get(&node).into_iter().flatten().copied()
    }

    fn field(&self, node: Term, name: &str) -> impl Iterator<Item = Term> {
        let fields = self
            .statements(node)
            .filter(move |said| is_word(&self.graph.terms, said.predicate, name));
        fields.map(|said| said.object)
    }

    fn is(&self, node: Term, form: Form) -> bool {
        self.field(node, KIND)
            .any(|kind| is_word(&self.graph.terms, kind, form.kind()))
    }

    fn is_same_tag(&self, node: Term) -> bool {
        self.is(node, Form::Tag)
            && self
                .field(node, "key")
                .any(|key| self.graph.terms.value(key) == "same")
    }

    /// By term: the subject that stands for its group, which is the first that has a name.
    fn groups(&self) -> Vec<Term> {
        let terms = &self.graph.terms;
        let mut leaders: Vec<Term> = terms.iter().collect();
        let leader = |leaders: &mut [Term], mut term: Term| {
            while leaders[term.index()] != term {
                leaders[term.index()] = leaders[leaders[term.index()].index()];
                term = leaders[term.index()];
            }
            term
        };
        let is_subject = |term: &Term| {
            let is_other = self.field(*term, KIND).next().is_some()
                && !self.is(*term, Form::Subject)
                && !self.is(*term, Form::Aggregate);
            !terms.is_literal(*term) && !is_other
        };
        for (node, kind) in self.nodes.iter().copied() {
            let mut members = Vec::new();
            if is_word(terms, kind, Form::Aggregate.kind()) {
                members.push(node);
                for tag in self.field(node, "parts") {
                    members.extend(self.field(tag, "of").find(is_subject));
                }
            } else if is_word(terms, kind, Form::Tag.kind()) && self.is_same_tag(node) {
                members.extend(self.field(node, "of").filter(is_subject));
            }
            for pair in members.windows(2) {
                let mut both = [leader(&mut leaders, pair[0]), leader(&mut leaders, pair[1])];
                both.arrange_by_key(|term| (terms.is_blank(*term), *term));
                leaders[both[1].index()] = both[0];
            }
        }
        terms
            .iter()
            .map(|term| leader(&mut leaders, term))
            .collect()
    }

    /// By term: whether it is a cell of an inference's support.
    fn cells_of_supports(&self) -> Vec<bool> {
        let (lists, mut is_cell) = (Lists::of(self.graph), vec![false; self.graph.terms.len()]);
        let inferences = self
            .nodes
            .iter()
            .filter(|(_, kind)| is_word(&self.graph.terms, *kind, Form::Inference.kind()));
        for support in inferences.flat_map(|(node, _)| self.field(*node, "support")) {
            for cell in lists.cells(support).unwrap_or_default() {
                is_cell[self.graph.statements[cell.first].subject.index()] = true;
            }
        }
        is_cell
    }

    /// By term: whether it is a part of a rule, which claims nothing.
    fn insides_of_expectations(&self) -> Vec<bool> {
        let terms = &self.graph.terms;
        let mut is_inside = vec![false; terms.len()];
        let mut pending = Vec::new();
        for (node, kind) in self.nodes.iter().copied() {
            if is_word(terms, kind, Form::Expectation.kind()) {
                pending.extend(
                    self.field(node, "antecedent")
                        .chain(self.field(node, "consequent")),
                );
            }
        }
        while let Some(part) = pending.pop() {
            if terms.is_blank(part) && !std::mem::replace(&mut is_inside[part.index()], true) {
                pending.extend(self.statements(part).map(|said| said.object));
            }
        }
        is_inside
    }

    /// The `O` nodes behind a step of reasoning.
    fn rests_on(&self, step: Term, is_cell: &[bool], steps: &mut usize) -> Vec<Term> {
        let terms = &self.graph.terms;
        let (mut sources, mut seen) = (Vec::new(), FxHashSet::from_iter([step]));
        let mut pending = vec![step];
        while let Some(node) = pending.pop() {
            for said in self.statements(node) {
                let Some(left) = steps.checked_sub(1) else {
                    return sources;
                };
                *steps = left;
                let (next, is_a_source) = match terms.value(said.predicate).strip_prefix(DIALECT) {
                    Some("support" | "parts") => (Some(said.object), false),
                    None if matches!(said.predicate, RDF_FIRST | RDF_REST)
                        && is_cell[node.index()] =>
                    {
                        (Some(said.object), false)
                    }
                    Some("source") => (Some(said.object), true),
                    // A subject's source is the context of its mark.
                    Some(KIND) => (said.context, true),
                    _ => continue,
                };
                let Some(next) = next.filter(|next| seen.insert(*next)) else {
                    continue;
                };
                // A source that is only an id has no description.
                if self.is(next, Form::OutRef)
                    || is_a_source && self.field(next, KIND).next().is_none()
                {
                    sources.push(next);
                } else {
                    pending.push(next);
                }
            }
        }
        sources.arrange();
        sources
    }

    /// Describes a claim that others are about, in RDF's own words for a statement.
    fn reify(&self, graph: &mut Graph, pointer: Term) -> Result<()> {
        let field = |name| self.field(pointer, name).next();
        let (Some(subject), Some(key)) = (field("of"), field("key")) else {
            return Ok(());
        };
        let value = match field(VALUE) {
            Some(value) if !is_word(&self.graph.terms, value, ONLY) => Some(value),
            _ => self
                .values
                .get(&(subject, key, field("source")))
                .filter(|values| values.len() == 1)
                .map(|values| values[0]),
        };
        let class = graph.terms.name(&[RDF, "Statement"].concat());
        graph.add(Statement::new(pointer, RDF_TYPE, class))?;
        for (role, term) in [
            ("subject", Some(subject)),
            ("predicate", Some(key)),
            ("object", value),
        ] {
            say(graph, pointer, &[RDF, role].concat(), term.as_slice())?;
        }
        Ok(())
    }
}
