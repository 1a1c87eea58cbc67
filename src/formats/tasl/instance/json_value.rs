//! `rdf:JSON` literals: as compact text, as part of a JSON document, and as CBOR.

use ciborium_ll::{Decoder, Encoder, Header, simple};

use super::literal::push_float;
use crate::limits::{self, MAX_DEPTH};
use crate::text::number::parse_float;
use crate::text::{JsonKind, JsonReader, JsonWriter, Out, escape};
use crate::{Error, ErrorCode, Result};

/// Up to here JavaScript's numbers are exact, and the npm package writes whole ones as integers.
const MAX_SAFE_INTEGER: u64 = (1 << 53) - 1;

pub fn is_valid(text: &str) -> bool {
    let mut json = JsonReader::new(text);
    json.skip_value().is_ok() && json.finish().is_ok()
}

/// Whether the text comes back from CBOR, and has room to spare inside a `tasl-json` document.
pub fn is_exact(text: &str) -> bool {
    let through_cbor = || from_cbor(&to_cbor(text)?, MAX_DEPTH / 2);
    is_valid(text) && through_cbor().is_ok_and(|back| back == text)
}

/// The next value, with no white space and no needless escapes.
pub fn compact(json: &mut JsonReader<'_>) -> Result<String> {
    let mut writer = JsonWriter::new(Out::default());
    copy(json, &mut writer, None)?;
    writer.out.finish()
}

/// Copies the next value: laid out at a `depth` of the writer's document, or else compact.
pub fn copy(
    json: &mut JsonReader<'_>,
    writer: &mut JsonWriter,
    depth: Option<usize>,
) -> Result<()> {
    let (open, close) = match json.peek()? {
        JsonKind::Object => json.open_object().map(|()| ("{", "}"))?,
        JsonKind::Array => json.open_array().map(|()| ("[", "]"))?,
        JsonKind::String => return json.string().map(|text| writer.string(&text)),
        _ => return json.skip_value().map(|token| writer.out.push(token)),
    };
    if depth >= Some(MAX_DEPTH) {
        return Err(limits::exceeded("levels of nesting", MAX_DEPTH));
    }
    if depth.is_some() {
        writer.open(open)
    } else {
        writer.out.push(open)
    }
    for count in 0.. {
        let key = if open == "{" { json.next_key()? } else { None };
        if key.is_none() && (open == "{" || !json.next_item()?) {
            break;
        }
        if depth.is_some() {
            writer.item()
        } else {
            writer.out.push(if count > 0 { "," } else { "" })
        }
        if let Some(key) = key {
            writer.string(&key);
            writer.out.push(if depth.is_some() { ": " } else { ":" });
        }
        copy(json, writer, depth.map(|depth| depth + 1))?;
    }
    if depth.is_some() {
        writer.close(close)
    } else {
        writer.out.push(close)
    }
    Ok(())
}

/// Encodes valid JSON, keeping the order of its keys.
pub fn to_cbor(text: &str) -> Result<Vec<u8>> {
    let mut out = Vec::with_capacity(text.len());
    encode(&mut JsonReader::new(text), &mut out).map(|()| out)
}

fn insert_header(out: &mut Vec<u8>, at: usize, header: Header) {
    let mut buffer = [0; 9];
    let mut spare = &mut buffer[..];
    Encoder::from(&mut spare)
        .push(header)
        .expect("a header has at most nine bytes");
    let length = 9 - spare.len();
    out.extend_from_slice(&buffer[..length]);
    out[at..].rotate_right(length);
}

fn encode_string(out: &mut Vec<u8>, text: &str) {
    insert_header(out, out.len(), Header::Text(Some(text.len())));
    out.extend_from_slice(text.as_bytes());
}

fn encode(json: &mut JsonReader<'_>, out: &mut Vec<u8>) -> Result<()> {
    let (start, mut count) = (out.len(), 0);
    let header = match json.peek()? {
        JsonKind::Object => {
            json.open_object()?;
            while let Some(key) = json.next_key()? {
                encode_string(out, &key);
                encode(json, out)?;
                count += 1;
            }
            Header::Map(Some(count))
        }
        JsonKind::Array => {
            json.open_array()?;
            while json.next_item()? {
                encode(json, out)?;
                count += 1;
            }
            Header::Array(Some(count))
        }
        JsonKind::String => return json.string().map(|text| encode_string(out, &text)),
        JsonKind::Number => number_header(json.number()?.0)?,
        JsonKind::Boolean => Header::Simple(if json.boolean()? {
            simple::TRUE
        } else {
            simple::FALSE
        }),
        JsonKind::Null => json.skip_value().map(|_| Header::Simple(simple::NULL))?,
    };
    insert_header(out, start, header);
    Ok(())
}

