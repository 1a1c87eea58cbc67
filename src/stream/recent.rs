//! Remembers the latest statements, to see which ones a batch repeats.

use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::{xxh3_64, xxh3_128, xxh3_128_with_seed};

use super::source::Part;
use crate::carry::REPEATS;
use crate::graph::triple_terms::TripleTerms;
use crate::graph::{Graph, Kind, Scope, Statement, Term};

/// At least this many statements back are remembered, and at most twice as many.
const REMEMBERED: usize = 100_000;

/// What tells a statement from all others, in any batch.
#[derive(Clone, Copy)]
pub struct Fingerprint {
    hash: [u64; 2],
    /// Whether a format that is a set says it with no carrier. Saying it so again adds nothing.
    is_stated: bool,
}

impl Fingerprint {
    /// By statement. One with an anonymous node has none, since no other batch can have it.
    pub fn of_all(graph: &Graph, is_stated: &[bool]) -> Vec<Option<Self>> {
        let mut hashes = Hashes {
            graph,
            triples: TripleTerms::of(graph, ANY_BATCH),
            known: vec![None; graph.terms.len()],
        };
        let fingerprint = |(statement, is_stated): (&Statement, &bool)| {
            if hashes.triples.get(statement.subject).is_some() {
                return None;
            }
            let hash = hashes.of_row(statement.terms())?;
            Some(Self {
                hash: [hash as u64, (hash >> 64) as u64],
                is_stated: *is_stated,
            })
        };
        graph
            .statements
            .iter()
            .zip(is_stated)
            .map(fingerprint)
            .collect()
    }
}

/// Which nodes are triple terms does not depend on a batch's number.
const ANY_BATCH: Scope = Scope::Batch(0);

struct Hashes<'g> {
    graph: &'g Graph,
    triples: TripleTerms,
    known: Vec<Option<u128>>,
}

impl Hashes<'_> {
    fn of_row(&mut self, terms: impl IntoIterator<Item = Term>) -> Option<u128> {
        let mut row = [[0; 16]; 4];
        for (place, term) in row.iter_mut().zip(terms) {
            *place = self.of(term)?.to_le_bytes();
        }
        Some(xxh3_128(row.as_flattened()))
    }

    fn of(&mut self, term: Term) -> Option<u128> {
        if self.known[term.index()].is_none() {
            self.known[term.index()] = self.compute(term);
        }
        self.known[term.index()]
    }

    fn compute(&mut self, term: Term) -> Option<u128> {
        if let Some(triple) = self.triples.get(term) {
            return self.of_row([triple.subject, triple.predicate, triple.object]);
        }
        let terms = &self.graph.terms;
        let seed = match terms.kind(term) {
            Kind::Name => 0,
            Kind::Text => 1,
            Kind::Blank if terms.is_labelled(term) => 2,
            Kind::Blank => return None,
            Kind::Typed(datatype) => self.of(datatype)? as u64,
            Kind::Tagged(tag) => xxh3_64(terms.value(tag).to_ascii_lowercase().as_bytes()),
        };
        Some(xxh3_128_with_seed(terms.value(term).as_bytes(), seed))
    }
}

/// By hash, whether the statement has been [stated](Fingerprint::is_stated).
#[derive(Default)]
pub struct Recent {
    newer: FxHashMap<[u64; 2], bool>,
    older: FxHashMap<[u64; 2], bool>,
}

impl Recent {
    /// Takes out what a set says twice, and marks true repeats, or takes them out too if they `are_dropped`.
    pub fn sift(&mut self, part: &mut Part, are_dropped: bool) {
        let (mut doomed, mut repeats) = (Vec::new(), Vec::new());
        for (index, fingerprint) in part.fingerprints.iter().enumerate() {
            let shown = || part.graph.describe(&part.graph.statements[index]);
            match fingerprint.and_then(|own| Some((own.is_stated, self.note(own)?))) {
                None => {}
                Some((true, true)) => {
                    part.report.warn_of_duplicate(shown);
                    doomed.push(index);
                }
                Some(_) if are_dropped => {
                    part.report.discard(REPEATS, shown);
                    doomed.push(index);
                }
                Some(_) => repeats.push(index),
            }
        }
        if doomed.is_empty() && repeats.is_empty() {
            return;
        }
        let is_kept = kept_without(&part.graph, &doomed);
        let indices = 0..is_kept.len();
        let kept = indices.clone().filter(|index| is_kept[*index]);
        part.repeats = kept
            .map(|index| repeats.binary_search(&index).is_ok())
            .collect();
        part.graph.remove(indices.filter(|index| !is_kept[*index]));
    }

    /// `None` for a new statement, and else whether it had been stated.
    fn note(&mut self, fingerprint: Fingerprint) -> Option<bool> {
        if self.newer.len() == REMEMBERED {
            std::mem::swap(&mut self.newer, &mut self.older);
            self.newer.clear();
        }
        let Fingerprint { hash, is_stated } = fingerprint;
        let earlier = self
            .newer
            .get(&hash)
            .or_else(|| self.older.get(&hash))
            .copied();
        self.newer.insert(hash, is_stated || earlier == Some(true));
        earlier
    }
}

/// By statement, whether it stays. A triple term goes with the last statement that has it.
fn kept_without(graph: &Graph, doomed: &[usize]) -> Vec<bool> {
    let triples = TripleTerms::of(graph, ANY_BATCH);
    let is_part = |statement: &Statement| triples.get(statement.subject).is_some();
    let stays = |index: usize| doomed.binary_search(&index).is_err();
    let mut is_used = vec![false; graph.terms.len()];
    for (index, statement) in graph.statements.iter().enumerate() {
        let mut node = Some(statement.object).filter(|_| stays(index) && !is_part(statement));
        while let Some(used) = node.filter(|node| !is_used[node.index()]) {
            is_used[used.index()] = true;
            node = triples.get(used).map(|triple| triple.object);
        }
    }
    let all = graph.statements.iter().enumerate();
    all.map(|(index, statement)| {
        stays(index) && (!is_part(statement) || is_used[statement.subject.index()])
    })
    .collect()
}
