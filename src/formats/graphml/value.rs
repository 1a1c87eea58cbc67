//! The types of attributes, and the literals that their values are.

use std::borrow::Cow;

use crate::graph::vocabulary::{XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER, XSD_STRING};
use crate::graph::{Family, Term, Terms};
use crate::text::number::{json_number_kind, parse_float, shortest_digits, to_json_number};

/// GraphML's types without their widths, which NetworkX does not keep.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Boolean,
    Long,
    Double,
    String,
}

impl Type {
    /// Tools add types of their own, whose values are kept as text.
    pub fn named(name: &str) -> Self {
        match name {
            "boolean" => Self::Boolean,
            "int" | "integer" | "long" => Self::Long,
            "float" | "double" => Self::Double,
            _ => Self::String,
        }
    }

    pub fn name(self) -> &'static str {
        ["boolean", "long", "double", "string"][self as usize]
    }

    pub fn datatype(self) -> Term {
        [XSD_BOOLEAN, XSD_INTEGER, XSD_DOUBLE, XSD_STRING][self as usize]
    }

    /// The type that holds a term's value.
    pub fn of(terms: &Terms, term: Term) -> Self {
        let text = terms.value(term);
        match terms.family(term).filter(|family| family.allows(text)) {
            Some(Family::Boolean) => Self::Boolean,
            Some(Family::Integer) => Self::Long,
            Some(Family::Decimal | Family::Float) => Self::Double,
            _ => Self::String,
        }
    }

    /// The type that holds the values of both.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Long, Self::Double) | (Self::Double, Self::Long) => Self::Double,
            _ => Self::String,
        }
    }

    /// Whether a value of this type is an integer that Java's tools cannot read.
    pub fn overflows(self, text: &str) -> bool {
        self == Self::Long && text.len() > 18 && text.parse::<i64>().is_err()
    }

    /// The one spelling of a value, if the text is one. Each tool writes numbers in its own way.
    pub fn normal(self, text: &str) -> Option<Cow<'_, str>> {
        let word = text.trim_ascii();
        let is = |other: &str| word.eq_ignore_ascii_case(other);
        match self {
            Self::String => Some(text.into()),
            Self::Boolean if is("true") || is("1") => Some("true".into()),
            Self::Boolean => (is("false") || is("0")).then_some("false".into()),
            Self::Long if word != "-0" && json_number_kind(word) == Some(true) => Some(word.into()),
            Self::Long => {
                let digits = to_json_number(word).filter(|_| Family::Integer.allows(word))?;
                Some(if digits == "-0" {
                    "0".into()
                } else {
                    digits.into()
                })
            }
            Self::Double => normal_double(word),
        }
    }

    /// The text of the literal that a normal value is, given the family of a carried datatype.
    pub fn lexical(self, normal: &str, family: Option<Family>) -> &str {
        match (self, family) {
            (Self::Double, Some(Family::Integer)) => normal.strip_suffix(".0").unwrap_or(normal),
            _ => normal,
        }
    }

    /// A literal's text as an attribute of this type has it.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if self == Self::String || self == Self::Double && json_number_kind(text).is_some() {
            return text.into();
        }
        let normal = self.normal(text).unwrap_or(text.into());
        // Java reads no other spelling.
        match &*normal {
            "INF" => "Infinity".into(),
            "-INF" => "-Infinity".into(),
            _ => normal,
        }
    }
}

/// The fewest digits, with a point or an exponent.
fn normal_double(word: &str) -> Option<Cow<'_, str>> {
    // A double tells all numbers of 15 digits apart, so those are their own fewest digits.
    let is_normal = word.len() <= 16
        && json_number_kind(word) == Some(false)
        && !word.bytes().any(|byte| matches!(byte, b'e' | b'E'))
        && (!word.ends_with('0') || word.ends_with(".0"))
        && !word.trim_start_matches('-').starts_with("0.000000");
    if is_normal {
        return Some(word.into());
    }
    let double: f64 = parse_float(word)?;
    Some(match shortest_digits(word) {
        _ if double == 0.0 && double.is_sign_negative() => "-0.0".into(),
        Some(digits) if digits.contains(['.', 'e']) => digits.into(),
        Some(digits) => (digits + ".0").into(),
        None if double.is_nan() => "NaN".into(),
        None if double > 0.0 => "INF".into(),
        None => "-INF".into(),
    })
}
