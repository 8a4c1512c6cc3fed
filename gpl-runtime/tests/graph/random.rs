//! Seeded random edits, made on a graph and on its model at once.

use crate::model::{Model, TAG, tagged_graph};
use fastrand::Rng;
use gpl_runtime::{Graph, Kind, LineRef, Point};

pub const KINDS: [Kind; 4] =
    [Kind::SimpleGraph, Kind::SimpleDigraph, Kind::MultiGraph, Kind::MultiDigraph];

pub struct Pair {
    pub graph: Graph,
    pub model: Model,
    pub random: Rng,
    /// How many different names the edits draw from.
    names: i64,
}

impl Pair {
    pub fn new(kind: Kind, names: i64, seed: u64) -> Self {
        let (graph, model) = (tagged_graph(kind), Model::new(kind));
        Self { graph, model, random: Rng::with_seed(seed), names }
    }

    /// A small graph with a history, so that it has gaps in its line numbers and dead elements.
    pub fn edited(kind: Kind, seed: u64) -> Self {
        let mut pair = Self::new(kind, 6, seed);
        (0..seed % 40).for_each(|_| pair.edit(0.7));
        pair
    }

    /// Dense, sparse, negative and text names, mixed.
    pub fn name(&mut self) -> Point {
        match self.random.i64(0..self.names) {
            n if n % 5 == 2 => Point::from(format!("p{n}")),
            n if n % 7 == 3 => Point::from(n * 1_000_000_007),
            n if n % 7 == 4 => Point::from(-n),
            n => Point::from(n),
        }
    }

    /// Mostly a line that is there, either way round, with or without its number.
    fn line(&mut self) -> (Point, Point, Option<u32>) {
        let present = self.random.choice(&self.model.lines).filter(|_| self.random.u8(..8) > 0);
        let (from, to, number) = match present {
            Some(line) if self.random.u8(..4) == 0 => (line.to, line.from, line.number),
            Some(line) => (line.from, line.to, line.number),
            None => (self.name(), self.name(), self.random.u32(..3)),
        };
        (from, to, self.random.bool().then_some(number))
    }

    /// One edit, which adds with about the chance `growth`. Both must agree on whether it fails.
    pub fn edit(&mut self, growth: f64) {
        let (a, b, tag) = (self.name(), self.name(), self.random.i64(..));
        let (from, to, number) = self.line();
        let (graph, model) = (&mut self.graph, &mut self.model);
        let place = model.line(from, to, number);
        let line: LineRef = number.map_or((from, to).into(), |number| (from, to, number).into());
        assert_eq!(graph.has_line(line), place.is_some());
        match (self.random.u8(..20), self.random.f64() < growth) {
            (0, _) => {
                let allowed = model.point(a).is_some() && (a == b || model.point(b).is_none());
                assert_eq!(graph.rename(a, b).is_ok(), allowed);
                model.rename_all(|name| if allowed && name == a { b } else { name });
            }
            (1, _) => {
                let allowed = model.point(a).and(model.point(b)).is_some();
                assert_eq!(graph.swap(a, b).is_ok(), allowed);
                let partner = |name| if name == a { b } else { a };
                let moves = |name| allowed && (name == a || name == b);
                model.rename_all(|name| if moves(name) { partner(name) } else { name });
            }
            (2 | 3, assign) => {
                let done = match assign {
                    true => graph.set_point_value(TAG, a, tag),
                    false => graph.erase_point_value(TAG, a),
                };
                let expected = model.point(a).map(|at| model.points[at].1 = assign.then_some(tag));
                assert_eq!(done.ok(), expected);
            }
            (4..=6, assign) => {
                let done = match assign {
                    true => graph.set_line_value(TAG, line, tag),
                    false => graph.erase_line_value(TAG, line),
                };
                assert_eq!(done.ok(), place.map(|at| model.lines[at].tag = assign.then_some(tag)));
            }
            (7, true) => {
                assert_eq!(graph.add_point(a), model.point(a).is_none());
                model.add_point(a, None);
            }
            (7, false) => assert_eq!(graph.remove_point(a).ok(), model.remove_point(a)),
            (_, true) => {
                assert_eq!(graph.add_line(a, b).map(|line| line.number()), model.add_line(a, b));
            }
            (_, false) => {
                let expected = place.map(|place| model.lines.remove(place));
                assert_eq!(graph.remove_line(line).is_ok(), expected.is_some());
            }
        }
    }
}
