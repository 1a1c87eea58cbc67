//! The white space around parts: what goes with one that is taken out, and what one gets that is put in.

use std::ops::Range;

use super::edits::Edit;
use super::sheet::{ROOT, Tree};
use crate::text::Quoting;

/// Text from the writer stays on one line beside others only up to this length.
const SHORT: usize = 80;

/// The words, strings and signs of a text.
fn tokens(text: &str) -> Vec<Range<usize>> {
    let (bytes, mut tokens, mut at) = (text.as_bytes(), Vec::new(), 0);
    let is_in_word =
        |byte: u8| byte.is_ascii_alphanumeric() || byte >= 0x80 || b"_-+.".contains(&byte);
    while let Some(first) = bytes.get(at).copied() {
        let start = at;
        at += 1;
        if first == b'"' {
            while at < bytes.len() && bytes[at] != b'"' {
                at += 1 + usize::from(bytes[at] == b'\\');
            }
            at = bytes.len().min(at + 1);
        } else if is_in_word(first) {
            at += bytes[at..]
                .iter()
                .take_while(|byte| is_in_word(**byte))
                .count();
        }
        if !first.is_ascii_whitespace() {
            tokens.push(start..at);
        }
    }
    tokens
}

/// The edit that makes `new` of these bytes, and leaves the tokens that they share at both ends.
pub fn least_edit(text: &str, bytes: Range<usize>, new: &str, quoting: Quoting) -> Option<Edit> {
    let (old, is_indented) = (&text[bytes.clone()], quoting == Quoting::Indented);
    let (mut before, after, mut done) = (Vec::new(), tokens(new), 0);
    // A comment is one token, which the writer's text does not have.
    for comment in quoting
        .comments(old)
        .into_iter()
        .chain(std::iter::once(old.len()..old.len()))
    {
        before.extend(
            tokens(&old[done..comment.start])
                .into_iter()
                .map(|token| done + token.start..done + token.end),
        );
        done = comment.end;
        before.extend(Some(comment).filter(|comment| !comment.is_empty()));
    }
    let margin = |text, token: &Range<usize>| {
        space_before(text, token.start)
            .rsplit_once('\n')
            .map(|parts| parts.1)
            .filter(|_| is_indented)
    };
    let is_shared = |(a, b): &(&Range<usize>, &Range<usize>)| {
        old[(*a).clone()] == new[(*b).clone()] && margin(old, a) == margin(new, b)
    };
    let start = before.iter().zip(&after).take_while(is_shared).count();
    let end = before[start..]
        .iter()
        .rev()
        .zip(after[start..].iter().rev())
        .take_while(is_shared)
        .count();
    let is_set_off = |text, token: &Range<usize>| !space_before(text, token.start).is_empty();
    let keeps_space = start + end < before.len().min(after.len())
        && !is_indented
        && is_set_off(old, &before[start]) == is_set_off(new, &after[start]);
    // The white space before the tokens goes with them, unless both sides have some tokens and are alike in it.
    let middle = |tokens: &[Range<usize>]| {
        let shared_end = start.checked_sub(1).map_or(0, |last| tokens[last].end);
        let own = &tokens[start..tokens.len() - end];
        own.first()
            .filter(|_| keeps_space)
            .map_or(shared_end, |first| first.start)
            ..own.last().map_or(shared_end, |last| last.end)
    };
    let (removed, added) = (middle(&before), middle(&after));
    (!removed.is_empty() || !added.is_empty()).then(|| Edit {
        bytes: bytes.start + removed.start..bytes.start + removed.end,
        text: new[added].into(),
    })
}

fn is_blank(text: &str) -> bool {
    text.trim_ascii().is_empty()
}

/// Where the line that has this offset starts, if that is near. A document may be one long line.
fn line_start(text: &str, offset: usize) -> Option<usize> {
    let near = offset.saturating_sub(1000);
    memchr::memrchr(b'\n', &text.as_bytes()[near..offset])
        .map(|end| near + end + 1)
        .or((near == 0).then_some(0))
}

