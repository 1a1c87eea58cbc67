//! The syntax of a JavaScript regular expression that has no flags, as browsers read it.

use std::ops::Range;

use crate::limits::{self, MAX_PATTERN_DEPTH};
use crate::text::escape::hex_value;
use crate::{Error, ErrorCode, Result};

type Ranges = &'static [(char, char)];

const DIGITS: Ranges = &[('0', '9')];
const WORD: Ranges = &[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
const LINE_ENDS: Ranges = &[('\n', '\n'), ('\r', '\r'), ('\u{2028}', '\u{2029}')];
#[rustfmt::skip]
const SPACE: Ranges = &[
    ('\t', '\r'), (' ', ' '), ('\u{A0}', '\u{A0}'), ('\u{1680}', '\u{1680}'), ('\u{2000}', '\u{200A}'),
    ('\u{2028}', '\u{2029}'), ('\u{202F}', '\u{202F}'), ('\u{205F}', '\u{205F}'), ('\u{3000}', '\u{3000}'),
    ('\u{FEFF}', '\u{FEFF}'),
];

#[derive(Clone, Debug)]
pub struct Set {
    pub ranges: Vec<(char, char)>,
    pub is_negated: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    Start,
    End,
    Boundary,
    NoBoundary,
}

pub enum Node {
    Set(Set),
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    /// Groups count from 0.
    Group(Box<Node>, usize),
    Repeat {
        inner: Box<Node>,
        least: usize,
        most: Option<usize>,
        is_greedy: bool,
        groups: Range<usize>,
    },
    Anchor(Anchor),
    Look {
        inner: Box<Node>,
        is_behind: bool,
        is_negated: bool,
    },
    BackReference(usize),
}

impl Node {
    /// The number of parts, with counted repeats written out.
    pub fn size(&self) -> usize {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().map(Self::size).fold(1, usize::saturating_add)
            }
            Self::Group(inner, _) | Self::Look { inner, .. } => inner.size().saturating_add(1),
            Self::Repeat {
                inner, least, most, ..
            } => inner
                .size()
                .saturating_mul(most.unwrap_or(least.saturating_add(1)))
                .saturating_add(1),
            Self::Set(set) => 1 + set.ranges.len() / 16,
            Self::Anchor(_) | Self::BackReference(_) => 1,
        }
    }
}

/// The tree, and how many groups it has.
pub fn parse(source: &str) -> Result<(Node, usize)> {
    // What `\2` and `\k` mean depends on groups that may come later, so a first pass finds those.
    let mut first = Parser {
        rest: source,
        groups: Vec::new(),
        all_groups: Vec::new(),
    };
    first.choice(0)?;
    let mut parser = Parser {
        rest: source,
        groups: Vec::new(),
        all_groups: first.groups,
    };
    let tree = parser.choice(0)?;
    if !parser.rest.is_empty() {
        return Err(fault("a `)` closes no group"));
    }
    Ok((tree, parser.groups.len()))
}

fn fault(message: &str) -> Error {
    Error::new(ErrorCode::Invalid, message)
}

/// What an escape or a character of a class stands for.
enum Member {
    One(char),
    Class(Vec<(char, char)>),
}

impl Member {
    fn ranges(self) -> Vec<(char, char)> {
        match self {
            Self::One(character) => vec![(character, character)],
            Self::Class(ranges) => ranges,
        }
    }
}

struct Parser<'s> {
    rest: &'s str,
    /// The names of the groups so far, empty for those with none.
    groups: Vec<&'s str>,
    all_groups: Vec<&'s str>,
}

impl<'s> Parser<'s> {
    fn take(&mut self, token: &str) -> bool {
        self.rest
            .strip_prefix(token)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn next(&mut self, otherwise: &str) -> Result<char> {
        let character = self.rest.chars().next().ok_or_else(|| fault(otherwise))?;
        self.rest = &self.rest[character.len_utf8()..];
        Ok(character)
    }

    fn choice(&mut self, depth: usize) -> Result<Node> {
        if depth > MAX_PATTERN_DEPTH {
            return Err(limits::exceeded(
                "groups inside one another",
                MAX_PATTERN_DEPTH,
            ));
        }
        let mut options = Vec::new();
        loop {
            let mut parts = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                parts.push(self.repeated(depth)?);
            }
            options.push(Node::Sequence(parts));
            if !self.take("|") {
                return Ok(Node::Choice(options));
            }
        }
    }

