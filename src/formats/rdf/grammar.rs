//! Which names and texts the W3C grammars let us write without escapes.

use crate::text::scan;

/// Turtle's `PN_CHARS_U`, which is XML's `NameStartChar` less the colon.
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

/// XML's `NCName`.
pub fn is_xml_name(name: &str) -> bool {
    name.starts_with(is_name_start) && name.chars().all(is_name_part)
}

pub fn is_blank_label(label: &str) -> bool {
    label.starts_with(|c: char| is_name_start(c) || c.is_ascii_digit())
        && label.chars().all(is_name_part)
        && !label.ends_with('.')
}

pub fn is_prefix(prefix: &str) -> bool {
    prefix.is_empty() || is_xml_name(prefix) && !prefix.starts_with('_') && !prefix.ends_with('.')
}

/// The part after a prefix. It comes from a valid IRI, so a `%` has its two digits.
pub fn is_local_name(local: &str) -> bool {
    local.is_empty()
        || local.starts_with(|c: char| is_name_start(c) || c.is_ascii_digit() || c == '%')
            && local.chars().all(|c| is_name_part(c) || c == '%')
            && !local.ends_with('.')
}

/// Whether XML 1.0 has all of the text's characters.
pub fn is_xml_text(text: &str) -> bool {
    let bytes = text.as_bytes();
    let mut at = 0;
    loop {
        at = scan::until(bytes, at, b' ', [0xEF]);
        match bytes[at..] {
            [] => return true,
            [0xEF, 0xBF, 0xBE | 0xBF, ..] => return false,
            [b'\t' | b'\n' | b'\r' | 0xEF, ..] => at += 1,
            _ => return false,
        }
    }
}
