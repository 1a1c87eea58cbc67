//! Follows a node that has been given another name, so that its text is not taken for that of a deleted one.
//!
//! This only makes the original a nearer start. Whatever it gets wrong is put right by the edits that follow.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::Original;
use super::edits::{self, Edit};
use crate::graph::{Graph, Kind, Term};
use crate::sort::Arrange;

/// The original with the last word of each such name replaced, if there are any.
pub fn in_text(original: &Original<'_>, graph: &Graph) -> Option<Vec<u8>> {
    let (sheet, earlier) = (original.sheet.as_ref()?, &original.graph);
    let new = own_nodes(graph, earlier);
    new.first()?;
    let mut words: Vec<(&str, &str)> = Vec::new();
    for (content, old) in own_nodes(earlier, graph) {
        let same = new.binary_search_by_key(&content, |node| node.0).ok();
        let [(old_start, old), (new_start, new)] = match same {
            Some(at) => [
                last_word(earlier.terms.value(old)),
                last_word(graph.terms.value(new[at].1)),
            ],
            None => continue,
        };
        if old_start == new_start && !old.is_empty() {
            words.push((old, new));
        }
    }
    words.first()?;
    words.arrange();
    let (text, mut edits) = (&*sheet.text, Vec::new());
    let comments = sheet.quoting.comments(text);
    for word in text
        .split(|c| !is_in_word(c))
        .map(|word| word.trim_end_matches('.'))
    {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let is_in_comment = || {
            comments
                .get(comments.partition_point(|comment| comment.end <= start))
                .is_some_and(|comment| comment.start <= start)
        };
        if let Ok(at) = words.binary_search_by_key(&word, |word| word.0)
            && !is_in_comment()
        {
            edits.push(Edit {
                bytes: start..start + word.len(),
                text: words[at].1.into(),
            });
        }
    }
    original.encode(&edits::apply(sheet, edits))
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || "_-.%".contains(c)
}

fn last_word(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(is_in_word).len())
}

/// The subjects whose names the other graph lacks, each after a hash of what is said of it that no other has.
fn own_nodes(graph: &Graph, other: &Graph) -> Vec<(u64, Term)> {
    let (terms, mut contents) = (&graph.terms, vec![None; graph.terms.len()]);
    let is_own = |term: Term| {
        terms.is_name(term) && other.terms.find(Kind::Name, terms.value(term)).is_none()
    };
    for run in graph
        .statements
        .chunk_by(|a, b| a.subject == b.subject)
        .filter(|run| is_own(run[0].subject))
    {
        for said in run {
            let object = if terms.is_blank(said.object) || is_own(said.object) {
                ""
            } else {
                terms.value(said.object)
            };
            let content: &mut u64 = contents[said.subject.index()].get_or_insert(0);
            *content =
                content.wrapping_add(FxBuildHasher.hash_one((terms.value(said.predicate), object)));
        }
    }
    let mut nodes: Vec<(u64, Term)> = contents
        .into_iter()
        .zip(terms.iter())
        .filter_map(|(content, node)| Some((content?, node)))
        .collect();
    nodes.arrange();
    nodes
        .chunk_by(|a, b| a.0 == b.0)
        .filter(|alike| alike.len() == 1)
        .map(|alike| alike[0])
        .collect()
}
