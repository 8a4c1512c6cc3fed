//! Legacy programs: what they print once ported, how their ports read, and how faults are told.

mod cases;
mod examples;
mod jumps;
mod mutation;
mod refusals;
mod sources;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The workspace's folder.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A folder that lasts from one run of the tests to the next.
fn kept(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// The files of a folder of the workspace that have an extension, sorted.
fn files(folder: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths
        .filter(|path| extensions.iter().any(|one| path.extension() == Some(one.as_ref())))
        .collect();
    paths.sort();
    assert!(!paths.is_empty(), "{folder} has no such files");
    paths
}

/// What `gpl port` prints for a source, or else its diagnostics.
fn port(file_name: &str, source: impl AsRef<[u8]>) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(file_name), source).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_gpl"))
        .args(["port", file_name])
        .current_dir(&folder)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}
