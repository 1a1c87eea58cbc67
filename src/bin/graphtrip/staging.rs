//! A file that is written beside its place, and is gone unless it gets there.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The temporary files, for an end that runs no destructors.
static PENDING: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub struct Staged {
    file: NamedTempFile,
    place: PathBuf,
}

impl Staged {
    pub fn beside(place: PathBuf) -> io::Result<Self> {
        let existing = fs::metadata(&place).ok().map(|found| found.permissions());
        if existing.as_ref().is_some_and(fs::Permissions::readonly) {
            let kind = io::ErrorKind::PermissionDenied;
            return Err(io::Error::new(kind, "the file is read-only"));
        }
        let mut pending = pending();
        #[cfg(unix)]
        if pending.is_empty() {
            signals::watch()?;
        }
        // Created as any file is, and not private as temporary files are.
        let file = tempfile::Builder::new()
            .prefix(".graphtrip-")
            .make_in(place.parent().unwrap_or(Path::new(".")), |path| {
                File::create_new(path)
            })?;
        pending.push(file.path().into());
        if let Some(permissions) = existing {
            file.as_file().set_permissions(permissions)?;
        }
        Ok(Self { file, place })
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    pub fn move_in(self) -> io::Result<()> {
        self.file.persist(self.place)?;
        Ok(())
    }
}

fn pending() -> MutexGuard<'static, Vec<PathBuf>> {
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

fn remove(paths: &[PathBuf]) {
    for path in paths {
        // It may be in its place already.
        let _ = fs::remove_file(path);
    }
}

/// For the allocator, which may be called with the lock held.
pub fn abandon() {
    if let Ok(pending) = PENDING.try_lock() {
        remove(&pending);
    }
}

#[cfg(unix)]
mod signals {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;

    /// Has a signal remove the files, and then end the program as it would have.
    pub fn watch() -> std::io::Result<()> {
        let ending = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];
        let mut signals = Signals::new(ending.into_iter().filter(|signal| !is_ignored(*signal)))?;
        std::thread::Builder::new().spawn(move || {
            if let Some(signal) = signals.forever().next() {
                let pending = super::pending();
                super::remove(&pending);
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        })?;
        Ok(())
    }

    /// As under `nohup`, whose choice a handler would undo.
    fn is_ignored(signal: i32) -> bool {
        // SAFETY: with no new action, `sigaction` only fills in the old one, for which zeros are valid.
        unsafe {
            let mut old: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut old) == 0
                && old.sa_sigaction == libc::SIG_IGN
        }
    }
}
