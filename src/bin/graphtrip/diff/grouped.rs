//! A diff for people: the changes under their subjects, each with its places.

use anstyle::{AnsiColor, Style};
use graphtrip::graph::change::{Change, ChangeKind, Value, Version};
use graphtrip::{Comparison, Position};

use super::names::Names;
use crate::print;

const HEADING: Style = Style::new().bold();
const PLACE: Style = Style::new().dimmed();
/// For what the first document has, and the second.
const SIDES: [Style; 2] = [AnsiColor::Red.on_default(), AnsiColor::Green.on_default()];

pub struct Printer {
    pub names: Names,
    pub files: [String; 2],
    pub has_colour: bool,
}

impl Printer {
    pub fn print(&self, found: &Comparison) -> String {
        let (mut text, diff) = (String::new(), &found.diff);
        // Two blank nodes can hang in the same place, and the items of one list have several subjects.
        let mut group = None;
        for change in &diff.changes {
            let Some(version) = change.before.as_ref().or(change.after.as_ref()) else {
                continue;
            };
            let heading = self.heading(change.kind, version);
            let next = Some((heading.clone(), owner(change.kind, version)));
            if group != next {
                text += if group.is_some() { "\n" } else { "" };
                text += &(self.paint(HEADING, &heading) + "\n");
                group = next;
            }
            text += &format!(
                "  {}{}\n",
                self.change(change, version),
                self.places(change)
            );
        }
        let verdict = found.verdict.as_str();
        text + &match (diff.change_count, diff.changes.len()) {
            (0, _) => format!("{verdict}\n"),
            (1, _) => format!("\n{verdict}: 1 change\n"),
            (count, shown) if count == shown => format!("\n{verdict}: {count} changes\n"),
            (count, shown) => format!(
                "\n{verdict}: {count} changes; --all shows the other {}\n",
                count - shown
            ),
        }
    }

    fn heading(&self, kind: ChangeKind, version: &Version) -> String {
        match (&version.statement, kind) {
            (Some(statement), _) => self.names.subject(version, statement),
            (None, ChangeKind::Json) => "As JSON".into(),
            (None, _) => "Not read".into(),
        }
    }

    fn change(&self, change: &Change, version: &Version) -> String {
        let what = self.what(change.kind, version);
        let value = |own, other| self.value(change.kind, own, other);
        match (&change.before, &change.after) {
            (Some(before), Some(after)) => {
                let old = self.paint(SIDES[0], &value(before, Some(after)));
                let new = self.paint(SIDES[1], &value(after, Some(before)));
                format!("~ {} {old} → {new}", print::safe(&what))
            }
            (before, _) => {
                let side = usize::from(before.is_none());
                let line = format!("{} {what} {}", ["-", "+"][side], value(version, None));
                self.paint(SIDES[side], line.trim_end())
            }
        }
    }

    /// What has the value.
    fn what(&self, kind: ChangeKind, version: &Version) -> String {
        match (&version.statement, kind, version.number) {
            (_, ChangeKind::ListItem, Some(number)) => format!("item {number}"),
            (Some(statement), ..) => self.names.predicate(statement),
            (None, ..) => version.text.clone().unwrap_or_default(),
        }
    }

    /// With its context, and those details that the `other` version has not.
    fn value(&self, kind: ChangeKind, version: &Version, other: Option<&Version>) -> String {
        let Some(statement) = &version.statement else {
            return version.value.clone().unwrap_or_default();
        };
        let other = other.and_then(|other| other.statement.as_ref());
        let mut text = self
            .names
            .term_beside(&statement.object, other.map(|other| &other.object));
        if let Some(context) = &statement.context {
            text += &format!(" in {}", self.names.term(context));
        }
        for detail @ (name, value) in &statement.details {
            if other.is_none_or(|other| !other.details.contains(detail)) {
                text += &format!(" {name}={value}");
            }
        }
        if let (ChangeKind::ValueOrder, Some(number)) = (kind, version.number) {
            text += &format!(" (value {number})");
        }
        text
    }

    fn places(&self, change: &Change) -> String {
        let place = |(version, file): (&Option<Version>, &String)| {
            let place = match version.as_ref()?.position? {
                Position::Text { line, .. } => format!("{file}:{line}"),
                position => print::place(file, position),
            };
            Some(format!("  {}", self.paint(PLACE, &place)))
        };
        [&change.before, &change.after]
            .into_iter()
            .zip(&self.files)
            .filter_map(place)
            .collect()
    }

    /// The only way for a document's text to the output, so that it cannot act on the terminal.
    fn paint(&self, style: Style, text: &str) -> String {
        let style = if self.has_colour { style } else { Style::new() };
        format!("{style}{}{style:#}", print::safe(text))
    }
}

/// The node that a change is to: its subject, or the one that has its list.
fn owner(kind: ChangeKind, version: &Version) -> Option<&Value> {
    let link = version.path.last().filter(|_| kind == ChangeKind::ListItem);
    Some(&link.or(version.statement.as_ref())?.subject)
}
