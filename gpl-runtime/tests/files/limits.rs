//! Absurd sizes are refused before memory is spent on them.

use crate::support::*;
use gpl_runtime::io::{self, Format, ReadOptions, Reader};
use gpl_runtime::{ErrorKind, Graph};
use std::io::Read;

#[track_caller]
fn assert_too_large(source: impl Read, name: &str) {
    let error = Reader::new(source, name, &ReadOptions::new()).read().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
    assert!(error.to_string().contains("the limit of"), "{error}");
}

#[test]
fn nothing_is_allocated_on_the_word_of_a_header() {
    for count in ["1999999999", "4294967297", "99999999999999999999999"] {
        for text in [
            format!("*Vertices {count}\n*Edges\n1 2\n"),
            format!("*Vertices {count}\n1999999999 last\n"),
            format!("p edge {count} 1\ne 1 1999999999\n"),
            format!("%%MatrixMarket matrix coordinate pattern general\n{count} {count} 0\n"),
            format!("%%MatrixMarket matrix array real general\n{count} {count}\n"),
        ] {
            assert_too_large(text.as_bytes(), "f");
        }
    }
    assert_too_large(&b":~~?~~~~~"[..], "f");
    assert_too_large(&b"~~~~~~~~"[..], "f.g6");
    refused(
        "f",
        "p sp 2 1999999999\n",
        "f:1:8: the header declares 1999999999 lines, but the file has 0",
    );
    assert_eq!(
        clean("", "'parameters' vm = 99999999999999999999999; 'graph' g; 'vertices' 1 = 1; 'fini'"),
        "1 |"
    );
}

#[test]
fn endless_rows_are_refused() {
    assert_too_large(b"graph g; \"".chain(std::io::repeat(b'a')), "f.gdl");
    assert_too_large(b"from,to\n\"".chain(std::io::repeat(b'\n')), "f.csv");
    assert_too_large(b"from,to\n".chain(std::io::repeat(b',')), "f.csv");
    assert_too_large(format!("graph g; arcs a = 1:2({}); fini", "+1".repeat(5000)).as_bytes(), "f");
}

#[test]
fn parentheses_do_not_nest() {
    refused("f", format!("graph g; arcs a = {}", "(".repeat(200_000)), "f:1:20: expected a vertex");
}

#[test]
fn attributes_cannot_make_memory_quadratic() {
    let own_attributes: String =
        (0..4000).map(|line| format!("1 2 {{'a{line}': True}}\n")).collect();
    assert_too_large(("1 2\n".repeat(20_000) + &own_attributes).as_bytes(), "f");
}

#[test]
fn shared_values_cannot_make_memory_quadratic() {
    let long = "a".repeat(1 << 20);
    assert_too_large(
        format!("graph g; arcs a = 1({long}):({}2); fini", "2,".repeat(9000)).as_bytes(),
        "f",
    );
    let coded = "'parameters' vm = 1, iam = 1, iaalph, codedainf; 'graph' g;";
    assert_too_large(
        format!("{coded} 'ainfos' 1 = {long}; 'arcs' 1 = {}", "1:1(1),".repeat(9000)).as_bytes(),
        "f",
    );
}

#[test]
fn graph6_is_not_written_for_a_big_graph() {
    let path: Graph = (0..25_000).map(|point| (point, point + 1)).collect();
    assert_eq!(
        io::write_to(&path, std::io::sink(), "f", Format::Graph6).unwrap_err().kind(),
        ErrorKind::TooLarge
    );
}
