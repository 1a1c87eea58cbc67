//! From the flags that all commands share to a document and its options.

use std::io::{self, IsTerminal};
use std::path::Path;

use graphtrip::{Document, Error, ErrorCode, Format, Options, Source};

use crate::args::{Common, Reading};
use crate::excerpt::{decode, excerpt};
use crate::failure::Failure;
use crate::progress::Progress;
use crate::{files, gzip, print};

pub struct Input<'a> {
    arguments: &'a Reading,
    pub path: &'a Path,
    pub name: String,
    like: Option<&'a Path>,
    pub options: Options,
}

impl<'a> Input<'a> {
    /// The inputs of a command that also writes; at least one.
    pub fn all(arguments: &'a Common) -> Result<Vec<Self>, Failure> {
        let mut paths: Vec<&Path> = arguments.files.iter().map(|path| &**path).collect();
        if paths.is_empty() {
            paths.push(Path::new("-"));
        }
        if paths
            .iter()
            .copied()
            .chain(arguments.like.as_deref())
            .filter(|path| files::is_standard(path))
            .count()
            > 1
        {
            return Err(Failure::Usage(
                "only one input can be standard input".into(),
            ));
        }
        // Read once, as the files of the options may be pipes.
        let mut options = Self::at(paths[0], &arguments.reading)?.options;
        options.plain = arguments.plain;
        options.annotations = arguments.annotations;
        options.namemap = arguments.namemap.as_deref().map(read_text).transpose()?;
        options.like = arguments.like.as_deref().map(files::read).transpose()?;
        (options.ignore_order, options.sorted) = (arguments.ignore_order, arguments.sorted);
        let input = |path| Self {
            like: arguments.like.as_deref(),
            ..Self::with_options(path, &arguments.reading, options.clone())
        };
        Ok(paths.into_iter().map(input).collect())
    }

    pub fn at(path: &'a Path, arguments: &'a Reading) -> Result<Self, Failure> {
        let contexts = arguments
            .context
            .iter()
            .map(|(url, file)| Ok((url.clone(), read_text(file)?)));
        let options = Options {
            from: arguments.from.map(|format| format.id.into()),

            schema: arguments.schema.as_deref().map(files::read).transpose()?,
            base: arguments.base.clone(),
            encoding: arguments.encoding.clone(),
            lenient: arguments.lenient,
            lists: arguments.lists,
            contexts: contexts.collect::<Result<_, _>>()?,
            ..Options::default()
        };
        Ok(Self::with_options(path, arguments, options))
    }

    fn with_options(path: &'a Path, arguments: &'a Reading, mut options: Options) -> Self {
        let unpacked = gzip::unpacked_path(path);
        options.file_name = unpacked
            .file_name()
            .map(|name| name.to_string_lossy().into());
        Self {
            arguments,
            path,
            name: files::name(path),
            like: None,
            options,
        }
    }

    /// The format of the document that the output is to be like.
    pub fn format_of_like(&self) -> Option<&'static Format> {
        let name = gzip::unpacked_path(self.like?)
            .to_string_lossy()
            .into_owned();
        let (bytes, schema) = (self.options.like.as_deref()?, self.options.schema.clone());
        let options = Options {
            file_name: Some(name.clone()),
            schema,
            contexts: self.options.contexts.clone(),
            ..Options::default()
        };
        // Only its schema tells some formats apart.
        let read = options
            .schema
            .as_ref()
            .and_then(|_| graphtrip::read(bytes, &options).ok());
        read.map(|document| document.format)
            .or_else(|| graphtrip::detect(bytes, Some(&name)))
    }

    pub fn note_terminal(&self) {
        if files::is_standard(self.path) && io::stdin().is_terminal() {
            print::remark(
                "note",
                "reading from the terminal; end the input with Ctrl-D",
            );
        }
    }

    /// Reads the input's bytes, and does the first step of the work on them.
    pub fn process<T>(
        &self,
        verb: &str,
        work: impl FnOnce(&[u8]) -> graphtrip::Result<T>,
    ) -> Result<(T, Progress), Failure> {
        self.note_terminal();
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
            (Source::Like, _) => (
                self.like.map_or(String::new(), files::name),
                self.options.like.as_deref(),
            ),
            _ => (self.name.clone(), input),
        };
        match (error.code(), error.position(), bytes) {
            (ErrorCode::BadOption | ErrorCode::MissingSchema, ..) => Failure::Usage(message),
            (_, Some(position), Some(bytes)) => Failure::Input(
                format!("{}: {message}", print::place(&name, position)),
                excerpt(bytes, self.options.encoding.as_deref(), position),
            ),
            (_, Some(position), None) => Failure::Input(
                format!("{}: {message}", print::place(&name, position)),
                String::new(),
            ),
            _ => Failure::Input(format!("{name}: {message}"), String::new()),
        }
    }
}

/// Reads the inputs as one document, and prints what each has to say.
pub fn read_merged(
    first: &Input<'_>,
    others: &[Input<'_>],
) -> Result<(Document, Progress), Failure> {
    let read = |input: &Input<'_>| {
        let (document, progress) =
            input.process("reading", |bytes| graphtrip::read(bytes, &input.options))?;
        print::notices("warning", &document.warnings, &input.name);
        print::notices("dropped", &document.dropped, &input.name);
        Ok((document, progress))
    };
    let (mut merged, progress) = read(first)?;
    let (mut latest, mut failure) = (first, None);
    let documents = others.iter().map_while(|input| {
        latest = input;
        read(input).map_err(|error| failure = Some(error)).ok()
    });
    let outcome = merged.merge_all(documents.map(|read| read.0));
    outcome.map_err(|error| latest.failure(&error, None))?;
    if let Some(failure) = failure {
        return Err(failure);
    }
    Ok((merged, progress))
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
