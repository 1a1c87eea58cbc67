//! Makes the nodes of a graph, each after those that it needs.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::descriptions::{Meaning, Meanings};
use super::form::{Class, Form, Shape, Target, Type};
use super::pool::{Ascending, Dataset, Pool, Value};
use super::roles::{Role, roles};
use super::vocabulary::{ID, ONLY, escape_name, is_word, unescape_key};
use crate::graph::vocabulary::NODE;
use crate::graph::{BlankLabels, Graph, Kind, Scope, Slot, Statement, Term, Terms};

pub struct Assembled {
    pub dataset: Dataset,
    /// Claims that must keep their order, as (earlier, later), where sets may call for another.
    pub sequence: Vec<(Value, Value)>,
    /// The bare-node statements of nodes that have others too, which a lone `S` cannot stand for.
    pub extra_marks: Vec<Statement>,
    /// Descriptions that would not read back. If there are any, the dataset is of no use.
    pub faults: Vec<Term>,
}

/// What becomes a node: the description of a term, or a statement by its index.
#[derive(Clone, Copy)]
enum Item {
    Term(Term),
    Claim(u32),
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Waiting,
    /// Its needs are being met, so meeting it again is a cycle.
    Open,
    Done(Value),
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    NoNode,
    Plain,
    Described(Term),
}

struct Assembly<'a, 'g> {
    graph: &'g Graph,
    terms: &'a mut Cow<'g, Terms>,
    meanings: &'a Meanings,
    labels: BlankLabels<'g>,
    result: Assembled,
    /// By term, and then by statement where there are descriptions.
    progress: Vec<Progress>,
    /// By cell.
    origins: Vec<Origin>,
    contexts: FxHashMap<Option<Term>, Value>,
    /// By statement, how many come before it in its slot; and the reverse.
    ranks: Vec<u32>,
    by_rank: FxHashMap<(Slot, u32), u32>,
    by_value: FxHashMap<(Slot, Value), u32>,
    manner: Manner,
}

#[derive(Clone, Copy)]
pub struct Manner {
    pub plain: bool,
    /// Whether claims come in the order of the graph's values.
    pub keeps_value_order: bool,
}

/// `pool` holds the drafts of `meanings`.
pub fn assemble<'g>(
    graph: &'g Graph,
    terms: &mut Cow<'g, Terms>,
    pool: Pool,
    meanings: &Meanings,
    manner: Manner,
) -> Assembled {
    let ranks = if meanings.is_empty() {
        Vec::new()
    } else {
        graph.ranks()
    };
    let places = graph
        .statements
        .iter()
        .zip(&ranks)
        .map(|(statement, rank)| (statement.slot(), *rank));
    let claimed = |statement: &Statement| match meanings.of(statement.object) {
        Meaning::Datum(datum) => (statement.slot(), datum),
        _ => (statement.slot(), statement.object.into()),
    };
    let dataset = Dataset {
        pool,
        ..Dataset::default()
    };
    let mut assembly = Assembly {
        graph,
        terms,
        meanings,
        labels: BlankLabels::new(&graph.terms, Scope::Whole, |label| !label.starts_with(':')),
        result: Assembled {
            dataset,
            sequence: Vec::new(),
            extra_marks: Vec::new(),
            faults: Vec::new(),
        },
        progress: vec![Progress::Waiting; graph.terms.len() + ranks.len()],
        origins: Vec::new(),
        contexts: FxHashMap::default(),
        by_rank: places.zip(0..).collect(),
        by_value: graph
            .statements
            .iter()
            .take(ranks.len())
            .map(claimed)
            .zip(0..)
            .collect(),
        ranks,
        manner,
    };
    assembly.statements();
    if !meanings.is_empty() && assembly.result.faults.is_empty() {
        assembly.check_roles();
    }
    assembly.result.dataset.pool.seal();
    assembly.result
}

