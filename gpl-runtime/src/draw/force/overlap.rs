//! Moves points until no two overlap.

use crate::draw::geometry::{Bounds, Vector};

/// The least clear space between two points.
const GAP: f64 = 15.0;
/// Rounds of pushing between two enlargements, unless the picture is plainly too tight.
const PATIENCE: usize = 24;
const GROWTH: f64 = 1.06;
/// How many of its overlaps one point mends in a round, so that a heap does not take quadratic time.
const MAX_PUSHES: usize = 8;

/// Pushes overlapping points apart, and enlarges the whole picture while that is not enough.
pub(super) fn separate(centers: &mut [Vector], halves: &[Vector]) {
    let halves: Vec<Vector> = halves.iter().map(|&h| h + Vector::new(GAP, GAP) * 0.5).collect();
    for round in 1.. {
        let overlaps = push_apart(centers, &halves);
        if overlaps == 0 {
            return;
        }
        if overlaps > 2 * centers.len() || round % PATIENCE == 0 {
            for center in centers.iter_mut() {
                *center = *center * GROWTH;
            }
        }
    }
}

/// One round over strips as tall as the tallest point. Returns how many overlaps it met.
fn push_apart(centers: &mut [Vector], halves: &[Vector]) -> usize {
    let strip_height = 2.0 * halves.iter().map(|half| half.y).fold(0.0, f64::max);
    let mut entries: Vec<(i64, f64, usize)> = Vec::with_capacity(2 * centers.len());
    for (point, (&center, &half)) in centers.iter().zip(halves).enumerate() {
        let bounds = Bounds::around(center, half);
        let strip = |y: f64| (y / strip_height).floor() as i64;
        entries
            .extend((strip(bounds.min.y)..=strip(bounds.max.y)).map(|s| (s, bounds.min.x, point)));
    }
    entries.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));

    let mut overlaps = 0;
    for (index, &(strip, left, a)) in entries.iter().enumerate() {
        let right = left + 2.0 * halves[a].x;
        let beside = entries[index + 1..].iter().take_while(|b| b.0 == strip && b.1 < right);
        let pushed = beside.filter(|&&(_, _, b)| {
            let apart = centers[b] - centers[a];
            let depth = halves[a] + halves[b] - Vector::new(apart.x.abs(), apart.y.abs());
            if depth.x <= 0.0 || depth.y <= 0.0 {
                return false;
            }
            // A little more than is needed, or crowds would settle only in the limit.
            let away = apart.unit();
            let shift = away * (0.7 * (depth.x / away.x.abs()).min(depth.y / away.y.abs()) + 1.0);
            centers[a] -= shift;
            centers[b] += shift;
            true
        });
        overlaps += pushed.take(MAX_PUSHES).count();
    }
    overlaps
}
