//! The order in which a pattern's points are placed: each as tightly bound to the earlier ones as
//! can be, so that a wrong choice shows soon.

use super::colors::ways;
use crate::Graph;
use crate::algo::base::BySlot;
use crate::graph::Slot;
use foldhash::HashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// Where the candidates for a point come from.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Pool {
    /// The neighbours, in one of the [`ways`], of the image of an earlier point.
    Beside { anchor: Slot, way: usize },
    /// A run of the host's points, for the first point of a component.
    Roots(Range<usize>),
}

pub(super) struct Stage {
    pub point: Slot,
    pub pool: Pool,
    /// The last earlier stage with the same pool. What was taken before it is taken still.
    pub twin: Option<usize>,
}

/// `roots` gives the run of the host's points that a point could have if nothing bound it.
pub(super) fn plan(pattern: &Graph, roots: impl Fn(Slot) -> Range<usize>) -> Vec<Stage> {
    let degree = |point| pattern.store.degree(point, pattern.sides(crate::Direction::Both));
    let mut starts: Vec<Slot> = pattern.store.points().collect();
    starts.sort_by_cached_key(|&point| (roots(point).len(), Reverse(degree(point))));
    let bound = pattern.store.point_bound();
    let (mut pools, mut bonds) = (BySlot::new(bound, None), BySlot::new(bound, 0u32));
    let mut placed = crate::bits::BitSet::default();
    let (mut stages, mut last_use) = (Vec::new(), HashMap::default());
    for start in starts {
        let mut queue = BinaryHeap::from([(0, 0, Reverse(0), start)]);
        while let Some((.., point)) = queue.pop() {
            if !placed.insert(point) {
                continue;
            }
            let pool = pools[point].take().unwrap_or_else(|| Pool::Roots(roots(point)));
            stages.push(Stage { point, twin: last_use.insert(pool.clone(), stages.len()), pool });
            for (way, &direction) in ways(pattern).iter().enumerate() {
                for next in pattern.adjacency(direction).neighbors(point) {
                    if !placed.contains(next) {
                        pools[next].get_or_insert(Pool::Beside { anchor: point, way });
                        bonds[next] += 1;
                        queue.push((bonds[next], degree(next), Reverse(stages.len()), next));
                    }
                }
            }
        }
    }
    stages
}
