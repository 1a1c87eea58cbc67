//! Tells the proposals apart by their first statement.

use super::model::Proposal;
use super::parse::json_reader;
use super::parse_objects::is_statement;
use super::tokens::is_blank_marker;
use crate::formats::Likeness;
use crate::graph::Id;
use crate::text::{JsonKind, JsonReader, iri};

pub fn likeness(text: &str, proposal: Proposal) -> Likeness {
    let found = if proposal.has_resources() {
        of_json(text)
    } else {
        of_lines(text)
    };
    found
        .filter(|found| found.0 == proposal)
        .map_or(Likeness::No, |found| found.1)
}

fn after_id(token: &str) -> Option<&str> {
    let (id, rest) = token.split_once(':')?;
    Id::parse(id).map(|_| rest)
}

fn is_node(token: &str) -> bool {
    after_id(token).is_some_and(|value| {
        is_blank_marker(value) || iri::scheme(value.trim_start_matches('<')).is_some()
    })
}

/// The second line tells, if the first is damaged.
fn of_lines(text: &str) -> Option<(Proposal, Likeness)> {
    let lines = text.lines().map(str::trim_start);
    let lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines
        .zip([Likeness::Certain, Likeness::UnlessNamedOtherwise])
        .find_map(|(line, likeness)| Some((of_line(line)?, likeness)))
}

fn of_line(line: &str) -> Option<Proposal> {
    let mut tokens = line.split_ascii_whitespace();
    let (first, second) = (tokens.next()?, tokens.next()?);
    if after_id(first)?.is_empty() {
        is_node(second).then_some(Proposal::Statements)
    } else {
        (is_node(first) && after_id(second).is_some()).then_some(Proposal::Triples)
    }
}

fn of_json(text: &str) -> Option<(Proposal, Likeness)> {
    let mut json = json_reader(text, true);
    let in_array = json.peek().ok()? == JsonKind::Array;
    if in_array {
        json.open_array().ok()?;
    }
    // An array of models.
    if in_array
        && json.rest().starts_with('[')
        && !json.rest()[1..].trim_ascii_start().starts_with('[')
    {
        return of_json(json.rest()).filter(|found| found.1 == Likeness::Certain);
    }
    // Resources with no statements are as good as pJSON.
    let mut if_all_empty = None;
    while !in_array || json.next_item().ok()? {
        if is_statement(json.clone()) {
            return Some((Proposal::Objects, Likeness::Certain));
        }
        json.open_object().ok()?;
        while let Some(uri) = json.next_key().ok()? {
            let found = if json.peek().ok()? == JsonKind::String {
                let lines = json.string().ok()?;
                if_all_empty = Some((Proposal::TriplesInJson, Likeness::Possible));
                let in_json = |found| {
                    if found == Proposal::Triples {
                        Proposal::TriplesInJson
                    } else {
                        Proposal::StatementsInJson
                    }
                };
                (!lines.is_empty()).then(|| of_line(&lines).map(in_json))
            } else {
                json.open_array().ok()?;
                if_all_empty = Some((Proposal::Objects, Likeness::Possible));
                json.next_item().ok()?.then(|| of_statement(json.clone()))
            };
            if let Some(found) = found {
                return Some((found?, Likeness::Certain));
            }
            iri::scheme(&uri)?;
        }
        if !in_array {
            return None;
        }
    }
    if_all_empty
}

fn of_statement(mut json: JsonReader<'_>) -> Option<Proposal> {
    if is_statement(json.clone()) {
        return Some(Proposal::Objects);
    }
    json.open_object().ok()?;
    Id::parse(&json.next_key().ok()??)?;
    if json.rest().starts_with('<') || is_blank_marker(json.rest()) {
        Some(Proposal::Slang)
    } else if json.peek().ok()? == JsonKind::String {
        is_node(json.string().ok()?.split_ascii_whitespace().next()?)
            .then_some(Proposal::KeyedLines)
    } else {
        is_statement(json).then_some(Proposal::KeyedObjects)
    }
}
