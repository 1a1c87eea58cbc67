//! From the flags that all commands share to a document and its options.

use std::io::{self, IsTerminal};
use std::path::Path;

use graphtrip::{Error, ErrorCode, Options, Source};

use crate::args::{Common, Reading};
use crate::excerpt::{decode, excerpt};
use crate::failure::Failure;
use crate::progress::Progress;
use crate::{files, print};

pub struct Input<'a> {
    arguments: &'a Reading,
    path: &'a Path,
    pub name: String,
    pub options: Options,
}

impl<'a> Input<'a> {
    /// The one input of a command that also writes.
    pub fn new(arguments: &'a Common) -> Result<Self, Failure> {
        let path = arguments.file.as_deref().unwrap_or(Path::new("-"));
        let mut input = Self::at(path, &arguments.reading)?;
        input.options.plain = arguments.plain;
        input.options.namemap = arguments.namemap.as_deref().map(read_text).transpose()?;
        Ok(input)
    }

    pub fn at(path: &'a Path, arguments: &'a Reading) -> Result<Self, Failure> {
        let contexts = arguments
            .context
            .iter()
            .map(|(url, file)| Ok((url.clone(), read_text(file)?)));
        let options = Options {
            from: arguments.from.map(|format| format.id.into()),
            file_name: path.file_name().map(|name| name.to_string_lossy().into()),
            schema: arguments.schema.as_deref().map(files::read).transpose()?,
            base: arguments.base.clone(),
            encoding: arguments.encoding.clone(),
            contexts: contexts.collect::<Result<_, _>>()?,
            ..Options::default()
        };
        Ok(Self {
            arguments,
            path,
            name: files::name(path),
            options,
        })
    }

    /// Reads the input's bytes, and does the first step of the work on them.
    pub fn process<T>(
        &self,
        verb: &str,
        work: impl FnOnce(&[u8]) -> graphtrip::Result<T>,
    ) -> Result<(T, Progress), Failure> {
        if files::is_standard(self.path) && io::stdin().is_terminal() {
            print::remark(
                "note",
                "reading from the terminal; end the input with Ctrl-D",
            );
        }
        let bytes = files::read(self.path)?;
        let progress = Progress::start();
        match progress.step(
            &format!("{verb} {:.1} MB", bytes.len() as f64 / 1e6),
            || work(&bytes),
        ) {
            Ok(result) => Ok((result, progress)),
            Err(error) => Err(self.failure(&error, Some(&bytes))),
        }
    }

    /// Shows an error at its place in the schema or, if that is at hand, in the input.
    pub fn failure(&self, error: &Error, input: Option<&[u8]>) -> Failure {
        let message = print::error_message(error);
        let (name, bytes) = match (error.source_document(), &self.arguments.schema) {
            (Source::Schema, Some(path)) => (files::name(path), self.options.schema.as_deref()),
            _ => (self.name.clone(), input),
        };
        match (error.code(), error.position(), bytes) {
            (ErrorCode::BadOption | ErrorCode::MissingSchema, ..) => Failure::Usage(message),
            (_, Some(position), Some(bytes)) => Failure::Input(
                format!("{}: {message}", print::place(&name, position)),
                excerpt(bytes, self.options.encoding.as_deref(), position),
            ),
            _ => Failure::Input(format!("{name}: {message}"), String::new()),
        }
    }
}

fn read_text(path: &Path) -> Result<String, Failure> {
    match decode(&files::read(path)?, None) {
        (text, false) => Ok(text.into()),
        _ => Err(Failure::Input(
            format!(
                "{}: the text's encoding is not UTF-8 or UTF-16",
                files::name(path)
            ),
            String::new(),
        )),
    }
}
