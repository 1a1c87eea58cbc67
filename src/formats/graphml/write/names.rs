//! Short names for the predicates that are IRIs.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::formats::graphml::carried::is_long;
use crate::formats::graphml::key::{Spellings, TINKERPOP_LABEL, UNLABELLED};
use crate::graph::{Graph, Kind, Prefixes, Term, split_name};
use crate::text::xml::grammar::is_name_part;

pub struct Names<'g> {
    graph: &'g Graph,
    /// Short names, each with its full name.
    pub list: Vec<(String, Term)>,
    /// By term, into `list`.
    places: Vec<Option<u32>>,
}

impl<'g> Names<'g> {
    /// A name is its last word, or else that with its prefix, or else with a number too.
    pub fn choose(graph: &'g Graph, predicates: &[Term], in_full: &[bool]) -> Self {
        let terms = &graph.terms;
        let (long, kept): (Vec<Term>, Vec<Term>) = predicates
            .iter()
            .partition(|name| is_long(terms.value(**name)) && !in_full[name.index()]);
        let mut taken = FxHashSet::from_iter(kept.iter().map(|name| terms.value(*name).to_owned()));
        taken.extend([UNLABELLED, TINKERPOP_LABEL].map(String::from));
        let mut names = Self {
            graph,
            list: Vec::new(),
            places: vec![None; terms.len()],
        };
        let mut is_used = vec![false; terms.len()];
        long.iter().for_each(|name| is_used[name.index()] = true);
        for (short, full) in graph
            .hint::<Spellings>()
            .map_or(&[][..], |source| &source.names)
        {
            if let Some(name) = terms.find(Kind::Name, full)
                && is_used[name.index()]
                && names.places[name.index()].is_none()
                && !short.contains(':')
                && taken.insert(short.clone())
            {
                names.add(name, short.clone());
            }
        }
        let (mut prefixes, mut counts) = (None, FxHashMap::<&str, usize>::default());
        for name in long {
            if names.places[name.index()].is_some() {
                continue;
            }
            let word = last_word(terms.value(name));
            let mut short = word.to_owned();
            if taken.contains(&short) {
                let prefixes = prefixes.get_or_insert_with(|| {
                    Prefixes::new(graph, &|prefix, _| is_word(prefix), |_| true)
                });
                short = prefixes
                    .shorten(name)
                    .map_or(short, |(prefix, _)| [prefix, "_", word].concat());
            }
            while !taken.insert(short.clone()) {
                let count = counts.entry(word).or_insert(1);
                *count += 1;
                short = format!("{word}_{count}");
            }
            names.add(name, short);
        }
        names
    }

    fn add(&mut self, name: Term, short: String) {
        self.places[name.index()] = Some(self.list.len() as u32);
        self.list.push((short, name));
    }

    pub fn get(&self, predicate: Term) -> &str {
        match self.places[predicate.index()] {
            Some(place) => &self.list[place as usize].0,
            None => self.graph.terms.value(predicate),
        }
    }
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(is_name_part)
}

/// What follows a name's last `/`, `#` or `:`, but for those at its end.
pub fn last_word(name: &str) -> &str {
    match split_name(name.trim_end_matches(['/', '#', ':'])).1 {
        "" => name,
        word => word,
    }
}
