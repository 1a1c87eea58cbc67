//! What a reader remembers of its source's spelling.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Graph, Term};

/// How the source was spelled. Writers follow hints where they can; comparison ignores them.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Hints {
    /// Short names for namespaces, as (prefix, namespace).
    pub prefixes: Vec<(String, String)>,
    /// The names that were written as relative IRIs.
    pub(crate) relative_iris: Vec<Term>,
    /// The literals whose text does not fit the datatype that was carried for it.
    pub(crate) ill_typed: Vec<Term>,
    /// The context that was declared for the whole document, and so is also that of whatever is typed into it.
    pub(crate) default_context: Option<Term>,
    pub(crate) model: Model,
    /// Whether the data is to be bent to its model's shape, where the format would else carry its own.
    pub(crate) bends: bool,
    /// Whether the blank nodes' labels were made for sorting, and so need not be shown.
    pub(crate) has_made_labels: bool,
    own: Option<Arc<dyn OwnHint>>,
    /// How many terms the graph had when `own` was left. A caller can move hints to a smaller graph.
    term_count: usize,
}

/// What a reader leaves for its own family's writer, in a type of that family's.
pub(crate) trait OwnHint: Any + Debug + Send + Sync + RefUnwindSafe {
    /// The part of it that names no term, and so can serve any graph in place of that one's own hint.
    fn conventions(&self, _replaced: Option<&dyn Any>) -> Option<Arc<dyn OwnHint>> {
        None
    }
}

/// How far the hints are those of a document that the output is to be like.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(crate) enum Model {
    #[default]
    None,
    /// It has lent its conventions.
    Lender,
    /// It is an earlier state of the graph, and is written afresh.
    Original,
    /// As `Original`, but pieces of the output go into its text, and so can use only what it declares.
    Host,
}

impl Hints {
    /// Takes the other's conventions, such as a JSON-LD context, in place of its own hint.
    pub(crate) fn adopt_conventions(&mut self, other: &Self) {
        let replaced = self.own.as_deref().map(|own| own as &dyn Any);
        (self.own, self.term_count) = (
            other.own.as_ref().and_then(|own| own.conventions(replaced)),
            0,
        );
    }

    /// Puts these prefixes first, and keeps those of its own that differ from them in both name and namespace.
    pub(crate) fn prefer_prefixes(&mut self, preferred: &[(String, String)]) {
        let taken: FxHashSet<&str> = preferred
            .iter()
            .flat_map(|(prefix, namespace)| [&**prefix, &**namespace])
            .collect();
        self.prefixes.retain(|(prefix, namespace)| {
            !taken.contains(&**prefix) && !taken.contains(&**namespace)
        });
        self.prefixes.splice(..0, preferred.iter().cloned());
    }
}

impl Graph {
    pub(crate) fn leave_hint(&mut self, hint: impl OwnHint) {
        self.hints.own = Some(Arc::new(hint));
        self.hints.term_count = self.terms.len();
    }

    pub(crate) fn forget_own_hint(&mut self) {
        self.hints.own = None;
    }

    /// The hint of this type, if the graph's reader left one.
    pub(crate) fn hint<T: OwnHint>(&self) -> Option<&T> {
        if self.terms.len() < self.hints.term_count {
            return None;
        }
        let hint: &dyn Any = self.hints.own.as_deref()?;
        hint.downcast_ref()
    }
}
