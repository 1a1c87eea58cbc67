//! Finds tags and text as the HTML standard's tokenizer does.
//!
//! A library with the standard's 2,231 character references would add a fourteenth to the download.

use std::ops::Range;

use memchr::{memchr, memmem};

use super::references::decode;

pub enum Token<'p> {
    Start(Tag<'p>),
    End(String),
    Text(&'p [u8]),
    /// What is in a CDATA section, which has no character references.
    Verbatim(&'p [u8]),
}

pub struct Tag<'p> {
    /// In lower case.
    pub name: String,
    pub is_self_closing: bool,
    attributes: Vec<(&'p [u8], &'p [u8])>,
}

impl Tag<'_> {
    /// Of two with one name, the first counts.
    pub fn attribute(&self, name: &str) -> Option<String> {
        let is_it = |found: &&(&[u8], &[u8])| found.0.eq_ignore_ascii_case(name.as_bytes());
        Some(decode(self.attributes.iter().find(is_it)?.1))
    }
}

pub struct Tokens<'p> {
    pub page: &'p [u8],
    pub at: usize,
}

impl<'p> Tokens<'p> {
    /// Only SVG and MathML have CDATA sections.
    pub fn next(&mut self, has_cdata: bool) -> Option<Token<'p>> {
        loop {
            match self.rest() {
                [] => return None,
                [b'<', first, ..] if first.is_ascii_alphabetic() => {
                    return self.tag(1).map(Token::Start);
                }
                [b'<', b'/', first, ..] if first.is_ascii_alphabetic() => {
                    return Some(Token::End(self.tag(2)?.name));
                }
                [b'<', b'!', b'-', b'-', ..] => self.comment(),
                rest if has_cdata && rest.starts_with(b"<![CDATA[") => {
                    self.at += "<![CDATA[".len();
                    return Some(Token::Verbatim(self.through(b"]]>")));
                }
                [b'<', b'!' | b'?', ..] | [b'<', b'/', _, ..] => _ = self.through(b">"),
                rest => {
                    let length = memchr(b'<', &rest[1..]).map_or(rest.len(), |at| at + 1);
                    self.at += length;
                    return Some(Token::Text(&rest[..length]));
                }
            }
        }
    }

    /// Passes the content of an HTML element that has just started, if that is not tags and text.
    pub fn raw_content(&mut self, name: &str) -> Option<Range<usize>> {
        let start = self.at;
        let mut openings = memchr::memchr_iter(b'<', self.rest()).map(|at| start + at);
        let end = match name {
            "script" => self.script_end(),
            "title" | "textarea" | "style" | "xmp" | "iframe" | "noembed" | "noframes"
            | "noscript" => openings.find(|at| self.has_tag(*at, b"</", name)),
            "plaintext" => None,
            _ => return None,
        };
        self.at = end.unwrap_or(self.page.len());
        Some(start..self.at)
    }

    /// Between `<!--` and `-->`, a `<script>` takes the next `</script>` for itself.
    fn script_end(&self) -> Option<usize> {
        let (mut is_escaped, mut is_nested) = (false, false);
        for at in memchr::memchr2_iter(b'<', b'>', self.rest()).map(|at| self.at + at) {
            if self.has_tag(at, b"</", "script") {
                if !std::mem::take(&mut is_nested) {
                    return Some(at);
                }
            } else if self.page[..=at].ends_with(b"-->") {
                (is_escaped, is_nested) = (false, false);
            } else {
                is_nested |= is_escaped && self.has_tag(at, b"<", "script");
                is_escaped |= self.page[at..].starts_with(b"<!--");
            }
        }
        None
    }

    fn has_tag(&self, at: usize, opening: &[u8], name: &str) -> bool {
        let parts = self.page[at..]
            .strip_prefix(opening)
            .and_then(|rest| rest.split_at_checked(name.len()));
        parts.is_some_and(|(own, rest)| {
            own.eq_ignore_ascii_case(name.as_bytes()) && rest.first().is_some_and(super::ends_name)
        })
    }

    fn comment(&mut self) {
        let rest = self.rest();
        // The dashes that open it can close it too, but not with a `!`.
        let mut ends = memchr::memchr_iter(b'>', rest);
        let end = ends.find(|at| rest[..*at].ends_with(b"--") || rest[4..*at].ends_with(b"--!"));
        self.at += end.map_or(rest.len(), |end| end + 1);
    }

    /// A tag that the page's end cuts short is none.
    fn tag(&mut self, opening: usize) -> Option<Tag<'p>> {
        self.at += opening;
        let name = String::from_utf8_lossy(self.until(0, super::ends_name)).to_ascii_lowercase();
        let mut attributes = Vec::new();
        loop {
            let gap = self.until(0, |byte| !byte.is_ascii_whitespace() && *byte != b'/');
            if *self.rest().first()? == b'>' {
                self.at += 1;
                return Some(Tag {
                    name,
                    is_self_closing: gap.ends_with(b"/"),
                    attributes,
                });
            }
            let name = self.until(1, |byte| super::ends_name(byte) || *byte == b'=');
            attributes.push((name, self.value()));
        }
    }

    fn value(&mut self) -> &'p [u8] {
        let is_solid = |byte: &u8| !byte.is_ascii_whitespace();
        self.until(0, is_solid);
        if !self.rest().starts_with(b"=") {
            return &[];
        }
        self.until(1, is_solid);
        match self.rest() {
            [quote @ (b'"' | b'\''), ..] => {
                self.at += 1;
                self.through(&[*quote])
            }
            _ => self.until(0, |byte| byte.is_ascii_whitespace() || *byte == b'>'),
        }
    }

    fn rest(&self) -> &'p [u8] {
        &self.page[self.at..]
    }

    /// Takes `least` bytes, and all up to the next that `is_end`.
    fn until(&mut self, least: usize, is_end: fn(&u8) -> bool) -> &'p [u8] {
        let rest = self.rest();
        let length = rest[least..]
            .iter()
            .position(is_end)
            .map_or(rest.len(), |at| least + at);
        self.at += length;
        &rest[..length]
    }

    /// Takes all up to `end`, and passes that.
    fn through(&mut self, end: &[u8]) -> &'p [u8] {
        let rest = self.rest();
        let length = memmem::find(rest, end).unwrap_or(rest.len());
        self.at += rest.len().min(length + end.len());
        &rest[..length]
    }
}
