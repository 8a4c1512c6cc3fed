//! Sums the repulsion between all points in n log n time, after Barnes and Hut.

use crate::draw::geometry::{Bounds, Vector};

/// A cell counts as one body from beyond this many times its diagonal.
const FAR: f64 = 1.0;
const LEAF_SIZE: usize = 6;
/// Keeps the force between points that nearly coincide finite.
const SOFTENING: f64 = 1e-4;

/// Cells in depth-first order, over bodies sorted so that each cell's are together.
#[derive(Default)]
pub(super) struct BodyTree {
    cells: Vec<Cell>,
    bodies: Vec<(Vector, usize)>,
}

struct Cell {
    centroid: Vector,
    far_squared: f64,
    bodies: std::ops::Range<usize>,
    /// The first cell that is not inside this one.
    after: usize,
}

impl BodyTree {
    /// Stores in `pushes` the force on each point from all the others.
    pub fn repulsions(&mut self, centers: &[Vector], pushes: &mut [Vector]) {
        self.cells.clear();
        self.bodies.clear();
        self.bodies.extend(centers.iter().copied().zip(0..));
        self.divide(0..centers.len());
        for &(place, point) in &self.bodies {
            pushes[point] = self.push_at(place);
        }
    }

    /// Halves at the median, so the recursion is only as deep as the logarithm of the count.
    fn divide(&mut self, range: std::ops::Range<usize>) {
        let bodies = &mut self.bodies[range.clone()];
        let size = Bounds::of(bodies.iter().map(|body| body.0)).size();
        let sum = bodies.iter().fold(Vector::ZERO, |sum, body| sum + body.0);
        let index = self.cells.len();
        self.cells.push(Cell {
            centroid: sum * (1.0 / range.len() as f64),
            far_squared: size.dot(size) * FAR * FAR,
            bodies: range.clone(),
            after: 0,
        });
        if range.len() > LEAF_SIZE {
            let along = |body: &(Vector, usize)| if size.x > size.y { body.0.x } else { body.0.y };
            let half = range.len() / 2;
            bodies.select_nth_unstable_by(half, |a, b| along(a).total_cmp(&along(b)));
            self.divide(range.start..range.start + half);
            self.divide(range.start + half..range.end);
        }
        self.cells[index].after = self.cells.len();
    }

    fn push_at(&self, place: Vector) -> Vector {
        let push = |away: Vector| {
            let squared = away.dot(away) + SOFTENING;
            away * (1.0 / (squared * squared.sqrt()))
        };
        let (mut sum, mut index) = (Vector::ZERO, 0);
        while let Some(cell) = self.cells.get(index) {
            let away = place - cell.centroid;
            index += 1;
            if away.dot(away) >= cell.far_squared {
                sum += push(away) * cell.bodies.len() as f64;
                index = cell.after;
            } else if cell.after == index {
                for body in &self.bodies[cell.bodies.clone()] {
                    sum += push(place - body.0);
                }
            }
        }
        sum
    }
}
