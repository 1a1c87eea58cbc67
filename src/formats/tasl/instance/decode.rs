//! Reads and checks the two binary layouts.

use super::explain::{Explainer, Piece};
use super::literal::{DOUBLE_NAN, FLOAT_NAN};
use super::{Codec, Elements, Layout, Origin, Path, VERSION, integer, json_value, tape};
use crate::formats::tasl::schema::{Schema, Target, Type};
use crate::limits::{self, MAX_DEPTH, MAX_NUMBER_LENGTH, MAX_TASL_UNITS};
use crate::report::Report;
use crate::text::{self, excerpt};
use crate::{Error, Result};

struct Decoder<'a, 's> {
    bytes: &'a [u8],
    at: usize,
    layout: Layout,
    out: Vec<u8>,
    path: Path<'s>,
    /// How many more products there may be. They take no bytes, so the input's length does not bound them.
    products_left: u64,
    /// By class: one more than the highest reference into it.
    reach: Vec<u64>,
    /// The classes as an earlier pass found them.
    known: Option<&'a [Elements]>,
    digits: String,
    report: Report,
    explainer: Option<&'a mut Explainer<'s>>,
    origins: Option<Vec<Origin>>,
}

/// A reference may point into a class that comes later. So the first pass takes references for
/// indices, and only if one is out of range, or ids have gaps, does a second pass look each one up.
pub fn decode<'s>(
    schema: &'s Schema,
    bytes: &[u8],
    layout: Layout,
    report: &mut Report,
    explainer: Option<&mut Explainer<'s>>,
) -> Result<Vec<Elements>> {
    let mut first = Decoder::new(schema, bytes, layout);
    first.explainer = explainer;
    first.origins = report.wants_spans().then(Vec::new);
    let classes = first
        .classes(schema)
        .map_err(|error| first.path.explain(error))?;
    report.warnings.append(&mut first.report.warnings);
    let is_settled = |(class, reach): (&Elements, &u64)| {
        *reach == 0 || class.ids.is_empty() && *reach <= class.count as u64
    };
    if classes.iter().zip(&first.reach).all(is_settled) {
        return Ok(classes);
    }
    let mut second = Decoder {
        known: Some(&classes),
        origins: first.origins,
        ..Decoder::new(schema, bytes, layout)
    };
    second
        .classes(schema)
        .map_err(|error| second.path.explain(error))
}

/// The fewest (bytes, products) that a value of the type has.
fn least_size(value: &Type) -> (u64, u64) {
    match value {
        Type::Literal(datatype) => (datatype.codec.width().unwrap_or(1) as u64, 0),
        Type::Product(components) => components
            .iter()
            .map(|component| least_size(&component.value))
            .fold((0, 1), |sum, size| (sum.0 + size.0, sum.1 + size.1)),
        _ => (1, 0),
    }
}

/// How many products a file of this length may hold.
pub fn most_products(bytes: usize) -> u64 {
    MAX_TASL_UNITS as u64 + 2 * bytes as u64
}

#[cold]
pub fn too_many_products() -> Error {
    limits::exceeded("values that take no bytes", MAX_TASL_UNITS)
}

impl<'a, 's> Decoder<'a, 's> {
    fn new(schema: &Schema, bytes: &'a [u8], layout: Layout) -> Self {
        Self {
            bytes,
            at: 0,
            layout,
            out: Vec::new(),
            path: Path::default(),
            products_left: most_products(bytes.len()),
            reach: vec![0; schema.classes().len()],
            known: None,
            digits: String::new(),
            report: Report::default(),
            explainer: None,
            origins: None,
        }
    }

    #[inline]
    fn explain(&mut self, start: usize, piece: Piece<'_, 's>) {
        if let Some(explainer) = &mut self.explainer {
            explainer.add(start..self.at, &self.path, piece);
        }
    }

    fn classes(&mut self, schema: &'s Schema) -> Result<Vec<Elements>> {
        let version = self.varint("the version")?;
        if version != u64::from(VERSION) {
            return Err(Error::syntax(
                0,
                format!("unknown version {version}; a tasl instance starts with the byte 01"),
            ));
        }
        self.explain(0, Piece::Number("version", version));
        let mut classes = Vec::with_capacity(schema.classes().len());
        for class in schema.classes() {
            self.path = Path {
                class: Some(&class.key),
                ..Path::default()
            };
            classes.push(self.elements(&class.value)?);
        }
        if self.at < self.bytes.len() {
            self.path = Path::default();
            let extra = self.bytes.len() - self.at;
            return Err(Error::syntax(
                self.at,
                format!("trailing bytes: {extra} after the last class"),
            ));
        }
        Ok(classes)
    }

