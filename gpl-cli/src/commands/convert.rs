//! `gpl convert`

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use gpl_runtime::ErrorKind;
use gpl_runtime::io::{self, Format};

use crate::graph_file::{Reading, format_parser, is_standard_stream, warn};

/// Write a graph file in another format
#[derive(Args)]
#[command(after_help = "Examples:
  gpl convert roads.graphml roads.gdl
  gpl convert --directed --columns payer,payee payments.csv payments.dot.gz
  gpl convert roads.gml - --to dot | dot -Tpdf -o roads.pdf")]
pub struct Arguments {
    /// The file to read, or - for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The file to write, or - for standard output
    #[arg(value_name = "OUT")]
    output: PathBuf,
    /// The format to write [default: the one that OUT's extension names, or else gdl]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = format_parser(|_| true))]
    to: Option<Format>,
    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let graph = self.reading.read(&self.input)?.into_graph();
        let written = match self.to {
            format if is_standard_stream(&self.output) => {
                let format = format.unwrap_or(Format::Gdl);
                io::write_to(&graph, std::io::stdout().lock(), "<stdout>", format)
            }
            Some(format) => io::write_as(&graph, &self.output, format),
            None => io::write(&graph, &self.output),
        };
        match written {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {}
            written => warn(&written?),
        }
        Ok(())
    }
}
