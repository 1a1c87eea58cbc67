//! Compares a JSON source with what came back, with no graph in between.

use std::cell::RefCell;
use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::extras::{Extras, Shown};
use crate::error::Locator;
use crate::graph::change::ChangeKind;
use crate::report::{Report, tally};
use crate::text::json_diff::{self, Change, Difference};
use crate::text::{Tape, Value};
use crate::{Document, Format, Graph, Notice, Position};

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

/// Compares `source` with a `text` that has the same graph. Differences go into `extras` if they are
/// data in both formats, and are given as rearrangements otherwise.
pub fn judge(source: &Document, text: &str, format: &Format, extras: &mut Extras) -> Vec<Notice> {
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
    let locators = [source_text, text].map(|text| RefCell::new(Locator::new(text)));
    let place = |difference: &Difference<'_>| {
        locators[0]
            .borrow_mut()
            .locate(Position::Offset(difference.offset))
    };
    json_diff::walk(&before, &after, &mut |difference| {
        if is_data {
            let values = [difference.before, difference.after];
            return extras.add(
                ChangeKind::Json,
                values.map(|value| value.is_some()),
                &|side| {
                    let (path, value) = (difference.path(), values[side].map(Value::excerpt));
                    let position = match values[1].filter(|_| side == 1) {
                        Some(after) => locators[1]
                            .borrow_mut()
                            .locate(Position::Offset(after.offset())),
                        None => place(difference),
                    };
                    let start = if side == 0 {
                        format!("{position}: ")
                    } else {
                        String::new()
                    };
                    let line = format!("{start}{path} is {}", value.as_deref().unwrap_or_default());
                    Shown {
                        line,
                        text: path,
                        value,
                        position: Some(position),
                    }
                },
            );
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
    rearranged
}
