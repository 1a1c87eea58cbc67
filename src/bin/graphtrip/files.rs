//! Reads within the limit on input, and writes whole files or none.

use std::fs::File;
use std::io::{self, Read, Write};
use std::num::NonZeroU8;
use std::path::Path;

use graphtrip::limits::MAX_INPUT_BYTES;

use crate::destination::{self, Destination};
use crate::failure::Failure;
use crate::gzip;
use crate::packer::Packer;
use crate::staging::Staged;

/// Whether a path stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What the file holds, unpacked, and the size of the file itself where that is known.
pub fn open(path: &Path) -> io::Result<(Box<dyn Read + Send>, u64)> {
    if is_standard(path) {
        return Ok((gzip::reader(io::stdin())?, 0));
    }
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    Ok((gzip::reader(file)?, size))
}

pub fn read_failure(path: &Path, error: &io::Error) -> Failure {
    if gzip::is_damage(error) {
        return Failure::Input(
            format!("{}: the gzip data is damaged: {error}", name(path)),
            String::new(),
        );
    }
    Failure::file("read", path, error)
}

pub fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    open(path)
        .and_then(|(reader, size)| read_limited(reader, size))
        .map_err(|error| read_failure(path, &error))?
        .ok_or_else(|| {
            Failure::Input(
                format!(
                    "{}: past the limit of {MAX_INPUT_BYTES} bytes of input; `convert --stream` takes dumps of any size",
                    name(path)
                ),
                String::new(),
            )
        })
}

pub fn name(path: &Path) -> String {
    if is_standard(path) {
        "<stdin>".into()
    } else {
        path.display().to_string()
    }
}

/// Nothing, if there is too much. The buffer never doubles past the limit.
fn read_limited(mut reader: impl Read, expected: u64) -> io::Result<Option<Vec<u8>>> {
    if expected > MAX_INPUT_BYTES as u64 {
        return Ok(None);
    }
    let mut bytes = Vec::new();
    let mut step = (expected as usize + 1).max(1 << 16);
    while bytes.len() <= MAX_INPUT_BYTES {
        bytes.reserve_exact(step);
        if reader.by_ref().take(step as u64).read_to_end(&mut bytes)? < step {
            return Ok(Some(bytes));
        }
        step = bytes.len().min(MAX_INPUT_BYTES + 1 - bytes.len());
    }
    Ok(None)
}

pub fn write_stdout(bytes: &[u8]) -> Result<(), Failure> {
    write_all(&[(Path::new("-"), bytes)])
}

pub fn write_failure(path: &Path, error: &io::Error) -> Failure {
    let path = if is_standard(path) {
        Path::new("standard output")
    } else {
        path
    };
    if error.kind() == io::ErrorKind::BrokenPipe {
        Failure::ClosedPipe
    } else {
        Failure::file("write", path, error)
    }
}

/// Writes each file beside its place, and moves them in only when all are complete.
pub fn write_all(files: &[(&Path, &[u8])]) -> Result<(), Failure> {
    let put = |path: &Path, bytes: &[u8]| {
        start(path, None, |sink| {
            sink.write_all(bytes)
                .map_err(|error| write_failure(path, &error))
        })
    };
    let (streams, files): (Vec<_>, Vec<_>) = files
        .iter()
        .partition(|(path, _)| !Destination::of(path).is_file());
    let mut staged = Vec::new();
    for (path, bytes) in files {
        staged.push((path, put(path, bytes)?.1));
    }
    let streamed = streams
        .into_iter()
        .try_for_each(|(path, bytes): (&Path, &[u8])| put(path, bytes).map(drop));
    if matches!(streamed, Ok(()) | Err(Failure::ClosedPipe)) {
        for (path, file) in staged {
            move_in(file, path)?;
        }
    }
    streamed
}

/// Has `fill` write a file, which takes its place only if all goes well. The threads pack a `.gz`.
pub fn write_with<T>(
    path: &Path,
    threads: Option<NonZeroU8>,
    fill: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let (result, file) = start(path, threads, fill)?;
    move_in(file, path)?;
    Ok(result)
}

/// Has `fill` write to a stream, or else to a file beside the path's, which is given too.
fn start<T>(
    path: &Path,
    threads: Option<NonZeroU8>,
    fill: impl FnOnce(&mut dyn Write) -> Result<T, Failure>,
) -> Result<(T, Option<Staged>), Failure> {
    let failure = |error: io::Error| write_failure(path, &error);
    let pour = |sink: &mut dyn Write| {
        if !gzip::is_named(path) {
            let result = fill(sink)?;
            return sink.flush().map(|()| result).map_err(failure);
        }
        let mut packer = Packer::new(sink, threads);
        let result = fill(&mut packer)?;
        packer.finish().map(|()| result).map_err(failure)
    };
    let stream = match Destination::of(path) {
        Destination::Descriptor(number) => destination::open_descriptor(number),
        Destination::Stream(place) => destination::open_stream(&place),
        Destination::File(place) => {
            let mut staged = Staged::beside(place).map_err(failure)?;
            let result = pour(staged.file())?;
            staged.file().sync_all().map_err(failure)?;
            return Ok((result, Some(staged)));
        }
    };
    Ok((pour(&mut stream.map_err(failure)?)?, None))
}

fn move_in(file: Option<Staged>, path: &Path) -> Result<(), Failure> {
    file.map_or(Ok(()), Staged::move_in)
        .map_err(|error| write_failure(path, &error))
}
