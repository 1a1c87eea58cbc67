//! Writes the two binary layouts.

use super::tape::{self, Cursor};
use super::{
    Codec, Elements, Instance, Layout, VERSION, decode, integer, json_value, note_spelling,
};
use crate::Result;
use crate::formats::tasl::schema::Type;
use crate::limits::{self, MAX_DEPTH, MAX_OUTPUT_BYTES};
use crate::report::Report;

struct Encoder<'a> {
    classes: &'a [Elements],
    layout: Layout,
    out: Vec<u8>,
    products: u64,
    report: &'a mut Report,
}

pub fn encode(instance: &Instance, layout: Layout, report: &mut Report) -> Result<Vec<u8>> {
    let size: usize = instance
        .classes
        .iter()
        .map(|class| class.tape.len() + class.count + 5)
        .sum();
    let mut encoder = Encoder {
        classes: &instance.classes,
        layout,
        out: Vec::with_capacity(size + 1),
        products: 0,
        report,
    };
    encoder.out.push(VERSION);
    for (class, elements) in instance.schema.classes().iter().zip(&instance.classes) {
        tape::push_index(&mut encoder.out, elements.count);
        let (mut cursor, mut next_id) = (elements.cursor(), 0);
        for index in 0..elements.count {
            if layout == Layout::Npm {
                tape::push_varint(&mut encoder.out, elements.id(index) - next_id);
                next_id = elements.id(index) + 1;
            }
            encoder.value(&class.value, &mut cursor)?;
            if encoder.out.len() > MAX_OUTPUT_BYTES {
                return Err(limits::exceeded("bytes of output", MAX_OUTPUT_BYTES));
            }
        }
    }
    if encoder.products > decode::most_products(encoder.out.len()) {
        return Err(decode::too_many_products());
    }
    Ok(encoder.out)
}

impl Encoder<'_> {
    fn value(&mut self, value: &Type, cursor: &mut Cursor<'_>) -> Result<()> {
        match value {
            Type::Uri => tape::push_bytes(&mut self.out, cursor.bytes()),
            Type::Literal(datatype) => self.literal(datatype.codec, cursor)?,
            Type::Product(components) => {
                self.products += 1;
                for component in components {
                    self.value(&component.value, cursor)?;
                }
            }
            Type::Coproduct(options) => {
                let index = cursor.index();
                tape::push_index(&mut self.out, index);
                self.value(&options[index].value, cursor)?;
            }
            Type::Reference(target) if self.layout == Layout::Npm => {
                tape::push_varint(&mut self.out, self.classes[target.class].id(cursor.index()));
            }
            Type::Reference(_) => tape::push_index(&mut self.out, cursor.index()),
        }
        Ok(())
    }

    fn literal(&mut self, codec: Codec, cursor: &mut Cursor<'_>) -> Result<()> {
        match (codec, self.layout) {
            (Codec::Integer { signed }, Layout::Standard) => {
                let text = cursor.text();
                let canonical = integer::canonical(text);
                note_spelling(self.report, text, &canonical);
                integer::push_varint(&mut self.out, &canonical, signed);
            }
            (Codec::Json, Layout::Npm) => {
                let text = cursor.text();
                let cbor = json_value::to_cbor(text)?;
                note_spelling(self.report, text, &json_value::from_cbor(&cbor, MAX_DEPTH)?);
                tape::push_bytes(&mut self.out, &cbor);
            }
            _ => match codec.width() {
                Some(width) => self.out.extend_from_slice(cursor.take(width)),
                None => tape::push_bytes(&mut self.out, cursor.bytes()),
            },
        }
        Ok(())
    }
}