    fn count(&mut self, value: &Type) -> Result<usize> {
        let start = self.at;
        let count = self.varint("the number of elements")?;
        let (bytes, products) = least_size(value);
        let left = (self.bytes.len() - self.at) as u64;
        // A count that is merely too high is left to fail where the input ends, which says more.
        if count > left && bytes + u64::from(self.layout == Layout::Npm) > 0 {
            let message = format!(
                "the input is cut short, or the count is wrong: {count} elements in {left} bytes"
            );
            return Err(Error::syntax(start, message));
        }
        if count.saturating_mul(products) > self.products_left {
            return Err(too_many_products().at(start));
        }
        self.explain(start, Piece::Number("number of elements", count));
        Ok(count as usize)
    }

    fn elements(&mut self, value: &'s Type) -> Result<Elements> {
        let count = self.count(value)?;
        let (mut ids, mut next_id) = (Vec::new(), 0_u64);
        for index in 0..count {
            self.path.element = Some(index);
            if self.layout == Layout::Npm {
                let start = self.at;
                let id = next_id.saturating_add(self.varint("an id")?);
                next_id = id
                    .checked_add(1)
                    .ok_or_else(|| Error::invalid(start, "this id is past 64 bits"))?;
                if id != index as u64 {
                    self.note_gap(&mut ids, index, start);
                    ids.push(id);
                }
                self.explain(start, Piece::Number("gap before the id", id));
            }
            self.value(value)?;
        }
        Ok(Elements {
            count,
            tape: std::mem::take(&mut self.out),
            ids,
            origins: self
                .origins
                .as_mut()
                .map(std::mem::take)
                .unwrap_or_default(),
        })
    }

    fn note_gap(&mut self, ids: &mut Vec<u64>, index: usize, offset: usize) {
        if ids.is_empty() {
            ids.extend(0..index as u64);
            self.report.warn("id-gaps", offset, || {
                "the ids of elements have gaps; ids are labels and no data, so other formats number them afresh".into()
            });
        }
    }

    #[cold]
    fn cut_short(&self, what: &str) -> Error {
        Error::syntax(self.at, format!("the input is cut short: expected {what}"))
    }

