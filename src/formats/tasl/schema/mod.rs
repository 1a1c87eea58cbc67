//! Schemas: classes, and the algebraic types of their elements.

mod binary;
mod parse;
mod print;

pub(super) use print::Namespaces;

use super::instance::Codec;
use crate::graph::vocabulary::XSD;
use crate::limits::{self, MAX_TASL_SCHEMA_BYTES};
use crate::sort::Arrange;
use crate::text::{self, excerpt, iri};
use crate::{Error, ErrorCode, Result};

/// A set of classes. Two schemas are equal when their classes are, whatever their prefixes.
///
/// ```
/// use graphtrip::formats::tasl::{Schema, Type};
///
/// let schema = Schema::parse("namespace ex http://example.com/ class ex:Page <>")?;
/// assert_eq!(schema.classes()[0].key, "http://example.com/Page");
/// assert_eq!(schema.classes()[0].value, Type::Uri);
/// assert_eq!(schema.print()?, "namespace ex http://example.com/\n\nclass ex:Page uri\n");
/// # Ok::<(), graphtrip::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Schema {
    classes: Vec<Field>,
    /// As (prefix, namespace).
    pub(super) namespaces: Vec<(String, String)>,
}

/// A class, a component of a product or an option of a coproduct.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// A full URI.
    pub key: String,
    /// Its type.
    pub value: Type,
}

/// What a value may be. In a [`Schema`], fields are sorted by key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    /// Any URI.
    Uri,
    /// A literal.
    Literal(Datatype),
    /// A value for each component. With none, this is the unit.
    Product(Vec<Field>),
    /// A value for one of the options.
    Coproduct(Vec<Field>),
    /// An element of a class.
    Reference(Target),
}

/// The datatype of a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Datatype {
    key: String,
    pub(super) codec: Codec,
}

impl Datatype {
    /// Its full URI.
    pub fn key(&self) -> &str {
        &self.key
    }
}

/// The class that a reference points into.
#[derive(Clone, Debug, Eq)]
pub struct Target {
    key: String,
    /// The class's place in its schema.
    pub(super) class: usize,
}

impl Target {
    /// Its full URI.
    pub fn key(&self) -> &str {
        &self.key
    }
}

impl PartialEq for Target {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl PartialEq for Schema {
    fn eq(&self, other: &Self) -> bool {
        self.classes == other.classes
    }
}

impl Field {
    /// A key with its type.
    pub fn new(key: impl Into<String>, value: Type) -> Self {
        Self {
            key: key.into(),
            value,
        }
    }
}

impl Type {
    /// The product of nothing.
    pub const UNIT: Self = Self::Product(Vec::new());

    /// A literal of the datatype with this URI.
    pub fn literal(datatype: impl Into<String>) -> Self {
        let key = datatype.into();
        Self::Literal(Datatype {
            codec: Codec::of(&key),
            key,
        })
    }

    /// A reference to the class with this URI.
    pub fn reference(class: impl Into<String>) -> Self {
        Self::Reference(Target {
            key: class.into(),
            class: 0,
        })
    }

    pub(super) fn string() -> Self {
        Self::literal(format!("{XSD}string"))
    }

    pub(super) fn is_unit(&self) -> bool {
        matches!(self, Self::Product(components) if components.is_empty())
    }
}

impl Schema {
    /// Sorts the classes and their fields, and checks keys and references.
    pub fn new(mut classes: Vec<Field>) -> Result<Self> {
        sort(&mut classes)?;
        let keys: Vec<String> = classes.iter().map(|class| class.key.clone()).collect();
        settle_fields(&mut classes, &keys, 0, &mut Weight::default())?;
        Ok(Self {
            classes,
            namespaces: Vec::new(),
        })
    }

    /// Parses `.tasl` text.
    pub fn parse(text: &str) -> Result<Self> {
        parse::parse(text).map_err(|error| error.in_text(text).in_schema())
    }

    /// Reads a file: `.tasl` text, or `.schema` bytes in either binary layout.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        Self::read_encoded(bytes, None)
    }

    pub(super) fn read_encoded(bytes: &[u8], encoding: Option<&str>) -> Result<Self> {
        if bytes.first() == Some(&super::instance::VERSION) {
            return binary::read(bytes).map_err(Error::in_schema);
        }
        // The option describes the input, and may or may not describe its schema too.
        let decoded =
            text::decode(bytes, None).or_else(|error| text::decode(bytes, encoding).or(Err(error)));
        Self::parse(&decoded.map_err(Error::in_schema)?)
    }

    /// The classes, sorted by key.
    pub fn classes(&self) -> &[Field] {
        &self.classes
    }
}

/// The place of a key among sorted fields.
pub(super) fn position(fields: &[Field], key: &str) -> Option<usize> {
    fields
        .binary_search_by(|field| field.key.as_str().cmp(key))
        .ok()
}

/// What a schema's types come to once aliases are written out, which a short text can make vast.
#[derive(Clone, Copy, Default)]
struct Weight(usize);

impl Weight {
    const PER_KEY: usize = 32;

    fn add_key(&mut self, key: &str) -> Result<()> {
        self.add(Self::PER_KEY + key.len())
    }

    fn add(&mut self, bytes: usize) -> Result<()> {
        self.0 += bytes;
        if self.0 > MAX_TASL_SCHEMA_BYTES {
            return Err(limits::exceeded(
                "bytes in a schema with its types written out",
                MAX_TASL_SCHEMA_BYTES,
            ));
        }
        Ok(())
    }
}

fn invalid(message: String) -> Error {
    Error::new(ErrorCode::Invalid, message)
}

fn sort(fields: &mut [Field]) -> Result<()> {
    fields.arrange_by(|left, right| left.key.cmp(&right.key));
    match fields.windows(2).find(|pair| pair[0].key == pair[1].key) {
        Some(pair) => Err(invalid(format!(
            "the key <{}> is repeated",
            excerpt(&pair[0].key)
        ))),
        None => Ok(()),
    }
}

fn check_key(key: &str, weight: &mut Weight) -> Result<()> {
    if iri::scheme(key).is_none() || key.contains(char::is_whitespace) {
        return Err(invalid(format!("`{}` is no absolute URI", excerpt(key))));
    }
    weight.add_key(key)
}

fn settle_fields(
    fields: &mut [Field],
    classes: &[String],
    depth: usize,
    weight: &mut Weight,
) -> Result<()> {
    if depth > limits::MAX_DEPTH {
        return Err(limits::exceeded("levels of nesting", limits::MAX_DEPTH));
    }
    for field in fields {
        check_key(&field.key, weight)?;
        match &mut field.value {
            Type::Uri => {}
            Type::Literal(datatype) => check_key(&datatype.key, weight)?,
            Type::Product(inner) | Type::Coproduct(inner) => {
                sort(inner)?;
                settle_fields(inner, classes, depth + 1, weight)?;
            }
            Type::Reference(target) => {
                weight.add_key(&target.key)?;
                target.class = classes
                    .binary_search(&target.key)
                    .map_err(|_| invalid(format!("unknown class <{}>", excerpt(&target.key))))?;
            }
        }
    }
    Ok(())
}
