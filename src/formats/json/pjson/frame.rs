//! Writes what goes around the top-level values: the brackets, and a header if one is needed.

use super::model::VERSION;
use crate::Result;
use crate::formats::json::shared::arrangement::Form;
use crate::formats::json::shared::dialect::Words;
use crate::formats::json::shared::layout::Layout;
use crate::formats::json::shared::namemap::{Namemap, Reserved};
use crate::formats::json::shared::print::{Place, Printer};
use crate::graph::outline::Outline;
use crate::graph::{Graph, Scope, Term, root};
use crate::limits::MAX_REPEATED_BYTES;
use crate::report::Report;
use crate::text::Value;
use crate::text::{JsonWriter, Out};

/// What the top level holds.
pub enum Tops {
    /// The outline's roots, with no layout. They get a header where that reads better.
    Flat(Vec<Term>),
    /// A layout's objects, in an array unless there is just one.
    Nodes(Vec<Term>),
    /// A layout's array.
    Array(Vec<Term>),
}

impl Tops {
    fn terms(&self) -> &[Term] {
        match self {
            Self::Flat(terms) | Self::Nodes(terms) | Self::Array(terms) => terms,
        }
    }

    fn is_one_object(&self) -> bool {
        self.terms().len() == 1 && !matches!(self, Self::Array(_))
    }

    /// The length at which to give up, since a layout can have nodes written any number of times.
    fn most_bytes(&self, graph: &Graph) -> usize {
        match self {
            Self::Flat(_) => usize::MAX,
            _ => graph
                .estimated_size()
                .saturating_mul(8)
                .saturating_add(MAX_REPEATED_BYTES),
        }
    }
}

#[derive(Clone)]
pub struct Frame<'d> {
    pub namemap: Option<Value<'d>>,
    pub names: Namemap,
    pub source_form: Option<Form>,
    pub is_plain: bool,
    /// Whether every array is a list, so that nodes side by side need a header.
    pub has_lists: bool,
}

/// An attempt at a document, with what it carries.
pub struct Printed {
    pub out: Out,
    pub report: Report,
}

impl Frame<'_> {
    fn form(&self, graph: &Graph, outline: &Outline, tops: &Tops, context: Option<Term>) -> Form {
        match self.source_form {
            Some(form @ (Form::Header | Form::Envelope)) => return form,
            Some(_) if self.namemap.is_some() && tops.is_one_object() => return Form::Inline,
            _ if self.namemap.is_some() => return Form::Envelope,
            _ => {}
        }
        if self.has_lists && tops.terms().len() > 1 && !matches!(tops, Tops::Array(_)) {
            return Form::Envelope;
        }
        let Tops::Flat(nodes) = tops else {
            return Form::Bare;
        };
        if tops.is_one_object() {
            return Form::Bare;
        }
        let would_repeat_context = self.source_form.is_none()
            && context.is_some()
            && nodes.iter().any(|node| graph.terms.is_name(*node));
        // A header says that the document is pJSON on purpose, whose order at the top is no data.
        if would_repeat_context || !graph.hints.bends && root::looks_like_records(graph, outline) {
            Form::Envelope
        } else {
            Form::Bare
        }
    }

    pub fn print(
        &self,
        graph: &Graph,
        outline: &Outline,
        layout: &Layout,
        tops: &Tops,
    ) -> Result<Printed> {
        // Under these names, a header has no room for a context.
        let context = shared_context(graph)
            .filter(|_| !matches!(self.names.name_of(Reserved::Context), "data" | "namemap"));
        let form = self.form(graph, outline, tops, context);
        let json = JsonWriter::new(Out::with_capacity(graph.estimated_size()));
        let mut printer = Printer::new(graph, Scope::Whole, outline, layout, &self.names, json);
        printer.inline_namemap = self.namemap.filter(|_| form == Form::Inline);
        printer.is_plain = self.is_plain;
        printer.has_lists = self.has_lists;
        printer.most_bytes = tops.most_bytes(graph);
        let has_header = matches!(form, Form::Header | Form::Envelope);
        let context = context.filter(|_| has_header);
        let in_array = has_header || !tops.is_one_object();
        if form == Form::Envelope {
            self.open_header(&mut printer, context);
            printer.json.fixed_key("data");
        }
        if in_array {
            printer.json.open("[");
        }
        if form == Form::Header {
            printer.json.item();
            self.open_header(&mut printer, context);
            printer.json.close("}");
        }
        for term in tops.terms() {
            if in_array {
                printer.json.item();
            }
            let place = Place {
                context,
                ..Place::TOP
            };
            printer.value(*term, context, place)?;
        }
        if in_array {
            printer.json.close("]");
        }
        if form == Form::Envelope {
            printer.json.close("}");
        }
        Ok(Printed {
            out: printer.json.finish(),
            report: printer.report,
        })
    }

    fn open_header(&self, printer: &mut Printer<'_>, context: Option<Term>) {
        printer.json.open("{");
        printer.json.fixed_key("pjson");
        printer.json.string(VERSION);
        if let Some(namemap) = self.namemap {
            printer.json.fixed_key("namemap");
            namemap.print(&mut printer.json);
        }
        if context.is_some() {
            printer.context(context);
        }
    }
}

/// The context of all the data, if it has one.
fn shared_context(graph: &Graph) -> Option<Term> {
    let words = Words::of(&graph.terms);
    let mut data = graph
        .statements
        .iter()
        .filter(|statement| words.get(statement.predicate).is_none());
    let context = data.next()?.context?;
    data.all(|statement| statement.context == Some(context))
        .then_some(context)
}
