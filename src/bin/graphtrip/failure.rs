//! Why the program ends early, and with which exit code.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use crate::print;

pub enum Failure {
    /// A message, and the lines that show its place.
    Input(String, String),
    Usage(String),
    /// The verdict is printed, and is a result like any other.
    NotSame,
    File(String),
    /// Whoever read the output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn file(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::File(format!("cannot {action} {}: {error}", path.display()))
    }

    pub fn report(self) -> ExitCode {
        let (code, message, place) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::NotSame => return ExitCode::from(3),
            Self::Input(message, place) => (1, message, place),
            Self::Usage(message) => (2, message, String::new()),
            Self::File(message) => (4, message, String::new()),
        };
        print::remark("error", &message);
        print::to_stderr(&place);
        ExitCode::from(code)
    }
}