impl Assembly<'_, '_> {
    fn statements(&mut self) {
        let graph = self.graph;
        let mentions = self.mentions();
        for (statement, index) in graph.statements.iter().zip(0..) {
            if self.meanings.spends(&graph.terms, statement) {
                if let Meaning::Node(_) = self.meanings.of(statement.subject) {
                    self.build(Item::Term(statement.subject));
                }
                continue;
            }
            if statement.is_bare_node() && statement.context.is_none() {
                if mentions[statement.subject.index()] == 1 && statement.subject != NODE {
                    self.node(statement.subject);
                    continue;
                }
                self.result.extra_marks.push(*statement);
                if self.manner.plain {
                    continue;
                }
            }
            if self.meanings.is_empty() {
                self.claim(index);
            } else {
                self.build(Item::Claim(index));
            }
        }
    }

    /// By term: how often it stands for a node, up to 2. As a source or a key, a name does not.
    fn mentions(&self) -> Vec<u8> {
        let mut mentions = vec![0; self.graph.terms.len()];
        let mut mention = |term: Term| mentions[term.index()] = 2.min(mentions[term.index()] + 1);
        for statement in self
            .graph
            .statements
            .iter()
            .filter(|it| !self.meanings.spends(&self.graph.terms, it))
        {
            mention(statement.subject);
            mention(statement.object);
        }
        for term in self.graph.terms.iter() {
            if let Meaning::Node(draft) = self.meanings.of(term) {
                mention(term);
                self.result
                    .dataset
                    .pool
                    .references(draft, &mut |value, target| {
                        value
                            .term()
                            .filter(|_| target != Target::Source)
                            .into_iter()
                            .for_each(&mut mention);
                    });
            }
        }
        mentions
    }

    fn pool(&mut self) -> &mut Pool {
        &mut self.result.dataset.pool
    }

    fn progress(&mut self, item: Item) -> &mut Progress {
        match item {
            Item::Term(term) => &mut self.progress[term.index()],
            Item::Claim(index) => &mut self.progress[self.graph.terms.len() + index as usize],
        }
    }

    fn done(&mut self, item: Item) -> Option<Value> {
        if let Progress::Done(node) = *self.progress(item) {
            Some(node)
        } else {
            None
        }
    }

    /// A walk with a stack of its own, since chains of reasoning can be as long as the input.
    fn build(&mut self, root: Item) {
        // Each entry has the nearest description that led to it, which is to blame for a cycle.
        let mut pending = vec![(root, None, false)];
        while let Some((item, blamed, is_ready)) = pending.pop() {
            match (*self.progress(item), item) {
                (_, Item::Term(term)) if is_ready => {
                    *self.progress(item) = Progress::Done(self.described(term))
                }
                (_, Item::Claim(index)) if is_ready => {
                    *self.progress(item) = Progress::Done(self.claim(index))
                }
                (Progress::Done(_), _) => {}
                (Progress::Open, _) => self.result.faults.extend(blamed),
                (Progress::Waiting, _) => {
                    *self.progress(item) = Progress::Open;
                    pending.push((item, blamed, true));
                    let blamed = if let Item::Term(term) = item {
                        Some(term)
                    } else {
                        blamed
                    };
                    let start = pending.len();
                    self.needs(item, &mut |need| pending.push((need, blamed, false)));
                    pending[start..].reverse();
                }
            }
        }
    }

    fn needs(&self, item: Item, visit: &mut dyn FnMut(Item)) {
        let mut need = |value: Value, target| {
            let Some(term) = value.term() else { return };
            let is_described = match target {
                Target::Source => self.is_described_source(term),
                _ => matches!(self.meanings.of(term), Meaning::Node(_)),
            };
            if is_described {
                visit(Item::Term(term));
            }
        };
        let claim = match item {
            Item::Claim(index) => {
                let Statement {
                    subject,
                    object,
                    context,
                    ..
                } = self.graph.statements[index as usize];
                need(context.map_or(Value::NOTHING, Value::from), Target::Source);
                need(subject.into(), Target::Any);
                need(object.into(), Target::Any);
                self.previous(index)
            }
            Item::Term(term) => {
                let Meaning::Node(draft) = self.meanings.of(term) else {
                    return;
                };
                self.result.dataset.pool.references(draft, &mut need);
                self.pointed_at(draft)
            }
        };
        claim.map(Item::Claim).into_iter().for_each(visit);
    }

