//! Block syntax: lines and indentation. `docs/formats/ogdl.md` has the grammar.

use super::Syntax;
use super::lex::{Lexer, lenient_hint};
use super::tape::{Mark, Tape};
use crate::error::Unclosed;
use crate::report::Report;
use crate::{Error, Result, limits};

pub fn document<'a>(text: &'a str, is_lenient: bool, report: &mut Report) -> Result<Tape<'a>> {
    let mut parser = Parser {
        lexer: Lexer::new(text, report),
        margin: None,
        is_lenient,
        last_end: 0,
    };
    parser.find_line();
    parser.lines(1, None)?;
    if parser.margin.is_some() {
        return Err(parser.inconsistent());
    }
    parser.lexer.tape.end_chain();
    Ok(parser.lexer.tape)
}

struct Parser<'a, 'r> {
    lexer: Lexer<'a, 'r>,
    /// The indentation of the line that is read next, if there is one.
    margin: Option<&'a str>,
    is_lenient: bool,
    /// Where the last node of the lines so far ends.
    last_end: usize,
}

fn is_deeper(margin: &str, outer: &str) -> bool {
    margin.len() > outer.len() && margin.starts_with(outer)
}

impl Parser<'_, '_> {
    /// Passes blanks and a comment, and says whether the line ends there.
    #[inline]
    fn is_at_line_end(&mut self) -> bool {
        self.lexer.at = self.lexer.past_blanks(self.lexer.at);
        match self.lexer.rest() {
            [] | [b'\n' | b'\r', ..] => true,
            [b'/', b'/', ..] | [b'#'] | [b'#', b' ' | b'\t' | b'\n' | b'\r', ..] => {
                self.lexer.at = self.lexer.line_end(self.lexer.at);
                true
            }
            _ => false,
        }
    }

    /// As `is_at_line_end`, at the start of a line, where OGDL 1's comments need no space after `#`.
    fn is_line_empty(&mut self) -> bool {
        self.lexer.at = self.lexer.past_blanks(self.lexer.at);
        if self.lexer.peek() == Some(b'#') {
            self.lexer.at = self.lexer.line_end(self.lexer.at);
        }
        self.is_at_line_end()
    }

    /// From the start or the end of a line, goes to the first node of a line.
    fn find_line(&mut self) {
        self.margin = None;
        while self.lexer.peek().is_some() {
            let start = self.lexer.at;
            if !self.is_line_empty() {
                self.margin = Some(&self.lexer.text[start..self.lexer.at]);
                return;
            }
            self.lexer.at = self.lexer.past_line_break(self.lexer.at);
        }
    }

    /// Reads the lines that are indented like the next one, as a list.
    fn lines(&mut self, depth: usize, dash: Option<usize>) -> Result<()> {
        limits::check_depth(depth, self.lexer.at)?;
        let (tape, own) = (&mut self.lexer.tape, self.margin);
        let list = match dash {
            Some(dash) => tape.open_at(dash),
            None => tape.open(),
        };
        while let Some(margin) = self.margin.filter(|_| self.margin == own) {
            self.line(margin, depth)?;
        }
        if self
            .margin
            .zip(own)
            .is_some_and(|(margin, own)| !is_deeper(own, margin))
        {
            return Err(self.inconsistent());
        }
        self.lexer.tape.close(list);
        Ok(())
    }

    fn line(&mut self, margin: &str, depth: usize) -> Result<()> {
        let start = self.lexer.at;
        let is_dash = self.take_last_word(b'-');
        let (mut nodes, mut last) = (0, 0);
        self.last_end = start + 1;
        while !self.is_at_line_end() {
            // As in OGDL 1, a comma starts another element at the line's level.
            if self.lexer.peek() == Some(b',') && nodes > 0 {
                self.lexer.at += 1;
                if !self.is_at_line_end() {
                    self.lexer.end_element(
                        std::mem::take(&mut nodes),
                        self.lexer.tape.mark(last) == Mark::Colon,
                    )?;
                }
                continue;
            }
            (nodes, last) = (nodes + 1, self.lexer.tape.len());
            if self.take_last_word(b'\\') {
                self.text_block(margin);
            } else {
                self.node(depth)?;
            }
            self.last_end = self.lexer.at;
        }
        let end = self.lexer.at;
        self.find_line();
        if self.margin.is_some_and(|next| is_deeper(next, margin)) {
            self.lines(depth + 1, is_dash.then_some(start))?;
            self.lexer.part("", nodes + 1, start..self.last_end);
            return self.lexer.end_element(nodes + 1, false);
        }
        self.lexer.part("", nodes, start..self.last_end);
        if is_dash {
            limits::check_depth(depth + 1, end)?;
            let list = self.lexer.tape.open_at(start);
            self.lexer.tape.close(list);
        }
        let next = std::mem::replace(&mut self.lexer.at, end);
        self.lexer
            .end_element(nodes, self.lexer.tape.mark(last) == Mark::Colon)?;
        self.lexer.at = next;
        Ok(())
    }

