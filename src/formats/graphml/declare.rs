//! Mends a document into which `like` has pasted nodes, edges and data. Keys, short names and
//! nodes with no attributes are no statements, so that editing knows nothing of them.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::carried::{self, Carried, NAMES};
use super::parse::{self, Child, Element, Role, Tag};
use crate::report::Report;
use crate::text::xml::escape::push_escaped;
use crate::text::{Out, xml};

/// The `edited` text with what the `written` one declares, and without the empty nodes that it does not.
pub fn as_written(edited: &str, written: &str) -> Option<Vec<(Range<usize>, String)>> {
    let prologs = [xml::prolog(edited).ok()?, xml::prolog(written).ok()?];
    let own = parse::elements(edited, &prologs[0], true, &mut Report::default()).ok()?;
    let model = parse::elements(written, &prologs[1], true, &mut Report::default()).ok()?;
    let graph = own.iter().find(|element| element.tag == Tag::Graph)?;
    let mut edits = Vec::new();

    let (wanted, filled) = (
        ids(&model, &|_| true),
        ids(&own, &|node| !node.children.is_empty()),
    );
    for node in own.iter().filter(|element| element.tag == Tag::Node) {
        let id = node.get("id")?;
        if node.children.is_empty() && (!wanted.contains(id) || filled.contains(id)) {
            let start = node.bytes.start - lead(edited, node.bytes.start).len();
            edits.push((start..node.bytes.end, String::new()));
        }
    }

    let first = own
        .iter()
        .find(|element| matches!(element.tag, Tag::Node | Tag::Edge))?;
    let first_edge = own.iter().find(|element| element.tag == Tag::Edge);
    let mut add_before = |neighbour: &Element<'_>, text: &str| {
        let lead = lead(edited, neighbour.bytes.start);
        let at = neighbour.bytes.start - lead.len();
        edits.push((at..at, [lead, text].concat()));
    };
    let mut used = used_keys(&own);
    let (own_names, names) = (names(&own), names(&model));
    if let (None, Some((key, names))) = (own_names, names) {
        add_before(first, &written[names.bytes.clone()]);
        used.insert(key);
    }
    for key in own.iter().filter(|element| element.tag == Tag::Key) {
        used.remove(key.get("id")?);
    }
    let nodes = ids(&own, &|_| true);
    for element in &model {
        let (id, text) = (
            element.get("id").unwrap_or_default(),
            &written[element.bytes.clone()],
        );
        match element.tag {
            Tag::Key if used.remove(id) => add_before(graph, text),
            Tag::Node if !nodes.contains(id) => add_before(first_edge.unwrap_or(first), text),
            _ => {}
        }
    }
    if let (Some((_, old)), Some((_, new))) = (own_names, names) {
        edits.push(with_new_names(edited, old, new)?);
    }
    Some(edits)
}

/// Adds to the end of the `old` list the short names that only the `new` one has.
fn with_new_names(
    edited: &str,
    old: &Child<'_>,
    new: &Child<'_>,
) -> Option<(Range<usize>, String)> {
    let known = FxHashMap::from_iter(carried::names(&old.text));
    let end = edited[..old.bytes.end]
        .rsplit_once("</")?
        .0
        .trim_ascii_end()
        .len();
    let mut lines = Out::default();
    for (short, full) in carried::names(&new.text) {
        if known.get(short) != Some(&full) {
            lines.push(lead(edited, old.bytes.start));
            push_escaped(&mut lines, &["  ", short, " ", full].concat());
        }
    }
    Some((end..end, lines.finish().ok()?))
}

/// Those of the chosen nodes.
fn ids<'e>(
    elements: &'e [Element<'_>],
    is_chosen: &dyn Fn(&Element<'_>) -> bool,
) -> FxHashSet<&'e str> {
    let nodes = elements
        .iter()
        .filter(|element| element.tag == Tag::Node && is_chosen(element));
    nodes.filter_map(|node| node.get("id")).collect()
}

fn used_keys<'e>(elements: &'e [Element<'_>]) -> FxHashSet<&'e str> {
    let mut used = FxHashSet::default();
    for child in elements.iter().flat_map(|element| &element.children) {
        if let Role::Data(key) = &child.role {
            used.insert(&**key);
        }
    }
    used
}

/// The list of short names, with the id of its key.
fn names<'e>(elements: &'e [Element<'_>]) -> Option<(&'e str, &'e Child<'e>)> {
    let name = Carried::of_element(NAMES).name();
    let id = elements
        .iter()
        .find(|key| key.get("attr.name") == Some(&name))?
        .get("id")?;
    let graph = elements.iter().find(|element| element.tag == Tag::Graph)?;
    let list = graph
        .children
        .iter()
        .find(|child| child.role == Role::Data(id.into()))?;
    Some((id, list))
}

/// The white space before an offset, from its last line break on.
fn lead(text: &str, offset: usize) -> &str {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    let before = before.strip_suffix('\n').unwrap_or(before);
    &text[before.strip_suffix('\r').unwrap_or(before).len()..offset]
}
