//! Writes N-Triples and N-Quads.

use super::grammar;
use crate::graph::triple_terms::TripleTerms;
use crate::graph::{BlankLabels, Graph, Kind, Scope, Term, Terms};
use crate::text::{Out, escape};

pub fn write(graph: &Graph, scope: Scope) -> Out {
    let terms = &graph.terms;
    let mut labels = BlankLabels::new(terms, scope, grammar::is_blank_label);
    // Nearly exact, so that a large output is not moved as it grows.
    let mut size: usize = 0;
    for statement in &graph.statements {
        let triple = terms.length(statement.subject)
            + terms.length(statement.predicate)
            + terms.length(statement.object);
        size = size.saturating_add(
            triple + statement.context.map_or(0, |context| terms.length(context)) + 24,
        );
    }
    let mut out = Out::with_capacity(size);
    let triples = TripleTerms::of(graph, scope);
    for statement in triples.others(graph).iter() {
        push_term(&mut out, terms, &mut labels, statement.subject);
        push_term(&mut out, terms, &mut labels, statement.predicate);
        let (mut object, mut depth) = (statement.object, 0);
        while let Some(triple) = triples.get(object)
            && !out.is_full()
        {
            out.push("<<( ");
            push_term(&mut out, terms, &mut labels, triple.subject);
            push_term(&mut out, terms, &mut labels, triple.predicate);
            (object, depth) = (triple.object, depth + 1);
        }
        push_term(&mut out, terms, &mut labels, object);
        for _ in 0..depth {
            out.push(")>> ");
        }
        if let Some(context) = statement.context {
            push_term(&mut out, terms, &mut labels, context);
        }
        out.push_ascii(*b".\n");
    }
    out
}

/// Writes a term and a space.
fn push_term(out: &mut Out, terms: &Terms, labels: &mut BlankLabels<'_>, term: Term) {
    let value = terms.value(term);
    match terms.kind(term) {
        Kind::Name => {
            out.push_between(*b"<>", value);
        }
        Kind::Blank => {
            out.push("_:");
            out.push(labels.get(term));
        }
        Kind::Text => escape::push_quoted(out, value),
        Kind::Typed(datatype) => {
            escape::push_quoted(out, value);
            out.push("^^");
            return push_term(out, terms, labels, datatype);
        }
        Kind::Tagged(language) => {
            escape::push_quoted(out, value);
            out.push("@");
            out.push(terms.value(language));
        }
    }
    out.push_ascii(*b" ");
}
