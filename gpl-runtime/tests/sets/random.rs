//! Seeded graphs and subsets.

use fastrand::Rng;
use gpl_runtime::{Direction, Graph, Kind, Point, Set};

pub const DIRECTIONS: [Direction; 3] = [Direction::Both, Direction::Outgoing, Direction::Incoming];

/// One of the kinds of name: dense, negative, far apart, or text beside numbers.
pub fn name(style: u64, number: usize) -> Point {
    match style % 4 {
        0 => number.into(),
        1 => (50 - 3 * number as i64).into(),
        2 => (number as i64 * 999_999_999_999 - 7).into(),
        _ if number.is_multiple_of(3) => number.into(),
        _ => format!("p{number}").into(),
    }
}

/// Runs `check` on graphs of every kind, with loops, parallels, lone points and past deletions.
pub fn for_graphs(mut check: impl FnMut(&Graph, &mut Rng)) {
    let kinds = [Kind::SimpleGraph, Kind::SimpleDigraph, Kind::MultiGraph, Kind::MultiDigraph];
    for seed in 0..160 {
        let mut random = Rng::with_seed(seed);
        let mut graph = Graph::new(kinds[seed as usize % 4]);
        let points = [1, 4, 12, 40, 150][seed as usize % 5];
        for _ in 0..random.usize(..=4 * points) {
            let [from, to] = [(); 2].map(|()| name(seed / 4, random.usize(..points)));
            match random.u8(..20) {
                0 if graph.has_point(from) => graph.remove_point(from).unwrap(),
                1 | 2 if graph.line_count() > 0 => {
                    let line = graph.lines().nth(random.usize(..graph.line_count())).unwrap();
                    graph.remove_line(line).unwrap();
                }
                3 => drop(graph.add_point(from)),
                4 => graph.extend([(from, from), (from, to), (to, from), (from, to)]),
                _ => graph.extend([(from, to)]),
            }
        }
        check(&graph, &mut random);
    }
}

/// Anything from none to all, and often so few that the operators follow the lists.
pub fn some<T>(all: impl Iterator<Item = T>, random: &mut Rng) -> Set
where
    Set: FromIterator<T>,
{
    let share = [0.02, 0.05, 0.3, 0.6, 1.0][random.usize(..5)];
    all.filter(|_| random.f64() < share).collect()
}
