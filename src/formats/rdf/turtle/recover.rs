//! Goes on after a statement that cannot be read. Whatever the fault could have put into another
//! graph is dropped with it.

use std::ops::Range;

use super::read::Level;
use super::terms::Reader;
use crate::error::Unclosed;
use crate::formats::rdf::skim::{self, Brace};
use crate::{Error, ErrorCode, Result};

/// A place to go back to.
#[derive(Clone, Copy)]
pub struct Mark {
    offset: usize,
    statements: usize,
}

#[derive(Default)]
pub struct Recovery {
    /// Where the last graph was closed.
    pub after_graph: Option<Mark>,
    /// The name, as it is written, of the last graph, unless that was dropped.
    pub last_graph: Option<Range<usize>>,
    /// The next brace, and up to which offset it is that. Many faults may come before it.
    ahead: Option<(Option<Brace>, usize)>,
}

impl Reader<'_, '_> {
    pub fn mark(&self) -> Mark {
        Mark {
            offset: self.tokens.at,
            statements: self.tokens.builder.graph.statements.len(),
        }
    }

    /// For a statement outside any braces.
    #[cold]
    pub fn recover(&mut self, error: Error, mut start: Mark, level: Level) -> Result<()> {
        let (text, fault) = (self.tokens.text, error.offset().unwrap_or(start.offset));
        let mut end = statement_end(text, start.offset, fault, false);
        let spoiled = text[start.offset..end].trim_end();
        let mut may_be_name =
            !spoiled.ends_with(['.', '}']) || spoiled.split_ascii_whitespace().nth(2).is_none();
        match self.next_brace(start.offset) {
            // Either this statement had the `{`, or the `}` before it came too early.
            Some(Brace::Close(close)) if level == Level::TriG => {
                let is_after_name = (1..=2).contains(
                    &text[start.offset..close]
                        .split_ascii_whitespace()
                        .take(3)
                        .count(),
                );
                if fault == close {
                    self.forget_directives(start.offset..close);
                    start = self.recovery.after_graph.unwrap_or(start);
                }
                end = close + 1;
                if is_after_name && self.is_closed(close) {
                    end = self.past_graph(end);
                }
                may_be_name =
                    is_after_name || text[end..].starts_with(|next: char| !next.is_whitespace());
            }
            Some(Brace::Open(open))
                if open < end && (level == Level::TriG || self.is_closed(open)) =>
            {
                (end, may_be_name) = (self.past_graph(open), false);
            }
            _ => {}
        }
        if may_be_name
            && level == Level::TriG
            && let Some(Brace::Open(open)) = self.next_brace(end)
            && text[end..open].split_ascii_whitespace().nth(1).is_none()
        {
            end = self.past_graph(open);
        }
        self.drop_up_to(end, error, start)
    }

    /// Says whether the rest of the graph is dropped too.
    #[cold]
    pub fn recover_in_braces(&mut self, error: Error, start: Mark) -> Result<bool> {
        let (text, fault) = (self.tokens.text, error.offset().unwrap_or(start.offset));
        let end = statement_end(text, start.offset, fault, true);
        // A broken string can hide the end of one graph and the start of the next.
        let spoiled = text[start.offset..end].replace("{|", "").replace("|}", "");
        let hides_graph = spoiled.rfind('{') > spoiled.find('}');
        let end = if hides_graph {
            self.past_graph(start.offset)
        } else {
            end
        };
        self.drop_up_to(end, error, start)?;
        Ok(hides_graph)
    }

    /// Only `lenient` needs to know before it reads a graph.
    pub fn lacks_closing_brace(&mut self) -> bool {
        self.tokens.builder.is_lenient && !self.is_closed(self.tokens.at - 1)
    }

    pub fn note_unclosed(&mut self, open: usize) -> Result<()> {
        let tolerated = self
            .tokens
            .builder
            .tolerate("this graph is not closed with `}`", open);
        tolerated.map_err(|error| error.unclosed_in(Unclosed::Input))
    }