/// The indentation of the line that has this offset.
pub fn margin_at(text: &str, offset: usize) -> &str {
    let line = &text[line_start(text, offset).unwrap_or(offset)..offset];
    &line[..line.len() - line.trim_ascii_start().len()]
}

/// The white space that ends at an offset.
fn space_before(text: &str, offset: usize) -> &str {
    &text[text[..offset].trim_ascii_end().len()..offset]
}

/// Where a text's white space ends, from an offset on.
fn past_space(text: &str, offset: usize) -> usize {
    text.len() - text[offset..].trim_ascii_start().len()
}

/// The separator that follows a part at once, with the white space before it.
fn separator_after(tree: &Tree<'_>, part: usize) -> Option<Range<usize>> {
    let (end, separator) = (tree.parts[part].bytes.end, tree.parts[part].kind.separator);
    let start = past_space(tree.text, end);
    (!separator.is_empty() && tree.text[start..].starts_with(separator))
        .then_some(end..start + separator.len())
}

/// The edits that take out a run of neighbouring parts. Comments between them stay.
pub fn remove(tree: &Tree<'_>, run: &[usize], edits: &mut Vec<Edit>) {
    let text = tree.text;
    let (first, last) = (&tree.parts[run[0]], run[run.len() - 1]);
    let ends_list = !first.kind.separator.is_empty() && separator_after(tree, last).is_none();
    if let Some(separator) = first
        .previous
        .filter(|_| ends_list)
        .and_then(|previous| separator_after(tree, previous))
    {
        edits.push(Edit::removal(separator));
    }
    for part in run.iter().copied() {
        let (start, own_end) = (tree.parts[part].bytes.start, tree.parts[part].bytes.end);
        let end = separator_after(tree, part).map_or(own_end, |separator| separator.end);
        let (before, after) = (space_before(text, start), &text[end..past_space(text, end)]);
        let starts_line = before.contains('\n') || before.len() == start;
        let ends_line = after.contains('\n') || end + after.len() == text.len();
        let follows_part = tree.parts[part].previous.is_some_and(|previous| {
            let gap = &text[tree.parts[previous].bytes.end..start];
            gap.trim_ascii() == first.kind.separator
        });
        edits.push(Edit::removal(match (starts_line, ends_line) {
            (true, true) => {
                // Of the empty lines around it, those on one side go too.
                let is_set_off = before.matches('\n').count() > 1 || before.len() == start;
                let line_end = if is_set_off {
                    after.rfind('\n')
                } else {
                    after.find('\n')
                };
                start - before.rsplit('\n').next().map_or(0, str::len)
                    ..end + line_end.map_or(after.len(), |at| at + 1)
            }
            _ if follows_part && (ends_list || !starts_line) => start - before.len()..end,
            (false, false) if after.is_empty() && end == own_end => start - before.len()..end,
            _ => start..end + after.len(),
        }));
    }
}

/// How new text is laid out beside a part.
pub struct Style<'t> {
    quoting: Quoting,
    /// What the original and the writer indent by.
    steps: [&'t str; 2],
    line_end: &'static str,
    /// Whether the original is JSON with no space after its keys.
    is_tight: bool,
}

