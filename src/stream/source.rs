//! Reads one batch, with the reader and the unpacking that whole documents get.

use std::borrow::Cow;

use super::batches::{Batch, End};
use super::extent::Extent;
use super::recent::Fingerprint;
use crate::formats::batching::{Batching, Items};
use crate::graph::triple_terms::TripleTerms;
use crate::graph::vocabulary::RDF_PROPOSITION_FORM_OBJECT;
use crate::graph::{Scope, Term};
use crate::limits::{self, MAX_STREAMED_STATEMENT_BYTES};
use crate::read::{Input, readable_part, run_reader, suggest};
use crate::report::{RDF_STAR, Report};
use crate::{Error, Format, Graph, Options, Result, carry, text};

/// How all batches of an input are read.
pub struct Source<'o> {
    pub format: &'static Format,
    /// The format's own row, or the variant that the first batch calls for.
    row: &'static Format,
    pub batching: &'static Batching,
    options: &'o Options,
    /// Whether carriers stay statements, as they can where the target holds just what the source does.
    keeps_carriers: bool,
}

/// A batch that has been read.
pub struct Part {
    pub graph: Graph,
    pub items: Option<Items>,
    pub report: Report,
    /// By statement, if repeats matter.
    pub fingerprints: Vec<Option<Fingerprint>>,
    /// By statement, whether it repeats an earlier one. Empty if none does.
    pub repeats: Vec<bool>,
}

impl Part {
    pub fn new(graph: Graph, report: Report) -> Self {
        Self {
            graph,
            items: None,
            report,
            fingerprints: Vec::new(),
            repeats: Vec::new(),
        }
    }

    /// A document that was read whole, as the only batch.
    pub fn of_document(mut graph: Graph, report: Report) -> Self {
        let terms = TripleTerms::of(&graph, Scope::Whole);
        let spelled_out = spelled_out_terms(&graph, |node| terms.get(node).is_some());
        Scope::Batch(0).share(&mut graph, &spelled_out);
        Self::new(graph, report)
    }
}

impl<'o> Source<'o> {
    pub fn new(
        format: &'static Format,
        target: &Batching,
        options: &'o Options,
        first: &Batch,
    ) -> Result<Self> {
        text::iri::check_base(options.base.as_deref())?;
        // A fault is found again, and placed, when the batch is converted.
        let text = text_of(first, format, options, &mut Report::default()).unwrap_or_default();
        let row = format.row_for(&text);
        let keeps_carriers =
            target.equals.contains(&format.id) && !options.plain && !options.annotations;
        Ok(Self {
            format,
            row,
            batching: super::batching_of(row)?,
            options,
            keeps_carriers,
        })
    }

    pub fn read(&self, batch: &Batch) -> Result<Part> {
        if let Some(refusal) = &batch.refusal {
            return Err(refusal.clone().placed(Extent::default().end()));
        }
        let read = self.parse(batch);
        if batch.end == End::Overlong {
            return Err(why_overlong(batch, read.err()));
        }
        let mut part =
            read.map_err(|error| suggest(error, self.format, &batch.document, self.options))?;
        if let Some(star) = part
            .report
            .warnings
            .iter()
            .find(|warning| warning.code == RDF_STAR)
        {
            let refusal = Error::unstreamable(
                "RDF-star of 2021, whose quoted triples are one node throughout,",
            );
            return Err(refusal.placed(star.position.unwrap_or(Extent::default().end())));
        }
        let holds = self.row.capabilities;
        let is_term = |node| part.report.triple_terms.binary_search(&node).is_ok();
        let spelled_out = spelled_out_terms(&part.graph, is_term);
        let is_stated = carry::unpack_batch(
            &mut part.graph,
            holds,
            self.keeps_carriers,
            &mut part.report,
        )?;
        Scope::Batch(batch.number).share(&mut part.graph, &spelled_out);
        carry::resolve_names(&mut part.graph, self.options.base.as_deref())?;
        if !self.keeps_carriers && part.items.is_none() {
            part.fingerprints = Fingerprint::of_all(&part.graph, &is_stated);
        }
        // Other batches have some.
        part.report
            .warnings
            .retain(|warning| warning.code != "no-statements");
        Ok(part)
    }

    fn parse(&self, batch: &Batch) -> Result<Part> {
        let mut report = Report::default();
        let text = text_of(batch, self.format, self.options, &mut report)?;
        self.check_variant(&text)?;
        let (graph, items) = match &self.batching.items {
            Some(codec) => {
                let (graph, items) = (codec.read)(&text, self.options, &mut report)
                    .map_err(|error| error.in_text(&text))?;
                report.locate(&text);
                (graph, Some(items))
            }
            None => (
                run_reader(self.row, Input::Text(&text), self.options, &mut report)?,
                None,
            ),
        };
        Ok(Part {
            items,
            ..Part::new(graph, report)
        })
    }

    /// One batch that is not of the variant would give those that are written already another meaning.
    fn check_variant(&self, text: &str) -> Result<()> {
        let is_variant = !std::ptr::eq(self.row, self.format);
        if !is_variant
            || text.trim_ascii().is_empty()
            || std::ptr::eq(self.row, self.format.row_for(text))
        {
            return Ok(());
        }
        run_reader(
            self.format,
            Input::Text(text),
            self.options,
            &mut Report::default(),
        )?;
        Err(Error::unstreamable(
            "input that changes its kind, like lines of which only some are JSON-LD,",
        ))
    }
}

/// The anonymous nodes that describe a triple in ordinary statements, and are no stream's copies. As
/// a triple term, such a node would merge with any other for its triple, which another batch may have.
fn spelled_out_terms(graph: &Graph, is_term: impl Fn(Term) -> bool) -> Vec<Term> {
    let copies = carry::copies(graph);
    let describing = graph
        .statements
        .iter()
        .filter(|statement| statement.predicate == RDF_PROPOSITION_FORM_OBJECT);
    let is_spelled_out = |node: &Term| {
        graph.terms.length(*node) == 0
            && graph.terms.is_blank(*node)
            && !is_term(*node)
            && !copies.contains(node)
    };
    describing
        .map(|statement| statement.subject)
        .filter(is_spelled_out)
        .collect()
}

fn text_of<'b>(
    batch: &'b Batch,
    format: &Format,
    options: &Options,
    report: &mut Report,
) -> Result<Cow<'b, str>> {
    let text = text::decode_utf8(&batch.document, batch.line_ends, options.lenient, report)?;
    readable_part(format, text, options, report)
}

/// A fault well before the end may be what hid the places to cut. A later one is the cut's own doing.
fn why_overlong(batch: &Batch, fault: Option<Error>) -> Error {
    let error = limits::exceeded(
        "bytes of one statement or line in a stream",
        MAX_STREAMED_STATEMENT_BYTES,
    );
    let middle = Extent::of(&batch.document[..batch.document.len() / 2]);
    match fault
        .as_ref()
        .and_then(|fault| Some((fault.position()?, fault.message())))
    {
        Some((position, message)) if Extent::before(position) < middle => error
            .with_hint(format!("within that, {message}"))
            .placed(position),
        _ => error.placed(Extent::default().end()),
    }
}
