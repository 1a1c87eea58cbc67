//! What a format declares that it can hold.

use super::Dialect;
use crate::graph::{Statement, Term, Terms};

/// A writer gets only graphs that keep within these.
pub(crate) struct Capabilities {
    pub names: Names,
    /// Whether it can write this relative IRI as one, where it has any.
    pub relative_iri: Option<fn(&str, NameRole) -> bool>,
    pub contexts: Contexts,
    /// Whether a document may be one statement, which then needs no context.
    pub lone_statement: bool,
    pub details: HeldDetails,
    pub repeats: Repeats,
    pub values: Values,
    /// Whether it can give this literal, which is no plain string, its datatype or language.
    pub literal: fn(&Terms, Term) -> bool,
    /// A number or a boolean of any datatype as the format reads it with no quotes, where it has no other numbers.
    pub bare_scalar: Option<fn(&mut Terms, Term) -> Option<Term>>,
    /// Whether a language can have a base direction.
    pub directions: bool,
    /// Whether it has syntax for a triple as a value.
    pub triple_terms: bool,
    /// Whether it can hold this text in a literal, where not all will do.
    pub text: Option<fn(&str) -> bool>,
    /// Whether it can use this name, already spelled by `names`, as a predicate, where not all will do.
    pub predicate: Option<fn(&str) -> bool>,
    /// Whether it has a form of its own for this `Statement::bare_node`.
    pub bare_node: fn(&Statement) -> bool,
    pub dialects: &'static [Dialect],
}

impl Capabilities {
    /// What N-Triples holds, give or take: a base for each format's own declaration.
    pub const TRIPLES: Self = Self {
        names: Names::Iris,
        relative_iri: None,
        contexts: Contexts::None,
        lone_statement: false,
        details: HeldDetails::None,
        repeats: Repeats::None,
        values: Values::Ordered,
        literal: |_, _| true,
        bare_scalar: None,
        directions: false,
        triple_terms: false,
        text: None,
        predicate: None,
        bare_node: |_| false,
        dialects: &[],
    };
}

#[derive(Clone, Copy)]
pub(crate) enum Names {
    Any,
    /// Absolute IRIs.
    Iris,
    /// Absolute IRIs, and the other names that pass this test.
    IrisOr(fn(&str) -> bool),
}

/// What a statement uses a name as.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum NameRole {
    Node,
    Class,
    Datatype,
    Property,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Contexts {
    None,
    /// A name, a blank node or none.
    Any,
    /// Every statement must have a name as its context: GDM's resources.
    Required,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum HeldDetails {
    None,
    /// Ids only, and every statement and node must have one.
    RequiredIds,
    All,
}

/// How a format has a property's several values.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Values {
    Ordered,
    /// In an array, as it has lists too.
    Arrays,
    /// In an order that its own tools do not keep.
    Unordered,
}

/// Whether a format can say the same thing twice.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Repeats {
    None,
    /// Only with other details, since its own tool keeps statements in a set.
    Unequal,
    Any,
}
