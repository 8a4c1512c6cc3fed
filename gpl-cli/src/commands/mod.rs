//! The command line. Each command has a file, with its `Arguments` and their `execute`.

mod completions;

use anyhow::Result;
use clap::{Parser, Subcommand};

/// GPL/I for Rust: graphs as a data type of the language
#[derive(Parser)]
#[command(name = "gpl", version)]
pub struct Gpl {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    // Programs
    Completions(completions::Arguments),
    // Graph files
}

impl Gpl {
    pub fn execute(self) -> Result<()> {
        match self.command {
            // Programs
            Command::Completions(arguments) => arguments.execute(),
            // Graph files
        }
    }
}
