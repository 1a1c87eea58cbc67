//! What a conversion has to say besides its output.

use crate::error::Locator;
use crate::graph::Term;
use crate::message::{Message, NamedOption};
use crate::skips::Skips;
use crate::text::excerpt;
use crate::{Error, ErrorCode, Position, Result};

/// How many changes a diff shows, and how many lines on each side, unless all are asked for.
pub(crate) const MOST_SHOWN: usize = 100;

/// How many faults that `lenient` reads past get a notice of their own.
const MOST_FAULTS: usize = 1000;

const UNREADABLE: Loss = Loss {
    code: "unreadable",
    what: "lines and statements that cannot be read",
};

pub(crate) const UNDECODABLE: Loss = Loss {
    code: "undecodable",
    what: "bytes that are not UTF-8",
};

pub(crate) const RDF_STAR: &str = "rdf-star";

const ARRAY_ORDER: &str = "array-order";
const ILL_FORMED: &str = "ill-formed";

/// One kind of warning, or of data that was carried or dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// A stable name for the kind, like `language`.
    pub code: &'static str,
    /// The kind in words.
    pub message: String,
    /// How often it occurred.
    pub count: usize,
    /// The first occurrence.
    pub example: Option<String>,
    /// Where the first occurrence is, if it is in the input.
    pub position: Option<Position>,
    /// The option that the message names.
    pub option: Option<NamedOption>,
}

impl Notice {
    pub(crate) fn with_example(code: &'static str, message: String, example: String) -> Self {
        Self {
            example: Some(example),
            ..Self::new(code, message.into())
        }
    }

    /// Adds a remedy to the message.
    pub(crate) fn add_hint(&mut self, hint: &Message) {
        let own = Message {
            text: std::mem::take(&mut self.message),
            option: self.option.take(),
        };
        let Message { text, option } = own.then("; ", hint);
        (self.message, self.option) = (text, option);
    }

    fn new(code: &'static str, message: Message) -> Self {
        Self {
            code,
            message: message.text,
            count: 1,
            example: None,
            position: None,
            option: message.option,
        }
    }
}

/// A kind of data that some format has no place for.
#[derive(Clone, Copy)]
pub(crate) struct Loss {
    pub code: &'static str,
    /// A plural noun phrase, like "language tags".
    pub what: &'static str,
}

impl Loss {
    fn notice(self, fate: &str, example: String) -> Notice {
        Notice::with_example(self.code, format!("{} {fate}", self.what), example)
    }
}

/// Collects notices, one for each code but for faults. Messages and examples are made for the first occurrence only.
#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    pub warnings: Vec<Notice>,
    pub carried: Vec<Notice>,
    pub dropped: Vec<Notice>,
    pub skips: Skips,
    /// The nodes of the triple terms that were written in a syntax for them, ascending.
    pub triple_terms: Vec<Term>,
    /// Where statements are, if that is asked for.
    pub spans: Option<crate::spans::Record>,
    /// The first faults, each on its own, until they are [located](Self::locate).
    kept_faults: Vec<Notice>,
    skipped_faults: Vec<Notice>,
}

impl Report {
    /// Notes something doubtful at a byte offset of the input, or at no place.
    pub fn warn(
        &mut self,
        code: &'static str,
        offset: impl Into<Option<usize>>,
        message: impl FnOnce() -> String,
    ) {
        self.advise(code, offset, || message().into());
    }

    /// As `warn`, with a message that may name an option.
    pub fn advise(
        &mut self,
        code: &'static str,
        offset: impl Into<Option<usize>>,
        message: impl FnOnce() -> Message,
    ) {
        tally(&mut self.warnings, code, || Notice {
            position: offset.into().map(Position::Offset),
            ..Notice::new(code, message())
        });
    }

    /// Notes an array that is read as several values.
    pub fn note_array(&mut self, offset: Option<usize>) {
        self.advise(ARRAY_ORDER, offset, || {
            let fault = "an array becomes several values of a property, whose order RDF's tools do not keep; ";
            Message::naming(fault, "lists", " makes every array a list")
        });
    }

    /// Takes the warning of such arrays out, since it holds only for some targets.
    pub fn take_arrays(&mut self) -> Option<Notice> {
        let place = self
            .warnings
            .iter()
            .position(|notice| notice.code == ARRAY_ORDER)?;
        Some(self.warnings.remove(place))
    }

    /// Says of a carrier that an edit has broken what is wrong with it, and names the way out.
    pub fn warn_of_stale(&mut self, code: &'static str, fault: impl FnOnce() -> String) {
        self.advise(code, None, || {
            Message::naming(
                &(fault() + "; "),
                "plain",
                " drops what is broken, and so does `like` with the original",
            )
        });
    }

    pub fn warn_of_duplicate(&mut self, statement: impl FnOnce() -> String) {
        self.warn("duplicate-statement", None, || {
            format!(
                "RDF counts a statement once, however often it is written: {}",
                statement()
            )
        });
    }

    /// Notes one thing that the output holds in the `urn:graphtrip:` vocabulary.
    pub fn carry(&mut self, loss: Loss, example: impl FnOnce() -> String) {
        self.carry_as(loss, "in the urn:graphtrip: vocabulary", example);
    }

