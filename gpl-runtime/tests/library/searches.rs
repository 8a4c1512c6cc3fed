//! Orders, search trees and simple paths.

use crate::samples::{Sample, acyclic, distances, medium, samples, sorted, unweighted};
use gpl_runtime::{ErrorKind, Graph, Line, algo};

#[test]
fn breadth_first_search_meets_points_by_distance() {
    for s in medium() {
        let hops = distances(s.n(), &unweighted(&s.arcs()));
        for (root, other) in s.pairs() {
            let reached = |from: usize| hops[from].iter().map(|hops| hops.is_finite());
            let order = algo::breadth_first_order(&s.g, s.points[root]).unwrap();
            assert_eq!(order.len(), reached(root).filter(|&reached| reached).count());
            assert!(order.iter().map(|&point| hops[root][s.index(point)]).is_sorted());

            let tree = algo::breadth_first_tree(&s.g, s.points[root]).unwrap();
            assert!(tree.is_tree() && tree.points().eq(order));
            let tree_peer =
                Sample { g: s.g.clone(), points: s.points.clone(), lines: s.edges_of(&tree) };
            assert_eq!(distances(s.n(), &unweighted(&tree_peer.arcs()))[root], hops[root]);

            let either = reached(root).zip(reached(other)).zip(&s.points);
            let expected = sorted(either.filter(|((a, b), _)| a | b).map(|(_, &point)| point));
            assert_eq!(algo::reachable(&s.g, [s.points[root], s.points[other]]).unwrap(), expected);
        }
    }
}

#[derive(Default)]
struct Recursion {
    entered: Vec<usize>,
    left: Vec<usize>,
    lines: Vec<Line>,
}

impl Recursion {
    fn visit(&mut self, s: &Sample, point: usize) {
        self.entered.push(point);
        for arc in s.arcs().into_iter().filter(|arc| arc.from == point) {
            if !self.entered.contains(&arc.to) {
                self.lines.push(arc.name);
                self.visit(s, arc.to);
            }
        }
        self.left.push(point);
    }
}

#[test]
fn depth_first_search_is_the_recursive_one() {
    for s in medium().filter(|s| s.n() > 0) {
        let mut expected = Recursion::default();
        expected.visit(&s, 0);
        let indices = |points: Vec<_>| points.into_iter().map(|p| s.index(p)).collect::<Vec<_>>();
        assert_eq!(indices(algo::depth_first_order(&s.g, s.points[0]).unwrap()), expected.entered);
        assert_eq!(indices(algo::depth_first_postorder(&s.g, s.points[0]).unwrap()), expected.left);
        assert!(algo::depth_first_tree(&s.g, s.points[0]).unwrap().lines().eq(expected.lines));
    }
}

#[test]
fn a_topological_order_leads_forward_or_a_cycle_forbids_it() {
    for s in medium().flat_map(|s| [acyclic(&s), s]) {
        let (order, layers) = (algo::topological_order(&s.g), algo::topological_layers(&s.g));
        if !s.g.is_directed() {
            assert_eq!(order.unwrap_err().kind(), ErrorKind::WrongKind);
        } else if petgraph::algo::is_cyclic_directed(&s.directed_peer()) {
            s.assert_cycle(order.unwrap_err().witness().unwrap(), true);
            s.assert_cycle(layers.unwrap_err().witness().unwrap(), true);
        } else {
            let (order, layers) = (order.unwrap(), layers.unwrap());
            assert_eq!(sorted(&order), sorted(&s.points));
            let place = |point| order.iter().position(|&own| own == s.points[point]);
            assert!(s.lines.iter().all(|arc| place(arc.from) < place(arc.to)));

            assert_eq!(sorted(layers.iter().flatten()), sorted(&s.points));
            let layer = |point| layers.iter().position(|l| l.contains(&s.points[point])).unwrap();
            for point in 0..s.n() {
                let before = s.lines.iter().filter(|arc| arc.to == point);
                assert_eq!(layer(point), before.map(|arc| layer(arc.from) + 1).max().unwrap_or(0));
            }
        }
    }
}

#[test]
fn simple_paths_are_all_there_and_come_once() {
    for s in samples(240, 7, 16, 1..=1) {
        for (from, to) in s.pairs() {
            let expected = s.paths(from, to);
            for most in [2, 3, usize::MAX] {
                let found = algo::simple_paths(&s.g, s.points[from], s.points[to]).unwrap();
                let lines = |path: Graph| {
                    assert_eq!(s.walk_ends(&path, true), (from, to));
                    path.lines().collect::<Vec<_>>()
                };
                let short = expected.iter().filter(|path| path.len() <= most);
                let short = short.map(|path| path.iter().map(|arc| arc.name).collect());
                assert_eq!(sorted(found.max_lines(most).map(lines)), sorted::<Vec<_>>(short));
            }
        }
    }
}
