//! Components, blocks, cycles, dominators, closures, cores, trails, colours and cliques.

use crate::samples::{
    Edge, Sample, acyclic, both_ways, distances, least, medium, peer, samples, small, sorted,
    subsets, unweighted,
};
use gpl_runtime::{Direction, ErrorKind, Point, algo};
use petgraph::algo as theirs;

fn without(lines: &[Edge], gone: impl Fn(&Edge) -> bool) -> Vec<Edge> {
    lines.iter().copied().filter(|line| !gone(line)).collect()
}

#[test]
fn components_are_the_points_that_paths_join() {
    for s in medium() {
        let table = distances(s.n(), &both_ways(&s.lines));
        let near = |i: usize| {
            (0..s.n()).filter(|&j| table[i][j].is_finite()).map(|j| s.points[j]).collect::<Vec<_>>()
        };
        let firsts = (0..s.n()).filter(|&i| near(i)[0] == s.points[i]);
        assert_eq!(algo::components(&s.g), firsts.map(near).collect::<Vec<_>>());
        for (point, _) in s.pairs() {
            let component = algo::component(&s.g, s.points[point]).unwrap();
            let lines = without(&s.lines, |line| table[point][line.from].is_infinite());
            assert!(component.points().eq(near(point)));
            assert!(s.edges_of(&component).iter().map(|e| e.name).eq(lines.iter().map(|e| e.name)));
        }
    }
}

#[test]
fn strong_components_agree_with_petgraph_and_condense_in_order() {
    for s in medium() {
        let expected = theirs::kosaraju_scc(&s.directed_peer());
        let names = expected.iter().map(|nodes| sorted(nodes.iter().map(|n| s.points[n.index()])));
        let found = algo::strong_components(&s.g);
        assert_eq!(sorted(found.iter().cloned().map(sorted)), sorted(names));
        assert_eq!(algo::strong_component_count(&s.g), expected.len());

        let place = |point| found.iter().position(|own| own.contains(&s.points[point])).unwrap();
        let mut arcs = sorted(s.lines.iter().map(|line| (place(line.from), place(line.to))));
        assert!(arcs.iter().all(|(from, to)| from <= to));
        arcs.dedup();
        arcs.retain(|(from, to)| from != to);
        let condensed = Sample::new(algo::condensation(&s.g));
        assert!(found.iter().map(|members| &members[0]).eq(&condensed.points));
        assert_eq!(sorted(condensed.lines.iter().map(|line| (line.from, line.to))), arcs);
    }
}

#[test]
fn bridges_and_cut_points_are_what_removal_shows() {
    for s in small().chain(medium()) {
        let whole = s.components(&s.lines);
        let cuts = |line: &&Edge| s.components(&without(&s.lines, |e| e.name == line.name)) > whole;
        assert!(algo::bridges(&s.g).lines().eq(s.lines.iter().filter(cuts).map(|line| line.name)));
        let parts = |p| s.components(&without(&s.lines, |line| line.from == p || line.to == p)) - 1;
        let expected = (0..s.n()).filter(|&point| parts(point) > whole).map(|p| s.points[p]);
        assert!(expected.eq(algo::cut_points(&s.g)));
    }
}

#[test]
fn two_lines_share_a_block_when_they_share_a_cycle() {
    for s in small() {
        let is_cycle = |lines: &Vec<Edge>| {
            let degree = |p| lines.iter().flat_map(|e| [e.from, e.to]).filter(|&e| e == p).count();
            (0..s.n()).all(|point| matches!(degree(point), 0 | 2))
                && s.components(lines) + lines.len() == s.n() + 1
        };
        let cycles: Vec<Vec<Edge>> = subsets(&s.lines).filter(is_cycle).collect();
        let blocks = algo::blocks(&s.g);
        assert_eq!(sorted(blocks.iter().flat_map(|block| block.lines())), sorted(s.g.lines()));
        for (place, a) in s.lines.iter().enumerate() {
            for b in &s.lines[..place] {
                let has = |cycle: &[Edge], line: &Edge| cycle.iter().any(|e| e.name == line.name);
                assert_eq!(
                    blocks.iter().any(|block| block.has_line(a.name) && block.has_line(b.name)),
                    cycles.iter().any(|cycle| has(cycle, a) && has(cycle, b))
                );
            }
        }
    }
}

#[test]
fn the_shortest_cycle_is_the_shortest_way_round_any_line() {
    for s in small().chain(samples(240, 16, 20, 1..=1)) {
        let arcs = unweighted(&s.arcs());
        let round =
            |e: &Edge| 1.0 + distances(s.n(), &without(&arcs, |a| a.name == e.name))[e.to][e.from];
        let girth = Some(least(s.lines.iter().map(round))).filter(|girth| girth.is_finite());
        assert_eq!(algo::girth(&s.g), girth.map(|girth| girth as usize), "{}", s.g);
        for cycle in [algo::find_cycle(&s.g), algo::shortest_cycle(&s.g)] {
            assert_eq!(
                cycle.inspect(|cycle| s.assert_cycle(cycle, true)).is_some(),
                girth.is_some()
            );
        }
    }
}

#[test]
fn a_bipartition_or_an_odd_cycle_proves_itself() {
    for s in small().chain(medium()) {
        match algo::bipartition(&s.g) {
            Ok((left, right)) => {
                assert_eq!(sorted(left.iter().chain(&right)), sorted(&s.points));
                assert!(s.g.lines().all(|l| left.contains(&l.from()) != left.contains(&l.to())));
                assert!(algo::coloring(&s.g).unwrap().values().all(|&color| color < 2));
            }
            Err(error) => {
                s.assert_cycle(error.witness().unwrap(), false);
                assert_eq!(error.witness().unwrap().line_count() % 2, 1);
            }
        }
    }
}

