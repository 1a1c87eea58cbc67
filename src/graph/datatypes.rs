//! What the literals of XML Schema's commonest datatypes look like.

use super::vocabulary::{XSD, XSD_BOOLEAN, XSD_DOUBLE, XSD_INTEGER};
use super::{Kind, Term, Terms};
use crate::text::number::{json_number_kind, to_json_number};

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Integer,
    Decimal,
    Float,
    Boolean,
    Date,
}

impl Family {
    pub fn of(datatype: &str) -> Option<Self> {
        let local = datatype.strip_prefix(XSD)?;
        Some(match local {
            "integer" | "long" | "int" | "short" | "byte" => Self::Integer,
            _ if local.starts_with("unsigned") || local.ends_with("Integer") => Self::Integer,
            "decimal" => Self::Decimal,
            "float" | "double" => Self::Float,
            "boolean" => Self::Boolean,
            "date" | "dateTime" | "gYear" | "gYearMonth" => Self::Date,
            _ => return None,
        })
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Decimal | Self::Float)
    }

    /// Whether the text has the right form. Ranges are not checked, and of a date only its start.
    pub fn allows(self, text: &str) -> bool {
        let is_number = to_json_number(text).is_some();
        match self {
            Self::Integer => is_number && !text.contains(['.', 'e', 'E']),
            Self::Decimal => is_number && !text.contains(['e', 'E']),
            Self::Float => is_number || matches!(text, "INF" | "+INF" | "-INF" | "NaN"),
            Self::Boolean => matches!(text, "true" | "false" | "1" | "0"),
            Self::Date => {
                text.trim_start_matches('-')
                    .bytes()
                    .take_while(u8::is_ascii_digit)
                    .count()
                    >= 4
            }
        }
    }
}

impl Terms {
    pub(crate) fn family(&self, literal: Term) -> Option<Family> {
        match self.kind(literal) {
            Kind::Typed(datatype) => Family::of(self.value(datatype)),
            _ => None,
        }
    }

    /// The digits that JSON has for a number of any datatype.
    pub(crate) fn json_number(&self, literal: Term) -> Option<String> {
        self.family(literal).filter(|family| family.is_number())?;
        to_json_number(self.value(literal))
    }

    /// A number or a boolean of any datatype, as reading it from JSON would give it.
    pub(crate) fn bare_scalar(&mut self, literal: Term) -> Option<Term> {
        if let Some(digits) = self.json_number(literal) {
            let datatype = if json_number_kind(&digits)? {
                XSD_INTEGER
            } else {
                XSD_DOUBLE
            };
            return Some(self.typed(&digits, datatype));
        }
        let text = match (self.family(literal)?, self.value(literal)) {
            (Family::Boolean, "1" | "true") => "true",
            (Family::Boolean, "0" | "false") => "false",
            _ => return None,
        };
        Some(self.typed(text, XSD_BOOLEAN))
    }
}
