//! Flows and cuts.

use crate::samples::{
    Edge, Sample, assert_close, distances, least, medium, samples, small, subsets, total,
};
use gpl_runtime::algo::{self, Cut, Flow};
use gpl_runtime::{ErrorKind, Kind, Line};

/// Checks the capacities, and that each point sends out what `supply` says.
fn assert_flow(
    s: &Sample,
    flow: &Flow,
    capacity: impl Fn(Line) -> f64,
    supply: impl Fn(usize) -> f64,
) {
    assert!(flow.amounts.iter().map(|amount| amount.0).eq(flow.graph.lines()));
    let mut sent = vec![0.0; s.n()];
    for &(line, amount) in &flow.amounts {
        assert!(amount > 0.0 && amount <= capacity(line));
        sent[s.index(line.from())] += amount;
        sent[s.index(line.to())] -= amount;
    }
    (0..s.n()).for_each(|point| assert_close(sent[point], supply(point)));
}

fn leaving(s: &Sample, side: &[usize]) -> Vec<Edge> {
    s.arcs().into_iter().filter(|arc| side.contains(&arc.from) && !side.contains(&arc.to)).collect()
}

fn checked_side(s: &Sample, cut: &Cut) -> Vec<usize> {
    let side: Vec<usize> = cut.side.iter().map(|&point| s.index(point)).collect();
    assert!(cut.graph.lines().eq(leaving(s, &side).iter().map(|arc| arc.name)));
    assert_eq!(cut.capacity, total(&leaving(s, &side)));
    assert!((1..s.n()).contains(&side.len()));
    side
}

#[test]
fn a_maximum_flow_and_a_minimum_cut_prove_each_other() {
    for s in small().chain(medium()).chain(samples(24, 60, 400, 0..=100)) {
        for (from, to) in s.pairs().filter(|(from, to)| from != to) {
            let (i, j) = (s.points[from], s.points[to]);
            let cut = algo::minimum_cut(&s.g, "w", i, j).unwrap();
            let side = checked_side(&s, &cut);
            assert!(side.contains(&from) && !side.contains(&to));
            // Sevenths make the arithmetic round.
            for scale in [1.0, 1.0 / 7.0] {
                let capacity = |line: Line| scale * s.g.line_value::<f64>("w", line).unwrap();
                let flow = algo::maximum_flow(&s.g, capacity, i, j).unwrap();
                assert_close(flow.value, scale * cut.capacity);
                assert_flow(&s, &flow, capacity, |p| {
                    flow.value * (f64::from(p == from) - f64::from(p == to))
                });
            }
        }
    }
}

#[test]
fn an_infinite_capacity_limits_nothing() {
    for kind in [Kind::SimpleGraph, Kind::SimpleDigraph] {
        let pipes = [(1, 3, 2.0), (1, 2, f64::INFINITY), (2, 3, f64::INFINITY), (3, 4, 0.5)];
        let g = algo::from_weighted_lines(kind, "w", pipes).unwrap();
        assert_eq!(algo::maximum_flow(&g, "w", 1, 4).unwrap().value, 0.5);
        let unbounded = algo::maximum_flow(&g, "w", 1, 3).unwrap();
        assert_eq!((unbounded.value, unbounded.graph.line_count()), (f64::INFINITY, 2));
        assert_eq!(algo::minimum_cut(&g, "w", 1, 3).unwrap().capacity, f64::INFINITY);
        let error = algo::minimum_cost_maximum_flow(&g, "w", algo::Unit, 1, 3).unwrap_err();
        assert_eq!(error.witness(), Some(&unbounded.graph));
    }
}

#[test]
fn the_global_minimum_cut_is_the_lightest_of_all() {
    for s in small().chain(samples(400, 9, 36, 0..=9)) {
        let Ok(cut) = algo::global_minimum_cut(&s.g, "w") else {
            assert!(s.n() < 2);
            continue;
        };
        checked_side(&s, &cut);
        let points: Vec<usize> = (0..s.n()).collect();
        let sides = subsets(&points).filter(|side| (1..s.n()).contains(&side.len()));
        assert_eq!(cut.capacity, least(sides.map(|side| total(&leaving(&s, &side)))), "{}", s.g);
    }
}

