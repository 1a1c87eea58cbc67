//! NetworkX gives each edge of a multigraph an id, which counts the edges between its two nodes from 0.
//! Such ids are no data where NetworkX would give the same ones again.

use rustc_hash::FxHashMap;

use crate::graph::Term;

pub struct Edge<'t> {
    pub ends: (Term, Term),
    pub label: &'t str,
    pub id: Option<&'t str>,
}

/// How a graph's parallel edges follow each other.
pub struct Parallels {
    ids_count: bool,
    /// Whether the labels between any two nodes ascend, so that their order can be found again.
    pub labels_ascend: bool,
}

impl Parallels {
    pub fn of(edges: &[Edge<'_>], is_directed: bool) -> Self {
        let mut latest: FxHashMap<(Term, Term), u32> = FxHashMap::default();
        let mut counts = vec![0_u32; edges.len()];
        let (mut ids_count, mut labels_ascend) = (true, true);
        for (index, edge) in edges.iter().enumerate() {
            let (source, target) = edge.ends;
            let ends = if is_directed || source < target {
                (source, target)
            } else {
                (target, source)
            };
            if let Some(earlier) = latest.insert(ends, index as u32) {
                counts[index] = counts[earlier as usize] + 1;
                labels_ascend &= edges[earlier as usize].label < edge.label;
            }
            ids_count &= edge.id == Some(itoa::Buffer::new().format(counts[index]));
        }
        Self {
            ids_count: ids_count && latest.len() < edges.len(),
            labels_ascend,
        }
    }

    /// A document that carries anything is ours, and had no such ids unless it says so.
    pub fn ids_are_made_up(&self, has_carried_keys: bool) -> bool {
        self.ids_count && (self.labels_ascend || has_carried_keys)
    }
}
