//! Reads the frame that the proposals share: an array of resources, each with its statements.

use super::model::{Node, Proposal, Sink, Statement, Value};
use super::parse_lines::{self, LineForm};
use super::parse_objects;
use super::tokens::{self, parse_id};
use crate::graph::Id;
use crate::text::{JsonKind, JsonReader, Leniency, scan};
use crate::{Error, Result};

/// The specification's examples have raw line breaks in strings, and commas before their elisions.
pub fn json_reader(text: &str, raw_line_breaks: bool) -> JsonReader<'_> {
    JsonReader::lenient(
        text,
        Leniency {
            trailing_commas: true,
            raw_line_breaks,
            single_quotes: false,
        },
    )
}

/// Gives the offset of the first trailing comma, if there is one.
pub fn document<'a>(
    text: &'a str,
    proposal: Proposal,
    sink: &mut dyn Sink<'a>,
) -> Result<Option<usize>> {
    if !proposal.has_resources() {
        sink.resource(None)?;
        parse_lines::lines(text, line_form(proposal), &mut |line, bytes| match line {
            Ok(statement) => sink.statement(statement, bytes),
            Err(fault) => sink.faulty_line(fault, bytes.start, &text[bytes]),
        })?;
        return Ok(None);
    }
    let mut json = json_reader(
        text,
        matches!(
            proposal,
            Proposal::TriplesInJson | Proposal::StatementsInJson
        ),
    );
    if json.rest().starts_with('{') {
        element(&mut json, proposal, sink)?;
    } else {
        json.open_array()?;
        while json.next_item()? {
            if !json.rest().starts_with('[') {
                element(&mut json, proposal, sink)?;
                continue;
            }
            // d:swarm also has arrays of models, which are read as one.
            json.open_array()?;
            while json.next_item()? {
                element(&mut json, proposal, sink)?;
            }
        }
    }
    json.finish()?;
    Ok(json.trailing_comma)
}

fn line_form(proposal: Proposal) -> LineForm {
    match proposal {
        Proposal::Triples | Proposal::TriplesInJson => LineForm::Triple,
        _ => LineForm::Statement,
    }
}

/// A resource, or in proposal 8 a statement outside any.
fn element<'a>(
    json: &mut JsonReader<'a>,
    proposal: Proposal,
    sink: &mut dyn Sink<'a>,
) -> Result<()> {
    let mut ahead = json.clone();
    ahead.open_object()?;
    let starts_with_field = ahead
        .next_key()?
        .is_some_and(|key| parse_objects::is_statement_field(&key))
        && ahead.peek()? != JsonKind::Array;
    if proposal == Proposal::Objects
        && (starts_with_field || parse_objects::is_statement(json.clone()))
    {
        sink.resource(None)?;
        return statement(json, proposal, sink);
    }
    json.open_object()?;
    while let Some(uri) = json.next_key()? {
        sink.resource(Some(uri))?;
        if json.take_null() {
            continue;
        }
        if matches!(
            proposal,
            Proposal::TriplesInJson | Proposal::StatementsInJson
        ) {
            lines_in_string(json, line_form(proposal), sink)?;
        } else {
            json.open_array()?;
            while json.next_item()? {
                statement(json, proposal, sink)?;
            }
        }
    }
    Ok(())
}

fn statement<'a>(
    json: &mut JsonReader<'a>,
    proposal: Proposal,
    sink: &mut dyn Sink<'a>,
) -> Result<()> {
    let offset = json.offset();
    match proposal {
        Proposal::Slang => sink.statement(&slang_statement(json)?, offset..json.consumed()),
        Proposal::Objects => {
            let statement = parse_objects::statement(json, None, sink)?;
            sink.statement(&statement, offset..json.consumed())
        }
        _ => {
            json.open_object()?;
            while let Some(id) = id_key(json)? {
                if proposal == Proposal::KeyedLines {
                    lines_in_string(json, LineForm::Keyed(id), sink)?;
                } else {
                    let statement = parse_objects::statement(json, Some(id), sink)?;
                    sink.statement(&statement, offset..json.consumed())?;
                }
            }
            Ok(())
        }
    }
}

fn lines_in_string<'a>(
    json: &mut JsonReader<'a>,
    form: LineForm,
    sink: &mut dyn Sink<'a>,
) -> Result<()> {
    let open = json.offset();
    let text = json.string()?;
    let (mut inner, mut outer, wants_spans) = (0, open + 1, sink.wants_spans());
    let mut advance = |to: usize| {
        outer = json.offset_within_string(outer - 1, to - std::mem::replace(&mut inner, to));
        outer
    };
    parse_lines::lines(&text, form, &mut |line, bytes| match line {
        Ok(statement) if wants_spans => {
            sink.statement(statement, advance(bytes.start)..advance(bytes.end))
        }
        Ok(statement) => sink.statement(statement, open..open),
        Err(fault) => {
            let start = advance(bytes.start);
            sink.faulty_line(fault.relocate(&mut advance), start, &text[bytes])
        }
    })
}

fn id_key(json: &mut JsonReader<'_>) -> Result<Option<Id>> {
    json.next_key()?
        .map(|key| parse_id(&key, json.key_offset()))
        .transpose()
}

/// Proposal 1 repeats keys, so position decides what each of the three pairs is.
fn slang_statement<'a>(json: &mut JsonReader<'a>) -> Result<Statement<'a>> {
    let start = json.offset();
    json.open_object()?;
    let mut pair = || -> Result<(Node<'a>, usize)> {
        let id = id_key(json)?.ok_or_else(|| {
            Error::syntax(
                start,
                "a statement needs three pairs: subject, predicate and object",
            )
        })?;
        let offset = json.offset();
        Ok((
            Node {
                id: Some(id),
                value: slang_value(json)?,
                data_model: None,
            },
            offset,
        ))
    };
    let ((subject, subject_offset), (predicate, predicate_offset), (object, _)) =
        (pair()?, pair()?, pair()?);
    tokens::check_subject(&subject, subject_offset)?;
    let id = predicate.id;
    let predicate = tokens::into_predicate(predicate.value, predicate_offset)?;
    if json.next_key()?.is_some() {
        return Err(Error::syntax(
            json.key_offset(),
            "a statement has only three pairs: subject, predicate and object",
        ));
    }
    Ok(Statement {
        id,
        subject,
        predicate,
        object,
        ..Statement::default()
    })
}

fn slang_value<'a>(json: &mut JsonReader<'a>) -> Result<Value<'a>> {
    let rest = json.rest();
    if rest.starts_with('<') {
        let uri = tokens::bracketed_uri(rest, 0).map_err(|error| error.at(json.offset()))?;
        json.advance(uri.len() + 2);
        Ok(Value::Uri(uri.into()))
    } else if tokens::is_blank_marker(rest) {
        json.advance(scan::until(rest.as_bytes(), 0, b'!', [b',', b'}']));
        Ok(Value::Blank)
    } else if rest.starts_with('"') {
        json.string().map(Value::Literal)
    } else {
        Err(json.expected("a <uri>, a string or the blank marker"))
    }
}
