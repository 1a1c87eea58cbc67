//! Spells names as IRIs and back, or resolves them against a base.

use std::borrow::Cow;

use percent_encoding::{
    AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode,
};

use rustc_hash::FxHashSet;

use super::{Capabilities, NameRole, Names, Packing};
use crate::Result;
use crate::graph::vocabulary::{NAME, RDF_TYPE};
use crate::graph::{Graph, Kind, Scope, Term};
use crate::text::iri;

const NOT_UNRESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');
const NEVER_IN_IRIS: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

pub fn pack(packing: &mut Packing<'_, '_>) {
    let also_holds: fn(&str) -> bool = match packing.holds.names {
        Names::Any => return,
        Names::Iris => |_| false,
        Names::IrisOr(test) => test,
    };
    let relative = match packing.holds.relative_iri {
        Some(holds) => relative_iris(&packing.graph, packing.scope, holds),
        None => FxHashSet::default(),
    };
    rename(&mut packing.graph, |term, name| {
        let is_held = also_holds(name) || iri::is_absolute(name) || relative.contains(&term);
        (!is_held || unspell(name).is_some()).then(|| spell(name))
    });
}

/// The names that stay relative IRIs: those that the source wrote so, and nodes that look like nothing else.
fn relative_iris(
    graph: &Graph,
    scope: Scope,
    holds: fn(&str, NameRole) -> bool,
) -> FxHashSet<Term> {
    let terms = &graph.terms;
    let written: FxHashSet<Term> = graph.hints.relative_iris.iter().copied().collect();
    let is_candidate = |term: &Term| {
        let name = terms.value(*term);
        let looks_so = matches!(
            name.as_bytes(),
            [] | [b'#', ..] | [b'.', b'/', ..] | [b'.', b'.', b'/', ..]
        );
        // A note in another batch may have the name as the source spelled it.
        (looks_so && !scope.is_batch() || written.contains(term))
            && iri::is_relative(name)
            && holds(name, NameRole::Node)
    };
    let names = terms.iter().filter(|term| terms.is_name(*term));
    let mut relative: FxHashSet<Term> = names.filter(is_candidate).collect();
    if relative.is_empty() {
        return relative;
    }
    for statement in &graph.statements {
        let of_object = match terms.kind(statement.object) {
            Kind::Typed(datatype) => Some((datatype, NameRole::Datatype)),
            Kind::Name if statement.predicate == RDF_TYPE => {
                Some((statement.object, NameRole::Class))
            }
            _ => None,
        };
        for (name, role) in of_object
            .into_iter()
            .chain([(statement.predicate, NameRole::Property)])
        {
            // A JSON key like `#text` is no IRI.
            let is_key = role == NameRole::Property && !written.contains(&name);
            if relative.contains(&name) && (is_key || !holds(terms.value(name), role)) {
                relative.remove(&name);
            }
        }
    }
    relative
}

pub fn unpack(graph: &mut Graph, holds: &Capabilities) {
    if !matches!(holds.names, Names::Any) {
        rename_in_place(graph, |_, name| unspell(name));
    }
}

fn spell(name: &str) -> String {
    let mut spelled = String::from(NAME);
    encode(name, NOT_UNRESERVED, &mut spelled);
    spelled
}

/// Percent-encodes the ASCII in `set`, and all else but the ranges that hold the world's letters.
/// The ranges are fixed, since stored files must read the same under any version of Unicode.
fn encode(text: &str, set: &'static AsciiSet, into: &mut String) {
    for character in text.chars() {
        if matches!(character, '\u{C0}'..='\u{167F}' | '\u{1681}'..='\u{1FFF}' | '\u{3001}'..='\u{D7FF}')
        {
            into.push(character);
        } else {
            into.extend(utf8_percent_encode(character.encode_utf8(&mut [0; 4]), set));
        }
    }
}

/// The name that `spell` would turn into exactly this IRI. Any other IRI is itself, so that no
/// two IRIs of a document become one name.
fn unspell(iri: &str) -> Option<String> {
    let decode = |iri: &str| {
        let name = percent_decode_str(iri.strip_prefix(NAME)?)
            .decode_utf8()
            .ok()?;
        (spell(&name) == iri).then(|| name.into_owned())
    };
    let name = decode(iri)?;
    // An absolute IRI is spelled only when it is itself the spelling of a name.
    let mut core = Cow::Borrowed(name.as_str());
    while iri::is_absolute(&core) {
        core = decode(&core)?.into();
    }
    Some(name)
}

/// A name as the user knows it, whether or not it is spelled as an IRI.
pub(crate) fn plain_name(name: &str) -> Cow<'_, str> {
    unspell(name).map_or(name.into(), Cow::Owned)
}

/// Makes an IRI of each name that has no scheme.
pub(crate) fn resolve_names(graph: &mut Graph, base: Option<&str>) -> Result<()> {
    let Some(base) = base else {
        return Ok(());
    };
    rename_in_place(graph, |_, name| {
        if iri::scheme(name).is_some() {
            return None;
        }
        let escaped = |set| {
            let mut escaped = String::new();
            encode(name, set, &mut escaped);
            iri::resolve_checked(base, &escaped)
        };
        iri::resolve_checked(base, name)
            .or_else(|| escaped(NEVER_IN_IRIS))
            .or_else(|| escaped(NOT_UNRESERVED))
    });
    graph.terms.check_size()
}

pub fn rename_in_place(graph: &mut Graph, new_name: impl Fn(Term, &str) -> Option<String>) {
    let mut owned = Cow::Owned(std::mem::take(graph));
    rename(&mut owned, new_name);
    *graph = owned.into_owned();
}

/// Replaces names wherever statements use them, as datatypes too.
pub fn rename(graph: &mut Cow<'_, Graph>, new_name: impl Fn(Term, &str) -> Option<String>) {
    let mut replacements: Vec<Term> = Vec::new();
    // Telling the used names from the others would cost more than it saves.
    for name in graph.terms.iter() {
        if graph.terms.is_name(name)
            && let Some(new_name) = new_name(name, graph.terms.value(name))
        {
            if replacements.is_empty() {
                replacements.extend(graph.terms.iter());
            }
            replacements[name.index()] = graph.to_mut().terms.name(&new_name);
        }
    }
    if replacements.is_empty() {
        return;
    }
    let graph = graph.to_mut();
    for term in graph.terms.iter().take(replacements.len()) {
        if let Kind::Typed(datatype) = graph.terms.kind(term)
            && replacements[datatype.index()] != datatype
        {
            replacements[term.index()] = graph
                .terms
                .with_kind(term, Kind::Typed(replacements[datatype.index()]));
        }
    }
    graph.replace_terms(&replacements);
}
