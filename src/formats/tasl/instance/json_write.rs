//! Writes `tasl-json`.

use super::tape::Cursor;
use super::{Codec, Instance, integer, json_value, literal, note_spelling};
use crate::Result;
use crate::formats::tasl::schema::{Field, Type};
use crate::limits::{self, MAX_DEPTH, MAX_OUTPUT_BYTES};
use crate::report::Report;
use crate::text::{JsonReader, JsonWriter, Out};

struct Printer<'a> {
    json: JsonWriter,
    scratch: String,
    report: &'a mut Report,
}

pub fn write(instance: &Instance, report: &mut Report) -> Result<String> {
    // Keys are whole URIs, so the text is many times the size of the values.
    let size = instance.classes.iter().fold(0, |size: usize, class| {
        size.saturating_add(class.tape.len().saturating_mul(8))
    });
    let mut printer = Printer {
        json: JsonWriter::new(Out::with_capacity(size)),
        scratch: String::new(),
        report,
    };
    printer.json.open("{");
    for (class, elements) in instance.schema.classes().iter().zip(&instance.classes) {
        printer.json.key(&class.key);
        printer.json.open("[");
        let mut cursor = elements.cursor();
        for _ in 0..elements.count {
            printer.json.item();
            printer.value(&class.value, &mut cursor, 2)?;
            if printer.json.out.is_full() {
                return Err(limits::exceeded("bytes of output", MAX_OUTPUT_BYTES));
            }
        }
        printer.json.close("]");
    }
    printer.json.close("}");
    printer.json.finish().finish()
}

impl Printer<'_> {
    fn value(&mut self, value: &Type, cursor: &mut Cursor<'_>, depth: usize) -> Result<()> {
        match value {
            Type::Uri => self.json.string(cursor.text()),
            Type::Literal(datatype) => self.literal(datatype.codec, cursor, depth)?,
            Type::Product(components) => self.object(components, cursor, depth)?,
            Type::Coproduct(options) => {
                self.object(&options[cursor.index()..][..1], cursor, depth)?
            }
            Type::Reference(_) => self.json.out.push_number(cursor.index()),
        }
        Ok(())
    }

    fn object(&mut self, fields: &[Field], cursor: &mut Cursor<'_>, depth: usize) -> Result<()> {
        if depth >= MAX_DEPTH {
            return Err(limits::exceeded("levels of nesting", MAX_DEPTH));
        }
        self.json.open("{");
        for field in fields {
            self.json.key(&field.key);
            self.value(&field.value, cursor, depth + 1)?;
        }
        self.json.close("}");
        Ok(())
    }

    fn literal(&mut self, codec: Codec, cursor: &mut Cursor<'_>, depth: usize) -> Result<()> {
        let text = codec.load(cursor, &mut self.scratch);
        match codec {
            Codec::Text | Codec::Hex => self.json.string(text),
            Codec::Float | Codec::Double if literal::special(text).is_some() => {
                self.json.string(text)
            }
            Codec::Integer { .. } => {
                let canonical = integer::canonical(text);
                note_spelling(self.report, text, &canonical);
                self.json.out.push(&canonical);
            }
            Codec::Json => {
                note_spelling(
                    self.report,
                    text,
                    &json_value::compact(&mut JsonReader::new(text))?,
                );
                json_value::copy(&mut JsonReader::new(text), &mut self.json, Some(depth))?;
            }
            _ => self.json.out.push(text),
        }
        Ok(())
    }
}
