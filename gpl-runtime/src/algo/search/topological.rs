//! Topological order, by Kahn's method.

use crate::algo::base::{BySlot, no_solution, require_directed};
use crate::algo::find_cycle;
use crate::graph::{HEAD, Slot};
use crate::{Direction, Graph, Point, Result};

/// The points of a digraph in an order in which every arc leads forward.
///
/// Takes O(n + m) time. Refuses an undirected graph, and a digraph with a cycle, which is the
/// witness.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let mut g = algo::from_lines(Kind::SimpleDigraph, [("shoes", "out"), ("socks", "shoes")]);
/// assert_eq!(algo::topological_order(&g)?, ["socks", "shoes", "out"]);
///
/// g.add_line("out", "socks");
/// assert_eq!(algo::topological_order(&g).unwrap_err().witness(), Some(&g));
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn topological_order(g: &Graph) -> Result<Vec<Point>> {
    Ok(g.names_at(&sorted_slots(g, "topological_order")?))
}

/// The points of a digraph by the length of the longest path that ends at them: first those that
/// no arc enters, then those that only they lead to, and so on.
///
/// Takes O(n + m) time. Refuses an undirected graph, and a digraph with a cycle, which is the
/// witness.
///
/// ```
/// # use gpl_runtime::{Kind, algo};
/// let g = algo::from_lines(Kind::SimpleDigraph, [(1, 2), (1, 3), (2, 4), (1, 4)]);
/// assert_eq!(algo::topological_layers(&g)?, [vec![1], vec![2, 3], vec![4]]);
/// # Ok::<(), gpl_runtime::Error>(())
/// ```
pub fn topological_layers(g: &Graph) -> Result<Vec<Vec<Point>>> {
    let order = sorted_slots(g, "topological_layers")?;
    let successors = g.adjacency(Direction::Outgoing);
    let mut layer = BySlot::new(g.store.point_bound(), 0);
    for &point in &order {
        for successor in successors.neighbors(point) {
            layer[successor] = layer[successor].max(layer[point] + 1);
        }
    }
    Ok(g.group_points(&layer))
}

/// The slots in topological order, or a refusal in the name of `routine`.
pub(crate) fn sorted_slots(g: &Graph, routine: &str) -> Result<Vec<Slot>> {
    require_directed(g, routine)?;
    let successors = g.adjacency(Direction::Outgoing);
    let mut waiting_for = BySlot::new(g.store.point_bound(), 0u32);
    for line in g.store.lines() {
        waiting_for[g.store.ends(line)[HEAD]] += 1;
    }
    let mut order: Vec<Slot> = g.store.points().filter(|&point| waiting_for[point] == 0).collect();
    let mut next = 0;
    while let Some(&point) = order.get(next) {
        next += 1;
        for successor in successors.neighbors(point) {
            waiting_for[successor] -= 1;
            if waiting_for[successor] == 0 {
                order.push(successor);
            }
        }
    }
    if order.len() == g.point_count() {
        return Ok(order);
    }
    let cycle = find_cycle(g).expect("only a cycle keeps points waiting");
    let problem = format!("{routine} needs a digraph with no cycle, and there is one through");
    Err(no_solution(&problem, cycle))
}
