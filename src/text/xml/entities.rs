//! Entity and character references, within the limit on what they expand to.

use std::borrow::Cow;
use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::grammar::{is_xml_name, is_xml_text};
use crate::limits::{self, MAX_DEPTH, MAX_ENTITY_BYTES};
use crate::text::{excerpt, scan};
use crate::{Error, ErrorCode, Result};

#[derive(Clone, Copy)]
enum Size {
    Unknown,
    BeingMeasured,
    Known { bytes: usize, depth: usize },
}

struct Entity {
    /// `None` if it is in another file.
    text: Option<String>,
    size: Cell<Size>,
}

pub enum Referent<'e> {
    Character(char),
    Text(&'e str),
}

/// Errors have no position; the caller knows it.
#[derive(Default)]
pub struct Entities {
    declared: FxHashMap<String, Entity>,
    spent: Cell<usize>,
}

impl Entities {
    /// Of two declarations the first counts.
    pub fn declare(&mut self, name: &str, text: Option<String>) {
        let size = Cell::new(Size::Unknown);
        self.declared
            .entry(name.into())
            .or_insert(Entity { text, size });
    }

    /// Adds up what each entity expands to, without expanding any.
    pub fn measure_all(&self) -> Result<()> {
        for entity in self.declared.values() {
            self.spend(self.measure(entity, 1)?.0)?;
        }
        Ok(())
    }

    /// The bytes of an entity's expansion, and the depth of its references.
    fn measure(&self, entity: &Entity, level: usize) -> Result<(usize, usize)> {
        match entity.size.replace(Size::BeingMeasured) {
            Size::Known { bytes, depth } => {
                entity.size.set(Size::Known { bytes, depth });
                return Ok((bytes, depth));
            }
            Size::BeingMeasured => return Err(fault("an entity refers to itself".into())),
            Size::Unknown if level > MAX_DEPTH => return Err(too_deep()),
            Size::Unknown => {}
        }
        let text = entity.text.as_deref().unwrap_or_default();
        let (mut bytes, mut depth) = (text.len(), 1);
        for rest in text.split('&').skip(1) {
            if let Some(inner) = rest
                .split_once(';')
                .and_then(|(name, _)| self.declared.get(name))
            {
                let size = self.measure(inner, level + 1)?;
                (bytes, depth) = (bytes.saturating_add(size.0), depth.max(size.1 + 1));
            }
        }
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        entity.size.set(Size::Known { bytes, depth });
        Ok((bytes, depth))
    }

    pub fn spend(&self, bytes: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(bytes));
        if self.spent.get() > MAX_ENTITY_BYTES {
            return Err(limits::exceeded(
                "bytes from XML entities",
                MAX_ENTITY_BYTES,
            ));
        }
        Ok(())
    }

    /// What `&name;` stands for. One that is not `is_nested` in another pays for all that is in it.
    pub fn resolve(&self, name: &str, is_nested: bool) -> Result<Referent<'_>> {
        let character = match name {
            "lt" => '<',
            "gt" => '>',
            "amp" => '&',
            "quot" => '"',
            "apos" => '\'',
            _ if name.starts_with('#') => character_reference(name)?,
            _ => return self.text_of(name, is_nested).map(Referent::Text),
        };
        Ok(Referent::Character(character))
    }

    fn text_of(&self, name: &str, is_nested: bool) -> Result<&str> {
        let shown = || excerpt(name);
        let entity = match self.declared.get(name) {
            Some(entity) => entity,
            None if is_xml_name(name) => {
                return Err(fault(format!("the entity `&{};` is not declared", shown())));
            }
            None => return Err(stray_ampersand()),
        };
        if let (Size::Known { bytes, .. }, false) = (entity.size.get(), is_nested) {
            self.spend(bytes)?;
        }
        entity.text.as_deref().ok_or_else(|| {
            let message = format!(
                "the entity `&{};` is in another file, and graphtrip fetches nothing",
                shown()
            );
            Error::new(ErrorCode::Unsupported, message)
        })
    }

    /// An attribute's value, with references replaced and each line break or tab made a space.
    pub fn attribute_value(&self, raw: &str, is_nested: bool) -> Result<String> {
        let mut value = String::with_capacity(raw.len());
        self.push_normalised(&with_line_feeds(raw), is_nested, &mut value)?;
        Ok(value)
    }

    fn push_normalised(&self, mut rest: &str, is_nested: bool, value: &mut String) -> Result<()> {
        loop {
            let stop = scan::until(rest.as_bytes(), 0, b' ', [b'&', b'<']);
            value.push_str(&rest[..stop]);
            match rest.as_bytes().get(stop) {
                None => return Ok(()),
                Some(b'<') => {
                    return Err(fault("an attribute cannot hold `<`; write `&lt;`".into()));
                }
                Some(b'&') => {
                    let name;
                    (name, rest) = rest[stop + 1..]
                        .split_once(';')
                        .ok_or_else(stray_ampersand)?;
                    match self.resolve(name, is_nested)? {
                        Referent::Character(character) => value.push(character),
                        Referent::Text(text) => self.push_normalised(text, true, value)?,
                    }
                }
                Some(_) => {
                    value.push(' ');
                    rest = &rest[stop + 1..];
                }
            }
        }
    }
}

/// The character of `&name;`, where the name starts with `#`.
pub fn character_reference(name: &str) -> Result<char> {
    let (digits, radix) = match name.strip_prefix("#x") {
        Some(digits) => (digits, 16),
        None => (&name[1..], 10),
    };
    match u32::from_str_radix(digits, radix)
        .ok()
        .and_then(char::from_u32)
    {
        Some(character)
            if !digits.starts_with('+') && is_xml_text(character.encode_utf8(&mut [0; 4])) =>
        {
            Ok(character)
        }
        _ => Err(fault(format!(
            "`&{};` is no character that XML has",
            excerpt(name)
        ))),
    }
}

/// XML reads every kind of line break as a line feed.
#[inline]
pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if scan::until(text.as_bytes(), 0, 0, [b'\r']) == text.len() {
        return text.into();
    }
    text.replace("\r\n", "\n").replace('\r', "\n").into()
}

pub fn stray_ampersand() -> Error {
    fault("this `&` starts no reference; write `&amp;`".into())
}

fn too_deep() -> Error {
    limits::exceeded("levels of nesting", MAX_DEPTH)
}

fn fault(message: String) -> Error {
    Error::new(ErrorCode::Syntax, message)
}
