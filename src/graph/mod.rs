//! The model in which all formats meet: an ordered list of statements over interned terms.

mod compare;
mod counting;
mod datatypes;
mod describe;
mod details;
mod diff;
mod hints;
mod import;
mod labels;
mod lists;
mod merge;
pub(crate) mod outline;
mod pairing;
mod prefixes;
mod referrers;
pub(crate) mod root;
mod scope;
mod statements;
mod terms;
mod trial;
pub(crate) mod triple_terms;
mod validate;
pub mod vocabulary;

pub(crate) use compare::Order;
pub use compare::Verdict;
pub(crate) use datatypes::Family;
pub use details::{Details, DetailsId, Id, NumberField, TextField};
pub(crate) use diff::Showing;
pub use diff::{Diff, change};
pub use hints::Hints;
pub(crate) use hints::{Model, OwnHint};
pub(crate) use import::Importer;
pub(crate) use labels::{BlankLabels, is_made_in_stream};
pub(crate) use lists::Lists;
pub(crate) use merge::Merger;
pub(crate) use pairing::{Key, mix, pair_by_keys};
pub(crate) use prefixes::{Prefixes, is_namespace, prefix_ideas, split_name};
pub(crate) use referrers::Referrers;
pub(crate) use scope::Scope;
pub use terms::{Kind, Term, Terms};
pub(crate) use trial::trial;

use self::statements::Statements;
use crate::Result;
use crate::limits::{self, MAX_STATEMENTS};

/// One fact. Its terms belong to one graph's [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Statement {
    /// A name or a blank node.
    pub subject: Term,
    /// A name.
    pub predicate: Term,
    /// Any term.
    pub object: Term,
    /// A name or a blank node: RDF's graph, GDM's resource, Polygenea's source.
    pub context: Option<Term>,
    /// GDM's ids, order and the like; see [`Graph::details`].
    pub details: Option<DetailsId>,
}

/// The statements with one subject, predicate and context, among which order is data.
pub(crate) type Slot = (Term, Term, Option<Term>);

impl Statement {
    /// A statement with no context and no details.
    pub fn new(subject: Term, predicate: Term, object: Term) -> Self {
        Self {
            subject,
            predicate,
            object,
            context: None,
            details: None,
        }
    }

    /// The same statement in another context.
    #[must_use]
    pub fn within(self, context: Option<Term>) -> Self {
        Self { context, ..self }
    }

    /// The statement that stands for a node of which nothing is said, like `{"id": "a"}`.
    pub fn bare_node(node: Term) -> Self {
        Self::new(node, vocabulary::KIND, vocabulary::NODE)
    }

    /// Whether this is a [`bare_node`](Self::bare_node) statement.
    pub fn is_bare_node(&self) -> bool {
        self.predicate == vocabulary::KIND && self.object == vocabulary::NODE
    }

    pub(crate) fn slot(&self) -> Slot {
        (self.subject, self.predicate, self.context)
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = Term> + use<> {
        [self.subject, self.predicate, self.object]
            .into_iter()
            .chain(self.context)
    }
}

/// An ordered list of statements.
///
/// ```
/// use graphtrip::graph::{Graph, Statement};
///
/// let mut graph = Graph::new();
/// let (ada, name) = (graph.terms.name("ada"), graph.terms.name("name"));
/// let value = graph.terms.tagged("Ada", "en");
/// graph.add(Statement::new(ada, name, value))?;
/// assert_eq!(graph.describe(&graph.statements()[0]), r#"<ada> <name> "Ada"@en"#);
/// # Ok::<(), graphtrip::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// The terms. Some may be used by no statement.
    pub terms: Terms,
    /// How the source was spelled.
    pub hints: Hints,
    pub(crate) statements: Statements,
    details: Vec<Details>,
}

impl Graph {
    /// An empty graph.
    pub fn new() -> Self {
        Self::default()
    }

