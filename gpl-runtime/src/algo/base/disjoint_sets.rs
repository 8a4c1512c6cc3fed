//! Sets of slots that can be merged, each known by one of its members.

use super::BySlot;
use crate::graph::Slot;

pub(crate) struct DisjointSets {
    parents: BySlot<Slot>,
}

impl DisjointSets {
    pub fn new(bound: usize) -> Self {
        Self { parents: (0..bound as Slot).collect() }
    }

    /// The member that stands for the set of `slot`.
    pub fn find(&mut self, mut slot: Slot) -> Slot {
        while self.parents[slot] != slot {
            self.parents[slot] = self.parents[self.parents[slot]];
            slot = self.parents[slot];
        }
        slot
    }

    /// Merges two sets under the lesser of their leaders, and tells whether they were apart.
    pub fn join(&mut self, ends: [Slot; 2]) -> bool {
        let [a, b] = ends.map(|slot| self.find(slot));
        self.parents[a.max(b)] = a.min(b);
        a != b
    }

    /// Puts the set that `leader` stands for under `new_leader`.
    pub fn put_under(&mut self, leader: Slot, new_leader: Slot) {
        self.parents[leader] = new_leader;
    }
}
