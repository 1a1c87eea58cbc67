//! GDM's own terms: resources of statements between nodes.

use std::borrow::Cow;

use super::{parse, print};
use crate::graph::Id;
use crate::text::Out;
use crate::text::number::json_number_kind;
use crate::{Error, ErrorCode, Result};

/// One of the eight serialisations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proposal {
    /// 1: like JSON, with ids as keys and bare `<uri>` values.
    Slang,
    /// 2: G-Triples.
    Triples,
    /// 3: G-Statements.
    Statements,
    /// 4: a JSON string of G-Triples for each resource.
    TriplesInJson,
    /// 5: a JSON string of G-Statements for each resource.
    StatementsInJson,
    /// 6: a JSON string for each statement, keyed by its id.
    KeyedLines,
    /// 7: a JSON object for each statement, keyed by its id.
    KeyedObjects,
    /// 8: a JSON object for each statement, as d:swarm writes them.
    Objects,
}

impl Proposal {
    pub(super) fn has_resources(self) -> bool {
        !matches!(self, Self::Triples | Self::Statements)
    }
}

/// A document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Model<'a> {
    /// The resources, in order.
    pub resources: Vec<Resource<'a>>,
}

/// A record.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Resource<'a> {
    /// Absent for statements outside any resource: all in proposals 2 and 3, or a lone one in 8.
    pub uri: Option<Cow<'a, str>>,
    /// The statements, in order.
    pub statements: Vec<Statement<'a>>,
}

/// A relationship between two nodes. Only proposal 8 has `uuid`, `order`, `confidence` and `evidence`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statement<'a> {
    /// Optional in proposal 8 only.
    pub id: Option<Id>,
    /// A lasting identifier.
    pub uuid: Option<Cow<'a, str>>,
    /// Its place among the values of its property.
    pub order: Option<Id>,
    /// How sure it is.
    pub confidence: Option<Confidence<'a>>,
    /// What supports it.
    pub evidence: Option<Cow<'a, str>>,
    /// A URI or a blank node.
    pub subject: Node<'a>,
    /// A URI.
    pub predicate: Cow<'a, str>,
    /// Any node.
    pub object: Node<'a>,
}

/// A statement's confidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Confidence<'a> {
    /// A JSON string, as d:swarm writes it.
    Text(Cow<'a, str>),
    /// The digits of a JSON number.
    Number(Cow<'a, str>),
}

/// One end of a statement.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node<'a> {
    /// Optional in proposal 8 only, and there not for a blank node.
    pub id: Option<Id>,
    /// What the node is.
    pub value: Value<'a>,
    /// The data model that it belongs to; in proposal 8 only.
    pub data_model: Option<Cow<'a, str>>,
}

/// What a node is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Value<'a> {
    /// Nothing but its id.
    #[default]
    Blank,
    /// A resource.
    Uri(Cow<'a, str>),
    /// A string.
    Literal(Cow<'a, str>),
}

/// Takes a document piece by piece, so that reading into a graph builds no [`Model`].
pub(super) trait Sink<'a> {
    /// Starts a resource, or with `None` goes outside them.
    fn resource(&mut self, uri: Option<Cow<'a, str>>) -> Result<()>;

    fn statement(&mut self, statement: &Statement<'_>, offset: usize) -> Result<()>;
}

impl<'a> Sink<'a> for Model<'a> {
    fn resource(&mut self, uri: Option<Cow<'a, str>>) -> Result<()> {
        self.resources.push(Resource {
            uri,
            statements: Vec::new(),
        });
        Ok(())
    }

    fn statement(&mut self, statement: &Statement<'_>, _: usize) -> Result<()> {
        if let Some(resource) = self.resources.last_mut() {
            resource.statements.push(statement.to_static());
        }
        Ok(())
    }
}

impl<'a> Model<'a> {
    /// Reads a document.
    pub fn parse(text: &'a str, proposal: Proposal) -> Result<Self> {
        let mut model = Self::default();
        parse::document(text, proposal, &mut model).map_err(|error| error.in_text(text))?;
        Ok(model)
    }

    /// Writes the document. This fails where the proposal cannot hold it; [`crate::convert`] would carry that.
    pub fn print(&self, proposal: Proposal) -> Result<String> {
        let refuse = |fault: &str| {
            Err(Error::new(
                ErrorCode::Unsupported,
                format!("this proposal cannot hold {fault}"),
            ))
        };
        if let [
            Resource {
                uri: None,
                statements,
            },
        ] = &self.resources[..]
            && let ([only], Proposal::Objects) = (&statements[..], proposal)
        {
            return only
                .misfit(proposal)
                .map_or_else(|| print::lone_statement(only).finish(), refuse);
        }
        let mut printer = print::Printer::new(proposal, Out::default());
        for resource in &self.resources {
            if resource.uri.is_some() != proposal.has_resources() {
                return refuse(if resource.uri.is_some() {
                    "resources"
                } else {
                    "statements outside a resource"
                });
            }
            printer.open_resource(resource.uri.as_deref().unwrap_or_default());
            for statement in &resource.statements {
                if let Some(fault) = statement.misfit(proposal) {
                    return refuse(fault);
                }
                printer.statement(statement);
            }
            printer.close_resource();
        }
        printer.finish().finish()
    }
}

impl Statement<'_> {
    fn misfit(&self, proposal: Proposal) -> Option<&'static str> {
        let nodes = [&self.subject, &self.object];
        let has_extras = self.uuid.is_some()
            || self.order.is_some()
            || self.confidence.is_some()
            || self.evidence.is_some()
            || nodes.iter().any(|node| node.data_model.is_some());
        let mut uris = nodes
            .iter()
            .filter_map(|node| {
                if let Value::Uri(uri) = &node.value {
                    Some(uri)
                } else {
                    None
                }
            })
            .chain([&self.predicate]);
        if matches!(self.subject.value, Value::Literal(_)) {
            Some("a literal as a subject")
        } else if matches!(&self.confidence, Some(Confidence::Number(digits)) if json_number_kind(digits).is_none())
        {
            Some("a numeric confidence that is no number")
        } else if proposal == Proposal::Objects {
            nodes
                .iter()
                .any(|node| node.value == Value::Blank && node.id.is_none())
                .then_some("a blank node without an id")
        } else if self.id.is_none() || nodes.iter().any(|node| node.id.is_none()) {
            Some("a statement or a node without an id")
        } else if has_extras {
            Some("uuid, order, confidence, evidence or data_model")
        } else {
            (proposal != Proposal::KeyedObjects && !uris.all(|uri| print::is_token(uri)))
                .then_some("a URI that is not one word")
        }
    }

    fn to_static(&self) -> Statement<'static> {
        let own = |text: &Cow<'_, str>| Cow::Owned(text.to_string());
        let node = |node: &Node<'_>| Node {
            id: node.id,
            value: match &node.value {
                Value::Blank => Value::Blank,
                Value::Uri(uri) => Value::Uri(own(uri)),
                Value::Literal(text) => Value::Literal(own(text)),
            },
            data_model: node.data_model.as_ref().map(own),
        };
        Statement {
            id: self.id,
            uuid: self.uuid.as_ref().map(own),
            order: self.order,
            confidence: self.confidence.as_ref().map(|confidence| match confidence {
                Confidence::Text(text) => Confidence::Text(own(text)),
                Confidence::Number(digits) => Confidence::Number(own(digits)),
            }),
            evidence: self.evidence.as_ref().map(own),
            subject: node(&self.subject),
            predicate: own(&self.predicate),
            object: node(&self.object),
        }
    }
}
