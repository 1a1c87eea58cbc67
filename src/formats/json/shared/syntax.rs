//! What JSON itself allows, to both dialects.

use crate::Result;
use crate::graph::outline::Style;
use crate::report::Report;
use crate::text::{JsonSyntax, Leniency, Tape, ValueKind};

/// The pJSON specification's own examples take these liberties.
pub const SYNTAX: JsonSyntax = JsonSyntax {
    leniency: Leniency {
        trailing_commas: true,
        single_quotes: true,
        raw_line_breaks: false,
    },
    is_lines: false,
};

/// For JSON whose warnings nobody would hear.
pub fn parse_json(text: &str) -> Result<Tape<'_>> {
    Tape::parse(text, SYNTAX, &mut Report::default())
}

/// Whether such a value can be an `id` or a `$ref`.
pub fn can_identify(kind: ValueKind) -> bool {
    matches!(
        kind,
        ValueKind::String | ValueKind::Integer | ValueKind::Float
    )
}

pub fn style(max_depth: usize) -> Style {
    Style {
        split_by_context: false,
        max_depth,
        literals_in_lists: true,
        keeps_carriers_in_place: false,
    }
}
