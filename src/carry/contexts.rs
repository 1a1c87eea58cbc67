//! Default contexts, which spare a format without contexts a note on every statement.
//!
//! A subject's default is its own `gt:context`; else, for a blank node that is used once, its
//! parent's default; else the document's.

use super::document;

use crate::graph::vocabulary::{CONTEXT, DOCUMENT, NONE};
use crate::graph::{Graph, Referrers, Statement, Term};

/// The defaults that a graph is written with.
pub enum Defaults {
    /// Every statement has this context.
    Uniform(Option<Term>),
    BySubject {
        /// By term: the context of its first statement, which becomes its default.
        own: Vec<Option<Term>>,
        /// By term: whether that must be declared.
        must_declare: Vec<bool>,
    },
}

impl Defaults {
    pub fn choose(graph: &Graph) -> Self {
        let mut data = graph
            .statements
            .iter()
            .filter(|statement| statement.subject != DOCUMENT);
        let first = data.next().and_then(|statement| statement.context);
        if data.all(|statement| statement.context == first) {
            return Self::Uniform(first);
        }
        let mut own = vec![None; graph.terms.len()];
        for statement in graph.statements.iter().rev() {
            own[statement.subject.index()] = statement.context;
        }
        let inherited = parents(graph)
            .into_iter()
            .map(|parent| parent.and_then(|parent| own[parent.index()]));
        let must_declare = inherited
            .zip(&own)
            .map(|(inherited, own)| inherited != *own)
            .collect();
        Self::BySubject { own, must_declare }
    }

    pub fn of(&self, subject: Term) -> Option<Term> {
        match self {
            Self::Uniform(context) => *context,
            Self::BySubject { own, .. } => own[subject.index()],
        }
    }

    /// The statement that declares a subject's default, the first time that it is asked for.
    pub fn declare_subject(&mut self, subject: Term) -> Option<Statement> {
        match self {
            Self::Uniform(_) => None,
            Self::BySubject { own, must_declare } => {
                std::mem::take(&mut must_declare[subject.index()])
                    .then(|| Statement::new(subject, CONTEXT, own[subject.index()].unwrap_or(NONE)))
            }
        }
    }

    pub fn declare_document(&self) -> Option<Statement> {
        match self {
            Self::Uniform(context) => Some(Statement::new(DOCUMENT, CONTEXT, (*context)?)),
            Self::BySubject { .. } => None,
        }
    }
}

/// The context that the object of a `gt:context` statement stands for.
pub fn meaning(object: Term) -> Option<Term> {
    Some(object).filter(|object| *object != NONE)
}

/// Removes the declarations, and gives each statement that has no context its subject's default.
/// A statement whose note said `gt:none` has that as its context until then.
pub fn apply_defaults(graph: &mut Graph) {
    let has_data = |graph: &Graph| {
        graph
            .statements
            .iter()
            .any(|statement| statement.subject != DOCUMENT)
    };
    let fallback = document::take(graph, CONTEXT, |graph, object| {
        !graph.terms.is_literal(object) && has_data(graph)
    })
    .and_then(meaning);
    graph.hints.default_context = fallback;
    let mut defaults = take_subject_defaults(graph);
    if !defaults.is_empty() {
        inherit(graph, &mut defaults);
    }
    for statement in graph.statements.iter_mut() {
        let declared = statement
            .context
            .or_else(|| *defaults.get(statement.subject.index())?);
        statement.context = declared.map_or(fallback, meaning);
    }
}

/// By term, the object of its declaration. Empty if there is none.
fn take_subject_defaults(graph: &mut Graph) -> Vec<Option<Term>> {
    if !graph
        .statements
        .iter()
        .any(|statement| statement.predicate == CONTEXT)
    {
        return Vec::new();
    }
    let mut has_data = vec![false; graph.terms.len()];
    for statement in graph
        .statements
        .iter()
        .filter(|statement| statement.predicate != CONTEXT)
    {
        has_data[statement.subject.index()] = statement.subject != DOCUMENT;
    }
    let mut defaults = vec![None; graph.terms.len()];
    let terms = &graph.terms;
    graph.statements.retain(|statement| {
        let is_declaration = *statement
            == Statement::new(statement.subject, CONTEXT, statement.object)
            && !terms.is_literal(statement.object)
            && std::mem::take(&mut has_data[statement.subject.index()]);
        if is_declaration {
            defaults[statement.subject.index()] = Some(statement.object);
        }
        !is_declaration
    });
    defaults
}

fn inherit(graph: &Graph, defaults: &mut [Option<Term>]) {
    let mut parents = parents(graph);
    let mut path = Vec::new();
    for mut at in 0..defaults.len() {
        while defaults[at].is_none()
            && let Some(parent) = parents[at].take()
        {
            path.push(at);
            at = parent.index();
        }
        for below in path.drain(..) {
            defaults[below] = defaults[at];
        }
    }
}

/// By term: the subject that refers to a blank node used once. Nodes on a cycle of such have none.
/// A use as a context does not count, since contexts are what is being worked out.
fn parents(graph: &Graph) -> Vec<Option<Term>> {
    let referrers = Referrers::of_objects(graph);
    let mut parents = vec![None; graph.terms.len()];
    for term in graph.terms.iter() {
        if graph.terms.is_blank(term)
            && let Some(link) = referrers.only(term)
        {
            parents[term.index()] = Some(graph.statements[link].subject);
        }
    }
    // A climb that meets its own trail has found a cycle, whose links are then cut.
    let mut climb_of = vec![usize::MAX; parents.len()];
    for start in 0..parents.len() {
        let mut at = start;
        while climb_of[at] == usize::MAX {
            climb_of[at] = start;
            at = parents[at].map_or(at, Term::index);
        }
        while climb_of[at] == start
            && let Some(parent) = parents[at].take()
        {
            at = parent.index();
        }
    }
    parents
}