impl<'t> Style<'t> {
    pub fn new(trees: [&Tree<'t>; 2], quoting: Quoting) -> Self {
        let step = |tree: &Tree<'t>| {
            let margins = tree.parts.iter().skip(1).take(500).map(|part| {
                let margin = margin_at(tree.text, part.bytes.start);
                // An XML element that is no part may stand around all of them.
                let is_element =
                    quoting == Quoting::Xml && tree.text[part.bytes.start..].starts_with('<');
                let outer = margin_at(tree.text, tree.parts[part.parent].bytes.start);
                margin
                    .strip_prefix(outer)
                    .filter(|_| is_element)
                    .unwrap_or(margin)
            });
            margins
                .filter(|margin| !margin.is_empty())
                .min_by_key(|margin| margin.len())
        };
        let writers = step(trees[1]).unwrap_or("  ");
        let has_crlf = trees[0]
            .text
            .split_once('\n')
            .is_some_and(|(line, _)| line.ends_with('\r'));
        let is_tight = trees[0]
            .text
            .split_once("\":")
            .is_some_and(|(start, rest)| {
                start.trim_ascii_start().starts_with(['{', '[']) && !rest.starts_with(' ')
            });
        Self {
            quoting,
            is_tight,
            steps: [step(trees[0]).unwrap_or(writers), writers],
            line_end: if has_crlf { "\r\n" } else { "\n" },
        }
    }

