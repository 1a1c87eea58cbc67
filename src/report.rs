//! What a conversion has to say besides its output.

use crate::Position;
use crate::message::{Message, NamedOption};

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
    /// Where the first occurrence is, for a warning about the input.
    pub position: Option<Position>,
    /// The option that the message names.
    pub option: Option<NamedOption>,
}

impl Notice {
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
        Notice {
            example: Some(example),
            ..Notice::new(self.code, format!("{} {fate}", self.what).into())
        }
    }
}

/// Collects notices, one for each code. Messages and examples are made for the first occurrence only.
#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    pub warnings: Vec<Notice>,
    pub carried: Vec<Notice>,
    pub dropped: Vec<Notice>,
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

    /// Notes one thing that the output holds in the `urn:graphtrip:` vocabulary.
    pub fn carry(&mut self, loss: Loss, example: impl FnOnce() -> String) {
        tally(&mut self.carried, loss.code, || {
            loss.notice("are carried in the urn:graphtrip: vocabulary", example())
        });
    }

    /// Notes one thing that is lost.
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
        let lists = [
            (&mut self.warnings, step.warnings),
            (&mut self.carried, step.carried),
            (&mut self.dropped, step.dropped),
        ];
        for (notices, added) in lists {
            for notice in added {
                match notices.iter_mut().find(|known| known.code == notice.code) {
                    Some(known) => known.count += notice.count,
                    None => notices.push(notice),
                }
            }
        }
    }

    /// Turns the warnings' byte offsets into lines and columns.
    pub fn locate(&mut self, text: &str) {
        for warning in &mut self.warnings {
            warning.position = warning.position.map(|position| position.in_text(text));
        }
    }
}

fn tally(notices: &mut Vec<Notice>, code: &'static str, first: impl FnOnce() -> Notice) {
    match notices.iter_mut().find(|notice| notice.code == code) {
        Some(notice) => notice.count += 1,
        None => notices.push(first()),
    }
}
