//! The document that the output is to be like.

use std::borrow::Cow;

use super::sheet::Sheet;
use crate::formats::{self, Written};
use crate::graph::vocabulary::{GRAPHTRIP, RDF_TYPE};
use crate::graph::{Kind, Model};
use crate::read::{Input, Keep, read_from, readable_part, run_reader, source_format};
use crate::report::Report;
use crate::spans::Record;
use crate::{Error, ErrorCode, Format, Graph, Options, Output, Result, Verdict, carry, text};

pub(crate) struct Original<'b> {
    bytes: &'b [u8],
    pub format: &'static Format,
    reading: Options,
    pub graph: Graph,
    /// Its text, unless it is binary.
    pub(super) sheet: Option<Sheet<'b>>,
    /// Whether it has anything in the `urn:graphtrip:` vocabulary, and so was written by us.
    pub has_carriers: bool,
    /// How many things its reader drops.
    skips: usize,
}

impl<'b> Original<'b> {
    /// Reads it in the format `to` if it can be that, and of two such readings takes the one nearer to `graph`.
    pub fn read(
        bytes: &'b [u8],
        graph: &Graph,
        to: &'static Format,
        options: &Options,
    ) -> Result<Self> {
        let is_utf8 = || text::decode(bytes, None).is_ok();
        let reading = Options {
            schema: options.schema.clone(),
            base: options.base.clone(),
            encoding: options.encoding.clone().filter(|_| !is_utf8()),
            contexts: options.contexts.clone(),
            lenient: options.lenient,
            lists: options.lists,
            ..Options::default()
        };
        let detected = match source_format(bytes, &reading) {
            Err(error) if error.code() == ErrorCode::Undetected => to,
            detected => detected.map_err(Error::in_like)?,
        };
        let read_as = |format| Self::read_as(bytes, format, reading.clone());
        let may_be_target =
            detected.family == to.family || is_any_json(detected) && to.hooks.json.is_some();
        let mut original = match may_be_target.then(|| read_as(to)) {
            Some(Ok(original))
                if detected.family == to.family
                    || !original.graph.statements.is_empty()
                    || to.needs_schema =>
            {
                original
            }
            Some(Err(error)) if detected == to || to.needs_schema => return Err(error.in_like()),
            // Detection can be wrong, but some formats read nearly any text, so that reading must resemble the graph.
            _ => read_as(detected).or_else(|error| {
                let is_near =
                    |original: &Self| original.distance_from(graph) < graph.used_names().len();
                read_as(to).ok().filter(is_near).ok_or(error.in_like())
            })?,
        };
        // The same JSON has two readings, and the graph may have come from either.
        let other = formats::formats()
            .iter()
            .find(|other| is_any_json(other) && *other != to);
        if let Some(other) = other.filter(|_| is_any_json(to) && original.format == to)
            && let distance @ 1.. = original.distance_from(graph)
            && let Ok(other) = read_as(other)
            && other.distance_from(graph) < distance
        {
            original = other;
        }
        Ok(original)
    }

    fn read_as(bytes: &'b [u8], format: &'static Format, reading: Options) -> Result<Self> {
        let (mut report, mut format, mut sheet) = (Report::default(), format, None);
        let is_json = format.hooks.json.is_some();
        let mut graph = if format.binary {
            run_reader(format, Input::Binary(bytes), &reading, &mut report)?
        } else {
            let text = text::decode_input(bytes, &reading, format.hooks.line_ends, &mut report)?;
            let readable = readable_part(format, Cow::Borrowed(&*text), &reading, &mut report)?;
            format = format.row_for(&readable);
            report.spans = Some(Record {
                parts: Some(Vec::new()),
                ..Record::default()
            });
            let graph = run_reader(format, Input::Text(&readable), &reading, &mut report)?;
            drop(readable);
            sheet = report.spans.take().map(|record| Sheet {
                is_page: is_json && text.trim_ascii_start().starts_with('<'),
                text,
                quoting: format.hooks.quoting,
                packed: graph.clone(),
                record,
            });
            graph
        };
        let is_ours = |text: &str| {
            text.match_indices(GRAPHTRIP)
                .any(|(at, _)| !text[at + GRAPHTRIP.len()..].starts_with("name"))
        };
        let has_carriers = carry::uses_carriers(&graph)
            || !format.needs_schema && sheet.as_ref().is_some_and(|sheet| is_ours(&sheet.text));
        carry::unpack(&mut graph, format.capabilities, &mut report);
        carry::resolve_names(&mut graph, reading.base.as_deref())?;
        let mut graph = Cow::Owned(graph);
        formats::upgrade(&mut graph);
        let skips = report.dropped.iter().map(|notice| notice.count).sum();
        Ok(Self {
            bytes,
            format,
            reading,
            graph: graph.into_owned(),
            sheet,
            has_carriers,
            skips,
        })
    }

