//! The names for what only GraphML has. An XML attribute `x` of an element is the property
//! `urn:graphtrip:graphml:x`, and the words here are the exceptions.

use crate::Result;
use crate::carry::Dialect;
use crate::graph::vocabulary::RDF_REIFIES;
use crate::graph::{Graph, Kind, Referrers, Term, Terms};

pub const NAMESPACE: &str = "urn:graphtrip:graphml:";

/// The node that has the graph's own attributes.
pub const GRAPH: &str = "graph";
/// From the description of a key to its property.
pub const KEY: &str = "key";
pub const DEFAULT: &str = "default";
pub const DESC: &str = "desc";
/// From an element to a property whose default it gives itself.
pub const STATES: &str = "states";
/// From the graph to an IRI that it uses as an attribute's name or an edge's label.
pub const IN_FULL: &str = "inFull";
/// The name of the attribute that has the edges' labels, unless that is `label`.
pub const LABEL_KEY: &str = "labelKey";
/// An edge's label, where that gives it the predicate of an edge with none.
pub const LABEL_TEXT: &str = "labelText";

pub const DIALECT: Dialect = Dialect {
    make_plain: Some(make_plain),
    sets: &[
        "urn:graphtrip:graphml:states",
        "urn:graphtrip:graphml:inFull",
    ],
    ..Dialect::new(
        "graphml",
        "graphml-structure",
        "GraphML's ids, keys and directions",
    )
};

/// Whether the word stands for no XML attribute.
pub fn is_reserved(word: &str) -> bool {
    [KEY, DEFAULT, DESC, STATES, IN_FULL, LABEL_KEY, LABEL_TEXT].contains(&word)
}

pub fn term(terms: &mut Terms, word: &str) -> Term {
    terms.name(&[NAMESPACE, word].concat())
}

pub fn find(terms: &Terms, word: &str) -> Option<Term> {
    terms.find(Kind::Name, &[NAMESPACE, word].concat())
}

/// The word that a predicate is, if it is in the dialect.
pub fn word(terms: &Terms, predicate: Term) -> Option<&str> {
    terms.value(predicate).strip_prefix(NAMESPACE)
}

/// Gives the graph's own attributes to a blank node, and removes each annotation that has only an id or the like.
fn make_plain(graph: &mut Graph) -> Result<()> {
    let (own, blank) = (find(&graph.terms, GRAPH), graph.terms.fresh_blank());
    let (terms, count) = (&graph.terms, graph.terms.len());
    let (mut has_words, mut has_data) = (vec![false; count], vec![false; count]);
    for said in graph.statements.iter_mut() {
        if word(terms, said.predicate).is_some() {
            has_words[said.subject.index()] = true;
        } else if said.predicate != RDF_REIFIES {
            has_data[said.subject.index()] = true;
            if Some(said.subject) == own {
                said.subject = blank;
            }
        }
    }
    let (referrers, mut was_used) = (Referrers::new(graph), vec![false; count]);
    graph.statements.retain(|said| {
        let node = said.subject;
        let is_spent = said.predicate == RDF_REIFIES
            && has_words[node.index()]
            && !has_data[node.index()]
            && graph.terms.is_blank(node)
            && !referrers.any(node);
        was_used[said.object.index()] |= is_spent;
        !is_spent
    });
    let referrers = Referrers::new(graph);
    graph.statements.retain(|said| {
        !was_used[said.subject.index()]
            || referrers.any(said.subject)
            || !said.describes_triple_term()
    });
    Ok(())
}
