//! GDM to the graph: a resource is a context, a blank node's id its label, and the other fields details.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::model::{self, Confidence, Node, Proposal, Sink, Value};
use super::parse;
use crate::graph::{Details, Graph, Id, NumberField, OwnHint, Statement, Term, TextField};
use crate::report::{Loss, Report};
use crate::text::excerpt;
use crate::{Error, Result};

const UNKNOWN_FIELDS: Loss = Loss {
    code: "unknown-field",
    what: "fields that GDM does not have",
};

/// The resources that were written as `[]`.
#[derive(Debug)]
pub struct EmptyResources(pub FxHashSet<Term>);

impl OwnHint for EmptyResources {}

pub fn read(
    text: &str,
    proposal: Proposal,
    is_lenient: bool,
    report: &mut Report,
) -> Result<Graph> {
    let mut builder = Builder {
        graph: Graph::new(),
        report,
        is_lenient,
        resource: None,
        resource_start: 0,
        empty_marks: Vec::new(),
        empty_resources: FxHashSet::default(),
        nodes: Nodes {
            dense: Vec::new(),
            dense_limit: text.len() / 8,
            sparse: FxHashMap::default(),
        },
    };
    // About what real statements take, so that the list seldom has to move.
    builder.graph.statements.reserve(text.len() / 200);
    let trailing_comma = parse::document(text, proposal, &mut builder)?;
    builder.resource(None)?;
    let graph = builder.finish();
    if let Some(offset) = trailing_comma {
        report.warn("trailing-comma", offset, || {
            "JSON allows no comma before a closing bracket".into()
        });
    }
    Ok(graph)
}

struct Builder<'r> {
    graph: Graph,
    report: &'r mut Report,
    is_lenient: bool,
    resource: Option<Term>,
    /// How many statements came before the current resource.
    resource_start: usize,
    /// The indices of the statements that stand for empty resources.
    empty_marks: Vec<usize>,
    empty_resources: FxHashSet<Term>,
    nodes: Nodes,
}

/// What each node id first stood for. Ids are mostly counted from 1, and those need no hashing.
struct Nodes {
    dense: Vec<Option<Term>>,
    dense_limit: usize,
    sparse: FxHashMap<Id, Option<Term>>,
}

impl Nodes {
    fn entry(&mut self, id: Id) -> &mut Option<Term> {
        let Some(index) = id
            .unsigned()
            .filter(|id| *id < self.dense_limit as u64)
            .map(|id| id as usize)
        else {
            return self.sparse.entry(id).or_default();
        };
        if index >= self.dense.len() {
            self.dense.resize(index + 1, None);
        }
        &mut self.dense[index]
    }
}

impl<'a> Sink<'a> for Builder<'_> {
    fn resource(&mut self, uri: Option<Cow<'a, str>>) -> Result<()> {
        if let Some(empty) = self
            .resource
            .filter(|_| self.graph.statements.len() == self.resource_start)
        {
            self.empty_marks.push(self.resource_start);
            self.empty_resources.insert(empty);
            self.graph
                .add(Statement::bare_node(empty).within(Some(empty)))?;
        }
        self.resource = uri.map(|uri| self.graph.terms.name(&uri));
        self.resource_start = self.graph.statements.len();
        Ok(())
    }

    fn unknown_field(&mut self, key: &str, offset: usize) -> Result<()> {
        self.report.skip(UNKNOWN_FIELDS, offset, key);
        self.report.warn(UNKNOWN_FIELDS.code, offset, || {
            format!(
                "GDM has no field `{}`, so its value is not read",
                excerpt(key)
            )
        });
        Ok(())
    }

    fn faulty_line(&mut self, fault: Error, offset: usize, line: &str) -> Result<()> {
        // A resource whose lines are all dropped was no empty one.
        self.resource_start = usize::MAX;
        self.report
            .skip_faulty(self.is_lenient, fault, offset, line)
    }

    fn wants_spans(&self) -> bool {
        self.report.wants_spans()
    }

    fn statement(&mut self, source: &model::Statement<'_>, bytes: Range<usize>) -> Result<()> {
        let offset = bytes.start;
        let mut details = Details::NONE;
        details[NumberField::Id] = source.id;
        details[NumberField::Order] = source.order;
        let (subject, object);
        (subject, details[NumberField::SubjectId]) = self.node(&source.subject, offset);
        let predicate = self.graph.terms.name(&source.predicate);
        (object, details[NumberField::ObjectId]) = self.node(&source.object, offset);

        let mut keep = |field: TextField, text: Option<&str>| {
            if let Some(text) = text {
                details[field] = Some(self.graph.terms.text(text));
            }
        };
        keep(TextField::Uuid, source.uuid.as_deref());
        keep(TextField::Evidence, source.evidence.as_deref());
        keep(
            TextField::SubjectDataModel,
            source.subject.data_model.as_deref(),
        );
        keep(
            TextField::ObjectDataModel,
            source.object.data_model.as_deref(),
        );
        match &source.confidence {
            Some(Confidence::Text(text)) => keep(TextField::Confidence, Some(text)),
            Some(Confidence::Number(digits)) => keep(TextField::NumericConfidence, Some(digits)),
            None => {}
        }
        let details = self.graph.store_details(details);
        let statement = Statement {
            subject,
            predicate,
            object,
            context: self.resource,
            details,
        };
        self.report.span(&statement, bytes);
        self.graph.add(statement)
    }
}

impl Builder<'_> {
    /// A resource that is listed twice is one resource, and needs a mark only if nothing else names it.
    fn finish(mut self) -> Graph {
        if !self.empty_marks.is_empty() {
            let mut sizes: FxHashMap<Option<Term>, usize> = FxHashMap::default();
            for statement in &self.graph.statements {
                *sizes.entry(statement.context).or_default() += 1;
            }
            self.empty_marks.retain(|index| {
                let size = sizes
                    .entry(self.graph.statements[*index].context)
                    .or_default();
                *size -= 1;
                *size > 0
            });
            self.graph.remove(self.empty_marks);
            self.graph.leave_hint(EmptyResources(self.empty_resources));
        }
        self.graph
    }

    /// The node's term, and its id where that is data.
    fn node(&mut self, node: &Node<'_>, offset: usize) -> (Term, Option<Id>) {
        let terms = &mut self.graph.terms;
        let term = match (&node.value, node.id) {
            (Value::Uri(uri), _) => terms.name(uri),
            (Value::Literal(text), _) => terms.text(text),
            (Value::Blank, Some(id)) => {
                let known = self.nodes.entry(id).filter(|known| terms.is_blank(*known));
                known.unwrap_or_else(|| terms.blank(id.format(&mut itoa::Buffer::new())))
            }
            (Value::Blank, None) => terms.fresh_blank(),
        };
        if let Some(id) = node.id {
            let first = *self.nodes.entry(id).get_or_insert(term);
            if first != term {
                self.report.warn("node-id-conflict", offset, || {
                    format!(
                        "the node id {id} stands for both {} and {}; both are kept",
                        terms.describe(first),
                        terms.describe(term)
                    )
                });
            }
        }
        (term, node.id.filter(|_| node.value != Value::Blank))
    }
}
