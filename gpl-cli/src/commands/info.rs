//! `gpl info`

use std::fmt::{self, Display};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use gpl_runtime::io::Loaded;
use gpl_runtime::{Direction, Domain, Graph};
use serde::Serialize;

use super::print;
use crate::graph_file::Reading;

/// Say what a graph file holds
#[derive(Args)]
#[command(after_help = "Examples:
  gpl info roads.graphml
  gpl info --json --directed citations.txt.gz
  gpl run kruskal.grs < roads.gdl | gpl info -")]
pub struct Arguments {
    /// The file to read, or - for standard input
    graph: PathBuf,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: Reading,
}

impl Arguments {
    pub fn execute(self) -> Result<()> {
        let summary = Summary::of(&self.reading.read(&self.graph)?)?;
        print(if self.json { serde_json::to_string(&summary)? + "\n" } else { summary.to_string() })
    }
}

/// Scripts rely on these names: add to them, but never change one.
#[derive(Serialize)]
struct Summary {
    format: &'static str,
    #[serde(skip)]
    format_title: String,
    kind: String,
    directed: bool,
    direction_stated: bool,
    points: usize,
    /// As the file lists them.
    lines: usize,
    loops: usize,
    parallel_lines: usize,
    components: usize,
    isolated_points: usize,
    min_degree: usize,
    max_degree: usize,
    point_functions: Vec<Function>,
    line_functions: Vec<Function>,
}

#[derive(Serialize)]
struct Function {
    name: String,
    r#type: String,
}

impl Summary {
    fn of(loaded: &Loaded) -> Result<Self> {
        let graph = loaded.graph();
        let degrees = graph.points().map(|point| graph.degree(point, Direction::Both));
        let degrees = degrees.collect::<Result<Vec<_>, _>>()?;
        let functions = |domain| {
            let function = |(name, r#type): (&str, _)| Function {
                name: name.to_owned(),
                r#type: format!("{type}"),
            };
            graph.functions(domain).map(function).collect()
        };
        Ok(Self {
            format: loaded.format().name(),
            format_title: loaded.format().to_string(),
            kind: graph.kind().to_string(),
            directed: graph.is_directed(),
            direction_stated: loaded.states_direction(),
            points: graph.point_count(),
            lines: loaded.listed_lines(),
            loops: graph.lines().filter(|line| line.from() == line.to()).count(),
            parallel_lines: parallel_lines(graph),
            components: graph.component_count(),
            isolated_points: degrees.iter().filter(|&&degree| degree == 0).count(),
            min_degree: degrees.iter().copied().min().unwrap_or(0),
            max_degree: degrees.iter().copied().max().unwrap_or(0),
            point_functions: functions(Domain::Points),
            line_functions: functions(Domain::Lines),
        })
    }
}

/// The lines beyond the first between their ends.
fn parallel_lines(graph: &Graph) -> usize {
    if !graph.kind().is_multi() {
        return 0;
    }
    let ends = graph.lines().map(|line| match line.ends() {
        (from, to) if !graph.is_directed() && to < from => (to, from),
        ends => ends,
    });
    let mut pairs: Vec<_> = ends.collect();
    pairs.sort_unstable();
    pairs.dedup();
    graph.line_count() - pairs.len()
}

impl Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut row = |name: &str, value: &dyn Display| writeln!(f, "{name:<16} {value}");
        let answer = if self.directed { "yes" } else { "no" };
        let doubt = if self.direction_stated { "" } else { " (the file does not say)" };
        row("format", &self.format_title)?;
        row("kind", &self.kind)?;
        row("directed", &format_args!("{answer}{doubt}"))?;
        row("points", &self.points)?;
        row("lines", &self.lines)?;
        row("loops", &self.loops)?;
        row("parallel lines", &self.parallel_lines)?;
        row("components", &self.components)?;
        row("isolated points", &self.isolated_points)?;
        row("degrees", &format_args!("{} to {}", self.min_degree, self.max_degree))?;
        row("point functions", &listed(&self.point_functions))?;
        row("line functions", &listed(&self.line_functions))
    }
}

/// A name from a file must not reach a terminal with its control characters.
fn listed(functions: &[Function]) -> String {
    let shown =
        |f: &Function| format!("{} {}", f.name.replace(char::is_control, "\u{fffd}"), f.r#type);
    match functions {
        [] => "none".to_owned(),
        _ => functions.iter().map(shown).collect::<Vec<_>>().join(", "),
    }
}
