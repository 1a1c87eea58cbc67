//! Writes text and attributes.

use crate::text::{Out, scan};

/// The value must have no quote, tab or line feed, as no IRI, label or language tag has.
pub fn push_attribute(out: &mut Out, name: &str, value: &str) {
    [" ", name, "=\""]
        .into_iter()
        .for_each(|piece| out.push(piece));
    push_escaped(out, value);
    out.push("\"");
}

pub fn push_escaped(out: &mut Out, text: &str) {
    let mut start = 0;
    while !out.is_full() {
        let stop = scan::until(text.as_bytes(), start, 0, [b'&', b'<', b'>', b'\r']);
        out.push(&text[start..stop]);
        out.push(match text.as_bytes().get(stop) {
            None => return,
            Some(b'&') => "&amp;",
            Some(b'<') => "&lt;",
            Some(b'>') => "&gt;",
            Some(_) => "&#13;",
        });
        start = stop + 1;
    }
}
