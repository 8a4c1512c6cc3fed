//! A search for a directed path from both of its ends, an arc at a time from each.
//!
//! It stops when the two sides meet or either runs out, so it costs at most twice the smaller.

use super::{Edit, Index};
use crate::graph::{HEAD, NONE, Side, Slot, Store, TAIL};

pub(super) enum Outcome {
    /// This arc leads from a point reached forward to one reached backward.
    Met(Slot),
    /// The forward (`TAIL`) or backward (`HEAD`) side has reached all that it can.
    Exhausted(Side),
}

/// Scratch space, kept between searches so that a short one does not pay for the graph's size.
#[derive(Default)]
pub(super) struct TwoWaySearch {
    /// For each point 0, or 1 more than the side that has reached it.
    reached_by: Vec<u8>,
    /// Each side's points in the order reached, and the arc that reached each.
    reached: [Vec<(Slot, Slot)>; 2],
    /// The arcs examined by all searches so far.
    pub(super) work: usize,
}

impl TwoWaySearch {
    /// Searches between two distinct points, along `usable` arcs and through `admitted` points.
    #[inline]
    pub(super) fn run(
        &mut self,
        store: &Store,
        starts: [Slot; 2],
        usable: impl Fn(Slot) -> bool,
        admitted: impl Fn(Side, Slot) -> bool,
    ) -> Outcome {
        for (point, _) in self.reached.iter_mut().flat_map(|reached| reached.drain(..)) {
            self.reached_by[point as usize] = 0;
        }
        self.reached_by.resize(store.point_bound(), 0);
        for side in [TAIL, HEAD] {
            self.reached[side].push((starts[side], NONE));
            self.reached_by[starts[side] as usize] = side as u8 + 1;
        }
        let (mut links, mut expanded) = ([NONE; 2], [0; 2]);
        loop {
            for side in [TAIL, HEAD] {
                while links[side] == NONE {
                    let Some(&(point, _)) = self.reached[side].get(expanded[side]) else {
                        return Outcome::Exhausted(side);
                    };
                    expanded[side] += 1;
                    links[side] = store.first_link(point, side);
                }
                let line = links[side];
                links[side] = store.next_link(line, side);
                self.work += 1;
                if !store.has_line(line) || !usable(line) {
                    continue;
                }
                let other = store.ends(line)[1 - side];
                match self.reached_by[other as usize] {
                    0 if admitted(side, other) => {
                        self.reached_by[other as usize] = side as u8 + 1;
                        self.reached[side].push((other, line));
                    }
                    mark if mark == 2 - side as u8 => return Outcome::Met(line),
                    _ => {}
                }
            }
        }
    }

    /// The points that one side of the last search reached.
    pub(super) fn reached(&self, side: Side) -> impl Iterator<Item = Slot> {
        self.reached[side].iter().map(|&(point, _)| point)
    }

    /// The arcs of the path that the last search found, in no order.
    pub(super) fn path(&self, store: &Store, meeting: Slot) -> Vec<Slot> {
        let mut arcs = vec![meeting];
        for side in [TAIL, HEAD] {
            // A point is reached after the one it is reached from, so one pass back finds them all.
            let mut wanted = store.ends(meeting)[side];
            for &(point, arc) in self.reached[side][1..].iter().rev() {
                if point == wanted {
                    arcs.push(arc);
                    wanted = store.ends(arc)[side];
                }
            }
        }
        arcs
    }
}

impl Index for TwoWaySearch {
    fn update(&mut self, _: &Store, _: Edit) -> bool {
        true
    }
}
