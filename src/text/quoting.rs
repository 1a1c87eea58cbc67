//! How each syntax has its strings, as far as it takes to find one and put another in its place.

use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::{Out, escape, xml};

#[derive(Clone, Copy, PartialEq)]
pub enum Quoting {
    /// In quotes, with JSON's escapes.
    Backslash,
    /// The same, in a syntax whose indentation has a meaning.
    Indented,
    /// The same, and all that inside a JSON string.
    InJsonString,
    /// In quotes that are doubled inside, or else in Base64 after a backslash.
    Doubled,
    /// As an element's text or an attribute's value.
    Xml,
}

/// A string in a text.
pub struct Quoted {
    /// Without its quotes.
    pub content: Range<usize>,
    /// What opens it.
    opening: &'static str,
}

impl Quoted {
    pub fn end(&self) -> usize {
        self.content.end + self.opening.len()
    }
}

const QUOTES: &[&str] = &["\"\"\"", "'''", "\"", "'", "`"];
const CDATA: &str = "<![CDATA[";

impl Quoting {
    /// The strings in the text of one statement.
    pub fn strings(self, text: &str) -> Vec<Quoted> {
        let between = |opening, closing, from| {
            let start = from + text[from..].find(opening)? + str::len(opening);
            Some(Quoted {
                content: start..start + text[start..].rfind(closing)?,
                opening,
            })
        };
        match self {
            Self::Backslash | Self::Indented => in_quotes(text, QUOTES, true),
            Self::InJsonString => between("\\\"", "\\\"", 0).into_iter().collect(),
            Self::Doubled => {
                let mut strings = in_quotes(text, &["\""], false);
                strings.dedup_by(|next, string| {
                    let goes_on = next.content.start == string.content.end + 2;
                    if goes_on {
                        string.content.end = next.content.end;
                    }
                    goes_on
                });
                let last_field = text.rfind(',').unwrap_or(0);
                strings.extend(between("\\", "))", last_field));
                strings
            }
            Self::Xml => {
                let mut strings = in_quotes(text, &["\"", "'"], false);
                // The start tag ends at the first `>` that is in no attribute.
                let mut after = 0;
                let attributes = strings
                    .iter()
                    .take_while(|string| {
                        !text[std::mem::replace(&mut after, string.content.end)
                            ..string.content.start]
                            .contains('>')
                    })
                    .count();
                strings.truncate(attributes);
                let from = strings.last().map_or(0, |last| last.content.end);
                let content = between(">", "</", from);
                let is_cdata = content.as_ref().is_some_and(|content| {
                    text[content.content.clone()].starts_with(CDATA)
                        && text[..content.content.end].ends_with("]]>")
                });
                strings.extend(if is_cdata {
                    between(CDATA, "]]>", from)
                } else {
                    content
                });
                strings
            }
        }
    }

    /// The first string in quotes.
    pub fn first_string(self, text: &str) -> Option<Quoted> {
        string_at(
            text,
            text.find(['"', '\''])?,
            &["\"", "'"],
            self != Self::Xml,
        )
    }

    /// What stands for `value` between the quotes of this string.
    pub fn spell(self, value: &str, string: &Quoted) -> String {
        let escaped = |push: fn(&mut Out, &str), text: &str| {
            let mut out = Out::default();
            push(&mut out, text);
            out.as_str().to_owned()
        };
        match (self, string.opening) {
            (Self::Xml, CDATA) => value.into(),
            (Self::Xml, ">") => escaped(xml::escape::push_escaped, value),
            (Self::Xml, quote) => {
                let reference = if quote == "'" { "&apos;" } else { "&quot;" };
                escaped(xml::escape::push_escaped, value)
                    .replace(quote, reference)
                    .replace('\n', "&#10;")
                    .replace('\t', "&#9;")
            }
            (Self::Doubled, "\\") => BASE64_STANDARD.encode(value),
            (Self::Doubled, _) => value.replace('"', "\"\""),
            (Self::InJsonString, _) => {
                escaped(escape::push_escaped, &escaped(escape::push_escaped, value))
            }
            (_, opening) => {
                let (quote, is_long) = (&opening[..1], opening.len() == 3);
                let mut spelled = String::new();
                for piece in value.split_inclusive(['\n', '"', '\'', '`']) {
                    let (text, mark) =
                        piece.split_at(piece.trim_end_matches(['\n', '"', '\'', '`']).len());
                    spelled += &escaped(escape::push_escaped, text);
                    match mark {
                        "\n" if !is_long => spelled += "\\n",
                        _ if mark == quote => spelled.extend(["\\", mark]),
                        _ => spelled += mark,
                    }
                }
                spelled
            }
        }
    }

