//! Tells the two syntaxes from each other, from JSON and from prose.

use super::lex::Lexer;
use super::scalar::{self, Scalar};
use super::tape::Mark;
use super::{Syntax, parse_flow, words};
use crate::formats::Likeness;
use crate::report::Report;
use crate::text::number::json_number_kind;
use crate::text::{JsonReader, Out, lookalike};

/// How many tokens are looked at.
const SAMPLE: usize = 2000;
/// A line of more unquoted words than this is prose.
const MOST_WORDS: usize = 8;

fn signature(syntax: Syntax) -> &'static str {
    match syntax {
        Syntax::Flow => "// OGDL, flow syntax\n",
        Syntax::Block => "// OGDL, block syntax\n",
    }
}

pub fn likeness(text: &str, syntax: Syntax) -> Likeness {
    let signed = [Syntax::Flow, Syntax::Block]
        .into_iter()
        .find(|signed| text.trim_ascii_start().starts_with(signature(*signed)));
    let found = signed
        .map(|signed| (signed, Likeness::Certain))
        .or_else(|| Clues::gather(text)?.verdict(text));
    match found {
        Some((found, likeness)) if found == syntax => likeness,
        // Flow syntax has braces wherever it has a second line.
        None if syntax == Syntax::Block
            && text.trim_ascii().contains('\n')
            && !text.trim_ascii_start().starts_with('{') =>
        {
            Likeness::IfNamed
        }
        _ => Likeness::No,
    }
}

/// Starts output with a comment if it could be taken for something else, as `{"a b": 1}` is JSON.
pub fn make_recognisable(out: &mut Out, syntax: Syntax) {
    let text = out.as_str();
    // A lone string or number means the same in JSON.
    let is_json_scalar = syntax == Syntax::Flow && !text.starts_with('{') && is_json(text);
    let enough = if syntax == Syntax::Flow {
        Likeness::Likely
    } else {
        Likeness::LastResort
    };
    let found = likeness(text, syntax);
    let is_doubtful = found < enough || found == Likeness::LastResort && lookalike(text).is_some();
    if !is_json_scalar && is_doubtful {
        let mut header = Out::default();
        header.push(signature(syntax));
        out.prepend(&header);
    }
}

fn is_json(text: &str) -> bool {
    let mut json = JsonReader::new(text);
    json.skip_value().is_ok() && json.finish().is_ok()
}

/// What the first tokens show.
#[derive(Default)]
struct Clues {
    first: u8,
    lines: usize,
    has_comment: bool,
    /// Whether a brace came on the first line or right after the root's tags, and before any parenthesis.
    is_flow: bool,
    has_parenthesis: bool,
    has_tag: bool,
    has_root_keyword: bool,
    /// A string in quotes, a number, a boolean or `nil`.
    has_datum: bool,
    /// A key with a colon.
    has_pair: bool,
    has_indentation: bool,
    /// What JSON cannot have by a slip: an unquoted key, a key with no colon, braces around values.
    is_no_json: bool,
    /// The most unquoted words in one chain.
    most_words: usize,
    has_sentence: bool,
}

