//! Literals, between their text and their bytes.

use super::tape::{self, Cursor};
use super::{integer, json_value};
use crate::graph::vocabulary::{RDF, XSD};
use crate::limits::{self, MAX_NUMBER_LENGTH};
use crate::text::excerpt;
use crate::text::number::parse_float;
use crate::{Error, ErrorCode, Result};

/// How the literals of a datatype are encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Codec {
    Text,
    Boolean,
    Float,
    Double,
    Fixed { bytes: u8, signed: bool },
    Integer { signed: bool },
    Hex,
    Json,
}

/// Buffers that spare an allocation for each literal.
#[derive(Default)]
pub struct Scratch {
    bytes: Vec<u8>,
    text: String,
}

impl Codec {
    pub fn of(datatype: &str) -> Self {
        let fixed = |bytes, signed| Self::Fixed { bytes, signed };
        match datatype.strip_prefix(XSD).unwrap_or_default() {
            "boolean" => Self::Boolean,
            "float" => Self::Float,
            "double" => Self::Double,
            "integer" => Self::Integer { signed: true },
            "nonNegativeInteger" => Self::Integer { signed: false },
            "long" => fixed(8, true),
            "int" => fixed(4, true),
            "short" => fixed(2, true),
            "byte" => fixed(1, true),
            "unsignedLong" => fixed(8, false),
            "unsignedInt" => fixed(4, false),
            "unsignedShort" => fixed(2, false),
            "unsignedByte" => fixed(1, false),
            "hexBinary" => Self::Hex,
            _ if datatype.strip_prefix(RDF) == Some("JSON") => Self::Json,
            _ => Self::Text,
        }
    }

