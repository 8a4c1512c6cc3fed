//! The first tier: disjoint sets, which serve until a line that joined two of them is deleted.

use super::Cut;
use crate::bits::BitSet;
use crate::graph::{Slot, Store};
use crate::steps;

/// Rem's algorithm: a parent never has a greater slot than its child, so two paths can be climbed
/// together and spliced, and mostly stop before either root.
pub(super) struct UnionFind {
    parents: Vec<Slot>,
    /// The lines that joined two sets: a spanning forest.
    joining: BitSet,
}

impl UnionFind {
    /// The sets of a store's components, and their number.
    pub(super) fn new(store: &Store) -> (Self, usize) {
        let parents = (0..store.point_bound() as Slot).collect();
        let mut sets = Self { parents, joining: BitSet::default() };
        let joins = store.lines().filter(|&line| sets.add_line(line, store.ends(line))).count();
        (sets, store.point_count() - joins)
    }

    #[inline]
    pub(super) fn push_point(&mut self) {
        self.parents.push(self.parents.len() as Slot);
    }

    /// Returns whether the line joins two sets.
    #[inline]
    pub(super) fn add_line(&mut self, line: Slot, [mut a, mut b]: [Slot; 2]) -> bool {
        let (mut above_a, mut above_b) = (self.parents[a as usize], self.parents[b as usize]);
        while above_a != above_b {
            steps::take(1);
            if above_a < above_b {
                (a, b, above_a, above_b) = (b, a, above_b, above_a);
            }
            self.parents[a as usize] = above_b;
            if a == above_a {
                self.joining.insert(line);
                return true;
            }
            (a, above_a) = (above_a, self.parents[above_a as usize]);
        }
        false
    }

    pub(super) fn touch(&self, points: &[Slot]) -> u32 {
        let above = |point: Slot| self.parents[point as usize];
        let parents = points.iter().fold(0, |sum, &point| sum ^ above(point));
        points.iter().fold(parents, |sum, &point| sum ^ above(above(point)))
    }

    #[inline]
    pub(super) fn remove_line(&self, line: Slot) -> Cut {
        if self.joining.contains(line) { Cut::Unknown } else { Cut::Holds }
    }

    #[inline]
    pub(super) fn connected(&mut self, a: Slot, b: Slot) -> bool {
        self.root(a) == self.root(b)
    }

    #[inline]
    fn root(&mut self, mut point: Slot) -> Slot {
        while self.parents[point as usize] != point {
            steps::take(1);
            let grandparent = self.parents[self.parents[point as usize] as usize];
            self.parents[point as usize] = grandparent;
            point = grandparent;
        }
        point
    }
}
