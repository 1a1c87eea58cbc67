//! Reads and checks `tasl-json`.

use std::ops::Range;

use super::{Codec, Elements, Origin, Path, decode, json_value, literal, tape};
use crate::formats::Likeness;
use crate::formats::tasl::schema::{Field, Schema, Target, Type, position};
use crate::text::{JsonKind, JsonReader, excerpt, iri};
use crate::{Error, Result};

struct Parser<'a, 's> {
    json: JsonReader<'a>,
    out: Vec<u8>,
    path: Path<'s>,
    /// By class: one more than the highest reference into it.
    reach: Vec<u64>,
    /// The classes as an earlier pass found them.
    known: Option<&'a [Elements]>,
    /// Where the components of the open products are in `out`, since they may come in any order.
    components: Vec<Option<Range<usize>>>,
    origins: Option<Vec<Origin>>,
}

pub fn read(schema: &Schema, text: &str, wants_origins: bool) -> Result<Vec<Elements>> {
    let (classes, reach) = pass(schema, text, None, wants_origins)?;
    if classes
        .iter()
        .zip(reach)
        .any(|(class, reach)| reach > class.count as u64)
    {
        // With the counts known, a second pass stops at the first bad reference.
        pass(schema, text, Some(&classes), false)?;
    }
    Ok(classes)
}

fn pass(
    schema: &Schema,
    text: &str,
    known: Option<&[Elements]>,
    wants_origins: bool,
) -> Result<(Vec<Elements>, Vec<u64>)> {
    let mut parser = Parser {
        json: JsonReader::new(text),
        out: Vec::new(),
        path: Path::default(),
        reach: vec![0; schema.classes().len()],
        known,
        components: Vec::new(),
        origins: wants_origins.then(Vec::new),
    };
    let classes = parser
        .classes(schema.classes())
        .map_err(|error| parser.path.explain(error))?;
    Ok((classes, parser.reach))
}

