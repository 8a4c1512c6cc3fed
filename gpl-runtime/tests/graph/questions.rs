//! Every keyword and built-in, answered from scratch on the model.

use crate::model::Model;
use crate::random::Pair;
use gpl_runtime::Direction::{self, Both, Incoming, Outgoing};
use gpl_runtime::Point;
use std::collections::BTreeSet;

impl Model {
    /// The far end of each line end at a point, so a loop may come twice.
    fn far_ends(&self, point: Point, direction: Direction) -> Vec<Point> {
        let direction = if self.kind.is_directed() { direction } else { Both };
        let leaving = self.lines.iter().filter(|line| line.from == point && direction != Incoming);
        let entering = self.lines.iter().filter(|line| line.to == point && direction != Outgoing);
        leaving.map(|line| line.to).chain(entering.map(|line| line.from)).collect()
    }

    fn degrees(&self, direction: Direction) -> BTreeSet<usize> {
        self.names().map(|point| self.far_ends(point, direction).len()).collect()
    }

    fn reach(&self, start: Point, direction: Direction) -> BTreeSet<Point> {
        let (mut reached, mut stack) = (BTreeSet::new(), vec![start]);
        while let Some(point) = stack.pop() {
            if reached.insert(point) {
                stack.extend(self.far_ends(point, direction));
            }
        }
        reached
    }

    fn components(&self) -> usize {
        let mut seen = BTreeSet::new();
        let starts_component = |&point: &Point| {
            let is_new = !seen.contains(&point);
            if is_new {
                seen.extend(self.reach(point, Both));
            }
            is_new
        };
        self.names().filter(starts_component).count()
    }

    /// Peels off points that no cycle can pass through; what is left holds one.
    fn has_cycle(&self, directed: bool) -> bool {
        let (direction, needed) = if directed { (Outgoing, 1) } else { (Both, 2) };
        let mut rest = self.clone();
        loop {
            let leaf = rest.names().find(|&point| rest.far_ends(point, direction).len() < needed);
            let Some(leaf) = leaf else { return !rest.points.is_empty() };
            rest.remove_point(leaf);
        }
    }
}

/// The number of different questions that `ask` knows.
pub const QUESTIONS: u8 = 13;

/// Puts one question to the graph and to the model.
pub fn ask(pair: &mut Pair, question: u8) {
    let (a, b) = (pair.name(), pair.name());
    let direction = [Outgoing, Incoming, Both][pair.random.usize(..3)];
    let (graph, model) = (&pair.graph, &pair.model);
    let far_ends = model.point(a).map(|_| model.far_ends(a, direction));
    match question {
        0 => {
            assert_eq!(graph.component_count(), model.components());
            assert_eq!(graph.is_connected(), model.components() == 1);
        }
        1 => assert_eq!(graph.has_cycle(), model.has_cycle(model.kind.is_directed())),
        2 => {
            assert_eq!(graph.is_forest(), !model.has_cycle(false));
            assert_eq!(graph.is_tree(), !model.has_cycle(false) && model.components() == 1);
        }
        3 => {
            let reaches = model.point(a).is_some() && model.reach(a, Outgoing).contains(&b);
            assert_eq!(graph.has_path(a, b), reaches);
        }
        4 => {
            let joined = |a, b| a == b || model.line(a, b, None).is_some();
            let complete = model.names().all(|a| model.names().all(|b| joined(a, b)));
            assert_eq!(graph.is_complete(), complete);
            assert_eq!(graph.is_empty(), model.points.is_empty());
        }
        5 => {
            let degrees = &model.degrees(Outgoing) | &model.degrees(Incoming);
            assert_eq!(graph.is_regular(), degrees.len() <= 1);
            for degree in 0..4 {
                assert_eq!(graph.is_regular_of(degree), degrees.iter().all(|&d| d == degree));
            }
        }
        6 => {
            let degrees = model.degrees(direction);
            assert_eq!(graph.min_degree(direction), degrees.first().copied().unwrap_or(0));
            assert_eq!(graph.max_degree(direction), degrees.last().copied().unwrap_or(0));
        }
        7 => {
            assert_eq!(graph.min_point().ok(), model.names().min());
            assert_eq!(graph.max_point().ok(), model.names().max());
            assert_eq!(graph.any_point().ok(), model.names().next());
        }
        8 => assert_eq!(graph.degree(a, direction).ok(), far_ends.map(|ends| ends.len())),
        9 => {
            let others =
                |ends: Vec<Point>| BTreeSet::from_iter(ends).into_iter().filter(|&p| p != a);
            let expected = far_ends.map(|ends| others(ends).collect());
            assert_eq!(graph.neighbors(a, direction).ok().map(sorted), expected);
        }
        10 => {
            let at_a = |from, to| match direction {
                Outgoing if graph.is_directed() => from == a,
                Incoming if graph.is_directed() => to == a,
                _ => from == a || to == a,
            };
            let lines = graph.lines().filter(|line| at_a(line.from(), line.to()));
            assert_eq!(graph.star(a, direction).ok().map(sorted), far_ends.map(|_| sorted(lines)));
        }
        11 => {
            assert_eq!(graph.point_set(), model.names().collect());
            assert_eq!(graph.line_set(), graph.lines().collect());
        }
        _ => {
            let successors = model.far_ends(a, Outgoing);
            let neighbor = graph.any_neighbor(a).ok();
            assert!(neighbor.map_or(successors.is_empty(), |point| successors.contains(&point)));
        }
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.sort();
    items
}
