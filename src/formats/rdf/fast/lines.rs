//! N-Triples and N-Quads.

use super::Attempt;
use super::tokens::Tokens;
use crate::graph::Term;
use crate::text::{escape, scan};

pub fn read(text: &str, has_contexts: bool) -> Attempt {
    let mut lines = Lines {
        tokens: Tokens::new(text),
        recent: [None; 3],
    };
    let outcome = lines.document(has_contexts);
    lines.tokens.builder.finish(outcome)
}

struct Lines<'a> {
    tokens: Tokens<'a>,
    /// The last IRI, with its brackets, as subject, predicate and context. It often comes again.
    recent: [Option<(&'a [u8], Term)>; 3],
}

impl Lines<'_> {
    fn document(&mut self, has_contexts: bool) -> Option<()> {
        while self.tokens.next_token().is_some() {
            let subject = self.node(0)?;
            self.next_in_line().filter(|byte| *byte == b'<')?;
            let predicate = self.node(1)?;
            let object = self.object()?;
            self.tokens.builder.context = if has_contexts && self.next_in_line()? != b'.' {
                Some(self.node(2)?)
            } else {
                None
            };
            self.next_in_line();
            if !self.tokens.take(".")
                || !matches!(self.next_in_line(), None | Some(b'\n' | b'\r' | b'#'))
            {
                return None;
            }
            self.tokens.builder.add((subject, predicate), object)?;
        }
        Some(())
    }

    #[inline]
    fn next_in_line(&mut self) -> Option<u8> {
        while matches!(self.tokens.byte(), Some(b' ' | b'\t')) {
            self.tokens.at += 1;
        }
        self.tokens.byte()
    }

    #[inline]
    fn node(&mut self, role: usize) -> Option<Term> {
        let (bytes, start) = (self.tokens.text.as_bytes(), self.tokens.at);
        if self.tokens.byte()? != b'<' {
            return self.blank();
        }
        if let Some((token, term)) = self.recent[role]
            && bytes
                .get(start..start + token.len())
                .is_some_and(|here| scan::equal(here, token))
        {
            self.tokens.at += token.len();
            return Some(term);
        }
        let term = self.tokens.iri()?;
        self.recent[role] = Some((&bytes[start..self.tokens.at], term));
        Some(term)
    }

    fn object(&mut self) -> Option<Term> {
        match self.next_in_line()? {
            b'<' => self.tokens.iri(),
            b'"' => {
                let text;
                (text, self.tokens.at) =
                    escape::read_ntriples_string(self.tokens.text, self.tokens.at).ok()?;
                self.tokens.literal(&text, Tokens::iri)
            }
            _ => self.blank(),
        }
    }

    fn blank(&mut self) -> Option<Term> {
        let label = self.tokens.word().strip_prefix("_:")?;
        self.tokens.builder.blank(label)
    }
}
