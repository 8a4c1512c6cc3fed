//! A contiguous copy of the line lists, for routines that visit the whole graph.

use super::{Graph, Side, Slot};
use crate::Direction;
use std::ops::Range;

/// Each point's lines side by side, in order of addition. A loop comes once; a dead point has none.
pub(crate) struct Adjacency {
    /// Point slot `p` owns the entries `offsets[p]..offsets[p + 1]`.
    offsets: Vec<u32>,
    /// The other end and the line, together so that writing an entry is one cache miss.
    entries: Vec<(Slot, Slot)>,
}

/// The entries of this many points fit in a near cache, and there are few such blocks.
const BLOCK: usize = 1 << 12;

/// Where each point's entries will start, and at last their number.
fn offsets(graph: &Graph, sides: Range<Side>) -> Vec<u32> {
    let store = &graph.store;
    let mut offsets = store.degrees(sides.clone());
    offsets.push(0);
    if sides.len() == 2 && graph.kind.is_multi() {
        for [point, _] in store.lines().map(|line| store.ends(line)).filter(|e| e[0] == e[1]) {
            offsets[point as usize] -= 1;
        }
    }
    let mut total = 0;
    for offset in &mut offsets {
        total += std::mem::replace(offset, total);
    }
    offsets
}

impl Adjacency {
    /// As many points as it pays to [`Self::gather`] at once.
    pub(crate) const BATCH: usize = 64;

    /// Deals the entries to blocks of points, and then to the points of each block. Dealing them
    /// straight to their points would miss the cache every time.
    fn new(graph: &Graph, direction: Direction) -> Self {
        let (store, sides) = (&graph.store, graph.sides(direction));
        let (bound, offsets) = (store.point_bound(), offsets(graph, sides.clone()));
        let total = offsets[bound] as usize;
        let (mut entries, mut owners) = (vec![(0, 0); total], vec![0u16; total]);
        let mut next: Vec<u32> = offsets.iter().copied().step_by(BLOCK).collect();
        let mut deal = |point: Slot, entry| {
            let place = &mut next[point as usize / BLOCK];
            entries[*place as usize] = entry;
            owners[*place as usize] = (point as usize % BLOCK) as u16;
            *place += 1;
        };
        for line in store.lines() {
            let ends = store.ends(line);
            let (near, far) = (ends[sides.start], ends[1 - sides.start]);
            deal(near, (far, line));
            if sides.len() == 2 && near != far {
                deal(far, (near, line));
            }
        }
        let mut dealt = Vec::new();
        for first in (0..bound).step_by(BLOCK) {
            let end = bound.min(first + BLOCK);
            let block = offsets[first] as usize..offsets[end] as usize;
            offsets[first..end].clone_into(&mut next);
            entries[block.clone()].clone_into(&mut dealt);
            for (&entry, &owner) in dealt.iter().zip(&owners[block]) {
                entries[next[usize::from(owner)] as usize] = entry;
                next[usize::from(owner)] += 1;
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

    /// Copies the entries of a few points to `arcs`, and notes where each point's end. All are
    /// found before any is read, so that the cache misses of several points overlap.
    #[inline]
    pub(crate) fn gather(
        &self,
        points: impl Iterator<Item = Slot> + Clone,
        arcs: &mut Vec<(Slot, Slot)>,
        ends: &mut Vec<usize>,
    ) {
        ends.clear();
        ends.extend(points.clone().map(|point| self.range(point).len()));
        arcs.clear();
        for (point, end) in points.zip(ends) {
            arcs.extend_from_slice(&self.entries[self.offsets[point as usize] as usize..][..*end]);
            *end = arcs.len();
        }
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
