//! The contexts that a document may name by URL. Nothing is fetched.

use std::cell::OnceCell;

use crate::message::Message;
use crate::report::Report;
use crate::text::{JsonSyntax, Tape, Value, excerpt};
use crate::{Error, ErrorCode, Options, Result};

pub struct Remotes<'t>(Vec<Remote<'t>>);

struct Remote<'t> {
    url: &'t str,
    text: &'t str,
    tape: OnceCell<Tape<'t>>,
}

impl<'t> Remotes<'t> {
    pub fn new(options: &'t Options) -> Self {
        let remote = |(url, text): &'t (String, String)| Remote {
            url,
            text: text.trim_start_matches('\u{FEFF}'),
            tape: OnceCell::new(),
        };
        Self(options.contexts.iter().map(remote).collect())
    }

    /// The `@context` of the document at `url`.
    pub fn context(&self, url: &str) -> Result<Value<'_>> {
        let is_wanted =
            |remote: &&Remote| remote.url.trim_end_matches('/') == url.trim_end_matches('/');
        let remote = self.0.iter().find(is_wanted).ok_or_else(|| missing(url))?;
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
}
