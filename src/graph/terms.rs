//! Names, blank nodes and literals, interned to small integers.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::vocabulary::{self, XSD_STRING};
use crate::Result;
use crate::hash_index::{HashIndex, hash_text};
use crate::limits::{self, MAX_TERM_BYTES};
use crate::text::{append, scan};

/// A name, a blank node or a literal. Equal terms of one graph are equal numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(NonZeroU32);

impl Term {
    pub(crate) const fn from_index(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    /// A number below [`Terms::len`], for tables that have a row for each term.
    #[inline]
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// What a term is, apart from its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A name, which need not be an IRI.
    Name,
    /// A blank node. Its text is its label, or empty.
    Blank,
    /// A plain string, which is what `xsd:string` means.
    Text,
    /// A literal with this name as its datatype.
    Typed(Term),
    /// A literal with this term's text as its language. A base direction ends the tag, as in `ar--rtl`.
    Tagged(Term),
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    start: u32,
    end: u32,
    kind: Kind,
}

/// The terms of one graph, with all their text in one buffer.
///
/// ```
/// let mut terms = graphtrip::graph::Terms::default();
/// let ada = terms.name("ada");
/// assert_eq!(terms.name("ada"), ada);
/// assert_ne!(terms.text("ada"), ada);
/// assert_eq!(terms.value(ada), "ada");
/// ```
#[derive(Clone, Debug)]
pub struct Terms {
    buffer: String,
    entries: Vec<Entry>,
    table: HashIndex,
    /// From each spelling of a language tag, lower case among them, to its lower case.
    languages: FxHashMap<Term, Term>,
    /// Whether any of those spellings has a capital.
    has_cased_tags: bool,
    overflowed: bool,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            buffer: String::new(),
            entries: Vec::new(),
            table: HashIndex::with_slots(256),
            languages: FxHashMap::default(),
            has_cased_tags: false,
            overflowed: false,
        };
        for name in vocabulary::NAMES {
            terms.name(name);
        }
        terms
    }
}

impl Terms {
    /// The name with this text.
    #[inline]
    pub fn name(&mut self, name: &str) -> Term {
        self.intern(Kind::Name, name)
    }

    /// As [`name`](Self::name), but a new one is added only if it `is_fit`.
    pub(crate) fn name_if(&mut self, name: &str, is_fit: fn(&str) -> bool) -> Option<Term> {
        let (hash, found) = self.search(Kind::Name, name);
        found.or_else(|| is_fit(name).then(|| self.append(hash, Kind::Name, name)))
    }

    /// The blank node with this label.
    pub fn blank(&mut self, label: &str) -> Term {
        self.intern(Kind::Blank, label)
    }

    /// A new blank node with no label.
    #[inline]
    pub fn fresh_blank(&mut self) -> Term {
        self.entries.push(Entry {
            start: 0,
            end: 0,
            kind: Kind::Blank,
        });
        Term::from_index(self.entries.len() - 1)
    }

    /// A plain string.
    #[inline]
    pub fn text(&mut self, text: &str) -> Term {
        self.intern(Kind::Text, text)
    }

    /// A literal whose datatype is the name `datatype`.
    #[inline]
    pub fn typed(&mut self, text: &str, datatype: Term) -> Term {
        self.intern(
            if datatype == XSD_STRING {
                Kind::Text
            } else {
                Kind::Typed(datatype)
            },
            text,
        )
    }

    /// A string in a language; an empty tag is none. Literals whose tags differ only in case are
    /// one term, spelled as first seen.
    pub fn tagged(&mut self, text: &str, language: &str) -> Term {
        let kind = if language.is_empty() {
            Kind::Text
        } else {
            Kind::Tagged(self.language(language))
        };
        self.intern(kind, text)
    }

    /// What kind of term this is.
    #[inline]
    pub fn kind(&self, term: Term) -> Kind {
        self.entries[term.index()].kind
    }

    /// A name's or a literal's text, or a blank node's label.
    #[inline]
    pub fn value(&self, term: Term) -> &str {
        let entry = &self.entries[term.index()];
        // SAFETY: each entry has the bounds of a whole string in the buffer, which only grows.
        unsafe {
            self.buffer
                .get_unchecked(entry.start as usize..entry.end as usize)
        }
    }

    /// The length of [`value`](Self::value).
    #[inline(always)]
    pub(crate) fn length(&self, term: Term) -> usize {
        let entry = &self.entries[term.index()];
        (entry.end - entry.start) as usize
    }

    /// Whether the term is a name.
    #[inline]
    pub fn is_name(&self, term: Term) -> bool {
        matches!(self.kind(term), Kind::Name)
    }

    /// Whether the term is a blank node.
    #[inline]
    pub fn is_blank(&self, term: Term) -> bool {
        matches!(self.kind(term), Kind::Blank)
    }

    /// Whether the term is a literal.
    #[inline]
    pub fn is_literal(&self, term: Term) -> bool {
        !matches!(self.kind(term), Kind::Name | Kind::Blank)
    }

    /// A literal's language and base direction, if it has both.
    pub(crate) fn directed_language(&self, term: Term) -> Option<(&str, &str)> {
        let Kind::Tagged(tag) = self.kind(term) else {
            return None;
        };
        let (language, direction) = crate::text::language::split_direction(self.value(tag));
        Some((language, direction?))
    }

