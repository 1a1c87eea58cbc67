//! Spells edits out as data that needs no graph.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::change::{Change, ChangeKind, Quad, Value, Version};
use super::edits::Edit;
use super::hanging::Hanging;
use super::unmatched::{Side, Unmatched};
use crate::Position;
use crate::graph::vocabulary::RDF_FIRST;
use crate::graph::{Kind, Term};

const LONGEST_PATH: usize = 16;
const MOST_MARKS: usize = 3;
/// Among how many of a node's statements its marks are sought.
const MOST_SEARCHED: usize = 32;

/// By a blank node's number in both graphs, a small one for the reader.
type Blanks = FxHashMap<u64, u32>;

pub fn changes(
    found: &Unmatched<'_>,
    edits: &[Edit],
    positions: [&[Option<Position>]; 2],
) -> Vec<Change> {
    let [left, right] =
        [(&found.left, positions[0]), (&found.right, positions[1])].map(|(side, positions)| {
            Speller {
                side,
                positions,
                hanging: OnceCell::new(),
            }
        });
    let mut blanks = Blanks::default();
    let change = |[before, after]: &Edit| {
        let is_item = before.is_some_and(|index| left.is_item(index))
            || after.is_some_and(|index| right.is_item(index));
        let kind = match (found.left.ranks.is_empty(), is_item) {
            (false, _) => ChangeKind::ValueOrder,
            (true, true) => ChangeKind::ListItem,
            (true, false) => ChangeKind::Statement,
        };
        Change {
            kind,
            before: before.map(|index| left.version(index, &mut blanks)),
            after: after.map(|index| right.version(index, &mut blanks)),
        }
    };
    edits.iter().map(change).collect()
}

struct Speller<'s> {
    side: &'s Side<'s>,
    positions: &'s [Option<Position>],
    hanging: OnceCell<Hanging<'s>>,
}

impl Speller<'_> {
    fn is_item(&self, index: usize) -> bool {
        let statement = self.side.statement(index);
        statement.predicate == RDF_FIRST && self.side.graph.terms.is_blank(statement.subject)
    }

    fn version(&self, index: usize, blanks: &mut Blanks) -> Version {
        let (side, subject) = (self.side, self.side.statement(index).subject);
        let mut version = Version {
            statement: Some(self.quad(index, blanks)),
            number: side.ranks.get(index).map(|rank| *rank as usize + 1),
            position: self.positions.get(index).copied().flatten(),
            ..Version::default()
        };
        if !side.graph.terms.is_blank(subject) {
            return version;
        }
        let hanging = self.hanging.get_or_init(|| Hanging::new(side.graph));
        if self.is_item(index) {
            version.number.get_or_insert(hanging.place_in_list(subject));
        }
        let mut top = subject;
        for link in hanging.way_to(subject).take(LONGEST_PATH) {
            version.path.insert(0, self.quad(link, blanks));
            top = side.statement(link).subject;
        }
        if side.graph.terms.is_blank(top) {
            let is_mark = |index: &usize| {
                !side.graph.terms.is_blank(side.statement(*index).object)
                    && side.own.binary_search(index).is_err()
            };
            let marks = hanging
                .statements_of(top)
                .take(MOST_SEARCHED)
                .filter(is_mark);
            version.marks = marks
                .take(MOST_MARKS)
                .map(|mark| self.quad(mark, blanks))
                .collect();
        }
        version
    }

    fn quad(&self, index: usize, blanks: &mut Blanks) -> Quad {
        let statement = self.side.statement(index);
        let mut value = |term| self.value(term, blanks);
        Quad {
            subject: value(statement.subject),
            predicate: value(statement.predicate),
            object: value(statement.object),
            context: statement.context.map(value),
            details: self
                .side
                .graph
                .named_details(statement, |terms, text| terms.value(text).into()),
        }
    }

    fn value(&self, term: Term, blanks: &mut Blanks) -> Value {
        let terms = &self.side.graph.terms;
        let text = |term: Term| terms.value(term).to_owned();
        match terms.kind(term) {
            Kind::Name => Value::Name(text(term)),
            Kind::Blank => {
                let next = blanks.len() as u32 + 1;
                Value::Blank(*blanks.entry(self.side.number(term)).or_insert(next) as usize)
            }
            Kind::Text => Value::Text(text(term)),
            Kind::Typed(datatype) => Value::Typed(text(term), text(datatype)),
            Kind::Tagged(language) => Value::Tagged(text(term), text(language)),
        }
    }
}
