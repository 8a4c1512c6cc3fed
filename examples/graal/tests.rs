//! The procedures against the library, on seeded random graphs of every kind.

use crate::{derived, reading, short_path::short_path, topology};
use fastrand::Rng;
use gpl::Direction::{Both, Incoming};
use gpl::{Domain, Graph, Kind, Point, Set, ValueType, algo};
use std::collections::HashSet;

/// The graphs have the points 1 to n, often in several components, and lengths that include 0.
fn for_graphs(mut check: impl FnMut(&Graph, &mut Rng)) {
    let kinds = [Kind::SimpleGraph, Kind::SimpleDigraph, Kind::MultiGraph, Kind::MultiDigraph];
    for seed in 0..300 {
        let mut random = Rng::with_seed(seed);
        let (mut g, n) = (Graph::new(kinds[seed as usize % 4]), random.usize(1..25));
        g.declare_function(Domain::Lines, "LENGTH", ValueType::Float, None).unwrap();
        (1..=n).for_each(|point| _ = g.add_point(point));
        for _ in 0..random.usize(..3 * n) {
            if let Some(line) = g.add_line(random.usize(1..=n), random.usize(1..=n)) {
                g.set_line_value("LENGTH", line, random.u8(..10)).unwrap();
            }
        }
        check(&g, &mut random);
    }
}

fn any_point(g: &Graph, random: &mut Rng) -> Point {
    random.choice(g.points()).unwrap()
}

#[test]
fn read_arcs_reads_what_was_written() {
    for_graphs(|g, _| {
        let g = g.to_kind(Kind::MultiDigraph);
        let mut text = format!("{} {}", g.point_count(), g.line_count());
        for (k, arc) in (1..).zip(g.lines()) {
            text += &format!("\n{k} {} {}", arc.from(), arc.to());
        }
        let read = reading::read_arcs(&text).unwrap();
        assert_eq!(read, g);
        let numbers = read.lines().map(|arc| read.line_value::<i64>("NUMBER", arc).unwrap());
        assert!(numbers.eq(1..=g.line_count() as i64));
    });
}

#[test]
fn read_arcs_refuses_broken_input() {
    let error = |text| reading::read_arcs(text).unwrap_err().to_string();
    assert_eq!(error("2 1  1 1 3"), "arc 1 has an end outside 1 to 2");
    assert_eq!(error("2 2  1 1 2"), "too few numbers");
    assert!(reading::read_arcs("two 0").is_err());
}

#[test]
fn read_paths_joins_successive_names() {
    let mut random = Rng::with_seed(1);
    for _ in 0..100 {
        let (mut text, mut expected) = (String::new(), Graph::default());
        for _ in 0..random.usize(..6) {
            let path: Vec<_> =
                (0..random.usize(..6)).map(|_| format!("n{}", random.u8(..9))).collect();
            text += &(path.join(" ") + "\n");
            expected += &algo::from_lines(Kind::SimpleGraph, path.iter().zip(path.iter().skip(1)));
            path.iter().for_each(|name| _ = expected.add_point(name));
        }
        assert_eq!(reading::read_paths(&(text + "last\nnot read")), expected);
    }
}

#[test]
fn subgraph_is_the_induced_subgraph() {
    for_graphs(|g, random| {
        let points: Vec<Point> = g.points().filter(|_| random.bool()).collect();
        let ours = derived::subgraph(g, &points.iter().collect());
        assert_eq!(ours, algo::induced_subgraph(g, points).unwrap());
    });
}

#[test]
fn line_graph_joins_the_lines_that_the_library_joins() {
    for_graphs(|g, _| {
        let g = g.to_kind(Kind::MultiGraph);
        let (mut ours, all) = (derived::line_graph(&g), g.line_set());
        let loops = |g: &Graph| g.lines().filter(|line| line.from() == line.to()).count();
        let pairs = |point| (0..g.star(point, Both).unwrap().count()).sum::<usize>();
        assert_eq!(loops(&ours), loops(&g));
        assert_eq!(ours.line_count(), loops(&g) + g.points().map(pairs).sum::<usize>());
        for line in g.lines() {
            ours.rename(all.position(line).unwrap() + 1, line.to_string()).unwrap();
        }
        assert_eq!(ours.to_kind(Kind::SimpleGraph), algo::line_graph(&g).unwrap());
    });
}

