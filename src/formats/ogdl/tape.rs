//! A document as one flat row of tokens, which parsing fills and printing walks.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::Result;
use crate::limits::{self, MAX_STATEMENTS};
use crate::text::Out;

/// No statement is written with more than six tokens.
const MAX_TOKENS: usize = 6 * MAX_STATEMENTS;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// An unquoted string, which may be a number, a boolean or `nil`.
    Word,
    Quoted,
    /// `^id`. The text is what follows the sign, as for `Type`.
    Id,
    /// `!type`.
    Type,
    Colon,
    /// The colon after a key, which block syntax leaves out. Parsing never gives it.
    KeyColon,
    /// The tokens of the list's elements follow it.
    List,
}

#[derive(Clone, Copy)]
struct Token {
    mark: Mark,
    ends_chain: bool,
    /// Whether the text is in `Tape::copied` and not in the source.
    is_copied: bool,
    start: u32,
    /// For a list, the index of the first token after it.
    end: u32,
}

/// Chains that follow one another, as the indices of their tokens.
#[derive(Clone, Copy)]
pub struct Span {
    pub first: usize,
    pub end: usize,
}

impl Span {
    pub fn is_empty(self) -> bool {
        self.first == self.end
    }
}

/// The root chain starts at index 0.
#[derive(Default)]
pub struct Tape<'a> {
    source: &'a str,
    tokens: Vec<Token>,
    /// The text that the source does not have as it is.
    pub copied: Out,
    /// The copied tokens that were parsed, by index, with their bytes in the source.
    origins: Vec<(usize, Range<usize>)>,
    /// The index of the last node of the chain that is being built.
    latest: usize,
}

/// Building.
impl<'a> Tape<'a> {
    pub fn over(source: &'a str) -> Self {
        Self {
            source,
            ..Self::default()
        }
    }

    #[inline]
    fn push(&mut self, mark: Mark, is_copied: bool, start: usize, end: usize) {
        self.latest = self.tokens.len();
        self.tokens.push(Token {
            mark,
            ends_chain: false,
            is_copied,
            start: start as u32,
            end: end as u32,
        });
    }

    #[inline]
    pub fn push_source(&mut self, mark: Mark, start: usize, end: usize) {
        self.push(mark, false, start, end);
    }

    /// Adds a token whose text has been put in `copied`, from `start` on.
    #[inline]
    pub fn push_copied(&mut self, mark: Mark, start: usize) {
        self.push(mark, true, start, self.copied.len());
    }

    #[inline]
    pub fn push_text(&mut self, mark: Mark, text: &str) {
        let start = self.copied.len();
        self.copied.push(text);
        self.push_copied(mark, start);
    }

    /// Says which bytes the token that was just copied is from.
    pub fn note_origin(&mut self, bytes: Range<usize>) {
        self.origins.push((self.latest, bytes));
    }

    /// As [`open`](Self::open), for a list that has its bracket or its dash at this offset.
    #[inline]
    pub fn open_at(&mut self, offset: usize) -> usize {
        self.push(Mark::List, false, offset + 1, 0);
        self.latest
    }

    /// Starts a list, and gives what [`close`](Self::close) takes.
    #[inline]
    pub fn open(&mut self) -> usize {
        self.push(Mark::List, false, 0, 0);
        self.latest
    }

    #[inline]
    pub fn close(&mut self, list: usize) {
        self.tokens[list].end = self.tokens.len() as u32;
        self.latest = list;
    }

    #[inline]
    pub fn end_chain(&mut self) {
        self.tokens[self.latest].ends_chain = true;
    }

    /// Makes the chain at `from`, the last of the root list while that is still open, its first.
    pub fn move_to_front(&mut self, from: usize) {
        let moved = self.tokens.len() - from;
        for (index, token) in self
            .tokens
            .iter_mut()
            .enumerate()
            .filter(|entry| entry.1.mark == Mark::List)
        {
            token.end = if index < from {
                token.end + moved as u32
            } else {
                token.end - (from as u32 - 1)
            };
        }
        self.tokens[1..].rotate_right(moved);
    }

