//! Spans in the shape of `js/session.ts`.

use std::ops::Range;

use serde::Serialize;

use super::Reply;
use crate::spans::{Gloss, Spans};

#[derive(Default, Serialize)]
struct Row<'a> {
    start: usize,
    end: usize,
    statement: Option<usize>,
    carrier: Option<&'a str>,
    number: Option<usize>,
    meaning: Option<&'a str>,
}

#[derive(Serialize)]
struct Located<'a> {
    text: Option<&'a str>,
    spans: Vec<Row<'a>>,
}

/// Offsets in text become JavaScript's, which count UTF-16 units.
pub fn to_js(
    Spans {
        text,
        spans,
        glosses,
    }: &Spans,
) -> Reply {
    let mut units = vec![0];
    for byte in text.iter().flat_map(|text| text.bytes()) {
        let added = usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0);
        units.push(units[units.len() - 1] + added);
    }
    let offset = |byte: usize| if text.is_some() { units[byte] } else { byte };
    let row = |bytes: &Range<usize>| Row {
        start: offset(bytes.start),
        end: offset(bytes.end),
        ..Row::default()
    };
    let mut rows = Vec::new();
    for span in spans {
        rows.push(Row {
            statement: span.statement,
            carrier: span.carrier.as_deref(),
            ..row(&span.bytes)
        });
    }
    for (bytes, gloss) in glosses {
        rows.push(match gloss {
            Gloss::Number(number) => Row {
                number: Some(*number),
                ..row(bytes)
            },
            Gloss::Meaning(meaning) => Row {
                meaning: Some(meaning),
                ..row(bytes)
            },
        });
    }
    super::shapes::to_js(&Located {
        text: text.as_deref(),
        spans: rows,
    })
}
