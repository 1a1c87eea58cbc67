//! What an output's path leads to.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::files::is_standard;

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(PartialEq)]
pub enum Destination {
    /// One that this process was started with. Whoever opened it chose where its writes go.
    Descriptor(i32),
    /// A pipe, a device or another process's descriptor, which is written to as it is.
    Stream(PathBuf),
    /// A file that is replaced whole, or made.
    File(PathBuf),
}

pub const STANDARD_OUTPUT: Destination = Destination::Descriptor(1);

impl Destination {
    /// Follows links one at a time, since a descriptor's link leads on to a file that is not ours to replace.
    pub fn of(named: &Path) -> Self {
        if is_standard(named) {
            return STANDARD_OUTPUT;
        }
        let mut path = named.to_owned();
        for _ in 0..MOST_LINKS {
            let Some((folder, name)) = real_folder(&path).zip(path.file_name()) else {
                break;
            };
            let place = folder.join(name);
            if let Some(descriptor) = Self::descriptor(&folder, &place) {
                return descriptor;
            }
            match fs::symlink_metadata(&place) {
                Ok(found) if found.is_symlink() => {
                    path = folder.join(fs::read_link(&place).unwrap_or_default());
                }
                Ok(found) if !found.is_file() => break,
                _ => return Self::File(place),
            }
        }
        // If it is no stream either, opening it says what is wrong.
        Self::Stream(path)
    }

    fn descriptor(folder: &Path, place: &Path) -> Option<Self> {
        let is_of_a_process = folder.starts_with("/proc") && folder.ends_with("fd");
        if !is_of_a_process && folder != Path::new("/dev/fd") {
            return None;
        }
        let own = fs::canonicalize("/proc/self");
        let is_own = !is_of_a_process || own.is_ok_and(|own| folder.starts_with(own));
        match place.file_name()?.to_str()?.parse() {
            Ok(number) if is_own && fs::symlink_metadata(place).is_ok() => {
                Some(Self::Descriptor(number))
            }
            _ => Some(Self::Stream(place.into())),
        }
    }

    pub fn is_file(&self) -> bool {
        matches!(self, Self::File(_))
    }
}

fn real_folder(path: &Path) -> Option<PathBuf> {
    // `file_name` would pass over the slash that says that this is a folder.
    if path.as_os_str().as_encoded_bytes().ends_with(b"/") {
        return None;
    }
    fs::canonicalize(Path::new(".").join(path.parent()?)).ok()
}

pub fn open_stream(path: &Path) -> io::Result<Box<dyn Write>> {
    Ok(Box::new(File::options().append(true).open(path)?))
}

pub fn open_descriptor(number: i32) -> io::Result<Box<dyn Write>> {
    #[cfg(unix)]
    if number != 1 {
        // SAFETY: its link has just shown it to be open, and this thread closes none in between.
        let descriptor = unsafe { std::os::fd::BorrowedFd::borrow_raw(number) };
        return Ok(Box::new(File::from(descriptor.try_clone_to_owned()?)));
    }
    Ok(Box::new(io::stdout().lock()))
}
