//! Damaged files give an error with a place, or a graph that GDL can carry; never a panic.
//!
//! `GPL_FUZZ_ROUNDS` sets the number of damaged copies of each sample.

use crate::support::*;
use fastrand::Rng;
use gpl_runtime::io::{Format, ReadOptions, Reader};
use gpl_runtime::{ErrorKind, Kind, ValueType};

const INSERTS: &[&str] = &[
    "\"",
    "'",
    "''",
    "\n",
    "\r",
    " ",
    "\t",
    ",",
    ";",
    ":",
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "<",
    ">",
    "=",
    "#",
    "%",
    "*",
    "-",
    "+",
    ".",
    "e",
    "\\",
    "&#",
    "0",
    "1",
    "é",
    "₁₀",
    "\u{A0}",
    "\u{FEFF}",
    "\0",
    "4294967296",
    "99999999999999999999",
    "1e999",
    "nan",
    "~",
    "fini",
];

fn damage(bytes: &mut Vec<u8>, random: &mut Rng) {
    let start = random.usize(..=bytes.len());
    let end = bytes.len().min(start + random.usize(..12));
    match random.u8(..8) {
        0 => bytes.truncate(start),
        1 => drop(bytes.drain(start..end)),
        2 => drop(bytes.splice(start..end.min(start + 1), [random.u8(..)])),
        3 => {
            let other = SAMPLES[random.usize(..SAMPLES.len())].1.as_bytes();
            let piece = other[random.usize(..other.len())..].iter().take(random.usize(..30));
            bytes.splice(start..start, piece.copied());
        }
        _ => drop(bytes.splice(
            start..end.min(start + random.usize(..2)),
            INSERTS[random.usize(..INSERTS.len())].bytes(),
        )),
    }
}

fn check(name: &str, bytes: &[u8], options: &ReadOptions) {
    match read_with(name, bytes, options) {
        Ok(loaded) => {
            assert_eq!(clean("", written(loaded.graph(), "g.gdl").0), describe(loaded.graph()))
        }
        Err(error) => {
            let has_place = error.to_string()[name.len() + 1..]
                .starts_with(|first: char| first.is_ascii_digit());
            assert!(has_place || error.kind() == ErrorKind::EndOfInput, "{error}");
        }
    }
    let mut target =
        declared(Kind::SimpleDigraph, &[("n", ValueType::Fixed), ("km", ValueType::Char)]);
    target.add_line("old", "line");
    if Reader::new(bytes, name, options).read_into(&mut target).is_err() {
        assert_eq!(describe(&target), "old line | old>line");
    }
}

#[test]
fn damaged_files_are_read_or_refused() {
    let rounds = std::env::var("GPL_FUZZ_ROUNDS").map_or(400, |rounds| rounds.parse().unwrap());
    for (name, text) in SAMPLES {
        for seed in 0..rounds {
            let (random, mut bytes) = (&mut Rng::with_seed(seed), text.as_bytes().to_vec());
            (0..random.u8(1..4)).for_each(|_| damage(&mut bytes, random));
            let forced = Format::from_path(name).filter(|_| random.bool());
            let options = forced.into_iter().fold(ReadOptions::new(), ReadOptions::format);
            let outcome = std::panic::catch_unwind(|| check(name, &bytes, &options));
            assert!(outcome.is_ok(), "{name}, seed {seed}: {:?}", String::from_utf8_lossy(&bytes));
        }
    }
}
