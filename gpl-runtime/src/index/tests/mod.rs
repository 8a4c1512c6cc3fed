//! The indexes on graphs big enough to reach every tier, and their costs in counted steps.

mod agreement;
mod growth;
#[path = "../../../../benches/harness/shapes.rs"]
mod shapes;

use super::connectivity::Tier;
use crate::{Graph, Kind};
use shapes::Shape;

fn graph_of(kind: Kind, lines: &[(u32, u32)]) -> Graph {
    let mut graph = Graph::new(kind);
    graph.extend(lines.iter().copied());
    graph
}

/// Two random graphs, on the points below `points / 2` and on those from there up.
fn halves(points: u32) -> Vec<(u32, u32)> {
    let (half, lines) = (points / 2, Shape::Random.lines(points / 2));
    lines.iter().flat_map(|&(a, b)| [(a, b), (a + half, b + half)]).collect()
}

fn tier(graph: &Graph) -> Option<Tier> {
    graph.indexes.connectivity.get()?.in_use()
}
