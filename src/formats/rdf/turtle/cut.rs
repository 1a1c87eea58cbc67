//! Cuts Turtle and TriG into batches of whole statements.

use super::read::{Level, read_statements};
use super::terms::Reader;
use crate::Options;
use crate::formats::batching::{Cut, Cutter};
use crate::formats::rdf::builder::Builder;
use crate::formats::rdf::skim;
use crate::report::Report;
use crate::text::scan;

pub struct Statements {
    level: Level,
    given_base: String,
    /// The prefixes and the base that are in force, on one line.
    directives: String,
    /// The name, as it was written, of the graph that the last batch ended in.
    open_graph: Option<String>,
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
            directives: String::new(),
            open_graph: None,
        }
    }

    pub fn of_trig(options: &Options) -> Self {
        Self {
            level: Level::TriG,
            ..Self::of_turtle(options)
        }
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

    /// Has the reader say what is in force after a batch. Its faults are found when it is converted.
    fn follow(&mut self, batch: &[u8]) {
        let framed = [&self.opening(), batch].concat();
        let text = String::from_utf8_lossy(&framed);
        let options = Options {
            lenient: true,
            ..Options::default()
        };
        let mut unheard = Report::default();
        let builder = Builder::new(&options, &mut unheard);
        let mut reader = Reader::new(&text, self.given_base.clone(), builder);
        let open_graph = read_statements(&mut reader, self.level);
        self.open_graph = open_graph.ok().flatten().map(String::from);

        let mut namespaces: Vec<_> = reader.namespaces.iter().collect();
        // In the order of the text, which decides between two prefixes for one namespace.
        namespaces.sort_by_key(|(prefix, _)| prefix.as_ptr());
        self.directives.clear();
        for (prefix, namespace) in namespaces {
            self.directives += &format!("@prefix {prefix}: <{}> . ", escaped(namespace));
        }
        if !reader.base.is_empty() {
            self.directives += &format!("@base <{}> . ", escaped(&reader.base));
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

fn escaped(iri: &str) -> String {
    let mut escaped = String::new();
    for character in iri.chars() {
        match character {
            '<' | '>' | '\\' | '\n' | '\r' => escaped += &format!("\\u{:04X}", character as u32),
            _ => escaped.push(character),
        }
    }
    escaped
}

impl Cutter for Statements {
    fn opening(&self) -> Vec<u8> {
        match &self.open_graph {
            Some(name) => format!("{}{name} {{ ", self.directives).into(),
            None => self.directives.clone().into(),
        }
    }

    fn cut(&mut self, bytes: &mut [u8], least: usize) -> Option<Cut> {
        let found = self.scan(bytes, least)?;
        if found.may_have_directive || found.has_braces && found.is_in_braces {
            self.follow(&bytes[..found.end]);
        } else if !found.is_in_braces {
            self.open_graph = None;
        }
        Some(Cut {
            length: found.end,
            closing: if self.open_graph.is_some() { "}" } else { "" }.into(),
        })
    }
}
