//! As much of the HTML standard's tree construction as decides what is a tag.

use rustc_hash::FxHashMap;

use super::tokens::Tag;

/// Elements that have no content.
const VOID: &str = "area base basefont bgsound br col embed frame hr image img input keygen link meta param \
    source track wbr";
/// Their tags neither open nor close anything once a page has begun.
const IMPLIED: &str = "html head body";
/// HTML's elements that end the SVG or MathML around them.
const BREAKING_OUT: &str = "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr \
    i img li listing menu meta nobr ol p pre ruby s small span strong strike sub sup table tt u ul var";

/// They end a paragraph, and no end tag reaches past them, but their own and those of `FAR_REACHING`.
const BLOCKS: &str = "address article aside blockquote center dd details dir div dl dt fieldset figcaption figure \
    footer form h1 h2 h3 h4 h5 h6 header hr li main menu nav ol p pre section summary table ul xmp";
const FAR_REACHING: &str = "a b big button caption code em font i nobr object s small strike strong tbody td tfoot \
    th thead tr tt u";

#[derive(Clone, Copy, PartialEq)]
enum Language {
    Html,
    Svg,
    MathMl,
}

struct Open {
    name: String,
    language: Language,
    /// Whether the tags inside it are HTML's.
    holds_html: bool,
    /// How many elements there are up to the nearest one, itself included, that stops an end tag of HTML's.
    barrier: usize,
    /// Likewise, up to the nearest one that is HTML's.
    html_depth: usize,
    /// Likewise, up to the nearest of the `BLOCKS`.
    block_depth: usize,
}

#[derive(Default)]
pub struct OpenElements {
    stack: Vec<Open>,
    /// By name: where its elements are in the stack.
    places: FxHashMap<String, Vec<usize>>,
    templates: usize,
}

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

impl OpenElements {
    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    /// A template's content is no part of the page.
    pub fn is_in_template(&self) -> bool {
        self.templates > 0
    }

    /// Whether what comes next is SVG or MathML.
    pub fn is_in_foreign_content(&self) -> bool {
        self.stack.last().is_some_and(|open| !open.holds_html)
    }

    /// Says whether the element is HTML's.
    pub fn start(&mut self, tag: &Tag<'_>) -> bool {
        let is_styled = || {
            ["color", "face", "size"]
                .iter()
                .any(|name| tag.attribute(name).is_some())
        };
        if is_among(BREAKING_OUT, &tag.name) || tag.name == "font" && is_styled() {
            self.break_out();
        }
        let language = match (self.stack.last(), tag.name.as_str()) {
            (Some(open), "svg") if open.name == "annotation-xml" => Language::Svg,
            (Some(open), _) if !open.holds_html => open.language,
            (_, "svg") => Language::Svg,
            (_, "math") => Language::MathMl,
            _ => Language::Html,
        };
        if language == Language::Html && is_among(BLOCKS, &tag.name) {
            self.close("p");
        }
        let stays_open = match language {
            Language::Html => !is_among(VOID, &tag.name) && !is_among(IMPLIED, &tag.name),
            _ => !tag.is_self_closing,
        };
        if stays_open {
            self.push(tag, language);
        }
        language == Language::Html
    }

    pub fn end(&mut self, name: &str) {
        if matches!(name, "br" | "p") {
            self.break_out();
        }
        self.close(name);
    }

    fn close(&mut self, name: &str) {
        let place = self.places.get(name).and_then(|places| places.last());
        let (Some(&place), Some(top)) = (place, self.stack.last()) else {
            return;
        };
        let is_in_reach = match self.stack[place].language {
            Language::Html if name == "template" => true,
            Language::Html if is_among(BLOCKS, name) || is_among(FAR_REACHING, name) => {
                place + 1 >= top.barrier
            }
            Language::Html => place + 1 >= top.barrier.max(top.block_depth),
            _ => place >= top.html_depth,
        };
        while is_in_reach && self.depth() > place {
            self.pop();
        }
    }

    fn break_out(&mut self) {
        while self.is_in_foreign_content() {
            self.pop();
        }
    }

    fn push(&mut self, tag: &Tag<'_>, language: Language) {
        let is_html = language == Language::Html;
        let holds_html = match (language, tag.name.as_str()) {
            (Language::Html, _) => true,
            (Language::Svg, name) => is_among("foreignobject desc title", name),
            (Language::MathMl, "annotation-xml") => {
                tag.attribute("encoding").is_some_and(|encoding| {
                    is_among(
                        "text/html application/xhtml+xml",
                        &encoding.to_ascii_lowercase(),
                    )
                })
            }
            (Language::MathMl, name) => is_among("mi mo mn ms mtext", name),
        };
        let is_template = is_html && tag.name == "template";
        let is_barrier = is_template || holds_html && !is_html;
        let (depth, below) = (self.depth() + 1, self.stack.last());
        let nearest =
            |is_it: bool, of: fn(&Open) -> usize| if is_it { depth } else { below.map_or(0, of) };
        let open = Open {
            name: tag.name.clone(),
            language,
            holds_html,
            barrier: nearest(is_barrier, |open| open.barrier),
            html_depth: nearest(is_html, |open| open.html_depth),
            block_depth: nearest(is_html && is_among(BLOCKS, &tag.name), |open| {
                open.block_depth
            }),
        };
        self.templates += usize::from(is_template);
        self.places
            .entry(tag.name.clone())
            .or_default()
            .push(depth - 1);
        self.stack.push(open);
    }

    fn pop(&mut self) {
        let Some(open) = self.stack.pop() else {
            return;
        };
        self.templates -= usize::from(open.language == Language::Html && open.name == "template");
        if let Some(places) = self.places.get_mut(&open.name) {
            places.pop();
        }
    }
}
