//! Shortest and longest paths.

use crate::samples::{
    Edge, Sample, acyclic, distances, least, medium, samples, small, total, unweighted,
};
use gpl_runtime::{ErrorKind, Graph, Kind, Line, Point, algo};

fn assert_path(s: &Sample, path: &Graph, ends: (usize, usize), distance: f64) {
    if distance.is_infinite() {
        return assert!(path.is_empty());
    }
    assert_eq!(s.walk_ends(path, true), ends);
    assert_eq!(total(&s.edges_of(path)), distance);
}

#[test]
fn dijkstra_agrees_with_petgraph() {
    for s in medium().chain(samples(8, 400, 1500, 0..=1000)) {
        for (from, to) in s.pairs() {
            let start = (from as u32).into();
            let expected =
                petgraph::algo::dijkstra(&s.directed_peer(), start, None, |e| *e.weight());
            let paths = algo::dijkstra(&s.g, "w", s.points[from]).unwrap();
            let found = paths.distances();
            assert_eq!(found.len(), expected.len());
            assert!(expected.iter().all(|(node, &d)| found[s.points[node.index()]] == d));
            let farthest = expected.values().copied().fold(0.0, f64::max);
            assert_eq!(algo::eccentricity(&s.g, "w", s.points[from]).unwrap(), farthest);

            let distance = paths.distance(s.points[to]).unwrap();
            assert_path(&s, &paths.path(s.points[to]).unwrap(), (from, to), distance);
            let tree = paths.tree();
            assert!(tree.is_tree());
            assert_eq!(algo::dijkstra(&tree, "w", s.points[from]).unwrap().distances(), found);
        }
    }
}

#[test]
fn every_search_between_two_points_finds_a_shortest_path() {
    for s in small().chain(medium()) {
        let (exact, hops) = (s.distances(), distances(s.n(), &unweighted(&s.arcs())));
        for (from, to) in s.pairs() {
            let (i, j, distance) = (s.points[from], s.points[to], exact[from][to]);
            assert_eq!(algo::distance(&s.g, "w", i, j).unwrap(), distance);
            assert_eq!(algo::distance(&s.g, algo::Unit, i, j).unwrap(), hops[from][to]);
            let by_levels = algo::dijkstra(&s.g, algo::Unit, i).unwrap();
            assert_eq!(by_levels.distance(j).unwrap(), hops[from][to]);
            assert_path(&s, &algo::shortest_path(&s.g, "w", i, j).unwrap(), (from, to), distance);

            // It never guesses too much, but jumps about, so that points are searched again.
            let estimate =
                |p: Point| if s.index(p).is_multiple_of(2) { exact[s.index(p)][to] } else { 0.0 };
            let guided = algo::a_star(&s.g, "w", i, j, estimate);
            for route in [guided, algo::bidirectional_dijkstra(&s.g, "w", i, j)] {
                let route = route.unwrap();
                assert_eq!(route.as_ref().map_or(f64::INFINITY, |route| route.length), distance);
                assert_path(
                    &s,
                    &route.map(|route| route.path).unwrap_or_default(),
                    (from, to),
                    distance,
                );
            }
        }
    }
}

fn assert_negative_cycle(s: &Sample, cycle: &Graph) {
    let there_and_back = !s.g.is_directed() && cycle.line_count() == 1;
    if !there_and_back {
        s.assert_cycle(cycle, true);
    }
    assert!(total(&s.edges_of(cycle)) < 0.0);
}

#[test]
fn negative_weights_give_distances_or_a_negative_cycle() {
    for s in samples(600, 10, 22, -3..=12) {
        let exact = s.distances();
        let unsettled = |row: &[f64]| s.arcs().iter().any(|a| row[a.from] + a.weight < row[a.to]);
        for (from, to) in s.pairs() {
            match algo::bellman_ford(&s.g, "w", s.points[from]) {
                Ok(paths) => {
                    assert!(!unsettled(&exact[from]));
                    assert_eq!(paths.distance(s.points[to]).unwrap(), exact[from][to]);
                    assert_path(
                        &s,
                        &paths.path(s.points[to]).unwrap(),
                        (from, to),
                        exact[from][to],
                    );
                }
                Err(error) => {
                    assert!(unsettled(&exact[from]));
                    assert_negative_cycle(&s, error.witness().unwrap());
                }
            }
        }
        let cycle = algo::negative_cycle(&s.g, "w").unwrap();
        assert_eq!(cycle.is_some(), exact.iter().any(|row| unsettled(row)));
        for table in [algo::floyd_warshall(&s.g, "w"), algo::johnson(&s.g, "w")] {
            match &cycle {
                None => assert_eq!(table.unwrap().values(), exact.concat()),
                Some(cycle) => {
                    assert_negative_cycle(&s, cycle);
                    assert_negative_cycle(&s, table.unwrap_err().witness().unwrap());
                }
            }
        }
    }
}

