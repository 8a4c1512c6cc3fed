//! Lets lines pull as springs while all points repel each other.

use super::repulsion::BodyTree;
use crate::draw::geometry::Vector;

/// Rounds times points that may be spent, as far as the bounds on rounds allow.
const MOVE_BUDGET: usize = 400_000;
const ROUNDS: std::ops::RangeInclusive<usize> = 20..=120;
/// The farthest move in the first round, in lengths of a line.
const FIRST_STEP: f64 = 0.5;

/// Improves `centers`, whose lines are about 1 long, without changing their overall form.
pub(super) fn relax(centers: &mut [Vector], neighbors: &[Vec<usize>]) {
    let rounds = (MOVE_BUDGET / centers.len()).clamp(*ROUNDS.start(), *ROUNDS.end());
    let mut tree = BodyTree::default();
    let mut pushes = vec![Vector::ZERO; centers.len()];
    let pull = |centers: &[Vector], point: usize| {
        let toward = neighbors[point].iter().map(|&other| centers[other] - centers[point]);
        toward.fold((Vector::ZERO, 0.0), |(sum, stiffness), v| {
            (sum + v * v.length(), stiffness + 2.0 * v.length())
        })
    };
    let mut charge = None;
    for round in 0..rounds {
        tree.repulsions(centers, &mut pushes);
        // This charge makes the picture as a whole neither grow nor shrink.
        let charge = *charge.get_or_insert_with(|| {
            let inward: f64 = (0..centers.len()).map(|p| -pull(centers, p).0.dot(centers[p])).sum();
            let middle = Vector::mean(centers);
            inward / pushes.iter().zip(&*centers).map(|(f, &c)| f.dot(c - middle)).sum::<f64>()
        });
        let step = FIRST_STEP * (1.0 - round as f64 / rounds as f64);
        for point in 0..centers.len() {
            let (pull, stiffness) = pull(centers, point);
            let shift = (pull + pushes[point] * charge) * (1.0 / stiffness.max(1.0));
            centers[point] += shift * (step / shift.length().max(step));
        }
    }
}
