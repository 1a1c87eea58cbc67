//! JSON Lines with lines that are no JSON.

use std::borrow::Cow;

use super::{JsonSyntax, Tape};
use crate::Result;
use crate::report::Report;

/// Lists the lines that cannot be read, and puts spaces for them so that offsets stay.
pub fn without_faulty_lines<'t>(
    text: Cow<'t, str>,
    syntax: JsonSyntax,
    report: &mut Report,
) -> Result<Cow<'t, str>> {
    let check = |json: &str| Tape::parse(json, syntax, &mut Report::default()).map(drop);
    // A value may take several lines, as long as none is at fault.
    if check(&text).is_ok() {
        return Ok(text);
    }
    let mut kept = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let Err(error) = check(line) else {
            kept.push_str(line);
            continue;
        };
        let (offset, content) = (kept.len(), line.trim_end_matches('\n'));
        let skipped = report.skip_faulty(true, error, offset, content);
        skipped.map_err(|error| error.relocate(|inner| offset + inner).in_text(&text))?;
        kept.extend(std::iter::repeat_n(' ', content.len()));
        kept.push_str(&line[content.len()..]);
    }
    Ok(kept.into())
}
