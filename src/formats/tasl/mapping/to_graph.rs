//! Makes statements of an instance's elements.

use std::ops::Range;

use super::plan::{ANY_PREDICATE, Class, Form, Mode, Part, Plan};
use crate::Result;
use crate::formats::tasl::Instance;
use crate::formats::tasl::instance::{Elements, tape::Cursor};
use crate::graph::vocabulary::RDF_NIL;
use crate::graph::{Graph, Statement, Term};
use crate::limits::{self, MAX_STATEMENTS};
use crate::report::Report;
use crate::text::iri;

struct Builder<'i> {
    /// The class that is being read.
    elements: &'i Elements,
    /// Statements by index, with their bytes in the file, if the instance knows those.
    spans: Vec<(usize, Range<usize>)>,
    graph: Graph,
    /// The node of each element, class after class. They are blank until every id has been seen.
    nodes: Vec<Term>,
    /// By class: where its elements start in `nodes`.
    starts: Vec<usize>,
    /// As (blank node, name).
    names: Vec<(Term, Term)>,
    any_uri: Term,
    scratch: String,
}

/// The graph, and its nodes in the order of the elements.
pub fn build(instance: &Instance, mode: Mode, report: &mut Report) -> Result<(Graph, Vec<Term>)> {
    if instance
        .classes
        .iter()
        .map(|class| class.count)
        .sum::<usize>()
        > 2 * MAX_STATEMENTS
    {
        return Err(limits::exceeded("statements", MAX_STATEMENTS));
    }
    let mut graph = Graph::new();
    let plan = Plan::new(&instance.schema, mode, &mut |name| graph.terms.name(name));
    let (mut nodes, mut starts) = (Vec::new(), Vec::new());
    for (class, elements) in plan.classes.iter().zip(&instance.classes) {
        starts.push(nodes.len());
        if let Class::Nodes { .. } = class {
            nodes.extend((0..elements.count).map(|_| graph.terms.fresh_blank()));
        }
    }
    let mut builder = Builder {
        elements: &Elements::default(),
        spans: Vec::new(),
        graph,
        nodes,
        starts,
        names: Vec::new(),
        any_uri: plan.any_uri,
        scratch: String::new(),
    };
    for (index, (class, elements)) in plan.classes.iter().zip(&instance.classes).enumerate() {
        builder.elements = elements;
        let mut cursor = elements.cursor();
        for element in 0..elements.count {
            match class {
                Class::Nodes { type_name, parts } => {
                    let node = builder.node(index, element);
                    if let Some(type_name) = type_name {
                        builder
                            .graph
                            .add(Statement::new(node, plan.type_predicate, *type_name))?;
                    }
                    builder.parts(node, parts, &mut cursor)?;
                }
                Class::Values {
                    owner,
                    owner_first,
                    value,
                    ..
                } => builder.value(*owner, *owner_first, value, &mut cursor)?,
            }
        }
    }
    Ok(builder.finish(report))
}

impl Builder<'_> {
    fn node(&self, class: usize, element: usize) -> Term {
        self.nodes[self.starts[class] + element]
    }

    fn value(
        &mut self,
        owner: usize,
        owner_first: bool,
        value: &Part<'_>,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        let (statement, element) = (
            self.graph.statements.len(),
            owner_first.then(|| cursor.index()),
        );
        // The predicate and the owner may come after the value, so they are filled in afterwards.
        self.property(RDF_NIL, RDF_NIL, &value.form, cursor)?;
        self.graph.statements[statement].predicate = match value.name {
            // A URI with no scheme is no name. The graph then fails its check, and is made explicit.
            ANY_PREDICATE => Some(cursor.text())
                .filter(|uri| iri::scheme(uri).is_some())
                .map_or(RDF_NIL, |uri| self.graph.terms.name(uri)),
            name => name,
        };
        self.graph.statements[statement].subject =
            self.node(owner, element.unwrap_or_else(|| cursor.index()));
        Ok(())
    }

    fn parts(&mut self, node: Term, parts: &[Part<'_>], cursor: &mut Cursor<'_>) -> Result<()> {
        parts
            .iter()
            .try_for_each(|part| self.property(node, part.name, &part.form, cursor))
    }

    fn property(
        &mut self,
        subject: Term,
        predicate: Term,
        form: &Form<'_>,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        let (terms, unread) = (&mut self.graph.terms, cursor.0.len());
        let object = match form {
            Form::Absent => return Ok(()),
            Form::Id { optional } => {
                let id = (!optional || cursor.index() == 1).then(|| cursor.text());
                self.names.extend(
                    id.filter(|id| iri::scheme(id).is_some())
                        .map(|id| (subject, terms.name(id))),
                );
                return Ok(());
            }
            Form::Uri => match cursor.text() {
                uri if iri::scheme(uri).is_some() => terms.name(uri),
                text => terms.typed(text, self.any_uri),
            },
            Form::Literal {
                datatype, codec, ..
            } => terms.typed(codec.load(cursor, &mut self.scratch), *datatype),
            Form::Tagged => {
                let language = cursor.text();
                terms.tagged(cursor.text(), language)
            }
            Form::Typed => {
                let datatype = terms.name(cursor.text());
                terms.typed(cursor.text(), datatype)
            }
            Form::Reference(class) => self.node(*class, cursor.index()),
            Form::Node(parts) => return self.nested(subject, predicate, parts, cursor),
            Form::Union(options) => {
                return self.property(
                    subject,
                    predicate,
                    &options.parts[cursor.index()].form,
                    cursor,
                );
            }
            Form::Choice(options) => match &options.parts[cursor.index()] {
                option if option.form.is_unit() => option.name,
                option => {
                    return self.nested(subject, predicate, std::slice::from_ref(option), cursor);
                }
            },
        };
        if !self.elements.origins.is_empty() {
            let length = self.elements.tape.len();
            let bytes = self
                .elements
                .origin_of(length - unread..length - cursor.0.len());
            self.spans
                .extend(bytes.map(|bytes| (self.graph.statements.len(), bytes)));
        }
        self.graph.add(Statement::new(subject, predicate, object))
    }

    fn nested(
        &mut self,
        subject: Term,
        predicate: Term,
        parts: &[Part<'_>],
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        let node = self.graph.terms.fresh_blank();
        self.graph.add(Statement::new(subject, predicate, node))?;
        self.parts(node, parts, cursor)
    }

    fn finish(mut self, report: &mut Report) -> (Graph, Vec<Term>) {
        if !self.names.is_empty() {
            let mut named: Vec<Term> = self.graph.terms.iter().collect();
            for (blank, name) in self.names {
                named[blank.index()] = name;
            }
            let ends = self
                .graph
                .statements
                .iter_mut()
                .flat_map(|statement| [&mut statement.subject, &mut statement.object]);
            ends.chain(&mut self.nodes)
                .for_each(|term| *term = named[term.index()]);
        }
        for (index, bytes) in self.spans {
            report.span(&self.graph.statements[index], bytes);
        }
        (self.graph, self.nodes)
    }
}
