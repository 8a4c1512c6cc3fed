//! A contiguous copy of the line lists, for routines that visit the whole graph.

use super::{Graph, Slot};
use crate::Direction;
use std::ops::Range;

/// Each point's lines side by side, in order of addition. A loop comes once; a dead point has none.
pub(crate) struct Adjacency {
    /// Point slot `p` owns the entries `offsets[p]..offsets[p + 1]`.
    pub(crate) offsets: Vec<u32>,
    /// Each entry's other end.
    pub(crate) neighbors: Vec<Slot>,
    /// Each entry's line.
    pub(crate) lines: Vec<Slot>,
}

impl Adjacency {
    fn new(graph: &Graph, direction: Direction) -> Self {
        let (store, sides) = (&graph.store, graph.sides(direction));
        let for_each_entry = |visit: &mut dyn FnMut(Slot, Slot, Slot)| {
            for line in store.lines() {
                let ends = store.ends(line);
                for side in sides.clone().take(if ends[0] == ends[1] { 1 } else { 2 }) {
                    visit(ends[side], ends[1 - side], line);
                }
            }
        };
        let mut offsets = vec![0; store.point_bound() + 2];
        for_each_entry(&mut |point, _, _| offsets[point as usize + 2] += 1);
        for point in 2..offsets.len() {
            offsets[point] += offsets[point - 1];
        }
        let total = offsets.pop().unwrap_or(0) as usize;
        let (mut neighbors, mut lines) = (vec![0; total], vec![0; total]);
        for_each_entry(&mut |point, other, line| {
            let next = &mut offsets[point as usize + 1];
            (neighbors[*next as usize], lines[*next as usize]) = (other, line);
            *next += 1;
        });
        Self { offsets, neighbors, lines }
    }

    /// The entries of a point.
    #[inline]
    pub(crate) fn range(&self, point: Slot) -> Range<usize> {
        self.offsets[point as usize] as usize..self.offsets[point as usize + 1] as usize
    }
}

impl Graph {
    /// Built on first use, and kept until the graph is edited.
    pub(crate) fn adjacency(&self, direction: Direction) -> &Adjacency {
        let direction = if self.is_directed() { direction } else { Direction::Both };
        let copies = self.adjacency.get_or_init(Default::default);
        copies[direction as usize].get_or_init(|| Adjacency::new(self, direction))
    }
}
