//! A box stands in for a value that a format cannot write where it is:
//! `:house :label [ gt:value "Haus" ; gt:language "de" ]`.

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::annotation::Annotation;
use super::usage::{self, Carrier, fill};
use super::{Packing, Repeats, example};
use crate::Result;
use crate::graph::vocabulary::{
    DATATYPE, ENCODED_LANGUAGE, ENCODED_VALUE, LANGUAGE, PROPERTY, STATEMENT, VALUE,
};
use crate::graph::{Graph, Kind, Statement, Term};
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
const CHARACTERS: Loss = Loss {
    code: "characters",
    what: "characters that the format forbids",
};

/// Why a statement needs a box.
#[derive(Clone, Copy, Default, PartialEq)]
struct Reasons {
    predicate: bool,
    annotation: bool,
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
    for (index, statement) in std::mem::take(&mut graph.statements)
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

fn find_misfits(packing: &Packing<'_, '_>) -> Vec<(usize, Reasons)> {
    let (holds, graph, terms) = (packing.holds, &packing.graph, &packing.graph.terms);
    let mut repeats = if holds.repeats != Repeats::None {
        Vec::new()
    } else {
        graph.repeats()
    }
    .into_iter()
    .peekable();
    let mut misfits = Vec::new();
    for (index, statement) in graph.statements.iter().enumerate() {
        let object = statement.object;
        let reasons = Reasons {
            predicate: holds
                .predicate
                .is_some_and(|holds| !holds(terms.value(statement.predicate))),
            annotation: Annotation::not_held(holds, terms, object).is_some(),
            characters: holds
                .text
                .is_some_and(|holds| terms.is_literal(object) && !holds(terms.value(object))),
            repeat: repeats.next_if_eq(&index).is_some(),
        };
        if reasons != Reasons::default() {
            misfits.push((index, reasons));
        }
    }
    misfits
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
    if reasons.characters {
        let mark = |c: char| {
            if holds_text(c.encode_utf8(&mut [0; 4])) {
                c
            } else {
                char::REPLACEMENT_CHARACTER
            }
        };
        let marked: String = graph
            .terms
            .value(statement.object)
            .chars()
            .map(mark)
            .collect();
        statement.object = graph
            .terms
            .intern(graph.terms.kind(statement.object), &marked);
    }
    graph.add(statement)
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

/// Percent-encodes `%` and the characters that the format forbids.
fn encode(graph: &mut Graph, literal: Term, holds_text: fn(&str) -> bool) -> Term {
    let mut encoded = String::new();
    for piece in graph.terms.value(literal).split_inclusive(|_| true) {
        if piece != "%" && holds_text(piece) {
            encoded.push_str(piece);
        } else {
            encoded.extend(utf8_percent_encode(piece, NON_ALPHANUMERIC));
        }
    }
    graph.terms.text(&encoded)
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
    let (mut property, mut value, mut annotation) = (None, None, None);
    for part in &carrier.parts {
        let Statement {
            predicate, object, ..
        } = graph.statements[*part];
        match predicate {
            PROPERTY if link.predicate == STATEMENT && graph.terms.is_name(object) => {
                fill(&mut property, object)?
            }
            VALUE => fill(&mut value, object)?,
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
    let object = annotation.map_or(value, |annotation| {
        annotation.apply(&mut graph.terms, value?)
    })?;
    (link.predicate != VALUE).then_some(Statement {
        predicate: property.unwrap_or(link.predicate),
        object,
        ..link
    })
}
