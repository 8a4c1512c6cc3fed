//! Derived graphs, shapes and random graphs.

use crate::samples::{KINDS, Sample, small, sorted, weighted};
use gpl_runtime::{Direction, ErrorKind, Graph, Kind, Point, algo};
use std::collections::HashMap;

/// Ends and weights, whatever the lines' numbers.
fn weighed(g: &Graph) -> Vec<((Point, Point), i64)> {
    g.lines().map(|line| (line.ends(), g.line_value("w", line).unwrap())).collect()
}

#[test]
fn subgraphs_reversals_and_contractions_are_what_editing_gives() {
    for s in small() {
        let chosen: Vec<Point> = s.points.iter().copied().rev().step_by(2).collect();
        let mut induced = s.g.clone();
        s.points
            .iter()
            .filter(|p| !chosen.contains(p))
            .for_each(|p| induced.remove_point(p).unwrap());
        let found = algo::induced_subgraph(&s.g, &chosen).unwrap();
        assert!(found == induced && weighed(&found) == weighed(&induced));

        let reversed = algo::reverse(&s.g);
        assert!(reversed.points().eq(s.g.points()) && reversed.line_count() == s.lines.len());
        for line in &s.lines {
            let turned = (line.name.to(), line.name.from(), line.name.number());
            assert_eq!(reversed.line_value::<f64>("w", turned).unwrap(), line.weight);
        }

        let image = |point| if chosen.contains(&point) { chosen[0] } else { point };
        let mut merged = weighted(s.g.kind());
        s.points.iter().for_each(|&point| _ = merged.add_point(image(point)));
        for ((from, to), weight) in weighed(&s.g) {
            if !(chosen.contains(&from) && chosen.contains(&to))
                && let Some(line) = merged.add_line(image(from), image(to))
            {
                merged.set_line_value("w", line, weight).unwrap();
            }
        }
        let found = algo::contract(&s.g, &chosen).unwrap();
        assert_eq!(
            (sorted(found.points()), weighed(&found)),
            (sorted(merged.points()), weighed(&merged))
        );
    }
}

#[test]
fn a_line_graph_joins_the_lines_that_meet() {
    for s in small() {
        let mut expected =
            Graph::new(if s.g.is_directed() { s.g.kind() } else { Kind::SimpleGraph });
        let found = algo::line_graph(&s.g).unwrap();
        for a in &s.lines {
            expected.add_point(a.name.to_string());
            assert_eq!(found.point_value::<f64>("w", a.name.to_string()).unwrap(), a.weight);
            for b in &s.lines {
                let touch = [a.from, a.to].iter().any(|end| [b.from, b.to].contains(end));
                if if s.g.is_directed() { a.to == b.from } else { touch } {
                    expected.add_line(a.name.to_string(), b.name.to_string());
                }
            }
        }
        assert_eq!(found, expected);
    }
}

#[test]
fn a_product_holds_copies_of_both_factors() {
    for (Sample { g: a, .. }, Sample { g: b, .. }) in small().zip(small().skip(4)).take(100) {
        let name = |i, j| format!("({i}, {j})");
        let mut expected = Graph::new(a.kind());
        for i in a.points() {
            b.points().for_each(|j| _ = expected.add_point(name(i, j)));
            expected.extend(b.lines().map(|line| (name(i, line.from()), name(i, line.to()))));
        }
        for j in b.points() {
            expected.extend(a.lines().map(|line| (name(line.from(), j), name(line.to(), j))));
        }
        assert_eq!(algo::cartesian_product(&a, &b).unwrap(), expected);
    }
    let awkward = Graph::from_iter([("a", "a, a")]);
    assert_eq!(
        algo::cartesian_product(&awkward, &awkward).unwrap_err().kind(),
        ErrorKind::NameTaken
    );
}

#[test]
fn shapes_have_the_lines_that_their_definitions_give() {
    for (kind, n) in KINDS.into_iter().flat_map(|kind| (0..8).map(move |n| (kind, n))) {
        let defined = |points: usize, joined: &dyn Fn(usize, usize) -> bool| {
            let mut g = Graph::new(kind);
            for i in 1..=points {
                g.add_point(i);
                g.extend((1..=points).filter(|&j| joined(i, j)).map(|j| (i, j)));
            }
            g
        };
        let complete = defined(n, &|i, j| i < j || kind.is_directed() && i > j);
        assert_eq!(algo::complete_graph(kind, n).unwrap(), complete);
        assert_eq!(algo::path_graph(kind, n).unwrap(), defined(n, &|i, j| j == i + 1));
        assert_eq!(algo::star_graph(kind, n).unwrap(), defined(n, &|i, j| i == 1 && j > 1));
        let bipartite = defined(n + 2, &|i, j| i <= n && j > n);
        assert_eq!(algo::complete_bipartite_graph(kind, n, 2).unwrap(), bipartite);
        let grid = defined(3 * n, &|i, j| j == i + n || j == i + 1 && i % n != 0);
        assert_eq!(algo::grid_graph(kind, 3, n).unwrap(), grid);
        let ring = Some(defined(n, &|i, j| j == i % n + 1)).filter(|ring| ring.line_count() == n);
        assert_eq!(algo::cycle_graph(kind, n).ok(), ring);
    }
}

