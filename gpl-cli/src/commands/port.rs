//! `gpl port`

use std::path::PathBuf;

use anyhow::Result;
use clap::{Args, ValueHint};

use super::{ProgramArguments, print};
use crate::project::Project;

const SETTINGS: &str = "
# PL/I stops at an overflow, and so does the port.
[profile.release]
overflow-checks = true
";

/// Translate a legacy PL/I program to Rust with graph! blocks
#[derive(Args)]
#[command(
    mut_arg("file", |file| file.help("The legacy program: .gpl, .pli or .pl1")),
    after_help = "Examples:
  gpl port spantre.gpl > spantre.rs
  gpl port spantre.gpl -o spantre && cd spantre && cargo run"
)]
pub struct Arguments {
    /// Write a Cargo project into this new or empty folder, and not Rust to standard output
    #[arg(short, long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    output: Option<PathBuf>,
    #[command(flatten)]
    program: ProgramArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let rust = self.program.open()?.port()?;
        let Some(folder) = self.output.filter(|folder| folder != "-") else { return print(rust) };
        let project = Project {
            // A program with no graphs is spared the build of the macro and the file formats.
            dependencies: if rust.contains("gpl::") { &["gpl", "gpl-pli"] } else { &["gpl-pli"] },
            build_dependencies: &[],
            settings: SETTINGS,
            files: &[("src/main.rs", &rust)],
        };
        project.create(&folder)
    }
}
