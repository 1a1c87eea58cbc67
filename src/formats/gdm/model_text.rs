//! A [`Model`] from text and to text.

use std::borrow::Cow;
use std::ops::Range;

use super::model::{Confidence, Model, Node, Proposal, Resource, Sink, Statement, Value};
use super::{parse, print};
use crate::text::number::json_number_kind;
use crate::text::{Out, excerpt};
use crate::{Error, ErrorCode, Result};

impl<'a> Sink<'a> for Model<'a> {
    fn resource(&mut self, uri: Option<Cow<'a, str>>) -> Result<()> {
        self.resources.push(Resource {
            uri,
            statements: Vec::new(),
        });
        Ok(())
    }

    fn statement(&mut self, statement: &Statement<'_>, _: Range<usize>) -> Result<()> {
        if let Some(resource) = self.resources.last_mut() {
            resource.statements.push(statement.to_static());
        }
        Ok(())
    }

    /// A model has no place for it, and nowhere to say so.
    fn unknown_field(&mut self, key: &str, offset: usize) -> Result<()> {
        Err(Error::syntax(
            offset,
            format!("GDM has no field `{}`", excerpt(key)),
        ))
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
