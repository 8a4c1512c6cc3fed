//! The first tier: disjoint sets, which serve until a line that joined two of them is deleted.

use super::Cut;
use crate::bits::BitSet;
use crate::graph::{Slot, Store};
use crate::steps;

/// A parent never has a greater slot than its child.
pub(super) struct UnionFind {
    parents: Vec<Slot>,
    /// The lines that joined two sets: a spanning forest.
    joining: BitSet,
    /// The last line added, if it joins two sets, and their roots in order. They are not united
    /// until another line is added, so that it can be tried and taken back.
    on_trial: Option<(Slot, [Slot; 2])>,
}

impl UnionFind {
    /// The sets of a store's components, and their number.
    pub(super) fn new(store: &Store) -> (Self, usize) {
        let parents = (0..store.point_bound() as Slot).collect();
        let mut sets = Self { parents, joining: BitSet::default(), on_trial: None };
        let mut lines = store.lines();
        let older = lines.by_ref().take(store.line_count().saturating_sub(1));
        let joins = older.filter(|&line| sets.unite(line, store.ends(line))).count()
            + lines.filter(|&newest| sets.add_line(newest, store.ends(newest))).count();
        (sets, store.point_count() - joins)
    }

    /// Rem's algorithm: climbs both paths together, splicing them, and mostly stops before a root.
    #[inline]
    fn unite(&mut self, line: Slot, [mut a, mut b]: [Slot; 2]) -> bool {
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

    #[inline]
    pub(super) fn is_joining(&self, line: Slot) -> bool {
        self.joining.contains(line) || self.on_trial.is_some_and(|(tried, _)| tried == line)
    }

    /// Reads the first steps from these points to their roots, to bring them into the cache.
    pub(super) fn touch(&self, points: &[Slot]) -> u32 {
        let above = |point: Slot| self.parents[point as usize];
        points.iter().fold(0, |sum, &point| sum ^ above(above(point)))
    }

    #[inline]
    pub(super) fn push_point(&mut self) {
        self.parents.push(self.parents.len() as Slot);
    }

    /// Returns whether the line joins two sets.
    #[inline]
    pub(super) fn add_line(&mut self, line: Slot, ends: [Slot; 2]) -> bool {
        if let Some((kept, roots)) = self.on_trial.take() {
            self.unite(kept, roots);
        }
        let roots = self.roots(ends);
        self.on_trial = Some((line, roots)).filter(|_| roots[0] != roots[1]);
        self.on_trial.is_some()
    }

    #[inline]
    pub(super) fn remove_line(&mut self, line: Slot) -> Cut {
        if self.on_trial.take_if(|&mut (tried, _)| tried == line).is_some() {
            return Cut::Splits;
        }
        if self.is_joining(line) { Cut::Unknown } else { Cut::Holds }
    }

    #[inline]
    pub(super) fn connected(&mut self, a: Slot, b: Slot) -> bool {
        let roots = self.roots([a, b]);
        roots[0] == roots[1] || self.on_trial.is_some_and(|(_, joined)| joined == roots)
    }

    #[inline]
    fn roots(&mut self, [a, b]: [Slot; 2]) -> [Slot; 2] {
        let (a, b) = (self.root(a), self.root(b));
        [a.min(b), a.max(b)]
    }

    #[inline]
    fn root(&mut self, mut point: Slot) -> Slot {
        loop {
            let parent = self.parents[point as usize];
            let grandparent = self.parents[parent as usize];
            if parent == grandparent {
                return parent;
            }
            steps::take(1);
            self.parents[point as usize] = grandparent;
            point = grandparent;
        }
    }
}
