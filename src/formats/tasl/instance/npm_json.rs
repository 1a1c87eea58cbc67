//! Reads the JSON of the npm package's `toJSON`, in which each element has an id and each value its kind.

use rustc_hash::FxHashMap;

use super::{Codec, Elements, Path, tape};
use crate::Result;
use crate::formats::tasl::schema::{Field, Schema, Type, position};
use crate::report::Report;
use crate::text::{JsonReader, JsonSyntax, Tape, Value, ValueKind, excerpt};

/// Whether the first element is one of that form. Only a class of JSON literals could have such keys in ours.
pub fn is_one(schema: &Schema, text: &str) -> bool {
    let mut json = JsonReader::new(text);
    let mut read = || -> Result<bool> {
        json.open_object()?;
        while let Some(key) = json.next_key()? {
            let class =
                position(schema.classes(), &key).map(|index| &schema.classes()[index].value);
            let is_json = matches!(class, Some(Type::Literal(datatype)) if matches!(datatype.codec, Codec::Json));
            let mut ahead = json.clone();
            ahead.open_array()?;
            if ahead.next_item()? && !is_json {
                ahead.open_object()?;
                return Ok(matches!(ahead.next_key()?.as_deref(), Some("id" | "value")));
            }
            json.skip_value()?;
        }
        Ok(false)
    };
    read().unwrap_or(false)
}

struct Parser<'d, 's> {
    /// By class: the index of the element with each id.
    indices: Vec<FxHashMap<&'d str, usize>>,
    out: Vec<u8>,
    path: Path<'s>,
}

pub fn read(schema: &Schema, text: &str) -> Result<Vec<Elements>> {
    let tape = Tape::parse(text, JsonSyntax::STRICT, &mut Report::default())?;
    let fields = schema.classes();
    let arrays = by_field(tape.root(), fields, "class")?;
    let mut parser = Parser {
        indices: Vec::new(),
        out: Vec::new(),
        path: Path::default(),
    };
    for array in &arrays {
        let mut indices = FxHashMap::default();
        if let Some(array) = array.filter(|array| array.kind() != ValueKind::Array) {
            return Err(array.invalid("a class's elements are an array"));
        }
        for (index, element) in array.iter().flat_map(|array| array.items()).enumerate() {
            let [id, _] = members(element, ["id", "value"])?;
            if id.kind() != ValueKind::Integer || indices.insert(id.text(), index).is_some() {
                return Err(
                    id.invalid("each element of a class needs an integer of its own as its `id`")
                );
            }
        }
        parser.indices.push(indices);
    }
    let mut classes = Vec::new();
    for (field, array) in fields.iter().zip(arrays) {
        parser.path.class = Some(&field.key);
        let mut count = 0;
        for element in array.iter().flat_map(|array| array.items()) {
            parser.path.element = Some(count);
            let [_, value] = members(element, ["id", "value"])?;
            parser
                .value(&field.value, value)
                .map_err(|error| parser.path.explain(error))?;
            count += 1;
        }
        classes.push(Elements {
            origins: Vec::new(),
            count,
            tape: std::mem::take(&mut parser.out),
            ids: Vec::new(),
        });
    }
    Ok(classes)
}

/// The values of an object that has just these keys.
fn members<'d, const N: usize>(object: Value<'d>, keys: [&str; N]) -> Result<[Value<'d>; N]> {
    let values = keys.map(|key| object.get(key));
    if values.iter().any(Option::is_none) || object.members().count() != N {
        return Err(object.invalid(format!(
            "expected an object with the keys `{}`",
            keys.join("`, `")
        )));
    }
    Ok(values.map(|value| value.unwrap_or(object)))
}

/// An object's values, in the order of the fields that its keys name.
fn by_field<'d>(object: Value<'d>, fields: &[Field], role: &str) -> Result<Vec<Option<Value<'d>>>> {
    if object.kind() != ValueKind::Object {
        return Err(object.invalid("expected an object"));
    }
    let mut values = vec![None; fields.len()];
    for (key, value) in object.members() {
        let index = position(fields, key.text()).filter(|index| values[*index].is_none());
        let index = index.ok_or_else(|| {
            key.invalid(format!(
                "unknown or repeated {role} <{}>",
                excerpt(key.text())
            ))
        })?;
        values[index] = Some(value);
    }
    Ok(values)
}

impl<'d, 's> Parser<'d, 's> {
    fn value(&mut self, expected: &'s Type, json: Value<'d>) -> Result<()> {
        let kind = match expected {
            Type::Uri => "uri",
            Type::Literal(_) => "literal",
            Type::Product(_) => "product",
            Type::Coproduct(_) => "coproduct",
            Type::Reference(_) => "reference",
        };
        if json.get("kind").and_then(Value::as_str) != Some(kind) {
            return Err(json.invalid(format!("expected a value of the kind \"{kind}\"")));
        }
        match expected {
            Type::Uri => self.literal(Codec::Text, json),
            Type::Literal(datatype) => self.literal(datatype.codec, json),
            Type::Product(fields) => {
                let [_, components] = members(json, ["kind", "components"])?;
                for (field, value) in fields
                    .iter()
                    .zip(by_field(components, fields, "component")?)
                {
                    let missing = || {
                        components.invalid(format!(
                            "the component <{}> is missing",
                            excerpt(&field.key)
                        ))
                    };
                    self.within(field, value.ok_or_else(missing)?)?;
                }
                Ok(())
            }
            Type::Coproduct(options) => {
                let [_, key, value] = members(json, ["kind", "key", "value"])?;
                let index = position(options, key.text()).ok_or_else(|| {
                    key.invalid(format!("unknown option <{}>", excerpt(key.text())))
                })?;
                tape::push_index(&mut self.out, index);
                self.within(&options[index], value)
            }
            Type::Reference(target) => {
                let [_, id] = members(json, ["kind", "id"])?;
                let index = self.indices[target.class]
                    .get(id.text())
                    .ok_or_else(|| id.invalid("no element of that class has this id"))?;
                tape::push_index(&mut self.out, *index);
                Ok(())
            }
        }
    }

    fn within(&mut self, field: &'s Field, json: Value<'d>) -> Result<()> {
        self.path.keys.push(&field.key);
        self.value(&field.value, json)?;
        self.path.keys.pop();
        Ok(())
    }

    fn literal(&mut self, codec: Codec, json: Value<'d>) -> Result<()> {
        let [_, value] = members(json, ["kind", "value"])?;
        let text = match (
            codec,
            value
                .as_str()
                .ok_or_else(|| value.invalid("expected a string"))?,
        ) {
            // JavaScript's own words for them.
            (Codec::Float | Codec::Double, "Infinity") => "INF",
            (Codec::Float | Codec::Double, "-Infinity") => "-INF",
            (_, text) => text,
        };
        codec
            .store(text, &mut self.out)
            .map_err(|error| error.at(value.offset()))
    }
}
