//! Elements as trees, for callers that build an instance or look into one.

use super::tape::{self, Cursor};
use super::{Elements, Instance, Path};
use crate::formats::tasl::schema::{Schema, Type, position};
use crate::{Error, ErrorCode, Result};

/// A value of some [`Type`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A URI.
    Uri(String),
    /// A literal's text.
    Literal(String),
    /// The components, in the order of their keys.
    Product(Vec<Value>),
    /// The place of an option in the order of their keys, and its value.
    Coproduct(usize, Box<Value>),
    /// The index of an element in its class.
    Reference(usize),
}

impl Instance {
    /// Checks the elements of each class, given in the order of [`Schema::classes`].
    pub fn new(schema: Schema, elements: &[Vec<Value>]) -> Result<Self> {
        if elements.len() != schema.classes().len() {
            let message = format!(
                "the schema has {} classes, not {}",
                schema.classes().len(),
                elements.len()
            );
            return Err(Error::new(ErrorCode::SchemaMismatch, message));
        }
        let mut classes = Vec::new();
        for (class, values) in schema.classes().iter().zip(elements) {
            let mut tape = Vec::new();
            for (index, value) in values.iter().enumerate() {
                let path = Path {
                    class: Some(&class.key),
                    element: Some(index),
                    keys: Vec::new(),
                };
                store(&class.value, value, elements, &mut tape)
                    .map_err(|error| path.explain(error))?;
            }
            classes.push(Elements {
                origins: Vec::new(),
                count: values.len(),
                tape,
                ids: Vec::new(),
            });
        }
        Ok(Self { schema, classes })
    }

    /// The elements of the class with this key, if there is one.
    pub fn elements(&self, class: &str) -> Option<impl Iterator<Item = Value>> {
        let index = position(self.schema.classes(), class)?;
        let mut cursor = self.classes[index].cursor();
        Some(
            (0..self.classes[index].count)
                .map(move |_| load(&self.schema.classes()[index].value, &mut cursor)),
        )
    }
}

fn store(expected: &Type, value: &Value, classes: &[Vec<Value>], out: &mut Vec<u8>) -> Result<()> {
    match (expected, value) {
        (Type::Uri, Value::Uri(uri)) => tape::push_bytes(out, uri.as_bytes()),
        (Type::Literal(datatype), Value::Literal(text)) => datatype.codec.store(text, out)?,
        (Type::Product(components), Value::Product(values)) if components.len() == values.len() => {
            for (component, value) in components.iter().zip(values) {
                store(&component.value, value, classes, out)?;
            }
        }
        (Type::Coproduct(options), Value::Coproduct(index, value)) if *index < options.len() => {
            tape::push_index(out, *index);
            store(&options[*index].value, value, classes, out)?;
        }
        (Type::Reference(target), Value::Reference(index))
            if *index < classes[target.class].len() =>
        {
            tape::push_index(out, *index);
        }
        _ => {
            return Err(Error::new(
                ErrorCode::SchemaMismatch,
                "a value is not of its type, or is out of range",
            ));
        }
    }
    Ok(())
}

fn load(expected: &Type, cursor: &mut Cursor<'_>) -> Value {
    match expected {
        Type::Uri => Value::Uri(cursor.text().into()),
        Type::Literal(datatype) => {
            Value::Literal(datatype.codec.load(cursor, &mut String::new()).into())
        }
        Type::Product(components) => Value::Product(
            components
                .iter()
                .map(|component| load(&component.value, cursor))
                .collect(),
        ),
        Type::Coproduct(options) => {
            let index = cursor.index();
            Value::Coproduct(index, Box::new(load(&options[index].value, cursor)))
        }
        Type::Reference(_) => Value::Reference(cursor.index()),
    }
}
