//! Gives each blank node a number from its content and its surroundings, and never from its place in the input.
//!
//! A node keeps the first *colour* that no other has: from where it hangs, then from its values, then from its
//! neighbours. So an edit changes the numbers only of the nodes that it touches, and of those that were told by them.

use rustc_hash::FxHashMap;

use crate::graph::{Graph, Kind, NumberField, Statement, Term, TextField};
use crate::sort::Arrange;

/// Steps that may go to telling apart nodes that look alike, for each link and on top of that.
const STEPS_PER_LINK: usize = 40;
const BASE_STEPS: usize = 2_000_000;
const DEEPEST: usize = 100;

/// The same on every platform and in every release, since files under version control have these labels.
fn mix(hash: u64, more: u64) -> u64 {
    let hash = (hash.rotate_left(23) ^ more)
        .wrapping_add(0x9E37_79B9_7F4A_7C15)
        .wrapping_mul(0xBF58_476D_1CE4_E5B9);
    (hash ^ hash >> 31).wrapping_mul(0x94D0_49BB_1331_11EB) ^ hash >> 29
}

fn hash_text(start: u64, text: &str) -> u64 {
    let word = |chunk: &[u8]| {
        chunk
            .iter()
            .fold(1, |word, byte| word << 8 | u64::from(*byte))
    };
    text.as_bytes()
        .chunks(7)
        .fold(start, |hash, chunk| mix(hash, word(chunk)))
}

fn hash_term(graph: &Graph, term: Term) -> u64 {
    let start = match graph.terms.kind(term) {
        Kind::Typed(datatype) => hash_term(graph, datatype),
        Kind::Tagged(tag) => hash_text(1, &graph.terms.value(tag).to_ascii_lowercase()),
        Kind::Name => 2,
        Kind::Blank => 3,
        Kind::Text => 4,
    };
    hash_text(start, graph.terms.value(term))
}

pub fn hash_details(graph: &Graph, said: &Statement) -> u64 {
    if said.details.is_none() {
        return 0;
    }
    let details = graph.details(said);
    let numbers = NumberField::ALL
        .iter()
        .map(|field| details[*field].map_or(0, |id| mix(1, id.value() as u64)));
    numbers
        .chain(
            TextField::ALL
                .iter()
                .map(|field| details[*field].map_or(0, |text| hash_term(graph, text))),
        )
        .fold(0, mix)
}

/// One end of a statement that has two of the nodes.
#[derive(Clone, Copy)]
struct Link {
    from: u32,
    to: u32,
    /// What the statement is to `to`, without and with its place among its property's values.
    labels: [u64; 2],
}

pub struct Numbering {
    /// By term. Those that are not numbered are settled from the start.
    pub colours: Vec<u64>,
    is_settled: Vec<bool>,
    /// Sorted by `from`, with where each term's start.
    links: Vec<Link>,
    starts: Vec<u32>,
    uses_ranks: bool,
    steps: usize,
    /// Whether the steps ran out where the input's order could make a difference.
    pub is_in_doubt: bool,
}

