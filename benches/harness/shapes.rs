//! Seeded simple graphs of the shapes on which data structures differ.

use std::collections::HashSet;

/// A family of graphs, by their number of points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Five lines a point, with uniform ends.
    Random,
    /// Four lines for three points, so that many are bridges.
    Sparse,
    /// Five lines a point, most of them at a few points.
    Hubs,
    /// One point joined to all others.
    Star,
    /// A square lattice.
    Grid,
    /// One cycle.
    Ring,
    /// One path.
    Path,
    /// Two paths with a rung at every point.
    Ladder,
}

impl Shape {
    /// Every shape.
    pub const ALL: [Self; 8] = {
        use Shape::*;
        [Random, Sparse, Hubs, Star, Grid, Ring, Path, Ladder]
    };

    /// The lines among the points `0..points`, distinct and shuffled, the same on every run.
    pub fn lines(self, points: u32) -> Vec<(u32, u32)> {
        let mut random = fastrand::Rng::with_seed(points.into());
        let mut draw = |count: u32, skew: i32| -> Vec<_> {
            let mut end = |skew| (f64::from(points) * random.f64().powi(skew)) as u32;
            (0..count).map(|_| (end(skew), end(1))).collect()
        };
        let mut lines = match self {
            Self::Random => draw(5 * points, 1),
            Self::Sparse => draw(points + points / 3, 1),
            Self::Hubs => draw(5 * points, 6),
            Self::Star => (1..points).map(|point| (0, point)).collect(),
            Self::Grid => lattice(points.isqrt(), points.isqrt()),
            Self::Ring => (0..points).map(|point| (point, (point + 1) % points)).collect(),
            Self::Path => lattice(1, points),
            Self::Ladder => lattice(2, points / 2),
        };
        let mut seen = HashSet::with_capacity(lines.len());
        lines.retain(|&(a, b)| a != b && seen.insert((a.min(b), a.max(b))));
        random.shuffle(&mut lines);
        lines
    }
}

fn lattice(width: u32, height: u32) -> Vec<(u32, u32)> {
    let across = (0..width * height).filter(|point| (point + 1) % width != 0);
    let down = (0..width * (height - 1)).map(|point| (point, point + width));
    across.map(|point| (point, point + 1)).chain(down).collect()
}
