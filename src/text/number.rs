//! Which texts are numbers in JSON.

use super::scan::past_digits;

/// The end of the JSON number that starts at `at`, and whether it is an integer.
#[inline]
pub fn scan_json_number(bytes: &[u8], at: usize) -> Option<(usize, bool)> {
    let digits = |from: usize| Some(past_digits(bytes, from)).filter(|end| *end > from);
    let start = at + usize::from(bytes.get(at) == Some(&b'-'));
    let whole = digits(start)?;
    if bytes[start] == b'0' && whole > start + 1 {
        return None;
    }
    let mut end = whole;
    if bytes.get(end) == Some(&b'.') {
        end = digits(end + 1)?;
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        end = digits(end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-'))))?;
    }
    Some((end, end == whole))
}

/// `Some(is_integer)` when the whole text is a JSON number that our reader would take.
pub fn json_number_kind(text: &str) -> Option<bool> {
    let (end, is_integer) = scan_json_number(text.as_bytes(), 0)?;
    (end == text.len() && end <= crate::limits::MAX_NUMBER_LENGTH).then_some(is_integer)
}
