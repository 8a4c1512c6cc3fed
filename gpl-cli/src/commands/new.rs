//! `gpl new`

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};

use crate::project::Project;

const STARTER: Project = Project {
    dependencies: &["gpl"],
    build_dependencies: &["gpl-build"],
    settings: "",
    files: &[
        ("build.rs", include_str!("../../starter/build.rs")),
        ("roads.gdl", include_str!("../../starter/roads.gdl")),
        ("src/main.grs", include_str!("../../starter/src/main.grs")),
        ("src/main.rs", include_str!("../../starter/src/main.rs")),
    ],
};

/// Make a Cargo project with a small graph program and its data
///
/// The project holds its own copy of the gpl crates, so it builds wherever it is moved.
#[derive(Args)]
#[command(after_help = "Example:
  gpl new roads && cd roads && cargo run")]
pub struct Arguments {
    /// A new or empty folder
    #[arg(value_name = "DIR", value_hint = ValueHint::DirPath)]
    folder: PathBuf,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        STARTER.create(&self.folder)
    }
}
