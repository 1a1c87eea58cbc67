//! JSON-LD in the `<script>` elements of an HTML page.

use std::ops::Range;

use super::reader;
use crate::report::Report;
use crate::text::{JsonSyntax, Tape, iri};
use crate::{Error, ErrorCode, Graph, Options, Result};

/// Elements whose content is text, whatever it looks like.
const RAW_TEXT: [&str; 5] = ["script", "style", "textarea", "title", "xmp"];
const FIRST_TAGS: [&str; 9] = [
    "html", "head", "body", "script", "meta", "link", "title", "div", "!doctype",
];

pub fn is_html(text: &str) -> bool {
    let mut tags = Tags { text, at: 0 };
    if !text.trim_ascii_start().starts_with('<') {
        return false;
    }
    let Some(first) = tags.find(|tag| !tag.name.starts_with('?')) else {
        return false;
    };
    if first.is("!doctype") {
        return first.attribute("html").is_some();
    }
    // `<html>` is a relative IRI too, but no statement has an end tag.
    FIRST_TAGS.iter().any(|name| first.is(name)) && find_end_tag(text, 0, first.name).is_some()
        || first.is("script") && first.attribute("type").is_some()
        || FIRST_TAGS.iter().any(|name| first.is(name)) && find_end_tag(text, 0, "script").is_some()
}

/// Reads the scripts as the items of one array, as the standard does.
pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let (mut scripts, mut base, mut is_page) = (Vec::new(), None, false);
    for tag in (Tags { text, at: 0 }) {
        if tag.is("script") && tag.attribute("type").is_some_and(is_jsonld_type) {
            scripts.push(without_guards(text, tag.content));
        } else {
            is_page = true;
            base = base.or(tag.attribute("href").filter(|_| tag.is("base")));
        }
    }
    if scripts.is_empty() {
        return Err(Error::foreign(ErrorCode::Unsupported, "HTML with no JSON-LD").at(0));
    }
    if is_page {
        report.warn("html", None, || {
            "of an HTML page, only the JSON-LD scripts are read".into()
        });
    }
    // Each script stays at its offset, so that positions are those of the page.
    let mut array = String::from("[");
    for script in scripts {
        let json = &text[script.clone()];
        if let Err(error) = Tape::parse(json, JsonSyntax::STRICT, &mut Report::default()) {
            let error = error.relocate(|offset| script.start + offset);
            report.skip_faulty(options.lenient, error, script.start, json)?;
            continue;
        }
        if array.len() > 1 {
            array.push(',');
        }
        array.extend(std::iter::repeat_n(' ', script.start - array.len()));
        array.push_str(json);
    }
    array.push(']');
    let tape = Tape::parse(&array, JsonSyntax::STRICT, report)?;
    let options = Options {
        base: base
            .and_then(|base| page_base(base, options))
            .or(options.base.clone()),
        ..options.clone()
    };
    reader::read_documents(&tape, &mut tape.root().items(), &options, report)
}

fn page_base(href: &str, options: &Options) -> Option<String> {
    let mut base = String::new();
    match iri::scheme(href) {
        Some(_) => base.push_str(href),
        None => iri::resolve(options.base.as_deref()?, href, &mut base),
    }
    Some(base)
}

fn is_jsonld_type(value: &str) -> bool {
    let media_type = value
        .to_ascii_lowercase()
        .replace("&#x2b;", "+")
        .replace("&#43;", "+");
    media_type.split(';').next().map(str::trim) == Some("application/ld+json")
}

/// Older pages hide a script from XML parsers or from very old browsers.
fn without_guards(text: &str, content: Range<usize>) -> Range<usize> {
    const GUARDS: [[&str; 2]; 5] = [
        ["//<![CDATA[", "//]]>"],
        ["// <![CDATA[", "// ]]>"],
        ["/*<![CDATA[*/", "/*]]>*/"],
        ["<![CDATA[", "]]>"],
        ["<!--", "-->"],
    ];
    let whole = &text[content.clone()];
    let start = content.end - whole.trim_ascii_start().len();
    for [open, close] in GUARDS {
        if let Some(inside) = whole
            .trim_ascii()
            .strip_prefix(open)
            .and_then(|rest| rest.strip_suffix(close))
        {
            return start + open.len()..start + open.len() + inside.len();
        }
    }
    content
}

/// A start tag.
struct Tag<'t> {
    name: &'t str,
    attributes: Vec<(&'t str, &'t str)>,
    /// Empty unless the element is one of [`RAW_TEXT`].
    content: Range<usize>,
}

impl<'t> Tag<'t> {
    fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn attribute(&self, name: &str) -> Option<&'t str> {
        let found = self
            .attributes
            .iter()
            .find(|attribute| attribute.0.eq_ignore_ascii_case(name));
        Some(found?.1)
    }
}

struct Tags<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Tags<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Takes the text up to the first character that ends it.
    fn until(&mut self, is_end: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(is_end).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn attribute(&mut self) -> Option<(&'t str, &'t str)> {
        self.until(|c| !c.is_ascii_whitespace() && c != '/');
        if self.rest().is_empty() || self.rest().starts_with('>') {
            return None;
        }
        let name = self.until(|c| c.is_ascii_whitespace() || "=>/".contains(c));
        self.until(|c| !c.is_ascii_whitespace());
        if !self.rest().starts_with('=') {
            return Some((name, ""));
        }
        self.at += 1;
        self.until(|c| !c.is_ascii_whitespace());
        let Some(quote) = self
            .rest()
            .chars()
            .next()
            .filter(|c| matches!(c, '"' | '\''))
        else {
            return Some((name, self.until(|c| c.is_ascii_whitespace() || c == '>')));
        };
        self.at += 1;
        let value = self.until(|c| c == quote);
        self.at = self.text.len().min(self.at + 1);
        Some((name, value))
    }
}

impl<'t> Iterator for Tags<'t> {
    type Item = Tag<'t>;

    fn next(&mut self) -> Option<Tag<'t>> {
        loop {
            self.at += self.rest().find('<')? + 1;
            if self.rest().starts_with("!--") {
                self.at += self.rest().find("-->")?;
            } else if self
                .rest()
                .starts_with(|c: char| c.is_ascii_alphabetic() || c == '!' || c == '?')
            {
                break;
            }
        }
        let name = self.until(|c| c.is_ascii_whitespace() || c == '>' || c == '/');
        let attributes = std::iter::from_fn(|| self.attribute()).collect();
        self.at = self.text.len().min(self.at + 1);
        let start = self.at;
        if RAW_TEXT.iter().any(|raw| name.eq_ignore_ascii_case(raw)) {
            self.at = find_end_tag(self.text, start, name).unwrap_or(self.text.len());
        }
        Some(Tag {
            name,
            attributes,
            content: start..self.at,
        })
    }
}

fn find_end_tag(text: &str, from: usize, name: &str) -> Option<usize> {
    let is_it = |at: &usize| {
        text.get(at + 2..at + 2 + name.len())
            .is_some_and(|found| found.eq_ignore_ascii_case(name))
    };
    text[from..]
        .match_indices("</")
        .map(|(at, _)| from + at)
        .find(is_it)
}
