//! Shortest paths from one point to all.

use crate::algo::base::{Allowed, BySlot, NearestFirst, Weights, trace};
use crate::algo::{PointMap, Weight};
use crate::graph::{NONE, Slot};
use crate::{Direction, Graph, Point, Result};
use std::fmt;

/// The shortest paths from `from` to every point, by Dijkstra's method.
///
/// Takes O(n + m log m) time, or O(n + m) with [`Unit`](crate::algo::Unit). Refuses a negative
/// weight; see [`bellman_ford`](crate::algo::bellman_ford) for those.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let roads = [("a", "b", 1.0), ("b", "c", 2.0), ("a", "c", 5.0)];
/// let g = algo::from_weighted_lines(Kind::SimpleGraph, "km", roads)?;
/// let paths = algo::dijkstra(&g, "km", "a")?;
/// assert_eq!(paths.distance("c")?, 3.0);
/// assert_eq!(paths.path("c")?.points().collect::<Vec<_>>(), ["a", "b", "c"]);
/// assert_eq!(paths.distances().len(), 3);
/// assert!(paths.tree().is_tree());
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn dijkstra(
    g: &Graph,
    mut weight: impl Weight,
    from: impl Into<Point>,
) -> Result<ShortestPaths<'_>> {
    let lengths = Weights::new(g, weight.source(), Allowed::NotNegative)?;
    let source = g.point_slot(from.into())?;
    let NearestFirst { distance, via, .. } = search(g, &lengths, source);
    Ok(ShortestPaths { g, source, distance, via })
}

pub(super) fn search(g: &Graph, lengths: &Weights, source: Slot) -> NearestFirst {
    let mut search = NearestFirst::new(g.store.point_bound());
    search.run_from(g.adjacency(Direction::Outgoing), lengths, &[source]);
    search
}

/// The shortest paths from one point, as [`dijkstra`] and
/// [`bellman_ford`](crate::algo::bellman_ford) find them.
#[derive(Clone)]
pub struct ShortestPaths<'g> {
    pub(super) g: &'g Graph,
    pub(super) source: Slot,
    pub(super) distance: BySlot<f64>,
    pub(super) via: BySlot<Slot>,
}

impl ShortestPaths<'_> {
    /// The distance to `to`, infinite if there is no path. Fails if `to` is absent.
    pub fn distance(&self, to: impl Into<Point>) -> Result<f64> {
        Ok(self.distance[self.g.point_slot(to.into())?])
    }

    /// A shortest path to `to`, empty if there is none. Fails if `to` is absent.
    pub fn path(&self, to: impl Into<Point>) -> Result<Graph> {
        let to = self.g.point_slot(to.into())?;
        Ok(if self.distance[to].is_finite() {
            self.g.extract_walk(self.source, &trace(self.g, &self.via, to))
        } else {
            self.g.extract(&[], &[])
        })
    }

    /// The distance to each point that has a path.
    pub fn distances(&self) -> PointMap<f64> {
        PointMap::partial(self.g, |point| Some(self.distance[point]).filter(|d| d.is_finite()))
    }

    /// The tree that the paths make together.
    pub fn tree(&self) -> Graph {
        let lines: Vec<Slot> = self.via.iter().copied().filter(|&line| line != NONE).collect();
        self.g.extract(&[self.source], &lines)
    }
}

impl fmt::Debug for ShortestPaths<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ShortestPaths").field(&self.distances()).finish()
    }
}
