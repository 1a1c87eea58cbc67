//! Compares a JSON source with what came back, with no graph in between.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::Comparison;
use crate::report::{MOST_SHOWN, Report, tally};
use crate::text::json_diff::{self, Change, Difference};
use crate::text::{Tape, Value};
use crate::{Document, Format, Graph, Notice, Position, Side};

/// The text that a document was read from.
#[derive(Clone, Debug)]
pub(crate) struct JsonText {
    text: String,
    /// A caller can change the document's graph, and then the text is no longer its source.
    fingerprint: u64,
    /// Whether the user asked for other names than the text has.
    is_renamed: bool,
}

impl JsonText {
    pub fn new(text: String) -> Self {
        Self {
            text,
            fingerprint: 0,
            is_renamed: false,
        }
    }

    pub fn bind_to(&mut self, graph: &Graph, is_renamed: bool) {
        (self.fingerprint, self.is_renamed) = (fingerprint(graph), is_renamed);
    }
}

fn fingerprint(graph: &Graph) -> u64 {
    let mut hasher = FxHasher::default();
    for statement in &graph.statements {
        (statement, graph.terms.value(statement.object)).hash(&mut hasher);
    }
    hasher.finish()
}

pub fn text_of(document: &Document) -> Option<&str> {
    let json = document.json.as_ref()?;
    (json.fingerprint == fingerprint(&document.graph)).then_some(&json.text)
}

fn tape_of<'t>(text: &'t str, format: &Format) -> Option<Tape<'t>> {
    Tape::parse(text, format.hooks.json?.syntax, &mut Report::default()).ok()
}

/// Whether both documents are JSON, and equal as that.
pub fn are_equal(a: &Document, b: &Document) -> bool {
    let tape = |document| tape_of(text_of(document)?, document.format);
    matches!((tape(a), tape(b)), (Some(a), Some(b)) if a.root().equals(b.root()))
}

/// Compares `source` with a `text` that has the same graph. Differences go into `found` if they are
/// data in both formats, and are given as rearrangements otherwise.
pub fn judge(
    source: &Document,
    text: &str,
    format: &Format,
    found: &mut Comparison,
) -> Vec<Notice> {
    let mut rearranged = Vec::new();
    let Some(source_text) = text_of(source).filter(|own| *own != text) else {
        return rearranged;
    };
    let (Some(before), Some(after)) = (tape_of(source_text, source.format), tape_of(text, format))
    else {
        return rearranged;
    };
    if before.root().is_same_as(after.root()) {
        return rearranged;
    }
    let is_data_in = |format: &Format, one: &Tape<'_>, other: &Tape<'_>| {
        format
            .hooks
            .json
            .is_some_and(|json| (json.is_change_data)(one.root(), other.root()))
    };
    let is_data = source.json.as_ref().is_some_and(|json| !json.is_renamed)
        && is_data_in(source.format, &before, &after)
        && is_data_in(format, &after, &before);
    let place =
        |difference: &Difference<'_>| Position::Offset(difference.offset).in_text(source_text);
    let (mut lost, mut gained) = (Lines::default(), Lines::default());
    json_diff::walk(&before, &after, &mut |difference| {
        if is_data {
            let path = || difference.path();
            lost.add(difference.before, || {
                format!("{}: {}", place(difference), path())
            });
            gained.add(difference.after, path);
            return;
        }
        let (code, message) = match difference.change {
            Change::Order => (
                "item-order",
                "the items of an array come back in another order",
            ),
            Change::Brackets => (
                "brackets",
                "a lone value comes back with its brackets lost or gained",
            ),
            Change::Other => (
                "spelling",
                "parts of the JSON come back spelled or nested another way",
            ),
        };
        tally(&mut rearranged, code, || {
            let shown = |value: Option<Value<'_>>| value.map_or("nothing".into(), Value::excerpt);
            let example = format!(
                "{}: {} → {}",
                difference.path(),
                shown(difference.before),
                shown(difference.after)
            );
            Notice {
                position: Some(place(difference)),
                ..Notice::with_example(code, message.into(), example)
            }
        });
    });
    found.add(Side::A, lost.shown, lost.count);
    found.add(Side::B, gained.shown, gained.count);
    rearranged
}

#[derive(Default)]
struct Lines {
    shown: Vec<String>,
    count: usize,
}

impl Lines {
    fn add(&mut self, value: Option<Value<'_>>, place: impl FnOnce() -> String) {
        let Some(value) = value else { return };
        self.count += 1;
        if self.shown.len() < MOST_SHOWN {
            self.shown
                .push(format!("{} is {}", place(), value.excerpt()));
        }
    }
}
