//! A place in the lists of one point, which holds through any edit.

use super::{Mark, read_ahead};
use crate::graph::{Graph, HEAD, NONE, Side, Slot, Store};
use crate::{Direction, Point, Result};
use std::ops::Range;

pub(super) struct StarCursor {
    centre: Mark,
    /// The centre's slot and the next link hold while `sweeps` is the store's.
    pub(super) centre_slot: Slot,
    link: Slot,
    sweeps: u64,
    pub(super) side: Side,
    sides: Range<Side>,
    /// Serials descend along a list; those from here up are new or done.
    below: u64,
    first_new: u64,
}

impl StarCursor {
    #[inline]
    pub(super) fn new(graph: &Graph, point: Point, direction: Direction) -> Result<Self> {
        let (store, sides) = (&graph.store, graph.sides(direction));
        let centre_slot = graph.point_slot(point)?;
        read_ahead::star(store, centre_slot, sides.clone());
        let first_new = store.line_serials.of(store.line_bound() as Slot);
        Ok(Self {
            centre: Mark::new(store.point_serials.of(centre_slot), false),
            centre_slot,
            link: store.first_link(centre_slot, sides.start),
            sweeps: store.sweeps,
            side: sides.start,
            sides,
            below: first_new,
            first_new,
        })
    }

    /// The next line and its other end.
    #[inline]
    pub(super) fn next(&mut self, store: &Store) -> Option<(Slot, Slot)> {
        if self.sweeps != store.sweeps {
            self.centre_slot = self.centre.point(store, 0)?;
            self.link = store.first_link(self.centre_slot, self.side);
            self.sweeps = store.sweeps;
        }
        loop {
            while self.link == NONE {
                if self.side + 1 == self.sides.end {
                    return None;
                }
                (self.side, self.below) = (HEAD, self.first_new);
                self.link = store.first_link(self.centre_slot, HEAD);
            }
            let line = self.link;
            self.link = store.next_link(line, self.side);
            let (serial, other) =
                (store.line_serials.of(line), store.other_end(line, self.centre_slot));
            let loop_again = other == self.centre_slot && self.side != self.sides.start;
            if serial < self.below && store.has_line(line) && !loop_again {
                self.below = serial;
                return Some((line, other));
            }
        }
    }
}
