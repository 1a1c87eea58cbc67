//! The literals that are JSON's own numbers and booleans.

use std::borrow::Cow;

use crate::formats::rdf::grammar;
use crate::graph::vocabulary::{XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER};
use crate::graph::{Family, Kind, Term, Terms};
use crate::text::number::{Decimal, json_number_kind, shortest_digits};

/// Other processors read a number as a double, and print it with this many digits at the least.
const SAFE_DIGITS: usize = 15;

/// The number or boolean that is read as this literal, if there is one.
pub fn bare(terms: &Terms, literal: Term) -> Option<Cow<'_, str>> {
    match terms.kind(literal) {
        Kind::Typed(XSD_BOOLEAN | XSD_INTEGER) => coerced(terms, literal),
        // A whole number would be read as an integer.
        Kind::Typed(XSD_DOUBLE) => double(terms.value(literal))
            .filter(|digits| digits.contains('.') || digits.contains("e+"))
            .map(Cow::Owned),
        _ => None,
    }
}

/// As [`bare`], under a term that gives the literal's datatype.
pub fn coerced(terms: &Terms, literal: Term) -> Option<Cow<'_, str>> {
    let text = terms.value(literal);
    match terms.family(literal)? {
        _ if terms.kind(literal) == Kind::Typed(XSD_DOUBLE) => double(text).map(Cow::Owned),
        Family::Boolean => matches!(text, "true" | "false").then_some(text.into()),
        Family::Date => None,
        _ => grammar::is_jsonld_integer(text).then_some(text.into()),
    }
}

/// The digits of a double that is in its canonical form.
fn double(text: &str) -> Option<String> {
    json_number_kind(text)?;
    let digits = shortest_digits(text)?;
    let is_exact = Decimal::parse(&digits).scientific() == text
        && text.trim_start_matches('-').find('E')? <= SAFE_DIGITS + 1;
    is_exact.then_some(digits)
}

/// A number that was typed in another format, as reading its digits from JSON-LD gives it.
pub fn as_read(terms: &mut Terms, literal: Term) -> Option<Term> {
    let number = Decimal::parse(&terms.json_number(literal)?);
    let read = match number.as_integer(SAFE_DIGITS as i64) {
        Some(digits) => terms.typed(&digits, XSD_INTEGER),
        None => terms.typed(&number.scientific(), XSD_DOUBLE),
    };
    bare(terms, read).map(|_| read)
}
