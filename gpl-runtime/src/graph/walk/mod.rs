//! The state of a `DO` loop, which borrows nothing, so that its body may edit the graph.
//!
//! A walk visits the elements that were there at its start and are still there at their turn. It
//! knows them by serial, which survives a sweep and is never given to a new element. If the whole
//! graph is replaced, the old one leaves its store behind, and the walk goes on by name.

mod read_ahead;
#[cfg(test)]
mod tests;

use super::{Graph, HEAD, NONE, Side, Slot, Store, TAIL};
use crate::{Direction, Line, LineRef, Point, Result};
use foldhash::HashSet;
use read_ahead::ReadAhead;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// What a graph shares with its walks.
#[derive(Default)]
pub(super) struct Watch {
    /// The store of the graph, once that is dropped.
    remains: OnceLock<Store>,
}

impl Watch {
    #[track_caller]
    fn remains(&self) -> &Store {
        self.remains.get().expect("the graph of this loop was exchanged for another in its body")
    }
}

impl Graph {
    #[inline]
    pub(super) fn is_watched(&self) -> bool {
        self.watch.get().is_some_and(|watch| Arc::strong_count(watch) > 1)
    }

    #[inline]
    fn watch(&self) -> Arc<Watch> {
        Arc::clone(self.watch.get_or_init(Arc::default))
    }

    #[inline]
    fn owns(&self, watch: &Arc<Watch>) -> bool {
        self.watch.get().is_some_and(|own| Arc::ptr_eq(own, watch))
    }
}

impl Drop for Graph {
    fn drop(&mut self) {
        if let Some(watch) = self.watch.get().filter(|_| self.is_watched()) {
            watch.remains.get_or_init(|| std::mem::take(&mut self.store));
        }
    }
}

/// Identifies a visited element, so that a walk can come back to it.
#[derive(Clone, Copy, Debug)]
pub struct Mark(u64);

impl Mark {
    /// `reversed` says that an undirected line is visited from its second end.
    #[inline]
    fn new(serial: u64, reversed: bool) -> Self {
        Self(serial << 1 | u64::from(reversed))
    }

    #[inline]
    fn serial(self) -> u64 {
        self.0 >> 1
    }

    #[inline]
    fn is_reversed(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline]
    fn point(self, store: &Store, guess: Slot) -> Option<Slot> {
        store.point_serials.slot_of(self.serial(), guess).filter(|&slot| store.has_point(slot))
    }

    #[inline]
    fn line(self, store: &Store, guess: Slot) -> Option<Slot> {
        store.line_serials.slot_of(self.serial(), guess).filter(|&slot| store.has_line(slot))
    }
}

/// A place in the lists of one point.
struct StarCursor {
    centre: Mark,
    /// The centre's slot and the next link hold while `sweeps` is the store's.
    centre_slot: Slot,
    link: Slot,
    sweeps: u64,
    side: Side,
    sides: Range<Side>,
    /// Serials descend along a list; those from here up are new or done.
    below: u64,
    first_new: u64,
}

