//! What GDM says about a statement besides its four terms.

use std::fmt;
use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use super::{Kind, Statement, Term, Terms};
use crate::text::number::json_number_kind;

/// A 64-bit id or order, signed or unsigned.
///
/// ```
/// use graphtrip::graph::Id;
///
/// assert_eq!(Id::parse("-7").unwrap().value(), -7);
/// assert_eq!(Id::parse("007"), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Id {
    // Halves, so that an `Option<Id>` takes 12 bytes.
    high: u32,
    low: u32,
    negative: bool,
}

impl Id {
    /// Reads decimal digits with no leading zero, from `i64::MIN` to `u64::MAX`.
    #[inline]
    pub fn parse(text: &str) -> Option<Self> {
        let (negative, digits) = match text.as_bytes() {
            [b'-', digits @ ..] if matches!(digits, [b'1'..=b'9', ..]) => (true, digits),
            digits @ ([b'0'] | [b'1'..=b'9', ..]) => (false, digits),
            _ => return None,
        };
        let mut magnitude: u64 = 0;
        for byte in digits {
            // A comparison, since WebAssembly has no cheap checked multiplication.
            if !byte.is_ascii_digit() || magnitude > u64::MAX / 10 {
                return None;
            }
            magnitude = (magnitude * 10).checked_add(u64::from(byte - b'0'))?;
        }
        (!negative || magnitude <= i64::MIN.unsigned_abs()).then(|| Self {
            negative,
            ..Self::from(magnitude)
        })
    }

    /// The number.
    pub fn value(self) -> i128 {
        let magnitude = i128::from(self.magnitude());
        if self.negative { -magnitude } else { magnitude }
    }

    #[inline]
    pub(crate) fn unsigned(self) -> Option<u64> {
        (!self.negative).then(|| self.magnitude())
    }

    #[inline]
    pub(crate) fn format(self, buffer: &mut itoa::Buffer) -> &str {
        match self.unsigned() {
            Some(number) => buffer.format(number),
            None => buffer.format(self.value() as i64),
        }
    }

    fn magnitude(self) -> u64 {
        u64::from(self.high) << 32 | u64::from(self.low)
    }
}

impl From<u64> for Id {
    #[inline]
    fn from(number: u64) -> Self {
        Self {
            high: (number >> 32) as u32,
            low: number as u32,
            negative: false,
        }
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.format(&mut itoa::Buffer::new()))
    }
}

/// The details that are numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberField {
    /// The statement's id.
    Id,
    /// The id of a subject that is not blank.
    SubjectId,
    /// The id of an object that is not blank.
    ObjectId,
    /// The statement's `order`.
    Order,
}

impl NumberField {
    /// Every field.
    pub const ALL: &[Self] = &[Self::Id, Self::SubjectId, Self::ObjectId, Self::Order];
    pub(crate) const IDS: [Self; 3] = [Self::Id, Self::SubjectId, Self::ObjectId];

    /// The field's name in JavaScript, and after `urn:graphtrip:`.
    pub fn name(self) -> &'static str {
        ["id", "subjectId", "objectId", "order"][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|field| field.name() == name)
    }
}

/// The details that are text, each held as a plain string term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextField {
    /// The statement's `uuid`.
    Uuid,
    /// A `confidence` that is a string, as d:swarm writes it.
    Confidence,
    /// The digits of a `confidence` that is a JSON number.
    NumericConfidence,
    /// The statement's `evidence`.
    Evidence,
    /// The subject's `data_model`.
    SubjectDataModel,
    /// The object's `data_model`.
    ObjectDataModel,
}

impl TextField {
    /// Every field.
    pub const ALL: &[Self] = &[
        Self::Uuid,
        Self::Confidence,
        Self::NumericConfidence,
        Self::Evidence,
        Self::SubjectDataModel,
        Self::ObjectDataModel,
    ];

    /// The field's name in JavaScript, and after `urn:graphtrip:`.
    pub fn name(self) -> &'static str {
        [
            "uuid",
            "confidence",
            "numericConfidence",
            "evidence",
            "subjectDataModel",
            "objectDataModel",
        ][self as usize]
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|field| field.name() == name)
    }
}

/// A statement's details, indexed by [`NumberField`] and [`TextField`].
///
/// ```
/// use graphtrip::graph::{Details, NumberField};
///
/// let mut details = Details::NONE;
/// details[NumberField::Order] = Some(2.into());
/// assert_ne!(details, Details::NONE);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Details {
    pub(super) numbers: [Option<Id>; 4],
    pub(super) texts: [Option<Term>; 6],
}

impl Details {
    /// No details.
    pub const NONE: Self = Self {
        numbers: [None; 4],
        texts: [None; 6],
    };

    /// What a hash of them is made of, given the hash of a term.
    pub(super) fn codes(&self, of_term: impl Fn(Term) -> u64) -> impl Iterator<Item = u64> {
        let numbers = self.numbers.iter().flatten();
        let texts = self.texts.into_iter().flatten().map(of_term);
        numbers.map(|number| number.value() as u64).chain(texts)
    }

    /// Says why GDM could not write these details on this statement, if it could not.
    pub(crate) fn fit(&self, terms: &Terms, statement: &Statement) -> Result<(), &'static str> {
        let ids = [
            (NumberField::SubjectId, statement.subject),
            (NumberField::ObjectId, statement.object),
        ];
        if ids
            .iter()
            .any(|(field, node)| self[*field].is_some() && terms.is_blank(*node))
        {
            return Err("a blank node's id is its label, and no detail");
        }
        if self
            .texts
            .iter()
            .flatten()
            .any(|text| terms.kind(*text) != Kind::Text)
        {
            return Err("a detail is no plain string");
        }
        match self[TextField::NumericConfidence] {
            Some(_) if self[TextField::Confidence].is_some() => Err("it has two confidences"),
            Some(digits) if json_number_kind(terms.value(digits)).is_none() => {
                Err("its numeric confidence is no number")
            }
            _ => Ok(()),
        }
    }
}

impl Index<NumberField> for Details {
    type Output = Option<Id>;

    fn index(&self, field: NumberField) -> &Option<Id> {
        &self.numbers[field as usize]
    }
}

impl IndexMut<NumberField> for Details {
    fn index_mut(&mut self, field: NumberField) -> &mut Option<Id> {
        &mut self.numbers[field as usize]
    }
}

impl Index<TextField> for Details {
    type Output = Option<Term>;

    fn index(&self, field: TextField) -> &Option<Term> {
        &self.texts[field as usize]
    }
}

impl IndexMut<TextField> for Details {
    fn index_mut(&mut self, field: TextField) -> &mut Option<Term> {
        &mut self.texts[field as usize]
    }
}

/// Refers to [`Details`] that a graph has stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DetailsId(NonZeroU32);

impl DetailsId {
    /// The id of the last of `count` details.
    pub(super) fn after(count: usize) -> Option<Self> {
        NonZeroU32::new(count as u32).map(Self)
    }

    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}