impl Clues {
    /// `None` if the text has a token of another format.
    fn gather(text: &str) -> Option<Self> {
        let (mut clues, mut unheard) = (Self::default(), Report::default());
        let mut lexer = Lexer::new(text, &mut unheard);
        // The nodes and the unquoted words of the current chain.
        let (mut nodes, mut words) = (0, 0);
        for _ in 0..SAMPLE {
            let gap_start = lexer.at;
            skip_gap(&mut lexer);
            let (gap, Some(byte)) = (&text[gap_start..lexer.at], lexer.peek()) else {
                break;
            };
            clues.has_comment |= gap.contains("//");
            if clues.lines == 0 || !clues.is_flow && gap.contains(['\n', '\r']) {
                clues.has_indentation |= clues.lines > 0 && gap.ends_with([' ', '\t']);
                clues.first = if clues.lines == 0 { byte } else { clues.first };
                (clues.lines, nodes, words) = (clues.lines + 1, 0, 0);
            }
            clues.is_no_json |=
                nodes == 1 && byte != b':' || nodes == 0 && byte == b'{' && clues.is_flow;
            clues.has_pair |= nodes == 1 && byte == b':';
            nodes += 1;
            match byte {
                b'(' if gap.is_empty() && nodes > 1 => return None,
                b',' if !clues.is_flow && !clues.has_parenthesis && !clues.has_indentation => {
                    return None;
                }
                b'{' | b'}' | b'(' | b')' | b',' => {
                    clues.has_parenthesis |= byte == b'(';
                    let is_root = clues.lines == 1
                        || (0..lexer.tape.len())
                            .take(8)
                            .all(|at| lexer.tape.is_tag(at));
                    clues.is_flow |= byte == b'{' && is_root && !clues.has_parenthesis;
                    (lexer.at, nodes, words) = (
                        lexer.at + 1,
                        if matches!(byte, b'}' | b')') { 2 } else { 0 },
                        0,
                    );
                }
                // The rest is a text block.
                b'\\' if nodes > 1 && matches!(lexer.rest(), [_, b'\n' | b'\r', ..]) => {
                    clues.has_datum = true;
                    break;
                }
                b'\'' if nodes == 1 || clues.is_flow && nodes < 4 => return None,
                b'[' | b'<' | b'=' | b'@' | b'#' | b'*' if nodes < 4 || byte == b'[' => {
                    return None;
                }
                _ if lexer.value(Syntax::Block).is_err() => break,
                _ => {
                    let at = lexer.tape.len() - 1;
                    words += usize::from(clues.note_value(
                        lexer.tape.mark(at),
                        lexer.tape.text(at),
                        nodes == 1,
                    ));
                    clues.most_words = clues.most_words.max(words);
                }
            }
        }
        Some(clues)
    }

    /// Says whether the value is an unquoted word.
    fn note_value(&mut self, mark: Mark, text: &str, is_key: bool) -> bool {
        let is_word = mark == Mark::Word
            && scalar::classify(text) == Scalar::Text
            && !scalar::is_written_bare(text);
        // Python and JavaScript write `NaN` into JSON.
        let is_json =
            || matches!(text, "true" | "false" | "NaN") || json_number_kind(text).is_some();
        self.has_tag |= matches!(mark, Mark::Id | Mark::Type) && !text.starts_with(['[', '^', '!']);
        self.has_root_keyword |= mark == Mark::Type && text == words::WHOLE;
        self.has_datum |= matches!(mark, Mark::Quoted | Mark::Word) && !is_word;
        self.is_no_json |= mark == Mark::Word && (is_key || !is_word && !is_json());
        self.has_sentence |= is_word && text.ends_with(['.', ';', '?', '!']);
        is_word
    }

    fn verdict(&self, text: &str) -> Option<(Syntax, Likeness)> {
        let starts_with_tag = self.has_tag && matches!(self.first, b'^' | b'!');
        if self.is_flow {
            let likeness = match self.first {
                b'{' if self.is_no_json || self.has_tag => Likeness::Certain,
                // This may as well be JSON with comments.
                b'{' if self.has_pair => Likeness::IfNamed,
                b'{' => self.has_comment.then_some(Likeness::Possible)?,
                _ if starts_with_tag => Likeness::Certain,
                _ => (!self.has_sentence && self.most_words <= MOST_WORDS)
                    .then_some(Likeness::LastResort)?,
            };
            return Some((Syntax::Flow, likeness));
        }
        if starts_with_tag {
            let is_block = self.lines > 1 || self.has_parenthesis || self.has_root_keyword;
            return Some((
                if is_block {
                    Syntax::Block
                } else {
                    Syntax::Flow
                },
                Likeness::Likely,
            ));
        }
        let has_shape = self.has_datum || self.has_indentation || self.has_tag;
        let is_data = !self.has_sentence
            && if has_shape {
                self.most_words <= MOST_WORDS
            } else {
                self.lines > 1 && self.most_words <= 2
            };
        (is_data && !is_json(text)).then_some((Syntax::Block, Likeness::LastResort))
    }
}

/// Passes white space and the comments of both syntaxes.
fn skip_gap(lexer: &mut Lexer<'_, '_>) {
    loop {
        parse_flow::skip_space(lexer);
        let starts_line = || {
            lexer.text[..lexer.at]
                .trim_end_matches([' ', '\t'])
                .ends_with(['\n', '\r'])
                || lexer.at == 0
        };
        if !matches!(lexer.rest(), [b'#', next, ..] if *next <= b' ' || starts_line()) {
            return;
        }
        lexer.at = lexer.line_end(lexer.at);
    }
}
