//! `gpl expand`

use anyhow::Result;
use clap::Args;

use super::{ProgramArguments, print};

/// Print a program as formatted plain Rust that calls the runtime
#[derive(Args)]
#[command(after_help = "Examples:
  gpl expand kruskal.grs | less
  gpl expand spantre.gpl")]
pub struct Arguments {
    #[command(flatten)]
    program: ProgramArguments,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        print(self.program.open()?.expand()?)
    }
}
