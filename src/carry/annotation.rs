//! A literal's datatype or language, as a statement of a note or a box.

use super::Capabilities;
use crate::graph::vocabulary::{DATATYPE, LANGUAGE};
use crate::graph::{Kind, Term, Terms};
use crate::report::Loss;

pub const DATATYPES: Loss = Loss {
    code: "datatype",
    what: "datatypes",
};
pub const LANGUAGES: Loss = Loss {
    code: "language",
    what: "language tags",
};

#[derive(Clone, Copy, PartialEq)]
pub struct Annotation {
    pub predicate: Term,
    pub object: Term,
}

impl Annotation {
    #[inline(always)]
    pub fn of(terms: &Terms, term: Term) -> Option<Self> {
        match terms.kind(term) {
            Kind::Typed(object) => Some(Self {
                predicate: DATATYPE,
                object,
            }),
            Kind::Tagged(object) => Some(Self {
                predicate: LANGUAGE,
                object,
            }),
            _ => None,
        }
    }

    /// The term's annotation, if the format has no place for it.
    #[inline(always)]
    pub fn not_held(holds: &Capabilities, terms: &Terms, term: Term) -> Option<Self> {
        Self::of(terms, term).filter(|_| !(holds.literal)(terms, term))
    }

    /// Whether any term has one that is [not held](Self::not_held). There are fewer terms than statements to look at.
    pub fn any_not_held(holds: &Capabilities, terms: &Terms) -> bool {
        terms
            .iter()
            .any(|term| Self::not_held(holds, terms, term).is_some())
    }

    /// Checks a carrier's `gt:datatype` or `gt:language` statement.
    pub fn read(terms: &Terms, predicate: Term, object: Term) -> Option<Self> {
        let is_sound = match terms.kind(object) {
            Kind::Name => predicate == DATATYPE,
            Kind::Text => predicate == LANGUAGE && !terms.value(object).is_empty(),
            _ => false,
        };
        is_sound.then_some(Self { predicate, object })
    }

    /// The literal that a plain string makes with this annotation.
    pub fn apply(self, terms: &mut Terms, text: Term) -> Option<Term> {
        if terms.kind(text) != Kind::Text {
            return None;
        }
        let kind = match self.predicate {
            DATATYPE => Kind::Typed(self.object),
            _ => Kind::Tagged(terms.language_of(self.object)),
        };
        Some(terms.with_kind(text, kind))
    }

    pub fn loss(self) -> Loss {
        match self.predicate {
            DATATYPE => DATATYPES,
            _ => LANGUAGES,
        }
    }
}
