//! PageRank, by power iteration.

use crate::algo::base::{Allowed, BySlot, Weights, invalid_argument, parallel};
use crate::algo::{PointMap, Weight};
use crate::graph::Slot;
use crate::{Direction, Graph, Result};

/// The iteration ends when the ranks, all together, move less than this.
const TOLERANCE: f64 = 1e-10;
const PIECE: usize = 1 << 13;

/// The share of time that a random walk spends at each point. With probability `damping` (0.85 is
/// usual) it takes one of the lines that leave its point, in proportion to their weights;
/// otherwise, or if there is none, it jumps to any point.
///
/// It iterates until the ranks, which add up to 1, move less than 10⁻¹⁰ in all: at most
/// 24 / (1 − `damping`) rounds of O(n + m) time, in parallel. Refuses a negative or infinite
/// weight, and a damping that is not at least 0 and less than 1.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::from_lines(Kind::SimpleDigraph, [("a", "c"), ("b", "c")]);
/// let rank = algo::page_rank(&g, algo::Unit, 0.85)?;
/// assert!(rank["c"] > 0.5 && rank["a"] == rank["b"]);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn page_rank(g: &Graph, mut weight: impl Weight, damping: f64) -> Result<PointMap<f64>> {
    if !(0.0..1.0).contains(&damping) {
        let message = format!("the damping is {damping}; it must be at least 0 and less than 1");
        return Err(invalid_argument(message));
    }
    let rank = iterate(g, &Weights::new(g, weight.source(), Allowed::FiniteNotNegative)?, damping);
    Ok(PointMap::total(g, |point| rank[point]))
}

fn iterate(g: &Graph, weights: &Weights, damping: f64) -> BySlot<f64> {
    let (bound, count) = (g.store.point_bound(), g.point_count() as f64);
    let entering = g.adjacency(Direction::Incoming);
    let arcs = || (0..bound as Slot).flat_map(|point| entering.arcs(point));
    let mut leaving = BySlot::new(bound, 0.0);
    arcs().for_each(|(tail, line)| leaving[tail] += weights.of(line));
    // Each arc's part of what leaves its tail, in the order in which the rounds read them.
    let parts: Option<Vec<f64>> = weights.listed().map(|_| {
        let part = |weight: f64, all: f64| if weight > 0.0 { weight / all } else { 0.0 };
        arcs().map(|(tail, line)| part(weights.of(line), leaving[tail])).collect()
    });

    let mut rank = BySlot::new(bound, 1.0 / count);
    let (mut sent, mut received) = (BySlot::new(bound, 0.0), BySlot::new(bound, 0.0));
    // Each round shrinks the error by the damping; the count guards against rounding.
    for _ in 0..=((TOLERANCE / 2.0).ln() / damping.ln()).ceil() as u64 {
        let mut stranded = 0.0;
        for point in g.store.points() {
            stranded += if leaving[point] == 0.0 { rank[point] } else { 0.0 };
            sent[point] = if parts.is_some() { rank[point] } else { rank[point] / leaving[point] };
        }
        parallel::fill_slots(
            &mut received,
            PIECE,
            || (),
            |(), point| {
                let values = entering.neighbors(point).map(|tail| sent[tail]);
                match &parts {
                    Some(parts) => {
                        values.zip(&parts[entering.range(point)]).map(|(v, p)| v * p).sum()
                    }
                    None => values.sum(),
                }
            },
        );
        let jump = (1.0 - damping + damping * stranded) / count;
        let mut moved = 0.0;
        for point in g.store.points() {
            let new = jump + damping * received[point];
            moved += (new - std::mem::replace(&mut rank[point], new)).abs();
        }
        if moved < TOLERANCE {
            break;
        }
    }
    rank
}
