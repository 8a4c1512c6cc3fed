//! PageRank, betweenness, closeness, triangles and clustering.

use crate::samples::{Sample, assert_close, distances, least, medium, samples, total, unweighted};
use gpl_runtime::{Kind, algo};

#[test]
fn page_rank_is_the_fixed_point_of_the_walk() {
    for s in medium() {
        let by_weight = (algo::page_rank(&s.g, "w", 0.85).unwrap(), s.arcs(), 0.85);
        let by_count =
            (algo::page_rank(&s.g, algo::Unit, 0.5).unwrap(), unweighted(&s.arcs()), 0.5);
        for (rank, arcs, damping) in [by_weight, by_count] {
            let rank: Vec<f64> = rank.values().copied().collect();
            let mut next = vec![(1.0 - damping) / s.n() as f64; s.n()];
            for (from, rank) in rank.iter().enumerate() {
                let leaving: Vec<_> = arcs.iter().copied().filter(|arc| arc.from == from).collect();
                match total(&leaving) {
                    0.0 => next.iter_mut().for_each(|next| *next += damping * rank / s.n() as f64),
                    all => leaving
                        .iter()
                        .for_each(|arc| next[arc.to] += damping * rank * arc.weight / all),
                }
            }
            assert_eq!(rank.len(), s.n());
            rank.iter().zip(next).for_each(|(&rank, next)| assert_close(rank, next));
        }
    }
}

#[test]
fn betweenness_counts_the_shortest_paths_one_by_one() {
    for s in samples(240, 6, 11, 1..=2) {
        for counted in [false, true] {
            let length = |path: &[_]| if counted { path.len() as f64 } else { total(path) };
            let mut expected = vec![0.0; s.n()];
            for (from, to) in (0..s.n()).flat_map(|from| (0..s.n()).map(move |to| (from, to))) {
                let mut paths = s.paths(from, to);
                let shortest = least(paths.iter().map(|path| length(path)));
                paths.retain(|path| length(path) == shortest);
                let share = if s.g.is_directed() { 1.0 } else { 0.5 } / paths.len() as f64;
                paths
                    .iter()
                    .flatten()
                    .filter(|arc| arc.to != to)
                    .for_each(|arc| expected[arc.to] += share);
            }
            let found = if counted {
                algo::betweenness(&s.g, algo::Unit)
            } else {
                algo::betweenness(&s.g, "w")
            };
            let found = found.unwrap();
            s.points
                .iter()
                .zip(expected)
                .for_each(|(point, value)| assert_close(found[point], value));
        }
    }
}

#[test]
fn betweenness_survives_more_paths_than_a_float_can_count() {
    let chain = algo::from_lines(Kind::MultiDigraph, (0..350 * 8).map(|n| (n / 8, n / 8 + 1)));
    assert_close(algo::betweenness(&chain, algo::Unit).unwrap()[100], 100.0 * 250.0);
}

#[test]
fn closeness_follows_the_table_of_distances() {
    for s in samples(160, 20, 50, 1..=9) {
        let found = algo::closeness(&s.g, "w").unwrap();
        for (point, row) in s.points.iter().zip(distances(s.n(), &s.arcs())) {
            let reached: Vec<f64> = row.into_iter().filter(|&d| d > 0.0 && d.is_finite()).collect();
            let (count, sum) = (reached.len() as f64, reached.iter().sum::<f64>());
            let expected =
                if count == 0.0 { 0.0 } else { count * count / (sum * (s.n() - 1) as f64) };
            assert_close(found[point], expected);
        }
    }
}

#[test]
fn triangles_and_clustering_follow_the_pairs_of_neighbors() {
    for Sample { g, points, .. } in medium() {
        let (triangles, clustering) = (algo::triangles(&g), algo::clustering(&g));
        let joined = |i, j| i != j && (g.has_line((i, j)) || g.has_line((j, i)));
        for &point in &points {
            let beside: Vec<_> =
                points.iter().copied().filter(|&other| joined(point, other)).collect();
            let pairs = beside
                .iter()
                .flat_map(|&i| beside.iter().map(move |&j| (i, j)))
                .filter(|(i, j)| i < j);
            let closed = pairs.clone().filter(|&(i, j)| joined(i, j)).count();
            assert_eq!(triangles[point], closed as u64);
            assert_close(clustering[point], closed as f64 / pairs.count().max(1) as f64);
        }
    }
}

#[cfg(feature = "parallel")]
#[test]
fn the_number_of_threads_changes_no_bit() {
    let small = algo::random_graph(Kind::MultiDigraph, 270, 900, 1).unwrap();
    let large = algo::scale_free_graph(Kind::SimpleGraph, 20_000, 2, 1).unwrap();
    let weight = |line: gpl_runtime::Line| {
        1.0 / (1 + (line.from().number().unwrap() * 7 + line.to().number().unwrap()) % 10) as f64
    };
    let results = |threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let tables = [algo::johnson(&small, weight), algo::floyd_warshall(&small, weight)];
            let maps = [
                algo::betweenness(&small, weight),
                algo::closeness(&small, weight),
                algo::page_rank(&large, weight, 0.5),
            ];
            (
                tables.map(|table| table.unwrap().values().to_vec()),
                maps.map(Result::unwrap),
                algo::triangles(&large),
            )
        })
    };
    assert!(results(1) == results(5));
}
