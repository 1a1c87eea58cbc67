//! Chooses the prefixes with which a writer shortens names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::vocabulary::{GRAPHTRIP, NAME, RDF, XSD};
use super::{Graph, Model, Term};
use crate::sort::Arrange;

/// More prefixes of our own making than this would bury the data.
const MOST_INVENTED: usize = 48;

const CUSTOMARY: &[(&str, &str)] = &[
    ("", NAME),
    ("gt", GRAPHTRIP),
    ("pg", "urn:graphtrip:polygenea:"),
    ("rdf", RDF),
    ("xsd", XSD),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("skos", "http://www.w3.org/2004/02/skos/core#"),
    ("prov", "http://www.w3.org/ns/prov#"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("dc", "http://purl.org/dc/elements/1.1/"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("schema", "http://schema.org/"),
    ("schema", "https://schema.org/"),
    ("dbo", "http://dbpedia.org/ontology/"),
    ("dbr", "http://dbpedia.org/resource/"),
    ("wd", "http://www.wikidata.org/entity/"),
    ("ex", "http://example.com/"),
    ("ex", "http://example.org/"),
];

struct Binding {
    prefix: String,
    namespace: String,
    is_wanted: bool,
}

/// The source's prefixes, then customary ones, then ones made up for namespaces with several names.
pub(crate) struct Prefixes<'g> {
    graph: &'g Graph,
    bindings: Vec<Binding>,
    /// By term: an index into `bindings`.
    chosen: Vec<Option<u32>>,
}

impl<'g> Prefixes<'g> {
    /// `allows(prefix, namespace)` and `allows_local(rest of a name)` say what the syntax can write.
    pub fn new(
        graph: &'g Graph,
        allows: &dyn Fn(&str, &str) -> bool,
        allows_local: fn(&str) -> bool,
    ) -> Self {
        let mut prefixes = Self {
            graph,
            bindings: Vec::new(),
            chosen: vec![None; graph.terms.len()],
        };
        let mut taken = FxHashSet::default();
        for (prefix, namespace) in &graph.hints.prefixes {
            if allows(prefix, namespace) && taken.insert(prefix.clone()) {
                prefixes.bindings.push(Binding {
                    prefix: prefix.clone(),
                    namespace: namespace.clone(),
                    is_wanted: true,
                });
            }
        }
        let unmatched = prefixes.match_declared(allows_local);
        if graph.hints.model == Model::Host {
            return prefixes;
        }
        for (namespace, names) in namespaces_worth_a_prefix(graph, &unmatched, allows_local) {
            let is_free = |prefix: &String| !taken.contains(prefix) && allows(prefix, namespace);
            let Some(prefix) = prefix_ideas(namespace).find(is_free) else {
                continue;
            };
            for name in names {
                prefixes.chosen[name.index()] = Some(prefixes.bindings.len() as u32);
            }
            taken.insert(prefix.clone());
            prefixes.bindings.push(Binding {
                prefix,
                namespace: namespace.into(),
                is_wanted: false,
            });
        }
        prefixes
    }

    /// Makes up a prefix for each of these IRIs that has none, for a syntax that can escape any rest.
    pub fn cover(&mut self, iris: &[Term], allows: &dyn Fn(&str, &str) -> bool) {
        let terms = &self.graph.terms;
        let mut bare: Vec<Term> = iris
            .iter()
            .copied()
            .filter(|iri| self.chosen[iri.index()].is_none())
            .collect();
        let mut seen = FxHashSet::default();
        bare.retain(|iri| seen.insert(*iri));
        // Where the namespaces would be too many, the hosts or at least the schemes are fewer.
        let cuts: [fn(&str) -> &str; 3] = [
            |iri| split_name(iri).0,
            |iri| {
                iri.match_indices('/')
                    .nth(2)
                    .map_or(iri.trim_end_matches(|c| c != ':'), |(at, _)| &iri[..=at])
            },
            |iri| iri.split_inclusive(':').next().unwrap_or(iri),
        ];
        let is_few = |cut: &fn(&str) -> &str| {
            FxHashSet::from_iter(bare.iter().map(|iri| cut(terms.value(*iri)))).len()
                <= MOST_INVENTED
        };
        let Some(cut) = cuts.into_iter().find(is_few) else {
            return;
        };
        let mut taken: FxHashSet<String> = self
            .bindings
            .iter()
            .map(|binding| binding.prefix.clone())
            .collect();
        let mut indices: FxHashMap<&str, Option<u32>> = FxHashMap::default();
        for iri in bare {
            let namespace = cut(terms.value(iri));
            self.chosen[iri.index()] = *indices.entry(namespace).or_insert_with(|| {
                if let Some(known) = self
                    .bindings
                    .iter()
                    .position(|binding| binding.namespace == namespace)
                {
                    return Some(known as u32);
                }
                let prefix = prefix_ideas(namespace)
                    .find(|prefix| !taken.contains(prefix) && allows(prefix, namespace))?;
                taken.insert(prefix.clone());
                self.bindings.push(Binding {
                    prefix,
                    namespace: namespace.into(),
                    is_wanted: false,
                });
                Some(self.bindings.len() as u32 - 1)
            });
        }
    }

    /// Declares the source's prefixes for this namespace only if they are used.
    pub fn spare(&mut self, namespace: &str) {
        for binding in self
            .bindings
            .iter_mut()
            .filter(|binding| binding.namespace == namespace)
        {
            binding.is_wanted = false;
        }
    }

    /// Whether a writer that was given no prefixes might choose this one for the namespace.
    pub fn might_invent(prefix: &str, namespace: &str) -> bool {
        prefix_ideas(namespace).any(|idea| idea == prefix)
    }

    /// A name as (prefix, rest), if it has a prefix, which is then among the [`declarations`](Self::declarations).
    #[inline]
    pub fn shorten(&mut self, name: Term) -> Option<(&str, &'g str)> {
        let binding = &mut self.bindings[self.chosen[name.index()]? as usize];
        binding.is_wanted = true;
        Some((
            &binding.prefix,
            &self.graph.terms.value(name)[binding.namespace.len()..],
        ))
    }

    /// As [`shorten`](Self::shorten), once the declarations have been written and can get no more.
    #[inline]
    pub fn shorten_as_declared(&self, name: Term) -> Option<(&str, &'g str)> {
        let binding = &self.bindings[self.chosen[name.index()]? as usize];
        let rest = &self.graph.terms.value(name)[binding.namespace.len()..];
        binding.is_wanted.then_some((&binding.prefix, rest))
    }

    /// The length of any term's text, with a name's namespace replaced by its prefix.
    #[inline(always)]
    pub fn shortened_length(&self, term: Term) -> usize {
        let length = self.graph.terms.length(term);
        let binding = self.chosen[term.index()].map(|index| &self.bindings[index as usize]);
        binding.map_or(length, |binding| {
            length - binding.namespace.len() + binding.prefix.len()
        })
    }

    /// (prefix, namespace) for all of the source's prefixes, and for the others that were used.
    pub fn declarations(&self) -> impl Iterator<Item = (&str, &str)> {
        let wanted = self.bindings.iter().filter(|binding| binding.is_wanted);
        wanted.map(|binding| (binding.prefix.as_str(), binding.namespace.as_str()))
    }

    /// Gives each name the longest declared namespace that fits, and returns those that have none.
    fn match_declared(&mut self, allows_local: fn(&str) -> bool) -> Vec<Term> {
        let indexed = self
            .bindings
            .iter()
            .zip(0..self.bindings.len() as u32)
            .rev();
        let by_namespace: FxHashMap<&str, u32> = indexed
            .map(|(binding, index)| (binding.namespace.as_str(), index))
            .collect();
        let mut lengths: Vec<usize> = self
            .bindings
            .iter()
            .map(|binding| binding.namespace.len())
            .collect();
        lengths.arrange();
        lengths.dedup();
        let mut names = self.graph.used_names();
        names.retain(|name| {
            let text = self.graph.terms.value(*name);
            let fitting = lengths[..lengths.partition_point(|length| *length <= text.len())]
                .iter()
                .rev();
            let found = fitting
                .filter_map(|length| text.split_at_checked(*length))
                .find_map(|(namespace, local)| {
                    by_namespace
                        .get(namespace)
                        .copied()
                        .filter(|_| allows_local(local))
                });
            self.chosen[name.index()] = found;
            found.is_none()
        });
        names
    }
}

/// The namespaces with their names, in the order of first use.
fn namespaces_worth_a_prefix<'g>(
    graph: &'g Graph,
    names: &[Term],
    allows_local: fn(&str) -> bool,
) -> Vec<(&'g str, Vec<Term>)> {
    let mut places: FxHashMap<&str, usize> = FxHashMap::default();
    let mut groups: Vec<(&str, Vec<Term>)> = Vec::new();
    for name in names {
        let text = graph.terms.value(*name);
        let (namespace, local) = split_name(text);
        if allows_local(local) {
            let place = *places.entry(namespace).or_insert(groups.len());
            if place == groups.len() {
                groups.push((namespace, Vec::new()));
            }
            groups[place].1.push(*name);
        }
    }
    groups.retain(|(namespace, names)| {
        customary(namespace).is_some() || names.len() > 1 && is_namespace(namespace)
    });
    if groups.len() > MOST_INVENTED {
        let mut sizes: Vec<usize> = groups.iter().map(|group| group.1.len()).collect();
        sizes.arrange();
        let too_small = sizes[sizes.len() - MOST_INVENTED - 1];
        groups
            .retain(|(namespace, names)| names.len() > too_small || customary(namespace).is_some());
    }
    groups
}