#[test]
fn impossible_and_absurd_sizes_are_refused() {
    let kind = Kind::SimpleGraph;
    for absurd in [
        algo::complete_graph(kind, 1 << 20),
        algo::grid_graph(kind, usize::MAX, usize::MAX),
        algo::star_graph(kind, usize::MAX),
        algo::binomial_graph(kind, 1 << 20, 0.5, 0),
        algo::line_graph(&algo::star_graph(kind, 70_000).unwrap()),
    ] {
        assert_eq!(absurd.unwrap_err().kind(), ErrorKind::TooLarge);
    }
    for impossible in [
        algo::random_graph(kind, 4, 7, 0),
        algo::random_graph(Kind::MultiGraph, 0, 1, 0),
        algo::binomial_graph(kind, 4, f64::NAN, 0),
        algo::scale_free_graph(kind, 4, 5, 0),
    ] {
        assert_eq!(impossible.unwrap_err().kind(), ErrorKind::InvalidValue);
    }
    let repeated = algo::from_weighted_lines(kind, "w", [(1, 2, 1.0), (2, 1, 2.0)]).unwrap_err();
    assert_eq!(repeated.to_string(), "a simple graph cannot hold a second line (2, 1)");
}

/// Checks that `make` gives so many different graphs, each about as often.
fn assert_uniform(different: usize, make: impl Fn(u64) -> gpl_runtime::Result<Graph>) {
    let mut counts = HashMap::<_, usize>::new();
    for seed in 0..200 * different as u64 {
        *counts.entry(sorted(make(seed).unwrap().lines())).or_default() += 1;
    }
    assert_eq!(counts.len(), different);
    assert!(counts.values().all(|count| (140..260).contains(count)), "{counts:?}");
}

#[test]
fn random_graphs_are_uniform() {
    assert_uniform(20, |seed| algo::random_graph(Kind::SimpleGraph, 4, 3, seed));
    assert_uniform(15, |seed| algo::random_graph(Kind::SimpleDigraph, 3, 4, seed));
    assert_uniform(9, |seed| algo::random_graph(Kind::MultiDigraph, 3, 1, seed));
    assert_uniform(8, |seed| algo::binomial_graph(Kind::SimpleGraph, 3, 0.5, seed));
    assert_uniform(16, |seed| algo::random_tree(Kind::SimpleGraph, 4, seed));
}

#[test]
fn random_graphs_have_the_promised_form() {
    for n in 1..40 {
        let tree = algo::random_tree(Kind::SimpleDigraph, n, 7).unwrap();
        assert!(tree.is_tree() && tree.points().all(|point| tree.has_path(1, point)));
    }
    let hubs = algo::scale_free_graph(Kind::SimpleDigraph, 2000, 3, 7).unwrap();
    assert!((4..=2000).all(|point| hubs.degree(point, Direction::Outgoing).unwrap() == 3));
    // Choosing earlier points evenly would give about 25.
    assert!(hubs.max_degree(Direction::Incoming) > 60);
    let sparse = algo::binomial_graph(Kind::SimpleDigraph, 1001, 0.01, 7).unwrap();
    assert!((9600..10_400).contains(&sparse.line_count()));
}

#[test]
fn a_seed_gives_the_same_graph_in_every_version() {
    let graphs = [
        algo::random_graph(Kind::SimpleGraph, 5, 3, 1),
        algo::random_graph(Kind::MultiDigraph, 5, 3, 1),
        algo::binomial_graph(Kind::SimpleGraph, 5, 0.3, 1),
        algo::random_tree(Kind::SimpleGraph, 5, 1),
        algo::scale_free_graph(Kind::SimpleGraph, 5, 1, 1),
    ];
    let lines = graphs.map(|g| format!("{:?}", g.unwrap().lines().collect::<Vec<_>>()));
    let first_version = [
        "[(2, 4), (1, 5), (4, 5)]",
        "[(3, 4), (5, 3), (3, 4, 2)]",
        "[(1, 3), (2, 3), (1, 4), (1, 5), (4, 5)]",
        "[(3, 2), (4, 3), (5, 4), (1, 5)]",
        "[(2, 1), (3, 1), (4, 3), (5, 3)]",
    ];
    assert_eq!(lines, first_version);
}
