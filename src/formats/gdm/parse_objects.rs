//! Reads the statement objects of proposals 7 and 8.

use super::model::{Confidence, Node, Sink, Statement, Value};
use super::tokens::{check_subject, parse_id};
use crate::graph::Id;
use crate::text::{JsonKind, JsonReader};
use crate::{Error, Result};

const STATEMENT_FIELDS: [&str; 8] = [
    "s",
    "p",
    "o",
    "id",
    "uuid",
    "order",
    "confidence",
    "evidence",
];

pub fn is_statement_field(key: &str) -> bool {
    STATEMENT_FIELDS.contains(&key)
}

/// `id` is the key that proposal 7 has the object under.
pub fn statement<'a>(
    json: &mut JsonReader<'a>,
    id: Option<Id>,
    sink: &mut dyn Sink<'a>,
) -> Result<Statement<'a>> {
    let start = json.offset();
    let mut statement = Statement {
        id,
        ..Statement::default()
    };
    // The nodes are read in place, as moving them would take a tenth of the time.
    let (mut subject, mut predicate, mut object) = (None, None, None);
    json.open_object()?;
    while let Some(key) = json.next_key_inlined()? {
        match key.as_bytes() {
            b"s" => field(json, &mut subject, |json| {
                let offset = json.offset();
                node(json, sink, &mut statement.subject)?;
                check_subject(&statement.subject, offset)
            })?,
            b"p" => field(json, &mut predicate, JsonReader::string_inlined)?,
            b"o" => field(json, &mut object, |json| {
                node(json, sink, &mut statement.object)
            })?,
            b"id" => field(json, &mut statement.id, number)?,
            b"uuid" => field(json, &mut statement.uuid, JsonReader::string)?,
            b"order" => field(json, &mut statement.order, number)?,
            b"confidence" => field(json, &mut statement.confidence, confidence)?,
            b"evidence" => field(json, &mut statement.evidence, JsonReader::string)?,
            _ => skip_field(json, &key, sink)?,
        }
    }
    let missing = |name: &str| Error::syntax(start, format!("this statement has no `{name}`"));
    subject.ok_or_else(|| missing("s"))?;
    statement.predicate = predicate.ok_or_else(|| missing("p"))?;
    object.ok_or_else(|| missing("o"))?;
    Ok(statement)
}

fn node<'a>(json: &mut JsonReader<'a>, sink: &mut dyn Sink<'a>, node: &mut Node<'a>) -> Result<()> {
    let start = json.offset();
    let (mut uri, mut text) = (None, None);
    json.open_object()?;
    while let Some(key) = json.next_key_inlined()? {
        match key.as_bytes() {
            b"id" => field(json, &mut node.id, number)?,
            b"uri" => field(json, &mut uri, JsonReader::string)?,
            b"v" => field(json, &mut text, JsonReader::string)?,
            b"data_model" => field(json, &mut node.data_model, JsonReader::string)?,
            _ => skip_field(json, &key, sink)?,
        }
    }
    node.value = match (uri, text) {
        (Some(uri), None) => Value::Uri(uri),
        (None, Some(text)) => Value::Literal(text),
        (None, None) if node.id.is_some() => Value::Blank,
        (None, None) => {
            return Err(Error::syntax(
                start,
                "a node needs an `id`, a `uri` or a `v`",
            ));
        }
        (Some(_), Some(_)) => {
            return Err(Error::syntax(
                start,
                "a node has a `uri` or a `v`, not both",
            ));
        }
    };
    Ok(())
}

/// Java writes a field that is not set as `null`.
#[inline(always)]
fn field<'a, T>(
    json: &mut JsonReader<'a>,
    slot: &mut Option<T>,
    read: impl FnOnce(&mut JsonReader<'a>) -> Result<T>,
) -> Result<()> {
    if slot.is_some() {
        return Err(given_twice(json));
    }
    if !json.take_null() {
        *slot = Some(read(json)?);
    }
    Ok(())
}

#[cold]
fn given_twice(json: &JsonReader<'_>) -> Error {
    Error::syntax(json.key_offset(), "this field is given twice")
}

fn number(json: &mut JsonReader<'_>) -> Result<Id> {
    let offset = json.offset();
    parse_id(json.number()?.0, offset)
}

fn confidence<'a>(json: &mut JsonReader<'a>) -> Result<Confidence<'a>> {
    Ok(match json.peek()? {
        JsonKind::Number => Confidence::Number(json.number()?.0.into()),
        _ => Confidence::Text(json.string()?),
    })
}

#[cold]
fn skip_field<'a>(json: &mut JsonReader<'a>, key: &str, sink: &mut dyn Sink<'a>) -> Result<()> {
    sink.unknown_field(key, json.key_offset())?;
    json.skip_value().map(drop)
}

/// Whether an object has `s`, `p` and `o`, or has begun so with GDM's fields alone and breaks off.
pub fn is_statement(mut json: JsonReader<'_>) -> bool {
    let (mut parts, mut has_others) = (0, false);
    let mut read = || -> Result<bool> {
        json.open_object()?;
        while let Some(key) = json.next_key()? {
            match (&*key, json.peek()?) {
                ("s" | "o", JsonKind::Object) | ("p", JsonKind::String) => parts += 1,
                // That is a resource, or no GDM at all, and may be long.
                (_, JsonKind::Array) if parts == 0 => return Ok(false),
                ("s" | "p" | "o", _) => return Ok(false),
                _ => has_others |= !is_statement_field(&key),
            }
            if parts == 3 {
                return Ok(true);
            }
            json.skip_value()?;
        }
        Ok(false)
    };
    read().unwrap_or(parts > 0 && !has_others)
}