#[test]
fn condense_contracts_each_part() {
    for_graphs(|g, random| {
        let mut points: Vec<Point> = g.points().collect();
        random.shuffle(&mut points);
        let groups: Vec<&[Point]> = points.chunk_by(|_, _| random.bool()).collect();
        let parts: Vec<Set> = groups.iter().map(|group| group.iter().collect()).collect();
        let ours = derived::condense(g, &parts);
        let mut expected = g.to_kind(Kind::SimpleGraph);
        for group in &groups {
            expected = algo::contract(&expected, *group).unwrap();
            expected.rename(group[0], format!("part of {}", group[0])).unwrap();
        }
        for (place, group) in groups.iter().enumerate() {
            expected.rename(format!("part of {}", group[0]), place).unwrap();
            assert_eq!(ours.point_value::<Set>("MEMBERS", place).unwrap(), parts[place]);
        }
        assert_eq!(ours, expected);
    });
}

#[test]
fn cocycles_are_the_components() {
    for_graphs(|g, _| {
        let (ours, expected) = (topology::cocycles(g), algo::components(g));
        assert_eq!(ours.len(), expected.len());
        let expected: HashSet<Set> = expected.into_iter().map(Set::from_iter).collect();
        assert_eq!(HashSet::from_iter(ours), expected);
    });
}

/// The line of the graph that each of `ARCS(tree)` stands for, in the order of a loop over them.
fn origins(tree: &Graph) -> Vec<Set> {
    tree.lines().map(|arc| tree.line_value("ORIGIN", arc).unwrap()).collect()
}

#[test]
fn span_tree_reaches_the_component_breadth_first() {
    for_graphs(|g, random| {
        let root = any_point(g, random);
        let (tree, undirected) = (topology::span_tree(g, root), g.to_kind(Kind::MultiGraph));
        assert!(tree.is_tree() && tree.star_of(root, Incoming).unwrap().is_empty());
        assert_eq!(tree.point_set(), algo::component(g, root).unwrap().point_set());
        for point in tree.points() {
            let depth = |g| algo::distance(g, algo::Unit, root, point).unwrap();
            assert_eq!(depth(&tree), depth(&undirected));
        }
        for (arc, origin) in tree.lines().zip(origins(&tree)) {
            assert_eq!(origin.len(), 1);
            assert_eq!(g.ends_of(origin, Both).unwrap(), Set::from([arc.from(), arc.to()]));
        }
    });
}

#[test]
fn each_chord_closes_one_fundamental_cycle() {
    for_graphs(|g, random| {
        let root = any_point(g, random);
        let tree = topology::span_tree(g, root);
        let branches = origins(&tree).into_iter().fold(Set::new(), |all, line| all + line);
        let chords = algo::component(g, root).unwrap().line_set() - &branches;
        let cycles = topology::fundamental_cycles(g, &tree);
        assert_eq!(cycles.len(), chords.len());
        for (chord, cycle) in chords.iter().zip(cycles) {
            // The cycle of a tree and one more line is all that is not a bridge.
            let closed = g.subgraph(&branches + chord).unwrap();
            assert_eq!(cycle, closed.line_set() - algo::bridges(&closed).line_set());
            assert!(g.boundary_of(cycle, Both).unwrap().is_empty());
        }
    });
}

#[test]
fn each_branch_opens_one_fundamental_cut() {
    for_graphs(|g, random| {
        let tree = topology::span_tree(g, any_point(g, random));
        let (cuts, cycles) =
            (topology::fundamental_cuts(g, &tree), topology::fundamental_cycles(g, &tree));
        assert_eq!(cuts.len(), tree.line_count());
        for (arc, cut) in tree.lines().zip(cuts) {
            let below = algo::reachable(&tree, [arc.to()]).unwrap();
            let crossing =
                g.lines().filter(|l| below.contains(&l.from()) != below.contains(&l.to()));
            assert_eq!(cut, crossing.collect());
            assert!(cycles.iter().all(|cycle| (cycle * &cut).len() % 2 == 0));
        }
    });
}

#[test]
fn short_path_is_as_short_as_dijkstras() {
    for_graphs(|g, random| {
        let g = g.to_kind(Kind::MultiDigraph);
        for _ in 0..8 {
            let (start, term) = (any_point(&g, random), any_point(&g, random));
            let expected = algo::distance(&g, "LENGTH", start, term).unwrap();
            let Some((length, path)) = short_path(&g, start, term) else {
                assert_eq!(expected, f64::INFINITY);
                continue;
            };
            let (mut at, mut walked) = (start, 0.0);
            for arc in path.into_iter().map(|arc| arc.line().unwrap()) {
                assert_eq!(arc.from(), at);
                (at, walked) = (arc.to(), walked + g.line_value::<f64>("LENGTH", arc).unwrap());
            }
            assert_eq!((at, walked, length), (term, expected, expected));
        }
    });
}
