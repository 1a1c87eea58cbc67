//! A document's text with what its reader says of it, and the tree of its parts.

use std::borrow::Cow;
use std::ops::Range;

use crate::graph::vocabulary::RDF_REST;
use crate::graph::{Graph, Key, Statement, Term, pair_by_keys};
use crate::sort::Arrange;
use crate::spans::{Part, PartKind, Record, json_parts, json_value};
use crate::text::Quoting;

pub struct Sheet<'t> {
    pub text: Cow<'t, str>,
    pub quoting: Quoting,
    /// Whether it is HTML with JSON in a script, which a closing tag would end.
    pub is_page: bool,
    /// The graph as the text has it, with its carriers.
    pub packed: Graph,
    pub record: Record,
}

/// A statement without its details.
pub fn key(said: &Statement) -> Key {
    let number = |term: Term| term.index() as u64;
    [
        number(said.subject),
        number(said.predicate),
        number(said.object),
        said.context.map_or(u64::MAX, number),
    ]
}

impl Sheet<'_> {
    /// By statement of the packed graph, its span as the record has it.
    pub fn spans(&self) -> Vec<Option<Range<usize>>> {
        let own: Vec<Key> = self.packed.statements.iter().map(key).collect();
        let read: Vec<Key> = self
            .record
            .statements
            .iter()
            .map(|entry| key(&entry.0))
            .collect();
        let found = pair_by_keys(&own, &read, &[[1; 4]]).into_iter();
        found
            .map(|entry| Some(self.record.statements[entry?].1.clone()))
            .collect()
    }

    /// The bytes that a span stands for.
    pub fn extent(&self, span: &Range<usize>) -> Range<usize> {
        if span.is_empty() {
            json_value(&self.text, span.start)
        } else {
            span.clone()
        }
    }

    /// A syntax with no parts of its own is JSON, or else has a statement as each part.
    fn parts(&self) -> Vec<Part> {
        let mut parts = self.record.parts.clone().unwrap_or_default();
        if parts.is_empty() {
            parts = json_parts(&self.text).unwrap_or_default();
        }
        if parts.is_empty() {
            let spans = || self.record.statements.iter().map(|entry| entry.1.clone());
            let has_commas = self.text.trim_ascii_start().starts_with('[');
            let kind = PartKind::new(if has_commas { "," } else { "" }, false);
            parts.extend(spans().map(|bytes| Part { bytes, kind }));
            parts.dedup_by(|a, b| a.bytes == b.bytes);
        }
        parts
    }
}

/// Puts each part before those inside it. Readers give it after them, which takes no sorting to undo.
fn outer_first(parts: &[Part]) -> Vec<&Part> {
    let (mut ordered, mut open) = (Vec::with_capacity(parts.len()), Vec::<&Part>::new());
    for part in parts.iter().rev() {
        while let Some(done) = open.pop_if(|outer| outer.bytes.start > part.bytes.start) {
            ordered.push(done);
        }
        open.push(part);
    }
    ordered.extend(open.into_iter().rev());
    ordered.reverse();
    // An XML entity's parts all have the place of its reference.
    let place = |part: &&Part| (part.bytes.start, usize::MAX - part.bytes.end);
    if !ordered.is_sorted_by_key(place) {
        ordered.arrange_by_key(place);
    }
    ordered
}

/// The index of the part that is the whole text.
pub const ROOT: usize = 0;

pub struct Branch {
    pub bytes: Range<usize>,
    pub kind: PartKind,
    pub parent: usize,
    pub previous: Option<usize>,
    pub next: Option<usize>,
    /// How many statements in it the other document has too, and the first of those.
    pub kept: usize,
    pub anchor: usize,
}

/// A text's parts, each before those inside it.
pub struct Tree<'s> {
    pub text: &'s str,
    pub parts: Vec<Branch>,
    pub spans: Vec<Option<Range<usize>>>,
    /// By statement: the innermost part that has its value. None for one that has no text of its own.
    pub homes: Vec<Option<usize>>,
}

