//! Takes html5gum's tokens, and keeps the few elements that matter to us.

use std::collections::VecDeque;

use html5gum::{Emitter, State, Tokenizer};

use super::open_elements::{OpenElements, Start, content_state};

pub enum Element {
    Script {
        media_type: String,
        text: String,
        /// Where its text starts in the page.
        offset: usize,
    },
    Base {
        href: String,
    },
    Meta {
        charset: Option<String>,
        content_type: Option<String>,
    },
    Other,
}

/// The page's elements, in order.
pub fn elements(page: &[u8]) -> impl Iterator<Item = Element> {
    Tokenizer::new_with_emitter(page, Tags::default()).flatten()
}

#[derive(Default)]
struct Tag {
    is_start: bool,
    is_self_closing: bool,
    name: Vec<u8>,
    attributes: Vec<(Vec<u8>, Vec<u8>)>,
}

impl Tag {
    /// Of two with one name, the first counts.
    fn attribute(&self, name: &str) -> Option<String> {
        let (_, value) = self
            .attributes
            .iter()
            .find(|found| found.0 == name.as_bytes())?;
        Some(String::from_utf8_lossy(value).into())
    }
}

struct OpenScript {
    media_type: String,
    text: Vec<u8>,
    offset: usize,
    depth: usize,
}

#[derive(Default)]
struct Tags {
    open: OpenElements,
    tag: Tag,
    last_start_tag: Vec<u8>,
    script: Option<OpenScript>,
    position: usize,
    found: VecDeque<Element>,
}

impl Tags {
    fn start(&mut self, tag: &Tag, name: &str) -> Option<State> {
        let has = |name| tag.attribute(name).is_some();
        let is_html = self.open.start(&Start {
            name,
            is_self_closing: tag.is_self_closing,
            is_styled: name == "font" && ["color", "face", "size"].into_iter().any(has),
            encoding: tag.attribute("encoding").as_deref(),
        });
        // Only a script in SVG can have tags inside it, and its data ends there.
        self.close_script_past(0);
        match name {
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
            "base" if is_html => self
                .found
                .extend(tag.attribute("href").map(|href| Element::Base { href })),
            "script" if is_html || !tag.is_self_closing => {
                self.script = Some(OpenScript {
                    media_type: tag.attribute("type").unwrap_or_default(),
                    text: Vec::new(),
                    offset: self.position,
                    depth: self.open.depth(),
                });
            }
            _ => self.found.push_back(Element::Other),
        }
        content_state(name).filter(|_| is_html)
    }

    /// Gives the open script, if it is not among the first `depth` open elements.
    fn close_script_past(&mut self, depth: usize) {
        if let Some(script) = self.script.take_if(|script| script.depth > depth) {
            self.found.push_back(Element::Script {
                media_type: script.media_type,
                text: String::from_utf8_lossy(&script.text).into(),
                offset: script.offset,
            });
        }
    }
}

impl Emitter for Tags {
    type Token = Element;

    fn pop_token(&mut self) -> Option<Element> {
        self.found.pop_front()
    }

    fn move_position(&mut self, offset: isize) {
        self.position = self.position.saturating_add_signed(offset);
    }

    fn emit_string(&mut self, text: &[u8]) {
        if let Some(script) = &mut self.script {
            script.text.extend_from_slice(text);
        }
    }

    fn emit_eof(&mut self) {
        self.close_script_past(0);
    }

    fn init_start_tag(&mut self) {
        self.tag = Tag {
            is_start: true,
            ..Tag::default()
        };
    }

    fn init_end_tag(&mut self) {
        self.tag = Tag::default();
    }

    fn push_tag_name(&mut self, part: &[u8]) {
        self.tag.name.extend_from_slice(part);
    }

    fn set_self_closing(&mut self) {
        self.tag.is_self_closing = true;
    }

    fn init_attribute(&mut self) {
        self.tag.attributes.push(Default::default());
    }

    fn push_attribute_name(&mut self, part: &[u8]) {
        if let Some((name, _)) = self.tag.attributes.last_mut() {
            name.extend_from_slice(part);
        }
    }

    fn push_attribute_value(&mut self, part: &[u8]) {
        if let Some((_, value)) = self.tag.attributes.last_mut() {
            value.extend_from_slice(part);
        }
    }

    fn emit_current_tag(&mut self) -> Option<State> {
        let tag = std::mem::take(&mut self.tag);
        let name = String::from_utf8_lossy(&tag.name);
        if tag.is_start {
            self.last_start_tag.clone_from(&tag.name);
            return self.start(&tag, &name);
        }
        self.open.end(&name);
        self.close_script_past(self.open.depth());
        None
    }

    fn set_last_start_tag(&mut self, name: Option<&[u8]>) {
        self.last_start_tag = name.unwrap_or_default().into();
    }

    fn current_is_appropriate_end_tag_token(&mut self) -> bool {
        !self.tag.is_start && self.tag.name == self.last_start_tag
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&mut self) -> bool {
        self.open.is_in_foreign_element()
    }

    // HTML has a meaning whatever its faults, and comments and the document type say nothing to us.
    fn should_emit_errors(&mut self) -> bool {
        false
    }
    fn emit_error(&mut self, _: html5gum::Error) {}
    fn init_comment(&mut self) {}
    fn push_comment(&mut self, _: &[u8]) {}
    fn emit_current_comment(&mut self) {}
    fn init_doctype(&mut self) {}
    fn push_doctype_name(&mut self, _: &[u8]) {}
    fn set_force_quirks(&mut self) {}
    fn set_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn set_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_public_identifier(&mut self, _: &[u8]) {}
    fn push_doctype_system_identifier(&mut self, _: &[u8]) {}
    fn emit_current_doctype(&mut self) {}
}
