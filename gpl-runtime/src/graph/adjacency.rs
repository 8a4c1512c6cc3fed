//! A contiguous copy of the line lists, for routines that visit the whole graph.

use super::{Graph, Slot};
use crate::Direction;
use std::ops::Range;

/// Each point's lines side by side, in order of addition. A loop comes once; a dead point has none.
pub(crate) struct Adjacency {
    /// Point slot `p` owns the entries `offsets[p]..offsets[p + 1]`.
    offsets: Vec<u32>,
    /// The other end and the line, together so that writing an entry is one cache miss.
    entries: Vec<(Slot, Slot)>,
}

impl Adjacency {
    fn new(graph: &Graph, direction: Direction) -> Self {
        let (store, sides) = (&graph.store, graph.sides(direction));
        let both = sides.len() == 2;
        let degrees = (0..store.point_bound() as Slot).map(|p| store.degree(p, sides.clone()));
        let mut offsets: Vec<u32> = [0].into_iter().chain(degrees.map(|d| d as u32)).collect();
        if both && graph.kind.is_multi() {
            for [tail, _] in store.lines().map(|line| store.ends(line)).filter(|e| e[0] == e[1]) {
                offsets[tail as usize + 1] -= 1;
            }
        }
        // Each point's start waits one cell late, and has moved on to its end when all are placed.
        let mut total = 0;
        for offset in &mut offsets {
            total += std::mem::replace(offset, total);
        }
        let mut entries = vec![(0, 0); total as usize];
        let mut place = |point: Slot, entry| {
            let next = &mut offsets[point as usize + 1];
            entries[*next as usize] = entry;
            *next += 1;
        };
        for line in store.lines() {
            let ends = store.ends(line);
            let (near, far) = (ends[sides.start], ends[1 - sides.start]);
            place(near, (far, line));
            if both && near != far {
                place(far, (near, line));
            }
        }
        Self { offsets, entries }
    }

    /// A copy with each point's entries in ascending order, as [`Self::between`] needs them.
    pub(crate) fn sorted(&self) -> Self {
        let mut entries = self.entries.clone();
        (0..self.point_bound() as Slot).for_each(|p| entries[self.range(p)].sort_unstable());
        Self { offsets: self.offsets.clone(), entries }
    }

    /// A sorted copy with one entry for each point and neighbour that `keep` accepts.
    pub(crate) fn distinct(&self, keep: impl Fn(Slot, Slot) -> bool) -> Self {
        let (mut offsets, mut entries, mut own) = (vec![0], Vec::new(), Vec::new());
        for point in 0..self.point_bound() as Slot {
            own.extend(self.arcs(point).filter(|&(neighbor, _)| keep(point, neighbor)));
            own.sort_unstable();
            own.dedup_by_key(|&mut (neighbor, _)| neighbor);
            entries.append(&mut own);
            offsets.push(entries.len() as u32);
        }
        Self { offsets, entries }
    }

    /// In a sorted copy, the entries of `point` that lead to `neighbor`.
    pub(crate) fn between(&self, point: Slot, neighbor: Slot) -> &[(Slot, Slot)] {
        let own = &self.entries[self.range(point)];
        let rest = &own[own.partition_point(|entry| entry.0 < neighbor)..];
        &rest[..rest.iter().take_while(|entry| entry.0 == neighbor).count()]
    }

    /// Every point slot is below this.
    #[inline]
    pub(crate) fn point_bound(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The positions of a point's entries.
    #[inline]
    pub(crate) fn range(&self, point: Slot) -> Range<usize> {
        self.offsets[point as usize] as usize..self.offsets[point as usize + 1] as usize
    }

    /// The other end and the line at a position.
    #[inline]
    pub(crate) fn arc(&self, position: usize) -> (Slot, Slot) {
        self.entries[position]
    }

    /// The same for a run of positions.
    #[inline]
    pub(crate) fn entries(&self, positions: Range<usize>) -> &[(Slot, Slot)] {
        &self.entries[positions]
    }

    /// A point's lines, as `(other end, line)`.
    #[inline]
    pub(crate) fn arcs(&self, point: Slot) -> impl ExactSizeIterator<Item = (Slot, Slot)> + Clone {
        self.entries[self.range(point)].iter().copied()
    }

    /// The other end of each of a point's lines.
    #[inline]
    pub(crate) fn neighbors(&self, point: Slot) -> impl ExactSizeIterator<Item = Slot> + Clone {
        self.arcs(point).map(|(neighbor, _)| neighbor)
    }
}

impl Graph {
    /// Built on first use, and kept until the graph is edited.
    #[inline]
    pub(crate) fn adjacency(&self, direction: Direction) -> &Adjacency {
        let direction = if self.is_directed() { direction } else { Direction::Both };
        let copies = self.adjacency.get_or_init(Default::default);
        copies[direction as usize].get_or_init(|| Adjacency::new(self, direction))
    }
}