    fn repeated(&mut self, depth: usize) -> Result<Node> {
        if self.quantifier().is_some() {
            return Err(fault("a quantifier has nothing to repeat"));
        }
        let first_group = self.groups.len();
        let atom = self.atom(depth)?;
        if matches!(
            atom,
            Node::Anchor(_)
                | Node::Look {
                    is_behind: true,
                    ..
                }
        ) {
            return Ok(atom);
        }
        let Some((least, most)) = self.quantifier() else {
            return Ok(atom);
        };
        if most.is_some_and(|most| most < least) {
            return Err(fault("a quantifier's numbers are out of order"));
        }
        let groups = first_group..self.groups.len();
        Ok(Node::Repeat {
            inner: atom.into(),
            least,
            most,
            is_greedy: !self.take("?"),
            groups,
        })
    }

    fn quantifier(&mut self) -> Option<(usize, Option<usize>)> {
        for (token, bounds) in [("*", (0, None)), ("+", (1, None)), ("?", (0, Some(1)))] {
            if self.take(token) {
                return Some(bounds);
            }
        }
        let (least, rest) = number(self.rest.strip_prefix('{')?)?;
        let (most, rest) = match rest.strip_prefix(',') {
            Some(rest) => number(rest).map_or((None, rest), |(most, rest)| (Some(most), rest)),
            None => (Some(least), rest),
        };
        self.rest = rest.strip_prefix('}')?;
        Some((least, most))
    }

    fn atom(&mut self, depth: usize) -> Result<Node> {
        let set = |ranges, is_negated| Node::Set(Set { ranges, is_negated });
        Ok(match self.next("")? {
            '^' => Node::Anchor(Anchor::Start),
            '$' => Node::Anchor(Anchor::End),
            '.' => set(LINE_ENDS.into(), true),
            '(' => self.group(depth)?,
            '[' => Node::Set(self.class()?),
            '\\' if self.take("b") => Node::Anchor(Anchor::Boundary),
            '\\' if self.take("B") => Node::Anchor(Anchor::NoBoundary),
            '\\' => match self.back_reference()? {
                Some(group) => Node::BackReference(group),
                None => set(self.escape(false)?.ranges(), false),
            },
            other => set(vec![(other, other)], false),
        })
    }

    fn group(&mut self, depth: usize) -> Result<Node> {
        let looks = [
            ("?=", false, false),
            ("?!", false, true),
            ("?<=", true, false),
            ("?<!", true, true),
        ];
        let node = if let Some((_, is_behind, is_negated)) =
            looks.into_iter().find(|look| self.take(look.0))
        {
            Node::Look {
                inner: self.choice(depth + 1)?.into(),
                is_behind,
                is_negated,
            }
        } else if self.take("?:") {
            self.choice(depth + 1)?
        } else {
            let name = if self.take("?") {
                self.group_name()?
            } else {
                ""
            };
            if !name.is_empty() && self.groups.contains(&name) {
                return Err(fault("two groups have one name"));
            }
            let index = self.groups.len();
            self.groups.push(name);
            Node::Group(self.choice(depth + 1)?.into(), index)
        };
        if self.take(")") {
            Ok(node)
        } else {
            Err(fault("a group is not closed"))
        }
    }

