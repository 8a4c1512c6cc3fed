//! Indexes that a graph builds when it is first asked, and keeps up to date while it is still asked.

mod connectivity;
mod degrees;
mod lease;
mod names;
mod order;
mod search;
#[cfg(test)]
mod tests;

use crate::Point;
use crate::graph::{Side, Slot, Store};
use connectivity::{Connectivity, Tiers};
use degrees::Degrees;
use lease::{Index, Lease, locked};
use names::Names;
use order::Order;
use search::{Outcome, TwoWaySearch};
use std::ops::Range;
use std::sync::{Mutex, OnceLock};

/// A change that the store has just undergone.
#[derive(Clone, Copy)]
pub(crate) enum Edit {
    PointAdded(Slot),
    /// Its lines have been removed before.
    PointRemoved(Slot),
    LineAdded {
        line: Slot,
        ends: [Slot; 2],
    },
    /// The slot may be gone from the store, and may be given to the next line.
    LineRemoved {
        line: Slot,
        ends: [Slot; 2],
    },
    Renamed {
        old: Point,
        new: Point,
    },
}

/// A graph that is never asked pays one test for each edit.
#[derive(Default)]
pub(crate) struct Indexes {
    connectivity: OnceLock<Box<Tiers>>,
    others: OnceLock<Box<Leases>>,
}

#[derive(Default)]
struct Leases {
    order: Lease<Mutex<Order>>,
    search: Lease<Mutex<TwoWaySearch>>,
    /// For out-degrees, whole degrees and in-degrees.
    degrees: [Lease<Degrees>; 3],
    names: Lease<Mutex<Names>>,
}

impl Leases {
    #[inline(never)]
    fn update(&mut self, store: &Store, edit: Edit) {
        self.order.update(store, edit);
        self.search.update(store, edit);
        self.degrees.iter_mut().for_each(|degrees| _ = degrees.update(store, edit));
        self.names.update(store, edit);
    }
}

impl Indexes {
    #[inline(always)]
    pub(crate) fn update(&mut self, store: &Store, edit: Edit) {
        if self.connectivity.get().is_some() || self.others.get().is_some() {
            self.update_built(store, edit);
        }
    }

    #[inline(never)]
    fn update_built(&mut self, store: &Store, edit: Edit) {
        if let Some(tiers) = self.connectivity.get_mut() {
            tiers.update(store, edit);
        }
        if let Some(leases) = self.others.get_mut() {
            leases.update(store, edit);
        }
    }

    /// Reads what edits at these points will, to bring it into the cache.
    pub(crate) fn touch(&self, points: &[Slot]) -> u32 {
        self.connectivity.get().map_or(0, |tiers| tiers.touch(points))
    }

    #[inline]
    fn leases(&self) -> &Leases {
        self.others.get_or_init(Box::default)
    }

    #[inline]
    pub(crate) fn connectivity(&self, store: &Store) -> &Connectivity {
        self.connectivity.get_or_init(Box::default).ask(store)
    }

    pub(crate) fn has_directed_cycle(&self, store: &Store) -> bool {
        locked(self.leases().order.ask(store, || Order::new(store).into())).has_cycle(store)
    }

    pub(crate) fn has_directed_path(&self, store: &Store, from: Slot, to: Slot) -> bool {
        let mut search = locked(self.leases().search.ask(store, Mutex::default));
        matches!(search.along_arcs(store, [from, to], |_| true, |_| true), Outcome::Met(_))
    }

    /// The least and the greatest number of line ends that a point has on `sides`.
    pub(crate) fn degree_range(&self, store: &Store, sides: Range<Side>) -> (usize, usize) {
        let lease = &self.leases().degrees[sides.start + sides.end - 1];
        lease.ask(store, || Degrees::new(store, sides)).range()
    }

    /// The least and the greatest name.
    pub(crate) fn name_range(&self, store: &Store) -> Option<(Point, Point)> {
        locked(self.leases().names.ask(store, || Names::new(store).into())).range(store)
    }
}
