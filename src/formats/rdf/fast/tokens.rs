//! The tokens that N-Quads and Turtle share.

use super::builder::Builder;
use crate::graph::Term;
use crate::text::scan;

pub struct Tokens<'a> {
    pub text: &'a str,
    pub at: usize,
    pub builder: Builder,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            builder: Builder::default(),
        }
    }

    #[inline]
    pub fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Passes white space, line breaks and comments.
    #[inline]
    pub fn next_token(&mut self) -> Option<u8> {
        loop {
            self.at = scan::past_white_space(self.text.as_bytes(), self.at);
            match self.byte() {
                Some(b'#') => {
                    self.at = scan::until(self.text.as_bytes(), self.at, 0, [b'\n', b'\r'])
                }
                byte => return byte,
            }
        }
    }

    /// Takes `token` if it stands right here.
    #[inline]
    pub fn take(&mut self, token: &str) -> bool {
        let found = self.text.as_bytes()[self.at..].starts_with(token.as_bytes());
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// What stands between `<` and `>`. An escape in it fails the check that it is an IRI.
    #[inline]
    pub fn bracketed(&mut self) -> Option<&'a str> {
        let start = self.take("<").then_some(self.at)?;
        self.at = scan::until(self.text.as_bytes(), start, 0, [b'>']);
        let inside = &self.text[start..self.at];
        self.take(">").then_some(inside)
    }

    #[inline]
    pub fn iri(&mut self) -> Option<Term> {
        let name = self.bracketed()?;
        self.builder.iri(name)
    }

    /// The text up to white space or punctuation, less a full stop that ends it.
    pub fn word(&mut self) -> &'a str {
        let end = scan::until(self.text.as_bytes(), self.at, b'!', *b",;()[]{}#");
        let word = &self.text[self.at..end];
        let word = word.strip_suffix('.').unwrap_or(word);
        self.at += word.len();
        word
    }

    /// The literal whose string has just been read. `datatype` reads what follows a `^^`.
    #[inline]
    pub fn literal(&mut self, text: &str, datatype: fn(&mut Self) -> Option<Term>) -> Option<Term> {
        if self.take("@") {
            let language = self.word();
            self.builder.tagged(text, language)
        } else if self.take("^^") {
            let datatype = datatype(self)?;
            self.builder.typed(text, datatype)
        } else {
            Some(self.builder.graph.terms.text(text))
        }
    }
}
