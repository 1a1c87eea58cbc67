//! Writes text and attributes.

use crate::text::{Out, scan};

pub fn push_attribute(out: &mut Out, name: &str, value: &str) {
    [" ", name, "=\""]
        .into_iter()
        .for_each(|piece| out.push(piece));
    push_until(out, value, |bytes, start| {
        scan::until(bytes, start, b' ', [b'&', b'<', b'>', b'"'])
    });
    out.push("\"");
}

pub fn push_escaped(out: &mut Out, text: &str) {
    push_until(out, text, |bytes, start| {
        scan::until(bytes, start, 0, [b'&', b'<', b'>', b'\r'])
    });
}

/// `next_stop` finds the next character that needs a reference.
#[inline]
fn push_until(out: &mut Out, text: &str, next_stop: impl Fn(&[u8], usize) -> usize) {
    let mut start = 0;
    while !out.is_full() {
        let stop = next_stop(text.as_bytes(), start);
        out.push(&text[start..stop]);
        out.push(match text.as_bytes().get(stop) {
            None => return,
            Some(b'&') => "&amp;",
            Some(b'<') => "&lt;",
            Some(b'>') => "&gt;",
            Some(b'"') => "&quot;",
            Some(b'\t') => "&#9;",
            Some(b'\n') => "&#10;",
            Some(_) => "&#13;",
        });
        start = stop + 1;
    }
}