    /// Makes text of each reference to an id that has no definition, after showing its offset and text to `note`.
    pub fn spell_out_undefined_ids(&mut self, note: &mut dyn FnMut(usize, &str)) {
        let ids = || (0..self.len()).filter(|at| self.mark(*at) == Mark::Id);
        let defined: FxHashSet<&str> = ids()
            .filter(|at| self.is_prefixed_tag(*at))
            .map(|at| self.text(at))
            .collect();
        let undefined: Vec<usize> = ids()
            .filter(|at| !defined.contains(self.text(*at)))
            .collect();
        for at in undefined {
            self.tokens[at].mark = Mark::Word;
            self.tokens[at].start -= 1;
            note(self.tokens[at].start as usize, self.text(at));
        }
    }

    /// Refuses a document that has too many tokens for any graph, before they fill the memory.
    #[inline]
    pub fn check_size(&self, offset: usize) -> Result<()> {
        if self.tokens.len() > MAX_TOKENS {
            return Err(limits::exceeded("statements", MAX_STATEMENTS).at(offset));
        }
        Ok(())
    }
}

/// Walking.
impl Tape<'_> {
    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    #[inline]
    pub fn mark(&self, at: usize) -> Mark {
        self.tokens[at].mark
    }

    /// The text of any token but a list.
    #[inline]
    pub fn text(&self, at: usize) -> &str {
        let token = self.tokens[at];
        let buffer = if token.is_copied {
            self.copied.as_str()
        } else {
            self.source
        };
        &buffer[token.start as usize..token.end as usize]
    }

    /// A parsed token's bytes in the source, if it has any.
    pub fn bytes(&self, at: usize) -> Option<Range<usize>> {
        let token = self.tokens[at];
        let (start, end) = (token.start as usize, token.end as usize);
        Some(match token.mark {
            _ if token.is_copied => self
                .origins
                .get(self.origins.partition_point(|origin| origin.0 < at))?
                .1
                .clone(),
            Mark::List => start.checked_sub(1)?..start,
            Mark::Quoted => start - 1..end + 1,
            Mark::Id | Mark::Type => start - 1..end,
            _ => start..end,
        })
    }

    /// Where a parsed `^id` or `!type` is in the source.
    pub fn tag_offset(&self, at: usize) -> usize {
        self.tokens[at].start as usize - 1
    }

    #[inline]
    pub fn is_tag(&self, at: usize) -> bool {
        matches!(self.mark(at), Mark::Id | Mark::Type)
    }

    #[inline]
    pub fn contents(&self, list: usize) -> Span {
        Span {
            first: list + 1,
            end: self.tokens[list].end as usize,
        }
    }

    #[inline]
    fn after(&self, at: usize) -> usize {
        if self.mark(at) == Mark::List {
            self.contents(at).end
        } else {
            at + 1
        }
    }

    /// The node that this one has an association link to.
    #[inline]
    pub fn next(&self, at: usize) -> Option<usize> {
        (!self.tokens[at].ends_chain).then(|| self.after(at))
    }

    /// The index after the chain that the node is in.
    #[inline]
    pub fn after_chain(&self, mut at: usize) -> usize {
        while let Some(next) = self.next(at) {
            at = next;
        }
        self.after(at)
    }

    /// The first node of each chain.
    #[inline]
    pub fn chains(&self, span: Span) -> impl Iterator<Item = usize> + Clone {
        let within = move |at: usize| (at < span.end).then_some(at);
        std::iter::successors(within(span.first), move |at| within(self.after_chain(*at)))
    }

    /// Whether the token is an `^id` or a `!type` that has a child. Before a colon it has none: it is a key.
    #[inline]
    pub fn is_prefixed_tag(&self, at: usize) -> bool {
        self.is_tag(at)
            && self
                .next(at)
                .is_some_and(|next| self.mark(next) != Mark::Colon)
    }

    /// What follows in the chain after the tags at `at` and the node that they belong to.
    #[inline]
    pub fn next_part(&self, mut at: usize) -> Option<usize> {
        while self.is_prefixed_tag(at) {
            at += 1;
        }
        self.next(at)
    }

    /// What follows the first part of a list's element and its optional colon.
    #[inline]
    pub fn after_key(&self, key: usize) -> Option<usize> {
        let second = self.next_part(key)?;
        Some(
            self.next(second)
                .filter(|_| self.mark(second) == Mark::Colon)
                .unwrap_or(second),
        )
    }
}
