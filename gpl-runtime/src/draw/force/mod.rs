//! The force-directed layout of one component.
//!
//! Stress gives the overall form, springs and charges open out its crowded places, and a last pass
//! parts the points that still overlap.

mod overlap;
mod repulsion;
mod springs;
mod stress;

use super::geometry::{Vector, segments_cross};
use super::shape::{Placement, Shape};

/// The usual length of the visible part of a line.
const LINE_LENGTH: f64 = 54.0;
/// Small graphs are laid out from several starts, at about this many pairs of elements in all.
const TRIAL_BUDGET: usize = 60_000;
const MAX_TRIALS: usize = 12;

pub(super) fn place(shape: &Shape) -> Placement {
    let neighbors = shape.neighbors();
    let pairs: Vec<(usize, usize)> = (0..shape.len())
        .flat_map(|a| neighbors[a].iter().filter(move |&&b| a < b).map(move |&b| (a, b)))
        .collect();
    let is_complete = 2 * pairs.len() == shape.len() * (shape.len() - 1);
    let mut centers = if is_complete { polygon(shape.len()) } else { settled(&neighbors, &pairs) };
    scale_to_pixels(&mut centers, &pairs, shape);
    overlap::separate(&mut centers, &shape.halves);
    Placement { centers, corners: vec![Vec::new(); shape.links.len()] }
}

/// The corners of a regular polygon that stands on one side, clockwise from its left end.
fn polygon(count: usize) -> Vec<Vector> {
    let corner = |index: usize| {
        let (sin, cos) = (std::f64::consts::TAU * (index as f64 + 0.5) / count as f64).sin_cos();
        Vector::new(-sin, cos)
    };
    (0..count).map(corner).collect()
}

fn settled(neighbors: &[Vec<usize>], pairs: &[(usize, usize)]) -> Vec<Vector> {
    let elements = neighbors.len() + pairs.len();
    let trials = TRIAL_BUDGET / elements / elements;
    let attempt = |seed: usize| {
        let mut centers = stress::arrange(neighbors, &mut Random(seed as u64));
        springs::relax(&mut centers, neighbors);
        centers
    };
    let mut centers = (0..trials.min(MAX_TRIALS))
        .map(attempt)
        .min_by_key(|centers| if trials > 1 { blemishes(centers, pairs) } else { 0 })
        .unwrap_or_else(|| attempt(0));
    lay_flat(&mut centers, pairs);
    centers
}

/// Counts crossings, and at a higher price the lines that brush a point which is not their end.
fn blemishes(centers: &[Vector], pairs: &[(usize, usize)]) -> usize {
    let near = 0.15 * median_length(centers, pairs);
    let segment = |(a, b): (usize, usize)| [centers[a], centers[b]];
    let mut count = 0;
    for (index, &(a, b)) in pairs.iter().enumerate() {
        let apart = pairs[..index].iter().filter(|&&(c, d)| c != a && c != b && d != a && d != b);
        count += apart.filter(|&&other| segments_cross(segment((a, b)), segment(other))).count();
        let others = (0..centers.len()).filter(|&c| c != a && c != b);
        count += 3 * others
            .filter(|&c| centers[c].distance_to_segment(centers[a], centers[b]) < near)
            .count();
    }
    count
}

/// Turns the picture so that its longest extent runs from left to right, first point on the left.
fn lay_flat(centers: &mut [Vector], pairs: &[(usize, usize)]) {
    let middle = Vector::mean(centers);
    let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
    for center in centers.iter_mut() {
        *center -= middle;
        xx += center.x * center.x;
        xy += center.x * center.y;
        yy += center.y * center.y;
    }
    // `doubled` lies at twice the angle of the principal axis. A round picture has no such axis,
    // and looks best with one of its lines level.
    let doubled = Vector::new(xx - yy, 2.0 * xy);
    let axis = match pairs.get(pairs.len() / 3) {
        Some(&(a, b)) if doubled.length() < 0.05 * (xx + yy) => (centers[b] - centers[a]).unit(),
        _ if doubled.unit().x < -0.999_999 => Vector::RIGHT.perpendicular(),
        _ => (doubled.unit() + Vector::RIGHT).unit(),
    };
    let toward_first = |axis: Vector| axis * -centers[0].dot(axis).signum();
    let (across, down) = (toward_first(axis), toward_first(axis.perpendicular()));
    for center in centers {
        *center = Vector::new(center.dot(across), center.dot(down));
    }
}

fn scale_to_pixels(centers: &mut [Vector], pairs: &[(usize, usize)], shape: &Shape) {
    let half = Vector::mean(&shape.halves);
    // Where lines far outnumber points they need room to be told apart.
    let crowding = (pairs.len() as f64 / shape.len() as f64 / 1.2).clamp(1.0, 3.0);
    let wanted = LINE_LENGTH * crowding + shape.label_room + 1.4 * half.x + 0.6 * half.y;
    let factor = wanted / median_length(centers, pairs);
    for center in centers {
        *center = *center * factor;
    }
}

fn median_length(centers: &[Vector], pairs: &[(usize, usize)]) -> f64 {
    let mut lengths: Vec<f64> =
        pairs.iter().map(|&(a, b)| (centers[a] - centers[b]).length()).collect();
    *lengths.select_nth_unstable_by(pairs.len() / 2, f64::total_cmp).1
}

/// SplitMix64. It is spelled out here because pictures must not change with a crate's version.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }

    fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.next()) * bound as u128) >> 64) as usize
    }

    /// A place in the unit square around the origin.
    fn place(&mut self) -> Vector {
        let mut fraction = || self.next() as f64 / u64::MAX as f64 - 0.5;
        Vector::new(fraction(), fraction())
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