    /// The statements, in order.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// Appends a statement. This fails only at one of the [`limits`].
    #[inline]
    pub fn add(&mut self, statement: Statement) -> Result<()> {
        if self.statements.len() >= MAX_STATEMENTS {
            return Err(limits::exceeded("statements", MAX_STATEMENTS));
        }
        self.terms.check_size()?;
        self.statements.push(statement);
        Ok(())
    }

    /// Stores details for a statement to refer to; empty ones are `None`.
    #[inline]
    pub fn store_details(&mut self, details: Details) -> Option<DetailsId> {
        if details == Details::NONE {
            return None;
        }
        if self.details.last() != Some(&details) {
            self.details.push(details);
        }
        DetailsId::after(self.details.len())
    }

    /// A statement's details, which are empty if it has none.
    #[inline]
    pub fn details(&self, statement: &Statement) -> &Details {
        statement
            .details
            .map_or(&Details::NONE, |id| &self.details[id.index()])
    }

    /// Changes the details of every statement, by its index.
    pub(crate) fn edit_details(&mut self, mut edit: impl FnMut(usize, &Statement, &mut Details)) {
        let old = std::mem::take(&mut self.details);
        for index in 0..self.statements.len() {
            let statement = self.statements[index];
            let mut details = statement
                .details
                .map_or(Details::NONE, |id| old[id.index()]);
            edit(index, &statement, &mut details);
            let details = self.store_details(details);
            self.statements.set_details(index, details);
        }
    }

    /// Removes the statements at these indices, which must ascend.
    pub(crate) fn remove(&mut self, indices: impl IntoIterator<Item = usize>) {
        let mut doomed = indices.into_iter().peekable();
        if doomed.peek().is_some() {
            let mut index = 0..;
            self.statements.retain(|_| {
                doomed
                    .next_if_eq(&index.next().unwrap_or_default())
                    .is_none()
            });
        }
    }

    /// Puts for each term of each statement what `replacements` has at its index.
    pub(crate) fn replace_terms(&mut self, replacements: &[Term]) {
        self.statements
            .replace_terms(replacements, self.terms.len());
    }

    /// Puts for each literal that is a value what `change` gives, after showing it the statement.
    pub(crate) fn change_literals(
        &mut self,
        change: &mut dyn FnMut(&mut Self, Statement) -> Option<Term>,
    ) {
        for index in 0..self.statements.len() {
            let statement = self.statements[index];
            if self.terms.is_literal(statement.object)
                && let Some(object) = change(self, statement)
            {
                self.statements[index].object = object;
            }
        }
    }

    /// The names that statements use, as datatypes too, in the order of first use.
    pub(crate) fn used_names(&self) -> Vec<Term> {
        // Blank nodes and strings lead to no name, so most statements have nothing to look at.
        let is_nameless = |term| !matches!(self.terms.kind(term), Kind::Name | Kind::Typed(_));
        let mut seen: Vec<bool> = self.terms.iter().map(is_nameless).collect();
        let mut names = Vec::new();
        for statement in &self.statements {
            let context = statement.context.unwrap_or(statement.subject);
            let is_seen = |term: Term| seen[term.index()];
            if is_seen(statement.subject)
                & is_seen(statement.predicate)
                & is_seen(statement.object)
                & is_seen(context)
            {
                continue;
            }
            for mut term in [
                statement.subject,
                statement.predicate,
                statement.object,
                context,
            ] {
                while !std::mem::replace(&mut seen[term.index()], true) {
                    match self.terms.kind(term) {
                        Kind::Name => names.push(term),
                        Kind::Typed(datatype) => term = datatype,
                        _ => {}
                    }
                }
            }
        }
        names
    }

    /// A fair guess at the size of a text output, to start its buffer with.
    pub(crate) fn estimated_size(&self) -> usize {
        self.terms.bytes() + self.statements.len() * 64
    }
}
