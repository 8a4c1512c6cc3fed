//! A shortest path between two points.

use crate::algo::Weight;
use crate::algo::base::{Allowed, BySlot, NearestFirst, Queue, Weights, invalid_argument, trace};
use crate::graph::{NONE, Slot};
use crate::{Direction, Graph, Point, Result};

/// A path with its length.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Route {
    /// The sum of the weights of its lines.
    pub length: f64,
    /// The path, whose points and lines come in order along it.
    pub path: Graph,
}

impl Route {
    pub(super) fn new(g: &Graph, lengths: &Weights, from: Slot, lines: &[Slot]) -> Self {
        Self { length: lengths.total(lines), path: g.extract_walk(from, lines) }
    }
}

/// A shortest path from `from` to `to`, or an empty graph if there is none: the language's
/// `SHORTEST(G.W, I, J)`. It is the path of [`bidirectional_dijkstra`].
///
/// Takes O(n + m log m) time. Refuses a negative weight.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let roads = [(1, 2, 1.0), (2, 3, 2.0), (1, 3, 5.0)];
/// let g = algo::from_weighted_lines(Kind::SimpleDigraph, "km", roads)?;
/// assert_eq!(algo::shortest_path(&g, "km", 1, 3)?.points().collect::<Vec<_>>(), [1, 2, 3]);
/// assert!(algo::shortest_path(&g, "km", 3, 1)?.is_empty());
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn shortest_path(
    g: &Graph,
    weight: impl Weight,
    from: impl Into<Point>,
    to: impl Into<Point>,
) -> Result<Graph> {
    let route = bidirectional_dijkstra(g, weight, from, to)?;
    Ok(route.map_or_else(|| g.extract(&[], &[]), |route| route.path))
}

/// The length of a shortest path from `from` to `to`, infinite if there is none: the language's
/// `F@DIST(G.W, I, J)`.
///
/// Takes O(n + m log m) time. Refuses a negative weight.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::path_graph(Kind::SimpleDigraph, 4)?;
/// assert_eq!(algo::distance(&g, algo::Unit, 1, 4)?, 3.0);
/// assert_eq!(algo::distance(&g, algo::Unit, 4, 1)?, f64::INFINITY);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn distance(
    g: &Graph,
    mut weight: impl Weight,
    from: impl Into<Point>,
    to: impl Into<Point>,
) -> Result<f64> {
    let lengths = Weights::new(g, weight.source(), Allowed::NotNegative)?;
    let lines = meet(g, &lengths, g.point_slot(from.into())?, g.point_slot(to.into())?);
    Ok(lines.map_or(f64::INFINITY, |lines| lengths.total(&lines)))
}

/// A shortest path from `from` to `to` with its length, if there is one, found by searching from
/// both ends until the searches meet.
///
/// Takes O(n + m log m) time, and usually looks at far fewer lines than
/// [`dijkstra`](crate::algo::dijkstra). Refuses a negative weight.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::cycle_graph(Kind::SimpleGraph, 10)?;
/// let route = algo::bidirectional_dijkstra(&g, algo::Unit, 1, 9)?.unwrap();
/// assert_eq!(route.length, 2.0);
/// assert_eq!(route.path.points().collect::<Vec<_>>(), [1, 10, 9]);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn bidirectional_dijkstra(
    g: &Graph,
    mut weight: impl Weight,
    from: impl Into<Point>,
    to: impl Into<Point>,
) -> Result<Option<Route>> {
    let lengths = Weights::new(g, weight.source(), Allowed::NotNegative)?;
    let (from, to) = (g.point_slot(from.into())?, g.point_slot(to.into())?);
    Ok(meet(g, &lengths, from, to).map(|lines| Route::new(g, &lengths, from, &lines)))
}