    /// Reads an edited copy of it.
    pub(super) fn with_bytes<'e>(&self, bytes: &'e [u8]) -> Result<Original<'e>> {
        Original::read_as(bytes, crate::format(self.format.id)?, self.reading.clone())
    }

    /// Reads what the writer has written in this one's place.
    pub(super) fn read_sibling<'w>(&self, written: &'w Written) -> Result<Original<'w>> {
        let schema = written.schema.clone().map(String::into_bytes);
        let reading = Options {
            schema,
            encoding: None,
            ..self.reading.clone()
        };
        Original::read_as(
            written.output.as_bytes(),
            crate::format(self.format.id)?,
            reading,
        )
    }

    /// How many names only one of the two graphs has.
    fn distance_from(&self, graph: &Graph) -> usize {
        let own = |graph: &Graph, other: &Graph| {
            let names = graph.used_names().into_iter();
            names
                .filter(|name| {
                    other
                        .terms
                        .find(Kind::Name, graph.terms.value(*name))
                        .is_none()
                })
                .count()
        };
        own(&self.graph, graph) + own(graph, &self.graph)
    }

    fn is_in(&self, to: &Format) -> bool {
        self.format == to || is_any_json(self.format) && is_any_json(to)
    }

    /// Whether its text can become the output. Else it only lends its conventions.
    pub fn is_earlier_state_in(&self, to: &Format) -> bool {
        self.is_in(to)
            && self
                .graph
                .statements
                .iter()
                .any(|said| !said.is_bare_node())
    }

    pub fn lend_to(&self, graph: &mut Graph, to: &Format) {
        graph.hints.prefer_prefixes(&self.graph.hints.prefixes);
        graph.hints.model = Model::Lender;
        if self.is_in(to) {
            self.lend_relative_names(graph);
        }
        // What the source left for its own writer would overrule the prefixes.
        let none = Default::default();
        graph.hints.adopt_conventions(if self.is_in(to) {
            &self.graph.hints
        } else {
            &none
        });
    }

    /// Where it has relative IRIs, a node's bare name is one too. A lone context, such as RO-Crate's, has them for files.
    pub(super) fn lend_relative_names(&self, graph: &mut Graph) {
        let has_any = !self.graph.hints.relative_iris.is_empty();
        let is_lone_context =
            self.format.hooks.keeps_conventions && self.graph.statements.is_empty();
        if !has_any && !is_lone_context {
            return;
        }
        let mut is_word = vec![false; graph.terms.len()];
        for said in &graph.statements {
            is_word[said.predicate.index()] = true;
            is_word[said.object.index()] |= said.predicate == RDF_TYPE;
        }
        let terms = &graph.terms;
        let is_path = |name: &str| !name.contains(':') && (has_any || name.contains(['.', '/']));
        let names = terms.iter().filter(|term| {
            terms.is_name(*term) && !is_word[term.index()] && is_path(terms.value(*term))
        });
        graph.hints.relative_iris.extend(names);
    }

    pub(super) fn output(&self) -> Output {
        self.output_of(self.bytes.to_vec())
    }

    fn output_of(&self, bytes: Vec<u8>) -> Output {
        match String::from_utf8(bytes) {
            Ok(text) if !self.format.binary && text::unmarked_utf16(text.as_bytes()).is_none() => {
                Output::Text(text)
            }
            Ok(text) => Output::Binary(text.into_bytes()),
            Err(error) => Output::Binary(error.into_bytes()),
        }
    }

    /// Its edited text in its own encoding.
    pub(super) fn encode(&self, edited: &str) -> Option<Vec<u8>> {
        let (encoding, line_ends) = (
            self.reading.encoding.as_deref(),
            self.format.hooks.line_ends,
        );
        text::encode_like(
            self.bytes,
            encoding,
            line_ends,
            &self.sheet.as_ref()?.text,
            edited,
        )
    }

    /// Its edited text as the output, if that reads as the graph.
    pub(super) fn accept(
        &self,
        edited: &str,
        graph: &Graph,
        report: &mut Report,
    ) -> Option<Output> {
        let (format, bytes) = (crate::format(self.format.id).ok()?, self.encode(edited)?);
        let returned = read_from(format, &bytes, &self.reading, Keep::Nothing).ok()?;
        if graph.verdict(&returned.graph) != Verdict::Same {
            return None;
        }
        self.warn_of_lost_skips(
            returned.dropped.iter().map(|notice| notice.count).sum(),
            report,
        );
        Some(self.output_of(bytes))
    }

    /// For an output in which the reader drops only so many things.
    pub(super) fn warn_of_lost_skips(&self, kept: usize, report: &mut Report) {
        if kept < self.skips {
            report.warn("unread-text-lost", None, || format!("the original has text that is not read, such as a key with no meaning, and the output lacks {} of those {} places", self.skips - kept, self.skips));
        }
    }
}

/// Whether the format reads any JSON document, so that the same text can be in another such.
fn is_any_json(format: &Format) -> bool {
    format.hooks.as_written.is_some()
}
