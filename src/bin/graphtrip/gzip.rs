//! Files that are gzipped.

use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use flate2::bufread::GzDecoder;

use crate::failure::Failure;

const MAGIC: [u8; 2] = [0x1F, 0x8B];

/// Extensions that promise a packing which we do not write, each with a program that does.
const OTHER_PACKERS: [(&str, &str); 9] = [
    ("bz2", "bzip2 >"),
    ("zst", "zstd >"),
    ("xz", "xz >"),
    ("lzma", "lzma >"),
    ("lz4", "lz4 >"),
    ("lz", "lzip >"),
    ("br", "brotli >"),
    ("zip", "zip >"),
    ("7z", "7z a -si"),
];

pub fn refuse_other_packing(path: &Path) -> Result<(), Failure> {
    let extension = path.extension().unwrap_or_default();
    let Some((_, packer)) = OTHER_PACKERS
        .iter()
        .find(|known| extension.eq_ignore_ascii_case(known.0))
    else {
        return Ok(());
    };
    Err(Failure::Usage(format!(
        "graphtrip packs only .gz; use a pipe: graphtrip convert … --to FORMAT | {packer} {}",
        path.display()
    )))
}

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
        Box::new(Members(Some(GzDecoder::new(BufReader::with_capacity(
            1 << 15,
            whole,
        )))))
    } else {
        Box::new(whole)
    })
}

/// The members of a gzip file in turn. Tapes and block devices leave zeros after them.
struct Members<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Members<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let length = member.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                return Ok(length);
            }
            let has_next = pass_zeros(member.get_mut())?;
            let rest = self.0.take().filter(|_| has_next);
            self.0 = rest.map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

/// Says whether anything follows them.
fn pass_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = source.fill_buf()?;
        let zeros = bytes.iter().take_while(|byte| **byte == 0).count();
        if zeros == 0 {
            return Ok(!bytes.is_empty());
        }
        source.consume(zeros);
    }
}

/// Whether an error of [`reader`]'s is the data's fault, and not the system's.
pub fn is_damage(error: &io::Error) -> bool {
    error.raw_os_error().is_none()
}
