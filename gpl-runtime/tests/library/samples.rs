//! Seeded graphs with a history of deletions, and slow but plain ways to ask about them.

use fastrand::Rng;
use gpl_runtime::{Domain, Graph, Kind, Line, Point, ValueType};
use petgraph::graph::{DiGraph, UnGraph};
use std::ops::RangeInclusive;

pub const KINDS: [Kind; 4] =
    [Kind::SimpleGraph, Kind::SimpleDigraph, Kind::MultiGraph, Kind::MultiDigraph];

/// A graph, and the same thing as plain lists in which points are numbered from 0.
pub struct Sample {
    pub g: Graph,
    pub points: Vec<Point>,
    pub lines: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// The line function `w`, or 1 where there is none.
    pub weight: f64,
    pub name: Line,
}

/// Graphs of every kind, small enough to try all subsets of their lines. `w` is from 0 to 5.
pub fn small() -> impl Iterator<Item = Sample> {
    samples(400, 6, 10, 0..=5)
}

/// Graphs of every kind, from scattered to dense. `w` is from 0 to 20.
pub fn medium() -> impl Iterator<Item = Sample> {
    samples(160, 30, 75, 0..=20)
}

/// `count` graphs, times `GPL_FUZZ_ROUNDS` if that is set. The first four are empty.
pub fn samples(
    count: u64,
    most_points: usize,
    most_lines: usize,
    weights: RangeInclusive<i32>,
) -> impl Iterator<Item = Sample> {
    (0..count * rounds()).map(move |seed| {
        let mut random = Rng::with_seed(seed);
        let n = if seed < 4 { 0 } else { random.usize(1..=most_points) };
        let mut g = weighted(KINDS[seed as usize % 4]);
        let mut names: Vec<Point> = (0..n as i64 + 2).map(name).collect();
        random.shuffle(&mut names);
        g.extend(names.iter().map(|&point| (point, name(-1))));
        let mut doomed = vec![name(-1), name(n as i64), name(n as i64 + 1)];
        let wanted = if n == 0 { 0 } else { random.usize(0..=most_lines.min(n * n)) };
        for round in 0..2 * wanted {
            let [from, to] = [(); 2].map(|()| name(random.i64(0..n as i64)));
            if let Some(line) = g.add_line(from, to) {
                g.set_line_value("w", line, random.i32(weights.clone())).unwrap();
            }
            if round % 2 == 1 && g.line_count() > n + 2 {
                let line = g.lines().nth(random.usize(n + 2..g.line_count())).unwrap();
                g.remove_line(line).unwrap();
            }
        }
        doomed.drain(..).for_each(|point| g.remove_point(point).unwrap());
        Sample::new(g)
    })
}

pub fn rounds() -> u64 {
    std::env::var("GPL_FUZZ_ROUNDS")
        .map_or(1, |rounds| rounds.parse::<u64>().unwrap().div_ceil(1000))
}

/// Dense, sparse and text names in turn.
fn name(number: i64) -> Point {
    match number % 3 {
        0 => number.into(),
        1 => (1_000_000_007 * number).into(),
        _ => format!("p{number}").into(),
    }
}

/// An empty graph with the line function `w`.
pub fn weighted(kind: Kind) -> Graph {
    let mut g = Graph::new(kind);
    g.declare_function(Domain::Lines, "w", ValueType::Float, None).unwrap();
    g
}

impl Sample {
    pub fn new(g: Graph) -> Self {
        let mut sample = Self { points: g.points().collect(), lines: Vec::new(), g };
        sample.lines = sample.g.lines().map(|line| sample.edge(line)).collect();
        sample
    }

    pub fn n(&self) -> usize {
        self.points.len()
    }

    pub fn index(&self, point: Point) -> usize {
        self.points.iter().position(|&own| own == point).unwrap()
    }

    pub fn edge(&self, name: Line) -> Edge {
        let weight = self.g.line_value("w", self.g.line(name).unwrap()).unwrap_or(1.0);
        Edge { from: self.index(name.from()), to: self.index(name.to()), weight, name }
    }

    /// The lines of a result, which must all be this graph's, with their values.
    pub fn edges_of(&self, part: &Graph) -> Vec<Edge> {
        assert_eq!(part.kind(), self.g.kind());
        let edges: Vec<Edge> = part.lines().map(|line| self.edge(line)).collect();
        for edge in &edges {
            assert_eq!(part.line_value("w", edge.name).unwrap_or(1.0), edge.weight);
        }
        edges
    }

    /// Each way in which a line can be passed; a loop, once.
    pub fn arcs(&self) -> Vec<Edge> {
        if self.g.is_directed() { self.lines.clone() } else { both_ways(&self.lines) }
    }