    /// The size of every value, if they all have one.
    #[inline]
    pub fn width(self) -> Option<usize> {
        match self {
            Self::Boolean => Some(1),
            Self::Float => Some(4),
            Self::Double => Some(8),
            Self::Fixed { bytes, .. } => Some(bytes.into()),
            _ => None,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(
            self,
            Self::Float | Self::Double | Self::Fixed { .. } | Self::Integer { .. }
        )
    }

    /// Checks a literal's text against the datatype, and puts it on a tape.
    pub fn store(self, text: &str, out: &mut Vec<u8>) -> Result<()> {
        if self.is_number() && text.len() > MAX_NUMBER_LENGTH {
            return Err(limits::exceeded(
                "characters in one number",
                MAX_NUMBER_LENGTH,
            ));
        }
        self.try_store(text, out).ok_or_else(|| {
            Error::new(
                ErrorCode::Invalid,
                format!("`{}` is not {}", excerpt(text), self.describe()),
            )
        })
    }

    fn try_store(self, text: &str, out: &mut Vec<u8>) -> Option<()> {
        match self {
            Self::Boolean => out.push(match text {
                "true" | "1" => 1,
                "false" | "0" => 0,
                _ => return None,
            }),
            Self::Float => {
                let number = special(text).map(|number| number as f32);
                let number = number
                    .or_else(|| parse_float::<f32>(text).filter(|number| number.is_finite()))?;
                out.extend(if number.is_nan() {
                    FLOAT_NAN
                } else {
                    number.to_be_bytes()
                });
            }
            Self::Double => {
                let number = special(text)
                    .or_else(|| parse_float::<f64>(text).filter(|number| number.is_finite()))?;
                out.extend(if number.is_nan() {
                    DOUBLE_NAN
                } else {
                    number.to_be_bytes()
                });
            }
            Self::Fixed { bytes, signed } => {
                let (number, bits) = (text.parse::<i128>().ok()?, 8 * bytes - u8::from(signed));
                let least = if signed { -1 << bits } else { 0 };
                if !(least..1 << bits).contains(&number) {
                    return None;
                }
                out.extend_from_slice(&number.to_be_bytes()[16 - usize::from(bytes)..]);
            }
            Self::Hex => {
                let (pairs, []) = text.as_bytes().as_chunks::<2>() else {
                    return None;
                };
                tape::push_index(out, pairs.len());
                for pair in pairs {
                    let [high, low] = pair.map(|digit| char::from(digit).to_digit(16));
                    out.push((high? << 4 | low?) as u8);
                }
            }
            Self::Integer { signed } if !integer::is_valid(text, signed) => return None,
            Self::Json if !json_value::is_valid(text) => return None,
            Self::Text | Self::Integer { .. } | Self::Json => {
                tape::push_bytes(out, text.as_bytes())
            }
        }
        Some(())
    }

    fn describe(self) -> String {
        match self {
            Self::Text => "text".into(),
            Self::Boolean => "a boolean".into(),
            Self::Float => "a 32-bit float".into(),
            Self::Double => "a 64-bit float".into(),
            Self::Fixed { bytes, signed } => {
                format!(
                    "{} integer of {} bits",
                    if signed { "a signed" } else { "an unsigned" },
                    8 * bytes
                )
            }
            Self::Integer { signed: true } => "an integer".into(),
            Self::Integer { signed: false } => "a non-negative integer".into(),
            Self::Hex => "pairs of hexadecimal digits".into(),
            Self::Json => "JSON".into(),
        }
    }

    /// Takes a literal's text from a tape.
    pub fn load<'a: 'b, 'b>(self, cursor: &mut Cursor<'a>, text: &'b mut String) -> &'b str {
        let bits = |bytes: &[u8]| {
            bytes
                .iter()
                .fold(0, |bits, byte| bits << 8 | u64::from(*byte))
        };
        text.clear();
        match self {
            Self::Text | Self::Integer { .. } | Self::Json => return cursor.text(),
            Self::Boolean => {
                return if cursor.take(1) == [0] {
                    "false"
                } else {
                    "true"
                };
            }
            Self::Float => {
                let number = f32::from_bits(bits(cursor.take(4)) as u32);
                push_float(
                    text,
                    ryu_js::Buffer::new().format(number),
                    number.is_sign_negative(),
                );
            }
            Self::Double => {
                let number = f64::from_bits(bits(cursor.take(8)));
                push_float(
                    text,
                    ryu_js::Buffer::new().format(number),
                    number.is_sign_negative(),
                );
            }
            Self::Fixed { bytes, signed } => {
                let (number, spare) = (bits(cursor.take(bytes.into())), 64 - 8 * bytes);
                let mut digits = itoa::Buffer::new();
                text.push_str(if signed {
                    digits.format((number << spare) as i64 >> spare)
                } else {
                    digits.format(number)
                });
            }
            Self::Hex => {
                let nibbles = cursor
                    .bytes()
                    .iter()
                    .flat_map(|byte| [byte >> 4, byte & 0xF]);
                text.extend(
                    nibbles.map(|nibble| char::from(b"0123456789abcdef"[usize::from(nibble)])),
                );
            }
        }
        text
    }

    /// Whether every layout gives this very text back.
    pub fn is_exact(self, text: &str, scratch: &mut Scratch) -> bool {
        match self {
            Self::Text => true,
            Self::Integer { signed } => {
                text.len() <= MAX_NUMBER_LENGTH
                    && integer::is_valid(text, signed)
                    && integer::canonical(text) == text
            }
            Self::Json => json_value::is_exact(text),
            _ => self.respelled(text, scratch) == Some(text),
        }
    }

    /// The text as it comes back from a tape.
    pub fn respelled<'s>(self, text: &str, scratch: &'s mut Scratch) -> Option<&'s str> {
        scratch.bytes.clear();
        self.try_store(text, &mut scratch.bytes)?;
        Some(self.load(&mut Cursor(&scratch.bytes), &mut scratch.text))
    }
}

/// XSD has one NaN, and platforms differ in the bits that they give it.
pub const FLOAT_NAN: [u8; 4] = [0x7F, 0xC0, 0, 0];
pub const DOUBLE_NAN: [u8; 8] = [0x7F, 0xF8, 0, 0, 0, 0, 0, 0];

/// The floats that have a name.
pub fn special(text: &str) -> Option<f64> {
    match text {
        "NaN" => Some(f64::NAN),
        "INF" | "+INF" => Some(f64::INFINITY),
        "-INF" => Some(f64::NEG_INFINITY),
        _ => None,
    }
}

/// Turns JavaScript's digits into XSD's. A whole number gets `.0`, so that JSON and OGDL see a float.
pub fn push_float(text: &mut String, digits: &str, is_negative: bool) {
    text.push_str(match digits {
        "Infinity" => "INF",
        "-Infinity" => "-INF",
        "0" if is_negative => "-0",
        _ => digits,
    });
    if digits
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'-')
    {
        text.push_str(".0");
    }
}
