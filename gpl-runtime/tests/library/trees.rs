//! Spanning and Steiner trees, fundamental cycles and cuts, and matrices.

use crate::samples::{Edge, both_ways, distances, least, medium, samples, small, subsets, total};
use gpl_runtime::{Direction, ErrorKind, Graph, Kind, Line, algo};
use petgraph::data::FromElements;
use petgraph::graph::UnGraph;

#[test]
fn spanning_forests_weigh_what_petgraphs_do() {
    for s in small().chain(samples(160, 30, 300, -20..=20)) {
        let lightest = algo::minimum_spanning_forest(&s.g, "w").unwrap();
        let heaviest = algo::maximum_spanning_forest(&s.g, "w").unwrap();
        for (forest, sign) in [(lightest, 1.0), (heaviest, -1.0)] {
            let peer = s.undirected_peer().map(|_, _| (), |_, weight| sign * weight);
            let expected =
                UnGraph::<(), f64>::from_elements(petgraph::algo::min_spanning_tree(&peer));
            assert!(forest.is_forest() && forest.points().eq(s.g.points()));
            assert_eq!(forest.line_count(), expected.edge_count());
            assert_eq!(sign * total(&s.edges_of(&forest)), expected.edge_weights().sum::<f64>());
        }
        assert_eq!(algo::sum(&s.g, "w").unwrap(), total(&s.lines));
    }
}

#[test]
fn a_steiner_tree_is_within_twice_the_best() {
    for s in small().filter(|s| !s.g.is_directed() && s.n() > 0) {
        let terminals: Vec<usize> = (0..s.n()).filter(|point| point % 3 != 1).collect();
        let joins = |lines: &Vec<Edge>| {
            let from_first = &distances(s.n(), &both_ways(lines))[0];
            terminals.iter().all(|&terminal| from_first[terminal].is_finite())
        };
        let best = least(subsets(&s.lines).filter(joins).map(|lines| total(&lines)));
        match algo::steiner_tree(&s.g, "w", terminals.iter().map(|&point| s.points[point])) {
            Ok(tree) => {
                let lines = s.edges_of(&tree);
                assert!(tree.is_tree() && joins(&lines) && total(&lines) <= 2.0 * best);
                let mut leaves =
                    tree.points().filter(|p| tree.degree(p, Direction::Both).unwrap() < 2);
                assert!(leaves.all(|leaf| terminals.contains(&s.index(leaf))));
            }
            Err(error) => {
                assert!(best.is_infinite() && error.witness().unwrap().point_count() == 2)
            }
        }
    }
}

#[test]
fn fundamental_cycles_and_cuts_obey_kirchhoffs_laws() {
    for s in medium() {
        let forest = algo::minimum_spanning_forest(&s.g, "w").unwrap();
        let cycles: Vec<_> = algo::fundamental_cycles(&s.g, &forest).unwrap().collect();
        let cuts: Vec<_> = algo::fundamental_cut_sets(&s.g, &forest).unwrap().collect();
        assert!(cycles.iter().map(|cycle| cycle.line).eq((&s.g - &forest).lines()));
        assert!(cuts.iter().map(|cut| cut.line).eq(forest.lines()));
        for one in cycles.iter().chain(&cuts) {
            assert!(one.signs.contains(&(one.line, 1.0)));
            assert!(one.signs.iter().map(|sign| sign.0).eq(one.graph.lines()));
            let like_it = |line: &Line| forest.has_line(line) == forest.has_line(one.line);
            assert_eq!(one.graph.lines().filter(like_it).count(), 1);
        }
        for cycle in &cycles {
            s.assert_cycle(&cycle.graph, false);
            let mut gain = vec![0.0; s.n()];
            for &(line, sign) in &cycle.signs {
                gain[s.index(line.from())] -= sign;
                gain[s.index(line.to())] += sign;
            }
            assert!(gain.iter().all(|&gain| gain == 0.0));
            // Being orthogonal to every cycle is what makes a set of lines a cut.
            for cut in &cuts {
                let in_cut =
                    |line| cut.signs.iter().find(|own| own.0 == line).map_or(0.0, |own| own.1);
                assert_eq!(cycle.signs.iter().map(|&(l, sign)| sign * in_cut(l)).sum::<f64>(), 0.0);
            }
        }
    }
}

#[test]
fn what_is_no_spanning_forest_is_refused_with_the_line_at_fault() {
    let g = algo::cycle_graph(Kind::SimpleGraph, 3).unwrap();
    for (forest, message) in [
        (Graph::from_iter([(1, 4)]), "line (1, 4) of the forest is not in the graph"),
        (Graph::from_iter([(1, 2)]), "line (2, 3) joins two trees of the forest"),
        (g.clone(), "line (2, 3) closes a cycle"),
    ] {
        let error = algo::fundamental_cycles(&g, &forest).err().unwrap();
        assert!(error.to_string().starts_with(message), "{error}");
        assert_eq!(error.witness().unwrap().line_count(), 1);
    }
    let digraph = g.to_kind(Kind::SimpleDigraph);
    assert_eq!(
        algo::steiner_tree(&digraph, algo::Unit, [1]).unwrap_err().kind(),
        ErrorKind::WrongKind
    );
}

#[test]
fn matrices_hold_what_their_definitions_say() {
    for s in small() {
        let adjacency = algo::adjacency_matrix(&s.g, "w").unwrap();
        let laplacian = algo::laplacian_matrix(&s.g, "w").unwrap();
        let incidence = algo::incidence_matrix(&s.g).unwrap();
        assert!(adjacency.rows() == s.points && adjacency.columns() == s.points);
        assert!(s.g.lines().eq(incidence.columns().iter().copied()));
        for (i, &from) in s.points.iter().enumerate() {
            let between =
                |j| s.arcs().iter().filter(|a| (a.from, a.to) == (i, j)).map(|a| a.weight).sum();
            let row: Vec<f64> = (0..s.n()).map(between).collect();
            assert_eq!(adjacency.row(from).unwrap(), row);
            for (j, &to) in s.points.iter().enumerate() {
                let diagonal = if i == j { row.iter().sum() } else { 0.0 };
                assert_eq!(laplacian.get(from, to), Some(diagonal - row[j]));
            }
            for line in &s.lines {
                let entry = f64::from(line.from == i) - f64::from(line.to == i);
                assert_eq!(incidence.get(from, line.name), Some(entry));
            }
        }
    }
}
