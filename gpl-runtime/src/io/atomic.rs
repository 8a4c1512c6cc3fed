//! Replaces a file so that a failure leaves the old one whole.

use super::writer::Content;
use crate::{Error, ErrorKind, Result};
use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Writes beside the file and then renames. A link stays a link, and permissions are kept.
pub(super) fn replace(path: &Path, content: Content) -> Result<()> {
    let old = fs::metadata(path).ok();
    if let Some(old) = &old {
        // Renaming would get round a file's being read-only, and would remove a device or a pipe.
        let mut file = OpenOptions::new().append(true).open(path).map_err(cannot_write)?;
        if !old.is_file() || path.starts_with("/dev/stdout") || path.starts_with("/dev/fd") {
            return content(&mut file);
        }
    }
    let path = follow_links(path);
    let (draft, mut file) = create_beside(&path).map_err(cannot_write)?;
    let written = (|| {
        if let Some(old) = old {
            file.set_permissions(old.permissions()).map_err(cannot_write)?;
        }
        content(&mut file)?;
        file.sync_all().map_err(cannot_write)?;
        drop(file);
        fs::rename(&draft, &path).map_err(cannot_write)
    })();
    if written.is_err() {
        // The first error is the one to report.
        let _ = fs::remove_file(&draft);
    }
    written
}

fn follow_links(path: &Path) -> PathBuf {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MAX_LINKS).last().unwrap_or_default()
}

fn create_beside(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0_u64;
    loop {
        let draft = path.with_file_name(format!(".gpl-{}-{attempt}.part", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            created => return created.map(|file| (draft, file)),
        }
    }
}

fn cannot_write(error: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write: {error}"))
}
