//! Places points so that distances on the page follow distances in the graph.
//!
//! This is stochastic gradient descent on stress (Zheng, Pawar and Goodman). In a large graph a
//! point heeds only its neighbours and some pivots, each standing for the region around it.

use super::Random;
use crate::draw::geometry::Vector;

/// How many pairs of a point and a pivot are heeded, as far as the bounds on pivots allow.
const PAIR_BUDGET: usize = 400_000;
const PIVOTS: std::ops::RangeInclusive<usize> = 24..=300;
/// The step shrinks by this factor in each round, until it is below `LAST_STEP`.
const COOLING: f64 = 0.75;
const LAST_STEP: f64 = 0.05;

/// The wish of `point` to lie at `distance` from `other`.
struct Term {
    point: u32,
    other: u32,
    distance: f32,
    weight: f32,
}

/// Centers for a connected graph, with lines about 1 long.
pub(super) fn arrange(neighbors: &[Vec<usize>], random: &mut Random) -> Vec<Vector> {
    let mut terms = terms(neighbors, random);
    random.shuffle(&mut terms);
    let diameter = f64::from(terms.iter().map(|term| term.distance).fold(1.0, f32::max));
    let mut centers: Vec<Vector> = neighbors.iter().map(|_| random.place() * diameter).collect();
    // Reordering blocks of shuffled terms is as good as a fresh shuffle, and keeps memory in order.
    let mut blocks: Vec<&[Term]> = terms.chunks(1 + terms.len() / 2048).collect();
    let mut step = 4.0 * diameter * diameter;
    while step > LAST_STEP {
        random.shuffle(&mut blocks);
        for term in blocks.iter().copied().flatten() {
            let apart = centers[term.point as usize] - centers[term.other as usize];
            let length = apart.length().max(1e-9);
            let share = (step * f64::from(term.weight)).min(1.0);
            let excess = (length - f64::from(term.distance)) / length;
            centers[term.point as usize] -= apart * (0.5 * share * excess);
        }
        step *= COOLING;
    }
    // Twins have the same wishes, and forces cannot part points that coincide.
    centers.into_iter().map(|center| center + random.place() * 0.02).collect()
}

fn terms(neighbors: &[Vec<usize>], random: &mut Random) -> Vec<Term> {
    let count = neighbors.len();
    let pivot_count = (PAIR_BUDGET / count).clamp(*PIVOTS.start(), *PIVOTS.end()).min(count);
    let mut pivots: Vec<(usize, Vec<u32>)> = Vec::new();
    // For each point, how far its nearest pivot is, and which.
    let mut nearest = vec![(u32::MAX, 0); count];
    let mut pivot = random.below(count);
    for index in 0..pivot_count {
        let distances = distances_from(pivot, neighbors);
        for (near, &distance) in nearest.iter_mut().zip(&distances) {
            *near = (*near).min((distance, index));
        }
        pivots.push((pivot, distances));
        pivot = (0..count).max_by_key(|&point| (nearest[point].0, random.next())).unwrap_or(0);
    }
    let mut regions = vec![Vec::new(); pivot_count];
    nearest.sort_unstable();
    for (distance, index) in nearest {
        regions[index].push(distance);
    }

    let term = |point: usize, other: usize, distance: u32, stands_for: usize| {
        let distance = distance as f32;
        let weight = stands_for as f32 / (distance * distance);
        Term { point: point as u32, other: other as u32, distance, weight }
    };
    let mut terms = Vec::new();
    for (point, list) in neighbors.iter().enumerate() {
        terms.extend(list.iter().map(|&other| term(point, other, 1, 1)));
    }
    for ((pivot, distances), region) in pivots.iter().zip(&regions) {
        for (point, &distance) in distances.iter().enumerate().filter(|(_, far)| **far > 1) {
            let stands_for = region.partition_point(|&near| 2 * near <= distance);
            terms.push(term(point, *pivot, distance, stands_for));
        }
    }
    terms
}

fn distances_from(start: usize, neighbors: &[Vec<usize>]) -> Vec<u32> {
    let mut distances = vec![u32::MAX; neighbors.len()];
    distances[start] = 0;
    let mut queue = std::collections::VecDeque::from([start]);
    while let Some(point) = queue.pop_front() {
        for &next in &neighbors[point] {
            if distances[next] == u32::MAX {
                distances[next] = distances[point] + 1;
                queue.push_back(next);
            }
        }
    }
    distances
}
