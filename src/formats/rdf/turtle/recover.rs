//! Finds where to go on after a statement that cannot be read.

use crate::formats::rdf::skim;

/// The end of the statement at `start`, whose error is at `fault`: after its full stop or, as that
/// may be the very thing that is missing, before the next line that is indented no more than it.
pub fn statement_end(text: &str, start: usize, fault: usize, is_in_braces: bool) -> usize {
    let bytes = text.as_bytes();
    let margin = bytes[..start]
        .iter()
        .rev()
        .take_while(|byte| matches!(byte, b' ' | b'\t'))
        .count();
    let mut at = start;
    while let Some(byte) = bytes.get(at) {
        let next = at + 1;
        at = match byte {
            _ if skim::OPENERS.contains(byte) => skim::past_opaque(bytes, at),
            b'|' if bytes.get(next) == Some(&b'}') => next + 1,
            b'}' if is_in_braces && at >= fault => return at,
            b'.' if at >= fault && bytes.get(next).is_none_or(u8::is_ascii_whitespace) => {
                return next;
            }
            b'\n' | b'\r' => {
                let indent = bytes[next..]
                    .iter()
                    .take_while(|byte| matches!(byte, b' ' | b'\t'))
                    .count();
                let first = next + indent;
                let starts_statement = bytes
                    .get(first)
                    .is_some_and(|byte| !b"\n\r#.,;])|\"'".contains(byte));
                if first >= fault && indent <= margin && starts_statement {
                    return next;
                }
                first
            }
            _ => next,
        };
    }
    bytes.len()
}
