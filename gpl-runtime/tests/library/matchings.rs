//! Matchings.

use crate::samples::{Sample, medium, samples, small};
use gpl_runtime::{Direction, Graph, algo};

fn checked_size(s: &Sample, matching: &Graph) -> usize {
    assert_eq!(matching.point_count(), 2 * s.edges_of(matching).len());
    assert!(matching.max_degree(Direction::Both) <= 1);
    matching.line_count()
}

fn most(s: &Sample) -> usize {
    petgraph::algo::maximum_matching(&s.undirected_peer()).len()
}

#[test]
fn a_maximum_matching_is_as_large_as_petgraphs() {
    for s in small().chain(medium()).chain(samples(400, 120, 260, 1..=1)) {
        assert_eq!(checked_size(&s, &algo::maximum_matching(&s.g)), most(&s));
        let greedy = algo::greedy_matching(&s.g);
        assert!(2 * checked_size(&s, &greedy) >= most(&s));
        let blocked = |(i, j)| i == j || greedy.has_point(i) || greedy.has_point(j);
        assert!(s.g.lines().all(|line| blocked(line.ends())));
    }
}

#[test]
fn a_bipartite_matching_is_as_large_as_petgraphs() {
    for mut s in small().chain(samples(200, 100, 500, 1..=1)) {
        if let Err(error) = algo::bipartite_matching(&s.g) {
            s.assert_cycle(error.witness().unwrap(), false);
        }
        for line in s.lines.iter().filter(|line| line.from % 2 == line.to % 2) {
            s.g.remove_line(line.name).unwrap();
        }
        let s = Sample::new(s.g);
        assert_eq!(checked_size(&s, &algo::bipartite_matching(&s.g).unwrap()), most(&s));
    }
}
