//! Files that are gzipped.

use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::read::MultiGzDecoder;
use flate2::write::GzEncoder;

const MAGIC: [u8; 2] = [0x1F, 0x8B];

pub fn is_named(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// The path without its `.gz`, so that its extension tells the format.
pub fn unpacked_path(path: &Path) -> PathBuf {
    if is_named(path) {
        path.with_extension("")
    } else {
        path.into()
    }
}

/// Unpacks what starts as gzip does, whatever its name.
pub fn reader(mut source: impl Read + Send + 'static) -> io::Result<Box<dyn Read + Send>> {
    let mut start = Vec::new();
    source
        .by_ref()
        .take(MAGIC.len() as u64)
        .read_to_end(&mut start)?;
    let is_gzip = start == MAGIC;
    let whole = Cursor::new(start).chain(source);
    Ok(if is_gzip {
        Box::new(MultiGzDecoder::new(whole))
    } else {
        Box::new(whole)
    })
}

/// Whether an error of [`reader`]'s is the data's fault, and not the system's.
pub fn is_damage(error: &io::Error) -> bool {
    error.raw_os_error().is_none()
}

/// Writes to a sink, through gzip if its path says so.
pub enum Writer<'s> {
    Plain(&'s mut dyn Write),
    Packing(GzEncoder<&'s mut dyn Write>),
}

impl<'s> Writer<'s> {
    pub fn new(path: &Path, sink: &'s mut dyn Write) -> Self {
        if is_named(path) {
            Self::Packing(GzEncoder::new(sink, Compression::default()))
        } else {
            Self::Plain(sink)
        }
    }

    pub fn sink(&mut self) -> &mut dyn Write {
        match self {
            Self::Plain(sink) => sink,
            Self::Packing(encoder) => encoder,
        }
    }

    pub fn finish(self) -> io::Result<()> {
        match self {
            Self::Plain(sink) => sink.flush(),
            Self::Packing(encoder) => encoder.finish()?.flush(),
        }
    }
}
