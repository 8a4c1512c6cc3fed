//! Long paths and large hubs, on a stack so small that any recursion to their depth overflows it.

use crate::samples::sorted;
use gpl_runtime::algo::{self, Unit};
use gpl_runtime::{Graph, Kind, Line, Point, Result};

const N: usize = 30_000;

fn on_a_small_stack(work: fn() -> Result<()>) {
    std::thread::Builder::new().stack_size(192 << 10).spawn(work).unwrap().join().unwrap().unwrap();
}

#[test]
fn a_long_directed_path() {
    on_a_small_stack(|| {
        let (g, length) = (algo::path_graph(Kind::SimpleDigraph, N)?, (N - 1) as f64);
        assert_eq!(algo::depth_first_postorder(&g, 1)?[0], N);
        assert_eq!(algo::topological_layers(&g)?.len(), N);
        assert_eq!(algo::strong_component_count(&g), N);
        assert_eq!(algo::simple_paths(&g, 1, N)?.count(), 1);
        assert_eq!(algo::bellman_ford(&g, |_| -1.0, 1)?.distance(N)?, -length);
        assert_eq!(algo::critical_path(&g, Unit)?.duration, length);
        assert_eq!(algo::immediate_dominators(&g, 1)?[N], N - 1);
        assert_eq!(algo::transitive_reduction(&g)?.line_count(), N - 1);
        assert_eq!(algo::minimum_cost_maximum_flow(&g, Unit, Unit, 1, N)?.cost, length);
        assert_eq!(algo::bipartite_matching(&g)?.line_count(), N / 2);
        assert_eq!((algo::bridges(&g).line_count(), algo::cut_points(&g).len()), (N - 1, N - 2));
        Ok(())
    });
}

#[test]
fn a_long_ring() {
    on_a_small_stack(|| {
        for kind in [Kind::SimpleGraph, Kind::SimpleDigraph] {
            let g = algo::cycle_graph(kind, N + 1)?;
            assert_eq!(algo::girth(&g), Some(N + 1));
            assert_eq!(algo::find_cycle(&g).as_ref(), Some(&g));
            assert_eq!(algo::bipartition(&g).unwrap_err().witness(), Some(&g));
            assert_eq!(algo::euler_trail(&g)?.len(), N + 1);
            assert_eq!(algo::maximum_matching(&g).line_count(), N / 2);
            assert_eq!(algo::immediate_dominators(&g, 1)?.len(), N);
            assert!(algo::isomorphism(&g, &algo::reverse(&g))?.is_some());
        }
        let ring = algo::cycle_graph(Kind::SimpleGraph, N)?;
        assert_eq!(algo::global_minimum_cut(&ring, Unit)?.capacity, 2.0);
        let tree = algo::minimum_spanning_forest(&ring, Unit)?;
        assert_eq!(algo::fundamental_cycles(&ring, &tree)?.next().unwrap().graph, ring);
        assert_eq!(algo::diameter(&tree, Unit)?, (N - 1) as f64);
        Ok(())
    });
}

#[test]
fn a_large_hub() {
    on_a_small_stack(|| {
        let g: Graph = algo::star_graph(Kind::SimpleGraph, N)?;
        assert_eq!(algo::maximal_cliques(&g).count(), N - 1);
        assert_eq!(algo::triangles(&g)[1], 0);
        assert_eq!(algo::coloring(&g)?.values().max(), Some(&1));
        assert_eq!(algo::maximum_matching(&g).line_count(), 1);
        assert_eq!(algo::isomorphism(&g, &g)?.unwrap()[1], 1);
        assert_eq!(algo::center(&g, Unit)?, [1]);
        assert_eq!(algo::diameter(&g, Unit)?, 2.0);
        Ok(())
    });
}

/// Large enough for the adjacency to be built in several blocks, and searched in full batches.
#[test]
fn searches_of_a_large_graph_agree_with_petgraph() {
    for kind in [Kind::MultiGraph, Kind::MultiDigraph] {
        let mut g = algo::random_graph(kind, 10_000, 40_000, 1).unwrap();
        (4000..4200).for_each(|point| g.remove_point(point).unwrap());
        let number = |point: Point| point.number().unwrap() as u32;
        let weight = |line: Line| f64::from(number(line.from()) * number(line.to()) % 1009) / 7.0;
        let arcs = g.to_kind(Kind::MultiDigraph);
        let edges = arcs.lines().map(|arc| (number(arc.from()), number(arc.to()), weight(arc)));
        let peer = petgraph::graph::DiGraph::<(), f64>::from_edges(edges);

        let expected = petgraph::algo::dijkstra(&peer, 1.into(), None, |edge| *edge.weight());
        let found = algo::dijkstra(&g, weight, 1).unwrap().distances();
        assert!(expected.len() > 9000 && expected.iter().all(|(n, &d)| found[n.index()] == d));
        assert_eq!(sorted(algo::breadth_first_order(&g, 1).unwrap()), sorted(found.points()));
        assert_eq!(found.len(), expected.len());
    }
}