    /// Where in a string's `content` each character of its value starts, and then where that ends.
    pub fn characters(self, content: &str) -> Vec<usize> {
        let (mut starts, mut at) = (Vec::new(), 0);
        while let Some(first) = content[at..].chars().next() {
            starts.push(at);
            let length = match (self, &content.as_bytes()[at..]) {
                (Self::Xml, [b'&', ..]) => content[at..].find(';').map_or(1, |end| end + 1),
                (Self::Xml | Self::Doubled, _) => first.len_utf8(),
                (
                    _,
                    [
                        b'\\',
                        b'u',
                        b'd' | b'D',
                        b'8' | b'9' | b'a' | b'b' | b'A' | b'B',
                        ..,
                    ],
                ) => 12,
                (_, [b'\\', b'u', ..]) => 6,
                (_, [b'\\', b'U', ..]) => 10,
                (_, [b'\\', ..]) => 2,
                _ => first.len_utf8(),
            };
            at = (at + length..content.len())
                .find(|at| content.is_char_boundary(*at))
                .unwrap_or(content.len());
        }
        starts.push(at);
        starts
    }

    /// The comments in a text that starts outside any string.
    pub fn comments(self, text: &str) -> Vec<Range<usize>> {
        let (bytes, mut comments, mut at) = (text.as_bytes(), Vec::new(), 0);
        while at < bytes.len() {
            let is_set_off = at == 0 || b" \t\n;,".contains(&bytes[at - 1]);
            let length = match (self, &bytes[at..]) {
                (Self::Xml, [b'<', b'!', b'-', b'-', ..]) => {
                    text[at..].find("-->").map_or(0, |end| end + 3)
                }
                (Self::Xml | Self::Doubled | Self::InJsonString, _) => 0,
                (_, [b'#', ..] | [b'/', b'/', ..]) if is_set_off => {
                    text[at..].lines().next().map_or(0, str::len)
                }
                _ => {
                    at = string_at(text, at, QUOTES, true).map_or(at + 1, |string| string.end());
                    continue;
                }
            };
            comments.extend((length > 0).then_some(at..at + length));
            at += length.max(1);
        }
        comments
    }

    /// Whether the string's content may be another text than it stands for.
    pub fn may_have_escapes(self, content: &str) -> bool {
        match self {
            Self::Doubled => false,
            Self::Xml => content.contains(['&', '\r', '\n', '\t']),
            _ => content.contains(['\\', '\n', '"', '\t']),
        }
    }
}

fn in_quotes(text: &str, quotes: &[&'static str], has_backslashes: bool) -> Vec<Quoted> {
    let (mut strings, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let string = string_at(text, at, quotes, has_backslashes);
        at = string.as_ref().map_or(at + 1, Quoted::end);
        strings.extend(string);
    }
    strings
}

/// A quote that follows a letter is an apostrophe, and so is one that its line does not close.
fn string_at(
    text: &str,
    at: usize,
    quotes: &[&'static str],
    has_backslashes: bool,
) -> Option<Quoted> {
    let bytes = text.as_bytes();
    let is_apostrophe = bytes[at] != b'"' && at > 0 && bytes[at - 1].is_ascii_alphanumeric();
    if is_apostrophe || !b"\"'`".contains(&bytes[at]) {
        return None;
    }
    let opening = *quotes
        .iter()
        .find(|quote| bytes[at..].starts_with(quote.as_bytes()))?;
    let (start, mut end) = (at + opening.len(), at + opening.len());
    while !bytes.get(end..)?.starts_with(opening.as_bytes()) {
        match bytes.get(end)? {
            b'\\' if has_backslashes => end += 2,
            b'\n' if has_backslashes && opening == "'" => return None,
            _ => end += 1,
        }
    }
    Some(Quoted {
        content: start..end,
        opening,
    })
}