    /// Passes the rest of the line, if it has only this character.
    #[inline]
    fn take_last_word(&mut self, word: u8) -> bool {
        let start = self.lexer.at;
        if matches!(self.lexer.rest(), [first] | [first, ..=b' ', ..] if *first == word) {
            self.lexer.at += 1;
            if self.is_at_line_end() {
                return true;
            }
        }
        self.lexer.at = start;
        false
    }

    /// Reads the deeper lines as one string, less the least indentation so far, and stops at the end of the last.
    fn text_block(&mut self, outer: &str) {
        let (lexer, mut margin, mut breaks) = (&mut self.lexer, usize::MAX, 0);
        let (first, opening, mut end) = (lexer.tape.copied.len(), lexer.at, lexer.at);
        while end < lexer.text.len() {
            let start = lexer.past_line_break(end);
            let content = lexer.past_blanks(start);
            end = lexer.line_end(content);
            if content < end {
                if !is_deeper(&lexer.text[start..content], outer) {
                    break;
                }
                margin = margin.min(content - start);
                (0..std::mem::take(&mut breaks)).for_each(|_| lexer.tape.copied.push("\n"));
                lexer.tape.copied.push(&lexer.text[start + margin..end]);
                lexer.at = end;
            }
            breaks += 1;
        }
        lexer.tape.push_copied(Mark::Quoted, first);
        lexer.tape.note_origin(opening..lexer.at);
    }

    #[inline]
    fn node(&mut self, depth: usize) -> Result<()> {
        let lexer = &mut self.lexer;
        lexer.tape.check_size(lexer.at)?;
        match lexer.peek() {
            Some(b'(') => self.inline_list(depth + 1),
            _ if self.is_lenient && lexer.take_word_with_braces() => Ok(()),
            Some(b'{' | b'}') => Err(lexer
                .mixed("braces", "flow", "block")
                .with_hint(lenient_hint())),
            _ => lexer.value(Syntax::Block),
        }
    }

    fn inline_list(&mut self, depth: usize) -> Result<()> {
        let open = self.lexer.at;
        limits::check_depth(depth, open)?;
        let list = self.lexer.tape.open_at(open);
        self.lexer.at += 1;
        let (mut nodes, mut last, mut bytes) = (0, 0, 0..0);
        while self.lexer.peek().is_some() {
            if self.is_at_line_end() {
                self.find_line();
                continue;
            }
            let lexer = &mut self.lexer;
            match lexer.peek() {
                Some(b',') if nodes == 0 => {
                    return Err(Error::expected(lexer.text, lexer.at, "a node or `)`"));
                }
                Some(byte @ (b',' | b')')) => {
                    if nodes > 0 {
                        lexer.part(",", nodes, bytes.clone());
                        lexer.end_element(
                            std::mem::take(&mut nodes),
                            lexer.tape.mark(last) == Mark::Colon,
                        )?;
                    }
                    lexer.at += 1;
                    if byte == b')' {
                        lexer.tape.close(list);
                        return Ok(());
                    }
                }
                _ => {
                    let start = if nodes == 0 { lexer.at } else { bytes.start };
                    (nodes, last) = (nodes + 1, lexer.tape.len());
                    self.node(depth)?;
                    bytes = start..self.lexer.at;
                }
            }
        }
        Err(Error::unclosed(open, "`(`", Unclosed::Input))
    }

    #[cold]
    fn inconsistent(&self) -> Error {
        let before = &self.lexer.text[..self.lexer.at];
        let indents_with = |blank: char| before.lines().any(|line| line.starts_with(blank));
        let cause = if indents_with('\t') && indents_with(' ') {
            "tabs and spaces are mixed"
        } else {
            "this line is indented like none of the lines that it could follow"
        };
        Error::syntax(self.lexer.at, format!("inconsistent indentation: {cause}"))
    }
}