    /// Only the layout tells where such a graph was to end. It has its first statement, and those
    /// that are indented under its name.
    #[cold]
    pub fn unclosed_graph(&mut self, start: Mark, open: usize) -> Result<()> {
        self.note_unclosed(open)?;
        let text = self.tokens.text;
        let margin = indentation(text, start.offset);
        let (mut is_first, mut has_indented) = (true, false);
        let doubt = loop {
            if self.tokens.next_token().is_none() {
                return Ok(());
            }
            let next = self.mark();
            let is_indented = indentation(text, next.offset) > margin.or(Some(0));
            if !std::mem::take(&mut is_first) && !is_indented {
                break next;
            }
            match self.statement(Level::Braces) {
                Ok(_) => has_indented |= is_indented,
                Err(error) if error.code() == ErrorCode::Syntax => break next,
                Err(error) => return Err(error),
            }
        };
        let end = match self.next_brace(doubt.offset) {
            Some(Brace::Open(next)) => {
                let line = text[..next].rfind(['\n', '\r']).map_or(0, |end| end + 1);
                let name = next - text[line..next].trim_start().len();
                let starts_graph = has_indented
                    && (doubt.offset..next).contains(&name)
                    && indentation(text, name) <= margin;
                if starts_graph {
                    name
                } else {
                    self.past_graph(next)
                }
            }
            _ => self.past_graph(doubt.offset),
        };
        if end == doubt.offset {
            self.tokens
                .builder
                .graph
                .statements
                .truncate(doubt.statements);
            self.tokens.at = end;
            return Ok(());
        }
        let error = Error::syntax(
            doubt.offset,
            "after a graph that is not closed, it is unclear which graph this is in",
        );
        self.drop_up_to(end, error, doubt)
    }

    fn drop_up_to(&mut self, end: usize, error: Error, start: Mark) -> Result<()> {
        let spoiled = self.tokens.text[start.offset..end].trim();
        self.tokens.builder.skip(
            error.or_at(start.offset),
            start.statements,
            start.offset,
            spoiled,
        )?;
        self.forget_directives(start.offset..end);
        self.tokens.at = end;
        // What came before is settled, and listed if it is dropped.
        if spoiled.ends_with('}') {
            self.recovery.after_graph = Some(self.mark());
        }
        Ok(())
    }

    fn next_brace(&mut self, from: usize) -> Option<Brace> {
        if let Some((brace, _)) = self.recovery.ahead.filter(|ahead| from <= ahead.1) {
            return brace;
        }
        let brace = skim::next_brace(self.tokens.text.as_bytes(), from);
        let reach = match brace {
            Some(Brace::Open(at) | Brace::Close(at)) => at,
            None => usize::MAX,
        };
        self.recovery.ahead = Some((brace, reach));
        brace
    }

    fn is_closed(&self, open: usize) -> bool {
        matches!(
            skim::next_brace(self.tokens.text.as_bytes(), open + 1),
            Some(Brace::Close(_))
        )
    }

    /// The offset after the next `}`, for a graph that is to be dropped.
    fn past_graph(&mut self, mut at: usize) -> usize {
        self.recovery.last_graph = None;
        loop {
            match self.next_brace(at) {
                Some(Brace::Open(open)) => at = open + 1,
                Some(Brace::Close(close)) => return close + 1,
                None => return self.tokens.text.len(),
            }
        }
    }
}

/// How far the token at `at` is indented, if it is the first on its line.
fn indentation(text: &str, at: usize) -> Option<usize> {
    let before = text[..at].trim_end_matches([' ', '\t']);
    (before.is_empty() || before.ends_with(['\n', '\r'])).then_some(at - before.len())
}

/// The end of the statement at `start`, whose error is at `fault`: after its full stop or, as that
/// may be the very thing that is missing, before the next line that is indented no more than it.
fn statement_end(text: &str, start: usize, fault: usize, is_in_braces: bool) -> usize {
    let bytes = text.as_bytes();
    let margin = bytes[..start]
        .iter()
        .rev()
        .take_while(|byte| matches!(byte, b' ' | b'\t'))
        .count();
    let mut at = start;
    while let Some(byte) = bytes.get(at) {
        let next = at + 1;
        at = match byte {
            _ if skim::OPENERS.contains(byte) => skim::past_opaque(bytes, at),
            b'|' if bytes.get(next) == Some(&b'}') => next + 1,
            b'}' if is_in_braces && at >= fault => return at,
            b'.' if at >= fault && bytes.get(next).is_none_or(u8::is_ascii_whitespace) => {
                return next;
            }
            b'\n' | b'\r' => {
                let indent = bytes[next..]
                    .iter()
                    .take_while(|byte| matches!(byte, b' ' | b'\t'))
                    .count();
                let first = next + indent;
                let starts_statement = bytes
                    .get(first)
                    .is_some_and(|byte| !b"\n\r#.,;])|\"'".contains(byte));
                if first >= fault && indent <= margin && starts_statement {
                    return next;
                }
                first
            }
            _ => next,
        };
    }
    bytes.len()
}