impl StarCursor {
    #[inline]
    fn new(graph: &Graph, point: Point, direction: Direction) -> Result<Self> {
        let (store, sides) = (&graph.store, graph.sides(direction));
        let centre_slot = graph.point_slot(point)?;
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
    fn next(&mut self, store: &Store) -> Option<(Slot, Slot)> {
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

enum LineRoute {
    All(Range<u64>),
    Star(StarCursor),
    Listed(std::vec::IntoIter<Mark>),
}

/// A loop over lines.
pub struct LineWalk {
    watch: Arc<Watch>,
    route: LineRoute,
    directed: bool,
    current: Mark,
    slot: Slot,
    ahead: ReadAhead,
}

impl LineWalk {
    #[inline]
    fn new(graph: &Graph, route: LineRoute) -> Self {
        let (watch, directed, ahead) = (graph.watch(), graph.is_directed(), ReadAhead::default());
        Self { watch, route, directed, current: Mark(u64::MAX), slot: NONE, ahead }
    }

    /// `LINES(G)`.
    #[inline]
    pub fn all(graph: &Graph) -> Self {
        let first_new = graph.store.line_serials.of(graph.store.line_bound() as Slot);
        Self::new(graph, LineRoute::All(0..first_new))
    }

    /// `STAR(I,G)`, `PSTAR` or `NSTAR`. Fails if the graph lacks the point.
    #[inline]
    pub fn star(graph: &Graph, point: impl Into<Point>, direction: Direction) -> Result<Self> {
        Ok(Self::new(graph, LineRoute::Star(StarCursor::new(graph, point.into(), direction)?)))
    }

    /// The ends of the next line of the loop's graph.
    #[inline]
    #[track_caller]
    pub fn next(&mut self, graph: &Graph) -> Option<(Point, Point)> {
        if !graph.owns(&self.watch) {
            self.follow_replacement(graph);
        }
        let slot = self.advance(&graph.store)?;
        if self.ahead.is_due() {
            self.read_ahead(&graph.store);
        }
        Some(self.visited(&graph.store, slot).ends())
    }

    /// Says that the body is about to use the visited ends in `other`, and so will likely use the
    /// coming ones there too. It changes nothing but the speed.
    #[inline]
    pub fn forewarn(&self, other: &Graph) {
        self.ahead.forewarn(other);
    }

    fn read_ahead(&mut self, store: &Store) {
        match &self.route {
            LineRoute::All(_) => self.ahead.read(store, self.slot..store.line_bound() as Slot),
            LineRoute::Listed(marks) => {
                let coming = marks.as_slice().iter().take(read_ahead::BATCH);
                self.ahead.read(store, coming.filter_map(|mark| mark.line(store, 0)));
            }
            LineRoute::Star(_) => {}
        }
    }

    /// The line that `next` has just returned, before any edit.
    #[inline]
    pub fn line(&self, graph: &Graph) -> Line {
        self.visited(&graph.store, self.slot)
    }

    /// The K of that line.
    #[inline]
    pub fn number(&self, graph: &Graph) -> i64 {
        graph.store.number(self.slot).into()
    }

    /// Makes `line` mean the very line being visited, if it names its ends and that still lives.
    #[inline]
    pub fn pin(&self, graph: &Graph, line: impl Into<LineRef>) -> LineRef {
        let line = line.into();
        let store =
            if graph.owns(&self.watch) { Some(&graph.store) } else { self.watch.remains.get() };
        let visited =
            store.and_then(|store| Some(self.visited(store, self.current.line(store, self.slot)?)));
        match visited {
            Some(visited)
                if line.has_ends_of(visited)
                    && line.number.is_none_or(|number| number == i64::from(visited.number()))
                    && (graph.owns(&self.watch) || graph.has_line(visited)) =>
            {
                LineRef { from: line.from, to: line.to, ..visited.into() }
            }
            _ => line,
        }
    }

    /// The line being visited.
    #[inline]
    pub fn mark(&self) -> Mark {
        self.current
    }

    /// Starts again, on these of its lines in this order.
    pub fn revisit(&mut self, marks: Vec<Mark>) {
        self.route = LineRoute::Listed(marks.into_iter());
    }

    #[inline]
    fn visited(&self, store: &Store, slot: Slot) -> Line {
        let (from, to) = store.end_names(slot);
        let line = Line::new(from, to, store.number(slot), self.directed, slot);
        if self.current.is_reversed() { line.reversed() } else { line }
    }

    #[inline]
    fn advance(&mut self, store: &Store) -> Option<Slot> {
        let serials = &store.line_serials;
        let (slot, reversed) = match &mut self.route {
            LineRoute::All(rest) => {
                let slot =
                    store.next_line(serials.slot_from(rest.start, self.slot.wrapping_add(1)));
                rest.start = Some(serials.of(slot) + 1).filter(|&next| next <= rest.end)?;
                (slot, false)
            }
            LineRoute::Star(cursor) => {
                (cursor.next(store)?.0, !self.directed && cursor.side == HEAD)
            }
            LineRoute::Listed(marks) => {
                marks.find_map(|mark| Some((mark.line(store, 0)?, mark.is_reversed())))?
            }
        };
        (self.slot, self.current) = (slot, Mark::new(serials.of(slot), reversed));
        Some(slot)
    }

    #[cold]
    #[track_caller]
    fn follow_replacement(&mut self, graph: &Graph) {
        let old = Arc::clone(&self.watch);
        let old = old.remains();
        let rest = std::iter::from_fn(|| self.advance(old).map(|slot| self.visited(old, slot)));
        *self = Self::over(graph, rest);
    }

    /// Those of `lines` that the graph has, in this order and this way round.
    pub(crate) fn over(graph: &Graph, lines: impl Iterator<Item = Line>) -> Self {
        let marks: Vec<Mark> = lines
            .filter_map(|line| {
                let slot = graph.find_line(line.into())?;
                let reversed = graph.store.name(graph.store.ends(slot)[TAIL]) != line.from();
                Some(Mark::new(graph.store.line_serials.of(slot), reversed))
            })
            .collect();
        Self::new(graph, LineRoute::Listed(marks.into_iter()))
    }
}
