//! Goes through a page's tokens, and keeps the few elements that matter to us.

use std::collections::VecDeque;

use super::open_elements::OpenElements;
use super::references::decode;
use super::tokens::{Tag, Token, Tokens};

pub enum Element {
    Script(Script),
    Base {
        href: String,
        offset: usize,
    },
    Meta {
        charset: Option<String>,
        content_type: Option<String>,
    },
    Other,
}

pub struct Script {
    pub media_type: String,
    pub text: String,
    /// Where its text starts in the page.
    pub offset: usize,
}

/// The page's elements, in order.
pub fn elements(page: &[u8]) -> impl Iterator<Item = Element> {
    Elements {
        tokens: Tokens { page, at: 0 },
        open: OpenElements::default(),
        script: None,
        found: VecDeque::new(),
    }
}

struct Elements<'p> {
    tokens: Tokens<'p>,
    open: OpenElements,
    /// The script that is open, and how many elements are with it.
    script: Option<(Script, usize)>,
    found: VecDeque<Element>,
}

impl Iterator for Elements<'_> {
    type Item = Element;

    fn next(&mut self) -> Option<Element> {
        while self.found.is_empty() {
            let offset = self.tokens.at;
            match (
                self.tokens.next(self.open.is_in_foreign_content()),
                &mut self.script,
            ) {
                (Some(Token::Start(tag)), _) => self.start(&tag, offset),
                (Some(Token::End(name)), _) => {
                    self.open.end(&name);
                    self.close_script_past(self.open.depth());
                }
                (Some(Token::Text(text)), Some((script, _))) => script.text += &decode(text),
                (Some(Token::Verbatim(text)), Some((script, _))) => {
                    script.text += &String::from_utf8_lossy(text)
                }
                (Some(_), None) => {}
                (None, _) => {
                    self.close_script_past(0);
                    break;
                }
            }
        }
        self.found.pop_front()
    }
}

impl Elements<'_> {
    fn start(&mut self, tag: &Tag<'_>, offset: usize) {
        let is_html = self.open.start(tag);
        // Only a script in SVG can have tags inside it, and its data ends there.
        self.close_script_past(0);
        let content_start = self.tokens.at;
        let content = if is_html {
            self.tokens.raw_content(&tag.name)
        } else {
            None
        };
        match tag.name.as_str() {
            "meta" => {
                let header = tag.attribute("http-equiv").unwrap_or_default();
                self.found.push_back(Element::Meta {
                    charset: tag.attribute("charset"),
                    content_type: tag
                        .attribute("content")
                        .filter(|_| header.eq_ignore_ascii_case("content-type")),
                });
            }
            _ if self.open.is_in_template() => {}
            "base" if is_html => self.found.extend(
                tag.attribute("href")
                    .map(|href| Element::Base { href, offset }),
            ),
            "script" if is_html || !tag.is_self_closing => {
                let script = Script {
                    media_type: tag.attribute("type").unwrap_or_default(),
                    text: String::from_utf8_lossy(&self.tokens.page[content.unwrap_or_default()])
                        .into(),
                    offset: content_start,
                };
                self.script = Some((script, self.open.depth()));
            }
            _ => self.found.push_back(Element::Other),
        }
    }

    /// Gives the open script, if it is not among the first `depth` open elements.
    fn close_script_past(&mut self, depth: usize) {
        let closed = self.script.take_if(|script| script.1 > depth);
        self.found
            .extend(closed.map(|script| Element::Script(script.0)));
    }
}
