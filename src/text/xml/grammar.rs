//! Which names and texts XML allows.

use crate::text::scan;

pub const XML_DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

pub const XML_NAMESPACES: [&str; 2] = [
    "http://www.w3.org/XML/1998/namespace",
    "http://www.w3.org/2000/xmlns/",
];

/// XML's `NameStartChar` less the colon, which is also Turtle's `PN_CHARS_U`.
pub fn is_name_start(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, '_' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}' | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}'
            | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}' | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}'
            | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}' | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

pub fn is_name_part(c: char) -> bool {
    is_name_start(c)
        || matches!(c, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// The length of the start of `text` that is all [`is_name_part`].
#[inline]
pub fn name_length(text: &str) -> usize {
    const IS_PART: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte < 128 {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
            byte += 1;
        }
        table
    };
    let bytes = text.as_bytes();
    match bytes.iter().position(|byte| !IS_PART[usize::from(*byte)]) {
        Some(end) if bytes[end].is_ascii() => end,
        Some(end) => text.len() - text[end..].trim_start_matches(is_name_part).len(),
        None => text.len(),
    }
}

/// XML's `NCName`.
#[inline]
pub fn is_xml_name(name: &str) -> bool {
    name.starts_with(is_name_start) && name_length(name) == name.len()
}

/// Whether XML 1.0 has all of the text's characters.
pub fn is_xml_text(text: &str) -> bool {
    first_outside_xml(text).is_none()
}

/// The offset of the first character that XML 1.0 lacks.
pub fn first_outside_xml(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 0;
    loop {
        at = scan::until(bytes, at, b' ', [0xEF]);
        match bytes[at..] {
            [] => return None,
            [0xEF, 0xBF, 0xBE | 0xBF, ..] => return Some(at),
            [b'\t' | b'\n' | b'\r' | 0xEF, ..] => at += 1,
            _ => return Some(at),
        }
    }
}
