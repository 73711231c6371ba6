//! Writing a file so that a failure loses nothing, and noticing that it changed.

use std::fs;
use std::io::{self, BufWriter};
use std::path::Path;
use std::time::SystemTime;

/// What tells one version of a file on disk from the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    modified: Option<SystemTime>,
    size: u64,
    /// A replacement can keep the time and the size, but is another file.
    created: Option<SystemTime>,
}

impl Stamp {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok()?;
        Some(Self { modified: metadata.modified().ok(), size: metadata.len(), created: metadata.created().ok() })
    }
}

/// Writes beside `path` and renames, so `path` holds either all the old bytes or all the new.
/// A link is followed, and permissions are kept.
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<&fs::File>) -> io::Result<()>,
) -> io::Result<()> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    let write_to = |file: &fs::File| {
        let mut out = BufWriter::new(file);
        write(&mut out)?;
        io::Write::flush(&mut out)
    };
    match &existing {
        // A device or a pipe cannot be replaced, and a folder fails here with its own error.
        Some(metadata) if !metadata.is_file() => return write_to(&fs::OpenOptions::new().write(true).open(&target)?),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
        }
        _ => {}
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let temporary =
        tempfile::Builder::new().prefix(".ifc-conics-").make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    write_to(temporary.as_file())?;
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}

pub(crate) fn write_bytes(path: &Path, bytes: &[u8]) -> io::Result<()> {
    write_atomically(path, |out| io::Write::write_all(out, bytes))
}
