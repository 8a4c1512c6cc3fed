//! Isomorphisms and subgraph isomorphisms, against trying every map.

use crate::samples::{Edge, Sample, medium, samples, sorted, weighted};
use fastrand::Rng;
use gpl_runtime::algo::{self, Isomorphisms};
use gpl_runtime::{ErrorKind, Graph, Kind, Line, Point};

/// The same graph under other names, added in another order.
fn disguised(s: &Sample) -> Sample {
    let mut random = Rng::with_seed(s.lines.len() as u64);
    let (mut names, mut lines): (Vec<usize>, _) = ((0..s.n()).collect(), s.lines.clone());
    random.shuffle(&mut names);
    random.shuffle(&mut lines);
    let mut g = weighted(s.g.kind());
    (0..s.n()).for_each(|point| _ = g.add_point(point));
    for Edge { from, to, weight, .. } in lines {
        let line = g.add_line(names[from], names[to]).unwrap();
        g.set_line_value("w", line, weight).unwrap();
    }
    Sample::new(g)
}

/// Every map of k points to distinct ones of n.
fn injections(k: usize, n: usize) -> Vec<Vec<usize>> {
    (0..k).fold(vec![Vec::new()], |maps, _| {
        let longer = |map: &Vec<usize>| {
            (0..n)
                .filter(|p| !map.contains(p))
                .map(|p| [&map[..], &[p]].concat())
                .collect::<Vec<_>>()
        };
        maps.iter().flat_map(longer).collect()
    })
}

/// The ends of the arcs under a map, with their weights if those are to match.
fn arcs(s: &Sample, map: impl Fn(usize) -> usize, by_weight: bool) -> Vec<(usize, usize, i64)> {
    sorted(
        s.arcs()
            .iter()
            .map(|a| (map(a.from), map(a.to), if by_weight { a.weight as i64 } else { 0 })),
    )
}

fn fitting(pattern: &Sample, host: &Sample, induced: bool, by_weight: bool) -> Vec<Vec<usize>> {
    let all = arcs(host, |point| point, by_weight);
    let fits = |map: &Vec<usize>| {
        let wanted = arcs(pattern, |point| map[point], by_weight);
        let mut among = all.iter().filter(|arc| map.contains(&arc.0) && map.contains(&arc.1));
        if induced {
            among.eq(&wanted)
        } else {
            wanted.iter().all(|arc| among.any(|own| own == arc))
        }
    };
    injections(pattern.n(), host.n()).into_iter().filter(fits).collect()
}

fn listed(host: &Sample, maps: Isomorphisms) -> Vec<Vec<usize>> {
    sorted(maps.map(|map| map.values().map(|&point| host.index(point)).collect()))
}

#[test]
fn subgraph_isomorphisms_are_the_maps_that_fit() {
    for (pattern, host) in samples(404, 4, 4, 1..=2).skip(4).zip(samples(400, 6, 16, 1..=2)) {
        let all = || algo::subgraph_isomorphisms(&pattern.g, &host.g).unwrap();
        let induced = algo::induced_subgraph_isomorphisms(&pattern.g, &host.g).unwrap();
        let mut expected = fitting(&pattern, &host, false, false);
        assert_eq!(listed(&host, all()), expected);
        assert_eq!(listed(&host, induced), fitting(&pattern, &host, true, false));

        let same_weight = |a: Line, b: Line| pattern.edge(a).weight == host.edge(b).weight;
        assert_eq!(
            listed(&host, all().matching_lines(same_weight)),
            fitting(&pattern, &host, false, true)
        );
        expected.retain(|map| map.iter().enumerate().all(|(from, to)| from % 2 == to % 2));
        let same_parity = |a: Point, b: Point| pattern.index(a) % 2 == host.index(b) % 2;
        assert_eq!(listed(&host, all().matching_points(same_parity)), expected);
    }
}

#[test]
fn isomorphisms_are_the_maps_that_fit() {
    for (a, other) in samples(400, 5, 6, 1..=1).zip(samples(404, 5, 6, 1..=1).skip(4)) {
        for b in [disguised(&a), other] {
            let expected = if a.n() == b.n() { fitting(&a, &b, true, false) } else { Vec::new() };
            assert_eq!(listed(&b, algo::isomorphisms(&a.g, &b.g).unwrap()), expected);
        }
    }
}

#[test]
fn a_disguise_is_seen_through() {
    let tree = Sample::new(algo::random_tree(Kind::SimpleGraph, 500, 1).unwrap());
    for a in medium().chain([tree, Sample::new(regular(300, 1))]) {
        let b = disguised(&a);
        let map = algo::isomorphism(&a.g, &b.g).unwrap().unwrap();
        assert_eq!(
            arcs(&a, |point| b.index(map[a.points[point]]), false),
            arcs(&b, |point| point, false)
        );
    }
}

/// A ring with a random chord at each point.
fn regular(n: usize, seed: u64) -> Graph {
    let mut g = algo::cycle_graph(Kind::MultiGraph, n).unwrap();
    let mut points: Vec<usize> = (1..=n).collect();
    Rng::with_seed(seed).shuffle(&mut points);
    g.extend(points.chunks(2).map(|pair| (pair[0], pair[1])));
    g
}

#[test]
fn graphs_that_degrees_cannot_tell_apart_end_the_search_soon() {
    assert!(algo::isomorphism(&regular(200, 1), &regular(200, 2)).unwrap().is_none());

    let bipartite = algo::complete_bipartite_graph(Kind::SimpleGraph, 3, 3).unwrap();
    let prism = !algo::cycle_graph(Kind::SimpleGraph, 6).unwrap();
    let after_many_prisms = |last: &Graph| -> Graph {
        let copy = |number: usize| {
            (if number < 30 { &prism } else { last }).lines().map(move |line| {
                (format!("{number}.{}", line.from()), format!("{number}.{}", line.to()))
            })
        };
        (0..=30).flat_map(copy).collect()
    };
    let (a, b) = (after_many_prisms(&bipartite), after_many_prisms(&prism));
    assert!(algo::isomorphism(&a, &b).unwrap().is_none());

    let digraph = a.to_kind(Kind::SimpleDigraph);
    assert_eq!(algo::isomorphism(&a, &digraph).unwrap_err().kind(), ErrorKind::WrongKind);
}
