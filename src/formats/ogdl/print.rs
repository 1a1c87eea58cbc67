//! Lays a tape out in either syntax.

use super::Syntax;
use super::tape::{Mark, Tape};
use crate::text::{Out, escape, scan};

/// How long a flow list may be and still stand on one line.
const SHORT: usize = 64;
/// Deeper block lists are written in parentheses, or a long chain would be mostly spaces.
const DEEPEST_BLOCK: usize = 32;

/// Prints the chain at `root`, which in block syntax must be a list.
pub fn document(tape: &Tape<'_>, root: usize, syntax: Syntax) -> Out {
    let mut printer = Printer {
        tape,
        syntax,
        out: Out::default(),
        has_ended_block: false,
    };
    printer.out.inherit_overflow(&tape.copied);
    if printer.out.is_full() {
        return printer.out;
    }
    printer.out = Out::with_capacity(tape.copied.len() + 5 * tape.len());
    match syntax {
        Syntax::Flow if printer.is_row_of_definitions(root) => printer.inline_list(root, ",\n "),
        Syntax::Flow => printer.chain(root, Some(0)),
        Syntax::Block => printer.block_lines(root, 0),
    }
    if !printer.out.is_empty() {
        printer.out.push("\n");
    }
    printer.out
}

struct Printer<'t> {
    tape: &'t Tape<'t>,
    syntax: Syntax,
    out: Out,
    has_ended_block: bool,
}

/// Whether the text has several lines, and none whose start could be taken for indentation.
fn fits_lines(text: &str) -> bool {
    has_line_feed(text) && text.split('\n').all(|line| line.starts_with(|c| c > ' '))
}

/// Whether the text is one word that ends in a backslash, after which OGDL 1's Go reader misses a closing quote.
fn must_be_bare(text: &str) -> bool {
    let is_plain = |c: char| c > ' ' && !"{}(),\"'`".contains(c);
    text.ends_with('\\')
        && text.len() > 1
        && text.chars().all(is_plain)
        && !text.starts_with(['^', '!', '#', ':', '/'])
        && !text.contains("::")
}

/// Whether the text needs a `\` block, for its lines or its last backslash, and is read back from one as it is.
fn fits_text_block(text: &str) -> bool {
    let is_kept = |line: &str| line.is_empty() || !line.trim_start_matches([' ', '\t']).is_empty();
    (has_line_feed(text) || text.ends_with('\\') && !must_be_bare(text))
        && !text.starts_with([' ', '\t', '\n'])
        && !text.ends_with('\n')
        && !text
            .bytes()
            .any(|byte| byte < b' ' && byte != b'\n' && byte != b'\t')
        && text.split('\n').all(is_kept)
}

