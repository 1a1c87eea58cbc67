//! A box stands in for a value that a format cannot write where it is:
//! `:house :label [ gt:value "Haus" ; gt:language "de" ]`.

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::annotation::Annotation;
use super::usage::{self, Carrier, fill};
use super::{Capabilities, Packing, Repeats, example};
use crate::Result;
use crate::graph::vocabulary::{
    DATATYPE, DIRECTION, ENCODED_LANGUAGE, ENCODED_VALUE, LANGUAGE, PROPERTY, STATEMENT, VALUE,
};
use crate::graph::{Graph, Kind, Statement, Term, Terms};
use crate::report::Loss;
use crate::sort::Arrange;

pub const REPEATS: Loss = Loss {
    code: "repeat",
    what: "repeated statements",
};
const PREDICATES: Loss = Loss {
    code: "predicate",
    what: "statements whose predicate the format cannot write",
};
pub const CHARACTERS: Loss = Loss {
    code: "characters",
    what: "characters that the format forbids",
};

const DIRECTIONS: Loss = Loss {
    code: "direction",
    what: "base directions",
};

/// Why a statement needs a box.
#[derive(Clone, Copy, Default, PartialEq)]
struct Reasons {
    predicate: bool,
    annotation: bool,
    direction: bool,
    characters: bool,
    repeat: bool,
}

pub fn pack(packing: &mut Packing<'_, '_>) -> Result<()> {
    let boxed = find_misfits(packing);
    if boxed.is_empty() {
        return Ok(());
    }
    for (index, reasons) in &boxed {
        let statement = packing.graph.statements[*index];
        let annotation =
            Annotation::of(&packing.graph.terms, statement.object).filter(|_| reasons.annotation);
        let others = [
            (reasons.predicate, PREDICATES),
            (reasons.direction, DIRECTIONS),
            (reasons.characters, CHARACTERS),
            (reasons.repeat && !packing.plain, REPEATS),
        ];
        for loss in others
            .into_iter()
            .filter_map(|(applies, loss)| applies.then_some(loss))
            .chain(annotation.map(Annotation::loss))
        {
            packing.list(loss, &statement);
        }
    }
    let holds_text = packing.holds.text.unwrap_or(|_| true);
    let graph = packing.graph.to_mut();
    let mut boxed = boxed.into_iter().peekable();
    for (index, statement) in std::mem::take(&mut *graph.statements)
        .into_iter()
        .enumerate()
    {
        match boxed.next_if(|(boxed, _)| *boxed == index) {
            None => graph.add(statement)?,
            Some((_, reasons)) if packing.plain => {
                write_degraded(graph, statement, reasons, holds_text)?
            }
            Some((_, reasons)) => write_box(graph, statement, reasons, holds_text)?,
        }
    }
    if packing.plain && packing.holds.repeats == Repeats::None {
        // Losing a language can make a repeat, so these are looked for last.
        graph.remove_repeats(&mut |graph, repeat| {
            packing.report.discard(REPEATS, || example(graph, repeat));
        });
    }
    Ok(())
}

impl Reasons {
    /// All but being a repeat, which depends on the other statements.
    #[inline]
    fn of(holds: &Capabilities, terms: &Terms, statement: &Statement) -> Self {
        let object = statement.object;
        let annotation = Annotation::not_held(holds, terms, object).is_some();
        Self {
            predicate: holds
                .predicate
                .is_some_and(|holds| !holds(terms.value(statement.predicate))),
            annotation,
            // A language that is carried has its direction in it.
            direction: !holds.directions
                && !annotation
                && terms.directed_language(object).is_some(),
            characters: holds
                .text
                .is_some_and(|holds| terms.is_literal(object) && !holds(terms.value(object))),
            repeat: false,
        }
    }
}

/// Whether the statement needs a box even if it is no repeat.
pub fn is_misfit(holds: &Capabilities, terms: &Terms, statement: &Statement) -> bool {
    Reasons::of(holds, terms, statement) != Reasons::default()
}

fn find_misfits(packing: &Packing<'_, '_>) -> Vec<(usize, Reasons)> {
    let (holds, graph) = (packing.holds, &packing.graph);
    let repeats = if holds.repeats == Repeats::None {
        graph.repeats()
    } else {
        Vec::new()
    };
    let may_misfit = holds.predicate.is_some()
        || holds.text.is_some()
        || !holds.directions && graph.terms.has_directions()
        || Annotation::any_not_held(holds, &graph.terms);
    if repeats.is_empty() && !may_misfit {
        return Vec::new();
    }
    let mut repeats = repeats.into_iter().peekable();
    let mut misfits = Vec::new();
    for (index, statement) in graph.statements.iter().enumerate() {
        let reasons = Reasons {
            repeat: repeats.next_if_eq(&index).is_some(),
            ..Reasons::of(holds, &graph.terms, statement)
        };
        if reasons != Reasons::default() {
            misfits.push((index, reasons));
        }
    }
    misfits
}

/// A literal that has a base direction, as the literal without it and the direction.
fn split_direction(terms: &mut Terms, literal: Term) -> Option<(Term, Term)> {
    let (language, direction) = terms.directed_language(literal)?;
    let (language, direction) = (language.to_owned(), direction.to_owned());
    let kind = Kind::Tagged(terms.language(&language));
    Some((terms.with_kind(literal, kind), terms.text(&direction)))
}

fn join_direction(terms: &mut Terms, literal: Term, direction: Term) -> Option<Term> {
    let (Kind::Tagged(language), Kind::Text, direction @ ("ltr" | "rtl")) = (
        terms.kind(literal),
        terms.kind(direction),
        terms.value(direction),
    ) else {
        return None;
    };
    let tag = format!("{}--{direction}", terms.value(language));
    let kind = Kind::Tagged(terms.language(&tag));
    Some(terms.with_kind(literal, kind))
}