#[test]
fn rounding_does_not_make_a_cycle_of_weight_zero_negative() {
    for tenths in 1..200 {
        let x = f64::from(tenths) / 10.0;
        let arcs = [(0, 1, 0.1), (1, 2, x), (2, 1, -x)];
        let g = algo::from_weighted_lines(Kind::SimpleDigraph, "w", arcs).unwrap();
        assert_eq!(algo::bellman_ford(&g, "w", 0).unwrap().distance(1).unwrap(), 0.1);
    }
}

#[test]
fn yen_gives_every_simple_path_in_order_of_length() {
    for s in small() {
        for (from, to) in s.pairs() {
            let mut expected: Vec<f64> = s.paths(from, to).iter().map(|path| total(path)).collect();
            expected.sort_by(f64::total_cmp);
            let routes = algo::k_shortest_paths(&s.g, "w", s.points[from], s.points[to]).unwrap();
            let routes: Vec<_> = routes.collect();
            assert!(routes.iter().map(|route| route.length).eq(expected));
            for (place, route) in routes.iter().enumerate() {
                assert_path(&s, &route.path, (from, to), route.length);
                assert!(routes[..place].iter().all(|earlier| earlier.path != route.path));
            }
        }
    }
}

#[test]
fn the_extreme_eccentricities_are_those_of_the_whole_table() {
    let ring = Sample::new(algo::cycle_graph(Kind::SimpleGraph, 40).unwrap());
    for s in small().chain(samples(120, 30, 200, 0..=20)).chain([ring]) {
        let weight = |line: Line| s.edge(line).weight;
        let far: Vec<f64> =
            s.distances().iter().map(|row| -least(row.iter().map(|d| -d))).collect();
        if far.contains(&f64::INFINITY) {
            let error = algo::diameter(&s.g, weight).unwrap_err();
            let apart: Vec<Point> = error.witness().unwrap().points().collect();
            assert!(s.distances()[s.index(apart[0])][s.index(apart[1])].is_infinite());
            assert_eq!(algo::radius(&s.g, weight).unwrap_err().kind(), ErrorKind::NoSolution);
            continue;
        }
        let radius = far.iter().copied().reduce(f64::min).unwrap_or(0.0);
        assert_eq!(algo::diameter(&s.g, weight).unwrap(), far.iter().copied().fold(0.0, f64::max));
        assert_eq!(algo::radius(&s.g, weight).unwrap(), radius);
        let center = s.points.iter().zip(&far).filter(|(_, far)| **far == radius);
        assert!(center.map(|(point, _)| point).eq(&algo::center(&s.g, weight).unwrap()));
    }
}

#[test]
fn a_schedule_follows_the_longest_paths() {
    for s in medium().map(|s| acyclic(&s)) {
        let negated: Vec<Edge> = s.lines.iter().map(|&e| Edge { weight: -e.weight, ..e }).collect();
        let table = distances(s.n(), &negated);
        let before = |event: usize| -least(table.iter().map(|row| row[event]));
        let after = |event: usize| -least(table[event].iter().copied());
        let duration = (0..s.n()).map(before).fold(0.0, f64::max);

        let schedule = algo::critical_path(&s.g, "w").unwrap();
        assert_eq!((schedule.duration, total(&s.edges_of(&schedule.path))), (duration, duration));
        if s.n() > 0 {
            s.walk_ends(&schedule.path, true);
        }
        assert!(schedule.earliest.values().copied().eq((0..s.n()).map(before)));
        assert!(schedule.latest.values().copied().eq((0..s.n()).map(|e| duration - after(e))));
        let slack = |e: &Edge| (e.name, duration - before(e.from) - e.weight - after(e.to));
        assert!(s.lines.iter().map(slack).eq(schedule.slack));
    }
}
