//! What hurts the users of other graph libraries.

use crate::random::KINDS;
use gpl_runtime::{Direction, Error, Graph, Kind, Line, Point};

#[test]
fn a_deletion_renames_no_other_point() {
    let mut graph: Graph = (0..500).map(|n| (n, n + 1)).collect();
    (0..499).for_each(|n| graph.remove_point(n).unwrap());
    assert_eq!(graph.to_string(), "simple graph {499, 500; (499, 500)}");
}

#[test]
fn a_stale_line_does_not_hit_the_line_that_took_its_place() {
    let mut graph = Graph::default();
    let stale = graph.add_line(1, 2).unwrap();
    graph.remove_line(stale).unwrap();
    graph.add_line(3, 4);
    assert_eq!(graph.remove_line(stale).unwrap_err().to_string(), "there is no line (1, 2, 1)");
    assert!(graph.has_line((3, 4)));
}

#[test]
fn a_loop_is_one_line_that_adds_two_to_a_degree() {
    let mut graph = Graph::new(Kind::MultiGraph);
    graph.add_line(1, 1);
    assert_eq!(graph.star(1, Direction::Both).unwrap().count(), 1);
    assert_eq!((graph.line_count(), graph.degree(1, Direction::Both).unwrap()), (1, 2));
}

#[test]
fn a_complement_has_each_line_once() {
    let mut graph = Graph::new(Kind::MultiGraph);
    graph.extend([(1, 2), (1, 2), (3, 3)]);
    assert_eq!((!graph).to_string(), "multi graph {1, 2, 3; (1, 3), (2, 3)}");
}

#[test]
fn the_predicates_agree_on_the_empty_graph() {
    for graph in KINDS.map(Graph::new) {
        assert!(graph.is_empty() && graph.is_complete() && graph.is_forest());
        assert!(graph.is_regular() && graph.is_regular_of(3));
        assert!(!graph.is_connected() && !graph.has_cycle() && !graph.is_tree());
        assert!(!graph.has_path(1, 1) && graph.any_point().is_err());
    }
}

#[test]
fn a_long_path_needs_no_deep_stack() {
    const LENGTH: i32 = 30_000;
    let work = || {
        for kind in [Kind::SimpleGraph, Kind::SimpleDigraph] {
            let mut path = Graph::new(kind);
            path.extend((0..LENGTH).map(|n| (n, n + 1)));
            for n in (0..LENGTH).step_by(LENGTH as usize / 10) {
                assert!(path.is_tree() && !path.has_cycle() && path.has_path(0, LENGTH));
                path.remove_line((n, n + 1)).unwrap();
                assert_eq!(path.component_count(), 2);
                path.add_line(n, n + 1);
            }
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn threads_can_ask_one_graph_at_once() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(Graph, Point, Line, Error)>();
    let ring: Graph = (0..1000).map(|n| (n, (n + 1) % 1000)).collect();
    std::thread::scope(|scope| {
        for n in 0..4 {
            let ring = &ring;
            scope.spawn(move || assert!(ring.has_path(n, 500) && ring.has_line((n, n + 1))));
        }
    });
}
