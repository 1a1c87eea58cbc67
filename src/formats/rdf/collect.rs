//! Gathers what Oxigraph's parsers yield into a graph, and puts back what they normalise away.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::cmp::Reverse;

use memchr::memmem;
use oxrdf::{BlankNodeRef, GraphNameRef, QuadRef, TermRef};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Graph, Statement, Term};
use crate::message::Message;
use crate::report::Report;
use crate::sort::Arrange;
use crate::text::excerpt;
use crate::{Options, Result};

/// With no base of the user's, relative IRIs are resolved against this one, and taken off it again.
/// Its depth is how many `../` survive.
const STAND_IN_BASE: &str = "x-graphtrip-relative://host/_/_/_/_/_/_/_/_/_/_/_/_/_/_/_/_/";
const STAND_IN_SCHEME: &str = "x-graphtrip-relative:";

/// A label that Oxigraph invents is a random 128-bit number; fewer digits than this are all but impossible.
const INVENTED_LABEL_DIGITS: usize = 16;

pub fn base(options: &Options) -> &str {
    options.base.as_deref().unwrap_or(STAND_IN_BASE)
}

/// The relative reference that an IRI was made from, if it was resolved against the stand-in.
pub fn relative(iri: &str) -> Option<Cow<'_, str>> {
    let network_path = iri.strip_prefix(STAND_IN_SCHEME)?;
    let Some(mut path) = network_path.strip_prefix("//host/") else {
        return Some(network_path.into());
    };
    let depth = STAND_IN_BASE.matches("_/").count();
    let mut climbed = depth;
    while climbed > 0
        && let Some(rest) = path.strip_prefix("_/")
    {
        (path, climbed) = (rest, climbed - 1);
    }
    Some(match climbed {
        0 => path.into(),
        _ if climbed == depth => format!("/{path}").into(),
        _ => ("../".repeat(climbed) + path).into(),
    })
}

pub fn warn_of_relative_iri(name: &str, offset: Option<usize>, report: &mut Report) {
    report.advise("relative-iri", offset, || {
        let name = excerpt(name);
        let fault =
            format!("there is no base to resolve <{name}> against, so it is kept as a name; ");
        Message::naming(&fault, "base", " gives one")
    });
}

pub struct Collector<'a> {
    text: &'a str,
    report: &'a mut Report,
    graph: Graph,
    /// What comes just before a language tag in this syntax.
    language_cues: &'static [&'static str],
    spellings: OnceCell<FxHashMap<String, &'a str>>,
    long_hex_runs: OnceCell<FxHashSet<&'a [u8]>>,
    anonymous: FxHashMap<u128, Term>,
}

