//! Where every line ends in CRLF, or every line in CR, that is the editor's doing, also inside a
//! string. In a text that has a bare LF, a CR may be data, and stays.

use std::borrow::Cow;

/// How a text's lines end, as far as it has been seen. More text can only make it a later one of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LineEnds {
    /// It has no LF.
    Cr,
    CrLf,
    /// It has a bare LF, or its format has rules of its own.
    AsTheyAre,
}

impl LineEnds {
    pub fn of(bytes: &[u8]) -> Self {
        let mut feeds = memchr::memchr_iter(b'\n', bytes).peekable();
        if feeds.peek().is_none() {
            Self::Cr
        } else if feeds.all(|at| at > 0 && bytes[at - 1] == b'\r') {
            Self::CrLf
        } else {
            Self::AsTheyAre
        }
    }

    pub fn unify(self, text: Cow<'_, str>) -> Cow<'_, str> {
        match self {
            Self::Cr if text.contains('\r') => text.replace('\r', "\n").into(),
            Self::CrLf => text.replace("\r\n", "\n").into(),
            _ => text,
        }
    }
}