fn number_header(text: &str) -> Result<Header> {
    let float = parse_float::<f64>(text)
        .filter(|float| float.is_finite())
        .ok_or_else(|| {
            Error::new(
                ErrorCode::Invalid,
                format!(
                    "CBOR has no room for the number {}",
                    crate::text::excerpt(text)
                ),
            )
        })?;
    let is_safe = float.abs() <= MAX_SAFE_INTEGER as f64;
    let header = match text.parse::<i128>() {
        Ok(_) if text == "-0" || !is_safe && ryu_js::Buffer::new().format(float) == text => None,
        Ok(whole @ 0..) => u64::try_from(whole).ok().map(Header::Positive),
        Ok(whole) => u64::try_from(!whole).ok().map(Header::Negative),
        Err(_) => None,
    };
    Ok(header.unwrap_or(Header::Float(float)))
}

/// Decodes one CBOR value to compact JSON. An error's offset is within `bytes`.
pub fn from_cbor(bytes: &[u8], max_depth: usize) -> Result<String> {
    let mut reader = CborReader {
        bytes,
        at: 0,
        out: Out::default(),
    };
    reader.value(max_depth)?;
    if reader.at < bytes.len() {
        return Err(Error::syntax(reader.at, "bytes follow the CBOR value"));
    }
    reader.out.finish()
}

struct CborReader<'a> {
    bytes: &'a [u8],
    at: usize,
    out: Out,
}

impl CborReader<'_> {
    fn header(&mut self) -> Result<Header> {
        let mut decoder = Decoder::from(&self.bytes[self.at..]);
        let header = decoder
            .pull()
            .map_err(|_| Error::syntax(self.at, "the CBOR is malformed or cut short"))?;
        self.at += decoder.offset();
        Ok(header)
    }

    fn value(&mut self, levels_left: usize) -> Result<()> {
        let start = self.at;
        match self.header()? {
            Header::Array(_) | Header::Map(_) if levels_left == 0 => {
                Err(limits::exceeded("levels of nesting", MAX_DEPTH).at(start))
            }
            Header::Array(length) => self.members(length, false, levels_left - 1),
            Header::Map(length) => self.members(length, true, levels_left - 1),
            header => self
                .scalar(header)
                .ok_or_else(|| Error::invalid(start, "this CBOR item is no JSON value")),
        }
    }

    fn members(&mut self, length: Option<usize>, is_map: bool, levels_left: usize) -> Result<()> {
        const BREAK: u8 = 0xFF;
        const TEXT: u8 = 3;
        self.out.push(if is_map { "{" } else { "[" });
        for count in 0..length.unwrap_or(usize::MAX) {
            let next = self.bytes.get(self.at).copied();
            if length.is_none() && next == Some(BREAK) {
                self.at += 1;
                break;
            }
            self.out.push(if count > 0 { "," } else { "" });
            if is_map {
                if next.is_some_and(|byte| byte >> 5 != TEXT) {
                    return Err(Error::invalid(self.at, "this CBOR key is no string"));
                }
                self.value(levels_left)?;
                self.out.push(":");
            }
            self.value(levels_left)?;
        }
        self.out.push(if is_map { "}" } else { "]" });
        Ok(())
    }

    fn scalar(&mut self, header: Header) -> Option<()> {
        match header {
            Header::Positive(number) => self.out.push_number(number),
            Header::Negative(inverted) => self.out.push_number(!i128::from(inverted)),
            Header::Float(number) if number.is_finite() => {
                let (mut buffer, mut text) = (ryu_js::Buffer::new(), String::new());
                let digits = buffer.format(number);
                push_float(&mut text, digits, number.is_sign_negative());
                self.out.push(if number.abs() > MAX_SAFE_INTEGER as f64 {
                    digits
                } else {
                    &text
                });
            }
            Header::Simple(simple::FALSE) => self.out.push("false"),
            Header::Simple(simple::TRUE) => self.out.push("true"),
            Header::Simple(simple::NULL) => self.out.push("null"),
            Header::Text(Some(length)) => {
                let text = simdutf8::basic::from_utf8(self.bytes[self.at..].get(..length)?).ok()?;
                escape::push_quoted(&mut self.out, text);
                self.at += length;
            }
            _ => return None,
        }
        Some(())
    }
}