impl<'s> Parser<'_, 's> {
    fn classes(&mut self, fields: &'s [Field]) -> Result<Vec<Elements>> {
        let mut classes = vec![None; fields.len()];
        self.json.open_object()?;
        while let Some(index) = self.key(fields, 0, "class")? {
            if classes[index].is_some() {
                return Err(self.repeated(&fields[index]));
            }
            self.path.class = Some(&fields[index].key);
            self.json.open_array()?;
            let mut count = 0;
            while self.json.next_item()? {
                self.path.element = Some(count);
                self.value(&fields[index].value)?;
                count += 1;
            }
            classes[index] = Some(Elements {
                count,
                tape: std::mem::take(&mut self.out),
                ids: Vec::new(),
                origins: self
                    .origins
                    .as_mut()
                    .map(std::mem::take)
                    .unwrap_or_default(),
            });
            self.path = Path::default();
        }
        self.json.finish()?;
        Ok(classes.into_iter().map(Option::unwrap_or_default).collect())
    }

    /// The place among `fields` of the open object's next key, which is most often `likely`.
    fn key(&mut self, fields: &[Field], likely: usize, role: &str) -> Result<Option<usize>> {
        let Some(key) = self.json.next_key()? else {
            return Ok(None);
        };
        if fields.get(likely).is_some_and(|field| field.key == key) {
            return Ok(Some(likely));
        }
        let unknown = || {
            Error::invalid(
                self.json.key_offset(),
                format!("unknown {role} <{}>", excerpt(&key)),
            )
        };
        position(fields, &key).map(Some).ok_or_else(unknown)
    }

    fn repeated(&self, field: &Field) -> Error {
        Error::invalid(
            self.json.key_offset(),
            format!("the key <{}> is repeated", excerpt(&field.key)),
        )
    }

    fn value(&mut self, value: &'s Type) -> Result<()> {
        let (start, stored) = (self.json.offset(), self.out.len());
        match value {
            Type::Uri => self.literal(Codec::Text)?,
            Type::Literal(datatype) => self.literal(datatype.codec)?,
            Type::Reference(target) => self.reference(target)?,
            Type::Product(components) => return self.product(components),
            Type::Coproduct(options) => return self.coproduct(options),
        }
        self.note_origin(start, stored);
        Ok(())
    }

    #[inline]
    fn note_origin(&mut self, start: usize, stored: usize) {
        if let Some(origins) = &mut self.origins {
            origins.push(Origin {
                stored,
                bytes: start..self.json.consumed(),
            });
        }
    }

    /// Moves the origins of a product's components as those are about to move on the tape.
    fn sort_origins(&mut self, start: usize, base: usize) {
        let Some(origins) = &mut self.origins else {
            return;
        };
        let unsorted = origins.split_off(origins.partition_point(|origin| origin.stored < start));
        let mut at = start;
        for component in self.components[base..].iter().flatten() {
            let [first, end] = [component.start, component.end]
                .map(|at| unsorted.partition_point(|origin| origin.stored < at));
            origins.extend(unsorted[first..end].iter().map(|origin| Origin {
                stored: origin.stored - component.start + at,
                bytes: origin.bytes.clone(),
            }));
            at += component.len();
        }
    }

    fn within(&mut self, field: &'s Field) -> Result<()> {
        self.path.keys.push(&field.key);
        self.value(&field.value)?;
        self.path.keys.pop();
        Ok(())
    }

    fn product(&mut self, fields: &'s [Field]) -> Result<()> {
        let (offset, start, base) = (self.json.offset(), self.out.len(), self.components.len());
        self.json.open_object()?;
        self.components.resize(base + fields.len(), None);
        let (mut count, mut is_sorted) = (0, true);
        while let Some(index) = self.key(fields, count, "component")? {
            if self.components[base + index].is_some() {
                return Err(self.repeated(&fields[index]));
            }
            let from = self.out.len();
            self.within(&fields[index])?;
            self.components[base + index] = Some(from..self.out.len());
            is_sorted &= index == count;
            count += 1;
        }
        if let Some(index) = self.components[base..].iter().position(Option::is_none) {
            return Err(Error::invalid(
                offset,
                format!("the component <{}> is missing", excerpt(&fields[index].key)),
            ));
        }
        if !is_sorted {
            self.sort_origins(start, base);
            let end = self.out.len();
            self.components
                .drain(base..)
                .flatten()
                .for_each(|bytes| self.out.extend_from_within(bytes));
            self.out.drain(start..end);
        }
        self.components.truncate(base);
        Ok(())
    }

    fn coproduct(&mut self, options: &'s [Field]) -> Result<()> {
        const ONE_OPTION: &str = "a coproduct's object has exactly one option";
        let offset = self.json.offset();
        self.json.open_object()?;
        let index = self
            .key(options, 0, "option")?
            .ok_or_else(|| Error::invalid(offset, ONE_OPTION))?;
        self.note_origin(offset, self.out.len());
        tape::push_index(&mut self.out, index);
        self.within(&options[index])?;
        match self.json.next_key()? {
            Some(_) => Err(Error::invalid(self.json.key_offset(), ONE_OPTION)),
            None => Ok(()),
        }
    }

    fn reference(&mut self, target: &Target) -> Result<()> {
        let offset = self.json.offset();
        let index: u64 = self
            .json
            .number()?
            .0
            .parse()
            .map_err(|_| Error::invalid(offset, "a reference is an index, from 0"))?;
        if let Some(class) = self.known.map(|classes| &classes[target.class])
            && index >= class.count as u64
        {
            return Err(decode::dangling(index, class.count, target).at(offset));
        }
        self.reach[target.class] = self.reach[target.class].max(index.saturating_add(1));
        tape::push_varint(&mut self.out, index);
        Ok(())
    }

    fn literal(&mut self, codec: Codec) -> Result<()> {
        let offset = self.json.offset();
        let text = match codec {
            Codec::Text | Codec::Hex => self.json.string()?,
            Codec::Json => json_value::compact(&mut self.json)?.into(),
            Codec::Boolean => if self.json.boolean()? {
                "true"
            } else {
                "false"
            }
            .into(),
            Codec::Float | Codec::Double if self.json.peek()? == JsonKind::String => {
                let name =
                    Some(self.json.string()?).filter(|name| literal::special(name).is_some());
                name.ok_or_else(|| {
                    Error::invalid(offset, r#"a float is a number, "NaN", "INF" or "-INF""#)
                })?
            }
            Codec::Float | Codec::Double => self.json.number()?.0.into(),
            Codec::Fixed { .. } | Codec::Integer { .. } => match self.json.number()?.0 {
                "-0" => "0".into(),
                digits => digits.into(),
            },
        };
        codec
            .store(&text, &mut self.out)
            .map_err(|error| error.at(offset))
    }
}

/// An instance is an object in which every key is a URI, and every value an array.
pub fn likeness(text: &str) -> Likeness {
    let mut json = JsonReader::new(text);
    let mut likeness = None;
    if json.open_object().is_err() {
        return Likeness::No;
    }
    while let Ok(Some(key)) = json.next_key() {
        let is_uri =
            iri::scheme(&key).is_some_and(|scheme| scheme == "urn" || key.contains(['/', '#']));
        if !is_uri || json.peek().is_ok_and(|kind| kind != JsonKind::Array) {
            return Likeness::No;
        }
        let Ok(class) = class_likeness(&mut json) else {
            return likeness.unwrap_or(Likeness::Likely);
        };
        likeness = Some(class.min(likeness.unwrap_or(class)));
    }
    likeness.unwrap_or(Likeness::No)
}

/// A class's elements have one type, so only JSON literals could mix objects with other values.
/// Such a mix may as well be pJSON, and is so if it has pJSON's references or datatypes.
fn class_likeness(json: &mut JsonReader<'_>) -> Result<Likeness> {
    let (mut has_objects, mut has_others, mut has_pjson) = (false, false, false);
    json.open_array()?;
    while json.next_item()? {
        let is_object = json.peek()? == JsonKind::Object;
        has_objects |= is_object;
        has_others |= !is_object;
        let start = if is_object {
            json.rest()[1..].trim_start()
        } else {
            json.rest()
        };
        has_pjson |= start.starts_with(if is_object { "\"datatype\"" } else { "\"@" });
        json.skip_value()?;
    }
    Ok(match has_objects && has_others {
        true if has_pjson => Likeness::No,
        true => Likeness::Possible,
        false => Likeness::Likely,
    })
}
