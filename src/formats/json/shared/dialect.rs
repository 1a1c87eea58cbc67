//! The statements that say how a document was laid out, where that is not as the writer would.
//!
//! `docs/formats/pjson.md` defines them.

use crate::carry::Counted;
use crate::graph::vocabulary::ARRAY_ITEM;
use crate::graph::{Graph, Kind, Referrers, Term, Terms};
use crate::sort::Arrange;

pub const DOCUMENT: &str = "urn:graphtrip:pjson:document";

pub const SPELLING: &str = "urn:graphtrip:pjson:spelling";
/// The value of [`Word::Ids`].
pub const NUMBERS: &str = "numbers";
/// How an entry of [`Word::Mentions`] says that its id is a number.
pub const NUMBER: &str = "number";

/// The predicates.
#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Root,
    Item,
    Ids,
    Spelling,
    IdPosition,
    ContextPosition,
    Mentions,
    KeyOrder,
}

const WORDS: [(Word, &str); 8] = [
    (Word::Root, "urn:graphtrip:pjson:root"),
    (Word::Item, ARRAY_ITEM),
    (Word::Ids, "urn:graphtrip:pjson:ids"),
    (Word::Spelling, SPELLING),
    (Word::IdPosition, "urn:graphtrip:pjson:idPosition"),
    (Word::ContextPosition, "urn:graphtrip:pjson:contextPosition"),
    (Word::Mentions, "urn:graphtrip:pjson:mentions"),
    (Word::KeyOrder, "urn:graphtrip:pjson:keyOrder"),
];

impl Word {
    pub fn term(self, terms: &mut Terms) -> Term {
        terms.name(WORDS[self as usize].1)
    }
}

/// The words that a graph has terms for.
pub struct Words(Vec<(Term, Word)>);

impl Words {
    pub fn of(terms: &Terms) -> Self {
        Self(
            WORDS
                .iter()
                .filter_map(|(word, name)| Some((terms.find(Kind::Name, name)?, *word)))
                .collect(),
        )
    }

    pub fn get(&self, predicate: Term) -> Option<Word> {
        self.0
            .iter()
            .find(|entry| entry.0 == predicate)
            .map(|entry| entry.1)
    }
}

/// The values of [`Word::Spelling`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    /// The nodes that a property refers to are written in its place.
    Object,
    /// A property's references are `$ref` objects.
    RefObject,
    /// A datatype's numbers and booleans have no quotes.
    Unquoted,
    /// A [keyword of JSON-LD](is_jsonld_keyword) is a top-level object's key as it stands.
    Unescaped,
}

/// By [`Spelling`].
pub type Spellings = [bool; Spelling::ALL.len()];

impl Spelling {
    pub const ALL: [Self; 4] = [
        Self::Object,
        Self::RefObject,
        Self::Unquoted,
        Self::Unescaped,
    ];

    pub fn text(self) -> &'static str {
        ["object", "$ref", "unquoted", "unescaped"][self as usize]
    }
}

/// The nodes that have [`Word::Mentions`], and those at the top if no statement lists them.
pub fn counted(graph: &Graph) -> Counted {
    let mut counted = Counted::default();
    if graph
        .terms
        .find(Kind::Name, WORDS[Word::Mentions as usize].1)
        .is_none()
    {
        return counted;
    }
    let (words, referrers) = (Words::of(&graph.terms), Referrers::of_objects(graph));
    let (mut nests, mut are_tops_listed) = (vec![false; graph.terms.len()], false);
    for said in &graph.statements {
        match words.get(said.predicate) {
            Some(Word::Mentions) if graph.terms.value(said.object).starts_with('[') => {
                counted.nodes.push(said.subject)
            }
            Some(Word::Root | Word::Item) => are_tops_listed = true,
            Some(Word::Spelling) => {
                nests[said.subject.index()] |=
                    graph.terms.value(said.object) == Spelling::Object.text()
            }
            _ => {}
        }
    }
    let mut is_placed = vec![are_tops_listed; graph.terms.len()];
    graph
        .statements
        .iter()
        .for_each(|said| is_placed[said.object.index()] |= nests[said.predicate.index()]);
    for node in graph.statements.iter().map(|said| said.subject) {
        let may_be_top =
            graph.terms.is_labelled(node) || graph.terms.is_name(node) || !referrers.any(node);
        if may_be_top && !std::mem::replace(&mut is_placed[node.index()], true) {
            counted.tops.push(node);
        }
    }
    counted
}

/// Whether no two of the values are the same term in the same context.
pub fn are_distinct(
    values: &mut dyn Iterator<Item = (Term, Option<Term>)>,
    scratch: &mut Vec<u64>,
) -> bool {
    let pack = |(term, context): (Term, Option<Term>)| {
        (term.index() as u64) << 32 | context.map_or(0, |context| context.index() as u64 + 1)
    };
    scratch.clear();
    scratch.extend(values.map(pack));
    // New terms ascend already.
    if scratch.is_sorted_by(|a, b| a < b) {
        return true;
    }
    scratch.arrange();
    scratch.windows(2).all(|pair| pair[0] != pair[1])
}