impl Numbering {
    /// `ranks` has each statement's place among its property's values, or 0 where that is no data.
    pub fn new(graph: &Graph, nodes: &[Term], ranks: &[u32]) -> Self {
        let mut is_settled = vec![true; graph.terms.len()];
        nodes
            .iter()
            .for_each(|node| is_settled[node.index()] = false);
        let (mut links, mut stages) = (Vec::new(), vec![[0_u64; 3]; graph.terms.len()]);
        let mut referrers = vec![0_u32; graph.terms.len()];
        for (said, rank) in graph.statements.iter().zip(ranks) {
            let ends = [Some(said.subject), Some(said.object), said.context];
            let is_open = ends.map(|end| end.is_some_and(|end| !is_settled[end.index()]));
            if is_open == [false; 3] {
                continue;
            }
            let [subject, object, context] = [0, 1, 2].map(|role| {
                ends[role]
                    .filter(|_| !is_open[role])
                    .map_or(0, |end| hash_term(graph, end))
            });
            let place = mix(mix(hash_term(graph, said.predicate), subject), context);
            let whole = mix(mix(place, object), hash_details(graph, said));
            let ranked = mix(whole, u64::from(*rank));
            for (role, end) in (0..3)
                .filter(|role| is_open[*role])
                .filter_map(|role| Some((role as u64, ends[role]?)))
            {
                referrers[end.index()] += u32::from(role > 0);
                let hangs = if role == 1 { mix(place, role) } else { 0 };
                let says = if role == 0 { mix(whole, role) } else { 0 };
                for (sum, hash) in
                    stages[end.index()]
                        .iter_mut()
                        .zip([hangs, says, mix(ranked, role)])
                {
                    *sum = sum.wrapping_add(hash);
                }
                for (other_role, other) in (0..3)
                    .filter(|other| is_open[*other] && *other as u64 != role)
                    .filter_map(|other| Some((other as u64, ends[other]?)))
                {
                    let labels = [place, ranked].map(|hash| mix(hash, 3 * role + other_role));
                    links.push(Link {
                        from: other.index() as u32,
                        to: end.index() as u32,
                        labels,
                    });
                }
            }
        }
        links.arrange_by_key(|link| link.from);
        let mut starts = vec![0; graph.terms.len() + 1];
        links
            .iter()
            .for_each(|link| starts[link.from as usize + 1] += 1);
        (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
        let steps = BASE_STEPS + STEPS_PER_LINK * (links.len() + nodes.len());
        let mut numbering = Self {
            colours: vec![0; graph.terms.len()],
            is_settled,
            links,
            starts,
            uses_ranks: false,
            steps,
            is_in_doubt: false,
        };
        // A node that many refer to is told by its own values, so that one more link to it changes nothing.
        let (mut shared, mut open): (Vec<usize>, Vec<usize>) = nodes
            .iter()
            .map(|node| node.index())
            .partition(|node| referrers[*node] > 1);
        for stage in [0, 1, 2] {
            open.iter().for_each(|node| {
                numbering.colours[*node] = mix(
                    numbering.colours[*node] ^ stage as u64,
                    stages[*node][stage],
                )
            });
            // A node's own values come before its neighbours, whose edits should not reach it.
            numbering.settle_unique(&mut open, stage > 0);
            open.append(&mut shared);
        }
        numbering.uses_ranks = true;
        numbering.solve(open, 0);
        numbering
    }

    fn links_from(&self, node: usize) -> std::ops::Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    fn count(&self, open: &[usize]) -> FxHashMap<u64, u32> {
        let mut counts = FxHashMap::default();
        open.iter()
            .for_each(|node| *counts.entry(self.colours[*node]).or_default() += 1);
        counts
    }

    /// Settles the nodes whose colour no other open one has. With `spreads`, each tints its neighbours, which may settle in turn.
    fn settle_unique(&mut self, open: &mut Vec<usize>, spreads: bool) {
        let (mut counts, mut touched) = (self.count(open), open.clone());
        while !touched.is_empty() {
            touched.retain(|node| {
                counts[&self.colours[*node]] == 1
                    && !std::mem::replace(&mut self.is_settled[*node], true)
            });
            let settled = std::mem::take(&mut touched);
            for node in settled.into_iter().filter(|_| spreads) {
                for link in self
                    .links_from(node)
                    .map(|link| self.links[link])
                    .filter(|link| !self.is_settled[link.to as usize])
                {
                    let (to, tint) = (
                        link.to as usize,
                        mix(
                            self.colours[node],
                            link.labels[usize::from(self.uses_ranks)],
                        ),
                    );
                    counts
                        .entry(self.colours[to])
                        .and_modify(|count| *count -= 1);
                    self.colours[to] = self.colours[to].wrapping_add(tint);
                    *counts.entry(self.colours[to]).or_default() += 1;
                    touched.push(to);
                }
            }
        }
        open.retain(|node| !self.is_settled[*node]);
    }

    /// A hash of the node with its links, by the present colours.
    fn surroundings(&self, node: usize) -> u64 {
        let tint = |link: &Link| mix(self.colours[link.to as usize], link.labels[1]);
        mix(
            self.colours[node],
            self.links[self.links_from(node)]
                .iter()
                .map(tint)
                .fold(0, u64::wrapping_add),
        )
    }

    /// A hash of how these nodes hang together, which is equal only where they could change places with others.
    fn certificate(&self, nodes: &[usize]) -> u64 {
        nodes
            .iter()
            .map(|node| self.surroundings(*node))
            .fold(0, u64::wrapping_add)
    }

    /// Says whether there were still that many steps for these nodes.
    fn spend(&mut self, nodes: &[usize]) -> bool {
        let cost = nodes
            .iter()
            .map(|node| 1 + self.links_from(*node).len())
            .sum();
        self.steps = self.steps.saturating_sub(cost);
        self.steps > 0
    }

    /// Settles all of these nodes, which have no open neighbours but one another.
    fn solve(&mut self, mut open: Vec<usize>, depth: usize) {
        while !open.is_empty() {
            let has_steps = self.spend(&open) && depth < DEEPEST;
            let (classes, colours) = (
                self.count(&open).len(),
                Vec::from_iter(open.iter().map(|node| self.surroundings(*node))),
            );
            open.iter()
                .zip(colours)
                .for_each(|(node, colour)| self.colours[*node] = colour);
            let (has_split, size) = (self.count(&open).len() > classes, open.len());
            self.settle_unique(&mut open, true);
            let parts = self.parts(&open);
            if parts.len() > 1 && depth < DEEPEST {
                return self.solve_apart(parts, depth);
            }
            if !has_steps {
                self.is_in_doubt |= !open.is_empty();
                for (node, number) in open.into_iter().zip(0..) {
                    (self.colours[node], self.is_settled[node]) =
                        (mix(self.colours[node], number), true);
                }
                return;
            }
            if !has_split && open.len() == size {
                return self.break_symmetry(open, depth);
            }
        }
    }

    /// The open nodes in groups that no link joins.
    fn parts(&mut self, open: &[usize]) -> Vec<Vec<usize>> {
        let mut parts = Vec::new();
        for start in open.iter().copied() {
            if std::mem::replace(&mut self.is_settled[start], true) {
                continue;
            }
            let (mut part, mut done) = (vec![start], 0);
            while let Some(node) = part.get(done).copied() {
                done += 1;
                for to in self
                    .links_from(node)
                    .map(|link| self.links[link].to as usize)
                {
                    if !std::mem::replace(&mut self.is_settled[to], true) {
                        part.push(to);
                    }
                }
            }
            parts.push(part);
        }
        open.iter().for_each(|node| self.is_settled[*node] = false);
        parts
    }

    /// Parts that come out equal can change places, so it does not matter which is the first.
    fn solve_apart(&mut self, parts: Vec<Vec<usize>>, depth: usize) {
        let mut seen: FxHashMap<u64, u32> = FxHashMap::default();
        for part in parts {
            self.solve(part.clone(), depth + 1);
            let certificate = self.certificate(&part);
            let twins = seen.entry(certificate).or_default();
            part.into_iter().for_each(|node| {
                self.colours[node] = mix(mix(self.colours[node], certificate), u64::from(*twins))
            });
            *twins += 1;
        }
    }

    /// Nothing tells the nodes of a colour apart, so each in turn is made the odd one, and the least result is kept.
    fn break_symmetry(&mut self, open: Vec<usize>, depth: usize) {
        const ENOUGH_ALIKE: usize = 8;
        let (counts, before) = (
            self.count(&open),
            Vec::from_iter(open.iter().map(|node| self.colours[*node])),
        );
        let rarest = before
            .iter()
            .copied()
            .min_by_key(|colour| (counts[colour], *colour));
        let (mut best, mut all_alike): (Option<(u64, Vec<u64>)>, _) = (None, true);
        for (tries, odd) in (0..open.len())
            .filter(|at| Some(before[*at]) == rarest)
            .enumerate()
        {
            // Where so many give one result and steps are short, the rest are taken to give it too.
            if tries > 0
                && (self.steps == 0
                    || all_alike && tries >= ENOUGH_ALIKE && (depth > 0 || self.steps < BASE_STEPS))
            {
                self.is_in_doubt |= !all_alike || tries < 2;
                break;
            }
            for (node, colour) in open.iter().zip(&before) {
                (self.colours[*node], self.is_settled[*node]) = (*colour, false);
            }
            self.colours[open[odd]] = mix(before[odd], 1);
            self.solve(open.clone(), depth + 1);
            let certificate = self.certificate(&open);
            all_alike &= best.as_ref().is_none_or(|best| best.0 == certificate);
            if best.as_ref().is_none_or(|best| certificate < best.0) {
                best = Some((
                    certificate,
                    open.iter().map(|node| self.colours[*node]).collect(),
                ));
            }
        }
        for (node, colour) in open.iter().zip(best.map(|best| best.1).unwrap_or_default()) {
            self.colours[*node] = colour;
        }
    }
}
