//! Changes to a text, and making them.

use std::ops::Range;

use super::sheet::Sheet;
use super::spacing;
use crate::sort::Arrange;
use crate::spans::json_value;

#[derive(Clone, PartialEq)]
pub struct Edit {
    pub bytes: Range<usize>,
    pub text: String,
}

impl Edit {
    pub fn removal(bytes: Range<usize>) -> Self {
        Self {
            bytes,
            text: String::new(),
        }
    }

    pub fn insertion(at: usize, text: String) -> Self {
        Self {
            bytes: at..at,
            text,
        }
    }
}

pub fn apply(sheet: &Sheet<'_>, mut edits: Vec<Edit>) -> String {
    let text = &*sheet.text;
    let arrange = |edits: &mut Vec<Edit>| {
        edits.arrange_by_key(|edit| (edit.bytes.start, edit.bytes.end));
        edits.dedup_by(|a, b| a == b && !a.bytes.is_empty());
    };
    arrange(&mut edits);
    for edit in edits.iter_mut().filter(|_| sheet.is_page) {
        edit.text = edit
            .text
            .replace("</", "<\\/")
            .replace("<!--", "\\u003C!--");
    }
    // An object that is written several times is one node, and all its copies must change with it.
    let mut echoes = Vec::new();
    for (copy, first) in &sheet.record.copies {
        let first = json_value(text, *first);
        let inside = &edits[edits.partition_point(|edit| edit.bytes.start <= first.start)
            ..edits.partition_point(|edit| edit.bytes.start < first.end)];
        if !inside.is_empty() && inside.iter().all(|edit| edit.bytes.end < first.end) {
            let edited = splice(text, first.clone(), inside);
            let (old, new) = (
                spacing::margin_at(text, first.start),
                spacing::margin_at(text, *copy),
            );
            echoes.extend(spacing::least_edit(
                text,
                json_value(text, *copy),
                &edited.replace(&format!("\n{old}"), &format!("\n{new}")),
                sheet.quoting,
            ));
        }
    }
    edits.extend(echoes);
    arrange(&mut edits);
    splice(text, 0..text.len(), &edits)
}

pub fn replace(text: &str, replacements: Vec<(Range<usize>, String)>) -> String {
    let mut edits = Vec::from_iter(
        replacements
            .into_iter()
            .map(|(bytes, text)| Edit { bytes, text }),
    );
    edits.arrange_by_key(|edit| (edit.bytes.start, edit.bytes.end));
    splice(text, 0..text.len(), &edits)
}

/// Removals may overlap.
fn splice(text: &str, range: Range<usize>, edits: &[Edit]) -> String {
    let (mut edited, mut done) = (String::with_capacity(range.len()), range.start);
    for edit in edits {
        edited.push_str(&text[done..edit.bytes.start.max(done)]);
        edited.push_str(&edit.text);
        done = done.max(edit.bytes.end);
    }
    edited + &text[done..range.end]
}
