//! Where a document has each of its statements, for the playground's linked views, for diffs and for `like`.

mod extent;
mod matching;
mod positions;
mod record;

use std::ops::Range;

use rustc_hash::FxHashSet;

pub(crate) use extent::{json_parts, json_value};
pub(crate) use positions::of as positions;
pub use record::Gloss;
pub(crate) use record::{Part, PartKind, Record};

use crate::graph::vocabulary::{GRAPHTRIP, RDF_REST, is_carrier};
use crate::graph::{Graph, Statement, Term};
use crate::read::{Keep, read_from, source_format};
use crate::sort::Arrange;
use crate::{Document, Options, Result, formats, text};

/// A run of a document that a statement was read from.
#[derive(Clone, Debug)]
pub struct Span {
    /// In the decoded text, unless the format is binary.
    pub bytes: Range<usize>,
    /// The statement's index in the graph that was asked about, if it is there.
    pub statement: Option<usize>,
    /// If it is carried: the word of the `urn:graphtrip:` vocabulary that does so.
    pub carrier: Option<String>,
}

/// A document's spans.
#[derive(Clone, Debug)]
pub struct Spans {
    /// The document as its reader got it, unless it is binary.
    pub text: Option<String>,
    /// By their starts. Of several with one start, the first says most.
    pub spans: Vec<Span>,
    /// What else is worth saying of its syntax.
    pub glosses: Vec<(Range<usize>, Gloss)>,
}

/// Reads `input`, and tells where it has the statements of `graph`, which it was written from or was read as.
pub fn locate(input: &[u8], options: &Options, graph: &Graph) -> Result<Spans> {
    let mut document = read_from(source_format(input, options)?, input, options, Keep::Spans)?;
    let text = if document.format.binary {
        None
    } else {
        Some(
            text::decode_input(
                input,
                options,
                document.format.hooks.line_ends,
                &mut Default::default(),
            )?
            .into_owned(),
        )
    };
    let Placed {
        mut places,
        glosses,
    } = document.spans.take().unwrap_or_default();
    places.arrange_by_key(|place| (place.bytes.start, place.rank));
    let counterparts = document.graph.counterparts(graph);
    let mut spans: Vec<Span> = Vec::new();
    for (index, place) in places.iter().enumerate() {
        let mut bytes = place.bytes.clone();
        if let Some(text) = text.as_deref().filter(|_| bytes.is_empty()) {
            let later = places[index..]
                .iter()
                .map(|next| next.bytes.start)
                .find(|start| *start > bytes.start);
            bytes = extent::of_json(text, bytes.start, later.unwrap_or(text.len()));
        }
        let is_sound = text
            .as_deref()
            .is_none_or(|text| text.get(bytes.clone()).is_some());
        if is_sound && !bytes.is_empty() {
            spans.push(Span {
                bytes,
                statement: place.statement.and_then(|own| counterparts[own]),
                carrier: place.carrier.clone(),
            });
        }
    }
    Ok(Spans {
        text,
        spans,
        glosses,
    })
}

/// A reader's [`Record`], in terms of the unpacked graph.
#[derive(Clone, Debug, Default)]
pub(crate) struct Placed {
    places: Vec<Place>,
    glosses: Vec<(Range<usize>, Gloss)>,
}

#[derive(Clone, Debug)]
struct Place {
    bytes: Range<usize>,
    statement: Option<usize>,
    carrier: Option<String>,
    /// Lower for a statement that says more.
    rank: usize,
}

impl Placed {
    pub fn new(mut record: Record, document: &Document) -> Self {
        // No syntax for lists has anything for the links between their cells.
        record
            .statements
            .retain(|entry| entry.0.predicate != RDF_REST);
        let (graph, terms) = (&document.graph, &document.graph.terms);
        let read: Vec<Statement> = record.statements.iter().map(|entry| entry.0).collect();
        let found = matching::find(&read, graph);
        let foreign = formats::foreign_dialects(document.format);
        let word = |term: Term| {
            terms
                .value(term)
                .strip_prefix(GRAPHTRIP)
                .filter(|_| terms.is_name(term))
        };
        let is_foreign = |word: &&str| {
            foreign.iter().any(|dialect| {
                word.split_once(':')
                    .is_some_and(|parts| parts.0 == dialect.namespace)
            })
        };
        let carriers: FxHashSet<Term> = read
            .iter()
            .filter(|statement| is_carrier(statement.predicate))
            .map(|statement| statement.subject)
            .collect();
        let carrier = |statement: &Statement, found: Option<usize>| match found {
            Some(_) => word(statement.predicate).filter(is_foreign),
            None if is_carrier(statement.predicate) => word(statement.predicate),
            None => carriers.contains(&statement.object).then_some("note"),
        };
        let place =
            |((statement, bytes), found): ((Statement, Range<usize>), Option<usize>)| Place {
                bytes,
                statement: found,
                carrier: carrier(&statement, found).map(String::from),
                rank: 4 * usize::from(found.is_none())
                    + 2 * usize::from(
                        statement.describes_triple_term()
                            || word(statement.predicate)
                                .is_some_and(|word| !word.starts_with("name:")),
                    )
                    + usize::from(terms.is_blank(statement.object)),
            };
        Self {
            places: record
                .statements
                .into_iter()
                .zip(found)
                .map(place)
                .collect(),
            glosses: record.glosses,
        }
    }
}