    /// A few pairs of points, and all of them if there are few.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let n = self.n();
        (0..n * n).step_by(1 + n * n / 12).map(move |pair| (pair / n, pair % n))
    }

    /// The distances over the graph's own arcs.
    pub fn distances(&self) -> Vec<Vec<f64>> {
        distances(self.n(), &self.arcs())
    }

    pub fn directed_peer(&self) -> DiGraph<(), f64> {
        peer(self.n(), &self.arcs())
    }

    pub fn undirected_peer(&self) -> UnGraph<(), f64> {
        peer(self.n(), &self.lines)
    }

    /// The number of components that these lines leave, direction ignored.
    pub fn components(&self, lines: &[Edge]) -> usize {
        petgraph::algo::connected_components(&peer::<petgraph::Undirected>(self.n(), lines))
    }

    /// Every path from `from` to `to` that repeats no point.
    pub fn paths(&self, from: usize, to: usize) -> Vec<Vec<Edge>> {
        let (arcs, mut open, mut paths) = (self.arcs(), vec![Vec::<Edge>::new()], Vec::new());
        while let Some(path) = open.pop() {
            let end = path.last().map_or(from, |arc| arc.to);
            if end == to {
                paths.push(path);
                continue;
            }
            let is_new = |arc: &&Edge| arc.to != from && path.iter().all(|old| old.to != arc.to);
            let onward = arcs.iter().filter(|arc| arc.from == end).filter(is_new);
            open.extend(onward.map(|&arc| [&path[..], &[arc]].concat()));
        }
        paths
    }

    /// Checks that a result's points and lines come in order along one walk, and returns its ends.
    pub fn walk_ends(&self, walk: &Graph, follow_arcs: bool) -> (usize, usize) {
        let points: Vec<usize> = walk.points().map(|point| self.index(point)).collect();
        let stops = || points.iter().cycle();
        for (edge, (&from, &to)) in self.edges_of(walk).iter().zip(stops().zip(stops().skip(1))) {
            let backward =
                !(follow_arcs && walk.is_directed()) && (edge.to, edge.from) == (from, to);
            assert!((edge.from, edge.to) == (from, to) || backward, "{walk} in {}", self.g);
        }
        assert!((walk.line_count()..=walk.line_count() + 1).contains(&points.len()));
        (points[0], points[walk.line_count() % points.len()])
    }

    pub fn assert_cycle(&self, cycle: &Graph, follow_arcs: bool) {
        self.walk_ends(cycle, follow_arcs);
        assert_eq!(cycle.point_count(), cycle.line_count(), "{cycle} in {}", self.g);
    }
}

pub fn both_ways(lines: &[Edge]) -> Vec<Edge> {
    let back = |line: &Edge| {
        (line.from != line.to).then_some(Edge { from: line.to, to: line.from, ..*line })
    };
    lines.iter().flat_map(|line| [Some(*line), back(line)]).flatten().collect()
}

pub fn unweighted(lines: &[Edge]) -> Vec<Edge> {
    lines.iter().map(|&line| Edge { weight: 1.0, ..line }).collect()
}

pub fn total(lines: &[Edge]) -> f64 {
    lines.iter().map(|line| line.weight).sum()
}

pub fn peer<Ty: petgraph::EdgeType>(n: usize, lines: &[Edge]) -> petgraph::Graph<(), f64, Ty> {
    let mut peer = petgraph::Graph::default();
    (0..n).for_each(|_| _ = peer.add_node(()));
    peer.extend_with_edges(lines.iter().map(|e| (e.from as u32, e.to as u32, e.weight)));
    peer
}

/// Shortens along every arc until nothing changes, or 2n times where a negative cycle forbids that.
pub fn distances(n: usize, arcs: &[Edge]) -> Vec<Vec<f64>> {
    let from = |source| {
        let mut row = vec![f64::INFINITY; n];
        row[source] = 0.0;
        for _ in 0..2 * n {
            let before = row.clone();
            arcs.iter().for_each(|arc| row[arc.to] = row[arc.to].min(row[arc.from] + arc.weight));
            if row == before {
                break;
            }
        }
        row
    };
    (0..n).map(from).collect()
}

pub fn subsets<T: Copy>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..1u32 << items.len()).map(|bits| {
        items
            .iter()
            .zip(0..)
            .filter(|(_, bit)| bits >> bit & 1 == 1)
            .map(|(&item, _)| item)
            .collect()
    })
}

pub fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

pub fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64) {
    assert!(
        (found - expected).abs() <= 1e-8 * expected.abs().max(1.0),
        "{found} is not {expected}"
    );
}

/// The same graph with each arc turned to lead to the later point, and no loops.
pub fn acyclic(sample: &Sample) -> Sample {
    let mut g = weighted(Kind::MultiDigraph);
    sample.points.iter().rev().for_each(|point| _ = g.add_point(point));
    for edge in sample.lines.iter().filter(|edge| edge.from != edge.to) {
        let ends = [edge.from, edge.to].map(|end| sample.points[end]);
        let line = g.add_line(ends[0].min(ends[1]), ends[0].max(ends[1])).unwrap();
        g.set_line_value("w", line, edge.weight).unwrap();
    }
    if let Some(&point) = sample.points.first().filter(|_| sample.n().is_multiple_of(2)) {
        g.remove_point(point).unwrap();
    }
    Sample::new(g)
}
