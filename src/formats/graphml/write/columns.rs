//! The keys of the output, each with its id.

use rustc_hash::{FxHashMap, FxHashSet};

use super::described::Description;
use crate::formats::graphml::key::{Domain, Spellings, signature};
use crate::formats::graphml::value::Type;
use crate::graph::{Graph, Model};
use crate::text::xml::grammar::is_name_part;

pub struct Column {
    pub id: String,
    pub domain: Domain,
    pub name: String,
    pub kind: Type,
    pub description: Option<Description>,
}

pub struct Columns<'g> {
    pub all: Vec<Column>,
    by_signature: FxHashMap<String, usize>,
    source: Option<&'g Spellings>,
    /// Whether the output's pieces go into the source, and so must use its ids even where two keys share one.
    is_pasted: bool,
    taken: FxHashSet<String>,
    reserved: FxHashSet<&'g str>,
}

impl<'g> Columns<'g> {
    pub fn new(graph: &'g Graph) -> Self {
        let source = graph.hint::<Spellings>();
        Self {
            all: Vec::new(),
            by_signature: FxHashMap::default(),
            source,
            is_pasted: graph.hints.model == Model::Host,
            taken: FxHashSet::default(),
            reserved: source
                .iter()
                .flat_map(|source| source.ids.values())
                .map(String::as_str)
                .collect(),
        }
    }

    /// The index of this key, which is added if it is new.
    pub fn get(&mut self, domain: Domain, kind: Type, name: &str) -> usize {
        let signature = signature(domain, kind, name);
        if let Some(known) = self.by_signature.get(&signature) {
            return *known;
        }
        let own = self.source.and_then(|source| source.ids.get(&signature));
        let id = match own {
            Some(own) if self.taken.insert(own.clone()) || self.is_pasted => own.clone(),
            _ => self.new_id(name),
        };
        self.by_signature.insert(signature, self.all.len());
        self.all.push(Column {
            id,
            domain,
            name: name.into(),
            kind,
            description: None,
        });
        self.all.len() - 1
    }

    /// TinkerPop and Gephi know some keys by their ids, so an id is the name as far as it can be.
    fn new_id(&mut self, name: &str) -> String {
        let mut id = name.replace(|c| !is_name_part(c) && c != ':', "_");
        if id.is_empty() || self.is_taken(&id) {
            id = format!("{id}_{}", self.all.len());
        }
        while self.is_taken(&id) {
            id.push('_');
        }
        self.taken.insert(id.clone());
        id
    }

    fn is_taken(&self, id: &str) -> bool {
        self.taken.contains(id) || self.reserved.contains(id)
    }
}
