//! The contexts that a document may name by URL. Nothing is fetched.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::context::{UNRESOLVED, absolute_url, as_written};
use super::well_known;
use crate::message::Message;
use crate::report::Report;
use crate::text::{JsonSyntax, Tape, Value, excerpt};
use crate::{Error, ErrorCode, Options, Result};

type Parsed<'t> = OnceCell<Tape<'t>>;

pub struct Remotes<'t> {
    /// Each with its URL and its text.
    supplied: Vec<(&'t str, &'t str, Parsed<'t>)>,
    /// In the order of [`well_known::CONTEXTS`].
    built_in: Vec<Parsed<'t>>,
}

impl<'t> Remotes<'t> {
    pub fn new(options: &'t Options) -> Self {
        let supplied = |(url, text): &'t (String, String)| {
            (&**url, text.trim_start_matches('\u{FEFF}'), OnceCell::new())
        };
        Self {
            supplied: options.contexts.iter().map(supplied).collect(),
            built_in: vec![OnceCell::new(); well_known::CONTEXTS.len()],
        }
    }

    /// What the user supplies wins, under any spelling of a well-known address.
    fn find(&self, url: &str) -> Option<(&'t str, &Parsed<'t>)> {
        let supplied = |is_it: &dyn Fn(&str) -> bool| {
            self.supplied
                .iter()
                .find(|entry| is_it(entry.0))
                .map(|entry| (entry.1, &entry.2))
        };
        if let Some(exact) =
            supplied(&|given| given.trim_end_matches('/') == url.trim_end_matches('/'))
        {
            return Some(exact);
        }
        let index = well_known::index_of(url)?;
        supplied(&|given| well_known::index_of(given) == Some(index))
            .or_else(|| Some((well_known::CONTEXTS[index].1(), &self.built_in[index])))
    }

    /// The `@context` of the document at `url`.
    pub fn context(&self, url: &str) -> Result<Value<'_>> {
        let context = self.document(url)?.get("@context");
        context.ok_or_else(|| unusable(url, "it is no object with `@context`"))
    }

    fn document(&self, url: &str) -> Result<Value<'_>> {
        let (text, parsed) = self.find(url).ok_or_else(|| missing(vec![url.into()]))?;
        let tape = match parsed.get() {
            Some(tape) => tape,
            None => {
                let tape = Tape::parse(text, JsonSyntax::STRICT, &mut Report::default())
                    .map_err(|error| unusable(url, &error.in_text(text).to_string()))?;
                parsed.get_or_init(|| tape)
            }
        };
        Ok(tape.root())
    }

    /// Makes an error about one missing context name all that the document and the contexts at hand lack.
    pub fn name_all_missing(&self, error: Error, document: Value<'_>, base: Option<&str>) -> Error {
        let Some(first) = error.url() else {
            return error;
        };
        let (mut urls, mut seen) = (vec![first.to_owned()], FxHashSet::default());
        let mut pending: Vec<(_, Rc<str>)> = vec![(document, base.unwrap_or(UNRESOLVED).into())];
        while let Some((json, address)) = pending.pop() {
            for reference in references(json) {
                let url = absolute_url(&address, reference);
                if as_written(&url) == first || !seen.insert(url.clone()) {
                    continue;
                }
                match self.document(as_written(&url)) {
                    Ok(remote) => pending.push((remote, url)),
                    Err(error) => urls.extend(error.url().map(String::from)),
                }
            }
        }
        match error.position() {
            Some(position) => missing(urls).placed(position),
            None => missing(urls),
        }
    }
}

/// The strings anywhere in `json` that name a context, in order.
fn references(json: Value<'_>) -> impl Iterator<Item = &str> {
    let members = json.descendants().flat_map(Value::members);
    members
        .filter(|(key, _)| matches!(key.text(), "@context" | "@import"))
        .flat_map(|(_, value)| value.as_items().filter_map(Value::as_str))
}

fn unusable(url: &str, cause: &str) -> Error {
    let message = format!("the context <{}> cannot be used: {cause}", excerpt(url));
    Error::new(ErrorCode::Invalid, message)
}

fn missing(urls: Vec<String>) -> Error {
    const MOST_NAMED: usize = 20;
    let named =
        Vec::from_iter(urls.iter().take(MOST_NAMED).map(|url| format!("<{url}>"))).join(", ");
    let fault = match urls.len() {
        1 => format!(
            "the context {named} is remote, and graphtrip fetches nothing; supply its document with "
        ),
        count => format!(
            "{count} contexts are remote, and graphtrip fetches nothing: {named}{}; supply their documents with ",
            if count > MOST_NAMED { ", …" } else { "" }
        ),
    };
    Error::saying(
        ErrorCode::RemoteContext,
        Message::naming(&fault, "contexts", ""),
    )
    .with_urls(urls)
}
