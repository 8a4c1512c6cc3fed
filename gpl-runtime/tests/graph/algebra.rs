//! The operators and conversions against the model, and their laws.

use crate::model::{Model, TAG, tagged_graph};
use crate::random::{KINDS, Pair};
use gpl_runtime::{Direction, ErrorKind, Graph, Kind};

/// Small graphs over the same few names, in every mix of kinds.
fn operands() -> impl Iterator<Item = (Pair, Pair)> {
    (0..1600).map(|seed: u64| {
        let kind = |digit: u64| KINDS[digit as usize % 4];
        (Pair::edited(kind(seed), seed / 4), Pair::edited(kind(seed / 4), 7919 * seed + 13))
    })
}

fn triples() -> impl Iterator<Item = [Graph; 3]> {
    (0..400)
        .map(|seed| [3, 7, 11].map(|n| Pair::edited(KINDS[seed % 4], n * seed as u64 + n).graph))
}

#[test]
fn operators_agree_with_the_model() {
    for (a, b) in operands() {
        assert_eq!(Model::of(&(&a.graph + &b.graph)), a.model.sum(&b.model));
        assert_eq!(Model::of(&(&a.graph * &b.graph)), a.model.intersection(&b.model));
        assert_eq!(Model::of(&!&a.graph).sorted(), a.model.complement().sorted());
        assert_eq!(Model::of(&a.graph.to_kind(b.model.kind)), a.model.to_kind(b.model.kind));
    }
}

#[test]
fn a_difference_agrees_with_the_model_or_changes_nothing() {
    let mut outcomes = [0; 2];
    for (a, b) in operands() {
        for mut left in [a.graph.clone(), &a.graph + &b.graph] {
            let before = Model::of(&left);
            let expected = before.difference(&b.model);
            let refusal = left.remove_graph(&b.graph).err().map(|error| error.kind());
            assert_eq!(refusal, expected.is_none().then_some(ErrorKind::NotSubgraph));
            outcomes[usize::from(expected.is_some())] += 1;
            assert_eq!(Model::of(&left), expected.unwrap_or(before));
        }
    }
    assert!(outcomes.iter().all(|&count| count > 500), "{outcomes:?}");
}

#[test]
fn adding_one_line_of_another_graph_is_the_sum_with_that_line() {
    for (mut a, b) in operands() {
        let Some(&line) = a.random.choice(&b.model.lines) else { continue };
        let end = |name| b.model.points[b.model.point(name).unwrap()];
        let mut single = Model { lines: vec![line], ..Model::new(b.model.kind) };
        [line.from, line.to]
            .map(end)
            .into_iter()
            .for_each(|(name, tag)| single.add_point(name, tag));
        a.graph.add_line_from(&b.graph, (line.from, line.to, line.number)).unwrap();
        assert_eq!(Model::of(&a.graph), a.model.sum(&single));
    }
}

#[test]
fn sum_and_intersection_obey_their_laws() {
    let lines = |graph: Graph| graph.lines().collect::<std::collections::BTreeSet<_>>();
    for [a, b, c] in triples() {
        let empty = Graph::new(a.kind());
        assert_eq!(&a + &b, &b + &a);
        assert_eq!(&a * &b, &b * &a);
        assert_eq!((&a + &b) + &c, &a + (&b + &c));
        assert_eq!(lines((&a * &b) * &c), lines(&a * (&b * &c)));
        assert_eq!(lines(&a * (&b + &c)), lines(&a * &b + &a * &c));
        assert_eq!((&a + &a, &a * &a, &a + &empty), (a.clone(), a.clone(), a.clone()));
        assert_eq!(&a - &(&a * &b) + &a * &b, a);
        assert!((&a * &empty).is_empty());
    }
}

#[test]
fn a_graph_and_its_complement_make_a_complete_graph() {
    for [a, ..] in triples() {
        assert!((&a + !&a).is_complete());
        assert_eq!((&a * !&a).line_count(), 0);
        let spans = |graph: &Graph| graph.min_degree(Direction::Both) > 0;
        if !a.kind().is_multi() && spans(&a) && (!&a).point_count() == a.point_count() {
            assert_eq!(!!&a, a);
        }
    }
}

#[test]
fn equality_ignores_order_and_values_but_not_direction() {
    let mut a = tagged_graph(Kind::SimpleGraph);
    a.extend([(1, 2), (2, 3)]);
    a.set_point_value(TAG, 1, 5).unwrap();
    assert_eq!(a, Graph::from_iter([(3, 2), (2, 1)]));
    assert_ne!(a, Graph::from_iter([(1, 2), (1, 3)]));
    let mut arcs = Graph::new(Kind::SimpleDigraph);
    arcs.extend([(1, 2), (2, 3)]);
    assert_ne!(a, arcs);
}
