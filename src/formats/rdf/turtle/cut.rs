//! Cuts Turtle and TriG into batches of whole statements.

use super::in_force::InForce;
use super::read::{Level, read_statements};
use super::terms::Reader;
use crate::formats::batching::{Cutter, Frame};
use crate::formats::rdf::builder::Builder;
use crate::formats::rdf::skim::{self, Brace};
use crate::report::Report;
use crate::text::scan;
use crate::{Error, Options, Result};

pub struct Statements {
    level: Level,
    given_base: String,
    is_lenient: bool,
    in_force: InForce,
    /// The name, as it was written, of the graph that the last batch ended in.
    open_graph: Option<String>,
    /// Whether that graph has lines which its layout does not show to be inside it.
    is_unindented: bool,
    has_begun: bool,
    /// The last cut, until its batch is framed.
    found: Scan,
}

/// Where a batch ends, and what came before that.
#[derive(Default)]
struct Scan {
    end: usize,
    may_have_directive: bool,
    has_braces: bool,
    is_in_braces: bool,
    /// A graph called `[]` cannot be opened again.
    is_graph_anonymous: bool,
}

impl Statements {
    pub fn of_turtle(options: &Options) -> Self {
        Self {
            level: Level::Turtle,
            given_base: options.base.clone().unwrap_or_default(),
            is_lenient: options.lenient,
            in_force: InForce::default(),
            open_graph: None,
            is_unindented: false,
            has_begun: false,
            found: Scan::default(),
        }
    }

    pub fn of_trig(options: &Options) -> Self {
        Self {
            level: Level::TriG,
            ..Self::of_turtle(options)
        }
    }

    /// Has the reader say what is in force after a batch. Its faults are found when it is converted.
    fn follow(&mut self, batch: &[u8], frame: &Frame, prefixes: &[String]) {
        let framed = [&frame.opening, batch, frame.closing.as_bytes()].concat();
        let text = String::from_utf8_lossy(&framed);
        let options = Options {
            lenient: true,
            ..Options::default()
        };
        let mut unheard = Report::default();
        let builder = Builder::new(&options, &mut unheard);
        let mut reader = Reader::new(&text, self.given_base.clone(), builder);
        let _ = read_statements(&mut reader, self.level);
        // A name that cannot be read has the next batch drop its share of the graph too.
        let name = reader
            .recovery
            .last_graph
            .clone()
            .map_or("!", |name| &text[name]);
        self.open_graph = Some(name.into());
        self.in_force.follow(reader, prefixes);
    }

    /// A lost brace may show only here, when what depends on it is written already.
    fn check_braces(&self, batch: &[u8], is_last: bool) -> Result<()> {
        let is_too_late = match (skim::next_brace(batch, 0), &self.open_graph) {
            (Some(Brace::Close(_)), None) => self.has_begun,
            (Some(Brace::Open(_)), Some(_)) => self.is_unindented,
            (None, Some(_)) => self.is_unindented && is_last,
            _ => false,
        };
        if is_too_late {
            return Err(Error::unstreamable(
                "a graph with a lost brace that is longer than a batch",
            ));
        }
        Ok(())
    }

    fn scan(&self, bytes: &[u8], least: usize) -> Option<Scan> {
        let mut found = Scan {
            is_in_braces: self.open_graph.is_some(),
            ..Scan::default()
        };
        let (is_trig, mut at) = (self.level == Level::TriG, 0);
        loop {
            at = scan::until(bytes, at, 0, *b"<\".'#\\{}");
            let (byte, next) = (*bytes.get(at)?, *bytes.get(at + 1)?);
            let (before, mut ends_statement) = (&bytes[..at], false);
            at = match byte {
                _ if skim::OPENERS.contains(&byte) => {
                    if matches!(byte, b'<' | b'#') {
                        found.may_have_directive |= may_end_in_directive(before);
                    }
                    if byte == b'#' && !found.is_in_braces {
                        found.is_graph_anonymous |= ends_in_bracket(before);
                    }
                    skim::past_opaque(bytes, at)
                }
                b'{' if is_trig && next != b'|' => {
                    (found.has_braces, found.is_in_braces) = (true, true);
                    found.is_graph_anonymous |= ends_in_bracket(before);
                    at + 1
                }
                b'}' if is_trig && !before.ends_with(b"|") => {
                    (found.has_braces, found.is_in_braces) = (true, false);
                    (found.is_graph_anonymous, ends_statement) = (false, true);
                    at + 1
                }
                _ => {
                    ends_statement = byte == b'.' && next.is_ascii_whitespace();
                    at + 1
                }
            };
            if ends_statement && found.can_end_at(bytes, at, least)? {
                let breaks = bytes[at..].iter().take_while(|byte| b"\n\r".contains(byte));
                found.end = at + breaks.count();
                return Some(found);
            }
        }
    }
}

