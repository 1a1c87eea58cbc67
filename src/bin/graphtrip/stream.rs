//! `graphtrip convert --stream`.

use std::num::NonZeroU8;
use std::path::Path;

use graphtrip::{Format, Stream, StreamError};

use crate::failure::Failure;
use crate::input::Input;
use crate::progress::Progress;
use crate::{files, print};

pub fn run(
    inputs: &[Input<'_>],
    to: &Format,
    output: &Path,
    threads: Option<NonZeroU8>,
) -> Result<(), Failure> {
    let [input] = inputs else {
        return Err(Failure::Usage(
            "--stream takes one input; several are merged only when they are converted whole"
                .into(),
        ));
    };
    let mut stream =
        Stream::new(to.id, &input.options).map_err(|error| input.failure(&error, None))?;
    if let Some(threads) = threads {
        stream = stream.threads(threads.get().into());
    }
    input.note_terminal();
    let (reader, _) =
        files::open(input.path).map_err(|error| files::read_failure(input.path, &error))?;
    let streamed = files::write_with(output, threads, |writer| {
        let label = format!("streaming to {}", to.id);
        let result = Progress::start().step(&label, || stream.convert(reader, writer));
        result.map_err(|error| match error {
            StreamError::Convert(error) => input.failure(&error, None),
            StreamError::Read(error) => files::read_failure(input.path, &error),
            StreamError::Write(error) => files::write_failure(output, &error),
            other => Failure::File(other.to_string()),
        })
    })?;
    print::notices("warning", &streamed.warnings, &input.name);
    print::notices("carried", &streamed.carried, &input.name);
    print::notices("dropped", &streamed.dropped, &input.name);
    Ok(())
}