    /// Whether any language tag, used or not, has a base direction.
    pub(crate) fn has_directions(&self) -> bool {
        self.languages.keys().any(|tag| {
            crate::text::language::split_direction(self.value(*tag))
                .1
                .is_some()
        })
    }

    /// The term of this kind and text, if there is one.
    pub fn find(&self, kind: Kind, text: &str) -> Option<Term> {
        self.search(kind, text).1
    }

    /// How many terms there are, the [`vocabulary`]'s among them.
    #[expect(
        clippy::len_without_is_empty,
        reason = "the vocabulary is always there"
    )]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub(crate) fn is_labelled(&self, term: Term) -> bool {
        self.is_blank(term) && self.length(term) > 0
    }

    /// Whether it is a blank node with no label.
    pub(crate) fn is_anonymous(&self, term: Term) -> bool {
        self.is_blank(term) && self.length(term) == 0
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = Term> + use<> {
        (0..self.len()).map(Term::from_index)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.buffer.len()
    }

    /// Fails once a term did not fit, as when abbreviations expand without bound.
    #[inline]
    pub(crate) fn check_size(&self) -> Result<()> {
        if self.overflowed {
            return Err(limits::exceeded(
                "bytes of names and literals",
                MAX_TERM_BYTES,
            ));
        }
        Ok(())
    }

    /// The term that stands for a language tag in [`Kind::Tagged`].
    pub(crate) fn language(&mut self, tag: &str) -> Term {
        let spelling = self.text(tag);
        self.language_of(spelling)
    }

    /// As [`language`](Self::language), for a tag that is a plain string already.
    pub(crate) fn language_of(&mut self, spelling: Term) -> Term {
        if !self.languages.contains_key(&spelling) {
            let lower_case = self.text(&self.value(spelling).to_ascii_lowercase());
            self.has_cased_tags |= spelling != lower_case;
            self.languages
                .extend([(spelling, lower_case), (lower_case, lower_case)]);
        }
        spelling
    }

    /// As [`language`](Self::language), for a tag that may not be in use.
    pub(crate) fn find_language(&self, tag: &str) -> Option<Term> {
        self.languages
            .get(&self.find(Kind::Text, &tag.to_ascii_lowercase())?)
            .copied()
    }

    /// The term of another kind with the same text as `term`.
    pub(crate) fn with_kind(&mut self, term: Term, kind: Kind) -> Term {
        let kind = if kind == Kind::Typed(XSD_STRING) {
            Kind::Text
        } else {
            kind
        };
        let (hash, found) = self.search(kind, self.value(term));
        found.unwrap_or_else(|| {
            self.insert(
                hash,
                Entry {
                    kind,
                    ..self.entries[term.index()]
                },
            )
        })
    }

    pub(crate) fn intern(&mut self, kind: Kind, text: &str) -> Term {
        let (hash, found) = self.search_inlined(kind, text);
        found.unwrap_or_else(|| self.append(hash, kind, text))
    }

    #[inline(never)]
    fn append(&mut self, hash: u32, kind: Kind, text: &str) -> Term {
        let start = self.buffer.len();
        if self.buffer.capacity() - start >= text.len() || self.grow(text.len()) {
            append::text(&mut self.buffer, text);
        }
        self.insert(
            hash,
            Entry {
                start: start as u32,
                end: self.buffer.len() as u32,
                kind,
            },
        )
    }

    #[cold]
    fn grow(&mut self, extra: usize) -> bool {
        self.overflowed =
            self.overflowed || !limits::grow_within(&mut self.buffer, extra, MAX_TERM_BYTES);
        !self.overflowed
    }

    #[inline]
    fn insert(&mut self, hash: u32, entry: Entry) -> Term {
        let term = Term::from_index(self.entries.len());
        self.entries.push(entry);
        self.table.insert(hash, term.index());
        term
    }

    #[inline(always)]
    fn caseless(&self, kind: Kind) -> Kind {
        match kind {
            Kind::Tagged(tag) if self.has_cased_tags => Kind::Tagged(self.lower_case(tag)),
            _ => kind,
        }
    }

    #[inline(never)]
    fn lower_case(&self, tag: Term) -> Term {
        self.languages.get(&tag).copied().unwrap_or(tag)
    }

    /// The hash of a term, and the term if it is there.
    #[inline(never)]
    fn search(&self, kind: Kind, text: &str) -> (u32, Option<Term>) {
        self.search_inlined(kind, text)
    }

    #[inline(always)]
    fn search_inlined(&self, kind: Kind, text: &str) -> (u32, Option<Term>) {
        let kind = self.caseless(kind);
        let hash = hash(kind, text);
        let found = self.table.find(
            hash,
            #[inline(always)]
            |index| {
                let term = Term::from_index(index);
                self.caseless(self.kind(term)) == kind
                    && scan::equal_inlined(self.value(term).as_bytes(), text.as_bytes())
            },
        );
        (hash, found.map(Term::from_index))
    }
}

#[inline(always)]
fn hash(kind: Kind, text: &str) -> u32 {
    let number = match kind {
        Kind::Name => 0,
        Kind::Blank => u32::MAX,
        Kind::Text => u32::MAX - 1,
        Kind::Typed(term) | Kind::Tagged(term) => term.0.get(),
    };
    hash_text(text, number)
}
