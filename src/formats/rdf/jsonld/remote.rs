//! The contexts that a document may name by URL. Nothing is fetched.

use std::cell::OnceCell;

use super::well_known;
use crate::message::Message;
use crate::report::Report;
use crate::text::{JsonSyntax, Tape, Value, excerpt};
use crate::{Error, ErrorCode, Options, Result};

pub struct Remotes<'t> {
    supplied: Vec<(&'t str, Remote<'t>)>,
    /// In the order of [`well_known::CONTEXTS`].
    built_in: Vec<Remote<'t>>,
}

struct Remote<'t> {
    text: &'t str,
    tape: OnceCell<Tape<'t>>,
}

impl<'t> Remote<'t> {
    fn new(text: &'t str) -> Self {
        Self {
            text: text.trim_start_matches('\u{FEFF}'),
            tape: OnceCell::new(),
        }
    }
}

impl<'t> Remotes<'t> {
    pub fn new(options: &'t Options) -> Self {
        Self {
            supplied: options
                .contexts
                .iter()
                .map(|(url, text)| (&**url, Remote::new(text)))
                .collect(),
            built_in: well_known::CONTEXTS
                .iter()
                .map(|known| Remote::new(known.1))
                .collect(),
        }
    }

    /// What the user supplies wins, under any spelling of a well-known address.
    fn find(&self, url: &str) -> Option<&Remote<'t>> {
        let supplied = |is_it: &dyn Fn(&str) -> bool| {
            self.supplied
                .iter()
                .find(|entry| is_it(entry.0))
                .map(|entry| &entry.1)
        };
        if let Some(exact) =
            supplied(&|given| given.trim_end_matches('/') == url.trim_end_matches('/'))
        {
            return Some(exact);
        }
        let index = well_known::index_of(url)?;
        supplied(&|given| well_known::index_of(given) == Some(index)).or(self.built_in.get(index))
    }

    /// The `@context` of the document at `url`.
    pub fn context(&self, url: &str) -> Result<Value<'_>> {
        let remote = self.find(url).ok_or_else(|| missing(url))?;
        let unusable = |cause: &str| {
            Error::new(
                ErrorCode::Invalid,
                format!("the context <{}> cannot be used: {cause}", excerpt(url)),
            )
        };
        let tape = match remote.tape.get() {
            Some(tape) => tape,
            None => {
                let parsed = Tape::parse(remote.text, JsonSyntax::STRICT, &mut Report::default())
                    .map_err(|error| unusable(&error.in_text(remote.text).to_string()))?;
                remote.tape.get_or_init(|| parsed)
            }
        };
        tape.root()
            .get("@context")
            .ok_or_else(|| unusable("it is no object with `@context`"))
    }
}

fn missing(url: &str) -> Error {
    let fault = format!(
        "the context <{url}> is remote, and graphtrip fetches nothing; supply its document with "
    );
    Error::saying(
        ErrorCode::RemoteContext,
        Message::naming(&fault, "contexts", ""),
    )
    .with_url(url)
}