    /// A described name is a subject, and as a source it is a name like any other.
    fn is_described_source(&self, term: Term) -> bool {
        self.graph.terms.is_blank(term) && matches!(self.meanings.of(term), Meaning::Node(_))
    }

    /// The statement before this one in its slot.
    fn previous(&self, index: u32) -> Option<u32> {
        let rank = self
            .ranks
            .get(index as usize)
            .filter(|_| self.manner.keeps_value_order)?
            .checked_sub(1)?;
        self.by_rank
            .get(&(self.graph.statements[index as usize].slot(), rank))
            .copied()
    }

    /// The statement that a pointer stands for.
    fn pointed_at(&self, draft: Value) -> Option<u32> {
        let (pool, terms) = (&self.result.dataset.pool, &self.graph.terms);
        let &[source, key, of, value] = pool.values(draft) else {
            return None;
        };
        let slot = (of.term()?, key.term()?, source.term());
        let means_only = value
            .term()
            .is_some_and(|value| is_word(terms, value, ONLY));
        let index = match self.by_value.get(&(slot, value)) {
            Some(index) => *index,
            None if means_only && !self.by_rank.contains_key(&(slot, 1)) => {
                *self.by_rank.get(&(slot, 0))?
            }
            None => return None,
        };
        (!self
            .meanings
            .spends(terms, &self.graph.statements[index as usize]))
        .then_some(index)
    }

    fn claim(&mut self, index: u32) -> Value {
        let Statement {
            subject,
            predicate,
            object,
            context,
            ..
        } = self.graph.statements[index as usize];
        let (source, of) = (self.source(context), self.node(subject));
        let (form, value) = match self.meanings.of(object) {
            Meaning::Datum(datum) => (Form::Property, datum),
            _ if self.graph.terms.is_literal(object) => (Form::Property, object.into()),
            _ => (Form::Connection, self.node(object)),
        };
        let key = match self.meanings.of(subject) {
            Meaning::Node(_) => unescape_key(self.graph.terms.value(predicate)),
            _ => None,
        };
        let key = key.map_or(predicate, |key| self.terms.to_mut().name(&key));
        let claim = self.cell(form, &[source, key.into(), of, value]);
        if !self.add(claim, Origin::Plain) && matches!(self.meanings.of(object), Meaning::Datum(_))
        {
            self.result.faults.push(object);
        }
        if let Some(previous) = self
            .previous(index)
            .and_then(|previous| self.done(Item::Claim(previous)))
        {
            self.result.sequence.push((previous, claim));
        }
        claim
    }

    fn described(&mut self, term: Term) -> Value {
        self.resolve(term).unwrap_or_else(|| {
            self.result.faults.push(term);
            self.subject(term)
        })
    }

    fn resolve(&mut self, term: Term) -> Option<Value> {
        let Meaning::Node(draft) = self.meanings.of(term) else {
            return None;
        };
        let form = self.pool().form(draft)?;
        if form.class() == Class::Pointer {
            let claim = self.done(Item::Claim(self.pointed_at(draft)?))?;
            let is_first = self.pool().form(claim)?.kind() == form.kind()
                && self.origins[claim.index()] == Origin::Plain;
            return is_first.then(|| {
                self.origins[claim.index()] = Origin::Described(term);
                claim
            });
        }
        let mut values = self.pool().values(draft).to_vec();
        for (field, value) in form.fields().iter().zip(&mut values) {
            if let Type::Ref(target) = field.of {
                *value = match field.shape {
                    Shape::One => self.reference(*value, target)?,
                    shape => self.references(*value, shape, target)?,
                };
            }
        }
        let node = self.pool().intern(form, &values);
        self.add(node, Origin::Described(term)).then_some(node)
    }

