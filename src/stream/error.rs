//! Why a stream ended early.

use std::{fmt, io};

use crate::Error;

/// Why a [`Stream`](super::Stream) ended early. What it has written by then is no whole document.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The data or an option is at fault. A position is one in the whole input.
    Convert(Error),
    /// The reader failed.
    Read(io::Error),
    /// The writer failed.
    Write(io::Error),
}

impl From<Error> for StreamError {
    fn from(error: Error) -> Self {
        Self::Convert(error)
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Convert(error) => error.fmt(f),
            Self::Read(error) => write!(f, "cannot read the input: {error}"),
            Self::Write(error) => write!(f, "cannot write the output: {error}"),
        }
    }
}

impl std::error::Error for StreamError {}
