//! The sources of our library crates, as the build script embedded them.
//!
//! `CRATES` are the crates, `LOCK` pins their dependencies, and `RELEASE` is a digest of all that
//! and of this command's own source.

use std::path::Path;

use anyhow::Result;

use crate::disk;

/// The folder, within a Cargo project, that holds the crates side by side.
pub const FOLDER: &str = "gpl-crates";

pub struct Crate {
    pub name: &'static str,
    files: &'static [(&'static str, &'static [u8])],
}

include!(concat!(env!("OUT_DIR"), "/carried.rs"));

impl Crate {
    pub fn digest(&self) -> String {
        disk::digest(self.files.iter().flat_map(|&(name, bytes)| [name.as_bytes(), bytes]))
    }

    /// Writes the crate into `folder`, where none of its files may be yet.
    pub fn unpack(&self, folder: &Path) -> Result<()> {
        self.files.iter().try_for_each(|(name, bytes)| disk::create(&folder.join(name), bytes))
    }
}
