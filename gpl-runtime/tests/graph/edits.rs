//! Random edit sequences, with questions at random moments.

use crate::model::{Model, tagged_graph};
use crate::questions::{QUESTIONS, ask};
use crate::random::{KINDS, Pair};

/// Grows and shrinks in waves, so that sweeps happen and indexes lapse and come back.
fn run(mut pair: Pair, edits: usize, wave: usize) {
    let (mut growth, mut curiosity) = (0.0, 0.0);
    for step in 0..edits {
        if step % wave == 0 {
            growth = pair.random.choice([0.15, 0.45, 0.6, 0.9]).unwrap();
            curiosity = pair.random.choice([0.0, 0.1, 1.0]).unwrap();
        }
        pair.edit(growth);
        if pair.random.f64() < curiosity {
            let question = pair.random.u8(..QUESTIONS);
            ask(&mut pair, question);
        }
        if pair.random.usize(..8 * wave) == 0 {
            replace_whole(&mut pair);
        }
        if step % 16 == 0 {
            assert_eq!(Model::of(&pair.graph), pair.model);
        }
    }
}

/// Goes on with a clone, or with the graph assigned to one of any kind that has been asked before.
fn replace_whole(pair: &mut Pair) {
    if pair.random.bool() {
        pair.graph = pair.graph.clone();
        return;
    }
    let kind = pair.random.choice(KINDS).unwrap();
    let mut target = tagged_graph(kind);
    target.extend([(1, 2), (2, 3), (3, 1)]);
    assert!(target.has_cycle() && target.is_regular());
    target.assign(std::mem::take(&mut pair.graph)).unwrap();
    (pair.graph, pair.model) = (target, pair.model.to_kind(kind));
}

#[test]
fn tiny_graphs_agree_with_the_model() {
    for (seed, kind) in (0..40).zip(KINDS.into_iter().cycle()) {
        run(Pair::new(kind, 1 + seed as i64 / 4 % 5, seed), 1000, 12);
    }
}

#[test]
fn larger_graphs_agree_with_the_model() {
    for (seed, kind) in (0..12).zip(KINDS.into_iter().cycle()) {
        run(Pair::new(kind, 20 + 3 * seed as i64, seed), 3000, 70);
    }
}

#[test]
fn a_clone_and_its_original_go_their_own_ways() {
    for (seed, kind) in (0..40).zip(KINDS.into_iter().cycle()) {
        let mut original = Pair::edited(kind, seed);
        (0..QUESTIONS).for_each(|question| ask(&mut original, question));
        let mut copy = Pair::new(kind, 6, !seed);
        (copy.graph, copy.model) = (original.graph.clone(), original.model.clone());
        for question in 0..QUESTIONS {
            for pair in [&mut original, &mut copy] {
                pair.edit(0.5);
                ask(pair, question);
            }
        }
    }
}
