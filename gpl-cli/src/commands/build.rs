//! `gpl build`

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;

use super::ProgramArguments;
use crate::{build, disk, program};

/// Build a program, optimised, into an executable that needs nothing else
#[derive(Args)]
#[command(after_help = "Examples:
  gpl build kruskal.grs -o kruskal
  gpl build spantre.gpl -o bin/spantre")]
pub struct Arguments {
    /// The executable to write
    #[arg(short, long, value_name = "EXE")]
    output: PathBuf,
    #[command(flatten)]
    program: ProgramArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let name = self.output.display();
        let is_the_program = self.output.canonicalize().is_ok_and(|output| {
            self.program.file.canonicalize().is_ok_and(|source| source == output)
        });
        ensure!(
            !is_the_program && !program::is_source_name(&self.output),
            "{name} is the name of a source file: give the executable another"
        );
        ensure!(
            !self.output.exists() || self.output.is_file(),
            "{name} is not a file: -o names the executable itself"
        );
        let executable = build::executable(&self.program.open()?)?;
        disk::replace_by_copy(&self.output, &executable.path)
    }
}