    /// The bytes of the next varint.
    fn varint_bytes(&mut self, what: &str) -> Result<&'a [u8]> {
        let rest = &self.bytes[self.at..];
        let last = rest
            .iter()
            .position(|byte| *byte < 0x80)
            .ok_or_else(|| self.cut_short(what))?;
        self.at += last + 1;
        Ok(&rest[..=last])
    }

    #[inline]
    fn varint(&mut self, what: &str) -> Result<u64> {
        if let Some(byte @ ..0x80) = self.bytes.get(self.at) {
            self.at += 1;
            return Ok(u64::from(*byte));
        }
        let start = self.at;
        let shift_in = |number: u64, byte: &u8| {
            (number >> 57 == 0).then(|| number << 7 | u64::from(byte & 0x7F))
        };
        let number = self.varint_bytes(what)?.iter().rev().try_fold(0, shift_in);
        number.ok_or_else(|| Error::invalid(start, format!("{what} is past 64 bits")))
    }

    #[inline]
    fn sized(&mut self) -> Result<&'a [u8]> {
        let start = self.at;
        let length = self.varint("a length")?;
        let rest = &self.bytes[self.at..];
        if length > rest.len() as u64 {
            let message = format!(
                "the input is cut short, or the length is wrong: {length} bytes, with {} left",
                rest.len()
            );
            return Err(Error::syntax(start, message));
        }
        self.explain(start, Piece::Number("length", length));
        self.at += length as usize;
        Ok(&rest[..length as usize])
    }

    #[inline]
    fn text(&mut self) -> Result<&'a str> {
        let bytes = self.sized()?;
        text::check_utf8(bytes).map_err(|valid_length| {
            Error::invalid(
                self.at - bytes.len() + valid_length,
                "this text is not UTF-8",
            )
        })
    }

    #[inline]
    fn note_origin(&mut self, start: usize, stored: usize) {
        if let Some(origins) = &mut self.origins {
            origins.push(Origin {
                stored,
                bytes: start..self.at,
            });
        }
    }

    fn value(&mut self, value: &'s Type) -> Result<()> {
        match value {
            Type::Uri => self.literal(Codec::Text),
            Type::Literal(datatype) => self.literal(datatype.codec),
            Type::Reference(target) => self.reference(target),
            Type::Product(components) => {
                self.products_left = self
                    .products_left
                    .checked_sub(1)
                    .ok_or_else(|| too_many_products().at(self.at))?;
                components
                    .iter()
                    .try_for_each(|component| self.within(&component.key, &component.value))
            }
            Type::Coproduct(options) => {
                let start = self.at;
                let index = self.varint("an option")?;
                if index >= options.len() as u64 {
                    return Err(no_such("option", index, options.len(), "the coproduct").at(start));
                }
                let option = &options[index as usize];
                self.note_origin(start, self.out.len());
                tape::push_varint(&mut self.out, index);
                self.explain(start, Piece::Option(&option.key));
                self.within(&option.key, &option.value)
            }
        }
    }

    #[inline]
    fn within(&mut self, key: &'s str, value: &'s Type) -> Result<()> {
        self.path.keys.push(key);
        self.value(value)?;
        self.path.keys.pop();
        Ok(())
    }

    fn reference(&mut self, target: &'s Target) -> Result<()> {
        let start = self.at;
        let id = self.varint("a reference")?;
        self.reach[target.class] = self.reach[target.class].max(id.saturating_add(1));
        let index = match self.known.map(|classes| &classes[target.class]) {
            None => id,
            Some(class) if class.ids.is_empty() && id < class.count as u64 => id,
            Some(class) => class
                .ids
                .binary_search(&id)
                .map_err(|_| dangling(id, class.count, target).at(start))?
                as u64,
        };
        self.note_origin(start, self.out.len());
        tape::push_varint(&mut self.out, index);
        self.explain(start, Piece::Reference(target.key(), id));
        Ok(())
    }

    fn literal(&mut self, codec: Codec) -> Result<()> {
        let (first, mut start, stored) = (self.at, self.at, self.out.len());
        match (codec, codec.width()) {
            (_, Some(width)) => self.fixed(codec, width)?,
            (Codec::Integer { signed }, _) if self.layout == Layout::Standard => {
                self.integer(signed)?
            }
            (Codec::Hex | Codec::Json, _) => {
                let bytes = self.sized()?;
                start = self.at - bytes.len();
                if codec == Codec::Hex {
                    tape::push_bytes(&mut self.out, bytes)
                } else {
                    self.json(bytes, start)?
                }
            }
            _ => {
                let text = self.text()?;
                start = self.at - text.len();
                codec
                    .store(text, &mut self.out)
                    .map_err(|error| error.at(start))?;
            }
        }
        self.note_origin(first, stored);
        if let Some(explainer) = &mut self.explainer {
            explainer.add(
                start..self.at,
                &self.path,
                Piece::Literal(codec, &self.out[stored..]),
            );
        }
        Ok(())
    }

    fn fixed(&mut self, codec: Codec, width: usize) -> Result<()> {
        let Some(bytes) = self.bytes.get(self.at..self.at + width) else {
            return Err(self.cut_short(if width == 1 {
                "a byte"
            } else {
                "the bytes of a number"
            }));
        };
        self.out.extend_from_slice(match (codec, bytes) {
            (Codec::Boolean, [byte @ 2..=255]) => {
                return Err(Error::invalid(
                    self.at,
                    format!("a boolean is 0 or 1, not {byte}"),
                ));
            }
            (Codec::Float, _)
                if bytes
                    .try_into()
                    .is_ok_and(|bits| f32::from_be_bytes(bits).is_nan()) =>
            {
                &FLOAT_NAN
            }
            (Codec::Double, _)
                if bytes
                    .try_into()
                    .is_ok_and(|bits| f64::from_be_bytes(bits).is_nan()) =>
            {
                &DOUBLE_NAN
            }
            _ => bytes,
        });
        self.at += width;
        Ok(())
    }

    fn integer(&mut self, signed: bool) -> Result<()> {
        let start = self.at;
        let varint = self.varint_bytes("an integer")?;
        // A byte holds more than two digits, so this refuses early only what is too long anyway.
        limits::check_number(varint.len().min(MAX_NUMBER_LENGTH) * 2, start)?;
        integer::read_varint(varint, signed, &mut self.digits);
        limits::check_number(self.digits.len(), start)?;
        tape::push_bytes(&mut self.out, self.digits.as_bytes());
        Ok(())
    }

    fn json(&mut self, bytes: &[u8], start: usize) -> Result<()> {
        let is_standard = self.layout == Layout::Standard;
        if is_standard && simdutf8::basic::from_utf8(bytes).is_ok_and(json_value::is_valid) {
            tape::push_bytes(&mut self.out, bytes);
            return Ok(());
        }
        let text = json_value::from_cbor(bytes, MAX_DEPTH).map_err(|error| {
            if is_standard {
                Error::invalid(start, "this rdf:JSON literal is neither JSON nor CBOR")
            } else {
                error.relocate(|inner| start + inner)
            }
        })?;
        if is_standard {
            self.report.warn("cbor", start, || {
                "an rdf:JSON literal is CBOR, where the specification has text".into()
            });
        }
        tape::push_bytes(&mut self.out, text.as_bytes());
        Ok(())
    }
}

#[cold]
fn no_such(what: &str, index: u64, count: usize, holder: &str) -> Error {
    Error::invalid(
        0,
        format!("there is no {what} {index}: {holder} has {count}"),
    )
}

/// The error for a reference to no element.
#[cold]
pub fn dangling(id: u64, count: usize, target: &Target) -> Error {
    no_such(
        "element for the reference",
        id,
        count,
        &format!("<{}>", excerpt(target.key())),
    )
}
