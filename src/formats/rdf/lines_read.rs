//! Reads N-Triples and N-Quads: ordinary files by a fast path, and all else by Oxigraph's parser,
//! which is also the one to report errors.

use oxrdf::GraphNameRef;
use oxttl::{NQuadsParser, NTriplesParser};

use super::collect::{Collector, drop_duplicates};
use super::turtle_read::{LANGUAGE_CUES, syntax_error};
use crate::Result;
use crate::graph::vocabulary::{RDF_DIR_LANG_STRING, RDF_LANG_STRING};
use crate::graph::{Graph, Statement, Term};
use crate::report::Report;
use crate::text::{escape, iri, scan};

pub fn read(text: &str, has_contexts: bool, report: &mut Report) -> Result<Graph> {
    let Some(mut graph) = read_ordinary(text, has_contexts)? else {
        return read_any(text, has_contexts, report);
    };
    drop_duplicates(&mut graph, report);
    Ok(graph)
}

fn read_any(text: &str, has_contexts: bool, report: &mut Report) -> Result<Graph> {
    let mut collector = Collector::new(text, LANGUAGE_CUES, report);
    if has_contexts {
        for quad in NQuadsParser::new().for_slice(text) {
            collector.add(quad.map_err(|error| syntax_error(text, &error))?.as_ref())?;
        }
    } else {
        for triple in NTriplesParser::new().for_slice(text) {
            collector.add(
                triple
                    .map_err(|error| syntax_error(text, &error))?
                    .as_ref()
                    .in_graph(GraphNameRef::DefaultGraph),
            )?;
        }
    }
    Ok(collector.finish())
}

/// `None` at the first thing that is unusual or wrong.
fn read_ordinary(text: &str, has_contexts: bool) -> Result<Option<Graph>> {
    let mut scanner = Scanner { text, at: 0, graph: Graph::new(), recent: [None; 3] };
    loop {
        scanner.at = scan::past_white_space(text.as_bytes(), scanner.at);
        match scanner.byte() {
            None => return Ok(Some(scanner.graph)),
            Some(b'#') => scanner.at = scan::until(text.as_bytes(), scanner.at, 0, [b'\n', b'\r']),
            Some(_) => match scanner.statement(has_contexts) {
                Some(statement) => scanner.graph.add(statement)?,
                None => return Ok(None),
            },
        }
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    graph: Graph,
    /// The last IRI, with its brackets, as subject, predicate and context. It often comes again.
    recent: [Option<(&'a [u8], Term)>; 3],
}

impl Scanner<'_> {
    #[inline]
    fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline]
    fn next_token(&mut self) -> Option<u8> {
        while matches!(self.byte(), Some(b' ' | b'\t')) {
            self.at += 1;
        }
        self.byte()
    }

    fn statement(&mut self, has_contexts: bool) -> Option<Statement> {
        let subject = self.node(0)?;
        let predicate = self.node(1).filter(|predicate| self.graph.terms.is_name(*predicate))?;
        let object = match self.next_token()? {
            b'"' => self.literal()?,
            b'<' => self.iri()?,
            _ => self.blank()?,
        };
        let context = if has_contexts && self.next_token()? != b'.' { Some(self.node(2)?) } else { None };
        self.next_token().filter(|byte| *byte == b'.')?;
        self.at += 1;
        matches!(self.next_token(), None | Some(b'\n' | b'\r' | b'#'))
            .then(|| Statement::new(subject, predicate, object).within(context))
    }

    #[inline]
    fn node(&mut self, role: usize) -> Option<Term> {
        if self.next_token()? != b'<' {
            return self.blank();
        }
        let (bytes, start) = (self.text.as_bytes(), self.at);
        if let Some((token, term)) = self.recent[role]
            && bytes.get(start..start + token.len()).is_some_and(|here| scan::equal(here, token))
        {
            self.at += token.len();
            return Some(term);
        }
        let term = self.iri()?;
        self.recent[role] = Some((&bytes[start..self.at], term));
        Some(term)
    }

    /// An IRI is checked when it is first seen. One with an escape fails that check.
    fn iri(&mut self) -> Option<Term> {
        let close = scan::until(self.text.as_bytes(), self.at + 1, 0, [b'>']);
        let name = self.text.get(self.at + 1..close).filter(|_| close < self.text.len())?;
        self.at = close + 1;
        let known = self.graph.terms.len();
        let term = self.graph.terms.name(name);
        (term.index() < known || iri::is_absolute(name)).then_some(term)
    }

    fn word(&mut self, also: u8) -> &str {
        let start = self.at;
        while self.byte().is_some_and(|byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == also) {
            self.at += 1;
        }
        &self.text[start..self.at]
    }

    fn blank(&mut self) -> Option<Term> {
        self.text[self.at..].strip_prefix("_:")?;
        self.at += 2;
        let start = self.at;
        let is_label = self.word(b'_').starts_with(|c| c != '-') && matches!(self.byte(), Some(b' ' | b'\t'));
        is_label.then(|| self.graph.terms.blank(&self.text[start..self.at]))
    }

    fn literal(&mut self) -> Option<Term> {
        let (value, end) = escape::read_ntriples_string(self.text, self.at).ok()?;
        self.at = end;
        match self.text.as_bytes()[end..] {
            [b'@', ..] => {
                self.at += 1;
                let is_tag = iri::is_language_tag(self.word(b'-'));
                is_tag.then(|| self.graph.terms.tagged(&value, &self.text[end + 1..self.at]))
            }
            [b'^', b'^', b'<', ..] => {
                self.at += 2;
                let datatype = self
                    .iri()
                    .filter(|datatype| !matches!(*datatype, RDF_LANG_STRING | RDF_DIR_LANG_STRING))?;
                Some(self.graph.terms.typed(&value, datatype))
            }
            _ => Some(self.graph.terms.text(&value)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLE: &str = "<http://a/s> <http://a/p> \"x\\n\\u00e9é\"@en-GB <urn:g> .\n_:b1 <http://a/p> _:c-2 _:g . # note\r\n\
        <http://a/s>\t<http://a/p#q> \"1\"^^<urn:t>.\n\n# line\n<http://a/s> <http://a/p> <http://a/%20é> .";

    #[test]
    fn whatever_the_fast_path_accepts_the_general_parser_reads_the_same() {
        let alphabet: Vec<char> = "<>\"\\_:.-@^#% \t\n\r\0au1é{|".chars().collect();
        let mut random = fastrand::Rng::with_seed(2);
        let mut accepted = 0;
        for _ in 0..20_000 {
            let mut characters: Vec<char> = SAMPLE.chars().collect();
            for _ in 0..random.usize(..3) {
                let (at, other) =
                    (random.usize(..characters.len()), alphabet[random.usize(..alphabet.len())]);
                match random.u8(..3) {
                    0 => characters[at] = other,
                    1 => characters.insert(at, other),
                    _ => drop(characters.remove(at)),
                }
            }
            let text: String = characters.into_iter().collect();
            if let Some(fast) = read_ordinary(&text, true).unwrap() {
                accepted += 1;
                let general = read_any(&text, true, &mut Report::default())
                    .unwrap_or_else(|error| panic!("{text:?}: {error}"));
                let lines = |graph: &Graph| {
                    graph.statements.iter().map(|statement| graph.describe(statement)).collect::<Vec<_>>()
                };
                assert_eq!(lines(&fast), lines(&general), "{text:?}");
            }
        }
        assert!((5_000..19_000).contains(&accepted), "{accepted}");
        assert!(read_ordinary(SAMPLE, false).unwrap().is_none());
    }
}