    /// A part of the writer's text, for a line with this margin beside the part `model` or in its place. It goes on
    /// one line if that shares its line or is a record on one, or if both are short.
    pub fn transplant(
        &self,
        [tree, fresh]: [&Tree<'_>; 2],
        model: usize,
        part: usize,
        margin: &str,
    ) -> String {
        let own = &tree.parts[model];
        let shares_line =
            own.kind.separator == "," && !space_before(tree.text, own.bytes.start).contains('\n');
        let model = tree.text_of(model);
        let (text, own_margin) = (
            fresh.text_of(part),
            margin_at(fresh.text, fresh.parts[part].bytes.start),
        );
        let tokens = tokens(text);
        let is_free = !matches!(self.quoting, Quoting::Xml | Quoting::Indented);
        let is_short = tokens.iter().map(Range::len).sum::<usize>() < SHORT;
        let joins_lines = is_free
            && !model.contains('\n')
            && (model.starts_with('{')
                || shares_line && !text.starts_with('[')
                || is_short && !text.contains('{'));
        let is_tight = joins_lines && self.is_tight;
        let (mut result, mut done) = (String::new(), 0);
        for token in tokens {
            let (gap, own) = (&text[done..token.start], &text[token.clone()]);
            let is_layout = self.quoting != Quoting::Xml || result.ends_with('>') && own == "<";
            let is_in_braces = result.ends_with('{') != (own == "}");
            match gap.rsplit_once('\n').filter(|_| is_layout) {
                _ if is_tight => {}
                _ if joins_lines && is_in_braces => {
                    result += if model.contains("{ ") { " " } else { "" }
                }
                Some(_) if joins_lines => {
                    let is_inside_bracket =
                        (result.ends_with('[') || own == "]") && !text.contains(" ;");
                    result += if is_inside_bracket { "" } else { " " };
                }
                Some((earlier_lines, indent)) => {
                    let (depth, step) = (
                        indent.len().saturating_sub(own_margin.len()),
                        self.steps[1].len(),
                    );
                    result += &self
                        .line_end
                        .repeat(1 + earlier_lines.matches('\n').count());
                    result.extend([
                        margin,
                        &self.steps[0].repeat(depth / step),
                        &" ".repeat(depth % step),
                    ]);
                }
                None => result += gap,
            }
            result += own;
            done = token.end;
        }
        result
    }

    /// The edit that keeps the comments in these bytes of a part, on lines of their own before it.
    pub fn rescue_comments(
        &self,
        tree: &Tree<'_>,
        part: usize,
        bytes: &Range<usize>,
    ) -> Option<Edit> {
        let (start, text) = (tree.parts[part].bytes.start, tree.text_of(part));
        let mut comments = self.quoting.comments(text);
        comments.retain(|comment| bytes.contains(&(start + comment.start)));
        comments.first()?;
        let margin = margin_at(tree.text, start);
        let lines = comments
            .into_iter()
            .flat_map(|comment| [margin, &text[comment], self.line_end]);
        Some(Edit::insertion(
            line_start(tree.text, start).unwrap_or(start),
            lines.collect(),
        ))
    }

    /// The white space for a new part beside `neighbour`, as its siblings have it or else as the writer does.
    fn lead(&self, [tree, fresh]: [&Tree<'_>; 2], neighbour: usize, new: usize) -> String {
        let own = &tree.parts[neighbour];
        let model = if own.previous.is_none() {
            own.next.unwrap_or(neighbour)
        } else {
            neighbour
        };
        let mut lead = space_before(tree.text, tree.parts[model].bytes.start);
        let writers = space_before(fresh.text, fresh.parts[new].bytes.start);
        if own.previous.or(own.next).is_none() && !lead.contains('\n') {
            let margin = margin_at(tree.text, own.bytes.start);
            return match own.kind.separator {
                "" if own.parent == ROOT => {
                    self.line_end.repeat(writers.matches('\n').count().max(1))
                }
                ";" if writers.contains('\n') => [self.line_end, margin, self.steps[0]].concat(),
                _ if self.is_tight => String::new(),
                _ => " ".into(),
            };
        }
        if lead.is_empty() && own.kind.separator.is_empty() && self.quoting != Quoting::Xml {
            lead = " ";
        }
        match lead.rsplit_once('\n') {
            Some((earlier_lines, margin)) => {
                self.line_end
                    .repeat(1 + usize::from(earlier_lines.contains('\n')))
                    + margin
            }
            None => lead.into(),
        }
    }

    /// The edit that puts the writer's part `new` beside `neighbour`.
    pub fn insert(&self, trees: [&Tree<'_>; 2], neighbour: usize, new: usize, side: Side) -> Edit {
        let (tree, lead) = (trees[0], self.lead(trees, neighbour, new));
        let own = &tree.parts[neighbour];
        let margin = lead
            .rsplit_once('\n')
            .map_or(margin_at(tree.text, own.bytes.start), |parts| parts.1);
        let text = self.transplant([tree, trees[1]], neighbour, new, margin);
        let after = separator_after(tree, neighbour);
        // Turtle's writer has a space before its semicolons, and people differ.
        let sibling = own
            .previous
            .and_then(|previous| separator_after(tree, previous));
        let usual = if own.kind.separator == ";" {
            " ;"
        } else {
            own.kind.separator
        };
        let separator = after
            .clone()
            .or(sibling)
            .map(|bytes| &tree.text[bytes])
            .filter(|own| !own.contains('\n'))
            .unwrap_or(usual);
        let Side::After { is_followed } = side else {
            return Edit::insertion(own.bytes.start, [&text, separator, &lead].concat());
        };
        // A comment at the end of the neighbour's line stays there.
        let from = after.map_or(own.bytes.end, |separator| separator.end);
        let limit = own
            .next
            .map_or(tree.parts[own.parent].bytes.end.saturating_sub(1), |next| {
                tree.parts[next].bytes.start
            });
        let rest = tree
            .text
            .get(from..limit.min(tree.text.len()))
            .unwrap_or_default();
        let line_end = rest.find(['\r', '\n']).or((own.parent == ROOT
            && own.next.is_none()
            && self.quoting != Quoting::Xml)
            .then_some(rest.len()));
        let is_comment_or_nothing = |end: &usize| {
            is_blank(&rest[..*end])
                || rest.trim_ascii_start().starts_with(['#', '/'])
                || rest[..*end].trim_ascii().ends_with("-->")
        };
        match line_end.filter(is_comment_or_nothing) {
            Some(end)
                if lead.contains('\n')
                    && (separator.is_empty() || is_followed && from > own.bytes.end) =>
            {
                Edit::insertion(from + end, [&lead, &text, separator].concat())
            }
            _ => Edit::insertion(own.bytes.end, [separator, &lead, &text].concat()),
        }
    }
}

/// Where a new part goes beside its neighbour.
#[derive(Clone, Copy)]
pub enum Side {
    Before,
    /// `is_followed` says that a later sibling stays.
    After {
        is_followed: bool,
    },
}
