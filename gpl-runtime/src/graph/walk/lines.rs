//! Loops over lines.

use super::read_ahead::{self, ReadAhead};
use super::star::StarCursor;
use super::{Mark, Watch};
use crate::graph::{Graph, HEAD, NONE, Slot, Store, TAIL};
use crate::{Direction, Line, LineRef, Point, Result};
use std::ops::Range;
use std::sync::Arc;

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