/// A flow is the cheapest for what it moves when no cycle of changes to it saves anything.
fn assert_cheapest(s: &Sample, plan: &algo::PricedFlow, capacity: impl Fn(Line) -> f64) {
    let (mut changes, mut cost) = (Vec::new(), 0.0);
    for arc in s.arcs() {
        let along = |a: &&(Line, f64)| a.0 == arc.name && a.0.from() == s.points[arc.from];
        let amount = plan.flow.amounts.iter().find(along).map_or(0.0, |amount| amount.1);
        cost += amount * arc.weight;
        changes.extend((amount < capacity(arc.name) - 1e-9).then_some(arc));
        let undone = Edge { from: arc.to, to: arc.from, weight: -arc.weight, ..arc };
        changes.extend((amount > 1e-9).then_some(undone));
    }
    assert_close(plan.cost, cost);
    assert!(distances(s.n(), &changes).iter().enumerate().all(|(point, row)| row[point] == 0.0));
}

#[test]
fn a_minimum_cost_flow_leaves_no_cheaper_cycle() {
    let signed = samples(300, 8, 24, -4..=9).filter(|s| s.g.is_directed());
    for (s, unit) in
        samples(200, 10, 30, 0..=9).chain(signed).zip([1.0, 0.1, 1.0].into_iter().cycle())
    {
        let capacity = |line: Line| {
            let ends = s.index(line.from()) + s.index(line.to());
            unit * ((ends + line.number() as usize) % 5) as f64
        };
        for (from, to) in s.pairs().filter(|(from, to)| from != to) {
            let (i, j) = (s.points[from], s.points[to]);
            let plan = algo::minimum_cost_maximum_flow(&s.g, capacity, "w", i, j).unwrap();
            let value = algo::maximum_flow(&s.g, capacity, i, j).unwrap().value;
            assert_close(plan.flow.value, value);
            assert_flow(&s, &plan.flow, capacity, |p| {
                value * (f64::from(p == from) - f64::from(p == to))
            });
            assert_cheapest(&s, &plan, capacity);
        }
        let supply = |point| {
            if point < s.n() / 4 * 4 { unit * [1.0, -2.0, 2.0, -1.0][point % 4] } else { 0.0 }
        };
        match algo::minimum_cost_flow(
            &s.g,
            capacity,
            "w",
            (0..s.n()).map(|p| (s.points[p], supply(p))),
        ) {
            Ok(plan) => {
                assert_flow(&s, &plan.flow, capacity, supply);
                assert_cheapest(&s, &plan, capacity);
            }
            Err(error) => {
                let side: Vec<usize> =
                    error.witness().unwrap().points().map(|p| s.index(p)).collect();
                let room: f64 = leaving(&s, &side).iter().map(|arc| capacity(arc.name)).sum();
                assert!(side.iter().map(|&point| supply(point)).sum::<f64>() > room + 1e-9);
            }
        }
    }
}

#[test]
fn flows_that_make_no_sense_are_refused() {
    let g =
        algo::from_weighted_lines(Kind::SimpleDigraph, "w", [(1, 2, 1.0), (2, 1, -2.0)]).unwrap();
    let endless = algo::minimum_cost_flow(&g, |_| f64::INFINITY, "w", [(1, 0.0)]).unwrap_err();
    assert_eq!((endless.kind(), endless.witness()), (ErrorKind::NoSolution, Some(&g)));
    let refusal = |supplies: [(i32, f64); 2]| {
        algo::minimum_cost_flow(&g, algo::Unit, "w", supplies).unwrap_err().to_string()
    };
    assert_eq!(refusal([(1, 2.0), (2, -1.0)]), "the supplies are 2 in all, but the demands 1");
    assert_eq!(
        refusal([(1, f64::NAN), (2, 0.0)]),
        "the supply at point 1 is NaN; it must be finite"
    );
    let error = algo::maximum_flow(&g, algo::Unit, 1, 1).unwrap_err();
    assert_eq!(error.to_string(), "a flow needs two different points, and both are 1");
}
