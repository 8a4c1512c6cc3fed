//! `gpl draw`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{Args, ValueEnum};
use gpl_runtime::draw::{Drawing, Layout};
use gpl_runtime::io::Format;
use gpl_runtime::{Graph, Kind};

use super::print;
use crate::graph_file::{Reading, is_standard_stream, name};

/// Draw a graph file as an SVG picture
#[derive(Args)]
#[command(after_help = "Examples:
  gpl draw roads.gdl -o roads.svg
  gpl draw roads.gdl --highlight tree.gdl --line-labels km -o tree.svg
  gpl run kruskal.grs < roads.gdl | gpl draw roads.gdl --highlight - -o tree.svg")]
pub struct Arguments {
    /// The file to read, or - for standard input
    graph: PathBuf,
    /// The picture to write, or - for standard output
    #[arg(short, long, value_name = "OUT.svg", default_value = "-")]
    output: PathBuf,
    /// Mark the points and lines of this graph, such as a spanning tree or a path
    #[arg(long, value_name = "OTHER")]
    highlight: Option<PathBuf>,
    /// How to arrange the points [default: layered for an acyclic digraph, or else force]
    #[arg(long)]
    layout: Option<LayoutName>,
    /// Label the points with this function, not with their names
    #[arg(long, value_name = "FUNCTION")]
    point_labels: Option<String>,
    /// Label the lines with this function
    #[arg(long, value_name = "FUNCTION", conflicts_with = "no_line_labels")]
    line_labels: Option<String>,
    /// Leave the lines without labels
    #[arg(long)]
    no_line_labels: bool,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Clone, Copy, ValueEnum)]
enum LayoutName {
    Layered,
    Force,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let output = &self.output;
        ensure!(
            output.extension().is_none() || Format::from_path(output) == Some(Format::Svg),
            "{}: pictures are SVG, so the name must end in .svg",
            output.display()
        );
        ensure!(
            !(is_standard_stream(&self.graph)
                && self.highlight.as_deref().is_some_and(is_standard_stream)),
            "the graph and its highlight cannot both be on standard input"
        );
        let graph = self.reading.read(&self.graph)?.into_graph();
        let mut drawing = self.styled(Drawing::new(&graph)).with_context(|| name(&self.graph))?;
        if let Some(path) = &self.highlight {
            drawing = drawing.highlight(&read_part(path, &graph)?).with_context(|| name(path))?;
        }
        if is_standard_stream(output) {
            print(drawing.to_string())
        } else {
            Ok(drawing.save(output)?)
        }
    }

    fn styled<'a>(&self, mut drawing: Drawing<'a>) -> gpl_runtime::Result<Drawing<'a>> {
        drawing = match self.layout {
            Some(LayoutName::Layered) => drawing.layout(Layout::Layered),
            Some(LayoutName::Force) => drawing.layout(Layout::Force),
            None => drawing,
        };
        if let Some(function) = &self.point_labels {
            drawing = drawing.point_labels(function)?;
        }
        match &self.line_labels {
            Some(function) => drawing.line_labels(function),
            None if self.no_line_labels => Ok(drawing.without_line_labels()),
            None => Ok(drawing),
        }
    }
}

/// A file that states no direction takes that of the `whole`.
fn read_part(path: &Path, whole: &Graph) -> Result<Graph> {
    let part = Reading::default().read(path)?;
    if part.states_direction() || !whole.is_directed() {
        return Ok(part.into_graph());
    }
    let mut arcs = Graph::new(Kind::MultiDigraph);
    for point in part.graph().points() {
        arcs.add_point(point);
    }
    for line in part.graph().lines() {
        arcs.add_line(line.from(), line.to());
    }
    Ok(arcs)
}