    fn references(&mut self, collection: Value, shape: Shape, target: Target) -> Option<Value> {
        let mut members = self.pool().values(collection).to_vec();
        for member in &mut members {
            *member = match *self.pool().values(*member) {
                [key, value] => {
                    let node = self.reference(value, target)?;
                    self.pool().intern(Form::Pair, &[key, node])
                }
                _ => self.reference(*member, target)?,
            };
        }
        let form = self.pool().form(collection)?;
        if shape == Shape::Set {
            Ascending {
                pool: &self.result.dataset.pool,
                terms: self.terms,
                indices: None,
            }
            .sort(&mut members);
        }
        Some(self.pool().intern(form, &members))
    }

    fn reference(&mut self, value: Value, target: Target) -> Option<Value> {
        let node = if target == Target::Source {
            self.source(value.term())
        } else {
            self.node(value.term()?)
        };
        self.result
            .dataset
            .pool
            .fits(self.terms, node, target)
            .then_some(node)
    }

    fn node(&mut self, term: Term) -> Value {
        self.done(Item::Term(term)).unwrap_or_else(|| {
            let subject = self.subject(term);
            if self.meanings.of(term) == Meaning::Ordinary {
                *self.progress(Item::Term(term)) = Progress::Done(subject);
            }
            subject
        })
    }

    fn subject(&mut self, term: Term) -> Value {
        let values = [self.source(None), self.slug(term, Kind::Name).into()];
        self.add_plain(Form::Subject, &values)
    }

    fn source(&mut self, context: Option<Term>) -> Value {
        if let Some(term) = context.filter(|term| self.is_described_source(*term)) {
            match self.done(Item::Term(term)) {
                Some(node) if self.pool().form(node).is_some_and(Form::is_source) => return node,
                _ => self.result.faults.push(term),
            }
        }
        if let Some(source) = self.contexts.get(&context) {
            return *source;
        }
        let id = context.map(|term| {
            let pair = [
                self.terms.to_mut().name(ID).into(),
                self.slug(term, Kind::Text).into(),
            ];
            self.pool().intern(Form::Pair, &pair)
        });
        let values = [&[], id.as_slice()].map(|members| self.pool().intern(Form::Set, members));
        let source = self.add_plain(Form::OutRef, &values);
        self.contexts.insert(context, source);
        source
    }

    fn slug(&mut self, term: Term, kind: Kind) -> Term {
        let spelled = if self.graph.terms.is_blank(term) {
            Some(["_:", self.labels.get(term)].concat())
        } else {
            escape_name(self.graph.terms.value(term))
        };
        match spelled {
            Some(slug) => self.terms.to_mut().intern(kind, &slug),
            None if kind == Kind::Name => term,
            None => self.terms.to_mut().with_kind(term, kind),
        }
    }

    fn add_plain(&mut self, form: Form, values: &[Value]) -> Value {
        let node = self.cell(form, values);
        if !self.add(node, Origin::Plain)
            && let Origin::Described(equal) = self.origins[node.index()]
        {
            self.result.faults.push(equal);
        }
        node
    }

    /// Without descriptions, distinct terms and statements always make distinct nodes.
    fn cell(&mut self, form: Form, values: &[Value]) -> Value {
        if self.meanings.is_empty() {
            self.pool().append(form, values)
        } else {
            self.pool().intern(form, values)
        }
    }

    /// Whether the node is new.
    fn add(&mut self, node: Value, origin: Origin) -> bool {
        if !self.meanings.is_empty() {
            self.origins
                .resize(self.result.dataset.pool.len(), Origin::NoNode);
            if self.origins[node.index()] != Origin::NoNode {
                return false;
            }
            self.origins[node.index()] = origin;
        }
        self.result.dataset.nodes.push(node);
        true
    }

    /// Finds the descriptions that the reader would not give, like a pointer that nothing uses.
    fn check_roles(&mut self) {
        let dataset = &self.result.dataset;
        let roles = roles(dataset, self.terms);
        for node in &dataset.nodes {
            if let Origin::Described(term) = self.origins[node.index()] {
                let is_namesake =
                    dataset.pool.form(*node) == Some(Form::Subject) && self.terms.is_blank(term);
                if roles[node.index()]
                    != if is_namesake {
                        Role::Namesake
                    } else {
                        Role::Described
                    }
                {
                    self.result.faults.push(term);
                }
            }
        }
    }
}
