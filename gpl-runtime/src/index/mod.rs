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
use lease::{Index, Lease};
use names::Names;
use order::Order;
use search::{Outcome, TwoWaySearch};
use std::ops::Range;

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

/// A graph that is never asked pays one test of this pointer for each edit.
#[derive(Default)]
pub(crate) struct Indexes(Option<Box<Leases>>);

#[derive(Default)]
struct Leases {
    connectivity: Tiers,
    order: Lease<Order>,
    search: Lease<TwoWaySearch>,
    /// For out-degrees, whole degrees and in-degrees.
    degrees: [Lease<Degrees>; 3],
    names: Lease<Names>,
}

impl Indexes {
    #[inline(always)]
    pub(crate) fn update(&mut self, store: &Store, edit: Edit) {
        if let Some(leases) = &mut self.0 {
            leases.connectivity.update(store, edit);
            leases.order.update(store, edit);
            leases.search.update(store, edit);
            leases.degrees.iter_mut().for_each(|degrees| degrees.update(store, edit));
            leases.names.update(store, edit);
        }
    }

    #[inline]
    fn leases(&mut self) -> &mut Leases {
        self.0.get_or_insert_default()
    }

    #[inline]
    pub(crate) fn connectivity(&mut self, store: &Store) -> &mut Connectivity {
        self.leases().connectivity.ask(store)
    }

    pub(crate) fn has_directed_cycle(&mut self, store: &Store) -> bool {
        self.leases().order.ask(store, || Order::new(store)).has_cycle(store)
    }

    pub(crate) fn has_directed_path(&mut self, store: &Store, from: Slot, to: Slot) -> bool {
        let search = self.leases().search.ask(store, TwoWaySearch::default);
        matches!(search.run(store, [from, to], |_| true, |_, _| true), Outcome::Met(_))
    }

    /// The least and the greatest number of line ends that a point has on `sides`.
    pub(crate) fn degree_range(&mut self, store: &Store, sides: Range<Side>) -> (usize, usize) {
        let lease = &mut self.leases().degrees[sides.start + sides.end - 1];
        lease.ask(store, || Degrees::new(store, sides)).range()
    }

    /// The least and the greatest name.
    pub(crate) fn name_range(&mut self, store: &Store) -> Option<(Point, Point)> {
        self.leases().names.ask(store, || Names::new(store)).range(store)
    }
}
