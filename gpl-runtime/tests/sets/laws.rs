//! The laws of section 2 of the GRAAL paper, on seeded random graphs.

use crate::random::{DIRECTIONS, for_graphs, some};
use fastrand::Rng;
use gpl_runtime::Direction::{Both, Incoming, Outgoing};
use gpl_runtime::{Graph, Line, Point, Set};

/// The paper's bilinear form.
fn meet_oddly(first: &Set, second: &Set) -> bool {
    (first * second).len() % 2 == 1
}

#[test]
fn boundary_and_coboundary_are_linear_and_adjoint() {
    for_graphs(|graph, random| {
        for direction in DIRECTIONS {
            let bd = |lines: &Set| graph.boundary_of(lines, direction).unwrap();
            let cob = |points: &Set| graph.coboundary_of(points, direction).unwrap();
            let [a, b] = [(); 2].map(|()| some(graph.lines(), random));
            let [s, t] = [(); 2].map(|()| some(graph.points(), random));
            assert_eq!(bd(&(&a ^ &b)), bd(&a) ^ bd(&b));
            assert_eq!(cob(&(&s ^ &t)), cob(&s) ^ cob(&t));
            assert_eq!(meet_oddly(&bd(&a), &s), meet_oddly(&a, &cob(&s)));
        }
    });
}

#[test]
fn incidence_star_and_adjacency_preserve_unions() {
    for_graphs(|graph, random| {
        for direction in DIRECTIONS {
            let inc = |lines: &Set| graph.ends_of(lines, direction).unwrap();
            let star = |points: &Set| graph.star_of(points, direction).unwrap();
            let adj = |points: &Set| graph.neighbors_of(points, direction).unwrap();
            let [a, b] = [(); 2].map(|()| some(graph.lines(), random));
            let [s, t] = [(); 2].map(|()| some(graph.points(), random));
            assert_eq!(inc(&(&a + &b)), inc(&a) + inc(&b));
            assert_eq!(star(&(&s + &t)), star(&s) + star(&t));
            assert_eq!(adj(&(&s + &t)), adj(&s) + adj(&t));
        }
    });
}

#[test]
fn the_plain_forms_combine_the_positive_and_the_negative() {
    for_graphs(|graph, random| {
        let (lines, points) = (some(graph.lines(), random), some(graph.points(), random));
        let forms = |operator: fn(&Graph, Set, _) -> gpl_runtime::Result<Set>, set: &Set| {
            [Both, Outgoing, Incoming].map(|form| operator(graph, set.clone(), form).unwrap())
        };
        let unions = [
            forms(Graph::ends_of, &lines),
            forms(Graph::star_of, &points),
            forms(Graph::neighbors_of, &points),
        ];
        for [plain, positive, negative] in unions {
            assert_eq!(plain, positive + negative);
        }
        for [plain, positive, negative] in
            [forms(Graph::boundary_of, &lines), forms(Graph::coboundary_of, &points)]
        {
            if graph.is_directed() {
                assert_eq!(plain, positive ^ negative);
            } else {
                assert_eq!((&plain, &plain), (&positive, &negative));
            }
        }
    });
}

/// Walks at random, direction ignored and never straight back, until a point comes again.
fn random_cycle(graph: &Graph, random: &mut Rng) -> Option<Set> {
    let mut point = random.choice(graph.points())?;
    let mut walk: Vec<(Point, Line)> = Vec::new();
    loop {
        let unused = |line: &Line| walk.last().is_none_or(|(_, last)| last != line);
        let line =
            random.choice(Vec::from_iter(graph.star(point, Both).unwrap().filter(unused)))?;
        walk.push((point, line));
        point = if line.from() == point { line.to() } else { line.from() };
        if let Some(start) = walk.iter().position(|&(visited, _)| visited == point) {
            return Some(walk[start..].iter().map(|&(_, line)| line).collect());
        }
    }
}

#[test]
fn a_cycle_has_no_boundary_and_meets_every_cut_evenly() {
    let mut crossings = 0;
    for_graphs(|graph, random| {
        for _ in 0..30 {
            let Some(cycle) = random_cycle(graph, random) else { continue };
            assert_eq!(graph.boundary_of(&cycle, Both).unwrap(), Set::new());
            let cut = graph.coboundary_of(some(graph.points(), random), Both).unwrap();
            assert!(!meet_oddly(&cycle, &cut), "{cycle} and {cut}");
            crossings += (cycle * cut).len();
        }
    });
    assert!(crossings > 500, "the cuts hardly met the cycles: {crossings}");
}
