//! Terms as the documents' authors would write them in Turtle.

use graphtrip::Document;
use graphtrip::graph::change::{Quad, Value, Version};

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

/// For documents that give these no prefix.
const CUSTOMARY: [(&str, &str); 4] = [
    ("rdf", RDF),
    ("xsd", XSD),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
];

/// How many characters of a literal are shown, and how many of them come before a change.
const SHOWN: usize = 120;
const LEAD: usize = 30;

/// Each prefix by its namespace.
pub struct Names(rustc_hash::FxHashMap<String, String>);

impl Names {
    /// A prefix keeps its first meaning, so that two names never look the same.
    pub fn new(documents: [&Document; 2]) -> Self {
        let declared = documents
            .iter()
            .flat_map(|document| &document.graph.hints.prefixes);
        let declared = declared.map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()));
        let (mut names, mut taken) = (Self(Default::default()), rustc_hash::FxHashSet::default());
        for (prefix, namespace) in declared.chain(CUSTOMARY) {
            if taken.insert(prefix) {
                // RDF/XML's default namespace has a prefix beside it, more often than not.
                let known = names.0.entry(namespace.into()).or_default();
                if known.is_empty() {
                    prefix.clone_into(known);
                }
            }
        }
        names
    }

    fn name(&self, name: &str) -> String {
        let is_local = |(_, character): &(usize, char)| {
            character.is_alphanumeric() || "_-.%".contains(*character)
        };
        let earliest = name.char_indices().rev().take_while(is_local).last();
        let mut ends = (earliest.map_or(name.len(), |entry| entry.0)..=name.len()).rev();
        let short = ends.find_map(|end| {
            Some(format!(
                "{}:{}",
                self.0.get(name.get(..end)?)?,
                &name[end..]
            ))
        });
        short.unwrap_or_else(|| format!("<{name}>"))
    }

    pub fn predicate(&self, quad: &Quad) -> String {
        if is_rdf(&quad.predicate, "type") {
            "a".into()
        } else {
            self.term(&quad.predicate)
        }
    }

    pub fn term(&self, term: &Value) -> String {
        self.term_beside(term, None)
    }

    /// Of a long text, it shows where it parts from the `other`.
    pub fn term_beside(&self, term: &Value, other: Option<&Value>) -> String {
        let quoted = |text: &str| quote(text, other.and_then(text_of).unwrap_or_default());
        match term {
            _ if is_rdf(term, "nil") => "()".into(),
            Value::Name(name) => self.name(name),
            Value::Text(text) => quoted(text),
            Value::Typed(text, datatype) if is_bare(text, datatype) => text.clone(),
            Value::Typed(text, datatype) => format!("{}^^{}", quoted(text), self.name(datatype)),
            Value::Tagged(text, language) => format!("{}@{language}", quoted(text)),
            _ => "[ … ]".into(),
        }
    }

    /// The statement's subject. A blank one is shown where it hangs, as in `ex:Pump rdfs:subClassOf [ … ]`.
    pub fn subject(&self, version: &Version, statement: &Quad) -> String {
        if !matches!(statement.subject, Value::Blank(_)) {
            return self.term(&statement.subject);
        }
        let marks = version
            .marks
            .iter()
            .map(|mark| format!("{} {} ; ", self.predicate(mark), self.term(&mark.object)));
        let marks: String = marks.collect();
        let mut links = version.path.iter().chain([statement]).rev().peekable();
        let mut inner = None;
        while let Some(link) = links.next() {
            let said = inner
                .as_ref()
                .map(|inner| format!("{} {inner}", self.predicate(link)));
            let said = said.as_deref().unwrap_or("…");
            inner = Some(match link.subject {
                Value::Blank(_) if is_rdf(&link.predicate, "first") => {
                    format!("( {} )", inner.as_deref().unwrap_or("…"))
                }
                Value::Blank(_) if links.peek().is_none() => format!("[ {marks}{said} ]"),
                Value::Blank(_) => format!("[ {said} ]"),
                _ => format!("{} {said}", self.term(&link.subject)),
            });
        }
        inner.unwrap_or_default()
    }
}

fn is_rdf(term: &Value, word: &str) -> bool {
    matches!(term, Value::Name(name) if name.strip_prefix(RDF) == Some(word))
}

fn text_of(term: &Value) -> Option<&str> {
    match term {
        Value::Text(text) | Value::Typed(text, _) | Value::Tagged(text, _) => Some(text),
        _ => None,
    }
}

/// Whether the text alone tells its datatype.
fn is_bare(text: &str, datatype: &str) -> bool {
    let are_digits =
        |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let number = text.strip_prefix('-').unwrap_or(text);
    match datatype.strip_prefix(XSD) {
        Some("integer") => are_digits(number),
        Some("decimal") => number
            .split_once('.')
            .is_some_and(|parts| are_digits(parts.0) && are_digits(parts.1)),
        Some("boolean") => matches!(text, "true" | "false"),
        _ => false,
    }
}

fn quote(text: &str, other: &str) -> String {
    let length = text.chars().count();
    let shared = text
        .chars()
        .zip(other.chars())
        .take_while(|(own, other)| own == other)
        .count();
    let start = if length > SHOWN && text != other {
        shared.saturating_sub(LEAD)
    } else {
        0
    };
    let shown: String = text.chars().skip(start).take(SHOWN).collect();
    let dots = |is_cut: bool| if is_cut { "…" } else { "" };
    let escaped = shown
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('\n', "\\n")
        .replace('\t', "\\t");
    format!(
        "\"{}{escaped}{}\"",
        dots(start > 0),
        dots(start + SHOWN < length)
    )
}
