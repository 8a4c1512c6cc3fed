//! `gpl completions`

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "Examples:
  gpl completions bash > ~/.local/share/bash-completion/completions/gpl
  gpl completions fish > ~/.config/fish/completions/gpl.fish")]
pub struct Arguments {
    /// The shell that will read the script
    shell: Shell,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        // The generator panics when it cannot write, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut super::Gpl::command(), "gpl", &mut script);
        super::print(script)
    }
}