impl Printer<'_> {
    /// Whether the root is a list of `^id`s that each fit on a line.
    fn is_row_of_definitions(&self, root: usize) -> bool {
        let tape = self.tape;
        let fits = |at| tape.mark(at) == Mark::Id && self.is_short(at, tape.after_chain(at));
        tape.mark(root) == Mark::List
            && tape.next(root).is_none()
            && tape.chains(tape.contents(root)).all(fits)
    }

    fn is_short(&self, first: usize, end: usize) -> bool {
        let mut width = 0;
        (first..end).all(|at| {
            width += match self.tape.mark(at) {
                Mark::List => 2,
                Mark::Colon | Mark::KeyColon => 0,
                Mark::Quoted => self.tape.text(at).len() + 4,
                _ => self.tape.text(at).len() + 2,
            };
            width <= SHORT
        })
    }

    /// `level` is that of the chain's line; with none, the chain is inside a list on one line.
    fn chain(&mut self, first: usize, level: Option<usize>) {
        let tape = self.tape;
        let is_block_line = self.syntax == Syntax::Block && level.is_some();
        let mut node = Some(first);
        while let Some(at) = node {
            node = tape.next(at);
            match (tape.mark(at), level) {
                // Go's reader takes a colon for a part of the key. But without one, a reference as a key
                // would become a definition.
                (Mark::KeyColon, _)
                    if !self.ends_with_tag(first, at) && tape.mark(at + 1) != Mark::Colon => {}
                (Mark::KeyColon, _) => self.out.push(":"),
                (Mark::Colon, _) if at == first + 1 && tape.mark(first) != Mark::Colon => {
                    self.out.push(":")
                }
                (Mark::Quoted, Some(level))
                    if is_block_line
                        && node.is_none()
                        && at > first
                        && fits_text_block(tape.text(at)) =>
                {
                    self.text_block(tape.text(at), level);
                }
                (Mark::Quoted, Some(level))
                    if is_block_line
                        && at == first
                        && node.is_none()
                        && fits_lines(tape.text(at)) =>
                {
                    self.quoted_lines(tape.text(at), level);
                }
                (Mark::List, Some(level))
                    if is_block_line
                        && node.is_none()
                        && level < DEEPEST_BLOCK
                        && !tape.contents(at).is_empty() =>
                {
                    self.out.push(if at == first { "-" } else { "" });
                    self.block_lines(at, level + 1);
                }
                _ => {
                    if at > first {
                        self.out.push(" ");
                    }
                    self.node(at, level.filter(|_| !is_block_line));
                }
            }
        }
    }

    /// Whether the last node before `end`, in the chain from `at` on, is an `^id` or a `!type`.
    fn ends_with_tag(&self, mut at: usize, end: usize) -> bool {
        while let Some(next) = self.tape.next(at).filter(|next| *next < end) {
            at = next;
        }
        self.tape.is_tag(at)
    }

    #[inline]
    fn node(&mut self, at: usize, level: Option<usize>) {
        let sign = match self.tape.mark(at) {
            Mark::List => {
                return match level.filter(|_| !self.is_short(at, self.tape.contents(at).end)) {
                    Some(level) => self.flow_lines(at, level),
                    None => self.inline_list(at, ", "),
                };
            }
            Mark::Quoted if self.syntax == Syntax::Block && must_be_bare(self.tape.text(at)) => {
                return self.out.push(self.tape.text(at));
            }
            Mark::Quoted => return self.quoted(self.tape.text(at)),
            Mark::Colon | Mark::KeyColon => return self.out.push(":"),
            Mark::Word => return self.out.push(self.tape.text(at)),
            Mark::Id => "^",
            Mark::Type => "!",
        };
        self.out.push(sign);
        self.out.push(self.tape.text(at));
    }

    /// Each syntax's own reader lacks an escape: Go's for flow ends a string at `\"`, and OGDL 1 has no `\t`.
    fn quoted(&mut self, text: &str) {
        let unusual = |c: char| match (self.syntax, c) {
            (Syntax::Flow, '"') => Some("\\x22"),
            (Syntax::Flow, '\u{7F}') => Some("\\x7f"),
            (Syntax::Block, '\t') => Some("\t"),
            _ => None,
        };
        if memchr::memchr3(b'"', b'\t', 0x7F, text.as_bytes()).is_none() {
            return escape::push_quoted(&mut self.out, text);
        }
        self.out.push("\"");
        let mut start = 0;
        for (at, spelling) in text
            .char_indices()
            .filter_map(|(at, c)| Some((at, unusual(c)?)))
        {
            escape::push_escaped(&mut self.out, &text[start..at]);
            self.out.push(spelling);
            start = at + 1;
        }
        escape::push_escaped(&mut self.out, &text[start..]);
        self.out.push("\"");
    }

    /// For a string alone on its line, where a `\` block would have no parent.
    fn quoted_lines(&mut self, text: &str, level: usize) {
        self.out.push("\"");
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.out.new_line(2 * level);
            }
            escape::push_escaped(&mut self.out, line);
        }
        self.out.push("\"");
    }

    fn text_block(&mut self, text: &str, level: usize) {
        self.out.push(" \\");
        for line in text.split('\n') {
            self.out.new_line(2 * (level + 1));
            self.out.push(line);
        }
        self.has_ended_block = true;
    }

    fn inline_list(&mut self, list: usize, separator: &str) {
        let (open, close) = if self.syntax == Syntax::Flow {
            ("{", "}")
        } else {
            ("(", ")")
        };
        self.out.push(open);
        for element in self.tape.chains(self.tape.contents(list)) {
            if element > list + 1 {
                self.out.push(separator);
            }
            self.chain(element, None);
        }
        self.out.push(close);
    }

    fn flow_lines(&mut self, list: usize, level: usize) {
        self.out.push("{");
        for element in self.tape.chains(self.tape.contents(list)) {
            if element > list + 1 {
                self.out.push(",");
            }
            self.out.indent(level + 1);
            self.chain(element, Some(level + 1));
        }
        self.out.indent(level);
        self.out.push("}");
    }

    fn block_lines(&mut self, list: usize, level: usize) {
        for element in self.tape.chains(self.tape.contents(list)) {
            // OGDL 1's Go reader misses the indentation of the line right after a text block.
            if std::mem::take(&mut self.has_ended_block) && level > 0 {
                self.out.push("\n");
            }
            if !self.out.is_empty() {
                self.out.new_line(2 * level);
            }
            self.chain(element, Some(level));
        }
    }
}

fn has_line_feed(text: &str) -> bool {
    scan::until(text.as_bytes(), 0, 0, [b'\n']) < text.len()
}