/// A name as its namespace and the rest.
pub(crate) fn split_name(name: &str) -> (&str, &str) {
    let last = name
        .bytes()
        .rposition(|byte| matches!(byte, b'#' | b'/' | b':'));
    name.split_at(last.map_or(0, |at| at + 1))
}

/// `test:unit` is an IRI by its looks alone, and `test:` no namespace.
pub(crate) fn is_namespace(text: &str) -> bool {
    text.starts_with(GRAPHTRIP)
        || text
            .split_once("://")
            .is_some_and(|(_, rest)| !rest.is_empty())
}

fn customary(namespace: &str) -> Option<&'static str> {
    CUSTOMARY
        .iter()
        .find(|entry| entry.1 == namespace)
        .map(|entry| entry.0)
}

/// The customary prefix; then the words of the path and of the host, the last first; then the first idea with a number.
pub(crate) fn prefix_ideas(namespace: &str) -> impl Iterator<Item = String> {
    const NOISE: [&str; 10] = [
        "www", "org", "com", "net", "http", "https", "xsd", "rdf", "owl", "html",
    ];
    let is_telling = |word: &&str| {
        (2..=12).contains(&word.len())
            && word.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !NOISE.contains(word)
    };
    let words = namespace
        .rsplit(|c: char| !c.is_ascii_alphanumeric())
        .filter(is_telling);
    let mut ideas: Vec<String> = customary(namespace)
        .into_iter()
        .chain(words.take(4))
        .map(str::to_ascii_lowercase)
        .collect();
    if namespace == NAME {
        ideas[2] = "local".into();
    }
    let stem = ideas
        .iter()
        .find(|idea| !idea.is_empty())
        .map_or("ns".into(), String::clone);
    let numbered = (1..=2 * MOST_INVENTED).map(move |number| {
        if number == 1 {
            stem.clone()
        } else {
            format!("{stem}{number}")
        }
    });
    ideas.into_iter().chain(numbered)
}
