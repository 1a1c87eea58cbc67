//! Prints statements in each proposal's layout.

use super::model::{Confidence, Node, Proposal, Statement, Value};
use super::tokens::is_blank_marker;
use crate::graph::Id;
use crate::text::{JsonWriter, Out, escape, scan};

const BLANK_MARKER: &str = "__BNODE_TYPE_IDENTIFIER_(JUST_TO_HAVE_A_VALUE)__";

/// Whether a URI reads back as itself when it is written bare or in angle brackets.
pub fn is_token(uri: &str) -> bool {
    scan::until(uri.as_bytes(), 0, b'!', [b'<', b'>', b'"']) == uri.len()
        && uri.starts_with(|c: char| !c.is_ascii_digit())
        && !is_blank_marker(uri)
}

pub fn lone_statement(statement: &Statement<'_>) -> Out {
    let mut json = JsonWriter::new(Out::default());
    statement_object(&mut json, statement, true);
    json.finish()
}

pub struct Printer {
    proposal: Proposal,
    json: JsonWriter,
    /// A line on its way into a JSON string.
    line: Out,
    is_first_in_resource: bool,
}

impl Printer {
    pub fn new(proposal: Proposal, out: Out) -> Self {
        let mut json = JsonWriter::new(out);
        if proposal.has_resources() {
            json.open("[");
        }
        Self {
            proposal,
            json,
            line: Out::default(),
            is_first_in_resource: true,
        }
    }

    fn resource_is_string(&self) -> bool {
        matches!(
            self.proposal,
            Proposal::TriplesInJson | Proposal::StatementsInJson
        )
    }

    pub fn open_resource(&mut self, uri: &str) {
        if self.proposal.has_resources() {
            self.json.item();
            self.json.open("{");
            self.json.key(uri);
            if self.resource_is_string() {
                self.json.out.push("\"")
            } else {
                self.json.open("[")
            }
            self.is_first_in_resource = true;
        }
    }

    pub fn close_resource(&mut self) {
        if self.proposal.has_resources() {
            if self.resource_is_string() {
                self.json.out.push("\"")
            } else {
                self.json.close("]")
            }
            self.json.close("}");
        }
    }

    pub fn statement(&mut self, statement: &Statement<'_>) {
        let json = &mut self.json;
        match self.proposal {
            Proposal::Slang => slang_statement(json, statement),
            Proposal::Triples | Proposal::Statements => {
                line(&mut json.out, statement, self.proposal);
                json.out.push("\n");
            }
            Proposal::TriplesInJson | Proposal::StatementsInJson => {
                if !std::mem::take(&mut self.is_first_in_resource) {
                    json.out.push("\\n");
                }
                self.escaped_line(statement);
            }
            Proposal::KeyedLines => {
                json.item();
                json.out.push("{");
                id_key(&mut json.out, statement.id);
                json.out.push("\"");
                self.escaped_line(statement);
                self.json.out.push("\"}");
            }
            Proposal::KeyedObjects => {
                json.item();
                json.open("{");
                json.item();
                id_key(&mut json.out, statement.id);
                statement_object(json, statement, false);
                json.close("}");
            }
            Proposal::Objects => {
                json.item();
                statement_object(json, statement, true);
            }
        }
    }

    /// Appends what another printer wrote between opening and closing a resource.
    pub fn printed_statements(&mut self, text: &str) {
        self.json.printed_items(text);
    }

    pub fn length(&self) -> usize {
        self.json.out.len()
    }

    /// The text so far. The printer goes on after it.
    pub fn take_text(&mut self) -> Out {
        std::mem::take(&mut self.json.out)
    }

    pub fn finish(mut self) -> Out {
        if !self.proposal.has_resources() {
            return self.json.out;
        }
        self.json.close("]");
        self.json.finish()
    }

    fn escaped_line(&mut self, statement: &Statement<'_>) {
        self.line.truncate(0);
        line(&mut self.line, statement, self.proposal);
        self.json.out.inherit_overflow(&self.line);
        escape::push_escaped(&mut self.json.out, self.line.as_str());
    }
}

fn push_id(out: &mut Out, id: Option<Id>) {
    if let Some(id) = id {
        out.push(id.format(&mut itoa::Buffer::new()));
    }
}

fn id_key(out: &mut Out, id: Option<Id>) {
    out.push("\"");
    push_id(out, id);
    out.push("\": ");
}

fn line(out: &mut Out, statement: &Statement<'_>, proposal: Proposal) {
    let node = |out: &mut Out, node: &Node<'_>| {
        push_id(out, node.id);
        out.push(":");
        match &node.value {
            Value::Blank => out.push(BLANK_MARKER),
            Value::Uri(uri) => out.push(uri),
            Value::Literal(text) => escape::push_quoted(out, text),
        }
        out.push(" ");
    };
    if matches!(proposal, Proposal::Statements | Proposal::StatementsInJson) {
        push_id(out, statement.id);
        out.push(": ");
    }
    node(out, &statement.subject);
    if matches!(proposal, Proposal::Triples | Proposal::TriplesInJson) {
        push_id(out, statement.id);
        out.push(":");
    }
    out.push(&statement.predicate);
    out.push(" ");
    node(out, &statement.object);
    out.push(".");
}

fn slang_statement(json: &mut JsonWriter, statement: &Statement<'_>) {
    json.item();
    json.open("{");
    let predicate = Value::Uri(statement.predicate.as_ref().into());
    let (subject, object) = (&statement.subject, &statement.object);
    for (id, value) in [
        (subject.id, &subject.value),
        (statement.id, &predicate),
        (object.id, &object.value),
    ] {
        json.item();
        id_key(&mut json.out, id);
        match value {
            Value::Blank => json.out.push(BLANK_MARKER),
            Value::Uri(uri) => ["<", uri, ">"]
                .into_iter()
                .for_each(|piece| json.out.push(piece)),
            Value::Literal(text) => json.string(text),
        }
    }
    json.close("}");
}

fn statement_object(json: &mut JsonWriter, statement: &Statement<'_>, with_id: bool) {
    json.open("{");
    number_field(json, "id", statement.id.filter(|_| with_id));
    text_field(json, "uuid", statement.uuid.as_deref());
    number_field(json, "order", statement.order);
    match &statement.confidence {
        Some(Confidence::Text(text)) => text_field(json, "confidence", Some(text)),
        Some(Confidence::Number(digits)) => {
            json.fixed_key("confidence");
            json.out.push(digits);
        }
        None => {}
    }
    text_field(json, "evidence", statement.evidence.as_deref());
    json.fixed_key("s");
    node_object(json, &statement.subject);
    text_field(json, "p", Some(&statement.predicate));
    json.fixed_key("o");
    node_object(json, &statement.object);
    json.close("}");
}

fn node_object(json: &mut JsonWriter, node: &Node<'_>) {
    json.open("{");
    number_field(json, "id", node.id);
    match &node.value {
        Value::Blank => {}
        Value::Uri(uri) => text_field(json, "uri", Some(uri)),
        Value::Literal(text) => text_field(json, "v", Some(text)),
    }
    text_field(json, "data_model", node.data_model.as_deref());
    json.close("}");
}

#[inline(always)]
fn number_field(json: &mut JsonWriter, key: &'static str, number: Option<Id>) {
    if number.is_some() {
        json.fixed_key(key);
        push_id(&mut json.out, number);
    }
}

#[inline(always)]
fn text_field(json: &mut JsonWriter, key: &'static str, text: Option<&str>) {
    if let Some(text) = text {
        json.fixed_key(key);
        json.string(text);
    }
}
