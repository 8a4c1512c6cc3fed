//! The critical path of a project network.

use crate::algo::base::{Allowed, BySlot, Weights, trace};
use crate::algo::search::sorted_slots;
use crate::algo::{PointMap, Weight};
use crate::graph::{NONE, Slot, TAIL};
use crate::{Direction, Graph, Line, Result};

/// The times of a project, as [`critical_path`] finds them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Schedule {
    /// The least time in which the whole project can be done.
    pub duration: f64,
    /// A longest path: a delay to any of its activities delays the project.
    pub path: Graph,
    /// The earliest time of each event.
    pub earliest: PointMap<f64>,
    /// The latest time of each event that does not delay the project.
    pub latest: PointMap<f64>,
    /// For each activity, in the graph's order, how much longer it alone could take.
    pub slack: Vec<(Line, f64)>,
}

/// The PERT schedule of a digraph whose points are events and whose arcs are activities that take
/// `duration`.
///
/// Takes O(n + m) time. Refuses an undirected graph, a negative or infinite duration, and a cycle,
/// which is the witness.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let jobs = [("start", "walls", 5.0), ("walls", "end", 2.0), ("start", "end", 3.0)];
/// let g = algo::from_weighted_lines(Kind::SimpleDigraph, "days", jobs)?;
/// let schedule = algo::critical_path(&g, "days")?;
/// assert_eq!((schedule.duration, schedule.earliest["walls"]), (7.0, 5.0));
/// assert_eq!(schedule.slack[2].1, 4.0);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn critical_path(g: &Graph, mut duration: impl Weight) -> Result<Schedule> {
    schedule(g, &Weights::new(g, duration.source(), Allowed::FiniteNotNegative)?)
}

fn schedule(g: &Graph, durations: &Weights) -> Result<Schedule> {
    let order = sorted_slots(g, "critical_path")?;
    let activities = g.adjacency(Direction::Outgoing);
    let mut earliest = BySlot::new(g.store.point_bound(), 0.0);
    let mut via = BySlot::new(g.store.point_bound(), NONE);
    for &event in &order {
        for (next, line) in activities.arcs(event) {
            let finish = earliest[event] + durations.of(line);
            if finish > earliest[next] || via[next] == NONE {
                (earliest[next], via[next]) = (finish, line);
            }
        }
    }
    let end = order.iter().copied().max_by(|&a, &b| f64::total_cmp(&earliest[a], &earliest[b]));
    let duration = end.map_or(0.0, |end| earliest[end]);

    // Adding up idle times, where subtracting durations would round, keeps critical slack at 0.
    let idle = |from: Slot, to: Slot, line| earliest[to] - (earliest[from] + durations.of(line));
    let mut leeway = BySlot::new(g.store.point_bound(), 0.0);
    for &event in order.iter().rev() {
        let onward = activities.arcs(event).map(|(to, line)| idle(event, to, line) + leeway[to]);
        leeway[event] = onward.fold(duration - earliest[event], f64::min);
    }
    let slack = g.store.lines().map(|line| {
        let [from, to] = g.store.ends(line);
        (g.line_at(line), idle(from, to, line) + leeway[to])
    });

    let lines = end.map_or_else(Vec::new, |end| trace(g, &via, end));
    let start = lines.first().map(|&line| g.store.ends(line)[TAIL]).or(end);
    Ok(Schedule {
        duration,
        path: g.extract(start.as_slice(), &lines),
        earliest: PointMap::total(g, |event| earliest[event]),
        latest: PointMap::total(g, |event| earliest[event] + leeway[event]),
        slack: slack.collect(),
    })
}
