//! Triangles, and the clustering that they show.

use crate::algo::PointMap;
use crate::algo::base::{BySlot, parallel};
use crate::bits::BitSet;
use crate::graph::Slot;
use crate::{Direction, Graph};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// For each point, the number of pairs of its neighbours that a line joins. The graph has a third
/// as many triangles as these add up to. Direction, loops and parallel lines are ignored.
///
/// Takes O(n + m √m) time, in parallel.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let triangles = algo::triangles(&algo::complete_graph(Kind::SimpleGraph, 4)?);
/// assert_eq!(triangles.values().sum::<u64>() / 3, 4);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn triangles(g: &Graph) -> PointMap<u64> {
    let counts = count(g);
    PointMap::total(g, |point| counts[point])
}

/// For each point, the fraction of the pairs of its neighbours that a line joins; 0 if it has fewer
/// than two neighbours. Direction, loops and parallel lines are ignored.
///
/// Takes O(n + m √m) time, in parallel.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::from_lines(Kind::SimpleGraph, [(1, 2), (2, 3), (3, 1), (3, 4)]);
/// assert!(algo::clustering(&g).values().eq(&[1.0, 1.0, 1.0 / 3.0, 0.0]));
/// ```
pub fn clustering(g: &Graph) -> PointMap<f64> {
    let neighbors = g.adjacency(Direction::Both).distinct(|point, other| point != other);
    let counts = count(g);
    PointMap::total(g, |point| {
        let degree = neighbors.range(point).len() as f64;
        if degree < 2.0 { 0.0 } else { 2.0 * counts[point] as f64 / (degree * (degree - 1.0)) }
    })
}

/// Finds each triangle once, from its corner of least degree, so that no hub's list is walked often.
fn count(g: &Graph) -> BySlot<u64> {
    const PIECE: usize = 256;
    let (bound, adjacency) = (g.store.point_bound(), g.adjacency(Direction::Both));
    let rank = |point: Slot| (adjacency.range(point).len(), point);
    let upward = adjacency.distinct(|point, other| rank(point) < rank(other));
    let as_higher: BySlot<AtomicU64> = (0..bound).map(|_| AtomicU64::new(0)).collect();
    let mut as_lowest = BySlot::new(bound, 0);
    parallel::fill_slots(&mut as_lowest, PIECE, BitSet::default, |above, lowest| {
        upward.neighbors(lowest).for_each(|point| _ = above.insert(point));
        let mut found = 0;
        for middle in upward.neighbors(lowest) {
            let tops = upward.neighbors(middle).filter(|&top| above.contains(top));
            let here = tops.inspect(|&top| _ = as_higher[top].fetch_add(1, Relaxed)).count() as u64;
            if here > 0 {
                as_higher[middle].fetch_add(here, Relaxed);
                found += here;
            }
        }
        upward.neighbors(lowest).for_each(|point| _ = above.remove(point));
        found
    });
    as_lowest.iter().zip(as_higher.iter()).map(|(low, high)| low + high.load(Relaxed)).collect()
}
