//! The layered layout of one component, in Sugiyama's steps: rank, order, position.

mod order;
mod position;
mod rank;

use super::geometry::Vector;
use super::shape::{Placement, Shape};

/// How many bends all links together may have for each point. A deep graph could need a number
/// quadratic in its size, so its longest links go without and swing out in one arc.
const BENDS_PER_POINT: usize = 30;
const MIN_BEND_BUDGET: usize = 2_000;

/// A graph whose every link joins one layer to the next. Its nodes are the shape's points and,
/// numbered after them, the bends where a long link crosses a layer.
struct Layers {
    points: usize,
    /// The nodes of each layer, from left to right.
    rows: Vec<Vec<usize>>,
    above: Vec<Vec<usize>>,
    below: Vec<Vec<usize>>,
}

pub(super) fn place(shape: &Shape) -> Placement {
    let mut ranks = rank::ranks(shape.len(), &shape.links);
    let (mut layers, bends) = Layers::new(shape, &mut ranks);
    order::untangle(&mut layers, &ranks);
    let (centers, reaches) = position::place(&layers, shape);
    let corners = (shape.links.iter().zip(bends).enumerate())
        .map(|(link, (&(from, to), bends))| {
            if bends.is_empty() && ranks[from].abs_diff(ranks[to]) > 1 {
                return vec![detour(link, centers[from], centers[to])];
            }
            // A link runs upright through the whole height of a layer, to miss the points in it.
            let through = |bend: usize| {
                let reach = Vector::new(0.0, reaches[ranks[bend]]);
                [centers[bend] - reach, centers[bend] + reach]
            };
            let mut corners: Vec<Vector> = bends.flat_map(through).collect();
            if ranks[from] > ranks[to] {
                corners.reverse();
            }
            corners
        })
        .collect();
    Placement { centers: centers[..shape.len()].to_vec(), corners }
}

/// The corner of an arc for a link without bends. Straight, it would hide along a chain of points.
fn detour(link: usize, from: Vector, to: Vector) -> Vector {
    let side = if link.is_multiple_of(2) { 1.0 } else { -1.0 };
    let bulge = (12.0 * (to - from).length().sqrt()) * (1.0 + (link % 61) as f64 / 61.0);
    from.midway(to) + Vector::new(side * bulge, 0.0)
}

impl Layers {
    /// Also returns each link's bends from the top down, and adds their ranks to `ranks`.
    fn new(shape: &Shape, ranks: &mut Vec<usize>) -> (Self, Vec<std::ops::Range<usize>>) {
        let points = shape.len();
        let mut layers = Self {
            points,
            rows: vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)],
            above: vec![Vec::new(); points],
            below: vec![Vec::new(); points],
        };
        let mut shortest_first: Vec<usize> = (0..shape.links.len()).collect();
        shortest_first.sort_by_key(|&l| ranks[shape.links[l].0].abs_diff(ranks[shape.links[l].1]));
        let node_limit = points + (BENDS_PER_POINT * points).max(MIN_BEND_BUDGET);
        let mut bends = vec![0..0; shape.links.len()];
        for link in shortest_first {
            let (a, b) = shape.links[link];
            let (top, bottom) = if ranks[a] < ranks[b] { (a, b) } else { (b, a) };
            let crossed = ranks[top] + 1..ranks[bottom];
            if ranks.len() + crossed.len() > node_limit {
                break;
            }
            bends[link] = ranks.len()..ranks.len() + crossed.len();
            ranks.extend(crossed);
            layers.above.resize(ranks.len(), Vec::new());
            layers.below.resize(ranks.len(), Vec::new());
            let mut upper = top;
            for lower in bends[link].clone().chain([bottom]) {
                layers.below[upper].push(lower);
                layers.above[lower].push(upper);
                upper = lower;
            }
        }
        (layers, bends)
    }

    fn len(&self) -> usize {
        self.above.len()
    }

    fn is_point(&self, node: usize) -> bool {
        node < self.points
    }
}
