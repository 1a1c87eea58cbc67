//! Integers of any size, between decimal text and varints.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::tape;

fn digits(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

/// Whether the text is in XSD's lexical space.
pub fn is_valid(text: &str, signed: bool) -> bool {
    let digits = digits(text);
    let highest = if signed || !text.starts_with('-') {
        b'9'
    } else {
        b'0'
    };
    !digits.is_empty() && digits.bytes().all(|byte| (b'0'..=highest).contains(&byte))
}

/// A valid integer with no plus sign, leading zero or negative zero.
pub fn canonical(text: &str) -> Cow<'_, str> {
    match digits(text).trim_start_matches('0') {
        "" => "0".into(),
        digits if !text.starts_with('-') => digits.into(),
        digits if digits.len() + 1 == text.len() => text.into(),
        digits => format!("-{digits}").into(),
    }
}

/// Writes a canonical integer as a varint.
pub fn push_varint(out: &mut Vec<u8>, text: &str, signed: bool) {
    let (digits, negative) = (digits(text), text.starts_with('-'));
    if let Ok(small @ ..0x8000_0000_0000_0000) = digits.parse::<u64>() {
        return tape::push_varint(out, (small << u8::from(signed)) - u64::from(negative));
    }
    let magnitude =
        BigUint::parse_bytes(digits.as_bytes(), 10).expect("a tape's integers are valid");
    let septets = ((magnitude << u8::from(signed)) - u32::from(negative)).to_radix_le(128);
    out.extend(
        septets
            .iter()
            .enumerate()
            .map(|(at, septet)| septet | u8::from(at + 1 < septets.len()) << 7),
    );
}

/// Puts the digits of a whole varint in `text`.
pub fn read_varint(varint: &[u8], signed: bool, text: &mut String) {
    let negative = signed && varint[0] & 1 == 1;
    text.clear();
    text.push_str(if negative { "-" } else { "" });
    if varint.len() <= 9 {
        let number = varint
            .iter()
            .rev()
            .fold(0, |number, byte| number << 7 | u64::from(byte & 0x7F));
        text.push_str(
            itoa::Buffer::new().format((number >> u8::from(signed)) + u64::from(negative)),
        );
    } else {
        let septets: Vec<u8> = varint.iter().map(|byte| byte & 0x7F).collect();
        let number = BigUint::from_radix_le(&septets, 128).expect("septets are below 128");
        text.push_str(&((number >> u8::from(signed)) + u32::from(negative)).to_str_radix(10));
    }
}
