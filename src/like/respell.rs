//! Puts one literal in place of another where it stands, in the same quotes.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::edits::Edit;
use super::sheet::Sheet;
use crate::graph::vocabulary::NAME;
use crate::graph::{Kind, Statement, Term, Terms};
use crate::text::escape::push_quoted;
use crate::text::number::{shortest_digits, value_of};
use crate::text::{Out, Quoted, Quoting};

/// The edits that give these statements their new values, if each can be found.
pub fn all(sheet: &Sheet<'_>, terms: &Terms, changes: &[(Statement, Term)]) -> Option<Vec<Edit>> {
    let mut by_value: FxHashMap<(Term, Term), Vec<usize>> = FxHashMap::default();
    for (index, (old, _)) in changes.iter().enumerate() {
        by_value
            .entry((old.subject, old.object))
            .or_default()
            .push(index);
    }
    let mut edits = Vec::new();
    for (said, span) in &sheet.record.statements {
        let mut candidates = by_value
            .get(&(said.subject, said.object))
            .into_iter()
            .flatten()
            .map(|index| changes[*index]);
        let Some(first) = candidates.clone().next() else {
            continue;
        };
        // The text may spell the property's name in another way than the graph, or have a context that is no data.
        let is_spelled = terms.value(said.predicate).starts_with(NAME);
        if let Some((_, new)) = candidates
            .find(|(old, _)| {
                old.predicate == said.predicate
                    && old
                        .context
                        .is_none_or(|context| Some(context) == said.context)
            })
            .or(is_spelled.then_some(first))
        {
            edits.push(one(sheet, span, terms, said.object, new)?);
        }
    }
    (edits.len() >= changes.len()).then_some(edits)
}

/// The edit, if the two literals differ only in their text and the old one is found in the span.
pub fn one(
    sheet: &Sheet<'_>,
    span: &Range<usize>,
    terms: &Terms,
    old: Term,
    new: Term,
) -> Option<Edit> {
    if !terms.is_literal(old) || terms.kind(old) != terms.kind(new) {
        return None;
    }
    let span = sheet.extent(span);
    let (bytes, text) = replacement(
        sheet.quoting,
        sheet.text.get(span.clone())?,
        terms.value(old),
        terms.value(new),
        terms.kind(old) == Kind::Text,
    )?;
    Some(Edit {
        bytes: span.start + bytes.start..span.start + bytes.end,
        text,
    })
}

/// A value comes after its key and its subject, so of two that look like it the last is taken.
fn replacement(
    quoting: Quoting,
    text: &str,
    old: &str,
    new: &str,
    is_string: bool,
) -> Option<(Range<usize>, String)> {
    let strings = quoting.strings(text);
    let content = |string: &&Quoted| &text[string.content.clone()];
    let exact = strings
        .iter()
        .rfind(|string| content(string) == quoting.spell(old, string));
    let word = last_word(
        text,
        strings.last().map_or(0, |last| last.content.end),
        old,
        is_string,
    );
    if let Some(word) = word.filter(|_| exact.is_none() || !is_string) {
        let spelled = match &text[word.clone()] {
            _ if is_string => as_word(new),
            digits if digits == old => new.into(),
            _ => shortest_digits(new)?,
        };
        return Some((word, spelled));
    }
    if let Some(string) = exact {
        return Some((string.content.clone(), quoting.spell(new, string)));
    }
    let string = strings
        .iter()
        .rfind(|string| content(string) == old || quoting.may_have_escapes(content(string)))?;
    // An XML literal stands as it is.
    if quoting == Quoting::Xml && old.contains('<') && content(&string).contains('<') {
        return Some((string.content.clone(), new.into()));
    }
    // What the two values share at their ends keeps its escapes.
    let (starts, old, new) = (
        quoting.characters(content(&string)),
        Vec::from_iter(old.chars()),
        Vec::from_iter(new.chars()),
    );
    let (mut head, mut tail) = (0, 0);
    if starts.len() == old.len() + 1 {
        let is_shared = |(a, b): &(&char, &char)| a == b;
        head = old.iter().zip(&new).take_while(is_shared).count();
        tail = old[head..]
            .iter()
            .rev()
            .zip(new[head..].iter().rev())
            .take_while(is_shared)
            .count();
    }
    let middle = String::from_iter(&new[head..new.len() - tail]);
    let start = string.content.start;
    Some((
        start + starts[head]..start + starts[starts.len() - 1 - tail],
        quoting.spell(&middle, string),
    ))
}

/// The last word of the text, if it is the value, or else a number of that value after the last string.
fn last_word(text: &str, from: usize, value: &str, is_string: bool) -> Option<Range<usize>> {
    let is_delimiter = |c: char| c <= ' ' || "{}[](),;\"'<>".contains(c);
    let is_it = |word: &&str| {
        *word == value
            || !is_string && value_of(word).is_some() && value_of(word) == value_of(value)
    };
    let words = text[from..]
        .rsplit(is_delimiter)
        .flat_map(|word| [Some(word), word.rsplit_once(':').map(|parts| parts.1)]);
    let word = words
        .flatten()
        .filter(|word| !word.is_empty())
        .find(is_it)?;
    let start = word.as_ptr().addr() - text.as_ptr().addr();
    Some(start..start + word.len())
}

/// A string in the place of one that had no quotes.
fn as_word(text: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./".contains(c);
    let is_number = text.starts_with(|c: char| !c.is_alphabetic()) && text.matches('.').count() < 2;
    if text.chars().all(is_plain)
        && !is_number
        && !matches!(text, "" | "true" | "false" | "nil")
        && !text.starts_with('/')
    {
        return text.into();
    }
    let mut out = Out::default();
    push_quoted(&mut out, text);
    out.as_str().into()
}
