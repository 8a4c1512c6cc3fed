//! Cores, by Batagelj and Zaveršnik's peeling.

use crate::algo::PointMap;
use crate::algo::base::BySlot;
use crate::graph::Slot;
use crate::{Direction, Graph};

/// For each point, the greatest k whose [`k_core`] holds it.
///
/// Takes O(n + m) time.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::from_lines(Kind::SimpleGraph, [(1, 2), (2, 3), (3, 1), (3, 4)]);
/// assert!(algo::core_numbers(&g).values().eq(&[2, 2, 2, 1]));
/// ```
pub fn core_numbers(g: &Graph) -> PointMap<usize> {
    let (_, core) = peel(g);
    PointMap::total(g, |point| core[point] as usize)
}

/// The largest subgraph in which every degree is at least `k`. Degrees are those of `I@DEG`: a loop
/// adds 2, and an arc counts at both ends.
///
/// Takes O(n + m) time.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::from_lines(Kind::SimpleGraph, [(1, 2), (2, 3), (3, 1), (3, 4)]);
/// assert_eq!(algo::k_core(&g, 2), algo::cycle_graph(Kind::SimpleGraph, 3)?);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn k_core(g: &Graph, k: usize) -> Graph {
    let (_, core) = peel(g);
    g.extract_induced(|point| core[point] as usize >= k)
}

/// The points as they go when one of least degree is removed again and again, and their cores.
pub(super) fn peel(g: &Graph) -> (Vec<Slot>, BySlot<u32>) {
    let mut degree = BySlot::from_iter(g.store.degrees(g.sides(Direction::Both)));
    // `order` stays sorted by degree, and `start` says where each degree begins in it.
    let mut start = BySlot::new(degree.iter().max().map_or(0, |&most| most as usize + 1), 0);
    g.store.points().for_each(|point| start[degree[point]] += 1);
    for degree in 1..start.len() as u32 {
        start[degree] += start[degree - 1];
    }
    let mut order = BySlot::new(g.point_count(), 0);
    for point in g.store.points() {
        start[degree[point]] -= 1;
        order[start[degree[point]]] = point;
    }
    let mut place = BySlot::positions(g.store.point_bound(), order.iter().copied());
    for next in 0..order.len() as u32 {
        let point = order[next];
        for neighbor in g.adjacency(Direction::Both).neighbors(point) {
            if degree[neighbor] > degree[point] {
                let front = start[degree[neighbor]];
                let displaced = order[front];
                order.swap(front as usize, place[neighbor] as usize);
                place.swap(displaced as usize, neighbor as usize);
                start[degree[neighbor]] += 1;
                degree[neighbor] -= 1;
            }
        }
    }
    (std::mem::take(&mut *order), degree)
}