impl<'a> Collector<'a> {
    pub fn new(
        text: &'a str,
        language_cues: &'static [&'static str],
        report: &'a mut Report,
    ) -> Self {
        let (spellings, long_hex_runs) = (OnceCell::new(), OnceCell::new());
        Self {
            text,
            report,
            graph: Graph::new(),
            language_cues,
            spellings,
            long_hex_runs,
            anonymous: FxHashMap::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.graph.statements.is_empty()
    }

    pub fn add(&mut self, quad: QuadRef<'_>) -> Result<()> {
        let statement = Statement::new(
            self.term(quad.subject.into()),
            self.name(quad.predicate.as_str()),
            self.term(quad.object),
        );
        let context = match quad.graph_name {
            GraphNameRef::DefaultGraph => None,
            GraphNameRef::NamedNode(name) => Some(self.name(name.as_str())),
            GraphNameRef::BlankNode(blank) => Some(self.blank(blank)),
        };
        self.graph.add(statement.within(context))
    }

    /// The parsers keep prefixes in hash maps, so the order is taken from the head of the text.
    pub fn set_prefixes<'p>(&mut self, prefixes: &mut dyn Iterator<Item = (&'p str, &'p str)>) {
        let head = &self.text.as_bytes()[..self.text.len().min(8192)];
        let place = |namespace: &str| {
            let is_whole =
                |at: &usize| matches!(head.get(at + namespace.len()), Some(b'>' | b'"' | b'\''));
            memmem::find_iter(head, namespace)
                .find(is_whole)
                .unwrap_or(usize::MAX)
        };
        let absolute = prefixes.filter(|(_, namespace)| relative(namespace).is_none());
        let mut placed: Vec<_> = absolute
            .map(|(prefix, namespace)| (place(namespace), prefix, namespace))
            .collect();
        placed.arrange();
        self.graph.hints.prefixes = placed
            .into_iter()
            .map(|(_, prefix, namespace)| (prefix.into(), namespace.into()))
            .collect();
    }

    pub fn finish(mut self) -> Graph {
        if !self.anonymous.is_empty() {
            restore_reading_order(&mut self.graph);
        }
        self.graph
    }

    fn term(&mut self, term: TermRef<'_>) -> Term {
        match term {
            TermRef::NamedNode(name) => self.name(name.as_str()),
            TermRef::BlankNode(blank) => self.blank(blank),
            TermRef::Literal(literal) => match literal.language() {
                Some(tag) => {
                    let spelling = self
                        .spellings
                        .get_or_init(|| language_spellings(self.text, self.language_cues))
                        .get(tag);
                    self.graph
                        .terms
                        .tagged(literal.value(), spelling.unwrap_or(&tag))
                }
                None if literal.datatype() == oxrdf::vocab::xsd::STRING => {
                    self.graph.terms.text(literal.value())
                }
                None => {
                    let datatype = self.name(literal.datatype().as_str());
                    self.graph.terms.typed(literal.value(), datatype)
                }
            },
        }
    }

    fn name(&mut self, iri: &str) -> Term {
        let Some(name) = relative(iri) else {
            return self.graph.terms.name(iri);
        };
        warn_of_relative_iri(&name, None, self.report);
        self.graph.terms.name(&name)
    }

    /// A label is the author's if it is in the text. Random ones must not reach any output.
    fn blank(&mut self, blank: BlankNodeRef<'_>) -> Term {
        let label = blank.as_str();
        let runs = || {
            self.text
                .as_bytes()
                .split(|byte| !byte.is_ascii_hexdigit())
                .filter(|run| run.len() >= INVENTED_LABEL_DIGITS)
                .collect()
        };
        match blank.unique_id() {
            Some(id)
                if label.len() >= INVENTED_LABEL_DIGITS
                    && !self
                        .long_hex_runs
                        .get_or_init(runs)
                        .contains(label.as_bytes()) =>
            {
                *self
                    .anonymous
                    .entry(id)
                    .or_insert_with(|| self.graph.terms.fresh_blank())
            }
            _ => self.graph.terms.blank(label),
        }
    }
}

/// The parsers lower-case language tags. This finds how the text first spells each, as in `en-GB`.
fn language_spellings<'a>(text: &'a str, cues: &[&str]) -> FxHashMap<String, &'a str> {
    let mut spellings = FxHashMap::default();
    for cue in cues {
        for at in memmem::find_iter(text.as_bytes(), cue) {
            let rest = text[at + cue.len()..].trim_start_matches([' ', '"', '\'', ':', '=']);
            let tag = &rest[..rest
                .bytes()
                .take_while(|byte| byte.is_ascii_alphanumeric() || *byte == b'-')
                .count()];
            if !spellings.contains_key(tag) {
                spellings.entry(tag.to_ascii_lowercase()).or_insert(tag);
            }
        }
    }
    spellings
}

/// Parsers yield what is inside `[ … ]` before the statement that leads to it. This moves that
/// statement in front, but never past another about the same subject, as the order of values is data.
fn restore_reading_order(graph: &mut Graph) {
    const UNSEEN: u32 = u32::MAX;
    let mut earliest = vec![UNSEEN; graph.terms.len()];
    let mut after_latest = vec![0; graph.terms.len()];
    let mut placed = Vec::with_capacity(graph.statements.len());
    for (statement, index) in graph.statements.iter().zip(0..) {
        let (subject, object) = (statement.subject.index(), statement.object.index());
        let is_nested = graph.terms.is_blank(statement.object)
            && graph.terms.value(statement.object).is_empty();
        let place = if is_nested {
            earliest[object].clamp(after_latest[subject], index)
        } else {
            index
        };
        earliest[subject] = earliest[subject].min(place);
        after_latest[subject] = index + 1;
        placed.push((place, Reverse(index)));
    }
    placed.arrange();
    graph.statements = placed
        .into_iter()
        .map(|(_, index)| graph.statements[index.0 as usize])
        .collect();
}
