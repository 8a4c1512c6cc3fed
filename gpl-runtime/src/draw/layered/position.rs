//! Gives the nodes of ordered layers their coordinates.

use super::Layers;
use crate::draw::geometry::Vector;
use crate::draw::shape::Shape;

const POINT_GAP: f64 = 18.0;
const BEND_GAP: f64 = 12.0;
const LAYER_GAP: f64 = 42.0;
/// Layers move apart until their flattest link falls by this share of its run.
const MIN_SLOPE: f64 = 0.16;
/// A layer whose points need more width than this is staggered over several tiers.
const MAX_PLAIN_WIDTH: f64 = 4_000.0;
/// Sweeps times nodes that may be spent, as far as the bounds on sweeps allow.
const MOVE_BUDGET: usize = 2_000_000;
const SWEEPS: std::ops::RangeInclusive<usize> = 12..=200;

/// Every node's center, and half the height of each layer.
pub(super) fn place(layers: &Layers, shape: &Shape) -> (Vec<Vector>, Vec<f64>) {
    let bands: Vec<Band> = layers.rows.iter().map(|row| Band::new(row, layers, shape)).collect();
    let xs = abscissas(layers, &bands);
    let mut centers = vec![Vector::ZERO; layers.len()];
    let max_gap = LAYER_GAP.max(40_000.0 / bands.len() as f64).min(1_500.0);
    let mut top = 0.0;
    for (row, band) in layers.rows.iter().zip(&bands) {
        let mut tiers = (0..band.tiers).cycle();
        let mut longest_run = 0.0_f64;
        for &node in row {
            let tier = if layers.is_point(node) { tiers.next() } else { None };
            let y = tier.map_or(band.reach(), |t| band.half_height + t as f64 * band.tier_height());
            centers[node] = Vector::new(xs[node], top + y);
            let runs = layers.below[node].iter().map(|&lower| (xs[lower] - xs[node]).abs());
            longest_run = runs.fold(longest_run, f64::max);
        }
        let gap = (longest_run * MIN_SLOPE).clamp(LAYER_GAP, max_gap);
        top += 2.0 * band.reach() + gap + shape.label_room.min(24.0);
    }
    (centers, bands.iter().map(Band::reach).collect())
}

/// The room that one layer needs.
struct Band {
    tiers: usize,
    half_height: f64,
    /// How far right of the first node each node is when all stand as close as they may.
    offsets: Vec<f64>,
}

impl Band {
    fn new(row: &[usize], layers: &Layers, shape: &Shape) -> Self {
        let halves = || row.iter().filter_map(|&node| shape.halves.get(node));
        let half_height = halves().map(|half| half.y).fold(0.0, f64::max);
        let width: f64 = halves().map(|half| 2.0 * half.x + POINT_GAP).sum();
        let tiers = if width > MAX_PLAIN_WIDTH { (width / 600.0).sqrt() as usize } else { 1 };
        let bend_gap = (MAX_PLAIN_WIDTH / row.len() as f64).clamp(2.0, BEND_GAP);

        let mut offsets = Vec::with_capacity(row.len());
        let mut tier_ends = vec![f64::NEG_INFINITY; tiers];
        let (mut tier, mut end) = (0, 0.0);
        for &node in row {
            let mut offset = end + bend_gap / 2.0;
            if layers.is_point(node) {
                let half = shape.halves[node].x + POINT_GAP / 2.0;
                offset = (end + half / tiers as f64).max(tier_ends[tier] + half);
                tier_ends[tier] = offset + half;
                tier = (tier + 1) % tiers;
                end = offset + half / tiers as f64;
            } else {
                end += bend_gap;
            }
            offsets.push(offset);
        }
        Self { tiers, half_height, offsets }
    }

    fn tier_height(&self) -> f64 {
        2.0 * self.half_height + POINT_GAP
    }

    fn reach(&self) -> f64 {
        self.half_height + (self.tiers - 1) as f64 * self.tier_height() / 2.0
    }
}

/// Moves one layer at a time to where its links are most nearly upright.
fn abscissas(layers: &Layers, bands: &[Band]) -> Vec<f64> {
    let mut xs = vec![0.0; layers.len()];
    for (row, band) in layers.rows.iter().zip(bands) {
        for (&node, offset) in row.iter().zip(&band.offsets) {
            xs[node] = offset - band.offsets[row.len() / 2];
        }
    }
    let sweeps = (MOVE_BUDGET / layers.len()).clamp(*SWEEPS.start(), *SWEEPS.end());
    let mut blocks = Vec::new();
    for sweep in 0..sweeps {
        // Early sweeps even out all slants. Later ones favour links that are nearly upright
        // already, which makes them wholly so.
        let tolerance = if sweep < sweeps / 2 { 1_000.0 } else { 4.0 };
        for step in 0..bands.len() {
            let rank = if sweep % 2 == 0 { step } else { bands.len() - 1 - step };
            let (row, offsets) = (&layers.rows[rank], &bands[rank].offsets);
            for (&node, offset) in row.iter().zip(offsets) {
                let mut block = Block { weight: 1e-9, moment: 1e-9 * (xs[node] - offset), len: 1 };
                for side in [&layers.above[node], &layers.below[node]] {
                    for &other in side {
                        let bends = [node, other].iter().filter(|&&n| !layers.is_point(n)).count();
                        let slant = (xs[other] - xs[node]).abs();
                        // A fan keeps its stem in the middle, not above one of its ends.
                        let slant = if side.len() > 1 { slant.max(60.0) } else { slant };
                        let weight = [1.0, 1.5, 6.0][bends] / slant.max(tolerance);
                        block.weight += weight;
                        block.moment += weight * (xs[other] - offset);
                    }
                }
                block.push_onto(&mut blocks);
            }
            let shifts = blocks.drain(..).flat_map(|b| std::iter::repeat_n(b.shift(), b.len));
            for ((&node, offset), shift) in row.iter().zip(offsets).zip(shifts) {
                xs[node] = offset + shift;
            }
        }
    }
    xs
}

/// Nodes that press on each other and so move as one, to the weighted mean of their wishes.
struct Block {
    weight: f64,
    moment: f64,
    len: usize,
}

impl Block {
    fn shift(&self) -> f64 {
        self.moment / self.weight
    }

    /// Pools adjacent violators, which gives the least squares fit that keeps the order.
    fn push_onto(mut self, blocks: &mut Vec<Self>) {
        while let Some(left) = blocks.pop_if(|left| left.shift() > self.shift()) {
            self.weight += left.weight;
            self.moment += left.moment;
            self.len += left.len;
        }
        blocks.push(self);
    }
}
