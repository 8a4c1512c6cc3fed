//! `gpl check`

use anyhow::Result;
use clap::Args;

use super::ProgramArguments;
use crate::build;

/// Report a program's errors and warnings, rustc's included, without running it
#[derive(Args)]
#[command(after_help = "Examples:
  gpl check kruskal.grs
  gpl check --cards spantre.gpl")]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        build::check(&self.program.open()?)
    }
}
