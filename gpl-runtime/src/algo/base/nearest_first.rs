//! Dijkstra's search over slots.

use super::{BySlot, Queue, Weights};
use crate::Graph;
use crate::graph::Adjacency;
use crate::graph::NONE;

/// The labels of a search for shortest paths. Clearing them costs only what was labelled.
pub(crate) struct NearestFirst {
    /// The least length found so far; infinite where there is none.
    pub distance: BySlot<f64>,
    /// The last line of that path; `NONE` at a source.
    pub via: BySlot<u32>,
    /// The points whose distance is final, nearest first.
    pub settled: Vec<u32>,
    pub queue: Queue,
}

impl NearestFirst {
    pub fn new(bound: usize) -> Self {
        Self {
            distance: BySlot::new(bound, f64::INFINITY),
            via: BySlot::new(bound, NONE),
            settled: Vec::new(),
            queue: Queue::default(),
        }
    }

    /// Forgets the last search and begins one at `sources`.
    pub fn restart(&mut self, sources: &[u32]) {
        for point in self.settled.drain(..) {
            self.distance[point] = f64::INFINITY;
        }
        while let Some((_, point)) = self.queue.pop() {
            self.distance[point] = f64::INFINITY;
        }
        for &source in sources {
            self.offer(source, 0.0, NONE);
        }
    }

    /// Labels `point` if `distance` is its least so far, and tells whether it was.
    #[inline]
    pub fn offer(&mut self, point: u32, distance: f64, via: u32) -> bool {
        let shorter = distance < self.distance[point];
        if shorter {
            self.distance[point] = distance;
            self.via[point] = via;
            self.queue.push(distance, point);
        }
        shorter
    }

    /// Makes the nearest waiting point final.
    pub fn settle(&mut self) -> Option<(u32, f64)> {
        loop {
            let (distance, point) = self.queue.pop()?;
            if distance == self.distance[point] {
                self.settled.push(point);
                return Some((point, distance));
            }
        }
    }

    /// Searches until `goal` is settled, and tells whether it was; `NONE` searches everything.
    /// `length` is given a line's near end, its far end and the line.
    pub fn run(
        &mut self,
        adjacency: &Adjacency,
        goal: u32,
        length: impl Fn(u32, u32, u32) -> f64,
    ) -> bool {
        while let Some((point, distance)) = self.settle() {
            if point == goal {
                return true;
            }
            for (neighbor, line) in adjacency.arcs(point) {
                self.offer(neighbor, distance + length(point, neighbor, line), line);
            }
        }
        false
    }

    /// Finds the shortest paths from `sources` to every point.
    pub fn run_from(&mut self, adjacency: &Adjacency, weights: &Weights, sources: &[u32]) {
        self.restart(sources);
        match weights.listed() {
            Some(lengths) => {
                self.run(adjacency, NONE, |_, _, line| lengths[line as usize]);
            }
            None => self.run_by_levels(adjacency),
        }
    }

    /// With equal lengths, the order of discovery is already that of distance.
    fn run_by_levels(&mut self, adjacency: &Adjacency) {
        while self.settle().is_some() {}
        let mut next = 0;
        while let Some(&point) = self.settled.get(next) {
            next += 1;
            let distance = self.distance[point] + 1.0;
            for (neighbor, line) in adjacency.arcs(point) {
                if distance < self.distance[neighbor] {
                    self.distance[neighbor] = distance;
                    self.via[neighbor] = line;
                    self.settled.push(neighbor);
                }
            }
        }
    }

    /// The greatest finite distance.
    pub fn farthest(&self) -> f64 {
        self.settled.last().map_or(0.0, |&point| self.distance[point])
    }
}

/// The lines that lead to `point` when `via` gives each point's last line, first to last.
pub(crate) fn trace(g: &Graph, via: &BySlot<u32>, mut point: u32) -> Vec<u32> {
    let mut lines = Vec::new();
    while via[point] != NONE {
        lines.push(via[point]);
        point = g.store.other_end(via[point], point);
    }
    lines.reverse();
    lines
}