#[test]
fn dominators_agree_with_petgraph() {
    for s in medium() {
        for (root, _) in s.pairs() {
            let expected =
                theirs::dominators::simple_fast(&s.directed_peer(), (root as u32).into());
            let found = algo::immediate_dominators(&s.g, s.points[root]).unwrap();
            for (node, point) in (0..).zip(&s.points) {
                let dominator = expected.immediate_dominator(node.into());
                assert_eq!(found.get(point), dominator.map(|node| &s.points[node.index()]));
            }
        }
    }
}

#[test]
fn the_closure_adds_a_line_for_each_longer_path() {
    for s in medium() {
        let hops = distances(s.n(), &unweighted(&s.arcs()));
        let mut expected = s.g.clone();
        for (i, j) in (0..s.n()).flat_map(|i| (0..s.n()).map(move |j| (i, j))) {
            if i != j && hops[i][j].is_finite() && !expected.has_line((s.points[i], s.points[j])) {
                expected.add_line(s.points[i], s.points[j]);
            }
        }
        assert_eq!(algo::transitive_closure(&s.g).unwrap(), expected);
    }
}

#[test]
fn the_reduction_reaches_as_much_and_can_spare_no_arc() {
    for s in samples(160, 14, 40, 0..=0).map(|s| acyclic(&s)) {
        let reduction = algo::transitive_reduction(&s.g).unwrap();
        let kept = s.edges_of(&reduction);
        assert!(reduction.points().eq(s.g.points()));
        assert_eq!(distances(s.n(), &kept), s.distances());
        for arc in &kept {
            assert!(
                distances(s.n(), &without(&kept, |e| e.name == arc.name))[arc.from][arc.to] > 0.0
            );
        }
    }
}

#[test]
fn a_core_is_what_is_left_when_low_degrees_are_removed() {
    for s in medium() {
        let (numbers, mut core) = (algo::core_numbers(&s.g), s.g.clone());
        for k in 0..=s.g.max_degree(Direction::Both) + 1 {
            while let Some(&point) =
                s.points.iter().find(|&p| core.degree(p, Direction::Both).is_ok_and(|d| d < k))
            {
                core.remove_point(point).unwrap();
            }
            assert_eq!(algo::k_core(&s.g, k), core);
            assert!(s.points.iter().all(|point| (numbers[point] >= k) == core.has_point(point)));
        }
    }
}

fn has_trail(arcs: &[Edge], from: usize) -> bool {
    let go = |arc: &Edge| has_trail(&without(arcs, |other| other.name == arc.name), arc.to);
    arcs.is_empty() || arcs.iter().filter(|arc| arc.from == from).any(go)
}

#[test]
fn an_euler_trail_is_found_when_trying_all_finds_one() {
    for s in samples(800, 5, 7, 1..=1) {
        let exists = s.n() == 0 || (0..s.n()).any(|from| has_trail(&s.arcs(), from));
        match algo::euler_trail(&s.g) {
            Ok(trail) => {
                assert_eq!(sorted(trail.clone()), sorted(s.g.lines()));
                assert!(trail.is_sorted_by(|a, b| a.to() == b.from()));
            }
            Err(error) => assert!(!exists && error.witness().unwrap().point_count() >= 2),
        }
    }
}

#[test]
fn feedback_arcs_lie_on_cycles_and_break_them_all() {
    for s in medium() {
        let Ok(feedback) = algo::feedback_arc_set(&s.g) else {
            assert!(!s.g.is_directed());
            continue;
        };
        let rest = without(&s.lines, |line| feedback.has_line(line.name));
        assert!(!theirs::is_cyclic_directed(&peer::<petgraph::Directed>(s.n(), &rest)));
        let (table, arcs) = (s.distances(), s.edges_of(&feedback));
        assert!(arcs.iter().all(|arc| table[arc.to][arc.from].is_finite()));
        assert!(without(&arcs, |arc| arc.from == arc.to).len() <= rest.len());
    }
}

#[test]
fn a_coloring_is_proper_and_wastes_no_color() {
    for s in medium() {
        match algo::coloring(&s.g) {
            Ok(color) => {
                assert!(s.g.lines().all(|line| color[line.from()] != color[line.to()]));
                for &point in &s.points {
                    let beside = s.g.neighbors(point, Direction::Both).unwrap().map(|p| color[p]);
                    assert!((0..color[point]).all(|lower| beside.clone().any(|c| c == lower)));
                }
            }
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::NoSolution);
                assert_eq!(error.witness().unwrap().point_count(), 1);
                s.assert_cycle(error.witness().unwrap(), true);
            }
        }
    }
}

#[test]
fn maximal_cliques_agree_with_petgraph() {
    for s in medium().chain(samples(60, 12, 200, 1..=1)) {
        let plain = peer::<petgraph::Undirected>(s.n(), &without(&s.lines, |e| e.from == e.to));
        let expected =
            theirs::maximal_cliques(&plain).into_iter().filter(|nodes| !nodes.is_empty());
        let names = |nodes| {
            sorted(nodes).iter().map(|n: &petgraph::graph::NodeIndex| s.points[n.index()]).collect()
        };
        assert_eq!(sorted(algo::maximal_cliques(&s.g)), sorted::<Vec<Point>>(expected.map(names)));
    }
}