impl<'s> Tree<'s> {
    pub fn new(sheet: &'s Sheet<'_>) -> Self {
        let (text, mut found) = (&*sheet.text, sheet.parts());
        found.retain_mut(|part| {
            part.bytes.end = part.bytes.start
                + text
                    .get(part.bytes.clone())
                    .map_or(0, |own| own.trim_ascii_end().len());
            !part.bytes.is_empty()
        });
        let found = outer_first(&found);
        let branch = |bytes, kind, parent, previous| Branch {
            bytes,
            kind,
            parent,
            previous,
            next: None,
            kept: 0,
            anchor: usize::MAX,
        };
        let mut parts = vec![branch(0..usize::MAX, PartKind::new("", false), ROOT, None)];
        parts.reserve(found.len());
        for Part { bytes, kind } in found.into_iter().cloned() {
            let (index, mut parent, mut previous) = (parts.len(), parts.len() - 1, None);
            while parts[parent].bytes.end < bytes.end {
                (previous, parent) = (Some(parent), parts[parent].parent);
            }
            if let Some(previous) = previous {
                parts[previous].next = Some(index);
            }
            parts.push(branch(bytes, kind, parent, previous));
        }
        let mut tree = Self {
            text,
            parts,
            spans: sheet.spans(),
            homes: Vec::new(),
        };
        tree.homes = tree
            .spans
            .iter()
            .map(|span| {
                span.as_ref().map(|span| {
                    tree.part_at(
                        span.start + text[span.clone()].trim_ascii_end().len().saturating_sub(1),
                    )
                })
            })
            .collect();
        tree.forget_links_in_lists(&sheet.packed);
        tree
    }

    /// By statement, the outermost part that has it.
    pub fn blocks(&self) -> Vec<usize> {
        let block =
            |span: &Option<Range<usize>>| self.outwards(self.part_at(span.as_ref()?.start)).last();
        self.spans
            .iter()
            .map(|span| block(span).unwrap_or(ROOT))
            .collect()
    }

    /// The innermost part that has this byte.
    pub fn part_at(&self, offset: usize) -> usize {
        let mut part = self
            .parts
            .partition_point(|part| part.bytes.start <= offset)
            - 1;
        while self.parts[part].bytes.end <= offset {
            part = self.parts[part].parent;
        }
        part
    }

    /// A syntax for lists has no text for `rdf:rest`, which then gets the span of a neighbour.
    fn forget_links_in_lists(&mut self, graph: &Graph) {
        let mut is_of_other = vec![false; self.parts.len()];
        for (said, home) in graph.statements.iter().zip(&self.homes) {
            home.iter()
                .for_each(|home| is_of_other[*home] |= said.predicate != RDF_REST);
        }
        for (said, home) in graph.statements.iter().zip(&mut self.homes) {
            home.take_if(|home| said.predicate == RDF_REST && is_of_other[*home]);
        }
    }

    /// Counts these statements as kept, in their parts and all around those.
    pub fn keep(&mut self, statements: &mut dyn Iterator<Item = usize>) {
        for (statement, home) in
            statements.filter_map(|statement| Some((statement, self.homes[statement]?)))
        {
            let part = &mut self.parts[home];
            (part.kept, part.anchor) = (part.kept + 1, part.anchor.min(statement));
        }
        for index in (1..self.parts.len()).rev() {
            let Branch {
                parent,
                kept,
                anchor,
                ..
            } = self.parts[index];
            let parent = &mut self.parts[parent];
            (parent.kept, parent.anchor) = (parent.kept + kept, parent.anchor.min(anchor));
        }
    }

    /// The part and those around it, but for the root.
    pub fn outwards(&self, part: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(part), |part| Some(self.parts[*part].parent))
            .take_while(|part| *part != ROOT)
    }

    pub fn text_of(&self, part: usize) -> &'s str {
        &self.text[self.parts[part].bytes.clone()]
    }
}
