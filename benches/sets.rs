//! Searches written with sets beside the library's, and single edits beside `BTreeSet`.

pub mod harness;

use gpl::algo::breadth_first_order;
use gpl::{Graph, Point, Set, graph};
use harness::{MILLION, Shape, compare, heading, is_wanted, timed};
use std::collections::BTreeSet;

fn main() {
    heading("Sets");
    for shape in [Shape::Random, Shape::Hubs, Shape::Grid] {
        searches(shape, MILLION);
    }
    // A path has a level for each point. Three lengths show that the time stays near-linear.
    for points in [MILLION / 16, MILLION / 4, MILLION] {
        searches(Shape::Path, points);
    }
    single_edits();
}

/// The number of points that can be reached from point 0.
fn search_with_sets(g: &Graph) -> usize {
    graph! {
        $DCL (seen, front) SET;
        $front = 0;
        $DO WHILE (front != EMPT);
            $seen = seen + front;
            $front = ADJ(front, g) - seen;
        $END;
    }
    seen.len()
}

fn search_with_library(g: &Graph) -> usize {
    breadth_first_order(g, 0).unwrap().len()
}

/// The library's first search copies the graph's lines side by side, and later ones use the copy.
fn searches(shape: Shape, points: u32) {
    let name = format!("breadth-first search, {shape:?}, {points} points");
    if !is_wanted(&name) {
        return;
    }
    let g = Graph::from_iter(shape.lines(points));
    let ours = || timed(|| search_with_sets(&g));
    compare(&name, "the library, first search", ours, || {
        let fresh = g.clone();
        timed(|| search_with_library(&fresh))
    });
    search_with_library(&g);
    compare(&name, "the library, later searches", ours, || timed(|| search_with_library(&g)));
}

fn single_edits() {
    let mut random = fastrand::Rng::with_seed(1);
    let points: Vec<Point> = (0..2 * MILLION).map(|_| random.u32(..MILLION).into()).collect();
    let (added, removed) = points.split_at(MILLION as usize);
    let ours = || {
        let mut set = Set::new();
        added.iter().for_each(|point| set += point);
        removed.iter().for_each(|point| set -= point);
        set.len()
    };
    let peer = || {
        let mut set = BTreeSet::new();
        for point in added {
            set.insert(*point);
        }
        for point in removed {
            set.remove(point);
        }
        set.len()
    };
    compare("a million S + I, then a million S - I", "BTreeSet", || timed(ours), || timed(peer));
}
