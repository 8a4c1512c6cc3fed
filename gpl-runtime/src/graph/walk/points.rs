//! Loops over points.

use super::star::StarCursor;
use super::{Mark, Watch};
use crate::graph::{Graph, NONE, Slot, Store};
use crate::{Direction, Point, Result};
use foldhash::HashSet;
use std::ops::Range;
use std::sync::Arc;

/// The serials of the neighbours visited. Most points have few, which need no allocation.
#[derive(Default)]
struct Seen {
    few: [u64; 12],
    count: usize,
    more: Option<HashSet<u64>>,
}

impl Seen {
    fn insert(&mut self, serial: u64) -> bool {
        if self.few[..self.count].contains(&serial) {
            return false;
        }
        let Some(free) = self.few.get_mut(self.count) else {
            return self.more.get_or_insert_default().insert(serial);
        };
        *free = serial;
        self.count += 1;
        true
    }
}

enum PointRoute {
    All(Range<u64>),
    Adjacent(StarCursor, Option<Seen>),
    Listed(std::vec::IntoIter<Mark>),
}

/// A loop over points.
pub struct PointWalk {
    watch: Arc<Watch>,
    route: PointRoute,
    current: Mark,
    slot: Slot,
}

impl PointWalk {
    #[inline]
    fn new(graph: &Graph, route: PointRoute) -> Self {
        Self { watch: graph.watch(), route, current: Mark(u64::MAX), slot: NONE }
    }

    /// `POINTS(G)`.
    #[inline]
    pub fn all(graph: &Graph) -> Self {
        let first_new = graph.store.point_serials.of(graph.store.point_bound() as Slot);
        Self::new(graph, PointRoute::All(0..first_new))
    }

    /// `ADJ(I,G)`, `PADJ` or `NADJ`. Fails if the graph lacks the point.
    #[inline]
    pub fn adjacent(graph: &Graph, point: impl Into<Point>, direction: Direction) -> Result<Self> {
        let cursor = StarCursor::new(graph, point.into(), direction)?;
        let seen = graph.may_repeat_neighbors(direction).then(Seen::default);
        Ok(Self::new(graph, PointRoute::Adjacent(cursor, seen)))
    }

    /// The next point of the loop's graph.
    #[inline]
    #[track_caller]
    pub fn next(&mut self, graph: &Graph) -> Option<Point> {
        if !graph.owns(&self.watch) {
            self.follow_replacement(graph);
        }
        self.advance(&graph.store).map(|slot| graph.store.name(slot))
    }

    /// The point being visited.
    #[inline]
    pub fn mark(&self) -> Mark {
        self.current
    }

    /// Starts again, on these of its points in this order.
    pub fn revisit(&mut self, marks: Vec<Mark>) {
        self.route = PointRoute::Listed(marks.into_iter());
    }

    #[inline]
    fn advance(&mut self, store: &Store) -> Option<Slot> {
        let serials = &store.point_serials;
        self.slot = match &mut self.route {
            PointRoute::All(rest) => {
                let slot =
                    store.next_point(serials.slot_from(rest.start, self.slot.wrapping_add(1)));
                rest.start = Some(serials.of(slot) + 1).filter(|&next| next <= rest.end)?;
                slot
            }
            PointRoute::Adjacent(cursor, seen) => loop {
                let (_, other) = cursor.next(store)?;
                let is_new = |seen: &mut Seen| seen.insert(serials.of(other));
                if other != cursor.centre_slot && seen.as_mut().is_none_or(is_new) {
                    break other;
                }
            },
            PointRoute::Listed(marks) => marks.find_map(|mark| mark.point(store, 0))?,
        };
        self.current = Mark::new(serials.of(self.slot), false);
        Some(self.slot)
    }

    #[cold]
    #[track_caller]
    fn follow_replacement(&mut self, graph: &Graph) {
        let old = Arc::clone(&self.watch);
        let old = old.remains();
        *self = Self::over(graph, std::iter::from_fn(|| self.advance(old)).map(|at| old.name(at)));
    }

    /// Those of `points` that the graph has, in this order.
    pub(crate) fn over(graph: &Graph, points: impl Iterator<Item = Point>) -> Self {
        let marks: Vec<Mark> = points
            .filter_map(|point| graph.find_point(point))
            .map(|slot| Mark::new(graph.store.point_serials.of(slot), false))
            .collect();
        Self::new(graph, PointRoute::Listed(marks.into_iter()))
    }
}