impl Scan {
    /// `None` if more bytes must tell.
    fn can_end_at(&self, bytes: &[u8], at: usize, least: usize) -> Option<bool> {
        // A small graph is kept whole.
        let least = if self.is_in_braces { 2 * least } else { least };
        if at < least || self.is_in_braces && self.is_graph_anonymous {
            return Some(false);
        }
        Some(*bytes.get(skim::past_blanks(bytes, at))? != b'}')
    }
}

fn may_end_in_directive(before: &[u8]) -> bool {
    let before = before.trim_ascii_end();
    let is_base = |word: &[u8; 4]| word.eq_ignore_ascii_case(b"base");
    before.ends_with(b":") || before.last_chunk().is_some_and(is_base)
}

fn ends_in_bracket(before: &[u8]) -> bool {
    before.trim_ascii_end().ends_with(b"]")
}

fn has_cr_in_string(bytes: &[u8]) -> bool {
    let Some(last) = memchr::memrchr(b'\r', bytes) else {
        return false;
    };
    let mut at = 0;
    loop {
        let open = scan::until(bytes, at, 0, skim::OPENERS);
        if open > last {
            return false;
        }
        at = skim::past_opaque(bytes, open);
        let is_long = bytes[open..].starts_with(b"\"\"\"") || bytes[open..].starts_with(b"'''");
        if is_long && bytes[open..at].contains(&b'\r') {
            return true;
        }
    }
}

/// Whether a line after the last `{` starts at the margin.
fn has_outdented_line(bytes: &[u8]) -> bool {
    let inside = &bytes[memchr::memrchr(b'{', bytes).map_or(0, |open| open + 1)..];
    let starts_at_margin = |line: &[u8]| line.first().is_some_and(|first| !b" \t#".contains(first));
    let mut lines = inside
        .split(|byte| b"\n\r".contains(byte))
        .skip(usize::from(inside.len() < bytes.len()));
    lines.any(starts_at_margin) || !inside.contains(&b'\n')
}

impl Cutter for Statements {
    fn cut(&mut self, bytes: &mut [u8], least: usize) -> Option<usize> {
        self.found = self.scan(bytes, least)?;
        Some(self.found.end)
    }

    fn frame(&mut self, batch: &[u8], is_last: bool) -> Result<Frame> {
        if self.is_lenient && self.level == Level::TriG {
            self.check_braces(batch, is_last)?;
        }
        let found = std::mem::take(&mut self.found);
        let prefixes = self.in_force.prefixes_for(batch);
        let mut opening = self.in_force.directives(&prefixes);
        if let Some(name) = &self.open_graph {
            opening += &format!("\n{name} {{\n");
        }
        let frame = Frame {
            opening: opening.into(),
            closing: if found.is_in_braces { "}" } else { "" }.into(),
            has_cr_in_value: has_cr_in_string(batch),
        };
        // A broken directive need not look like one.
        let may_declare = found.may_have_directive || self.is_lenient;
        if !is_last && (may_declare || found.has_braces && found.is_in_braces) {
            self.follow(batch, &frame, &prefixes);
        }
        if !found.is_in_braces {
            self.open_graph = None;
        }
        self.is_unindented = found.is_in_braces
            && (self.is_unindented && !found.has_braces || has_outdented_line(batch));
        self.has_begun = true;
        Ok(frame)
    }
}