    /// As [`carry`](Self::carry), for what is held in another way.
    pub fn carry_as(&mut self, loss: Loss, way: &str, example: impl FnOnce() -> String) {
        tally(&mut self.carried, loss.code, || {
            loss.notice(&format!("are carried {way}"), example())
        });
    }

    /// Notes that a reader passes over `text`, at a byte offset of the input.
    #[cold]
    pub fn skip(&mut self, loss: Loss, offset: usize, text: &str) {
        self.skip_with(loss, offset, text, None);
    }

    /// As [`skip`](Self::skip), for a `text` that stands for a `value`. That of a JSON key is found without it.
    #[cold]
    pub fn skip_with(&mut self, loss: Loss, offset: usize, text: &str, value: Option<&str>) {
        let position = Position::Offset(offset);
        tally(&mut self.dropped, loss.code, || Notice {
            position: Some(position),
            ..loss.notice("are dropped", excerpt(text))
        });
        self.skips.add(loss, offset, text, value);
    }

    /// As [`skip`](Self::skip), with a notice of its own, whose message ends in `cause`.
    #[cold]
    pub fn skip_each(&mut self, loss: Loss, offset: usize, text: &str, cause: &str) {
        if self.skipped_faults.len() == MOST_FAULTS {
            return self.skip(loss, offset, text);
        }
        let position = Position::Offset(offset);
        self.skipped_faults.push(Notice {
            position: Some(position),
            ..loss.notice(&format!("are dropped{cause}"), excerpt(text))
        });
        self.skips.add(loss, offset, text, None);
    }

    /// Passes the error on, or under `lenient` lists the `text` at `offset` that it spoils.
    #[cold]
    pub fn skip_faulty(
        &mut self,
        is_lenient: bool,
        error: Error,
        offset: usize,
        text: &str,
    ) -> Result<()> {
        match error.code() {
            ErrorCode::Syntax if is_lenient => {
                self.skip_each(UNREADABLE, offset, text, &format!(": {}", error.message()));
                Ok(())
            }
            ErrorCode::Syntax if error.option().is_none() => Err(error.with_hint(lenient_hint())),
            _ => Err(error),
        }
    }

    /// Lists an ill-formed term that `lenient` keeps.
    #[cold]
    pub fn keep_faulty(&mut self, offset: usize, fault: &str) {
        self.note_fault(offset, || format!("{fault}; it is kept"));
    }

    /// Lists a fault that `lenient` reads past without dropping anything.
    #[cold]
    pub fn note_fault(&mut self, offset: usize, message: impl Fn() -> String) {
        if self.kept_faults.len() == MOST_FAULTS {
            return self.warn(ILL_FORMED, offset, message);
        }
        self.kept_faults.push(Notice {
            position: Some(Position::Offset(offset)),
            ..Notice::new(ILL_FORMED, message().into())
        });
    }

    /// Notes one thing that the output lacks.
    pub fn discard(&mut self, loss: Loss, example: impl FnOnce() -> String) {
        tally(&mut self.dropped, loss.code, || {
            loss.notice("are dropped", example())
        });
    }

    /// Notes one thing that is dropped under `plain`, and carried otherwise.
    pub fn carry_unless(&mut self, plain: bool, loss: Loss, example: impl FnOnce() -> String) {
        if plain {
            self.discard(loss, example)
        } else {
            self.carry(loss, example)
        }
    }

    /// Takes over the notices of a step that might have been abandoned.
    pub fn append(&mut self, step: Self) {
        gather(&mut self.warnings, step.warnings);
        gather(&mut self.carried, step.carried);
        gather(&mut self.dropped, step.dropped);
    }

    /// Turns byte offsets into lines and columns.
    pub fn locate(&mut self, text: &str) {
        self.warnings.splice(..0, self.kept_faults.drain(..));
        self.dropped.splice(..0, self.skipped_faults.drain(..));
        let mut locator = Locator::new(text);
        for notice in self.warnings.iter_mut().chain(&mut self.dropped) {
            notice.position = notice.position.map(|position| locator.locate(position));
        }
        self.skips.locate(text);
    }
}

pub(crate) fn lenient_hint() -> Message {
    Message::naming("", "lenient", " skips what cannot be read")
}

/// Counts one more under the code, or starts its notice.
pub(crate) fn tally(notices: &mut Vec<Notice>, code: &'static str, first: impl FnOnce() -> Notice) {
    match notices.iter_mut().find(|notice| notice.code == code) {
        Some(notice) => notice.count += 1,
        None => notices.push(first()),
    }
}

/// Counts notices with the last of their code, but for the first faults, which each keep their own.
pub(crate) fn gather(notices: &mut Vec<Notice>, added: Vec<Notice>) {
    for notice in added {
        let is_fault = [UNREADABLE.code, UNDECODABLE.code, ILL_FORMED].contains(&notice.code);
        let stays_apart = is_fault && notices.len() <= MOST_FAULTS;
        match notices.iter_mut().rfind(|known| known.code == notice.code) {
            Some(known) if !stays_apart => known.count += notice.count,
            _ => notices.push(notice),
        }
    }
}
