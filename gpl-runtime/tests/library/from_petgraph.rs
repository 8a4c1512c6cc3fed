//! Conversions to and from petgraph.

use crate::samples::small;
use gpl_runtime::{ErrorKind, Graph, Line, Point};
use petgraph::stable_graph::StableDiGraph;
use petgraph::{Directed, EdgeType, Undirected};

fn round_trip<Ty: EdgeType>(g: &Graph) -> Graph {
    let with_lines: petgraph::Graph<Point, Line, Ty> = g.to_petgraph().unwrap();
    assert!(with_lines.node_weights().copied().eq(g.points()));
    assert!(with_lines.edge_weights().copied().eq(g.lines()));
    let theirs = g.to_weighted_petgraph::<Ty>("w").unwrap();
    Graph::from_weighted_petgraph(&theirs, |(_, &point)| point, "w", |&weight| weight).unwrap()
}

#[test]
fn a_round_trip_keeps_points_lines_weights_and_their_order() {
    let weighed = |g: &Graph| -> Vec<(_, f64)> {
        g.lines().map(|line| (line.ends(), g.line_value("w", line).unwrap())).collect()
    };
    for g in small().map(|s| s.g) {
        let back =
            if g.is_directed() { round_trip::<Directed>(&g) } else { round_trip::<Undirected>(&g) };
        assert!(back.is_directed() == g.is_directed() && back.points().eq(g.points()));
        assert_eq!(weighed(&back), weighed(&g));
    }
}

#[test]
fn holes_in_the_indices_are_passed_over() {
    let mut theirs = StableDiGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3), (2, 3), (3, 3)]);
    theirs.remove_node(1.into());
    let ours = Graph::from_petgraph(&theirs, |(node, _)| node.index()).unwrap();
    assert_eq!(ours.to_string(), "multi digraph {0, 2, 3; (2, 3), (2, 3, 2), (3, 3)}");

    assert_eq!(Graph::from_petgraph(&theirs, |_| "same").unwrap_err().kind(), ErrorKind::NameTaken);
    assert_eq!(ours.to_petgraph::<Undirected>().unwrap_err().kind(), ErrorKind::WrongKind);
}