fn write_degraded(
    graph: &mut Graph,
    mut statement: Statement,
    reasons: Reasons,
    holds_text: fn(&str) -> bool,
) -> Result<()> {
    if reasons.predicate {
        return Ok(());
    }
    if reasons.annotation {
        statement.object = graph.terms.with_kind(statement.object, Kind::Text);
    }
    if reasons.direction
        && let Some((literal, _)) = split_direction(&mut graph.terms, statement.object)
    {
        statement.object = literal;
    }
    if reasons.characters {
        let marked = with_replacements(graph.terms.value(statement.object), holds_text);
        statement.object = graph
            .terms
            .intern(graph.terms.kind(statement.object), &marked);
    }
    graph.add(statement)
}

/// Puts U+FFFD for each character that the format forbids.
pub fn with_replacements(text: &str, holds_text: fn(&str) -> bool) -> String {
    text.replace(
        |c: char| !holds_text(c.encode_utf8(&mut [0; 4])),
        "\u{FFFD}",
    )
}

fn write_box(
    graph: &mut Graph,
    statement: Statement,
    reasons: Reasons,
    holds_text: fn(&str) -> bool,
) -> Result<()> {
    let node = graph.terms.fresh_blank();
    let say = |graph: &mut Graph, predicate, object| {
        graph.add(Statement::new(node, predicate, object).within(statement.context))
    };
    let predicate = if reasons.predicate {
        STATEMENT
    } else {
        statement.predicate
    };
    graph.add(Statement {
        predicate,
        object: node,
        ..statement
    })?;
    if reasons.predicate {
        say(graph, PROPERTY, statement.predicate)?;
    }
    if reasons.characters {
        let encoded = encode(graph, statement.object, holds_text);
        say(graph, ENCODED_VALUE, encoded)?;
    } else if reasons.annotation {
        let text = graph.terms.with_kind(statement.object, Kind::Text);
        say(graph, VALUE, text)?;
    } else if reasons.direction
        && let Some((literal, direction)) = split_direction(&mut graph.terms, statement.object)
    {
        say(graph, VALUE, literal)?;
        return say(graph, DIRECTION, direction);
    } else {
        return say(graph, VALUE, statement.object);
    }
    match Annotation::of(&graph.terms, statement.object) {
        Some(Annotation {
            predicate: LANGUAGE,
            object,
        }) if !holds_text(graph.terms.value(object)) => {
            let encoded = encode(graph, object, holds_text);
            say(graph, ENCODED_LANGUAGE, encoded)
        }
        Some(annotation) => say(graph, annotation.predicate, annotation.object),
        None => Ok(()),
    }
}

fn encode(graph: &mut Graph, literal: Term, holds_text: fn(&str) -> bool) -> Term {
    let encoded = percent_encoded(graph.terms.value(literal), holds_text);
    graph.terms.text(&encoded)
}

/// Percent-encodes `%` and the characters that the format forbids.
pub fn percent_encoded(text: &str, holds_text: fn(&str) -> bool) -> String {
    let mut encoded = String::new();
    for piece in text.split_inclusive(|_| true) {
        if piece != "%" && holds_text(piece) {
            encoded.push_str(piece);
        } else {
            encoded.extend(utf8_percent_encode(piece, NON_ALPHANUMERIC));
        }
    }
    encoded
}

fn decode(graph: &mut Graph, encoded: Term) -> Option<Term> {
    let text = percent_decode_str(graph.terms.value(encoded))
        .decode_utf8()
        .ok()?
        .into_owned();
    (graph.terms.kind(encoded) == Kind::Text).then(|| graph.terms.text(&text))
}

pub fn unpack(graph: &mut Graph) {
    let carriers = usage::carriers(graph, |statement| {
        matches!(statement.predicate, VALUE | ENCODED_VALUE)
    });
    // Whether a box is whole must not depend on which of two was opened first.
    let opened: Vec<_> = carriers
        .iter()
        .filter_map(|carrier| Some((carrier, open(graph, carrier)?)))
        .collect();
    let mut spent = Vec::new();
    for (carrier, statement) in opened {
        graph.statements[carrier.link] = statement;
        spent.extend(&carrier.parts);
    }
    spent.arrange();
    graph.remove(spent);
}

/// The statement that a well-formed box stands for.
fn open(graph: &mut Graph, carrier: &Carrier) -> Option<Statement> {
    let link = graph.statements[carrier.link];
    let (mut property, mut value, mut annotation, mut direction) = (None, None, None, None);
    for part in &carrier.parts {
        let Statement {
            predicate, object, ..
        } = graph.statements[*part];
        match predicate {
            PROPERTY if link.predicate == STATEMENT && graph.terms.is_name(object) => {
                fill(&mut property, object)?
            }
            VALUE => fill(&mut value, object)?,
            DIRECTION => fill(&mut direction, object)?,
            ENCODED_VALUE => fill(&mut value, decode(graph, object)?)?,
            DATATYPE | LANGUAGE => fill(
                &mut annotation,
                Annotation::read(&graph.terms, predicate, object)?,
            )?,
            ENCODED_LANGUAGE => {
                let tag = decode(graph, object)?;
                fill(
                    &mut annotation,
                    Annotation::read(&graph.terms, LANGUAGE, tag)?,
                )?;
            }
            _ => return None,
        }
    }
    let mut object = annotation.map_or(value, |annotation| {
        annotation.apply(&mut graph.terms, value?)
    })?;
    if let Some(direction) = direction {
        object = join_direction(&mut graph.terms, object, direction)?;
    }
    (link.predicate != VALUE).then_some(Statement {
        predicate: property.unwrap_or(link.predicate),
        object,
        ..link
    })
}
