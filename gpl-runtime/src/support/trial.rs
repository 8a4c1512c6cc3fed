//! `G + G(I,J) = CYCL` and `= FORST`, answered from G's own indexes without making the sum.

use super::{Plus, Update};
use crate::{Graph, LineRef, Point, Result};

/// The right operand of such a sum.
pub trait TrialLine: Copy {
    /// The line, if the sum with `target` is sure to succeed and to gain no other.
    fn sole_line(self, target: &Graph) -> Option<LineRef>;
}

/// `G + G(I,J) = CYCL`.
pub fn has_cycle_with<L: TrialLine>(graph: &Graph, line: L) -> Result<bool>
where
    Graph: Update<Plus, L>,
{
    let Some(sole) = line.sole_line(graph) else { return Ok(sum(graph, line)?.has_cycle()) };
    let closes = |(from, to)| from == to || graph.has_path(to, from);
    Ok(graph.has_cycle() || gained(graph, sole).is_some_and(closes))
}

/// `G + G(I,J) = FORST`.
pub fn is_forest_with<L: TrialLine>(graph: &Graph, line: L) -> Result<bool>
where
    Graph: Update<Plus, L>,
{
    let Some(sole) = line.sole_line(graph) else { return Ok(sum(graph, line)?.is_forest()) };
    let closes = |(from, to)| match (graph.find_point(from), graph.find_point(to)) {
        _ if from == to => true,
        (Some(from), Some(to)) => graph.indexes.connectivity(&graph.store).connected(from, to),
        _ => false,
    };
    Ok(graph.is_forest() && !gained(graph, sole).is_some_and(closes))
}

/// The line's ends, unless adding it would give the graph no new line.
fn gained(graph: &Graph, line: LineRef) -> Option<(Point, Point)> {
    let is_new = if graph.kind().is_multi() {
        line.number.is_none() || !graph.has_line(line)
    } else {
        line.from != line.to && !graph.has_line((line.from, line.to))
    };
    is_new.then_some((line.from, line.to))
}

fn sum<L>(graph: &Graph, line: L) -> Result<Graph>
where
    Graph: Update<Plus, L>,
{
    let mut sum = graph.clone();
    sum.update(line).map(|()| sum)
}
