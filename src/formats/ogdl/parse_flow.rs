//! Flow syntax: braces and commas.

use super::Syntax;
use super::lex::Lexer;
use super::tape::{Mark, Tape};
use crate::error::Unclosed;
use crate::report::Report;
use crate::text::scan;
use crate::{Error, Result, limits};

pub fn document<'a>(text: &'a str, report: &mut Report) -> Result<Tape<'a>> {
    let mut lexer = Lexer::new(text, report);
    let mut nodes = 0;
    loop {
        let previous_end = lexer.at;
        skip_space(&mut lexer);
        match lexer.peek() {
            None => break,
            Some(b',' | b'}') => {
                return Err(Error::expected(
                    text,
                    lexer.at,
                    "a node or the end of the input",
                ));
            }
            Some(byte)
                if byte != b'{'
                    && nodes > 0
                    && text[previous_end..lexer.at].contains(['\n', '\r']) =>
            {
                lexer.report.warn("chain-over-lines", lexer.at, || {
                    "in flow syntax this line continues the chain before it; is the document in block syntax?".into()
                });
            }
            Some(_) => {}
        }
        node(&mut lexer, 0)?;
        nodes += 1;
    }
    if nodes == 0 {
        let list = lexer.tape.open();
        lexer.tape.close(list);
    }
    lexer.tape.end_chain();
    Ok(lexer.tape)
}

#[inline]
pub fn skip_space(lexer: &mut Lexer<'_, '_>) {
    loop {
        lexer.at = scan::past_white_space(lexer.text.as_bytes(), lexer.at);
        if !lexer.rest().starts_with(b"//") {
            return;
        }
        lexer.at = lexer.line_end(lexer.at);
    }
}

#[inline]
fn node(lexer: &mut Lexer<'_, '_>, depth: usize) -> Result<()> {
    lexer.tape.check_size(lexer.at)?;
    match lexer.peek() {
        Some(b'{') => list(lexer, depth + 1),
        Some(b'(' | b')') => Err(lexer.mixed("parentheses", "block", "flow")),
        _ => lexer.value(Syntax::Flow),
    }
}

fn list(lexer: &mut Lexer<'_, '_>, depth: usize) -> Result<()> {
    let open = lexer.at;
    limits::check_depth(depth, open)?;
    let list = lexer.tape.open_at(open);
    lexer.at += 1;
    let (mut nodes, mut last, mut bytes) = (0, 0, 0..0);
    loop {
        skip_space(lexer);
        match lexer.peek() {
            None => return Err(Error::unclosed(open, "`{`", Unclosed::Input)),
            Some(b',') if nodes == 0 => {
                return Err(Error::expected(lexer.text, lexer.at, "a node or `}`"));
            }
            Some(byte @ (b',' | b'}')) => {
                if nodes > 0 {
                    lexer.part(",", nodes, bytes.clone());
                    lexer.end_element(
                        std::mem::take(&mut nodes),
                        lexer.tape.mark(last) == Mark::Colon,
                    )?;
                }
                lexer.at += 1;
                if byte == b'}' {
                    lexer.tape.close(list);
                    return Ok(());
                }
            }
            Some(_) => {
                let start = if nodes == 0 { lexer.at } else { bytes.start };
                (nodes, last) = (nodes + 1, lexer.tape.len());
                node(lexer, depth)?;
                bytes = start..lexer.at;
            }
        }
    }
}
