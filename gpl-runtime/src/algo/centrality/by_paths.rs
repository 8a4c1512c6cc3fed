//! The measures that rest on shortest paths from every point.

use crate::algo::base::{Allowed, BySlot, NearestFirst, Weights, parallel};
use crate::algo::paths::from_each;
use crate::algo::{PointMap, Weight};
use crate::graph::{Adjacency, Slot};
use crate::{Direction, Graph, Result};

/// For each point, one over its mean distance to the other points that it reaches, times the
/// fraction of them that it reaches (Wasserman and Faust's form); 0 if it reaches none.
///
/// Takes O(n m log m) time, or O(n m) with [`Unit`](crate::algo::Unit), in parallel. Refuses a
/// weight that is not positive.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let closeness = algo::closeness(&algo::star_graph(Kind::SimpleGraph, 4)?, algo::Unit)?;
/// assert_eq!((closeness[1], closeness[2]), (1.0, 0.6));
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn closeness(g: &Graph, mut weight: impl Weight) -> Result<PointMap<f64>> {
    Ok(nearness(g, &Weights::new(g, weight.source(), Allowed::Positive)?))
}

fn nearness(g: &Graph, lengths: &Weights) -> PointMap<f64> {
    let slots: Vec<Slot> = (0..g.store.point_bound() as Slot).collect();
    let values = from_each(g, lengths, &slots, |search| {
        let (reached, others) = (search.settled.len() as f64 - 1.0, g.point_count() as f64 - 1.0);
        let total: f64 = search.settled.iter().map(|&point| search.distance[point]).sum();
        if reached == 0.0 { 0.0 } else { reached / total * (reached / others) }
    });
    PointMap::total(g, |point| values[point as usize])
}

/// For each point, the sum over all pairs of other points of the fraction of their shortest paths
/// that pass through it, by Brandes's method. A pair is ordered in a digraph only, and paths along
/// different parallel lines are different paths.
///
/// Takes O(n m log m) time, or O(n m) with [`Unit`](crate::algo::Unit), in parallel. Refuses a
/// weight that is not positive.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let between = algo::betweenness(&algo::path_graph(Kind::SimpleGraph, 4)?, algo::Unit)?;
/// assert!(between.values().eq(&[0.0, 2.0, 2.0, 0.0]));
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn betweenness(g: &Graph, mut weight: impl Weight) -> Result<PointMap<f64>> {
    Ok(traffic(g, &Weights::new(g, weight.source(), Allowed::Positive)?))
}

fn traffic(g: &Graph, lengths: &Weights) -> PointMap<f64> {
    /// The sources are dealt among this many running totals, which are then added in order.
    const HANDS: usize = 64;
    let (bound, adjacency) = (g.store.point_bound(), g.adjacency(Direction::Outgoing));
    let mut totals = vec![0.0; HANDS.min(g.point_count()) * bound];
    parallel::fill(
        &mut totals,
        bound,
        || Brandes::new(bound),
        |brandes, hand, totals| {
            for source in g.store.points().skip(hand).step_by(HANDS) {
                brandes.add_paths_from(adjacency, lengths, source, totals);
            }
        },
    );
    let times_counted = if g.is_directed() { 1.0 } else { 2.0 };
    PointMap::total(g, |point| {
        totals[point as usize..].iter().step_by(bound).sum::<f64>() / times_counted
    })
}

struct Brandes {
    search: NearestFirst,
    /// Each point's place among the settled ones.
    place: BySlot<u32>,
    paths: BySlot<Count>,
    /// How many of the points beyond each point depend on it, in fractions.
    dependency: BySlot<f64>,
}

impl Brandes {
    fn new(bound: usize) -> Self {
        Self {
            search: NearestFirst::new(bound),
            place: BySlot::new(bound, 0),
            paths: BySlot::new(bound, Count::default()),
            dependency: BySlot::new(bound, 0.0),
        }
    }

    fn add_paths_from(
        &mut self,
        adjacency: &Adjacency,
        lengths: &Weights,
        source: Slot,
        totals: &mut [f64],
    ) {
        let Self { search, place, paths, dependency } = self;
        search.run_from(adjacency, lengths, &[source]);
        for (number, &point) in (0..).zip(&search.settled) {
            (place[point], paths[point]) = (number, Count::default());
        }
        let (distance, place) = (&search.distance, &*place);
        // Rounding can swallow a tiny length; the order of settling keeps such ties from cycling.
        let onward = |point: Slot| {
            adjacency.arcs(point).filter_map(move |(next, line)| {
                let tight = distance[point] + lengths.of(line) == distance[next];
                (tight && distance[next].is_finite() && place[next] > place[point]).then_some(next)
            })
        };
        paths[source].value = 1.0;
        for &point in &search.settled {
            onward(point).for_each(|next| paths[next] = paths[next].plus(paths[point]));
        }
        for &point in search.settled[1..].iter().rev() {
            let shares = onward(point).map(|p| paths[point].over(paths[p]) * (1.0 + dependency[p]));
            dependency[point] = shares.sum();
            totals[point as usize] += dependency[point];
        }
    }
}

/// A number of paths, `value` times `STEP` to the power of `scale`. A chain of a thousand diamonds
/// has more than an `f64` can count.
#[derive(Clone, Copy, Default)]
struct Count {
    value: f64,
    scale: i32,
}

impl Count {
    const STEP: f64 = (1u128 << 100) as f64;

    fn value_at(self, scale: i32) -> f64 {
        if scale == self.scale {
            self.value
        } else {
            self.value * Self::STEP.powi(self.scale - scale)
        }
    }

    fn plus(self, other: Self) -> Self {
        let scale = self.scale.max(other.scale);
        match self.value_at(scale) + other.value_at(scale) {
            value if value < Self::STEP => Self { value, scale },
            value => Self { value: value / Self::STEP, scale: scale + 1 },
        }
    }

    fn over(self, whole: Self) -> f64 {
        self.value_at(whole.scale) / whole.value
    }
}
