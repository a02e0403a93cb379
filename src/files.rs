//! Reads and writes the files that are not programs.

use std::fmt::Display;
use std::fs;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use outcome::{Limit, Limits};
use tempfile::NamedTempFile;

use crate::error::{Error, FileContext, Result, refuse};
use crate::source;

/// Writes a file whole, unless it exists. Gives whether it did.
pub(crate) fn write_new(path: &Path, text: &str) -> Result<bool> {
    match draft(path, text)?.persist_noclobber(path) {
        Err(failure) if failure.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        written => written.map(|_| true).map_err(|failure| failure.error).doing("write", path),
    }
}

/// Writes a file whole, so that a failure leaves what was there.
pub(crate) fn replace(path: &Path, text: &str) -> Result<()> {
    // A link, a pipe or a device is written through, and stays what it is.
    if fs::symlink_metadata(path).is_ok_and(|existing| !existing.is_file()) {
        return fs::write(path, text).doing("write", path);
    }
    draft(path, text)?.persist(path).map(drop).map_err(|failure| failure.error).doing("write", path)
}

fn draft(path: &Path, text: &str) -> Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder).doing("create", folder)?;
    // Made by `create_new`, it has the permissions of any other new file.
    let mut draft =
        tempfile::Builder::new().make_in(folder, |draft| fs::File::create_new(draft)).doing("write", path)?;
    draft.as_file_mut().write_all(text.as_bytes()).doing("write", path)?;
    Ok(draft)
}

/// The files under `folder` in order, but for hidden ones and those in the folders named `skipped`.
pub(crate) fn under(folder: &Path, skipped: &[&str]) -> Result<Vec<PathBuf>> {
    let (mut found, mut pending) = (Vec::new(), vec![folder.to_path_buf()]);
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(&folder).doing("read", &folder)? {
            let entry = entry.doing("read", &folder)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            // Links to folders are not followed, as they may form a loop.
            let is_folder = entry.file_type().doing("read", &entry.path())?.is_dir();
            match () {
                () if name.starts_with('.') => {}
                () if is_folder && !skipped.contains(&name.as_str()) => pending.push(entry.path()),
                () if entry.path().is_file() => found.push(entry.path()),
                () => {}
            }
        }
    }
    found.sort();
    Ok(found)
}

/// The text of a file in any encoding that a program may have.
pub(crate) fn read(path: &Path) -> Result<String> {
    const LARGEST: u64 = 256 << 20;
    match source::read_exactly(path, &Limits::default().with(Limit::Source, LARGEST)) {
        Err(Error::Limit(_)) => refuse!("cannot read {}: it has more than {LARGEST} bytes", path.display()),
        read => read,
    }
}

/// Reads a file with `parser`, whose errors give their place.
pub(crate) fn parse<T, E: Display>(path: &Path, parser: impl FnOnce(&str) -> Result<T, E>) -> Result<T> {
    parser(&read(path)?).map_err(|why| Error::Refused(format!("cannot read {}: {why}", path.display())))
}

/// Refuses a stored file whose format this release does not know.
pub(crate) fn check_version(path: &Path, version: Option<u64>, newest: u32) -> Result<()> {
    match version {
        Some(version) if (1..=newest.into()).contains(&version) => Ok(()),
        Some(version) => {
            refuse!("{} has format version {version}, and this release reads up to {newest}", path.display())
        }
        None => refuse!("{} has no format version", path.display()),
    }
}
