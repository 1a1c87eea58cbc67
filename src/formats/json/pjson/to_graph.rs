//! Reads the top level of a pJSON document, with its headers.

use std::rc::Rc;

use super::model::{entries, is_header};
use crate::formats::json::shared::arrangement::{Form, Hint};
use crate::formats::json::shared::dialect::Word;
use crate::formats::json::shared::namemap::IGNORED;
use crate::formats::json::shared::read::{Body, Item, Reader, Scope, placed_at};
use crate::formats::json::shared::survey::TopLevel;
use crate::formats::json::shared::syntax::{SYNTAX, parse_json};
use crate::graph::Graph;
use crate::message::Message;
use crate::report::Report;
use crate::sort::Arrange;
use crate::text::{Tape, Value, ValueKind};
use crate::{Options, Result};

pub fn read(text: &str, options: &Options, report: &mut Report) -> Result<Graph> {
    let tape = Tape::parse(text, SYNTAX, report)?;
    let unread = report.clone();
    let (graph, patterned_refs) = read_with(text, tape.root(), &[], options, report)?;
    if patterned_refs.is_empty() {
        return Ok(graph);
    }
    *report = unread;
    Ok(read_with(text, tape.root(), &patterned_refs, options, report)?.0)
}

/// Whether the text has neither a header nor a link to one of its own objects.
pub fn is_plain_json(text: &str) -> bool {
    let signs = ["@", "$ref", "namemap", "pjson", "\\u00"];
    if !signs
        .iter()
        .any(|sign| memchr::memmem::find(text.as_bytes(), sign.as_bytes()).is_some())
    {
        return true;
    }
    match read(text, &Options::default(), &mut Report::default()) {
        Ok(graph) => graph
            .hint::<Hint>()
            .is_some_and(|hint| matches!(hint.form, Form::Bare | Form::Inline) && !hint.has_links),
        // What is wrong may be a key that only pJSON gives a meaning.
        Err(_) => parse_json(text).is_ok_and(|tape| {
            tape.root()
                .as_items()
                .all(|item| item.get("pjson").is_none())
        }),
    }
}

/// Vesper tries the reference pattern on a `$ref`, and version 1 wrote names there as they are. So
/// `{"$ref": "@b"}` means `b` only if the document has `b` and describes no `@b`, which shows once
/// it is read. This gives the offsets of such values too.
fn read_with<'d>(
    text: &str,
    root: Value<'d>,
    patterned_refs: &'d [usize],
    options: &Options,
    report: &mut Report,
) -> Result<(Graph, Vec<usize>)> {
    let mut reader = Reader::new(text, options.lists, report);
    let is_list = options.lists
        && root.items().next().is_some()
        && root.items().all(|item| item.get("pjson").is_none());
    reader.has_values = is_list || entries(root)?.any(|entry| entry.kind() != ValueKind::Object);
    reader.patterned_refs = patterned_refs;
    reader.document(root, options.leave_format_open())?;
    let (graph, mut refs) = (reader.graph, reader.ambiguous_refs);
    if !refs.is_empty() {
        let mut is_subject = vec![false; graph.terms.len()];
        for statement in &graph.statements {
            is_subject[statement.subject.index()] = true;
        }
        refs.retain(|(_, as_written, patterned)| {
            is_subject[patterned.index()] && !is_subject[as_written.index()]
        });
        refs.arrange_by_key(|found| found.0);
    }
    Ok((graph, refs.into_iter().map(|found| found.0).collect()))
}

impl<'d> Reader<'d, '_> {
    fn document(&mut self, root: Value<'d>, is_guess: bool) -> Result<()> {
        let entries = entries(root)?;
        let mut scope = Scope {
            names: Rc::default(),
            context: None,
        };
        let (mut form, mut namemap) = (Form::Bare, None);
        if is_header(root)? {
            (form, namemap) = (Form::Envelope, self.header(root, &mut scope, Some("data"))?);
        }
        let mut top = TopLevel {
            is_array: root.kind() == ValueKind::Array,
            has_values: self.has_values,
            ..TopLevel::default()
        };
        for entry in entries {
            if is_header(entry)? {
                namemap = namemap.or(self.header(entry, &mut scope, None)?);
                if form == Form::Bare {
                    form = Form::Header;
                }
                continue;
            }
            let item = if entry.kind() == ValueKind::Object {
                let (head, _) = self.head(entry, &scope.names)?;
                if form == Form::Bare && !top.is_array && head.namemap.is_some() {
                    (form, namemap) = (Form::Inline, head.namemap);
                }
                Item {
                    term: self.node(&head)?,
                    context: None,
                    body: Body::Object(head.into()),
                    offset: entry.offset() as u32,
                }
            } else {
                self.resolve(entry, &scope)?
            };
            top.entries.push((item.term, item.context));
            self.span_top_item(&item);
            match item.body {
                Body::Object(head) => self.object(item.term, &head, scope.context, None)?,
                _ => {
                    let root = Word::Root.term(&mut self.graph.terms);
                    self.descend(item, root)?;
                }
            }
        }
        top.has_header = matches!(form, Form::Header | Form::Envelope);
        self.survey.is_deliberate |= top.has_header;
        if is_guess && !self.survey.is_deliberate {
            self.warn_of_dangling_links();
        }
        let has_links = self.survey.has_link_to_object();
        let (top, arrangement) = std::mem::take(&mut self.survey)
            .conclude(top, &mut self.graph)
            .map_err(placed_at(root))?;
        // What two objects with one id both say is said once.
        self.graph.remove_repeats(&mut |_, _| {});
        let namemap = namemap.map(Value::to_json);
        self.graph.leave_hint(Hint {
            form,
            has_links,
            namemap,
            top,
            arrangement,
        });
        Ok(())
    }

    fn warn_of_dangling_links(&mut self) {
        for (target, string) in self
            .link_strings
            .iter()
            .filter(|link| !self.survey.has_object(link.0))
        {
            self.report.advise("dangling-link", string.offset(), || {
                let fault = format!("in pJSON, which the input is taken for, {} is a link to {}, and no object has that id; it stays a string in `json`, which ", string.excerpt(), self.graph.terms.describe(*target));
                Message::naming(&fault, "from", " can name")
            });
        }
    }

    /// Applies a header to the scope, and gives its namemap.
    fn header(
        &mut self,
        header: Value<'d>,
        scope: &mut Scope,
        data: Option<&str>,
    ) -> Result<Option<Value<'d>>> {
        let (head, _) = self.head(header, &scope.names)?;
        scope.context = self.context(&head, scope.context);
        for (key, value) in header.members() {
            let is_used =
                head.is_reserved(value) && head.id.is_none_or(|id| id.offset() != value.offset());
            if !is_used && key.text() != "pjson" && Some(key.text()) != data {
                self.report.skip(IGNORED, key.offset(), key.text());
            }
        }
        scope.names = head.names;
        Ok(head.namemap)
    }
}
