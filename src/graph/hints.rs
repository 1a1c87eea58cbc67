//! What a reader remembers of its source's spelling.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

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
    own: Option<Arc<dyn OwnHint>>,
    /// How many terms the graph had when `own` was left. A caller can move hints to a smaller graph.
    term_count: usize,
}

/// What a reader leaves for its own family's writer, in a type of that family's.
pub(crate) trait OwnHint: Any + Debug + Send + Sync + RefUnwindSafe {}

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
