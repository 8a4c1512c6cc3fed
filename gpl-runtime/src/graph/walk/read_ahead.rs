//! Fetches what the coming turns of a loop will need, a batch at a time.
//!
//! One turn's cache misses each wait for the last, but those of a whole batch overlap. Safe Rust has
//! no prefetch instruction, so the memory is read and the value thrown away.

use crate::Point;
use crate::graph::{Graph, NONE, Side, Slot, Store};
use std::hint::black_box;
use std::ops::Range;

pub(super) const BATCH: usize = 128;
/// So many of a point's lines are fetched at most, since a loop over them may be left at once.
const STAR: usize = 32;
/// A graph of fewer points and lines stays in the cache by itself.
const LARGE: usize = 1 << 15;

/// Fetches the first lines of a point's lists, both at once, and the names at their far ends.
#[inline]
pub(super) fn star(store: &Store, centre: Slot, sides: Range<Side>) {
    if store.size() >= LARGE {
        fetch_star(store, centre, sides);
    }
}

fn fetch_star(store: &Store, centre: Slot, sides: Range<Side>) {
    let (mut links, mut others, mut count) = ([NONE; 2], [0; STAR], 0);
    sides.for_each(|side| links[side] = store.first_link(centre, side));
    while links != [NONE; 2] && count < STAR - 1 {
        for (side, link) in links.iter_mut().enumerate().filter(|(_, link)| **link != NONE) {
            others[count] = store.other_end(*link, centre);
            count += 1;
            *link = store.next_link(*link, side);
        }
    }
    others[..count].iter().for_each(|&other| _ = black_box(store.name(other)));
}

#[derive(Default)]
pub(super) struct ReadAhead {
    turns: usize,
    /// The ends of the batch's lines, two by two.
    names: Vec<Point>,
}

impl ReadAhead {
    /// Counts a turn. A short loop never reaches its first batch.
    #[inline]
    pub(super) fn is_due(&mut self) -> bool {
        self.turns += 1;
        self.turns.is_multiple_of(BATCH)
    }

    pub(super) fn read(&mut self, store: &Store, coming: impl Iterator<Item = Slot>) {
        self.names.clear();
        if store.size() >= LARGE {
            let mut ends = [[0; 2]; BATCH];
            let count =
                ends.iter_mut().zip(coming).map(|(to, line)| *to = store.ends(line)).count();
            self.names.extend(ends[..count].as_flattened().iter().map(|&end| store.name(end)));
        }
    }

    #[inline]
    pub(super) fn forewarn(&self, other: &Graph) {
        if self.turns.is_multiple_of(BATCH) && other.store.size() >= LARGE {
            touch(other, &self.names);
        }
    }
}

/// Programs mostly delete lines in the order they were added. While one does, this fetches what
/// the deletions after that of `line` will need.
#[inline(always)]
pub(in crate::graph) fn deletions(graph: &Graph, previous: Slot, line: Slot) {
    if line.wrapping_sub(previous) <= 4 && line / BATCH as Slot != previous / BATCH as Slot {
        fetch_lines(graph, line);
    }
}

#[inline(never)]
fn fetch_lines(graph: &Graph, first: Slot) {
    let mut ahead = ReadAhead::default();
    ahead.read(&graph.store, first..graph.store.line_bound() as Slot);
    touch(graph, &ahead.names);
}

/// A pass for each level of indirection, with no branch on what is being fetched.
fn touch(graph: &Graph, names: &[Point]) {
    let mut slots = [0; 2 * BATCH];
    for (slot, &name) in slots.iter_mut().zip(names) {
        *slot = graph.find_point(name).unwrap_or(0);
    }
    let slots = &slots[..names.len()];
    let mut sum = graph.store.touch(slots);
    if let Some(pairs) = graph.pairs.get() {
        sum = slots.as_chunks().0.iter().fold(sum, |sum, &ends| sum ^ pairs.touch(ends));
    }
    black_box(sum ^ graph.indexes.touch(slots));
}