/// The lines of a shortest path.
fn meet(g: &Graph, lengths: &Weights, from: Slot, to: Slot) -> Option<Vec<Slot>> {
    let [mut forward, mut backward] = [from, to].map(|end| {
        let mut search = NearestFirst::new(g.store.point_bound());
        search.restart(&[end]);
        search
    });
    let (mut best, mut middle) = if from == to { (0.0, from) } else { (f64::INFINITY, NONE) };
    while forward.queue.least() + backward.queue.least() < best {
        let (near, far, direction) = if forward.queue.len() <= backward.queue.len() {
            (&mut forward, &backward, Direction::Outgoing)
        } else {
            (&mut backward, &forward, Direction::Incoming)
        };
        let Some((point, distance)) = near.settle() else { break };
        for (neighbor, line) in g.adjacency(direction).arcs(point) {
            let distance = distance + lengths.of(line);
            if near.offer(neighbor, distance, line) && distance + far.distance[neighbor] < best {
                (best, middle) = (distance + far.distance[neighbor], neighbor);
            }
        }
    }
    (middle != NONE).then(|| {
        let mut lines = trace(g, &forward.via, middle);
        lines.extend(trace(g, &backward.via, middle).iter().rev());
        lines
    })
}

/// A shortest path from `from` to `to` with its length, if there is one, found by the A* search.
/// `estimate` guesses the distance from a point to `to`; the path is a shortest one provided that
/// it never guesses too much.
///
/// Takes O(n + m log m) time if, along any line, the estimate falls by no more than the line's
/// weight; otherwise points may be searched again. Refuses a negative weight or estimate.
///
/// ```
/// # use gpl_runtime::{Kind, Point, algo};
/// let g = algo::path_graph(Kind::SimpleGraph, 100)?;
/// let still_to_go = |p: Point| p.number().map_or(0.0, |n| (60 - n).abs() as f64);
/// assert_eq!(algo::a_star(&g, algo::Unit, 50, 60, still_to_go)?.unwrap().length, 10.0);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn a_star(
    g: &Graph,
    mut weight: impl Weight,
    from: impl Into<Point>,
    to: impl Into<Point>,
    mut estimate: impl FnMut(Point) -> f64,
) -> Result<Option<Route>> {
    let lengths = Weights::new(g, weight.source(), Allowed::NotNegative)?;
    guided(g, &lengths, g.point_slot(from.into())?, g.point_slot(to.into())?, &mut estimate)
}

fn guided(
    g: &Graph,
    lengths: &Weights,
    from: Slot,
    to: Slot,
    estimate: &mut dyn FnMut(Point) -> f64,
) -> Result<Option<Route>> {
    let mut guess = |slot| match estimate(g.store.name(slot)) {
        guess if guess >= 0.0 => Ok(guess),
        guess => {
            let point = g.store.name(slot);
            let message = format!("the estimate at point {point} is {guess}; it must be 0 or more");
            Err(invalid_argument(message).with_witness(g.extract(&[slot], &[])))
        }
    };
    let mut distance = BySlot::new(g.store.point_bound(), f64::INFINITY);
    let mut remaining = BySlot::new(g.store.point_bound(), 0.0);
    let mut via = BySlot::new(g.store.point_bound(), NONE);
    let mut queue = Queue::default();
    (distance[from], remaining[from]) = (0.0, guess(from)?);
    queue.push(remaining[from], from);
    while let Some((promise, point)) = queue.pop() {
        if point == to {
            return Ok(Some(Route::new(g, lengths, from, &trace(g, &via, to))));
        }
        if promise > distance[point] + remaining[point] {
            continue;
        }
        for (neighbor, line) in g.adjacency(Direction::Outgoing).arcs(point) {
            let length = distance[point] + lengths.of(line);
            if length < distance[neighbor] {
                if distance[neighbor].is_infinite() {
                    remaining[neighbor] = guess(neighbor)?;
                }
                (distance[neighbor], via[neighbor]) = (length, line);
                queue.push(length + remaining[neighbor], neighbor);
            }
        }
    }
    Ok(None)
}
