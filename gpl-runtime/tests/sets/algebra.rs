//! Sets by themselves, against `BTreeSet`.

use crate::random::name;
use gpl_runtime::{Domain, Element, ErrorKind, Graph, Kind, Point, Set, ValueType};
use std::collections::{BTreeSet, HashSet};

#[test]
fn the_operations_agree_with_a_plain_set() {
    for seed in 0..48 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut set, mut model) = (Set::new(), BTreeSet::new());
        for _ in 0..25 {
            let size = [0, 1, 3, 60, 700][random.usize(..5)];
            let names: Vec<Point> = (0..size).map(|_| name(seed, random.usize(..900))).collect();
            let (other, plain) = (Set::from_iter(&names), BTreeSet::from_iter(names));
            assert_eq!(set.is_subset(&other).unwrap(), model.is_subset(&plain));
            assert_eq!(other.is_subset(&set).unwrap(), plain.is_subset(&model));
            assert_eq!(set == other, model == plain);
            (set, model) = match random.u8(..7) {
                0 | 1 => (set + &other, &model | &plain),
                2 => (set * &other, &model & &plain),
                3 => (set - &other, &model - &plain),
                4 => (&other - set, &plain - &model),
                _ => (set ^ &other, &model ^ &plain),
            };
            assert!(set.points().unwrap().eq(model.iter().copied()), "seed {seed}");
            assert!(other.points().unwrap().eq(plain), "an operand changed, seed {seed}");
            assert_eq!((set.len(), set.is_empty()), (model.len(), model.is_empty()));
            for (place, &point) in model.iter().enumerate().step_by(37) {
                assert_eq!(set.get(place), Some(point.into()));
                assert_eq!(set.position(point), Some(place));
            }
            assert_eq!((set.get(set.len()), set.position("absent")), (None, None));
        }
    }
}

#[test]
fn members_ascend_with_numbers_before_text() {
    let set = Set::from(["pear", "10", "apple", "-3", "9", "pear"]);
    assert_eq!(set.to_string(), "{-3, 9, 10, apple, pear}");
    assert_eq!(format!("{:?}", Set::from(["a", "1"])), r#"{1, "a"}"#);
    let extremes = [999_999_999_999_999_999_i64, -999_999_999_999_999_999];
    let wide: Set = (0..100).chain(extremes).collect();
    assert_eq!((wide.len(), wide.position(extremes[0])), (102, Some(101)));

    let mut graph = Graph::new(Kind::MultiGraph);
    graph.extend([(3, 1), (2, 2), (1, 3), (2, 1)]);
    assert_eq!(graph.line_set().to_string(), "{(1, 2), (1, 3), (1, 3, 2), (2, 2)}");
    assert_eq!(graph.line_set().position(graph.line((3, 1)).unwrap()), Some(2));
}

#[test]
fn points_and_lines_do_not_mix() {
    let graph = Graph::from_iter([(1, 2)]);
    let (points, lines) = (graph.point_set(), graph.line_set());
    let operations = [Set::add_set, Set::remove_set, Set::intersect_set, Set::toggle_set];
    for operation in operations {
        for (left, right) in [(&points, &lines), (&lines, &points)] {
            let mut set = left.clone();
            let error = operation(&mut set, right).unwrap_err();
            assert_eq!((error.kind(), &set), (ErrorKind::WrongType, left));
            assert_eq!(
                error.to_string(),
                "points and lines do not mix: one set has the point 1, the other the line (1, 2)"
            );
        }
    }
    assert!(points.is_subset(&lines).is_err());
    assert!(points.lines().is_err() && lines.points().is_err());
    assert!(Element::from(1).line().is_err() && lines.get(0).unwrap().point().is_err());
    assert!(!lines.contains(1));
}

#[test]
#[should_panic(expected = "points and lines do not mix")]
fn an_operator_panics_where_the_method_fails() {
    let _ = Graph::from_iter([(1, 2)]).line_set() + 1;
}

#[test]
fn an_emptied_set_takes_either_sort() {
    let emptied = Set::from(1) - 1;
    assert_eq!((emptied.domain(), &emptied), (None, &Set::new()));
    assert_eq!((emptied + Graph::from_iter([(1, 2)]).line_set()).domain(), Some(Domain::Lines));
}

#[test]
fn the_right_operand_takes_the_direction_of_the_left() {
    let lines = Graph::from_iter([(1, 2), (2, 3), (3, 4)]).line_set();
    let mut digraph = Graph::new(Kind::SimpleDigraph);
    digraph.extend([(2, 1), (2, 3), (5, 4)]);
    let arcs = digraph.line_set();
    assert_eq!((&lines - &arcs).to_string(), "{(3, 4)}");
    assert_eq!((&arcs - &lines).to_string(), "{(5, 4)}");
    assert_eq!((&arcs + &lines).len(), 7);
    assert!(lines.contains(digraph.line((2, 1)).unwrap()));
    assert_ne!(&lines * digraph.line((2, 3)).unwrap(), Set::from(digraph.line((2, 3)).unwrap()));
}

#[test]
fn a_loop_keeps_the_members_it_began_with() {
    let mut set: Set = (0..500).collect();
    for (point, replacement) in set.points().unwrap().zip(-500..) {
        set = set - point + replacement;
    }
    assert_eq!(set, (-500..0).collect());
}

#[test]
fn equal_sets_hash_alike_however_they_were_made() {
    let grown = (0..200).rev().fold(Set::new(), |set, point| set + point);
    assert_eq!(HashSet::from([grown, (0..200).collect(), Set::new()]).len(), 2);
}

#[test]
fn a_function_holds_a_copy_of_a_set() {
    let (mut graph, mut set) = (Graph::from_iter([(1, 2)]), Set::from([7, 8]));
    graph.declare_function(Domain::Points, "members", ValueType::Set, None).unwrap();
    graph.set_point_value("members", 1, set.clone()).unwrap();
    set -= 7;
    let read = |point| graph.point_value::<Set>("members", point).unwrap();
    assert_eq!((read(1), read(2), set), (Set::from([7, 8]), Set::new(), Set::from(8)));
}