    fn group_name(&mut self) -> Result<&'s str> {
        let is_name = |name: &str| {
            name.starts_with(|c: char| !c.is_ascii_digit())
                && name
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || matches!(c, '_' | '$') || !c.is_ascii())
        };
        let found = self
            .rest
            .strip_prefix('<')
            .and_then(|rest| rest.split_once('>'))
            .filter(|found| is_name(found.0));
        let (name, rest) = found
            .ok_or_else(|| fault("expected `:`, `=`, `!`, `<=`, `<!` or `<name>` after `(?`"))?;
        self.rest = rest;
        Ok(name)
    }

    fn back_reference(&mut self) -> Result<Option<usize>> {
        if let Some((group, rest)) = number(self.rest).filter(|_| !self.rest.starts_with('0'))
            && group <= self.all_groups.len()
        {
            self.rest = rest;
            return Ok(Some(group - 1));
        }
        if !self.rest.starts_with('k') || self.all_groups.iter().all(|name| name.is_empty()) {
            return Ok(None);
        }
        self.take("k");
        let name = self.group_name().ok();
        let group = self
            .all_groups
            .iter()
            .position(|known| Some(*known) == name);
        group.map(Some).ok_or_else(|| fault("`\\k` names no group"))
    }

    fn class(&mut self) -> Result<Set> {
        let mut set = Set {
            ranges: Vec::new(),
            is_negated: self.take("^"),
        };
        while !self.take("]") {
            let low = self.member()?;
            if self.rest.starts_with("-]") || !self.take("-") {
                set.ranges.extend(low.ranges());
                continue;
            }
            match (low, self.member()?) {
                (Member::One(low), Member::One(high)) if low <= high => {
                    set.ranges.push((low, high))
                }
                (Member::One(_), Member::One(_)) => {
                    return Err(fault("a range of characters is out of order"));
                }
                (low, high) => set
                    .ranges
                    .extend([low.ranges(), vec![('-', '-')], high.ranges()].concat()),
            }
        }
        Ok(set)
    }

    fn member(&mut self) -> Result<Member> {
        match self.next("a `[` is not closed")? {
            '\\' => self.escape(true),
            other => Ok(Member::One(other)),
        }
    }

    fn escape(&mut self, in_class: bool) -> Result<Member> {
        let whole = self.rest;
        let letter = self.next("a backslash ends the pattern")?;
        let class = |ranges: Ranges| {
            Member::Class(if letter.is_ascii_uppercase() {
                complement(ranges)
            } else {
                ranges.into()
            })
        };
        Ok(Member::One(match letter {
            'd' | 'D' => return Ok(class(DIGITS)),
            'w' | 'W' => return Ok(class(WORD)),
            's' | 'S' => return Ok(class(SPACE)),
            'b' => '\u{8}',
            't' => '\t',
            'n' => '\n',
            'v' => '\u{B}',
            'f' => '\u{C}',
            'r' => '\r',
            'c' if self.rest.starts_with(|c: char| {
                c.is_ascii_alphabetic() || in_class && (c.is_ascii_digit() || c == '_')
            }) =>
            {
                char::from(self.next("")? as u8 % 32)
            }
            'c' => {
                self.rest = whole;
                '\\'
            }
            '0'..='7' => {
                let is_octal = |digit: &u8| (b'0'..=b'7').contains(digit);
                let digits = whole
                    .bytes()
                    .take(if letter < '4' { 3 } else { 2 })
                    .take_while(is_octal);
                self.rest = &whole[digits.clone().count()..];
                char::from(digits.fold(0, |value, digit| value * 8 + (digit - b'0')))
            }
            'x' => self.hex(2).and_then(char::from_u32).unwrap_or('x'),
            'u' => self
                .hex(4)
                .map_or(Ok('u'), |unit| self.whole_character(unit))?,
            other => other,
        }))
    }

    fn hex(&mut self, digits: usize) -> Option<u32> {
        hex_value(self.rest, 0, digits).inspect(|_| self.rest = &self.rest[digits..])
    }

    /// Text is matched by code point, so a surrogate needs its other half.
    fn whole_character(&mut self, unit: u32) -> Result<char> {
        let mut paired = || {
            if !self.take("\\u") {
                return None;
            }
            let low = self.hex(4)?;
            char::decode_utf16([unit as u16, low as u16]).next()?.ok()
        };
        char::from_u32(unit)
            .or_else(&mut paired)
            .ok_or_else(|| fault("an escape is half a surrogate pair"))
    }
}

fn number(text: &str) -> Option<(usize, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (!digits.is_empty()).then(|| (digits.parse().unwrap_or(usize::MAX), rest))
}

/// All but these ranges, which ascend and touch neither one another nor the ends of Unicode.
fn complement(ranges: Ranges) -> Vec<(char, char)> {
    let step =
        |character: char, by: i32| char::from_u32(u32::from(character).wrapping_add_signed(by));
    let lows = std::iter::once('\0').chain(ranges.iter().filter_map(|range| step(range.1, 1)));
    lows.zip(
        ranges
            .iter()
            .filter_map(|range| step(range.0, -1))
            .chain([char::MAX]),
    )
    .collect()
}
