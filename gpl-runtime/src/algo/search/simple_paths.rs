//! All the paths between two points.

use crate::algo::base::{BreadthFirst, BySlot};
use crate::bits::BitSet;
use crate::graph::{NONE, Slot};
use crate::{Direction, Graph, Point, Result};
use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

/// Every path from `from` to `to` that repeats no point, one at a time. Paths that differ only in
/// which parallel line they take are different paths. From a point to itself there is one path,
/// with no lines.
///
/// There may be exponentially many. Each step takes O(n (n + m)) time at worst, since dead ends
/// are remembered as in Johnson's search for circuits. Fails if a point is absent.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::complete_graph(Kind::SimpleGraph, 4)?;
/// assert_eq!(algo::simple_paths(&g, 1, 4)?.count(), 5);
/// assert_eq!(algo::simple_paths(&g, 1, 4)?.max_lines(2).count(), 3);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn simple_paths(
    g: &Graph,
    from: impl Into<Point>,
    to: impl Into<Point>,
) -> Result<SimplePaths<'_>> {
    Ok(SimplePaths::new(g, g.point_slot(from.into())?, g.point_slot(to.into())?))
}

/// The iterator that [`simple_paths`] returns.
#[must_use = "iterators are lazy"]
pub struct SimplePaths<'g> {
    g: &'g Graph,
    from: Slot,
    to: Slot,
    max_lines: usize,
    started: bool,
    /// The fewest lines from each point to `to`.
    lines_left: BySlot<u32>,
    stack: Vec<Step>,
    on_path: BitSet,
    /// The points from which every way to `to` is known to cross the present path.
    dead_ends: BitSet,
    /// For each point, the dead ends that may open when it does.
    waiting: BySlot<Vec<Slot>>,
}

struct Step {
    point: Slot,
    via: Slot,
    untried: Range<usize>,
    /// Whether a path was found beyond this point, or one may have been cut short.
    open: bool,
}

impl<'g> SimplePaths<'g> {
    fn new(g: &'g Graph, from: Slot, to: Slot) -> Self {
        let bound = g.store.point_bound();
        let mut backward = BreadthFirst::new(bound);
        backward.explore(g.adjacency(Direction::Incoming), to, |_, _, _| true);
        Self {
            g,
            from,
            to,
            max_lines: usize::MAX,
            started: false,
            lines_left: backward.depth,
            stack: Vec::new(),
            on_path: BitSet::with_bound(bound),
            dead_ends: BitSet::with_bound(bound),
            waiting: BySlot::new(bound, Vec::new()),
        }
    }

    /// Leaves out the paths of more than `count` lines, without searching them to the end. The
    /// bound on the time of a step then no longer holds.
    pub fn max_lines(mut self, count: usize) -> Self {
        self.max_lines = count;
        self
    }

    fn advance(&mut self, point: Slot, via: Slot) {
        let untried = self.g.adjacency(Direction::Outgoing).range(point);
        self.on_path.insert(point);
        self.stack.push(Step { point, via, untried, open: false });
    }

    fn retreat(&mut self) {
        let Some(Step { point, open, .. }) = self.stack.pop() else { return };
        self.on_path.remove(point);
        if !open {
            self.dead_ends.insert(point);
            for successor in self.g.adjacency(Direction::Outgoing).neighbors(point) {
                if self.lines_left[successor] != NONE {
                    self.waiting[successor].push(point);
                }
            }
            return;
        }
        if let Some(before) = self.stack.last_mut() {
            before.open = true;
        }
        let mut reopened = std::mem::take(&mut self.waiting[point]);
        while let Some(point) = reopened.pop() {
            if self.dead_ends.contains(point) {
                self.dead_ends.remove(point);
                reopened.append(&mut self.waiting[point]);
            }
        }
    }
}

impl Iterator for SimplePaths<'_> {
    type Item = Graph;

    fn next(&mut self) -> Option<Graph> {
        if !std::mem::replace(&mut self.started, true) {
            if self.from == self.to {
                return Some(self.g.extract_walk(self.from, &[]));
            }
            self.advance(self.from, NONE);
        }
        let adjacency = self.g.adjacency(Direction::Outgoing);
        loop {
            let lines_taken = self.stack.len();
            let step = self.stack.last_mut()?;
            let Some((point, line)) = step.untried.next().map(|at| adjacency.arc(at)) else {
                self.retreat();
                continue;
            };
            let lines_left = self.lines_left[point];
            if lines_left == NONE || self.on_path.contains(point) || self.dead_ends.contains(point)
            {
                continue;
            }
            if lines_taken + lines_left as usize > self.max_lines {
                step.open = true;
            } else if point == self.to {
                step.open = true;
                let lines: Vec<Slot> =
                    self.stack[1..].iter().map(|s| s.via).chain([line]).collect();
                return Some(self.g.extract_walk(self.from, &lines));
            } else {
                self.advance(point, line);
            }
        }
    }
}

impl FusedIterator for SimplePaths<'_> {}

impl fmt::Debug for SimplePaths<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SimplePaths").finish_non_exhaustive()
    }
}
